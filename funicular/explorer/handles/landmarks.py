"""Finding on a sheet the symbols that are not drawn to scale, so that a handle can sit on them."""

from collections.abc import Iterator

from funicular.drawing.ink.themes import THEMES, themed
from funicular.render.sheet import Disc, Sheet, Stroke

# In millimetres.
NEAR = 0.05
SHORTEST_SHAFT = 6.0  # the arrows within a distributed load's block are shorter
WIDEST_GAP = 15.0  # between a load's arrow and its point; an arrow farther off is another load's

_LOAD_COLOURS = {themed(name, None).colours["external"] for name in THEMES if name != "mono"}


def _load_lines(sheet: Sheet) -> Iterator[Stroke]:
    for mark in sheet.marks:
        if isinstance(mark, Stroke) and mark.fill is None and mark.pen and mark.pen.colour in _LOAD_COLOURS:
            yield mark


def shafts(sheet: Sheet) -> list[tuple[complex, complex]]:
    """Of the forces' arrows, from tail to head."""
    lines = (mark.points for mark in _load_lines(sheet) if len(mark.points) == 2)
    return [(tail, head) for tail, head in lines if abs(head - tail) > SHORTEST_SHAFT]


def arrow_reach(arrows: list[tuple[complex, complex]], point: complex, way: complex) -> float | None:
    """How far from its point a load's shaft ends: along the load if it pulls, and negative if it pushes."""
    turned = (((tail - point) / way, (head - point) / way) for tail, head in arrows)
    in_line = [(a.real, b.real) for a, b in turned if abs(a.imag) + abs(b.imag) < NEAR and a.real < b.real]
    nearest = min(in_line, key=lambda ends: min(map(abs, ends)), default=None)
    return None if nearest is None or min(map(abs, nearest)) > WIDEST_GAP else max(nearest, key=abs)


def blocks(sheet: Sheet) -> list[tuple[complex, ...]]:
    """The outline of each distributed load: from the left end of its base, round its rim, to the right end."""
    lines = (mark.points for mark in _load_lines(sheet))
    return [tuple(points[:-1]) for points in lines if len(points) > 4 and points[0] == points[-1]]


def has_dot(sheet: Sheet, point: complex) -> bool:
    return any(isinstance(mark, Disc) and abs(mark.centre - point) < NEAR for mark in sheet.marks)
