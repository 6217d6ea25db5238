"""Symbols, values and users' words as runs of letters."""

import re
from collections.abc import Iterator

from funicular.language.text import figure, printable
from funicular.model.units import Units
from funicular.model.units.dimensions import Dimension
from funicular.render.sheet import Run

Runs = tuple[Run, ...]

LABEL = 3.0
SMALL = 2.5
LONGEST_NAME = 22


def words(text: str, bold: bool = False) -> Runs:
    """Text exactly as it stands: nothing in it is markup."""
    return (Run(re.sub(" {2,}", " ", printable(text)), bold=bold),)


def elided(name: str) -> str:
    return name if len(name) <= LONGEST_NAME else name[: LONGEST_NAME - 1] + "…"


def symbol(name: str) -> Runs:
    """One of our own names: a letter is italic, and what follows an underscore is its subscript.

    >>> [run.text for run in symbol("T_max")], symbol("H")[0].italic, symbol("tie")[0].italic
    (['T', 'max'], True, False)
    """
    letter, _, below = name.partition("_")
    first = Run(letter, italic=letter[:1].isalpha() and not letter[1:2].isalpha())
    return (first, Run(elided(printable(below)), subscript=True)) if below else (first,)


def amount(units: Units, value: float, dimension: Dimension, scale: float = 0.0) -> str:
    return units.show(value, dimension, scale).replace("-", "−")


def coordinates(x: float, y: float, scale: float) -> str:
    return f"({figure(x, scale)}, {figure(y, scale)})".replace("-", "−")


def valued(name: str, value: str) -> Runs:
    return (*symbol(name), Run(f" = {value}" if len(name.partition("_")[0]) == 1 else f" {value}"))


def width_of(runs: Runs, size: float) -> float:
    return sum([run.width(size) for run in runs])


def spoken(runs: Runs) -> str:
    return "".join(run.text for run in runs)


def wrapped(text: str, size: float, room: float, bold: bool = False) -> list[Runs]:
    """Lines no wider than the room. A word that is wider is broken."""
    lines: list[str] = []
    for word in _pieces(printable(text), size, room, bold):
        if lines and Run(f"{lines[-1]} {word}", bold=bold).width(size) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [words(line, bold) for line in lines]


def _pieces(text: str, size: float, room: float, bold: bool) -> Iterator[str]:
    # A number keeps its unit with it, and an equation its two sides.
    for word in re.split(r"(?<![0-9=]) +(?!=)|(?<=[0-9]) +(?=(?:and|or|of|is|the|loads)\b)", text.strip()):
        while len(word) > 1 and (width := Run(word, bold=bold).width(size)) > room:
            count = max(1, int(len(word) * room / width))
            while count > 1 and Run(word[:count], bold=bold).width(size) > room:
                count -= 1
            yield word[:count]
            word = word[count:]
        if word:
            yield word
