"""A sheet's table: down one column and then the next, with its numbers aligned on their decimal marks."""

import math
import re
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from funicular.drawing.ink.canvas import GIVEN, Canvas
from funicular.drawing.ink.lettering import SMALL, Runs, width_of
from funicular.drawing.ink.themes import Theme
from funicular.drawing.page.blocks import COLUMN_GAP, Block
from funicular.drawing.subject import Entry, Note
from funicular.language.messages import message

_ROW = 3.9
_CELL_GAP = 2.2
_WHOLE_PART = re.compile(r"[+−]?\d+")


class _Group(NamedTuple):
    """Entries of one sort. In each of their columns, the room to the left and to the right of where cells align."""

    entries: Sequence[Entry]
    lefts: Sequence[float]
    rights: Sequence[float]

    @property
    def pitch(self) -> float:
        return sum(self.lefts) + sum(self.rights) + _CELL_GAP * (len(self.lefts) - 1) + COLUMN_GAP


def _overhang(cell: Runs, column: int) -> float:
    """How far a cell reaches to the left of where it aligns: a number's whole part, and nothing of any other."""
    whole = column and cell and _WHOLE_PART.match(cell[0].text)
    return cell[0]._replace(text=whole[0]).width(SMALL) if whole else 0.0


def _group(entries: Sequence[Entry]) -> _Group:
    columns = list(enumerate(zip(*(entry.cells for entry in entries), strict=True)))
    lefts = [max(_overhang(cell, index) for cell in cells) for index, cells in columns]
    rights = [max(width_of(cell, SMALL) - _overhang(cell, index) for cell in cells) for index, cells in columns]
    return _Group(entries, lefts, rights)


def _write(canvas: Canvas, group: _Group, entries: Sequence[Entry], left: float) -> None:
    for row, entry in enumerate(entries):
        x = left
        with canvas.during(entry.first):
            for index, cell in enumerate(entry.cells):
                x += group.lefts[index]
                canvas.text(complex(x - _overhang(cell, index), 3 + row * _ROW), cell, entry.colour, SMALL)
                x += group.rights[index] + _CELL_GAP


def sorts_of(entries: Sequence[Entry]) -> list[tuple[Entry, ...]]:
    """Runs of entries with the same columns; the givens apart from the results."""
    return [tuple(each) for _, each in groupby(entries, lambda entry: (len(entry.cells), entry.first == GIVEN))]


def table(entries: Sequence[Entry], most_rows: int, theme: Theme, width: float) -> Block:
    """Each sort of entry starts a column of its own or, where the width is too little for that, stands below."""
    canvas = Canvas(theme)
    groups = [_group(each) for each in sorts_of(entries)]
    bands: list[list[_Group]] = []
    for group in groups:
        if not bands or sum(each.pitch for each in (*bands[-1], group)) - COLUMN_GAP > width:
            bands.append([])
        bands[-1].append(group)
    height = 0.0
    listed = 0
    for band in bands:
        written, rows, count = _band(band, most_rows, theme, width)
        canvas.include(written, 1j * height)
        height += rows * _ROW + 2 if count else 0.0
        listed += count
    if listed == len(entries):
        return Block(canvas, height)
    cut_short = message(
        "The table has room for {listed} of its {count} rows; funicular solve lists every result.",
        listed=listed,
        count=len(entries),
    )
    return Block(canvas, height, [Note(cut_short)], whole=False)


def _band(groups: Sequence[_Group], most_rows: int, theme: Theme, width: float) -> tuple[Canvas, int, int]:
    """Groups side by side, in as few rows as will do. Also returns how many rows that is, and how many entries."""
    canvas = Canvas(theme)

    def needed(rows: int) -> float:
        return sum(math.ceil(len(group.entries) / rows) * group.pitch for group in groups)

    rows = next((n for n in range(1, most_rows) if needed(n) - COLUMN_GAP <= width), most_rows)
    x = 0.0
    listed = 0
    for group in groups:
        share = len(group.entries) * min(1.0, (width + COLUMN_GAP) / needed(rows))
        for start in range(0, math.ceil(share), rows):
            if x + group.pitch - COLUMN_GAP <= width:
                column = group.entries[start : start + rows]
                _write(canvas, group, column, x)
                listed += len(column)
                x += group.pitch
    return canvas, min(rows, max(len(group.entries) for group in groups)), listed
