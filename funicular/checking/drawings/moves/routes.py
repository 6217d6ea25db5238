"""Which of a polygon's measured points belongs to which line of action, and where the polygon stands."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, ROUNDING, LeastSquares, cross, enlargement, size
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.remarks import TIE_BREAK
from funicular.model.errors import ProblemError
from funicular.numerics import Array

NO_STRING = 1e-6  # millimetres
LEAST_FREEDOM = 1e-6  # of a corner that alone fixes the shift, and so can never be seen to stray


class Route(NamedTuple):
    """The station of each point in the order drawn, and the ray of each string between two."""

    points: Array
    stations: tuple[int, ...]
    rays: tuple[int, ...]
    skipped: tuple[int, ...] = ()  # stations that the polygon passes without a corner, though their loads are drawn
    penalty: float = 0.0


def routes(
    reference: ReferenceConstruction, drawn: Array, loads: Sequence[int], key: str, tolerance: float
) -> Iterator[Route]:
    """Every fair reading of the points, the plainest first. `loads` are those on the student's load line."""
    last = len(reference.forces) + 1
    drawn = _corners_only(drawn, last + 1, key, tolerance)
    yield from _shared_corners(reference, drawn, loads)
    every = tuple(range(last + 1))
    own = (0, *(load + 1 for load in loads), last)
    for way in (1, -1):
        for stations in dict.fromkeys((every, own)):
            rays = tuple(range(last)) if len(stations) == len(every) else stations[:-1]
            # Where the outer strings need not end at supports, the points may be the corners alone.
            for start in (0,) if reference.fact else (0, 1):
                if start + len(drawn) <= len(stations):
                    taken = stations[::way][start : start + len(drawn)]
                    yield Route(
                        drawn, taken, rays[::way][start : start + len(drawn) - 1], penalty=TIE_BREAK * (way < 0)
                    )
        if len(drawn) == last > 1 and reference.supported and own == every:
            yield _skipping(reference, drawn, every[::way])


def _shared_corners(reference: ReferenceConstruction, drawn: Array, loads: Sequence[int]) -> Iterator[Route]:
    """Between two loads on one line there is no string, and their corner may be given only once."""
    strings = np.hypot(*np.diff(reference.corners, axis=0).T)
    (rays,) = (strings > NO_STRING).nonzero()
    stations = (0, *(rays[:-1] + 1).tolist(), len(strings))
    if reference.supported and len(loads) == len(reference.forces) and len(drawn) <= len(stations) <= len(strings):
        for way in (1, -1):
            taken = stations[::way][: len(drawn)]
            yield Route(drawn, taken, tuple(rays.tolist())[::way][: len(drawn) - 1], penalty=2 * TIE_BREAK)


def _corners_only(drawn: Array, count: int, key: str, tolerance: float) -> Array:
    """Without a repeat of the start to show the closing line, or points on a straight string, such as a hinge."""
    if len(drawn) > count and size(drawn[-1] - drawn[0]) <= BETWEEN_TWO * tolerance:
        drawn = drawn[:-1]
    while count < len(drawn) <= 2 * count:
        bends = [
            abs(cross(b - a, c - a)) / (size(c - a) or NO_STRING)
            for a, b, c in zip(drawn, drawn[1:], drawn[2:], strict=False)
        ]
        if min(bends) > BETWEEN_TWO * tolerance:
            break
        drawn = np.delete(drawn, int(np.argmin(bends)) + 1, axis=0)
    if len(drawn) > count:
        remedy = f"give at most {count}: its start, a corner for each load, and its end"
        raise ProblemError(f"drawing.{key}", f"has more corners than there are loads; {remedy}")
    return drawn


def _skipping(reference: ReferenceConstruction, drawn: Array, every: tuple[int, ...]) -> Route:
    def misfit(skip: int) -> float:
        x = reference.corners[[each for each in every if each != skip], 0]
        return float(np.abs(drawn[:, 0] - drawn[0, 0] - x + x[0]).sum())

    skip = min(every[1:-1], key=misfit)
    stations = tuple(each for each in every if each != skip)
    return Route(drawn, stations, tuple(map(min, stations, stations[1:])), (skip,), TIE_BREAK)


class Placing(NamedTuple):
    """A polygon set on its lines of action: a point on the sheet is `origin` + `enlarged` × its true place."""

    origin: Array
    enlarged: float
    offsets: Array  # of each point from its line
    astray: list[int]  # the points that are too far off


def placing(
    reference: ReferenceConstruction, route: Route, pinned: bool, suspicion: Array, tolerance: float
) -> Placing:
    """`pinned` says that the first point is a support; `suspicion` breaks ties between corners that may be astray."""
    stations = list(route.stations)
    true = reference.corners[stations]
    normals = reference.lines[stations] @ np.array([[0.0, -1.0], [1.0, 0.0]])
    factor = _enlargement(normals, route.points - route.points[0], true - true[0], pinned, tolerance)
    origin = route.points[0] - factor * true[0]
    offsets = ((route.points - origin - factor * true) * normals).sum(axis=1)
    if pinned or (normals[0].any() and not normals[:, 1].any()):
        return Placing(origin, factor, offsets, np.flatnonzero(np.abs(offsets) > BETWEEN_TWO * tolerance).tolist())
    shift, astray = _by_majority(normals, offsets, suspicion, tolerance)
    return Placing(origin + shift, factor, offsets - normals @ shift, astray)


def _enlargement(normals: Array, drawn: Array, true: Array, pinned: bool, tolerance: float) -> float:
    index = np.arange(len(drawn))
    slips = np.vstack((np.eye(len(index)), (index >= index[:, None]) * normals[:, 0]))
    if pinned:  # the support's level is one more distance that is known
        normals = np.vstack((normals, [0.0, 1.0]))
        slips = np.pad(slips, ((0, 0), (0, 1)))
        drawn = np.vstack((drawn, drawn[0]))
        true = np.vstack((true, true[0]))
    return enlargement(normals, (drawn * normals).sum(axis=1), (true * normals).sum(axis=1), slips, tolerance)


def _by_majority(normals: Array, offsets: Array, suspicion: Array, tolerance: float) -> tuple[Array, list[int]]:
    """The shift that puts most corners on their lines, and the corners that it leaves off them."""
    kept = np.arange(len(offsets))
    while True:
        fit = LeastSquares.of(offsets[kept], normals[kept])
        freedom = 1 - np.einsum("ij,ji->i", normals[kept], np.linalg.pinv(normals[kept], rcond=ROUNDING))
        outlying = np.abs(fit.left) / np.sqrt(np.maximum(freedom, LEAST_FREEDOM))
        if outlying.max() <= tolerance:
            return fit.unknowns, sorted(set(range(len(offsets))) - set(kept.tolist()))
        rivals = np.flatnonzero(outlying**2 >= outlying.max() ** 2 - (tolerance / 2) ** 2).tolist()
        kept = np.delete(kept, max(rivals, key=lambda i: (suspicion[kept[i]], i)))
