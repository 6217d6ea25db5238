"""The worst that a train does to a member as it crosses either way: the one mechanism for bridges, arches and beams.

Every region of `train` is sampled on a grid. The grid's second differences bound what can lie between its points, and
every square that could hold the extreme is climbed. None is passed over for being one too many.
"""

from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.analysis.bending import BendingMember, sides, with_influence
from funicular.analysis.train import Position, Regions, Train
from funicular.model.carrier import CarrierSetup
from funicular.model.limits import SAME_PLACE
from funicular.model.results import Peak
from funicular.model.results.bending import Envelope, Greatest, Section
from funicular.numerics import Array, Flags, Indices
from funicular.numerics.peaks import TIE, climb_squares, square_bounds

SIGNS = np.array([1.0, -1.0, 1.0, -1.0])  # of an Envelope's greatest and least moment, and greatest and least shear
GRID = np.linspace(0.0, 1.0, 4)  # four points fix a cubic
ROUNDING = 1e-13  # as a share of an effect's scale
SAME_HUMP = 1e-4  # a point nearer than this share of the member to a top may tie with it, and is only on the way up

Effects = Callable[[Position], Array]  # with a row for each, signed so that more is worse


class Cases(NamedTuple):
    """Positions of the train and the section, with the value of an effect at each."""

    effect: Indices
    question: Indices
    value: Array
    x: Array
    place: Array
    train: Indices

    def taking(self, which: Indices | Flags) -> "Cases":
        return Cases._make(column[which] for column in self)


class Search:
    """Keeps the worst value of each effect for each question, and every case that ties with it."""

    def __init__(self, effects: Effects, scales: Array, questions: int, across: Array) -> None:
        self.effects = effects
        self.scales = scales
        self.across = across
        self.worst: Array = np.full((len(scales), questions), -np.inf)
        self._cases: list[Cases] = []

    def look_into(self, regions: Regions, train: Train, number: int) -> None:
        position = train.position(regions, GRID, self.across)
        values = self.effects(position)
        for worst, grid in zip(self.worst, values, strict=True):
            np.maximum.at(worst, regions.question, grid.max(axis=(1, 2)))
        enough = (self.worst - TIE * self.scales[:, None])[:, regions.question, None, None]
        effect, region, row, column = (values >= enough).nonzero()
        found = values[effect, region, row, column]
        at = position.x[region, row, column], position.place[region, row, 0]
        self._cases.append(Cases(effect, regions.question[region], found, *at, np.full(len(found), number)))

        corners, bulge = square_bounds(values)
        promising = (corners + bulge >= enough) & (bulge > ROUNDING * self.scales[:, None, None, None])
        effect, region, row, column = promising.nonzero()
        if len(effect):
            self._climb(regions.taking(region), train, number, effect, GRID[np.stack((row, column))])

    def _climb(self, regions: Regions, train: Train, number: int, effect: Indices, corner: Array) -> None:
        each = np.arange(len(effect))

        def heights(along: Array, across: Array) -> Array:
            return np.asarray(self.effects(train.position(regions, along, across))[effect, each])

        along, across = climb_squares(heights, corner, corner + GRID[1])
        top = train.position(regions, along[:, None], across[:, None])
        found = self.effects(top)[effect, each, 0, 0]
        np.maximum.at(self.worst, (effect, regions.question), found)
        at = top.x[:, 0, 0], top.place[:, 0, 0]
        self._cases.append(Cases(effect, regions.question, found, *at, np.full(len(found), number)))

    def ties(self) -> Cases:
        cases = Cases._make(map(np.concatenate, zip(*self._cases, strict=True)))
        return cases.taking(cases.value >= self.worst[cases.effect, cases.question] - TIE * self.scales[cases.effect])


class Crossing:
    """The train on one member."""

    def __init__(self, setup: CarrierSetup, member: BendingMember) -> None:
        self.setup = setup
        self.member = member
        self.length, self.force = setup.sizes()
        self.scales = self.force * np.array([self.length, self.length, 1.0, 1.0])
        self.trains = [Train(setup, member, way) for way in ((1.0, -1.0) if len(setup.train) > 1 else (1.0,))]

    def _bending(self, at: Position) -> Array:
        standing_shear, standing_moment = self.member.forces(at.x, at.after)
        shear, moment = self.member.under(at.x, at.after, at.held, at.passed, at.turning)
        shear = shear + standing_shear
        moment = moment + standing_moment
        return np.stack((moment, -moment, shear, -shear))

    def _searched(self, search: Search, regions_of: Callable[[Train], Iterable[Regions]]) -> Search:
        for number, train in enumerate(self.trains):
            for regions in regions_of(train):
                search.look_into(regions, train, number)
        return search

    def _at_sections(self, effects: Effects, scales: Array, x: Array, after: Flags) -> Search:
        return self._searched(Search(effects, scales, len(x), GRID[:1]), lambda train: train.at_sections(x, after))

    def _leftmost(self, ties: Cases, effect: int, question: int, scale: float) -> Peak:
        """Of equal extremes the leftmost, and of the positions that cause it, the first that the train comes to."""
        cases = ties.taking((ties.effect == effect) & (ties.question == question))
        cases = cases.taking(cases.x <= cases.x.min() + SAME_HUMP * self.length)
        cases = cases.taking(cases.value >= cases.value.max() - ROUNDING * scale)
        cases = cases.taking(cases.x <= cases.x.min() + SAME_PLACE * self.length)
        first = np.lexsort((cases.place, cases.train)).item(0)
        axles = cases.place[first] + self.trains[cases.train.item(first)].listed
        return Peak(cases.x.item(first), cases.value.item(first), tuple(axles.tolist()))

    def _envelope(self, ties: Cases, question: int) -> Envelope:
        peaks = (self._leftmost(ties, effect, question, scale) for effect, scale in enumerate(self.scales.tolist()))
        signed = [
            structs.replace(peak, value=sign * peak.value) for sign, peak in zip(SIGNS.tolist(), peaks, strict=True)
        ]
        return Envelope(max_moment=signed[0], min_moment=signed[1], max_shear=signed[2], min_shear=signed[3])

    def envelope(self) -> Envelope:
        """Of the whole member, standing loads included."""
        edges = np.union1d(self.setup.loading.x, self.member.smooth_between)
        search = Search(self._bending, self.scales, 1, GRID)
        return self._envelope(self._searched(search, lambda train: train.everywhere(edges)).ties(), 0)

    def envelopes(self, x: Array, after: Flags) -> list[Envelope]:
        ties = self._at_sections(self._bending, self.scales, x, after).ties()
        return [self._envelope(ties, question) for question in range(len(x))]

    def limits(self, x: Array, after: Flags) -> Array:
        """The values of `envelopes` alone, with a row for each of the four."""
        return np.asarray(self._at_sections(self._bending, self.scales, x, after).worst * SIGNS[:, None])

    def greatest(self, gain: Callable[[Array], Array], scale: float) -> Greatest:
        """The most that the train adds to a force that depends only on what the supports take."""
        start = self.member.breaks[:1]
        search = self._at_sections(lambda at: gain(at.held)[None] + 0 * at.x, np.array([scale]), start, start < start)
        peak = self._leftmost(search.ties(), 0, 0, scale)
        return Greatest(peak.value, peak.axles or ())


def with_train(crossing: Crossing | None, sections: Sequence[Section]) -> tuple[Section, ...]:
    """The sections with their envelopes and influence lines. Where a section has two sides, each has its envelope."""
    if crossing is None or not sections:
        return tuple(sections)
    x = np.array([section.x for section in sections])
    two_sided = np.array([section.after is not None for section in sections])
    after = np.append(sides(crossing.setup, x), two_sided[two_sided])
    envelopes = crossing.envelopes(np.append(x, x[two_sided]), after)
    beyond = iter(envelopes[len(x) :])
    found = []
    for section, envelope in zip(sections, envelopes, strict=False):
        other_side = section.after and structs.replace(section.after, envelope=next(beyond))
        both = structs.replace(section, envelope=envelope, after=other_side)
        found.append(with_influence(both, crossing.setup, crossing.member))
    return tuple(found)


def crossing_of(setup: CarrierSetup, member: BendingMember) -> Crossing | None:
    return Crossing(setup, member) if setup.train else None
