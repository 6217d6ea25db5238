"""What is true of anything that bends: each cut balances all that is left of it."""

from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from funicular.model.limits import SAME_PLACE
from funicular.model.loads import Axle
from funicular.model.results import Peak
from funicular.model.results.bending import Bent, Envelope, Greatest, Section
from funicular.model.units import Units
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.numerics import Array, Flags, Indices
from funicular.numerics.quadrature import running_sum
from funicular.solver.stated.check import Check
from funicular.solver.stated.loads import Knots

SAMPLES = np.linspace(0, 1, 33)[1:-1]  # sections, as shares of the member, at which no value may beat an extreme
PARKINGS = 48  # of the knots, so many serve as sections and as places for the train
BEFORE = 0
AFTER = 1
HAIR = 4  # times the distance within which an axle is on a place

# A unit downward load's shear and moment: at some knots and on one side of them, from the load's x and whether it is
# left of the cut.
Influence = Callable[[Indices, int, Array, Flags], tuple[Array, Array]]


class Cuts(NamedTuple):
    """At every knot. The forces have a row for each side of it; at an end, both rows are the side on the member."""

    normal: Array
    shear: Array
    moment: Array
    left_over: tuple[float, float]  # beyond the right end: fx and fy
    jumps: Array | None = None  # of the moment at each knot, where there are couples; `moment` is then that before it

    def moment_on(self, side: int) -> Array:
        return self.moment if self.jumps is None or side == BEFORE else self.moment + self.jumps

    def with_couples(self, couples: Array) -> "Cuts":
        """Each knot's, counter-clockwise. At the left end, both sides are on the member."""
        jumps = np.concatenate(([0.0], -couples[1:-1], [0.0]))
        return self._replace(moment=self.moment - np.append(couples[0], couples.cumsum()[:-1]), jumps=jumps)


def places_of(result: Bent, first: float, last: float) -> list[float]:
    """The x of everything that the result reports, and some evenly between."""
    peaks = [result.max_moment, result.min_moment, *(_peaks(result.envelope) if result.envelope else ())]
    return [*(each.x for each in (*peaks, *result.sections)), *(first + (last - first) * SAMPLES).tolist()]


def both_sides(starts: Array, ends: Array) -> Array:
    """From values at the start and end of each run, those just before and just after each knot."""
    return np.concatenate((starts[:1], ends, starts, ends[-1:])).reshape(2, -1)


def cuts(
    knots: Knots, fx: Array, fy: Array, y: Array, angles: Array, weights: Sequence[Array | float] = (0.0, 0.0)
) -> Cuts:
    """`fx` and `fy` are the supports' forces on each knot; `weights`, each run's and its moment about its end."""
    run = knots.runs
    carried = (knots.start + knots.end) * run / 2 + weights[0]
    pushes = (knots.fx + fx).cumsum()
    lifts = (knots.fy + fy).cumsum() - running_sum(carried)
    gains = lifts[:-1] * run - pushes[:-1] * (y[1:] - y[:-1]) - (2 * knots.start + knots.end) * run**2 / 6 - weights[1]
    push = both_sides(pushes[:-1], pushes[:-1])
    lift = both_sides(lifts[:-1], lifts[:-1] - carried)
    cosine = np.cos(angles)
    sine = np.sin(angles)
    moments = running_sum(gains)
    return Cuts(-push * cosine - lift * sine, lift * cosine - push * sine, moments, (pushes.item(-1), lifts.item(-1)))


def balances(check: Check, found: Cuts, end_moment: float = 0.0) -> None:
    check.equal("the sum of the horizontal forces", found.left_over[0], 0.0, check.force)
    check.equal("the sum of the vertical forces", found.left_over[1], 0.0, check.force)
    check.equal("the sum of the moments", found.moment.item(-1) - end_moment, 0.0, check.moment)


def has_sections(check: Check, knots: Knots, found: Cuts, asked: Sequence[float], result: Bent) -> None:
    check.holds(len(asked) == len(result.sections), "the sections reported are not those asked for")
    for x, section in zip(asked, result.sections, strict=True):
        check.equal("a section's x", section.x, x, check.length)
        knot = knots.at(x)
        for side, cut in ((BEFORE, section), (AFTER, section.after or section)):
            check.equal(f"the shear at x = {x:g}", cut.shear, found.shear.item(side, knot), check.force)
            check.equal(f"the moment at x = {x:g}", cut.moment, found.moment_on(side).item(knot), check.moment)
            if cut.normal is not None:
                check.equal(f"the normal force at x = {x:g}", cut.normal, found.normal.item(side, knot), check.force)
    moments = np.array((found.moment, found.moment_on(AFTER)))
    for key, peak, extreme in (("max_moment", result.max_moment, max), ("min_moment", result.min_moment, min)):
        check.equal(key, peak.value, extreme(moments[:, knots.at(peak.x)].tolist()), check.moment)
    check.at_least("max_moment", result.max_moment.value, float(moments.max()), check.moment)
    check.at_most("min_moment", result.min_moment.value, float(moments.min()), check.moment)


def _peaks(envelope: Envelope) -> Iterator[Peak]:
    yield from (envelope.max_moment, envelope.min_moment, envelope.max_shear, envelope.min_shear)


def weight_of(moving: Sequence[Axle], units: Units) -> float:
    return sum(abs(units.read(axle.down, FORCE, "")) for axle in moving)


class Traffic:
    """The stated axles, parked on the member."""

    def __init__(self, check: Check, knots: Knots, moving: Sequence[Axle], units: Units) -> None:
        self.offsets = np.array([units.read(axle.offset, LENGTH, "") for axle in moving])
        self.downs = np.array([units.read(axle.down, FORCE, "") for axle in moving])
        self.check = check
        self.knots = knots
        self.near = 2 * SAME_PLACE * float(np.ptp(knots.x))
        self.samples = np.unique(np.linspace(0, len(knots.x) - 1, PARKINGS).round().astype(np.intp))
        from_heaviest = self.offsets - self.offsets[np.abs(self.downs).argmax()]
        self.parkings: Array = np.vstack([knots.x[self.samples, None] + way * from_heaviest for way in (1, -1)])

    def _loads(self, axles: Array) -> tuple[Array, Array]:
        """The axles' places on the member, and their loads; one that is off it has none."""
        first = self.knots.x.item(0)
        last = self.knots.x.item(-1)
        return axles.clip(first, last), self.downs * ((axles >= first - self.near) & (axles <= last + self.near))

    def _reported(self, axles: Sequence[float] | None) -> Array:
        """The train where a result says it stands, and a hair to each side, since an effect may jump there."""
        self.check.holds(axles is not None and len(axles) == len(self.offsets), "an extreme lacks an axle")
        places = np.array(axles)
        spacing = self.offsets - self.offsets[0]
        misfit = min(np.abs(places - places[0] - way * spacing).max() for way in (1, -1))
        self.check.equal("the change in the axles' spacing", float(misfit), 0.0, self.check.length)
        return np.stack((places, places - HAIR * self.near, places + HAIR * self.near))

    def _effects(self, standing: Cuts, influence: Influence, knots: Indices, side: int, axles: Array) -> Array:
        """The greatest and least moment and shear alike, for each section (rows) and parking (columns)."""
        cut = knots[:, None, None]
        at, downs = self._loads(axles)
        last = len(self.knots.x) - 1
        toward = np.where((cut == 0) | ((side == AFTER) & (cut < last)), self.near, -self.near)
        shear, moment = influence(cut, side, at, axles < self.knots.x[cut] + toward)
        shear = standing.shear[side, knots, None] + (shear * downs).sum(axis=-1)
        moment = standing.moment_on(side)[knots, None] + (moment * downs).sum(axis=-1)
        return np.stack((moment, moment, shear, shear))

    def _bounds(self, what: str, envelope: Envelope, effects: Array) -> None:
        check = self.check
        check.at_least(f"{what}.max_moment", envelope.max_moment.value, float(effects[0].max()), check.moment)
        check.at_most(f"{what}.min_moment", envelope.min_moment.value, float(effects[1].min()), check.moment)
        check.at_least(f"{what}.max_shear", envelope.max_shear.value, float(effects[2].max()), check.force)
        check.at_most(f"{what}.min_shear", envelope.min_shear.value, float(effects[3].min()), check.force)

    def _enveloped(self, sections: Sequence[Section]) -> Iterator[tuple[int, Envelope]]:
        for section in sections:
            for side, cut in ((BEFORE, section), (AFTER, section.after)):
                if cut is not None:
                    self.check.holds(cut.envelope is not None, "a section has no envelope")
                    assert cut.envelope is not None
                    yield side, cut.envelope

    def is_no_smaller_than_any_section(self, result: Bent) -> Envelope:
        overall = result.envelope
        self.check.holds(overall is not None, "there are moving loads, but no envelope")
        assert overall is not None
        for _, envelope in self._enveloped(result.sections):
            self._bounds("envelope", overall, np.array([peak.value for peak in _peaks(envelope)]))
        return overall

    def has_envelopes(self, standing: Cuts, influence: Influence, result: Bent) -> Envelope:
        """Each extreme is reached where its axles are said to stand, and no other parking beats it."""
        overall = self.is_no_smaller_than_any_section(result)
        self._bounds("envelope", overall, self._effects(standing, influence, self.samples, BEFORE, self.parkings))
        self._are_reached(standing, influence, overall, (BEFORE, AFTER))
        for side, envelope in self._enveloped(result.sections):
            knot = np.array([self.knots.at(envelope.max_moment.x)])
            self._bounds(
                "a section's envelope", envelope, self._effects(standing, influence, knot, side, self.parkings)
            )
            self._are_reached(standing, influence, envelope, (side,))
        return overall

    def _are_reached(self, standing: Cuts, influence: Influence, envelope: Envelope, sides: Sequence[int]) -> None:
        scales = (self.check.moment, self.check.moment, self.check.force, self.check.force)
        for effect, (peak, scale) in enumerate(zip(_peaks(envelope), scales, strict=True)):
            knot = np.array([self.knots.at(peak.x)])
            axles = self._reported(peak.axles)
            found = np.hstack([self._effects(standing, influence, knot, side, axles)[effect, 0] for side in sides])
            nearest = found.item(np.abs(found - peak.value).argmin())
            self.check.equal(f"an extreme under the moving loads at x = {peak.x:g}", peak.value, nearest, scale)

    def has_greatest(self, what: str, found: Greatest | None, standing: float, unit: Callable[[Array], Array]) -> None:
        """`unit` is the force's influence line."""
        self.check.holds(found is not None, f"there is no {what}")
        assert found is not None

        def forces(axles: Array) -> Array:
            at, downs = self._loads(axles)
            return np.asarray(standing + (unit(at) * downs).sum(axis=-1))

        parked = forces(self.parkings)
        scale = self.check.force + float(np.abs(parked).max())
        self.check.equal(what, found.value, float(forces(self._reported(found.axles)).max()), scale)
        self.check.at_least(what, found.value, float(parked.max()), scale)
