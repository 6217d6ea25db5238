"""Extremes of functions that are smooth between known edges."""

from collections.abc import Callable

import numpy as np

from funicular.numerics import Array, Indices
from funicular.numerics.roots import Sample

TIE = 1e-9  # values this close, as a share of their scale, are one extreme
CLIMBS = 5
NARROWING = 7.0  # how much closer together each climb takes its points
LINE_CLIMBS = 4  # in one dimension
SAMPLES = 17  # in each piece
MANY_PIECES = 200  # so many are each short, and need only a few samples
FEW_SAMPLES = 4
FLAT = 1e-11  # a slope that is less than this share of its scale
ROOT_RESIDUAL = 1e-12  # as a share of the values at a bracket's ends
LAST_DIGITS = 1e-14  # a step of this share of x gains nothing
MOST_ITERATIONS = 40

# A function may jump at the end of an interval, so these keep a climb just inside it.
FIRST_REACH = 0.4999  # as a share of the interval
INSIDE = 1.0001  # the least distance from an end, in reaches
END_MARGIN = 1e-6  # as a share of the interval

Piecewise = Callable[[Indices, Array], Array]


def greatest(values: Array) -> float:
    """`values.max()`, in a third of the time on the short arrays of a textbook problem."""
    return values.item(values.argmax())


def least(values: Array) -> float:
    return values.item(values.argmin())


def _grid(edges: Array) -> tuple[Indices, Array]:
    count = SAMPLES if len(edges) < MANY_PIECES else FEW_SAMPLES
    pieces = np.arange(len(edges) - 1).repeat(count).reshape(-1, count)
    shares = np.arange(count) / (count - 1)
    return pieces, edges[:-1, None] * (1 - shares) + edges[1:, None] * shares


def crossings(f: Piecewise, pieces: Indices, a: Array, b: Array, fa: Array, fb: Array) -> Array:
    """A root in each of many brackets at once (the Anderson–Björck false position)."""
    enough = ROOT_RESIDUAL * (np.abs(fa) + np.abs(fb))
    for _ in range(MOST_ITERATIONS):
        drop = fa - fb
        x = b + fb * (b - a) / np.where(drop == 0, 1.0, drop)
        fx = f(pieces, x)
        if ((np.abs(fx) <= enough) | (np.abs(x - b) <= LAST_DIGITS * np.abs(x))).all():
            break
        same = (fx > 0) == (fb > 0)
        shrink = 1 - fx / np.where(fb == 0, 1.0, fb)
        a = np.where(same, a, b)
        fa = np.where(same, fa * np.where(shrink > 0, shrink, 0.5), fb)
        b = x
        fb = fx
    return x


def extremes(edges: Array, value: Piecewise, slope: Piecewise, scales: tuple[float, float]) -> tuple[Sample, Sample]:
    """The greatest and least (place, value) of a continuous function; of equals, the leftmost.

    `scales` are the sizes beside which a value and a slope count as nothing.
    """
    pieces, places = _grid(edges)
    rates = slope(pieces, places)
    flat = np.abs(rates) <= FLAT * scales[1]
    signs = np.where(flat, 0.0, np.sign(rates))
    row, column = (signs[:, :-1] * signs[:, 1:] < 0).nonzero()
    flat[:, 0] = flat[-1, -1] = True
    which = pieces[flat]
    where = places[flat]
    onward = signs[flat]
    onward[-1] = 0.0
    if len(row):
        before = (row, column)
        after = (row, column + 1)
        turns = crossings(slope, row, places[before], places[after], rates[before], rates[after])
        which = np.concatenate((which, row))
        where = np.concatenate((where, turns))
        onward = np.concatenate((onward, np.zeros(len(row))))
    values = value(which, where)
    found = []
    for sign in (1.0, -1.0):
        # An edge just short of a peak ties with it in value, but the function is still climbing there.
        signed = np.where(sign * onward > 0, -np.inf, sign * values)
        best = np.where(signed >= signed.max() - TIE * scales[0], where, np.inf).argmin()
        found.append((float(where[best]), float(values[best])))
    return found[0], found[1]


def climb(f: Callable[[Array], Array], low: Array, high: Array) -> Array:
    """The top of a smooth hump in each of many intervals, by parabolas through ever closer points."""
    top = (low + high) / 2
    reach = (high - low) * FIRST_REACH
    for _ in range(LINE_CLIMBS):
        centre = np.clip(top, low + reach * INSIDE, high - reach * INSIDE)
        left, middle, right = f(np.stack((centre - reach, centre, centre + reach)))
        bend = 2 * middle - left - right
        vertex = centre + reach * (right - left) / (2 * np.where(bend > 0, bend, 1.0))
        top = np.clip(np.where(bend > 0, vertex, np.where(right > left, high, low)), low, high)
        reach = reach / NARROWING
    margin = (high - low) * END_MARGIN
    return np.clip(top, low + margin, high - margin)


def square_bounds(grids: Array) -> tuple[Array, Array]:
    """For each square of some grids (the last two axes): its highest corner, and how far a function may bulge above it.

    A parabola bulges by an eighth of its second difference. A cubic's curvature at the end of four points is at most
    three times what its second differences show.
    """
    bulge = np.zeros((*grids.shape[:-2], 1, 1))
    corners = grids
    for axis in (-2, -1):
        if grids.shape[axis] > 1:
            bulge += 3 / 8 * np.abs(np.diff(grids, 2, axis)).max(axis=(-2, -1), keepdims=True)
            corners = np.maximum(np.delete(corners, 0, axis), np.delete(corners, -1, axis))
    return corners, bulge


def climb_squares(f: Callable[[Array, Array], Array], low: Array, high: Array) -> Array:
    """The highest point of a smooth function in each of many squares, by quadratics through ever closer points.

    `low` and `high` have a row for each of the two coordinates. `f` takes a few values of each, and gives their grid.

    >>> def dome(u, v):
    ...     return -((u[:, :, None] - 0.3) ** 2) - (v[:, None, :] - 2) ** 2
    >>> climb_squares(dome, np.zeros((2, 1)), np.ones((2, 1))).round(9).ravel().tolist()
    [0.3, 1.0]
    """
    top = (low + high) / 2
    reach = (high - low) / 2
    for _ in range(CLIMBS):
        centre = np.clip(top, low + reach, high - reach)
        heights = f(*(centre[..., None] + reach[..., None] * [-1.0, 0.0, 1.0]))
        backward = np.maximum((low - centre) / reach, -NARROWING)
        forward = np.minimum((high - centre) / reach, NARROWING)
        top = np.clip(centre + reach * _top_of_quadratic(heights, backward, forward), low, high)
        reach = reach / NARROWING
    return top


def _top_of_quadratic(heights: Array, low: Array, high: Array) -> Array:
    """In a box, a quadratic is highest at a corner, at the vertex of a side, or at its own vertex."""
    middle = heights[:, 1, 1]
    slope_u = (heights[:, 2, 1] - heights[:, 0, 1]) / 2
    slope_v = (heights[:, 1, 2] - heights[:, 1, 0]) / 2
    bend_u = 2 * middle - heights[:, 2, 1] - heights[:, 0, 1]
    bend_v = 2 * middle - heights[:, 1, 2] - heights[:, 1, 0]
    twist = (heights[:, 2, 2] - heights[:, 2, 0] - heights[:, 0, 2] + heights[:, 0, 0]) / 4

    def vertex(slope: Array, bend: Array) -> Array:
        return np.asarray(np.divide(slope, bend, out=np.zeros(len(slope)), where=bend > 0))

    determinant = bend_u * bend_v - twist**2
    tried = [(u, v) for u in (low[0], high[0]) for v in (low[1], high[1])]
    tried += [(u, vertex(slope_v + twist * u, bend_v)) for u in (low[0], high[0])]
    tried += [(vertex(slope_u + twist * v, bend_u), v) for v in (low[1], high[1])]
    inner_u = vertex(slope_u * bend_v + slope_v * twist, determinant)
    inner_v = vertex(slope_v * bend_u + slope_u * twist, determinant)
    points = np.clip([*tried, (inner_u, inner_v)], low, high)
    u = points[:, 0]
    v = points[:, 1]
    rises = slope_u * u + slope_v * v + twist * u * v - (bend_u * u**2 + bend_v * v**2) / 2
    return np.asarray(points[rises.argmax(axis=0), :, np.arange(len(middle))].T)


def first_positive(edges: Array, f: Piecewise, nothing: float) -> float | None:
    """The first place where a piecewise smooth function is more than `nothing`, or None."""
    pieces, places = _grid(edges)
    low = places[:, :-1]
    high = places[:, 1:]
    which = pieces[:, 1:]
    tops = climb(lambda t: f(np.broadcast_to(which, t.shape), t), low, high)
    probes = np.stack((low, tops, high), axis=-1).reshape(len(low), -1)
    values = f(np.broadcast_to(pieces[:, :1], probes.shape), probes)
    rows, columns = (values > nothing).nonzero()
    if not len(rows):
        return None
    row = rows[:1]
    column = columns[:1]
    before = (row, column - 1)
    after = (row, column)
    if column[0] == 0:
        return float(probes[after][0])
    if values[before][0] >= 0:
        return float(probes[before][0])
    return float(crossings(f, row, probes[before], probes[after], values[before], values[after])[0])
