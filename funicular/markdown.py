"""Figures and results for Python-Markdown, MkDocs and Zensical: `markdown_extensions: [funicular.markdown]`.

Each fence is swapped for a token before other extensions can take it for code, and is drawn once Markdown has settled
whether it stood in a list, an admonition, an indented code block or a comment. A caption with markup goes between two
tokens, so that it is converted like the rest of the page.
"""

import logging
import re
import secrets
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from html import escape, unescape
from pathlib import Path
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, SubElement

from markdown import Markdown
from markdown.extensions import Extension
from markdown.postprocessors import Postprocessor
from markdown.preprocessors import Preprocessor
from markdown.treeprocessors import Treeprocessor
from markdown.util import AtomicString, code_escape

from funicular.model.errors import ProblemError
from funicular.notes.blocks import PageBlock, TypedOption, setting_of
from funicular.notes.embedding import FIGURE_OPTIONS, TABLE_OPTIONS, Page, PageFigure, PageTable, PageWorking
from funicular.notes.hosts import Host, host_of
from funicular.notes.html import assets_html, error_html, figure_html, table_html, working_html

__all__ = ["makeExtension"]

_LOG = logging.getLogger("mkdocs.extensions.funicular")  # under `mkdocs`, so that --strict counts its warnings
_OPENING = re.compile(r"(?P<margin>[ \t>]*)(?P<marks>`{3,}(?=[^`]*$)|~{3,})[ \t]*(?P<info>.*)")
_OURS = re.compile(r"funicular(?P<sort>-results|-worked)?(?:\s+(?P<path>.*))?")
_OPTION = re.compile(r"\s*:(?P<name>[^:]+):(?P<text>.*)")
_COMMENT = r"<!--.*?-->"
_ROLE = "{funicular}"  # before a code span, as in MyST


class _Fence(NamedTuple):
    start: int  # counts from 0
    margin: str  # the indentation and the quotation marks before each line
    sort: str  # "-results", "-worked", or empty for a figure
    path: str
    lines: tuple[str, ...]  # without the margin; only the first, if the fence is never closed


@dataclass
class _Stash:
    """The page that is being converted. A token is the word, and the number of a fence."""

    defaults: Mapping[str, object]
    base: Path
    word: str = field(default_factory=lambda: f"funicular{secrets.token_hex(8)}n")
    lines: list[str] = field(default_factory=list)
    fences: list[_Fence] = field(default_factory=list)
    made: dict[int, PageFigure | PageTable | PageWorking | ProblemError] = field(default_factory=dict)

    def token(self) -> str:
        """The pattern of a token, with any caption after it."""
        return rf"{self.word}(?P<number>\d+)(?:: (?P<caption>.*?) {self.word}end)?"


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
            yield _Fence(start, margin, ours["sort"] or "", ours["path"] or "", tuple(inside))


def _without(margin: str, line: str) -> str:
    return "" if line == margin.rstrip() else line.removeprefix(margin)


def _block(fence: _Fence, page: Host, line: int) -> PageBlock:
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
    block = PageBlock(page.name, line, page.folder, page.root, fence.path, tuple(options), text, line + 1 + taken)
    if len(fence.lines) == 1:
        raise block.error("", "the fence is never closed; end it with the marks that open it, indented alike")
    return block


def _indent(line: str) -> int:
    return len(line) - len(line.lstrip())


def _lines(fences: Sequence[_Fence], page: Host) -> Iterator[int]:
    """Where each fence stands in the saved page: MkDocs cuts off the front matter, and plug-ins may add text."""
    saved: dict[tuple[str, ...], list[int]] = {}
    for fence in _fences(page.source.split("\n")):
        saved.setdefault(fence.lines, []).append(fence.start)
    for fence in fences:
        yield 1 + (starts.pop(0) if (starts := saved.get(fence.lines)) else fence.start)


class _StashFences(Preprocessor):
    def __init__(self, md: Markdown, stash: _Stash) -> None:
        super().__init__(md)
        self.stash = stash

    def run(self, lines: list[str]) -> list[str]:
        self.stash.lines = lines
        self.stash.fences = list(_fences(lines))
        kept = list(lines)
        for number, fence in reversed(list(enumerate(self.stash.fences))):
            gap = fence.margin.rstrip()
            token = f"{fence.margin}{self.stash.word}{number}{self._caption(fence)}"
            kept[fence.start : fence.start + len(fence.lines)] = gap, token, gap
        return kept

    def _caption(self, fence: _Fence) -> str:
        with suppress(ProblemError):  # which is reported when the fence is drawn
            block = _block(fence, Host("", Path(), Path(), Path()), 1)
            setting = setting_of(block.by_name((*FIGURE_OPTIONS, *TABLE_OPTIONS), ""), self.stash.defaults)
            if setting.markup and setting.caption:
                return f": {setting.caption} {self.stash.word}end"
        return ""


class _RestoreCode(Treeprocessor):
    """A fence that turns out to be in an indented code block is put back as it was typed."""

    def __init__(self, md: Markdown, stash: _Stash) -> None:
        super().__init__(md)
        self.stash = stash

    def run(self, root: Element) -> None:
        token = rf"(?m)(?:^(?: |&gt;)*\n)?^((?: |&gt;)*){self.stash.token()}(?:\n(?: |&gt;)*(?=\n))?"
        for code in root.iter("code"):
            if code.text and self.stash.word in code.text:
                code.text = AtomicString(re.sub(token, self._typed, code.text))

    def _typed(self, found: re.Match[str]) -> str:
        return "\n".join(found[1] + code_escape(line) for line in self.stash.fences[int(found["number"])].lines)


def _citations(root: Element) -> Iterator[Element]:
    """Each code span that follows the role's name, which is taken out of the text."""
    for parent in root.iter():
        for before, code in zip([None, *parent], parent, strict=False):
            text = (parent.text if before is None else before.tail) or ""
            if code.tag == "code" and text.endswith(_ROLE):
                if before is None:
                    parent.text = text.removesuffix(_ROLE)
                else:
                    before.tail = text.removesuffix(_ROLE)
                yield code


class _Solve(Treeprocessor):
    """Draws the fences, and then puts in the cited results."""

    def __init__(self, md: Markdown, stash: _Stash) -> None:
        super().__init__(md)
        self.stash = stash

    def run(self, root: Element) -> None:
        raw = (re.sub(_COMMENT, "", each, flags=re.DOTALL) for each in map(str, self.md.htmlStash.rawHtmlBlocks))
        numbers = sorted(map(int, re.findall(rf"{self.stash.word}(\d+)", " ".join([*root.itertext(), *raw]))))
        citations = list(_citations(root))
        self.stash.made = {}
        if not numbers and not citations:
            return
        host = host_of(self.md, self.stash.base)
        page = Page(self.stash.defaults, host.home)
        lines = list(_lines(self.stash.fences, host))
        for number in numbers:
            fence = self.stash.fences[number]
            try:
                block = _block(fence, host, lines[number])
                makers: dict[str, Callable[[PageBlock], PageFigure | PageTable | PageWorking]]
                makers = {"": page.figure, "-results": page.table, "-worked": page.working}
                self.stash.made[number] = makers[fence.sort](block)
            except ProblemError as error:
                self.stash.made[number] = _reported(error, host)
        for code in citations:
            self._cite(code, page, host)
        SubElement(root, "p").text = f"{self.stash.word}assets"
        host.converted()

    def _cite(self, code: Element, page: Page, host: Host) -> None:
        typed = unescape("".join(code.itertext()))
        text = host.source or "\n".join(self.stash.lines)
        line = 1 + text[: max(0, text.find(f"{_ROLE}`{typed}`"))].count("\n")
        try:
            value = page.value(PageBlock(host.name, line, host.folder, host.root, text=typed))
        except ProblemError as error:
            code.text = AtomicString(code_escape(str(_reported(error, host))))
            code.set("class", "funicular-error")
        else:
            code.tag = "span"
            code.text = AtomicString(value)
            code.set("class", "funicular-value")


def _reported(error: ProblemError, host: Host) -> ProblemError:
    """MkDocs goes on, so that one build lists every mistake and `mkdocs serve` shows each in its place."""
    if not host.counts_warnings:
        raise error
    _LOG.warning("%s", error)
    return error


class _Place(Postprocessor):
    def __init__(self, md: Markdown, stash: _Stash) -> None:
        super().__init__(md)
        self.stash = stash

    def run(self, text: str) -> str:
        if self.stash.word not in text:
            return text
        figures = [made for made in self.stash.made.values() if isinstance(made, PageFigure)]
        has_steps = any(figure.pictures[1:] and not figure.live for figure in figures)
        has_live = any(figure.live for figure in figures)
        text = text.replace(f"<p>{self.stash.word}assets</p>", assets_html(has_steps, has_live))
        token = self.stash.token()
        return re.sub(rf"(?s)(?P<comment>{_COMMENT})|(?P<p><p>)?{token}(?(p)\s*</p>)", self._html, text)

    def _html(self, found: re.Match[str]) -> str:
        if found["comment"]:
            return re.sub(self.stash.token(), "", found[0])
        made = self.stash.made[int(found["number"])]
        if isinstance(made, ProblemError):
            return error_html(made)
        if isinstance(made, PageWorking):
            return working_html(made)
        caption = found["caption"] or escape(made.setting.caption)
        return figure_html(made, caption) if isinstance(made, PageFigure) else table_html(made, caption)


class _Extension(Extension):
    def __init__(self, **settings: Any) -> None:
        self.config = {
            "base_path": [".", "Outside MkDocs and Zensical, the folder from which paths start."],
            "options": [{}, "Drawing options for every figure."],
        }
        super().__init__(**settings)

    def extendMarkdown(self, md: Markdown) -> None:
        stash = _Stash(self.getConfig("options") or {}, Path(self.getConfig("base_path")))
        # After snippets are included (32), and before SuperFences takes the fences that keep their tabs (31).
        md.preprocessors.register(_StashFences(md, stash), "funicular", 31.5)
        # Before code is highlighted (30).
        md.treeprocessors.register(_RestoreCode(md, stash), "funicular", 40)
        # After code spans are found (20), and before attribute lists (8) and the table of contents (5) are.
        md.treeprocessors.register(_Solve(md, stash), "funicular-solve", 15)
        # After raw HTML is put back (30), since a fence may stand inside it.
        md.postprocessors.register(_Place(md, stash), "funicular", 1)


def makeExtension(**settings: Any) -> Extension:
    """What Python-Markdown calls to load the extension."""
    return _Extension(**settings)
