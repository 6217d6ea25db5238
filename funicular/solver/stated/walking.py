"""Following a cable from its left end, with nothing but its force there and the loads that it meets."""

import math
from bisect import bisect_right
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from funicular.numerics import Array
from funicular.solver.stated.loads import Knots, Table

STEP_ERROR = 1e-8  # as a share of the step
SHORTEST_STEP = 1e-7  # as a share of the run between two knots
ORDER = 4  # of the Runge–Kutta rule
RICHARDSON = 2**ORDER - 1  # two half steps differ from the whole one by so many times their own error
SAFETY = 0.8  # the share that is taken of the step that the error seems to allow
LEAST_FACTOR = 0.2  # between one step and the next
MOST_FACTOR = 4.0

Growth = tuple[float, float, float]  # of the unstretched length, the height and the length
Rates = Callable[[float, float], Growth]


class Rope(NamedTuple):
    """What a cable is made of."""

    weight: float = 0.0  # per unit of unstretched length
    varying: Callable[[float], float] | None = None  # any further weight up to an unstretched distance
    flexibility: float = 0.0  # 1 / EA
    thermal_strain: float = 0.0

    def weight_up_to(self, distance: float) -> float:
        return self.weight * distance + (self.varying(distance) if self.varying else 0.0)


def running_total(table: Table) -> Callable[[float], float]:
    """The area under a table from its start; beyond its end, the last value goes on."""
    stations, values = table
    runs = np.diff(stations)
    areas = np.append(0.0, ((values[1:] + values[:-1]) / 2 * runs).cumsum())
    rows: list[list[float]] = np.column_stack(
        (stations, areas, values, np.append(np.diff(values) / runs, 0.0))
    ).tolist()
    starts = stations.tolist()

    def total(distance: float) -> float:
        start, area, value, rate = rows[max(bisect_right(starts, distance) - 1, 0)]
        return area + (distance - start) * (value + rate * (distance - start) / 2)

    return total


class Walk(NamedTuple):
    """A cable followed from one support to the other, to check it.

    For each run between two knots: the tension's components, pulling to the right, and what the cable gains.
    """

    horizontal: Array
    leaving: Array  # the vertical component at the run's start
    arriving: Array
    unstretched: Array
    rises: Array
    lengths: Array


def walk(knots: Knots, rope: Rope, horizontal: float, vertical: float) -> Walk:
    """From the tension's components at the left end. Loads on the supports do not reach the cable."""
    pulls = horizontal + knots.fx.item(0) - knots.fx[:-1].cumsum()
    if rope.weight or rope.varying or knots.start.any() or knots.end.any():
        return _curve(knots, rope, pulls, vertical)
    lifts = vertical - np.concatenate(((0.0,), knots.fy[1:-1].cumsum()))
    tensions = np.hypot(pulls, lifts)
    lengths = knots.runs * tensions / pulls
    unstretched = lengths / (1 + rope.thermal_strain + rope.flexibility * tensions)
    return Walk(pulls, lifts, lifts, unstretched, knots.runs * lifts / pulls, lengths)


def _curve(knots: Knots, rope: Rope, pulls: Array, vertical: float) -> Walk:
    rows = []
    distance = 0.0
    catenary = rope.weight and not rope.varying and not rope.flexibility
    columns = (knots.runs, pulls, knots.start, knots.end, knots.fy[1:])
    for run, pull, start, end, next_load in zip(*(each.tolist() for each in columns), strict=True):
        before = rope.weight_up_to(distance)
        if catenary and not start and not end:
            growth = _catenary(rope, run, pull, vertical)
        else:
            growth = _runge_kutta(_rates(rope, pull, vertical - before, start, (end - start) / run), run, distance)
        distance += growth[0]
        arriving = vertical + (start + end) * run / 2 + rope.weight_up_to(distance) - before
        rows.append((pull, vertical, arriving, *growth))
        vertical = arriving - next_load
    return Walk(*np.array(rows).T)


def _catenary(rope: Rope, run: float, pull: float, vertical: float) -> Growth:
    parameter = pull * (1 + rope.thermal_strain) / rope.weight
    half = run / parameter / 2
    middle = math.asinh(vertical / pull) + half
    length = 2 * parameter * math.sinh(half) * math.cosh(middle)
    return length / (1 + rope.thermal_strain), length * math.tanh(middle), length


def _rates(rope: Rope, pull: float, lift: float, intensity: float, gradient: float) -> Rates:
    def rates(x: float, distance: float) -> Growth:
        slope = (lift + x * (intensity + gradient * x / 2) + rope.weight_up_to(distance)) / pull
        secant = math.hypot(1.0, slope)
        return secant / (1 + rope.thermal_strain + rope.flexibility * pull * secant), slope, secant

    return rates


def _runge_kutta(rates: Rates, run: float, distance: float) -> Growth:
    """The classical rule, with each step taken whole and in halves to learn its error."""
    x = along = rise = length = 0.0
    step = run
    while x < run:
        step = min(step, run - x)
        whole = _step(rates, x, distance + along, step)
        first = _step(rates, x, distance + along, step / 2)
        second = _step(rates, x + step / 2, distance + along + first[0], step / 2)
        errors = [(a + b - both) / RICHARDSON for a, b, both in zip(first, second, whole, strict=True)]
        if not math.isfinite(errors[2]):
            raise OverflowError
        error = max(abs(errors[2]) / whole[2], abs(errors[1]) / (abs(first[1]) + abs(second[1]) or 1.0))
        if error <= STEP_ERROR or step <= SHORTEST_STEP * run:
            x = run if step == run - x else x + step
            along += first[0] + second[0] + errors[0]
            rise += first[1] + second[1] + errors[1]
            length += first[2] + second[2] + errors[2]
        step *= (
            min(max(SAFETY * (STEP_ERROR / error) ** (1 / ORDER), LEAST_FACTOR), MOST_FACTOR) if error else MOST_FACTOR
        )
        step = max(step, SHORTEST_STEP * run)
    return along, rise, length


def _step(rates: Rates, x: float, distance: float, step: float) -> Growth:
    a = rates(x, distance)
    b = rates(x + step / 2, distance + step / 2 * a[0])
    c = rates(x + step / 2, distance + step / 2 * b[0])
    d = rates(x + step, distance + step * c[0])
    return (
        step * (a[0] + 2 * b[0] + 2 * c[0] + d[0]) / 6,
        step * (a[1] + 2 * b[1] + 2 * c[1] + d[1]) / 6,
        step * (a[2] + 2 * b[2] + 2 * c[2] + d[2]) / 6,
    )
