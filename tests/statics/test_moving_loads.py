"""Both methods run their trains through the same search, so it is judged here by parking the train."""

import math

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from funicular import Arch, Axis, Axle, Beam, Bridge, Girder, Given, Load, Piers, solve
from tests.statics.free_body import assert_envelope_is_the_worst
from tests.statics.strategies import arches, beams, bridges, trains

PARABOLA = Axis(shape="parabola", through=(20, 8))
CARRIERS = {
    "beam": Beam(span=40, ends=(-6, 45)),
    "three-hinged girder": Bridge(span=40, given=Given(sag=4), girder=Girder(hinge=25)),
    "uniform girder": Bridge(span=40, given=Given(sag=4), girder=Girder(hinges=2)),
    "elastic girder": Bridge(span=40, given=Given(sag=4), girder=Girder(hinges=2, theory="elastic")),
    "three-hinged arch": Arch(supports=[(0, 0), (40, 3)], axis=PARABOLA, tie=True),
    "two-hinged arch": Arch(span=40, axis=Axis(shape="circle", through=(20, 12)), hinges=2),
    "fixed arch": Arch(span=40, axis=Axis(points=[(8, 7), (25, 9)]), hinges=0),
}


@pytest.mark.parametrize("name", CARRIERS)
def test_an_influence_line_is_the_result_with_the_load_there(name):
    problem = CARRIERS[name].replace(sections=[13])
    solution = solve(problem.replace(moving=[Axle(down=7)]))
    lines = solution.sections[0].influence
    wanted = [(lambda s: s.sections[0].moment, lines.moment), (lambda s: s.sections[0].shear, lines.shear)]
    wanted += [] if problem.kind == "beam" else [(lambda s: s.horizontal, solution.influence.horizontal)]
    for read, line in wanted:
        for x, value in [point for point in line if point[0] != 13][:: len(line) // 6 or 1]:
            assert read(solve(problem.replace(loads=[Load(x=x, down=1)]))) == approx(value, abs=1e-8)
    cut = solve(problem.replace(loads=[Load(x=13, down=1)])).sections[0]
    assert [value for x, value in lines.shear if x == 13] == approx([cut.after.shear, cut.shear], abs=1e-8)
    assert [value for x, value in lines.moment if x == 13] == approx([cut.moment], abs=1e-8)


@pytest.mark.parametrize("name", CARRIERS)
def test_no_position_of_a_train_is_worse_than_its_envelope(name):
    loads, train = [Load(x=[4, 22], w=[1, 0.2]), Load(x=30, down=9)], [Axle(down=30), Axle(offset=4.5, down=50)]
    assert_envelope_is_the_worst(solve(CARRIERS[name].replace(loads=loads, moving=train, sections=[13])))


@settings(max_examples=12)
@given(st.one_of(beams(), bridges(), arches(hinges=(3,))), trains(20))
def test_nor_on_any_other_member(problem, train):
    assert_envelope_is_the_worst(solve(problem.replace(moving=train)), positions=8)


@pytest.mark.parametrize("name", CARRIERS)
def test_a_train_alone_is_solved_in_any_unit_of_force(name):
    usual, tiny = (solve(CARRIERS[name].replace(moving=[Axle(down=down)])) for down in (1, 1e-12))
    assert 1e12 * tiny.envelope.max_moment.value == approx(usual.envelope.max_moment.value, rel=1e-9)


def test_two_axles_on_a_beam():
    """The greatest moment is under the heavier axle, when mid-span halves its distance from the resultant."""
    envelope = solve(Beam(span=20, moving=[Axle(down=100), Axle(offset=6, down=50)])).envelope
    assert (envelope.max_moment.x, envelope.max_moment.value) == approx((9, 150 * 81 / 20), rel=1e-9)
    assert envelope.max_moment.axles == approx((9, 15), rel=1e-9)
    assert (envelope.max_shear.x, envelope.max_shear.value, envelope.min_shear.value) == approx((0, 135, -135))


@pytest.mark.parametrize("problem", [Arch(span=40, axis=PARABOLA), Bridge(span=40, given=Given(sag=4))])
def test_one_axle_over_three_hinges(problem):
    envelope = solve(problem.replace(moving=[Axle(down=10)])).envelope
    assert envelope.max_moment.value == approx(400 / 6 / math.sqrt(3), rel=1e-9)
    assert envelope.max_moment.x == approx(20 * (1 - 1 / math.sqrt(3)), rel=1e-6)
    assert (envelope.min_moment.x, envelope.min_moment.value, *envelope.min_moment.axles) == approx((10, -25, 20))


def brute_force(span, hinge, loads, train):
    """The extreme moments of a three-hinged girder on a fine grid of sections and places, from the beam's formula."""
    x = np.linspace(0, span, 961)[:, None]

    def unit(at):
        on_beam = [np.minimum(cut * (span - at), at * (span - cut)).clip(0) / span for cut in (x, hinge)]
        return on_beam[0] - on_beam[1] * x * (span - x) / (hinge * (span - hinge))

    standing, places = sum(down * unit(at) for at, down in loads), np.linspace(-span, 2 * span, 721)
    moments = [standing + sum(down * unit(places + way * offset) for offset, down in train) for way in (1, -1)]
    return np.max(moments), np.min(moments)


@pytest.mark.parametrize("train", [[(0, 20)], [(0, 40), (2, 80)], [(0, 50), (3, 50), (6, 50)]], ids=len)
@pytest.mark.parametrize("panels", [2, 3, 4, 8, 12, 20, 30, 40, 60])
def test_round_symmetric_bridges_against_brute_force(panels, train):
    loads = [(60 * i / panels, 100) for i in range(1, panels)]
    bridge = Bridge(
        span=60,
        given=Given(sag=6),
        loads=[Load(x=x, down=down) for x, down in loads],
        moving=[Axle(offset=offset, down=down) for offset, down in train],
    )
    envelope, (most, least) = solve(bridge).envelope, brute_force(60, 30, loads, train)
    between_points = 0.05  # the most that a moment can gain between two points of the grid
    assert most - 1e-9 <= envelope.max_moment.value <= most + between_points
    assert least + 1e-9 >= envelope.min_moment.value >= least - between_points
    assert envelope.max_moment.x <= 30 and envelope.min_moment.x <= 30


def test_what_a_rolling_load_does_to_the_cable_and_the_piers():
    """Over the hinge, H = (w L² / 8 + W L / 4) / sag; the cable leaves the pier at a slope of 4 sag / L."""
    piers = Piers(top="saddle", backstay=60, height=10)
    bridge = Bridge(span=100, given=Given(sag=10), loads=[Load(w=2)], moving=[Axle(down=40)], piers=piers)
    envelope = solve(bridge).envelope
    assert (envelope.max_horizontal.value, *envelope.max_horizontal.axles) == approx((350, 50))
    assert envelope.max_tension.value == approx(350 * math.hypot(1, 0.4))
    pier = envelope.piers.right
    assert (pier.backstay_tension.value, pier.vertical.value) == approx((700, 350 * (0.4 + math.sqrt(3))))
    assert "Greatest H, moving" in str(solve(bridge)) and "B, moving" in str(solve(bridge))


def test_the_greatest_thrust_of_a_tied_two_hinged_arch():
    """With the secant law, a load at the crown gives H = 25 W L / (128 rise)."""
    arch = Arch(span=40, axis=PARABOLA, hinges=2, inertia="secant", tie=True, moving=[Axle(down=128)])
    envelope = solve(arch).envelope
    assert (envelope.max_horizontal.value, envelope.max_tie.value) == approx((125, 125))
    assert envelope.max_horizontal.axles == approx((20,))


def test_both_sides_of_a_section_over_a_support():
    (section,) = solve(Beam(span=10, ends=(0, 14), moving=[Axle(down=20)], sections=[10])).sections
    assert (section.envelope.min_shear.value, section.envelope.max_shear.value) == approx((-20, 0))
    assert (section.after.envelope.min_shear.value, section.after.envelope.max_shear.value) == approx((0, 20))


def test_an_axle_on_each_end_at_once():
    """The uniform theory spreads both over the hangers, which then lift the girder with 2 W / L."""
    train = [Axle(down=10), Axle(offset=40, down=10)]
    assert solve(CARRIERS["uniform girder"].replace(moving=train)).envelope.min_moment.value == approx(-100)
