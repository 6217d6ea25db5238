"""Changing a few values in a problem's text, and leaving the rest as its author typed it."""

import json
import re
import tomllib
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

import tomlkit
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import Table

from funicular.files import dumps, from_dict
from funicular.files.decoding import tidy
from funicular.files.lines import line_of
from funicular.files.statements import LARGEST_WHOLE, folded
from funicular.files.syntax import Document, document
from funicular.files.writing import inline_table

KeyPath = tuple[str | int, ...]

TYPED_DIGITS = 12  # which drops the rounding error of a few sums


class Change(NamedTuple):
    """A new value for a key, or None to take it out. A key at the top may take the place of another, `instead_of`."""

    path: KeyPath
    value: object
    instead_of: str | None = None


def edited(text: str, changes: Sequence[Change]) -> str:
    """
    >>> edited("span = 40  # metres", [Change(("supports",), [[0, 0], [40.0, 2.5]], instead_of="span")])
    'supports = [[0, 0], [40, 2.5]]  # metres'
    """
    if not changes:
        return text
    text = tidy(text)
    wanted = document(text)
    for change in changes:
        _apply(wanted, change, _put_plain)
    if text.lstrip().startswith("{"):
        return _as_json(wanted)
    with suppress(TOMLKitError, ValueError, LookupError):
        if tomllib.loads(kept := _in_place(text, changes)) == wanted:
            return kept
    return dumps(from_dict(wanted))  # text that is TOML only once mended, as from a word processor


def _in_place(text: str, changes: Sequence[Change]) -> str:
    for change in changes:
        text = _renamed(text, change.instead_of, str(change.path[0])) if change.instead_of else text
    table = tomlkit.parse(text)
    for change in changes:
        _apply(table, change._replace(instead_of=None), _put_toml)
    return tomlkit.dumps(table)


def _renamed(text: str, old: str, new: str) -> str:
    """tomlkit would put a new key last, and drop the old one's comment."""
    lines = text.split("\n")
    row = (line_of(old, text) or 1) - 1
    lines[row] = re.sub(rf"""(?i)["']?{old}["']?(?=\s*=)""", new, lines[row], count=1)
    return "\n".join(lines)


def _apply(table: Any, change: Change, put: Callable[[Any, str | int, Any], None]) -> None:
    if change.instead_of:
        del table[_as_typed(table, change.instead_of)]
    for key in change.path[:-1]:
        if isinstance(key, str) and _as_typed(table, key) not in table:
            table[key] = {} if put is _put_plain else tomlkit.table() if key == "figure" else tomlkit.inline_table()
        table = table[_as_typed(table, key)]
    if change.value is None:
        table.pop(_as_typed(table, change.path[-1]), None)
        return
    put(table, _as_typed(table, change.path[-1]), _tidied(change.value))


def _as_typed(table: Any, key: str | int) -> str | int:
    """The reader takes `Span` for `span`."""
    if isinstance(key, int) or key in table:
        return key
    return next((typed for typed in table if folded(typed) == key), key)


def _tidied(value: object) -> object:
    """Numbers as a person would type them: 40, not 40.0 or 39.99999999999999."""
    if isinstance(value, dict):
        return {key: _tidied(each) for key, each in value.items()}
    if isinstance(value, (list, tuple)):
        return [_tidied(each) for each in value]
    if isinstance(value, float):
        number = float(f"{value:.{TYPED_DIGITS}g}")
        return int(number) if number.is_integer() and abs(number) < LARGEST_WHOLE else number
    return value


def _put_plain(table: Any, key: str | int, value: object) -> None:
    table[key] = value


def _put_toml(table: Any, key: str | int, value: object) -> None:
    if not isinstance(value, dict):
        table[key] = value
    elif isinstance(headed := table.get(key), Table):
        for old in [old for old in headed if old not in value]:
            item: Any = headed.item(old)
            del headed[old]
            if remark := item.trivia.comment:  # it stays, beside the value that it speaks of
                headed.add(tomlkit.comment(f"{old} = {item.as_string()}  {remark}"))
        headed.update(value)
    else:
        table[key] = inline_table((name, tomlkit.item(each)) for name, each in value.items())


def _as_json(table: Document) -> str:
    """A line for each key, and for each load."""

    def shown(value: object) -> str:
        if isinstance(value, list) and value and isinstance(value[0], dict):
            return "[\n" + ",\n".join(f"    {shown(each)}" for each in value) + "\n  ]"
        return json.dumps(value, ensure_ascii=False)

    return "{\n" + ",\n".join(f"  {shown(key)}: {shown(value)}" for key, value in table.items()) + "\n}\n"
