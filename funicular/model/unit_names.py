"""What a single unit's name stands for. The common ones are listed here, because pint takes half a second to load."""

import math
from functools import cache
from typing import Any, NamedTuple

from funicular.model.errors import ProblemError, suggestion
from funicular.model.numerals import quoted

Powers = tuple[int, int, int, int]  # of length, force, temperature and angle

LENGTH: Powers = (1, 0, 0, 0)
FORCE: Powers = (0, 1, 0, 0)
TEMPERATURE: Powers = (0, 0, 1, 0)
ANGLE: Powers = (0, 0, 0, 1)

_POUND, _FOOT, _INCH, _GRAVITY = 4.4482216152605, 0.3048, 0.0254, 9.80665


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
    TEMPERATURE: {"C celsius centigrade": 1.0, "K kelvin": 1.0, "F fahrenheit": 5 / 9},
    ANGLE: {"° deg degree": 1.0, "rad radian": 180 / math.pi, "gon": 0.9},
    (-1, 1, 0, 0): {"plf": _POUND / _FOOT, "klf": 1e3 * _POUND / _FOOT},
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


def unit_named(name: str, key: str) -> Unit:
    """The unit of that name, in any letter case that leaves no doubt.

    >>> unit_named("KN", "").symbol, unit_named("Metres", "").symbol, unit_named("kNm", "").powers
    ('kN', 'm', (1, 1, 0, 0))
    """
    if name in _UNCLEAR:
        raise ProblemError(key, f"{quoted(name)} could be two units; {_UNCLEAR[name]}")
    if _singular(name.lower()) in _MASSES:
        raise _mass(name, key)
    return everyday(name) or _rare(name, key)


def everyday(name: str) -> Unit | None:
    """The unit of that name, if it is known without pint."""
    return _common(name) or _moment(name)


def _singular(name: str) -> str:
    # Short names keep their s: "ms" and "Ns" are not plurals.
    return name.removesuffix("s") if len(name) > 2 else name


def _common(name: str) -> Unit | None:
    return COMMON.get(name) or _FOLDED.get(name.lower()) or _FOLDED.get(_singular(name.lower()))


def _moment(name: str) -> Unit | None:
    """A force and a length run together, as in kNm or ftlb."""
    for cut in range(1, len(name) if name != "nm" else 0):
        first, second = _common(name[:cut]), _common(name[cut:])
        if first and second and (first.powers, second.powers) == (FORCE, LENGTH):
            return Unit(name, first.size * second.size, (1, 1, 0, 0))
        if first and second and first.symbol in ("ft", "in") and second.symbol in ("lb", "kip"):
            return Unit(name, first.size * second.size, (1, 1, 0, 0))
    return None


def _mass(name: str, key: str) -> ProblemError:
    remedy = "give its weight in N, kN or lb, or write kgf or tf (1 kg weighs 9.81 N)"
    return ProblemError(key, f"{quoted(name)} is a mass, not a force; {remedy}")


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
        powers, symbol = dict(base.dimensionality), registry.get_symbol(full)
    except (pint.PintError, KeyError):
        hint = suggestion(name, dict.fromkeys(("m", "mm", "ft", "in", "N", "kN", "lb", "kip", "MPa", "psi", *COMMON)))
        raise ProblemError(key, f"{quoted(name)} is not a known unit; {hint}") from None
    if powers == {"[mass]": 1}:
        raise _mass(name, key)
    length, force, time = (powers.pop(each, 0) for each in ("[length]", "[mass]", "[time]"))
    if powers or time != -2 * force or not (length or force) or length % 1 or force % 1:
        raise ProblemError(key, f"{quoted(name)} is not a unit of length, force or stress; use one such as m or kN")
    # The symbol is read again as the file's unit, so it must not be one that means something else here.
    usable = symbol.isalpha() and symbol not in _UNCLEAR and not everyday(symbol)
    return Unit(symbol if usable else full, float(size), (int(length - force), int(force), 0, 0))
