"""A third opinion on any cable: SciPy integrates it from the left reaction, and the whole result is read off that.

It shares no code with the package, so it also judges the searching and tabulating that both methods have in common.
"""

import math
from itertools import pairwise

import numpy as np
from pytest import approx
from scipy.integrate import solve_ivp
from scipy.optimize import brentq, minimize_scalar

from funicular import Material
from tests.statics.stated import ends, intensity, point_loads, stations

CLOSE = 1e-7


class Integrated:
    """The state is the height above the left support, the tension's vertical part, the length and the unstretched."""

    def __init__(self, cable, horizontal, vertical, strain=0.0):
        material = cable.material or Material()
        self.area = material.area
        stiffness = material.stiffness or (material.modulus or math.inf) * (material.area or 1.0)
        own = (material.unit_weight or 0.0) * (material.area or 0.0)
        weight = cable.weight if callable(cable.weight) else lambda _: cable.weight or 0.0
        self.x, self.pieces, state = stations(cable), [], np.array([0.0, vertical, 0.0, 0.0])
        span = self.x[-1] - self.x[0]
        sizes = np.array([span, math.hypot(horizontal, vertical), span, span])
        for low, high in pairwise(self.x):
            for _, right, down in (load for load in point_loads(cable) if load[0] == low != self.x[0]):
                horizontal, state = horizontal - right, state + np.array([0.0, down, 0.0, 0.0])

            def rates(x, state, pull=horizontal, w=intensity(cable, low, high)):  # noqa: B008
                secant = math.hypot(1.0, state[1] / pull)
                natural = secant / (1 + strain + pull * secant / stiffness)
                return state[1] / pull, w(x) + (own + weight(state[3])) * natural, secant, natural

            run = solve_ivp(rates, (low, high), state, "DOP853", rtol=1e-12, atol=1e-14 * sizes, dense_output=True)
            self.pieces.append((low, high, horizontal, run.sol))
            state = run.y[:, -1]
        self.rise, self.vertical, self.length, self.unstretched = state.tolist()
        self.horizontal = horizontal

    def at(self, x, after=False):
        """The horizontal force, then the state."""
        _, _, pull, state = self.pieces[np.searchsorted(self.x[1:-1], x, "right" if after else "left")]
        return pull, *state(x).tolist()

    def least(self, measure):
        """The least of measure(horizontal, state) anywhere."""
        found = []
        for low, high, pull, state in self.pieces:
            x = np.linspace(low, high, 65)
            values = measure(pull, state(x))
            best = values.argmin()
            a, b = x[max(best - 1, 0)], x[min(best + 1, 64)]

            def nearby(share, pull=pull, state=state, a=a, b=b):
                return measure(pull, state(a + share * (b - a)))

            found += [values[best], minimize_scalar(nearby, bounds=(0, 1), options={"xatol": 1e-9}).fun]
        return min(found)

    def max_tension(self):
        return -self.least(lambda pull, state: -np.hypot(pull, state[1]))


def assert_scipy_agrees(solution):
    cable, left = solution.problem, solution.reactions.left
    (x0, y0), (x1, y1) = ends(cable)[0], (solution.nodes[-1].x, solution.nodes[-1].y)
    if cable.given.end_slopes is None:
        assert (x1, y1) == tuple(ends(cable)[1])
    first, last = (sum((np.array(p[1:]) for p in point_loads(cable) if p[0] == x), np.zeros(2)) for x in (x0, x1))
    hung = Integrated(cable, -left.fx - first[0], first[1] - left.fy)
    length, force = CLOSE * hung.length, CLOSE * (hung.max_tension() + np.abs([first, last]).sum())
    assert y0 + hung.rise == approx(y1, abs=length)
    assert solution.horizontal == approx(hung.at(x0)[0], abs=force)
    assert solution.reactions.right.fx == approx(hung.horizontal - last[0], abs=force)
    assert solution.reactions.right.fy == approx(hung.vertical + last[1], abs=force)
    assert solution.length == approx(hung.length, abs=length)
    assert solution.unstretched_length in (None, approx(hung.unstretched, abs=length))
    assert solution.sag == approx((y1 - y0) / 2 - hung.at((x0 + x1) / 2)[1], abs=length)
    assert [node.y for node in solution.nodes] == approx([y0 + hung.at(n.x)[1] for n in solution.nodes], abs=length)
    _assert_extremes(solution, hung, y0, length, force)
    _assert_sections(solution, hung, y0, length, force)
    _assert_given(solution, hung, (x0, y0), (x1, y1), length)
    if cable.temperature is not None:
        _assert_second_state(solution, hung, y1 - y0, length)


def _assert_extremes(solution, hung, y0, length, force):
    assert solution.max_tension == approx(hung.max_tension(), abs=force)
    assert solution.min_tension == approx(hung.least(lambda pull, state: np.hypot(pull, state[1])), abs=force)
    steepest = -hung.least(lambda pull, state: -np.abs(state[1]) / pull)
    assert solution.max_slope == approx(math.degrees(math.atan(steepest)), abs=90 * CLOSE)
    assert solution.lowest.y == approx(y0 + hung.least(lambda _, state: state[0]), abs=length)
    _, rise, _, distance, _ = hung.at(solution.lowest.x)
    assert (solution.lowest.y, solution.lowest.distance) == approx((y0 + rise, distance), abs=length)
    assert solution.max_stress == (hung.area and approx(hung.max_tension() / hung.area, rel=CLOSE))


def _assert_sections(solution, hung, y0, length, force):
    for section in solution.sections:
        for side, after in ((section, False), (section.after or section, True)):
            pull, rise, vertical, distance, _ = hung.at(section.x, after)
            assert (side.y, side.distance) == approx((y0 + rise, distance), abs=length)
            angle = math.radians(side.angle)
            assert [side.tension * f(angle) for f in (math.cos, math.sin)] == approx([pull, vertical], abs=force)


def _assert_given(solution, hung, left, right, length):
    given = solution.problem.given

    def slope(x):
        return math.degrees(math.atan2(hung.at(x)[2], hung.at(x)[0]))

    at = (left[0] + right[0]) / 2 if given.at is None else given.at
    if given.sag is not None:
        assert np.interp(at, *zip(left, right, strict=True)) - left[1] - hung.at(at)[1] == approx(given.sag, abs=length)
    if given.through is not None:
        assert left[1] + hung.at(given.through[0])[1] == approx(given.through[1], abs=length)
    if given.slope is not None:
        assert slope(at) == approx(given.slope, abs=90 * CLOSE)
    if given.end_slopes is not None:
        assert (slope(left[0]), slope(right[0])) == approx(given.end_slopes, abs=90 * CLOSE)
    assert given.lowest in (None, approx(solution.lowest.y, abs=length))
    for fact in ("horizontal", "max_tension", "max_slope", "length", "unstretched_length"):
        assert getattr(given, fact) is None or getattr(solution, fact) == approx(getattr(given, fact), rel=CLOSE)


def _assert_second_state(solution, first, rise, length):
    cable, second = solution.problem, solution.temperature
    strain, (x0, *_, x1) = second.change * cable.material.expansion, first.x

    def miss(vertical):
        return Integrated(cable, second.horizontal, vertical, strain).rise - rise

    limit = 1.01 * second.max_tension
    hung = Integrated(cable, second.horizontal, brentq(miss, -limit, limit, xtol=1e-13 * limit), strain)
    assert (hung.unstretched, hung.length) == approx((first.unstretched, second.length), abs=length)
    assert rise / 2 - hung.at((x0 + x1) / 2)[1] == approx(second.sag, abs=length)
    assert hung.max_tension() == approx(second.max_tension, rel=CLOSE)
    for fact in ("change", "max_tension", "max_stress", "sag"):
        asked = getattr(cable.temperature, fact)
        assert asked is None or getattr(second, fact) == approx(asked, rel=CLOSE)
