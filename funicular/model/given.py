"""The one fact that fixes a cable's shape."""

import math
from collections.abc import Sequence
from functools import partial
from typing import Annotated, Literal

from msgspec import Meta, Struct

from funicular.geometry import Point, Vector
from funicular.language.messages import Number
from funicular.language.text import listed
from funicular.model.errors import ProblemError
from funicular.model.limits import LEAST_DIFFERENCE
from funicular.model.problem import Statement, keyword, place_on, stated, table
from funicular.model.units import Angle, Force, Length, Place, Units
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH, STRESS, Dimension
from funicular.numerics import Array

GEOMETRIC = ("sag", "through", "lowest", "slope", "end_slopes", "max_slope", "length")
FACTS = (*GEOMETRIC, "horizontal", "max_tension", "unstretched_length")
TURNED_OVER = {"sag": "rise", "max_tension": "max_force", "lowest": "highest"}  # a cable's facts, as an arch has them
ARCH_FACTS = tuple(TURNED_OVER.get(fact, fact) for fact in FACTS if fact != "unstretched_length")

# Nearer than this to the least tension that carries the loads, the shape hangs on the last digits of that tension.
CLEAR_OF_LEAST = 1 + LEAST_DIFFERENCE

# Of two shapes that have a given greatest tension, the deeper counts only if its H is this share of the loads.
LEAST_DEEP_PULL = 1e-5

# A simple beam's moment or shear that is less than this share of its scale is zero, and so fixes no shape.
LEAST_EFFECT = 1e-11

STEEPEST = 89.9999  # in degrees
LEAST_DROP = 1e-10  # of the lowest point below the lower support, as a share of the supports' difference in level
DIGITS = 6  # to which a fact is shown
FINE_DIGITS = 7  # for a value that may be very near its bound, as a length is to the chord

_IN_WORDS = {
    "sag": "a sag of",
    "lowest": "its lowest point at y =",
    "slope": "a slope of",
    "end_slopes": "a right-hand slope of",
    "max_slope": "a steepest slope of",
    "length": "a length of",
    "unstretched_length": "an unstretched length of",
    "spare": "a spare length of",
    "horizontal": "a horizontal force of",
    "max_tension": "a greatest tension of",
    "rise": "a rise of",
    "highest": "its highest point at y =",
    "max_force": "a greatest force of",
}


class Given(Statement, frozen=True, kw_only=True):
    """One fact about the cable. `at` places a sag or a slope; `branch` chooses where two shapes fit.

    A funicular arch has `rise`, `max_force` and `highest` for `sag`, `max_tension` and `lowest`.
    """

    sag: Length | None = None
    through: Place | None = None
    lowest: Length | None = None
    slope: Angle | None = None
    end_slopes: Annotated[Sequence[Angle], Meta(min_length=2, max_length=2)] | None = None
    horizontal: Force | None = None
    max_tension: Force | None = None
    max_slope: Angle | None = None
    length: Length | None = None
    unstretched_length: Length | None = None
    at: Length | None = None
    branch: Literal["taut", "deep"] = "taut"
    rise: Length | None = None
    max_force: Force | None = None
    highest: Length | None = None


class Condition(Struct, frozen=True):
    """A fact to be met. A point to pass through is held as a sag, and a slope as its tangent."""

    fact: str
    value: float
    key: str
    at: float = 0.0  # the x of a sag or a slope; for end slopes, the first one's tangent
    deep: bool = False
    datum: float | None = None  # the chord's y, where the sag was stated as a point
    area: float | None = None  # the cable's, where the tension was stated as a stress
    overturned: bool = False  # the cable stands for a funicular arch, so a sag is a rise above `datum`

    @property
    def is_length(self) -> bool:
        """Whether the fact is the cable's whole length, stretched or not."""
        return self.fact in ("length", "unstretched_length")

    @property
    def mirrored(self) -> bool:
        """Whether the value has the opposite sign to the one that was stated."""
        return self.overturned and self.fact in ("slope", "end_slopes", "lowest")

    def shown(self, value: float, units: Units) -> Number:
        """A value of this fact, in the terms in which the fact was stated."""
        value = -value if self.mirrored else value
        if self.fact in ("slope", "max_slope", "end_slopes"):
            return units.show(math.degrees(math.atan(value)), ANGLE, 90, DIGITS)
        if self.datum is not None:
            level = self.datum + (value if self.overturned else -value)
            return Number(f"y = {units.show(level, LENGTH, abs(self.value), DIGITS)}")
        if self.area is not None:
            return units.show(value / self.area, STRESS, digits=DIGITS)
        dimension = FORCE if self.fact in ("horizontal", "max_tension") else LENGTH
        return units.show(value, dimension, abs(self.value), FINE_DIGITS if self.is_length else DIGITS)

    def named(self, units: Units) -> str:
        """The fact and its value in words: `a sag of 5 m at x = 20 m`."""
        value = self.shown(self.value, units)
        place = f" at x = {units.show(self.at, LENGTH)}" if self.fact in ("sag", "slope") else ""
        if self.datum is not None:
            return value + place
        fact = TURNED_OVER.get(self.fact, self.fact) if self.overturned else self.fact
        return f"{'a greatest stress of' if self.area else _IN_WORDS[fact]} {value}{place}"

    def beyond(self, bound: float, more: bool, units: Units) -> str:
        """The remedy for a value that is on the wrong side of a bound."""
        relations = ("less than", "more than") if self.datum is None else ("above", "below")
        turned = self.mirrored or (self.overturned and self.datum is not None)
        return f"it must be {relations[more != turned]} {self.shown(bound, units)}"

    def refusal(self, low: float, high: float, units: Units) -> ProblemError:
        """The error for a value outside the range that shapes in tension cover."""
        if low == high and self.fact == "lowest" and self.overturned:
            cause = "these loads lift the arch, so no part of it stands above both supports"
            return ProblemError(self.key, f"{cause}; give another fact, such as a negative rise")
        if low == high and self.fact == "lowest":
            cause = "these loads lift the cable, so no part of it hangs below both supports"
            return ProblemError(self.key, f"{cause}; give another fact, such as a negative sag")
        if low == high and self.fact == "end_slopes":
            cause = "are equal for every shape, since these loads add up to nothing, so they cannot fix one"
            return ProblemError(self.key, f"{cause}; give another fact, such as sag")
        if low == high:
            cause = f"is {self.shown(low, units)} for every shape under these loads, so it cannot fix one"
            remedy = "give a point at another x" if self.overturned else "give it at another x, or give another fact"
            return ProblemError(self.key, f"{cause}; {remedy}")
        more = abs(self.value - low) < abs(self.value - high)
        remedy = self.beyond(low if more else high, more, units)
        if self.fact == "max_tension" and more:
            remedy += ", the least with which any shape carries these loads"
        member = "arch in pure compression" if self.overturned else "cable in tension"
        return ProblemError(self.key, f"under these loads no {member} has {self.named(units)}; {remedy}")

    def at_no_temperature(self, low: float, high: float, units: Units) -> ProblemError:
        """The error for a value outside the range that this one cable covers as it warms and cools."""
        more = self.value < low
        remedy = self.beyond(low if more else high, more, units)
        return ProblemError(self.key, f"no change of temperature gives this cable {self.named(units)}; {remedy}")

    def too_slack(self, bound: float | None, units: Units) -> ProblemError:
        """The error for a shape that may exist, but hangs on the last digits of its loads."""
        remedy = "ask for a shallower one" if bound is None else self.beyond(bound, bound > self.value, units)
        cause = f"{self.named(units)} needs {'an arch too tall' if self.overturned else 'a cable too slack'}"
        return ProblemError(self.key, f"{cause} to solve accurately under these loads; {remedy}")


def condition(
    given: Given | None, left: Point, right: Point, stations: Array, units: Units, overturned: bool = False
) -> Condition:
    """The stated fact, checked against all that can be told without the loads.

    If it is `overturned`, the fact is an arch's, and the condition is that of the arch mirrored in y = 0.
    """
    name = _one_fact(given, ARCH_FACTS if overturned else FACTS)
    assert given is not None
    fact = next((own for own, turned in TURNED_OVER.items() if turned == name), name)
    key = f"given.{name}"
    typed = getattr(given, name)
    deep = keyword(given.branch, ("taut", "deep"), "given.branch") == "deep"
    if given.at is not None and fact not in ("sag", "slope"):
        placed = "rise" if overturned else "sag"
        raise ProblemError("given.at", f"goes only with {placed} or slope; remove it from beside {name}")
    sign = -1.0 if overturned else 1.0
    gradient = (right.y - left.y) / (right.x - left.x)
    met = partial(Condition, key=key, deep=deep, overturned=overturned)
    if fact == "through":
        x, y = units.pair(typed, LENGTH, key)
        x = _between_supports(x, stations, units, key)
        datum = left.y + (right.y - left.y) * (x - left.x) / (right.x - left.x)
        return met("sag", sign * (datum - y), at=x, datum=datum)
    if fact == "sag":
        at = _between_supports((left.x + right.x) / 2 if given.at is None else given.at, stations, units, "given.at")
        return met(fact, units.read(typed, LENGTH, key), at=at)
    if fact == "slope":
        slope = _distinct_slope(_tangent(typed, units, key), gradient, "the chord's", key)
        return met(fact, sign * slope, at=place_on(given.at, stations, units, "given.at"))
    if fact == "end_slopes":
        first, last = (_tangent(each, units, key) for each in units.pair(typed, ANGLE, key, "[left, right]"))
        return met(fact, sign * _distinct_slope(last, first, "one and the same", key), at=sign * first)
    if fact == "lowest":
        return met(fact, _level(typed, (left.y, right.y), sign, units, key))
    return met(fact, _bounded(fact, typed, right - left, units, key))


def _one_fact(given: Given | None, known: Sequence[str]) -> str:
    facts = [] if given is None else stated(table(given, Given, "given"), (*FACTS, *TURNED_OVER.values()))
    if not facts:
        cause = f"is missing; fix the shape with one of {listed(known, 'or')}, as in {{ {known[0]} = 5 }}"
        raise ProblemError("given", cause)
    if len(facts) > 1:
        raise ProblemError("given", f"has {listed(facts)}, but one fact fixes the shape; keep only one")
    if facts[0] not in known:
        twins = TURNED_OVER | {turned: own for own, turned in TURNED_OVER.items()}
        whose = "a funicular arch" if facts[0] in ARCH_FACTS else "a cable"
        raise ProblemError(f"given.{facts[0]}", f"belongs to {whose}; here give {twins.get(facts[0], 'length')}")
    return facts[0]


def _level(typed: object, supports: tuple[float, float], sign: float, units: Units, key: str) -> float:
    """Barely beyond one of two supports, the place of the lowest point hangs on the last digits."""
    value = sign * units.read(typed, LENGTH, key)
    nearer = min(sign * y for y in supports)
    if value >= nearer - LEAST_DROP * abs(supports[1] - supports[0]):
        side = "below both supports: a y less than" if sign > 0 else "above both supports: a y more than"
        raise ProblemError(key, f"must be {side} {units.show(sign * nearer, LENGTH, digits=FINE_DIGITS)}")
    return value


def _between_supports(value: object, stations: Array, units: Units, key: str) -> float:
    x = place_on(value, stations, units, key)
    first = stations.item(0)
    last = stations.item(-1)
    if min(x - first, last - x) < LEAST_DIFFERENCE * (last - first):
        raise ProblemError(key, "is at a support, where every shape is alike; choose an x between the supports")
    return x


def _tangent(value: object, units: Units, key: str) -> float:
    angle = units.read(value, ANGLE, key)
    if not abs(angle) < STEEPEST:
        raise ProblemError(
            key, f"must lie between -{STEEPEST}° and {STEEPEST}°, not at {units.show(angle, ANGLE, 0, FINE_DIGITS)}"
        )
    return math.tan(math.radians(angle))


def _distinct_slope(slope: float, taut: float, whose: str, key: str) -> float:
    """The shape follows from how far a slope departs from a taut cable's, so that must be more than rounding."""
    if abs(slope - taut) < LEAST_DIFFERENCE * abs(taut):
        cause = f"gives {whose} slope, to within a millionth, and that fixes no shape"
        raise ProblemError(key, f"{cause}; give a slope that differs more, or another fact")
    return slope


def _bounded(fact: str, typed: object, chord: Vector, units: Units, key: str) -> float:
    def show(value: float, dimension: Dimension = LENGTH) -> str:
        return units.show(value, dimension, digits=FINE_DIGITS)

    if fact == "max_slope":
        value = _tangent(typed, units, key)
        if value <= abs(chord.y / chord.x) * (1 + LEAST_DIFFERENCE):
            raise ProblemError(key, f"must be more than the chord's own slope, {show(abs(chord.angle), ANGLE)}")
    elif fact == "length":
        value = units.read(typed, LENGTH, key)
        if value <= chord.length:
            raise ProblemError(
                key, f"must be more than the {show(chord.length)} between the supports, not {show(value)}"
            )
    else:
        value = units.positive(typed, LENGTH if fact == "unstretched_length" else FORCE, key)
    return value
