"""The search among a cable's possible shapes for the one that meets its given fact."""

import math
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from msgspec import structs

from funicular.analysis.cables.aiming import Aiming
from funicular.analysis.cables.shape import Family, Method, Shape
from funicular.geometry import Point
from funicular.language.messages import Message, Number, Wording, advising, message
from funicular.model.errors import ProblemError
from funicular.model.given import Condition
from funicular.model.kinds.cable import CableSetup
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads.weight import VaryingWeight
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.numerics.roots import OutOfReach, secant_search, survey

# Beyond these a cable is over 100,000 spans long, and its shape hangs on the last digits of its loads.
LEAST_PULL = 1e-6  # the horizontal force as a share of the loads
MOST_TURNS = 28.0  # weight × span / horizontal force

# The search for a horizontal force goes by its logarithm, and so do these four.
HARDEST_PULL = 140  # above the loads
HEAVY_STRIDE = 0.5  # a cable with weight settles only from a shape near its own
WEIGHTLESS_STRIDE = 3.0
PULL_ERROR = 1e-12

SAFE_START = 5  # times the slackest pull
JUST_SOLVABLE = 1.01  # likewise
TAUT_START = 3  # times the given tension
FLOOR_STEP = 1.1  # the factor by which a pull is raised until the cable turns little enough
LEAST_SPACING = 1.05  # the least ratio of two neighbouring pulls in a survey
TEST_PULLS = (7.3, 2.0)  # times the loads: any two that are in no simple ratio
SAME_VALUE = 1e-12  # as a share of a fact's scale
MET_ERROR = 1e-7  # likewise
ROUNDING = 1e-15  # as a share of the loads on the supports
LEAST_RATIO = 1e-300  # stands in for a zero, which has no logarithm

DEEPEST_OFFERED = 5.0  # in chords: nobody means a second shape that sags more, though `branch` still finds it
# The pulls to survey, as multiples of the loads. They are closest where a fact may turn back.
_PULLS = (1e12, 1e9, 1e6, 1e4, 1e3, 300, 100, 30, *(10 * 0.7**i for i in range(20)), 5e-3, 2e-3, 5e-4, 1e-4, 1e-5)
_DIPS = (1e-6, 1e-3, 0.1, *(step / 2 for step in range(1, 17)))  # see `Aiming`; the last is 1 in 1,500 off the upright
_UNBOUNDED = ("sag", "lowest", "length", "unstretched_length")  # these go on growing as a cable slackens


class HungCable(NamedTuple):
    setup: CableSetup
    horizontal: float
    shape: Shape
    notes: tuple[Wording, ...] = ()

    def point_at(self, x: float) -> Point:
        return Point(x, self.setup.chord_at(x) - self.shape.read(x).depth)


def fit(setup: CableSetup, method: Method, near: float | None = None) -> HungCable:
    """The shape that meets the setup's condition. Of several, the one whose horizontal force is `near`, if given."""
    try:
        if setup.condition.fact == "end_slopes" and not setup.free_end:
            return _by_end_slopes(setup, method)
        if not isinstance(setup.weight, VaryingWeight) or setup.free_end or not setup.loading.downward:
            return _by_pull(setup, method, near)
        if setup.condition.fact in ("horizontal", "max_tension", "slope"):  # two shapes may have one of these
            with suppress(OutOfReach, ProblemError):
                return _by_pull(setup, method, near)
        return _by_first_slope(setup, method)
    except OutOfReach:
        raise setup.condition.too_slack(_slackest_value(setup, method), setup.units) from None


def _by_pull(setup: CableSetup, method: Method, near: float | None) -> HungCable:
    family = method.family(setup)
    pulls = [setup.condition.value] if setup.condition.fact == "horizontal" else method.direct(setup, family)
    if pulls is None:
        family = lru_cache(maxsize=3)(family)
        pulls = _by_secant_search(setup, family) if _monotonic(setup) else _surveyed(setup, family)
    pull = _chosen(pulls, setup.condition, near)
    if pull - setup.least_horizontal() < slackest_pull(setup) * (1 - NEGLIGIBLE):
        raise OutOfReach
    shape = family(pull)
    if isinstance(setup.weight, VaryingWeight):
        _require_met(shape, setup)
    return HungCable(setup, pull, shape, _others(setup, family, pulls, pull) if near is None else ())


def _by_first_slope(setup: CableSetup, method: Method) -> HungCable:
    """The tautest shape that fits, for a cable whose weight varies: its deep shapes share their pulls with others."""
    condition = setup.condition
    aiming = cache(Aiming(setup, method))
    met: dict[float, float] = {}

    def misfit(dip: float) -> float:
        met[dip] = measure(aiming(dip)[1], setup) + datum_of(setup) - condition.value
        return met[dip]

    dips, (low, high) = survey(misfit, _DIPS, one_root=True)
    if not dips:
        raise _unmet(setup, *(condition.value + each for each in (low, high, met[max(met)])))
    return HungCable(setup, *aiming(dips[0]))


def _require_met(shape: Shape, setup: CableSetup) -> None:
    """Under a varying weight the shapes may leap as the pull eases, and a search takes the leap for a root."""
    condition = setup.condition
    scale = {"max_tension": condition.value, "slope": 1.0, "max_slope": 1.0, "end_slopes": 1.0}
    allowed = MET_ERROR * max(scale.get(condition.fact, setup.chord + shape.slack()), abs(condition.value))
    if condition.fact != "horizontal" and abs(measure(shape, setup) + datum_of(setup) - condition.value) > allowed:
        raise OutOfReach


def _slackest_value(setup: CableSetup, method: Method) -> float | None:
    """The given fact's value for about the slackest shape that can be solved."""
    pull = setup.least_horizontal() + JUST_SOLVABLE * slackest_pull(setup)
    if setup.condition.fact == "horizontal":
        return pull if pull > setup.condition.value else None
    if not setup.fixed_loads:
        return None
    return measure(method.family(setup)(pull), setup) + datum_of(setup)


def _chosen(pulls: Sequence[float], condition: Condition, near: float | None) -> float:
    if near is not None:
        return min(pulls, key=lambda pull: abs(math.log(pull / near)))
    return min(pulls) if condition.deep else max(pulls)


def _others(setup: CableSetup, family: Family, pulls: Sequence[float], chosen: float) -> tuple[Wording, ...]:
    if len(pulls) == 1:
        return (message("Only one shape fits, so the branch changes nothing."),) if setup.condition.deep else ()
    other = (max if setup.condition.deep else min)(pulls)
    sag = family(other).read((setup.left.x + setup.right.x) / 2).depth
    if other < chosen and abs(sag) > DEEPEST_OFFERED * setup.chord:
        return ()
    return (
        other_shape(
            setup.units.show(other, FORCE), setup.units.show(sag, LENGTH), other > chosen, setup.condition.overturned
        ),
    )


def other_shape(pull: Number, sag: Number, tauter: bool, overturned: bool) -> Message:
    values = {"pull": pull, "sag": sag, "table": "given", "line": 'branch = "taut"' if tauter else 'branch = "deep"'}
    if overturned:
        return advising(
            message(
                "Another arch also fits, with $H$ = {pull} and a rise of {sag}; add {line} to {table} to choose it.",
                **values,
            ),
            message("Another arch also fits, with $H$ = {pull} and a rise of {sag}.", pull=pull, sag=sag),
        )
    if tauter:
        return advising(
            message(
                "A tauter shape also fits, with $H$ = {pull} and a sag of {sag}; add {line} to {table} to choose it.",
                **values,
            ),
            message("A tauter shape also fits, with $H$ = {pull} and a sag of {sag}.", pull=pull, sag=sag),
        )
    return advising(
        message(
            "A deeper shape also fits, with $H$ = {pull} and a sag of {sag}; add {line} to {table} to choose it.",
            **values,
        ),
        message("A deeper shape also fits, with $H$ = {pull} and a sag of {sag}.", pull=pull, sag=sag),
    )


def _by_end_slopes(setup: CableSetup, method: Method) -> HungCable:
    """Send the cable out at the first slope, see where it arrives at the second, and put the support there."""
    aim = Point(setup.right.x, setup.left.y + setup.condition.at * setup.span)
    free = fit(structs.replace(setup, right=aim, free_end=True), method)
    arrival = Point(aim.x, aim.y - free.shape.read(aim.x).depth)
    held = structs.replace(setup, right=arrival)
    return HungCable(held, free.horizontal, method.family(held)(free.horizontal), free.notes)


def carried_load(setup: CableSetup) -> float:
    """The size of the loads that the cable itself carries."""
    loading = setup.loading
    on_supports = math.hypot(loading.down[0], loading.right[0]) + math.hypot(loading.down[-1], loading.right[-1])
    return max(setup.sizes()[1] - on_supports, ROUNDING * on_supports)


def slackest_pull(setup: CableSetup) -> float:
    """The least horizontal force worth trying, in the part of the cable that has least."""
    floor = LEAST_PULL * carried_load(setup) * setup.span / setup.chord
    if setup.weight is None:
        return floor
    if not setup.loading.inclined:
        return max(floor, setup.weight.mean * setup.span / MOST_TURNS)
    loading = setup.loading
    weights = setup.weight.mean * (loading.x[1:] - loading.x[:-1])
    spare = setup.least_horizontal() + loading.right[0] - loading.right[:-1].cumsum()
    while (weights / (floor + spare.clip(0))).sum() > MOST_TURNS:
        floor *= FLOOR_STEP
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
    "horizontal": lambda shape, setup: shape.read(setup.left.x).horizontal,
    "lowest": lambda shape, setup: setup.left.y + shape.extremes().lowest_rise,
    "max_tension": lambda shape, _: shape.extremes().max_tension,
    "max_slope": lambda shape, _: shape.extremes().max_slope,
    "length": lambda shape, _: shape.slack(),
    "unstretched_length": lambda shape, _: shape.slack() - shape.stretch(),
    "warming": lambda _, setup: setup.warming,
    "spare": lambda shape, _: shape.slack() - shape.stretch(),
}


def datum_of(setup: CableSetup) -> float:
    return setup.chord if setup.condition.is_length else 0.0


def _monotonic(setup: CableSetup) -> bool:
    """Whether the fact is known to grow steadily as the cable slackens, so that one shape at most has it."""
    if setup.condition.fact in ("max_tension", "slope") or isinstance(setup.weight, VaryingWeight):
        return False
    return setup.fixed_loads or setup.loading.downward


def _by_secant_search(setup: CableSetup, family: Family) -> list[float]:
    condition = setup.condition
    load = carried_load(setup)
    datum = datum_of(setup)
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
            slack = shape.slack()
            stretch = shape.stretch()
            return 2 * (slack - stretch - target) / (slack + abs(stretch) + abs(target))
        ratio = (measure(shape, setup) - taut) / (target - taut)
        return 2 * math.log((1 + ratio) / 2) if condition.fact == "lowest" else math.log(max(ratio, LEAST_RATIO))

    start = load
    rate = -1.0
    if condition.fact in ("length", "unstretched_length", "spare") and target > 0:
        # A shallow parabola's length exceeds its span by load² × span / 24H².
        start = load * (setup.span / setup.chord) ** 2 * math.sqrt(setup.chord / 24 / target)
        rate = -2.0
    floor = slackest_pull(setup)
    start = max(start, floor * (SAFE_START if setup.weight else 1))
    bounds = (math.log(floor), math.log(load) + HARDEST_PULL)
    stride = HEAVY_STRIDE if setup.weight else WEIGHTLESS_STRIDE
    level = secant_search(misfit, math.log(start), rate, bounds, stride, PULL_ERROR)
    if level is None:
        slackest = measure(family(floor), setup) + datum
        if condition.fact == "lowest" and slackest >= taut - NEGLIGIBLE * setup.chord:
            raise condition.refusal(taut, taut, setup.units)
        raise condition.too_slack(slackest, setup.units)
    return [math.exp(level)]


def _surveyed(setup: CableSetup, family: Family) -> list[float]:
    condition = setup.condition
    least = setup.least_horizontal()
    target = setup.condition.value - datum_of(setup)
    varying = isinstance(setup.weight, VaryingWeight)
    met = {}

    def misfit(level: float) -> float:
        met[level] = measure(family(least + math.exp(level)), setup) - target
        return met[level]

    _require_varying(setup, family)
    one_dip = condition.fact == "max_tension" and setup.loading.downward and not varying
    # Slack shapes under a varying weight are slow to find, and mean nothing beyond the cable's given length.
    steady = datum_of(setup) > 0 or (setup.loading.downward and condition.fact not in ("max_tension", "slope"))
    roots, (low, high) = survey(misfit, _levels(setup), one_dip, one_root=varying and steady)
    if not roots:
        raise _unmet(setup, *(condition.value + each for each in (low, high, met[min(met)])))
    return [least + math.exp(level) for level in roots]


def _levels(setup: CableSetup) -> list[float]:
    """The logarithms of the pulls to survey, from taut to slack."""
    floor = slackest_pull(setup)
    load = carried_load(setup)
    # No tension is less than its horizontal component, so a greatest tension rules out every harder pull.
    tops = [TAUT_START * max(setup.condition.value, load, floor)] if setup.condition.fact == "max_tension" else []
    pulls = [
        pull * load
        for pull in _PULLS
        if floor * LEAST_SPACING < pull * load < min(tops, default=math.inf) / LEAST_SPACING
    ]
    return [math.log(pull) for pull in (*tops, *pulls, floor)]


def _require_varying(setup: CableSetup, family: Family) -> None:
    """By symmetry a sag or a slope may be the same for every shape, and then rounding alone would pick one."""
    condition = setup.condition
    if condition.fact in ("sag", "slope", "end_slopes"):
        pull = max(carried_load(setup), SAFE_START * slackest_pull(setup))
        first, second = (measure(family(setup.least_horizontal() + times * pull), setup) for times in TEST_PULLS)
        if abs(first - second) <= SAME_VALUE * (setup.chord if condition.fact == "sag" else 1 + abs(first)):
            raise condition.refusal(first, first, setup.units)


def _unmet(setup: CableSetup, low: float, high: float, slackest: float) -> ProblemError:
    """Why no surveyed shape fits, from the range of their values and the value of the slackest."""
    condition = setup.condition
    if condition.fact == "lowest" and high - low <= NEGLIGIBLE * setup.chord:
        return condition.refusal(low, low, setup.units)
    if condition.fact in _UNBOUNDED and slackest == (low if condition.value < low else high):
        return condition.too_slack(slackest, setup.units)
    return condition.refusal(low, math.inf if condition.fact in ("max_tension", "horizontal") else high, setup.units)
