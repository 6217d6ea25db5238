"""An equation's sides, typeset: as a line of text, in LaTeX, in Typst or in MathML."""

import re
from collections.abc import Callable
from html import escape
from typing import NamedTuple

from funicular.equations import notation as notations
from funicular.equations.expressions import Formula
from funicular.equations.notation import Notation, as_wording, written
from funicular.language.markup import Phrase, in_latex_mathematics, typst_string
from funicular.language.messages import OwnSymbol, Series, Wording
from funicular.writeups.blocks import Equation

LONGEST_LINE = 70  # letters of an equation as plain text, beyond which displayed mathematics has a line for each side
_QUANTITY = re.compile(r"([-−]?[\d.,]+(?:e[-+]?\d+)?) ?(.*)", re.DOTALL)


class Typesetter(NamedTuple):
    notation: Notation
    italic: Callable[[str], str]
    upright: Callable[[str], str]
    number: Callable[[str], str]
    subscripted: str
    space: str

    def symbol(self, name: str) -> str:
        letter, _, below = name.partition("_")
        base = self.italic(letter) if len(letter) == 1 else self.upright(letter)
        return self.subscripted.format(base, self.upright(below)) if below else base

    def quantity(self, text: str) -> str:
        """A number, perhaps with its unit."""
        number, unit = found.groups() if (found := _QUANTITY.fullmatch(text)) else ("", text)
        size = self.number(number.lstrip("-−"))
        signed = self.notation.negative.format(size) if number.startswith(("-", "−")) else size
        return signed + (self.space * (unit != "°") + self.upright(unit)) * bool(unit)

    def sides(self, equation: Equation) -> list[str]:
        """All that has an equals sign between it."""

        def in_symbols(leaf: Formula) -> tuple[str, bool]:
            return self.symbol(equation.symbols[leaf.text]) if leaf.sort == "symbol" else self.number(leaf.text), False

        def in_numbers(leaf: Formula) -> tuple[str, bool]:
            number = equation.numbers.get(leaf.text, leaf.text)
            return self.quantity(number), number.startswith("-")

        middle = [
            written(formula, self.notation, in_numbers if is_numbers else in_symbols)
            for formula, is_numbers in _middle(equation)
        ]
        return [self.symbol(equation.symbol), *middle, *map(self.quantity, equation.results)]


def _middle(equation: Equation) -> list[tuple[Formula, bool]]:
    """The formula in symbols and in numbers, without either where it would only repeat the result."""
    formula = equation.formula
    if formula is None or formula.sort == "number":
        return []
    is_one_symbol = not (-formula if formula.sort == "minus" else formula).parts
    return [(formula, False)] + [(formula, True)] * (not is_one_symbol)


LATEX = Typesetter(
    notations.LATEX,
    in_latex_mathematics,
    lambda text: rf"\mathrm{{{in_latex_mathematics(text)}}}",
    in_latex_mathematics,
    "{{{}}}_{{{}}}",
    r"\,",
)
TYPST = Typesetter(
    notations.TYPST,
    lambda letter: letter if letter.isalpha() else typst_string(letter),
    lambda text: f"upright({typst_string(text)})",
    typst_string,
    "attach({}, br: {})",
    " thin ",
)
MATHML = Typesetter(
    notations.MATHML,
    lambda letter: f"<mi>{escape(letter)}</mi>",
    lambda text: f"<mtext>{escape(text)}</mtext>",
    lambda number: f"<mn>{number}</mn>",
    "<msub>{}{}</msub>",
    '<mspace width="0.2em"></mspace>',
)


def on_one_line(equation: Equation) -> Phrase:
    def in_numbers(leaf: Formula) -> Wording:
        return equation.numbers[leaf.text].replace("-", "−")

    def in_symbols(leaf: Formula) -> Wording:
        return OwnSymbol(equation.symbols[leaf.text])

    middle = (
        as_wording(formula, in_numbers if is_numbers else in_symbols) for formula, is_numbers in _middle(equation)
    )
    results = (each.replace("-", "−") for each in equation.results)
    return Phrase.of(Series((OwnSymbol(equation.symbol), *middle, *results), " = "))


def with_units_tied(text: str) -> str:
    """With a space at which no line breaks between each number and its unit."""
    return re.sub(r"(?<=\d) (?=[^\W\d])", "\xa0", text)


def displayed(equation: Equation) -> str:
    """LaTeX for MathJax, KaTeX or amsmath."""
    first, *others = LATEX.sides(equation)
    if len(on_one_line(equation)) <= LONGEST_LINE:
        return " = ".join((first, *others))
    return rf"\begin{{aligned}} {first} &= " + r" \\ &= ".join(others) + r" \end{aligned}"
