"""A cable with weight of its own: the catenary's formulas where they hold, and its differential equation elsewhere."""

import math
from bisect import bisect_left, bisect_right
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from funicular.analysis.cables.shape import TAUTER, Extremes, Reading
from funicular.equilibrium.weightless import balanced
from funicular.model.kinds.cable import CableSetup
from funicular.model.loads.weight import EvenWeight, SelfWeight
from funicular.model.results import Reactions
from funicular.numerics import Array
from funicular.numerics.marching import march
from funicular.numerics.peaks import TIE
from funicular.numerics.roots import OutOfReach, root, secant_search

SERIES_BELOW = 0.05  # four terms of the series for sinh(u) / u then have every digit
LONGEST_BY_FORMULA = 1000  # in spans
LOG_U_BOUNDS = (-40.0, 3.0)  # from the tautest catenary to one longer than that

# A turn is the asinh of the first slope, less that of the chord's.
MOST_TURN = 60.0
TURN_STRIDE = 2.0
TURN_ERROR = 1e-14

EVEN_ERROR = 1e-12  # in marching along a stretch, as a share of what the cable gains
VARYING_ERROR = 3e-11  # a weight that varies is known only in straight pieces
INFLECTION_ERROR = 1e-12  # in the place of one, as a share of its stretch
LEVEL_ERROR = 1e-13  # likewise, for the place where the cable is level


class State(NamedTuple):
    """The cable at one x. `shear` is the tension's vertical part less what a pull along the chord would have."""

    shear: float
    depth: float = 0.0
    slack: float = 0.0
    stretch: float = 0.0
    unstretched: float = 0.0


def _sinhc_less_one(u: float) -> float:
    """sinh(u) / u − 1, by its series where the subtraction would lose digits."""
    if u >= SERIES_BELOW:
        return math.sinh(u) / u - 1
    square = u * u
    return square / 6 * (1 + square / 20 * (1 + square / 42 * (1 + square / 72)))


class Equations:
    """The equilibrium of each stretch, and the search for the start that carries the cable to its right support."""

    def __init__(self, setup: CableSetup, weight: SelfWeight) -> None:
        loading = setup.loading
        self.setup = setup
        self.weight = weight
        self.gradient = setup.gradient
        self.secant = math.hypot(1.0, self.gradient)
        self.bearing = math.asinh(self.gradient)
        self.x: list[float] = loading.x.tolist()
        self.runs = [b - a for a, b in pairwise(self.x)]
        self.spread: list[tuple[float, float]] = list(zip(loading.start.tolist(), loading.end.tolist(), strict=True))
        self.pushed: list[float] = list(accumulate(loading.right[1:-1].tolist(), initial=0.0))
        self.jumps: list[float] = [0.0, *(loading.down + self.gradient * loading.right)[1:-1].tolist()]
        self.pure = isinstance(weight, EvenWeight) and not setup.substance.flexibility
        self.load = setup.sizes()[1]
        self.shear = -self.load / 2
        self.horizontal = math.inf  # where the last search ended, and the next one starts

    def __call__(self, horizontal: float) -> "Heavy":
        if self.setup.free_end:
            return Heavy(self, horizontal, self.across(horizontal, 0.0))
        if not isinstance(self.weight, EvenWeight) and horizontal > TAUTER * self.horizontal:
            self.shear = -self.load / 2  # two shapes may share a pull, and a start from a slack one finds the slacker
        tried = {}
        self.horizontal = horizontal

        def miss(turn: float) -> float:
            shear = 2 * horizontal * math.cosh(self.bearing + turn / 2) * math.sinh(turn / 2)
            tried[turn] = states = self.across(horizontal, shear)
            return self.turn(-states[-1][1].depth / self.setup.span)

        guess = self.turn(self.shear / horizontal)
        error = TURN_ERROR * min(1.0, self.load / horizontal / self.secant)
        turn = secant_search(miss, guess, 1.0, (-MOST_TURN, MOST_TURN), TURN_STRIDE, error)
        if turn is None:
            raise OutOfReach
        self.shear = tried[turn][0][0].shear
        return Heavy(self, horizontal, tried[turn])

    def by_length(self) -> list[float] | None:
        """For a bare catenary, sinh(u) / u = √(length² − rise²) / span, where u = weight × span / 2H."""
        length = self.setup.bare_length
        chord = self.setup.chord
        span = self.setup.span
        if length is None or length > LONGEST_BY_FORMULA * span:
            return None
        square = (length - chord) * (length + chord) / span**2
        excess = square / (1 + math.sqrt(1 + square))
        start = math.log(math.asinh(math.sqrt(6 * excess)))
        level = secant_search(
            lambda level: math.log(_sinhc_less_one(math.exp(level)) / excess), start, 2.0, LOG_U_BOUNDS, 1.0
        )
        if level is None:
            return None
        horizontal = self.weight.mean * span / 2 / math.exp(level)
        middle = math.asinh(self.gradient / (1 + excess))
        self.shear = horizontal * (math.sinh(middle - math.exp(level)) - self.gradient)
        return [horizontal]

    def turn(self, tilt: float) -> float:
        """asinh(gradient + tilt) − asinh(gradient), with all its digits however small the tilt."""
        gradient = self.gradient
        slope = self.gradient + tilt
        if slope * gradient <= 0:
            return math.asinh(slope) - self.bearing
        return math.asinh(tilt * (slope + gradient) / (slope * self.secant + gradient * math.hypot(1.0, slope)))

    def across(self, horizontal: float, shear: float) -> list[tuple[State, State]]:
        """The states at the start and end of every stretch."""
        states = []
        end = State(shear)
        for i, jump in enumerate(self.jumps):
            start = State(end.shear + jump, *end[1:]) if jump else end
            end = self.advance(i, horizontal - self.pushed[i], start, self.runs[i])
            states.append((start, end))
        return states

    def advance(self, i: int, pull: float, start: State, run: float) -> State:
        try:
            if self.pure and self.spread[i] == (0.0, 0.0):
                return self._catenary(pull, start, run)
            return self._marched(i, pull, start, run)
        except OverflowError:
            raise OutOfReach from None

    def _catenary(self, pull: float, start: State, run: float) -> State:
        shear, depth, slack, stretch, unstretched = start
        growth = 1 + self.setup.warming
        half = self.weight.mean / growth * run / pull / 2
        turn = self.turn(shear / pull) + half
        excess = _sinhc_less_one(half)
        middle = self.bearing + turn
        sine = math.sinh(turn / 2)
        added = run * math.cosh(middle) * (1 + excess) / growth
        return State(
            shear + self.weight.mean * added,
            depth - run * (math.sinh(middle) * excess + 2 * math.cosh(self.bearing + turn / 2) * sine),
            slack + run * (2 * sine * sine * (1 + excess) + excess) / self.secant,
            stretch + added * self.setup.warming,
            unstretched + added,
        )

    def _marched(self, i: int, pull: float, start: State, run: float) -> State:
        first, last = self.spread[i]
        rate = (last - first) / self.runs[i] / 2
        up_to = self.weight.up_to
        base = start.shear - up_to(start.unstretched)
        gradient = self.gradient
        chord = self.secant
        warming = self.setup.warming
        level_strain = self.setup.substance.flexibility * pull

        def rates(x: float, unstretched: float) -> tuple[float, float, float, float]:
            tilt = (base + x * (first + rate * x) + up_to(unstretched)) / pull
            slope = gradient + tilt
            secant = math.hypot(1.0, slope)
            along = 1 + gradient * slope
            excess = tilt * tilt / (secant * chord + along) if along > 0 else secant * chord - along
            strain = warming + level_strain * secant
            natural = secant / (1 + strain)
            return natural, -tilt, excess / chord, natural * strain

        tolerance = EVEN_ERROR if isinstance(self.weight, EvenWeight) else VARYING_ERROR
        added, fall, excess, stretch = march(rates, run, start.unstretched, tolerance)
        shear = base + run * (first + rate * run) + up_to(start.unstretched + added)
        return State(
            shear, start.depth + fall, start.slack + excess, start.stretch + stretch, start.unstretched + added
        )


class Heavy:
    """One solution of the equations."""

    def __init__(self, equations: Equations, horizontal: float, states: list[tuple[State, State]]) -> None:
        self.equations = equations
        self.horizontal = horizontal
        self.states = states

    def _state(self, i: int, run: float) -> State:
        equations = self.equations
        start, end = self.states[i]
        if run <= 0 or run >= equations.runs[i]:
            return start if run <= 0 else end
        return equations.advance(i, self.horizontal - equations.pushed[i], start, run)

    def _at(self, x: float, after: bool = False) -> tuple[int, State]:
        stations = self.equations.x
        i = (bisect_right if after else bisect_left)(stations, x, 1, len(stations) - 1) - 1
        return i, self._state(i, x - stations[i])

    def read(self, x: float, after: bool = False) -> Reading:
        i, state = self._at(x, after)
        pull = self.horizontal - self.equations.pushed[i]
        return Reading(state.depth, pull, self.equations.gradient * pull + state.shear)

    def stations(self) -> tuple[Array, Array, Array]:
        pull = self.horizontal - np.array(self.equations.pushed)
        shear, depth = np.array([start[:2] for start, _ in self.states]).T
        return np.append(depth, self.states[-1][1].depth), pull, self.equations.gradient * pull + shear

    def distance(self, x: float) -> float:
        state = self._at(x)[1]
        return state.unstretched + state.stretch

    def unstretched(self, x: float) -> float:
        return self._at(x)[1].unstretched

    def slack(self) -> float:
        return self.states[-1][1].slack

    def stretch(self) -> float:
        return self.states[-1][1].stretch

    def extremes(self) -> Extremes:
        equations = self.equations
        gradient = self.equations.gradient
        tensions = []
        slopes = []
        lows = []
        deepest = 0.0
        for i, pushed in enumerate(equations.pushed):
            pull = self.horizontal - pushed
            offset = equations.x[i] - equations.x[0]
            for run, state in self._landmarks(i, pull):
                vertical = gradient * pull + state.shear
                tensions.append(math.hypot(pull, vertical))
                slopes.append(abs(vertical) / pull)
                deepest = max(deepest, abs(state.depth))
                if vertical >= -TIE * pull and run < equations.runs[i]:
                    lows.append((equations.x[i] + run, gradient * (offset + run) - state.depth))
        lows.append((equations.x[-1], gradient * equations.setup.span - self.states[-1][1].depth))
        lowest = min(rise for _, rise in lows) + TIE * deepest
        return Extremes(max(tensions), min(tensions), max(slopes), *next(low for low in lows if low[1] <= lowest))

    def _landmarks(self, i: int, pull: float) -> list[tuple[float, State]]:
        """A stretch's ends, and the places between where it is level or where its curvature changes sign."""
        equations = self.equations
        whole = equations.runs[i]
        level = -equations.gradient * pull
        marks = [(0.0, self.states[i][0]), (whole, self.states[i][1])]
        if min(equations.spread[i]) < 0:
            first, last = ((run, self._intensity(i, pull, run)) for run in (0.0, whole))
            if first[1] * last[1] < 0:
                run = root(lambda run: self._intensity(i, pull, run), first, last, INFLECTION_ERROR * whole)
                marks.insert(1, (run, self._state(i, run)))
        for (a, before), (b, beyond) in list(pairwise(marks)):
            if (before.shear - level) * (beyond.shear - level) < 0:
                ends = (a, math.asinh((before.shear - level) / pull)), (b, math.asinh((beyond.shear - level) / pull))
                run = root(
                    lambda run: math.asinh((self._state(i, run).shear - level) / pull), *ends, LEVEL_ERROR * whole
                )
                marks.append((run, self._state(i, run)._replace(shear=level)))
        return sorted(marks)

    def _intensity(self, i: int, pull: float, run: float) -> float:
        """The whole downward load per unit of x."""
        equations = self.equations
        state = self._state(i, run)
        first, last = equations.spread[i]
        setup = equations.setup
        secant = math.hypot(1.0, equations.gradient + state.shear / pull)
        weight = float(equations.weight.along(np.array(state.unstretched))[1])
        growth = 1 + setup.warming + setup.substance.flexibility * pull * secant
        return float(first + (last - first) * run / equations.runs[i] + weight * secant / growth)

    def reactions(self) -> Reactions:
        equations = self.equations
        spread = sum((a + b) * run / 2 for (a, b), run in zip(equations.spread, equations.runs, strict=True))
        own = equations.weight.up_to(self.states[-1][1].unstretched)
        carried = own + spread + float(equations.setup.loading.down[1:-1].sum())
        vertical = equations.gradient * self.horizontal + self.states[0][0].shear
        return balanced(equations.setup, self.horizontal, vertical, carried)
