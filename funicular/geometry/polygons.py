"""The two polygons of graphic statics, for forces in any direction."""

from __future__ import annotations

from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate

from funicular.geometry.primitives import Line, Point, Vector
from funicular.geometry.tolerance import FINE, Tolerance

_ORIGIN = Point(0.0, 0.0)


@dataclass(frozen=True, slots=True)
class ForcePolygon:
    """Forces laid off head to tail. For parallel loads this is the load line.

    >>> polygon = ForcePolygon([Vector(3, 0), Vector(0, 4)])
    >>> polygon.gap, polygon.closed().is_closed()
    (5.0, True)
    """

    forces: Sequence[Vector]
    start: Point = _ORIGIN

    def __post_init__(self) -> None:
        object.__setattr__(self, "forces", tuple(self.forces))

    @property
    def points(self) -> tuple[Point, ...]:
        """The start, then the head of each force."""
        return tuple(accumulate(self.forces, Point.__add__, initial=self.start))

    @property
    def resultant(self) -> Vector:
        """The sum of the forces: from the start to the head of the last."""
        return self.points[-1] - self.start

    @property
    def gap(self) -> float:
        """How far the polygon is from closing, as a force."""
        return self.resultant.length

    def is_closed(self, tolerance: Tolerance = FINE) -> bool:
        """Whether the forces add up to nothing. They may still be a couple."""
        return tolerance.negligible(self.gap, sum(force.length for force in self.forces))

    def closed(self) -> ForcePolygon:
        """The polygon with the one further force that closes it."""
        return ForcePolygon((*self.forces, -self.resultant), self.start)

    def rays(self, pole: Point) -> tuple[Vector, ...]:
        """From each point to the pole."""
        return tuple(pole - point for point in self.points)


@dataclass(frozen=True, slots=True)
class FunicularPolygon:
    """Strings parallel to a force polygon's rays, with a corner on each force's line of action.

    Two equal and opposite forces on different lines close the force polygon but not this one: they are a couple.

    >>> pair = ForcePolygon([Vector(0, 10), Vector(0, -10)])
    >>> FunicularPolygon.draw(pair, [Line.vertical(0), Line.vertical(4)], Point(10, 0), Point(0, 0)).gap
    4.0
    """

    strings: tuple[Line, ...]
    corners: tuple[Point, ...]

    @classmethod
    def draw(
        cls, forces: ForcePolygon, lines: Sequence[Line], pole: Point, start: Point, first: int = 0
    ) -> FunicularPolygon:
        """Draw the string of index `first` through `start`, and the others from it, each parallel to its ray.

        Raises ValueError if the pole is in line with a force, for its strings never meet it.
        """
        rays = forces.rays(pole)
        if not lines or len(lines) != len(forces.forces):
            raise ValueError("give at least one force, and one line of action for each")
        try:
            strings = deque([Line(start, rays[first])])
            corners: deque[Point] = deque()
            for index in range(first, len(lines)):
                corners.append(lines[index].meet(strings[-1]))
                strings.append(Line(corners[-1], rays[index + 1]))
            for index in reversed(range(first)):
                corners.appendleft(lines[index].meet(strings[0]))
                strings.appendleft(Line(corners[0], rays[index]))
        except ValueError:
            raise ValueError("the pole is in line with a force: choose another") from None
        return cls(tuple(strings), tuple(corners))

    @property
    def gap(self) -> float:
        """How far the polygon is from closing: the distance of its last corner from its first string."""
        return abs(self.strings[0].offset(self.corners[-1]))

    def is_closed(self, tolerance: Tolerance = FINE) -> bool:
        """Whether the first and last strings are one line, so that the forces are in equilibrium."""
        size = max(corner.distance(self.strings[0].point) for corner in self.corners)
        in_line = self.strings[0].is_parallel(self.strings[-1], Tolerance(angular=tolerance.relative))
        return in_line and tolerance.negligible(self.gap, size)

    def miss(self, point: Point) -> float:
        """How far the last string passes from a point, such as the far support."""
        return abs(self.strings[-1].offset(point))

    def closing_line(self, first: Line, last: Line) -> Line:
        """The line between the end strings' crossings of two reactions' lines of action."""
        return Line.through(first.meet(self.strings[0]), last.meet(self.strings[-1]))
