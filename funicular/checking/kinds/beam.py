"""Checking work on a beam."""

from collections.abc import Iterator
from dataclasses import replace
from typing import cast

import numpy as np

from funicular.checking.answers import extras
from funicular.checking.answers.naming import free_pole_distance
from funicular.checking.drawings.yardstick import Yardstick, lines_of
from funicular.checking.kinds import Extra, Rubric
from funicular.model.kinds.beam import BeamSetup
from funicular.model.units.dimensions import MOMENT
from funicular.solver.solution import Solution, working


def _setup(solution: Solution) -> BeamSetup:
    return cast(BeamSetup, working(solution).setup)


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


def _yardsticks(solution: Solution, plain: Yardstick) -> Iterator[Yardstick]:
    setup = _setup(solution)
    plain = replace(plain, loading=setup.loading)
    yield plain
    x = plain.places[:, 0]
    off_the_supports = (x != setup.left.x) & (x != setup.right.x) | plain.is_strip
    if off_the_supports.any() and not off_the_supports.all():
        yield plain.taking(np.flatnonzero(off_the_supports))
    if setup.loading.inclined:  # the loads may be laid off whole, rather than by their upright parts
        forces = plain.forces.copy()
        forces[~plain.is_strip, 0] = setup.loading.right[setup.loading.pointed]
        corners = np.vstack(([*setup.left], plain.places, [*setup.right]))
        yield replace(plain, forces=forces, corners=corners, lines=lines_of(forces))


RUBRIC = Rubric(
    extras=_extras,
    refusal=lambda solution, name, known: free_pole_distance(name, "give a reaction or a moment, such as VA or Mmax"),
    yardsticks=_yardsticks,
)
