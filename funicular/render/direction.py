"""Right-to-left words in the order in which they are seen, for a writer that sets each letter after the last."""

import re
import unicodedata

_MIRRORED = str.maketrans("()[]{}<>«»", ")(][}{><»«")
_CLASSES = {"R": "r", "AL": "r", "L": "l", "EN": "n", "AN": "n", "NSM": "m", "CS": "s", "ES": "s"}
# From a right-to-left letter to the last such letter or number that comes before any left-to-right letter.
_STRETCH = re.compile(r"r(?:[^l]*[rn])?m*")
# A number keeps its order, and a letter its marks.
_UNIT = re.compile(r"n(?:s?n)*|.m*")


def as_seen(text: str) -> str:
    """For a line that runs from left to right, with Hebrew or Arabic words in it.

    >>> as_seen("Name: \\u05d0\\u05d1 12") == "Name: 12 \\u05d1\\u05d0"
    True
    """
    if text.isascii():
        return text
    classes = "".join(_CLASSES.get(unicodedata.bidirectional(letter), " ") for letter in text)
    seen = text
    for stretch in _STRETCH.finditer(classes):
        start, end = stretch.span()
        if text.count("(", start, end) > text.count(")", start, end) and text[end : end + 1] == ")":
            end += 1
        units = [text[each.start() : each.end()] for each in _UNIT.finditer(classes, start, end)]
        seen = seen[:start] + "".join(units[::-1]).translate(_MIRRORED) + seen[end:]
    return seen


def is_joined(text: str) -> bool:
    """Whether it has Arabic letters, whose shapes hang on their neighbours."""
    return not text.isascii() and any(unicodedata.bidirectional(letter) == "AL" for letter in text)
