"""A worked solution's blocks set on sheets of paper, for a PDF."""

import re
from collections.abc import Iterable, Iterator, Sequence

from funicular.drawing import Drawing
from funicular.drawing.figure import sheets_of
from funicular.drawing.ink.themes import themed
from funicular.language.markup import spans
from funicular.render.player import player_words
from funicular.render.sheet import Mark, Pen, Run, Sheet, Stroke, Text
from funicular.solver.printing import sides
from funicular.solver.tables import Table
from funicular.writeups.blocks import Block, Equation, Heading, Paragraph, Picture
from funicular.writeups.mathematics import on_one_line, with_units_tied

A4 = (210.0, 297.0)
# In millimetres.
MARGIN = 18.0
SIZE = 3.3
LINE = 5.0
INDENT = 6.0
GAP = 2.0
GUTTER = 6.0
RULE = 0.15

_COLOURS = themed("light", {}).colours
Runs = tuple[Run, ...]


def _runs(text: str, bold: bool = False) -> Runs:
    return tuple(Run(span.text, span.italic, bold, span.subscript) for span in spans(text))


def _width(runs: Runs) -> float:
    return sum(run.width(SIZE) for run in runs)


def _words(runs: Runs) -> Iterator[Runs]:
    """The pieces between which a line may break, each with the space after it."""
    word: Runs = ()
    for run in runs:
        for part in filter(None, re.split(r"(?<= )|(?<=\)[·/])", with_units_tied(run.text))):
            word += (run._replace(text=part.replace("\xa0", " ")),)
            if part.endswith((" ", ")·", ")/")):
                yield word
                word = ()
    yield word


def _joined(runs: Runs) -> Runs:
    joined: list[Run] = []
    for run in runs:
        if joined and joined[-1].style == run.style:
            joined[-1] = run._replace(text=joined[-1].text + run.text)
        else:
            joined.append(run)
    return tuple(joined)


class _Compositor:
    def __init__(self, paper: tuple[float, float]) -> None:
        self.width, self.height = paper
        self.pages: list[list[Mark]] = [[]]
        self.level = MARGIN
        self.beside = 0j  # the bottom left corner of a picture that the text runs past

    def _room_for(self, height: float) -> None:
        if self.level + height > self.height - MARGIN and self.pages[-1]:
            self.pages.append([])
            self.level, self.beside = MARGIN, 0j

    def _write(self, runs: Runs, x: float) -> None:
        if any(run.text.strip() for run in runs):
            self.pages[-1].append(Text(complex(x, self.level + SIZE), _joined(runs), SIZE, _COLOURS["ink"]))

    def text(self, runs: Runs, indent: float = 0.0) -> None:
        line: Runs = ()
        x = end = MARGIN + indent
        self._room_for(LINE)
        for word in _words(runs):
            right = self.beside.real - GUTTER if self.level < self.beside.imag else self.width - MARGIN
            if line and end + _width(word) > right:
                self._write(line, x)
                self.level += LINE
                self._room_for(LINE)
                line, x, end = (), MARGIN + 2 * indent, MARGIN + 2 * indent
            line += word
            end += _width(word)
        self._write(line, x)
        self.level += LINE

    def table(self, table: Table) -> None:
        rows = [[_runs(cell) for cell in row] for row in (table.header, *table.rows) if row]
        widths = [max(map(_width, column)) for column in zip(*rows, strict=True)]
        left = MARGIN + INDENT
        self.level = max(self.level, self.beside.imag) + GAP
        self._room_for(3 * LINE)
        for index, row in enumerate(rows):
            self._room_for(LINE)
            x = left
            for cell, width, side in zip(row, widths, sides(table), strict=True):
                self._write(cell, x + (width - _width(cell)) * (side == "right"))
                x += width + GUTTER
            self.level += LINE
            if table.header and not index:
                ends = (complex(left, self.level), complex(x - GUTTER, self.level))
                self.pages[-1].append(Stroke(ends, Pen(_COLOURS["ink"], RULE)))
                self.level += GAP / 2
        self.level += GAP

    def picture(self, picture: Picture) -> None:
        sheet = sheets_of(picture.drawing)[-1]
        self.level = max(self.level, self.beside.imag) + GAP
        self._room_for(sheet.height)
        x = self.width - MARGIN - sheet.width if picture.is_beside else (self.width - sheet.width) / 2
        self.pages[-1] += (mark.moved(complex(x, self.level)) for mark in sheet.marks)
        if picture.is_beside:
            self.beside = complex(x, self.level + sheet.height)
        else:
            self.level += sheet.height

    def block(self, block: Block) -> None:
        match block:
            case Heading() | Paragraph():
                self.level += GAP * (2 if isinstance(block, Heading) else 1)
                self._room_for(3 * LINE)  # so that it stays with what it introduces
                self.text(_runs(block.text, bold=isinstance(block, Heading)))
            case Equation():
                self.text(_runs(on_one_line(block)), INDENT)
            case Table():
                self.table(block)
            case Picture():
                self.picture(block)


def on_paper(blocks: Iterable[Block], title: str, paper: Sequence[float] = A4) -> Drawing:
    """As many sheets of that width and height as they fill."""
    width, height = paper
    compositor = _Compositor((width, height))
    for block in (Heading(title), *blocks):
        compositor.block(block)
    sheets = (
        Sheet(width, height, _COLOURS["background"], tuple(each), title, title, 1.0, 1.0) for each in compositor.pages
    )
    return Drawing(tuple(sheets), _COLOURS["ink"], player_words())
