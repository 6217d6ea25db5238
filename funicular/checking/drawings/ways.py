"""The sound ways in which one problem's funicular polygon may be drawn."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

import numpy as np

from funicular.checking.drawings.judgement import drawing_refused
from funicular.checking.drawings.reference import MOST_LOADS, ReferenceConstruction, lines_of
from funicular.checking.kinds import rubric_of
from funicular.language.text import lettered
from funicular.model.limits import SAME_PLACE
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array
from funicular.solver.details import details_of
from funicular.solver.solution import Solution


def plain_reference(solution: Solution) -> ReferenceConstruction:
    """The board's own figure, with a free pole."""
    figure = details_of(solution).figure
    if figure is None or figure.corners is None or not figure.loads.forces.any():
        raise drawing_refused("where there is a funicular polygon, and these loads have none")
    if len(figure.loads.names) > MOST_LOADS:
        raise drawing_refused(f"for up to {MOST_LOADS} loads")
    return ReferenceConstruction.of(figure, figure.corners, solution.units)


def references(solution: Solution) -> tuple[ReferenceConstruction, ...]:
    """Each way in the problem's units, the usual one first. A distributed load is in the strips of our own sheet."""
    ways_of = rubric_of(solution.kind).references
    if ways_of is None:
        raise drawing_refused(
            f'for a construction that the checker knows, and there is none for kind = "{solution.kind}"'
        )
    plain = plain_reference(solution)
    ways = list(ways_of(solution, plain))
    whole = [way for way in ways if way.loading is not None and len(way.forces) == len(plain.forces)]
    ways += [each for way in whole for each in _one_by_one(way, solution.problem)]
    # Loads that cancel may be left out.
    acting = [(way, way.forces.any(axis=1)) for way in ways]
    return (*ways, *(way.taking(np.flatnonzero(kept)) for way, kept in acting if not kept.all()))


def _one_by_one(way: ReferenceConstruction, problem: Any) -> Iterator[ReferenceConstruction]:
    """Loads that share an x are added up on our sheet, but may be laid off one by one, as listed or the other way."""
    parts = _stated_parts(way, problem)
    counts = np.array([len(each) for each in parts])
    if counts.max() == 1 or counts.sum() > MOST_LOADS:
        return
    split = way.taking(np.arange(len(parts)).repeat(counts))
    for order in (1, -1):
        names = tuple(
            name + (lettered(part, "abcdefgh") if count > 1 else "")
            for name, count in zip(way.names, counts.tolist(), strict=True)
            for part in range(count)[::order]
        )
        forces = np.array([force for each in parts for force in each[::order]])
        keeps_x = way.forces[:, 0].any() != way.lines[1:-1, 0].any() or (way.hangs and not way.lines[:, 0].any())
        lines = split.lines if keeps_x else np.vstack((split.lines[0], lines_of(forces)[1:-1], split.lines[-1]))
        yield replace(split, forces=forces, lines=lines, names=names).restrung()


def _stated_parts(way: ReferenceConstruction, problem: Any) -> list[list[Array]]:
    """For each of a way's loads, those of the problem that it adds up."""
    x = np.where(way.is_strip, np.inf, way.places[:, 0])
    parts: list[list[Array]] = [[] for _ in x]
    for load in problem.loads:
        if load.w is not None or load.x is None or (load.y is not None and load.components(way.units, "")[0]):
            continue
        gaps = np.abs(x - way.units.read(load.x, LENGTH, ""))
        if gaps.min() <= SAME_PLACE * np.ptp(way.corners[:, 0]):
            right, down = load.components(way.units, "")
            parts[int(gaps.argmin())].append(np.array([0.0 if way.upright else right, -down]))
    return [each or [force] for each, force in zip(parts, way.forces, strict=True)]
