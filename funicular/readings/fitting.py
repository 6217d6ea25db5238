"""The search among a cable's possible shapes for the one that meets its given fact."""

import math
from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import NamedTuple

from msgspec import structs

from funicular.geometry import Point
from funicular.model.cable import CableSetup
from funicular.model.dimensions import FORCE, LENGTH
from funicular.model.errors import ProblemError
from funicular.model.given import Condition
from funicular.model.weight import VaryingWeight
from funicular.numerics.roots import OutOfReach, hunt, survey
from funicular.readings.shape import Family, Method, Shape

# Beyond these a cable is over 100,000 spans long, and its shape hangs on the last digits of its loads.
LEAST_PULL = 1e-6  # the horizontal force as a share of the loads
MOST_TURNS = 28.0  # weight × span / horizontal force

_PULLS = (1e12, 1e9, 1e6, 1e4, 1e3, 300, 100, 30, *(10 * 0.7**i for i in range(20)), 5e-3, 2e-3, 5e-4, 1e-4, 1e-5)


class Fit(NamedTuple):
    setup: CableSetup
    horizontal: float
    shape: Shape
    notes: tuple[str, ...] = ()


def fit(setup: CableSetup, method: Method, near: float | None = None) -> Fit:
    """The shape that meets the setup's condition. Of several, the one whose horizontal force is `near`, if given."""
    try:
        if setup.condition.fact == "end_slopes" and not setup.free_end:
            return _by_end_slopes(setup, method)
        family = method.family(setup)
        pulls = [setup.condition.value] if setup.condition.fact == "horizontal" else method.direct(setup, family)
        if pulls is None:
            family = lru_cache(maxsize=3)(family)
            pulls = _hunted(setup, family) if _monotonic(setup) else _surveyed(setup, family)
        pull = _chosen(pulls, setup.condition, near)
        if pull - setup.least_horizontal() < _slackest(setup) * (1 - 1e-9):
            raise OutOfReach
        return Fit(setup, pull, family(pull), _others(setup, family, pulls, pull) if near is None else ())
    except OutOfReach:
        cause = "asks for a cable too slack to solve accurately, over 100,000 times as steep as its chord"
        raise ProblemError(setup.condition.key, f"{cause}; ask for a tauter one, and check the units") from None


def _chosen(pulls: Sequence[float], condition: Condition, near: float | None) -> float:
    if near is not None:
        return min(pulls, key=lambda pull: abs(math.log(pull / near)))
    return min(pulls) if condition.deep else max(pulls)


def _others(setup: CableSetup, family: Family, pulls: Sequence[float], chosen: float) -> tuple[str, ...]:
    if len(pulls) == 1:
        return ("Only one shape fits, so the branch changes nothing.",) if setup.condition.deep else ()
    other, show = (max if setup.condition.deep else min)(pulls), setup.units.show
    sag = family(other).read((setup.left.x + setup.right.x) / 2).depth
    kind, branch = ("tauter", "taut") if other > chosen else ("deeper", "deep")
    found = f"H = {show(other, FORCE)} and a sag of {show(sag, LENGTH)}"
    return (f'A {kind} shape also fits, with {found}; add branch = "{branch}" to given to choose it.',)


def _by_end_slopes(setup: CableSetup, method: Method) -> Fit:
    """Send the cable out at the first slope, see where it arrives at the second, and put the support there."""
    aim = Point(setup.right.x, setup.left.y + setup.condition.at * setup.span)
    free = fit(structs.replace(setup, right=aim, free_end=True), method)
    arrival = Point(aim.x, aim.y - free.shape.read(aim.x).depth)
    held = structs.replace(setup, right=arrival)
    return Fit(held, free.horizontal, method.family(held)(free.horizontal), free.notes)


def _load(setup: CableSetup) -> float:
    """The size of the loads that the cable itself carries."""
    loading = setup.loading
    on_supports = math.hypot(loading.down[0], loading.right[0]) + math.hypot(loading.down[-1], loading.right[-1])
    return max(setup.sizes()[1] - on_supports, 1e-15 * on_supports)


def _slackest(setup: CableSetup) -> float:
    """The least horizontal force worth trying, in the part of the cable that has least."""
    floor = LEAST_PULL * _load(setup) * setup.span / setup.chord
    if setup.weight is None:
        return floor
    if not setup.loading.inclined:
        return max(floor, setup.weight.mean * setup.span / MOST_TURNS)
    loading = setup.loading
    weights = setup.weight.mean * (loading.x[1:] - loading.x[:-1])
    spare = setup.least_horizontal() + loading.right[0] - loading.right[:-1].cumsum()
    while (weights / (floor + spare.clip(0))).sum() > MOST_TURNS:
        floor *= 1.1
    return floor


def measure(shape: Shape, setup: CableSetup) -> float:
    """The shape's value of the given fact; for a length, what it has over the chord's."""
    return _MEASURES[setup.condition.fact](shape, setup)


def _slope(shape: Shape, x: float) -> float:
    reading = shape.read(x)
    return reading.vertical / reading.horizontal


_MEASURES: dict[str, Callable[[Shape, CableSetup], float]] = {
    "sag": lambda shape, setup: shape.read(setup.condition.at).depth,
    "slope": lambda shape, setup: _slope(shape, setup.condition.at),
    "end_slopes": lambda shape, setup: _slope(shape, setup.right.x),
    "lowest": lambda shape, setup: setup.left.y + shape.extremes().lowest_rise,
    "max_tension": lambda shape, _: shape.extremes().max_tension,
    "max_slope": lambda shape, _: shape.extremes().max_slope,
    "length": lambda shape, _: shape.slack(),
    "unstretched_length": lambda shape, _: shape.slack() - shape.stretch(),
    "spare": lambda shape, _: shape.slack() - shape.stretch(),
}


def _datum(setup: CableSetup) -> float:
    return setup.chord if setup.condition.fact.endswith("length") else 0.0


def _monotonic(setup: CableSetup) -> bool:
    """Whether the fact is known to grow steadily as the cable slackens, so that one shape at most has it."""
    if setup.condition.fact in ("max_tension", "slope") or isinstance(setup.weight, VaryingWeight):
        return False
    return setup.fixed_loads or setup.loading.downward


def _hunted(setup: CableSetup, family: Family) -> list[float]:
    condition, load, datum = setup.condition, _load(setup), _datum(setup)
    target = condition.value - datum
    taut = {
        "lowest": min(setup.left.y, setup.right.y),
        "max_slope": abs(setup.gradient),
        "end_slopes": setup.gradient,
    }.get(condition.fact, 0.0)
    if condition.fact in ("sag", "end_slopes") and target <= taut:
        raise condition.refusal(taut, math.inf, setup.units)

    # Each misfit is nearly straight against the logarithm of the pull, so that a few secant steps find its root.
    def misfit(level: float) -> float:
        shape = family(math.exp(level))
        if condition.fact in ("unstretched_length", "spare"):
            slack, stretch = shape.slack(), shape.stretch()
            return 2 * (slack - stretch - target) / (slack + abs(stretch) + abs(target))
        ratio = (measure(shape, setup) - taut) / (target - taut)
        return 2 * math.log((1 + ratio) / 2) if condition.fact == "lowest" else math.log(max(ratio, 1e-300))

    start, rate = load, -1.0
    if condition.fact in ("length", "unstretched_length", "spare") and target > 0:
        start, rate = load * (setup.span / setup.chord) ** 2 * math.sqrt(setup.chord / 24 / target), -2.0
    floor = _slackest(setup)
    start = max(start, floor * (5 if setup.weight else 1))
    bounds = (math.log(floor), math.log(load) + 140)
    level = hunt(misfit, math.log(start), rate, bounds, 0.5 if setup.weight else 3.0, 1e-12)
    if level is None:
        slackest = measure(family(floor), setup) + datum
        raise condition.refusal(min(taut + datum, slackest), max(taut + datum, slackest), setup.units)
    return [math.exp(level)]


def _surveyed(setup: CableSetup, family: Family) -> list[float]:
    condition, least, floor = setup.condition, setup.least_horizontal(), _slackest(setup)
    target, load = condition.value - _datum(setup), _load(setup)
    by_tension = condition.fact == "max_tension"
    # No tension is less than its horizontal component, so a greatest tension rules out every harder pull.
    top = 3 * max(target, load, floor) if by_tension else math.inf
    pulls = [pull * load for pull in _PULLS if floor * 1.05 < pull * load < top / 1.05]
    levels = [math.log(pull) for pull in ([top] if by_tension else []) + pulls + [floor]]
    one_dip = by_tension and setup.loading.downward and not isinstance(setup.weight, VaryingWeight)

    def misfit(level: float) -> float:
        return measure(family(least + math.exp(level)), setup) - target

    roots, (low, high) = survey(misfit, levels, one_dip)
    if not roots:
        raise condition.refusal(low + condition.value, math.inf if by_tension else high + condition.value, setup.units)
    return [least + math.exp(level) for level in roots]
