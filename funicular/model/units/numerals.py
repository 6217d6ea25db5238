"""Numbers as people type them: with a decimal point or comma, grouped digits, fractions and any kind of minus."""

import math
import re
import unicodedata
from typing import Literal

from funicular.language.text import printable
from funicular.model.errors import ProblemError

# Which mark is known to be the decimal one. "" is ordinary typing, where a point is and a comma may be;
# "?" is a table that could have been saved either way.
Mark = Literal["", ".", ",", "?"]

_PLAIN = str.maketrans(
    {
        **dict.fromkeys("−–—‐‑‒﹣－", "-"),
        **dict.fromkeys("\t\u00a0\u2002\u2003\u2007\u2008\u2009\u200a\u202f\u3000", " "),
        **dict.fromkeys("\u200b\u200e\u200f\u2060\ufeff", ""),
        **dict.fromkeys("’‘′´", "'"),
        **dict.fromkeys("”“″", '"'),
        **dict.fromkeys("º˚", "°"),
        **dict(zip("０１２３４５６７８９．，＋", "0123456789.,+", strict=True)),
    }
)
_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+")
_TYPESET_FRACTION = re.compile("[¼-¾⅐-⅞]|[⁰¹²³⁴⁵⁶⁷⁸⁹]+[⁄/][₀-₉]+")
# Whole numbers only, and no second slash, which would make it a date.
FRACTION = r"(?:[0-9]+[ -])?[0-9]+ ?/ ?[0-9]+(?![.,/]?[0-9])"
_SIGNED_FRACTION = re.compile(rf"(?P<sign>[-+]?) ?(?P<fraction>{FRACTION})")
_NUMBER = re.compile(
    r"""(?P<sign>[-+]?)\ ?
    (?P<digits>[.,]?[0-9]+(?:[.,_][0-9]+|[ '][0-9]{3}(?![0-9]))*\.?)
    (?:[eE](?P<power>[-+]?[0-9]+) | \ ?[x×*·⋅]\ ?10(?:\^|\*\*)(?P<tens>[-+]?[0-9]+))?""",
    re.VERBOSE,
)
_TWO_WAYS = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
# Groups of three, or of two before the last as in India; then the other mark and the decimals.
_GROUPED = re.compile(r"([1-9][0-9]{0,2}([.,_' ])(?:(?:[0-9]{3}\2)*|(?:[0-9]{2}\2)*)[0-9]{3})(?:(?!\2)([.,])([0-9]*))?")
_UNGROUPED = re.compile(r"([0-9]*)(?:([.,])((?:[0-9]{3} )*[0-9]*))?")
_LONGEST = 200


def quoted(text: str, most: int = 40) -> str:
    """A user's text, fit for a message."""
    return f'"{printable(text[:most])}{"…" if len(text) > most else ""}"'


def plain(text: str) -> str:
    """Text without a word processor's typography.

    >>> plain(" −5 kN/m² ")
    '-5 kN/m^2'
    """
    if not text.isascii():
        text = _TYPESET_FRACTION.sub(_spelt_out, text).replace("⁄", "/")
        text = _SUPERSCRIPT.sub(lambda raised: "^" + raised[0].translate(_RAISED), text.translate(_PLAIN))
    return " ".join(text.split())


def _spelt_out(fraction: re.Match[str]) -> str:
    """4½ must become 4 1/2, not 41/2."""
    after_digit = fraction.string[fraction.start() - 1 : fraction.start()].isdigit()
    return (" " if after_digit else "") + unicodedata.normalize("NFKC", fraction[0])


def parse_number(text: str, key: str = "", mark: Mark = "") -> float:
    """A bare number.

    >>> parse_number("40,5"), parse_number("−1 250"), parse_number("1,250.5"), parse_number("1,250", mark=",")
    (40.5, -1250.0, 1250.5, 1.25)
    """
    number, rest = split_number(text, key, mark)
    if rest:
        raise ProblemError(key, f"{quoted(text)} is not a plain number; write one such as 12.5, without a unit")
    return number


def split_number(text: str, key: str = "", mark: Mark = "", wanted: str = "a number such as 12.5") -> tuple[float, str]:
    """The finite number with which a text starts, and what follows it.

    >>> split_number("1.2 × 10⁻⁵ /°C")
    (1.2e-05, '/°C')
    >>> split_number("-4 1/2 ft")
    (-4.5, 'ft')
    """
    typed = plain(text) if len(text) <= _LONGEST else ""
    if found := _SIGNED_FRACTION.match(typed):
        size = _fraction(found["fraction"], text, key)
        return -size if found["sign"] == "-" else size, typed[found.end() :].lstrip()
    found = _NUMBER.match(typed)
    if found is None:
        raise ProblemError(key, f"{_not_a_number(text)}; give {wanted}")
    digits = found["digits"]
    power = found["power"] or found["tens"]
    if _TWO_WAYS.fullmatch(digits) and not power:
        bare = _settled(digits, mark, text, key)
    elif (parts := _parts(digits)) is not None:
        bare = parts[0]
    else:
        raise ProblemError(key, f"{quoted(text)} has its digits oddly grouped; write it like 1250.5")
    number = float(f"{found['sign']}{bare}e{power or 0}")
    if math.isinf(number) or (number == 0 and bare.strip("0.")):
        raise ProblemError(key, f"{quoted(text)} is too {'large' if number else 'small'}; check its power of ten")
    return number, typed[found.end() :].lstrip()


def _fraction(typed: str, text: str, key: str) -> float:
    *whole, above, below = map(int, re.findall("[0-9]+", typed))
    if not below:
        raise ProblemError(key, f"{quoted(text)} divides by zero; write a fraction like 3/4")
    if whole and above >= below:
        raise ProblemError(key, f"{quoted(text)} has a fraction of 1 or more after a whole number; write it like 4 1/2")
    return (sum(whole) * below + above) / below


def decimal_mark(text: str) -> str:
    """The decimal mark that a typed number proves to be in use, if it proves any.

    >>> [decimal_mark(each) for each in ("40,5 kN", "1,250,000", "1,250", "40")]
    [',', '.', '', '']
    """
    found = _NUMBER.match(plain(text[:_LONGEST]))
    if found is None or (_TWO_WAYS.fullmatch(found["digits"]) and not (found["power"] or found["tens"])):
        return ""
    parts = _parts(found["digits"])
    return parts[1] if parts else ""


def _parts(digits: str) -> tuple[str, str] | None:
    """The digits as `float` reads them, and the decimal mark that they imply."""
    if found := _UNGROUPED.fullmatch(digits):
        return f"{found[1]}.{(found[3] or '').replace(' ', '')}", found[2] if found[3] else ""
    if found := _GROUPED.fullmatch(digits):
        implied = found[3] or {",": ".", ".": ","}.get(found[2], "")
        return f"{found[1].replace(found[2], '')}.{found[4] or ''}", implied
    return None


def _settled(digits: str, mark: Mark, text: str, key: str) -> str:
    """Digits such as 1,250, whose one mark may be decimal or may group thousands."""
    used = digits[-4]
    whole = digits[:-4] + digits[-3:]
    decimal = f"{digits[:-4]}.{digits[-3:]}"
    if mark == used or (mark, used) == ("", "."):
        return decimal
    if mark in (".", ","):
        return whole
    clear = decimal.rstrip("0").rstrip(".") if decimal.endswith("0") else decimal + "0"
    raise ProblemError(key, f"{quoted(text)} could be read two ways; write {whole} or {clear}, whichever is meant")


def _not_a_number(text: str) -> str:
    word = plain(text[:_LONGEST]).lower().lstrip("+-")
    if not text.strip():
        return "is empty"
    if word == "nan":
        return "is nan, which is not a number"
    return "is infinite" if word in ("inf", "infinity", "∞") else f"{quoted(text)} is not a number"
