"""Drawings of ropes, lines of action, held bodies and several spans. Each is worked here by plain geometry."""

import math

import numpy as np
import pytest

import funicular
from funicular import Attempt, HandDrawing, ProblemError, SpanDrawing, check, solve
from funicular.files import parse
from tests.checking.draughtsman import UP, Task, cross, marks, unit
from tests.checking.sheets import items

# One metre and one kilonewton are each 10 mm.
SCALES = {"scale": 100, "force_per_cm": 1}
PULLEY = 'kind = "cable"\nsupports = [[0, 0], [8, 1.5]]\nloads = [{ rolls = true, down = 12 }]\ngiven.length = 10'
KNOT = 'kind = "cable"\nspan = 10\nloads = [{ s = 6, down = 10 }]\ngiven.length = 14'  # a 6, 8, 10 triangle
INCLINED = "loads = [{ x = 3, y = 0, right = 3, down = 5 }, { x = 7, y = 0, right = -1, down = 4 }]"
PLACES = np.array([[30.0, 0.0], [70.0, 0.0]])
FORCES = np.array([[30.0, -50.0], [-10.0, -40.0]])
BEAM = f'kind = "beam"\nspan = 10\n{INCLINED.replace(" y = 0,", "")}'
BODY = f'kind = "forces"\n{INCLINED}\nunknowns = [{{ x = 10, angle = 120 }}, {{ name = "P" }}]'
NODE = 'kind = "forces"\nloads = [{ down = 10 }]\nunknowns = [{ angle = 180 }, { angle = 45 }]'
SPANS = """kind = "spans"
spans = [
  { kind = "cable", span = 6, loads = [{ x = 3, down = 4 }] },
  { kind = "cable", span = 8, loads = [{ x = 10, down = 6 }], given = { sag = 3 } },
]"""  # H = 4
SIDE = {"load_line": [[0, 0], [0, -40]], "pole": [40, -20], "funicular": [[0, 0], [30, -15], [60, 0]]}
MAIN = {"load_line": [[0, -40], [0, -100]], "pole": [40, -70], "funicular": [[60, 0], [100, -30], [140, 0]]}


def judged(text, answers=None, **points):
    return check(solve(parse(text)), Attempt(answers=answers or {}, drawing=HandDrawing(**SCALES, **points)))


def is_sound(report):
    return report.passed and report.finished


def meet(point, way, other, other_way):
    return point + way * cross(other - point, other_way) / cross(way, other_way)


def from_the_pin(line, start=(0.0, 0.0), order=(0, 1)):
    """The funicular of the two inclined loads, as far as a line through (100, 0)."""
    forces, places = FORCES[list(order)], PLACES[list(order)]
    points, pole = marks(forces), np.array([90.0, -30.0])
    corners = [np.array(start)]
    for ray, place, way in zip(pole - points, [*places, np.array([100.0, 0])], [*forces, line], strict=True):
        corners.append(meet(corners[-1], ray, place, way))
    dividing = meet(pole, corners[-1] - corners[0], points[-1], line)
    return {"load_line": points, "pole": pole, "funicular": np.array(corners), "dividing_point": dividing}


def sloping(angle):
    return np.array([math.cos(math.radians(angle)), math.sin(math.radians(angle))])


@pytest.mark.parametrize(("kind", "y"), [("cable", -3), ("arch", 3)])
def test_a_polygon_on_lines_of_action(kind, y):
    text = f'kind = "{kind}"\nspan = 10\n{INCLINED}\ngiven.through = [5, {y}]\n'
    text += 'axis.shape = "funicular"' * (kind == "arch")
    task = Task(kind, FORCES, PLACES, unit(FORCES), np.array([100.0, 0]), np.array([50.0, 10 * y]))
    points = {"load_line": marks(FORCES), "pole": task.pole()}
    assert is_sound(judged(text, **points, funicular=task.true_polygon()))

    trial_pole = np.array([-80.0, -60.0])
    rays = trial_pole - marks(FORCES)
    first = PLACES[0] + 20 * unit(FORCES[0])
    second = meet(first, rays[1], PLACES[1], FORCES[1])
    trial = {"trial_pole": trial_pole, "trial_funicular": [first + rays[0] / 7, first, second, second - rays[2] / 9]}
    assert is_sound(judged(text, **points, **trial, funicular=task.true_polygon()))

    kept_x = np.array([[30.0, 10 * y], [70.0, 10 * y]])
    wrong = Task(kind, FORCES, kept_x, np.array([UP, UP]), task.end, task.point)
    report = judged(text, load_line=marks(FORCES), pole=wrong.pole(), funicular=wrong.true_polygon())
    assert report.cause == "off_line_of_action"


def test_a_free_pulley():
    line = [[0, 0], [0, -120]]
    assert is_sound(judged(PULLEY, load_line=line, pole=[80, -60], funicular=[[0, 0], [30, -22.5], [80, 15]]))
    report = judged(PULLEY, load_line=line, pole=[81.4, -44.7], funicular=[[0, 0], [40, -22], [80, 15]])
    assert report.cause == "off_line_of_action"
    assert "10 mm right of the vertical on which F1 comes to rest. A free pulley rolls" in str(report.to_dict())


def test_a_knotted_rope():
    line = [[0, 0], [0, -100]]
    assert is_sound(judged(KNOT, load_line=line, pole=[48, -64], funicular=[[0, 0], [36, -48], [100, 0]]))
    mirrored = judged(KNOT, load_line=line, pole=[48, -36], funicular=[[0, 0], [64, -48], [100, 0]])
    assert mirrored.cause == "off_line_of_action" and "Each piece of rope" in str(mirrored.to_dict())


@pytest.mark.parametrize(
    ("text", "line"), [(BEAM, UP), (BEAM + "\nroller = 120", sloping(120)), (BODY, sloping(120))], ids=range(3)
)
def test_a_funicular_must_start_at_the_pin(text, line):
    drawn = from_the_pin(line)
    assert is_sound(judged(text, **drawn))
    late = judged(text, **from_the_pin(line, start=(0, -25)))
    assert late.cause == "off_line_of_action" and "starts 25 mm from the pin" in str(late.to_dict())
    along_the_ray = drawn["dividing_point"] + 8 * unit(drawn["pole"] - drawn["dividing_point"])
    assert items(judged(text, **drawn | {"dividing_point": along_the_ray}), "wrong") == ["the dividing point"]


def test_a_simple_beam_may_still_be_drawn_by_upright_parts():
    task = Task(
        "beam", FORCES * [0, 1], PLACES, np.array([UP, UP]), np.array([100.0, 0]), free_pole=np.array([60, -30])
    )
    assert is_sound(judged(BEAM, load_line=marks(task.forces), pole=task.pole(), funicular=task.true_polygon()))


@pytest.mark.parametrize("held", ['span = 10\nfixed = "left"', "supports = [[0, 0], [5, 0], [10, 0]]\nhinges = [6]"])
def test_the_polygon_of_a_cantilever_or_a_gerber_beam(held):
    text = f'kind = "beam"\n{held}\nloads = [{{ x = 3, down = 5 }}, {{ x = 7, down = 4 }}]'
    points = {"load_line": [[0, 0], [0, -50], [0, -90]], "pole": [50, -50]}
    assert is_sound(judged(text, **points, funicular=[[0, 0], [30, -30], [70, -30], [100, -6]]))
    assert judged(text, **points, funicular=[[0, 0], [30, -30], [70, -20], [100, 4]]).cause == "not_parallel"
    with pytest.raises(ProblemError, match="dividing_point"):
        judged(text, **points, dividing_point=[0, -47])


def test_the_polygon_of_a_cantilever_under_one_strip():
    text = 'kind = "beam"\nspan = 4\nfixed = "right"\nloads = [{ w = 2 }]'
    assert is_sound(judged(text, load_line=[[0, 0], [0, -80]], pole=[80, 0], funicular=[[0, 0], [20, 0], [40, 20]]))


def test_a_bodys_loads_may_be_taken_in_any_order():
    assert is_sound(judged(BODY, **from_the_pin(sloping(120), order=(1, 0))))


def test_a_closed_force_polygon():
    assert is_sound(judged(NODE, load_line=[[0, 0], [0, -100], [-100, -100], [0, 0]]))
    assert is_sound(judged(NODE, load_line=[[0, 0], [0, -100], [100, 0], [0, 0]]))
    begun = judged(NODE, load_line=[[0, 0], [0, -100]])
    assert begun.passed and not begun.finished
    report = judged(NODE, {"RA": 8}, load_line=[[0, 0], [0, -100], [-80, -100], [0, 0]])
    assert report.cause == "wrong_reaction" and report.findings[-1].status == "carried"


def test_a_pins_force_may_close_the_polygon_whole_or_in_parts():
    dividing = from_the_pin(sloping(120))["dividing_point"]
    assert is_sound(judged(BODY, load_line=[*marks(FORCES), dividing, [0, 0]]))
    assert is_sound(judged(BODY, load_line=[*marks(FORCES), dividing, [0, dividing[1]], [0, 0]]))


def test_several_spans():
    assert is_sound(judged(SPANS, spans=[SpanDrawing(**SIDE), SpanDrawing(**MAIN)]))
    half = judged(SPANS, spans=[SpanDrawing(), SpanDrawing(**MAIN)])
    assert half.passed and not half.finished
    assert half.tracing.pole == pytest.approx((4, -7))
    assert "Span B–C: The cable ends on C." in [each.message for each in half.findings]


def test_a_side_span_carries_the_main_spans_mistake():
    main = MAIN | {"pole": [60, -70], "funicular": [[60, 0], [100, -20], [140, 0]]}
    side = SIDE | {"pole": [60, -20], "funicular": [[0, 0], [30, -10], [60, 0]]}
    report = judged(SPANS, spans=[SpanDrawing(**side), SpanDrawing(**main)])
    assert items(report, "wrong") == ["the given fact in span B–C"]
    assert "parallel to BC" in report.tracing.message
    assert 'class="mistake"' in funicular.draw(solve(parse(SPANS)), over=report).svg()


def test_spans_in_an_attempt_file(tmp_path):
    path = tmp_path / "attempt.toml"
    tables = (
        "[[drawing.spans]]\n" + "\n".join(f"{key} = {value}" for key, value in each.items()) for each in (SIDE, MAIN)
    )
    path.write_text("[drawing]\nscale = 100\nforce_per_cm = 1\n" + "\n".join(tables))
    assert is_sound(check(solve(parse(SPANS)), funicular.read_attempt(path)))


@pytest.mark.parametrize(
    ("source", "key"),
    [
        ("gallery/portal.toml", "drawing"),
        ("gallery/constant-force.toml", "drawing"),
        ("gallery/side-spans.toml", "drawing.load_line"),
        ("gallery/culmann.toml", "drawing.pole"),
        ("tests/cases/frames/couple-and-sloping-roller.toml", "drawing"),
        ("tests/cases/funiculars/knotted-heavy-rope.toml", "drawing"),
    ],
)
def test_a_drawing_that_cannot_be_judged_is_refused(source, key):
    with pytest.raises(ProblemError) as raised:
        check(solve(funicular.read(source)), Attempt(drawing=HandDrawing(**SCALES, **SIDE)))
    assert raised.value.key == key


@pytest.mark.parametrize("name", ["wall-roller", "wind-on-two-pins", "queen-post"])
def test_cremonas_diagram_on_other_supports_and_of_bars_that_balance(name):
    solution = solve(funicular.read(f"tests/cases/frames/{name}.toml"))
    marked = (move for step in solution.steps for move in step.moves if (move.diagram, move.role) == ("force", "point"))
    points = {move.name: 10 * move.points[0] for move in marked}
    assert is_sound(check(solution, Attempt(drawing=HandDrawing(**SCALES, cremona=points))))
    points["1"] = points["1"] + [7, 6]
    assert not check(solution, Attempt(drawing=HandDrawing(**SCALES, cremona=points))).passed
