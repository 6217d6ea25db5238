"""What delimited text and workbooks have in common: rows of cells under a header."""

import re
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import Mark, decimal_mark, plain

TITLE_ROWS = 50  # how far down the header may be


class RowError(ProblemError):
    """An error in a table, whose `line` is a row as a spreadsheet numbers it."""

    def __str__(self) -> str:
        place = ", ".join(filter(None, (self.file, f"row {self.line}" if self.line else None)))
        return ": ".join(filter(None, (place, self.key, self.cause)))


class BadCell(NamedTuple):
    """A workbook's cell that holds neither text nor a number."""

    cause: str


class Percentage(float):
    """A workbook's number that is shown as a percentage: 0.1 where 10% was typed."""


Cell = str | float | BadCell  # an empty cell is ""
Score = Callable[[Sequence[str]], int]  # how much a row looks like the header; 0 if not at all


class TableRow(NamedTuple):
    number: int
    cells: Sequence[Cell]
    sums: Sequence[tuple[int, int]] = ()  # each column whose formula adds up that column, and the last row it adds


class Spreadsheet(NamedTuple):
    """The rows that hold anything. `delimiter` is empty for a workbook."""

    rows: Sequence[TableRow]
    delimiter: str = ""


class ColumnHeading(NamedTuple):
    column: int
    name: str
    unit: str


def name_and_unit(text: str) -> tuple[str, str]:
    """
    >>> name_and_unit("Down (kN)"), name_and_unit("w / kN/m"), name_and_unit("x in m"), name_and_unit("x")
    (('Down', 'kN'), ('w', 'kN/m'), ('x', 'm'), ('x', ''))
    """
    text = " ".join(text[: limits.TEXT_LENGTH].split())
    found = re.fullmatch(r"([^\[(/,]+?) ?(?:\[([^\[\]]*)\]|\((.*)\)|(?:[/,]| in )(.+))", text)
    if found is None:
        return text, ""
    unit = (found[2] or found[3] or found[4] or "").strip()
    return found[1], "" if plain(unit) == "-" else unit


def header_of(rows: Sequence[TableRow], score: Score) -> tuple[int, int]:
    """The best score among the first rows, and the place of the first row that has it."""
    scores = [score(_names(row)) for row in rows[:TITLE_ROWS]]
    best = max(scores, default=0)
    return best, scores.index(best) if scores else 0


def _names(row: TableRow) -> list[str]:
    return [name_and_unit(cell)[0] for cell in row.cells[: limits.COLUMNS] if cell and isinstance(cell, str)]


def mark_of(cells: Iterable[Cell], delimiter: str) -> Mark:
    """The decimal mark of a table, as far as its numbers show one."""
    marks = {decimal_mark(cell) for cell in cells if isinstance(cell, str) and ("," in cell or "." in cell)} - {""}
    # A workbook's text cells are typed one by one, and a comma between cells goes with a point in numbers.
    if delimiter in ("", ",") and "," in marks:
        return "?"
    if len(marks) == 1:
        return "," if "," in marks else "."
    return "" if not marks and delimiter in ("", ",") else "?"


def letter(column: int) -> str:
    """
    >>> letter(0), letter(27)
    ('A', 'AB')
    """
    return (letter(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)
