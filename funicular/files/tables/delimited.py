"""Rows from text whose cells are parted by commas, semicolons or tabs."""

import csv
import io
import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import islice

from funicular.files.tables.cells import TITLE_ROWS, RowError, Score, Spreadsheet, TableRow, header_of
from funicular.model import limits
from funicular.model.errors import ProblemError

# The comma is last, so that in a table of one column it is a decimal comma.
_DELIMITERS = ";\t|,"
_INVISIBLE = " \t\n\u00a0\u202f\u2009\u3000\u200b\u200e\u200f\ufeff"


def read_sheet(text: str, score: Score, most_rows: int) -> Spreadsheet:
    """The delimiter is the one that makes the best header, which guessing from the numbers would get wrong."""
    if not text.strip():
        raise ProblemError("", "is empty; nothing was saved in it")
    stated = re.match(r'"?sep=([;,\t|])"?[;,\t]*\n', text, re.IGNORECASE)
    delimiter = stated[1] if stated else max(_DELIMITERS, key=lambda each: _fit(text, each, score))
    if text.count(delimiter) > limits.CELLS:
        raise ProblemError("", f"has more than {limits.CELLS:,} cells, which is the limit")
    return Spreadsheet(list(islice(_rows(text, delimiter), most_rows)), delimiter)


def _fit(text: str, delimiter: str, score: Score) -> tuple[int, int]:
    rows: list[TableRow] = []
    with suppress(ProblemError):
        rows.extend(islice(_rows(text[:1_000_000], delimiter), TITLE_ROWS))
    best, place = header_of(rows, score)
    if not best:  # the error will quote the fullest row of words
        return 0, max((len(row.cells) for row in rows if str(row.cells[0])[:1].isalpha()), default=0)
    return best, len(rows[place].cells)


def _rows(text: str, delimiter: str) -> Iterator[TableRow]:
    # Strict reading reports an unclosed quote, but would also balk at harmless spaces after a closing one.
    text = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', text, flags=re.MULTILINE)
    number = 0
    try:
        reader = csv.reader(io.StringIO(text), delimiter=delimiter, skipinitialspace=True, strict=True)
        for number, cells in enumerate(reader, 1):
            if cells and any(cells := [cell.strip(_INVISIBLE) for cell in cells]):
                yield TableRow(number, cells)
    except csv.Error:
        cause = "has a quote that is not closed at its cell's end, or a cell far too long; mend that cell"
        raise RowError("", cause, line=number + 1) from None
