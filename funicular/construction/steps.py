"""The moves of a construction, in the problem's own units."""

from functools import partial
from typing import Literal, Protocol

import numpy as np
from msgspec import Struct

from funicular.geometry import Point
from funicular.model.results import Result
from funicular.numerics import Array

Diagram = Literal["form", "force"]


class Move(Struct, frozen=True):
    """A point, a line or a curve in one diagram. Its `role` says what it is, and so how it is drawn.

    `name` is a symbol, with its subscript after an underscore. `index` pairs a string with its ray. `axial` is the
    force along a line of the structure, positive in tension.
    """

    diagram: Diagram
    role: str
    points: Array
    name: str = ""
    index: int | None = None
    axial: float | None = None


class Step(Struct, frozen=True):
    """One move of the ruler. A `trial` step is scaffolding, which a finished figure leaves out."""

    caption: str
    moves: tuple[Move, ...]
    trial: bool = False
    strip_edges: tuple[float, ...] = ()  # the x of each cut that this step makes in a distributed load


class Construction(Protocol):
    @property
    def result(self) -> Result | None:
        """None where the structure has no graphic solution."""

    def steps(self) -> tuple[Step, ...]: ...


Spot = Point | Array | tuple[float, float]


def move(
    diagram: Diagram, role: str, *points: Spot, name: str = "", index: int | None = None, axial: float | None = None
) -> Move:
    return Move(diagram, role, np.array([tuple(point) for point in points], dtype=float), name, index, axial)


form = partial(move, "form")
force = partial(move, "force")
