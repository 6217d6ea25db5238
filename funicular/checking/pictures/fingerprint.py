"""A number that tells one problem from another. Printed sheets carry it, so the way it is made may never change."""

import hashlib
import json
from collections.abc import Mapping
from functools import cache
from numbers import Real

from msgspec import Struct, structs

from funicular.model.problem import Problem

# A teacher may change these after printing: the construction stays the same.
_NOT_DRAWN = ("format", "title", "exercise", "figure", "sections", "outlines")
_DIGITS = 9
_BYTES = 4

_fields = cache(structs.fields)


def fingerprint(problem: Problem) -> int:
    """The same for 40 and 40.0, whatever the title, and whether or not a default is written out.

    >>> from funicular import Beam, Load
    >>> loads = [Load(x=2, down=12)]
    >>> fingerprint(Beam(span=8, loads=loads)) == fingerprint(Beam(span=8.0, loads=loads, title="Joist"))
    True
    """
    stated = {key: value for key, value in _stated(problem).items() if key not in _NOT_DRAWN}
    text = json.dumps(_plain({"kind": problem.kind, **stated}), sort_keys=True)
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:_BYTES])


def _stated(statement: Struct) -> dict[str, object]:
    """Without the keys that have their defaults: neither one written out nor a later release's new key counts."""
    pairs = ((field, getattr(statement, field.name)) for field in _fields(type(statement)))
    return {field.encode_name: value for field, value in pairs if _plain(value) != _plain(field.default)}


def _plain(value: object) -> object:
    if isinstance(value, (Struct, Mapping)):
        stated = _stated(value) if isinstance(value, Struct) else value
        entries = {str(key): _plain(each) for key, each in stated.items()}
        return {key: each for key, each in entries.items() if each not in (None, [], {})}
    if isinstance(value, (list, tuple)):
        return [_plain(each) for each in value]
    if value is None or isinstance(value, bool):
        return value
    return f"{float(value) + 0.0:.{_DIGITS}g}" if isinstance(value, Real) else str(value)
