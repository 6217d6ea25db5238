"""Free bodies: their supports and couples, and the painters for what a body's board draws."""

from collections.abc import Sequence

from funicular.boards.steps import Move
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, RIGHT, UP, Box, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import SMALL, coordinates, symbol, valued, words
from funicular.drawing.labels.spots import around, beside, by_curve, facing
from funicular.drawing.parts.common import Facts, reaction, remark
from funicular.drawing.parts.loads import held_text
from funicular.drawing.parts.moves import Paint, Painter
from funicular.drawing.parts.roles import LINE_PENS
from funicular.drawing.parts.script import MOST_NAMED, is_named, sense
from funicular.drawing.subject import Entry, Fact
from funicular.geometry import Vector
from funicular.language.messages import Wording, message
from funicular.model.bodies import Action
from funicular.model.results import Reaction
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT
from funicular.render.sheet import SAME_ON_PAPER

ASIDE = 2.4  # millimetres by which an arrow stands off a line that it would hide
IN_LINE = 0.4  # likewise, within which it would
STAND_IN = 9.0  # the arrow of a strip's resultant, or of half a couple
COUPLE_RADIUS = 4.5
FIXING_RADIUS = 7.4
ON_THE_FLOOR = 0.3  # the sine of a roller's force, from which its ground is below it


def draw_support(canvas: Canvas, point: complex, kind: str, direction: Vector, away: complex) -> complex:
    """Returns the way to its ground. `away` is the side that is clear of the structure."""
    if kind == "fixed":
        symbols.ground(canvas, point, unit(away))
        return unit(away)
    if kind == "pin":
        symbols.pin(canvas, point, away)
        return away
    into = canvas.heading(*direction)
    into *= 1 if facing(into, DOWN if abs(into.imag) > ON_THE_FLOOR else away) > 0 else -1
    symbols.roller(canvas, point, into)
    return into


def draw_reaction(canvas: Canvas, point: complex, held: Reaction, name: str, side: complex, facts: Facts) -> None:
    """Beyond its support's symbol, with the fixing moment if it has one."""
    if facts.matters(held.magnitude):
        reaction(canvas, point, held.force, f"R_{name}", side, 5.8 if held.moment is None else 2.0, 10.0)
    if held.moment and facts.matters(held.moment, MOMENT):
        draw_fixing_moment(canvas, point, held.moment, name, side)


def draw_fixing_moment(
    canvas: Canvas, point: complex, moment: float, support: str, side: complex, radius: float = FIXING_RADIUS
) -> None:
    with canvas.named(name := f"M_{support}", point):
        tip = symbols.turning(canvas, point, radius, side, moment > 0)
        canvas.label(Label(symbol(name), "external", around(tip, tip - point, 1.0)))


def draw_couple(canvas: Canvas, point: complex, moment: float, name: str, facts: Facts, toward: complex = UP) -> None:
    with canvas.named(name, point):
        tip = symbols.turning(canvas, point, COUPLE_RADIUS, toward, moment > 0)
        canvas.dot(point, 0.5, "ink")
        spots = [Spot(point + COUPLE_RADIUS * unit(toward), unit(toward), -1, 1.2), *around(tip, tip - point, 1.2)]
        canvas.label(Label(valued(name, facts.show(abs(moment), MOMENT)), "external", spots, short=symbol(name)))


def draw_couples(canvas: Canvas, couples: Sequence[Action], facts: Facts) -> None:
    """Of many, only every few are named, and `couple_entries` has them all."""
    for number, each in enumerate(couples, 1):
        if is_named(number, len(couples)):
            draw_couple(canvas, canvas.at(*each.point), each.couple, each.name, facts)
        else:
            canvas.dot(canvas.at(*each.point), 0.3, "external")


def couple_entries(couples: Sequence[Action], facts: Facts) -> list[Entry]:
    """The table's rows for couples that are too many to name in the figure."""
    size = facts.scales[LENGTH]
    rows = (
        (
            symbol(each.name),
            words(turning_text(each.couple, facts)),
            words(coordinates(each.point.x, each.point.y, size)),
        )
        for each in couples
    )
    return [Entry(row, "external", GIVEN) for row in rows] if len(couples) > MOST_NAMED else []


def turning_text(moment: float, facts: Facts) -> Wording:
    size = facts.show(abs(moment), MOMENT)
    if moment > 0:
        return message("{moment} counter-clockwise", moment=size)
    return message("{moment} clockwise", moment=size)


def reaction_facts(name: str, held: Reaction, facts: Facts) -> list[Fact]:
    found = [Fact(valued(f"R_{name}", held_text(facts.units, held, facts.scales[FORCE])), "external")]
    if held.moment and facts.matters(held.moment, MOMENT):
        found.append(Fact(valued(f"M_{name}", turning_text(held.moment, facts)), "external"))
    return found


def _own_points(painter: Painter, move: Move) -> list[list[complex]]:
    """The sides of the polygon that a move belongs to."""
    return painter.sides.get(move.part, [])


def _side(pen: str) -> Paint:
    def paint(painter: Painter, move: Move, points: list[complex]) -> None:
        """A side that runs along an earlier one stands a little aside."""
        tail, tip = points
        if abs(tip - tail) < SAME_ON_PAPER:
            return
        sides = _own_points(painter, move)
        centre = sum(point for side in sides for point in side) / (2 * len(sides))
        way = unit(tip - tail)
        outward = way * 1j if facing((tail + tip) / 2 - centre, way * 1j) > -IN_LINE / 2 else way * -1j
        earlier = sides[: next(index for index, side in enumerate(sides) if side is points)]
        earlier = earlier[-MOST_NAMED:] + earlier[:-MOST_NAMED][:MOST_NAMED]  # the rest would take the same lanes
        lanes = sum(_overlaps(points, side) for side in earlier)
        shift = outward * ASIDE * (bool(lanes) + any(_overlaps(points, side, True) for side in earlier) * (lanes > 1))
        for point in points if shift else ():
            painter.canvas.line("projector", point, point + shift)
        symbols.arrow(painter.canvas, tail + shift, tip + shift, pen, role=move.role, index=move.index)
        spots = beside(tail + shift, tip + shift, outward, gap=1.3)
        if painter.script.names(move.name):
            painter.canvas.label(Label(symbol(move.name), "external", spots, optional=move.strip))

    return paint


def _overlaps(side: list[complex], other: list[complex], same_way: bool = False) -> bool:
    length = abs(side[1] - side[0])
    first, last = ((point - side[0]) / unit(side[1] - side[0]) for point in other)
    low, high = sorted((first.real, last.real))
    in_line = max(abs(first.imag), abs(last.imag)) < IN_LINE and min(high, length) - max(low, 0) > IN_LINE
    return in_line and (not same_way or last.real > first.real)


def _stand_in(painter: Painter, move: Move, points: list[complex]) -> None:
    """A force that stands for a distributed load, or for half a couple, where it acts."""
    canvas = painter.canvas
    way = canvas.heading(*(move.points[1] - move.points[0]).tolist())
    tail = points[0] - way * STAND_IN * canvas.spacing
    with canvas.during(canvas.stages.first, len(painter.script.captions) if move.name[:1] == "W" else FINISHED):
        symbols.arrow(canvas, tail, points[0] - way * 0.6, "reaction", 2.2, role="load")
        spots = [Spot(tail, -way), *beside(tail, points[0], RIGHT, (0.2, 0.5), 1.2)]
        if painter.script.names(move.name):
            canvas.label(Label(symbol(move.name), "external", spots, SMALL, rank=3, optional=True))


def _thrust(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line(f"{sense(move)} ray", *points, role="thrust-line")
    if len(points) > 1 and move.words:
        remark(painter.canvas, by_curve(points, 0.8, DOWN), move.words, sense(move))


def _title(painter: Painter, move: Move, points: list[complex]) -> None:
    """Says whose force polygon this is, above it."""
    box = Box.around(point for side in _own_points(painter, move) or [points] for point in side)
    spots = [Spot(complex(box.centre.real, box.top), UP, gap - 3, gap) for gap in (3.0, 5.0, 7.0)]
    spots.append(Spot(complex(box.centre.real, box.bottom), DOWN, 5.0, 3.0))
    painter.canvas.label(Label(words(move.words or "", bold=True), "ink", spots, SMALL, rank=0))


def _arm(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line("envelope", *points, role=move.role)
    if move.name:
        painter.canvas.label(Label(symbol(move.name), "accent", beside(points[0], points[-1], RIGHT)))


PAINTERS: dict[str, Paint] = {
    "held": _side("external"),
    "cut-load": _side("external"),
    "stand-in": _stand_in,
    "thrust": _thrust,
    "polygon-title": _title,
    "construction-line": lambda painter, move, points: painter.canvas.line("construction", *points),
    "arm": _arm,
    "fixing-moment": _arm,
    "section-line": lambda painter, move, points: painter.canvas.line(LINE_PENS[move.role], *points, role=move.role),
}
SEVERAL_POLYGONS = PAINTERS | {"load": _side("external")}  # where there is no one load line
