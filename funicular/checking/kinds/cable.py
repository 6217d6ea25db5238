"""Checking work on a cable."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

import numpy as np

from funicular.checking.answers import cables, extras
from funicular.checking.drawings.judgement import drawing_refused
from funicular.checking.drawings.yardstick import UP, Yardstick
from funicular.checking.kinds import Extra, Rubric
from funicular.language.messages import message
from funicular.model.kinds.cable import CableSetup
from funicular.solver.solution import Solution, working


def _setup(solution: Solution) -> CableSetup:
    return cast(CableSetup, working(solution).setup)


def _extras(solution: Solution) -> Iterator[Extra]:
    setup = _setup(solution)
    yield from extras.point_loads(setup.loading, ends=False)
    yield from extras.end_tensions(solution, setup.loading)
    yield from extras.at_the_ends(solution, setup.loading, thrust=False)
    yield from extras.piers(solution)
    if not setup.straight:
        yield from extras.strips(solution)


def _yardsticks(solution: Solution, plain: Yardstick) -> Iterator[Yardstick]:
    setup = _setup(solution)
    if setup.weight is not None:
        raise drawing_refused("without self-weight")
    hung = replace(plain, hangs=True, noun=message("the cable"))
    if setup.on_lines:
        hung = replace(hung, places=plain.corners[1:-1])
    elif setup.movables is None:  # each load keeps its x, however it is inclined
        hung = replace(hung, lines=np.tile(UP, (len(plain.lines), 1)))
    else:
        raise drawing_refused("where every load keeps its x, or every load its line of action")
    yield hung.between_supports(setup.loading, setup.condition.fact, setup.condition.at)


RUBRIC = Rubric(
    extras=_extras,
    slips=lambda solution, values, path: cables.wrong_datums(_setup(solution), values, path),
    short_cuts=lambda solution, values, path: cables.short_cuts(_setup(solution), values, path),
    misreadings=lambda solution: cables.misreadings(solution.problem, _setup(solution)),
    with_horizontal=cables.with_horizontal,
    suspicion=lambda solution, path, answer: cables.suspicious_length(solution, _setup(solution), path, answer),
    yardsticks=_yardsticks,
)
