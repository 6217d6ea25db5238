import math

import pytest
from hypothesis import given, settings
from pytest import approx

from funicular import Beam, Bridge, Deck, Girder, Given, Load, solve
from tests.statics.free_body import assert_free_bodies_agree, third_hinge
from tests.statics.likeness import assert_alike, figures
from tests.statics.strategies import beams, bridges, trial_poles

GIRDERS = (Girder(), Girder(hinge=30), Girder(hinges=2), Girder(hinges=2, theory="elastic"))


@settings(max_examples=80)
@given(beams() | bridges())
def test_free_bodies_agree(problem):
    assert_free_bodies_agree(solve(problem))


@settings(max_examples=40)
@given(beams() | bridges(), trial_poles() | trial_poles(-1))
def test_the_trial_pole_changes_nothing(problem, pole):
    assert_alike(figures(solve(problem, trial_pole=pole)), figures(solve(problem)))


@settings(max_examples=30)
@given(bridges())
def test_no_hinge_carries_moment_and_the_cable_is_the_hangers_parabola(bridge):
    (left, _), (right, _) = bridge.supports
    solution = solve(bridge.replace(sections=[x for x in (left, third_hinge(bridge), right) if x is not None]))
    assert [section.moment for section in solution.sections] == approx([0] * len(solution.sections), abs=1e-8)
    assert solution.horizontal == approx(solution.hanger_load * (right - left) ** 2 / 8 / bridge.given.sag, rel=1e-9)


@pytest.mark.parametrize("girder", GIRDERS)
def test_a_uniform_load_bends_no_girder(girder):
    deck = {"deck": Deck(width=6, cables=2), "loads": [Load(pressure=5)]}
    solution = solve(Bridge(supports=[(0, 0), (100, 7)], given=Given(sag=10), girder=girder, **deck))
    assert (solution.hanger_load, solution.horizontal) == approx((15, 1875), rel=1e-12)
    peaks = solution.max_moment, solution.min_moment
    assert [each for peak in peaks for each in (peak.x, peak.value)] == approx([0] * 4, abs=1e-9)


@pytest.mark.parametrize(
    ("girder", "horizontal"),
    [(Girder(), 100), (Girder(hinges=2), 100), (Girder(hinges=2, theory="elastic"), 500 * 57 / 256)],
)
def test_one_load_at_the_quarter_point(girder, horizontal):
    solution = solve(Bridge(span=100, given=Given(sag=10), girder=girder, loads=[Load(x=25, down=80)]))
    assert solution.horizontal == approx(horizontal, rel=1e-12)
    assert (solution.max_moment.x, solution.max_moment.value) == approx((25, 1500 - 7.5 * horizontal), rel=1e-12)


def test_a_load_on_the_hinge_is_counted_once():
    solution = solve(Bridge(span=100, given=Given(sag=10), loads=[Load(x=50, down=80)], sections=[50]))
    assert (solution.horizontal, solution.girder.left, solution.girder.right) == approx((200, -40, -40))
    assert (solution.sections[0].shear, solution.sections[0].after.shear) == approx((40, -40))
    assert (solution.min_moment.x, solution.min_moment.value) == approx((25, -500))


@pytest.mark.parametrize("girder", GIRDERS)
def test_a_load_on_a_support_is_counted_once(girder):
    solution = solve(Bridge(span=100, given=Given(sag=10), girder=girder, loads=[Load(x=0, down=80)]))
    spread = girder == Girder(hinges=2)
    expected = (0.8, 40, -40) if spread else (0, 80, 0)
    assert (solution.hanger_load, solution.girder.left, solution.girder.right) == approx(expected, abs=1e-9)


def test_a_triangular_load_peaks_where_the_textbook_says():
    peak = solve(Beam(span=9, loads=[Load(x=[0, 9], w=[0, 4])])).max_moment
    assert (peak.x, peak.value) == approx((9 / math.sqrt(3), 4 * 81 / 9 / math.sqrt(3)), rel=1e-11)


def test_of_equal_extremes_the_leftmost_is_given():
    level_top = solve(Beam(span=9, loads=[Load(x=3, down=5), Load(x=6, down=5)]))
    assert (level_top.max_moment.x, level_top.min_moment.x) == (3, 0)
    assert solve(Beam(span=10, ends=[-3, 13], loads=[Load(w=2)])).min_moment.x == 0


def test_a_beam_under_a_function():
    solution = solve(Beam(span=10, loads=[Load(w=lambda x: math.sin(math.pi * x / 10))]))
    assert (solution.max_moment.x, solution.max_moment.value) == approx((5, 100 / math.pi**2), rel=1e-8)
