"""Strips of short links, and what can be measured on a chain of them."""

import math
from functools import cached_property, partial

import numpy as np

from funicular.analysis.cables.shape import Extremes, Reading
from funicular.construction.polygons.strings import beyond_chord, end_rays, sheared_load_line
from funicular.model.kinds.cable import CableSetup
from funicular.model.results import Reactions
from funicular.numerics import Array, Indices
from funicular.numerics.peaks import TIE, greatest, least
from funicular.numerics.quadrature import TINY, collocation, interval, subdivide
from funicular.numerics.roots import root

# A few wide strips have many joints each, and many narrow ones few. A strip's turn is its weight over its pull.
MANY_STATIONS = 60
WIDE_JOINTS = 21
WIDE_TURN = 4.0
NARROW_JOINTS = 7
NARROW_TURN = 0.2

PLACE_ERROR = 1e-13  # as a share of a strip


class Strips:
    """The span cut into strips. An array of values has a row for each strip and a column for each joint in it."""

    def __init__(self, setup: CableSetup, edges: Array, stretch: Indices) -> None:
        loading = setup.loading
        few = len(setup.loading.x) < MANY_STATIONS
        self.setup = setup
        self.edges = edges
        self.stretch = stretch
        self.rule = collocation(WIDE_JOINTS if few else NARROW_JOINTS)
        self.most_turn = WIDE_TURN if few else NARROW_TURN
        self.width: Array = (edges[1:] - edges[:-1])[:, None]
        self.x: Array = edges[:-1, None] + self.width * self.rule.places
        pushed, marks = sheared_load_line(setup)
        self.pushed: Array = pushed[stretch, None]
        self.marks: Array = marks[stretch, None]  # the load line, without the cable's own weight
        if loading.spread:
            self.marks = self.marks + self.laid(loading.intensity(stretch[:, None], self.x))

    def laid(self, rates: Array) -> Array:
        """Lay links end to end: the running total of something given per unit of x."""
        within: Array = rates.dot(self.rule.running) * self.width
        if len(within) > 1:
            within[1:] += within[:-1, -1:].cumsum(axis=0)
        return within

    def total(self, rates: Array) -> float:
        return float(self.width[:, 0].dot(rates).dot(self.rule.running[:, -1]))

    def between(self, values: Array, strip: Indices, x: Array) -> Array:
        weights = self.rule.weights((x - self.edges[strip]) / self.width[strip, 0])
        return np.asarray((weights * values[strip]).sum(axis=-1))

    def one(self, values: Array, strip: int, x: float) -> Array:
        """`between` at a single x; several kinds of value may be stacked."""
        share = (x - self.edges.item(strip)) / self.width.item(strip)
        if share <= 0 or share >= 1:
            return values[..., strip, 0 if share <= 0 else -1]
        terms = self.rule.blend / (share - self.rule.places + TINY)
        return np.asarray(values[..., strip, :].dot(terms) / sum(terms.tolist()))

    def cut(self, counts: Indices) -> tuple["Strips", Indices]:
        edges, parent = subdivide(self.edges, counts)
        return Strips(self.setup, edges, self.stretch[parent]), parent


class Links:
    """A hung chain. `pulls` and `rises` are the components of each ray, the latter from the parallel to the chord."""

    def __init__(self, setup: CableSetup, strips: Strips, pulls: Array, rises: Array) -> None:
        self.setup = setup
        self.strips = strips
        self.pulls = pulls
        self.tilts = rises / pulls
        self.slopes = setup.gradient + self.tilts
        self.secants: Array = np.hypot(1.0, self.slopes)

    @cached_property
    def depths(self) -> Array:
        return self.strips.laid(-self.tilts)

    @cached_property
    def _depths_and_slopes(self) -> Array:
        return np.array((self.depths, self.slopes))

    @cached_property
    def distances(self) -> Array:
        return self.strips.laid(self.secants)

    def _strip(self, x: float, after: bool = False) -> int:
        return int(self.strips.edges[1:-1].searchsorted(x, "right" if after else "left"))

    def read(self, x: float, after: bool = False) -> Reading:
        strip = self._strip(x, after)
        depth, slope = self.strips.one(self._depths_and_slopes, strip, x).tolist()
        return Reading(depth, self.pulls.item(strip), slope * self.pulls.item(strip))

    def stations(self) -> tuple[Array, Array, Array]:
        first = self.strips.edges.searchsorted(self.setup.loading.x[:-1])
        pulls = self.pulls[first, 0]
        return np.append(self.depths[first, 0], self.depths[-1, -1]), pulls, self.slopes[first, 0] * pulls

    def depth_at(self, x: Array) -> Array:
        return self.strips.between(self.depths, interval(self.strips.edges, x), x)

    def distance(self, x: float) -> float:
        return self._value(self.distances, self._strip(x), x)

    def unstretched(self, x: float) -> float:
        return self._value(self._unstretched, self._strip(x), x)

    @cached_property
    def _unstretched(self) -> Array:
        return self.strips.laid(self.secants / (1 + self._strains()))

    def slack(self) -> float:
        return self._slack

    @cached_property
    def _slack(self) -> float:
        return self.strips.total(beyond_chord(self.setup.gradient, self.tilts))

    def _strains(self) -> Array:
        return self.setup.warming + self.setup.substance.flexibility * self.pulls * self.secants

    def stretch(self) -> float:
        strains = self._strains()
        return self.strips.total(self.secants * strains / (1 + strains))

    def _zeros(self, values: Array) -> list[tuple[int, float, bool]]:
        """Where values change sign within a strip: the strip, the x, and whether they are rising."""
        strips = self.strips
        found = []
        negative = values < 0
        rows, columns = (negative[:, :-1] != negative[:, 1:]).nonzero()
        for strip, joint in zip(rows.tolist(), columns.tolist(), strict=True):
            first, last = ((strips.x.item(strip, j), values.item(strip, j)) for j in (joint, joint + 1))
            x = root(partial(self._value, values, strip), first, last, PLACE_ERROR * strips.width.item(strip))
            found.append((strip, x, first[1] < 0))
        return found

    def _value(self, values: Array, strip: int, x: float) -> float:
        return float(self.strips.one(values, strip, x))

    def _inflections(self) -> list[tuple[int, float, bool]]:
        """Where an uplift just cancels the cable's weight, so that the load line turns back on itself."""
        loading = self.setup.loading
        weight = self.setup.weight
        strips = self.strips
        if weight is None or not loading.spread or min(loading.start.min(), loading.end.min()) >= 0:
            return []
        natural = self.secants / (1 + self._strains())
        return self._zeros(
            loading.intensity(strips.stretch[:, None], strips.x) + weight.along(strips.laid(natural))[1] * natural
        )

    def extremes(self) -> Extremes:
        levels = self._zeros(self.slopes)
        rays = self.secants * self.pulls
        steepest = greatest(np.abs(self.slopes))
        tensions = [greatest(rays), least(rays), *(self.pulls.item(strip) for strip, _, _ in levels)]
        for strip, x, _ in self._inflections():
            slope = self._value(self.slopes, strip, x)
            pull = self.pulls.item(strip)
            steepest = max(steepest, abs(slope))
            tensions += [pull * math.hypot(1.0, slope), *([pull] if slope * self.slopes[strip, 0] <= 0 else [])]
        return Extremes(max(tensions), min(tensions), steepest, *self._lowest(levels))

    def _lowest(self, levels: list[tuple[int, float, bool]]) -> tuple[float, float]:
        setup = self.setup
        edges = self.strips.edges
        not_falling = self.slopes[:, 0] >= -TIE
        lows = [(x, self._value(self.depths, strip, x)) for strip, x, rising in levels if rising]
        lows += zip(edges[:-1][not_falling].tolist(), self.depths[not_falling, 0].tolist(), strict=True)
        lows.append((edges.item(-1), self.depths.item(-1)))
        rises = sorted((x, setup.gradient * (x - setup.left.x) - depth) for x, depth in lows)
        lowest = min(rise for _, rise in rises) + TIE * greatest(np.abs(self.depths))
        return next(low for low in rises if low[1] <= lowest)

    def reactions(self) -> Reactions:
        first, last = (Reading(0.0, self.pulls.item(i), self.slopes.item(i) * self.pulls.item(i)) for i in (0, -1))
        return end_rays(self.setup, first, last)
