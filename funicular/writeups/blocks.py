"""The parts of a worked solution, in its language and with the author's symbols, before any format is chosen."""

from collections.abc import Mapping
from typing import NamedTuple

from funicular.drawing import Drawing
from funicular.equations.expressions import Formula
from funicular.solver.tables import Table


class Heading(NamedTuple):
    text: str


class Paragraph(NamedTuple):
    text: str


class Equation(NamedTuple):
    """A symbol, its formula in symbols and in numbers, and what that comes to."""

    symbol: str
    formula: Formula | None
    symbols: Mapping[str, str]  # how each of the formula's is shown
    numbers: Mapping[str, str]  # and its value
    results: tuple[str, ...]  # a number and its unit; a stress has a second, in its usual unit


class Picture(NamedTuple):
    """A free body, which belongs beside the lines that follow it, or the whole construction."""

    drawing: Drawing
    is_beside: bool = False


Block = Heading | Paragraph | Equation | Table | Picture
