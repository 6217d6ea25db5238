"""A solution's tables as plain text and as HTML."""

import textwrap
from html import escape

from funicular.language.text import printable
from funicular.solver.solution import Solution
from funicular.solver.tables import Table, remarks, tables

MOST_HTML_ROWS = 200


def _title(solution: Solution) -> str:
    return printable(solution.problem.title).strip() or solution.kind.capitalize()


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
    notes = "\n".join(textwrap.fill(each, 100) for each in remarks(solution))
    return "\n\n".join([_title(solution), *map(_lined, tables(solution)), notes])


def _marked_up(table: Table) -> str:
    def row(cells: "list[str] | tuple[str, ...]", tag: str) -> str:
        sides = ("right" if index and table.header else "left" for index in range(len(cells)))
        return (
            "<tr>"
            + "".join(
                f'<{tag} style="text-align: {side}">{_text(cell)}</{tag}>'
                for cell, side in zip(cells, sides, strict=True)
            )
            + "</tr>"
        )

    head = f"<thead>{row(list(table.header), 'th')}</thead>" if table.header else ""
    body = "\n".join(row(list(cells), "td") for cells in table.rows[:MOST_HTML_ROWS])
    more = len(table.rows) - MOST_HTML_ROWS
    return f"<table>{head}<tbody>{body}</tbody></table>" + f"<p>… and {more:,} more rows.</p>" * (more > 0)


def _text(text: str) -> str:
    # A notebook would set what stands between two dollar signs as mathematics, unless each is in its own element.
    return escape(text).replace("$", "<span>$</span>")


def as_html(solution: Solution) -> str:
    parts = [f"<p><strong>{_text(_title(solution))}</strong></p>", *map(_marked_up, tables(solution))]
    parts += [f"<p>{_text(each)}</p>" for each in remarks(solution)]
    return '<div class="funicular-results">\n' + "\n".join(parts) + "\n</div>"
