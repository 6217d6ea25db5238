"""Scores for Moodle's or Canvas's gradebook, as a copy of its own export.

Moodle abandons an import at one unknown user, and Canvas needs its own five columns. So no row or column is added for
a student, and no cell is changed but the scores'.
"""

import csv
import io
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from funicular.checking.marks import inert
from funicular.checking.report import Report
from funicular.checking.scoring import SCORE_DIGITS
from funicular.files.decoding import FilePath, naming
from funicular.files.tables.cells import BadCell, TableRow
from funicular.files.tables.classes.people import ClassTable, words_at
from funicular.files.tables.classes.roster import Roster
from funicular.files.tables.classes.vocabulary import Role, is_platform_row, squeezed
from funicular.files.tables.table import text_of
from funicular.language.text import listed, printable
from funicular.marking.gradebook import Gradebook
from funicular.model.errors import ProblemError
from funicular.model.exercise import FULL_SCORE
from funicular.model.units.numerals import quoted

ENDING = "-marked.csv"

# As in "Quiz: Cable (Real)" from Moodle, and "Cable (9001)" from Canvas.
_TRIMMINGS = re.compile(r"^[^:]{1,20}: | \([^()]*\)$")
_COURSE_TOTAL = re.compile(r"(?i)total|gesamt")


class PlatformGradebook:
    """An export of a platform's gradebook, and the column that is to have the scores."""

    def __init__(self, path: FilePath, title: str, wanted: str | None) -> None:
        self.path = Path(path)
        with naming(path):
            self._table = ClassTable(path, "its columns, as Moodle or Canvas exports a gradebook")
            self._people = [self._table.person(row) for row in self._table.rows]
            header = self._table.table.header
            self._headings = [_text(cell) for cell in header.cells]
            self._column = self._column_for(title, wanted)
        if self._column == len(self._headings):
            self._headings.append(inert(wanted or title or "funicular"))
        own = (row for row in self._table.table.rows if row not in self._table.rows)
        self._possible = next((row for row in own if is_platform_row(words_at(row, 0))), None)

    def _column_for(self, title: str, wanted: str | None) -> int:
        """The one that is named, or has the title, or is the only one still empty; or else a new one."""
        headings = self._table.headings
        items = [each for each in self._table.columns(Role.UNKNOWN) if not _COURSE_TOTAL.search(headings[each])]
        name = squeezed(wanted or title)
        exact = [each for each in headings if headings[each] == wanted]
        named = exact or [e for e in headings if name and name in map(squeezed, _names(headings[e]))]
        if len(named) > 1:
            choices = listed([quoted(headings[each], 80) for each in named], "or")
            raise ProblemError(
                "", f"has several columns for {wanted or title}; with --gradebook-column, name {choices}"
            )
        empty = [each for each in items if all(words_at(row, each) in ("", "-") for row in self._table.rows)]
        found = named or (empty if len(empty) == 1 and wanted is None else [])
        return found[0] if found else len(self._headings)

    @property
    def _out_of(self) -> float:
        """Canvas says what an item is out of. Moodle does not, and takes 100 for a new one."""
        typed = words_at(self._possible, self._column).replace(",", ".") if self._possible else ""
        return float(typed) if re.fullmatch(r"[0-9]*\.?[0-9]+", typed) and float(typed) else FULL_SCORE

    def filled(self, book: Gradebook, tell: Callable[[str], object]) -> bytes:
        """The copy, as CSV."""
        roster = Roster(self._people)
        scores: dict[int, list[float]] = {}
        unknown = []
        for student, _, entry in book.rows:
            if isinstance(entry, Report) and entry.score is not None:
                found = roster.fitting(student.listed or student.evidence[0].person._replace(id=student.id))
                if len(found) == 1:
                    scores.setdefault(self._table.rows[found[0]].number, []).append(entry.score)
                else:
                    unknown.append(student.label)
        texts = {number: self._number(own[0] * self._out_of) for number, own in scores.items() if len(own) == 1}
        left = [each.label for each, row in zip(self._people, self._table.rows, strict=True) if row.number not in texts]
        heading = self._headings[self._column]
        tell(printable(f"{self.path}: the scores are under {quoted(heading, 80)}, out of {self._out_of:g}"))
        for names, what in (
            (unknown, "no one row is theirs, so their scores are left out"),
            (left, "left as they were"),
        ):
            if names:
                tell(printable(f"{self.path}: {what}: {listed(names, most=len(names))}"))
        if self._possible is not None and not words_at(self._possible, self._column):
            texts[self._possible.number] = self._number(self._out_of)
        return self._csv([self._cells(row, texts.get(row.number)) for row in self._table.table.rows])

    def _number(self, value: float) -> str:
        text = f"{round(value, SCORE_DIGITS):g}"
        return text.replace(".", ",") if self._table.table.delimiter == ";" else text

    def _cells(self, row: TableRow, score: str | None) -> list[str]:
        cells = [*map(_text, row.cells), *[""] * (len(self._headings) - len(row.cells))]
        if score is not None:
            cells[self._column] = score
        if row is self._possible:  # Canvas knows this row by its indented name
            cells[0] = f"    {cells[0].strip()}"
        return cells

    def _csv(self, rows: Sequence[Sequence[str]]) -> bytes:
        text = io.StringIO()
        csv.writer(text, delimiter=self._table.table.delimiter or ",", lineterminator="\n").writerows(
            [self._headings, *rows]
        )
        return text.getvalue().encode()


def _names(heading: str) -> list[str]:
    return [heading, _TRIMMINGS.sub("", heading), re.sub(r" \([^()]*\)$", "", heading)]


def _text(cell: str | float | BadCell) -> str:
    return "" if isinstance(cell, BadCell) else text_of(cell)
