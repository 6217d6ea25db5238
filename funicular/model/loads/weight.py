"""A cable's own weight, by unstretched distance from its left end."""

from bisect import bisect_right
from collections.abc import Callable
from contextlib import suppress

import numpy as np
from msgspec import Struct

from funicular.model.errors import ProblemError
from funicular.model.loads.profile import Profile, trace
from funicular.numerics import Array
from funicular.numerics.quadrature import interval, running_sum

REACHES = (1.05, 1.1, 1.2, 1.35, 1.5, 2, 3, 5, 10)  # in chords: the stages by which a weight's table is extended


class EvenWeight(Struct, frozen=True):
    mean: float
    reach: float = float("inf")

    def up_to(self, distance: float) -> float:
        return self.mean * distance

    def along(self, distance: Array) -> tuple[Array, Array | float]:
        """The weight of the cable up to each distance, and its weight per length there."""
        return self.mean * distance, self.mean


class VaryingWeight(Struct, frozen=True):
    """A weight known as far as `reach`; a search that strays beyond finds the last value continued."""

    mean: float
    reach: float
    table: Array  # a row for each piece: its edge, the weight up to there, the intensity there, and its rate
    edges: list[float]

    def up_to(self, distance: float) -> float:
        edge, before, start, rate = self.table[max(bisect_right(self.edges, distance) - 1, 0)].tolist()
        return float(before + (distance - edge) * (start + rate * (distance - edge) / 2))

    def along(self, distance: Array) -> tuple[Array, Array | float]:
        rows = self.table[interval(np.append(self.table[:, 0], np.inf), distance)]
        edge, before, start, rate = np.moveaxis(rows, -1, 0)
        into = np.maximum(distance - edge, 0.0)
        return before + (distance - edge) * start + rate * into * into / 2, start + rate * into


SelfWeight = EvenWeight | VaryingWeight


def varying(function: Callable[[float], float], extra: float, chord: float, length: float | None) -> VaryingWeight:
    """Tabulate w(s) over the cable's length or, where that is yet to be found, as far out as it makes sense."""
    parts = [_traced(function, 0.0, length or chord)]
    if not length:
        with suppress(ProblemError):  # the function need make sense only as far as the cable goes
            for multiple in REACHES:
                parts.append(_traced(function, parts[-1].edges[-1], multiple * chord))
    edges = np.concatenate([*(part.edges[:-1] for part in parts), parts[-1].edges[-1:]])
    start = np.concatenate([part.start for part in parts]) + extra
    end = np.concatenate([part.end for part in parts]) + extra
    widths = np.diff(edges)
    before = running_sum((start + end) / 2 * widths)
    table = np.column_stack((edges, before, np.append(start, end[-1]), np.append((end - start) / widths, 0.0)))
    count = len(parts[0].start)
    return VaryingWeight(float(before[count] / edges[count]), float(edges[-1]), table, edges.tolist())


def _traced(function: Callable[[float], float], first: float, last: float) -> Profile:
    profile = trace(function, first, last, "weight")
    if (profile.start + profile.end).min() < 0:
        raise ProblemError("weight", "the function goes below 0; a weight cannot be negative")
    return profile
