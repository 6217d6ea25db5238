"""The numbers that common mistakes would put in place of a true answer, whatever the kind of structure."""

import math
import re
from collections.abc import Iterable, Iterator

from funicular.checking.answers.key import AnswerKey
from funicular.checking.kinds import Slip, Values
from funicular.language.messages import Wording, message, sentences, translate
from funicular.language.text import figure
from funicular.model.units import dimensions as dim

STEEP_ENOUGH = 1.05  # a tension must be so many times H before a student's own H can be told from it
ROUGH_DIGITS = 3

_TENSIONS = re.compile(r"max_tension|T(\d+|A|B)|(segments|sections)\..*tension|reactions.*magnitude")

_SIGN_RULES = (
    (r"members\.\d+\.force|normal$|axial$|^tie$", message("Tension is positive and compression negative.")),
    (r"^(reactions|supports|resultant).*moment$", message("This moment is positive counter-clockwise.")),
    (r"^piers", message("The pull toward the span and the downward load are positive.")),
    (r"moment(\.value)?$", message("A sagging moment is positive.")),
    (r"shear(\.value)?$", message("Shear is positive when the forces left of the section push upward.")),
    (
        r"^(reactions|supports|unknowns).*f[xy]$|^girder",
        message("A reaction is the support's force on the structure, positive up and to the right."),
    ),
    (r"angle$", message("Angles run counter-clockwise from the $x$ axis.")),
    (r"(^|\.)f?[xy]$", message("$x$ runs to the right and $y$ upward.")),
    (r"change$", message("A rise is positive and a fall negative.")),
    (r"sag$", message("Sag is positive below the chord.")),
)

# Translators: a pair of units, as in "when {pair} are mixed up".
_FEET = (12, message("inches and feet"))
_CENTIMETRES = (100, message("cm and m"))
_FORCES = (
    (1e3, message("N and kN (or pounds and kips)")),
    (1e6, message("N and MN")),
    (9.81, message("mass and weight")),
    (1e3 / 9.81, message("kg and kN")),
    (4.448, message("pounds and newtons")),
    (224.8, message("pounds and kN")),
)
_MIXED_UNITS: dict[dim.Dimension, tuple[tuple[float, Wording], ...]] = {
    dim.FORCE: _FORCES,
    dim.LENGTH: (
        (1e3, message("mm and m")),
        _CENTIMETRES,
        (10, message("mm and cm")),
        _FEET,
        (3.281, message("feet and metres")),
        (25.4, message("mm and inches")),
    ),
    dim.MOMENT: ((1e3, message("N and kN (or mm and m)")), (1e6, message("N·mm and kN·m")), _CENTIMETRES, _FEET),
    dim.INTENSITY: (*_FORCES, _FEET),
    dim.STRESS: (
        (1e3, message("kPa and MPa (or psi and ksi)")),
        (1e6, message("Pa and MPa")),
        (144, message("psi and pounds per square foot")),
    ),
    dim.TEMPERATURE: ((1.8, message("Celsius and Fahrenheit")),),
    dim.ANGLE: ((180 / math.pi, message("degrees and radians")),),
}


def sign_rule(path: str) -> Wording:
    """Which sign the answer at a path is to have; nothing, if it is a size."""
    return next((rule for pattern, rule in _SIGN_RULES if re.search(pattern, path)), "")


def signs_wanted(key: AnswerKey, names: Iterable[str]) -> Wording:
    """The rules of sign for these answers, each once, as a question states them."""
    rules = (sign_rule(path) for name in names if (path := key.find(name)))
    return sentences(*{translate(rule): rule for rule in rules}.values())


def slips_in_working(key: AnswerKey, path: str, own: Values) -> Iterator[Slip]:
    """What each slip would make of one answer. `own` holds the student's other answers."""
    rule = sign_rule(path) or message("Give its size, without a sign.")
    yield Slip("sign", -key.values[path], sentences(message("The size is right but the sign is not."), rule))
    if (other := _at_the_other_support(key, path)) in key.values:
        yield Slip(
            "swapped", key.values[other], message("That is the value at the other support: the two are swapped.")
        )
    if "horizontal" in key.values:
        yield from _horizontal_for_tension(key.values, path, own)
    yield from key.rubric.slips(key.solution, key.values, path)
    if path == "max_tension" and {"TA", "TB"} <= key.values.keys():
        hint = message("This is what you get if you take the tension at the flatter end. The steeper end has more.")
        yield Slip("wrong_end", min(key.values["TA"], key.values["TB"]), hint)
    for value, method in key.rubric.short_cuts(key.solution, key.values, path):
        hint = message("That comes of {method}, a short cut that is too rough here.", method=method)
        yield Slip("short_cut", value, hint)


def slips_of_unit(key: AnswerKey, path: str) -> Iterator[Slip]:
    """One answer in each of the units that are mistaken for its own."""
    true = key.values[path]
    measure = key.measure(path)
    unit = plain_unit(key, measure)
    for factor, pair in _MIXED_UNITS.get(measure, ()):
        times = figure(factor, digits=ROUGH_DIGITS)
        large = message("It is {times} times too large, as when {pair} are mixed up.", times=times, pair=pair)
        small = message("It is {times} times too small, as when {pair} are mixed up.", times=times, pair=pair)
        rule = message("A plain number is in {unit}.", unit=message("degrees") if measure == dim.ANGLE else unit)
        yield Slip("unit", true * factor, sentences(large, rule))
        yield Slip("unit", true / factor, sentences(small, rule))


def plain_unit(key: AnswerKey, measure: dim.Dimension) -> str:
    """The unit of an answer that is given as a bare number."""
    return f"{key.units.force}/{key.units.length}²" if measure == dim.STRESS else key.units.symbol(measure)


def wrong_quantity(measure: dim.Dimension) -> Wording:
    """The hint for an answer whose unit measures something else."""
    hints = {
        dim.FORCE: message("It is a force, so check its unit."),
        dim.LENGTH: message("It is a length, so check its unit."),
        dim.MOMENT: message("It is a moment, so check its unit."),
        dim.ANGLE: message("It is an angle, so check its unit."),
        dim.INTENSITY: message("It is a force per length, so check its unit."),
        dim.STRESS: message("It is a force per area, so check its unit."),
        dim.TEMPERATURE: message("It is a change of temperature, so check its unit."),
        dim.NUMBER: message("It is a plain number, so check its unit."),
    }
    return hints.get(measure, message("Check its unit."))


def _at_the_other_support(key: AnswerKey, path: str) -> str:
    pairs = [("horizontal", "HB"), ("TA", "TB"), ("PA", "PB")]
    if len(key.supports) == 2:
        pairs.append((key.supports[0], key.supports[1]))
    if key.strings:
        pairs.append(("segments.0.tension", f"segments.{key.strings - 1}.tension"))
    for pair in pairs:
        for here, there in (pair, pair[::-1]):
            if path == here or path.startswith(f"{here}."):
                return there + path.removeprefix(here)
    sides = {"left": "right", "right": "left"}
    return ".".join(sides.get(part, part) for part in path.split("."))


def _horizontal_for_tension(values: Values, path: str, own: Values) -> Iterator[Slip]:
    cause = "horizontal_for_tension"
    hint = message("That is $H$, the horizontal part alone. The whole force is the length of its ray, √(H² + V²).")
    if _TENSIONS.fullmatch(path):
        yield Slip(cause, values["horizontal"], hint)
        if "horizontal" in own and values[path] > STEEP_ENOUGH * values["horizontal"]:
            yield Slip(cause, own["horizontal"], hint)
    if path == "temperature.max_tension":
        yield Slip(cause, values["temperature.horizontal"], hint)
    if path == "max_stress":
        hint = message("That is the stress from $H$. The greatest stress comes from the greatest tension.")
        yield Slip(cause, values[path] * values["horizontal"] / values["max_tension"], hint)
    if path == "horizontal" and "max_tension" in values:
        hint = message("That is the greatest tension. $H$ is only its horizontal part.")
        yield Slip(cause, values["max_tension"], hint)


def suspicion(key: AnswerKey, path: str, answer: float, own: Values) -> Wording:
    """What is suspicious about an answer that is within tolerance. A taut cable hides some slips inside 2%."""
    if "horizontal" not in key.values or not _TENSIONS.fullmatch(path):
        return key.rubric.suspicion(key.solution, path, answer)
    true = key.values[path]
    horizontal = key.values["horizontal"]
    own_horizontal = own.get("horizontal", horizontal)
    # The true answer rounded is no slip, nor is H for a string that is level.
    if figure(true, digits=ROUGH_DIGITS) in (figure(each, digits=ROUGH_DIGITS) for each in (answer, horizontal)):
        return ""
    exact = key.units.show(true, key.measure(path))
    if figure(answer) in (figure(horizontal), figure(horizontal, digits=ROUGH_DIGITS), figure(own_horizontal)):
        return message("But it equals $H$, which is only the horizontal part; exactly, {exact}.", exact=exact)
    if path == "max_tension" and answer < min(horizontal, own_horizontal):
        return message("But the greatest tension is never less than $H$; exactly, {exact}.", exact=exact)
    return ""
