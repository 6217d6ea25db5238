"""Several equations at once, by following their root from an easy problem to the one that is asked."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from funicular.numerics import Array
from funicular.numerics.roots import OutOfReach

NUDGE = 1e-6  # of each unknown, to learn the slopes
ROUGHLY = 1e-7  # the last Newton step on the way
FINELY = 1e-12  # and at the end
NOISE = 3e-9  # a step this short that no longer shrinks is the equations' own error
SLOW = 0.2  # a Newton step that is more than this share of the last calls for fresh slopes
LONGEST_STEP = 2.0
MOST_NEWTON_STEPS = 14

Equations = Callable[[Array], Array]


class Reached(NamedTuple):
    """The last root that was found, and how far along the way it is: 1 is the whole way."""

    unknowns: Array
    share: float


def slopes(equations: Equations, unknowns: Array, values: Array) -> Array:
    """The Jacobian, by differences."""
    return np.column_stack([(equations(unknowns + step) - values) / NUDGE for step in NUDGE * np.eye(len(unknowns))])


def follow(equations: Equations, start: Array, allowed: Callable[[Array], bool], shortest: float) -> Reached:
    """Take away what the equations miss at `start`, a little at a time. The unknowns should be of size 1.

    The way ends where a stride of `shortest` leads to no root that is `allowed`.

    >>> follow(lambda x: x**3 - [8, 27], np.ones(2), lambda x: True, 1e-3).unknowns.round(9).tolist()
    [2.0, 3.0]
    """
    missed = equations(start)
    reached = Reached(start, 0.0)
    stride = 1.0
    while reached.share < 1 and stride >= shortest:
        share = min(reached.share + stride, 1.0)
        root = _newton(equations, (1 - share) * missed, reached.unknowns, FINELY if share == 1 else ROUGHLY)
        stride = share - reached.share
        if root is not None and allowed(root):
            reached = Reached(root, share)
            stride *= 2
        else:
            stride /= 3
    return reached


def _newton(equations: Equations, target: Array, unknowns: Array, error: float) -> Array | None:
    last = LONGEST_STEP
    inverse = None
    try:
        for _ in range(MOST_NEWTON_STEPS):
            values = equations(unknowns)
            if inverse is None or np.abs(inverse @ (values - target)).max() > max(SLOW * last, NOISE):
                inverse = np.linalg.inv(slopes(equations, unknowns, values))
            step = inverse @ (target - values)
            length = float(np.abs(step).max())
            if length <= error or SLOW * last < length <= NOISE:
                return np.asarray(unknowns + step)
            if not length < last:
                return None
            unknowns = unknowns + step
            last = length
    except (OutOfReach, np.linalg.LinAlgError):
        pass
    return None
