"""Cables told apart by the direction in which they leave the left support.

A cable that grows heavier along its length pulls least at some depth, and harder again as it is let out further. The
horizontal force does not then order its shapes, but the first slope does.
"""

import math

import numpy as np
from msgspec import structs

from funicular.analysis.cables.shape import Extremes, Method, Reading, Shape
from funicular.geometry import Point
from funicular.model.kinds.cable import CableSetup
from funicular.model.results import Reactions
from funicular.numerics import Array
from funicular.numerics.roots import OutOfReach, secant_search

WIDEST_PULLS = 40.0  # the logarithm of how far from the loads' size a horizontal force is looked for
PULL_STRIDE = 0.25  # likewise; a slacker cable may run away
PULL_ERROR = 1e-11


class Aimed:
    """A cable that was sent out along one line and arrived on its support, measured from the chord instead."""

    def __init__(self, setup: CableSetup, aim: CableSetup, free: Shape) -> None:
        self.setup = setup
        self.free = free
        turn = math.atan(setup.gradient) - math.atan(aim.gradient)
        self._foreshortening = 2 * setup.chord * math.sin(turn / 2) ** 2  # of the chord, seen along the aim
        self._steeper = setup.gradient - aim.gradient

    def read(self, x: float, after: bool = False) -> Reading:
        depth, horizontal, vertical = self.free.read(x, after)
        return Reading(depth + self._steeper * (x - self.setup.left.x), horizontal, vertical)

    def stations(self) -> tuple[Array, Array, Array]:
        depths, horizontal, vertical = self.free.stations()
        return depths + self._steeper * (self.setup.loading.x - self.setup.left.x), horizontal, vertical

    def distance(self, x: float) -> float:
        return self.free.distance(x)

    def unstretched(self, x: float) -> float:
        return self.free.unstretched(x)

    def slack(self) -> float:
        return self.free.slack() - self._foreshortening

    def stretch(self) -> float:
        return self.free.stretch()

    def extremes(self) -> Extremes:
        return self.free.extremes()

    def reactions(self) -> Reactions:
        return self.free.reactions()


class Aiming:
    """The cable through both supports for each `dip`: how far the asinh of its first slope is below the chord's."""

    def __init__(self, setup: CableSetup, method: Method) -> None:
        self.setup = setup
        self.method = method
        self.load = math.log(setup.sizes()[1])
        self.pulls: dict[float, float] = {}  # the logarithm of each dip's spare pull, from which to start the next

    def __call__(self, dip: float) -> tuple[float, Aimed]:
        setup = self.setup
        least = self.setup.least_horizontal()
        slope = math.sinh(math.asinh(setup.gradient) - dip)
        aim = structs.replace(setup, right=Point(setup.right.x, setup.left.y + slope * setup.span), free_end=True)
        family = self.method.family(aim)
        shapes: dict[float, Aimed] = {}

        def overshoot(level: float) -> float:
            shapes[level] = Aimed(setup, aim, family(least + math.exp(level)))
            arrival = setup.gradient - shapes[level].read(setup.right.x).depth / setup.span
            return math.asinh(arrival) - math.asinh(setup.gradient)

        known = sorted(self.pulls)
        if known:
            start = float(np.interp(dip, known, [self.pulls[each] for each in known]))
        else:
            start = self.load - math.log(dip)
        if dip > max(known, default=0):  # beyond what is known, set out from the taut side
            start += PULL_STRIDE
        bounds = self.load - WIDEST_PULLS, self.load + WIDEST_PULLS
        level = secant_search(overshoot, start, -dip, bounds, PULL_STRIDE, PULL_ERROR)
        if level is None:
            raise OutOfReach
        self.pulls[dip] = level
        return least + math.exp(level), shapes[level]
