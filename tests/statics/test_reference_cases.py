"""Each NAME.toml under tests/cases has a NAME.expected with any of: [exact] results by path; [printed] published
figures as [value, relative tolerance]; and `refused`, a key that the error must name."""

import math
import tomllib
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import funicular
from funicular.model.results import plain
from tests.statics.likeness import assert_alike, figures
from tests.statics.stated import numbers

CASES = {
    f"{path.parent.name}/{path.stem}": (path.with_suffix(".toml"), tomllib.loads(path.read_text("utf-8")))
    for path in sorted((Path(__file__).parents[1] / "cases").rglob("*.expected"))
}
CLOSEST = 1e-11
REFUSED = [name for name, (_, expected) in CASES.items() if "refused" in expected]


def test_no_case_is_lost():
    assert len(CASES) >= 124


@pytest.mark.parametrize("name", [name for name in CASES if name not in REFUSED])
def test_case_holds(name):
    path, expected = CASES[name]
    problem = funicular.read(path)
    solution = funicular.solve(problem)
    found, exact = figures(solution), expected.get("exact", {})
    floor = 0.01 * max((abs(value) for key, value in exact.items() if "stress" not in key), default=0)
    answered = found | ({"stands": solution.stands} if problem.kind == "masonry" else {})
    for key, value in exact.items():
        assert answered[key] == approx(value, abs=1e-6 * max(abs(value), floor)), key
    for key, (value, share) in expected.get("printed", {}).items():
        assert found[key] == approx(value, abs=share * abs(value)), key
    assert solution.cross_check.difference <= CLOSEST  # a solve would have let a hundred times as much pass
    assert all(map(math.isfinite, found.values()))
    assert all(step.caption and all(np.isfinite(move.points).all() for move in step.moves) for step in solution.steps)
    alone = dict(numbers(plain(funicular.equilibrium.solve(problem))))
    assert_alike(alone, {key: value for key, value in found.items() if "approximate" not in key}, 1e-6)


@pytest.mark.parametrize("name", REFUSED)
def test_case_is_refused(name):
    path, expected = CASES[name]
    with pytest.raises(funicular.ProblemError) as refusal:
        funicular.solve(funicular.read(path))
    assert expected["refused"] in f"{refusal.value.key}: {refusal.value.cause}"
