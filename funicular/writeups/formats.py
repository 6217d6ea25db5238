"""A worked solution's blocks as plain text, HTML, Markdown, LaTeX and Typst."""

import textwrap
from collections.abc import Callable, Iterable, Sequence
from typing import NamedTuple

from funicular.language.markup import fit_for_pdflatex, in_html, in_latex, in_markdown, spans, typst_string
from funicular.render import web
from funicular.solver import printing
from funicular.solver.tables import Table
from funicular.writeups import mathematics
from funicular.writeups.blocks import Block, Equation, Heading, Paragraph, Picture

# Outside a document, these make one round the text; where it is input into one, they do nothing.
LATEX_OPENING = r"""\expandafter\ifx\csname @nodocument\endcsname\relax\let\funicularend\relax\else
\documentclass[a4paper]{article}\usepackage[margin=25mm]{geometry}\usepackage{tikz}
\def\funicularend{\end{document}}\begin{document}\fi
\begingroup\raggedright\lineskiplimit=4pt\lineskip=4pt"""
LATEX_CLOSING = "\\par\\endgroup\n\\funicularend\n"


class Format(NamedTuple):
    """How each sort of block is written."""

    heading: Callable[[str], str]
    paragraph: Callable[[str], str]
    equation: Callable[[Equation], str]
    table: Callable[[Table], str]
    picture: Callable[[Picture], str]
    between: str = "\n\n"

    def block(self, block: Block) -> str:
        match block:
            case Heading():
                return self.heading(block.text)
            case Paragraph():
                return self.paragraph(block.text)
            case Equation():
                return self.equation(block)
            case Table():
                return self.table(block)
        return self.picture(block)

    def document(self, blocks: Iterable[Block]) -> str:
        return self.between.join(filter(None, map(self.block, blocks)))


def _filled(text: str, first: str = "", others: str = "") -> str:
    lines = textwrap.fill(
        mathematics.with_units_tied(text), printing.TEXT_WIDTH, initial_indent=first, subsequent_indent=others
    )
    return lines.replace("\xa0", " ")


TEXT = Format(
    lambda text: f"\n{text}\n{'-' * len(text)}",
    _filled,
    lambda equation: _filled(mathematics.on_one_line(equation), " " * 4, " " * 8),
    lambda table: f"\n{textwrap.indent(printing.text_table(table), ' ' * 4)}\n",
    lambda picture: "",
    "\n",
)


def _after_equals(sides: Sequence[str], equals: str) -> list[str]:
    """In pieces, between which a line may break."""
    return [sides[0] + equals + sides[1], *(equals + side for side in sides[2:])]


def _html_equation(equation: Equation) -> str:
    parts = _after_equals(mathematics.MATHML.sides(equation), '<mo form="infix">=</mo>')
    sides = " ".join(f'<math displaystyle="true" style="margin: 0.25em 0">{part}</math>' for part in parts)
    return f'<div style="margin: 0.3em 0 0.3em 1.5em; overflow: auto hidden; min-width: 14em">{sides}</div>'


def _html_picture(picture: Picture) -> str:
    style = "float: right; clear: right; max-width: 45%; margin: 0 0 1em 1em" if picture.is_beside else "clear: both"
    return f'<div style="{style}">{web.image(picture.drawing.svg(), picture.drawing.description)}</div>'


HTML = Format(
    lambda text: f'<p style="clear: both"><strong>{in_html(text)}</strong></p>',
    lambda text: f"<p>{in_html(text)}</p>",
    _html_equation,
    printing.html_table,
    _html_picture,
    "\n",
)


def _markdown_picture(picture: Picture) -> str:
    address = web.data_address("image/svg+xml", picture.drawing.svg())
    return f"![{in_markdown(picture.drawing.description)}]({address})"


MARKDOWN = Format(
    lambda text: f"**{in_markdown(text)}**",
    lambda text: fit_for_pdflatex(in_markdown(text)),
    lambda equation: f"$$\n{mathematics.displayed(equation)}\n$$",
    lambda table: fit_for_pdflatex(printing.markdown_table(table)),
    _markdown_picture,
)


def _latex_equation(equation: Equation) -> str:
    parts = _after_equals(mathematics.LATEX.sides(equation), "{} = ")
    sides = " ".join(rf"$\displaystyle {part}$" for part in parts)
    return rf"\nopagebreak\smallskip\noindent\hangindent=4em\hspace*{{1.5em}}{sides}\par"


LATEX = Format(
    lambda text: rf"\bigskip\noindent\textbf{{{in_latex(text)}}}\par\nopagebreak",
    lambda text: rf"\medskip\noindent {in_latex(text)}\par",
    _latex_equation,
    printing.latex_table,
    lambda picture: f"\\medskip{{\\centering\n{picture.drawing.tikz()}\\par}}",
    "\n",
)


def _in_typst(text: str) -> str:
    """As strings, in which nothing is markup."""
    styled = (("emph" if span.italic else "sub" if span.subscript else "text", span.text) for span in spans(text))
    return "".join(f"#{style}({typst_string(words)})" for style, words in styled)


def _typst_equation(equation: Equation) -> str:
    parts = _after_equals(mathematics.TYPST.sides(equation), " = ")
    return f"#pad(left: 1.5em, y: 0.3em, par(leading: 1.4em)[{' '.join(f'$display({part})$' for part in parts)}])"


def _typst_table(table: Table) -> str:
    cells = ", ".join(f"[{_in_typst(cell)}]" for row in (table.header, *table.rows) for cell in row)
    sides = printing.sides(table)
    rule = f"table.hline(y: {int(bool(table.header))}, stroke: 0.4pt)"
    return f"#table(columns: {len(sides)}, stroke: none, align: ({', '.join(sides)},), {rule}, {cells})"


def _typst_picture(picture: Picture) -> str:
    svg = typst_string(picture.drawing.svg())
    return f'#align(center, image(bytes({svg}), format: "svg", width: {picture.drawing.size[0]:g}mm))'


TYPST = Format(lambda text: f"#strong[{_in_typst(text)}]", _in_typst, _typst_equation, _typst_table, _typst_picture)
