"""Numbers and names as people read them."""

import math
import re
import unicodedata
from collections.abc import Sequence

from funicular.language.messages import MOST_LISTED, Number
from funicular.language.renaming import in_force

DIGITS = 4
MOST_DIGITS = 12
ROUNDING = 1e-9  # as a share of a quantity's scale
SMALLEST_IN_FULL = 1e-5  # beyond these two, a number is written with a power of ten
LARGEST_IN_FULL = 1e10
HALF_UP = 1 + 1e-12  # this factor rounds an exact half upward, as a reader would by hand

_PLAIN_SPACE = re.compile(r"(?!\xa0[:;?!%])\s")  # French ties these marks to the word before them
_ROMAN = {1000: "M", 900: "CM", 500: "D", 400: "CD", 100: "C", 90: "XC", 50: "L", 40: "XL", 10: "X", 9: "IX", 5: "V"}
_ROMAN |= {4: "IV", 1: "I"}


def is_rounding(value: float, scale: float) -> bool:
    """Whether a value is too small beside `scale` to be shown as anything but 0."""
    return abs(value) <= ROUNDING * scale or value == 0


def figure(value: float, scale: float = 0.0, digits: int = DIGITS) -> Number:
    """A number to four significant digits; one that is mere rounding beside `scale` is 0.

    >>> figure(60.959), figure(40.0), figure(671477.6), figure(3e-15, scale=80), figure(2.5e-7)
    ('60.96', '40', '671478', '0', '2.5e-07')
    """
    if is_rounding(value, scale):
        return Number("0")
    if not SMALLEST_IN_FULL <= abs(value) < LARGEST_IN_FULL:
        return Number(f"{value:.{digits}g}")
    text = f"{value * HALF_UP:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"
    return Number(text.rstrip("0").rstrip(".") if "." in text else text)


def digits_beside(value: float, other: float) -> int:
    """How many digits show that a value differs from another, as a taut cable's length does from its chord.

    >>> digits_beside(49.74, 40), figure(40.001, digits=digits_beside(40.001, 40))
    (4, '40.001')
    """
    shared = math.ceil(math.log10(abs(value) / (abs(value - other) or abs(value))))
    return min(max(DIGITS, shared + 2), MOST_DIGITS)


def printable(text: str) -> str:
    """A user's text on one line, without the characters that would drive a terminal or break XML."""
    if text.isprintable():
        return text
    unsafe = "\ufffe\uffff\u202a\u202b\u202c\u202d\u202e\u2066\u2067\u2068\u2069"
    kept = _PLAIN_SPACE.sub(" ", text)
    return "".join("\ufffd" if unicodedata.category(c) in ("Cc", "Cs") or c in unsafe else c for c in kept)


def listed(words: Sequence[str], joiner: str = "and", most: int = MOST_LISTED) -> str:
    """An English list, for the text of an error. In a message, use `all_of`.

    >>> listed(["C", "D", "E"]), listed(["C", "D", "E"], most=2)
    ('C, D and E', 'C, D and 1 more')
    """
    words = [*words[:most], f"{len(words) - most} more"] if len(words) > most else words
    return f"{', '.join(words[:-1])} {joiner} {words[-1]}" if len(words) > 1 else "".join(words)


def lettered(index: int, alphabet: str) -> str:
    """The name at that index when an alphabet runs out and starts again with a number.

    >>> lettered(1, "pqr"), lettered(4, "pqr")
    ('q', 'q2')
    """
    lap, place = divmod(index, len(alphabet))
    return alphabet[place] + (str(lap + 1) if lap else "")


def roman(number: int) -> str:
    """
    >>> roman(4), roman(19), roman(1994)
    ('IV', 'XIX', 'MCMXCIV')
    """
    numeral = ""
    for value, letters in _ROMAN.items():
        count, number = divmod(number, value)
        numeral += letters * count
    return numeral


def point_name(index: int) -> str:
    """C, D, E, … for the load points. A and B are the supports, H is the horizontal force and O the pole.

    Under a notation that has numerals, they are I, II, III, …
    """
    if in_force().numerals:
        return roman(index + 1)
    return lettered(index, "CDEFGIJKLMNPQSUWXYZ")


def support_name(index: int) -> str:
    """A, B, C, … for a row of supports."""
    return "AB"[index] if index < 2 else point_name(index - 2)
