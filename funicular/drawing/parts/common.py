"""What the sheets of different structures share: the force diagram, the reactions, and the line of results."""

import math
from collections.abc import Callable, Mapping, Sequence
from functools import partial

import numpy as np

from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, GIVEN, LEFT, UP, Canvas, Label, Spot
from funicular.drawing.ink.lettering import SMALL, amount, point_words, symbol, valued, words
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.options import REACTIONS
from funicular.drawing.parts import ruled
from funicular.drawing.parts.moves import Paint, Painter, paint_moves
from funicular.drawing.parts.script import Script
from funicular.drawing.subject import Diagram, Fact
from funicular.geometry import Point, Vector
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Number, Wording, message
from funicular.language.text import DIGITS
from funicular.model.problem import Setup
from funicular.model.results import Peak, Reactions
from funicular.model.results.bending import Bent, Envelope
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT, Dimension
from funicular.numerics import Array

FORM_BORDER = 14 + 14j
CLEAR_OF_SUPPORT = 5.8  # from a support's point to a reaction that stands beyond its symbol
USUAL_RAYS = 9  # a force diagram with more deserves more room
USUAL_POLYGONS = 1.4  # likewise, of free bodies
MOST_DETAIL = 1.5


def array_of(*points: Point | tuple[float, float]) -> Array:
    return np.array([tuple(point) for point in points], dtype=float)


def diagrams(
    script: Script,
    structure: Callable[[Canvas], None] | None = None,
    *reach: Array,
    painters: Mapping[str, Paint] | None = None,
    border: complex = FORM_BORDER,
) -> tuple[Diagram, Diagram | None]:
    """The form diagram and the force diagram of a board's moves, with `painters` for any roles of one's own.

    `structure` paints the form diagram, if that has more than the moves: it calls `paint_moves`, and adds the rest.
    `reach` has the points that it draws to scale beyond the moves, and `border` is a `Diagram`'s.
    """
    painters = {**ruled.PAINTERS, "applied": ruled.applied(script.units.force), **(painters or {})}
    placed = [*(move.placed for move in script.moves("form")), *reach]
    points = np.vstack(placed) if placed else np.zeros((1, 2))
    paint = structure or partial(paint_moves, script, own=painters)
    return Diagram(points, paint, border, to_scale=bool(np.ptp(points, axis=0).any())), _force_diagram(script, painters)


def _force_diagram(script: Script, own: Mapping[str, Paint]) -> Diagram | None:
    if not script.moves("force"):
        return None
    # A board of one's own may begin anywhere, or with something given.
    starts_at_origin = not script.points("force").any(axis=1).all() and all(
        at.first != GIVEN for move, at in script.staged if move.diagram == "force"
    )

    def paint(canvas: Canvas) -> None:
        Painter(canvas, script, "force").paint(own)
        if not starts_at_origin:
            return
        with canvas.during(GIVEN, GIVEN):  # an exercise that starts here will lie under its solution
            symbols.cross(canvas, 0j)
            # Translators: names the point at which a student is to begin the load line
            canvas.label(Label(words(message("start")), "construction", around(0j, LEFT + DOWN), SMALL, optional=True))

    rays = len(script.moves("force", "ray", "member-force")) / USUAL_RAYS
    polygons = len({move.part for move in script.moves("force", "held")}) / USUAL_POLYGONS
    return Diagram(script.points("force"), paint, 14 + 10j, detail=min(max(rays, polygons, 1), MOST_DETAIL))


def reaction(
    canvas: Canvas, point: complex, force: Vector, name: str, outward: complex, gap: float = 1.0, length: float = 12.5
) -> None:
    """A reaction's arrow, on the `outward` side of its support."""
    if not canvas.shows(REACTIONS):
        return
    way = canvas.heading(*force)
    side = way if facing(way, outward) >= 0 else -way
    near = point + side * gap
    far = point + side * (gap + length * canvas.spacing)
    spots = [*beside(near, far, complex(outward.real, 0.3), (0.7, 0.9, 0.5), 1.4), Spot(far, side, 2.0)]
    if canvas.spacing < 1:  # where there may be no width to spare beside it
        spots.append(Spot(far - outward.real * 1.5, DOWN if side.imag > 0 else UP, 2.5))
    with canvas.named(name, near, far):
        symbols.arrow(canvas, near, far, back=side != way, role="reaction")
        canvas.label(Label(symbol(name), "external", spots))


def name_support(canvas: Canvas, point: complex, name: str, outward: complex) -> None:
    """Beside its symbol, on the side away from the span."""
    spots = [Spot(point + 2.2j, outward, -1, 4.2), *around(point, outward, 2.5)]
    with canvas.named(name, point):
        canvas.label(Label(point_words(name), "ink", spots, rank=0))


def remark(canvas: Canvas, spots: Sequence[Spot], text: Wording, colour: str = "construction") -> None:
    """A word that helps where there is room for it."""
    canvas.label(Label(words(text), colour, spots, SMALL, rank=5, optional=True))


class Facts:
    """A problem's values in words, with mere rounding shown as 0."""

    def __init__(self, setup: Setup) -> None:
        length, force = setup.sizes()
        self.units = setup.units
        self.scales = {LENGTH: length, FORCE: force, MOMENT: length * force}

    def matters(self, value: float, dimension: Dimension = FORCE) -> bool:
        return not FINE.negligible(value, self.scales[dimension])

    def show(self, value: float, dimension: Dimension) -> Number:
        return amount(self.units, value, dimension, self.scales.get(dimension, 0.0))

    def rounded(self, place: float) -> float:
        """A coordinate that was worked out, to no more decimals than the structure's size has."""
        return round(place, DIGITS - 1 - math.floor(math.log10(self.scales[LENGTH])))

    def place(self, x: float) -> Number:
        return self.show(self.rounded(x), LENGTH)

    def of(self, name: str, value: float, dimension: Dimension = FORCE, colour: str = "ink") -> Fact:
        return Fact(valued(name, self.show(value, dimension)), colour)

    def upward(self, reactions: Reactions) -> list[Fact]:
        ends = (("V_A", reactions.left), ("V_B", reactions.right))
        return [self.of(name, held.fy, FORCE, "external") for name, held in ends]

    def peak(self, peak: Peak) -> Wording:
        return message("{value} at $x$ = {x}", value=self.show(peak.value, MOMENT), x=self.place(peak.x))

    def bending(self, standing: list[Fact], result: Bent) -> list[Fact]:
        """The facts under the standing loads, then the extreme moments. With moving loads, each set has its line."""
        if result.envelope is None:
            return [*standing, *self._peaks(result)]
        moving = [
            Fact(words(message("With the moving loads:")), "construction", opens=True),
            *self._peaks(result.envelope),
        ]
        pulls = (("H_max", result.envelope.max_horizontal, "ink"), ("T_max", result.envelope.max_tension, "tension"))
        moving += [self.of(name, pull.value, FORCE, colour) for name, pull, colour in pulls if pull is not None]
        return (
            [Fact(words(message("Standing loads alone:")), "construction"), *standing, *moving] if standing else moving
        )

    def _peaks(self, worst: Bent | Envelope) -> list[Fact]:
        named = (("M_max", worst.max_moment), ("M_min", worst.min_moment))
        facts = [Fact(valued(name, self.peak(peak))) for name, peak in named if self.matters(peak.value, MOMENT)]
        return facts or [Fact(words(message("no bending")))]

    def horizontal(self, at_a: float, gain: float) -> list[Fact]:
        """H or, where sideways loads change it, its value at each end."""
        return [self.of("H_A", at_a), self.of("H_B", at_a + gain)] if self.matters(gain) else [self.of("H", at_a)]
