"""What the Sphinx directive and the Markdown fence share: from a block in a page to its figures."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple, cast

from funicular import files
from funicular.boards.board import Board
from funicular.drawing import Drawing, draw
from funicular.drawing.options import SWITCHES, Choices, typed_colours
from funicular.files.decoding import tidy
from funicular.files.problems import locating
from funicular.files.scripts import is_script, made_by
from funicular.files.statements import by_folded_key, folded
from funicular.files.syntax import document
from funicular.files.tables.load_table import table_path
from funicular.language.text import printable
from funicular.model.errors import CrossCheckError, ProblemError, suggestion
from funicular.solver import solve
from funicular.solver.solution import Solution

PAGE_OPTIONS = ("alt", "caption", "name", "class")

_SPELLINGS = {"colour": "colours", "color": "colours", "colors": "colours"}
_TRUTHS = {"": True, "true": True, "yes": True, "false": False, "no": False}
_EXCLUDES = {"paper": "width", "width": "paper", "steps": "task", "task": "steps"}


class TypedOption(NamedTuple):
    name: str
    text: str
    line: int


class Block(NamedTuple):
    """A directive or a fence, as it is typed. Lines are those of the page, and count from 1."""

    page: str
    line: int
    folder: Path  # from which its paths start
    root: Path  # from which a path with a leading slash starts
    path: str
    options: tuple[TypedOption, ...]
    text: str
    text_line: int

    def error(self, key: str, cause: str, line: int | None = None) -> ProblemError:
        return ProblemError(key, cause, self.page, line or self.line)


class FigureImage(NamedTuple):
    drawing: Drawing
    alt: str


class PageFigure(NamedTuple):
    """One picture, or one for each step. The caption is plain text, and belongs under the last."""

    pictures: tuple[FigureImage, ...]
    caption: str
    name: str
    classes: tuple[str, ...]
    sources: tuple[Path, ...]  # the files that it was drawn from, besides the page


def figure_of(block: Block, defaults: Mapping[str, object]) -> PageFigure:
    """Solve or run a block, and draw it. Whatever is wrong is a `ProblemError` on a line of the page."""
    options = _by_name(block)
    page = {key: _one_line(options.pop(key, None)) for key in PAGE_OPTIONS}
    alt = page["alt"]
    with _on_its_option(block, options):
        choices = _choices({key: option.text for key, option in options.items()}, defaults)
    try:
        solution_or_board, sources = _from_file(block) if block.path else _from_text(block)
    except CrossCheckError as error:
        raise block.error("", str(error)) from None
    with _on_its_option(block, options):
        drawings = draw(solution_or_board, **choices).figures
    pictures = tuple(
        FigureImage(each, f"{alt} {each.caption}".strip() if alt else each.description) for each in drawings
    )
    return PageFigure(pictures, page["caption"], page["name"], tuple(page["class"].split()), sources)


def _one_line(option: TypedOption | None) -> str:
    return "" if option is None else printable(option.text).strip()


def _key(name: str) -> str:
    return _SPELLINGS.get(folded(name), folded(name))


def _by_name(block: Block) -> dict[str, TypedOption]:
    known = [*Choices.__annotations__, *PAGE_OPTIONS]
    options = {}
    for option in block.options:
        if (key := _key(option.name)) not in known:
            hint = suggestion(key.replace("_", "-"), (each.replace("_", "-") for each in known))
            raise block.error(printable(option.name), f"is not an option of a figure; {hint}", option.line)
        if key in options:
            raise block.error(option.name, "is given twice; keep one", option.line)
        options[key] = option
    return options


@contextmanager
def _on_its_option(block: Block, options: Mapping[str, TypedOption]) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        option = options.get(error.key.partition(".")[0])
        raise block.error(error.key, error.cause, option.line if option else None) from None


def _choices(typed: Mapping[str, str], defaults: Mapping[str, object]) -> Choices:
    """The figure's own options over those of the whole set of notes.

    >>> _choices({"paper": "A4", "trial": ""}, {"width": 150, "force-per-cm": 10})
    {'force_per_cm': 10, 'paper': 'A4', 'trial': True}
    """
    if not isinstance(defaults, Mapping):
        raise ProblemError("", 'the options for every figure must be a table, such as {"width": "150mm"}')
    own = {key: _value(key, text) for key, text in typed.items()}
    displaced = {_EXCLUDES.get(key) for key, value in own.items() if value}
    shared = {_key(str(name)): value for name, value in defaults.items()}
    kept = {key: _value(key, value) for key, value in shared.items() if key not in displaced}
    return cast("Choices", kept | own)  # `draw` checks the values


def _value(key: str, value: object) -> object:
    if not isinstance(value, str):
        return value
    text = value.strip()
    if key in SWITCHES:
        if text.lower() not in _TRUTHS:
            raise ProblemError(key, f"cannot be {text!r}; leave it empty to switch it on, or write true or false")
        return _TRUTHS[text.lower()]
    if not text:
        raise ProblemError(key, "has no value; give one after the colon, or leave the option out")
    return typed_colours(text) if key == "colours" else text


def _from_file(block: Block) -> tuple[Solution | Board, tuple[Path, ...]]:
    if "=" in block.path:
        raise block.error("", "the problem stands where a path should; start it on a later line, after a blank one")
    if block.text.strip():
        raise block.error("", f"has both a path, {printable(block.path)}, and a problem of its own; keep one")
    typed = block.path.replace("\\", "/")
    path = block.root / typed.lstrip("/") if typed.startswith("/") else block.folder / typed
    try:
        if is_script(path):
            return made_by(path, Board), (path,)
        text = files.read_text(path)
        solution = solve(files.parse(text, str(path), path.parent))
    except ProblemError as error:
        raise block.error("", str(files.placed(error, path))) from None
    return solution, (path, *_tables(text, path.parent))


def _from_text(block: Block) -> tuple[Solution, tuple[Path, ...]]:
    if not block.text.strip():
        raise block.error("", "has no problem to draw; give the path of its file, or write it in the block")
    # With blank lines in place of the page above it, every line that an error names is the page's own.
    text = "\n" * (block.text_line - 1) + tidy(block.text)
    try:
        with locating(block.page, text):
            solution = solve(files.parse(text, block.page, block.folder))
    except ProblemError as error:
        if error.file != printable(block.page):  # in its table of loads
            raise block.error("", str(error)) from None
        raise block.error(error.key, error.cause, error.line) from None
    return solution, _tables(tidy(block.text), block.folder)


def _tables(text: str, folder: Path) -> tuple[Path, ...]:
    """The table of loads that a sound problem names, if any."""
    loads = by_folded_key(document(text), "").get("loads")
    return (table_path(loads, folder),) if isinstance(loads, str) else ()
