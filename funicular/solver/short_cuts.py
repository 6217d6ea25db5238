"""What textbooks print beside a cable's exact answer: its equation, and the approximations that students are taught."""

import math

from msgspec import structs

from funicular.language.text import figure
from funicular.model.given import Condition
from funicular.model.kinds.cable import CableResult, CableSetup, HangingResult, ShortCuts
from funicular.model.loads.weight import EvenWeight
from funicular.model.problem import Setup
from funicular.model.results import Result

DEEPEST_SAG = 0.5  # of the chord; the series for a parabola's length is then a seventh out
WORST_THERMAL = 1.0  # error, as a share of the exact answer


def with_short_cuts(setup: Setup, result: Result) -> Result:
    """The result with `equation` and `approximate`, if it is of a plain parabola or catenary."""
    cable = getattr(setup, "cable", setup)
    if not isinstance(cable, CableSetup) or not isinstance(result, HangingResult) or cable.straight:
        return result
    loading = cable.loading
    weight = cable.weight
    parabola = weight is None and loading.uniform is not None
    catenary = isinstance(weight, EvenWeight) and not loading.spread and not loading.pointed[1:-1].any()
    if not parabola and not catenary:
        return result
    # Where end slopes fix the shape, the right support is wherever the cable arrives.
    rise = cable.right.y - cable.left.y
    if cable.condition.fact == "end_slopes":
        rise = cable.span * (cable.condition.at + cable.condition.value) / 2
        rise = result.nodes[-1].y - cable.left.y if isinstance(result, CableResult) else rise
    cuts = _within_range(cable, result, rise)
    equation = _parabola(cable, result.sag, rise) if parabola else _catenary(cable, result)
    return structs.replace(result, equation=equation, approximate=None if cuts == ShortCuts() else cuts)


def _within_range(cable: CableSetup, result: HangingResult, rise: float) -> ShortCuts:
    """Each short cut takes the cable for a shallow parabola, so none is offered for a deep one."""
    chord = math.hypot(cable.span, rise)
    if abs(result.sag) > DEEPEST_SAG * chord:
        return ShortCuts()
    # On a slope, a length of cable weighs on less than its own length of span.
    horizontal = cable.weight.mean * chord * cable.span / (8 * result.sag) if cable.weight else None
    return ShortCuts(*_lengths(cable, result, rise), horizontal, *_thermal(cable, result, chord))


def _lengths(cable: CableSetup, result: HangingResult, rise: float) -> tuple[float | None, float | None]:
    """From the series for a parabola, on each side of the lowest point."""
    lowest = result.lowest
    sides = (
        (lowest.x - cable.left.x, cable.left.y - lowest.y),
        (cable.right.x - lowest.x, cable.left.y + rise - lowest.y),
    )
    if any(run <= 0 or drop > 2 * DEEPEST_SAG * run for run, drop in sides):
        return None, None
    two_terms = cable.span + sum(2 / 3 * drop**2 / run for run, drop in sides)
    return two_terms, two_terms - sum(2 / 5 * drop**4 / run**3 for run, drop in sides)


def _thermal(cable: CableSetup, result: HangingResult, chord: float) -> tuple[float | None, float | None]:
    """The change of sag and, where it is the unknown, the change of temperature."""
    asked = cable.temperature
    if asked is None or not isinstance(result, CableResult) or result.temperature is None:
        return None, None
    per_degree = 3 * chord**4 / cable.span**2 * (cable.substance.expansion or 0.0) / (16 * result.sag)
    if not isinstance(asked, Condition):
        change = per_degree * asked
    elif asked.fact == "sag":
        change = asked.value - result.sag
    else:
        change = -result.sag * (asked.value / result.max_tension - 1)
    degrees = change / per_degree
    # The formula is a tangent, and knows no stretch: it serves only while it is of the exact answer's order.
    pairs = ((change, result.temperature.sag - result.sag), (degrees, result.temperature.change))
    if abs(change) >= abs(result.sag) or any(abs(cut - exact) > WORST_THERMAL * abs(exact) for cut, exact in pairs):
        return None, None
    return change, degrees if isinstance(asked, Condition) else None


def _term(value: float, scale: float, factor: str = "") -> str:
    text = figure(abs(value), scale, 6)
    return "" if text == "0" else f" {'-' if value < 0 else '+'} {text}{factor}"


def _shifted(origin: float, scale: float) -> str:
    return f"(x{term})" if (term := _term(-origin, scale)) else "x"


def _parabola(cable: CableSetup, sag: float, rise: float) -> str:
    x = _shifted(cable.left.x, cable.span)
    span = cable.span
    slope = _term((rise - 4 * sag) / span, abs(sag) / span, f" {x}")
    return f"y = {figure(4 * sag / span**2, digits=6)} {x}²{slope}{_term(cable.left.y, span)}"


def _catenary(cable: CableSetup, result: HangingResult) -> str | None:
    if cable.weight is None or cable.substance.give:
        return None
    constant = result.horizontal / cable.weight.mean
    start = math.asinh((cable.loading.down.item(0) - result.reactions.left.fy) / result.horizontal)
    x = _shifted(cable.left.x - constant * start, cable.span)
    c = figure(constant, digits=6)
    vertex = cable.left.y - 2 * constant * math.sinh(start / 2) ** 2
    return f"y = {c} (cosh({x} / {c}) - 1){_term(vertex, abs(result.sag))}"
