"""What stands under the diagrams: free bodies, the main results, the table and the notes."""

import math
from collections.abc import Sequence
from itertools import groupby, zip_longest

from funicular.drawing.ink.canvas import FINISHED, GIVEN, Canvas
from funicular.drawing.ink.lettering import LABEL, SMALL, Runs, width_of, wrapped
from funicular.drawing.ink.themes import Theme
from funicular.drawing.labels.placing import Placed
from funicular.drawing.page.scales import force_scale_text
from funicular.drawing.parts import bodies
from funicular.drawing.subject import Entry, Fact, FreeBody, Inset, Note, Subject
from funicular.language.messages import Wording, message, plural, said, sentences
from funicular.model.units import Units

_ROW = 3.9
_CELL_GAP = 2.2
_COLUMN_GAP = 7.0
_NARROWEST_INSET = 52.0
_MEASURE = 190.0  # of the notes: a longer line is hard to follow


class Footer:
    """Blocks set one under the other, to a width. `height` is how far they reach."""

    def __init__(
        self, subject: Subject, placed: Sequence[Placed], theme: Theme, units: Units, width: float, rows: int
    ) -> None:
        self.canvas = Canvas(theme)
        self.width = width
        self.height = 0.0
        self.notes = list(subject.notes)
        shortened = [label for each in placed for label in each.shortened]
        self._insets(subject.insets)
        self._bodies(subject.bodies, units)
        self._facts(subject.facts, subject.wanted)
        entries = {
            label.runs: Entry((label.runs,), label.colour, label.stages.first)
            for label in sorted(shortened, key=lambda label: (label.colour, -label.stages.first))
        }
        self._table(subject.entries, rows)
        self._table(subject.sections, rows)
        self._table(list(entries.values()), rows)
        missing = [label.stages for each in placed for label in each.left_out if label.stages.last == FINISHED]
        if missing:
            left_out = plural(
                "{count} label is left out for lack of room.",
                "{count} labels are left out for lack of room.",
                len(missing),
            )
            self.notes.append(Note(left_out))
        self._notes()

    def _flow(self, widths: Sequence[float], gap: float, breaks: Sequence[bool] = ()) -> list[tuple[float, int]]:
        """The x and the row of each of some things that run on like words."""
        x = 0.0
        row = 0
        places = []
        for width, opens in zip_longest(widths, breaks):
            if x and (opens or x + width > self.width):
                x = 0.0
                row = row + 1
            places.append((x, row))
            x += width + gap
        return places

    def _insets(self, insets: Sequence[Inset]) -> None:
        columns = max(1, min(len(insets), int((self.width + _COLUMN_GAP) // (_NARROWEST_INSET + _COLUMN_GAP))))
        pitch = (self.width + _COLUMN_GAP) / columns
        for start in range(0, len(insets), columns):
            row = [inset(self.canvas.theme, pitch - _COLUMN_GAP) for inset in insets[start : start + columns]]
            for column, drawn in enumerate(row):
                box = drawn.box()
                self.canvas.include(drawn, complex(column * pitch - box.left, self.height + 2 - box.top))
            self.height += max(drawn.box().height for drawn in row) + 5

    def _bodies(self, every: Sequence[FreeBody], units: Units) -> None:
        some = every[: bodies.MOST_BODIES]
        if not some:
            return
        per_mm = bodies.common_scale(some, units)
        drawn = [bodies.draw_body(body, per_mm, self.canvas.theme) for body in some]
        height = max(each.box().height for each in drawn)
        cells = [bodies.titled(body, each, height) for body, each in zip(some, drawn, strict=True)]
        places = self._flow([cell.box().right for cell in cells], 12.0)
        for cell, (x, row) in zip(cells, places, strict=True):
            self.canvas.include(cell, complex(x, self.height + 2 + row * (height + 10)))
        self.height += (places[-1][1] + 1) * (height + 10)
        if len(every) > len(some):
            self.notes.append(Note(message("Only the first {count} free bodies are drawn.", count=len(some))))
        self.notes.append(Note(message("Beside the free bodies, {scale}.", scale=force_scale_text(per_mm, units))))

    def _facts(self, facts: Sequence[Fact], wanted: Wording) -> None:
        """The exercise has its question where the solution has the answers."""
        question = wrapped(wanted, LABEL, self.width)
        with self.canvas.during(GIVEN, GIVEN):
            for row, line in enumerate(question):
                self.canvas.text(complex(0, self.height + 3.5 + 5 * row), line)
        places = self._flow([width_of(fact.runs, LABEL) for fact in facts], 7.0, [fact.opens for fact in facts])
        with self.canvas.during(FINISHED):
            for fact, (x, row) in zip(facts, places, strict=True):
                self.canvas.text(complex(x, self.height + 3.5 + 5 * row), fact.runs, fact.colour)
        self.height += 5 * max(places[-1][1] + 1 if places else 0, len(question)) + 1.5

    def _table(self, entries: Sequence[Entry], most_rows: int) -> None:
        """Down one column and then the next, with each kind of entry starting a column of its own."""
        groups = [list(group) for _, group in groupby(entries, lambda e: (len(e.cells), e.first == GIVEN))]
        widths = [
            [max(width_of(e.cells[i], SMALL) for e in group) for i in range(len(group[0].cells))] for group in groups
        ]
        pitches = [sum(each) + _CELL_GAP * (len(each) - 1) + _COLUMN_GAP for each in widths]

        def needed(rows: int) -> float:
            return sum(math.ceil(len(group) / rows) * pitch for group, pitch in zip(groups, pitches, strict=True))

        rows = next((n for n in range(1, most_rows) if needed(n) - _COLUMN_GAP <= self.width), most_rows)
        x = 0.0
        listed = 0
        for group, sizes, pitch in zip(groups, widths, pitches, strict=True):
            share = len(group) * min(1.0, (self.width + _COLUMN_GAP) / needed(rows))
            for start in range(0, math.ceil(share), rows):
                if x + pitch - _COLUMN_GAP <= self.width:
                    listed += self._column(group[start : start + rows], sizes, x)
                    x += pitch
        self.height += min(rows, max(map(len, groups))) * _ROW + 2 if listed else 0
        if listed < len(entries):
            cut_short = message(
                "The table has room for {listed} of its {count} rows; funicular solve lists every result.",
                listed=listed,
                count=len(entries),
            )
            self.notes.append(Note(cut_short))

    def _column(self, entries: Sequence[Entry], widths: Sequence[float], left: float) -> int:
        for row, entry in enumerate(entries):
            x = left
            with self.canvas.during(entry.first):
                for index, (cell, width) in enumerate(zip(entry.cells, widths, strict=True)):
                    indent = width - width_of(cell, SMALL) if index and _is_number(cell) else 0.0
                    self.canvas.text(complex(x + indent, self.height + 3 + row * _ROW), cell, entry.colour, SMALL)
                    x += width + _CELL_GAP
        return len(entries)

    def _notes(self) -> None:
        """The givens, then the rest; each only once."""
        earliest: dict[str, Note] = {}
        for note in self.notes:
            text = said(note.text).strip()
            if text not in earliest or note.first < earliest[text].first:
                earliest[text] = note
        for first in (GIVEN, FINISHED):
            with self.canvas.during(first):
                paragraph = sentences(*(note.text for note in earliest.values() if note.first == first))
                for line in wrapped(paragraph, SMALL, min(self.width, _MEASURE)):
                    self.canvas.text(complex(0, self.height + 2.8), line, "construction", SMALL)
                    self.height += 3.7


def _is_number(cell: Runs) -> bool:
    return cell[0].text[:1] in "0123456789+−"
