"""A class's answers from a table with a row for each student."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from funicular.files.attempts import answer_identity
from funicular.files.decoding import FilePath, in_file, naming
from funicular.files.tables.cells import ColumnHeading, RowError, TableRow
from funicular.files.tables.table import HeadedTable, TableFormat, is_total, read_table, readable, text_of
from funicular.language.text import printable
from funicular.model import limits
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import Mark, split_number

_NAMES = re.compile(r"(?:student|pupil|full|first|last|given|family|sur|fore|user|vor|nach)?(?:name)?")
_NUMBERS = re.compile(
    r"(?:student|pupil|candidate|matric|matriculation|matrikel|matr|roll|reg|registration|enroll?ment)?"
    r"(?:id|idnumber|idno|number|nummer|num|no|nr|#)|matric|matriculation"
)
_COUNTERS = re.compile(r"number|nummer|num|no|nr|#")
# Not "none" or "nil", which may mean zero.
_NO_ANSWER = re.compile(
    r"[-–—−?_.… ]*|n[./ ]*a\.?|no answer|(?:not |un)(?:answered|attempted)|blank|skipped|absent"
    r"|(?:don['’]?t|do not) know"
)
# What forms and registers add of their own accord.
_OTHERS = re.compile(r"email(?:address)?|timestamp|date|class|group|notes?|comments?|remarks?")


class Student(NamedTuple):
    """A row of a class table. `name` and `id` are there as far as it could be read."""

    row: int
    name: str
    id: str
    attempt: Attempt | ProblemError

    def placed(self, error: ProblemError, path: FilePath) -> ProblemError:
        """An error about the row, saying which it is and whose."""
        whose = f" (in the row of {self.name[:80]})" if self.name else ""
        return in_file(RowError(error.key, error.cause + whose), path, self.row)


class Register(NamedTuple):
    """A class table: the header's row, the columns that hold answers, and the students."""

    header: int
    questions: Sequence[ColumnHeading]
    students: Sequence[Student]


class _Columns(NamedTuple):
    names: Sequence[ColumnHeading]
    ids: Sequence[ColumnHeading]
    answers: Sequence[ColumnHeading]


def read_register(path: FilePath) -> Register:
    with naming(path):
        header = "its columns: name, and one for each answer, such as H"
        table = read_table(path, TableFormat(_score, header, limits.STUDENTS, "students", answer_identity))
        columns = _columns(table.headings)
        if not columns.answers:
            raise RowError("", "has no answers; add a column for each, such as H", line=table.header.number)
    mark = table.mark(columns.answers)
    return Register(
        table.header.number, columns.answers, [_student(table, row, columns, mark, path) for row in table.rows]
    )


def _columns(headings: Sequence[ColumnHeading]) -> _Columns:
    names = _matching(headings, _NAMES)
    numbers = _matching(headings, _NUMBERS)
    # Beside a true id, a column headed No only counts the rows.
    ids = [each for each in numbers if not _is(each.name, _COUNTERS)] or numbers
    answers = [each for each in headings if _is_answer(each.name)]
    return _Columns(names, ids, answers) if names else _Columns(ids, (), answers)


def _is(name: str, pattern: re.Pattern[str]) -> bool:
    letters = re.sub(r"'s|[\s_.:-]", "", name.lower())
    return bool(letters and pattern.fullmatch(letters))


def _is_answer(name: str) -> bool:
    return not any(_is(name, pattern) for pattern in (_NAMES, _NUMBERS, _OTHERS))


def _matching(headings: Sequence[ColumnHeading], pattern: re.Pattern[str]) -> list[ColumnHeading]:
    return [heading for heading in headings if _is(heading.name, pattern)]


def _score(names: Sequence[str]) -> int:
    named = any(_is(name, _NAMES) or _is(name, _NUMBERS) for name in names)
    return sum(not name[:1].isdigit() for name in names) if named else 0


def _student(table: HeadedTable, row: TableRow, columns: _Columns, mark: Mark, path: FilePath) -> Student:
    name = ""
    number = ""
    try:
        name = _joined(row, columns.names, "name")
        number = printable(_joined(row, columns.ids, "id")[: limits.TEXT_LENGTH])
        table.check(row, "")
        return Student(row.number, printable(name), number, _attempt(name, row, columns.answers, mark))
    except ProblemError as error:
        student = Student(row.number, printable(name[:80]), number, error)
        return student._replace(attempt=student.placed(error, path))


def _joined(row: TableRow, columns: Sequence[ColumnHeading], key: str) -> str:
    return " ".join(" ".join(text_of(readable(row, each.column, key)) for each in columns).split())


def _attempt(name: str, row: TableRow, columns: Sequence[ColumnHeading], mark: Mark) -> Attempt:
    if not name:
        raise ProblemError("name", "is empty; give the student's name, or remove the row")
    if is_total(name):
        raise ProblemError("name", "looks like a row of totals, not a student; remove the row")
    cells = {each: readable(row, each.column, f"answers.{each.name}") for each in columns}
    answers = {each.name: _answer(cell, each, mark) for each, cell in cells.items() if not _is_unanswered(cell)}
    return Attempt(name=printable(name), answers=answers).checked()


def _is_unanswered(cell: str | float) -> bool:
    return isinstance(cell, str) and bool(_NO_ANSWER.fullmatch(cell.lower()))


def _answer(cell: str | float, heading: ColumnHeading, mark: Mark) -> str | float:
    """A number, or a number and its unit written so that it reads the same away from its table."""
    number, own = split_number(cell, f"answers.{heading.name}", mark) if isinstance(cell, str) else (cell, "")
    unit = own or heading.unit
    return f"{repr(number).removesuffix('.0')} {unit}" if unit else number
