"""Checking work on free forces."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import replace
from typing import cast

import numpy as np

from funicular.boards.figure import Loads
from funicular.checking.answers.naming import free_pole_distance
from funicular.checking.answers.supports import misread_couples
from funicular.checking.answers.symbols import force_symbols
from funicular.checking.drawings.bodies import BodyJudge, ForcePolygonJudge, HoldingForce
from funicular.checking.drawings.funiculars import FunicularJudge
from funicular.checking.drawings.judgement import DrawingJudge, drawing_refused
from funicular.checking.drawings.reference import End, ReferenceConstruction
from funicular.checking.drawings.ways import references
from funicular.checking.kinds import USUAL_ANSWERS, Extra, Misreading, Rubric
from funicular.construction.kinds.forces import common_point
from funicular.geometry import Line, Point
from funicular.model.kinds.forces import Forces, ForcesSetup
from funicular.model.units.dimensions import MOMENT
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

_NO_COUPLE = "without a couple, whose two forces may be drawn anywhere"


def _setup(solution: Solution) -> ForcesSetup:
    return cast(ForcesSetup, details_of(solution).setup)


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    for index, unknown in enumerate(_setup(solution).unknowns):
        yield from force_symbols(unknown.name, f"unknowns.{index}")


def _asked(solution: Solution) -> Iterable[str]:
    setup = _setup(solution)
    if setup.unknowns:
        return (letter + each.name for each in setup.unknowns for letter in ("R" if each.direction else "RHV"))
    return ("R", "M") if setup.couples else USUAL_ANSWERS


def _misreadings(solution: Solution) -> Iterator[Misreading]:
    problem = cast(Forces, solution.problem)
    return misread_couples(problem, problem.loads, solution.units)


def _extras(solution: Solution) -> Iterator[Extra]:
    setup = _setup(solution)
    for symbol, force in zip(setup.symbols, setup.forces.tolist(), strict=True):
        yield Extra(symbol.replace("_", ""), math.hypot(*force))
    for number, action in enumerate(setup.couples, 1):
        yield Extra(f"M{number}", action.couple, MOMENT)


def _judge(solution: Solution) -> DrawingJudge:
    setup = _setup(solution)
    if not setup.unknowns:
        return FunicularJudge(references(solution))
    if setup.couples:
        raise drawing_refused(_NO_COUPLE)
    holding = [
        HoldingForce(each.name, f"unknowns.{index}", np.array([force.fx, force.fy]), each.direction is None)
        for index, (each, force) in enumerate(zip(setup.unknowns, solution.unknowns, strict=True))
    ]
    loads = Loads.of_points(setup.places, setup.forces, setup.symbols)
    closed = ForcePolygonJudge(loads, holding, setup.units, setup.sizes()[0])
    if len(holding) != 2 or details_of(solution).figure is None:
        return closed
    return BodyJudge(references(solution), closed)


def _between_unknowns(setup: ForcesSetup, plain: ReferenceConstruction) -> ReferenceConstruction:
    """From a pin to the other force's line, or from one of two parallel lines to the other."""
    if len(setup.unknowns) != 2:
        raise drawing_refused("by its funicular where two forces hold the body")
    start = Point(*plain.corners[0].tolist())
    order = sorted(enumerate(setup.unknowns), key=lambda each: (bool(each[1].direction), each[1].point.distance(start)))
    first, second = (None if each.direction is None else np.array([*each.direction]) for _, each in order)
    assert second is not None
    ends = [End(each.name, f"unknowns.{index}") for index, each in order]
    return replace(plain.closing_on(second, first), ends=(ends[0], ends[1]), any_order=True)


def _references(solution: Solution, plain: ReferenceConstruction) -> Iterator[ReferenceConstruction]:
    setup = _setup(solution)
    if setup.couples:
        raise drawing_refused(_NO_COUPLE)
    if setup.unknowns:
        yield _between_unknowns(setup, plain)
        return
    anywhere = np.zeros(2)  # the outer strings end on no line
    lines = np.vstack((anywhere, plain.lines[1:-1], anywhere))
    yield replace(plain, lines=lines, concurrent=common_point(setup) is not None)


def _ruled_lines(solution: Solution) -> Iterator[Line]:
    setup = _setup(solution)
    loads = setup.assembly.bodies[0].loads
    yield from (Line(load.point, load.force) for load in loads[: len(loads) - 2 * len(setup.couples)])
    yield from (Line(each.point, each.direction) for each in setup.unknowns if each.direction is not None)


RUBRIC = Rubric(
    symbols=_symbols,
    asked=_asked,
    extras=_extras,
    misreadings=_misreadings,
    refusal=lambda solution, name, known: free_pole_distance(name, "give the resultant, R"),
    references=_references,
    ruled_lines=_ruled_lines,
    judge=_judge,
)
