"""Point loads whose x is part of the answer: on a line of action, tied to a rope, or on a free pulley."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from funicular.geometry import Line, Point, Tolerance, Vector
from funicular.language.messages import Wording, advising, message
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.loads import Load, checked_loads
from funicular.model.loads.loading import Collected, Loading, collect
from funicular.model.results import Part
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array

ALONG_THE_CHORD = Tolerance(angular=limits.LEAST_DIFFERENCE)

_SOLVED_BY_X = message("An inclined load without $y$ keeps its $x$, wherever that puts its line of action.")
KEEPS_ITS_X = advising(
    message(
        "An inclined load without $y$ keeps its $x$, wherever that puts its line of action; "
        "add {key} to fix the line instead.",
        key="y",
    ),
    _SOLVED_BY_X,
)


class MovableLoad(NamedTuple):
    """A load that finds its own place on a cable.

    It has a `line` of action, or is tied at a `distance`; with neither, it rolls.
    """

    number: int  # among the problem's loads
    row: int  # among the point loads
    line: Line | None = None  # whose direction is the force
    distance: float | None = None
    stated: bool = True  # false for an upright load that was placed by x, and only keeps its turn among lines

    @property
    def rolls(self) -> bool:
        return self.line is None and self.distance is None


class LoadPlace(Part, frozen=True):
    """Where a load that finds its own place has come to be. `load` counts the problem's loads from 0."""

    load: int
    x: float
    y: float


class Movables(Struct, frozen=True):
    """Those on lines come first, in the order in which they cut the chord; then the knots, from the left."""

    loads: tuple[MovableLoad, ...]
    among: Collected  # all the loads, with these at their present x

    @property
    def x(self) -> Array:
        return self.among.points[[load.row for load in self.loads], 0]

    @property
    def lines(self) -> list[Line]:
        return [load.line for load in self.loads if load.line is not None]

    @property
    def on_a_rope(self) -> bool:
        return any(load.line is None for load in self.loads)

    def at(self, x: Array) -> "Movables":
        points = self.among.points.copy()
        points[[load.row for load in self.loads], 0] = x
        return Movables(self.loads, structs.replace(self.among, points=points))

    def gaps(self) -> list[tuple[float, MovableLoad, MovableLoad]]:
        """The run between each two that must keep their order."""
        x = self.x.tolist()
        pairs = zip(x, x[1:], self.loads, self.loads[1:], strict=False)
        return [(b - a, first, second) for a, b, first, second in pairs if _alike(first, second)]

    def turned_over(self) -> "Movables":
        """Mirrored in y = 0, with every force reversed."""

        def mirrored(line: Line | None) -> Line | None:
            return line and Line(Point(line.point.x, -line.point.y), Vector(-line.direction.x, line.direction.y))

        among = structs.replace(self.among, points=self.among.points * [1.0, -1.0, 1.0])
        return Movables(tuple(load._replace(line=mirrored(load.line)) for load in self.loads), among)


def _alike(first: MovableLoad, second: MovableLoad) -> bool:
    return (first.line is None, first.distance is None) == (second.line is None, second.distance is None)


class SpanLoads(NamedTuple):
    """Until the movable loads have been placed, the loading has them at mid-span."""

    loading: Loading
    movables: Movables | None
    notes: tuple[Wording, ...]


def span_loads(
    loads: Sequence[Load],
    chord: Line,
    fixed: Sequence[float],
    units: Units,
    rope: bool,
    side: float = -1.0,
    has_axis: bool = False,
) -> SpanLoads:
    """`side` is -1 where the structure hangs below its chord, and 1 where it stands above."""
    if all(load.y is load.s is load.rolls is None for load in checked_loads(loads)):
        loading = collect(loads, fixed, units).gathered()
        return SpanLoads(loading, None, _notes(loading.right[1:-1].any()))
    middle = (fixed[0] + fixed[-1]) / 2
    points = [(index, load) for index, load in enumerate(loads) if load.w is None and load.pressure is None]
    found = [_movable(load, index, row, units, rope) for row, (index, load) in enumerate(points)]
    for row, each in enumerate(found):
        if each and each.line and (x := _support_on(each.line, chord, fixed, has_axis)) is not None:
            points[row] = each.number, loads[each.number].replace(x=x)
            found[row] = None
    if all(each is None or (each.line is not None and not each.line.direction.x) for each in found):
        found = [None] * len(found)  # an upright line of action is an x
    by_x = list(loads)
    for (index, load), each in zip(points, found, strict=True):
        by_x[index] = load.replace(x=load.x if each is None else middle, y=None, s=None, rolls=None)
    among = collect(by_x, fixed, units)
    movable = [each for each in found if each is not None]
    inner = [
        (index, row, among.points[row].tolist())
        for row, (index, _) in enumerate(points)
        if found[row] is None and fixed[0] < among.points[row, 0] < fixed[-1]
    ]
    notes = _notes(any(right for _, _, (_, right, _) in inner))
    if not movable:
        return SpanLoads(among.gathered(), None, notes)
    if all(each.line is not None for each in movable):
        movable += [
            MovableLoad(index, row, Line(Point(x, _level(chord, x)), Vector(0.0, -down)), stated=False)
            for index, row, (x, right, down) in inner
            if down and not right
        ]
    limits.at_most(len(movable), limits.MOVABLE_LOADS, "loads", "point loads among ones that find their own place")
    return SpanLoads(among.gathered(), Movables(_in_order(movable, chord, side), among), notes)


def _support_on(line: Line, chord: Line, fixed: Sequence[float], has_axis: bool) -> float | None:
    """The x of the support into whose reaction a force goes straight, if there is one.

    A funicular meets a line through its support there. An axis may cut that line again, nearer to the stated point.
    """
    near = limits.SAME_PLACE * (fixed[-1] - fixed[0])
    for x in (fixed[0], fixed[-1]):
        support = Point(x, _level(chord, x))
        meets_it_there = not line.direction.x or not (has_axis or line.is_parallel(chord, ALONG_THE_CHORD))
        if support.distance(line.point) <= near or (meets_it_there and abs(line.offset(support)) <= near):
            return x
    return None


def _notes(inclined_by_x: bool | np.bool_) -> tuple[Wording, ...]:
    return (KEEPS_ITS_X,) if inclined_by_x else ()


def _level(chord: Line, x: float) -> float:
    return chord.meet(Line.vertical(x)).y


def _movable(load: Load, index: int, row: int, units: Units, rope: bool) -> MovableLoad | None:
    key = f"loads.{index}"
    if load.rolls not in (None, True, False):
        raise ProblemError(f"{key}.rolls", "must be true or false")
    if load.y is None and load.s is None and not load.rolls:
        return None
    right, down = load.components(units, key)
    if right == down == 0:
        raise ProblemError(key, "is zero, so it finds no place; give it a size, or place it by x alone")
    if load.s is None and not load.rolls:
        point = Point(units.read(load.x, LENGTH, f"{key}.x"), units.read(load.y, LENGTH, f"{key}.y"))
        return MovableLoad(index, row, Line(point, Vector(right, -down)))
    if not rope:
        load.refuse(("s", "rolls"), key, "belongs to a load on a cable; on an arch, give x, or x and y")
    if load.rolls:
        load.refuse(("x", "y", "s"), key, "cannot stand beside rolls, for a pulley finds its own place; remove one")
        return MovableLoad(index, row)
    load.refuse(("x", "y"), key, "cannot stand beside s, for a tied load goes where the rope does; remove one")
    return MovableLoad(index, row, distance=units.positive(load.s, LENGTH, f"{key}.s"))


def _in_order(loads: list[MovableLoad], chord: Line, side: float) -> tuple[MovableLoad, ...]:
    pulleys = [load for load in loads if load.rolls]
    if len(pulleys) > 1:
        cause = f"would run together with the pulley of loads.{pulleys[0].number}; add the two loads on one pulley"
        raise ProblemError(f"loads.{pulleys[1].number}.rolls", cause)

    def turn(load: MovableLoad) -> tuple[float, float]:
        """Lines through one point of the chord are met in the order in which they spread out from it."""
        assert load.line is not None
        if load.line.is_parallel(chord, ALONG_THE_CHORD):
            return load.line.point.x, 0.0  # it cuts the chord nowhere, so its stated point gives its turn
        share = (load.line.meet(chord).x - chord.point.x) / chord.direction.x
        spread = side * load.line.direction.x / chord.direction.cross(load.line.direction)
        return chord.point.x + chord.direction.x * round(share / limits.NEGLIGIBLE) * limits.NEGLIGIBLE, spread

    lines = sorted((load for load in loads if load.line is not None), key=turn)
    knots = sorted((load for load in loads if load.distance is not None), key=lambda load: load.distance or 0.0)
    return (*lines, *knots, *pulleys)
