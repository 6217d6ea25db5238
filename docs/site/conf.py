"""The manual as a site: `make docs`. Its source is the whole checkout, so the pages keep the links they have there."""

import re
import shutil
from pathlib import Path

from pygments.lexers import TextLexer
from sphinx.application import Sphinx

import funicular

project = html_title = "funicular"
release = funicular.__version__
extensions = ["funicular.sphinx", "myst_parser", "sphinx.ext.autodoc"]
include_patterns = ["README.md", "docs/**", "gallery/README.md"]
root_doc = "README"
default_role = "code"
myst_heading_anchors = 3
autodoc_member_order = "bysource"
autodoc_typehints = "none"
funicular_options = {"width": "180mm"}
html_theme = "furo"
html_show_copyright = False
html_copy_source = False

SITE_ONLY = {"Guides": ["docs/site/figures"], "Reference": ["docs/site/api"]}


def add_contents(app: Sphinx, page: str, source: list[str]) -> None:
    """The side bar has the README's own tables of pages."""
    if page != root_doc:
        return
    manual = source[0].partition("\n## The manual\n")[2]
    for caption, table in re.findall(r"(?m)^\| (\w+) \|.*\n((?:\|.*\n)+)", manual):
        pages = [*re.findall(r"(?m)^\| \[.*?\]\((.*?)\.md\)", table), *SITE_ONLY.get(caption, [])]
        source[0] += "\n".join(["", "```{toctree}", ":hidden:", f":caption: {caption}", "", *pages, "```", ""])


def add_front_page(app: Sphinx, error: Exception | None) -> None:
    if error is None:
        shutil.copy(Path(app.outdir) / f"{root_doc}.html", Path(app.outdir) / "index.html")


def setup(app: Sphinx) -> None:
    app.add_lexer("csv", TextLexer)
    app.connect("source-read", add_contents)
    app.connect("build-finished", add_front_page)
