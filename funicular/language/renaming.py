"""Other names for our symbols and for a structure's points, which take effect wherever one is shown."""

import re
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
    own: Mapping[str, str] = MappingProxyType({})  # the author's symbols, by plain name or by a family's letter


FAMILIES = frozenset("FWTNSRVHMPws")  # the letters that have subscripts
AS_THEY_ARE = Renaming()
_PLAIN = str.maketrans({"_": "", "–": "-", "′": "'", "″": "''"})
_PRIMES = re.compile(r"(.*?)([′″]*)", re.DOTALL)
_SYMBOL_LIKE = re.compile(r"[^\W\d_]{1,2}[′″']*_\w+[′″']*")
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
    """The author's symbol for that one thing; or else the notation's; or else the author's for its family.

    >>> with renaming(Renaming(own={"F1": "Q", "F": "G", "A": "L", "O": "P"})):
    ...     [shown_symbol(each) for each in ("F_1", "F_2", "R_A", "O′")]
    ['Q', 'G_2', 'R_L', 'P′']
    """
    names = _in_force.get()
    if not names.own or (symbol in names.symbols and plain_name(symbol) not in names.own):
        return names.symbols.get(symbol, symbol)
    if (own := names.own.get(plain_name(symbol))) is not None:
        return own
    base, primes = _PRIMES.fullmatch(symbol).groups()  # type: ignore[union-attr]
    letter, _, below = base.partition("_")
    letter = names.own.get(letter, letter) if letter in FAMILIES or not below else letter
    below = plain_name(_point(below, names)) if below.isupper() else below
    return letter + ("," if "_" in letter else "_") * bool(below) + below + primes


def _point(name: str, names: Renaming) -> str:
    """A family's letter names the family. A point of that letter is renamed as `form.F`."""
    return names.own.get(f"form.{name}") or (name if name in FAMILIES else names.own.get(plain_name(name), name))


def shown_name(name: str) -> str:
    """What a point or a member is called."""
    names = _in_force.get()
    if not names.own or (name in names.names and plain_name(name) not in names.own):
        return names.names.get(name, name)
    return names.own.get(plain_name(name), "") * ("–" in name) or "–".join(
        _point(each, names) for each in name.split("–")
    )


def is_renamed(symbol: str) -> bool:
    """Whether the author has given that one thing a symbol."""
    return plain_name(symbol) in _in_force.get().own


def is_symbol_like(word: str) -> bool:
    """Whether a user's word is a letter or two with a subscript, as G_1 is."""
    return "_" in word and bool(_SYMBOL_LIKE.fullmatch(word))


def own_symbols(typed: Mapping[str, str]) -> dict[str, str]:
    """An author's table of symbols, under plain names and with true primes."""
    return {plain_name(name): with_primes(symbol.strip()) for name, symbol in typed.items()}


def with_primes(symbol: str) -> str:
    return symbol.replace("''", "″").replace("'", "′")


def plain_name(symbol: str) -> str:
    """A thing's name as it is typed and as `data-name` has it: its symbol in plain characters.

    >>> plain_name("T_2"), plain_name("A–C"), plain_name("O′")
    ('T2', 'A-C', "O'")
    """
    return symbol.translate(_PLAIN)
