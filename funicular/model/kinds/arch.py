"""The arch: its statement, its setup and its result."""

from collections.abc import Callable, Sequence
from typing import ClassVar, Literal

import numpy as np
from msgspec import structs

from funicular.geometry import Line, Point
from funicular.model import limits
from funicular.model.axis import Centreline, CircularAxis, CubicAxis, crossing, height
from funicular.model.carrier import CarrierSetup
from funicular.model.errors import ProblemError
from funicular.model.given import Condition, Given, condition
from funicular.model.kinds.cable import CableSetup, check_hanging, own_weight
from funicular.model.loads import Axle, Load, train
from funicular.model.loads.movable import LoadPlace, Movables, span_loads
from funicular.model.loads.weight import EvenWeight
from funicular.model.problem import Spanning, Statement, items, keyword, place_on, stated, table
from funicular.model.results import Hinge, Node, Part, Peak, Reactions, Result, Rows
from funicular.model.results.bending import Envelope, Influence, Section
from funicular.model.scenery import Deck, deck_level
from funicular.model.units import Intensity, Length, Place, Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array

FLATTEST = 1e-5  # the least rise of an arch, as a share of its span
TALLEST = 100.0
USUAL_RISE = 0.25
STEEPEST = 20.0  # the slope of its chord
LOWEST_HINGE = FLATTEST / 10  # the least height of the third hinge above the chord, as a share of the span

_LEGS = 'an upright leg or an overhang is not an arch, so state it as kind = "frame"'


class Axis(Statement, frozen=True, kw_only=True):
    """The centre line: a `shape` that passes `through` a point, or the corner `points` between the supports.

    Only masonry may be `pointed`: two circular arcs that spring upright, and meet at that point.
    """

    shape: Literal["parabola", "circle", "funicular", "pointed"] | None = None
    through: Place | None = None
    points: Sequence[Place] | None = None


class ArchSetup(CarrierSetup, frozen=True, kw_only=True):
    axis: Centreline | None  # None for a funicular arch, whose axis each method must find
    crown: Point  # the point that the axis was stated to pass through, or its highest corner
    hinges: int
    hinge: float | None
    hinge_stated: bool
    secant: bool
    tie: bool
    weight: float
    thickness: float | None
    condition: Condition | None = None  # of a funicular arch's cable, where a `given` fact fixes its shape
    movables: Movables | None = None
    deck: float | None = None  # its level

    @property
    def exact(self) -> bool:
        return (
            self.hinges == 3
            and not self.weight
            and self.thickness is None
            and self.condition is None
            and self.movables is None
        )

    def sizes(self) -> tuple[float, float]:
        length = self.left.distance(self.crown) + self.crown.distance(self.right)
        return length, super().sizes()[1] + self.weight * length

    def rise_at(self, point: Point) -> float:
        """How far a point is above the chord."""
        return point.y - self.left.y - (self.right.y - self.left.y) * (point.x - self.left.x) / self.span

    def inverted(self) -> CableSetup:
        """The cable that is this funicular arch turned over: mirrored in y = 0, with every force reversed."""
        rise = self.rise_at(self.crown)
        straight = not self.weight and not self.loading.spread
        if straight and self.movables is None and not (self.loading.down[1:-1].any() or self.loading.right[1:-1].any()):
            cause = "a funicular arch takes its shape from the standing loads between its supports, and there are none"
            raise ProblemError("loads", f"{cause}; add one, or give the axis another shape")
        through = Condition("sag", rise, "axis.through", self.crown.x, datum=self.crown.y - rise, overturned=True)
        return CableSetup(
            units=self.units,
            left=Point(self.left.x, -self.left.y),
            right=Point(self.right.x, -self.right.y),
            loading=structs.replace(self.loading, right=-self.loading.right),
            condition=self.condition or through,
            movables=self.movables and self.movables.turned_over(),
            weight=EvenWeight(self.weight) if self.weight else None,
        )

    def check_height(self, rise: float) -> None:
        if rise > TALLEST * self.span:
            cause = f"gives an arch over {TALLEST:g} spans high"
            if self.condition is not None:
                raise ProblemError(self.condition.key, f"{cause}; ask for a flatter one")
            raise ProblemError("axis.through", f"{cause}; choose a point nearer the crown")

    def third_hinge(self, axis: Centreline) -> Point | None:
        if self.hinge is None:
            return None
        hinge = Point(self.hinge, height(axis, np.array([self.hinge])).item())
        if abs(self.rise_at(hinge)) < LOWEST_HINGE * self.span:
            raise ProblemError(
                "axis", "the three hinges lie in one line; move the hinge to where the axis is off the chord"
            )
        return hinge


class Arch(Spanning, frozen=True, kw_only=True):
    """An arch with three hinges, two or none. Only bending deforms it.

    >>> from funicular import Load, solve
    >>> arch = Arch(span=20, axis=Axis(shape="parabola", through=(10, 5)), loads=[Load(w=8)])
    >>> round(solve(arch).horizontal, 9)
    80.0
    """

    kind: ClassVar[str] = "arch"

    axis: Axis | None = None
    hinges: Literal[0, 2, 3] = 3
    hinge: Length | None = None
    inertia: Literal["constant", "secant"] = "constant"
    tie: bool = False
    thickness: Length | None = None
    loads: Sequence[Load] = ()
    weight: Intensity | None = None
    moving: Sequence[Axle] = ()
    given: Given | None = None
    deck: Deck | None = None

    def setup(self) -> ArchSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        left, right = self.ends_in(units)
        if abs(right.y - left.y) > STEEPEST * (right.x - left.x):
            raise ProblemError("supports", f"may differ in level by at most {STEEPEST:g} spans; check their units")
        if self.given is None:
            axis, crown, corners = centreline_of(self.axis, left, right, units)
        else:
            axis, crown, corners = None, self._stand_in_crown(left, right), []
        chord = Line.through(left, right)
        loading, movables, notes = span_loads(
            self.loads, chord, (left.x, *corners, right.x), units, rope=False, side=1, has_axis=axis is not None
        )
        if axis is not None and movables is not None:
            movables = _onto_axis(movables, axis, (left.x, right.x))
            loading = movables.among.gathered()
        hinges = keyword(self.hinges, (3, 2, 0), "hinges")
        if not isinstance(self.tie, bool):
            raise ProblemError("tie", "must be true or false")
        if self.tie and hinges == 0:
            raise ProblemError(
                "tie", "a tied arch stands on a pin and a roller, so it cannot be fixed; set hinges = 2 or 3"
            )
        if hinges != 3 and self.hinge is not None:
            raise ProblemError(
                "hinge", f"an arch with hinges = {hinges} has no third hinge; remove one of the two keys"
            )
        hinge = place_on(crown.x if self.hinge is None else self.hinge, loading.x, units, "hinge")
        if min(hinge - left.x, right.x - hinge) < limits.HINGE_CLEARANCE * (right.x - left.x):
            raise ProblemError("hinge", "is at a support; the third hinge must lie between the supports")
        setup = ArchSetup(
            units=units,
            left=left,
            right=right,
            loading=loading,
            sections=self.sections_in(units, loading.x),
            train=train(self.moving, units),
            axis=axis,
            crown=crown,
            hinges=hinges,
            hinge=hinge if hinges == 3 else None,
            hinge_stated=self.hinge is not None,
            secant=keyword(self.inertia, ("constant", "secant"), "inertia") == "secant",
            tie=self.tie,
            weight=own_weight(self.weight, units),
            thickness=None if self.thickness is None else units.positive(self.thickness, LENGTH, "thickness"),
            condition=None if self.given is None else condition(self.given, left, right, loading.x, units, True),
            movables=movables,
            deck=deck_level(self.deck, units),
            notes=notes,
        )
        if movables is None:
            setup.require_load()
        if self.given is not None:
            check_hanging(setup.inverted(), by_span=self.supports is None)
        return setup

    def _stand_in_crown(self, left: Point, right: Point) -> Point:
        axis = table(self.axis or Axis(), Axis, "axis")
        if axis.shape != "funicular":
            raise ProblemError("given", 'fixes the shape of an arch with axis = { shape = "funicular" }; give that')
        if others := stated(axis, ("through", "points")):
            raise ProblemError(f"axis.{others[0]}", "cannot stand beside given, for one fact fixes the shape; keep one")
        return Point((left.x + right.x) / 2, (left.y + right.y) / 2 + USUAL_RISE * (right.x - left.x))


def _onto_axis(movables: Movables, axis: Centreline, ends: tuple[float, float]) -> Movables:
    """A line of action that cuts the axis more than once acts at the cut nearest to its stated point."""
    places = []
    near = limits.NEGLIGIBLE * (ends[1] - ends[0])
    for load, line in zip(movables.loads, movables.lines, strict=True):
        x: float | None = line.point.x
        # A line that only touches the axis, as a level one does at the crown, has no cut to be found.
        if not ends[0] <= line.point.x <= ends[1] or abs(height(axis, np.array([x])).item() - line.point.y) > near:
            x = crossing(axis, line, ends)
        if x is None:
            cause = "has a line of action that misses the arch; check its x, y and angle, or place it by x alone"
            raise ProblemError(f"loads.{load.number}", cause)
        places.append(x)
    return movables.at(np.array(places))


def centreline_of(
    axis: Axis | None, left: Point, right: Point, units: Units
) -> tuple[Centreline | None, Point, list[float]]:
    if axis is None or not stated(table(axis, Axis, "axis"), ("through", "points")):
        example = '{ shape = "parabola", through = [20, 8] } or { points = [[2, 4], [8, 6]] }'
        if axis is not None and axis.shape == "funicular":
            example = "through = [20, 8]; or else a fact beside the axis, such as given = { rise = 8 }"
        raise ProblemError("axis", f"needs a point of the arch: {example}")
    if axis.points is not None:
        if others := stated(axis, ("shape", "through")):
            raise ProblemError(f"axis.{others[0]}", "cannot stand beside points; give a shape or its corners, not both")
        limits.at_most(len(items(axis.points, "axis.points")), limits.AXIS_POINTS, "axis.points", "corners")
        corners = [Point(*units.pair(each, LENGTH, f"axis.points.{i}")) for i, each in enumerate(axis.points)]
        corners = [corner for corner in corners if corner not in (left, right)]  # the supports may be listed too
        x, y = _checked_outline([left, *corners, right], "axis.points")
        slopes = np.diff(y) / np.diff(x)
        straight = np.zeros(len(slopes))
        polygon = CubicAxis(x, np.stack((y[:-1], slopes, straight, straight)), tuple(x[1:-1].tolist()))
        return polygon, max(corners, key=lambda corner: corner.y), list(polygon.corners)
    shape = keyword(axis.shape, ("parabola", "circle", "funicular"), "axis.shape")
    crown = Point(*units.pair(axis.through, LENGTH, "axis.through"))
    _checked_outline([left, crown, right], "axis.through")
    return _SHAPES[str(shape)](left, crown, right), crown, []


def _checked_outline(points: list[Point], key: str) -> tuple[Array, Array]:
    x, y = np.array([(point.x, point.y) for point in points]).T
    span = x[-1] - x[0]
    if (x[1:] - x[:-1]).min() < limits.LEAST_DIFFERENCE * span:
        raise ProblemError(key, f"x must increase from support to support; {_LEGS}")
    rise = np.abs(y - y[0] - (y[-1] - y[0]) * (x - x[0]) / span).max()
    if rise < FLATTEST * span:
        raise ProblemError(key, "is in one line with the supports, so the arch has no rise; move it off the chord")
    if rise > TALLEST * span:
        raise ProblemError(key, f"rises more than {TALLEST:g} times the span; check its unit")
    return x, y


def _parabola(left: Point, crown: Point, right: Point) -> CubicAxis:
    first = (crown.y - left.y) / (crown.x - left.x)
    second = (right.y - crown.y) / (right.x - crown.x)
    bend = (second - first) / (right.x - left.x)
    if abs(bend) * (right.x - left.x) > 4 * TALLEST:
        raise ProblemError(
            "axis.through", f"gives a parabola over {TALLEST:g} spans high; choose a point nearer the crown"
        )
    terms = np.array([[left.y], [first - bend * (crown.x - left.x)], [bend], [0.0]])
    return CubicAxis(np.array([left.x, right.x]), terms, ())


def _circle(left: Point, crown: Point, right: Point) -> CircularAxis:
    circle = CircularAxis.through(left, crown, right)
    if circle.overhangs:
        cause = "the circle through this point overhangs a support"
        raise ProblemError("axis.through", f"{cause}; lower it, to a semicircle at most where the supports are level")
    return circle


_SHAPES: dict[str, Callable[[Point, Point, Point], Centreline | None]] = {
    "parabola": _parabola,
    "circle": _circle,
    "funicular": lambda *_: None,
}


class ThrustLine(Part, frozen=True):
    """Whether the thrust stays within the ring and its middle third, and the first x where it does not."""

    nullable: ClassVar[tuple[str, ...]] = ("leaves_ring", "leaves_middle_third")

    in_ring: bool
    in_middle_third: bool
    leaves_ring: float | None
    leaves_middle_third: float | None


class ArchResult(Result, frozen=True, kw_only=True):
    horizontal: float
    reactions: Reactions
    tie: float | None
    hinge: Hinge | None
    sections: tuple[Section, ...]
    max_moment: Peak
    min_moment: Peak
    thrust_line: ThrustLine | None
    envelope: Envelope | None
    influence: Influence | None
    rise: float | None = None  # these three belong to a funicular arch
    max_force: float | None = None
    nodes: Rows[Node] | None = None
    places: tuple[LoadPlace, ...] | None = None
