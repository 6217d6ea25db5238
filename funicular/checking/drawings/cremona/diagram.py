"""A student's Cremona diagram beside the true one, both in millimetres."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, cross
from funicular.construction.reciprocal.bow import Spaces, member_name
from funicular.language.messages import Name, Symbol
from funicular.model.kinds.truss import TrussSetup
from funicular.numerics import Array

PART = "cremona"
SET_SQUARE = 60.0  # millimetres: a parallel may stray by one more tolerance in so long a line, about 1° by default


class Border(NamedTuple):
    """A member of a space, and the space across it."""

    member: int
    across: int


@dataclass(frozen=True, eq=False)
class CremonaReading:
    """One reading of the points measured. Spaces are numbered as in `Spaces`, whatever the student calls them."""

    setup: TrussSetup
    spaces: Spaces
    true: Array  # the point of every space, enlarged as the drawing is
    points: Mapping[int, Array]  # those drawn, laid over the true ones
    names: tuple[str, ...]  # of the spaces, by the student's lettering
    force_per_mm: float  # as stated
    enlarged: float
    tolerance: float

    @property
    def outer(self) -> int:
        """How many spaces lie outside the truss. They come first."""
        return len(self.spaces.externals)

    @property
    def near(self) -> float:
        """What is allowed between two points."""
        return BETWEEN_TWO * self.tolerance

    @cached_property
    def directions(self) -> Array:
        """Of each member, from its first joint."""
        spans = self.setup.spans()
        return np.asarray(spans / np.hypot(*spans.T)[:, None])

    @cached_property
    def borders(self) -> dict[int, list[Border]]:
        """For each space that is drawn, its members whose other space is drawn too."""
        found: dict[int, list[Border]] = {space: [] for space in self.points}
        for member, (left, right) in enumerate(self.spaces.sides.tolist()):
            if left in found and right in found:
                found[left].append(Border(member, right))
                found[right].append(Border(member, left))
        return found

    def point_name(self, space: int) -> Symbol:
        return Symbol(self.names[space])

    def member_name(self, member: int) -> Name:
        return Name(member_name(self.setup, member))

    def line(self, member: int) -> Array | None:
        """A member's force as it was drawn: it points along the member if it is a tension."""
        left, right = self.spaces.sides[member].tolist()
        return self.points[right] - self.points[left] if left in self.points and right in self.points else None

    def offset(self, space: int, border: Border) -> float:
        """How far a point is from the parallel to a member through another point."""
        return abs(cross(self.directions[border.member], self.points[space] - self.points[border.across]))

    def allowance(self, space: int, border: Border) -> float:
        """How far it may be."""
        length = float(np.hypot(*(self.points[space] - self.points[border.across])))
        return self.tolerance * float(np.hypot(BETWEEN_TWO, length / SET_SQUARE))

    def error(self, space: int) -> float:
        """How far a point is from its true place."""
        return float(np.hypot(*(self.points[space] - self.true[space])))
