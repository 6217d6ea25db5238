"""What stands round a structure: outlines of bodies and ground, and a deck with its hangers or posts."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import structs

from funicular.drawing.ink.canvas import FINISHED, GIVEN, Canvas
from funicular.drawing.subject import Diagram
from funicular.model.loads.loading import Loading
from funicular.model.scenery import is_closed
from funicular.numerics import Array

DECK_DEPTH = 1.2  # millimetres
HANGER_SPACING = 4.5  # millimetres, under a distributed load
SHORTEST_HANGER = 0.3


def with_outlines(form: Diagram, outlines: Sequence[Array]) -> Diagram:
    """The form diagram over some light shapes, which every stage shows."""
    if not outlines:
        return form

    def paint(canvas: Canvas) -> None:
        with canvas.during(GIVEN), canvas.named("outline"):
            for outline in outlines:
                corners = canvas.along(outline)
                closed = corners[:1] if is_closed(outline) else []
                if closed:
                    canvas.shade(corners, "construction", 0.12)
                canvas.line("scenery", *corners, *closed, role="outline")

    return structs.replace(form.adding(paint, *outlines, under=True), to_scale=True)


def draw_deck(canvas: Canvas, loading: Loading, level: float, height: Callable[[float], float], known: int) -> None:
    """Each load reaches the structure, whose `height` is `known` from that stage, by a hanger or a post."""
    first, last = (canvas.at(loading.x.item(end), level) for end in (0, -1))
    canvas.shape(
        "outline",
        *(first, last, last + DECK_DEPTH * 1j, first + DECK_DEPTH * 1j),
        fill=canvas.theme.tint("construction", 0.3),
        role="deck",
    )
    pointed = loading.x[1:-1][loading.pointed[1:-1]].tolist()
    even = np.linspace(loading.x[0], loading.x[-1], max(round((last - first).real / HANGER_SPACING), 2) + 1)[1:-1]
    stretches = loading.x.searchsorted(even) - 1
    spread = even[(loading.start[stretches] != 0) | (loading.end[stretches] != 0)].tolist()
    with canvas.during(known, FINISHED):
        for x in (*pointed, *spread):
            foot = canvas.at(x, level)
            head = canvas.at(x, height(x))
            if abs(head - foot) > SHORTEST_HANGER:
                sense = "tension" if head.imag < foot.imag else "compression"
                canvas.line(f"{sense} {'ray' if x in pointed else 'fan'}", head, foot, role="hanger")
