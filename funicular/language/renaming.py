"""Other names for our symbols and for a structure's points, which take effect wherever one is shown."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from types import MappingProxyType
from typing import NamedTuple


class Renaming(NamedTuple):
    """What a notation calls things. Whatever is not listed keeps its name."""

    symbols: Mapping[str, str] = MappingProxyType({})  # "T_1" to "1", "R_A" to "A", "F_1" to "ab"
    names: Mapping[str, str] = MappingProxyType({})  # of joints and members: "C" to "III", "A–C" to "2"
    spaces: tuple[str, ...] = ()  # in Bow's notation, the letter of each point of the load line
    numerals: bool = False  # whether load points with no name of their own are I, II, III, and not C, D, E


AS_THEY_ARE = Renaming()
_PLAIN = str.maketrans({"_": "", "–": "-", "′": "'", "″": "''"})
_in_force = ContextVar("renaming", default=AS_THEY_ARE)


@contextmanager
def renaming(names: Renaming) -> Iterator[None]:
    """Within this, messages and labels are shown with those names. Each thread has its own."""
    token = _in_force.set(names)
    try:
        yield
    finally:
        _in_force.reset(token)


def in_force() -> Renaming:
    return _in_force.get()


def shown_symbol(symbol: str) -> str:
    return _in_force.get().symbols.get(symbol, symbol)


def shown_name(name: str) -> str:
    return _in_force.get().names.get(name, name)


def plain_name(symbol: str) -> str:
    """A thing's name as it is typed and as `data-name` has it: its symbol in plain characters.

    >>> plain_name("T_2"), plain_name("A–C"), plain_name("O′")
    ('T2', 'A-C', "O'")
    """
    return symbol.translate(_PLAIN)
