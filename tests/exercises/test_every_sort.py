"""Exercises on ropes, bodies, shaped trusses, frames, spans and masonry: what they state, and what they keep back."""

import re

import pytest

import funicular
from funicular import Attempt, Exercise, solve
from funicular.checking.answers.key import AnswerKey
from funicular.exercises.banks.givens import shown_givens
from funicular.exercises.examiner import Examiner
from funicular.files import parse
from tests.exercises.setting import rows_of, run, saved
from tests.exercises.test_sheet import GALLERY, place, root_of, texts

SLIDING = """kind = "truss"
joints = { A = [0, 0], B = [8, 0], C = [4, 2] }
members = [["A", "B"], ["A", "C"], ["C", "B"]]
supports = { A = "pin", B = { reaction = 110 } }
loads = [{ joint = "C", down = 10 }]
free = { C = 75 }
forces = { A-C = -9 }"""
HEAVY_ROPE = funicular.read(GALLERY / "knotted-rope.toml").replace(weight=1)

# For each sort: a path to vary, its values, and an answer that must follow them.
VARIED = {
    "knotted-rope": ("loads.0.s", [2.5, 3.5], "xC"),
    "pulley": ("given.length", [9.5, 11], "H"),
    "lines-of-action": ("loads.0.angle", [-95, -105], "VA"),
    "footbridge": ("piers.lean", [5, 15], "NA"),
    "two-vaults": ("spans.1.given.rise", [2, 3], "H2"),
    "culmann": ("unknowns.2.angle", [110, 130], "RC"),
    "gerber": ("hinges.0", [9, 11], "VC"),
    "constant-force": ("forces.A-F", [59, 62], "yF"),
    "portal": ("joints.G.1", [5, 6], "HB"),
    "semicircle": ("thickness", [0.9, 1.2], "Hmax"),
    "pointed-arch": ("piers.height", [3, 4], "W"),
}


def gallery(name):
    return funicular.read(GALLERY / f"{name}.toml")


def written(problem):
    return " ".join(" ".join(texts(root_of(problem))).split())


@pytest.mark.parametrize(
    ("problem", "stated"),
    [
        (parse(SLIDING), ["B pushes along a line at 110°", "C slides along a line at 75°", "−9 kN in A–C"]),
        (gallery("portal"), ["per unit of horizontal length", "on A–C acts at 0°"]),
        (gallery("stone-bridge").replace(blocks=40), ["circular", "(6, 3)", "0.7 m", "23 kN/m³", "18 kN/m³", "3.9 m"]),
        (gallery("pointed-arch"), ["two circular arcs", "(4, 5.6)", "5 m high, 1.2 m wide at its top and 2 m"]),
        (funicular.read("tests/cases/masonry/flat-arch.toml"), ["(0, 0)–(−0.3, 0.5)", "22 kN/m³"]),
    ],
    ids=range(5),
)
def test_the_sheet_the_task_and_the_quiz_state_what_the_figure_does_not(problem, stated):
    solution = solve(problem)
    task = re.sub("<[^>]*>", "", funicular.draw(solution, task=True).svg().replace("</text>", " "))
    for text in (written(problem), task, " ".join(shown_givens(solution, {}).remarks)):
        assert [each for each in stated if each not in " ".join(text.split())] == []


@pytest.mark.parametrize("problem", [*map(gallery, VARIED), HEAVY_ROPE], ids=[*VARIED, "heavy rope"])
def test_no_answer_is_printed(problem):
    key = AnswerKey(solve(problem))
    answers = {f"{abs(key.values[key.path(name)]):.4g}" for name in key.usually_asked()}
    telling = {each for each in answers if len(each) > 3}  # a round number may be a given too
    assert telling.isdisjoint(re.findall(r"[\d.]*\d", written(problem)))


def ruled(problem):
    """Each line of action on the sheet: its two ends, in the problem's coordinates."""
    root = root_of(problem)
    origin = complex(*place(root, "form"))
    per_mm = float(root.get("data-length-per-mm"))
    lines = (each for each in root if each.get("class") == "line-of-action")
    ends = ([complex(float(each.get(f"x{n}")), float(each.get(f"y{n}"))) for n in "12"] for each in lines)
    return [[(end - origin).conjugate() * per_mm for end in pair] for pair in ends]


def test_each_blocks_line_of_action_is_ruled():
    gable = 'kind = "masonry"\njoints = [[[0, 0], [0, 1]], [[4, 3], [4, 4]], [[8, 0], [8, 1]]]\nunit_weight = 10\n'
    lines = ruled(parse(gable + "loads = [{ x = 1, down = 40 }]"))
    assert [start.real for start, _ in lines] == pytest.approx([1.5, 6], abs=0.01)


def test_a_free_joints_way_is_ruled():
    ((start, end),) = ruled(parse(SLIDING))
    assert (end - start).imag / (end - start).real == pytest.approx(2 + 3**0.5, rel=0.01)
    assert ((4 + 2j - start) / (end - start)).imag == pytest.approx(0, abs=0.01)


def test_the_verticals_of_knots_are_not_ruled():
    assert [start.real for start, _ in ruled(gallery("knotted-rope"))] == pytest.approx([0, 8], abs=0.01)


@pytest.mark.parametrize("name", VARIED)
def test_each_variant_has_answers_of_its_own(name):
    path, values, symbol = VARIED[name]
    examiner = Examiner(solve(gallery(name).replace(exercise=Exercise(vary={path: values}))), 1.0, 0.002)
    key = examiner.checker(1).key
    answers = {symbol: key.values[key.path(symbol)]}
    assert [examiner.report(Attempt(variant=each, answers=answers)).passed for each in (1, 2)] == [True, False]


def test_a_class_set_and_a_question_bank_of_masonry(tmp_path):
    text = (GALLERY / "semicircle.toml").read_text("utf-8") + '[exercise]\nask = ["W", "Hmin"]\nvary.blocks = [8, 9]'
    path = saved(tmp_path / "arch.toml", text)
    for out in ("set", "bank.xml"):
        assert run("exercise", path, "--count", 2, "-o", tmp_path / out).exit_code == 0
    rows = rows_of(tmp_path / "set" / "key.csv")
    assert sorted(row["blocks"] for row in rows) == ["8", "9"]
    assert [float(row["W"]) for row in rows] == pytest.approx([314.159] * 2, rel=1e-4)
    assert "<i>H</i><sub>min</sub>" in (tmp_path / "bank.xml").read_text("utf-8").replace("&lt;", "<").replace(
        "&gt;", ">"
    )
