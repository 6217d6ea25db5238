"""Random problems of every kind, the same on each run."""

import contextlib
from functools import partial

from hypothesis import HealthCheck, Phase, given, seed, settings
from hypothesis import strategies as st

import funicular
from tests.statics import strategies
from tests.statics.course import SETTERS, set_problem


@st.composite
def crossed(draw):
    """A beam, a bridge or an arch with moving loads, and so with every graph."""
    problem = draw(strategies.beams() | strategies.bridges() | strategies.arches())
    (left, _), (right, _) = problem.supports
    return problem.replace(moving=draw(strategies.trains(right - left)))


SORTS = {
    "point cables": strategies.point_cables(),
    "cables": strategies.cables(),
    "beams": strategies.beams(),
    "bridges": strategies.bridges(),
    "arches": strategies.arches(),
    "forces": strategies.free_forces(),
    "trusses": strategies.trusses(),
    "moving loads": crossed(),
    **{sort: st.integers(0, 10**6).map(partial(set_problem, sort)) for sort in SETTERS},
}


def random_solutions(sort, count):
    """The last of three times as many, since the first examples are the simplest."""
    problems = []

    @seed(1)
    @settings(max_examples=3 * count, phases=[Phase.generate], deadline=None, suppress_health_check=list(HealthCheck))
    @given(SORTS[sort])
    def collect(problem):
        problems.append(problem)

    collect()
    solutions = []
    for problem in problems[-count:]:
        with contextlib.suppress(funicular.ProblemError):
            solutions.append(funicular.solve(problem))
    return solutions
