"""A construction with one pole, reduced to what a hand would draw: point loads, and a readable few strips."""

from collections.abc import Callable, Sequence

import numpy as np
from msgspec import Struct

from funicular.construction.polygons.scattered import corners_from, polygon_points
from funicular.construction.polygons.trial import Trial
from funicular.geometry import Point
from funicular.model.loads.loading import Loading
from funicular.numerics import Array
from funicular.numerics.quadrature import running_sum, subdivide

STRIPS = 4  # with more, the polygon of tangents would be hidden under its curve
REVERSAL_SAMPLES = 2000
UNLOADED = 1e-9  # a strip's load, as a share of the others'

Carried = Callable[[Array, Array], Array]  # the distributed load and weight between two x, with no point load between


class Loads(Struct, frozen=True):
    """Forces in the order of the load line: a point on each one's line of action, its vector and its symbol."""

    places: Array
    forces: Array
    names: tuple[str, ...]  # F_1, … for point loads, and W_1, … for strips
    cuts: tuple[float, ...] = ()  # the x between each two strips

    @property
    def points(self) -> Array:
        """The load line, from the origin."""
        return polygon_points(self.forces)

    @property
    def upright(self) -> bool:
        return not self.forces[:, 0].any()

    @property
    def is_strip(self) -> tuple[bool, ...]:
        return tuple(name.startswith("W") for name in self.names)

    @property
    def has_strips(self) -> bool:
        return any(name.startswith("W") for name in self.names)

    def strung(self, pole: Point, start: Point, end: float) -> Array | None:
        """The funicular polygon from `start` to the vertical at x = `end`; None if a string misses its line."""
        rays = np.array([*pole]) - self.points
        if np.abs(rays[[0, -1], 0]).min() <= 1e-9 * np.abs(rays).max():
            return None
        if self.upright:
            x = np.concatenate(([start.x], self.places[:, 0], [end]))
            return np.column_stack((x, start.y + running_sum(np.diff(x) * rays[:, 1] / rays[:, 0])))
        directions = np.where(self.forces.any(axis=1, keepdims=True), self.forces, [0.0, 1e-300])
        inner = corners_from(np.array([[*pole]]), self.places, directions, np.array([*start]))[0]
        if not np.isfinite(inner).all():
            return None
        last = end, inner[-1, 1] + (end - inner[-1, 0]) * rays[-1, 1] / rays[-1, 0]
        return np.vstack(([*start], inner, last))


class Figure(Struct, frozen=True):
    """Loads, the true pole, and the funicular polygon: its start, a corner for each load, and its end."""

    loads: Loads
    pole: Point
    corners: Array | None


def strip_edges(loading: Loading, carried: Carried, weighty: bool, wanted: Sequence[float] = ()) -> Array:
    """Cuts at the point loads, where a distributed load changes, and evenly between."""
    x = loading.x
    span = np.ptp(loading.x)
    few = len(x) <= 24
    kept = x if few else np.union1d(x[loading.pointed], x[[0, -1]])
    if not loading.spread and not weighty:
        return kept
    for at in (*_reversals(loading, carried, weighty), *wanted):
        kept = np.union1d(kept, [at]) if np.abs(kept - at).min() > 1e-6 * span else kept
    return subdivide(kept, np.maximum(np.round(np.diff(kept) / span * STRIPS), 1).astype(np.intp))[0]


def _reversals(loading: Loading, carried: Carried, weighty: bool) -> list[float]:
    """Where the net distributed load changes sign. A strip across such a place may have no resultant within it."""
    if min(loading.start.min(), loading.end.min()) >= 0:
        return []
    x = loading.x
    if weighty:
        x = subdivide(x, np.ceil(np.diff(x) / np.ptp(x) * REVERSAL_SAMPLES).astype(np.intp))[0]
    weights = carried(x[:-1], x[1:])
    (loaded,) = (np.abs(weights) > UNLOADED * np.abs(weights).max()).nonzero()
    turns = loaded[1:][np.diff(np.sign(weights[loaded])) != 0]
    return list(x[turns].tolist())


def laid_out(
    loading: Loading, edges: Array, weights: Array, bends: Array, height: Callable[[Array], Array], ends: bool
) -> Loads:
    """The point loads, with or without those at the `ends`, and each loaded strip's resultant.

    A resultant acts where the tangents at its strip's edges meet. `bends` says where that is: the funicular's offset
    at the right edge from its tangent at the left, times the pole distance.
    """
    pointed = loading.pointed.copy()
    pointed[[0, -1]] &= ends
    loaded = np.abs(weights) > 1e-9 * max(loading.size, float(np.abs(weights).sum()))
    centres = edges[1:][loaded] - bends[loaded] / weights[loaded]
    x = np.concatenate((loading.x[pointed], centres))
    forces = np.column_stack(
        (np.append(loading.right[pointed], np.zeros(len(centres))), -np.append(loading.down[pointed], weights[loaded]))
    )
    names = [f"F_{i + 1}" for i in range(pointed.sum())] + [f"W_{i + 1}" for i in range(len(centres))]
    order = np.argsort(np.concatenate((loading.x[pointed], (edges[1:] + edges[:-1])[loaded] / 2)), kind="stable")
    places = np.column_stack((x, height(x)))
    cuts = tuple(edges[:-1][loaded][1:].tolist())
    return Loads(places[order], forces[order], tuple(names[i] for i in order.tolist()), cuts)


def loads_on(trial: Trial, level: float, wanted: Sequence[float] = ()) -> Loads:
    """The loads of a level member, read off their funicular."""
    edges = strip_edges(trial.loading, lambda a, b: trial.at(b)[1] - trial.at(a, True)[1], False, wanted)
    start, first = trial.at(edges[:-1], True)
    end, last = trial.at(edges[1:])
    bends = trial.pole.x * (end - start - trial.slope(first) * np.diff(edges))
    return laid_out(trial.loading, edges, last - first, bends, lambda x: np.full(len(x), level), ends=True)
