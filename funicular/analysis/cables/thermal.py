"""A cable's second state: the same unstretched length at another temperature."""

import math
from contextlib import suppress
from functools import cache

from msgspec import structs

from funicular.analysis.cables.fitting import HungCable, fit, measure, slackest_pull
from funicular.analysis.cables.placing import at_another_temperature
from funicular.analysis.cables.shape import Method
from funicular.model.errors import ProblemError
from funicular.model.given import Condition
from funicular.model.kinds.cable import MOST_THERMAL_STRAIN, CableSetup
from funicular.model.units.dimensions import TEMPERATURE
from funicular.numerics.roots import OutOfReach, secant_search, survey

SLACK_ERROR = 1e-11  # as a share of the slack and the stretch together
TAUT_SLACK = 1e-2  # as a share of the chord; a slacker cable is allowed no more error than this one
GROWTH_STRIDE = 0.5
ALREADY_MET = 1e-13  # as a share of the value asked for
_GROWTHS = math.log(1 - MOST_THERMAL_STRAIN), math.log(1 + MOST_THERMAL_STRAIN)
# How far from the first state to look, in the logarithm of the horizontal force.
_STRIDES = (0.0, 1e-3, 0.1, 0.25, 0.45, 0.7, 1.0, 1.4, 2.0, 3.0, 4.5, 7.0, 11.0, 17.0)


def second_state(first: HungCable, method: Method) -> HungCable | None:
    asked = first.setup.temperature
    if asked is None:
        return None
    spare = first.shape.slack() - first.shape.stretch()
    if first.setup.movables is not None:
        return at_another_temperature(first, asked, spare, method)
    return (
        _backwards(first, asked, spare, method)
        if isinstance(asked, Condition)
        else _forwards(first, asked, spare, method)
    )


def change_of(setup: CableSetup) -> float:
    return setup.warming / (setup.substance.expansion or 1.0)


def _forwards(first: HungCable, change: float, spare: float, method: Method) -> HungCable:
    setup = first.setup
    key = "temperature.change"
    expansion = setup.substance.expansion or 0.0
    taut = -spare / (setup.chord + spare)
    if not setup.substance.flexibility and expansion * change <= taut:
        limit = setup.units.show(taut / expansion, TEMPERATURE)
        cause = f"would shrink the cable to less than its chord, as it does at {limit}"
        raise ProblemError(key, f"{cause}; give a smaller change, or a material.modulus so that it can stretch")
    warmed = structs.replace(setup, warming=expansion * change, condition=Condition("spare", spare, key))
    try:
        return fit(warmed, method, near=first.horizontal)
    except ProblemError:
        raise ProblemError(key, "would slacken a part of the cable altogether; give a smaller change") from None


class _ThermalStates:
    """One cable at every temperature, by the logarithm of the horizontal force in its slackest part.

    The horizontal force orders these states whatever the loads. A greatest tension does not: two states may share it.
    """

    def __init__(self, first: HungCable, asked: Condition, spare: float, method: Method) -> None:
        self.setup = structs.replace(first.setup, condition=asked)
        self.spare = spare
        self.method = method
        self.least = first.setup.least_horizontal()
        self.floor = slackest_pull(first.setup)
        self.now = math.log(first.horizontal - self.least)
        slack = (first.shape.slack() + abs(first.shape.stretch())) / first.setup.chord
        self.error = SLACK_ERROR * min(slack, TAUT_SLACK)
        self.growths = {self.now: 0.0}  # log(1 + thermal strain) at each level tried, from which to start the next

    def __call__(self, level: float) -> HungCable:
        pull = self.least + math.exp(level)
        fits = {}

        def surplus(growth: float) -> float:
            warmed = structs.replace(self.setup, warming=math.expm1(growth))
            shape = self.method.family(warmed)(pull)
            fits[growth] = HungCable(warmed, pull, shape)
            return math.log1p((shape.slack() - shape.stretch() - self.spare) / (warmed.chord + self.spare))

        if math.exp(level) < self.floor:
            raise OutOfReach
        start = self.growths[min(self.growths, key=lambda tried: abs(tried - level))]
        growth = secant_search(surplus, start, -1.0, _GROWTHS, GROWTH_STRIDE, self.error)
        if growth is None:
            raise OutOfReach
        self.growths[level] = growth
        return fits[growth]


def _backwards(first: HungCable, asked: Condition, spare: float, method: Method) -> HungCable:
    """Set out from the first state toward the value asked for, and stop at the first state that has it."""
    states = _ThermalStates(first, asked, spare, method)

    @cache
    def misfit(level: float) -> float:
        return measure(states(level).shape, states.setup) - asked.value

    now = states.now
    met = [measure(first.shape, states.setup)]
    if abs(misfit(now)) <= ALREADY_MET * abs(asked.value):
        return states(now)
    toward = 1.0 if (misfit(now + _STRIDES[1]) - misfit(now)) * misfit(now) < 0 else -1.0
    for way in (toward, -toward):
        with suppress(OutOfReach):
            levels, extremes = survey(misfit, [now + way * stride for stride in _STRIDES], one_root=True)
            if levels:
                return states(levels[0])
            met += [asked.value + each for each in extremes]
    raise asked.at_no_temperature(min(met), max(met), first.setup.units)
