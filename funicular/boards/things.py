"""What the moves on a board make. Each stands for its place in the record, and knows its present value."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Any, Protocol

from funicular.boards import readings, rules
from funicular.boards.steps import Diagram
from funicular.geometry import Circle, Line, Point
from funicular.numerics import Array


class Recorder(Protocol):
    """What a thing needs of the `Record` that made it."""

    values: list[Any]

    def read(self, thing: "Thing") -> Any: ...
    def traced(self, value: float, rule: Callable[..., float], *uses: "Thing", **own: Any) -> float: ...
    def corner(self, polygon: "Thing", index: int) -> "BoardPoint": ...


@dataclass(frozen=True, repr=False)
class Thing:
    """Anything on a board. `diagram` is "form" or "force"."""

    record: Recorder
    number: int
    diagram: Diagram

    @property
    def value(self) -> Any:
        """As a number, or as a value of `funicular.geometry`."""
        return self.record.read(self)

    def __repr__(self) -> str:
        return f"<{self.value!r} in the {self.diagram} diagram>"


class BoardPoint(Thing):
    """A point, whose `x` and `y` can be read off."""

    @property
    def value(self) -> Point:
        point: Point = self.record.read(self)
        return point

    @property
    def x(self) -> float:
        """To the right, in its diagram's unit."""
        return self.record.traced(self.value.x, readings.coordinate, self, axis=readings.X)

    @property
    def y(self) -> float:
        """Upward, in its diagram's unit."""
        return self.record.traced(self.value.y, readings.coordinate, self, axis=readings.Y)

    def distance(self, other: "BoardPoint") -> float:
        """To another point, in their diagram's unit."""
        return self.record.traced(self.value.distance(other.value), rules.distance, self, other, sign=1.0)


class BoardLine(Thing):
    """An endless line. It is drawn as far as the points that are found on it."""

    @property
    def value(self) -> Line:
        line: Line = self.record.read(self)
        return line


class BoardCircle(Thing):
    """A circle."""

    @property
    def value(self) -> Circle:
        circle: Circle = self.record.read(self)
        return circle


class BoardLoads(Thing):
    """One force on its line of action, or several."""


class BoardPolygon(Thing):
    """A row of points, which is indexed like a list."""

    @property
    def value(self) -> Array:
        corners: Array = self.record.read(self)
        return corners

    def __len__(self) -> int:
        return len(self.record.values[self.number])

    def __getitem__(self, index: int) -> BoardPoint:
        return self.record.corner(self, range(len(self))[index])

    def __iter__(self) -> Iterator[BoardPoint]:
        return map(self.__getitem__, range(len(self)))


@dataclass(frozen=True, repr=False)
class LoadLine(BoardPolygon):
    """Forces head to tail: the start, and then the head of each."""

    loads: BoardLoads


@dataclass(frozen=True, repr=False)
class Funicular(BoardPolygon):
    """A corner on each line of action. `first` and `last` are the outer strings."""

    first: BoardLine
    last: BoardLine
