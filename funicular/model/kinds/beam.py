"""The level beam: its statement, its setup and its result."""

from bisect import bisect_left
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, NamedTuple

import numpy as np
from msgspec import Meta

from funicular.geometry import Point, Vector
from funicular.language.text import support_name
from funicular.model import limits
from funicular.model.bodies import GROUND, UPRIGHT, Action, Assembly, Body, Link, holds_at
from funicular.model.carrier import CarrierSetup
from funicular.model.errors import ProblemError
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads import Axle, Load, checked_loads, train
from funicular.model.loads.loading import gather
from funicular.model.problem import Spanning, items, keyword, place_on
from funicular.model.results import Hinge, Peak, Reaction, Reactions, Result
from funicular.model.results.bending import Envelope, Section
from funicular.model.units import Angle, Length, Units
from funicular.model.units.dimensions import ANGLE, LENGTH
from funicular.numerics import Array

LONGEST = 1000  # in spans
SHORTEST_OVERHANG = 1e-7  # in spans; on the longest beam, its end is still a station apart from the support


class BeamSupport(NamedTuple):
    x: float
    kind: str  # "pin", "roller" or "fixed"
    direction: Vector = UPRIGHT  # of a roller's force


class BeamSetup(CarrierSetup, frozen=True, kw_only=True):
    """A checked beam in plain numbers. `left` and `right` are the outer supports, or a cantilever's two ends."""

    supports: tuple[BeamSupport, ...]
    hinges: tuple[float, ...] = ()
    couples: tuple[tuple[float, float], ...] = ()  # each one's x, and its counter-clockwise moment

    def sizes(self) -> tuple[float, float]:
        length, force = super().sizes()
        return length, force + sum(abs(moment) for _, moment in self.couples) / length

    @property
    def simple(self) -> bool:
        """Whether it is on a pin and an upright roller, with no couple."""
        held = [support[1:] for support in self.supports]
        return held == [("pin", UPRIGHT), ("roller", UPRIGHT)] and not self.couples and not self.hinges

    @property
    def upright(self) -> bool:
        """Whether every force on it is, so that one funicular is its moment diagram."""
        return not (self.loading.inclined or self.couples or any(support.direction.x for support in self.supports))

    @property
    def jumps(self) -> set[float]:
        return {*(support.x for support in self.supports), *(x for x, _ in self.couples)}

    def piece_at(self, x: float) -> int:
        """The pieces between the hinges count from the left, and a hinge belongs to the one before it."""
        return bisect_left(self.hinges, x)

    def actions(self) -> list[Action]:
        """A stretch of distributed load acts as two triangles."""
        loading = self.loading
        level = self.left.y
        rows = np.column_stack((loading.x, loading.right, loading.down))[loading.pointed].tolist()
        run = np.diff(loading.x)
        for share, intensity in ((1 / 3, loading.start), (2 / 3, loading.end)):
            rows += np.column_stack((loading.x[:-1] + share * run, 0 * run, intensity * run / 2))[
                intensity != 0
            ].tolist()
        forces = [Action(Point(x, level), Vector(right, -down)) for x, right, down in rows]
        return forces + [Action(Point(x, level), couple=moment) for x, moment in self.couples]

    def assembly(self, actions: Sequence[Action]) -> Assembly:
        """The beam's pieces under those loads. The supports' links come first, and then the hinges'."""
        level = self.left.y
        loads: list[list[Action]] = [[] for _ in range(len(self.hinges) + 1)]
        for action in actions:
            loads[self.piece_at(action.point.x)].append(action)
        links = [
            Link(self.piece_at(x), GROUND, hold, f"R_{support_name(number)}")
            for number, (x, kind, direction) in enumerate(self.supports)
            for hold in holds_at(Point(x, level), kind, direction)
        ]
        for piece, x in enumerate(self.hinges):
            links += [Link(piece + 1, piece, hold, f"G_{piece + 1}") for hold in holds_at(Point(x, level), "pin")]
        return Assembly(tuple(Body(tuple(each)) for each in loads), tuple(links), self.sizes()[0])


class Beam(Spanning, frozen=True, kw_only=True):
    """A level beam on a pin and rollers, from the left; `ends` gives it overhangs.

    `fixed` makes it a cantilever, and `hinges` a Gerber beam. `roller` is the direction of the last support's force.

    >>> from funicular import Load, solve
    >>> beam = Beam(span=10, loads=[Load(x=4, down=5)])
    >>> round(solve(beam).max_moment.value, 9)
    12.0
    >>> round(solve(beam.replace(fixed="left")).supports[0].moment, 9)
    20.0
    """

    kind: ClassVar[str] = "beam"

    ends: Annotated[Sequence[Length], Meta(min_length=2, max_length=2)] | None = None
    loads: Sequence[Load] = ()
    moving: Sequence[Axle] = ()
    fixed: Literal["left", "right"] | None = None
    roller: Angle | None = None
    hinges: Sequence[Length] = ()

    def setup(self) -> BeamSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        points = self._points(units)
        left = points[0]
        right = points[-1]
        stations = np.array(sorted([*(point.x for point in points), *self._overhangs(left, right, units)]))
        hinges = self._hinges(stations, units)
        stations = np.union1d(stations, hinges) if hinges else stations
        couples = self._couples(stations, hinges, units)
        # A load of nothing keeps a couple's place in the list, so that errors count the loads as the file does.
        forces = [load if load.moment is None else Load(w=0) for load in self.loads] if couples else self.loads
        loading = gather(forces, sorted({*stations.tolist(), *(x for x, _ in couples)}), units)
        setup = BeamSetup(
            units=units,
            left=left,
            right=right,
            loading=loading,
            sections=self.sections_in(units, loading.x),
            train=train(self.moving, units),
            supports=self._supports(points, units),
            hinges=hinges,
            couples=couples,
        )
        setup.require_load()
        return setup

    def _points(self, units: Units) -> list[Point]:
        if self.supports is None or len(items(self.supports, "supports")) <= 2 or self.span is not None:
            points = list(self.ends_in(units))
        else:
            limits.at_most(len(self.supports), limits.SPANS + 1, "supports", "supports")
            points = [Point(*units.pair(each, LENGTH, f"supports.{i}")) for i, each in enumerate(self.supports)]
        if any(point.y != points[0].y for point in points):
            raise ProblemError("supports", "a beam is level; give all its supports the same y")
        least = limits.LEAST_DIFFERENCE * max(abs(point.x) for point in points)
        if any(second.x - first.x < least for first, second in pairwise(points)):
            raise ProblemError("supports", "must run from left to right, each clear of the one before")
        return points

    def _overhangs(self, left: Point, right: Point, units: Units) -> list[float]:
        first, last = (left.x, right.x) if self.ends is None else units.pair(self.ends, LENGTH, "ends", "[left, right]")
        near = NEGLIGIBLE * (right.x - left.x)
        if first > left.x + near or last < right.x - near:
            low = units.show(left.x, LENGTH)
            high = units.show(right.x, LENGTH)
            raise ProblemError("ends", f"must reach the supports: from {low} or less to {high} or more")
        if last - first > LONGEST * (right.x - left.x):
            raise ProblemError("ends", "the beam may be at most a thousand times as long as its span")
        shortest = SHORTEST_OVERHANG * (right.x - left.x)
        return [x for x in (first, last) if not left.x - shortest <= x <= right.x + shortest]

    def _hinges(self, stations: Array, units: Units) -> tuple[float, ...]:
        limits.at_most(len(items(self.hinges, "hinges")), limits.SPANS, "hinges", "hinges")
        hinges = sorted(place_on(x, stations, units, f"hinges.{i}") for i, x in enumerate(self.hinges))
        if hinges and np.diff([stations[0], *hinges, stations[-1]]).min() < limits.HINGE_CLEARANCE * np.ptp(stations):
            raise ProblemError("hinges", "must lie apart from each other, and from the beam's ends")
        return tuple(hinges)

    def _couples(self, stations: Array, hinges: Sequence[float], units: Units) -> tuple[tuple[float, float], ...]:
        couples = []
        for index, load in enumerate(checked_loads(self.loads)):
            if load.moment is not None:
                key = f"loads.{index}"
                load.refuse(
                    ("y", "joint", "on", "s", "rolls"), key, "does not belong here; on a beam x places a couple"
                )
                x = place_on(load.x, stations, units, f"{key}.x")
                if x in hinges:
                    raise ProblemError(
                        f"{key}.x", "is at a hinge, which takes no couple; move it onto one of the two pieces"
                    )
                stations = np.union1d(stations, [x])
                couples.append((x, load.couple(units, key)))
        return tuple(couples)

    def _supports(self, points: Sequence[Point], units: Units) -> tuple[BeamSupport, ...]:
        """A fixed beam's other end is free, unless it has hinges that need a support there."""
        supports = [BeamSupport(point.x, "roller") for point in points]
        held = -1 if self.fixed is not None and keyword(self.fixed, ("left", "right"), "fixed") == "right" else 0
        supports[held] = BeamSupport(points[held].x, "pin" if self.fixed is None else "fixed")
        if self.fixed is not None and len(points) == 2 and not self.hinges:
            supports = [supports[held]]
        if self.roller is not None:
            if supports[-1].kind != "roller":
                raise ProblemError("roller", "is for the last support, which here is fixed; remove one of the two keys")
            supports[-1] = supports[-1]._replace(direction=Vector.polar(1.0, units.read(self.roller, ANGLE, "roller")))
        return tuple(supports)


class BeamResult(Result, frozen=True, kw_only=True):
    """A beam's reactions, shear and moments.

    `reactions` are those at the two outer supports; a cantilever has none at its free end.
    """

    reactions: Reactions
    supports: tuple[Reaction, ...]
    hinges: tuple[Hinge, ...] | None = None
    sections: tuple[Section, ...]
    max_moment: Peak
    min_moment: Peak
    envelope: Envelope | None
