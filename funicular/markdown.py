"""The `funicular` fence, for Python-Markdown and MkDocs: `markdown_extensions: [funicular.markdown]`.

Each fence is swapped for a token before other extensions can take it for code, and is drawn at the very end. By then
Markdown has settled whether it stood in a list, an admonition, an indented code block or a comment.
"""

import base64
import logging
import re
import secrets
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from html import escape
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element

from markdown import Markdown
from markdown.extensions import Extension
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor
from markdown.util import AtomicString, code_escape

from funicular.model.errors import ProblemError
from funicular.notes.embedding import Block, FigureImage, PageFigure, TypedOption, figure_of

__all__ = ["makeExtension"]

_LOG = logging.getLogger("mkdocs.extensions.funicular")  # under `mkdocs`, so that --strict counts its warnings
_OPENING = re.compile(r"(?P<margin>[ \t>]*)(?P<marks>`{3,}(?=[^`]*$)|~{3,})[ \t]*(?P<info>.*)")
_OURS = re.compile(r"funicular(?:\s+(?P<path>.*))?")
_OPTION = re.compile(r"\s*:(?P<name>[^:]+):(?P<text>.*)")


class _Fence(NamedTuple):
    start: int  # counts from 0
    margin: str  # the indentation and the quotation marks before each line
    path: str
    lines: tuple[str, ...]  # without the margin; only the first, if the fence is never closed


class _Page(NamedTuple):
    name: str
    folder: Path
    root: Path
    source: str | None = None  # as it is saved, which only MkDocs tells


@dataclass
class _Stash:
    """The fences of the page that is being converted, in the order of their tokens' numbers."""

    fences: list[_Fence] = field(default_factory=list)
    word: str = field(default_factory=lambda: f"funicular{secrets.token_hex(8)}n")


def _fences(lines: Sequence[str]) -> Iterator[_Fence]:
    """Other fences are passed over whole, so that one of ours that is shown inside them stays code."""
    end = -1
    for start, line in enumerate(lines):
        if start <= end or not (opening := _OPENING.fullmatch(line.rstrip())):
            continue
        margin = opening["margin"]
        closing = opening["margin"] + opening["marks"]
        end = next((index for index in range(start + 1, len(lines)) if lines[index].rstrip() == closing), start)
        if ours := _OURS.fullmatch(opening["info"]):
            inside = (_without(margin, each.rstrip()) for each in lines[start : end + 1])
            yield _Fence(start, margin, ours["path"] or "", tuple(inside))


def _without(margin: str, line: str) -> str:
    return "" if line == margin.rstrip() else line.removeprefix(margin)


def _block(fence: _Fence, page: _Page, line: int) -> Block:
    """Options come first, as in MyST: `:name: value`, continued on lines that are indented further."""
    options: list[TypedOption] = []
    body = fence.lines[1:-1]
    taken = 0
    for each in body:
        if found := _OPTION.fullmatch(each):
            options.append(TypedOption(found["name"], found["text"], line + 1 + taken))
        elif options and _indent(each) > _indent(body[0]):
            options[-1] = options[-1]._replace(text=f"{options[-1].text} {each.strip()}")
        elif options or each:
            break
        taken += 1
    text = "\n".join(body[taken:])
    block = Block(page.name, line, page.folder, page.root, fence.path, tuple(options), text, line + 1 + taken)
    if len(fence.lines) == 1:
        raise block.error("", "the fence is never closed; end it with the marks that open it, indented alike")
    return block


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _page(md: Markdown, base: Path) -> _Page:
    """MkDocs tells extensions nothing of the page, but its own processor of links knows it."""
    links: Any = md.treeprocessors["relpath"] if "relpath" in md.treeprocessors else None  # noqa: SIM401
    file = getattr(links, "file", None)
    config = getattr(links, "config", None)
    if file is None or config is None:
        return _Page("the page", base, base)
    root = Path(config["docs_dir"])
    path = Path(file.abs_src_path or root / file.src_uri)  # a generated page has no file
    source = path.read_text("utf-8-sig", "replace") if path.is_file() else ""
    return _Page(file.src_uri, path.parent, root, source)


def _lines(fences: Sequence[_Fence], page: _Page) -> Iterator[int]:
    """Where each fence stands in the saved page: MkDocs cuts off the front matter, and plug-ins may add text."""
    saved: dict[tuple[str, ...], list[int]] = {}
    for fence in _fences((page.source or "").split("\n")):
        saved.setdefault(fence.lines, []).append(fence.start)
    for fence in fences:
        yield 1 + (starts.pop(0) if (starts := saved.get(fence.lines)) else fence.start)


def _image(picture: FigureImage) -> str:
    # As an image and not inline, the drawing is safe from the theme's styles, from MathJax and from the search index.
    source = base64.b64encode(picture.drawing.svg().encode()).decode()
    style = "display: block; margin: 0 auto; max-width: 100%; height: auto"
    return f'<img alt="{escape(picture.alt)}" style="{style}" src="data:image/svg+xml;base64,{source}" />'


def _html(figure: PageFigure) -> str:
    name = f' id="{escape(figure.name)}"' if figure.name else ""
    classes = escape(" ".join(("funicular", *figure.classes)))
    caption = f'<figcaption style="text-align: center">{escape(figure.caption)}</figcaption>' if figure.caption else ""
    return f'<figure{name} class="{classes}">{"".join(map(_image, figure.pictures))}{caption}</figure>'


class _StashFences(Preprocessor):
    def __init__(self, md: Markdown, stash: _Stash) -> None:
        super().__init__(md)
        self.stash = stash

    def run(self, lines: list[str]) -> list[str]:
        self.stash.fences = list(_fences(lines))
        kept = list(lines)
        for number, fence in reversed(list(enumerate(self.stash.fences))):
            gap = fence.margin.rstrip()
            token = f"{fence.margin}{self.stash.word}{number}"
            kept[fence.start : fence.start + len(fence.lines)] = gap, token, gap
        return kept


class _RestoreCode(Treeprocessor):
    """A fence that turns out to be in an indented code block is put back as it was typed."""

    def __init__(self, md: Markdown, stash: _Stash) -> None:
        super().__init__(md)
        self.stash = stash

    def run(self, root: Element) -> None:
        token = rf"(?m)(?:^(?: |&gt;)*\n)?^((?: |&gt;)*){self.stash.word}(\d+)(?:\n(?: |&gt;)*(?=\n))?"
        for code in root.iter("code"):
            if code.text and self.stash.word in code.text:
                code.text = AtomicString(re.sub(token, self._typed, code.text))

    def _typed(self, found: re.Match[str]) -> str:
        return "\n".join(found[1] + code_escape(line) for line in self.stash.fences[int(found[2])].lines)


class _Draw(Postprocessor):
    def __init__(self, md: Markdown, stash: _Stash, base: Path, defaults: Mapping[str, object]) -> None:
        super().__init__(md)
        self.stash = stash
        self.base = base
        self.defaults = defaults

    def run(self, text: str) -> str:
        word = self.stash.word
        fences = self.stash.fences
        if word not in text:
            return text
        page = _page(self.md, self.base)
        lines = list(_lines(fences, page))

        def replaced(found: re.Match[str]) -> str:
            if found["comment"]:
                return re.sub(rf"{word}\d+", "", found[0])
            number = int(found["number"])
            return self._drawn(fences[number], page, lines[number])

        return re.sub(rf"(?s)(?P<comment><!--.*?-->)|(?P<p><p>)?{word}(?P<number>\d+)(?(p)\s*</p>)", replaced, text)

    def _drawn(self, fence: _Fence, page: _Page, line: int) -> str:
        try:
            return _html(figure_of(_block(fence, page, line), self.defaults))
        except ProblemError as error:
            if page.source is None:
                raise
            # MkDocs goes on, so that one build lists every mistake and `mkdocs serve` shows each in its place.
            _LOG.warning("%s", error)
            return f'<p class="funicular-error"><strong>Error:</strong> <code>{escape(str(error))}</code></p>'


class _Extension(Extension):
    def __init__(self, **settings: Any) -> None:
        self.config = {
            "base_path": [".", "Outside MkDocs, the folder from which paths start."],
            "options": [{}, "Drawing options for every figure."],
        }
        super().__init__(**settings)

    def extendMarkdown(self, md: Markdown) -> None:
        stash = _Stash()
        base = Path(self.getConfig("base_path"))
        # After snippets are included (32), and before SuperFences takes the fences that keep their tabs (31).
        md.preprocessors.register(_StashFences(md, stash), "funicular", 31.5)
        # Before code is highlighted (30).
        md.treeprocessors.register(_RestoreCode(md, stash), "funicular", 40)
        # After raw HTML is put back (30), since a fence may stand inside it.
        md.postprocessors.register(_Draw(md, stash, base, self.getConfig("options") or {}), "funicular", 1)


def makeExtension(**settings: Any) -> Extension:
    """What Python-Markdown calls to load the extension."""
    return _Extension(**settings)
