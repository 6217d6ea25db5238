"""A kind's board starts from the givens, and a fault in it is caught when it is built."""

import pytest
from pytest import approx

import funicular
from funicular import CrossCheckError, Given, solve
from funicular.boards import rules
from funicular.boards.kinds import board_of
from funicular.geometry import Point
from funicular.solver.details import details_of
from tests.drawing.sheets import CASES, ROOT, Sheet, solved
from tests.statics.test_as_stated import plant

FAULTS = [
    ("points/three-loads", "boards.rules:_force_polygon", "loads[:, 2:]", "loads[::-1, 2:]"),
    ("points/three-loads", "boards.rules:strings", "Point(x, y)", "Point(1.1 * x, y)"),
    (
        "points/three-loads",
        "boards.polygons:Polygons.dividing_point",
        "first, last), pole",
        "first, last), self.origin",
    ),
    ("points/by-sag-between-loads", "boards.poles:_given_point", "- fact.value", "- 1.01 * fact.value"),
    ("points/three-loads", "boards.polygons:Polygons.ink_strings", "index=index", "index=len(polygon) - 2 - index"),
    (
        "points/three-loads",
        "boards.polygons:Polygons.divide_by_trial",
        '"trial-closing", start, end',
        '"trial-closing", left, end',
    ),
    ("points/three-loads", "boards.polygons:Polygons.ink_reactions", "line(divider, 0)", "line(divider, 3)"),
    ("points/tension-limit", "boards.poles:_by_tension", "= min(cuts", "= max(cuts"),
    ("points/by-slope", "boards.poles:_sloping", "Vector(1.0, slope)", "Vector(1.02, slope)"),
    ("cables/varying-load", "boards.strips:Slicing.__init__", "- bends[loaded]", "- 0.9 * bends[loaded]"),
    ("cables/varying-load", "boards.rules:inscribed", "+ bends)", "+ 0.9 * bends)"),
    (
        "cables/catenary-by-length",
        "boards.poles:_slid",
        "locus.line,",
        "polygons.board.line(locus.dividing, 1),",
    ),
    ("bridges/three-hinged", "boards.kinds.bridge:_hang_cable", "np.array([hinge])", "np.array([0.8 * hinge])"),
    ("bridges/two-hinged", "boards.kinds.bridge:_place_pole", "cable.tangents[0], top", "cable.tangents[1], top"),
    ("arches/three-hinged", "boards.kinds.arch:_three_points", "board.join(third, right)", "board.join(left, right)"),
    ("arches/own-weight", "boards.kinds.arch:_spread", "carried + own", "carried + 0.99 * own"),
    ("arches/fixed", "boards.kinds.arch:_searched", "left.y + raised", "left.y - raised"),
    ("arches/tied", "boards.kinds.arch:_reactions", "board.join(*supports)", "board.line(pole, 5)"),
    (
        "statics/overhang",
        "boards.kinds.beam:_by_upright_parts",
        "polygons.vertical(right)",
        "polygons.vertical(polygons.shifted(right, 1, 0))",
    ),
    (
        "statics/resultant",
        "boards.kinds.forces:board",
        "polygons.string(-1, pole, corners[-1])",
        "polygons.string(-2, pole, corners[-1])",
    ),
    ("statics/fink", "boards.kinds.truss:_from_the_pin", "board.join(pin, end)", "board.join(pin, other)"),
    (
        "statics/fink",
        "boards.bodies.cremona:Cremona._by_substitute",
        "board.parallel(added, near)",
        "board.parallel(chord, near)",
    ),
]


@pytest.mark.parametrize(("case", "target", "sound", "slip"), FAULTS, ids=[f"{each[1]} {each[3]}" for each in FAULTS])
def test_a_fault_in_a_board_is_caught_when_it_is_built(monkeypatch, case, target, sound, slip):
    plant(monkeypatch, target, sound, slip)
    solution = solve(funicular.read(ROOT / "tests/cases" / f"{case}.toml"))
    with pytest.raises(CrossCheckError, match="the drawing does not arrive at the answer"):
        funicular.draw(solution)


def record_of(solution):
    return board_of(solution.kind).board(details_of(solution).construction).record


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_whatever_is_found_by_search_is_said_to_be(path):
    solution = solved(path)
    searched = any(operation.rule is rules.found_by_search for operation in record_of(solution).operations)
    assert searched == any("found by search" in step.caption for step in solution.steps)


def test_the_moves_find_the_pole_of_another_sag_by_themselves():
    solution = solved("three-loads")
    record = record_of(solution)
    (given_point,) = (
        ink.things[1]
        for step in record.headings
        for ink in step.inks
        if ink.role == "guide" and ink.things[1].diagram == "form"
    )
    record.amend({given_point: Point(20, -8)})
    (pole,) = (move.points[0] for step in record.steps() for move in step.moves if move.role == "pole")
    assert tuple(pole) == approx((520 / 8, -46))  # the beam's moment over the sag, and its left reaction


def test_no_trial_pole_is_invented_under_inclined_loads():
    cable = solved("inclined-loads")
    assert not [move for step in cable.steps for move in step.moves if move.role.startswith("trial")]
    assert solve(cable.problem.replace(given=Given(horizontal=cable.horizontal))).steps


def test_the_fink_truss_is_solved_by_its_substitute_member():
    fink = solved(ROOT / "tests/cases/statics/fink.toml")
    (number,) = (number for number, step in enumerate(fink.steps, 1) if "the substitute member" in step.caption)
    assert "substitute member" in Sheet(funicular.draw(fink, steps=True).figures[number]).texts
    assert not any("search" in step.caption for step in fink.steps)
