"""Figures, results and worked solutions for pandoc and Quarto: `pandoc --filter funicular-pandoc`."""

import json
import sys
from collections.abc import Callable, Iterator, Sequence
from html import escape
from pathlib import Path
from typing import Any

import click

from funicular.files.decoding import naming, read_text
from funicular.files.syntax import document
from funicular.language.markup import in_latex, spans
from funicular.model.errors import ProblemError
from funicular.notes import html
from funicular.notes.blocks import PageBlock, TypedOption
from funicular.notes.embedding import Page, PageFigure, PageTable, PageWorking
from funicular.solver.printing import sides
from funicular.solver.tables import Table
from funicular.writeups.blocks import Equation, Heading, Paragraph
from funicular.writeups.mathematics import displayed

__all__: list[str] = []

Node = dict[str, Any]  # of pandoc's syntax tree

_SETTINGS = Path("funicular.toml")  # in the working folder: the options for every figure
_PICTURES = Path("funicular-figures")
_CLASSES = ("funicular", "funicular-results", "funicular-worked")
_WEB = ("html", "html4", "html5", "revealjs")
_LATEX = ("latex", "beamer")
_SUFFIXES = {**dict.fromkeys(_LATEX, ".pdf"), "typst": ".svg"}  # any other format has PNG
_HAS_FIGURES = [1, 23]  # the version of the tree from which a figure is an element
_PLAIN: list[Any] = ["", [], []]  # no id, classes or attributes


def _node(kind: str, *contents: Any) -> Node:
    return {"t": kind} | ({"c": list(contents) if contents[1:] else contents[0]} if contents else {})


def _replaced(tree: Any, kind: str, made: Callable[[Node], Node]) -> Any:
    """With each element of that kind and of one of our classes replaced, in the order of the page."""
    if isinstance(tree, list):
        return [_replaced(each, kind, made) for each in tree]
    if not isinstance(tree, dict):
        return tree
    if tree.get("t") == kind and set(tree["c"][0][1]).intersection(_CLASSES):
        return made(tree)
    return {key: _replaced(value, kind, made) for key, value in tree.items()}


class _Filter:
    def __init__(self, target: str, version: list[int]) -> None:
        self.target = target
        self.version = version
        with naming(_SETTINGS):
            self.page = Page(document(read_text(_SETTINGS)) if _SETTINGS.exists() else {}, Path())
        self.blocks = 0
        self.figures: list[PageFigure] = []

    def value(self, node: Node) -> Node:
        block = PageBlock(f"the citation {node['c'][1]!r}", 1, Path(), Path(), text=node["c"][1])
        return _node("Span", _PLAIN, list(self._words(self.page.value(block))))

    def block(self, node: Node) -> Node:
        (name, classes, attributes), text = node["c"]
        self.blocks += 1
        options = [TypedOption(key, value, 1) for key, value in attributes if key != "file"]
        options += [TypedOption("name", name, 1)] * bool(name)
        path = dict(attributes).get("file", "")
        # pandoc tells a filter no line numbers.
        block = PageBlock(f"funicular block {self.blocks}", 1, Path(), Path(), path, tuple(options), text)
        made: PageFigure | PageTable | PageWorking
        if "funicular-worked" in classes:
            made = self.page.working(block)
            markup, parts = html.working_html(made), self._working(made)
        elif "funicular-results" in classes:
            made = self.page.table(block)
            markup, parts = html.table_html(made, escape(made.setting.caption)), self._results(made)
        else:
            self.figures.append(made := self.page.figure(block))
            markup, parts = html.figure_html(made, escape(made.setting.caption)), self._figure(made)
        return _node("RawBlock", "html", markup) if self.target in _WEB else _node("Div", [name, [], []], list(parts))

    def assets(self) -> list[Node]:
        if self.target not in _WEB or not self.blocks:
            return []
        has_steps = any(figure.pictures[1:] for figure in self.figures)
        return [_node("RawBlock", "html", html.assets_html(has_steps, any(figure.live for figure in self.figures)))]

    def _words(self, text: str) -> Iterator[Node]:
        if self.target in _LATEX:  # pandoc would hand a true minus sign or a Greek letter to pdfLaTeX as it is
            yield _node("RawInline", "latex", in_latex(text))
            return
        for span in spans(text):
            style = "Emph" if span.italic else "Subscript" if span.subscript else ""
            yield _node(style, [_node("Str", span.text)]) if style else _node("Str", span.text)

    def _paragraph(self, text: str) -> Node:
        return _node("Para", list(self._words(text)))

    def _figure(self, figure: PageFigure) -> Iterator[Node]:
        for picture in figure.pictures:
            file = _PICTURES / (picture.stem() + _SUFFIXES.get(self.target, ".png"))
            if not file.exists():
                picture.drawing.save(file)
            text = figure.setting.caption if picture is figure.pictures[-1] else ""
            caption = list(self._words(text)) if text else []
            size = ["", [], [["width", f"{picture.drawing.size[0]:g}mm"]]]
            is_element = bool(caption) and self.version >= _HAS_FIGURES
            title = "fig:" if caption and not is_element else ""
            image = _node("Image", size, caption or [_node("Str", picture.alt)], [file.as_posix(), title])
            if is_element:
                yield _node("Figure", _PLAIN, [None, [_node("Plain", caption)]], [_node("Plain", [image])])
            else:
                yield _node("Para", [image])

    def _table(self, table: Table, caption: str = "") -> Node:
        def row(cells: Sequence[str]) -> list[Any]:
            texts = ([_node("Plain", list(self._words(cell)))] for cell in cells)
            return [_PLAIN, [[_PLAIN, _node("AlignDefault"), 1, 1, text] for text in texts]]

        columns = [[_node(f"Align{side.title()}"), _node("ColWidthDefault")] for side in sides(table)]
        head = [_PLAIN, [row(table.header)] if table.header else []]
        body = [_PLAIN, 0, [], list(map(row, table.rows))]
        title = [None, [self._paragraph(caption)] if caption else []]
        return _node("Table", _PLAIN, title, columns, head, [body], [_PLAIN, []])

    def _results(self, results: PageTable) -> Iterator[Node]:
        yield self._table(results.tables[0], results.setting.caption)
        yield from map(self._table, results.tables[1:])
        yield from map(self._paragraph, results.remarks)

    def _working(self, working: PageWorking) -> Iterator[Node]:
        for block in working.blocks:
            match block:
                case Heading():
                    yield _node("Para", [_node("Strong", list(self._words(block.text)))])
                case Paragraph():
                    yield self._paragraph(block.text)
                case Equation():
                    yield _node("Para", [_node("Math", _node("DisplayMath"), displayed(block))])
                case Table():
                    yield self._table(block)
                case _:
                    yield from self._figure(working.figure(block))


@click.command()
@click.argument("target", metavar="FORMAT")
def _main(target: str) -> None:
    """A filter, which pandoc or Quarto runs: pandoc notes.md --filter funicular-pandoc -o notes.html"""
    tree = json.load(sys.stdin.buffer)
    try:
        own = _Filter(target, tree["pandoc-api-version"])
        blocks = _replaced(_replaced(tree["blocks"], "CodeBlock", own.block), "Code", own.value)
    except ProblemError as error:
        raise click.ClickException(str(error)) from None
    click.echo(json.dumps(tree | {"blocks": blocks + own.assets()}))


if __name__ == "__main__":
    _main(prog_name="funicular-pandoc")
