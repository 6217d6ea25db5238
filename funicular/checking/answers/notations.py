"""The names that a sheet shows under its other notations, each with our own symbols for the same thing."""

import re
from collections.abc import Iterator, Mapping, Sequence

from funicular.checking.answers.naming import loosely
from funicular.language.renaming import Renaming, plain_name, renaming, shown_name, shown_symbol
from funicular.model.errors import ProblemError
from funicular.solver.details import details_of
from funicular.solver.kinds import solver_of
from funicular.solver.notation import renaming_of
from funicular.solver.solution import Solution

_TWO_SPACES = re.compile(r"([a-z]\d*)-?([a-z]\d*)")
_BY_AXIS = {"V": "y", "H": "x"}


def other_names(solution: Solution) -> dict[str, list[str]]:
    """Under each name, spelt loosely, the symbols for which it stands; the likeliest first."""
    found: dict[str, list[str]] = {}
    for notation in ("numbers", "bow"):
        try:
            names = renaming_of(details_of(solution), notation)
        except ProblemError:  # no sheet can be drawn in it
            continue
        for shown, symbol in (*_symbols(names, notation), *_joints(names), *_nodes(solution, names)):
            found.setdefault(loosely(shown), []).insert(0, symbol)
    return found


def authors_names(own: Mapping[str, str], names: Sequence[str]) -> list[tuple[str, str]]:
    """Those of our names for answers that an author's symbols change, each with what it becomes."""
    found = []
    with renaming(Renaming(own=own)):
        for name in (name for name in names if own and "." not in name):
            is_member = "-" in name
            symbol = name if not name[1:] else f"{name[0]}_{name[1:]}"
            shown = shown_name(name.replace("-", "–")) if is_member else shown_symbol(symbol)
            found += [(name, shown)] * (plain_name(shown) != name)
    return found


def _symbols(names: Renaming, notation: str) -> Iterator[tuple[str, str]]:
    for symbol, shown in names.symbols.items():
        letter, _, subscript = symbol.partition("_")
        if not subscript:  # the name of a space
            continue
        yield shown, symbol
        if shown.isdigit():  # the force in bar or string 1 is written S1 or N1
            yield from ((prefix + shown, symbol) for prefix in "SN")
        elif notation == "bow" and (spaces := _TWO_SPACES.fullmatch(loosely(shown))):
            for first, second in (spaces.groups(), spaces.groups()[::-1]):
                yield from ((first + dash + second, symbol) for dash in ("", "-"))
        elif letter == "R":  # the parts of reaction A are A_V and A_H, or A_y and A_x
            for part, axis in _BY_AXIS.items():
                yield from ((shown + suffix, f"{part}_{subscript}") for suffix in (part, axis))


def _joints(names: Renaming) -> Iterator[tuple[str, str]]:
    """A member by the numerals of its joints."""
    for name in names.names:
        first, dash, second = name.partition("–")
        if dash and first in names.names and second in names.names:
            yield f"{names.names[first]}-{names.names[second]}", name


def _nodes(solution: Solution, names: Renaming) -> Iterator[tuple[str, str]]:
    """A node's level by its numeral."""
    with renaming(names):
        nodes = solver_of(solution.kind).TRAITS.node_names(details_of(solution).setup)
    return ((f"y{name}", f"nodes.{index}.y") for index, name in enumerate(nodes))
