"""Checking work on a suspension bridge."""

from collections.abc import Iterator
from typing import cast

from funicular.checking.answers import cables, extras
from funicular.checking.kinds import Extra, Rubric
from funicular.model.kinds.bridge import BridgeSetup
from funicular.solver.details import details_of
from funicular.solver.solution import Solution


def _setup(solution: Solution) -> BridgeSetup:
    return cast(BridgeSetup, details_of(solution).setup)


def _extras(solution: Solution) -> Iterator[Extra]:
    setup = _setup(solution)
    yield from extras.point_loads(setup.loading)
    yield from extras.end_tensions(solution, setup.cable.loading)
    yield from extras.piers(solution)
    if setup.loading.spread:
        yield from extras.strips(solution)


RUBRIC = Rubric(
    extras=_extras,
    slips=lambda solution, values, path: cables.wrong_datums(_setup(solution).cable, values, path),
    short_cuts=lambda solution, values, path: cables.short_cuts(_setup(solution).cable, values, path),
    misreadings=lambda solution: cables.misreadings(solution.problem, _setup(solution).cable),
    with_horizontal=cables.with_horizontal,
    suspicion=lambda solution, path, answer: cables.suspicious_length(solution, _setup(solution).cable, path, answer),
)
