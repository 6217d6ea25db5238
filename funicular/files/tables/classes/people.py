"""Whose row it is."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from funicular.files.decoding import FilePath
from funicular.files.statements import whole
from funicular.files.tables.cells import BadCell, Cell, TableRow
from funicular.files.tables.classes.vocabulary import Role, is_anonymous, is_platform_row, role_of, roles_of
from funicular.files.tables.table import TableFormat, cell_at, is_blank, is_total, read_table, readable, text_of
from funicular.language.text import printable
from funicular.model import limits
from funicular.model.exercise import check_variant

_NAMES = (Role.FULL_NAME, Role.FIRST_NAME, Role.LAST_NAME, Role.NAME)
_IDENTITIES = (*_NAMES, Role.STUDENT_ID, Role.LOGIN, Role.ID, Role.COUNTER, Role.EMAIL, Role.VARIANT)
_IDS = (Role.STUDENT_ID, Role.LOGIN, Role.ID)
_OF_PLATFORMS = (Role.TIME, Role.FORM_TIME, Role.PLATFORM)


class Person(NamedTuple):
    """A student, as far as a table says who that is."""

    name: str = ""
    id: str = ""
    email: str = ""
    variant: int | None = None
    other_ids: tuple[str, ...] = ()  # such as a platform's own number, or a login

    @property
    def identity(self) -> str:
        """The surest thing that tells this student from the others."""
        return self.id or self.email or self.name

    @property
    def is_anyone(self) -> bool:
        """False for a row that says nothing of whose it is."""
        return bool(self.identity) or self.variant is not None

    @property
    def label(self) -> str:
        """The name and the id, for a message."""
        number = self.id or self.email
        return f"{self.name} ({number})" if self.name and number else self.identity

    @property
    def name_words(self) -> tuple[str, ...]:
        """The name, whichever way round it is written."""
        return tuple(sorted(re.findall(r"\w+", self.name.casefold())))


class ClassTable:
    """A table with a row for each student, and what each of its columns holds."""

    def __init__(self, path: FilePath, header: str) -> None:
        self.table = read_table(path, TableFormat(_score, header, limits.STUDENTS, "students", None))
        self.headings = {each.column: words_at(self.table.header, each.column) for each in self.table.headings}
        self.roles = roles_of(self.headings)
        self.is_export = bool(self.columns(*_OF_PLATFORMS))
        self.rows = [row for row in self.table.rows if not self._is_platforms(row)]
        self._names = self._name_columns()
        self._id = self._id_column()
        self._email = self.columns(Role.EMAIL)
        self._variant = self.columns(Role.VARIANT)[:1]

    def columns(self, *roles: Role) -> list[int]:
        """Those that have one of these roles, in the order of the roles."""
        return [column for role in roles for column, each in self.roles.items() if each is role]

    @property
    def personal(self) -> list[int]:
        """The columns that say whose a row is."""
        return [*self._names, *self._id, *self._email, *self._variant]

    def person(self, row: TableRow) -> Person:
        """Without the variant, which may be mistyped where the rest is sound."""
        name, number = (
            " ".join(_words(row, columns, key)) for columns, key in ((self._names, "name"), (self._id, "id"))
        )
        email = next((each for each in _words(row, self._email, "email") if "@" in each), "")
        others = (words_at(row, column) for column in self.columns(*_IDS) if column not in self._id)
        return Person(name, "" if is_blank(number) else number, email, None, tuple(filter(None, others)))

    def variant(self, row: TableRow) -> int | None:
        typed = "".join(_words(row, self._variant, "variant"))
        return None if is_blank(typed) else check_variant(whole(re.sub(r"(?i)^(?:variante?|v|#) ?|\.0$", "", typed)))

    def _is_platforms(self, row: TableRow) -> bool:
        first = next(filter(None, (words_at(row, column) for column in self.headings)), "")
        return is_platform_row(first) or (self.is_export and is_total(first))

    def _filled(self, *roles: Role) -> list[int]:
        """The first such column that holds anything, if one does."""
        columns = self.columns(*roles)
        return [each for each in columns if not all(_says_nothing(cell_at(row, each)) for row in self.rows)][:1]

    def _name_columns(self) -> list[int]:
        full, first, last, name = map(self._filled, _NAMES)
        if full or (first and last):
            return full or first + last
        return first + name + last

    def _id_column(self) -> list[int]:
        if found := self._filled(Role.STUDENT_ID, Role.LOGIN):
            return found
        if self.columns(Role.FORM_TIME):
            return []
        found = self._filled(Role.ID, Role.COUNTER)
        counts_rows = found and all(whole(cell_at(row, found[0])) == i for i, row in enumerate(self.rows, 1))
        return [] if counts_rows and self._filled(Role.EMAIL) else found


def words_at(row: TableRow, column: int) -> str:
    """A cell's text on one line, or nothing if it has none."""
    cell = cell_at(row, column)
    return "" if isinstance(cell, BadCell) else " ".join(text_of(cell).split())


def _words(row: TableRow, columns: Sequence[int], key: str) -> list[str]:
    texts = (" ".join(text_of(readable(row, column, key)).split()) for column in columns)
    return [printable(unguarded(text)) for text in texts if not _says_nothing(text)]


def unguarded(text: str) -> str:
    """Without the apostrophe that Moodle, and we, put before what a spreadsheet would take for a formula."""
    return re.sub(r"^'(?=[-+=@−])", "", text)


def _says_nothing(cell: Cell) -> bool:
    return isinstance(cell, str) and (not cell or is_anonymous(cell))


def _score(names: Sequence[str]) -> int:
    roles = [role_of(name) for name in names if not name[:1].isdigit()]
    if not any(role in _IDENTITIES for role in roles):
        return 0
    # Known words count for more, or the row of someone whose first name is Student could pass for the header.
    return len(roles) + 2 * (sum(role is not Role.UNKNOWN for role in roles) - 1)
