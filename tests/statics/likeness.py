"""Comparing whole results."""

from collections import defaultdict

from pytest import approx

from funicular.model.results import measure_of
from tests.statics.stated import numbers


def figures(solution):
    """Every number of a result by its path, without the cross-check's own."""
    return {path: value for path, value in numbers(solution.to_dict()) if not path.startswith("cross_check")}


def assert_alike(found, expected, close=1e-8):
    """Each number is within `close` of the largest of its kind, or of 1 if all of its kind are smaller."""
    assert found.keys() == expected.keys()
    sizes = defaultdict(lambda: 1.0)
    for path, value in expected.items():
        sizes[measure_of(path)] = max(sizes[measure_of(path)], abs(value))
    for path, value in expected.items():
        assert found[path] == approx(value, abs=close * sizes[measure_of(path)]), path


def moves(solution, role):
    """The finished construction's numbered lines of one role, as vectors."""
    drawn = (move for step in solution.steps if not step.trial for move in step.moves)
    return {
        move.index: move.points[-1] - move.points[0] for move in drawn if move.role == role and move.index is not None
    }
