"""The ways in which a student may replace a distributed load by resultants."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.judgement import stated_length_scale
from funicular.checking.drawings.pencil import BETWEEN_TWO, LeastSquares
from funicular.checking.drawings.reference import MOST_LOADS, UP, ReferenceConstruction
from funicular.checking.drawings.remarks import SIDE_EFFECT, TIE_BREAK, UNUSUAL
from funicular.model.attempt import HandDrawing
from funicular.model.errors import ProblemError
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads.loading import Loading
from funicular.model.problem import off_the_span
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array
from funicular.numerics.quadrature import interval

UNFINISHED_STRIPS = 12  # a load line that is only begun is tried against every number of strips up to this
SAMPLES = 2001  # along the span, between which a cut is interpolated from the load before it
SAME_CUT = 1e-6  # as a share of the span
SAME_DIGITS = 9
NEWTON_STEPS = 3


# Cuts that are read from the drawing itself may hide a slip in it. They are believed before one mistake, and no sooner.
OWN_CUTS = SIDE_EFFECT + UNUSUAL


class Resultants(NamedTuple):
    """Downward forces that together stand for the distributed load."""

    x: Array
    down: Array


def load_before(loading: Loading, x: Array) -> tuple[Array, Array]:
    """The distributed load to the left of each x, and its moment about the left end."""

    def within(stretch: np.typing.NDArray[np.intp], end: Array) -> Array:
        start = loading.x[stretch]
        first = loading.start[stretch]
        last = loading.intensity(stretch, end)
        width = end - start
        down = width * (first + last) / 2
        return np.array([down, down * (start - loading.x[0]) + width**2 * (first + 2 * last) / 6])

    whole = within(np.arange(len(loading.x) - 1), loading.x[1:])
    stretch = interval(loading.x, x)
    down, moment = (whole.cumsum(axis=1) - whole)[:, stretch] + within(stretch, x)
    return down, moment


def _with_bend(way: ReferenceConstruction) -> ReferenceConstruction:
    """The curve and the polygon differ by the moments, about the fact's x, of the load and of its strips."""
    assert way.loading is not None
    down, about_end = load_before(way.loading, np.array([way.at]))
    of_load = (down * (way.at - way.loading.x[0]) - about_end).item()
    arms = np.maximum(way.at - way.places[:, 0], 0.0) * way.is_strip
    of_strips = -float(arms @ way.forces[:, 1])
    return replace(way, bend=of_load - of_strips)


def ways_of_cutting(
    ways: Sequence[ReferenceConstruction], drawing: HandDrawing, force_per_mm: float, tolerance: float
) -> tuple[ReferenceConstruction, ...]:
    """Each of the ways, with its distributed load cut as the drawing says, or else as it may have been."""
    found: dict[bytes, ReferenceConstruction] = {}
    for way in ways:
        for each in _cut(way, drawing, force_per_mm, tolerance):
            shape = np.column_stack((each.forces / force_per_mm, each.places))
            found.setdefault(shape.round(SAME_DIGITS).tobytes(), each)
    if not found:
        key = "drawing.strips" if drawing.cuts is None else "drawing.cuts"
        raise ProblemError(key, f"must leave at most {MOST_LOADS} loads, and no strip whose load is a couple")
    return tuple(map(_with_bend, found.values()))


def _cut(
    way: ReferenceConstruction, drawing: HandDrawing, force_per_mm: float, tolerance: float
) -> Iterator[ReferenceConstruction]:
    loading = way.loading
    assert loading is not None
    if drawing.cuts is not None:
        yield from _with_each(way, _cut_at(way, loading, _stated_cuts(way, loading, drawing.cuts)))
        return
    if drawing.strips is not None:
        yield from _with_each(way, _equal_strips(way, loading, drawing.strips))
        return
    counts = _counts_of_loads(way, drawing)
    pointed = np.count_nonzero(~way.is_strip)
    equal = (each for strips in range(1, max(counts) + 1) for each in _equal_strips(way, loading, strips))
    guesses = (each for each in (*equal, *_as_stated(loading)) if each and pointed + len(each.x) in counts)
    likely = [each for each in (way, *_with_each(way, guesses)) if len(each.forces) in counts] or [way]
    # Of two ways that fit alike, the one with as many loads as were drawn is tried first and believed.
    drawn = counts[0]
    for each in sorted(likely, key=lambda each: len(each.forces) != drawn):
        yield replace(each, penalty=TIE_BREAK * (len(each.forces) != drawn))
    of_load_line = _cuts_of_load_line(way, loading, drawing, force_per_mm, tolerance)
    for cuts in (*of_load_line, *_cuts_of_polygon(way, loading, drawing, force_per_mm)):
        yield from (replace(each, penalty=OWN_CUTS) for each in _with_each(way, _cut_at(way, loading, cuts)))


def _counts_of_loads(way: ReferenceConstruction, drawing: HandDrawing) -> list[int]:
    """How many loads the student may have meant to lay off; first, as many as they did."""
    polygon = drawing.funicular or drawing.trial_funicular or ()
    drawn = len(drawing.load_line) - 1 if drawing.load_line else len(polygon) - 2
    drawn = min(max(drawn, 1), MOST_LOADS)
    on_supports = int(way.on_supports.any(axis=1).sum())
    begun = not drawing.load_line or not (polygon or drawing.pole or drawing.trial_pole)
    most = max(drawn + 1, UNFINISHED_STRIPS if begun else 0)
    return [drawn, *range(drawn - 1 - on_supports, most + 1)]


def _stated_cuts(way: ReferenceConstruction, loading: Loading, cuts: Sequence[float | str]) -> Array:
    first = loading.x.item(0)
    last = loading.x.item(-1)
    places = [way.units.read(each, LENGTH, f"drawing.cuts.{i}") for i, each in enumerate(cuts)]
    for index, x in enumerate(places):
        if not first <= x <= last:
            raise off_the_span(x, first, last, way.units, f"drawing.cuts.{index}")
    return np.array(places)


def _equal_strips(way: ReferenceConstruction, loading: Loading, count: int) -> Iterator[Resultants | None]:
    """So many to the whole of the load, to the span, to each load as stated, or between each two point loads."""
    (loaded,) = ((loading.start != 0) | (loading.end != 0)).nonzero()
    extent = loading.x[[loaded[0], loaded[-1] + 1]]
    changes = np.unique([each.edges[[0, -1]] for each in loading.profiles])
    stretches = np.union1d(changes, loading.x[loading.pointed])
    for ends in dict.fromkeys(tuple(each) for each in (extent, loading.x[[0, -1]], changes, stretches)):
        cuts = np.linspace(ends[:-1], ends[1:], count + 1).ravel()
        yield from _cut_at(way, loading, cuts)


def _cut_at(way: ReferenceConstruction, loading: Loading, cuts: Array) -> Iterator[Resultants | None]:
    """A strip is usually cut at each point load too, and at a given point or a hinge; but it need not be."""
    at_loads = np.append(cuts, loading.x[loading.pointed])
    yield _resultants(loading, at_loads)
    if way.fact in ("sag", "hinge"):
        yield _resultants(loading, np.append(at_loads, way.at))
    if loading.pointed.any():
        yield _resultants(loading, cuts)


def _resultants(loading: Loading, cuts: Array) -> Resultants | None:
    """None if a strip's load is a couple, which has no line of action."""
    span = float(np.ptp(loading.x))
    edges = np.union1d(cuts, loading.x[[0, -1]])
    edges = edges[np.append(True, np.diff(edges) > SAME_CUT * span)]
    edges[-1] = loading.x[-1]
    down, moment = np.diff(load_before(loading, edges))
    loaded = np.abs(down) > NEGLIGIBLE * loading.size
    if (np.abs(moment[~loaded]) > SAME_CUT * loading.size * span).any():
        return None
    return Resultants(loading.x[0] + moment[loaded] / down[loaded], down[loaded])


def _as_stated(loading: Loading) -> Iterator[Resultants]:
    """Each load as one resultant, even where two overlap; and a trapezium as a rectangle and a triangle, or as two."""
    pieces = [np.array([each.edges[:-1], np.diff(each.edges), each.start, each.end]) for each in loading.profiles]
    left, width, first, last = np.hstack(pieces)
    thirds = np.array([left + width / 3, left + 2 * width / 3])
    triangles = np.array([first, last]) * width / 2
    whole = triangles.sum(axis=0)
    if whole.all():
        yield Resultants((thirds * triangles).sum(axis=0) / whole, whole)
    even = np.where(np.abs(first) < np.abs(last), first, last)
    x = np.append(left + width / 2, thirds)
    for down in (np.append(even * width, triangles - even * width / 2), np.append(0 * even, triangles)):
        yield Resultants(x[down != 0], down[down != 0])


def _cuts_of_load_line(
    way: ReferenceConstruction, loading: Loading, drawing: HandDrawing, force_per_mm: float, tolerance: float
) -> Iterator[Array]:
    """Where the load must have been cut to give the load line's own points, laid off from either end."""
    if not drawing.load_line or min(loading.start.min(), loading.end.min()) < 0:
        return
    x = np.union1d(np.linspace(loading.x[0], loading.x[-1], SAMPLES), loading.x)
    spread = load_before(loading, x)[0]
    pointed = ~way.is_strip
    at = way.places[pointed, 0]
    down = -way.forces[pointed, 1]
    if (down < 0).any():
        return
    total = spread + (x[:, None] > at) @ down
    tails = np.interp(at, x, total)
    known = np.concatenate(([0.0], tails, tails + down, total[-1:]))
    heights = np.array(drawing.load_line, dtype=float)[:, 1] * force_per_mm
    near = BETWEEN_TWO * tolerance * force_per_mm
    depths = heights[0] - heights
    # A load line of another length may be unfinished, or drawn to another scale.
    rescaled = [depths * total[-1] / depths[-1]] if depths[-1] > near and abs(depths[-1] - total[-1]) > near else []
    for from_start in (depths, *rescaled):
        for laid_off in (from_start, total[-1] - from_start):
            between = np.abs(laid_off[:, None] - known).min(axis=1) > near
            yield np.interp(laid_off[between], total, x)


def _cuts_of_polygon(
    way: ReferenceConstruction, loading: Loading, drawing: HandDrawing, force_per_mm: float
) -> Iterator[Array]:
    """The cuts that best fit a whole polygon's corners, where there is nothing but a downward distributed load."""
    polygon = np.array(drawing.funicular or drawing.trial_funicular or (), dtype=float).reshape(-1, 2)
    count = len(polygon) - 2
    if not 1 < count <= MOST_LOADS or not way.is_strip.all() or not loading.downward:
        return
    length_per_mm = stated_length_scale(drawing, way.units)
    x = np.sort(polygon[:, 0]) * length_per_mm
    corners = way.corners[0, 0] + x[1:-1] - x[0]
    line = np.array(drawing.load_line or (), dtype=float).reshape(-1, 2)
    steps = -np.diff(line[:, 1]) * force_per_mm

    def misfits(cuts: Array, sizes: Array, weight: float) -> Array:
        """In millimetres on the sheet."""
        down, moment = np.diff(load_before(loading, np.concatenate((loading.x[:1], cuts, loading.x[-1:]))))
        centres = loading.x[0] + moment / np.maximum(down, NEGLIGIBLE * loading.size)
        return np.append((centres - corners) / length_per_mm, weight * (down - sizes).cumsum() / force_per_mm)

    nudge = SAME_CUT * float(np.ptp(loading.x))
    targets = [(np.zeros(count), 0.0)]  # the corners alone, in case the load line is wrong
    if len(steps) == count:
        targets = [(steps, 1.0), (steps[::-1], 1.0), *targets]
    for sizes, weight in targets:
        cuts = (corners[1:] + corners[:-1]) / 2
        for _ in range(NEWTON_STEPS):
            cuts = np.sort(cuts).clip(loading.x[0], loading.x[-1])
            now = misfits(cuts, sizes, weight)
            slopes = [(misfits(cuts + nudge * each, sizes, weight) - now) / nudge for each in np.eye(count - 1)]
            cuts = cuts + LeastSquares.of(-now, *slopes).unknowns
        yield cuts.clip(loading.x[0], loading.x[-1])


def _with_each(way: ReferenceConstruction, choices: Iterable[Resultants | None]) -> Iterator[ReferenceConstruction]:
    """The way with other strips in place of its own. The true pole is the same for all."""
    (pointed,) = (~way.is_strip).nonzero()
    for strips in choices:
        if strips is None or not 0 < len(strips.x) <= MOST_LOADS - len(pointed):
            continue
        across = np.argsort(strips.x, kind="stable")
        nothing = np.zeros(len(across))
        names = [*(way.names[i] for i in pointed), *(f"W{i + 1}" for i in range(len(across)))]
        labels = [*(way.labels[i + 1] if way.fact else "" for i in pointed), *("" for _ in across)]
        places = np.vstack((way.places[pointed], np.column_stack((strips.x[across], nothing))))
        forces = np.vstack((way.forces[pointed], np.column_stack((nothing, -strips.down[across]))))
        lines = np.vstack((way.lines[pointed + 1], np.tile(UP, (len(across), 1))))
        order = np.argsort(places[:, 0], kind="stable")
        yield replace(
            way,
            forces=forces[order],
            places=places[order],
            names=tuple(names[i] for i in order),
            is_strip=order >= len(pointed),
            lines=np.vstack((way.lines[0], lines[order], way.lines[-1])),
            labels=(way.labels[0], *(labels[i] for i in order), way.labels[-1]),
        ).restrung()
