"""Symbols, values and users' words as runs of letters."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

from funicular.language.messages import Number, Series, Symbol, Wording, current_language, pieces
from funicular.language.renaming import is_symbol_like, shown_name, shown_symbol, with_primes
from funicular.language.text import figure, printable
from funicular.model.units import Units
from funicular.model.units.dimensions import Dimension
from funicular.render.sheet import SAME_ON_PAPER, Run

Runs = tuple[Run, ...]

LABEL = 3.0
SMALL = 2.5
LONGEST_NAME = 22

_BREAK = re.compile(r"[^\S\xa0\u202f]+")  # white space, other than the no-break spaces
_WORD = re.compile(r"[^\W\d]{3}")  # a name that begins with three letters is a word, and not a symbol
_serif = ContextVar("serif", default=False)


@contextmanager
def set_in(font: str) -> Iterator[None]:
    """Within this, letters are "sans" or "serif". Each thread has its own."""
    token = _serif.set(font == "serif")
    try:
        yield
    finally:
        _serif.reset(token)


def _run(text: str, *, italic: bool = False, bold: bool = False, subscript: bool = False) -> Run:
    return Run(text, italic, bold, subscript, _serif.get())


def _as_symbol(name: str, bold: bool = False) -> Runs:
    letter, _, below = with_primes(printable(name)).partition("_")
    first = _run(letter, italic=letter[:1].isalpha() and not _WORD.match(letter), bold=bold)
    return (first, _run(elided(below), bold=bold, subscript=True)) if below else (first,)


def _styled(piece: str, bold: bool) -> Runs:
    """How a piece of a sentence is set."""
    return _as_symbol(piece, bold) if isinstance(piece, Symbol) else (_run(printable(piece), bold=bold),)


def _merged(runs: Iterable[Run]) -> Runs:
    """Neighbours of one style as one run, without doubled spaces."""
    merged: list[Run] = []
    for run in runs:
        if merged and merged[-1].style == run.style:
            merged[-1] = Run(merged[-1].text + run.text, *run.style)
        else:
            merged.append(run)
    return tuple([Run(re.sub(" {2,}", " ", run.text), *run.style) if "  " in run.text else run for run in merged])


def words(wording: Wording, bold: bool = False) -> Runs:
    """In the language that is spoken. A plain string is set exactly as it stands: nothing in it is markup."""
    return _merged([run for piece in pieces(wording) for run in _styled(piece, bold)]) or (_run("", bold=bold),)


def elided(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


def symbol(name: str) -> Runs:
    """One of our own names: a letter is italic, and what follows an underscore is its subscript.

    >>> [run.text for run in symbol("T_max")], symbol("H")[0].italic, symbol("tie")[0].italic
    (['T', 'max'], True, False)
    """
    return _as_symbol(shown_symbol(name))


def point_words(name: str) -> Runs:
    """A point's name, in bold and upright. Only one such as G_1 has a subscript."""
    shown = printable(shown_name(name))
    if not is_symbol_like(shown):
        return words(elided(shown), bold=True)
    letter, _, below = with_primes(shown).partition("_")
    return _run(letter, bold=True), _run(elided(below), bold=True, subscript=True)


def point_symbol(name: str) -> Runs:
    """A point with a capital is bold and upright, unlike a quantity. One with a small letter is set like a symbol."""
    letter, *below = symbol(name)
    return (_run(letter.text, bold=True) if letter.text[:1].isupper() else letter, *below)


def with_minus(number: str) -> Number:
    """With a true minus sign for each hyphen."""
    return Number(number.replace("-", "−"))


def amount(units: Units, value: float, dimension: Dimension, scale: float = 0.0) -> Number:
    return with_minus(units.show(value, dimension, scale))


def in_thousands(count: int) -> Number:
    """A large whole number. Beside decimal commas, spaces part its thousands."""
    return Number(f"{count:,}".replace(",", " " if current_language().decimal_mark == "," else ","))


def coordinates(x: float, y: float, scale: float) -> Wording:
    pair = Series((with_minus(figure(x, scale)), with_minus(figure(y, scale))), ", ")
    return Series(("(", pair, ")"), "")


def equation(name: str, value: Wording) -> Wording:
    """A symbol and its value, to stand among words."""
    return Series((Symbol(name), value), " = ")


def valued(name: str, value: Wording) -> Runs:
    """A symbol and its value, as a label of their own. A line that is known by a number does not equal its force."""
    between = ": " if shown_symbol(name)[:1].isdigit() else " = "
    return (*symbol(name), *words(Series((between, value), "")))


def width_of(runs: Runs, size: float) -> float:
    return sum([run.width(size) for run in runs])


def text_of(runs: Runs) -> str:
    return "".join([run.text for run in runs])


def wrapped(wording: Wording, size: float, room: float, bold: bool = False) -> list[Runs]:
    """Lines no wider than the room. A number keeps its unit with it, and an equation its two sides.

    >>> [text_of(line) for line in wrapped(Series(("up to", equation("H", Number("40 kN"))), " "), 3.0, 18.0)]
    ['up to', 'H = 40 kN']
    """
    space = _run(" ", bold=bold)
    lines: list[list[Run]] = []
    reach = 0.0
    for whole in _unbreakable(wording, space):
        for word in _broken_to_fit(whole, size, room):
            width = width_of(word, size)
            reach += space.width(size) + width
            if lines and reach <= room + SAME_ON_PAPER:
                lines[-1] += (space, *word)
            else:
                lines.append(list(word))
                reach = width
    return [_merged(line) for line in lines]


def _unbreakable(wording: Wording, space: Run) -> list[Runs]:
    """The words, and the groups of words, between which a line may break."""
    spaced: list[Runs] = [()]
    for piece in pieces(wording):
        first, *others = [piece] if isinstance(piece, (Number, Symbol)) else _BREAK.split(piece)
        if first:
            spaced[-1] += _styled(first, space.bold)
        spaced += [_styled(word, space.bold) if word else () for word in others]
    groups: list[Runs] = []
    for runs in filter(None, spaced):
        if groups and (runs[0].text.startswith("=") or groups[-1][-1].text.endswith("=")):
            groups[-1] += (space, *runs)
        else:
            groups.append(runs)
    return groups


def _broken_to_fit(word: Runs, size: float, room: float) -> Iterator[Runs]:
    """The word itself or, if it is wider than the room, its parts."""
    while (width := width_of(word, size)) > room:
        letters = tuple(Run(letter, *run.style) for run in word for letter in run.text)
        if len(letters) < 2:
            break
        count = max(1, int(len(letters) * room / width))
        while count > 1 and width_of(_merged(letters[:count]), size) > room:
            count -= 1
        yield _merged(letters[:count])
        word = _merged(letters[count:])
    yield word
