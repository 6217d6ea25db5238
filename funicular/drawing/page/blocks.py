"""What stands beside or under the diagrams, each set to a width: graphs, free bodies, the results and the notes."""

from collections.abc import Sequence
from itertools import zip_longest
from typing import NamedTuple

from funicular.drawing.ink.canvas import FINISHED, GIVEN, Canvas
from funicular.drawing.ink.lettering import LABEL, SMALL, width_of, wrapped
from funicular.drawing.ink.themes import Theme
from funicular.drawing.page.scales import force_scale_text
from funicular.drawing.parts.assemblies import bodies
from funicular.drawing.subject import Fact, FreeBody, Inset, Note
from funicular.language.messages import Wording, message, sentences, translate
from funicular.model.units import Units

COLUMN_GAP = 7.0
_RESULT_LINE = 5.0
_NOTE_LINE = 3.7
_MEASURE = 190.0  # of the notes: a longer line is hard to follow


class Block(NamedTuple):
    """Marks from a top left corner at 0, and what the notes must say of them."""

    canvas: Canvas
    height: float
    notes: Sequence[Note] = ()
    whole: bool = True  # false where the width is too little for all of it


def _flow(widths: Sequence[float], gap: float, room: float, breaks: Sequence[bool] = ()) -> list[tuple[float, int]]:
    """The x and the row of each of some things that run on like words."""
    x = 0.0
    row = 0
    places = []
    for width, opens in zip_longest(widths, breaks):
        if x and (opens or x + width > room):
            x = 0.0
            row = row + 1
        places.append((x, row))
        x += width + gap
    return places


def graphs(insets: Sequence[Inset], narrowest: float, theme: Theme, width: float) -> Block:
    canvas = Canvas(theme)
    columns = max(1, min(len(insets), int((width + COLUMN_GAP) // (narrowest + COLUMN_GAP))))
    pitch = (width + COLUMN_GAP) / columns
    height = 0.0
    for start in range(0, len(insets), columns):
        row = [inset(theme, pitch - COLUMN_GAP) for inset in insets[start : start + columns]]
        for column, drawn in enumerate(row):
            box = drawn.box()
            canvas.include(drawn, complex(column * pitch - box.left, height + 2 - box.top))
        height += max(drawn.box().height for drawn in row) + 5
    return Block(canvas, height, whole=width >= narrowest)


def free_bodies(every: Sequence[FreeBody], units: Units, spacing: float, theme: Theme, width: float) -> Block:
    canvas = Canvas(theme)
    some = every[: bodies.MOST_BODIES]
    per_mm = bodies.common_scale(some, units, spacing)
    drawn = [bodies.draw_body(body, per_mm, theme) for body in some]
    height = max(each.box().height for each in drawn)
    cells = [bodies.titled(body, each, height) for body, each in zip(some, drawn, strict=True)]
    places = _flow([cell.box().right for cell in cells], 12.0 * spacing, width)
    for cell, (x, row) in zip(cells, places, strict=True):
        canvas.include(cell, complex(x, 2 + row * (height + 10)))
    statements = [Note(message("Beside the free bodies, {scale}.", scale=force_scale_text(per_mm, units)))]
    if len(every) > len(some):
        statements.insert(0, Note(message("Only the first {count} free bodies are drawn.", count=len(some))))
    return Block(canvas, (places[-1][1] + 1) * (height + 10), statements)


def results(facts: Sequence[Fact], wanted: Wording, theme: Theme, width: float) -> Block:
    """The exercise has its question where the solution has the answers."""
    canvas = Canvas(theme)
    question = wrapped(wanted, LABEL, width)
    with canvas.during(GIVEN, GIVEN):
        for row, line in enumerate(question):
            canvas.text(complex(0, 3.5 + _RESULT_LINE * row), line)
    places = _flow([width_of(fact.runs, LABEL) for fact in facts], COLUMN_GAP, width, [fact.opens for fact in facts])
    with canvas.during(FINISHED):
        for fact, (x, row) in zip(facts, places, strict=True):
            canvas.text(complex(x, 3.5 + _RESULT_LINE * row), fact.runs, fact.colour)
    rows = max(places[-1][1] + 1 if places else 0, len(question))
    return Block(canvas, _RESULT_LINE * rows + 1.5 if rows else 0.0)


def notes(every: Sequence[Note], theme: Theme, width: float) -> Block:
    """The givens, then the rest; each only once."""
    canvas = Canvas(theme)
    earliest: dict[str, Note] = {}
    for note in every:
        text = translate(note.text).strip()
        if text not in earliest or note.first < earliest[text].first:
            earliest[text] = note
    height = 0.0
    for first in (GIVEN, FINISHED):
        with canvas.during(first):
            paragraph = sentences(*(note.text for note in earliest.values() if note.first == first))
            for line in wrapped(paragraph, SMALL, min(width, _MEASURE)):
                canvas.text(complex(0, height + 2.8), line, "construction", SMALL)
                height += _NOTE_LINE
    return Block(canvas, height)
