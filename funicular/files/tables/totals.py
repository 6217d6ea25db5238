"""Telling a row of totals from a load, by its words and by its numbers."""

import math
import re
import unicodedata
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise

from funicular.model.loads import Load
from funicular.model.units.quantities import is_common_unit

SIZES = ("down", "right", "force", "w", "pressure")

_ROUNDING = 0.005  # a total is often typed to three figures
_TOTAL = re.compile(
    r"(?:sub|grand)?(?:tot|totals?|totale[ns]?|totali|totaux|totaal|totalt|sums?|summed|summation)|overall|altogether"
    r"|\w*summen?|(?:ins)?gesamt(?:e|last|lasten|belastung|kraft)?|zusammen|somma|somme|sumas?|summa|soma|som"
    r"|razem|celkem|toplam|итого|всего|сумма|合计|合計|总计|小计|小計"
)
# Words that add nothing to "total", as in "sum of all the loads".
_GENERAL = re.compile(
    r"sub|grand|sous|running|net|final|of|all|the|above|in|per|loads?|loading|forces?|udls?|point|line|applied|vertical"
    r"|horizontal|distributed|down|downward|right|pressure|factored|unfactored|design|uls|sls|[pqvw]|f[xy]"
    r"|der|aller|last|lasten|krafte|de|des|du|la|las|los|das|dei|di|charges?|cargas?|carico|carichi|forze|fuerzas"
    r"|general|generale|parziale|parcial"
)
# "Total dead load" may sum the rows above it, or may be the one row for the dead load.
_KINDS = re.compile(r"dead|live|imposed|permanent|variable|snow|wind|self|weights?|service|and|dl|ll|g")
_IGNORED = re.compile(r"total[ -]stations?|(?<![0-9])[0-9]{1,2}\W*$")
_WORDS = re.compile(r"[^\W\d_]+|[0-9]+")


def _words(text: str) -> list[str]:
    """Without accents, a last number as in "Subtotal 2", or the surveyor's instrument."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", re.sub("[Σ∑]", " sum ", text))
        text = "".join(each for each in letters if not unicodedata.combining(each))
    return _WORDS.findall(_IGNORED.sub("", text.lower()))


def _other_words(text: str) -> list[str] | None:
    """What a text says besides that it is a total; None if it has no word for one."""
    words = _words(text)
    others = [word for word in words if not _TOTAL.fullmatch(word)]
    if len(others) == len(words):
        return None
    return [word for word in others if not _GENERAL.fullmatch(word) and not is_common_unit(word)]


def says_total(text: str) -> bool:
    """Whether a text names a total and nothing else.

    >>> says_total("Sum of loads (kN):"), says_total("total weight of the hoist")
    (True, False)
    """
    return _other_words(text) == []


def proven_total(loads: Sequence[Load], labels: Sequence[Iterable[str]]) -> int | None:
    """The first load that has a word for a total among others, and is also the sum of the rows next to it."""
    worded = {
        index: min(found, key=len)
        for index, texts in enumerate(labels)
        if (found := [others for others in map(_other_words, texts) if others is not None])
    }
    if not worded:
        return None
    sizes = [_sizes(load) for load in loads]
    whole = _added(each for index, each in enumerate(sizes) if index not in worded)
    for (before, index), (_, after) in pairwise(pairwise([-1, *worded, len(loads)])):
        load = loads[index]
        of_a_kind = all(map(_KINDS.fullmatch, worded[index]))
        at_a_point = load.joint is not None or isinstance(load.x, float)
        if at_a_point and not of_a_kind:
            continue
        above = sizes[before + 1 : index][::-1]
        below = sizes[index + 1 : after]
        sums = [*_running(above)[1:], *_running(below)[1:]]
        if len(loads) - len(worded) > 1:
            sums.append(whole)
        # Equal loads are common, so one row makes a sum only where it is all that stands above.
        if len(above) == 1 and of_a_kind and not at_a_point:
            sums += above
        if any(_agrees(sizes[index], each) for each in sums):
            return index
    return None


def _sizes(load: Load) -> list[float]:
    """A load that varies counts by its first end."""
    values = (getattr(load, name) or 0.0 for name in SIZES)
    return [value[0] if isinstance(value, tuple) else value for value in values]


def _added(rows: Iterable[list[float]]) -> list[float]:
    return [sum(column) for column in zip(*rows, strict=True)]


def _running(rows: Iterable[list[float]]) -> list[list[float]]:
    return list(accumulate(rows, lambda total, row: _added((total, row))))


def _agrees(sizes: list[float], sums: list[float]) -> bool:
    pairs = zip(sizes, sums, strict=True)
    return any(sizes) and all(math.isclose(size, total, rel_tol=_ROUNDING) for size, total in pairs if size)
