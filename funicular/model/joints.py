"""Named joints, and the supports at them: what trusses and frames share."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from funicular.geometry import Vector
from funicular.language.text import printable
from funicular.model import limits
from funicular.model.bodies import LEAST_FIRMNESS, UPRIGHT, Hold, firmness, support_in
from funicular.model.errors import ProblemError, suggestion
from funicular.model.problem import check_text
from funicular.model.units import Place, Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array


def places_of(joints: Mapping[str, Place], most: int, units: Units) -> Array:
    if not isinstance(joints, Mapping) or len(joints) < 2:
        raise ProblemError("joints", "must name at least two points: { A = [0, 0], B = [4, 0] }")
    limits.at_most(len(joints), most, "joints", "joints")
    taken: dict[tuple[float, float], str] = {}
    for name, place in joints.items():
        check_text(name, "joints")
        first = taken.setdefault(units.pair(place, LENGTH, f"joints.{name}"), name)
        if first != name:
            raise ProblemError(f"joints.{name}", f"is at the same place as {first}; make them one joint")
    places = np.array(list(taken))
    if np.ptp(places, axis=0).max() < limits.LEAST_DIFFERENCE * np.abs(places).max():
        raise ProblemError("joints", "the structure must be at least a millionth as large as its coordinates")
    return places


def joint_named(name: object, index: dict[str, int], key: str) -> int:
    if not isinstance(name, str) or name not in index:
        found = "is missing" if name is None else f"there is no joint {name}"
        raise ProblemError(key, f"{found}; {suggestion(str(name), index)}")
    return index[name]


class Supports(NamedTuple):
    """Two that are `parallel` to the loads' resultant are held as a pin, and a roller along that."""

    kinds: dict[int, str]
    directions: dict[int, Vector]  # of each roller's force
    parallel: bool


def supports_of(
    typed: Mapping[str, object],
    index: dict[str, int],
    places: Array,
    resultant: Vector,
    known: Sequence[str],
    units: Units,
) -> Supports:
    if not isinstance(typed, Mapping) or not typed:
        raise ProblemError("supports", 'must name the supported joints: { A = "pin", B = "roller" }')
    read = {
        joint_named(name, index, f"supports.{name}"): support_in(each, known, units, f"supports.{name}")
        for name, each in typed.items()
    }
    kinds = {joint: kind for joint, (kind, _) in read.items()}
    if "parallel" not in kinds.values():
        return Supports(kinds, {joint: way for joint, (kind, way) in read.items() if kind == "roller"}, False)
    if list(kinds.values()) != ["parallel"] * 2:
        raise ProblemError("supports", 'has a "parallel" one, which needs just one other that is "parallel" too')
    first, second = kinds
    chord = Vector(*(places[second] - places[first]).tolist())
    if abs(chord.unit().cross(resultant)) <= limits.LEAST_DIFFERENCE * resultant.length or not resultant.length:
        cause = "cannot be parallel to the loads' resultant, since there is none that crosses the line between them"
        raise ProblemError("supports", f"{cause}; make one a pin and the other a roller")
    return Supports({first: "pin", second: "roller"}, {second: resultant.unit()}, True)


def force_symbol(joints: Sequence[str], longest: str) -> str:
    """Of the force in a member. `longest` is the longest name that any joint has."""
    joiner = "" if len(longest) == 1 else "–"  # or I and III would make IIII
    return "N_" + joiner.join(joints)


def turned_roller(
    names: Sequence[str], kinds: Mapping[int, str], holds: Sequence[tuple[int, Hold]], size: float
) -> str:
    """The remedy for supports that are enough in number, but let the whole move because of a roller's direction."""
    rollers = [(joint, hold) for joint, hold in holds if kinds[joint] == "roller"]
    if not rollers or len(holds) != 3 or firmness([hold for _, hold in holds], size) > LEAST_FIRMNESS:
        return ""
    joint, (_, way) = rollers[-1]
    name = printable(names[joint])
    angle, place = (0, "on a wall") if way == UPRIGHT else (90, "on the ground")
    along = "straight up or down" if way == UPRIGHT else "along its stated direction"
    cause = f"the roller at {name} pushes only {along}, which lets the whole move"
    return f"{cause}; for a roller {place}, give {name} = {{ reaction = {angle} }} in supports"
