"""Rows from an .xlsx workbook."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing
from itertools import islice
from typing import Any

import openpyxl
from openpyxl.utils import column_index_from_string

from funicular.files.tables.cells import TITLE_ROWS, BadCell, Cell, Percentage, Score, Spreadsheet, TableRow, header_of
from funicular.language.text import listed
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import quoted

_LAST_ROW = 1_048_576  # of any spreadsheet program
_MOST_SHEETS = 100
_FORMULA = BadCell("is a formula with no saved result; open the workbook in a spreadsheet program and save it")
_DATE = BadCell("is a date or a time, as spreadsheets make of 1.5 or 1/2; format the cell as a number and retype it")
_MERGED = BadCell("is merged with the cell above; unmerge them, and give each row its own value")
_TRUTH = BadCell("is true or false, which is not a number; give a number")
_CELL = r"([A-Z]{1,3})([0-9]{1,7})"
_SUM = re.compile(
    rf"""=\+?(?:ROUND\()?
    (?: (?:SUM\(|SUBTOTAL\((?:9|109),) (?:(?P<named>\w*\[[^@\[\]]+\])|{_CELL}(?:[:,+]{_CELL})+) \)
      | {_CELL}(?:\+{_CELL})+ )
    (?:,[0-9]\))?""",
    re.VERBOSE,
)


def read_sheet(data: bytes, score: Score, most_rows: int) -> Spreadsheet:
    """The one visible sheet that has the header."""
    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # of styles and extensions that openpyxl would drop if it saved the file
            return Spreadsheet(_table(data, score, most_rows))
    except ProblemError:
        raise
    except Exception:  # openpyxl has no error of its own for a damaged file: it raises whatever it trips over
        raise ProblemError("", "is not a workbook that can be read; save it again as .xlsx or .csv") from None


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = archive.infolist()
        if sum(part.file_size for part in parts) > limits.UNPACKED_BYTES:
            limit = f"{limits.UNPACKED_BYTES / 1e6:g} MB"
            raise ProblemError("", f"unpacks to more than the limit of {limit}; save the one sheet as .csv")
        for part in parts:
            # Other packings are not unpacked piecemeal, so their stated size would be no bound.
            if part.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile
            with archive.open(part) as stream:
                # A read of the stated size checks that size, by the checksum. An entity could unpack without bound.
                if b"<!ENTITY" in stream.read(part.file_size + 1).replace(b"\0", b""):
                    raise zipfile.BadZipFile


def _open(data: bytes, results: bool) -> Any:
    return closing(openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=results, keep_links=False))


def _table(data: bytes, score: Score, most_rows: int) -> list[TableRow]:
    with _open(data, results=False) as book:
        sheet = _chosen([each for each in book.worksheets if each.sheet_state == "visible"], score)
        rows = _with_merges_marked(list(islice(_rows(sheet), most_rows)), sheet)
        title = sheet.title
    if not any(_FORMULA in row.cells for row in rows):
        return rows
    # openpyxl gives either the formulas or their results, and a missing result looks like an empty cell.
    with _open(data, results=True) as book:
        results = dict(zip(range(1, rows[-1].number + 1), _raw_rows(book[title]), strict=False))
    filled = (row._replace(cells=_with_results(row, results[row.number])) for row in rows)
    return [row for row in filled if any(cell != "" for cell in row.cells)]


def _chosen(sheets: list[Any], score: Score) -> Any:
    limits.at_most(len(sheets), _MOST_SHEETS, "", "sheets")
    if len(sheets) == 1:
        return sheets[0]
    scores = [header_of(list(islice(_rows(sheet, 20 * TITLE_ROWS), TITLE_ROWS)), score)[0] for sheet in sheets]
    # One known word may stand on any sheet of notes; two make a header.
    fitting = [sheet for sheet, each in zip(sheets, scores, strict=True) if each >= max(1, min(2, max(scores)))]
    if len(fitting) > 1:
        names = listed([quoted(sheet.title) for sheet in fitting])
        raise ProblemError("", f"has a table on each of the sheets {names}; hide or remove all but one")
    return (fitting or sheets)[0]


def _raw_rows(sheet: Any) -> Iterator[Any]:
    # The size that a sheet claims may be wrong: too small would drop rows, and too large would pad every one.
    sheet.reset_dimensions()
    total = 0
    for number, cells in enumerate(sheet.iter_rows(), 1):
        total += len(cells)
        if total > limits.CELLS or number > _LAST_ROW:
            cause = f"spreads over more than {limits.CELLS:,} cells or {_LAST_ROW:,} rows"
            raise ProblemError("", f"{cause}; copy the table alone to a new workbook")
        yield cells


def _rows(sheet: Any, last: int | None = None) -> Iterator[TableRow]:
    for number, raw in enumerate(islice(_raw_rows(sheet), last), 1):
        cells = [_cell(each) for each in raw]
        if any(cell != "" for cell in cells):
            yield TableRow(number, cells, tuple(_sums(raw)) if _FORMULA in cells else ())


def _sums(cells: Any) -> Iterator[tuple[int, int]]:
    """Each column whose formula only adds cells of that column, and the last row that it adds."""
    for column, cell in enumerate(cells):
        formula = re.sub(r"[$ ]", "", str(cell.value).upper()) if cell.data_type == "f" else ""
        if not (found := _SUM.fullmatch(formula)):
            continue
        added = re.findall(_CELL, formula)
        if found["named"]:  # the total row that a spreadsheet adds to a formatted table
            yield column, cell.row
        elif {letters for letters, _ in added} == {cell.column_letter}:
            yield column, max(int(row) for _, row in added)


def _with_merges_marked(rows: list[TableRow], sheet: Any) -> list[TableRow]:
    """The rows with a mark under each cell that is merged downward, since such a cell would pass for an empty one."""
    # A sheet that is read piecemeal does not report its merged cells, so they are looked up in its XML.
    with sheet._get_source() as source:
        merges = re.findall(rb'mergeCell ref="([A-Z]{1,3})([0-9]{1,7}):[A-Z]{1,3}([0-9]{1,7})"', source.read())
    cells = {row.number: list(row.cells) for row in rows}
    for letters, first, last in merges:
        column = column_index_from_string(letters.decode()) - 1
        above = int(first)
        below = int(first) + 1
        if below <= int(last) and below in cells and column < len(cells.get(above, ())) and cells[above][column] != "":
            cells[below] += [""] * (column + 1 - len(cells[below]))
            cells[below][column] = _MERGED
    return [row._replace(cells=cells[row.number]) for row in rows]


def _with_results(row: TableRow, results: Any) -> list[Cell]:
    return [_result(results[i]) if cell is _FORMULA else cell for i, cell in enumerate(row.cells)]


def _result(cell: Any) -> Cell:
    # A formula whose result is empty text, as from =IF(A1, 5, ""), is marked as text.
    return _FORMULA if cell.value is None and cell.data_type != "str" else _cell(cell)


def _cell(cell: Any) -> Cell:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "f":
        return _FORMULA
    if cell.data_type == "e":
        return BadCell(f"holds the error {quoted(str(value))}; mend its formula")
    if isinstance(value, str):
        return re.sub("_x000D_|[\u200b\ufeff]", "", value).strip()
    if isinstance(value, bool):
        return _TRUTH
    if not isinstance(value, (int, float)):
        return _DATE
    return Percentage(value) if cell.has_style and cell.number_format.endswith("0%") else float(value)
