"""A formula written out: in Python, as plain text, in LaTeX, in Typst or in MathML."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from funicular.equations.expressions import Formula
from funicular.language.messages import Series, Symbol, Wording, pieces

Leaf = Callable[[Formula], tuple[str, bool]]  # a symbol or a number as text, and whether it needs brackets in a product
_TIGHTNESS = {"sum": 0, "minus": 0, "quotient": 1, "product": 1, "square": 2}
_WHOLE = 3
_ARC = {"atan": "arctan", "acos": "arccos", "asinh": "arsinh"}


class Notation(NamedTuple):
    """A template for each construct. Where a quotient is `stacked`, it needs no brackets."""

    plus: str = " + "
    minus: str = " − "
    negative: str = "−{}"
    times: str = "·"
    quotient: str = "{}/{}"
    square: str = "{}²"
    brackets: str = "({})"
    comma: str = "; "
    call: str = "{name}({})"
    own_calls: Mapping[str, str] = {"sqrt": "√({})", "abs": "|{}|"}
    names: Mapping[str, str] = _ARC
    stacked: bool = False


PLAIN = Notation()
PYTHON = Notation(" + ", " - ", "-{}", "*", "{}/{}", "{}**2", comma=", ", own_calls={}, names={})
LATEX = Notation(
    minus=" - ",
    negative="-{}",
    times=r" \cdot ",
    quotient=r"\frac{{{}}}{{{}}}",
    square="{{{}}}^2",
    brackets=r"\left({}\right)",
    comma=r";\ ",
    call=r"\mathrm{{{name}}}\left({}\right)",
    own_calls={"sqrt": r"\sqrt{{{}}}", "abs": r"\left|{}\right|"},
    stacked=True,
)
TYPST = Notation(
    minus=" - ",
    negative="-{}",
    times=" dot ",
    quotient="frac({}, {})",
    square="attach({}, tr: 2)",
    comma=r" \; ",
    call='op("{name}")({})',
    own_calls={"sqrt": "sqrt({})", "abs": "abs({})"},
    stacked=True,
)
MATHML = Notation(
    plus="<mo>+</mo>",
    minus="<mo>−</mo>",
    negative='<mo form="prefix">−</mo>{}',
    times="<mo>·</mo>",
    quotient="<mfrac><mrow>{}</mrow><mrow>{}</mrow></mfrac>",
    square="<msup><mrow>{}</mrow><mn>2</mn></msup>",
    brackets='<mrow><mo stretchy="false">(</mo>{}<mo stretchy="false">)</mo></mrow>',
    comma="<mo>;</mo>",
    call='<mi>{name}</mi><mo stretchy="false">(</mo>{}<mo stretchy="false">)</mo>',
    own_calls={"sqrt": "<msqrt>{}</msqrt>", "abs": "<mrow><mo>|</mo>{}<mo>|</mo></mrow>"},
    stacked=True,
)


def written(formula: Formula, notation: Notation, leaf: Leaf, least: int = 0) -> str:
    """In brackets, if it binds less tightly than `least`. A negative number has them after any sign."""

    def part(each: Formula, tightness: int = 0) -> str:
        return written(each, notation, leaf, tightness)

    sort, parts = formula.sort, formula.parts
    tightness = _TIGHTNESS.get(sort, _WHOLE)
    if not parts:
        text, is_signed = leaf(formula)
        tightness = 0 if is_signed else _WHOLE
    elif sort == "sum":
        rest = (notation.minus + part(-e, 1) if e.sort == "minus" else notation.plus + part(e, 1) for e in parts[1:])
        text = part(parts[0]) + "".join(rest)
    elif sort == "minus":
        text = notation.negative.format(part(parts[0], 1))
    elif sort == "product":
        text = notation.times.join(part(each, 1 if notation.stacked or each is parts[-1] else 2) for each in parts)
    elif sort == "quotient":
        text = notation.quotient.format(
            part(parts[0], 1 - notation.stacked), part(parts[1], 2 * (not notation.stacked))
        )
    elif sort == "square":
        text = notation.square.format(part(parts[0], _WHOLE))
    else:
        template = notation.own_calls.get(sort, notation.call)
        text = template.format(notation.comma.join(map(part, parts)), name=notation.names.get(sort, sort))
    return notation.brackets.format(text) if tightness < least else text


def in_python(formula: Formula) -> str:
    return written(formula, PYTHON, lambda leaf: (leaf.text, False))


def shown(name: str) -> Symbol:
    """A symbol of the equations, with commas between its subscripts.

    >>> shown("V_A_2")
    'V_A,2'
    """
    letter, _, below = name.partition("_")
    return Symbol(f"{letter}_{below.replace('_', ',')}" if below else letter)


def as_wording(formula: Formula, leaf: Callable[[Formula], Wording] | None = None) -> Wording:
    """On one line, with its symbols still known as such. `leaf` has what is to stand for each of them."""
    leaves: list[Wording] = []

    def marker(each: Formula) -> tuple[str, bool]:
        leaves.append(each.text if each.sort == "number" else leaf(each) if leaf else shown(each.text))
        return f"\0{len(leaves) - 1}\0", "".join(pieces(leaves[-1])).startswith(("-", "−"))

    def parts(text: str) -> Iterator[Wording]:
        for index, part in enumerate(text.split("\0")):
            yield leaves[int(part)] if index % 2 else part

    return Series(tuple(parts(written(formula, PLAIN, marker))), "")
