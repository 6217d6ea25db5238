"""Checking work on free forces."""

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import cast

import numpy as np

from funicular.checking.answers.naming import free_pole_distance
from funicular.checking.answers.symbols import force_symbols
from funicular.checking.drawings.yardstick import Yardstick
from funicular.checking.kinds import Extra, Rubric
from funicular.construction.kinds.forces import common_point
from funicular.model.kinds.forces import ForcesSetup
from funicular.model.units.dimensions import MOMENT
from funicular.solver.solution import Solution, working


def _setup(solution: Solution) -> ForcesSetup:
    return cast(ForcesSetup, working(solution).setup)


def _symbols(solution: Solution) -> Iterator[tuple[str, str]]:
    for index, unknown in enumerate(_setup(solution).unknowns):
        yield from force_symbols(unknown.name, f"unknowns.{index}")


def _extras(solution: Solution) -> Iterator[Extra]:
    setup = _setup(solution)
    for symbol, force in zip(setup.symbols, setup.forces.tolist(), strict=True):
        yield Extra(symbol.replace("_", ""), math.hypot(*force))
    for number, action in enumerate(setup.couples, 1):
        yield Extra(f"M{number}", action.couple, MOMENT)


def _yardsticks(solution: Solution, plain: Yardstick) -> Iterator[Yardstick]:
    anywhere = np.zeros(2)  # the outer strings end on no line
    lines = np.vstack((anywhere, plain.lines[1:-1], anywhere))
    yield replace(plain, lines=lines, concurrent=common_point(_setup(solution)) is not None)


RUBRIC = Rubric(
    symbols=_symbols,
    extras=_extras,
    refusal=lambda solution, name, known: free_pole_distance(name, "give the resultant, R"),
    yardsticks=_yardsticks,
)
