"""Words for LaTeX, Markdown and HTML: symbols are italic with true subscripts, and nothing that was typed is markup."""

import html
import json
import re
import unicodedata
from collections.abc import Iterator
from typing import NamedTuple

from funicular.language.messages import Number, Symbol, Wording, pieces, translate
from funicular.language.text import printable

_LATEX_SPECIAL = {
    **{each: f"\\{each}" for each in "#$%&_{}"},
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",  # at the start of a table's row it would open an optional argument
    "*": "{*}",
    "`": r"\textasciigrave{}",
    '"': r"\texttt{\char34}",  # a shorthand in German, and missing from LaTeX's default font
    "\xa0": "~",
    "\u2009": r"\,",
    "\u202f": r"\,",
}
# pdfLaTeX has no text font for these, but every document has them in mathematics.
_LATEX_SYMBOLS = {
    "−": "-", "·": r"\cdot", "×": r"\times", "±": r"\pm", "≈": r"\approx", "≤": r"\leq", "≥": r"\geq", "≠": r"\neq",
    "≙": r"\hat{=}", "√": r"\surd", "∞": r"\infty", "∑": r"\Sigma", "∫": r"\int", "∥": r"\parallel", "⊥": r"\perp",
    "→": r"\rightarrow", "←": r"\leftarrow", "↔": r"\leftrightarrow", "°": r"{}^\circ", "′": "{}'", "″": "{}''",
    "ς": r"\varsigma", "λ": r"\lambda", "Λ": r"\Lambda", "ο": "o", "ε": r"\varepsilon", "φ": r"\varphi",
    **{letter: "\\" + unicodedata.name(letter).split()[-1].lower() for letter in "αβγδζηθικμνξπρστυχψω"},
    **{letter: "\\" + unicodedata.name(letter).split()[-1].title() for letter in "ΓΔΘΞΠΣΥΦΨΩ"},
    **{letter: rf"\mathrm{{{like}}}" for letter, like in zip("ΑΒΕΖΗΙΚΜΝΟΡΤΧ", "ABEZHIKMNOPTX", strict=True)},
    **{letter: f"{{}}^{digit}" for digit, letter in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **{letter: f"{{}}_{digit}" for digit, letter in enumerate("₀₁₂₃₄₅₆₇₈₉")},
}  # fmt: skip
_LATEX = str.maketrans(
    _LATEX_SPECIAL | {letter: rf"\ensuremath{{{command}}}" for letter, command in _LATEX_SYMBOLS.items()}
)
_BEYOND_LATIN = {ord(letter): f"${command}$" for letter, command in _LATEX_SYMBOLS.items() if letter > "ÿ"}


class Span(NamedTuple):
    """Letters in one style."""

    text: str
    italic: bool = False
    subscript: bool = False


class Phrase(str):
    """Plain text, in the language that was spoken when it was made, which still knows its symbols and numbers."""

    spans: tuple[Span, ...] = ()

    @classmethod
    def of(cls, wording: Wording) -> "Phrase":
        """
        >>> phrase = Phrase.of(Symbol("T_max"))
        >>> phrase, in_html(phrase)
        ('Tmax', '<i>T</i><sub>max</sub>')
        """
        phrase = cls(printable(translate(wording)))
        phrase.spans = tuple(span for piece in pieces(wording) for span in _styled(piece) if span.text)
        return phrase


def _styled(piece: str) -> Iterator[Span]:
    if isinstance(piece, Symbol):
        letter, _, below = printable(piece).partition("_")
        yield Span(letter, italic=len(letter) == 1)
        yield Span(below, subscript=True)
    else:
        yield Span(printable(piece.replace("-", "−") if isinstance(piece, Number) else piece))


def spans(text: str) -> tuple[Span, ...]:
    return text.spans if isinstance(text, Phrase) else (Span(text),)


def in_html(text: str) -> str:
    # A notebook would set what stands between two dollar signs as mathematics, unless each is in its own element.
    plain = ((html.escape(span.text).replace("$", "<span>$</span>"), span) for span in spans(text))
    return "".join(_marked(words, span, "<i>{}</i>", "<sub>{}</sub>") for words, span in plain)


def in_markdown(text: str) -> str:
    r"""
    >>> print(in_markdown("a|b *c* <d>"))
    a\|b \*c\* \<d\>
    """
    plain = ((re.sub(r"[\\`*_\[\]<>|$&#~^@]", r"\\\g<0>", span.text), span) for span in spans(text))
    return "".join(_marked(words, span, "*{}*", "<sub>{}</sub>") for words, span in plain)


def fit_for_pdflatex(markdown: str) -> str:
    r"""Markdown with a hyphen for each minus, and as mathematics each symbol beyond Latin-1.

    >>> print(fit_for_pdflatex("σ = −2 kN·m"))
    $\sigma$ = -2 kN·m
    """
    return markdown.translate(_BEYOND_LATIN | {ord("−"): "-", 0x2009: "\xa0", 0x202F: "\xa0"})


def in_latex(text: str) -> str:
    return "".join(
        _marked(latex_escaped(span.text), span, r"\textit{{{}}}", r"\textsubscript{{{}}}") for span in spans(text)
    )


def in_latex_mathematics(text: str) -> str:
    r"""For between dollar signs, in LaTeX, MathJax or KaTeX.

    >>> print(in_latex_mathematics("−1,5 kN·m"))
    {-}1{,}5\,kN{\cdot}m
    """

    def letter(each: str) -> str:
        if each in _LATEX_SYMBOLS or each in ",-":
            return f"{{{_LATEX_SYMBOLS.get(each, each)}}}"
        if each.isspace():
            return r"\,"
        return each if each.isascii() and (each.isalnum() or each in "./+()") else rf"\textrm{{{latex_escaped(each)}}}"

    return "".join(map(letter, text))


def typst_string(text: str) -> str:
    """A string literal, in which nothing is markup."""
    return json.dumps(text, ensure_ascii=False)


def _marked(words: str, span: Span, italic: str, subscript: str) -> str:
    return italic.format(words) if span.italic else subscript.format(words) if span.subscript else words


def latex_escaped(text: str) -> str:
    r"""For LaTeX. Letters of other scripts stay as they are, so the document needs a font that has them.

    >>> print(latex_escaped("50% of σ --- A_1"))
    50\% of \ensuremath{\sigma} -{}-{}- A\_1
    """
    unligatured = re.sub(r"([-',])(?=\1)", "\\1\0", unicodedata.normalize("NFC", text))
    return unligatured.translate(_LATEX).replace("\0", "{}")
