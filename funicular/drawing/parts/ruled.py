"""Painters for what a `Board` draws by its own moves: lines in each style, points, forces, bodies and dimensions."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise

import shapely

from funicular.boards.steps import Move
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, RIGHT, UP, Label, Spot, unit
from funicular.drawing.ink.lettering import LABEL, SMALL, point_symbol, symbol, valued, words
from funicular.drawing.labels.spots import around, beside, by_curve, facing
from funicular.drawing.parts.moves import Paint, Painter, has_painter, name_of
from funicular.drawing.parts.script import sense
from funicular.language.messages import Number
from funicular.language.text import figure

# Each style's pen in the form diagram, and in the force diagram, where lines are lighter.
PENS = {
    "construction": ("trial", "trial"),
    "action": ("action", "action"),
    "closing": ("closing", "closing"),
    "string": ("string", "string"),
    "structure": ("structure", "member"),
    "tension": ("tension", "tension ray"),
    "compression": ("compression", "compression ray"),
    "external": ("external", "external"),
    "accent": ("envelope", "envelope"),
}
BARS = ("structure-line", "tension-line", "compression-line")  # the roles of what a load may act on
TOUCHING = 0.05  # millimetres within which a line is taken to pass through a point
CLEAR_OF_BODY = 2.0  # millimetres by which the arrow of a force within a body stands out of it
CLEAR_ENOUGH = 0.5  # the cosine of the angle from a bar at which an arrow is as clear as it need be


def _line(pens: tuple[str, str]) -> Paint:
    def paint(painter: Painter, move: Move, points: list[complex]) -> None:
        if len(points) < 2:
            return
        pen = pens[move.diagram == "force"]
        pen_style = painter.canvas.theme.styles[pen]
        painter.canvas.line(pen, *points, role=move.role, index=move.index)
        if move.name or move.words:
            outward = (points[0] + points[-1]) / 2 - painter.box.centre or UP
            straight = len(points) == 2
            spots = beside(points[0], points[1], outward, gap=1.1) if straight else by_curve(points, 0.5, outward)
            colour = "construction" if pen_style.colour == "faint" else pen_style.colour
            painter.canvas.label(Label(name_of(move), colour, spots, SMALL if move.words else LABEL, rank=3))

    return paint


def leaving(point: complex, bars: Iterable[Sequence[complex]]) -> list[complex]:
    """The directions in which some bars, each a row of places, leave a point."""
    sides = (side for bar in bars for side in pairwise(bar))
    touching = (
        (start, end) for start, end in sides if abs(start - point) + abs(end - point) - abs(end - start) < TOUCHING
    )
    return [unit(end - point) for side in touching for end in side if abs(end - point) > TOUCHING]


def _leaving(painter: Painter, point: complex) -> list[complex]:
    return leaving(point, (points for move, _, points in painter.staged if move.role in BARS))


def _spot(painter: Painter, move: Move, points: list[complex]) -> None:
    """A joint of the structure is a small ring, and any other point a dot."""
    point = points[0]
    bars = _leaving(painter, point)
    if bars and move.diagram == "form":
        symbols.hinge(painter.canvas, point)
    else:
        painter.canvas.dot(point, 0.5, "ink")
    clear = -sum(bars) if abs(sum(bars)) > TOUCHING else unit(point - painter.box.centre, UP) + UP / 2
    name = point_symbol(move.name) if move.words is None else words(move.words)
    painter.canvas.label(Label(name, "ink", around(point, clear, 1.4), rank=1))


def _support(painter: Painter, move: Move, points: list[complex]) -> None:
    if move.role == "fixed":
        symbols.ground(painter.canvas, points[0], unit(-sum(_leaving(painter, points[0]))))
    else:
        (symbols.pin if move.role == "pin" else symbols.roller)(painter.canvas, points[0])


def _styled(painter: Painter, move: Move, usual: str) -> tuple[str, str]:
    """The pen of a move's style, or else the usual one; and its colour."""
    pen = PENS[move.style][1] if move.style else usual
    return pen, painter.canvas.theme.styles[pen].colour.replace("faint", "construction")


def _angle(painter: Painter, move: Move, points: list[complex]) -> None:
    first, corner, last = points
    runs = name_of(move) if move.name else ()
    symbols.angle_mark(
        painter.canvas, corner, (first - corner, last - corner), runs, _styled(painter, move, "outline")[0]
    )


def _text(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.label(Label(name_of(move), "ink", [Spot(points[0], 0j, -1), *around(points[0], UP + RIGHT)], SMALL))


def _shade(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.shade(points, _styled(painter, move, "measured")[1], 0.16)


def _plainly(painter: Painter, move: Move, points: list[complex]) -> None:
    if len(points) > 1 and "space" not in move.role:
        painter.canvas.line(f"{sense(move)} ray" if move.axial else "construction", *points, role=move.role)
    elif move.name:
        painter.canvas.label(Label(symbol(move.name), "ink", around(sum(points) / len(points), UP)))


def of_any_kind(moves: Iterable[Move]) -> dict[str, Paint]:
    """Plain painters for the roles that only a kind's own sheet has, on a board that carries on from its solution."""
    return {move.role: _plainly for move in moves if not (move.role in PAINTERS or has_painter(move.role))}


def _way_out(painter: Painter, point: complex, way: complex) -> float:
    """How far it is from a point to the edge of the bodies that it lies in."""
    start = shapely.Point(point.real, point.imag)
    end = point + way * (painter.box.width + painter.box.height + 1)
    ray = shapely.LineString([start, shapely.Point(end.real, end.imag)])
    outlines = (points for move, _, points in painter.staged if move.role == "body" and len(points) > 2)
    bodies = (shapely.make_valid(shapely.Polygon([(z.real, z.imag) for z in outline])) for outline in outlines)
    return max((body.intersection(ray).length for body in bodies if body.contains(start)), default=0.0)


def applied(unit_symbol: str) -> Paint:
    """A force on its point, whose size is written in that unit. It pushes, unless its shaft would lie among bars."""

    def paint(painter: Painter, move: Move, points: list[complex]) -> None:
        canvas = painter.canvas
        point = points[0]
        fx, fy = (move.points[1] - move.points[0]).tolist()
        way = canvas.heading(fx, fy)
        bars = _leaving(painter, point)
        behind, ahead = (max([CLEAR_ENOUGH, *(facing(side, bar) for bar in bars)]) for side in (-way, way))
        side = -way if behind <= ahead else way
        near = point + side
        far = near + side * max(symbols.ARROW * canvas.spacing, _way_out(painter, point, side) + CLEAR_OF_BODY)
        symbols.arrow(canvas, near, far, back=side != way)
        if not bars:
            canvas.dot(point, 0.35, "external", "block")
        if move.name:
            size = Number(f"{figure(math.hypot(fx, fy))} {unit_symbol}")
            spots = [
                Spot(far, side, 0.0 if side != way else 1.2),
                *beside(near, far, RIGHT, (0.8, 0.95, 0.6, 0.4), 1.4),
            ]
            canvas.label(Label(valued(move.name, size), "external", spots, short=symbol(move.name)))

    return paint


def _arrow(painter: Painter, move: Move, points: list[complex]) -> None:
    tail = points[0]
    tip = points[-1]
    pen, colour = _styled(painter, move, "measured")
    symbols.arrow(painter.canvas, tail, tip, pen)
    if move.name or move.words:
        outward = (tail + tip) / 2 - painter.box.centre
        painter.canvas.label(Label(name_of(move), colour, beside(tail, tip, outward, gap=1.2)))


def _body(painter: Painter, move: Move, points: list[complex]) -> None:
    if len(points) > 1:
        painter.canvas.shade(points, "construction", 0.14)
        painter.canvas.line("body", *points, points[0], role="body")


def _dimension(painter: Painter, move: Move, points: list[complex]) -> None:
    start, end = points
    canvas = painter.canvas
    if not canvas.shows("dimensions"):
        return
    pen, colour = _styled(painter, move, "envelope")
    canvas.line(pen, start, end, role="dimension")
    for point in points:
        symbols.tick(canvas, point)
    length = Number(f"{figure(math.dist(*move.points.tolist()))} {painter.unit_symbol}")
    spots = beside(start, end, RIGHT + DOWN / 2, gap=1.4)
    if move.name:
        canvas.label(Label(valued(move.name, length), colour, spots, short=symbol(move.name), rank=1))
    else:
        canvas.label(Label(words(length), colour, spots, SMALL, rank=1))


PAINTERS: dict[str, Paint] = {
    **{f"{style}-line": _line(pens) for style, pens in PENS.items()},
    "spot": _spot,
    **dict.fromkeys(("pin", "roller", "fixed"), _support),
    "angle": _angle,
    "text": _text,
    "intercept": _shade,
    "arrow": _arrow,
    "body": _body,
    "dimension": _dimension,
}
