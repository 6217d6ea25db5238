"""Answers and drawings of masonry. The arch is two blocks that lean together, and is worked here by moments."""

import numpy as np
import pytest

import funicular
from funicular import Attempt, HandDrawing, ProblemError, check, solve
from funicular.files import parse
from tests.checking.sheets import answered, items

# Each block is a parallelogram of 4 m², so it weighs 40 kN and acts 2 m from its springing: H = 80 / rise.
GABLE = """kind = "masonry"
joints = [[[0, 0], [0, 1]], [[4, 3], [4, 4]], [[8, 0], [8, 1]]]
unit_weight = 10
"""
THROUGH = GABLE + "thrust.through = [[0, 0.5], [4, 3.7], [8, 0.5]]"
SEMICIRCLE = funicular.read("gallery/semicircle.toml")


def line(rise, start=0):
    """At 1 : 100, and 10 kN to the centimetre."""
    corners = [[0, 0], [20, 10 * rise], [60, 10 * rise], [80, 0]]
    points = {"load_line": [[0, 0], [0, -40], [0, -80]], "pole": [-80 / rise, -40]}
    return points | {"funicular": [[x, y + start] for x, y in corners]}


def judged(text, points, answers=None):
    drawing = HandDrawing(scale=100, force_per_cm=10, **points)
    return check(solve(parse(text)), Attempt(answers=answers or {}, drawing=drawing))


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (GABLE, {"W": 80, "W_2": 40, "H_min": 20, "Hmax": 40, "VA": 40}),
        (THROUGH, {"H": 25, "V_B": 40, "RA": 47.2}),
        (GABLE + "loads = [{ x = 2, down = 8 }]", {"F1": 8, "W1": 40, "W_1": 48}),
    ],
    ids=range(3),
)
def test_symbols(text, answers):
    assert items(answered(solve(parse(text)), answers), "ok") == list(answers)


@pytest.mark.parametrize(
    ("more", "answers", "cause"),
    [
        ("", {"Hmin": 40, "Hmax": 20}, "other_limit"),
        ("", {"Hmin": 80 / 3}, "hinge_place"),
        ("", {"Hmax": 80 / (3 - 1 / 3)}, "hinge_place"),
        ("width = 1.5", {"Hmin": 20}, "weight"),
        ("fill = { level = 4, unit_weight = 4 }", {"Hmin": 20}, "weight"),
        ("fill = { level = 4, unit_weight = 4 }", {"W": 80 + 4 * 12}, "weight"),
        ("loads = [{ x = 2, down = 8 }]", {"Hmin": 20}, "weight"),
    ],
    ids=range(7),
)
def test_slips(more, answers, cause):
    assert answered(solve(parse(GABLE + more)), answers).cause == cause


def test_a_semicircle():
    """Milankovitch's least thickness is 0.1075 R. The line from the springings is found by moments on a half."""
    solution = solve(SEMICIRCLE.replace(blocks=60))
    assert answered(solution, {"t_min": "53.7 cm", "safety": 1 / 0.5375}).passed
    assert answered(solution, {"safety": 0.5375}).cause == "inverted"
    centroid = 4 / (3 * np.pi) * (5.5**3 - 4.5**3) / (5.5**2 - 4.5**2)
    report = answered(solution, {"Hmin": 50 * np.pi * (4.5 - centroid) / 5.5})
    assert "hinges at the springings" in report.findings[0].message


@pytest.mark.parametrize(
    ("problem", "name", "cause"),
    [(SEMICIRCLE, "H", "give Hmin or Hmax"), (SEMICIRCLE.replace(thickness=0.3), "Hmin", "no thrust line fits")],
    ids=range(2),
)
def test_an_answer_that_has_no_one_value(problem, name, cause):
    with pytest.raises(ProblemError, match=cause):
        answered(solve(problem), {name: 50})


def test_a_line_through_three_points():
    sound = judged(THROUGH, line(3.2))
    assert sound.passed and sound.finished
    report = judged(THROUGH, line(2.5), {"H": 32})
    assert report.cause == "misses_given" and report.findings[-1].status == "carried"
    assert "passes 7 mm below the given point" in report.tracing.message


@pytest.mark.parametrize(("rise", "start"), [(4, 0), (2, 10)])
def test_either_limiting_line(rise, start):
    report = judged(GABLE, line(rise, start))
    assert report.passed and report.finished
    assert report.tracing.funicular[0] == pytest.approx((0, start / 10))


def test_a_line_between_the_limits():
    report = judged(GABLE, line(3.3))
    assert report.cause == "misses_given" and "H = 20 kN" in report.tracing.message
    assert 'class="mistake"' in funicular.draw(solve(parse(GABLE)), over=report).svg()


def test_any_line_within_the_middle_third_would_do_so_none_is_judged():
    with pytest.raises(ProblemError, match="least or the greatest"):
        judged(GABLE + 'thrust = "middle_third"', line(3))
