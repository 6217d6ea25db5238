"""Integration rules on the interval from 0 to 1."""

from collections.abc import Callable
from functools import cache
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from funicular.numerics import Array, Flags, Indices

PIECE_ERROR = 1e-13  # as a share of the whole integral
MOST_HALVINGS = 49
MANY_PIECES = 200  # so many are each short, and a shorter rule serves
TINY = 1e-100  # stands in for a zero that would be divided by


@cache
def gauss(count: int) -> tuple[Array, Array]:
    """Gauss's places and weights: exact for a polynomial of degree 2 × count − 1."""
    places, weights = np.polynomial.legendre.leggauss(count)
    return (places + 1) / 2, weights / 2


def integrate(f: Callable[[Indices, Array], Array], pieces: Indices, low: Array, high: Array) -> float:
    """The integral of a function of one sign over many intervals, each halved until that changes nothing."""
    places, weights = gauss(8 if len(pieces) < MANY_PIECES else 4)
    halves = np.concatenate((places, places / 2, 0.5 + places / 2))
    total = 0.0
    enough = 0.0
    for depth in range(MOST_HALVINGS + 1):
        values = f(pieces[:, None], low[:, None] + (high - low)[:, None] * halves)
        whole, first, second = (values.reshape(len(low), 3, -1) @ weights).T * (high - low)
        refined = (first + second) / 2
        enough = enough or PIECE_ERROR * float(np.abs(refined).sum())
        rough = (np.abs(refined - whole) > enough) & (depth < MOST_HALVINGS)
        total += float(refined[~rough].sum())
        if not rough.any():
            break
        middle = (low + high)[rough] / 2
        pieces = np.tile(pieces[rough], 2)
        low = np.append(low[rough], middle)
        high = np.append(middle, high[rough])
    return total


class Collocation(NamedTuple):
    """Chebyshev places, both ends among them, and what may be done with the values there."""

    places: Array
    running: Array  # values @ running is the integral up to each place
    tail: Array  # values @ tail is the last two coefficients, which estimate the error
    blend: Array

    def weights(self, share: Array) -> Array:
        """For each share of the interval, the weights that interpolate the values (barycentric form)."""
        apart = share[..., None] - self.places
        terms = self.blend / np.where(apart == 0, TINY, apart)
        return np.asarray(terms / terms.sum(axis=-1, keepdims=True))


@cache
def collocation(count: int) -> Collocation:
    chebyshev = np.polynomial.chebyshev
    nodes = -np.cos(np.linspace(0, np.pi, count))
    coefficients = np.linalg.inv(chebyshev.chebvander(nodes, count - 1))
    running = chebyshev.chebvander(nodes, count) @ chebyshev.chebint(coefficients, lbnd=-1) / 2
    running[0] = 0
    blend = np.where(np.arange(count) % 2, -1.0, 1.0)
    blend[[0, -1]] /= 2
    return Collocation((nodes + 1) / 2, running.T.copy(), np.array(coefficients[-2:].T, dtype=float), blend)


def subdivide(edges: Array, counts: Indices) -> tuple[Array, Indices]:
    """Cut each interval into its count of equal parts: the new edges, and the interval that each part came from."""
    parent = np.arange(len(counts)).repeat(counts)
    if len(parent) == len(counts) and counts.all():
        return edges, parent
    rank = np.arange(len(parent)) - (counts.cumsum() - counts)[parent]
    runs = edges[1:] - edges[:-1]
    return np.concatenate((edges[parent] + runs[parent] * rank / counts[parent], edges[-1:])), parent


def merged(first: ArrayLike, second: ArrayLike) -> Array:
    """`np.union1d`, in a third of the time on the short arrays of a textbook problem."""
    every: Array = np.concatenate((first, second))
    every.sort()
    return np.concatenate((every[:1], every[1:][every[1:] != every[:-1]]))


def running_sum(values: Array) -> Array:
    """Zero, then each partial sum."""
    sums = np.empty(len(values) + 1)
    sums[0] = 0.0
    np.add.accumulate(values, out=sums[1:])
    return sums


def interval(edges: Array, x: Array, after: bool | Flags = False) -> Indices:
    """The interval that holds each x. On an edge it is the one before, or with `after` the one after."""
    inner = edges[1:-1]
    if isinstance(after, bool):
        return inner.searchsorted(x, "right" if after else "left")
    return np.where(after, inner.searchsorted(x, "right"), inner.searchsorted(x, "left"))
