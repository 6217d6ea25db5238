"""From TOML or JSON text to plain tables and lists."""

import re
import tomllib
from typing import Any

from funicular.model import limits
from funicular.model.errors import ProblemError

Document = dict[str, Any]

_JSON = r"""\s*(?:\{|\[\s*[{\]]|//|/\*)"""
# tomllib takes quadratic time over the parts of one dotted key.
_LONG_KEY = rf"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){{{5 * limits.NESTING}}}"""
_OTHER_FORMATS = {
    r"\s*(?:999\n.*\n\s*)*0\s*\n\s*SECTION\b": "a DXF drawing",
    r"\s*<(?:\?xml|svg|!(?i:doctype)|html)": "an SVG, XML or HTML document",
    r"(?:\s*%.*\n)*\s*\\(?:documentclass|begin|definecolor)": "TeX",
    r"%!PS": "PostScript",
}


class _RepeatedKeyError(ValueError):
    pass


def document(text: str) -> Document:
    """The table that a text holds. Its first character tells JSON from TOML, whatever the file is called."""
    if not text.strip():
        raise ProblemError("", "is empty; nothing was saved in it")
    is_json = re.match(_JSON, text) is not None
    try:
        data = _parsed(text, is_json)
    except ValueError:
        _refuse_other_formats(text)
        data = _mended(text, is_json)
    if not isinstance(data, dict):
        raise ProblemError("", 'must be one table of keys, such as { "kind": "cable", … }, not a list')
    check_nesting(data)
    return data


def _refuse_other_formats(text: str) -> None:
    for start, what in _OTHER_FORMATS.items():
        if re.match(start, text):
            remedy = "name a .toml or .json file, such as `funicular new` writes"
            raise ProblemError("", f"is {what}, from which nothing can be read here; {remedy}")


def _mended(text: str, is_json: bool) -> object:
    """A second reading, without the typography of a word processor. Sound text never gets here."""
    from funicular.files import mending

    text = mending.mended(text, is_json)
    try:
        return _parsed(text, is_json)
    except ValueError as error:
        if isinstance(error, ProblemError):
            raise
        raise mending.explained(error, text, is_json) from None


def _parsed(text: str, is_json: bool) -> object:
    try:
        if is_json:
            import json

            return json.loads(text, object_pairs_hook=_without_repeats)
        if text.count(".") > 5 * limits.NESTING and re.search(_LONG_KEY, text):
            raise _too_deep()
        return tomllib.loads(text)
    except RecursionError:
        raise _too_deep() from None


def _without_repeats(pairs: list[tuple[str, object]]) -> Document:
    table = dict(pairs)
    if len(table) < len(pairs):
        raise _RepeatedKeyError("Duplicate key")
    return table


def check_nesting(data: object) -> None:
    level = [data]
    for _ in range(limits.NESTING):
        inside = (each.values() if isinstance(each, dict) else each for each in level)
        # By identity, so that a program's list that holds itself many times does not multiply.
        found = {id(each): each for group in inside for each in group if isinstance(each, (dict, list, tuple))}  # type: ignore[attr-defined]
        if not (level := list(found.values())):
            return
    raise _too_deep()


def _too_deep() -> ProblemError:
    return ProblemError("", f"has lists or tables nested more than {limits.NESTING} deep, which is the limit")
