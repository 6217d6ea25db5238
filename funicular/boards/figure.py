"""A construction with one pole, reduced to what a hand would draw: point loads, and a readable few strips."""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from funicular.boards.record import Record
from funicular.boards.things import BoardPoint
from funicular.geometry import Point
from funicular.numerics import Array


class Loads(Struct, frozen=True):
    """Forces in the order of the load line: a point on each one's line of action, its vector and its symbol."""

    places: Array
    forces: Array
    names: tuple[str, ...]  # F_1, … for point loads, and W_1, … for strips
    is_strip: tuple[bool, ...]
    cuts: tuple[float, ...] = ()  # the x between each two strips

    @classmethod
    def of_points(cls, places: Array, forces: Array, names: tuple[str, ...]) -> "Loads":
        return cls(places, forces, names, (False,) * len(names))

    @property
    def points(self) -> Array:
        """The load line, from the origin."""
        return np.vstack(((0.0, 0.0), self.forces.cumsum(axis=0)))

    @property
    def upright(self) -> bool:
        return not self.forces[:, 0].any()

    @property
    def has_strips(self) -> bool:
        return any(self.is_strip)


class Figure(Struct, frozen=True):
    """Loads, the true pole, and the funicular polygon: its start, a corner for each load, and its end."""

    loads: Loads
    pole: Point
    corners: Array | None


class Asked(NamedTuple):
    """What a drawing's options ask of its board."""

    strips: int | None = None  # of a distributed load
    cut: tuple[str, ...] = ()  # the three members of Culmann's cut


AS_USUAL = Asked()


class Closure(NamedTuple):
    """A span's force polygon closes from the `last` point of its loads, by way of the `divider`, to the `first`."""

    first: BoardPoint
    divider: BoardPoint
    last: BoardPoint


class ConstructedBoard(NamedTuple):
    """What a kind's board leaves: its record, its figure if it has a pole, and its closure if it is a span."""

    record: Record
    figure: Figure | None = None
    closure: Closure | None = None
    other_figure: Figure | None = None  # where a hand may go about it in a second way
