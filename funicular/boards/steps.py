"""The moves of a construction, in the problem's own units."""

from functools import partial
from typing import Literal

import numpy as np
from msgspec import Struct

from funicular.geometry import Point
from funicular.language.messages import Wording, message, said
from funicular.numerics import Array

Diagram = Literal["form", "force"]


class Move(Struct, frozen=True):
    """A point, a line or a curve in one diagram. Its `role` says what it is, and so how it is drawn.

    `name` is a symbol, with its subscript after an underscore; `words` is what is written instead where it has none.
    `index` pairs a string with its ray. `axial` is the force along a line of the structure, positive in tension.
    """

    diagram: Diagram
    role: str
    points: Array
    name: str = ""
    index: int | None = None
    axial: float | None = None
    words: Wording | None = None
    strip: bool = False  # whether a load is a strip of a distributed one


class Step(Struct, frozen=True):
    """One move of the ruler. A `trial` step is scaffolding, which a finished figure leaves out."""

    wording: Wording
    moves: tuple[Move, ...]
    trial: bool = False
    strip_edges: tuple[float, ...] = ()  # the x of each cut that this step makes in a distributed load

    @property
    def caption(self) -> str:
        return said(self.wording)


Spot = Point | Array | tuple[float, float]


def move(
    diagram: Diagram, role: str, *points: Spot, name: str = "", index: int | None = None, axial: float | None = None
) -> Move:
    words = {
        "closing line": message("closing line"),
        "chord": message("chord"),
        "tie": message("tie"),
        "hangers": message("hangers"),
    }.get(name)
    places = np.array([tuple(point) for point in points], dtype=float)
    return Move(diagram, role, places, "" if words else name, index, axial, words, name.startswith("W"))


form = partial(move, "form")
force = partial(move, "force")
