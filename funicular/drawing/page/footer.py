"""Which blocks a sheet has besides its diagrams, and whether each stands in the blank beside them or below."""

from collections.abc import Callable, Sequence
from functools import cache, partial
from typing import NamedTuple

from funicular.drawing.ink.canvas import FINISHED, Box, Canvas, Label
from funicular.drawing.labels.placing import Placed
from funicular.drawing.options import Options
from funicular.drawing.page import blocks
from funicular.drawing.page.blocks import Block
from funicular.drawing.page.tables import sorts_of, table
from funicular.drawing.subject import Entry, Note, Subject
from funicular.language.messages import plural
from funicular.model.units import Units

NARROWEST_BLANK = 36.0
_WIDTH_STEP = 3.0  # a blank is taken a little narrower than it is, so that blocks once set can be used again

Setter = Callable[[float], Block]  # sets a block to a width


class Footer(NamedTuple):
    """From the left margin, at the level below the diagrams. What stands in the blank beside them is above that."""

    canvas: Canvas
    height: float
    beside: bool  # whether anything stands in the blank


def left_out(placed: Sequence[Placed]) -> list[Label]:
    return [label for each in placed for label in each.left_out if label.stages.last == FINISHED]


def _shortened(placed: Sequence[Placed]) -> list[Entry]:
    """The values that are not written beside their lines."""
    labels = [label for each in placed for label in each.shortened]
    labels.sort(key=lambda label: (label.colour, -label.stages.first))
    return list({label.runs: Entry((label.runs,), label.colour, label.stages.first) for label in labels}.values())


class FooterSetter:
    """Sets one subject's footer for each layout that is tried. A block is set only once to any one width."""

    def __init__(self, subject: Subject, options: Options, units: Units) -> None:
        self.subject = subject
        self.options = options
        theme = options.theme
        self.figures: list[Setter] = []
        self.results: list[Setter] = []
        if subject.insets:
            self.figures.append(cache(partial(blocks.graphs, subject.insets, subject.narrowest_inset, theme)))
        if subject.bodies and (options.joints or options.shows("results")):
            self.figures.append(cache(partial(blocks.free_bodies, subject.bodies, units, options.spacing, theme)))
        if options.shows("results"):
            self.results.append(cache(partial(blocks.results, subject.facts, subject.wanted, theme)))
        self._set_notes = cache(lambda more, width: blocks.notes([*subject.notes, *more], theme, width))
        self._set_table = cache(lambda entries, rows, width: table(entries, rows, theme, width))

    def _table(self, entries: Sequence[Entry], rows: int) -> Setter:
        return partial(self._set_table, tuple(entries), rows)

    def _notes(self, placed: Sequence[Placed], others: Sequence[Block]) -> Setter:
        if not self.options.shows("notes"):
            return partial(blocks.notes, (), self.options.theme)
        notes = [note for block in others for note in block.notes]
        if missing := len(left_out(placed)):
            statements = plural(
                "{count} label is left out for lack of room.", "{count} labels are left out for lack of room.", missing
            )
            notes.append(Note(statements))
        return partial(self._set_notes, tuple(notes))

    def set(self, placed: Sequence[Placed], width: float, rows: int, blank: Box | None) -> Footer:
        """The `blank` is measured from the footer's corner, and reaches down to it."""
        filling = _Filling(Canvas(self.options.theme), width, blank)
        # The results and the tables have the first claim on the blank, but below it the figures come first.
        rest = [setter for setter in self.results if not filling.beside(setter)]
        tables = (self.subject.entries, self.subject.sections, _shortened(placed))
        for entries in filter(None, tables) if self.options.shows("table") else ():
            if not filling.beside(self._table(entries, rows)):
                sorts = sorts_of(entries)
                others = [entry for sort in sorts if not filling.beside(self._table(sort, rows)) for entry in sort]
                rest += [self._table(others, rows)] if others else []
        figures = [setter for setter in self.figures if not filling.beside(setter)]
        below = [setter(width) for setter in (*figures, *rest)]
        notes = self._notes(placed, [*filling.blocks, *below])
        if not filling.beside(notes):
            below.append(notes(width))
        height = max(filling.level, 0.0)
        for block in below:
            filling.canvas.include(block.canvas, 1j * height)
            height += block.height
        return Footer(filling.canvas, height, bool(filling.blocks))


class _Filling:
    """A blank, as it is filled from the top."""

    def __init__(self, canvas: Canvas, width: float, blank: Box | None) -> None:
        self.canvas = canvas
        self.width = width
        self.blank = blank if blank is not None and blank.width >= NARROWEST_BLANK else None
        self.level = 0.0 if self.blank is None else self.blank.top
        self.blocks: list[Block] = []

    def beside(self, setter: Setter) -> bool:
        """Put a block there, unless it reaches out of the blank by half the height that it would take below."""
        if self.blank is None or self.level >= 0:
            return False
        block = setter(self.blank.width // _WIDTH_STEP * _WIDTH_STEP)
        if not block.height or not block.whole or block.canvas.box().right > self.blank.width:
            return False
        if self.level + block.height > 0 and self.level + block.height >= setter(self.width).height / 2:
            return False
        self.canvas.include(block.canvas, complex(self.blank.left, self.level))
        self.level += block.height
        self.blocks.append(block)
        return True
