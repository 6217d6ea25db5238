"""Checking work on a truss."""

import re
from collections.abc import Iterator, Sequence
from typing import cast

from funicular.checking.answers.extras import numbered
from funicular.checking.answers.naming import MOST_SHOWN, UNKNOWN, loosely, nearest
from funicular.checking.answers.supports import upright_supports
from funicular.checking.answers.symbols import held_symbols, member_symbols
from funicular.checking.drawings.cremona.judge import CremonaJudge
from funicular.checking.drawings.judgement import drawing_refused
from funicular.checking.kinds import USUAL_ANSWERS, Misreading, Rubric
from funicular.construction.kinds.truss import TrussConstruction
from funicular.geometry import Line, Point
from funicular.language.text import listed
from funicular.model.kinds.truss import Truss
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

_SHORT_NAME = 3  # letters; a name as short as a member's is near to many, so a guess at it would mislead


def _built(solution: Solution) -> TrussConstruction:
    return cast(TrussConstruction, details_of(solution).construction)


def _asked(solution: Solution) -> Iterator[str]:
    setup = _built(solution).setup
    if not (setup.free or setup.directions):
        yield from USUAL_ANSWERS
        return
    for name, force in solution.reactions.items():
        yield from held_symbols(name, force)
    for joint, way in setup.free.items():
        yield ("x" if abs(way.x) > abs(way.y) else "y") + setup.names[joint]


def _misreadings(solution: Solution) -> Iterator[Misreading]:
    problem = cast(Truss, solution.problem)
    return upright_supports(problem, problem.supports)


def _judge(solution: Solution) -> CremonaJudge:
    if _built(solution).setup.free:
        raise drawing_refused("where the truss's shape is given, and this one has free joints")
    return CremonaJudge(solution, _built(solution))


def _ruled_lines(solution: Solution) -> Iterator[Line]:
    """Those along which the free joints slide."""
    setup = _built(solution).setup
    return (Line(Point(*setup.joints[joint].tolist()), way) for joint, way in setup.free.items())


def _letterings(solution: Solution) -> Iterator[dict[str, str]]:
    """Each member by the two spaces that it parts. The letters may begin in any outer space."""
    figure = _built(solution).reciprocal
    if figure is None:
        return
    outer = len(figure.spaces.externals)
    for start in range(outer):
        names: dict[str, str] = {}
        for index, sides in enumerate(figure.plan.sides):
            spaces = [(side - start) % outer if side < outer else side for side in sorted(sides)]
            first, second = map(figure.spaces.name, spaces)
            # Without its dash, 1-12 could not be told from 11-2.
            for dash in ("-", "") if first.isalpha() and second.isdigit() else ("-",):
                names[first + dash + second] = f"members.{index}.force"
                names[second + dash + first] = f"members.{index}.force"
        yield names


def _refusal(solution: Solution, name: str, known: Sequence[str]) -> str:
    members = listed(["–".join(each.joints) for each in solution.members], most=MOST_SHOWN)
    if ends := _two_joints(name, _built(solution).setup.names):
        return f"{UNKNOWN}: there is no member {'–'.join(ends)}; the members are {members}"
    if len(loosely(name)) > _SHORT_NAME and (hint := nearest(name, known)):
        return f"{UNKNOWN}; {hint}"
    return f"{UNKNOWN}; give a reaction, such as V{next(iter(solution.reactions))}, or one of the members {members}"


def _two_joints(name: str, joints: Sequence[str]) -> tuple[str, str] | None:
    """The joints that a name would join, if it is spelt like a member's."""
    named = {loosely(each): each for each in joints}
    text = loosely(name)
    for bare in (text, re.sub("^[fn]", "", text)):
        for cut in range(1, len(bare)):
            first = bare[:cut]
            second = bare[cut:].removeprefix("-")
            if first in named and second in named and first != second:
                return named[first], named[second]
    return None


RUBRIC = Rubric(
    symbols=lambda solution: member_symbols([each.joints for each in solution.members]),
    extras=lambda solution: numbered("F", _built(solution).setup.loads.values()),
    asked=_asked,
    misreadings=_misreadings,
    letterings=_letterings,
    refusal=_refusal,
    ruled_lines=_ruled_lines,
    judge=_judge,
)
