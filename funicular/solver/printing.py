"""A solution's tables as plain text and as HTML."""

import textwrap
from collections.abc import Sequence
from html import escape

from funicular.language.messages import (
    plural,
    said,
    spoken,
)
from funicular.language.text import printable
from funicular.solver.kinds import solver_of
from funicular.solver.solution import Solution
from funicular.solver.tables import Table, remarks, tables

MOST_HTML_ROWS = 200
TEXT_WIDTH = 100


def _title(solution: Solution) -> str:
    return printable(solution.problem.title).strip() or said(solver_of(solution.kind).TRAITS.title)


def _lined(table: Table) -> str:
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


def as_text(solution: Solution) -> str:
    notes = "\n".join(textwrap.fill(each, TEXT_WIDTH) for each in remarks(solution))
    return "\n\n".join([_title(solution), *map(_lined, tables(solution)), notes])


def _marked_up(table: Table) -> str:
    def row(cells: Sequence[str], tag: str) -> str:
        sides = ("right" if index and table.header else "left" for index in range(len(cells)))
        return (
            "<tr>"
            + "".join(
                f'<{tag} style="text-align: {side}">{_text(cell)}</{tag}>'
                for cell, side in zip(cells, sides, strict=True)
            )
            + "</tr>"
        )

    head = f"<thead>{row(table.header, 'th')}</thead>" if table.header else ""
    body = "\n".join(row(cells, "td") for cells in table.rows[:MOST_HTML_ROWS])
    html = f"<table>{head}<tbody>{body}</tbody></table>"
    more = len(table.rows) - MOST_HTML_ROWS
    if more <= 0:
        return html
    # Beside decimal commas, a comma between the thousands would be misread.
    count = f"{more:,}" if spoken().decimal_mark == "." else str(more)
    rest = plural("… and {count} more row.", "… and {count} more rows.", more, count=count)
    return f"{html}<p>{_text(said(rest))}</p>"


def _text(text: str) -> str:
    # A notebook would set what stands between two dollar signs as mathematics, unless each is in its own element.
    return escape(text).replace("$", "<span>$</span>")


def as_html(solution: Solution) -> str:
    parts = [f"<p><strong>{_text(_title(solution))}</strong></p>", *map(_marked_up, tables(solution))]
    parts += [f"<p>{_text(each)}</p>" for each in remarks(solution)]
    return '<div class="funicular-results">\n' + "\n".join(parts) + "\n</div>"
