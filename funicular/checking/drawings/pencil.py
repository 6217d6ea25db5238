"""How far a pencil may stray.

The tolerance belongs to a point. Whatever is measured between several points is allowed the root of the sum of the
squares of what each of them could contribute, so a short line may be off by a wider angle than a long one.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from funicular.numerics import Array

BETWEEN_TWO = math.sqrt(2)
ROUNDING = 1e-9  # as a share of the sizes at hand
NUDGE = 1e-4  # millimetres, for a derivative

# A wrong scale and a single slip are compared by their squared misfits, in units of a good hand's squared error.
GOOD_HAND = 0.2  # of the tolerance
ROUND_SCALE_MARGIN = -4  # a round factor may fit by so much worse than the slip, and still be believed
ODD_SCALE_MARGIN = 0.25  # any other must fit by so much better
LEAST_RESCALING = 0.1  # a factor nearer to 1 than this is not a round one
NEARLY_ROUND = 0.012

_MISTAKEN_SCALES = np.array([1, 1.25, 1.5, 2, 2.5, 2.54, 3, 4, 5, 10])


def cross(first: Array, second: Array) -> float:
    """Positive if the second vector is counter-clockwise from the first."""
    return float(first[0] * second[1] - first[1] * second[0])


def size(vector: Array) -> float:
    """A vector's length."""
    return math.hypot(vector[0], vector[1])


def angle_between(first: Array, second: Array) -> float:
    """In degrees, from 0 to 180."""
    return math.degrees(math.atan2(abs(cross(first, second)), float(first @ second)))


def skew(first: Array, second: Array) -> float:
    """The angle between two lines, whichever way each runs."""
    return min(angle := angle_between(first, second), 180 - angle)


def parallel(first: Array, second: Array, tolerance: float) -> bool:
    """Whether two lines, each drawn between two points, are parallel as far as a pencil can tell.

    >>> parallel(np.array([10, 0]), np.array([10, 1]), 1), parallel(np.array([100, 0]), np.array([100, 10]), 1)
    (True, False)
    """
    return abs(cross(first, second)) <= BETWEEN_TWO * tolerance * math.hypot(size(first), size(second))


def meet(start: Array, along: Array, point: Array, direction: Array) -> Array:
    """Where a line from `start` cuts another; `point` itself if they are parallel."""
    turn = cross(along, direction)
    if abs(turn) <= ROUNDING * size(along) * size(direction):
        return point
    return start + along * cross(point - start, direction) / turn


def sensitivity(measure: Callable[[Array], float], points: Array) -> float:
    """How far a measure strays when every point that it is taken from strays by one millimetre."""
    value = measure(points)
    nudges = np.eye(points.size).reshape(-1, *points.shape) * NUDGE
    return math.hypot(*(measure(points + nudge) - value for nudge in nudges)) / NUDGE


class LeastSquares(NamedTuple):
    """A least-squares fit: the unknowns, and what is left over in each row."""

    unknowns: Array
    left: Array

    @classmethod
    def of(cls, wanted: Array, *columns: Array) -> "LeastSquares":
        design = np.column_stack(columns)
        unknowns = np.linalg.lstsq(design, wanted, rcond=ROUNDING)[0]
        return cls(np.asarray(unknowns, dtype=float), wanted - design @ unknowns)

    @property
    def misfit(self) -> float:
        return float(self.left @ self.left)

    def within(self, tolerance: float) -> bool:
        return bool(np.abs(self.left).max() <= tolerance)


def enlargement(normals: Array, drawn: Array, true: Array, slips: Array, tolerance: float) -> float:
    """The factor by which a whole diagram is too large: 1 unless that explains it better than any single slip.

    Each row is one distance, measured along its normal from an unknown origin. Each of `slips` says how one slip
    would move them all.
    """
    errors = drawn - true
    plain = LeastSquares.of(errors, normals)
    scaled = LeastSquares.of(errors, normals, true)
    if plain.misfit - scaled.misfit <= tolerance**2:
        return 1.0
    rival = LeastSquares.of(errors, normals, _best_slip(slips, plain, normals))
    if scaled.within(tolerance):
        factor = 1 + scaled.unknowns.item(-1)
        # Where both explain it, as they must with only one load, a round factor is what betrays the scale.
        margin = (GOOD_HAND * tolerance) ** 2 * (ROUND_SCALE_MARGIN if _is_round(factor) else ODD_SCALE_MARGIN)
        return factor if factor > ROUNDING and rival.misfit - scaled.misfit > margin else 1.0
    both = LeastSquares.of(errors, normals, _best_slip(slips, scaled, normals, true), true)
    factor = 1 + both.unknowns.item(-1)
    return factor if both.within(tolerance) and not rival.within(tolerance) and _is_round(factor) else 1.0


def _best_slip(slips: Array, fit: LeastSquares, *columns: Array) -> Array:
    """The one that would take most from the misfit, if it were added to the columns of that fit."""
    design = np.column_stack(columns)
    new = slips.T - design @ np.linalg.lstsq(design, slips.T, rcond=ROUNDING)[0]
    squares = (new**2).sum(axis=0)
    useful = squares > ROUNDING * (slips**2).sum(axis=1)
    gains = np.where(useful, (fit.left @ new) ** 2 / np.where(useful, squares, 1.0), 0.0)
    return np.asarray(slips[gains.argmax()])


def _is_round(factor: float) -> bool:
    if factor <= ROUNDING or abs(factor - 1) < LEAST_RESCALING:
        return False
    ratio = max(factor, 1 / factor)
    return bool(np.abs(ratio / 10 ** math.floor(math.log10(ratio)) / _MISTAKEN_SCALES - 1).min() < NEARLY_ROUND)
