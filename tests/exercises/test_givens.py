"""A question states every given: change any one, and its words or figures change."""

import re
from pathlib import Path

import pytest

import funicular
from funicular.exercises import exercise_sheet
from funicular.exercises.banks.givens import shown_givens
from funicular.files import dumps, from_dict, parse
from funicular.files.syntax import document

GALLERY = Path(__file__).parents[2] / "gallery"
OWN = {
    "frame with a section": """kind = "frame"
        joints = { A = [0, 0], C = [0, 4], D = [6, 4], B = [6, 0] }
        members = [["A", "C", "D", "B"]]
        supports = { A = "pin", B = { reaction = 70 } }
        loads = [{ on = ["C", "D"], w = [5, 8] }, { on = ["A", "C"], s = 1.5, right = 10 }, { joint = "D", moment = 9 }]
        sections = [{ on = ["C", "D"], s = 1.7 }]""",
    "masonry with part loads": """kind = "masonry"
        span = 8
        axis = { shape = "circle", through = [4, 3] }
        thickness = 0.7
        blocks = 6
        unit_weight = 22
        loads = [{ x = [1.2, 3.3], w = [20, 30] }, { x = 5.5, down = 12 }]""",
    "beam with part loads": """kind = "beam"
        supports = [[1, 0], [9, 0]]
        ends = [0.5, 11]
        loads = [{ x = [2, 6], w = [4, 7] }, { x = 7, moment = 15 }, { x = 10, force = 9, angle = -60 }]
        sections = [3.3]""",
}
EXAMPLES = (
    "three-loads", "catenary", "winter-wire", "footbridge", "knotted-rope", "lines-of-action", "arch", "tied-arch",
    "bridge", "bridge-moving", "gerber", "culmann", "resultant", "roof", "constant-force", "side-spans", "stone-bridge",
)  # fmt: skip
NOT_GIVEN = ("format", "outlines", "exercise", "deck")  # they are only drawn
MOST_OF_A_LIST = 2


def numbers_in(value, path=()):
    if isinstance(value, (dict, list)):
        for key, each in value.items() if isinstance(value, dict) else list(enumerate(value))[-MOST_OF_A_LIST:]:
            yield from numbers_in(each, (*path, key)) if key not in NOT_GIVEN else ()
    elif isinstance(value, (int, float)) and not isinstance(value, bool):
        yield path, value


def with_number(stated, path, number):
    if not path:
        return number
    if isinstance(stated, dict):
        return {**stated, path[0]: with_number(stated[path[0]], path[1:], number)}
    return [with_number(each, path[1:], number) if index == path[0] else each for index, each in enumerate(stated)]


def words_of(svg):
    return sorted(re.sub("<[^>]*>", "", text) for text in re.findall(r"(?s)<text.*?</text>", svg))


def in_the_bank(solution):
    shown = shown_givens(solution, {})
    return words_of(shown.figure.svg()), shown.wanted, shown.remarks


def changed_problems(text):
    stated = document(dumps(parse(text)))
    for path, value in numbers_in(stated):
        if path[0] == "joints" and path[1] in stated.get("free", ()):  # where it is typed is only a first guess
            continue
        try:
            number = value + 1 if path[-1] in ("blocks", "courses") else float(f"{value * 0.97 or 0.1:.6g}")
            yield path, funicular.solve(from_dict(with_number(stated, path, number)))
        except funicular.ProblemError:
            continue


@pytest.mark.parametrize("name", [*OWN, *EXAMPLES])
def test_a_bank_states_every_given(name):
    text = OWN.get(name) or (GALLERY / f"{name}.toml").read_text("utf-8")
    before = in_the_bank(funicular.solve(parse(text)))
    changed = dict(changed_problems(text))
    assert changed and [path for path, solution in changed.items() if in_the_bank(solution) == before] == []


@pytest.mark.parametrize("name", OWN)
def test_a_sheet_states_every_given(name):
    before = words_of(exercise_sheet(funicular.solve(parse(OWN[name]))).svg())
    changed = dict(changed_problems(OWN[name]))
    assert changed and [path for path, each in changed.items() if words_of(exercise_sheet(each).svg()) == before] == []
