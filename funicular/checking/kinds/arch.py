"""Checking work on an arch."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import cast

from funicular.checking.answers import extras
from funicular.checking.answers.cables import as_if_level, unequal_levels, with_horizontal
from funicular.checking.answers.misplaced import misplaced_loads
from funicular.checking.drawings.judgement import drawing_refused
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.kinds import USUAL_ANSWERS, Extra, Misreading, Rubric
from funicular.language.messages import message
from funicular.model.given import Condition, Given
from funicular.model.kinds.arch import Arch, ArchSetup
from funicular.model.problem import Problem
from funicular.solver.details import details_of
from funicular.solver.solution import Solution


def _setup(solution: Solution) -> ArchSetup:
    return cast(ArchSetup, details_of(solution).setup)


def _asked(solution: Solution) -> Iterable[str]:
    """A funicular arch has no moment to ask for."""
    return USUAL_ANSWERS if _setup(solution).axis is not None else ("H", "VA", "VB", "Nmax")


def _extras(solution: Solution) -> Iterator[Extra]:
    loading = _setup(solution).loading
    yield from extras.point_loads(loading, ends=False)
    yield from extras.at_the_ends(solution, loading, thrust=True)
    figure = details_of(solution).figure
    if figure is None:
        return
    rays = figure.loads.points - [*figure.pole]
    yield Extra("TA", math.hypot(*rays[0]))
    yield Extra("TB", math.hypot(*rays[-1]))
    yield from extras.strips(solution) if figure.loads.has_strips else extras.numbered("T", rays)


def _misreadings(solution: Solution) -> Iterator[Misreading]:
    problem = cast(Arch, solution.problem)
    setup = _setup(solution)
    yield from misplaced_loads(problem, problem.loads, setup.movables, setup.left, setup.right)
    if setup.condition is not None and setup.condition.fact == "max_tension":
        hint = message(
            "That comes of taking the given greatest force as $H$. It is the longest ray, not the pole distance."
        )
        yield Misreading("horizontal_for_tension", hint, problem.replace(given=Given(horizontal=setup.condition.value)))
    if setup.condition is not None and setup.condition.fact == "sag":
        yield from _rise_misread(problem, setup, setup.condition)
    if problem.axis is not None and problem.axis.through:
        on_chord = setup.crown.y - setup.rise_at(setup.crown)
        for support, level in unequal_levels(setup.left, setup.right):
            axis = problem.axis.replace(through=(setup.crown.x, on_chord + setup.crown.y - level))
            hint = message(
                "That comes of taking the crown's height above {support} as the rise. "
                "The rise is measured from the chord AB, which is not level.",
                support=support,
            )
            yield Misreading("sag_datum", hint, problem.replace(axis=axis))
    yield from as_if_level(problem, setup.left, setup.right, setup.units)


def _rise_misread(problem: Arch, setup: ArchSetup, fact: Condition) -> Iterator[Misreading]:
    for support, level in unequal_levels(setup.left, setup.right):
        if fact.datum is None:
            given = Given(through=(fact.at, level + fact.value))
        else:
            given = Given(rise=fact.datum + fact.value - level, at=fact.at)
        hint = message(
            "That comes of measuring the rise from the level of {support}. Measure it from the chord AB.",
            support=support,
        )
        yield Misreading("sag_datum", hint, problem.replace(given=given))


def _with_horizontal(problem: Problem, horizontal: float) -> Problem | None:
    """Only an arch whose shape is still to be found follows from a student's own H."""
    return None if cast(Arch, problem).given is None else with_horizontal(problem, horizontal)


def _references(solution: Solution, plain: ReferenceConstruction) -> Iterator[ReferenceConstruction]:
    setup = _setup(solution)
    if setup.weight:
        raise drawing_refused("without self-weight")
    line = replace(plain, noun=message("the thrust line"))
    if setup.movables is not None and setup.axis is None and setup.loading.spread:
        raise drawing_refused("where loads that find their own place have no distributed load among them")
    if setup.axis is None:
        line = line.finding_its_shape(setup.movables)
    elif setup.movables is not None:  # a load is applied wherever the arch meets its line
        line = replace(line, open_trial=True)
    if setup.condition is not None:
        fact = "sag" if setup.condition.fact == "sag" else "thrust"
        arch = line.between_supports(setup.loading, fact, setup.condition.at)
    elif setup.hinge is None:
        arch = line.between_supports(setup.loading, "thrust", setup.crown.x)
    else:
        arch = line.between_supports(setup.loading, "hinge", setup.hinge)
    if setup.hinges:
        yield arch
    else:  # a fixed arch's thrust line passes above or below its supports
        yield replace(arch, labels=(message("its true start"), *arch.labels[1:-1], message("its true end")))


RUBRIC = Rubric(
    compressed=True,
    asked=_asked,
    with_horizontal=_with_horizontal,
    extras=_extras,
    misreadings=_misreadings,
    references=_references,
)
