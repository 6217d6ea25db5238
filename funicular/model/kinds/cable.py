"""The cable: its statement, its setup and its result."""

import math
from collections.abc import Sequence
from typing import ClassVar, TypeVar

from msgspec import Struct, structs

from funicular.geometry import Line, Point
from funicular.language.messages import Wording, advising, message
from funicular.language.text import listed
from funicular.model.errors import ProblemError
from funicular.model.given import FINE_DIGITS, Condition, Given, condition
from funicular.model.loads import Load, Weight
from funicular.model.loads.loading import Loading
from funicular.model.loads.movable import LoadPlace, Movables, span_loads
from funicular.model.loads.weight import EvenWeight, SelfWeight, varying
from funicular.model.piers import BothPiers, PierPair, Piers, both_piers
from funicular.model.problem import Setup, Spanning, Statement, stated, table
from funicular.model.results import Node, Part, Reactions, Result, Rows
from funicular.model.scenery import Deck, deck_level
from funicular.model.units import Area, Degrees, Expansion, Force, InDegrees, Length, Stress, Units, UnitWeight
from funicular.model.units import dimensions as dim
from funicular.model.units.names import KELVIN_PER_FAHRENHEIT
from funicular.numerics import Array

MOST_THERMAL_STRAIN = 0.5

Places = TypeVar("Places", float, Array)


class Material(Statement, frozen=True, kw_only=True):
    """The cable's section and substance. Without `modulus` or `stiffness` (EA) it does not stretch."""

    area: Area | None = None
    diameter: Length | None = None
    unit_weight: UnitWeight | None = None
    modulus: Stress | None = None
    stiffness: Force | None = None
    expansion: Expansion | None = None


class Temperature(Statement, frozen=True, kw_only=True):
    """A second state: a `change` of temperature, or the result for which to find the change."""

    change: Degrees | None = None
    max_stress: Stress | None = None
    max_tension: Force | None = None
    sag: Length | None = None


class Substance(Struct, frozen=True):
    area: float | None = None
    weight: float = 0.0
    flexibility: float = 0.0  # strain per unit of tension, 1 / EA
    expansion: float | None = None


class CableSetup(Setup, frozen=True, kw_only=True):
    left: Point
    right: Point
    loading: Loading
    condition: Condition
    weight: SelfWeight | None = None
    substance: Substance = Substance()
    warming: float = 0.0  # thermal strain, in the second state
    free_end: bool = False  # the cable sets out along the chord and ends where it will
    temperature: float | Condition | None = None
    piers: BothPiers | None = None
    sections: tuple[float, ...] = ()
    movables: Movables | None = None
    deck: float | None = None  # its level

    def with_loads_at(self, x: Array) -> "CableSetup":
        """With the movable loads there."""
        assert self.movables is not None
        moved = self.movables.at(x)
        return structs.replace(self, movables=moved, loading=moved.among.gathered())

    @property
    def on_lines(self) -> bool:
        """Whether every load between the supports is a force on a known line, so that a ruler finds the polygon."""
        if self.movables is None or self.movables.on_a_rope or not self.straight:
            return False
        x, right, down = self.movables.among.points.T
        acting = (x > self.left.x) & (x < self.right.x) & ((right != 0) | (down != 0))
        return int(acting.sum()) == len(self.movables.loads)

    @property
    def span(self) -> float:
        return self.right.x - self.left.x

    @property
    def gradient(self) -> float:
        """The chord's slope."""
        return (self.right.y - self.left.y) / (self.right.x - self.left.x)

    @property
    def chord(self) -> float:
        return self.left.distance(self.right)

    @property
    def straight(self) -> bool:
        """Whether the cable is a polygon."""
        return self.weight is None and not self.loading.spread

    @property
    def fixed_loads(self) -> bool:
        """Whether the loads are vertical and the same whatever the shape, so that one trial funicular serves."""
        return self.weight is None and not self.loading.inclined

    @property
    def bare_length(self) -> float | None:
        """The given length, if the cable carries nothing but its own even weight and does not stretch."""
        loading = self.loading
        plain = isinstance(self.weight, EvenWeight) and not self.substance.flexibility
        bare = plain and len(loading.x) == 2 and not loading.spread and not self.warming
        return self.condition.value if bare and self.condition.is_length else None

    @property
    def exact(self) -> bool:
        return self.fixed_loads and self.temperature is None and self.movables is None

    def chord_at(self, x: Places) -> Places:
        """The chord's y."""
        return self.left.y + self.gradient * (x - self.left.x)

    def sizes(self) -> tuple[float, float]:
        return self.chord, self.loading.size + (self.weight.mean * self.chord if self.weight else 0.0)

    def least_horizontal(self) -> float:
        """The pull at the left end below which a sideways load would slacken some part of the cable."""
        return float(self.loading.right[1:-1].cumsum().max(initial=0.0)) if self.loading.inclined else 0.0


class Cable(Spanning, frozen=True, kw_only=True):
    """A cable between two supports, under any mixture of loads, with one `given` fact that fixes its shape.

    >>> from funicular import Load, solve
    >>> cable = Cable(span=40, loads=[Load(w=2)], given=Given(sag=5))
    >>> round(solve(cable).horizontal, 9)
    80.0
    """

    kind: ClassVar[str] = "cable"

    loads: Sequence[Load] = ()
    weight: Weight | None = None
    given: Given | None = None
    material: Material | None = None
    temperature: Temperature | None = None
    piers: Piers | None = None
    deck: Deck | None = None

    def setup(self) -> CableSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        left, right = self.ends_in(units)
        loading, movables, notes = span_loads(
            self.loads, Line.through(left, right), (left.x, right.x), units, rope=True
        )
        fact = condition(self.given, left, right, loading.x, units)
        substance = _substance(self.material, units)
        setup = CableSetup(
            units=units,
            left=left,
            right=right,
            loading=loading,
            condition=fact,
            weight=self._weight(substance, fact, left.distance(right), units),
            substance=substance,
            temperature=_second_state(self.temperature, substance, (left.x + right.x) / 2, units),
            piers=both_piers(self.piers, units),
            sections=self.sections_in(units, loading.x),
            notes=(*self._which_degree(substance, units), *notes),
            movables=movables,
            deck=deck_level(self.deck, units),
        )
        check_hanging(setup, by_span=self.supports is None)
        return setup

    def _which_degree(self, substance: Substance, units: Units) -> tuple[Wording, ...]:
        """A bare coefficient is per degree of the file's units, even in feet, or beside a change typed in others."""
        if self.temperature is None or isinstance(substance.expansion, InDegrees):
            return ()
        own = KELVIN_PER_FAHRENHEIT if units.temperature == "F" else 1.0
        change = units.read(self.temperature.change or 0, dim.TEMPERATURE, "temperature.change")
        if isinstance(change, InDegrees):
            in_doubt = not math.isclose(change.kelvin, own)
        else:
            in_doubt = units.imperial and units.temperature != "F"
        if not in_doubt:
            return ()
        degree = units.symbol(dim.TEMPERATURE)
        other = "C" if units.temperature == "F" else "F"
        whole = message(
            "The coefficient of expansion is taken per {degree}; add its unit, as in {line}, if it is per {other}.",
            degree=degree,
            line=f'expansion = "{substance.expansion:g} /{other}"',
            other=f"°{other}",
        )
        return (advising(whole, message("The coefficient of expansion is taken per {degree}.", degree=degree)),)

    def _weight(self, substance: Substance, fact: Condition, chord: float, units: Units) -> SelfWeight | None:
        if callable(self.weight):
            length = fact.value if fact.is_length else None
            weight = varying(self.weight, substance.weight, chord, length)
            return weight if weight.mean > 0 else None
        own = own_weight(self.weight, units) + substance.weight
        return EvenWeight(own) if own else None


def own_weight(weight: object, units: Units) -> float:
    value = 0.0 if weight is None else units.read(weight, dim.INTENSITY, "weight")
    if value < 0:
        raise ProblemError("weight", "cannot be negative; for uplift, give a load with a negative w")
    return value


def check_hanging(setup: CableSetup, by_span: bool) -> None:
    """Refuse what no shape could satisfy, as far as that is plain before solving."""
    loading = setup.loading
    fact = setup.condition
    units = setup.units
    if setup.movables is not None:
        _check_movables(setup.movables, fact, setup)
    elif setup.straight and not (loading.down[1:-1].any() or loading.right[1:-1].any()):
        raise ProblemError("loads", "nothing hangs between the supports; add a load there, or give the cable a weight")
    if fact.fact == "end_slopes" and not by_span:
        raise ProblemError(fact.key, "fix the right support's level, so give span instead of supports")
    if fact.fact == "unstretched_length" and not setup.substance.flexibility and fact.value <= setup.chord:
        chord = units.show(setup.chord, dim.LENGTH, digits=FINE_DIGITS)
        raise ProblemError(fact.key, f"must be more than the {chord} between the supports, unless material stretches")
    if fact.fact == "horizontal" and setup.movables is None and fact.value <= setup.least_horizontal():
        least = units.show(setup.least_horizontal(), dim.FORCE)
        raise ProblemError(fact.key, f"must be more than {least}, or the loads to the right slacken the cable")


def _check_movables(movables: Movables, fact: Condition, setup: CableSetup) -> None:
    if fact.fact == "end_slopes":
        cause = "leave the right support to be found, and loads that find their own place need it; give another fact"
        raise ProblemError(fact.key, cause)
    for load in movables.loads:
        if fact.is_length and load.distance is not None and load.distance >= fact.value:
            length = setup.units.show(fact.value, dim.LENGTH)
            raise ProblemError(f"loads.{load.number}.s", f"is off the end of the rope; it must be less than {length}")


def _substance(material: Material | None, units: Units) -> Substance:
    if material is None:
        return Substance()
    for pair in (("area", "diameter"), ("modulus", "stiffness")):
        if len(stated(table(material, Material, "material"), pair)) == 2:
            raise ProblemError("material", f"has both {listed(pair)}; keep only one")

    def value(name: str, dimension: dim.Dimension) -> float:
        typed = getattr(material, name)
        return 0.0 if typed is None else units.positive(typed, dimension, f"material.{name}")

    area = value("area", dim.AREA) or math.pi * value("diameter", dim.LENGTH) ** 2 / 4
    if not area and (per_area := stated(material, ("unit_weight", "modulus"))):
        raise ProblemError(
            f"material.{per_area[0]}", "needs the cable's section; add material.area or material.diameter"
        )
    stiffness = value("stiffness", dim.FORCE) or value("modulus", dim.STRESS) * area
    expansion = material.expansion
    return Substance(
        area=area or None,
        weight=value("unit_weight", dim.UNIT_WEIGHT) * area,
        flexibility=1 / stiffness if stiffness else 0.0,
        expansion=None if expansion is None else units.read(expansion, dim.EXPANSION, "material.expansion"),
    )


def _second_state(
    asked: Temperature | None, substance: Substance, middle: float, units: Units
) -> float | Condition | None:
    if asked is None:
        return None
    names = ("change", "max_stress", "max_tension", "sag")
    found = stated(table(asked, Temperature, "temperature"), names)
    if len(found) != 1:
        raise ProblemError("temperature", f"needs exactly one of {listed(names, 'or')}")
    key = f"temperature.{found[0]}"
    if not substance.expansion:
        raise ProblemError("material.expansion", "is needed for a change of temperature; steel has 1.2e-5 per °C")
    if asked.change is not None:
        change = units.read(asked.change, dim.TEMPERATURE, key)
        if abs(change * substance.expansion) >= MOST_THERMAL_STRAIN:
            raise ProblemError(key, "would change the cable's length by half or more; check material.expansion")
        return change
    if asked.sag is not None:
        return Condition("sag", units.read(asked.sag, dim.LENGTH, key), key, middle)
    if asked.max_tension is not None:
        return Condition("max_tension", units.positive(asked.max_tension, dim.FORCE, key), key)
    if substance.area is None:
        raise ProblemError(key, "needs the cable's section; add material.area or material.diameter")
    tension = units.positive(asked.max_stress, dim.STRESS, key) * substance.area
    return Condition("max_tension", tension, key, area=substance.area)


class Segment(Part, frozen=True):
    tension: float
    angle: float
    length: float


class Lowest(Part, frozen=True):
    x: float
    y: float
    distance: float


class CableSection(Part, frozen=True):
    x: float
    y: float
    tension: float
    angle: float
    distance: float
    after: "CableSection | None" = None


class SecondState(Part, frozen=True):
    change: float
    horizontal: float
    max_tension: float
    max_stress: float | None
    sag: float
    length: float
    places: tuple[LoadPlace, ...] | None = None


class ShortCuts(Part, frozen=True):
    """What the textbook approximations give."""

    length: float | None = None
    length_three_terms: float | None = None
    horizontal: float | None = None
    sag_change: float | None = None
    temperature_change: float | None = None


class HangingResult(Result, frozen=True, kw_only=True):
    """What is reported of any cable, a bridge's among them."""

    horizontal: float
    reactions: Reactions
    max_tension: float
    min_tension: float
    max_slope: float
    length: float
    sag: float
    lowest: Lowest
    equation: str | None = None
    piers: PierPair | None = None
    approximate: ShortCuts | None = None
    out_of_range: tuple[str, ...] | None = None  # those of `approximate` that are too far out to be shown


class CableResult(HangingResult, frozen=True, kw_only=True):
    """A cable's forces and shape.

    `nodes` are the supports and the load points. Only a cable of straight strings has `segments`.
    """

    nodes: Rows[Node]
    segments: Rows[Segment] | None
    sections: tuple[CableSection, ...]
    unstretched_length: float | None
    max_stress: float | None
    temperature: SecondState | None
    places: tuple[LoadPlace, ...] | None = None
