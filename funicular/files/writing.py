"""A problem as the TOML that a person would have typed."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from numbers import Integral, Real

import tomlkit
from msgspec import Struct, structs
from tomlkit.container import Container
from tomlkit.items import Array, InlineTable, Item, Trivia

from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.exercise import Exercise
from funicular.model.figure import Figure
from funicular.model.problem import Problem

WIDTH = 100
INDENT = "  "
_EXPONENT_FROM = 1e16  # from here up, a float is written with an exponent

_fields = cache(structs.fields)
_SURROGATE = re.compile("[\ud800-\udfff]")


def as_toml(problem: Problem) -> str:
    # These come last, because they ask about the structure that the rest describes.
    stated = sorted(
        _stated(problem), key=lambda pair: (pair[0] == "figure", pair[0] == "exercise", pair[0] == "sections")
    )
    return "".join(_entry(name, value) for name, value in [("kind", problem.kind), *stated])


def attempt_as_toml(attempt: Attempt) -> str:
    tables = {"answers": attempt.answers.items(), "drawing": _stated(attempt.drawing) if attempt.drawing else ()}
    text = "".join(_entry(name, value) for name, value in _stated(attempt) if name not in tables)
    for heading, pairs in tables.items():
        text += f"\n[{heading}]\n" + "".join(_entry(name, value) for name, value in pairs)
    return text


def _stated(statement: Struct) -> Iterator[tuple[str, object]]:
    for field in _fields(type(statement)):
        value = getattr(statement, field.name)
        if value != (field.default_factory() if callable(field.default_factory) else field.default):
            yield field.name, value


def _entry(name: str, value: object) -> str:
    """A key at the top of the file: on one line if it fits, or else with a line for each thing in it."""
    if isinstance(value, tuple):
        items = [_item(each, f"{name}.{i}") for i, each in enumerate(value)]
        several_tables = len(value) > 1 and isinstance(value[0], Struct)
        if several_tables or not _fits(line := _line([name], _row(items))):
            return _line([name], _column(items))
        return line
    if isinstance(value, (Exercise, Figure)) and value != type(value)():
        return "".join(_dotted([name, key], each) for key, each in _stated(value))
    return _dotted([name], value)


def _dotted(path: Sequence[str], value: object) -> str:
    name = ".".join(path)
    line = _line(path, _item(value, name))
    if isinstance(value, Mapping) and not _fits(line):
        # An inline table cannot be broken over lines, and a [heading] would swallow the keys after it.
        return "".join(_line([*path, each], _item(entry, name)) for each, entry in value.items())
    return line


def _line(path: Sequence[str], item: Item) -> str:
    return f"{tomlkit.key(map(_writable, path)).as_string()} = {item.as_string()}\n"


def _fits(line: str) -> bool:
    return len(line.removesuffix("\n")) <= WIDTH


def _item(value: object, key: str) -> Item:
    match value:
        case bool():
            return tomlkit.item(value)
        case str():
            return tomlkit.string(_writable(value))
        case Integral():
            return tomlkit.item(int(value))
        case Real():
            number = float(value)
            return tomlkit.item(int(number) if number.is_integer() and abs(number) < _EXPONENT_FROM else number)
        case tuple() | list():
            return _row([_item(each, key) for each in value])
        case Struct() | Mapping():
            pairs: Iterable[tuple[str, object]] = _stated(value) if isinstance(value, Struct) else value.items()
            if isinstance(value, Problem):
                pairs = [("kind", value.kind), *pairs]
            return inline_table((name, _item(each, f"{key}.{name}")) for name, each in pairs)
    found = "a function" if callable(value) else f"a {type(value).__name__}"
    raise ProblemError(key, f"is {found}, which a file cannot hold; give numbers")


def inline_table(pairs: Iterable[tuple[str, Item]]) -> InlineTable:
    """With a space inside each bracket, which tomlkit would leave out.

    >>> inline_table([("x", tomlkit.item(2)), ("down", tomlkit.item(4))]).as_string()
    '{ x = 2, down = 4 }'
    """
    table = InlineTable(Container(), Trivia())
    last = None
    for name, last in pairs:
        last.trivia.indent = " "
        table.append(_writable(name), last)
    if last is not None:
        last.trivia.trail = " "
    return table


# Arrays are made whole, because tomlkit goes through all of one again for each item that is appended.
def _row(items: Sequence[Item]) -> Array:
    parts = [part for item in items for part in (tomlkit.ws(", "), item)]
    return Array(parts[1:], Trivia())


def _column(items: Sequence[Item]) -> Array:
    parts = [part for item in items for part in (tomlkit.ws(f"\n{INDENT}"), item, tomlkit.ws(","))]
    return Array([*parts, tomlkit.ws("\n")], Trivia())


def _writable(text: str) -> str:
    """Half of a surrogate pair is no character, and TOML has no way to write it."""
    return _SURROGATE.sub("\ufffd", text)
