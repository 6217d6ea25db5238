"""Cables against closed forms, out to the extremes at which catenary solvers tend to fail."""

import math

import pytest
from pytest import approx

from funicular import Cable, Given, Load, Material, Pier, Piers, Temperature, solve
from tests.statics.scipy_cable import assert_scipy_agrees


def near(expected, share=1e-9):
    """With no absolute allowance, which would pass any small number."""
    return approx(expected, rel=share, abs=0)


SPANS = (1e-3, 1.0, 1e4)


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize("turn", [1e-7, 1e-3, 0.5, 1.7, 5, 13.9])
def test_level_catenary_from_nearly_taut_to_very_slack(span, turn):
    constant = span / 2 / turn
    sag, length = 2 * constant * math.sinh(turn / 2) ** 2, 2 * constant * math.sinh(turn)
    # A taut cable's length holds few digits of its shape, so there it is a result only.
    for given in (Given(sag=sag), Given(horizontal=3 * constant), *([Given(length=length)] if turn > 0.1 else [])):
        solution = solve(Cable(span=span, weight=3, given=given))
        assert (solution.horizontal, solution.sag, solution.length) == near((3 * constant, sag, length))
        assert (solution.max_tension, solution.reactions.left.fy) == near((3 * (constant + sag), 1.5 * length))
        assert solution.lowest.x == near(span / 2)


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize(("first", "last"), [(7, 8), (-9, -8.5), (-1, 9), (4, 4.1), (-0.3, 1.2), (-2.5, 2.9)])
def test_sloping_and_nearly_vertical_catenary(span, first, last):
    """The slope runs from sinh(first) to sinh(last)."""
    constant = span / (last - first)
    rise, length = (constant * (f(last) - f(first)) for f in (math.cosh, math.sinh))
    for given in (Given(length=length), Given(max_slope=math.degrees(math.atan(math.sinh(max(-first, last)))))):
        solution = solve(Cable(supports=[(0, 0), (span, rise)], weight=2, given=given))
        assert (solution.horizontal, solution.length) == near((2 * constant, length), 1e-7)
        assert solution.reactions.right.fy == near(2 * constant * math.sinh(last), 1e-7)
        assert solution.min_tension == near(2 * constant * math.cosh(min(max(first, 0), last)), 1e-7)


@pytest.mark.parametrize("share", [2.0**-40, 2.0**-20])
def test_a_length_barely_over_the_span_loses_no_digits(share):
    turn = math.sqrt(6 * share) * (1 - 0.15 * share)  # the series of sinh(u) / u, reverted
    assert solve(Cable(span=64, weight=1, given=Given(length=64 * (1 + share)))).horizontal == near(32 / turn)
    sag = 32 * math.sqrt(share * (2 + share))
    assert solve(Cable(span=64, loads=[Load(x=32, down=1)], given=Given(length=64 * (1 + share)))).sag == near(sag)


@pytest.mark.parametrize("span", SPANS)
@pytest.mark.parametrize("ratio", [1e-9, 0.02, 0.25, 100])
def test_parabola(span, ratio):
    solution, slope = solve(Cable(span=span, loads=[Load(w=5)], given=Given(sag=ratio * span))), 4 * ratio
    assert solution.horizontal == near(5 * span / 8 / ratio)
    assert solution.length == near(span / 2 * (math.hypot(1, slope) + math.asinh(slope) / slope))
    assert ("length" in (solution.out_of_range or ())) == (ratio > 0.5)
    assert solution.approximate.length == near(span * (1 + 8 / 3 * ratio**2))
    assert solution.approximate.length_three_terms == near(span * (1 + 8 / 3 * ratio**2 - 32 / 5 * ratio**4))


def test_elastic_catenary():
    """Irvine, Cable Structures: the ends' offsets for a chosen H and V."""
    pull, lift, natural, weight, stiffness = 80.0, 30.0, 50.0, 2.0, 5000.0
    a, b = lift / pull, (lift - weight * natural) / pull
    span = pull * natural / stiffness + pull / weight * (math.asinh(a) - math.asinh(b))
    drop = natural / stiffness * (lift - weight * natural / 2) + pull / weight * (math.hypot(1, a) - math.hypot(1, b))
    given, material = Given(unstretched_length=natural), Material(stiffness=stiffness)
    solution = solve(Cable(supports=[(0, 0), (span, -drop)], weight=weight, material=material, given=given))
    assert (solution.horizontal, solution.reactions.left.fy) == near((pull, lift))


@pytest.mark.parametrize("loads", [{"weight": 1.5}, {"loads": [Load(w=2)]}])
def test_the_equation_passes_through_the_cable(loads):
    solution = solve(Cable(supports=[(-5, 3), (35, 11)], given=Given(sag=6), sections=[-5, 4, 35], **loads))
    text = solution.equation.removeprefix("y = ").replace("²", "**2").replace(" (x", " * (x").replace(" (c", " * (c")
    heights = [eval(text, {"x": section.x, "cosh": math.cosh}) for section in solution.sections]
    assert heights == approx([section.y for section in solution.sections], abs=1e-3)


def test_a_load_that_is_a_function_of_x():
    cable = Cable(span=40, loads=[Load(w=lambda x: 3 * math.sin(math.pi * x / 40))], given=Given(sag=5), sections=[10])
    solution = solve(cable)
    assert (solution.horizontal, solution.reactions.left.fy) == near((3 * 40**2 / math.pi**2 / 5, 120 / math.pi))
    assert solution.sections[0].y == near(-5 * math.sin(math.pi / 4))


def test_a_function_with_a_step():
    stepped = solve(Cable(span=40, loads=[Load(w=lambda x: 3.0 if x < 13.7 else 0.0)], given=Given(sag=5)))
    assert stepped.horizontal == near(3 * 13.7**2 / 4 / 5, 1e-8)


def test_a_weight_that_is_a_function_of_s():
    """The catenary of equal strength, y = −c ln cos(x / c), weighs cosh(s / c) at s from its lowest point."""
    half = 30 * math.asinh(math.tan(20 / 30))
    solution = solve(Cable(span=40, weight=lambda s: math.cosh((s - half) / 30), given=Given(length=2 * half)))
    assert (solution.horizontal, solution.sag) == near((30, -30 * math.log(math.cos(20 / 30))), 1e-8)


@pytest.mark.parametrize(
    ("weight", "given"),
    [(lambda s: 3 - s / 20, Given(sag=5)), (lambda s: math.exp(s / 20), Given(length=50))],
    ids=["tapering", "growing so fast that two shapes share a pull"],
)
def test_scipy_agrees_on_a_varying_weight(weight, given):
    assert_scipy_agrees(solve(Cable(span=40, weight=weight, loads=[Load(x=9, down=4)], given=given, sections=[9])))


def test_a_tension_that_two_states_of_a_deep_cable_share():
    loads, material = [Load(x=87.5, down=32.6), Load(x=37.5, down=19.4)], Material(area=1e-3, expansion=1.2e-5)
    cable = Cable(span=100, loads=loads, weight=0.175, material=material, given=Given(horizontal=15.9))
    assert_scipy_agrees(solve(cable.replace(temperature=Temperature(max_tension=53.4))))


@pytest.mark.parametrize("change", [-30.0, 0.0, 45.0])
def test_warming_a_cable_with_one_load(change):
    cable = Cable(span=8, loads=[Load(x=4, down=6)], given=Given(sag=3), material=Material(expansion=1e-4))
    sag = math.sqrt((5 * (1 + 1e-4 * change)) ** 2 - 16)
    assert solve(cable.replace(temperature=Temperature(change=change))).temperature.horizontal == near(12 / sag)
    assert solve(cable.replace(temperature=Temperature(sag=sag))).temperature.change == approx(change, abs=1e-7)


@pytest.mark.parametrize("pull", [3, 7, 11, 50])
def test_a_cable_lifted_against_its_weight_is_lowest_at_its_left_support(pull):
    assert solve(Cable(span=37, loads=[Load(w=-0.7)], weight=0.01, given=Given(horizontal=pull))).lowest.x == 0


def test_piers():
    """The cable pulls on each pier with 40 across and 30 down."""
    piers = Piers(height=10, left=Pier(top="pulley", backstay=60), right=Pier(top="saddle", backstay=45))
    found = solve(Cable(span=8, loads=[Load(x=4, down=60)], given=Given(sag=3), piers=piers)).piers
    left, right = ((p.backstay_tension, p.horizontal, p.vertical, p.moment) for p in (found.left, found.right))
    assert left == approx((50, 15, 30 + 25 * math.sqrt(3), 150), abs=1e-9)
    assert right == approx((40 * math.sqrt(2), 0, 70, 0), abs=1e-9)


def test_a_great_strain_is_noted():
    cable = Cable(span=8, loads=[Load(x=4, down=60)], given=Given(sag=3), material=Material(stiffness=100))
    solution = solve(cable)
    assert solution.unstretched_length == near(10 / 1.5)
    assert "stretches the cable by 50%" in solution.notes[0]
    assert not solve(cable.replace(material=Material(stiffness=1e4))).notes
