"""The `funicular` directive, for reStructuredText and MyST: `extensions = ["funicular.sphinx"]`.

Sphinx reads a page once for all its builders, so the page keeps the drawing itself, and each builder's format is made
from it when the page is written.
"""

import hashlib
import re
import zlib
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from docutils import nodes
from docutils.parsers.rst import directives
from docutils.parsers.rst.states import RSTState
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.util.docutils import SphinxDirective
from sphinx.util.parallel import ParallelTasks, parallel_available

from funicular._version import __version__
from funicular.drawing import Drawing
from funicular.model.errors import ProblemError
from funicular.notes.embedding import Block, FigureImage, PageFigure, TypedOption, figure_of

if TYPE_CHECKING:
    from sphinx.util.typing import ExtensionMetadata

__all__ = ["setup"]

_LOG = logging.getLogger(__name__)
_SUFFIXES = {"image/svg+xml": ".svg", "application/pdf": ".pdf", "image/png": ".png"}
_OPENING = re.compile(r".*funicular ?(::|\})", re.IGNORECASE)


class _AnyOption(dict[str, Callable[[str], Any]]):
    """Lets every option through as text, so that a misspelt one is answered with the nearest, on its own line."""

    def __missing__(self, name: str) -> Callable[[str], Any]:
        return directives.unchanged


class _Pending(nodes.General, nodes.Element):
    """Stands for an image until the builder is known."""


class _Directive(SphinxDirective):
    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True
    option_spec = _AnyOption(alt=directives.unchanged)  # an empty table would mean that there are no options

    def run(self) -> list[nodes.Node]:
        try:
            figure = figure_of(self._block(), self.config.funicular_options)
        except ProblemError as error:
            return [self._failure(error)]
        for source in figure.sources:
            self.env.note_dependency(str(source))
        return self._nodes(figure)

    def _block(self) -> Block:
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

        return Block(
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

    def _failure(self, error: ProblemError) -> nodes.Node:
        message = str(ProblemError(error.key, error.cause))
        _LOG.warning("%s", message, location=f"{error.file}:{error.line}", type="funicular", subtype="figure")
        # Or the next build would pass in silence, and would not notice a missing file turn up.
        self.env.note_reread()
        return nodes.error("", nodes.paragraph("", "", nodes.literal("", message)), classes=["funicular-error"])

    def _nodes(self, figure: PageFigure) -> list[nodes.Node]:
        # Only the last step goes in the captioned figure, since LaTeX cannot break a figure across pages.
        made: list[nodes.Element] = [self._pending(picture) for picture in figure.pictures]
        if figure.caption:
            caption = nodes.caption(figure.caption, figure.caption, support_smartquotes=False)  # 6' 3" stays so
            made[-1] = nodes.figure("", made[-1], caption)
            self.set_source_info(caption)
            self.set_source_info(made[-1])
        for node in made:
            node["classes"] += ["funicular", *filter(None, map(nodes.make_id, figure.classes))]
        if figure.name:
            named = made[-1] if figure.caption else nodes.target()
            self.options["name"] = figure.name
            self.add_name(named)
            return [*made] if figure.caption else [named, *made]
        return [*made]

    def _pending(self, picture: FigureImage) -> _Pending:
        digest = hashlib.sha256((__version__ + picture.drawing.svg()).encode()).hexdigest()
        node = _Pending(drawing=picture.drawing, alt=picture.alt, stem=f"funicular-{digest[:16]}")
        self.set_source_info(node)
        return node


def _place_images(app: Sphinx, tree: nodes.document, page: str) -> None:
    suffix = next((_SUFFIXES[kind] for kind in app.builder.supported_image_types if kind in _SUFFIXES), "")
    drawings: dict[Path, Drawing] = {}
    for node in list(tree.findall(_Pending)):
        file = Path(app.doctreedir, "funicular", node["stem"] + suffix)
        # A builder with no images, such as that of plain text, shows the alt text; "?" keeps it from seeking a file.
        uri = str(file) if suffix else file.name
        kind = "*" if suffix else "?"
        image = nodes.image(uri=uri, candidates={kind: uri}, alt=node["alt"])
        if not isinstance(node.parent, nodes.figure):
            image["align"] = "center"
        node.replace_self(image)
        if suffix:
            app.env.images.add_file(page, uri)
            drawings[file] = node["drawing"]
    # A file is named after what it shows, so one that is there already is right.
    missing = [(file, drawing) for file, drawing in drawings.items() if not file.exists()]
    _share_out(missing, app.parallel if parallel_available and suffix == ".pdf" else 1)


def _share_out(jobs: Sequence[tuple[Path, Drawing]], workers: int) -> None:
    """Sphinx writes LaTeX in one process even under -j, and a PDF takes ten times as long as the drawing."""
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
    app.add_directive("funicular", _Directive)
    app.add_config_value("funicular_options", {}, "env", dict)
    app.connect("doctree-resolved", _place_images)
    return {
        "version": __version__,
        "env_version": zlib.crc32(__version__.encode()),  # a new release draws every figure anew
        "parallel_read_safe": True,
        "parallel_write_safe": True,
    }
