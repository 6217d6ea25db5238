"""What a handle is, and the two simplest: a value that slides, and a point that moves freely."""

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from funicular.boards.steps import Step
from funicular.drawing.page.plate import Frame
from funicular.drawing.parts.common import Facts
from funicular.explorer.editing import Change, KeyPath
from funicular.explorer.messages import Pair
from funicular.model.units.dimensions import LENGTH, Dimension
from funicular.render.sheet import Sheet
from funicular.solver.solution import Solution, working

RIGHT = 1 + 0j
DOWN = 1j  # on the sheet
FINEST = 0.6  # millimetres between two values that a drag can reach


class Moved(NamedTuple):
    changes: Sequence[Change] = ()
    pole: Pair | None = None


class Handle(NamedTuple):
    """Something to drag. Places and offsets are millimetres on the sheet, as x + y·j."""

    name: str  # its sort, the page's `data-handle`
    key: str  # the same from one sheet to the next
    label: str
    value: str
    place: complex
    stride: float  # the offset from one round value to the next
    move: Callable[[complex], Moved]
    way: complex | None = None  # the direction to which it keeps, if any

    def allowed(self, offset: complex) -> complex:
        """The part of an offset that the handle can follow."""
        return offset if self.way is None else self.way * along(offset, self.way)

    def moved(self, offset: complex) -> Moved:
        offset = self.allowed(offset)
        reach = max(abs(offset.real), abs(offset.imag)) if self.way is None else abs(offset)
        return self.move(offset) if reach >= self.stride / 2 else Moved()


def along(offset: complex, way: complex) -> float:
    return (offset / way).real


class Ruler(NamedTuple):
    """A scale, graduated in round numbers.

    >>> Ruler(0.25).step, Ruler(0.25).moved(10.0, 9.3), Ruler(0.25).moved(10.1, 0.4)
    (0.5, 12.5, 10.1)
    """

    per_mm: float

    @property
    def step(self) -> float:
        least = FINEST * self.per_mm
        power = 10.0 ** math.floor(math.log10(least))
        return next(power * each for each in (1, 5, 10) if power * each >= least)

    @property
    def stride(self) -> float:
        return self.step / self.per_mm

    def snapped(self, value: float) -> float:
        return round(value / self.step) * self.step

    def moved(self, value: float, millimetres: float) -> float:
        """A value that is hardly moved stays as it is, round or not."""
        return value if abs(millimetres) < self.stride / 2 else self.snapped(value + millimetres * self.per_mm)

    def carried(self, point: Pair, offset: complex) -> Pair:
        return self.moved(point[0], offset.real), self.moved(point[1], -offset.imag)


class Board(NamedTuple):
    """A solution as it lies on its sheet."""

    solution: Solution
    steps: Sequence[Step]
    frame: Frame
    sheet: Sheet

    @property
    def problem(self) -> Any:
        """As read from text, so that every value in it is a plain number."""
        return self.solution.problem

    @property
    def built(self) -> Any:
        return working(self.solution).construction

    @property
    def lengths(self) -> Ruler:
        return Ruler(self.frame.plan.scales.length)

    @property
    def forces(self) -> Ruler:
        return Ruler(self.frame.plan.scales.force)

    def at(self, x: float, y: float) -> complex:
        return self.frame.on_sheet("form", x, y)

    def show(self, value: float, dimension: Dimension = LENGTH) -> str:
        """Mere rounding shows as 0."""
        return Facts(working(self.solution).setup).show(value, dimension)

    def show_point(self, point: Pair, dimension: Dimension = LENGTH) -> str:
        return f"({self.show(point[0], dimension)}, {self.show(point[1], dimension)})"


def key_of(path: KeyPath) -> str:
    return ".".join(map(str, path))


def differing(paths: Sequence[KeyPath], old: Sequence[float], new: Sequence[float]) -> Moved:
    """A value that has not changed is left as typed, perhaps in a unit of its own."""
    return Moved([Change(path, now) for path, was, now in zip(paths, old, new, strict=True) if now != was])


def slider(board: Board, name: str, label: str, path: KeyPath, x: float, place: complex, ends: Pair) -> Handle:
    """An x that stops at the ends of the structure."""

    def move(offset: complex) -> Moved:
        return differing([path], [x], [min(max(board.lengths.moved(x, offset.real), ends[0]), ends[1])])

    return Handle(name, key_of(path), label, f"x = {board.show(x)}", place, board.lengths.stride, move, RIGHT)


def free_point(board: Board, name: str, label: str, path: KeyPath, point: Pair, keys: KeyPath = (0, 1)) -> Handle:
    def move(offset: complex) -> Moved:
        return differing([(*path, key) for key in keys], point, board.lengths.carried(point, offset))

    return Handle(name, key_of(path), label, board.show_point(point), board.at(*point), board.lengths.stride, move)
