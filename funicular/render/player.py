"""Sheets as one web page that steps through them, and needs nothing else."""

from collections.abc import Sequence
from html import escape
from importlib.resources import files
from string import Template
from typing import NamedTuple

from funicular.language.messages import current_language, message, translate
from funicular.render.sheet import Sheet
from funicular.render.svg import to_svg


class PlayerWords(NamedTuple):
    """The page's own words, and the code of their language."""

    language: str
    steps: str
    previous: str
    next: str


def player_words() -> PlayerWords:
    """In the language that is spoken."""
    # Translators: the name of the buttons that go through a construction's steps
    steps = message("Steps")
    # Translators: a button that shows the step before
    previous = message("Previous")
    # Translators: a button that shows the step after
    following = message("Next")
    return PlayerWords(current_language().code, translate(steps), translate(previous), translate(following))


def to_html(sheets: Sequence[Sheet], ink: str, words: PlayerWords) -> str:
    figures = (
        f'<figure{" hidden" if number else ""} data-caption="{escape(sheet.caption)}">\n{to_svg(sheet)}</figure>'
        for number, sheet in enumerate(sheets)
    )
    page = Template(files("funicular.render").joinpath("player.html").read_text(encoding="utf-8"))
    return page.substitute(
        {name: escape(text) for name, text in words._asdict().items()},
        title=escape(sheets[-1].title),
        background=sheets[0].background,
        ink=ink,
        figures="\n".join(figures),
        controls="" if len(sheets) > 1 else " hidden",
    )
