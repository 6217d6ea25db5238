"""From plain tables and lists to the model's statements, as their annotations direct."""

import datetime
import re
from collections.abc import Iterable, Mapping
from functools import cache
from numbers import Real
from typing import Any, NamedTuple, TypeVar

from msgspec import Struct, inspect

from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.units import Units
from funicular.model.units.dimensions import DIMENSIONS, Dimension
from funicular.model.units.numerals import plain, quoted

S = TypeVar("S", bound=Struct)

LARGEST_WHOLE = 1e15  # below this, a float holds every whole number exactly

_PLAIN = {inspect.StrType: str, inspect.IntType: int, inspect.FloatType: float, inspect.BoolType: bool}
_TRUTHS = {"true": True, "false": False, "yes": True, "no": False}
_RISE = 'give the crown as axis.through, as in axis = { shape = "parabola", through = [x, y] }'
REVERSED = {
    "up": "write an upward load as a negative down, as in down = -4",
    "left": "write a load to the left as a negative right, as in right = -4",
}

# A force's components as results name them, and the keys that a load has for them.
COMPONENTS = {"fx": "right", "f_x": "right", "fy": "down", "f_y": "down"}


class KeyType(NamedTuple):
    """What may stand at a key."""

    dimension: Dimension | None = None
    item: "KeyType | None" = None  # of a list
    entry: "KeyType | None" = None  # of a table whose keys are the user's own names
    table: type[Struct] | None = None
    kinds: tuple[type[Struct], ...] = ()  # the tables, where the key `kind` chooses among several
    keywords: tuple[object, ...] = ()
    types: frozenset[type] = frozenset()
    required: bool = False


@cache
def key_types(kind: type[Struct]) -> dict[str, KeyType]:
    """The type of each of a statement's keys."""
    info = inspect.type_info(kind)
    assert isinstance(info, inspect.StructType)
    return {field.name: _widened(field.type, KeyType(required=field.required)) for field in info.fields}


def _widened(info: inspect.Type, key_type: KeyType) -> KeyType:
    """The key's type, widened to take that annotation too."""
    match info:
        case inspect.Metadata(extra={"dimension": name}):
            return key_type._replace(dimension=DIMENSIONS[name])
        case inspect.Metadata():
            return _widened(info.type, key_type)
        case inspect.UnionType():
            for each in info.types:
                key_type = _widened(each, key_type)
            return key_type
        case inspect.CollectionType():
            return key_type._replace(item=_widened(info.item_type, KeyType()))
        case inspect.DictType():
            return key_type._replace(entry=_widened(info.value_type, KeyType()))
        case inspect.TypedDictType():  # its keys and values are left to its statement's own check
            return key_type._replace(types=key_type.types | {float})
        case inspect.StructType():
            return key_type._replace(table=info.cls, kinds=(*key_type.kinds, info.cls) if info.tag_field else ())
        case inspect.LiteralType():
            return key_type._replace(keywords=info.values, types=frozenset(map(type, info.values)))
    return key_type._replace(types=key_type.types | {plain for each, plain in _PLAIN.items() if isinstance(info, each)})


def folded(key: str) -> str:
    """A key or a keyword as the model spells it.

    >>> folded(" Max Tension"), folded("UNIT-WEIGHT")
    ('max_tension', 'unit_weight')
    """
    return "_".join(key.lower().replace("-", " ").split())


def by_folded_key(data: object, key: str) -> dict[str, object]:
    """A table under its folded keys, without the nulls by which JSON says that a key is left out."""
    if not isinstance(data, Mapping):
        raise ProblemError(key, f"is {described(data)}; give a table of keys, in curly brackets")
    typed: dict[str, object] = {}
    for each in data:
        if (name := folded(str(each))) in typed:
            cause = f"is given twice, as {typed[name]} and as {each}; keep one"
            raise ProblemError(f"{key}.{each}" if key else str(each), cause)
        typed[name] = each
    return {name: data[each] for name, each in typed.items() if data[each] is not None}


def statement(kind: type[S], data: object, units: Units, key: str = "") -> S:
    """The statement that a table holds, with every typed value as a number in those units."""
    known = key_types(kind)
    prefix = f"{key}." if key else ""
    as_spelt = type(data) is dict and data.keys() <= known.keys() and None not in data.values()
    table: Any = data if as_spelt else by_folded_key(data, key)
    values = {}
    for name, value in table.items():
        if name not in known:
            raise ProblemError(prefix + name, f"is not a known key; {_hint(name, value, kind, key)}")
        values[name] = _value(value, known[name], units, prefix + name)
    try:
        return kind(**values)
    except TypeError:
        missing = next(name for name, key_type in known.items() if key_type.required and name not in values)
        raise ProblemError(prefix + missing, "is missing; add it") from None


def component_hint(name: str, value: object) -> str:
    """What to write for a load's fx or fy.

    >>> component_hint("fy", -10)
    'a load has down, which is positive downward, so the sign changes: for fy = -10, write down = 10'
    """
    is_number = isinstance(value, (int, float)) and not isinstance(value, bool)
    typed = f"{value}".removesuffix(".0") if is_number else plain(value) if isinstance(value, str) else ""
    if not re.match(r"[-+]? ?[.,]?[0-9]", typed):
        typed = "-10"
    size = typed.lstrip("+- ")
    opposite = size if typed.startswith("-") or size == "0" else f"-{size}"
    if COMPONENTS[name] == "right":
        return f"a load has right, with the same sign: for {name} = {_as_toml(typed)}, write right = {_as_toml(typed)}"
    example = f"for {name} = {_as_toml(typed)}, write down = {_as_toml(opposite)}"
    return f"a load has down, which is positive downward, so the sign changes: {example}"


def _as_toml(typed: str) -> str:
    return typed if re.fullmatch(r"[-+]?[0-9]{1,20}(?:\.[0-9]{1,20})?", typed) else quoted(typed)


def _hint(name: str, value: object, kind: type[Struct], key: str) -> str:
    known = key_types(kind)
    if COMPONENTS.get(name) in known and "down" in known:
        return component_hint(name, value)
    if name in REVERSED and {"down", "right"} <= known.keys():
        return REVERSED[name]
    if name == "rise" and ("axis" in known or key == "axis"):
        return _RISE
    # A length at the top of a file is far likelier the given one than the unit.
    for outer, key_type in sorted(known.items(), key=lambda each: each[0] != "given"):
        if key_type.table and name in key_types(key_type.table) and (outer != "figure" or name in ("symbols", "add")):
            return f"it belongs inside {outer}, as in {outer} = {{ {name} = … }}"
    if key and name in ("kind", "title", "units", "span", "supports", "loads", "given", "sections"):
        return "it belongs at the top of the file, above the first [heading]"
    return suggestion(name[:100], known)


def _value(value: object, key_type: KeyType, units: Units, key: str) -> object:
    if key_type.item and isinstance(value, (list, tuple)):
        return tuple([_value(each, key_type.item, units, f"{key}.{i}") for i, each in enumerate(value)])
    if key_type.dimension:
        _refuse_date(value, key)
        return units.read(value, key_type.dimension, key)
    if key_type.kinds:
        return _of_its_kind(value, key_type.kinds, units, key)
    if key_type.table and (isinstance(value, Mapping) or not key_type.keywords):
        return statement(key_type.table, value, units, key)
    if key_type.entry:
        return _named(value, key_type.entry, units, key)
    if key_type.item and not key_type.types & {float, str}:
        raise ProblemError(key, f"is {described(value)}; give a list, in square brackets")
    if key_type.keywords:
        return keyword(value, key_type.keywords, key)
    return _simple(value, key_type.types, key)


def _of_its_kind(data: object, classes: Iterable[type[Struct]], units: Units, key: str) -> Struct:
    known = {str(each.__struct_config__.tag): each for each in classes}
    table = by_folded_key(data, key)
    if "kind" not in table:
        raise ProblemError(f"{key}.kind", "is missing; add " + " or ".join(f'kind = "{each}"' for each in known))
    return statement(known[str(keyword(table.pop("kind"), known, f"{key}.kind"))], table, units, key)


def _refuse_date(value: object, key: str) -> None:
    if isinstance(value, (datetime.date, datetime.time)):
        raise ProblemError(key, "is a date or a time; give a number")


def _named(data: object, key_type: KeyType, units: Units, key: str) -> dict[str, object]:
    if not isinstance(data, Mapping):
        raise ProblemError(key, f"is {described(data)}; give a table of names, as in {{ A = …, B = … }}")
    named = {str(name): _value(value, key_type, units, f"{key}.{name}") for name, value in data.items()}
    if len(named) < len(data):
        raise ProblemError(key, "has one name twice, as a number and as text; keep one")
    return named


def keyword(value: object, known: Iterable[object], key: str) -> object:
    """One of a few words or whole numbers, however it is typed."""
    spelt = {str(each): each for each in known}
    word = folded(value) if isinstance(value, str) else str(whole(value))
    if word not in spelt:
        raise ProblemError(key, f"cannot be {described(value)}; {suggestion(word[:100], spelt)}")
    return spelt[word]


def whole(value: object) -> int | None:
    """The whole number that 2, 2.0 or "2" is."""
    if isinstance(value, str):
        return int(value) if value.strip().isdecimal() and len(value) < 16 else None
    if isinstance(value, Real) and not isinstance(value, bool) and value < LARGEST_WHOLE and not value < -LARGEST_WHOLE:
        return int(float(value)) if float(value).is_integer() else None
    return None


def _simple(value: object, types: frozenset[type], key: str) -> object:
    if type(value) in types or float in types:  # a number without a dimension is left to its statement's own check
        return value
    if bool in types and isinstance(value, str) and folded(value) in _TRUTHS:
        return _TRUTHS[folded(value)]
    if int in types and whole(value) is not None:
        return whole(value)
    if str in types and (isinstance(value, str) or (type(value) is int and whole(value) is not None)):
        return str(value)  # joints are often numbered
    wanted = "true or false" if bool in types else "a whole number" if int in types else "text, in quotes"
    raise ProblemError(key, f"is {described(value)}; give {wanted}")


def described(value: object) -> str:
    """A value as a message shows it."""
    match value:
        case str():
            return quoted(value)
        case bool():
            return str(value).lower()
        case int() | float():
            return "a very large number" if abs(value) > limits.LARGEST else f"{value:g}"
        case list() | tuple():
            return "a list"
        case Mapping():
            return "a table"
        case datetime.date() | datetime.time():
            return "a date or a time"
    return "empty" if value is None else f"a {type(value).__name__}"


def answer_identity(path: str) -> str:
    """What two spellings of one answer have in common. A truss's joints a and A stay two joints."""
    parts = path.split(".")
    joint = len(parts) == 3 and parts[0].lower() == "reactions" and parts[1].lower() not in ("left", "right")
    return f"reactions.{parts[1]}.{parts[2].lower()}" if joint else path.lower()
