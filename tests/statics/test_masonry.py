"""Masonry against closed forms, and against SciPy's linear programme on stones that are cut here."""

import math
import random

import numpy as np
import pytest
from pytest import approx
from scipy.optimize import linprog

import funicular
from funicular import Axis, Buttress, Fill, Load, Masonry, ProblemError, Thrust, solve
from tests.drawing.sheets import ROOT

SEMICIRCLE = Masonry(span=10, axis=Axis(shape="circle", through=(5, 5)), thickness=1, blocks=16, unit_weight=20)


def by_scipy(radius, half_angle, thickness, blocks, load):
    """The least and greatest thrust and the collapse factor of a circular ring about the origin, at unit weight."""
    angles = np.linspace(math.pi / 2 + half_angle, math.pi / 2 - half_angle, blocks + 1)
    turn = 2 * half_angle / blocks
    weight = radius * turn * thickness
    arm = (radius + thickness**2 / 12 / radius) * math.sin(turn / 2) / (turn / 2)
    centres = arm * np.cos((angles[1:] + angles[:-1]) / 2)
    x, right, down = load
    y = math.sqrt((radius + thickness / 2) ** 2 - x**2)
    rows = []
    for joint, angle in enumerate(angles):
        passed = (radius + thickness / 2) * math.cos(angle) > x
        for sign, reach in ((1, radius - thickness / 2), (-1, radius + thickness / 2)):
            px, py = reach * math.cos(angle), reach * math.sin(angle)
            live = passed * ((px - x) * down + (py - y) * right)
            rows.append(sign * np.array([py, -px, 1, live, weight * (px - centres[:joint]).sum()]))
    rows = np.array(rows)

    def best(cost, factor):
        found = linprog(cost, rows[:, :4], -rows[:, 4], bounds=[(None, None)] * 3 + [factor])
        return found.x if found.status == 0 else None

    return best([1, 0, 0, 0], (1, 1)), best([-1, 0, 0, 0], (1, 1)), best([0, 0, 0, -1], (0, None))


@pytest.mark.parametrize("seed", range(25))
def test_a_random_arch_agrees_with_scipy(seed):
    chance = random.Random(seed)
    radius = chance.uniform(3, 12)
    half_angle = chance.uniform(0.6, math.pi / 2)
    thickness = radius * chance.uniform(0.03, 0.2)
    blocks = chance.randint(5, 40)
    half = radius * math.sin(half_angle)
    load = chance.uniform(-0.8, 0.8) * half, chance.choice([0, 0.2]), chance.uniform(0.1, 2)
    level = radius * math.cos(half_angle)
    solution = solve(
        Masonry(
            supports=[(-half, level), (half, level)],
            axis=Axis(shape="circle", through=(0, radius)),
            thickness=thickness,
            blocks=blocks,
            unit_weight=1,
            loads=[Load(x=load[0], right=load[1], down=load[2])],
        )
    )
    least, greatest, collapse = by_scipy(radius, half_angle, thickness, blocks, load)
    assert solution.stands == (least is not None)
    for ours, theirs in ((solution.least_thrust, least), (solution.greatest_thrust, greatest)):
        assert (ours and ours.horizontal) == (None if theirs is None else approx(theirs[0], rel=1e-5))
    assert solution.collapse_factor == (None if collapse is None else approx(collapse[3], rel=1e-5))
    thinner, thicker = (
        by_scipy(radius, half_angle, solution.least_thickness * times, blocks, load)[0] for times in (0.999, 1.001)
    )
    assert thinner is None and thicker is not None
    assert solution.steps


def test_a_line_through_three_points_has_the_thrust_of_a_three_hinged_arch():
    solution = solve(SEMICIRCLE.replace(thrust=Thrust(through=[(0, 0), (5, 5), (10, 0)])))
    half = math.pi / 2 * 5 * 20
    centroid = (5 + 1 / 60) * 2 / math.pi  # of a quarter ring, from the centre
    assert solution.line.horizontal == approx(half * (5 - centroid) / 5)
    outside = []
    for joint in range(1, 8):  # of the left half, from the moments about the centre of all that is left of the joint
        turn = joint * math.pi / 16
        weight = 5 * 20 * turn
        moment = half * 5 - 20 * (25 + 1 / 12) * math.sin(turn)
        radius = moment / ((half - weight) * math.cos(turn) + solution.line.horizontal * math.sin(turn))
        outside += [joint, 16 - joint] * (abs(radius - 5) > 0.5)
    assert outside and solution.line.outside == tuple(sorted(outside))
    assert funicular.draw(solution, trial=True).svg()


def test_a_line_fits_the_middle_third_of_a_ring_three_times_its_least_thickness():
    least = solve(SEMICIRCLE).least_thickness
    verdicts = [solve(SEMICIRCLE.replace(thickness=times * least, thrust="middle_third")) for times in (2.7, 3.1)]
    assert [each.in_middle_third for each in verdicts] == [False, True]
    assert verdicts[0].line.outside and not verdicts[1].line.outside
    assert all(funicular.draw(each).svg() for each in verdicts)


def test_fill_weighs_what_lies_between_the_extrados_and_its_level():
    for level, area in (
        (6, 11 * 6 - math.pi * 5.5**2 / 2),
        (2.75, 2 * 5.5 * 2.75 - 5.5**2 * (math.pi / 6 + math.sqrt(3) / 4)),
    ):
        solution = solve(SEMICIRCLE.replace(fill=Fill(level=level, unit_weight=18), width=2))
        assert solution.fill_weight == approx(area * 18 * 2, rel=1e-6)


def test_an_equilateral_pointed_ring_weighs_what_its_two_circles_enclose():
    def within(radius):
        """The area under two arcs of that radius, whose centres are 8 apart."""
        return radius**2 * math.acos(4 / radius) - 4 * math.sqrt(radius**2 - 16)

    for blocks in (11, 12):
        ring = SEMICIRCLE.replace(span=8, axis=Axis(shape="pointed", through=(4, 4 * math.sqrt(3))), blocks=blocks)
        assert solve(ring).weight == approx(20 * (within(8.5) - within(7.5)), rel=1e-6)


def test_a_pier_overturns_under_the_least_thrust_when_it_is_too_narrow():
    ring = SEMICIRCLE.replace(axis=Axis(shape="circle", through=(5, 2)))
    wide, narrow = (solve(ring.replace(piers=Buttress(width=width, height=6))) for width in (3, 1))
    assert wide.stands and not narrow.stands
    assert wide.least_thrust.horizontal == approx(solve(ring).least_thrust.horizontal)
    assert {0, len(narrow.blocks)} <= set(narrow.line.outside)


def test_a_distributed_load_is_the_same_as_its_parts():
    whole = solve(SEMICIRCLE.replace(loads=[Load(x=[2, 8], w=[0, 6])]))
    parts = solve(SEMICIRCLE.replace(loads=[Load(x=[2, 5], w=[0, 3]), Load(x=[5, 8], w=3), Load(x=[5, 8], w=[0, 3])]))
    assert whole.collapse_factor == approx(parts.collapse_factor)
    held = whole.least_thrust.reactions
    assert held.left.fy + held.right.fy == approx(whole.weight + 18)


def test_wind_is_per_unit_of_the_extrados():
    solution = solve(SEMICIRCLE.replace(loads=[Load(x=[-0.5, 5], w=0.5, angle=0)]))
    held = solution.least_thrust.reactions
    assert held.left.fx + held.right.fx == approx(-0.5 * 5.5 * math.pi / 2)
    assert funicular.draw(solution).svg()


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"blocks": None}, "blocks"),
        ({"thickness": 11}, "thickness"),
        ({"axis": Axis(shape="pointed", through=(5, 4))}, "axis.through"),
        ({"axis": Axis(shape="parabola", through=(5, -4))}, "axis"),
        ({"piers": Buttress(width=0.5, height=3)}, "piers.width"),
        ({"loads": [Load(x=1, down=1), Load(x=[2, 12], w=1)]}, "loads.1.x.1"),
        ({"thrust": Thrust(through=[(0, 0), (0.1, 0), (10, 0)])}, "thrust.through"),
        ({"joints": [[(0, 0), (0, 1)], [(1, 0), (1, 1)]]}, "span"),
    ],
)
def test_what_cannot_be_built_is_refused_by_its_key(changes, key):
    with pytest.raises(ProblemError) as refusal:
        solve(SEMICIRCLE.replace(**changes))
    assert refusal.value.key == key


def test_a_pier_in_the_wrong_unit_is_refused():
    arch = funicular.read(ROOT / "gallery/pointed-arch.toml")
    with pytest.raises(funicular.ProblemError, match=r"^piers\.height: .*check its unit"):
        funicular.solve(arch.replace(piers=arch.piers.replace(height=5000)))
