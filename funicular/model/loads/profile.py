"""A distributed load as straight pieces, whether it was typed as stations or given as a function."""

import math
from collections.abc import Callable

import numpy as np
from msgspec import Struct

from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.numerics import Array
from funicular.numerics.quadrature import gauss

FIT = 2e-10  # the most that a piece may misplace, as a share of the whole load
CANCELLING = 10  # a piece's strayings have no resultant or moment, so the worst of them overstates what it misplaces
FIRST_PIECES = 128
NARROWEST = 1e-9  # a piece, as a share of the range; it is kept even if it holds a step
NARROWEST_TILTED = 1e-6  # a narrower piece is taken as level, since its slope would be huge
LEAST_TILT = 1e-14  # as a share of the mean; less is rounding
END_PROBE = 1e-9  # as a share of a piece


class Profile(Struct, frozen=True):
    """An intensity that runs straight from `start` to `end` between each pair of neighbouring edges."""

    edges: Array
    start: Array
    end: Array
    traced: bool = False  # from a function, so the edges mean nothing to the reader


def sample(function: Callable[[float], float], places: Array, key: str) -> Array:
    """The function at each place, called with one plain number at a time."""
    values = []
    for place in places.ravel().tolist():
        try:
            value = float(function(place))
        except (ArithmeticError, ValueError, TypeError) as error:
            raise ProblemError(key, f"the function fails at {place:g} ({error}); it must return a number") from error
        if not math.isfinite(value) or abs(value) > limits.LARGEST:
            raise ProblemError(key, f"the function gives {value} at {place:g}; it must be finite")
        values.append(value)
    return np.reshape(values, places.shape)


def trace(function: Callable[[float], float], first: float, last: float, key: str) -> Profile:
    """Straight pieces that each have the function's own resultant and centroid, halved until they follow it."""
    places, weights = gauss(4)
    # Probes hard by each end find a step that lies outside Gauss's places.
    probes = np.concatenate((places, [END_PROBE, 1 - END_PROBE]))
    low = np.linspace(first, last, FIRST_PIECES + 1)[:-1]
    width = (last - first) / FIRST_PIECES
    total = 0.0
    kept = []
    while len(low):
        values = sample(function, low[:, None] + width * probes, key)
        mean = values[:, :4] @ weights
        tilt = values[:, :4] @ (3 * weights * (2 * places - 1))
        total = total or float(np.abs(values).mean(axis=1).sum()) * width
        stray = np.abs(values - mean[:, None] - tilt[:, None] * (2 * probes - 1)).max(axis=1)
        finest = width < NARROWEST * (last - first)
        good = (stray * width <= CANCELLING * FIT * total) | finest
        tilt = np.where(
            (width < NARROWEST_TILTED * (last - first)) | (np.abs(tilt) < LEAST_TILT * np.abs(mean)), 0.0, tilt
        )
        kept.append(np.column_stack((low, mean - tilt, mean + tilt))[good])
        width /= 2
        low = np.concatenate((low[~good], low[~good] + width))
        if len(low) > limits.LOADS // 2:
            raise ProblemError(key, "the function varies too wildly to follow; smooth it, or give it as stations")
    pieces = np.concatenate(kept)
    edges, start, end = pieces[pieces[:, 0].argsort()].T
    return Profile(np.append(edges, last), start, end, traced=True)
