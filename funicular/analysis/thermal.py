"""A cable's second state: the same unstretched length at another temperature."""

import math
from contextlib import suppress
from functools import cache

from msgspec import structs

from funicular.analysis.fitting import Fit, fit, measure, slackest_pull
from funicular.analysis.shape import Method
from funicular.model.errors import ProblemError
from funicular.model.given import Condition
from funicular.model.kinds.cable import CableSetup
from funicular.model.units.dimensions import TEMPERATURE
from funicular.numerics.roots import OutOfReach, hunt, survey

_GROWTHS = math.log(0.5), math.log(1.5)  # no temperature changes a cable's length by half
_STRIDES = (0.0, 1e-3, 0.1, 0.25, 0.45, 0.7, 1.0, 1.4, 2.0, 3.0, 4.5, 7.0, 11.0, 17.0)


def second_state(first: Fit, method: Method) -> Fit | None:
    asked = first.setup.temperature
    if asked is None:
        return None
    spare = first.shape.slack() - first.shape.stretch()
    return (
        _backwards(first, asked, spare, method)
        if isinstance(asked, Condition)
        else _forwards(first, asked, spare, method)
    )


def change_of(setup: CableSetup) -> float:
    return setup.warming / (setup.substance.expansion or 1.0)


def _forwards(first: Fit, change: float, spare: float, method: Method) -> Fit:
    setup = first.setup
    key = "temperature.change"
    expansion = setup.substance.expansion or 0.0
    taut = -spare / (setup.chord + spare)
    if not setup.substance.give and expansion * change <= taut:
        limit = setup.units.show(taut / expansion, TEMPERATURE)
        cause = f"would shrink the cable to less than its chord, as it does at {limit}"
        raise ProblemError(key, f"{cause}; give a smaller change, or a material.modulus so that it can stretch")
    warmed = structs.replace(setup, warming=expansion * change, condition=Condition("spare", spare, key))
    try:
        return fit(warmed, method, near=first.horizontal)
    except ProblemError:
        raise ProblemError(key, "would slacken a part of the cable altogether; give a smaller change") from None


class _Seasons:
    """One cable at every temperature, by the logarithm of the horizontal force in its slackest part.

    The horizontal force orders these states whatever the loads. A greatest tension does not: two states may share it.
    """

    def __init__(self, first: Fit, asked: Condition, spare: float, method: Method) -> None:
        self.setup = structs.replace(first.setup, condition=asked)
        self.spare = spare
        self.method = method
        self.least = first.setup.least_horizontal()
        self.floor = slackest_pull(first.setup)
        self.now = math.log(first.horizontal - self.least)
        self.close = 1e-11 * min((first.shape.slack() + abs(first.shape.stretch())) / first.setup.chord, 1e-2)
        self.growths = {self.now: 0.0}  # log(1 + thermal strain) at each level tried, from which to start the next

    def __call__(self, level: float) -> Fit:
        pull = self.least + math.exp(level)
        fits = {}

        def surplus(growth: float) -> float:
            warmed = structs.replace(self.setup, warming=math.expm1(growth))
            fits[growth] = Fit(warmed, pull, shape := self.method.family(warmed)(pull))
            return math.log1p((shape.slack() - shape.stretch() - self.spare) / (warmed.chord + self.spare))

        start = self.growths[min(self.growths, key=lambda tried: abs(tried - level))]
        growth = hunt(surplus, start, -1.0, _GROWTHS, 0.5, self.close) if math.exp(level) >= self.floor else None
        if growth is None:
            raise OutOfReach
        self.growths[level] = growth
        return fits[growth]


def _backwards(first: Fit, asked: Condition, spare: float, method: Method) -> Fit:
    """Set out from the first state toward the value asked for, and stop at the first state that has it."""
    seasons = _Seasons(first, asked, spare, method)

    @cache
    def misfit(level: float) -> float:
        return measure(seasons(level).shape, seasons.setup) - asked.value

    now = seasons.now
    met = [measure(first.shape, seasons.setup)]
    if abs(misfit(now)) <= 1e-13 * abs(asked.value):
        return seasons(now)
    toward = 1.0 if (misfit(now + _STRIDES[1]) - misfit(now)) * misfit(now) < 0 else -1.0
    for way in (toward, -toward):
        with suppress(OutOfReach):
            levels, extremes = survey(misfit, [now + way * stride for stride in _STRIDES], one_root=True)
            if levels:
                return seasons(levels[0])
            met += [asked.value + each for each in extremes]
    raise asked.out_of_season(min(met), max(met), first.setup.units)
