"""How the name of an answer may be spelt, and what to say of one that names nothing."""

import re
from collections.abc import Sequence
from difflib import get_close_matches
from unicodedata import normalize

from funicular.language.text import listed
from funicular.solver.solution import Solution

_UNKNOWN = "is not a result of this problem"
_MOST_SHOWN = 24
_INSTEAD_OF_H = {"beam": "give a reaction or a moment, such as VA or Mmax", "forces": "give the resultant, R"}


def spelt(name: str) -> str:
    """A name without its typography.

    >>> spelt("N_{AC}"), spelt("e – 1"), spelt("nodes[1].y")
    ('NAC', 'e-1', 'nodes.1.y')
    """
    plain = re.sub(r"\[(\d+)\]", r".\1", normalize("NFKC", name))
    return re.sub("[–—−]", "-", re.sub(r"[\s_{}$]", "", plain))


def loosely(name: str) -> str:
    return spelt(name).lower()


def refusal(name: str, solution: Solution, known: Sequence[str]) -> str:
    """What is wrong with a name that is not among the known ones, as the rest of a sentence that begins with it."""
    if loosely(name) == "h" and solution.kind in _INSTEAD_OF_H:
        return f"is only the pole distance, which is chosen freely here; {_INSTEAD_OF_H[solution.kind]}"
    if solution.kind == "truss":
        return _on_a_truss(name, solution, known)
    choices = ", ".join(known[:_MOST_SHOWN]) + (", …" if len(known) > _MOST_SHOWN else "")
    return f"{_UNKNOWN}; {_nearest(name, known) or f'use one of {choices}'}"


def _nearest(name: str, known: Sequence[str]) -> str:
    spellings = {loosely(each): each for each in reversed(known)}
    close = get_close_matches(loosely(name), spellings, n=1)
    return f"did you mean {spellings[close[0]]}?" if close else ""


def _on_a_truss(name: str, solution: Solution, known: Sequence[str]) -> str:
    members = listed(["–".join(each.joints) for each in solution.members], most=_MOST_SHOWN)
    joints = [joint for each in solution.members for joint in each.joints]
    if ends := _two_joints(name, joints):
        return f"{_UNKNOWN}: there is no member {'–'.join(ends)}; the members are {members}"
    # A name as short as a member's is near to many, so a guess would mislead.
    if len(loosely(name)) > 3 and (hint := _nearest(name, known)):
        return f"{_UNKNOWN}; {hint}"
    return f"{_UNKNOWN}; give a reaction, such as V{next(iter(solution.reactions))}, or one of the members {members}"


def _two_joints(name: str, joints: Sequence[str]) -> tuple[str, str] | None:
    """The joints that a name would join, if it is spelt like a member's."""
    named = {loosely(each): each for each in joints}
    text = loosely(name)
    for bare in (text, re.sub("^[fn]", "", text)):
        for cut in range(1, len(bare)):
            first = bare[:cut]
            second = bare[cut:].removeprefix("-")
            if first in named and second in named and first != second:
                return named[first], named[second]
    return None
