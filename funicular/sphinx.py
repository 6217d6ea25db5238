"""Figures and results for Sphinx, in reStructuredText and MyST: `extensions = ["funicular.sphinx"]`.

Sphinx reads a page once for all its builders, so the page keeps the drawing itself, and each builder's format is made
from it when the page is written.
"""

import re
import zlib
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.parsers.rst.states import RSTState
from sphinx.application import Sphinx
from sphinx.environment import BuildEnvironment
from sphinx.transforms import SphinxTransform
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective, SphinxRole
from sphinx.util.parallel import ParallelTasks, parallel_available

from funicular._version import __version__
from funicular.drawing import Drawing
from funicular.files.saving import write_files
from funicular.language.markup import in_latex_mathematics, latex_escaped, spans
from funicular.model.errors import ProblemError
from funicular.notes.blocks import PageBlock, Setting, TypedOption
from funicular.notes.embedding import FigureImage, Page, PageFigure, PageWorking
from funicular.render import live, web
from funicular.solver.printing import sides
from funicular.solver.tables import Table
from funicular.writeups.blocks import Block, Equation, Heading, Paragraph
from funicular.writeups.mathematics import displayed

if TYPE_CHECKING:
    from sphinx.util.typing import ExtensionMetadata

__all__ = ["setup"]

_LOG = logging.getLogger(__name__)
_LIVE_SCRIPT = "funicular-live.js"
_SUFFIXES = {"image/svg+xml": ".svg", "application/pdf": ".pdf", "image/png": ".png"}
_IN_MATHEMATICS = re.compile(r"\\funicular\{([^{}]*)\}")
_OPENING = re.compile(r".*funicular(-results|-worked)? ?(::|\})", re.IGNORECASE)


class _AnyOption(dict[str, Callable[[str], Any]]):
    """Lets every option through as text, so that a misspelt one is answered with the nearest, on its own line."""

    def __missing__(self, name: str) -> Callable[[str], Any]:
        return directives.unchanged


class _Pending(nodes.General, nodes.Element):
    """Stands for a figure's images until the builder is known."""


class _Cited(nodes.Inline, nodes.Element):
    """Stands for a result until the whole page is read, since the text may come before the figure."""


def _page(env: BuildEnvironment) -> Page:
    """The page that is being read."""
    if "funicular" not in env.temp_data:
        env.temp_data["funicular"] = Page(env.config.funicular_options, Path(env.srcdir))
    page: Page = env.temp_data["funicular"]
    return page


def _warn(error: ProblemError, env: BuildEnvironment) -> nodes.literal:
    message = str(ProblemError(error.key, error.cause))
    _LOG.warning("%s", message, location=f"{error.file}:{error.line}", type="funicular", subtype="figure")
    # Or the next build would pass in silence, and would not notice a missing file turn up.
    env.note_reread()
    return nodes.literal("", message)


class _Directive(SphinxDirective):
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec = _AnyOption(alt=directives.unchanged)  # an empty table would mean that there are no options

    def run(self) -> list[nodes.Node]:
        try:
            return self.made(_page(self.env), self._block())
        except ProblemError as error:
            return [nodes.error("", nodes.paragraph("", "", _warn(error, self.env)), classes=["funicular-error"])]

    def made(self, page: Page, block: PageBlock) -> list[nodes.Node]:
        raise NotImplementedError

    def captioned(self, node: nodes.TextElement, setting: Setting) -> nodes.TextElement:
        if setting.markup:
            node += self.state.inline_text(setting.caption, self.lineno)[0]
        else:
            node += nodes.Text(setting.caption)
            node["support_smartquotes"] = False  # 6' 3" stays so
        self.set_source_info(node)
        return node

    def named(self, node: nodes.Element, setting: Setting) -> None:
        if setting.name:
            self.options["name"] = setting.name
            self.add_name(node)

    def _block(self) -> PageBlock:
        page, line = self.get_source_info()
        line = line or self.lineno
        # docutils counts the content's offset from the top of the page, and MyST from the line under the directive.
        is_rest = isinstance(self.state, RSTState)
        text_line = line + 1 + self.content_offset - (self.lineno if is_rest else 0)
        # Neither keeps the options' lines, so they are looked for in the text as it was typed.
        lines = [each.strip() for each in self.block_text.split("\n")]
        first = line if _OPENING.match(lines[0]) else line + 1

        def line_of(*starts: str) -> int:
            return next((number for number, each in enumerate(lines, first) if each.startswith(starts)), line)

        return PageBlock(
            page=str(page),
            line=line,
            folder=Path(self.env.doc2path(self.env.docname)).parent,
            root=Path(self.env.srcdir),
            path="".join(self.arguments).strip(),
            options=tuple(
                TypedOption(key, value, line_of(f":{key}:", f"{key}:")) for key, value in self.options.items()
            ),
            text="\n".join(self.content),
            text_line=text_line,
        )


def _classes(own: str, setting: Setting) -> list[str]:
    return [own, *filter(None, map(nodes.make_id, setting.classes))]


class _FigureDirective(_Directive):
    def made(self, page: Page, block: PageBlock) -> list[nodes.Node]:
        figure = page.figure(block)
        setting = figure.setting
        pending = _Pending(figure=figure)
        self.set_source_info(pending)
        if not setting.caption:
            target = nodes.target()
            self.named(target, setting)
            return [target, pending] if setting.name else [pending]
        node = nodes.figure(
            "", pending, self.captioned(nodes.caption(), setting), classes=_classes("funicular", setting)
        )
        if setting.align:
            node["align"] = setting.align
        self.set_source_info(node)
        self.named(node, setting)
        return [node]


class _ResultsDirective(_Directive):
    def made(self, page: Page, block: PageBlock) -> list[nodes.Node]:
        results = page.table(block)
        setting = results.setting
        tables = [_table(table) for table in results.tables]
        if setting.caption:
            tables[0].insert(0, self.captioned(nodes.title(), setting))
        self.set_source_info(tables[0])
        self.named(tables[0], setting)
        remarks = (nodes.paragraph("", "", *_styled(remark)) for remark in results.remarks)
        return [nodes.container("", *tables, *remarks, classes=_classes("funicular-results", setting))]


class _WorkedDirective(_Directive):
    def made(self, page: Page, block: PageBlock) -> list[nodes.Node]:
        working = page.working(block)
        parts = (self._part(each, working) for each in working.blocks)
        node = nodes.container("", *parts, classes=_classes("funicular-worked", working.setting))
        self.named(node, working.setting)
        return [node]

    def _part(self, block: Block, working: PageWorking) -> nodes.Node:
        match block:
            case Heading():
                return nodes.paragraph("", "", nodes.strong("", block.text))
            case Paragraph():
                return nodes.paragraph("", "", *_styled(block.text))
            case Equation():
                settings = {
                    "docname": self.env.docname,
                    "number": None,
                    "label": None,
                    "nowrap": False,
                    "no-wrap": False,
                }
                return nodes.math_block("", displayed(block), **settings)
            case Table():
                return _table(block)
        return _Pending(figure=working.figure(block))


def _styled(text: str) -> Iterator[nodes.Node]:
    for span in spans(text):
        kind = nodes.emphasis if span.italic else nodes.subscript if span.subscript else nodes.inline
        yield kind(span.text, span.text, support_smartquotes=False, funicular=True)


def _table(table: Table) -> nodes.table:
    aligned = sides(table)

    def row(cells: Sequence[str]) -> nodes.row:
        entries = (
            nodes.entry("", nodes.paragraph("", "", *_styled(cell)), classes=["funicular-number"] * (side == "right"))
            for cell, side in zip(cells, aligned, strict=True)
        )
        return nodes.row("", *entries)

    group = nodes.tgroup("", *(nodes.colspec(colwidth=1) for _ in aligned), cols=len(aligned))
    if table.header:
        group += nodes.thead("", row(table.header))
    group += nodes.tbody("", *map(row, table.rows))
    return nodes.table("", group, classes=["colwidths-auto"])


class _CiteRole(SphinxRole):
    def run(self) -> tuple[list[nodes.Node], list[nodes.system_message]]:
        page, line = self.get_source_info()
        folder = Path(self.env.doc2path(self.env.docname)).parent
        return [_Cited(block=PageBlock(str(page), line or 1, folder, Path(self.env.srcdir), text=self.text))], []


class _Cite(SphinxTransform):
    default_priority = 200  # before substitutions are copied, and before titles and labels are collected

    def apply(self, **settings: Any) -> None:
        for node in list(self.document.findall(_Cited)):
            try:
                value = _page(self.env).value(node["block"])
                node.replace_self(nodes.inline("", value, classes=["funicular-value"], funicular=True))
            except ProblemError as error:
                node.replace_self(nodes.inline("", "", _warn(error, self.env), classes=["funicular-error"]))
        for formula in (*self.document.findall(nodes.math), *self.document.findall(nodes.math_block)):
            if _IN_MATHEMATICS.search(text := formula.astext()):
                formula[:] = [nodes.Text(_IN_MATHEMATICS.sub(partial(self._in_mathematics, formula), text))]
        for source in _page(self.env).sources:
            self.env.note_dependency(str(source))

    def _in_mathematics(self, formula: nodes.Element, found: re.Match[str]) -> str:
        page = Path(self.env.doc2path(self.env.docname))
        block = PageBlock(str(page), formula.line or 1, page.parent, Path(self.env.srcdir), text=found[1])
        try:
            return rf"\mathrm{{{in_latex_mathematics(_page(self.env).value(block))}}}"
        except ProblemError as error:
            _warn(error, self.env)
            return "??"


def _spell_for_latex(app: Sphinx, tree: nodes.document, page: str) -> None:
    """Sphinx hands a true minus sign or a Greek letter to pdfLaTeX as it is, which stops there, or leaves it out."""
    if app.builder.format == "latex":
        for node in list(tree.findall(nodes.TextElement)):
            if node.get("funicular") and not node.astext().isascii():
                node[:] = [nodes.raw("", latex_escaped(node.astext()), format="latex")]


def _is_web(app: Sphinx) -> bool:
    return app.builder.format == "html" and app.builder.name != "epub"


def _place_images(app: Sphinx, tree: nodes.document, page: str) -> None:
    suffix = next((_SUFFIXES[kind] for kind in app.builder.supported_image_types if kind in _SUFFIXES), "")
    drawings: dict[Path, Drawing] = {}
    for node in list(tree.findall(_Pending)):
        figure: PageFigure = node["figure"]
        images = []
        for picture in figure.pictures:
            file = Path(app.doctreedir, "funicular", picture.stem() + suffix)
            images.append(_image(picture, file, figure.setting))
            if suffix:
                app.env.images.add_file(page, str(file))
                drawings[file] = picture.drawing
        if _is_web(app):
            _place_on_the_web(node, figure, images)
        else:
            _place_in_print(node, figure, images)
    # A file is named after what it shows, so one that is there already is right.
    missing = [(file, drawing) for file, drawing in drawings.items() if not file.exists()]
    _share_out(missing, app.parallel if parallel_available and suffix == ".pdf" else 1)


def _image(picture: FigureImage, file: Path, setting: Setting) -> nodes.image:
    # A builder with no images, such as that of plain text, shows the alt text; "?" keeps it from seeking a file.
    uri = str(file) if file.suffix else file.name
    image = nodes.image(uri=uri, candidates={"*" if file.suffix else "?": uri}, alt=picture.alt)
    if not setting.caption:
        image["align"] = setting.align or "center"
    return image


def _place_in_print(node: _Pending, figure: PageFigure, images: list[nodes.image]) -> None:
    """At its true size. Only the last step goes in a captioned figure, since LaTeX cannot break one across pages."""
    holder = node.parent if figure.setting.caption else node
    for image in images[:-1]:
        image["align"] = "center"
    holder.parent.insert(holder.parent.index(holder), images[:-1])
    node.replace_self(images[-1])


def _place_on_the_web(node: _Pending, figure: PageFigure, images: list[nodes.image]) -> None:
    setting = figure.setting
    if setting.caption and setting.align in ("left", "right"):  # it floats, and must not be as wide as its caption
        node.parent["width"] = figure.share or f"{figure.pictures[0].drawing.size[0]:g}mm"
    for image in images:
        image["classes"] += [] if setting.caption else _classes("funicular", setting)
        if figure.share:
            image["width"] = "100%" if "width" in node.parent else figure.share
            image["classes"].append("no-scaled-link")
    if figure.live:
        opening, closing = (nodes.raw("", tag, format="html") for tag in figure.live.tags())
        classes = [] if setting.caption else _classes("funicular", setting)
        node.replace_self(nodes.container("", opening, images[-1], closing, classes=classes))
    elif images[1:]:
        opening, closing = (nodes.raw("", tag, format="html") for tag in web.player_tags(figure.player))
        node.replace_self(nodes.container("", opening, *images, closing))
    else:
        node.replace_self(images[0])


def _add_assets(app: Sphinx) -> None:
    if _is_web(app):
        static = Path(app.outdir, "_static")
        write_files({static / name: web.asset(name).encode() for name in ("funicular.css", "funicular.js")})
        write_files({static / _LIVE_SCRIPT: live.script().encode()})
        app.add_css_file("funicular.css")
        app.add_js_file("funicular.js")


def _add_live_script(
    app: Sphinx, page: str, template: str, context: dict[str, Any], tree: nodes.document | None
) -> None:
    """Only to the pages that have a live figure."""
    if "<funicular-live " in context.get("body", ""):
        app.add_js_file(_LIVE_SCRIPT)


def _share_out(jobs: Sequence[tuple[Path, Drawing]], workers: int) -> None:
    """Sphinx writes LaTeX in one process even under -j, and a PDF takes as long as the drawing."""
    workers = min(workers, len(jobs))
    if workers < 2:
        _write(jobs)
        return
    tasks = ParallelTasks(workers)
    for worker in range(workers):
        tasks.add_task(_write, jobs[worker::workers])
    tasks.join()


def _write(jobs: Sequence[tuple[Path, Drawing]]) -> None:
    for file, drawing in jobs:
        drawing.save(file)


def setup(app: Sphinx) -> "ExtensionMetadata":
    app.add_directive("funicular", _FigureDirective)
    app.connect("html-page-context", _add_live_script)
    app.add_directive("funicular-results", _ResultsDirective)
    app.add_directive("funicular-worked", _WorkedDirective)
    app.add_role("funicular", _CiteRole())
    app.add_transform(_Cite)
    app.add_config_value("funicular_options", {}, "env", dict)
    app.connect("builder-inited", _add_assets)
    app.connect("doctree-resolved", _place_images)
    app.connect("doctree-resolved", _spell_for_latex)
    return {
        "version": __version__,
        "env_version": zlib.crc32(__version__.encode()),  # a new release draws every figure anew
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
