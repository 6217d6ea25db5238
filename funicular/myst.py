"""Figures and results for mystmd and Jupyter Book 2: `python -m funicular.myst` writes the plug-in into a project.

That plug-in is JavaScript, since only such a one is told which page it is in. It hands each page's tree to this module.
"""

import json
import re
import sys
from collections.abc import Callable, Iterator, Sequence
from importlib.resources import files
from os.path import relpath
from pathlib import Path
from typing import Any

import click

from funicular.exercises.practice import PracticeFrame
from funicular.files.decoding import naming, read_text
from funicular.files.saving import SIGNATURE, refuse_unless_ours, write_files
from funicular.files.syntax import document
from funicular.language.markup import spans
from funicular.model.errors import ProblemError
from funicular.notes.blocks import PageBlock, Setting, TypedOption
from funicular.notes.embedding import (
    FIGURE_OPTIONS,
    TABLE_OPTIONS,
    WORKED_OPTIONS,
    FigureImage,
    Page,
    PageFigure,
    PageTable,
    PageWorking,
)
from funicular.render import live, web
from funicular.solver.printing import sides
from funicular.solver.tables import Table
from funicular.writeups.blocks import Block, Equation, Heading, Paragraph
from funicular.writeups.mathematics import displayed

__all__: list[str] = []

Node = dict[str, Any]  # of MyST's syntax tree

_SETTINGS = "funicular.toml"  # beside the plug-in: the options for every figure
_PICTURES = Path("_build", "funicular")
_DIRECTIVES = {
    "funicular": (*FIGURE_OPTIONS, "colors"),
    "funicular-results": TABLE_OPTIONS,
    "funicular-worked": WORKED_OPTIONS,
}


class _Filler:
    def __init__(self, home: Path, folder: Path) -> None:
        self.home = home
        self.folder = folder  # the page's
        self.page = Page(self._defaults(), home)
        self.errors: list[dict[str, object]] = []
        self.widgets: list[str] = []

    def _defaults(self) -> dict[str, Any]:
        file = self.home / _SETTINGS
        with naming(file):
            return document(read_text(file)) if file.exists() else {}

    def replace(self, parent: Node, kind: str, made: Callable[[Node], list[Node]]) -> None:
        """Each placeholder of that kind gives way to what is made of it, in the order of the page."""
        children = []
        for child in parent.get("children", ()):
            if child["type"] != kind:
                self.replace(child, kind, made)
                children.append(child)
                continue
            try:
                children += made(child)
            except ProblemError as error:
                message = str(ProblemError(error.key, error.cause))
                self.errors.append({"message": message, "line": error.line})
                code = {"type": "inlineCode", "value": message}
                children.append(code if kind == "funicularValue" else _node("paragraph", code))
        if children:
            parent["children"] = children

    def _block(self, node: Node) -> PageBlock:
        page = Path(node["page"])
        first, last = (node["position"][end]["line"] for end in ("start", "end"))
        typed = node.get("typed", {}).items()
        options = tuple(TypedOption(name, _typed(value), line) for line, (name, value) in enumerate(typed, first + 1))
        text_line = last - len(node["value"].splitlines())
        return PageBlock(
            page.name, first, page.parent, self.home, node.get("path", ""), options, node["value"], text_line
        )

    def value(self, node: Node) -> list[Node]:
        return [_text(self.page.value(self._block(node)))]

    def block(self, node: Node) -> list[Node]:
        if node["name"] == "funicular":
            return self._figure(self.page.figure(self._block(node)), node["children"])
        if node["name"] == "funicular-worked":
            working = self.page.working(self._block(node))
            return [self._part(block, working) for block in working.blocks]
        return _results(self.page.table(self._block(node)), node["children"])

    def _part(self, block: Block, working: PageWorking) -> Node:
        match block:
            case Heading():
                return _node("paragraph", _node("strong", _text(block.text)))
            case Paragraph():
                return _node("paragraph", *_styled(block.text))
            case Equation():
                return {"type": "math", "value": displayed(block), "enumerated": False}
            case Table():
                return _table(block)
        figure = working.figure(block)
        return self._image(figure.pictures[0], figure)

    def _figure(self, figure: PageFigure, marked_up: list[Node]) -> list[Node]:
        *steps, last = (self._image(picture, figure) for picture in figure.pictures)
        if figure.live is None:
            return [*steps, _captioned("figure", last, figure.setting, marked_up)]
        still = f"{figure.pictures[-1].stem()}-{len(self.widgets)}"
        for image in (*steps, last):
            image["class"] += f" {still}"
        return [
            self._widget(figure.live, figure.pictures[-1], still),
            *steps,
            _captioned("figure", last, figure.setting, marked_up),
        ]

    def _widget(self, figure: live.LiveFigure | PracticeFrame, picture: FigureImage, still: str) -> Node:
        """mystmd takes no HTML but a widget's. Exports skip its block, and have the images that it hides on a site."""
        module = self.home / _PICTURES / "funicular-live.mjs"
        if not module.exists() or module.read_text("utf-8") != live.widget():
            write_files({module: live.widget().encode()})
        model = {"html": figure.around(web.image(picture.drawing.svg(), picture.alt)), "still": still}
        self.widgets.append(still)
        widget = {
            "type": "anywidget",
            "id": still,
            "esm": Path(relpath(module, self.folder)).as_posix(),
            "model": model,
        }
        return _node("block", widget, data={"tags": ["no-tex", "no-typst", "no-pdf"]})

    def _image(self, picture: FigureImage, figure: PageFigure) -> Node:
        """For an ending of *, mystmd takes the SVG for a site and the PDF for LaTeX."""
        stem = self.home / _PICTURES / picture.stem()
        for file in (stem.with_suffix(suffix) for suffix in (".svg", ".pdf")):
            if not file.exists():
                picture.drawing.save(file)
        return {
            "type": "image",
            "url": f"{Path(relpath(stem, self.folder)).as_posix()}.*",
            "alt": picture.alt,
            "align": figure.setting.align or "center",
            "class": " ".join(("funicular", *figure.setting.classes)),
            "width": f"{min(100, 100 * picture.drawing.size[0] / figure.text_width):.4g}%",  # it knows no millimetres
        }


def _typed(value: object) -> str:
    """mystmd reads options as YAML."""
    return ", ".join(map(str, value)) if isinstance(value, list) else "" if value is None else str(value)


def _node(kind: str, *children: Node, **properties: object) -> Node:
    return {"type": kind, "children": list(children), **properties}


def _text(text: str) -> Node:
    return {"type": "text", "value": text}


def _captioned(kind: str, content: Node, setting: Setting, marked_up: list[Node]) -> Node:
    label = setting.name.lower()
    names = {"label": setting.name, "identifier": label, "html_id": re.sub(r"\W+", "-", label)} if label else {}
    if not setting.caption:
        return content | names
    caption = _node("caption", *(marked_up if setting.markup else [_node("paragraph", _text(setting.caption))]))
    return _node("container", *((caption, content) if kind == "table" else (content, caption))) | {"kind": kind} | names


def _styled(text: str) -> Iterator[Node]:
    for span in spans(text):
        style = "emphasis" if span.italic else "subscript" if span.subscript else ""
        yield _node(style, _text(span.text)) if style else _text(span.text)


def _table(table: Table) -> Node:
    def row(cells: Sequence[str], header: bool = False) -> Node:
        aligned = zip(cells, sides(table), strict=True)
        return _node("tableRow", *(_node("tableCell", *_styled(c), header=header, align=side) for c, side in aligned))

    return _node("table", *([row(table.header, True)] if table.header else []), *map(row, table.rows))


def _results(results: PageTable, marked_up: list[Node]) -> list[Node]:
    first, *others = map(_table, results.tables)
    remarks = (_node("paragraph", *_styled(remark)) for remark in results.remarks)
    return [_captioned("table", first, results.setting, marked_up), *others, *remarks]


def _filled(tree: Node, home: Path, page: Path) -> dict[str, object]:
    filler = _Filler(home, page.parent)
    filler.replace(tree, "funicularBlock", filler.block)
    filler.replace(tree, "funicularValue", filler.value)
    return {"tree": tree, "errors": filler.errors}


def _install() -> None:
    contents = {
        Path("funicular.mjs"): files("funicular.notes").joinpath("funicular.mjs").read_bytes(),
        Path("funicular.css"): f"/* {SIGNATURE} */\n{web.asset('funicular.css')}".encode(),
    }
    for path in contents:
        refuse_unless_ours(path)
    write_files(contents)
    click.echo(
        "Wrote funicular.mjs and funicular.css. In myst.yml, name them as project.plugins and site.options.style."
    )


@click.command()
@click.option("--directives", is_flag=True, hidden=True)
@click.option("--fill", is_flag=True, hidden=True)
def _main(directives: bool, fill: bool) -> None:
    """Write funicular's plug-in for mystmd, and its style sheet, into this folder."""
    try:
        if directives:
            spelt = {name: {*keys, *(key.replace("_", "-") for key in keys)} for name, keys in _DIRECTIVES.items()}
            click.echo(json.dumps({name: sorted(keys) for name, keys in spelt.items()}))
        elif fill:
            asked = json.load(sys.stdin.buffer)
            click.echo(json.dumps(_filled(asked["tree"], Path(asked["home"]), Path(asked["page"]))))
        else:
            _install()
    except ProblemError as error:
        raise click.ClickException(str(error)) from None


if __name__ == "__main__":
    _main(prog_name="python -m funicular.myst")
