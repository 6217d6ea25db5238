"""A train of axles crossing a member either way: the one mechanism for bridges, arches and beams.

An effect is smooth in the section's place and in the train's, except where an axle meets the section or a break, or
the section meets a load. Every such meeting is tried exactly, and the humps between them are climbed.
"""

from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.model.beam import CarrierSetup
from funicular.model.bending import Envelope, Section
from funicular.model.results import Peak
from funicular.numerics import Array, Flags, Indices
from funicular.numerics.peaks import TIE, climb
from funicular.readings.bending import Member, sides, with_influence

EFFECTS = 4  # in the order of an Envelope: greatest and least moment, greatest and least shear
_SIGNS = (1.0, -1.0, 1.0, -1.0)
_NUDGES = np.array([0.0, -1.0, 1.0]).reshape(3, 1, 1, 1)
_AT_ONCE = 100_000  # axle positions evaluated in one array, which bounds the memory


class Worst(NamedTuple):
    """For each effect (rows) and section (columns): the worst value, signed so that more is worse, and its cause."""

    value: Array
    place: Array  # of the train's reference point
    way: Array  # 1 or -1


class Crossing:
    """The train on one member. Results have a row for each of the `wanted` effects."""

    def __init__(self, setup: CarrierSetup, member: Member, wanted: slice = slice(EFFECTS)) -> None:
        self.setup, self.member, self.wanted = setup, member, wanted
        self.offsets, self.downs = np.array(setup.train).T
        length, force = setup.sizes()
        self.scales = np.array([length * force, length * force, force, force])[wanted]
        self.near = 1e-11 * length
        self.ways = (1.0, -1.0) if len(self.offsets) > 1 else (1.0,)

    def effects(self, x: Array, after: Flags, places: Array, way: float, nudge: int | Array) -> Array:
        """The train's own effects. An axle exactly on a jump is taken as just to the `nudge` side of it."""
        first, last = self.member.breaks[[0, -1]]
        at, cut, side = places[..., None] + way * self.offsets, x[..., None], after[..., None]
        shift = 2 * self.near * nudge
        on = (at + shift >= first - self.near) & (at + shift <= last + self.near)
        passed = at + shift < cut + np.where(side, self.near, -self.near)
        shear, moment = self.member.unit(cut, side, at.clip(first, last), passed)
        return self._signed((shear * on) @ self.downs, (moment * on) @ self.downs)

    def _signed(self, shear: Array, moment: Array) -> Array:
        return np.stack([moment, -moment, shear, -shear][self.wanted])

    def worst(self, x: Array, after: Flags) -> Worst:
        """The worst of the standing loads and the train together, at each section."""
        size = max(1, _AT_ONCE // (len(self.offsets) * (len(self.offsets) * (len(self.member.breaks) + 1) + 40)))
        parts = [self._worst(x[i : i + size, None], after[i : i + size, None]) for i in range(0, len(x), size)]
        value, place, way = (np.concatenate(each, axis=1) for each in zip(*parts, strict=True))
        return Worst(value + self._signed(*self.member.forces(x, after)), place, way)

    def _worst(self, x: Array, after: Flags) -> Worst:
        values, places, ways = [], [], []
        for way in self.ways:
            tried = self._meetings(x, way)
            sides_of = self.effects(x, after, tried, way, _NUDGES).swapaxes(0, 1)
            found = [(sides_of.max(axis=0), np.broadcast_to(tried, sides_of.shape[1:]))]
            if self.member.curved:
                found.append(self._humps(x, after, tried, sides_of, way))
            for value, place in found:
                values.append(value)
                places.append(place)
                ways.append(np.full(value.shape, way))
        value, place, direction = (np.concatenate(each, axis=-1) for each in (values, places, ways))
        best = (value >= value.max(axis=-1, keepdims=True) - 1e-13 * self.scales[:, None, None]).argmax(axis=-1)
        return Worst(*(np.take_along_axis(each, best[..., None], -1)[..., 0] for each in (value, place, direction)))

    def _meetings(self, x: Array, way: float) -> Array:
        """The train's places at which an axle is on a break or on the section, in order."""
        fixed = (self.member.breaks[:, None] - way * self.offsets).ravel()
        if self.member.curved:
            even = np.linspace(self.member.breaks[0], self.member.breaks[-1], 14)[1:-1]
            stride = -(-len(self.offsets) // 3)
            fixed = np.append(fixed, even[:, None] - way * self.offsets[::stride])
        fixed = np.unique(fixed)
        return np.sort(np.hstack((np.broadcast_to(fixed, (len(x), len(fixed))), x - way * self.offsets)))

    def _humps(self, x: Array, after: Flags, tried: Array, sides_of: Array, way: float) -> tuple[Array, Array]:
        """Climb, for each effect, in the few gaps between tried places that promise most."""
        middle = self.effects(x, after, (tried[:, 1:] + tried[:, :-1]) / 2, way, 0)
        left, right = sides_of[2][..., :-1], sides_of[1][..., 1:]
        bend = np.maximum(2 * middle - left - right, 1e-300)
        vertex = np.clip((right - left) / 2, -bend, bend) / bend
        promise = middle + (right - left) / 2 * vertex - bend / 2 * vertex**2
        promise = np.where(np.diff(tried) > 1e3 * self.near, promise, -np.inf)
        gaps = np.argsort(-promise, axis=-1, kind="stable")[..., :3]
        rows, each = np.arange(len(x))[:, None], np.arange(len(self.scales))

        def own(places: Array) -> Array:
            every = self.effects(x, after, places, way, 0)
            return np.stack([every[effect, ..., effect, :, :] for effect in each], axis=-3)

        tops = climb(own, tried[rows, gaps], tried[rows, gaps + 1])
        return own(tops), tops

    def peak(self, effect: int, x: float, worst: Worst, column: int) -> Peak:
        axles = worst.place[effect, column] + worst.way[effect, column] * self.offsets
        return Peak(x, _SIGNS[effect] * worst.value.item(effect, column), tuple(axles.tolist()))

    def stations(self, count: int = 48) -> tuple[Array, Flags]:
        """Sections along the member, on both sides of every place where the envelope may kink or jump."""
        breaks = self.member.breaks
        apart = np.unique(self.offsets[:, None] - self.offsets)
        kinks = np.union1d(self.setup.loading.x, breaks)
        others = np.unique(np.append(breaks[:, None] + apart, np.linspace(breaks[0], breaks[-1], count + 1)))
        others = others[(others > breaks[0]) & (others < breaks[-1])]
        others = others[np.diff(others, prepend=-np.inf) > 100 * self.near]
        above = kinks.searchsorted(others)
        clear = np.minimum(kinks[above] - others, others - kinks[above - 1]) > 100 * self.near
        x = np.union1d(kinks, others[clear]).repeat(2)[1:-1]
        return x, np.arange(len(x)) % 2 == 0

    def envelope(self) -> Envelope:
        x, after = self.stations()
        worst = self.worst(x, after)
        return Envelope(*(self._overall(effect, x, worst) for effect in range(EFFECTS)))

    def _overall(self, effect: int, x: Array, worst: Worst) -> Peak:
        gaps, alone = _promising(worst.value[effect]), Crossing(self.setup, self.member, slice(effect, effect + 1))

        def along(places: Array) -> Array:
            return alone.worst(places.ravel(), np.zeros(places.size, dtype=bool)).value.reshape(places.shape)

        tops = climb(along, x[2 * gaps], x[2 * gaps + 1])
        climbed = self.worst(tops, np.zeros(len(tops), dtype=bool))
        ends = worst.value[effect].reshape(-1, 2)
        better = climbed.value[effect] > ends[gaps].max(axis=1) + 1e-14 * self.scales[effect]
        places, both = np.append(x, tops), Worst(*(np.hstack(pair) for pair in zip(worst, climbed, strict=True)))
        # A station next to a higher top is only on the way up to it, however nearly the two tie.
        outdone = np.isin(x, x.reshape(-1, 2)[gaps[better]]) & (effect < 2)
        values = np.where(np.append(outdone, ~better), -np.inf, both.value[effect])
        best = int(np.where(values >= values.max() - TIE * self.scales[effect], places, np.inf).argmin())
        return self.peak(effect, places.item(best), both, best)


def _promising(values: Array) -> Indices:
    """The gaps between stations that lie beside the highest local peaks."""
    gaps = values.reshape(-1, 2).max(axis=1)
    padded = np.pad(gaps, 1, constant_values=-np.inf)
    (peaks,) = (gaps >= np.maximum(padded[:-2], padded[2:])).nonzero()
    highest = peaks[np.argsort(-gaps[peaks], kind="stable")[:6]]
    return np.unique(np.clip(highest[:, None] + [-1, 0, 1], 0, len(gaps) - 1))


def with_train(
    setup: CarrierSetup, member: Member, sections: tuple[Section, ...]
) -> tuple[tuple[Section, ...], Envelope | None]:
    """The sections with their envelopes and influence lines, and the envelope of the whole member."""
    if not setup.train:
        return sections, None
    crossing, found = Crossing(setup, member), []
    if sections:
        x = np.array(setup.sections)
        worst = crossing.worst(x, sides(setup, x))
        for column, section in enumerate(sections):
            envelope = Envelope(*(crossing.peak(effect, section.x, worst, column) for effect in range(EFFECTS)))
            found.append(with_influence(structs.replace(section, envelope=envelope), setup, member))
    return tuple(found), crossing.envelope()
