"""Values typed with a unit of their own."""

import math
import re
from functools import lru_cache

from funicular.model.errors import ProblemError
from funicular.model.units import dimensions as dim
from funicular.model.units import names as unit_names
from funicular.model.units.dimensions import Dimension
from funicular.model.units.names import COMMON, Powers, unit_named
from funicular.model.units.numerals import FRACTION, Mark, parse_number, plain, quoted, split_number

__all__ = ["base_unit", "convert", "is_common_unit", "parse_number", "scaled", "split_number", "unit_factor"]

_EXAMPLES = {dim.LENGTH: '"m", "mm" or "ft"', dim.FORCE: '"kN", "N" or "lb"', dim.TEMPERATURE: '"C", "K" or "F"'}
_LONGEST = 60
_LARGEST_UNIT = 1e20  # within these two, a unit's ninth power times the product so far does not overflow
_LARGEST_PRODUCT = 1e100
_ROUNDING = 1e-15  # a factor this near to 1 is 1
_NAME = r"""[^\W\d]+|°|['"]"""
_TERM = re.compile(rf"(?P<joint> ?/ ?| ?[*·⋅∙•×.-] ?| |^)(?P<name>{_NAME})(?:(?: ?\^ ?|\*\*)?(?P<power>-?[1-9]))?")
_REWRITES = (
    (r"℃", "C"),
    (r"℉", "F"),
    (r"(?:°|(?<![^\W\d])deg(?:rees?)?) ?_?(?=(?:[CFK]|celsius|centigrade|fahrenheit|kelvin)(?![^\W\d]))", ""),
    (r"\b(pound|kilogram|tonne)s?[ -]force\b", r"\1_force"),
    (r"\b(?:sq\.? ?|square )(?!uare)([^\W\d]+)", r"\1^2"),
    (r"\b(?:cu\.? |cubic )([^\W\d]+)", r"\1^3"),
    (r"\bper ", "/"),
    (r"\^\((-?[1-9])\)", r"^\1"),
    (r"/ ?\(([^()/]+)\)$", r"/\1"),
    (r"^1 ?/|^ /", "/"),
    (r"\.$", ""),
)
_PART = rf"{FRACTION}|[0-9]+(?:[.,][0-9]+)?"
_MINUTES = rf"""(?:°|deg) ?(?:({_PART}) ?'(?!'))? ?(?:({_PART}) ?(?:"|''))?"""
_INCHES = rf"""(?:'|ft\.?|feet|foot) ?-? ?({_PART}) ?(?:"|''|in\.?|inch|inches)"""
_RUN = re.compile(r"(?:[:∶]|in(?![^\W\d])) ?(.+)", re.IGNORECASE)
_PER_CENT = re.compile("[%％]|per ?cent", re.IGNORECASE)
_BARE_FRACTION = re.compile(r"[-+]? ?([0-9]+) ?/ ?([0-9]+)")


@lru_cache(maxsize=256)
def _base_unit(name: str, dimension: Dimension, key: str) -> tuple[str, float]:
    terms = _terms(name, key)
    unit = unit_named(terms[0][0], key)
    if len(terms) > 1 or terms[0][1] != 1 or unit.powers != _powers(dimension):
        raise ProblemError(key, f"{quoted(name)} does not measure {dimension.name}; use {_EXAMPLES[dimension]}")
    return unit.symbol, unit.size


def base_unit(name: str, dimension: Dimension, key: str) -> tuple[str, float]:
    """A length, force or temperature unit's usual symbol, and its size in metres, newtons or kelvin.

    >>> base_unit("Feet", dim.LENGTH, "units.length")
    ('ft', 0.3048)
    """
    if not isinstance(name, str):
        raise ProblemError(key, f"must be a unit's name, in quotes: {_EXAMPLES[dimension]}")
    return _base_unit(name, dimension, key)


def convert(text: str, dimension: Dimension, units: tuple[str, str, str], key: str, mark: Mark = "") -> float:
    """A typed value such as "8 mm" in the problem's length, force and temperature units.

    >>> convert("200 GPa", dim.STRESS, ("m", "kN", "C"), ""), convert("21°48'", dim.ANGLE, ("m", "kN", "C"), "")
    (200000000.0, 21.8)
    """
    number, unit = split_number(text, key, mark, f'{dimension.name}, as a number or like "{dimension.example}"')
    if dimension == dim.ANGLE and (slope := _slope(number, unit, text, key, mark)) is not None:
        return slope
    if not unit:
        return number
    if dimension == dim.ANGLE and (found := re.fullmatch(_MINUTES, unit, re.IGNORECASE)) and found.lastindex:
        return _with_parts(number, found.groups(), 60, text, key)
    if dimension == dim.LENGTH and (found := re.fullmatch(_INCHES, unit, re.IGNORECASE)):
        number = _with_parts(number, found.groups(), 12, text, key)
        unit = "ft"
    return scaled(number, unit_factor(unit, dimension, units, key))


def _slope(rise: float, rest: str, text: str, key: str, mark: Mark) -> float | None:
    """The angle in degrees of a slope typed as 1:10, 1 in 10 or 10%."""
    if found := _BARE_FRACTION.fullmatch(plain(text)):
        remedy = f"write {found[1]}:{found[2]} for a slope, or {found[1]}/{found[2]}° for part of a degree"
        raise ProblemError(key, f"{quoted(text)} could be read two ways; {remedy}")
    if _PER_CENT.fullmatch(rest):
        return math.degrees(math.atan2(rise, 100))
    if not (found := _RUN.fullmatch(rest)):
        return None
    run, more = split_number(found[1], key, mark, 'a slope as rise : run, like "1:10"')
    if more or run <= 0:
        remedy = 'write rise : run with a run of more than 0, like "1:10" or "-1:10"'
        raise ProblemError(key, f"{quoted(text)} is not a slope; {remedy}")
    return math.degrees(math.atan2(rise, run))


def scaled(number: float, factor: float) -> float:
    """A converted number without the last digit's noise, so that "30250 mm" is exactly 30.25 m."""
    return number if factor == 1 else float(f"{number * factor:.15g}")


def unit_factor(unit: str, dimension: Dimension, units: tuple[str, str, str], key: str) -> float:
    """How many of the problem's units one of this unit is.

    >>> unit_factor("N/mm2", dim.STRESS, ("m", "kN", "C"), "")
    1000.0
    """
    try:
        return _factor(unit, dimension, units)
    except ProblemError as error:
        raise ProblemError(error.key or key, error.cause) from None


@lru_cache(maxsize=256)
def _factor(unit: str, dimension: Dimension, units: tuple[str, str, str]) -> float:
    own = (
        base_unit(units[0], dim.LENGTH, "units.length")[1],
        base_unit(units[1], dim.FORCE, "units.force")[1],
        base_unit(units[2], dim.TEMPERATURE, "units.temperature")[1],
        1.0,
    )
    size = 1.0
    powers = [0, 0, 0, 0]
    terms = _terms(unit, "")
    unit_names.refuse_kp_for_kip([name for name, _ in terms], units[1])
    for name, power in terms:
        named = unit_named(name, "")
        if named.symbol == "°" and dimension.temperature:
            named = COMMON["K"]._replace(size=own[2])
        if not 1 / _LARGEST_PRODUCT < size < _LARGEST_PRODUCT or not 1 / _LARGEST_UNIT < named.size < _LARGEST_UNIT:
            raise ProblemError("", f'{quoted(unit)} is out of all proportion; use a unit like "{dimension.example}"')
        size *= named.size**power
        powers = [total + each * power for total, each in zip(powers, named.powers, strict=True)]
    if tuple(powers) != _powers(dimension):
        raise ProblemError("", _mismatch(unit, tuple(powers), dimension))
    factor = size / math.prod(each**power for each, power in zip(own, powers, strict=True))
    return 1.0 if abs(factor - 1) < _ROUNDING else factor


def is_common_unit(text: str) -> bool:
    """Whether a text is a unit made of everyday names.

    >>> is_common_unit("kN/m²"), is_common_unit("Kim")
    (True, False)
    """
    try:
        return all(unit_names.everyday(name) for name, _ in _terms(text, ""))
    except ProblemError:
        return False


def _powers(dimension: Dimension) -> Powers:
    return unit_names.ANGLE if dimension == dim.ANGLE else (dimension.length, dimension.force, dimension.temperature, 0)


def _mismatch(unit: str, powers: tuple[int, ...], dimension: Dimension) -> str:
    found = next((each.name for each in dim.DIMENSIONS.values() if _powers(each) == powers), "something else")
    hint = " (for kips, write kip)" if dimension.force and re.match(r"k\b", unit, re.IGNORECASE) else ""
    return f'expected {dimension.name}, like "{dimension.example}", but {quoted(unit)} measures {found}{hint}'


def _terms(unit: str, key: str) -> list[tuple[str, int]]:
    """A unit's names and their powers. All that follows a slash divides, as in µm/m·K."""
    if unit in COMMON:
        return [(unit, 1)]
    text = plain(unit) if len(unit) <= _LONGEST else ""
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text, flags=re.IGNORECASE)
    terms = []
    at = 0
    sign = 1
    while (term := _TERM.match(text, at)) and (at or term["joint"].strip() in ("", "/")):
        sign = -1 if "/" in term["joint"] else sign
        # In kNm⁻¹ the power belongs to the metre alone.
        *before, last = unit_names.run_together(term["name"]) or [term["name"]]
        terms += [*((name, sign) for name in before), (last, sign * int(term["power"] or 1))]
        at = term.end()
    if not terms or at < len(text):
        raise ProblemError(
            key, f"{quoted(unit)} cannot be read as a unit; write one like m, kN or kN/m^2, with no sums"
        )
    return terms


def _with_parts(whole: float, parts: tuple[str | None, ...], base: int, text: str, key: str) -> float:
    """Degrees with their minutes and seconds, or feet with their inches. The sign belongs to all of them."""
    values = [parse_number(part.replace(",", "."), key) if part else 0.0 for part in parts]
    if whole % 1 or max(values) >= base:
        raise ProblemError(key, f"{quoted(text)} must be a whole number followed by parts that are less than {base}")
    return math.copysign(abs(whole) + sum(value / base**place for place, value in enumerate(values, 1)), whole)
