"""A number that tells one problem from another. Printed sheets carry it, so the way it is made may never change."""

import hashlib
import json
from numbers import Real

import msgspec

from funicular.model.problem import Problem

# A teacher may change these after printing: the construction stays the same.
_NOT_DRAWN = ("format", "title", "exercise", "sections", "outlines")
_DIGITS = 9
_BYTES = 4


def fingerprint(problem: Problem) -> int:
    """The same for 40 and 40.0, and whatever the title.

    >>> from funicular import Beam, Load
    >>> loads = [Load(x=2, down=12)]
    >>> fingerprint(Beam(span=8, loads=loads)) == fingerprint(Beam(span=8.0, loads=loads, title="Joist"))
    True
    """
    stated = msgspec.to_builtins(
        problem, enc_hook=lambda value: float(value) if isinstance(value, Real) else str(value)
    )
    text = json.dumps(_plain({key: value for key, value in stated.items() if key not in _NOT_DRAWN}), sort_keys=True)
    return int.from_bytes(hashlib.sha256(text.encode()).digest()[:_BYTES])


def _plain(value: object) -> object:
    if isinstance(value, dict):
        entries = {str(key): _plain(each) for key, each in value.items()}
        return {key: each for key, each in entries.items() if each not in (None, [], {})}
    if isinstance(value, (list, tuple)):
        return [_plain(each) for each in value]
    if isinstance(value, (int, float)) and not isinstance(value, bool):
        return f"{value + 0.0:.{_DIGITS}g}"
    return value
