"""Cremona's diagram: each space's point lies on parallels to its members, through the points of its neighbours.

Where no space has two known neighbours, one member is replaced by a force of unknown size (Henneberg's substitute
member). Further on the diagram then fails to close, and the gap is the force that a substitute member would need.
The gap is in proportion to the unknown, so the diagram drawn for two values shows the one that leaves no gap.
Points are complex numbers, x + iy.
"""

import heapq
from collections.abc import Sequence
from itertools import combinations
from typing import Any, NamedTuple

import numpy as np

from funicular.construction.reciprocal.bow import Spaces
from funicular.model.kinds.truss import TrussSetup

PARALLEL = 1e-6  # the sine of the angle between two members that fix no point
CLEAN_CUT = 1e-3  # likewise, between two that fix one well enough to be preferred for sharing a joint
JOINT_BONUS = 1.0  # as much as any sine, so that such a pair always wins

Place = Any  # a complex number, or an array of them with one for each case


class Fix(NamedTuple):
    """A space's point, from two members and the spaces across them; or from one, whose force is an unknown."""

    space: int
    members: tuple[int, ...]
    across: tuple[int, ...]
    joint: int | None


def _cross(first: Place, second: Place) -> Any:
    return (first.conjugate() * second).imag


class Plan:
    """The order in which the points can be found. It depends on the truss alone, not on its loads."""

    def __init__(self, setup: TrussSetup, spaces: Spaces, like: "Plan | None" = None) -> None:
        """With `like`, the order is that one's."""
        spans = setup.spans()
        self.directions: list[complex] = ((spans[:, 0] + 1j * spans[:, 1]) / np.hypot(*spans.T)).tolist()
        self.ends = setup.members.tolist()
        self.sides = spaces.sides.tolist()
        self.outer = len(spaces.externals)
        self.count = len(spaces.externals) + len(spaces.panels)
        self.fixes: list[Fix] = self._ordered() if like is None else like.fixes
        used = {member for fix in self.fixes for member in fix.members}
        self.checks = [member for member in range(len(self.ends)) if member not in used]
        self.unknowns = sum(len(fix.members) == 1 for fix in self.fixes)

    def _ordered(self) -> list[Fix]:
        borders: list[list[tuple[int, int]]] = [[] for _ in range(self.count)]
        for member, (left, right) in enumerate(self.sides):
            borders[left].append((member, right))
            borders[right].append((member, left))
        known = [space < self.outer for space in range(self.count)]
        waiting = list(range(self.outer, self.count))
        fixes: list[Fix] = []
        stalled: list[int] = []
        while len(fixes) < self.count - self.outer:
            must_substitute = not waiting
            space = heapq.heappop(waiting or stalled)
            ready = [] if known[space] else [border for border in borders[space] if known[border[1]]]
            fix = self._best(space, ready)
            if fix is None and ready and not must_substitute:
                heapq.heappush(stalled, space)
            elif ready:
                fixes.append(fix or Fix(space, (ready[0][0],), (ready[0][1],), None))
                known[space] = True
                for _, other in borders[space]:
                    if not known[other]:
                        heapq.heappush(waiting, other)
        return fixes

    def _best(self, space: int, ready: list[tuple[int, int]]) -> Fix | None:
        """Two members that cut cleanly, and if possible meet at a joint."""
        best = None
        merit = PARALLEL
        for (first, a), (second, b) in combinations(ready, 2):
            sine = abs(_cross(self.directions[first], self.directions[second]))
            joint = next((joint for joint in self.ends[first] if joint in self.ends[second]), None)
            score = sine + JOINT_BONUS if joint is not None and sine > CLEAN_CUT else sine
            if score > merit:
                best = Fix(space, (first, second), (a, b), joint)
                merit = score
        return best

    def draw(self, outer: Sequence[Place], unknowns: Sequence[Place]) -> list[Place]:
        """Every space's point, from those of the outer spaces."""
        points = [*outer, *[0j] * (self.count - self.outer)]
        assumed = iter(unknowns)
        for space, members, across, _ in self.fixes:
            start = points[across[0]]
            along = self.directions[members[0]]
            if len(members) == 1:
                points[space] = start + along * next(assumed)
            else:
                other = self.directions[members[1]]
                points[space] = start + along * (_cross(points[across[1]] - start, other) / _cross(along, other))
        return points

    def gaps(self, points: Sequence[Place]) -> list[Any]:
        """For each member that fixed no point, how far its two points are from being on one parallel to it."""
        return [_cross(self.directions[m], points[self.sides[m][1]] - points[self.sides[m][0]]) for m in self.checks]

    def forces(self, points: Sequence[complex]) -> list[float]:
        """Read clockwise round a member's first joint, a force that points along the member is a tension."""
        pairs = zip(self.directions, self.sides, strict=True)
        return [(along.conjugate() * (points[right] - points[left])).real for along, (left, right) in pairs]
