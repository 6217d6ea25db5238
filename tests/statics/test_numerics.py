"""Both methods lean on these, so they are judged against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

from funicular.numerics.marching import march
from funicular.numerics.peaks import climb, extremes, first_positive
from funicular.numerics.quadrature import collocation, integrate, subdivide
from funicular.numerics.roots import OutOfReach, root, secant_search, survey


@pytest.mark.parametrize(
    ("f", "expected"),
    [
        (lambda x: x**9 - 2, 2 ** (1 / 9)),
        (lambda x: math.atan(1e6 * (x - 0.3)), 0.3),
        (lambda x: math.exp(9 * x) - 5, math.log(5) / 9),
    ],
)
def test_root_and_hunt(f, expected):
    assert root(f, (0, f(0)), (3, f(3))) == approx(expected, abs=1e-13)
    assert secant_search(f, 0.1, 1.0, (0, 3), 0.2) == approx(expected, abs=1e-13)


def test_hunt_finds_nothing_beyond_its_bounds():
    assert secant_search(lambda x: x - 5, 0, 1, (-1, 1), 1) is None


def test_survey_finds_hidden_pairs_and_stops_when_told():
    assert survey(math.cos, range(9))[0] == approx([math.pi / 2, 3 * math.pi / 2, 5 * math.pi / 2])
    assert survey(math.cos, range(9), one_root=True)[0] == approx([math.pi / 2])
    assert survey(lambda x: (x - 1.4) ** 2 - 1e-8, [3, 2, 1, 0])[0] == approx([1.4001, 1.3999])
    assert survey(lambda x: (x - 1.4) ** 2 + 1, [0, 1, 2, 3]) == ([], approx((1, 3.56)))


def test_survey_creeps_up_on_a_place_out_of_reach():
    def f(x):
        if x > 1.8:
            raise OutOfReach
        return x - 1.7

    assert survey(f, [0, 1, 2, 3])[0] == approx([1.7])


def test_quadrature():
    low, high = np.array([0.0, 1.0]), np.array([1.0, 4.0])
    assert integrate(lambda _, x: np.sqrt(x), np.arange(2), low, high) == approx(16 / 3, rel=1e-12)
    rule, shares = collocation(21), np.array([0.0, 0.123, 1.0])
    assert np.exp(rule.places) @ rule.running == approx(np.expm1(rule.places), abs=1e-14)
    assert rule.weights(shares) @ np.exp(rule.places) == approx(np.exp(shares), abs=1e-14)
    edges, parents = subdivide(np.array([0.0, 1.0, 4.0]), np.array([2, 3]))
    assert (edges.tolist(), parents.tolist()) == ([0, 0.5, 1, 2, 3, 4], [0, 0, 1, 1, 1])


def test_marching():
    grown = march(lambda x, y: (1 + y * y, math.cos(x), y, 1.0), 1.5, 0.0, 1e-12)
    assert grown == approx((math.tan(1.5), math.sin(1.5), -math.log(math.cos(1.5)), 1.5), rel=1e-9)


def test_peaks():
    edges = np.array([0.0, 5.0, 13.0])
    most, least = extremes(edges, lambda _, x: np.sin(x), lambda _, x: np.cos(x), (1, 1))
    assert (*most, *least) == approx((math.pi / 2, 1, 3 * math.pi / 2, -1), abs=1e-10)
    assert climb(np.sin, np.array([1.4, 0.0]), np.array([1.9, 1.0])) == approx([math.pi / 2, 1], abs=1e-5)
    assert first_positive(edges, lambda _, x: np.sin(x) - 0.999999, 0) == approx(math.asin(0.999999))
    assert first_positive(edges, lambda _, x: np.sin(x) - 1.000001, 0) is None
