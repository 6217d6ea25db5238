"""The handles of ropes, spans, bodies, shaped trusses, frames and masonry."""

import cmath
import math
from pathlib import Path

import pytest

from funicular import solve
from funicular.files import parse
from tests.explorer.running import EXAMPLES
from tests.explorer.test_handles import dragged, handles, sheet


def case(name):
    return next(Path("tests/cases").glob(f"*/{name}.toml")).read_text("utf-8")


def pulled(text, key, by):
    """`by` is in millimetres on the sheet, with y downward."""
    return parse(sheet(text, key, by)["state"].text)


def place(text, key):
    return complex(*handles(sheet(text))[key]["place"])


def test_the_form_follows_a_point_of_the_force_diagram():
    text = EXAMPLES["constant-force"]
    before, after = (solve(parse(each)) for each in (text, dragged(text, "spaces.1", -10)))
    (force,) = set(after.problem.forces.values())
    assert force > 60 and after.joints["F"].y > before.joints["F"].y
    # At A, the chord's upright part is the reaction of 30 kN.
    assert after.joints["F"].y == pytest.approx(-3 * 30 / math.sqrt(force**2 - 30**2))


def test_a_point_between_two_different_forces_moves_freely():
    text = """kind = "truss"
joints = { A = [0, 0], B = [8, 0], C = [4, 3] }
members = [["A", "B"], ["A", "C"], ["C", "B"]]
supports = { A = "pin", B = "roller" }
loads = [{ joint = "C", down = 12 }]
free = { C = "y", B = "x" }
forces = { A-C = -10, A-B = 8 }"""
    reply = sheet(text, "spaces.1", -4 + 0j)
    assert handles(reply)["spaces.1"]["way"] is None
    assert complex(*handles(reply)["spaces.1"]["place"]) - place(text, "spaces.1") == pytest.approx(-4, abs=1.5)


def test_a_free_joints_handle_is_where_the_joint_was_found():
    text = case("queen-post-reshaped")
    assert (place(text, "joints.F") - place(text, "joints.E")).imag < -1  # typed level with E, and found higher
    assert pulled(text, "joints.F", 5 - 20j).joints["F"][1] == 2


def test_a_thinner_ring_lets_the_line_out():
    text = EXAMPLES["thrust-line"]
    way = complex(*handles(sheet(text))["thickness"]["way"])
    thinner = pulled(text, "thickness", -4.5 * way)
    assert solve(parse(text)).line.outside == () and solve(thinner).line.outside
    assert 0.4 < thinner.thickness < 0.8 and thinner.thrust == parse(text).thrust


def test_a_point_that_is_dragged_off_the_ring_takes_the_line_with_it():
    line = solve(pulled(EXAMPLES["thrust-line"], "thrust.through.1", -10j)).line
    assert 7 in line.outside and line.points[7].y > 5.5


def test_dragging_a_point_of_a_limiting_line_gives_all_three():
    text = EXAMPLES["least-thickness"]
    least = solve(parse(text)).least_thrust
    moved = pulled(text, "thrust.through.1", 1j)
    assert moved.thrust.through[0] == pytest.approx((least.points[0].x, least.points[0].y), abs=0.01)
    line = solve(moved).line
    assert line.horizontal > least.horizontal and not {0, 16} & set(line.outside)


def test_piers_and_fill():
    text = Path("gallery/pointed-arch.toml").read_text("utf-8") + "fill = { level = 3, unit_weight = 18 }"
    assert pulled(text, "piers.height", 5j).piers.height > 5
    assert pulled(text, "piers.base", 5).piers.base > 2
    assert pulled(text, "fill.level", -5j).fill.level > 3


@pytest.mark.parametrize(
    ("text", "key", "pivot", "angle"),
    [
        (EXAMPLES["three-forces"], "unknowns.1.angle", "unknowns.1", lambda problem: problem.unknowns[1].angle - 150),
        (case("couple-and-sloping-roller"), "roller", "supports.1", lambda problem: problem.roller - 115),
        (case("wall-roller"), "supports.B.reaction", "joints.B", lambda problem: problem.supports["B"].reaction),
        (case("leaning-mast"), "piers.left.lean", "supports.0", lambda problem: problem.piers.left.lean - 15),
        (case("leaning-mast"), "piers.right.backstay", "supports.1", lambda problem: 35 - problem.piers.right.backstay),
    ],
    ids=range(5),
)
def test_a_direction_turns_with_its_handle(text, key, pivot, angle):
    arm = place(text, key) - place(text, pivot)
    assert angle(pulled(text, key, arm * cmath.rect(1, math.radians(-12)) - arm)) == 12


def test_a_rope_keeps_its_knots_and_its_length():
    text = EXAMPLES["knotted-rope"]
    assert "pole" not in handles(sheet(text))
    slid = pulled(text, "loads.0.s", 10)
    assert slid.loads[0].s > 3 and slid.loads[0].x is None and slid.given.length == 10
    assert pulled(text, "given.length", 10j).given.length > 10


def test_a_pulley_cannot_be_placed():
    assert [key for key in handles(sheet(case("free-pulley"))) if key.startswith("loads")] == ["loads.0.size"]


def test_a_shared_support_moves_in_both_spans():
    left, right = pulled(EXAMPLES["two-vaults"], "supports.1", 10 + 10j).spans
    assert left.span > 12 and left.span + right.span == 20
    side, main, _ = pulled(case("side-spans"), "supports.1", 5 - 5j).spans
    assert side.supports[1] == main.supports[0] != parse(case("side-spans")).spans[1].supports[0]


def test_a_span_that_takes_its_pull_has_no_pole_to_drag():
    assert [key for key in handles(sheet(case("side-spans"))) if key.endswith("pole")] == ["spans.1.pole"]


def test_a_frames_loads_and_sections():
    text = """kind = "frame"
joints = { A = [0, 0], B = [4, 3] }
members = [["A", "B"]]
supports = { A = "pin", B = "roller" }
loads = [
  { on = ["B", "A"], s = 1, down = 5 },
  { on = ["B", "A"], w = [1, 3], angle = -50 },
  { joint = "A", moment = -6 },
]
sections = [{ on = ["A", "B"], s = 2 }]"""
    assert pulled(text, "loads.0.s", -500).loads[0].s == 5
    assert pulled(text, "sections.0.s", 10).sections[0].s > 2
    assert place(text, "loads.1.w.0").real > place(text, "loads.1.w.1").real
    assert pulled(text, "loads.1.w.1", -5 - 5j).loads[1].w[1] > 3
    assert pulled(text, "loads.2.size", -5j).loads[2].moment < -6
