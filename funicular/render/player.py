"""Sheets as one web page that steps through them, and needs nothing else."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template

from funicular.render.sheet import Sheet
from funicular.render.svg import to_svg


def to_html(sheets: Sequence[Sheet], ink: str) -> str:
    figures = (
        f'<figure{" hidden" if number else ""} data-caption="{escape(sheet.caption)}">\n{to_svg(sheet)}</figure>'
        for number, sheet in enumerate(sheets)
    )
    page = Template(files("funicular.render").joinpath("player.html").read_text(encoding="utf-8"))
    return page.substitute(
        title=escape(sheets[-1].title),
        background=sheets[0].background,
        ink=ink,
        figures="\n".join(figures),
        controls="" if len(sheets) > 1 else " hidden",
    )
