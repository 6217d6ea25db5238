"""Supports and loads, read from a problem's own keys."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from funicular.model.limits import SAME_PLACE
from funicular.model.loads import Load
from funicular.model.problem import Spanning
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, FORCE, INTENSITY, LENGTH, STRESS
from funicular.numerics import Array, Indices

Pair = tuple[float, float]
Table = tuple[Array, Array]  # stations, and the intensity at each

FIRST_SAMPLES = 1025
MOST_HALVINGS = 24
FOLLOWED = 1e-9  # the most of a function's whole load that one interval of its table may misplace
_PLAIN = (int, float)


def point(typed: Sequence[object], units: Units) -> Pair:
    return units.read(typed[0], LENGTH, ""), units.read(typed[1], LENGTH, "")


def supports(problem: Spanning, units: Units) -> tuple[Pair, Pair]:
    if problem.supports is None:
        return (0.0, 0.0), (units.read(problem.span, LENGTH, ""), 0.0)
    return point(problem.supports[0], units), point(problem.supports[1], units)


def push(load: Load, units: Units) -> Pair:
    """A point load's fx and fy."""
    if load.force is None:
        return units.read(load.right or 0, FORCE, ""), -units.read(load.down or 0, FORCE, "")
    size = units.read(load.force, FORCE, "")
    angle = math.radians(units.read(load.angle, ANGLE, "") % 360)
    return size * math.cos(angle), size * math.sin(angle)


def tabulated(function: Callable[[float], float], first: float, last: float) -> Table:
    """A function as a table, with more stations wherever a straight line between two misses it."""
    # A hair inside the ends, where a function such as 1 / x may have no value.
    x = first + (last - first) * np.linspace(0, 1, FIRST_SAMPLES).clip(SAME_PLACE, 1 - SAME_PLACE)
    values = np.array([float(function(at)) for at in x.tolist()])
    allowed = FOLLOWED * float(np.abs(values).mean()) * (last - first)
    rough = np.arange(len(x) - 1)
    for _ in range(MOST_HALVINGS):
        middles = (x[rough] + x[rough + 1]) / 2
        found = np.array([float(function(at)) for at in middles.tolist()])
        missed = np.abs(found - (values[rough] + values[rough + 1]) / 2) * (x[rough + 1] - x[rough]) > allowed
        x = np.insert(x, rough + 1, middles)
        values = np.insert(values, rough + 1, found)
        halves = (rough + np.arange(len(rough)))[missed]
        rough = np.column_stack((halves, halves + 1)).ravel()
        if not len(rough):
            break
    x[[0, -1]] = first, last
    return x, values


class StatedLoads:
    """The point loads as rows of x, fx and fy, and each distributed load as a table. `width` collects a pressure."""

    def __init__(self, loads: Sequence[Load], units: Units, first: float, last: float, width: float = 0.0) -> None:
        self.first = first
        self.last = last
        self.tables: list[Table] = []
        self.has_function = False
        rows: list[Any] = []
        for load in loads:
            if load.w is not None or load.pressure is not None:
                self.tables.append(self._table(load, units, width))
            elif load.right is None and type(load.x) in _PLAIN and type(load.down) in _PLAIN:
                rows += (load.x, 0.0, -load.down)  # type: ignore[operator]
            else:
                rows += (units.read(load.x, LENGTH, ""), *push(load, units))
        self.points: Array = np.array(rows, dtype=float).reshape(-1, 3)

    def _table(self, load: Load, units: Units, width: float) -> Table:
        stations = load.x if isinstance(load.x, tuple) else (self.first, self.last)
        x = np.array([units.read(each, LENGTH, "") for each in stations])
        if callable(load.w):
            self.has_function = True
            return tabulated(load.w, x.item(0), x.item(-1))
        typed = load.w if load.pressure is None else load.pressure
        dimension = INTENSITY if load.pressure is None else STRESS
        times = 1.0 if load.pressure is None else width
        values = typed if isinstance(typed, tuple) else (typed,) * len(x)
        return x, times * np.array([units.read(each, dimension, "") for each in values])


class Knots:
    """The places where a load changes or a result is looked at, with the loads on them and between them."""

    def __init__(self, loads: StatedLoads, places: Sequence[float] | Array) -> None:
        ends = (loads.first, loads.last)
        every = np.concatenate((ends, places, loads.points[:, 0], *(x for x, _ in loads.tables)))
        every.sort()
        apart = every[1:] - every[:-1] > SAME_PLACE * (loads.last - loads.first)
        self.x: Array = every[np.concatenate(((True,), apart))]
        self.runs: Array = self.x[1:] - self.x[:-1]
        self._halfway = self.x[:-1] + self.runs / 2
        self.loaded = self.nearest(loads.points[:, 0])
        self.fx: Array = np.bincount(self.loaded, loads.points[:, 1], len(self.x)).astype(float)
        self.fy: Array = np.bincount(self.loaded, loads.points[:, 2], len(self.x)).astype(float)
        self.start, self.end = self._intensities(loads.tables)

    def nearest(self, x: Array) -> Indices:
        return self._halfway.searchsorted(x)

    def at(self, x: float) -> int:
        return int(self._halfway.searchsorted(x))

    def _intensities(self, tables: Sequence[Table]) -> tuple[Array, Array]:
        """The downward load at the start and the end of each run."""
        if not tables:
            nothing = np.zeros(len(self.runs))
            return nothing, nothing
        start, end, even_steps = np.zeros((3, len(self.x)))
        for stations, values in tables:
            knots = self.nearest(stations)
            first = knots.item(0)
            last = knots.item(-1)
            if values.min() == values.max():  # there may be thousands, each of them long
                even_steps[first] += values[0]
                even_steps[last] -= values[0]
                continue
            runs = np.arange(first, last)
            piece = knots.searchsorted(runs, "right") - 1
            origin = self.x[knots[piece]]
            rate = (values[piece + 1] - values[piece]) / (self.x[knots[piece + 1]] - origin)
            start[runs] += values[piece] + rate * (self.x[runs] - origin)
            end[runs] += values[piece] + rate * (self.x[runs + 1] - origin)
        even = even_steps.cumsum()
        return (start + even)[:-1], (end + even)[:-1]

    @property
    def size(self) -> float:
        """All the loads added up, whatever their direction."""
        return float(np.hypot(self.fx, self.fy).sum() + (np.abs(self.start) + np.abs(self.end)) @ self.runs / 2)
