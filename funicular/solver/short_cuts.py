"""What textbooks print beside a cable's exact answer: its equation, and the approximations that students are taught."""

import math
from typing import NamedTuple, TypeVar

from msgspec import structs

from funicular.language.text import figure, is_rounding
from funicular.model.given import Condition
from funicular.model.kinds.cable import CableSetup, HangingResult, SecondState, ShortCuts

DEEPEST_SAG = 0.5  # of the chord; the series for a parabola's length is then a seventh out
WORST_THERMAL = 1.0  # error, as a share of the exact answer
EQUATION_DIGITS = 6

R = TypeVar("R", bound=HangingResult)


class Estimates(NamedTuple):
    """What one textbook formula gives, by key, and whether the cable is one that it is meant for."""

    values: dict[str, float]
    in_range: bool = True


def with_approximations(cable: CableSetup, result: R, rise: float, second: SecondState | None = None) -> R:
    """Each short cut takes the cable for a shallow parabola, so all are out of range for a deep one.

    `rise` is the right support's height above the left, and `second` the exact state at another temperature.
    """
    chord = math.hypot(cable.span, rise)
    # On a slope, a length of cable weighs on less than its own length of span.
    horizontal = cable.weight.mean * chord * cable.span / (8 * result.sag) if cable.weight and result.sag else None
    groups = (
        _lengths(cable, result, rise),
        Estimates({"horizontal": horizontal} if horizontal is not None else {}),
        _thermal(cable, result, second, chord),
    )
    values = {key: value for group in groups for key, value in group.values.items()}
    is_deep = abs(result.sag) > DEEPEST_SAG * chord
    unfit = tuple(key for group in groups if is_deep or not group.in_range for key in group.values)
    return structs.replace(result, approximate=ShortCuts(**values) if values else None, out_of_range=unfit or None)


def _lengths(cable: CableSetup, result: HangingResult, rise: float) -> Estimates:
    """From the series for a parabola, on each side of the lowest point."""
    lowest = result.lowest
    sides = (
        (lowest.x - cable.left.x, cable.left.y - lowest.y),
        (cable.right.x - lowest.x, cable.left.y + rise - lowest.y),
    )
    if any(run <= 0 for run, _ in sides):
        return Estimates({})
    two_terms = cable.span + sum(2 / 3 * drop**2 / run for run, drop in sides)
    three_terms = two_terms - sum(2 / 5 * drop**4 / run**3 for run, drop in sides)
    in_range = all(drop <= 2 * DEEPEST_SAG * run for run, drop in sides)
    return Estimates({"length": two_terms, "length_three_terms": three_terms}, in_range)


def _thermal(cable: CableSetup, result: HangingResult, second: SecondState | None, chord: float) -> Estimates:
    """The change of sag and, where it is the unknown, the change of temperature."""
    asked = cable.temperature
    if asked is None or second is None or not result.sag:
        return Estimates({})
    per_degree = 3 * chord**4 / cable.span**2 * (cable.substance.expansion or 0.0) / (16 * result.sag)
    if not isinstance(asked, Condition):
        change = per_degree * asked
    elif asked.fact == "sag":
        change = asked.value - result.sag
    else:
        change = -result.sag * (asked.value / result.max_tension - 1)
    degrees = change / per_degree
    # The formula is a tangent, and knows no stretch: it serves only while it is of the exact answer's order.
    pairs = ((change, second.sag - result.sag), (degrees, second.change))
    is_near = all(abs(cut - exact) <= WORST_THERMAL * abs(exact) for cut, exact in pairs)
    values = {"sag_change": change} | ({"temperature_change": degrees} if isinstance(asked, Condition) else {})
    return Estimates(values, is_near and abs(change) < abs(result.sag))


def _term(value: float, scale: float, factor: str = "") -> str:
    if is_rounding(value, scale):
        return ""
    return f" {'-' if value < 0 else '+'} {figure(abs(value), digits=EQUATION_DIGITS)}{factor}"


def _shifted(origin: float, scale: float) -> str:
    return f"(x{term})" if (term := _term(-origin, scale)) else "x"


def parabola_equation(cable: CableSetup, sag: float, rise: float) -> str:
    x = _shifted(cable.left.x, cable.span)
    span = cable.span
    slope = _term((rise - 4 * sag) / span, abs(sag) / span, f" {x}")
    return f"y = {figure(4 * sag / span**2, digits=EQUATION_DIGITS)} {x}²{slope}{_term(cable.left.y, span)}"


def catenary_equation(cable: CableSetup, result: HangingResult) -> str | None:
    """None for a cable that stretches, whose y is no simple function of x."""
    if cable.weight is None or cable.substance.flexibility:
        return None
    constant = result.horizontal / cable.weight.mean
    start = math.asinh((cable.loading.down.item(0) - result.reactions.left.fy) / result.horizontal)
    x = _shifted(cable.left.x - constant * start, cable.span)
    c = figure(constant, digits=EQUATION_DIGITS)
    vertex = cable.left.y - 2 * constant * math.sinh(start / 2) ** 2
    return f"y = {c} (cosh({x} / {c}) - 1){_term(vertex, abs(result.sag))}"
