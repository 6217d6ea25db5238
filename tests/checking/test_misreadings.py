"""Answers on ropes, spans, bodies and frames: their symbols, what is usually asked, and the slips that are named."""

from pathlib import Path

import pytest

import funicular
from funicular import solve
from funicular.checking.answers.key import AnswerKey
from funicular.files import parse
from tests.checking.sheets import answered, items
from tests.checking.test_ropes_and_bodies import KNOT, NODE, PULLEY, SPANS

ON_A_LINE = 'kind = "cable"\nspan = 10\nloads = [{ x = 4, y = 0, right = 5, down = 10 }]\ngiven.through = [5, -2]'
MASTS = 'kind = "cable"\nspan = 8\nloads = [{ x = 4, down = 6 }]\ngiven.sag = 3\npiers = { top = "pin", backstay = 45 }'
GERBER = Path("gallery/gerber.toml").read_text(encoding="utf-8")
COUPLE = 'kind = "beam"\nspan = 10\nloads = [{ x = 5, down = 20 }, { x = 2, moment = 30 }]'
SLOPING = 'kind = "beam"\nspan = 10\nroller = 135\nloads = [{ x = 4, down = 20 }]'
RAFTER = """kind = "frame"
joints = { A = [0, 0], B = [4, 3] }
members = [["A", "B"]]
supports = { A = "pin", B = "roller" }
loads = [{ on = ["A", "B"], w = 2 }]"""
VAULT = 'kind = "arch"\nspan = 8\naxis.shape = "funicular"\nloads = [{ x = 4, down = 6 }]\ngiven.max_force = 5'


@pytest.mark.parametrize(
    ("text", "answers"),
    [
        (KNOT, {"xC": 3.6, "y_C": -4.8, "places.0.x": 3.6, "T1": 8, "T2": 6}),
        (MASTS, {"NA": -7, "N_B": "7 kN compression", "SA": 5.66}),
        (GERBER, {"V_C": 9, "G1": 9, "G1y": 9}),
        (SPANS, {"H": 4, "H_1": 4, "V_B": 5, "F2": 6, "T3": 5, "fAB": 1.5, "Tmax": 5}),
        (VAULT, {"N_max": 5, "H": 4, "rise": 3}),
    ],
    ids=range(5),
)
def test_symbols(text, answers):
    assert items(answered(solve(parse(text)), answers), "ok") == list(answers)


@pytest.mark.parametrize(
    ("text", "answers", "cause"),
    [
        (ON_A_LINE, {"VB": 10 * 2 / 5 + 5 * -2.4 / 10}, "load_place"),  # the corner would be at (4, -2.4)
        (KNOT, {"VA": 4}, "load_place"),
        (PULLEY, {"xC": 4}, "load_place"),
        (MASTS.replace("backstay", "lean = 20, backstay"), {"NA": -7}, "support_direction"),
        (SLOPING, {"RB": 8}, "support_direction"),
        (COUPLE, {"VA": 10}, "couple"),
        (COUPLE, {"Mmax": 65}, "couple"),
        (SPANS, {"VB": 3}, "one_span"),
        (RAFTER, {"VA": 5}, "load_spread"),
        (VAULT, {"H": 5}, "horizontal_for_tension"),
    ],
    ids=range(10),
)
def test_slips(text, answers, cause):
    assert answered(solve(parse(text)), answers).cause == cause


@pytest.mark.parametrize(
    ("text", "asked"),
    [
        (KNOT, "H VA VB Tmax xC yC"),
        (GERBER, "VA VB VC Mmax Mmin"),
        (SLOPING, "VA HA VB HB Mmax"),
        (SPANS, "H VA VB VC Tmax"),
        (NODE, "RA RB"),
        (RAFTER, "VA VB Mmax"),
        (VAULT, "H VA VB Nmax"),
    ],
    ids=range(7),
)
def test_what_is_asked_where_the_exercise_does_not_say(text, asked):
    assert AnswerKey(solve(parse(text))).usually_asked() == asked.split()


@pytest.mark.parametrize("path", sorted(Path("gallery").glob("*.toml")), ids=lambda path: path.stem)
def test_every_problem_has_something_to_ask(path):
    key = AnswerKey(solve(funicular.read(path)))
    asked = {name: key.values[key.path(name)] for name in key.usually_asked()}
    assert asked and answered(key.solution, asked).passed
