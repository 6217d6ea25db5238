"""What a single unit's name stands for. The common ones are listed here, because pint takes half a second to load."""

import math
from collections.abc import Sequence
from functools import cache
from typing import Any, NamedTuple

from funicular.model.errors import ProblemError, suggestion
from funicular.model.units.numerals import quoted

Powers = tuple[int, int, int, int]  # of length, force, temperature and angle

LENGTH: Powers = (1, 0, 0, 0)
FORCE: Powers = (0, 1, 0, 0)
TEMPERATURE: Powers = (0, 0, 1, 0)
ANGLE: Powers = (0, 0, 0, 1)

_POUND = 4.4482216152605
_FOOT = 0.3048
_INCH = 0.0254
_GRAVITY = 9.80665
KELVIN_PER_FAHRENHEIT = 5 / 9


class Unit(NamedTuple):
    """A unit's usual symbol, and its size in metres, newtons, kelvin and degrees."""

    symbol: str
    size: float
    powers: Powers


# Each entry is the usual symbol, then other spellings.
_SPELLINGS: dict[Powers, dict[str, float]] = {
    LENGTH: {
        "m metre meter": 1.0,
        "mm millimetre millimeter": 1e-3,
        "cm centimetre centimeter": 1e-2,
        "dm decimetre decimeter": 0.1,
        "km kilometre kilometer": 1e3,
        "µm μm um micrometre micrometer micron": 1e-6,
        'in inch inches "': _INCH,
        "ft foot feet '": _FOOT,
        "yd yard": 0.9144,
        "mi mile": 1609.344,
        "pt point": _INCH / 72,
        "pc pica": _INCH / 6,
    },
    FORCE: {
        "N newton": 1.0,
        "daN decanewton": 10.0,
        "kN kilonewton": 1e3,
        "MN meganewton": 1e6,
        "GN giganewton": 1e9,
        "mN millinewton": 1e-3,
        "lb lbs lbf pound pound_force": _POUND,
        "kip kips kipf klb klbf kilopound": 1e3 * _POUND,
        "kgf kp kilopond kilogram_force": _GRAVITY,
        "tf tonne_force": 1e3 * _GRAVITY,
    },
    TEMPERATURE: {"C celsius centigrade": 1.0, "K kelvin": 1.0, "F fahrenheit": KELVIN_PER_FAHRENHEIT},
    ANGLE: {"° deg degree": 1.0, "rad radian": 180 / math.pi, "gon": 0.9},
    (-1, 1, 0, 0): {
        "plf": _POUND / _FOOT,
        "klf": 1e3 * _POUND / _FOOT,
        "pli": _POUND / _INCH,
        "kli": 1e3 * _POUND / _INCH,
    },
    (-2, 1, 0, 0): {
        "Pa pascal": 1.0,
        "mPa millipascal": 1e-3,
        "kPa kilopascal": 1e3,
        "MPa megapascal": 1e6,
        "GPa gigapascal": 1e9,
        "bar": 1e5,
        "psi": _POUND / _INCH**2,
        "ksi": 1e3 * _POUND / _INCH**2,
        "psf": _POUND / _FOOT**2,
        "ksf": 1e3 * _POUND / _FOOT**2,
    },
    (-3, 1, 0, 0): {"pcf": _POUND / _FOOT**3, "kcf": 1e3 * _POUND / _FOOT**3},
    (0, 0, 0, 0): {"ppm microstrain": 1e-6},
}
COMMON = {
    name: Unit(names.split()[0], size, powers)
    for powers, sizes in _SPELLINGS.items()
    for names, size in sizes.items()
    for name in names.split()
}
_FOLDED = {name.lower(): unit for name, unit in COMMON.items() if name not in ("mN", "MN", "mPa")}
_UNCLEAR = {
    "mn": "write MN for meganewtons or mN for millinewtons",
    "Mn": "write MN for meganewtons or mN for millinewtons",
    "Mm": "write mm for millimetres, or use km",
}
_MASSES = ("kg", "kgs", "g", "gram", "kilo", "kilogram", "t", "ton", "tonne", "lbm")
# Names that would pass for a plural or a prefixed unit, and what their writer more likely means.
_SLIPS = {
    "kps": "kip",
    "kpf": "kip",
    "kpi": "kip or ksi",
    "pcs": "pc or pcf",
    "dn": "daN",
    "tn": "tf",
    "mtf": "tf",
    "tm": "tf m",
    "kft": "kip ft",
    "kin": "kip in",
    "cft": "ft^3",
    "cin": "in^3",
    "rft": "ft",
    "rm": "m",
    "fm": "fathom",
    "pp": "pt",
}
# What is taken from pint, by its names, with the prefixes in use. Pint itself puts any prefix on any unit, and knows
# so many that most short slips of the finger name one.
_RARE: dict[str, str] = {
    "meter": "nano micro milli centi deci deca hecto kilo",
    "newton": "nano micro milli centi deca hecto kilo mega giga",
    "pascal": "micro milli deca hecto kilo mega giga tera",
    "bar": "micro milli centi deci hecto kilo mega",
    "force_gram": "milli kilo mega",
    "force_metric_ton": "kilo",
    "force_pound": "kilo mega",
    "pound_force_per_square_inch": "kilo mega",
    "dyne": "kilo mega",
    "inch": "micro",
    "joule": "milli kilo mega",
    "liter": "milli",
    "meter_Hg": "milli centi",
    **dict.fromkeys(("foot", "yard", "mile", "thou", "hand", "micron", "angstrom", "nautical_mile", "league"), ""),
    **dict.fromkeys(("survey_foot", "survey_mile", "link", "rod", "chain", "furlong", "fathom", "cables_length"), ""),
    **dict.fromkeys(("point", "pica", "didot", "cicero", "tex_point", "tex_pica", "css_pixel"), ""),
    **dict.fromkeys(("force_kilogram", "force_ounce", "poundal", "foot_pound", "kip_per_square_inch"), ""),
    **dict.fromkeys(("force_ton", "force_long_ton", "UK_force_ton", "US_force_ton"), ""),
    **dict.fromkeys(("standard_atmosphere", "technical_atmosphere", "torr", "barye", "inch_Hg", "foot_Hg"), ""),
    **dict.fromkeys(("square_inch", "square_foot", "square_yard", "hectare", "acre"), ""),
    "circular_mil": "kilo",
    **dict.fromkeys(("cubic_centimeter", "cubic_inch", "cubic_foot", "cubic_yard", "gallon", "imperial_gallon"), ""),
}
_LIKELIEST = ("m", "mm", "ft", "in", "N", "kN", "lb", "kip", "MPa", "psi")


def unit_named(name: str, key: str) -> Unit:
    """The unit of that name, in any letter case that leaves no doubt.

    >>> unit_named("KN", "").symbol, unit_named("Metres", "").symbol, unit_named("kNm", "").powers
    ('kN', 'm', (1, 1, 0, 0))
    """
    if name in _UNCLEAR:
        raise ProblemError(key, f"{quoted(name)} could be two units; {_UNCLEAR[name]}")
    if _is_mass(name):
        raise _mass(name, key)
    if name.lower() in _SLIPS:
        raise _unknown(name, key)
    return everyday(name) or _rare(name, key)


def refuse_kp_for_kip(names: Sequence[str], force: str) -> None:
    """Among feet and pounds, kp is not a kilopond but a kip that has lost a letter."""
    symbols = {unit.symbol for unit in map(_common, (*names, force)) if unit}
    if "kp" in map(str.lower, names) and symbols & {"ft", "in", "lb", "kip"}:
        raise ProblemError("", '"kp" is a kilopond; did you mean kip? For kiloponds beside feet or pounds, write kgf')


def everyday(name: str) -> Unit | None:
    """The unit of that name, if it is known without pint."""
    if parts := run_together(name):
        return Unit(name, math.prod(unit.size for unit in map(_common, parts) if unit), (1, 1, 0, 0))
    return _common(name)


def _is_mass(name: str) -> bool:
    return _singular(name.lower()) in _MASSES


def _singular(name: str) -> str:
    # Short names keep their s: "ms" and "Ns" are not plurals.
    return name.removesuffix("s") if len(name) > 2 else name


def _common(name: str) -> Unit | None:
    if name.lower() in _SLIPS:
        return None
    return COMMON.get(name) or _FOLDED.get(name.lower()) or _FOLDED.get(_singular(name.lower()))


def run_together(name: str) -> tuple[str, str] | None:
    """The force and the length in a name such as kNm or ftlb."""
    if name in ("nm", "nmi") or _common(name) or _is_mass(name):
        return None
    for cut in range(1, len(name)):
        first = _common(name[:cut])
        second = _common(name[cut:])
        if first and second and (first.powers, second.powers) == (FORCE, LENGTH):
            return name[:cut], name[cut:]
        if first and second and first.symbol in ("ft", "in") and second.symbol in ("lb", "kip"):
            return name[:cut], name[cut:]
    return None


def _mass(name: str, key: str) -> ProblemError:
    remedy = "give its weight in N, kN or lb, or write kgf or tf (1 kg weighs 9.81 N)"
    return ProblemError(key, f"{quoted(name)} is a mass, not a force; {remedy}")


def _unknown(name: str, key: str) -> ProblemError:
    meant = _SLIPS.get(name.lower())
    hint = f"did you mean {meant}?" if meant else suggestion(name, dict.fromkeys((*_LIKELIEST, *COMMON)))
    return ProblemError(key, f"{quoted(name)} is not a known unit; {hint}")


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry()


def _rare(name: str, key: str) -> Unit:
    import pint

    registry = _registry()
    try:
        # `get_name` looks a name up; unlike pint's other entry points it evaluates nothing.
        full = registry.get_name(name)
        size, base = registry.get_base_units(registry.UnitsContainer({full: 1}))
        powers = dict(base.dimensionality)
        symbol = registry.get_symbol(full)
    except (pint.PintError, KeyError):
        raise _unknown(name, key) from None
    if powers == {"[mass]": 1}:
        raise _mass(name, key)
    length, force, time = (powers.pop(each, 0) for each in ("[length]", "[mass]", "[time]"))
    if powers or time != -2 * force or not (length or force) or length % 1 or force % 1:
        raise ProblemError(key, f"{quoted(name)} is not a unit of length, force or stress; use one such as m or kN")
    if not _is_in_use(name, full):
        raise _unknown(name, key)
    # The symbol is read again as the file's unit, so it must not be one that means something else here.
    usable = symbol.isalpha() and symbol not in _UNCLEAR and symbol.lower() not in _SLIPS and not everyday(symbol)
    return Unit(symbol if usable else full, float(size), (int(length - force), int(force), 0, 0))


def _is_in_use(name: str, full: str) -> bool:
    """Whether an engineer would write this name for the unit that pint calls `full`."""
    # No rare two-letter symbol takes an s: "lis" and "ats" are not plurals.
    if len(name) == 3 and name.endswith("s"):
        return False
    return any(full == prefix + unit for unit, prefixes in _RARE.items() for prefix in ("", *prefixes.split()))
