"""A solution's tables as plain text, HTML, Markdown and LaTeX."""

import re
import textwrap
from collections.abc import Callable, Iterator, Sequence

from funicular.language.markup import fit_for_pdflatex, in_html, in_latex, in_markdown
from funicular.language.messages import current_language, plural, translate
from funicular.language.text import printable
from funicular.solver.details import SolvedProblem
from funicular.solver.kinds import solver_of
from funicular.solver.tables import Table, remarks, tables

MOST_NOTEBOOK_ROWS = 200
ROWS_TO_A_PAGE = 36  # LaTeX cannot break a tabular across pages
TEXT_WIDTH = 100

# Round a tabular, these set it smaller until it fits the line.
_LATEX_OPENING = r"\par\medskip\noindent{\def\arraystretch{1.15}\def\rows{%"
_LATEX_CLOSING = r"""\sbox0{\rows}\ifdim\wd0>\linewidth\footnotesize\setlength\tabcolsep{3pt}\fi
\sbox0{\rows}\ifdim\wd0>\linewidth\scriptsize\fi\rows}\par\medskip"""


def title_of(solution: SolvedProblem) -> str:
    return printable(solution.problem.title).strip() or translate(solver_of(solution.kind).TRAITS.title)


def text_table(table: Table) -> str:
    rows = [table.header, *table.rows] if table.header else table.rows
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    lines = [
        "   ".join(
            cell.rjust(width) if index and table.header else cell.ljust(width)
            for index, (cell, width) in enumerate(zip(row, widths, strict=True))
        ).rstrip()
        for row in rows
    ]
    return "\n".join([lines[0], "-" * max(map(len, lines)), *lines[1:]] if table.header else lines)


def as_text(solution: SolvedProblem) -> str:
    notes = "\n".join(textwrap.fill(each, TEXT_WIDTH) for each in remarks(solution))
    return "\n\n".join([title_of(solution), *map(text_table, tables(solution)), notes])


def sides(table: Table) -> list[str]:
    """How each column is aligned: names to the left, and numbers to the right."""
    return ["right" if index and table.header else "left" for index in range(len(table.rows[0]))]


def html_table(table: Table) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        aligned = zip(cells, sides(table), strict=True)
        marked = (f'<{tag} style="text-align: {side}">{in_html(cell)}</{tag}>' for cell, side in aligned)
        return f"<tr>{''.join(marked)}</tr>"

    head = f"<thead>{row(table.header, 'th')}</thead>" if table.header else ""
    body = "\n".join(row(cells, "td") for cells in table.rows)
    return f"<table>{head}<tbody>{body}</tbody></table>"


def markdown_table(table: Table) -> str:
    rules = ["---:" if side == "right" else ":---" for side in sides(table)]
    header = [in_markdown(cell) for cell in table.header] or [""] * len(rules)  # Markdown has no table without one
    rows = [header, rules, *([in_markdown(cell) for cell in row] for row in table.rows)]
    return "\n".join(f"| {' | '.join(row)} |" for row in rows)


def latex_table(table: Table) -> str:
    """It needs no package."""

    def row(cells: Sequence[str]) -> str:
        return " & ".join(map(in_latex, cells)) + r" \\"

    columns = "".join(side[0] for side in sides(table))
    opening = [_LATEX_OPENING, rf"\begin{{tabular}}{{{columns}}}\hline"]
    head = [row(table.header), r"\hline"] if table.header else []
    pages = (table.rows[start : start + ROWS_TO_A_PAGE] for start in range(0, len(table.rows), ROWS_TO_A_PAGE))
    closing = [r"\hline\end{tabular}}%", _LATEX_CLOSING]
    return "\n".join(line for page in pages for line in (*opening, *head, *map(row, page), *closing))


def _for_a_notebook(
    solution: SolvedProblem, table_of: Callable[[Table], str], line: Callable[[str], str]
) -> Iterator[str]:
    """The tables and the remarks. A very long table is cut short, and says so."""
    for table in tables(solution):
        yield table_of(table._replace(rows=table.rows[:MOST_NOTEBOOK_ROWS]))
        if (more := len(table.rows) - MOST_NOTEBOOK_ROWS) > 0:
            # Beside decimal commas, a comma between the thousands would be misread.
            count = f"{more:,}" if current_language().decimal_mark == "." else str(more)
            yield line(translate(plural("… and {count} more row.", "… and {count} more rows.", more, count=count)))
    yield from map(line, remarks(solution))


def as_html(solution: SolvedProblem) -> str:
    parts = _for_a_notebook(solution, html_table, lambda text: f"<p>{in_html(text)}</p>")
    title = f"<p><strong>{in_html(title_of(solution))}</strong></p>"
    return "\n".join(['<div class="funicular-results">', title, *parts, "</div>"])


def as_markdown(solution: SolvedProblem) -> str:
    """Quarto takes this for a PDF, so it has no letter that pdfLaTeX lacks."""
    parts = [f"**{in_markdown(title_of(solution))}**", *_for_a_notebook(solution, markdown_table, in_markdown)]
    return fit_for_pdflatex("\n\n".join(parts))


def as_latex(solution: SolvedProblem) -> str:
    """MyST-NB sets a notebook's LaTeX as an equation. There it is one box, with no \\par to end the equation early."""
    parts = _for_a_notebook(solution, latex_table, lambda text: rf"\noindent {in_latex(text)}\par")
    text = "\n".join([rf"\noindent\textbf{{{in_latex(title_of(solution))}}}\par\nopagebreak", *parts])
    return r"\relax\ifmmode\expandafter\vbox\fi{" + re.sub(r"\\par\b", r"\\endgraf", text) + "}"
