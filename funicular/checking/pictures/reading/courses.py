"""A reference construction where it lies on the sheet."""

from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.pictures.layout import SheetLayout
from funicular.numerics import Array


def _downward(pairs: Array) -> list[complex]:
    return [complex(x, -y) for x, y in pairs.tolist()]


class Course(NamedTuple):
    """The loads, and the stations that a polygon must pass: its start, each load's line of action, and its end."""

    reference: ReferenceConstruction  # in millimetres
    origin: complex
    loads: list[complex]
    corners: list[complex]  # of the true polygon
    lines: list[complex]  # the direction of each station's line; 0 where a string may end anywhere

    @classmethod
    def on(cls, way: ReferenceConstruction, layout: SheetLayout) -> "Course":
        return cls._of(way.on_sheet(layout.length_per_mm, layout.force_per_mm), layout.form_origin)

    @classmethod
    def _of(cls, reference: ReferenceConstruction, origin: complex) -> "Course":
        corners = [origin + corner for corner in _downward(reference.corners)]
        return cls(reference, origin, _downward(reference.forces), corners, _downward(reference.lines))

    def taking(self, loads: list[int]) -> "Course":
        return self._of(self.reference.taking(np.array(loads, dtype=np.intp)), self.origin)

    @property
    def pole(self) -> complex:
        """From the start of the load line."""
        return _downward(self.reference.pole[None])[0]

    def off(self, station: int, place: complex) -> float:
        """How far a place is from a station's line."""
        return abs(((place - self.corners[station]) / self.lines[station]).imag)
