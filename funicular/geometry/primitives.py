"""Points, vectors, lines and circles. All are immutable; x runs right, y up, angles are degrees."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

from funicular.geometry.tolerance import FINE, Tolerance


@dataclass(frozen=True, slots=True)
class Vector:
    """A displacement or a force.

    >>> (Vector(3, 0) + Vector(0, 4)).length
    5.0
    """

    x: float
    y: float

    @classmethod
    def polar(cls, length: float, angle: float) -> Vector:
        """The vector of that length, `angle` degrees counter-clockwise from +x. Right angles are exact.

        >>> Vector.polar(2, -90)
        Vector(x=0.0, y=-2.0)
        """
        quarters, rest = divmod(angle, 90.0)
        x, y = math.cos(math.radians(rest)), math.sin(math.radians(rest))
        x, y = ((x, y), (-y, x), (-x, -y), (y, -x))[int(quarters) % 4]
        return cls(length * x + 0.0, length * y + 0.0)

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y))

    def __add__(self, other: Vector) -> Vector:
        return Vector(self.x + other.x, self.y + other.y)

    def __sub__(self, other: Vector) -> Vector:
        return Vector(self.x - other.x, self.y - other.y)

    def __neg__(self) -> Vector:
        return Vector(-self.x, -self.y)

    def __mul__(self, factor: float) -> Vector:
        return Vector(self.x * factor, self.y * factor)

    __rmul__ = __mul__

    @property
    def length(self) -> float:
        """Its size, which is never negative."""
        return math.hypot(self.x, self.y)

    @property
    def angle(self) -> float:
        """Degrees counter-clockwise from +x, from -180 to 180."""
        return math.degrees(math.atan2(self.y, self.x))

    def dot(self, other: Vector) -> float:
        """The scalar product: zero when the two are at right angles."""
        return self.x * other.x + self.y * other.y

    def cross(self, other: Vector) -> float:
        """Positive when `other` points to the left of this vector."""
        return self.x * other.y - self.y * other.x

    def unit(self) -> Vector:
        """The same direction at length 1. The zero vector has none, and raises ValueError."""
        length = self.length
        if length == 0:
            raise ValueError("the zero vector has no direction")
        return Vector(self.x / length, self.y / length)

    def normal(self) -> Vector:
        """This vector turned a quarter turn counter-clockwise."""
        return Vector(-self.y, self.x)


@dataclass(frozen=True, slots=True)
class Point:
    """A place in the form diagram or the force diagram.

    >>> Point(4, 5) - Point(1, 1)
    Vector(x=3, y=4)
    """

    x: float
    y: float

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y))

    def __add__(self, step: Vector) -> Point:
        return Point(self.x + step.x, self.y + step.y)

    def __sub__(self, other: Point) -> Vector:
        return Vector(self.x - other.x, self.y - other.y)

    def distance(self, other: Point) -> float:
        """How far it is to another point.

        >>> Point(0, 0).distance(Point(3, 4))
        5.0
        """
        return math.hypot(self.x - other.x, self.y - other.y)


@dataclass(frozen=True, slots=True)
class Line:
    """The endless line through `point` along `direction`."""

    point: Point
    direction: Vector

    def __post_init__(self) -> None:
        if self.direction.x == 0 and self.direction.y == 0:
            raise ValueError("a line needs a direction, or two distinct points")

    @classmethod
    def through(cls, first: Point, second: Point) -> Line:
        """The line from one point toward another. Raises ValueError if they are the same."""
        return cls(first, second - first)

    @classmethod
    def vertical(cls, x: float) -> Line:
        """The upright line at that x, such as a load's line of action."""
        return cls(Point(x, 0.0), Vector(0.0, 1.0))

    @classmethod
    def horizontal(cls, y: float) -> Line:
        """The level line at that y."""
        return cls(Point(0.0, y), Vector(1.0, 0.0))

    def parallel(self, through: Point) -> Line:
        """The parallel through another point: the move that links the two diagrams."""
        return Line(through, self.direction)

    def perpendicular(self, through: Point) -> Line:
        """The line at right angles to this one, through a point."""
        return Line(through, self.direction.normal())

    def is_parallel(self, other: Line, tolerance: Tolerance = FINE) -> bool:
        """Whether the two have one direction, in either sense.

        >>> Line.vertical(2).is_parallel(Line.through(Point(0, 5), Point(0, 1)))
        True
        """
        sine = self.direction.cross(other.direction) / self.direction.length / other.direction.length
        return abs(sine) <= tolerance.angular

    def meet(self, other: Line, tolerance: Tolerance = FINE) -> Point:
        """Where two lines cross.

        >>> Line.vertical(2).meet(Line.through(Point(0, 0), Point(1, 3)))
        Point(x=2.0, y=6.0)
        >>> Line.vertical(2).meet(Line.vertical(3))
        Traceback (most recent call last):
        ValueError: parallel lines do not meet
        """
        if self.is_parallel(other, tolerance):
            raise ValueError("parallel lines do not meet")
        along = (other.point - self.point).cross(other.direction) / self.direction.cross(other.direction)
        return self.point + self.direction * along

    def foot(self, point: Point) -> Point:
        """The point of the line nearest to `point`."""
        unit = self.direction.unit()
        return self.point + unit * unit.dot(point - self.point)

    def offset(self, point: Point) -> float:
        """How far `point` is from the line: positive on its left."""
        return self.direction.unit().cross(point - self.point)


@dataclass(frozen=True, slots=True)
class Circle:
    """The points at `radius` from `centre`.

    >>> Circle(Point(0, 0), 2).offset(Point(3, 4))
    3.0
    """

    centre: Point
    radius: float

    def __post_init__(self) -> None:
        if not self.radius >= 0:
            raise ValueError("a circle's radius cannot be negative")

    def offset(self, point: Point) -> float:
        """How far `point` is from the circle: positive outside."""
        return point.distance(self.centre) - self.radius


def intersections(first: Line | Circle, second: Line | Circle, tolerance: Tolerance = FINE) -> tuple[Point, ...]:
    """The points that two lines or circles share: none, one or two, in order along the line.

    Parallel lines and concentric circles share none, even where they coincide.

    >>> intersections(Line.horizontal(3), Circle(Point(0, 0), 5))
    (Point(x=-4.0, y=3.0), Point(x=4.0, y=3.0))
    >>> intersections(Line.horizontal(5), Circle(Point(0, 0), 5))
    (Point(x=0.0, y=5.0),)
    """
    if isinstance(first, Line):
        if isinstance(second, Circle):
            return _cut(first, second, tolerance)
        return () if first.is_parallel(second, tolerance) else (first.meet(second, tolerance),)
    if isinstance(second, Line):
        return _cut(second, first, tolerance)
    between = second.centre - first.centre
    if between.length == 0:
        return ()
    share = 0.5 + (first.radius**2 - second.radius**2) / (2 * between.dot(between))
    return _cut(Line(first.centre + between * share, between.normal()), first, tolerance)


def _cut(line: Line, circle: Circle, tolerance: Tolerance) -> tuple[Point, ...]:
    foot = line.foot(circle.centre)
    distance = abs(line.offset(circle.centre))
    if abs(circle.radius - distance) <= tolerance.angular * circle.radius:
        return (foot,)
    if distance > circle.radius:
        return ()
    half_chord = line.direction.unit() * math.sqrt((circle.radius - distance) * (circle.radius + distance))
    return (foot + -half_chord, foot + half_chord)
