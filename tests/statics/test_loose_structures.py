"""Bars and frames that are not rigid, and what is said of those that cannot stand."""

import math

import pytest

from funicular import ProblemError, draw, solve
from funicular.files import parse

TOWER = """kind = "truss"
joints = { A = [-6, 0], B = [6, 0], C = [%s, 10], D = [3, 10], E = [%s, 20], F = [1.2, 20], T = [0, 30] }
members = [["A", "C"], ["C", "E"], ["E", "T"], ["B", "D"], ["D", "F"], ["F", "T"], ["C", "D"], ["E", "F"]]
supports = { A = "pin", B = "pin" }
loads = [{ joint = "T", right = 10 }, { joint = "E", right = 20 }, { joint = "C", right = 20 }]
"""
CABLE_TRUSS = """kind = "truss"
joints = { A=[0, 2], B=[12, 2], C=[4, 0.8], D=[8, 0.8], E=[0, -2], F=[12, -2], G=[4, -0.8], K=[8, -0.8] }
members = [["A", "C"], ["C", "D"], ["D", "B"], ["E", "G"], ["G", "K"], ["K", "F"], ["C", "G"], ["D", "K"]]
supports = { A = "pin", B = "pin", E = "pin", F = "pin" }
loads = [{ joint = "G", down = 5 }, { joint = "K", down = 5 }]
"""
HUNG_BAR = """kind = "frame"
joints = { A = [0, 3], B = [6, 3], C = [0, 0], D = [6, 0] }
members = [["C", "D"], ["A", "C"], ["B", "D"]]
supports = { A = "pin", B = "pin" }
loads = [{ on = ["C", "D"], s = 2, %s = 30 }]
"""
BRACKET = """kind = "%s"
joints = { A = [0, 0], B = [0, 3], C = [4, 0] }
members = [["A", "B"], ["A", "C"], ["B", "C"]]
supports = { A = "pin", B = %s }
loads = [{ joint = "C", down = 12 }]
"""


def forces(solution):
    return {"".join(each.joints): each.force for each in solution.members}


@pytest.mark.parametrize("typed", [(-3, -1.2), (-5.5, -3), (0, 0.5), (-1, -4)])
def test_a_tower_finds_its_shape_wherever_it_is_typed(typed):
    """The right leg carries 75 kN down, so F turns it by (1.8 − 1.2) / 10 of that; and so on to C."""
    solution = solve(parse(TOWER % typed + 'free = { C = "x", E = "x" }'))
    assert (forces(solution)["EF"], forces(solution)["CD"]) == pytest.approx((-4.5, -9))
    assert (solution.joints["E"].x, solution.joints["C"].x) == pytest.approx((-2 / 15, -7 / 3))


def test_a_tower_whose_struts_each_take_half_a_load_is_symmetric():
    more = 'free = { C = "x", D = "x", E = "x", F = "x" }\nforces = { C-D = -10, E-F = -10 }'
    joints = solve(parse(TOWER % (-3, -1.2) + more)).joints
    assert [joints[name].x for name in "CDEF"] == pytest.approx([-8 / 3, 8 / 3, -2 / 3, 2 / 3])


def test_a_cable_truss_says_that_it_can_be_prestressed_and_takes_the_prestress():
    with pytest.raises(ProblemError, match=r"can be prestressed.*forces ="):
        solve(parse(CABLE_TRUSS))
    solution = solve(parse(CABLE_TRUSS + "forces = { C-D = 50 }"))
    # Both cables slope by 0.3, so a hanger pulls with 15 kN, of which 5 are the load.
    expected = {"CG": 15, "GK": 10 / 0.3, "AC": 50 * math.hypot(1, 0.3)}
    assert {name: forces(solution)[name] for name in expected} == pytest.approx(expected)
    assert solution.steps and "50 kN in C–D" in draw(solution, task=True).svg()


def test_forces_that_no_prestress_meets_are_refused():
    with pytest.raises(ProblemError, match="free joint"):
        solve(parse(CABLE_TRUSS + "forces = { C-D = 50, G-K = 50 }"))


def test_a_frame_that_is_not_rigid_is_solved_for_the_loads_that_it_balances():
    solution = solve(parse(HUNG_BAR % "down"))
    assert [each.force for each in solution.members[1:]] == pytest.approx([20, 10])
    assert "not rigid" in solution.notes[0]
    with pytest.raises(ProblemError, match="mechanism"):
        solve(parse(HUNG_BAR % "right"))


def test_a_joint_that_lies_on_a_member_is_pointed_out():
    text = """kind = "truss"
    joints = { A = [0, 0], B = [5, 0], C = [2.5, 2], D = [2.5, 0] }
    members = [["A", "B"], ["A", "C"], ["C", "B"], ["C", "D"]]
    supports = { A = "pin", B = "roller" }
    loads = [{ joint = "D", down = 20 }]"""
    notes = " ".join(solve(parse(text)).notes)
    assert "D lies on A–B" in notes and "members A–B and C–D cross" not in notes


@pytest.mark.parametrize("kind", ["truss", "frame"])
def test_a_roller_on_a_wall_is_told_its_direction(kind):
    with pytest.raises(ProblemError, match=r"B = \{ reaction = 0 \}"):
        solve(parse(BRACKET % (kind, '"roller"')))
    assert solve(parse(BRACKET % (kind, "{ reaction = 0 }"))).reactions["B"].fx == pytest.approx(-16)


def test_a_pulley_that_would_roll_against_a_load_is_not_told_to_check_an_s():
    rope = 'kind = "cable"\nspan = 8\nweight = 1\ngiven = { length = 10 }\n'
    with pytest.raises(ProblemError, match="pulley no place to rest"):
        solve(parse(rope + "loads = [{ rolls = true, down = 10 }, { x = 4, down = 5 }]"))


def test_a_zero_force_among_others_is_left_out_and_the_rest_keep_their_numbers():
    text = """kind = "forces"
    loads = [{ x = 3, y = 1, right = 0 }, { x = 1, y = 0, down = 10 }]
    unknowns = [{ x = 0, y = 0 }, { x = 4, y = 0, angle = 90 }]"""
    solution = solve(parse(text))
    assert [each.fy for each in solution.unknowns] == pytest.approx([7.5, 2.5])
    assert [move.name for step in solution.steps for move in step.moves if move.role == "load"] == ["F_2"]
    assert draw(solution, live=True).html()


def test_a_drawing_given_as_a_problem_is_called_one():
    with pytest.raises(ProblemError, match="is a DXF drawing"):
        parse(draw(solve(parse(HUNG_BAR % "down"))).dxf())


def test_short_cuts_out_of_range_are_given_to_programs_and_not_shown():
    solution = solve(parse('kind = "cable"\nspan = 10\nweight = 2\ngiven = { sag = 8 }'))
    assert solution.approximate.length == pytest.approx(10 + 8 * 8**2 / 30)
    assert solution.to_dict()["approximate"]["horizontal"] == pytest.approx(2 * 10**2 / 64)
    assert "short cut" not in str(solution)
