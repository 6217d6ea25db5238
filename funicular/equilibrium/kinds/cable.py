"""A cable by algebra."""

import math
from functools import partial

import numpy as np

from funicular.analysis.cables.hanging import solve_cable
from funicular.analysis.cables.shape import Family, Method, Reading
from funicular.equilibrium.heavy import Equations
from funicular.equilibrium.lines import polygons_on_lines
from funicular.equilibrium.sums import Sums
from funicular.equilibrium.weightless import Weightless
from funicular.model.given import CLEAR_OF_LEAST, LEAST_DEEP_PULL, LEAST_EFFECT
from funicular.model.kinds.cable import CableResult, CableSetup
from funicular.model.piers import PierForces, PierSetup
from funicular.model.results import Reaction

SAME_SLOPE = 1e-12  # as a share of the chord's


def solve(setup: CableSetup) -> CableResult:
    return solve_cable(setup, ALGEBRA).result


def _family(setup: CableSetup) -> Family:
    if setup.weight is not None:
        return Equations(setup, setup.weight)
    return partial(Weightless, setup, Sums(setup.loading, ends=False))


def _formula(setup: CableSetup, family: Family) -> list[float] | None:
    """Under fixed vertical loads the cable's depth and tilt are the simple beam's moment and shear, over H."""
    condition = setup.condition
    gradient = setup.gradient
    if isinstance(family, Equations):
        return family.by_length()
    if not setup.fixed_loads or condition.fact in ("lowest", "length", "unstretched_length", "spare"):
        return None
    beam = family(1.0)
    assert isinstance(beam, Weightless)
    if condition.fact == "sag":
        return [_ratio(setup, beam.read(condition.at).depth, 0.0, setup.loading.size * setup.span)]
    if condition.fact in ("slope", "end_slopes"):
        shear = beam.read(setup.right.x if setup.free_end else condition.at).vertical - gradient
        return [_ratio(setup, shear, gradient, setup.loading.size)]
    shears = np.append(beam.shear, beam.shear + (setup.loading.start + setup.loading.end) * beam.run / 2)
    least = float(shears.min())
    most = float(shears.max())
    if condition.fact == "max_slope":
        return [max(most / (condition.value - gradient), -least / (condition.value + gradient))]
    return _by_tension(setup, least, most)


def _ratio(setup: CableSetup, effect: float, taut: float, scale: float) -> float:
    """H from a fact that is `taut` + `effect` / H."""
    condition = setup.condition
    if abs(effect) <= LEAST_EFFECT * scale:
        raise condition.refusal(taut, taut, setup.units)
    if (condition.value - taut) * effect <= 0 or abs(condition.value - taut) <= SAME_SLOPE * abs(taut):
        raise condition.refusal(*((taut, math.inf) if effect > 0 else (-math.inf, taut)), setup.units)
    return effect / (condition.value - taut)


def _by_tension(setup: CableSetup, least: float, most: float) -> list[float]:
    """H² + (gradient × H + shear)² ≤ T² holds between two roots, and must hold for both extreme shears."""
    gradient = setup.gradient
    tension = setup.condition.value
    square = 1 + gradient**2

    def greatest(pull: float) -> float:
        return max(math.hypot(pull, gradient * pull + shear) for shear in (least, most))

    turning = [-gradient * shear / square for shear in (least, most)]
    equal = [-(least + most) / 2 / gradient] if gradient else []
    weakest = min(greatest(max(pull, 0.0)) for pull in (0.0, *turning, *equal))
    if tension <= weakest * CLEAR_OF_LEAST:
        raise setup.condition.refusal(weakest, math.inf, setup.units)
    reaches = [math.sqrt(max(square * tension**2 - shear**2, 0.0)) / square for shear in (least, most)]
    deep = max(middle - reach for middle, reach in zip(turning, reaches, strict=True))
    taut = min(middle + reach for middle, reach in zip(turning, reaches, strict=True))
    return [taut, deep] if deep > LEAST_DEEP_PULL * setup.loading.size else [taut]


def _pier(pier: PierSetup, cable: Reading, reaction: Reaction) -> PierForces:
    angle = math.radians(pier.backstay)
    if pier.hinged:  # the forces square to the mast balance, and those along it are its load
        lean = math.radians(pier.lean)
        stay = -(reaction.fx * math.cos(lean) + reaction.fy * math.sin(lean)) / math.cos(angle - lean)
        axial = reaction.fx * math.sin(lean) - reaction.fy * math.cos(lean) - stay * math.sin(angle - lean)
        return PierForces(stay, -axial * math.sin(lean), -axial * math.cos(lean), None, axial)
    tension = math.hypot(cable.horizontal, cable.vertical) if pier.pulley else cable.horizontal / math.cos(angle)
    pull = -reaction.fx - (tension * math.cos(angle) if pier.pulley else cable.horizontal)
    moment = None if pier.height is None else pull * pier.height
    return PierForces(tension, pull, reaction.fy + tension * math.sin(angle), moment)


ALGEBRA = Method(_family, _formula, _pier, polygons_on_lines)
