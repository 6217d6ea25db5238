"""Problems with round numbers, where ties and coincidences live: each is refused, or passes all three checks."""

import pytest

import funicular
from tests.statics.course import SETTERS, set_problem


@pytest.mark.parametrize("sort", SETTERS)
def test_most_of_what_a_course_sets_is_solved_and_constructed(sort):
    constructed = 0
    for seed in range(16):
        try:
            constructed += bool(funicular.solve(set_problem(sort, seed)).steps)
        except funicular.ProblemError as error:
            assert error.key
    assert constructed >= 8


@pytest.mark.parametrize("seed", [7, 30, 57, 79, 287, 348])
def test_an_arch_of_very_few_blocks_is_constructed(seed):
    """Its three points are nearly in line, or a chord between them runs nearly along the loads."""
    problem = set_problem("masonry", seed)
    assert problem.blocks <= 3
    assert funicular.solve(problem).steps
