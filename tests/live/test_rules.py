"""Every move of a board has its twin in the page's interpreter, which gives the same numbers."""

import inspect
import json
from importlib.resources import files

import numpy as np
import pytest

from funicular.boards import readings, rules
from funicular.drawing.live.problems import RestatedProblem
from funicular.drawing.live.replay import flat, nested
from funicular.geometry import Circle, Line, Point, Vector
from funicular.geometry.tolerance import FINE
from tests.browser import require
from tests.live.problems import HANDLES, solved
from tests.notes.pages import run

A, B, C = Point(1.0, 2.0), Point(4.0, -1.5), Point(-2.0, 0.5)
SLOPING = Line(C, Vector(3.0, 1.0))
ROUND = Circle(A, 2.5)
LOADS = np.array([[1.0, 2.0, 3.0, -4.0]])
CORNERS = np.array([[0.0, 0.0], [2.0, -3.0], [5.0, -1.0]])

# Those that the problems' own records lack, and other branches of those that they have.
CALLS = [
    (rules.found_by_search, A),
    (rules.load, A, Vector(3.0, -4.0)),
    (rules.backward, CORNERS),
    (rules.opposite, LOADS),
    (rules.added, LOADS, 2 * LOADS),
    (rules.couple, A, SLOPING, 1.5),
    (rules.along, A, SLOPING, -2.0),
    (rules.piece_of_rope, A, B, C, 3.0, 0.01),
    (rules.displaced, CORNERS, A),
    (rules.displaced, B, A),
    (rules.perpendicular, SLOPING, B),
    (rules.circle, A, 2.0),
    (rules.circle_through, A, B),
    *((rules.cut, first, ROUND, which) for first in (SLOPING, Circle(B, 3.0)) for which in (0, 1)),
    (rules.arc, A, B, 30.0, 5),
    *((rules.on_vertical, CORNERS, Point(x, 0.0)) for x in (-1.0, 2.0, 3.0, 9.0)),
    (readings.plus, 1.5, 2.0),
    (readings.over, 1.5, 2.0),
    (readings.negative, 1.5),
    (readings.size, -1.5),
    (readings.rim, ROUND),
    (readings.stretch, SLOPING, CORNERS, 0.5),
    (readings.clearance, np.array([[0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]]), np.array([[0, 1], [2, 3]])),
]
IMPOSSIBLE = [
    (rules.join, A, A),
    (rules.meet, SLOPING, Line(A, Vector(6.0, 2.0)), FINE),
    (rules.cut, SLOPING, Circle(B, 1.0), 0),
    (rules.cut, ROUND, Circle(A, 1.0), 0),
    (rules.circle, A, -1.0),
]

_APPLY = """
function applied([name, given]) {
  try {
    return [RULES[name](...given)].flat(Infinity);
  } catch (error) {
    if (error instanceof Unmade) return "unmade";
    throw error;
  }
}
console.log(JSON.stringify(CALLS.map(applied)));
"""


def by_the_twins(calls):
    source = files("funicular.render.live").joinpath("rules.js").read_text("utf-8")
    payload = json.dumps([[rule.__name__, nested(given)] for rule, *given in calls])
    return json.loads(run(".", require("node"), input=f"{source}const CALLS = {payload};{_APPLY}"))


def recorded(name):
    """The last use of each rule in a problem's record."""
    record = RestatedProblem(solved(name)).model.record
    return {rule: (rule, *(record.values[each] for each in uses), *own) for rule, uses, own in record.operations}


def test_every_rule_has_its_twin():
    calls = [
        *CALLS,
        *(call for name in (*HANDLES, "tests/cases/arches/circle-with-wind") for call in recorded(name).values()),
    ]
    public = {
        name
        for module in (rules, readings)
        for name, rule in inspect.getmembers(module, inspect.isfunction)
        if rule.__module__ == module.__name__ and not name.startswith("_")
    }
    assert public == {rule.__name__ for rule, *_ in calls}
    for (rule, *given), twin in zip(calls, by_the_twins(calls), strict=True):
        assert twin == pytest.approx(flat(rule(*given)).tolist(), rel=1e-10, abs=1e-10), rule.__name__


def test_a_move_that_cannot_be_made_is_refused_by_both():
    assert by_the_twins(IMPOSSIBLE) == ["unmade"] * len(IMPOSSIBLE)
    for rule, *given in IMPOSSIBLE:
        with pytest.raises(ValueError):
            rule(*given)
