"""Checking work on a cable."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

from funicular.checking.answers import cables, extras
from funicular.checking.answers.misplaced import misplaced_loads
from funicular.checking.drawings.judgement import drawing_refused
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.kinds import USUAL_ANSWERS, Extra, Misreading, Rubric
from funicular.language.messages import message
from funicular.model.kinds.cable import Cable, CableSetup
from funicular.solver.details import details_of
from funicular.solver.solution import Solution


def _setup(solution: Solution) -> CableSetup:
    return cast(CableSetup, details_of(solution).setup)


def _asked(solution: Solution) -> Iterator[str]:
    yield from (*USUAL_ANSWERS, "NA", "NB")
    if (movables := _setup(solution).movables) is not None and movables.on_a_rope:
        yield from ("xC", "yC")


def _misreadings(solution: Solution) -> Iterator[Misreading]:
    problem = cast(Cable, solution.problem)
    setup = _setup(solution)
    yield from misplaced_loads(problem, problem.loads, setup.movables, setup.left, setup.right)
    yield from cables.misreadings(problem, setup)
    yield from cables.upright_masts(problem, problem.piers)


def _extras(solution: Solution) -> Iterator[Extra]:
    setup = _setup(solution)
    yield from extras.point_loads(setup.loading, ends=False)
    yield from extras.end_tensions(solution, setup.loading)
    yield from extras.at_the_ends(solution, setup.loading, thrust=False)
    yield from extras.piers(solution)
    if not setup.straight:
        yield from extras.strips(solution)


def _references(solution: Solution, plain: ReferenceConstruction) -> Iterator[ReferenceConstruction]:
    setup = _setup(solution)
    if setup.weight is not None:
        raise drawing_refused("without self-weight")
    if setup.movables is not None and not setup.straight:
        raise drawing_refused("where loads that find their own place have no distributed load among them")
    hung = replace(plain, hangs=True, noun=message("the cable")).finding_its_shape(setup.movables)
    yield hung.between_supports(setup.loading, setup.condition.fact, setup.condition.at)


RUBRIC = Rubric(
    asked=_asked,
    extras=_extras,
    slips=lambda solution, values, path: cables.wrong_datums(_setup(solution), values, path),
    short_cuts=lambda solution, values, path: cables.short_cuts(_setup(solution), values, path),
    misreadings=_misreadings,
    with_horizontal=cables.with_horizontal,
    suspicion=lambda solution, path, answer: cables.suspicious_length(solution, _setup(solution), path, answer),
    references=_references,
)
