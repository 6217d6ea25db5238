"""Checking work on free forces."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

import numpy as np

from funicular.checking.answers.extras import numbered
from funicular.checking.answers.naming import free_pole_distance
from funicular.checking.drawings.yardstick import Yardstick
from funicular.checking.kinds import Rubric
from funicular.construction.kinds.forces import common_point
from funicular.model.kinds.forces import ForcesSetup
from funicular.solver.solution import Solution, working


def _setup(solution: Solution) -> ForcesSetup:
    return cast(ForcesSetup, working(solution).setup)


def _yardsticks(solution: Solution, plain: Yardstick) -> Iterator[Yardstick]:
    anywhere = np.zeros(2)  # the outer strings end on no line
    lines = np.vstack((anywhere, plain.lines[1:-1], anywhere))
    yield replace(plain, lines=lines, concurrent=common_point(_setup(solution)) is not None)


RUBRIC = Rubric(
    extras=lambda solution: numbered("F", _setup(solution).forces),
    refusal=lambda solution, name, known: free_pole_distance(name, "give the resultant, R"),
    yardsticks=_yardsticks,
)
