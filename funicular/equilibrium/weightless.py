"""A cable without weight of its own: the tension's horizontal part times the depth balances the loads' moment."""

import math
from functools import cached_property

import numpy as np

from funicular.analysis.cables.shape import Extremes, Reading
from funicular.equilibrium.sums import Sums
from funicular.model.kinds.cable import CableSetup
from funicular.model.results import Reaction, Reactions
from funicular.numerics import Array, Indices
from funicular.numerics.peaks import TIE, greatest, least
from funicular.numerics.quadrature import integrate, running_sum


class Weightless:
    """A weightless cable's forces and shape, by algebra.

    `shear` is the tension's vertical part less what a pull along the chord would have, at each stretch's start.
    """

    def __init__(self, setup: CableSetup, sums: Sums, horizontal: float) -> None:
        self.setup = setup
        self.sums = sums
        loading = setup.loading
        gradient = setup.gradient
        self.run = run = loading.x[1:] - loading.x[:-1]
        if not loading.inclined:
            start = 0.0 if setup.free_end else sums.moment.item(-1) / setup.span
            self.horizontal: Array = np.full(len(run), horizontal)
            self.shear: Array = sums.force[:-1] - start
            self.depth: Array = (start * (loading.x - setup.left.x) - sums.moment) / horizontal
            return
        # Each stretch is a free body: moments about its right end give its drop, and the drops add up to nothing.
        pushed = running_sum(loading.right[1:-1])
        self.horizontal = horizontal - pushed
        carried = sums.force[:-1] + gradient * pushed
        drops = (carried * run + (2 * loading.start + loading.end) * run**2 / 6) / self.horizontal
        reach = run / self.horizontal
        start = 0.0 if setup.free_end else float(drops.sum() / reach.sum())
        self.shear = carried - start
        self.depth = running_sum(start * reach - drops)

    def _stretch(self, x: float, after: bool = False) -> int:
        return int(self.setup.loading.x[1:-1].searchsorted(x, "right" if after else "left"))

    def read(self, x: float, after: bool = False) -> Reading:
        loading = self.setup.loading
        i = self._stretch(x, after)
        run = x - loading.x.item(i)
        pull = self.horizontal.item(i)
        shear = self.shear.item(i)
        start = loading.start.item(i)
        here = start + (loading.end.item(i) - start) * run / self.run.item(i)
        depth = self.depth.item(i) - (shear * run + (2 * start + here) * run**2 / 6) / pull
        return Reading(depth, pull, self.setup.gradient * pull + shear + (start + here) * run / 2)

    @cached_property
    def vertical(self) -> tuple[Array, Array]:
        """At the start and the end of each stretch."""
        loading = self.setup.loading
        start = self.setup.gradient * self.horizontal + self.shear
        return start, start + (loading.start + loading.end) * self.run / 2 if loading.spread else start

    def stations(self) -> tuple[Array, Array, Array]:
        return self.depth, self.horizontal, self.vertical[0]

    @cached_property
    def level(self) -> tuple[Indices, Array]:
        """The stretches within which the cable is level, and where: a root of the quadratic for the vertical force."""
        loading = self.setup.loading
        first, last = self.vertical
        (i,) = (first * last < 0).nonzero()
        start = loading.start[i]
        rate = (loading.end[i] - loading.start[i]) / self.run[i]
        there = np.sqrt(np.maximum(start**2 - 2 * rate * first[i], 0.0))
        return i, loading.x[i] + np.minimum(2 * np.abs(first[i]) / (np.abs(start) + there), self.run[i])

    def _tilt(self, i: Indices, x: Array) -> Array:
        """The cable's slope less the chord's."""
        loading = self.setup.loading
        spread = (loading.start[i] + loading.intensity(i, x)) * (x - loading.x[i]) / 2
        return (self.shear[i] + spread) / self.horizontal[i]

    def _pieces(self, x: float) -> tuple[Indices, Array, Array]:
        stations = self.setup.loading.x
        edges = np.union1d(stations, self.level[1])
        edges = np.append(edges[edges < x], x)
        return stations.searchsorted(edges[:-1], "right") - 1, edges[:-1], edges[1:]

    def distance(self, x: float) -> float:
        setup = self.setup
        if x <= setup.left.x:
            return 0.0
        if setup.straight:
            i = self._stretch(x)
            secants = np.hypot(1.0, self.vertical[0][: i + 1] / self.horizontal[: i + 1])
            return float(secants @ self.run[: i + 1] - secants[-1] * (setup.loading.x[i + 1] - x))
        return integrate(lambda i, at: np.hypot(1.0, setup.gradient + self._tilt(i, at)), *self._pieces(x))

    def unstretched(self, x: float) -> float:
        setup = self.setup
        if not setup.substance.flexibility or x <= setup.left.x:
            return self.distance(x) / (1 + setup.warming)

        def natural(i: Indices, at: Array) -> Array:
            secant = np.hypot(1.0, setup.gradient + self._tilt(i, at))
            return secant / (1 + setup.warming + setup.substance.flexibility * self.horizontal[i] * secant)

        return integrate(natural, *self._pieces(x))

    def slack(self) -> float:
        gradient = self.setup.gradient
        if self.setup.straight:
            return float(_excess(gradient, self.shear / self.horizontal) @ self.run)
        return integrate(lambda i, at: _excess(gradient, self._tilt(i, at)), *self._pieces(self.setup.right.x))

    def stretch(self) -> float:
        setup = self.setup
        if not setup.substance.flexibility and not setup.warming:
            return 0.0

        def part(i: Indices, at: Array, warm: float, flexibility: float) -> Array:
            secant = np.hypot(1.0, setup.gradient + self._tilt(i, at))
            elastic = self.horizontal[i] * secant
            return secant * (warm + flexibility * elastic) / (1 + setup.warming + setup.substance.flexibility * elastic)

        # The two strains may differ in sign, and the rule judges its error by a sum that must not cancel.
        pieces = self._pieces(setup.right.x)
        thermal = integrate(lambda i, at: part(i, at, setup.warming, 0.0), *pieces)
        return thermal + integrate(lambda i, at: part(i, at, 0.0, setup.substance.flexibility), *pieces)

    def extremes(self) -> Extremes:
        setup = self.setup
        first, last = self.vertical
        steepest = flattest = np.abs(first)
        x = setup.loading.x
        rise = setup.gradient * (setup.loading.x - setup.left.x) - self.depth
        rise[-1] = setup.right.y - setup.left.y  # exactly, or rounding would break a tie between the supports
        rise[:-1][first < -TIE * self.horizontal] = np.inf
        if not setup.straight:
            steepest = np.maximum(steepest, np.abs(last))
            flattest = np.where(first * last < 0, 0.0, np.minimum(flattest, np.abs(last)))
            troughs = self.level[1][first[self.level[0]] < 0].tolist()
            x = np.append(x, troughs)
            rise = np.append(rise, [setup.gradient * (at - setup.left.x) - self.read(at).depth for at in troughs])
        tied = rise <= least(rise) + TIE * greatest(np.abs(self.depth))
        lowest = np.where(tied, x, np.inf).argmin()
        return Extremes(
            greatest(np.hypot(self.horizontal, steepest)),
            least(np.hypot(self.horizontal, flattest)),
            greatest(steepest / self.horizontal),
            x.item(lowest),
            rise.item(lowest),
        )

    def reactions(self) -> Reactions:
        return balanced(self.setup, self.horizontal.item(0), self.vertical[0].item(0), self.sums.force.item(-1))


def balanced(setup: CableSetup, horizontal: float, vertical: float, carried: float) -> Reactions:
    """The left reaction from the joint there, and the right one from the cable as a whole."""
    loading = setup.loading
    pushed = float(loading.right[1:].sum()) if loading.inclined else 0.0
    return Reactions(
        Reaction.of(-horizontal - loading.right.item(0), loading.down.item(0) - vertical),
        Reaction.of(horizontal - pushed, vertical + carried + loading.down.item(-1)),
    )


def _excess(gradient: float, tilt: Array) -> Array:
    """Length per unit of x, less its projection on the chord."""
    slope = gradient + tilt
    chord = math.hypot(1.0, gradient)
    across = np.hypot(1.0, slope) * chord
    along = 1 + gradient * slope
    return np.where(along > 0, tilt * tilt / (across + np.abs(along)), across - along) / chord
