"""A cable of straight strings, drawn from its pole.

Heights on the load line are measured from the parallel to the chord through the pole, and depths from the chord.
This shear keeps every parallel, and keeps the digits of a taut cable on a slope.
"""

import math
from functools import cached_property

import numpy as np

from funicular.analysis.cables.shape import Extremes, Reading
from funicular.model.kinds.cable import CableSetup
from funicular.model.results import Reaction, Reactions
from funicular.numerics import Array
from funicular.numerics.peaks import TIE, greatest, least
from funicular.numerics.quadrature import running_sum


def sheared_load_line(setup: CableSetup) -> tuple[Array, Array]:
    """For each stretch, how far right and how far down the point loads before it have carried the load line."""
    loading = setup.loading
    pushed = running_sum(loading.right[1:-1])
    return pushed, running_sum(loading.down[1:-1]) + setup.gradient * pushed


def beyond_chord(gradient: float, tilt: Array) -> Array:
    """A link's length less its shadow on the chord, per unit of x: the versine of the angle between the two."""
    slope = gradient + tilt
    turn = np.arctan2(tilt, 1 + gradient * slope)
    return np.asarray(2 * np.hypot(1.0, slope) * np.sin(turn / 2) ** 2)


def end_rays(setup: CableSetup, first: Reading, last: Reading) -> Reactions:
    """The first and last rays close the force polygon; a load on a support lengthens its reaction."""
    right = setup.loading.right
    down = setup.loading.down
    return Reactions(
        Reaction.of(-first.horizontal - right.item(0), down.item(0) - first.vertical),
        Reaction.of(last.horizontal - right.item(-1), down.item(-1) + last.vertical),
    )


class Strings:
    """The straight strings of a cable under point loads.

    `pulls` and `rises` are the components of each ray, the latter from the parallel to the chord.
    """

    def __init__(self, setup: CableSetup, pulls: Array, rises: Array) -> None:
        self.setup = setup
        self.pulls = pulls
        self.x = setup.loading.x
        self.runs = self.x[1:] - self.x[:-1]
        self.tilts = rises / pulls
        self.depths = running_sum(-self.tilts * self.runs)
        self.verticals: Array = rises + setup.gradient * pulls

    @classmethod
    def searched(cls, setup: CableSetup, horizontal: float) -> "Strings":
        """With inclined loads: draw from a first pole, then raise it by what cancels the miss at the far support."""
        pushed, marks = sheared_load_line(setup)
        first = cls(setup, horizontal - pushed, marks)
        if setup.free_end:
            return first
        return cls(setup, first.pulls, marks + first.depths[-1] / (first.runs / first.pulls).sum())

    @cached_property
    def rays(self) -> Array:
        return np.asarray(np.hypot(self.pulls, self.verticals))

    @cached_property
    def lengths(self) -> Array:
        return self.runs * self.rays / self.pulls

    def _string(self, x: float, after: bool = False) -> tuple[int, float]:
        i = int(self.x[1:-1].searchsorted(x, "right" if after else "left"))
        return i, x - self.x.item(i)

    def read(self, x: float, after: bool = False) -> Reading:
        i, run = self._string(x, after)
        return Reading(self.depths.item(i) - self.tilts.item(i) * run, self.pulls.item(i), self.verticals.item(i))

    def stations(self) -> tuple[Array, Array, Array]:
        return self.depths, self.pulls, self.verticals

    def depth_at(self, x: Array) -> Array:
        return np.asarray(np.interp(x, self.x, self.depths))

    def distance(self, x: float) -> float:
        i, run = self._string(x)
        return float(self.lengths[:i].sum()) + self.lengths.item(i) * run / self.runs.item(i)

    def unstretched(self, x: float) -> float:
        growths = 1 + self.setup.warming + self.setup.substance.flexibility * self.rays
        return float(np.interp(x, self.x, running_sum(self.lengths / growths)))

    def slack(self) -> float:
        return float(beyond_chord(self.setup.gradient, self.tilts) @ self.runs)

    def stretch(self) -> float:
        strains = self.setup.warming + self.setup.substance.flexibility * self.rays
        return float(self.lengths @ (strains / (1 + strains)))

    def extremes(self) -> Extremes:
        slopes = self.verticals / self.pulls
        rises = self.setup.gradient * (self.x - self.x.item(0)) - self.depths
        rises[:-1][slopes < -TIE] = math.inf
        lowest = (rises <= least(rises) + TIE * greatest(np.abs(self.depths))).argmax()
        steepest = greatest(np.abs(slopes))
        return Extremes(greatest(self.rays), least(self.rays), steepest, self.x.item(lowest), rises.item(lowest))

    def reactions(self) -> Reactions:
        first, last = (Reading(0.0, self.pulls.item(i), self.verticals.item(i)) for i in (0, -1))
        return end_rays(self.setup, first, last)
