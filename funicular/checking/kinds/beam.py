"""Checking work on a beam."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

import numpy as np

from funicular.checking.answers import extras
from funicular.checking.answers.naming import free_pole_distance
from funicular.checking.answers.supports import UPRIGHT_ROLLER, misread_couples
from funicular.checking.answers.symbols import held_symbols
from funicular.checking.drawings.funiculars import FunicularJudge, PolygonAloneJudge
from funicular.checking.drawings.judgement import DrawingJudge, drawing_refused
from funicular.checking.drawings.reference import End, ReferenceConstruction, lines_of
from funicular.checking.drawings.ways import plain_reference, references
from funicular.checking.kinds import USUAL_ANSWERS, Extra, Misreading, Rubric
from funicular.geometry import Line, Point, Vector
from funicular.language.text import support_name
from funicular.model.kinds.beam import Beam, BeamSetup
from funicular.model.limits import NEGLIGIBLE
from funicular.model.units.dimensions import MOMENT
from funicular.solver.details import details_of
from funicular.solver.solution import Solution


def _setup(solution: Solution) -> BeamSetup:
    return cast(BeamSetup, details_of(solution).setup)


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    for index in range(len(_setup(solution).hinges)):
        for suffix, part in (("", "magnitude"), ("x", "fx"), ("y", "fy")):
            yield f"G{index + 1}{suffix}", f"hinges.{index}.{part}"


def _asked(solution: Solution) -> Iterator[str]:
    if _setup(solution).simple:
        yield from USUAL_ANSWERS
        return
    for index, force in enumerate(solution.supports):
        yield from held_symbols(support_name(index), force)
    peaks = {"Mmax": solution.max_moment.value, "Mmin": -solution.min_moment.value}
    yield from (symbol for symbol, size in peaks.items() if size > NEGLIGIBLE * max(peaks.values()))


def _misreadings(solution: Solution) -> Iterator[Misreading]:
    problem = cast(Beam, solution.problem)
    if problem.roller is not None:
        yield Misreading("support_direction", UPRIGHT_ROLLER, problem.replace(roller=None))
    yield from misread_couples(problem, problem.loads, solution.units)


def _extras(solution: Solution) -> Iterator[Extra]:
    loading = _setup(solution).loading
    yield from extras.point_loads(loading)
    # The load line has only the upright part of an inclined load.
    for number, station in enumerate(np.flatnonzero(loading.pointed), 1):
        if loading.right[station]:
            yield Extra(f"F{number}y", abs(loading.down.item(station)))
    for number, (_, moment) in enumerate(_setup(solution).couples, 1):
        yield Extra(f"M{number}", moment, MOMENT)
    if loading.spread:
        yield from extras.strips(solution)


def _on_two_supports(setup: BeamSetup) -> bool:
    return [each.kind for each in setup.supports] == ["pin", "roller"] and not setup.hinges and not setup.couples


def _judge(solution: Solution) -> DrawingJudge:
    setup = _setup(solution)
    if _on_two_supports(setup) or not setup.upright:
        return FunicularJudge(references(solution))
    plain = replace(plain_reference(solution), loading=setup.loading)
    if len(setup.supports) == 1:  # the outer strings of a cantilever's polygon end on no line
        anywhere = np.zeros(2)
        return PolygonAloneJudge((replace(plain, lines=np.vstack((anywhere, plain.lines[1:-1], anywhere))),))
    last = len(setup.supports) - 1
    return PolygonAloneJudge((replace(plain, ends=(plain.ends[0], End(support_name(last), f"supports.{last}"))),))


def _references(solution: Solution, plain: ReferenceConstruction) -> Iterator[ReferenceConstruction]:
    setup = _setup(solution)
    if not _on_two_supports(setup):
        raise drawing_refused("under upright loads alone, or on a pin and one roller with no couple")
    plain = replace(plain, loading=setup.loading)
    roller = np.array([*setup.supports[-1].direction])
    if not setup.simple:
        yield plain.closing_on(roller)
        return
    yield plain
    x = plain.places[:, 0]
    off_the_supports = (x != setup.left.x) & (x != setup.right.x) | plain.is_strip
    if off_the_supports.any() and not off_the_supports.all():
        yield plain.taking(np.flatnonzero(off_the_supports))
    if setup.loading.inclined:  # the loads may be laid off whole, rather than by their upright parts
        forces = plain.forces.copy()
        forces[~plain.is_strip, 0] = setup.loading.right[setup.loading.pointed]
        corners = np.vstack(([*setup.left], plain.places, [*setup.right]))
        names = tuple(name.removesuffix("y") for name in plain.names)
        yield replace(plain, forces=forces, names=names, corners=corners, lines=lines_of(forces)).closing_on(roller)


def _ruled_lines(solution: Solution) -> Iterator[Line]:
    setup = _setup(solution)
    loading = setup.loading
    level = setup.left.y
    for x, right, down in np.column_stack((loading.x, loading.right, loading.down))[loading.pointed].tolist():
        if right or down:
            yield Line(Point(x, level), Vector(right, -down))
    yield from (Line(Point(each.x, level), each.direction) for each in setup.supports)
    yield from (Line.vertical(x) for x in (*setup.hinges, loading.x.item(0), loading.x.item(-1)))


RUBRIC = Rubric(
    symbols=_symbols,
    asked=_asked,
    extras=_extras,
    misreadings=_misreadings,
    refusal=lambda solution, name, known: free_pole_distance(name, "give a reaction or a moment, such as VA or Mmax"),
    judge=_judge,
    ruled_lines=_ruled_lines,
    references=_references,
)
