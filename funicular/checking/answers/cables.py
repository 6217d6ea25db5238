"""The mistakes that are made with a hanging cable, whether it is alone or carries a bridge."""

import math
import re
from collections.abc import Iterator

from funicular.checking.kinds import Misreading, ShortCut, Slip, Values
from funicular.geometry import Point
from funicular.language.messages import Wording, message
from funicular.language.text import digits_beside, figure
from funicular.model.given import Given
from funicular.model.kinds.cable import CableSetup
from funicular.model.piers import Piers
from funicular.model.problem import Problem
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH
from funicular.solver.solution import Solution

# Translators: names a method, as in "That comes of {method}".
_SERIES = message("the series for a parabola's length")
_THREE_TERMS = message("three terms of the series for a parabola's length")
_PARABOLA = message("taking the catenary for a parabola")
_WARMING = message("the textbook formula for a change of temperature")
_APPROXIMATIONS = {
    "length": (("length", _SERIES), ("length_three_terms", _THREE_TERMS)),
    "horizontal": (("horizontal", _PARABOLA),),
    "temperature.change": (("temperature_change", _WARMING),),
}
_END_TENSIONS = re.compile(r"m(ax|in)_tension|T[AB]|reactions.*magnitude")


def unequal_levels(left: Point, right: Point) -> tuple[tuple[str, float], ...]:
    """Each support's name and level, unless the two are level."""
    return (("A", left.y), ("B", right.y)) if left.y != right.y else ()


def as_if_level(problem: Problem, left: Point, right: Point, units: Units) -> Iterator[Misreading]:
    """The problem with both supports at the level of either."""
    difference = units.show(abs(right.y - left.y), LENGTH)
    if right.y > left.y:
        hint = message(
            "That is the answer for level supports, but B is {difference} higher than A: "
            "the closing line slopes with the chord AB.",
            difference=difference,
        )
    else:
        hint = message(
            "That is the answer for level supports, but B is {difference} lower than A: "
            "the closing line slopes with the chord AB.",
            difference=difference,
        )
    for _, level in unequal_levels(left, right):
        levelled = problem.replace(span=None, supports=((left.x, level), (right.x, level)))
        yield Misreading("level_supports", hint, levelled)


def misreadings(problem: Problem, cable: CableSetup) -> Iterator[Misreading]:
    """The problems that are solved in place of this one."""
    condition = cable.condition
    if condition.fact == "sag":
        yield from _sag_misread(problem, cable)
    yield from as_if_level(problem, cable.left, cable.right, cable.units)
    if condition.fact == "lowest":
        yield from _lowest_misread(problem, cable)
    if condition.fact == "max_tension":
        hint = message(
            "That comes of taking the given greatest tension as $H$. It is the longest ray, not the pole distance."
        )
        yield Misreading("horizontal_for_tension", hint, problem.replace(given=Given(horizontal=condition.value)))


def _sag_misread(problem: Problem, cable: CableSetup) -> Iterator[Misreading]:
    condition = cable.condition
    for support, level in unequal_levels(cable.left, cable.right):
        if condition.datum is None:
            given = Given(through=(condition.at, level - condition.value))
            hint = message(
                "That comes of measuring the sag from the level of {support}. Measure it from the chord AB.",
                support=support,
            )
        else:
            given = Given(sag=level - condition.datum + condition.value, at=condition.at)
            hint = message(
                "That comes of taking the given point's depth below {support} as the sag. "
                "The sag is measured from the chord AB, which is not level.",
                support=support,
            )
        yield Misreading("sag_datum", hint, problem.replace(given=given))


def _lowest_misread(problem: Problem, cable: CableSetup) -> Iterator[Misreading]:
    for support, level in unequal_levels(cable.left, cable.right):
        depth = level - cable.condition.value
        hint = message(
            "That comes of taking the lowest point's depth below {support} as the sag. "
            "The sag is measured from the chord AB, which is not level.",
            support=support,
        )
        yield Misreading("sag_datum", hint, problem.replace(given=Given(sag=depth)))
        other_level = cable.left.y + cable.right.y - level
        hint = message(
            "That comes of measuring the lowest point's depth below {support} from the other support instead.",
            support=support,
        )
        yield Misreading("sag_datum", hint, problem.replace(given=Given(lowest=other_level - depth)))


def upright_masts(problem: Problem, piers: Piers | None) -> Iterator[Misreading]:
    """The problem with no mast leaning."""
    if piers is None:
        return
    sides = {side: pier.replace(lean=None) for side, pier in (("left", piers.left), ("right", piers.right)) if pier}
    if (upright := piers.replace(lean=None, **sides)) != piers:
        hint = message("That comes of taking the mast as upright. Hinged at both ends, it pushes along its own axis.")
        yield Misreading("support_direction", hint, problem.replace(piers=upright))


def with_horizontal(problem: Problem, horizontal: float) -> Problem | None:
    """The same cable, hung with a student's own H."""
    return problem.replace(given=Given(horizontal=horizontal)) if horizontal > 0 else None


def wrong_datums(cable: CableSetup, values: Values, path: str) -> Iterator[Slip]:
    """A sag given from a support's level, or a level given from the chord."""
    if "sag" not in values or cable.left.y == cable.right.y:
        return
    if path == "sag":
        middle = (cable.left.y + cable.right.y) / 2 - values["sag"]
        for support, level in unequal_levels(cable.left, cable.right):
            hint = message(
                "That is the depth of mid-span below {support}. The sag is measured from the chord AB, at mid-span.",
                support=support,
            )
            yield Slip("sag_datum", level - middle, hint)
            hint = message(
                "That is the depth of the lowest point below {support}. "
                "The sag is measured from the chord AB, at mid-span.",
                support=support,
            )
            yield Slip("sag_datum", level - values["lowest.y"], hint)
    elif path.endswith(".y"):
        on_chord = cable.chord_at(values[path.removesuffix("y") + "x"])
        hint = message("That is measured from the chord AB; $y$ is from $y$ = 0.")
        yield Slip("sag_datum", values[path] - on_chord, hint)


def short_cuts(cable: CableSetup, values: Values, path: str) -> Iterator[ShortCut]:
    """What the textbook approximations give for an answer."""
    for name, method in _APPROXIMATIONS.get(path, ()):
        if f"approximate.{name}" in values:
            yield ShortCut(values[f"approximate.{name}"], method)
    if "approximate.horizontal" in values and _END_TENSIONS.fullmatch(path):
        yield ShortCut(_on_parabola(cable, values, path), _PARABOLA)
    if "approximate.sag_change" in values and path.startswith("temperature."):
        before = path.removeprefix("temperature.")
        change = values["approximate.sag_change"]
        if before == "sag":
            yield ShortCut(values["sag"] + change, _WARMING)
        elif before in ("horizontal", "max_tension", "max_stress"):
            yield ShortCut(values[before] * (1 - change / values["sag"]), _WARMING)


def _on_parabola(cable: CableSetup, values: Values, path: str) -> float:
    horizontal = values["approximate.horizontal"]
    slope_from_chord = 4 * values["sag"] / cable.span
    left = horizontal * math.hypot(1, cable.gradient - slope_from_chord)
    right = horizontal * math.hypot(1, cable.gradient + slope_from_chord)
    least = horizontal if slope_from_chord >= abs(cable.gradient) else min(left, right)
    ends = {"max_tension": max(left, right), "min_tension": least, "TA": left, "reactions.left.magnitude": left}
    return ends.get(path, right)


def suspicious_length(solution: Solution, cable: CableSetup, path: str, answer: float) -> Wording:
    """A taut cable's chord is within tolerance of its length, but is not its length."""
    if path not in ("length", "temperature.length"):
        return ""
    true = solution.length if path == "length" else solution.temperature.length
    if math.isclose(answer, true):
        return ""
    digits = digits_beside(true, cable.chord)
    exact = cable.units.show(true, LENGTH, digits=digits)
    if figure(answer, digits=digits) == figure(cable.chord, digits=digits):
        if cable.chord == cable.span:
            return message("But it equals the span, and a cable that sags is longer; exactly, {exact}.", exact=exact)
        return message("But it equals the chord, and a cable that sags is longer; exactly, {exact}.", exact=exact)
    if answer < cable.chord:
        chord = cable.units.show(cable.chord, LENGTH, digits=digits)
        return message("But no cable is shorter than its chord, {chord}; exactly, {exact}.", chord=chord, exact=exact)
    return ""
