"""The symbols that go with a result's paths, whatever its kind."""

import re
from collections.abc import Iterator, Sequence
from string import ascii_uppercase

from funicular.checking.answers.naming import spelt
from funicular.checking.kinds import Values
from funicular.language.text import lettered
from funicular.model.limits import NEGLIGIBLE
from funicular.model.results import Reaction

_STANDING = {
    "H": "horizontal",
    "SA": "piers.left.backstay_tension",
    "SB": "piers.right.backstay_tension",
    "NA": "piers.left.axial",
    "NB": "piers.right.axial",
    "Tmax": "max_tension",
    "Nmax": "max_force",
    "Tmin": "min_tension",
    "R": "resultant.magnitude",
    "Rx": "resultant.fx",
    "Ry": "resultant.fy",
    "M": "resultant.moment",
    "σmax": "max_stress",
    "hangers": "hanger_load",
}
_MOMENTS = {"Mmax": "max_moment.value", "Mmin": "min_moment.value"}
_MOVING = {
    "Mmax": "envelope.max_moment.value",
    "Mmin": "envelope.min_moment.value",
    "Vmax": "envelope.max_shear.value",
    "Vmin": "envelope.min_shear.value",
    "Hmax": "envelope.max_horizontal.value",
    "Tmax": "envelope.max_tension.value",
    "SA": "envelope.piers.left.backstay_tension.value",
    "SB": "envelope.piers.right.backstay_tension.value",
}
_FORCE_LETTERS = {"V": "fy", "H": "fx", "R": "magnitude", "M": "moment"}
_MEMBER_NAMES = ("N{}{}", "F{}{}", "N{}-{}", "F{}-{}", "{}-{}", "{}{}")
_SECTION_LETTERS = {"tension": "T", "angle": "θ", "normal": "N", "shear": "V", "moment": "M"}
_AT_A_SECTION = re.compile(
    rf"sections\.(?P<number>\d+)(\.after)?\.(envelope\.m.._)?(?P<key>{'|'.join(_SECTION_LETTERS)})(\.value)?"
)


def usual_symbols(values: Values, node_names: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each symbol and its path, which the result may lack. Where two are spelt alike, the later is the likelier."""
    for name, path in supports(values).items():
        yield from force_symbols(name, path)
    yield from _STANDING.items()
    if _MOVING["Mmax"] not in values:
        yield from _MOMENTS.items()
    yield from _MOVING.items()
    yield from _section_symbols(values)
    if "HB" in values:  # under sideways loads each end has its own H
        yield "HA", "horizontal"
        yield "HB", "HB"
    for index in keys_under(values, "segments"):
        yield f"T{int(index) + 1}", f"segments.{index}.tension"
    for index in keys_under(values, "unknowns"):
        for suffix, part in (("", "magnitude"), ("x", "fx"), ("y", "fy")):
            yield f"U{int(index) + 1}{suffix}", f"unknowns.{index}.{part}"
    for node, name in enumerate(node_names):
        yield f"y{spelt(name)}", f"nodes.{node}.y"
        if "places.0.x" in values:
            yield f"x{spelt(name)}", f"nodes.{node}.x"
    for joint in keys_under(values, "joints"):
        for axis in "xy":
            yield axis + spelt(joint), f"joints.{joint}.{axis}"


def force_symbols(name: str, path: str) -> Iterator[tuple[str, str]]:
    """The symbols for the parts of one force.

    >>> list(force_symbols("C", "supports.2"))[:2]
    [('VC', 'supports.2.fy'), ('HC', 'supports.2.fx')]
    """
    return ((letter + spelt(name), f"{path}.{part}") for letter, part in _FORCE_LETTERS.items())


def held_symbols(name: str, force: Reaction) -> Iterator[str]:
    """Those to ask of a support: its force's two parts, or the one that it has, and its moment.

    >>> list(held_symbols("A", Reaction.of(0.0, 5.0, 2.0)))
    ['VA', 'MA']
    """
    least = NEGLIGIBLE * force.magnitude
    has = {"V": abs(force.fy) > least or not force.magnitude, "H": abs(force.fx) > least, "M": force.moment is not None}
    return (letter + name for letter, stands in has.items() if stands)


def keys_under(values: Values, table: str) -> list[str]:
    """The names or numbers of the rows of one of a result's tables.

    >>> keys_under({"reactions.A.fx": 0, "reactions.A.fy": 1, "reactions.B.fy": 1}, "reactions")
    ['A', 'B']
    """
    prefix = f"{table}."
    rows = (path.removeprefix(prefix).rpartition(".")[0] for path in values if path.startswith(prefix))
    return [row for row in dict.fromkeys(rows) if row]


def supports(values: Values) -> dict[str, str]:
    """The path of each support's force, under the support's name: its joint's, or A, B, C from the left."""
    named = [key for key in keys_under(values, "reactions") if f"reactions.{key}.fy" in values]
    in_a_row = [key for key in keys_under(values, "supports") if key.isdigit()]
    if in_a_row and len(in_a_row) != len(named):
        return {lettered(int(key), ascii_uppercase): f"supports.{key}" for key in in_a_row}
    if named == ["left", "right"]:
        return {"A": "reactions.left", "B": "reactions.right"}
    return {key: f"reactions.{key}" for key in named}


def _section_symbols(values: Values) -> Iterator[tuple[str, str]]:
    """As in the sheet's table: Ms1 or s1.M at the first section, and M alone if that is the only one."""
    for path in reversed(list(values)):
        if found := _AT_A_SECTION.fullmatch(path):
            section = f"s{int(found['number']) + 1}"
            letter = _SECTION_LETTERS[found["key"]]
            yield f"{section}.{letter}", path
            yield letter + section, path
            if "sections.1.x" not in values:
                yield letter, path


def extremes(
    symbol: str, rows: str, key: str, values: Sequence[float | None], sign: int = 1
) -> Iterator[tuple[str, str]]:
    """The greatest of several rows' values under a symbol, or with `sign` -1 the least; and each row's by its number.

    >>> list(extremes("Tmax", "spans", "max_tension", [None, 5.0]))
    [('Tmax2', 'spans.1.max_tension'), ('Tmax', 'spans.1.max_tension')]
    """
    signed = {index: sign * value for index, value in enumerate(values) if value is not None}
    yield from ((f"{symbol}{index + 1}", f"{rows}.{index}.{key}") for index in signed)
    if signed:
        yield symbol, f"{rows}.{max(signed, key=signed.__getitem__)}.{key}"


def member_symbols(members: Sequence[Sequence[str]]) -> Iterator[tuple[str, str]]:
    """The force in each member, by its two end joints."""
    for pattern in _MEMBER_NAMES:
        for index, joints in enumerate(members):
            for ends in ((joints[-1], joints[0]), (joints[0], joints[-1])):
                yield spelt(pattern.format(*ends)), f"members.{index}.force"
