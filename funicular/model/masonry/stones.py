"""What each stone weighs and carries. Points and forces are complex numbers, x + iy."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from funicular.geometry import Vector
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.loads import Load, checked_loads
from funicular.model.loads.loading import gather
from funicular.model.masonry.ring import Face, PierShape, Ring, on_pier
from funicular.model.problem import check_text, off_the_span
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, LENGTH
from funicular.numerics import Array, Complex, Indices

MOST_LOADS = 1000


class PointOnRing(NamedTuple):
    x: float
    y: float | None  # with it, the load keeps its line of action
    force: complex
    name: str | None


class SpreadOnRing(NamedTuple):
    """Downward on the horizontal length or, with a `direction`, that way on the extrados's own length."""

    edges: Array
    start: Array
    end: Array
    direction: complex | None


class Carried(NamedTuple):
    """The loads on the blocks of a ring. For each block: a force, and its moment about the point `about`."""

    forces: Complex
    moments: Array

    def plus(self, other: "Carried") -> "Carried":
        return Carried(self.forces + other.forces, self.moments + other.moments)

    def padded(self, before: int, after: int) -> "Carried":
        return Carried(np.pad(self.forces, (before, after)), np.pad(self.moments, (before, after)))


class Stones(Struct, frozen=True):
    ring: Ring  # with its piers
    arch: slice  # of its blocks, those that are not piers
    about: complex
    weights: Array
    centroids: Complex
    fill: Carried
    live: Carried  # the problem's `loads`
    places: tuple[complex, ...]  # where each point load rests

    @property
    def dead(self) -> Carried:
        return self.fill.plus(
            Carried(np.asarray(-1j * self.weights), -(self.centroids - self.about).real * self.weights)
        )

    @property
    def size(self) -> float:
        return float(np.abs(np.append(self.ring.intrados.ends, self.ring.extrados.ends) - self.about).max())

    @property
    def load(self) -> float:
        return float(np.abs(self.dead.forces).sum() + np.abs(self.live.forces).sum())


class MasonryLoads(Struct, frozen=True):
    """All that is stated of what a ring weighs and carries, whatever its thickness."""

    unit_weight: float  # per unit of area, in the plane
    fill_level: float = 0.0
    fill_weight: float = 0.0  # likewise
    points: tuple[PointOnRing, ...] = ()
    spreads: tuple[SpreadOnRing, ...] = ()

    def stones(self, arch: Ring, piers: Sequence[PierShape | None] = (None, None)) -> Stones:
        ring = arch
        inner, outer = (face.ends for face in arch)
        if piers[0] is not None:
            ring = on_pier(inner[0], outer[0], piers[0], -1).then(ring)
        if piers[1] is not None:
            ring = ring.then(Ring(*(face.turned_round() for face in on_pier(inner[-1], outer[-1], piers[1], 1))))
        before, after = (pier.courses if pier else 0 for pier in piers)
        about = complex(inner[0] + outer[0]) / 2
        areas, centroids = ring.areas_and_centroids()
        top = _Top(arch.extrados, about)
        live = Carried(np.zeros(arch.blocks, dtype=complex), np.zeros(arch.blocks))
        places = [top.place_of(load) for load in self.points]
        for (place, block), load in zip(places, self.points, strict=True):
            live.forces[block] += load.force
            live.moments[block] += ((place - about).conjugate() * load.force).imag
        for spread in self.spreads:
            live = live.plus(top.under(spread))
        return Stones(
            ring,
            slice(before, before + arch.blocks),
            about,
            areas * self.unit_weight,
            centroids,
            top.filled(self.fill_level, self.fill_weight).padded(before, after),
            live.padded(before, after),
            tuple(place for place, _ in places),
        )


class _Top:
    """The extrados as it is seen from above."""

    def __init__(self, face: Face, about: complex) -> None:
        self.face = face
        self.about = about
        x = face.points.real
        self.x: Array = np.maximum.accumulate(np.where(np.arange(len(x)) < x.argmin(), x.min(), x))

    def _block(self, sides: np.typing.NDArray[np.intp]) -> Indices:
        return (self.face.joints.searchsorted(sides, "right") - 1).clip(0, len(self.face.joints) - 2)

    def _side_at(self, x: Array) -> Indices:
        """At a joint, that of the block on the left."""
        near = limits.NEGLIGIBLE * np.ptp(self.x)
        return np.asarray(self.x.searchsorted(np.maximum(x - near, self.x[0] + near)) - 1).clip(0, len(self.x) - 2)

    def place_of(self, load: PointOnRing) -> tuple[complex, int]:
        """A line of action that misses the extrados rests on the point that is nearest to it."""
        points = self.face.points
        if load.y is None or not load.force.real:
            side = self._side_at(np.array([load.x]))
            return complex(load.x, np.interp(load.x, self.x, points.imag)), self._block(side).item()
        stated = complex(load.x, load.y)
        along = (points - stated) / load.force
        (sides,) = (along.imag[:-1] * along.imag[1:] <= 0).nonzero()
        if not len(sides):
            nearest = np.abs(along.imag).argmin()
            return stated + along.real[nearest] * load.force, self._block(np.array([nearest])).item()
        gaps = along.imag[sides] - along.imag[sides + 1]
        reaches = along.real[sides] + np.diff(along.real)[sides] * along.imag[sides] / np.where(gaps, gaps, 1.0)
        nearest = np.abs(reaches).argmin()
        return stated + reaches[nearest] * load.force, self._block(sides[[nearest]]).item()

    def _gathered(self, sides: np.typing.NDArray[np.intp], places: Complex, forces: Complex) -> Carried:
        blocks = self._block(sides)
        count = len(self.face.joints) - 1
        moments = ((places - self.about).conjugate() * forces).imag
        fx, fy, turning = (np.bincount(blocks, each, count) for each in (forces.real, forces.imag, moments))
        return Carried(fx + 1j * fy, turning.astype(float))

    def _triangles(
        self, sides: np.typing.NDArray[np.intp], start: Complex, end: Complex, first: Complex, last: Complex
    ) -> Carried:
        """Loads that run straight from a `first` to a `last` value, each given as if it held all along its piece."""
        places = np.append(start + (end - start) / 3, end - (end - start) / 3)
        return self._gathered(np.append(sides, sides), places, np.append(first, last) / 2)

    def filled(self, level: float, weight: float) -> Carried:
        y = self.face.points.imag
        if not weight:
            return Carried(np.zeros(len(self.face.joints) - 1, dtype=complex), np.zeros(len(self.face.joints) - 1))
        depth = level - y
        # Only the part of each side that is below the level counts.
        with np.errstate(all="ignore"):
            crossing = np.nan_to_num(depth[:-1] / (depth[:-1] - depth[1:])).clip(0, 1)
        runs = np.diff(self.x)
        start = self.x[:-1] + runs * np.where(depth[:-1] < 0, crossing, 0.0)
        end = self.x[:-1] + runs * np.where(depth[1:] < 0, crossing, 1.0)
        first, last = (-1j * weight * each.clip(0) * (end - start) for each in (depth[:-1], depth[1:]))
        return self._triangles(np.arange(len(runs)), start.astype(complex), end.astype(complex), first, last)

    def under(self, spread: SpreadOnRing) -> Carried:
        inside = self.x[(self.x > spread.edges[0]) & (self.x < spread.edges[-1])]
        x = np.union1d(spread.edges, inside)
        middles = (x[1:] + x[:-1]) / 2
        piece = spread.edges.searchsorted(middles) - 1
        rates = (spread.end - spread.start)[piece] / np.diff(spread.edges)[piece]
        points = x + 1j * np.interp(x, self.x, self.face.points.imag)
        per_unit = -1j * np.diff(x) if spread.direction is None else spread.direction * np.abs(np.diff(points))
        first, last = (
            (spread.start[piece] + rates * (each - spread.edges[piece])) * per_unit for each in (x[:-1], x[1:])
        )
        sides = (self.x.searchsorted(middles) - 1).clip(0, len(self.x) - 2)
        return self._triangles(sides, points[:-1], points[1:], first, last)


def loads_on(
    loads: Sequence[Load], extrados: Face, units: Units
) -> tuple[tuple[PointOnRing, ...], tuple[SpreadOnRing, ...]]:
    limits.at_most(len(checked_loads(loads)), MOST_LOADS, "loads", "loads")
    ends = float(extrados.points.real.min()), float(extrados.points.real.max())
    points = []
    spreads = []
    for number, load in enumerate(loads):
        key = f"loads.{number}"
        load.refuse(
            ("joint", "on", "s", "rolls", "moment", "pressure"), key, "does not belong on masonry; place a load by x"
        )
        check_text(load.name or "", f"{key}.name")
        if load.w is None:
            points.append(_point(load, extrados, ends, units, key))
            continue
        way = None if load.angle is None else complex(*Vector.polar(1.0, units.read(load.angle, ANGLE, f"{key}.angle")))
        try:
            (profile,) = gather([load.replace(angle=None)], ends, units).profiles
        except ProblemError as error:
            raise ProblemError(error.key.replace("loads.0", key), error.cause) from None
        kept = np.diff(profile.edges) > 0
        edges = np.append(profile.edges[:-1][kept], profile.edges[-1])
        spreads.append(SpreadOnRing(edges, profile.start[kept], profile.end[kept], way))
    return tuple(points), tuple(spreads)


def _point(load: Load, extrados: Face, ends: tuple[float, float], units: Units, key: str) -> PointOnRing:
    right, down = load.components(units, key)
    x = units.read(load.x, LENGTH, f"{key}.x")
    y = None if load.y is None else units.read(load.y, LENGTH, f"{key}.y")
    if y is not None and right:
        sides = ((extrados.points - complex(x, y)) / complex(right, -down)).imag
        if sides.min() > 0 or sides.max() < 0:
            raise ProblemError(key, "has a line of action that misses the extrados; check its x, y and angle")
    elif (
        not ends[0] - limits.NEGLIGIBLE * (ends[1] - ends[0]) <= x <= ends[1] + limits.NEGLIGIBLE * (ends[1] - ends[0])
    ):
        raise off_the_span(x, *ends, units, f"{key}.x")
    return PointOnRing(x, y, complex(right, -down), load.name)
