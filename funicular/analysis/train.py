"""Every way in which a train and a section can stand to each other on a member.

An effect is smooth in the section's x and in the train's place, except where an axle meets the section or a break, or
the section meets a load. Those meetings cut the plane of the two into regions, each of which is a trapezium. Within
one, the same axles are on the member and the same ones are left of the section, so that a jump is simply two regions
that share an edge.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from funicular.analysis.bending import BendingMember
from funicular.model.carrier import CarrierSetup
from funicular.model.limits import SAME_PLACE
from funicular.numerics import Array, Flags, Indices
from funicular.numerics.quadrature import running_sum, subdivide

CURVED_PIECES = 8  # a curved influence line is cut into so many, each nearly a cubic
REGIONS_AT_ONCE = 8_000  # bounds the memory, not the search
CLEAR_OFF = 4  # times SAME_PLACE: an axle so far from an end is surely off the member


class Regions(NamedTuple):
    """An entry for each region. The train's place runs from `first` to `last`, and the section from left to right."""

    question: Indices  # the section that is asked about, or 0 where the whole member is
    first: Array
    last: Array
    left_at_first: Array
    left_at_last: Array
    right_at_first: Array
    right_at_last: Array
    pivot: Array  # a section left of this is read on its right-hand side
    first_axle: Indices  # on the member, counted from the left
    last_axle: Indices  # the first beyond its right end
    passed: Indices  # how many axles are left of the section

    def taking(self, which: Indices | Flags) -> "Regions":
        return Regions._make(column[which] for column in self)


class Position(NamedTuple):
    """Sections, and the train as each of them feels it."""

    x: Array
    after: Flags
    place: Array
    held: Array  # what the supports take; see `BendingMember.holding`
    passed: Array  # the load left of the section
    turning: Array  # and its moment about the section


class Train:
    """The axles facing one way: `way` is 1 as they are listed, and -1 turned round."""

    def __init__(self, setup: CarrierSetup, member: BendingMember, way: float) -> None:
        offsets, downs = np.array(setup.train).T
        self.listed: Array = way * offsets
        order = self.listed.argsort(kind="stable")
        self.offsets: Array = self.listed[order]
        self.downs: Array = downs[order]
        self.member = member
        self.start = member.breaks.item(0)
        self.end = member.breaks.item(-1)
        self.near = SAME_PLACE * (self.end - self.start)
        self._loads = running_sum(self.downs)
        self._moments = running_sum(self.downs * self.offsets)
        self.meetings = self._meetings()

    def _meetings(self) -> Array:
        """The places with an axle on a break, and enough between them where influence lines curve."""
        places = np.unique(self.member.breaks[:, None] - self.offsets)
        places = places[np.diff(places, prepend=-np.inf) > self.near]
        if not self.member.curved:
            return places
        pieces = np.ceil(np.diff(places) / (self.end - self.start) * CURVED_PIECES - SAME_PLACE)
        return subdivide(places, pieces.clip(1, CURVED_PIECES).astype(np.intp))[0]

    def _on_member(self, first: Array, last: Array) -> tuple[Indices, Indices]:
        """An axle that stands exactly on an end is on the member."""
        middle = (first + last) / 2
        allowance = self.near * (first == last)
        return (
            self.offsets.searchsorted(self.start - middle - allowance),
            self.offsets.searchsorted(self.end - middle + allowance, "right"),
        )

    def _standstills(self) -> Array:
        """Places that no moving train comes near: one axle on each end at once, and none on the member at all."""
        entering = self.start - self.offsets
        both_ends = (np.abs(entering[:, None] - (self.end - self.offsets)) <= self.near).any(axis=1)
        return np.append(self.meetings.item(0) - CLEAR_OFF * self.near, entering[both_ends])

    def at_sections(self, x: Array, after: Flags) -> Iterator[Regions]:
        """The regions of sections that stay where they are. A train may also stand with an axle on a section."""
        batch = max(1, REGIONS_AT_ONCE // (len(self.meetings) + 2 * len(self.offsets)))
        for start in range(0, len(x), batch):
            asked = np.arange(start, min(start + batch, len(x)))
            on_section = x[asked, None] - self.offsets
            edges = np.sort(np.hstack((np.tile(self.meetings, (len(asked), 1)), on_section)))
            still = np.hstack((np.tile(self._standstills(), (len(asked), 1)), on_section))
            first = np.hstack((still, edges[:, :-1]))
            last = np.hstack((still, edges[:, 1:]))
            row, column = ((last - first > self.near) | (np.arange(first.shape[1]) < still.shape[1])).nonzero()
            first = first[row, column]
            last = last[row, column]
            question = asked[row]
            cut = x[question]
            side = np.where(after[question], 1.0, -1.0)
            passed = self.offsets.searchsorted(cut - (first + last) / 2 + side * self.near * (first == last))
            on_member = self._on_member(first, last)
            yield Regions(question, first, last, cut, cut, cut, cut, side * np.inf, *on_member, passed)

    def everywhere(self, edges: Array) -> Iterator[Regions]:
        """The regions of a section that may be anywhere. Between two `edges` the member and its loads are smooth."""
        still = self._standstills()
        first = np.append(still, self.meetings[:-1])
        last = np.append(still, self.meetings[1:])
        batch = max(1, REGIONS_AT_ONCE // len(first))
        for start in range(0, len(edges) - 1, batch):
            some = edges[start : start + batch + 1]
            stretch, stage = np.indices((len(some) - 1, len(first))).reshape(2, -1)
            yield self._between_axles(some[stretch], some[stretch + 1], first[stage], last[stage])

    def _between_axles(self, left: Array, right: Array, first: Array, last: Array) -> Regions:
        """Cut rectangles of the plane along the lines on which an axle is at the section."""
        fewest = self.offsets.searchsorted(left - last)
        counts = self.offsets.searchsorted(right - first) - fewest + 1
        rectangle = np.arange(len(counts)).repeat(counts)
        passed = fewest[rectangle] + np.arange(len(rectangle)) - (counts.cumsum() - counts)[rectangle]
        first_axle, last_axle = (each[rectangle] for each in self._on_member(first, last))
        left, right, first, last = (each[rectangle] for each in (left, right, first, last))
        behind = np.append(-np.inf, self.offsets)[passed]
        ahead = np.append(self.offsets, np.inf)[passed]

        # Between two axles a rectangle leaves a hexagon at most, which is three trapezia.
        low = np.maximum(first, left - ahead)
        high = np.maximum(np.minimum(last, right - behind), low)
        corners = np.sort(np.stack((low, left - behind, right - ahead, high)).clip(low, high), axis=0)
        lefts = (corners + behind).clip(left, right)
        rights = (corners + ahead).clip(left, right)
        long = np.diff(corners, axis=0) > self.near
        long[0] |= (first == last) & (low == first)
        wide = (rights - lefts)[1:] + (rights - lefts)[:-1] > self.near
        part, which = (long & wide).nonzero()
        return Regions(
            question=np.zeros(len(which), dtype=np.intp),
            first=corners[part, which],
            last=corners[part + 1, which],
            left_at_first=lefts[part, which],
            left_at_last=lefts[part + 1, which],
            right_at_first=rights[part, which],
            right_at_last=rights[part + 1, which],
            pivot=(left + right)[which] / 2,
            first_axle=first_axle[which],
            last_axle=last_axle[which],
            passed=passed[which],
        )

    def position(self, regions: Regions, along: Array, across: Array) -> Position:
        """A grid of points in each region, from a row of shares `along` the train's way and one `across`."""
        each = Regions._make(column[:, None, None] for column in regions)
        along = along[..., None]
        place = _between(each.first, each.last, along)
        left = _between(each.left_at_first, each.left_at_last, along)
        right = _between(each.right_at_first, each.right_at_last, along)
        x = _between(left, right, across[..., None, :])
        left_of_section = each.passed.clip(each.first_axle, each.last_axle)
        passed = self._loads[left_of_section] - self._loads[each.first_axle]
        turning = passed * (x - place) - (self._moments[left_of_section] - self._moments[each.first_axle])
        return Position(x, x < each.pivot, place, self._held(place, each.first_axle, each.last_axle), passed, turning)

    def _held(self, place: Array, first_axle: Indices, last_axle: Indices) -> Array:
        """Many regions share a place of the train, so each is worked out once."""
        count = len(self.offsets) + 1
        distinct, where = np.unique(place + 1j * (first_axle * count + last_axle), return_inverse=True)
        first, last = np.divmod(distinct.imag.astype(np.intp), count)
        axles = np.arange(len(self.offsets))
        row, axle = ((axles >= first[:, None]) & (axles < last[:, None])).nonzero()
        at = (distinct.real[row] + self.offsets[axle]).clip(self.start, self.end)
        sums = [np.bincount(row, part * self.downs[axle], len(distinct)) for part in self.member.holding(at)]
        return np.array(sums, dtype=float)[:, where.reshape(place.shape)]


def _between(start: Array, end: Array, share: Array) -> Array:
    """Exactly on an end at 0 and 1, and never beyond one, since an effect may jump there."""
    inside = (start + (end - start) * share).clip(np.minimum(start, end), np.maximum(start, end))
    return np.where(share >= 1, end, inside)
