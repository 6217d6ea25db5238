"""Numbers that several kinds' sheets show, though their results do not hold them."""

import math
from collections.abc import Iterable, Iterator

import numpy as np

from funicular.checking.kinds import Extra
from funicular.model.loads.loading import Loading
from funicular.solver.details import details_of
from funicular.solver.solution import Solution


def numbered(letter: str, vectors: Iterable[Iterable[float]]) -> Iterator[Extra]:
    """The sizes of forces, as F1, F2 and so on."""
    return (Extra(f"{letter}{number}", math.hypot(*vector)) for number, vector in enumerate(vectors, 1))


def point_loads(loading: Loading, ends: bool = True) -> Iterator[Extra]:
    """Those at the two `ends` are numbered with the rest, or are left to `at_the_ends`."""
    pointed = loading.pointed.copy()
    pointed[[0, -1]] &= ends
    return numbered("F", np.column_stack((loading.right, loading.down))[pointed].tolist())


def end_tensions(solution: Solution, loading: Loading) -> Iterator[Extra]:
    """The reactions without any loads that stand on the supports."""
    for symbol, reaction, end in (("TA", solution.reactions.left, 0), ("TB", solution.reactions.right, -1)):
        yield Extra(symbol, math.hypot(reaction.fx + loading.right[end], reaction.fy - loading.down[end]))


def at_the_ends(solution: Solution, loading: Loading, thrust: bool) -> Iterator[Extra]:
    """The loads on the supports, and H at B where sideways loads change it: they add to a thrust, and ease a pull."""
    for symbol, end in (("FA", 0), ("FB", -1)):
        if loading.pointed[end]:
            yield Extra(symbol, math.hypot(loading.right[end], loading.down[end]))
    sideways = loading.right[1:-1]
    if sideways.any():
        change = float(sideways.sum())
        yield Extra("HB", solution.horizontal + (change if thrust else -change))


def strips(solution: Solution) -> Iterator[Extra]:
    """The strips into which the sheet cuts a distributed load."""
    figure = details_of(solution).figure
    if figure is not None:
        yield from numbered("W", figure.loads.forces[list(figure.loads.is_strip)].tolist())


def piers(solution: Solution) -> Iterator[Extra]:
    """The size of the force on each pier."""
    if solution.piers is not None:
        for symbol, pier in (("PA", solution.piers.left), ("PB", solution.piers.right)):
            if pier is not None:
                yield Extra(symbol, math.hypot(pier.horizontal, pier.vertical))
