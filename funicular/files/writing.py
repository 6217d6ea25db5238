"""A problem as the TOML that a person would have typed."""

import re
from collections.abc import Iterator, Mapping
from functools import cache
from numbers import Integral, Real

from msgspec import Struct, structs

from funicular.model.errors import ProblemError
from funicular.model.problem import Problem

WIDTH = 100

_fields = cache(structs.fields)
_ESCAPES = {'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t"}


def dumps(problem: Problem) -> str:
    """TOML that reads back as the same problem. Keys at their defaults are left out.

    >>> from funicular.files import from_dict
    >>> print(dumps(from_dict({"kind": "beam", "span": 6, "loads": [{"w": 2}, {"x": 1.5, "down": 4}]})), end="")
    kind = "beam"
    span = 6
    loads = [
      { w = 2 },
      { x = 1.5, down = 4 },
    ]
    """
    # Sections come last, because they ask about the structure that the rest describes.
    stated = sorted(_stated(problem), key=lambda pair: pair[0] == "sections")
    return "".join(f"{_entry(name, value)}\n" for name, value in [("kind", problem.kind), *stated])


def _stated(statement: Struct) -> Iterator[tuple[str, object]]:
    for field in _fields(type(statement)):
        value = getattr(statement, field.name)
        if value != (field.default_factory() if callable(field.default_factory) else field.default):
            yield field.name, value


def _entry(name: str, value: object) -> str:
    if isinstance(value, tuple):
        items = [_value(each, f"{name}.{i}") for i, each in enumerate(value)]
        line = f"{name} = [{', '.join(items)}]"
        if len(line) > WIDTH or (len(value) > 1 and isinstance(value[0], Struct)):
            return "\n".join((f"{name} = [", *(f"  {item}," for item in items), "]"))
        return line
    line = f"{name} = {_value(value, name)}"
    if len(line) > WIDTH and isinstance(value, Mapping):
        # An inline table cannot be broken over lines, and a [heading] would swallow the keys after it.
        return "\n".join(f"{name}.{_key(each)} = {_value(entry, name)}" for each, entry in value.items())
    return line


def _value(value: object, key: str) -> str:
    match value:
        case bool():
            return str(value).lower()
        case str():
            return _string(value)
        case Integral():
            return str(int(value))
        case Real():
            return repr(float(value)).removesuffix(".0")
        case tuple() | list():
            return f"[{', '.join(_value(each, key) for each in value)}]"
        case Struct() | Mapping():
            pairs = _stated(value) if isinstance(value, Struct) else value.items()
            inside = ", ".join(f"{_key(name)} = {_value(each, f'{key}.{name}')}" for name, each in pairs)
            return f"{{ {inside} }}" if inside else "{}"
    found = "a function" if callable(value) else f"a {type(value).__name__}"
    raise ProblemError(key, f"is {found}, which a file cannot hold; give numbers")


def _key(name: str) -> str:
    return name if re.fullmatch(r"[A-Za-z0-9_-]+", name) else _string(name)


def _string(text: str) -> str:
    return '"' + "".join(map(_character, text)) + '"'


def _character(character: str) -> str:
    if character in _ESCAPES or character.isprintable():
        return _ESCAPES.get(character, character)
    # Half of a surrogate pair is no character, and TOML has no way to write it.
    code = 0xFFFD if "\ud800" <= character <= "\udfff" else ord(character)
    return f"\\u{code:04X}" if code <= 0xFFFF else f"\\U{code:08X}"
