"""The moves of a construction, in the problem's own units."""

from functools import partial
from typing import Literal

import numpy as np
from msgspec import Struct
from numpy.typing import ArrayLike

from funicular.language.messages import Wording, translate
from funicular.numerics import Array

Diagram = Literal["form", "force"]


POOLED = "ΣN"  # the name of several unknown forces in one line
MOST_LINES = 240  # more rays than this would print as a solid wedge
SAMPLED_LINES = 41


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
    part: int = 0  # which span or body it belongs to, where each has a pole of its own
    style: str = ""  # that a board's author chose for an arrow, a shade, a dimension or an angle
    number: int = 0  # its place among all that its record draws

    @property
    def placed(self) -> Array:
        """The points that lie where they are drawn. An `applied` force's second point is only its vector's end."""
        return self.points[:1] if self.role in ("applied", "stand-in") else self.points


class Step(Struct, frozen=True):
    """One move of the ruler. A `trial` step is scaffolding, which a finished figure leaves out."""

    wording: Wording
    moves: tuple[Move, ...]
    trial: bool = False
    strip_edges: tuple[float, ...] = ()  # the x of each cut that this step makes in a distributed load

    @property
    def caption(self) -> str:
        return translate(self.wording)


def shown(count: int) -> list[int]:
    """The indices to draw out of so many lines: all of them, or an even choice that keeps both ends."""
    if count <= MOST_LINES:
        return list(range(count))
    return list(np.linspace(0, count - 1, SAMPLED_LINES).round().astype(int).tolist())


def move(
    diagram: Diagram,
    role: str,
    *points: ArrayLike,
    name: str = "",
    index: int | None = None,
    axial: float | None = None,
) -> Move:
    """Something that a sheet adds to a construction."""
    return Move(diagram, role, np.array(points, dtype=float), name, index, axial)


form = partial(move, "form")
force = partial(move, "force")
