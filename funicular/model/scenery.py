"""What is only drawn: a deck, and the outlines of bodies, walls and ground."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.statement import Statement, items, table
from funicular.model.units import Length, Place, Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array


class Deck(Statement, frozen=True, kw_only=True):
    """A deck, drawn at the level `y`. On a bridge it has a `width`, whose `pressure` loads its cables share equally."""

    width: Length | None = None
    cables: int = 2
    y: Length | None = None


def deck_level(deck: Deck | None, units: Units) -> float | None:
    """For a cable or an arch, whose deck is only drawn."""
    if deck is None:
        return None
    if table(deck, Deck, "deck").width is not None:
        raise ProblemError("deck.width", "belongs to a bridge; here give the deck's level alone, as in { y = -20 }")
    return units.read(deck.y, LENGTH, "deck.y")


def outlines_in(outlines: Sequence[Sequence[Place]], units: Units) -> list[Array]:
    """Each outline's corners."""
    found = []
    for number, outline in enumerate(items(outlines, "outlines")):
        key = f"outlines.{number}"
        if len(items(outline, key)) < 2 or not all(isinstance(corner, tuple) for corner in outline):
            raise ProblemError(key, "must be a list of two points or more, as in outlines = [[[0, 0], [4, 0], [4, 1]]]")
        found.append(np.array([units.pair(corner, LENGTH, f"{key}.{i}") for i, corner in enumerate(outline)]))
    limits.at_most(sum(map(len, found)), limits.AXIS_POINTS, "outlines", "corners")
    return found


def is_closed(corners: Array) -> bool:
    """Whether an outline is a shape, and not a line such as the ground's, or a wall and its floor.

    >>> is_closed(np.array([[0, 3], [0, 0], [4, 0]])), is_closed(np.array([[0, 3], [0, 0], [4, 0], [4, 3]]))
    (False, True)
    """
    gap = math.dist(corners[0], corners[-1])
    is_near = gap <= (1 + limits.NEGLIGIBLE) * np.hypot(*np.diff(corners, axis=0).T).max()
    return len(corners) > 2 and bool(not gap or (is_near and shapely.LinearRing(corners).is_simple))
