"""A table from a file: its header, its rows and its decimal mark."""

import re
from collections.abc import Callable, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from funicular.files.decoding import FilePath, decode, read_bytes
from funicular.files.tables.cells import (
    TITLE_ROWS,
    BadCell,
    Cell,
    ColumnHeading,
    RowError,
    Score,
    Spreadsheet,
    TableRow,
    header_of,
    letter,
    mark_of,
    name_and_unit,
)
from funicular.language.text import listed
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import Mark, quoted
from funicular.model.units.quantities import is_common_unit

_NUMERAL = re.compile(r"[-+−]?[0-9][0-9., ]*")
_TOTALS = ("total", "totals", "grand total", "sum", "summe", "gesamt", "somme", "suma", "σ", "∑", "average", "mean")
_SPLIT_NUMBER = "if a number has a decimal comma, put it in quotes or save the table with semicolons"


class TableFormat(NamedTuple):
    """What tells one sort of table from another."""

    score: Score
    header: str  # what the header should hold, for the message when there is none
    most_rows: int
    things: str
    fold: Callable[[str], str] | None  # two columns whose names fold alike are one column twice; or none are


class HeadedTable(NamedTuple):
    header: TableRow
    headings: Sequence[ColumnHeading]
    rows: Sequence[TableRow]
    delimiter: str
    spare: frozenset[int]  # the columns that have a heading, or that only number the rows
    even: bool  # whether all the rows below the header are of one length

    def mark(self, headings: Iterable[ColumnHeading]) -> Mark:
        """The decimal mark that these columns use."""
        columns = [heading.column for heading in headings]
        return mark_of((cell_at(row, column) for row in self.rows for column in columns), self.delimiter)

    def check(self, row: TableRow, key: str) -> None:
        """Refuse a row whose cells may have slipped out of their columns."""
        cells = row.cells
        wanted = len(self.header.cells)
        hint = f"; {_SPLIT_NUMBER}" if self.delimiter == "," else ""
        for column, cell in enumerate(cells):
            if cell != "" and column not in self.spare:
                shown = quoted(text_of(cell)) if not isinstance(cell, BadCell) else "a value"
                cause = f"has {shown} in column {letter(column)}, which has no heading; name the column or clear it"
                raise ProblemError(key, cause + hint)
        if self.delimiter and len(cells) <= self.headings[-1].column:
            cause = f"has {len(cells)} of the header's {wanted} cells; give every column a cell, even an empty one"
            raise ProblemError(key, cause)
        if hint and len(cells) > wanted and not self.even and _may_be_split(cells):
            raise ProblemError(key, f"has {len(cells)} cells under a header of {wanted}; remove the extra ones{hint}")


def read_table(path: FilePath, table_format: TableFormat) -> HeadedTable:
    sheet = _sheet(path, table_format)
    best, place = header_of(sheet.rows, table_format.score)
    if not best:
        raise _no_header(sheet.rows, table_format)
    header = sheet.rows[place]
    for row in sheet.rows[:place]:
        if _is_data(row):
            raise RowError("", "has numbers above the header; move them below it, or remove them", line=row.number)
    below = sheet.rows[place + 1 :]
    if len(below) > table_format.most_rows:
        raise ProblemError("", f"has more than {table_format.most_rows:,} {table_format.things}, which is the limit")
    rows = [row for row in below if row.cells != header.cells and not _is_comment(row)]
    if not rows:
        raise RowError("", f"has no {table_format.things} below its header; add a row for each", line=header.number)
    headings = _headings(header, table_format)
    if len(rows) > 1 and (with_units := _with_units(headings, rows[0])):
        headings = with_units
        rows = rows[1:]
    spare = {heading.column for heading in headings} | ({0} if _is_numbered(rows) else set())
    return HeadedTable(
        header, headings, rows, sheet.delimiter, frozenset(spare), len({len(row.cells) for row in rows}) == 1
    )


def _no_header(rows: Sequence[TableRow], table_format: TableFormat) -> ProblemError:
    """The fullest row of words was probably meant for the header, so the message shows it."""
    filled = ((row.number, [cell for cell in row.cells if cell != ""]) for row in rows[:TITLE_ROWS])
    worded = [(number, cells) for number, cells in filled if all(map(_is_words, cells))]
    if not worded:
        return ProblemError("", f"has no header; start it with a row that names {table_format.header}")
    number, cells = max(worded, key=lambda each: len(each[1]))
    found = listed([quoted(str(cell)) for cell in cells], most=8)
    return RowError("", f"has no header that is known: found {found}; it must name {table_format.header}", line=number)


def _is_words(cell: Cell) -> bool:
    return isinstance(cell, str) and cell[:1].isalpha()


def _sheet(path: FilePath, table_format: TableFormat) -> Spreadsheet:
    data = read_bytes(path)
    most = TITLE_ROWS + table_format.most_rows + 1
    if data.startswith(b"PK\x03\x04"):
        from funicular.files.tables import workbook

        return workbook.read_sheet(data, table_format.score, most)
    from funicular.files.tables import delimited

    return delimited.read_sheet(decode(data), table_format.score, most)


def _headings(header: TableRow, table_format: TableFormat) -> list[ColumnHeading]:
    headings: dict[str | int, ColumnHeading] = {}
    for column, cell in enumerate(header.cells):
        if isinstance(cell, BadCell):
            raise RowError("", f"the heading of column {letter(column)} {cell.cause}", line=header.number)
        if cell != "":
            heading = ColumnHeading(column, *name_and_unit(text_of(cell)))
            first = headings.setdefault(table_format.fold(heading.name) if table_format.fold else column, heading)
            if first != heading:
                cause = f"heads both column {letter(first.column)} and column {letter(column)}; keep one"
                raise RowError(heading.name, cause, line=header.number)
            limits.at_most(len(headings), limits.COLUMNS, "", "columns or more")
    return list(headings.values())


def _with_units(headings: Sequence[ColumnHeading], row: TableRow) -> list[ColumnHeading] | None:
    """The headings with the units in the row below them, if that is all that the row holds."""
    units = {column: str(cell).strip("[]()") for column, cell in enumerate(row.cells) if cell != ""}
    units = {column: unit for column, unit in units.items() if not is_blank(unit)}
    if not units or not all(map(is_common_unit, units.values())):
        return None
    if not units.keys() <= {heading.column for heading in headings if not heading.unit}:
        return None
    # A student called Kip who answered nothing is still a student.
    if any(heading.column in units and "name" in heading.name.lower() for heading in headings):
        return None
    return [heading._replace(unit=units.get(heading.column, heading.unit)) for heading in headings]


def _is_data(row: TableRow) -> bool:
    numeric = [isinstance(cell, float) or bool(_NUMERAL.fullmatch(str(cell))) for cell in row.cells if cell != ""]
    return sum(numeric) >= 2 and sum(numeric) >= len(numeric) - 1


def _is_comment(row: TableRow) -> bool:
    """Whether a row holds only a remark after #, or only dashes."""
    first = row.cells[0]
    if all(isinstance(cell, str) and not cell.strip("-–—−") for cell in row.cells):
        return True
    return isinstance(first, str) and first.startswith("#") and all(cell == "" for cell in row.cells[1:])


def _is_numbered(rows: Sequence[TableRow]) -> bool:
    """Whether the first column only counts the rows, as pandas and R write it."""
    start = 0 if rows[0].cells[0] in ("0", 0) else 1
    return all(row.cells[0] in (str(number), number) for number, row in enumerate(rows, start))


def _may_be_split(cells: Sequence[Cell]) -> bool:
    return any(re.fullmatch(r"[-+−]?[0-9]+,[0-9]+\D*", f"{first},{second}") for first, second in pairwise(cells))


def cell_at(row: TableRow, column: int) -> Cell:
    return row.cells[column] if column < len(row.cells) else ""


def readable(row: TableRow, column: int, key: str) -> str | float:
    cell = cell_at(row, column)
    if isinstance(cell, BadCell):
        raise ProblemError(key, cell.cause)
    return cell


def text_of(cell: str | float) -> str:
    """A cell as text. A workbook holds the name 7 as the number 7.0."""
    return cell if isinstance(cell, str) else f"{cell:.15g}"


def is_total(name: str) -> bool:
    """Whether a row's name is one that people give to a row of sums."""
    return name.lower().rstrip(": ") in _TOTALS


def is_blank(cell: str | float) -> bool:
    """Whether a cell for a number is empty, or has the dash by which people say so."""
    return cell in ("", "-", "–", "—", "−")
