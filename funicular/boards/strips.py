"""A distributed load cut into strips, each of which is then a point load on its own line of action."""

from collections.abc import Callable, Sequence

import numpy as np

from funicular.boards.figure import Loads
from funicular.construction.polygons.trial import Trial
from funicular.model.limits import SAME_PLACE
from funicular.model.loads.loading import Loading
from funicular.numerics import Array, Indices
from funicular.numerics.quadrature import interval, subdivide

STRIPS = 4  # with more, the polygon of tangents would be hidden under its curve
MOST_STATIONS = 24  # a load with more is not cut at each
CURVE_POINTS = 161
REVERSAL_SAMPLES = 2000
UNLOADED = 1e-9  # a strip's load, as a share of the others'
THINNEST = 1e-6  # of a strip, as a share of the span

# Between two x with no point load between them: the distributed load, and its moment about the second.
Spread = Callable[[Array, Array], tuple[Array, Array]]


def spread_of(loading: Loading) -> Spread:
    """Read off any funicular of the load: how far its ray turns, and how far it leaves its tangent."""
    trial = Trial(loading, None)

    def spread(start: Array, end: Array) -> tuple[Array, Array]:
        if not loading.spread:
            return np.zeros(len(start)), np.zeros(len(start))
        first_height, first_mark = trial.at(start, True)
        last_height, last_mark = trial.at(end)
        offset = last_height - first_height - trial.slope(first_mark) * (end - start)
        return last_mark - first_mark, trial.pole.x * offset

    return spread


def curve_places(loading: Loading) -> Array:
    """The x at which the funicular of a level member's loads is plotted."""
    x = loading.x
    return np.union1d(x, np.linspace(x[0], x[-1], CURVE_POINTS)) if loading.spread else x


class Slicing:
    """The loads of a span as a hand would lay them off.

    `weighty` says that `spread` holds a weight of the structure's own. Strips end at each x that is `wanted`. Point
    loads at the two `ends` are among the loads, or go straight into the supports. `count` is the number of strips,
    where that is chosen; there are more only if the loads and `wanted` cut the span into more stretches.
    """

    def __init__(
        self,
        loading: Loading,
        spread: Spread,
        weighty: bool = False,
        wanted: Sequence[float] = (),
        ends: bool = False,
        count: int | None = None,
    ) -> None:
        self.loading = loading
        self.spread = spread
        self.edges = edges = _edges(loading, spread, weighty, wanted, count)
        weights, bends = spread(edges[:-1], edges[1:])
        pointed = loading.pointed.copy()
        pointed[[0, -1]] &= ends
        loaded = np.abs(weights) > UNLOADED * max(loading.size, float(np.abs(weights).sum()))
        centres = edges[1:][loaded] - bends[loaded] / weights[loaded]
        turns = np.concatenate((loading.x[pointed], (edges[1:] + edges[:-1])[loaded] / 2))
        order = np.argsort(turns, kind="stable")
        points = int(pointed.sum())
        names = [f"F_{i + 1}" for i in range(points)] + [f"W_{i + 1}" for i in range(len(centres))]
        right = np.append(loading.right[pointed], np.zeros(len(centres)))
        self._turns: Array = turns[order]
        self.x: Array = np.append(loading.x[pointed], centres)[order]
        self.forces: Array = np.column_stack((right, -np.append(loading.down[pointed], weights[loaded])))[order]
        self.names = tuple([names[i] for i in order.tolist()])
        self.is_strip = tuple((order >= points).tolist())
        self.cuts = tuple(edges[:-1][loaded][1:].tolist())

    def loads(self, heights: Array | float) -> Loads:
        """With each load's line of action passing through that height."""
        places = np.column_stack((self.x, heights + np.zeros(len(self.x))))
        return Loads(places, self.forces, self.names, self.is_strip, self.cuts)

    def string_at(self, x: float) -> int:
        """The string that touches the funicular at an edge; at a point load, the one on its left."""
        return int(self._turns.searchsorted(x))

    def tangent_at(self, x: float) -> tuple[int, float]:
        """The string that touches at x or at the edge before it, and the moment about x of the load since then."""
        if np.abs(self.edges - x).min() <= SAME_PLACE * np.ptp(self.edges):
            return self.string_at(x), 0.0
        _, string, bend = self.tangents_for(np.array([x]))
        return string.item(), bend.item()

    def tangents_for(self, x: Array) -> tuple[Array, Indices, Array]:
        """What `rules.inscribed` needs to draw the curve at each x."""
        start = self.edges[interval(self.edges, x)]
        bends = np.where(x > start, self.spread(start, x)[1], 0.0)
        return x, self._turns.searchsorted(start, "right"), bends


def _edges(loading: Loading, spread: Spread, weighty: bool, wanted: Sequence[float], count: int | None) -> Array:
    """Cuts at the point loads, where a distributed load changes, and evenly between."""
    x = loading.x
    span = np.ptp(x)
    kept = x if len(x) <= MOST_STATIONS else np.union1d(x[loading.pointed], x[[0, -1]])
    if not loading.spread and not weighty:
        return kept
    for at in (*_reversals(loading, spread, weighty), *wanted):
        if np.abs(kept - at).min() > THINNEST * span:
            kept = np.union1d(kept, [at])
    if count is None:
        return subdivide(kept, np.maximum(np.round(np.diff(kept) / span * STRIPS), 1).astype(np.intp))[0]
    weights = np.abs(spread(kept[:-1], kept[1:])[0])
    widths = np.diff(kept) * (weights > UNLOADED * weights.sum())
    counts = np.ones(len(widths), dtype=np.intp)
    for _ in range(count - np.count_nonzero(widths)):
        counts[(widths / counts).argmax()] += 1
    return subdivide(kept, counts)[0]


def _reversals(loading: Loading, spread: Spread, weighty: bool) -> list[float]:
    """Where the net distributed load changes sign. A strip across such a place may have no resultant within it."""
    if min(loading.start.min(), loading.end.min()) >= 0:
        return []
    x = loading.x
    if weighty:
        x = subdivide(x, np.ceil(np.diff(x) / np.ptp(x) * REVERSAL_SAMPLES).astype(np.intp))[0]
    weights, _ = spread(x[:-1], x[1:])
    (loaded,) = (np.abs(weights) > UNLOADED * np.abs(weights).max()).nonzero()
    turns = loaded[1:][np.diff(np.sign(weights[loaded])) != 0]
    return list(x[turns].tolist())
