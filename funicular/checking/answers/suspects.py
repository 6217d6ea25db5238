"""The numbers that common mistakes would put in place of a true answer."""

import math
import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from funicular.checking.answers.key import AnswerKey
from funicular.language.text import figure
from funicular.model.units import dimensions as dim
from funicular.solver.solution import working


class Suspect(NamedTuple):
    cause: str
    value: float
    hint: str


TENSIONS = r"max_tension|T(\d+|A|B)|(segments|sections)\..*tension|reactions.*magnitude"

_SIGNS = (
    (r"members\.|normal$|^tie$", "Tension is positive and compression negative."),
    (r"^(reactions|resultant).*moment$", "This moment is positive counter-clockwise."),
    (r"^piers", "The pull toward the span and the downward load are positive."),
    (r"moment(\.value)?$", "A sagging moment is positive."),
    (r"shear(\.value)?$", "Shear is positive when the forces left of the section push upward."),
    (
        r"^reactions.*f[xy]$|^girder",
        "A reaction is the support's force on the structure, positive up and to the right.",
    ),
    (r"angle$", "Angles run counter-clockwise from the x axis."),
    (r"(^|\.)f?[xy]$", "x runs to the right and y upward."),
    (r"change$", "A rise is positive and a fall negative."),
    (r"sag$", "Sag is positive below the chord."),
    (r"", "Give its size, without a sign."),
)

_FORCES = (
    (1e3, "N and kN (or pounds and kips)"),
    (1e6, "N and MN"),
    (9.81, "mass and weight"),
    (1e3 / 9.81, "kg and kN"),
    (4.448, "pounds and newtons"),
    (224.8, "pounds and kN"),
)
_LENGTHS = (
    (1e3, "mm and m"),
    (100, "cm and m"),
    (10, "mm and cm"),
    (12, "inches and feet"),
    (3.281, "feet and metres"),
)
_FACTORS: dict[dim.Dimension, tuple[tuple[float, str], ...]] = {
    dim.FORCE: _FORCES,
    dim.LENGTH: (*_LENGTHS, (25.4, "mm and inches")),
    dim.MOMENT: ((1e3, "N and kN (or mm and m)"), (1e6, "N·mm and kN·m"), (100, "cm and m"), (12, "inches and feet")),
    dim.INTENSITY: (*_FORCES, (12, "inches and feet")),
    dim.STRESS: ((1e3, "kPa and MPa (or psi and ksi)"), (1e6, "Pa and MPa"), (144, "psi and pounds per square foot")),
    dim.TEMPERATURE: ((1.8, "Celsius and Fahrenheit"),),
    dim.ANGLE: ((180 / math.pi, "degrees and radians"),),
}

_PARABOLA = "the series for a parabola's length"
_WARMING = "the textbook formula for a change of temperature"
_SHORT_CUTS = {
    "length": (("length", _PARABOLA), ("length_three_terms", f"three terms of {_PARABOLA}")),
    "horizontal": (("horizontal", "taking the catenary for a parabola"),),
    "temperature.change": (("temperature_change", _WARMING),),
}


def suspects(key: AnswerKey, path: str, own: Mapping[str, float]) -> Iterator[Suspect]:
    """What each slip would make of one answer. `own` holds the student's other answers."""
    true = key.values[path]
    yield Suspect(
        "sign", -true, "The size is right but the sign is not. " + next(h for p, h in _SIGNS if re.search(p, path))
    )
    if (other := _opposite(key, path)) in key.values:
        yield Suspect("swapped", key.values[other], "That is the value at the other support: the two are swapped.")
    yield from _for_tension(key, path, own)
    yield from _heights(key, path)
    for value, method in short_cuts(key, path):
        yield Suspect("short_cut", value, f"That comes of {method}, a short cut that is too rough here.")


def other_units(key: AnswerKey, path: str) -> Iterator[Suspect]:
    true = key.values[path]
    measure = key.measure(path)
    for factor, pair in _FACTORS.get(measure, ()):
        for value, way in ((true * factor, "large"), (true / factor, "small")):
            hint = f"It is {figure(factor, digits=3)} times too {way}, as when {pair} are mixed up."
            yield Suspect("unit", value, f"{hint} A plain number is in {_plain_unit(key, measure)}.")


def _plain_unit(key: AnswerKey, measure: dim.Dimension) -> str:
    special = {dim.STRESS: f"{key.units.force}/{key.units.length}²", dim.ANGLE: "degrees"}
    return special.get(measure) or key.units.symbol(measure)


def _opposite(key: AnswerKey, path: str) -> str:
    """The same answer at the other support."""
    if path in ("horizontal", "HB"):
        return "HB" if path == "horizontal" else "horizontal"
    parts = path.split(".")
    strings = len(getattr(key.solution, "segments", None) or ())
    supports = list(reactions) if isinstance(reactions := getattr(key.solution, "reactions", None), dict) else []
    pairs = [("left", "right"), ("TA", "TB"), ("PA", "PB")]
    pairs += [(supports[0], supports[1])] if len(supports) == 2 and parts[0] == "reactions" else []
    pairs += [("0", str(strings - 1))] if path.endswith(".tension") and parts[0] == "segments" else []
    swaps = {a: b for pair in pairs for a, b in (pair, pair[::-1])}
    return ".".join(swaps.get(part, part) for part in parts)


def _for_tension(key: AnswerKey, path: str, own: Mapping[str, float]) -> Iterator[Suspect]:
    values = key.values
    cause = "horizontal_for_tension"
    if "horizontal" not in values:
        return
    hint = "That is H, the horizontal part alone. The whole force is the length of its ray, √(H² + V²)."
    if re.fullmatch(TENSIONS, path):
        # A string that is all but level has H for its tension, and so betrays nothing about the student's own H.
        sources = (values, own) if values[path] > 1.05 * values["horizontal"] else (values,)
        yield from (Suspect(cause, each["horizontal"], hint) for each in sources if "horizontal" in each)
    if path == "temperature.max_tension":
        yield Suspect(cause, values["temperature.horizontal"], hint)
    if path == "max_stress":
        stress = values[path] * values["horizontal"] / values["max_tension"]
        yield Suspect(cause, stress, "That is the stress from H. The greatest stress comes from the greatest tension.")
    if path == "horizontal" and "max_tension" in values:
        yield Suspect(cause, values["max_tension"], "That is the greatest tension. H is only its horizontal part.")


def _heights(key: AnswerKey, path: str) -> Iterator[Suspect]:
    """A sag given from a support's level, or a level given from the chord."""
    setup: Any = working(key.solution).setup
    if "sag" not in key.values or setup.left.y == setup.right.y:
        return
    if path == "sag":
        middle = (setup.left.y + setup.right.y) / 2 - key.values["sag"]
        for support, y in (("A", setup.left.y), ("B", setup.right.y)):
            for level, what in ((middle, "mid-span"), (key.values["lowest.y"], "the lowest point")):
                hint = (
                    f"That is the depth of {what} below {support}. The sag is measured from the chord AB, at mid-span."
                )
                yield Suspect("sag_datum", y - level, hint)
    elif path.endswith(".y"):
        share = (key.values[path[:-1] + "x"] - setup.left.x) / (setup.right.x - setup.left.x)
        chord = setup.left.y + share * (setup.right.y - setup.left.y)
        yield Suspect("sag_datum", key.values[path] - chord, "That is measured from the chord AB; y is from y = 0.")


def short_cuts(key: AnswerKey, path: str) -> Iterator[tuple[float, str]]:
    """What the textbook approximations give for an answer, and their names."""
    values = key.values
    for name, method in _SHORT_CUTS.get(path, ()):
        if f"approximate.{name}" in values:
            yield values[f"approximate.{name}"], method
    if "approximate.horizontal" in values and re.fullmatch(r"m(ax|in)_tension|T[AB]|reactions.*magnitude", path):
        yield _on_parabola(key, path), "taking the catenary for a parabola"
    if "approximate.sag_change" in values and path.startswith("temperature."):
        first = path.removeprefix("temperature.")
        change = values["approximate.sag_change"]
        if first == "sag":
            yield values["sag"] + change, _WARMING
        elif first in ("horizontal", "max_tension", "max_stress"):
            yield values[first] * (1 - change / values["sag"]), _WARMING


def _on_parabola(key: AnswerKey, path: str) -> float:
    setup: Any = working(key.solution).setup
    pull = key.values["approximate.horizontal"]
    turn = 4 * key.values["sag"] / setup.span
    left, right = (pull * math.hypot(1, setup.gradient + way * turn) for way in (-1, 1))
    least = pull if turn >= abs(setup.gradient) else min(left, right)
    ends = {"max_tension": max(left, right), "min_tension": least, "TA": left, "reactions.left.magnitude": left}
    return float(ends.get(path, right))
