"""Figures inside someone else's web page, with the style and the script that they need there."""

import base64
from collections.abc import Iterable
from html import escape
from importlib.resources import files

from funicular.render.player import PlayerWords

FOLLOWS_PAGE = "funicular-auto"  # the class of a figure that turns dark when its page does


def asset(name: str) -> str:
    """The text of `funicular.css` or `funicular.js`."""
    return files("funicular.render").joinpath(name).read_text(encoding="utf-8")


def data_address(kind: str, text: str) -> str:
    return f"data:{kind};base64,{base64.b64encode(text.encode()).decode()}"


def image(svg: str, alt: str, fills_width: bool = False) -> str:
    """As an image and not inline, a drawing is safe from the theme's styles, from MathJax and from a search index."""
    style = f"display: block; margin: 0 auto; {'width' if fills_width else 'max-width'}: 100%; height: auto"
    return f'<img alt="{escape(alt)}" style="{style}" src="{data_address("image/svg+xml", svg)}" />'


def player_tags(words: PlayerWords) -> tuple[str, str]:
    """What goes before and after the images of the steps. Where scripts do not run, they show one under another."""
    labels = " ".join(f'data-{name}="{escape(text)}"' for name, text in words._asdict().items())
    return f"<funicular-steps {labels}>", "</funicular-steps>"


def player(images: Iterable[str], words: PlayerWords) -> str:
    opening, closing = player_tags(words)
    return opening + "".join(images) + closing
