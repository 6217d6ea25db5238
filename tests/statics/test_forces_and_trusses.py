import math
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import funicular
from funicular import Forces, Load, ProblemError, Truss, solve
from funicular.geometry import Vector
from tests.statics.likeness import assert_alike, figures, moves
from tests.statics.stated import components
from tests.statics.strategies import free_forces, trial_poles, trusses

FINK = funicular.read(Path(__file__).parents[1] / "cases" / "statics" / "fink.toml")
SQUARE = {"A": (0, 0), "B": (4, 0), "C": (4, 3), "D": (0, 3)}


def truss(joints, members, supports=None, loaded="C"):
    held = supports or {"A": "pin", "B": "roller"}
    pairs = [tuple(pair) for pair in members.split()]
    return Truss(joints=joints, members=pairs, supports=held, loads=[Load(joint=loaded, down=10, right=4)])


@settings(max_examples=60)
@given(free_forces(), trial_poles())
def test_a_resultant_has_the_forces_moment_about_any_point_whatever_the_pole(forces, pole):
    resultant = solve(forces).resultant
    for x, y in ((0, 0), (3, -8), (-5, 1)):
        moment = -sum((load.x - x) * components(load)[1] + (load.y - y) * components(load)[0] for load in forces.loads)
        if resultant.x is None:
            assert (resultant.magnitude, resultant.moment) == approx((0, moment), abs=1e-8)
        else:
            assert (resultant.x - x) * resultant.fy - (resultant.y - y) * resultant.fx == approx(moment, abs=1e-7)
    assert_alike(figures(solve(forces.replace(loads=forces.loads[::-1]), trial_pole=pole)), figures(solve(forces)))


def test_a_couple_and_equilibrium_are_told_apart():
    couple = solve(Forces(loads=[Load(x=0, y=0, down=5), Load(x=3, y=1, down=-5)]))
    assert (couple.resultant.moment, couple.resultant.x) == (approx(15), None)
    assert "couple" in couple.notes[0]
    star = solve(Forces(loads=[Load(x=2, y=1, force=5, angle=angle) for angle in (10, 130, 250)]))
    assert (star.resultant.magnitude, star.resultant.moment) == (0, 0)
    assert "equilibrium" in star.notes[0]


@pytest.mark.parametrize("digits", [3, 6, 7])
@pytest.mark.parametrize("angle", [20, 35, 50, 75])
def test_forces_that_cancel_but_for_their_rounding(digits, angle):
    right, up = 10 * math.cos(math.radians(angle)), 10 * math.sin(math.radians(angle))
    closing = Load(x=1, y=2, right=-round(right + 3, digits), down=round(up - 7, digits))
    loads = [Load(x=-4, y=1, force=10, angle=angle), Load(x=5, y=0, right=3, down=7), closing]
    resultant = solve(Forces(loads=loads)).resultant
    assert (resultant.fx, resultant.fy) == approx((right + 3 + closing.right, up - 7 - closing.down), abs=1e-13)


def assert_joints_balance(solution):
    problem = solution.problem
    unbalanced = {name: np.zeros(2) for name in problem.joints}
    for (first, second), member in zip(problem.members, solution.members, strict=True):
        along = np.subtract(problem.joints[second], problem.joints[first])
        unbalanced[first] += member.force * along / np.hypot(*along)
        unbalanced[second] -= member.force * along / np.hypot(*along)
    for load in problem.loads:
        unbalanced[load.joint] += np.multiply(components(load), (1, -1))
    for name, reaction in solution.reactions.items():
        unbalanced[name] += (reaction.fx, reaction.fy)
        assert problem.supports[name] == "pin" or reaction.fx == approx(0, abs=1e-9)
    assert np.abs(list(unbalanced.values())).max() < 1e-8


@settings(max_examples=40)
@given(trusses() | st.just(FINK))
def test_joints_balance_and_each_member_is_parallel_to_its_force_line(problem):
    solution = solve(problem)
    assert_joints_balance(solution)
    members, lines = moves(solution, "member"), moves(solution, "member-force")
    assert sorted(members) == sorted(lines) == list(range(len(problem.members)))
    for index, member in enumerate(solution.members):
        line = Vector(*lines[index])
        assert (Vector(*members[index]).unit().cross(line), line.length) == approx((0, abs(member.force)), abs=1e-8)


@settings(max_examples=40)
@given(trusses() | st.just(FINK), trial_poles(), st.randoms(use_true_random=True))
def test_the_pole_and_the_order_of_joints_and_members_change_nothing(problem, pole, random):
    def shuffled(things):
        return random.sample(list(things), len(things))

    def forces(solution):
        return {frozenset(member.joints): member.force for member in solution.members}

    members = [shuffled(pair) for pair in shuffled(problem.members)]
    joints, held = (dict(shuffled(each.items())) for each in (problem.joints, problem.supports))
    other = solve(problem.replace(joints=joints, members=members, supports=held), trial_pole=pole)
    assert forces(other) == approx(forces(solve(problem)), abs=1e-8)


def test_a_three_hinged_truss_on_two_pins():
    joints = {"A": (0, 0), "B": (8, 0), "C": (4, 4), "D": (0, 3), "E": (8, 3)}
    solution = solve(truss(joints, "AC AD DC BC BE EC", {"A": "pin", "B": "pin"}, loaded="D"))
    assert_joints_balance(solution)
    assert (solution.reactions["B"].fx, solution.reactions["B"].fy) == approx((-1.5, 1.5))
    assert solution.cross_check.difference < 1e-9


@pytest.mark.parametrize(
    ("problem", "reason"),
    [
        (truss(SQUARE, "AB BC AD AC BD"), "members A–C and B–D cross"),
        (truss({"A": (0, 0), "B": (6, 0), "C": (3, 1), "D": (3, 4)}, "AB AD BD AC BC"), "inner joint C has a load"),
    ],
)
def test_a_truss_without_a_reciprocal_figure_is_solved_and_says_so(problem, reason):
    solution = solve(problem)
    assert_joints_balance(solution)
    assert solution.to_dict()["cross_check"] == {"difference": None, "tolerance": None}
    assert "no Cremona diagram and no cross-check" in solution.notes[0]
    assert reason in solution.notes[0]


@pytest.mark.parametrize(
    ("problem", "words"),
    [
        (truss(SQUARE, "AB BC CD DA"), "joints C and D can move; add 1 member"),
        (truss({**SQUARE, "E": (9, 9)}, "AB BC CD DA AC CE", loaded="E"), "joint E can move"),
        (truss({**SQUARE, "E": (8, 3)}, "AB BC CD DA AC BD CE"), "joint E can move; there are enough members"),
        (truss({"A": (0, 0), "B": (4, 0), "C": (2, 0)}, "AC CB", {"A": "pin", "B": "pin"}), "joint C can move"),
        (truss(SQUARE, "AB BC CD DA AC", dict.fromkeys("ABC", "roller")), "joints A, B, C and D can move"),
        (truss(SQUARE, "AB BC CD DA AC", {"A": "pin", "D": "roller"}), "joints B, C and D can move"),
        (truss(SQUARE, "AB BC CD DA AC BD"), "indeterminate, with 1 surplus member .*; remove 1 member$"),
        (truss(SQUARE, "AB BC CD DA AC BD", {"A": "pin", "B": "pin"}), "remove 2 members, or free a support"),
    ],
)
def test_mechanisms_and_indeterminate_trusses_are_refused(problem, words):
    with pytest.raises(ProblemError, match=f"^members: .*{words}"):
        solve(problem)
