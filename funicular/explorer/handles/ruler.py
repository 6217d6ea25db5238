"""From millimetres of drag to round values."""

import math
from typing import NamedTuple

from funicular.explorer.messages import Pair

FINEST = 0.6  # millimetres between two values that a drag can reach
DERIVED_DIGITS = 6  # of a value that follows from a round one: enough for that one to show as round


class Ruler(NamedTuple):
    """A scale, graduated in round numbers.

    >>> Ruler(0.25).step, Ruler(0.25).moved(10.0, 9.3), Ruler(0.25).moved(10.1, 0.4)
    (0.5, 12.5, 10.1)
    """

    per_mm: float
    finest: float = FINEST

    @property
    def step(self) -> float:
        least = self.finest * self.per_mm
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


def shortened(value: float) -> float:
    """A derived value, short enough to stand in the text."""
    return float(f"{value:.{DERIVED_DIGITS}g}")
