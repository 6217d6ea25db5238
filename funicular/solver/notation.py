"""What each notation calls a solution's forces, points and members.

To get the names that a sheet shows, call `renaming_of(details, notation)`. Its `symbols` and `names` map ours
to the sheet's; what is not listed is shown as it is. Within `with renaming(...)`, every `Symbol` and `Name` of a
message is said that way too.

>>> from funicular import Cable, Given, Load, solve
>>> from funicular.solver.details import details_of
>>> details = details_of(solve(Cable(span=20, loads=[Load(x=10, down=8)], given=Given(sag=5))))
>>> [renaming_of(details, "numbers").symbols[each] for each in ("T_2", "R_A", "V_B")]
['2', 'A', 'B_V']
>>> [renaming_of(details, "bow").symbols[each] for each in ("T_1", "T_2", "F_1")]
['oa', 'ob', 'ab']

With numbers, a truss's member "A–C" is in `names`, both ways round, and its force "N_AC" in `symbols`. In Bow's
notation a truss keeps every name: only its spaces are drawn as capitals.
"""

from collections.abc import Sequence
from itertools import pairwise
from string import ascii_uppercase
from typing import Protocol, runtime_checkable

import numpy as np

from funicular.boards.steps import MOST_LINES, Move
from funicular.geometry.tolerance import FINE
from funicular.language.renaming import AS_THEY_ARE, Renaming
from funicular.language.text import lettered, printable, roman
from funicular.model.errors import ProblemError
from funicular.model.joints import force_symbol
from funicular.model.results import Reactions
from funicular.solver.details import SolutionDetails

SPACE_LETTERS = "abcdefghijklpqrstuvwxyz"  # m and n divide the load line, and o is the pole
PANEL_LETTERS = "abcdefghijklmnpqrstuvwxyz"  # which go on from those of a truss's outer spaces


@runtime_checkable
class Jointed(Protocol):
    """A setup with named joints. A kind whose joints and members are to be numbered has these two methods."""

    def joint_names(self) -> tuple[Sequence[str], Sequence[str]]:
        """Those of all the joints, and of the supported ones."""

    def member_joints(self) -> Sequence[Sequence[str]]:
        """The names of each member's joints."""


@runtime_checkable
class OnTwoSupports(Protocol):
    @property
    def reactions(self) -> object: ...


def renaming_of(details: SolutionDetails, notation: str) -> Renaming:
    """`notation` is "symbols", "numbers" or "bow". Raises ProblemError if there are too many spaces to letter."""
    return _of_notation(details, notation)._replace(own=details.symbols)


def _of_notation(details: SolutionDetails, notation: str) -> Renaming:
    if notation == "symbols":
        return AS_THEY_ARE
    if isinstance(details.setup, Jointed):
        return _numbered_members(details, details.setup) if notation == "numbers" else AS_THEY_ARE
    return _numbered_strings(details) if notation == "numbers" else _lettered_spaces(details)


def _moves(details: SolutionDetails, *roles: str) -> list[Move]:
    return [move for step in details.steps for move in step.moves if move.role in roles]


def _reaction(support: str, letter: str) -> dict[str, str]:
    return {f"R_{support}": letter, f"V_{support}": f"{letter}_V", f"H_{support}": f"{letter}_H"}


def _numbered_strings(details: SolutionDetails) -> Renaming:
    count = 0 if details.figure is None else min(len(details.figure.loads.points), MOST_LINES)
    symbols = {f"T_{number}": str(number) for number in range(1, count + 1)}
    symbols |= _reaction("A", "A") | _reaction("B", "B")
    if isinstance(details.result, OnTwoSupports) and isinstance(held := details.result.reactions, Reactions):
        for letter, reaction in (("A", held.left), ("B", held.right)):
            if FINE.negligible(reaction.fx, reaction.magnitude):  # its upright part is all of it
                symbols[f"V_{letter}"] = letter
    return Renaming(symbols, numerals=True)


def _numbered_members(details: SolutionDetails, setup: Jointed) -> Renaming:
    joints, supports = setup.joint_names()
    names = {spelt: roman(number) for number, name in enumerate(joints, 1) for spelt in (name, printable(name))}
    symbols: dict[str, str] = {}
    for index, support in enumerate(supports):
        for spelt in (support, printable(support)):
            symbols |= _reaction(spelt, lettered(index, ascii_uppercase))
    longest = max(joints, key=len)
    for number, ends in enumerate(setup.member_joints(), 1):
        for way in (ends, ends[::-1]):
            names["–".join(map(printable, way))] = str(number)
            symbols[force_symbol(way, longest)] = str(number)
    # The members have taken the numbers, so the panels take letters.
    for index, panel in enumerate(_moves(details, "inner-space"), len(_moves(details, "outer-space"))):
        symbols[panel.name] = lettered(index, PANEL_LETTERS)
        symbols[f"{panel.name}′"] = f"{symbols[panel.name]}′"
    return Renaming(symbols, names)


def _between(first: str, second: str) -> str:
    return first + second if len(first + second) == 2 else f"{first}–{second}"


def _lettered_spaces(details: SolutionDetails) -> Renaming:
    if details.figure is None or not details.figure.loads.names:
        return Renaming(numerals=True)
    loads = details.figure.loads
    points = loads.points
    if len(points) > MOST_LINES:
        cause = f"cannot be bow with {len(loads.names):,} loads, as at most {MOST_LINES} spaces are lettered"
        raise ProblemError("notation", f"{cause}; use symbols or numbers")
    letters = [lettered(index, SPACE_LETTERS) for index in range(len(points))]
    closes = FINE.negligible(float(np.abs(points[-1]).max()), float(np.abs(points).max()))
    if closes and not _moves(details, "reaction"):  # with no supports between them, the last space is the first
        letters[-1] = letters[0]
    symbols = {name: _between(*ends) for name, ends in zip(loads.names, pairwise(letters), strict=True)}
    for number, letter in enumerate(letters, 1):
        symbols[f"T_{number}"] = symbols[str(number)] = _between("o", letter)
    return Renaming(symbols, spaces=tuple(letters), numerals=True)
