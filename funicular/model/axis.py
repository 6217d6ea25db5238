"""An arch's centre line, as a curve with a parameter that stays smooth where the curve is upright."""

import math

import numpy as np
from msgspec import Struct

from funicular.geometry import Line, Point
from funicular.numerics import Array
from funicular.numerics.quadrature import interval, subdivide
from funicular.numerics.roots import survey

LEAST_KINK = 1e-7  # in radians: a lesser turn between two pieces is no corner
LEAST_OVERHANG = 1e-8  # in radians, so that rounding does not refuse a semicircle
SLOPE_PER_CUT = 0.6  # the most by which the slope changes between two cuts
MOST_CUTS = 4000  # in one piece
CROSSING_SAMPLES = 64
ON_THE_LINE = 1e-12  # as a share of the span
ARC_CUTS = 7  # the pieces of a circular arc

Trace = tuple[Array, Array, Array, Array]  # x, y and their rates of change


class CubicAxis(Struct, frozen=True):
    """A cubic in x between each pair of knots: a polygon, a parabola or a funicular. The parameter is x."""

    knots: Array
    terms: Array  # four rows: each piece's coefficients about its left knot
    corners: tuple[float, ...]

    @classmethod
    def fitted(cls, x: Array, y: Array, leaving: Array, arriving: Array) -> "CubicAxis":
        """Through the points, with the slopes at which each piece leaves one and arrives at the next."""
        run = np.diff(x)
        mean = np.diff(y) / run
        bends = ((3 * mean - 2 * leaving - arriving) / run, (leaving + arriving - 2 * mean) / run**2)
        kinked = np.abs(np.arctan(leaving[1:]) - np.arctan(arriving[:-1])) > LEAST_KINK
        return cls(x, np.stack((y[:-1], leaving, *bends)), tuple(x[1:-1][kinked].tolist()))

    def parameter(self, x: Array) -> Array:
        return x

    def trace(self, t: Array, near: Array) -> Trace:
        """The curve at t, on the piece that holds the parameter `near`: this tells a corner's two sides apart."""
        if len(self.knots) == 2:
            a, b, c, d = self.terms[:, 0].tolist()
            run = t - self.knots.item(0)
            if not d:  # a parabola
                return t, a + run * (b + run * c), np.ones(t.shape), b + run * (2 * c)
        else:
            piece = interval(self.knots, near)
            a, b, c, d = self.terms[:, piece]
            run = t - self.knots[piece]
        return t, a + run * (b + run * (c + run * d)), np.ones(t.shape), b + run * (2 * c + 3 * d * run)

    def cuts(self) -> Array:
        """Values of x between which the curve turns little enough for a short quadrature rule."""
        run = self.knots[1:] - self.knots[:-1]
        turn = np.abs(2 * self.terms[2] * run) + np.abs(3 * self.terms[3] * run**2)
        return subdivide(self.knots, np.ceil(turn / SLOPE_PER_CUT).clip(1, MOST_CUTS).astype(np.intp))[0]


class CircularAxis(Struct, frozen=True):
    """An arc that sets out from `left` at the angle `heading` and turns clockwise. The parameter is arc length."""

    left: Point
    right: Point
    heading: float
    curvature: float
    length: float
    corners: tuple[float, ...] = ()

    @classmethod
    def through(cls, left: Point, middle: Point, right: Point) -> "CircularAxis":
        half_turn = math.radians((middle - left).angle - (right - middle).angle)
        curvature = 2 * math.sin(half_turn) / left.distance(right)
        return cls(left, right, math.radians((right - left).angle) + half_turn, curvature, 2 * half_turn / curvature)

    @property
    def overhangs(self) -> bool:
        steepest = max(abs(self.heading), abs(self.heading - self.curvature * self.length))
        return steepest > math.pi / 2 + LEAST_OVERHANG

    def parameter(self, x: Array) -> Array:
        sine = np.clip(math.sin(self.heading) - self.curvature * (x - self.left.x), -1, 1)
        inner = np.clip((self.heading - np.arcsin(sine)) / self.curvature, 0, self.length)
        return np.where(x <= self.left.x, 0.0, np.where(x >= self.right.x, self.length, inner))

    def trace(self, t: Array, near: Array) -> Trace:
        half = self.curvature * t / 2
        chord = 2 * np.sin(half) / self.curvature
        bearing = self.heading - half
        x, y = self.left.x + chord * np.cos(bearing), self.left.y + chord * np.sin(bearing)
        return x, y, np.cos(bearing - half), np.sin(bearing - half)

    def cuts(self) -> Array:
        t = np.linspace(0, self.length, ARC_CUTS + 1)[1:-1]
        return np.concatenate(([self.left.x], self.trace(t, t)[0], [self.right.x]))


Centreline = CubicAxis | CircularAxis


def height(axis: Centreline, x: Array) -> Array:
    t = axis.parameter(x)
    return axis.trace(t, t)[1]


def crossing(axis: Centreline, line: Line, ends: tuple[float, float]) -> float | None:
    """The x at which a line cuts the axis nearest to the line's own point, if it does anywhere."""
    if not line.direction.x:
        return line.point.x if ends[0] <= line.point.x <= ends[1] else None

    def point(t: float) -> Point:
        x, y, _, _ = axis.trace(np.array(t), np.array(t))
        return Point(float(x), float(y))

    first, last = axis.parameter(np.array(ends)).tolist()
    places = np.union1d(np.linspace(first, last, CROSSING_SAMPLES), axis.corners).tolist()
    cuts = survey(lambda t: line.offset(point(t)), places)[0]
    cuts += [t for t in places if abs(line.offset(point(t))) <= ON_THE_LINE * (ends[1] - ends[0])]
    nearest = min(map(point, cuts), key=line.point.distance, default=None)
    return None if nearest is None else min(max(nearest.x, ends[0]), ends[1])
