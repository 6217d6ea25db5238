"""How the name of an answer may be spelt, and what to say of one that names nothing."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from unicodedata import normalize

UNKNOWN = "is not a result of this problem"
MOST_SHOWN = 24


def spelt(name: str) -> str:
    """A name without its typography.

    >>> spelt("N_{AC}"), spelt("e – 1"), spelt("nodes[1].y")
    ('NAC', 'e-1', 'nodes.1.y')
    """
    plain = re.sub(r"\[(\d+)\]", r".\1", normalize("NFKC", name))
    return re.sub("[–—−]", "-", re.sub(r"[\s_{}$]", "", plain))


def loosely(name: str) -> str:
    """Without its letter case too."""
    return spelt(name).lower()


def usual_refusal(name: str, known: Sequence[str]) -> str:
    """What is wrong with a name that is not among the known ones, as the rest of an error that begins with it."""
    choices = ", ".join(known[:MOST_SHOWN]) + (", …" if len(known) > MOST_SHOWN else "")
    return f"{UNKNOWN}; {nearest(name, known) or f'use one of {choices}'}"


def nearest(name: str, known: Sequence[str]) -> str:
    """A guess at the name that was meant, if one is near."""
    spellings = {loosely(each): each for each in reversed(known)}
    close = get_close_matches(loosely(name), spellings, n=1)
    return f"did you mean {spellings[close[0]]}?" if close else ""


def free_pole_distance(name: str, remedy: str) -> str:
    """The refusal of H, for a kind in which any pole will do."""
    return f"is only the pole distance, which is chosen freely here; {remedy}" if loosely(name) == "h" else ""
