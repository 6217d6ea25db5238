"""Arrows, supports, hinges and dimensions, as a textbook draws them."""

import cmath
from collections.abc import Sequence

from funicular.drawing.ink.canvas import DOWN, UP, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import LABEL, SMALL, Runs, symbol, words
from funicular.drawing.labels.spots import beside
from funicular.drawing.options import NUMBERS
from funicular.language.renaming import is_renamed

ARROW = 14.0  # in the form diagram, every force is drawn this long
HEAD = 2.8
ANGLE_ARC = 5.5  # the length that an angle's arc has, if its radius is then between these two
SMALLEST_ARC = 5.0
LARGEST_ARC = 14.0
ARC_STEPS = 16
DIMENSION_SYMBOLS = {"span": "l", "sag": "f", "rise": "f", "height": "h", "level-difference": "h"}


def _head(tip: complex, neck: complex) -> tuple[complex, complex, complex]:
    barb = (tip - neck) * 0.32j
    return tip, neck + barb, neck - barb


def arrow(
    canvas: Canvas,
    tail: complex,
    tip: complex,
    pen: str = "external",
    head: float = HEAD,
    back: bool = False,
    *,
    role: str = "",
    index: int | None = None,
) -> None:
    """The head shrinks on a short arrow, and the line stops inside it, for a sharp tip. `back` turns it round."""
    if back:
        tail, tip = tip, tail
    head = min(head, 0.6 * abs(tip - tail))
    if head < 0.5:
        canvas.line(pen, tail, tip, role=role, index=index)
        return
    neck = tip - unit(tip - tail) * head
    canvas.line(pen, tail, neck, role=role, index=index)
    canvas.shape(
        pen, *_head(tip, neck), fill=canvas.theme.styles[pen].colour, outlined=False, role=role and f"{role}-head"
    )


def ground(canvas: Canvas, centre: complex, into: complex = DOWN, half: float = 3.4) -> None:
    """A hatched line; the earth is on the `into` side."""
    along = into * -1j
    canvas.line("outline", centre - along * half, centre + along * half)
    count = round(half * 1.5)
    for index in range(count):
        foot = centre + along * (1 - half + (2 * half - 1.3) * index / (count - 1))
        canvas.line("hatch", foot, foot - along + into * 1.2)


def pin(canvas: Canvas, point: complex, into: complex = DOWN) -> None:
    foot = point + 3.8 * into
    along = 2.2j * into
    canvas.shape("outline", point, foot + along, foot - along)
    ground(canvas, foot, into)


def turning(canvas: Canvas, centre: complex, radius: float, toward: complex, counter_clockwise: bool) -> complex:
    """A moment, as a curved arrow on one side of a point. Returns the arrow's tip."""
    turns = [(-1 if counter_clockwise else 1) * step / 10 for step in range(-8, 9)]  # y runs downward
    arc = [centre + radius * unit(toward) * cmath.rect(1, turn) for turn in turns]
    canvas.line("external", *arc)
    tip = arc[-1] + unit(arc[-1] - arc[-2]) * 2.4
    canvas.shape("external", *_head(tip, arc[-1]), fill="external", outlined=False)
    return tip


def roller(canvas: Canvas, point: complex, into: complex = DOWN) -> None:
    along = -1j * into
    canvas.shape("outline", point, point - 2.2 * along + 2.9 * into, point + 2.2 * along + 2.9 * into)
    for offset in (-1.3, 1.3):
        canvas.dot(point + offset * along + 3.5 * into, 0.55)
    ground(canvas, point + 4.1 * into, into)


def hinge(canvas: Canvas, point: complex, radius: float = 0.8) -> None:
    canvas.dot(point, radius)


def cross(canvas: Canvas, point: complex, role: str = "") -> None:
    for arm in (1.3, 1.3j):
        canvas.line("outline", point - arm, point + arm, role=role)


def tick(canvas: Canvas, point: complex) -> None:
    canvas.line("tick", point - 0.8 + 0.8j, point + 0.8 - 0.8j)


def dimension(canvas: Canvas, start: complex, end: complex, runs: Runs, toward: complex = UP, part: int = 0) -> None:
    if not canvas.shows("dimensions"):
        return
    canvas.line("dimension", start, end)
    tick(canvas, start)
    tick(canvas, end)
    measure(canvas, start, end, runs, toward, part)


def measure(canvas: Canvas, start: complex, end: complex, runs: Runs, toward: complex = UP, part: int = 0) -> None:
    """The figure on a dimension line, or its symbol where there are no numbers. `part` counts those of a chain."""
    shares = (0.5,) if abs(end - start) < 16 else (0.5, 0.38, 0.62, 0.25, 0.75)
    spots = beside(start, end, toward, shares, 0.6 if start.imag == end.imag else 1.0)
    further = [spot._replace(cost=spot.cost + 3, gap=1.6) for spot in spots[:2]]
    label = Label(runs, "construction", [*spots, *further], SMALL, rank=1)
    thing = canvas.name.partition(".")[2]
    if not canvas.shows(NUMBERS) and thing in DIMENSION_SYMBOLS:
        called = thing if is_renamed(thing) else DIMENSION_SYMBOLS[thing]
        called = f"{'h' if start.real == end.real else 'a'}_{part}" if part else called
        label = label._replace(runs=symbol(called), colour="ink", size=LABEL)
    elif thing in DIMENSION_SYMBOLS and is_renamed(thing) and not part:
        label = label._replace(runs=(*symbol(thing), *words(" = "), *runs))
    canvas.label(label)


def angle_mark(canvas: Canvas, corner: complex, ways: Sequence[complex], runs: Runs, pen: str = "outline") -> None:
    """An arc across the smaller angle between two directions, with its name."""
    turn = cmath.phase(ways[1] / ways[0])
    radius = min(max(ANGLE_ARC / (abs(turn) or 1.0), SMALLEST_ARC), LARGEST_ARC)
    arc = [unit(ways[0]) * cmath.rect(1, turn * step / ARC_STEPS) for step in range(ARC_STEPS + 1)]
    canvas.line(pen, *(corner + radius * way for way in arc), role="angle")
    middle = arc[ARC_STEPS // 2]
    spots = [Spot(corner + radius * middle, middle, order, gap) for order, gap in enumerate((0.7, 1.6, 3.0, 5.0))]
    if runs:
        canvas.label(Label(runs, canvas.theme.styles[pen].colour, spots, rank=0))
