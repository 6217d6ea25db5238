"""A frame's rigid member: the line of its stations, and the loads that lie along it."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from funicular.geometry import Point, Vector
from funicular.model import limits
from funicular.model.bodies import NO_FORCE, Action


class Spread(NamedTuple):
    """A distributed load on a straight piece: a force per unit of length, from its `first` value to its `last`."""

    start: float  # distances along the member
    end: float
    first: Vector
    last: Vector
    stated: tuple[float, float]  # the two intensities as they were typed
    projected: bool  # whether they were per unit of horizontal length
    name: str = ""  # of its resultant
    symbol: str = "w"
    backward: bool = False  # whether it was stated from its end to its start

    def at(self, distance: float) -> Vector:
        return self.first + (self.last - self.first) * ((distance - self.start) / (self.end - self.start))


class RigidMember(NamedTuple):
    joints: tuple[int, ...]
    points: tuple[Point, ...]
    loads: tuple[tuple[float, Action], ...] = ()  # each with its distance along the member
    spreads: tuple[Spread, ...] = ()

    @property
    def distances(self) -> list[float]:
        """Of its joints."""
        return list(accumulate((a.distance(b) for a, b in pairwise(self.points)), initial=0.0))

    def place(self, distance: float, after: bool = False) -> tuple[Point, Vector]:
        """The point so far along, and the member's direction just before it or just `after`."""
        edges = self.distances
        near = limits.SAME_PLACE * edges[-1] * (1 if after else -1)
        piece = sum(edge <= distance + near for edge in edges[1:-1])
        way = (self.points[piece + 1] - self.points[piece]).unit()
        return self.points[piece] + way * (distance - edges[piece]), way

    def actions(self) -> Iterator[Action]:
        """Each distributed load by its resultant, or by two triangles where it changes sign."""
        yield from (action for _, action in self.loads)
        for spread in self.spreads:
            length = spread.end - spread.start
            shares: Sequence[tuple[float, Vector]] = ((1 / 3, spread.first), (2 / 3, spread.last))
            if spread.first.dot(spread.last) >= 0:
                share = (1 + spread.last.length / (spread.first + spread.last).length) / 3
                shares = ((share, spread.first + spread.last),)
            for share, force in shares:
                if force != NO_FORCE:
                    yield Action(self.place(spread.start + share * length)[0], force * (length / 2), name=spread.name)

    def slices(self, spread: Spread, count: int) -> list[Action]:
        """The resultants of a distributed load's equal parts."""
        edges = (spread.start + (spread.end - spread.start) * step / count for step in range(count + 1))
        parts = [spread._replace(start=a, end=b, first=spread.at(a), last=spread.at(b)) for a, b in pairwise(edges)]
        return list(self._replace(loads=(), spreads=tuple(parts)).actions())
