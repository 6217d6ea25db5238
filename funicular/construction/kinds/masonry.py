"""Masonry by construction: a funicular through three points of the faces, of which one is moved until it fits.

One trial funicular is drawn. Its ray times its offset is known at every point of the faces, and moving the pole and the
start changes those by amounts that lie in one plane. So the funicular through three points is read off the trial, by
the triangles that each other point makes with them. Points are rows of x, y and 1; a direction has 0 for the 1.
"""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from funicular.analysis.masonry import TIE_BREAK, Springing, edges_of, masonry_result
from funicular.geometry import Point
from funicular.model.errors import CrossCheckError
from funicular.model.kinds.masonry import MasonryResult, MasonrySetup
from funicular.model.masonry.stones import Carried, Stones
from funicular.numerics import Array, Complex, Indices

TRIAL_POLE = -0.6 - 0.45j  # from the start of the load line, as shares of the load
FAR_OFF = 1e4  # the first funicular has a thrust of so many times the loads, and is as far from the arch
INSIDE = 1e-13  # a moment that is less than this share of the largest is rounding
INSIDE_A_SLIVER = 1e-9  # likewise, once the moves go round: three points that are nearly in line magnify rounding
NO_AREA = 1e-12  # a triangle that is less than this share of the greatest is a line
MOST_MOVES = 1000


class FittedLine(NamedTuple):
    """The plane that turns the trial into a line that fits. If none does, four hinges form a mechanism instead."""

    plane: Array | None
    hinges: Indices
    turns: Array  # how far each hinge opens
    bounded: bool = True


def _shares(triangle: Array, point: Array) -> Array:
    """The point as so much of each corner: the triangles that it makes with the opposite sides, over the whole."""
    sides = _sides(triangle)
    return np.asarray(sides @ point / (sides[0] @ triangle[0]))


def _sides(triangle: Array) -> Array:
    (a, b, c), (d, e, f), (g, h, i) = triangle.tolist()
    return np.array(
        [
            (e * i - f * h, f * g - d * i, d * h - e * g),
            (h * c - i * b, i * a - g * c, g * b - h * a),
            (b * f - c * e, c * d - a * f, a * e - b * d),
        ]
    )


def _plane(triangle: Array, heights: Array) -> Array:
    """The one that cancels those heights at the three corners."""
    sides = _sides(triangle)
    return np.asarray(-heights @ sides / (sides[0] @ triangle[0]))


class MovingFunicular:
    """A thrust line that is moved within a masonry ring.

    Lengths are shares of the arch's size, and forces of its load.
    """

    def __init__(self, stones: Stones, share: float) -> None:
        self.stones = stones
        self.size = stones.size
        self.load = stones.load
        inner, outer = edges_of(stones, share)
        joints = np.tile(np.arange(len(inner)), 2)
        places = np.append(inner, outer)
        # A point of the intrados is turned round, so that inside the ring is the positive side of every point.
        sides = np.repeat([-1.0, 1.0], len(inner))
        self.points: Array = self._rows(places) * sides[:, None]
        self.dead = self._offsets(stones.dead, TRIAL_POLE, joints, places) * sides
        self.live = self._offsets(stones.live, 0j, joints, places) * sides

    def _rows(self, places: Complex) -> Array:
        local = (places - self.stones.about) / self.size
        return np.column_stack((local.real, local.imag, np.ones(len(local))))

    def _offsets(self, loads: Carried, pole: complex, joints: Indices, places: Complex) -> Array:
        """Ray × the distance of each place from its joint's string, in a funicular that starts at the springing.

        Each string is known by its ray and its own offset from that start, which each load changes by its moment.
        """
        rays = np.append(0, loads.forces.cumsum())[joints] / self.load - pole
        strings = np.append(0, loads.moments.cumsum())[joints] / (self.load * self.size)
        return np.asarray(strings + (rays.conjugate() * (places - self.stones.about)).imag / self.size)

    def _springing(self, plane: Array) -> Springing:
        """The plane's slope is how far the pole has moved, and its height how far the first string has."""
        pole = TRIAL_POLE - complex(plane.item(1), -plane.item(0))
        return Springing(-pole * self.load, plane.item(2) * self.load * self.size)

    def _fit(self, offsets: Array, sense: int) -> FittedLine:
        """Start from three points infinitely far off, and move one at a time to where the line is farthest outside.

        The one to move is chosen so that the thrust can only grow (or, for the greatest, only shrink).
        """
        count = len(offsets)
        scale = 1 + float(np.abs(offsets).max())
        far_off = np.array([(0.0, sense, 0.0), (-1.0, 0.0, 0.0), (0.0, 0.0, 1.0)])
        points = np.vstack((self.points, far_off))
        heights = np.append(offsets, [FAR_OFF * scale, FAR_OFF**2 * scale, FAR_OFF**2 * scale * FAR_OFF])
        aim = far_off[0] + TIE_BREAK * far_off[1]
        three = np.arange(count, count + 3)
        tried: set[frozenset[int]] = set()
        for _ in range(MOST_MOVES):
            these = frozenset(three.tolist())
            rounding = INSIDE_A_SLIVER if these in tried else INSIDE
            tried.add(these)
            plane = _plane(points[three], heights[three])
            clearances = heights + points @ plane
            clearances[three] = 0.0
            worst = int(clearances.argmin())
            if clearances[worst] >= -rounding * (scale + np.abs(plane).max()):
                return FittedLine(plane, three, np.zeros(3), count not in three)
            shares = _shares(points[three], points[worst])
            (movable,) = (shares > NO_AREA * np.abs(shares).max()).nonzero()
            if not len(movable):
                return FittedLine(None, np.append(three, worst), np.append(-shares, 1.0).clip(0))
            three[movable[(_shares(points[three], aim)[movable].clip(0) / shares[movable]).argmin()]] = worst
        raise CrossCheckError(f"the thrust line does not settle in {MOST_MOVES} moves. No answer is given.")

    def extreme(self, sense: int, factor: float = 1.0) -> Springing | None:
        found = self._fit(self.dead + factor * self.live, sense)
        return self._springing(found.plane) if found.plane is not None and found.bounded else None

    def _greatest(self, growing: Array, standing: Array, most: float) -> float | None:
        """Each mechanism that is found lowers the factor to where it just balances, until there is none."""
        factor = most
        for _ in range(MOST_MOVES):
            found = self._fit(standing + factor * growing, 1)
            if found.plane is not None:
                return factor
            real = found.hinges < len(standing)
            held, driven = (float(found.turns[real] @ each[found.hinges[real]]) for each in (standing, growing))
            if driven >= 0:
                return None
            if -held / driven >= factor:  # only rounding keeps the line from fitting
                return factor
            factor = -held / driven
        raise CrossCheckError(f"the hinges do not settle in {MOST_MOVES} moves. No answer is given.")

    def margin(self) -> float:
        return self._greatest(-np.ones(len(self.dead)), self.dead + self.live, 1.0) or 0.0

    def greatest_factor(self, most: float) -> float | None:
        factor = self._greatest(self.live, self.dead, most)
        return None if factor is None or factor < 0 else factor

    def through(self, points: Sequence[tuple[int, complex]]) -> Springing:
        joints, places = map(np.array, zip(*points, strict=True))
        offsets = self._offsets(self.stones.dead.plus(self.stones.live), TRIAL_POLE, joints, places)
        return self._springing(_plane(self._rows(places), offsets))


class MasonryConstruction(Struct, frozen=True):
    result: MasonryResult
    setup: MasonrySetup
    trial_pole: Point | None  # the user's, for the drawing


def construct(setup: MasonrySetup, trial_pole: Point | None = None) -> MasonryConstruction:
    return MasonryConstruction(masonry_result(setup, MovingFunicular), setup, trial_pole)
