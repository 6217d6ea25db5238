"""Checking work on a frame."""

from collections.abc import Iterator
from typing import cast

from funicular.checking.answers.naming import spelt
from funicular.checking.answers.symbols import extremes, member_symbols
from funicular.checking.kinds import Extra, Rubric
from funicular.model.kinds.frame import FrameSetup
from funicular.model.units.dimensions import MOMENT
from funicular.solver.solution import Solution, working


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
    setup = cast(FrameSetup, working(solution).setup)
    for spread in (each for member in setup.members for each in member.spreads):
        mean = (spread.first + spread.last).length / 2
        yield Extra(spread.name.replace("_", ""), mean * (spread.end - spread.start))
    for load in setup.loads:
        symbol = load.name.replace("_", "")
        yield Extra(symbol, load.couple, MOMENT) if load.couple else Extra(symbol, load.force.length)


RUBRIC = Rubric(symbols=_symbols, extras=_extras)
