"""A construction's moves as marks. Each role has its painter."""

from collections.abc import Callable, Mapping
from itertools import pairwise

import shapely

from funicular.boards.steps import Move
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, LEFT, RIGHT, UP, Box, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import SMALL, Runs, amount, point_symbol, symbol, valued, words
from funicular.drawing.labels.spots import around, beside, by_curve, facing
from funicular.drawing.parts.roles import DOTS, LINE_PENS, thing_name
from funicular.drawing.parts.script import MOST_NAMED, MOST_VALUED, Script, sense
from funicular.drawing.parts.spaces import known_by_its_ends
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array
from funicular.render.sheet import SAME_ON_PAPER

REACTION_OFFSET = 9.0
BESIDE_RAY = 1.6
SHORTEST_END_REACTION = 8.0  # a shorter one would be all head and label
STRIP_ARROW = 7.0
SPAN_LANE = 5.5  # between the pole distances of several spans
SECOND_LANE = 8.5
DIGIT = 2  # the room for one more in a subscript
UNNAMED_DOT = 0.55  # as a share of a named one
MANY_CORNERS = 1000
UNSEEN = 0.003  # millimetres by which a line may be moved in simplifying it


def _thinned(points: Array, canvas: Canvas) -> Array:
    """A line with thousands of corners keeps those that show on paper."""
    if len(points) < MANY_CORNERS:
        return points
    fine = UNSEEN * canvas.per_mm / canvas.stretch
    return shapely.get_coordinates(shapely.simplify(shapely.LineString(points), fine, preserve_topology=False))


class Painter:
    """Paints the moves of one diagram."""

    def __init__(self, canvas: Canvas, script: Script, diagram: str) -> None:
        self.canvas = canvas
        self.script = script
        self.staged = [
            (m, at, canvas.along(_thinned(m.points, canvas))) for m, at in script.staged if m.diagram == diagram
        ]
        self.loads = [points for move, _, points in self.staged if move.role == "load"]
        self.sides: dict[int | None, list[list[complex]]] = {}  # of each free body's force polygon
        for move, _, points in (each for each in self.staged if each[0].role in ("load", "cut-load", "held")):
            self.sides.setdefault(move.part, []).append(points)
        self.load_line = Box.around(point for points in self.loads for point in points)
        self.box = Box.around(point for move, _, points in self.staged for point in points[: len(move.placed)])
        self.unit_symbol = script.units.length if diagram == "form" else script.units.force
        inner = [points[-1].real for move, _, points in self.staged if move.role in ("pole", "member-force")]
        middle = (self.load_line.left + self.load_line.right) / 2
        self.away = RIGHT if inner and sum(inner) / len(inner) < middle else LEFT  # from the pole
        self.lettered = any(move.role == "point" for move, _, _ in self.staged)
        self.cramped = self.load_line.width + self.load_line.height < 3 * len(self.loads)  # too short to letter
        self.offset: list[tuple[float, float]] = []  # the heights between which a reaction has been drawn

    def paint(self, own: "Mapping[str, Paint] | None" = None) -> None:
        painters = {**_PAINTERS, **(own or {})}
        canvas = self.canvas
        for move, stages, points in self.staged:
            with (
                canvas.during(*stages),
                canvas.named(thing_name(move, self.script.members), *points[: len(move.placed)]),
            ):
                if move.role in painters:
                    painters[move.role](self, move, points)
                else:
                    canvas.line(LINE_PENS[move.role], *points)


Paint = Callable[[Painter, Move, list[complex]], None]


def has_painter(role: str) -> bool:
    return role in _PAINTERS or role in LINE_PENS


def paint_moves(script: Script, canvas: Canvas, own: Mapping[str, Paint] | None = None) -> None:
    """Paint the moves of the form diagram, with one's `own` painters for further roles."""
    Painter(canvas, script, "form").paint(own)


def name_of(move: Move) -> Runs:
    return symbol(move.name) if move.words is None else words(move.words)


def _colour(painter: Painter, pen: str) -> str:
    return painter.canvas.theme.styles[pen].colour


def _string(painter: Painter, move: Move, points: list[complex]) -> None:
    script = painter.script
    pen = sense(move)
    short = symbol(move.name)
    painter.canvas.line(pen, *points, role="string", index=move.index)
    if not script.names(move.name):
        return
    label = Label(short, _colour(painter, pen), beside(points[0], points[1], script.outside, gap=1.1), rank=3)
    if move.axial is None:
        label = label._replace(size=SMALL)
    elif not script.tabled:
        label = label._replace(runs=valued(move.name, amount(script.units, abs(move.axial), FORCE)), short=short)
    painter.canvas.label(label)


def _trial_number(painter: Painter, index: int, start: complex, end: complex, toward: complex) -> None:
    if not painter.script.tabled:
        spots = beside(start, end, toward, (0.55, 0.7, 0.4, 0.8), 0.6)
        with painter.canvas.named(name := f"{index + 1}′", start, end):
            painter.canvas.label(Label(words(name), "construction", spots, SMALL, rank=6))


def _trial_ray(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line("construction", *points)
    _trial_number(painter, move.index or 0, points[0], points[1], UP if points[0].imag < points[1].imag else DOWN)


def _trial_strings(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line("trial", *points)
    if len(points) != len(painter.script.moves("force", "trial-ray")) + 1:  # a piece cannot be counted along
        return
    for index, (start, end) in enumerate(pairwise(points)):
        _trial_number(painter, index, start, end, painter.script.outside)


def _trial_load(painter: Painter, move: Move, points: list[complex]) -> None:
    symbols.arrow(painter.canvas, points[0], points[1], "trial", 2.2)
    spots = beside(points[0], points[1], painter.away)
    with painter.canvas.during(painter.canvas.stages.first, painter.canvas.stages.first + 2):
        painter.canvas.label(Label(symbol(move.name), "construction", spots, SMALL, rank=6, optional=True))


def _curve(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line(sense(move), *points, role="funicular")


def _other_curve(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line("other", *points)
    toward = DOWN if move.role == "slacker-curve" else UP
    painter.canvas.label(Label(words(move.words or ""), "accent", by_curve(points, 0.66, toward), SMALL))


def _substitute(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line("other", *points, role="substitute")
    if move.words:
        spots = beside(points[0], points[1], DOWN)
        painter.canvas.label(Label(words(move.words), "accent", spots, SMALL, rank=3))


def _closing(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line("closing", *points, role="closing-line")
    if move.name or move.words:
        spots = beside(points[0], points[1], UP, (0.62, 0.38, 0.7, 0.3, 0.85, 0.15, 0.5), 0.7)
        word = move.words is not None
        painter.canvas.label(Label(name_of(move), "construction", spots, SMALL, rank=5, optional=word))


def _corner(painter: Painter, move: Move, points: list[complex]) -> None:
    """A strip's resultant, on its line of action. Its arrow is on the side of the corner away from the curve."""
    canvas = painter.canvas
    corner = points[0]
    canvas.dot(corner, 0.3, "construction", "construction")
    many = len(painter.script.moves("form", "corner")) > MOST_VALUED
    laid_off = next((each for each in painter.script.moves("force", "load") if each.name == move.name), None)
    way = DOWN if laid_off is None else canvas.heading(*(laid_off.points[1] - laid_off.points[0]).tolist())
    side = way if facing(way, painter.script.outside) >= 0 else -way
    near = corner + 0.6 * side
    far = near + side * STRIP_ARROW * canvas.spacing
    symbols.arrow(canvas, near, far, "reaction", 2.0, back=side != way, role="load")
    spots = [*beside(near, far, RIGHT, (0.7, 0.95), 1.2), Spot(far, side, 1.0)]
    canvas.label(Label(symbol(move.name), "external", spots, rank=3, optional=many))


def _intercept(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.shade(points, "accent", 0.16)


def _load(painter: Painter, move: Move, points: list[complex]) -> None:
    canvas = painter.canvas
    tail, tip = points
    if painter.load_line.width == 0 and tip.imag < tail.imag:  # uplift would be lost on top of the other loads
        tail = tail + 2.2 * painter.away
        tip = tip + 2.2 * painter.away
        canvas.line("projector", points[0], tail)
        canvas.line("projector", points[1], tip)
    symbols.arrow(canvas, tail, tip, role="load")
    if painter.script.names(move.name) and not known_by_its_ends(move):
        # Strips and crowded loads can be counted, and a truss's loads are named by the spaces beside them.
        spare = move.strip or painter.lettered or painter.script.tabled
        if abs(tip - tail) > 3 or not (painter.cramped or move.strip):
            spots = beside(tail, tip, painter.away, gap=1.4)
            canvas.label(Label(symbol(move.name), "external", spots, optional=spare))


def _point(painter: Painter, move: Move, points: list[complex]) -> None:
    radius, fill, colour = DOTS[move.role]
    ends = (painter.loads[0][0], painter.loads[-1][-1]) if move.role == "mark" and painter.loads else ()
    with painter.canvas.named("load-line" if ends else "", *ends):
        painter.canvas.dot(points[0], radius * (1 if move.name else UNNAMED_DOT), fill)
    if move.name and not (painter.cramped and move.role == "mark"):
        toward = -painter.away + (UP if move.role == "mark" and move.name[0] == "p" else DOWN) * 0.8
        painter.canvas.label(Label(symbol(move.name), colour, around(points[0], toward, 1.1), rank=4))


def _space_point(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.dot(points[0], 0.3 if painter.cramped else 0.55, "ink")
    if move.name:
        spots = around(points[0], painter.away, 1.5)
        painter.canvas.label(Label(symbol(move.name), "ink", spots, rank=1, optional=painter.cramped))


def _pole(painter: Painter, move: Move, points: list[complex]) -> None:
    radius, fill, colour = DOTS[move.role]
    painter.canvas.dot(points[0], radius, fill, role=move.role)
    toward = RIGHT if points[0].real >= painter.load_line.right else LEFT
    painter.canvas.label(
        Label(point_symbol(move.name), colour, around(points[0], toward, 1.8), rank=1, particular=True)
    )


def _ray(painter: Painter, move: Move, points: list[complex]) -> None:
    thin = move.role == "fan" or painter.script.count > MOST_NAMED
    pen = sense(move) + (" fan" if thin else " ray")
    painter.canvas.line(pen, *points, role="" if move.index is None else "ray", index=move.index)
    if known_by_its_ends(move):
        return
    if move.words or (move.name and (painter.script.names(move.name) or move.index == painter.script.count)):
        toward = UP if points[0].imag < points[1].imag else DOWN
        spots = beside(points[0], points[1], toward, (0.45, 0.35, 0.55, 0.25, 0.65, 0.17, 0.1), 0.7)
        inner = painter.script.tabled and move.index not in (None, 0, painter.script.count)
        size = SMALL if move.axial is None or painter.script.tabled else 3.0
        painter.canvas.label(Label(name_of(move), _colour(painter, sense(move)), spots, size, rank=3, optional=inner))


def _distance(painter: Painter, move: Move, points: list[complex]) -> None:
    canvas = painter.canvas
    level = painter.box.bottom + 8 * canvas.spacing + canvas.lane + SPAN_LANE * (move.index or 0)
    start, end = (complex(point.real, level) for point in points)
    foot = max(
        (point for load in painter.loads for point in load if point.real == start.real),
        key=lambda z: z.imag,
        default=points[0],
    )
    for point, below in ((foot, start), (points[1], end)):
        canvas.line("extension", point + 2j, below + 1.5j)
    pull = amount(painter.script.units, move.axial or abs(move.points[1, 0] - move.points[0, 0]), FORCE)
    canvas.line("dimension", start, end)
    symbols.tick(canvas, start)
    symbols.tick(canvas, end)
    spots = beside(start, end, UP, (0.5,), 0.6)
    under = Spot((start + end) / 2, DOWN, 2.0, 2.4)
    runs = valued(move.name, pull) if canvas.shows("values") else symbol(move.name)
    if len(painter.script.moves("force", "distance")) > 1:  # in its own lane, where it cannot be taken for another's
        spots = [*spots[:1], Spot(start, unit(start - end), 0.5, 2.1), Spot(end, unit(end - start), 2.5, 2.1)]
        under = under._replace(cost=6.0)
    canvas.label(Label(runs, "ink", [*spots, under], rank=1, particular=True))


def offset_reaction(painter: Painter, move: Move, points: list[complex]) -> None:
    """An upright reaction stands beside the load line, and further out where it would lie on another."""
    canvas = painter.canvas
    top, bottom = sorted(point.imag for point in points)
    if bottom - top < SAME_ON_PAPER:
        return
    overlaps = any(min(bottom, b) - max(top, a) > SAME_ON_PAPER for a, b in painter.offset)
    painter.offset.append((top, bottom))
    edge = painter.load_line.right if painter.away == RIGHT else painter.load_line.left
    two_digits = painter.script.count > 9  # in the loads' names
    x = edge + painter.away.real * (REACTION_OFFSET + (SECOND_LANE if overlaps else 0) + (DIGIT if two_digits else 0))
    tail, tip = (complex(x, point.imag) for point in points)
    for point, end in zip(points, (tail, tip), strict=True):
        canvas.line("projector", point + unit(end - point), end + 1.5 * painter.away)
    symbols.arrow(canvas, tail, tip, "reaction", role="reaction")
    canvas.label(Label(name_of(move), "external", beside(tail, tip, painter.away, gap=1.3)))


def _end_reaction(painter: Painter, move: Move, points: list[complex]) -> None:
    """A support's whole force closes the force polygon along an outer ray, and is drawn just outside it."""
    tail, tip = points
    if abs(tip - tail) < SHORTEST_END_REACTION:
        return
    inside = (painter.load_line.centre + (tip if move.index else tail)) / 2
    outward = unit(tip - tail) * 1j
    outward *= 1 if facing((tail + tip) / 2 - inside, outward) >= 0 else -1
    tail += BESIDE_RAY * outward
    tip += BESIDE_RAY * outward
    symbols.arrow(painter.canvas, tail, tip, "reaction", role=move.role, index=move.index)
    painter.canvas.label(Label(name_of(move), "external", beside(tail, tip, outward)[::2], rank=2))


def _resultant(painter: Painter, move: Move, points: list[complex]) -> None:
    """Among parallel forces, the resultant stands beside the load line, which it would hide."""
    canvas = painter.canvas
    tail, tip = points
    corners = [point for load in painter.loads for point in load]
    normal = unit(tip - tail) * 1j
    outward = (tail + tip) / 2 - sum(corners) / len(corners)
    if max(abs(facing(corner - tail, normal)) for corner in corners) < 1.5:
        pole = next((canvas.along(each.points)[0] for each in painter.script.moves("force", "pole")), tail + RIGHT)
        outward = normal * (-REACTION_OFFSET if facing(pole - tail, normal) > 0 else REACTION_OFFSET)
        for point in points:
            canvas.line("projector", point, point + 1.15 * outward)
        tail = tail + outward
        tip = tip + outward
    symbols.arrow(canvas, tail, tip, "resultant", 3.8, role="resultant")
    canvas.label(Label(symbol(move.name), "accent", beside(tail, tip, outward, gap=1.3)))


_PAINTERS: dict[str, Paint] = {
    "string": _string,
    "trial-ray": _trial_ray,
    "trial-string": _trial_strings,
    "trial-load": _trial_load,
    "curve": _curve,
    **dict.fromkeys(("slacker-curve", "tauter-curve"), _other_curve),
    "substitute": _substitute,
    "closing": _closing,
    "corner": _corner,
    "intercept": _intercept,
    "load": _load,
    **dict.fromkeys(("mark", "dividing", "trial-mark"), _point),
    "space-point": _space_point,
    "end-reaction": _end_reaction,
    **dict.fromkeys(("pole", "trial-pole", "other-pole"), _pole),
    **dict.fromkeys(("ray", "fan", "cable-ray"), _ray),
    "distance": _distance,
    "reaction": offset_reaction,
    "resultant": _resultant,
}
