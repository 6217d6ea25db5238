"""Checking work on a frame."""

from collections.abc import Iterator
from typing import cast

from funicular.checking.answers.naming import spelt
from funicular.checking.answers.supports import misread_couples, upright_supports
from funicular.checking.answers.symbols import extremes, held_symbols, member_symbols
from funicular.checking.kinds import Extra, Misreading, Rubric
from funicular.geometry import Line, Point
from funicular.language.messages import message
from funicular.model.kinds.frame import Frame, FrameSetup
from funicular.model.limits import NEGLIGIBLE
from funicular.model.units.dimensions import MOMENT
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

DOWNWARD = -90


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    members = solution.members
    yield from member_symbols([each.joints for each in members])
    yield from extremes("Mmax", "members", "max_moment.value", [each.max_moment.value for each in members])
    yield from extremes("Mmin", "members", "min_moment.value", [each.min_moment.value for each in members], -1)
    bars = [index for index, each in enumerate(members) if each.force is not None]
    if len(bars) == 1:  # among several, a two-force member needs its joints
        yield "N", f"members.{bars[0]}.force"
    # The sheet gives a joint's force on each of its members the same name.
    for index, member in enumerate(members):
        for joint in member.pins:
            yield f"P{spelt(joint)}", f"members.{index}.pins.{joint}.magnitude"
            if joint not in solution.reactions:
                yield f"M{spelt(joint)}", f"members.{index}.pins.{joint}.moment"


def _extras(solution: Solution) -> Iterator[Extra]:
    setup = cast(FrameSetup, details_of(solution).setup)
    for spread in (each for member in setup.members for each in member.spreads):
        mean = (spread.first + spread.last).length / 2
        yield Extra(spread.name.replace("_", ""), mean * (spread.end - spread.start))
    for load in setup.loads:
        symbol = load.name.replace("_", "")
        yield Extra(symbol, load.couple, MOMENT) if load.couple else Extra(symbol, load.force.length)


def _asked(solution: Solution) -> Iterator[str]:
    for name, force in solution.reactions.items():
        yield from held_symbols(name, force)
    bars = [member for member in solution.members if member.force is not None]
    yield from (f"N_{member.joints[0]}{member.joints[-1]}" for member in bars)
    peaks = {
        "Mmax": max(member.max_moment.value for member in solution.members),
        "Mmin": -min(member.min_moment.value for member in solution.members),
    }
    length, force = details_of(solution).setup.sizes()
    yield from (symbol for symbol, size in peaks.items() if size > NEGLIGIBLE * length * force)


def _misreadings(solution: Solution) -> Iterator[Misreading]:
    problem = cast(Frame, solution.problem)
    yield from upright_supports(problem, problem.supports)
    yield from misread_couples(problem, problem.loads, solution.units)
    along = [
        load.replace(angle=DOWNWARD) if load.w is not None and load.angle is None else load for load in problem.loads
    ]
    if along != list(problem.loads):
        hint = message("That comes of spreading $w$ along the sloping member. It is per unit of horizontal length.")
        yield Misreading("load_spread", hint, problem.replace(loads=along))


def _ruled_lines(solution: Solution) -> Iterator[Line]:
    setup = cast(FrameSetup, details_of(solution).setup)
    yield from (Line(load.point, load.force) for load in setup.loads if load.force.length)
    for joint, kind in setup.supports.kinds.items():
        if kind == "roller":
            yield Line(Point(*setup.joints[joint].tolist()), setup.supports.directions[joint])


RUBRIC = Rubric(symbols=_symbols, asked=_asked, extras=_extras, misreadings=_misreadings, ruled_lines=_ruled_lines)
