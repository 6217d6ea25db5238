"""A distributed load by hand. At 1 : 250 and 10 kN to the centimetre, these come out in whole millimetres."""

import numpy as np
import pytest

from funicular import Arch, Attempt, Axis, Beam, Cable, Given, HandDrawing, Load, ProblemError, check, draw, solve
from tests.checking.sheets import items

# H = w L² / 8 f = 2 × 40² / 80 = 40 kN, and each support carries 40 kN.
PARABOLA = Cable(span=40, loads=[Load(w=2)], given=Given(sag=10))
CABLE = solve(PARABOLA)
TANGENTS = {"load_line": [[0, 0], [0, -80]], "pole": [40, -40], "funicular": [[0, 0], [80, -80], [160, 0]]}
FOUR = {
    "load_line": [[0, -20 * i] for i in range(5)],
    "pole": [40, -40],
    "funicular": [[0, 0], [20, -20], [60, -40], [100, -40], [140, -20], [160, 0]],
}
UNEQUAL = {
    "load_line": [[0, 0], [0, -20], [0, -80]],
    "pole": [40, -40],
    "funicular": [[0, 0], [20, -20], [100, -60], [160, 0]],
}


def drawn(keys, solution=CABLE, answers=None, **changes):
    drawing = HandDrawing(scale=250, force_per_cm=10, **{**keys, **changes})
    return check(solution, Attempt(answers=answers or {}, drawing=drawing))


@pytest.mark.parametrize(
    ("keys", "told"), [(TANGENTS, {"strips": 1}), (FOUR, {"strips": 4}), (UNEQUAL, {"cuts": ["1000 cm"]})]
)
def test_any_strips_are_right_whether_or_not_they_are_told(keys, told):
    for report in (drawn(keys), drawn(keys, **told), drawn(keys, load_line=None, pole=None, **told)):
        assert report.passed and report.finished and not items(report, "carried")


def test_tangents_that_meet_at_the_sag_itself():
    report = drawn(TANGENTS, answers={"H": 80, "TA": 89.4}, pole=[80, -40], funicular=[[0, 0], [80, -40], [160, 0]])
    (mistake,) = report.mistakes
    assert mistake.cause == "misses_given" and items(report, "carried") == ["H", "TA"]
    # That parabola has half the sag: 20 mm for 40.
    assert "passes 20 mm above the given point" in mistake.message and "40 mm beyond it" in mistake.message


def test_a_triangle_has_its_resultant_at_a_third():
    beam = solve(Beam(span=30, loads=[Load(x=[0, 30], w=[0, 4])]))
    keys = {"load_line": [[0, 0], [0, -60]], "pole": [40, -20]}
    assert drawn(keys, beam, funicular=[[0, 0], [80, -40], [120, 0]], dividing_point=[0, -20]).passed
    (mistake,) = drawn(keys, beam, funicular=[[0, 0], [60, -30], [120, 30]]).mistakes
    assert "20 mm left of the line of action of W1" in mistake.message


def test_a_trapezium_as_a_rectangle_and_a_triangle():
    beam = solve(Beam(span=30, loads=[Load(x=[0, 30], w=[1, 3])]))
    keys = {"load_line": [[0, 0], [0, -30], [0, -60]], "pole": [30, -30]}
    assert drawn(keys, beam, funicular=[[0, 0], [60, -60], [80, -60], [120, -20]], dividing_point=[0, -25]).passed


def test_a_point_load_may_cut_the_strips_or_not():
    beam = solve(Beam(span=40, loads=[Load(w=1), Load(x=10, down=20)]))
    whole = {"load_line": [[0, 0], [0, -20], [0, -60]], "funicular": [[0, 0], [40, -20], [80, -20], [160, 60]]}
    cut = {
        "load_line": [[0, 0], [0, -10], [0, -30], [0, -60]],
        "funicular": [[0, 0], [20, -10], [40, -15], [100, 0], [160, 60]],
    }
    for keys in (whole, cut):
        assert drawn(keys, beam, pole=[40, -20], dividing_point=[0, -35]).passed
    assert drawn(whole, beam, load_line=[[0, 0], [0, -40]], funicular=None, pole=[40, -20]).cause == "load_missing"


def test_a_three_hinged_arch_loaded_on_one_half():
    # VA = 60, VB = 20, and H = 20 × 20 / 10.
    arch = solve(Arch(span=40, loads=[Load(x=[0, 20], w=4)], axis=Axis(shape="parabola", through=[20, 10])))
    keys = {"load_line": [[0, 0], [0, -80]], "pole": [-40, -60], "funicular": [[0, 0], [40, 60], [160, 0]]}
    assert drawn(keys, arch).passed
    assert drawn(keys, arch, pole=[-60, -60], funicular=[[0, 0], [40, 40], [160, 0]]).cause == "misses_given"


def test_a_given_length_is_held_by_its_pole_distance():
    cable = solve(PARABOLA.replace(given=Given(length=20 * (np.sqrt(2) + np.arcsinh(1)))))
    assert drawn(TANGENTS, cable).passed
    assert drawn(TANGENTS, cable, pole=[50, -40], funicular=[[0, 0], [80, -64], [160, 0]]).cause == "misses_given"


def test_a_strip_left_out_and_a_load_line_only_begun():
    assert drawn(FOUR, load_line=FOUR["load_line"][:4]).cause == "load_missing"
    begun = drawn({"load_line": [[0, 0], [0, -10], [0, -20]]})
    assert begun.passed and not begun.finished


def test_the_tangents_are_laid_over_the_curve():
    report = drawn(TANGENTS)
    assert report.tracing.funicular == pytest.approx(np.array([[0, 0], [20, -20], [40, 0]]))
    assert 'class="attempt"' in draw(CABLE, over=report).svg()


@pytest.mark.parametrize(
    ("changes", "key"),
    [
        ({"strips": 0}, "drawing.strips"),
        ({"strips": 2.5}, "drawing.strips"),
        ({"cuts": [10, 41]}, "drawing.cuts.1"),
        ({"cuts": ["3 kN"]}, "drawing.cuts.0"),
        ({"cuts": [10], "strips": 2}, "drawing.cuts"),
        ({"strips": 1}, "drawing.funicular"),
    ],
)
def test_bad_strips_are_refused_under_their_key(changes, key):
    with pytest.raises(ProblemError) as raised:
        drawn(FOUR, **changes)
    assert raised.value.key == key
