"""Rules that measure a board, where those of `rules` draw on it. They make a live figure's results and limits."""

import math
from collections.abc import Callable
from typing import Any

import numpy as np

from funicular.boards import rules
from funicular.geometry import Circle, Line, Point, Vector
from funicular.numerics import Array, Indices

X = 0
Y = 1
CIRCLE_POINTS = 121
PARABOLA_POINTS = 25


def coordinate(point: Point, axis: int) -> float:
    return point.y if axis else point.x


def advance(tail: Point, head: Point, axis: int) -> float:
    """How far one point is to the right of another, or above it."""
    return coordinate(head, axis) - coordinate(tail, axis)


def angle(tail: Point, head: Point) -> float:
    return (head - tail).angle


def place(x: float, y: float) -> Point:
    return Point(x, y)


def plus(first: float, second: float) -> float:
    return first + second


def minus(first: float, second: float) -> float:
    return first - second


def times(first: float, second: float) -> float:
    return first * second


def over(first: float, second: float) -> float:
    return first / second


def negative(value: float) -> float:
    return -value


def size(value: float) -> float:
    return abs(value)


def greatest(*values: float) -> float:
    return max(values)


def least_advance(corners: Array) -> float:
    """The least step to the right from one corner to the next. It is negative if they are out of order."""
    return float(np.diff(corners[:, 0]).min())


def length_along(corners: Array) -> float:
    return float(np.hypot(*np.diff(corners[:, :2], axis=0).T).sum())


def area(corners: Array) -> float:
    """Positive if the corners run counter-clockwise."""
    x, y = (corners[:, :2] - corners[0, :2]).T
    return float(x @ np.roll(y, -1) - y @ np.roll(x, -1)) / 2


def centre(corners: Array) -> Point:
    """Each corner counts by the side after the next: in a triangle, this is the centre of the circle inside it."""
    weights = np.hypot(*(np.roll(corners, -1, axis=0) - np.roll(corners, -2, axis=0)).T)
    return Point(*(weights @ corners / weights.sum()).tolist())


def clearance(joints: Array, members: Indices) -> float:
    """The least distance from a joint to a member that does not end there; -1 if two members cross."""
    starts = joints[members[:, 0], None]
    spans = joints[members[:, 1], None] - starts
    offsets = joints - starts
    shares = ((offsets * spans).sum(axis=2) / (spans**2).sum(axis=2)).clip(0, 1)
    gaps = np.linalg.norm(offsets - shares[..., None] * spans, axis=2)
    sides = spans[..., 0] * offsets[..., 1] - spans[..., 1] * offsets[..., 0]
    sides[np.abs(sides) <= rules.IN_LINE * (spans**2).sum(axis=2)] = 0.0
    straddles = sides[:, members[:, 0]] * sides[:, members[:, 1]] < 0
    gaps[np.arange(len(members))[:, None], members] = np.inf
    return -1.0 if (straddles & straddles.T).any() else float(gaps.min())


def farthest(corners: Array, base: Array, sign: float) -> Point:
    """The x at which a polygon lies farthest below another (or, for a negative sign, above it), and its depth there."""
    depths = np.interp(corners[:, 0], base[:, 0], base[:, 1]) - corners[:, 1]
    corner = int((sign * depths).argmax())
    return Point(corners.item(corner, 0), depths.item(corner))


def parabolas(tangents: Array, halves: Array) -> Array:
    """A polygon with each corner rounded off by the parabola that touches its sides so far to the left and right."""
    shares = np.linspace(0, 1, PARABOLA_POINTS)[:, None]
    pieces = [tangents[:1]]
    for before, corner, after, half in zip(tangents, tangents[1:], tangents[2:], halves.tolist(), strict=False):
        if not half:
            pieces.append(corner[None])
            continue
        first, last = ((end - corner) * half / abs(end[0] - corner[0]) for end in (before, after))
        pieces.append(corner + (1 - shares) ** 2 * first + shares**2 * last)
    return np.vstack((*pieces, tangents[-1:]))


def beyond(points: Array, joints: Array, spare: float) -> Array:
    """Each point lies on the line of its joint, a row of x, y, dx and dy. These are more than `spare` past its ends."""
    shares = ((points - joints[:, :2]) * joints[:, 2:]).sum(axis=1) / (joints[:, 2:] ** 2).sum(axis=1)
    return np.asarray(points[np.abs(shares - 0.5) > 0.5 + spare])


def count(points: Array) -> float:
    return float(len(points))


def least_pressing(load_line: Array, pole: Point, joints: Array) -> float:
    """The least sine of the angle from a thrust to its joint. It is negative if a joint would be pulled open."""
    rays = load_line - (pole.x, pole.y)
    turns = rays[:, 0] * joints[:, 3] - rays[:, 1] * joints[:, 2]
    return float((turns / np.hypot(*rays.T) / np.hypot(*joints[:, 2:].T)).min())


def nearer_by(point: Point, joints: Array, own: int) -> float:
    """How much nearer a point is to one joint than to any other."""
    offsets = (point.x, point.y) - joints[:, :2]
    shares = ((offsets * joints[:, 2:]).sum(axis=1) / (joints[:, 2:] ** 2).sum(axis=1)).clip(0, 1)
    gaps = np.hypot(*(offsets - shares[:, None] * joints[:, 2:]).T)
    return float(np.delete(gaps, own).min() - gaps[own])


def rim(circle: Circle) -> Array:
    return rules.arc(circle.centre, circle.centre + Vector(circle.radius, 0.0), 180.0, CIRCLE_POINTS)


def stretch(line: Line, points: Array, spare: float) -> Array:
    """The part of a line that reaches all the points, and runs on by `spare`."""
    way = line.direction.unit()
    marks = (points[:, :2] - [*line.point]) @ [*way]
    ends = float(marks.min()) - spare, float(marks.max()) + spare
    return rules.polygon(*(line.point + way * end for end in ends))


class Traced(float):
    """A number that was read off a board, and remembers how.

    Arithmetic among such numbers is remembered too. A plain number in it might stand for a given, as a typed pole
    distance does, so then the outcome is plain.
    """

    rule: Callable[..., float]
    uses: tuple["Traced | int", ...]  # an integer is a thing's place in the record
    numbers: tuple[Any, ...]
    record: object

    @classmethod
    def of(
        cls, value: float, record: object, rule: Callable[..., float], *uses: "Traced | int", **own: Any
    ) -> "Traced":
        traced = cls(value)
        traced.record = record
        traced.rule = rule
        traced.uses = uses
        traced.numbers = tuple(own.values())
        return traced

    def _with(self, rule: Callable[[float, float], float], other: float) -> float:
        if isinstance(other, Traced) and other.record is self.record:
            return Traced.of(rule(float(self), float(other)), self.record, rule, self, other)
        return rule(float(self), other)

    def __add__(self, other: float) -> float:
        return self._with(plus, other)

    def __sub__(self, other: float) -> float:
        return self._with(minus, other)

    def __mul__(self, other: float) -> float:
        return self._with(times, other)

    def __truediv__(self, other: float) -> float:
        return self._with(over, other)

    def __neg__(self) -> float:
        return Traced.of(-float(self), self.record, negative, self)

    def __abs__(self) -> float:
        return Traced.of(math.fabs(self), self.record, size, self)

    def __reduce__(self) -> tuple[type[float], tuple[float]]:
        return float, (float(self),)
