"""An arch's axis, worked out from the keys that state it."""

import math
from typing import Protocol

import numpy as np

from funicular.numerics import Array
from funicular.solver.stated.loads import Pair

PIECES = 32
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(4)


class StatedAxis(Protocol):
    def cuts(self) -> Array:
        """The x of its corners, and of enough places that it hardly turns between two."""

    def height(self, x: Array) -> Array: ...

    def angle(self, x: Array, near: Array) -> Array:
        """In radians, on the side of any corner that `near` is on."""

    def slices(self, edges: Array) -> tuple[Array, Array]:
        """For Gauss's rule along it, with a row between each two edges: the x of each slice, and its length."""


def _gauss(edges: Array) -> tuple[Array, Array]:
    half = np.diff(edges)[:, None] / 2
    return edges[:-1, None] + half * (1 + _NODES), half * _WEIGHTS


class PolygonalAxis:
    def __init__(self, points: list[Pair]) -> None:
        self.x, self.y = np.array(sorted(set(points))).T

    def cuts(self) -> Array:
        return np.asarray(self.x)

    def height(self, x: Array) -> Array:
        return np.asarray(np.interp(x, self.x, self.y))

    def angle(self, x: Array, near: Array) -> Array:
        return np.asarray(np.arctan2(np.diff(self.y), np.diff(self.x))[self.x[1:-1].searchsorted(near)])

    def slices(self, edges: Array) -> tuple[Array, Array]:
        x, widths = _gauss(edges)
        return x, widths / np.cos(self.angle(x, x))


class Parabola:
    def __init__(self, left: Pair, through: Pair, right: Pair) -> None:
        self.left = left
        self.span = right[0] - left[0]
        self.gradient = (right[1] - left[1]) / self.span
        run = through[0] - left[0]
        self.bow = (through[1] - left[1] - self.gradient * run) / (run * (self.span - run))

    def _slope(self, x: Array) -> Array:
        return self.gradient + self.bow * (self.span - 2 * (x - self.left[0]))

    def cuts(self) -> Array:
        ends = np.arcsinh(self._slope(self.left[0] + np.array([0.0, self.span])))
        slopes = np.sinh(np.linspace(ends[0], ends[1], PIECES + 1)[1:-1])
        return np.asarray(self.left[0] + (self.span - (slopes - self.gradient) / self.bow) / 2)

    def height(self, x: Array) -> Array:
        run = x - self.left[0]
        return np.asarray(self.left[1] + run * (self.gradient + self.bow * (self.span - run)))

    def angle(self, x: Array, near: Array) -> Array:
        return np.arctan(self._slope(x))

    def slices(self, edges: Array) -> tuple[Array, Array]:
        x, widths = _gauss(edges)
        return x, widths * np.hypot(1.0, self._slope(x))


class Arc:
    """A place on it is told by its bearing from the centre's vertical."""

    def __init__(self, left: Pair, through: Pair, right: Pair) -> None:
        chords = np.array([through, right]) - left
        centre = np.linalg.solve(2 * chords, (chords**2).sum(axis=1))
        self.radius = math.hypot(*centre)
        self.centre: Array = centre + left
        self.upward = math.copysign(1.0, chords[1, 0] * chords[0, 1] - chords[1, 1] * chords[0, 0])
        self.ends = np.array([left[0], right[0]])
        self.end_bearings = np.array(
            [math.atan2(x - self.centre[0], self.upward * (y - self.centre[1])) for x, y in (left, right)]
        )

    def _bearing(self, x: Array) -> Array:
        """At an upright end the arc sine has only half its digits, so the ends are known beforehand."""
        inside = np.arcsin(np.clip((x - self.centre[0]) / self.radius, -1, 1))
        return np.asarray(np.select((x <= self.ends[0], x >= self.ends[1]), list(self.end_bearings), inside))

    def cuts(self) -> Array:
        bearings = np.linspace(self.end_bearings[0], self.end_bearings[1], PIECES + 1)[1:-1]
        return np.asarray(self.centre[0] + self.radius * np.sin(bearings))

    def height(self, x: Array) -> Array:
        return np.asarray(self.centre[1] + self.upward * self.radius * np.cos(self._bearing(x)))

    def angle(self, x: Array, near: Array) -> Array:
        return np.asarray(-self.upward * self._bearing(x))

    def slices(self, edges: Array) -> tuple[Array, Array]:
        bearings, turns = _gauss(self._bearing(edges))
        return self.centre.item(0) + self.radius * np.sin(bearings), self.radius * turns
