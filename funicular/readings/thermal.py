"""A cable's second state: the same unstretched length at another temperature."""

import math

from msgspec import structs

from funicular.model.cable import CableSetup
from funicular.model.dimensions import TEMPERATURE
from funicular.model.errors import ProblemError
from funicular.model.given import Condition
from funicular.numerics.roots import OutOfReach, hunt
from funicular.readings.fitting import Fit, fit
from funicular.readings.shape import Method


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
    setup, key = first.setup, "temperature.change"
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


def _backwards(first: Fit, asked: Condition, spare: float, method: Method) -> Fit:
    """Meet the condition at one strain after another, until the unstretched length is the cable's own."""
    setup, fits = first.setup, {}

    def surplus(strain: float) -> float:
        fits[strain] = found = fit(structs.replace(setup, warming=strain, condition=asked), method, first.horizontal)
        return math.log1p((found.shape.slack() - found.shape.stretch() - spare) / (setup.chord + spare))

    scale = (first.shape.slack() + abs(first.shape.stretch())) / setup.chord
    try:
        strain = hunt(surplus, 0.0, -1.0, (-0.5, 0.5), 0.5, 1e-11 * min(scale, 1e-2))
    except OutOfReach:
        strain = None
    if strain is None:
        raise ProblemError(asked.key, "needs a change that alters the cable's length by half or more; ask for less")
    return fits[strain]
