"""Solving the problem, or running the board's script, that a block in a page of notes names or holds."""

from pathlib import Path
from typing import NamedTuple

from funicular import files
from funicular.boards.board import Board
from funicular.files.decoding import tidy
from funicular.files.problems import locating
from funicular.files.scripts import is_script, made_by
from funicular.files.statements import by_folded_key
from funicular.files.syntax import document
from funicular.files.tables.load_table import table_path
from funicular.language.text import printable
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.notes.blocks import PageBlock
from funicular.solver import solve
from funicular.solver.solution import Solution


class WorkedBlock(NamedTuple):
    outcome: Solution | Board
    sources: tuple[Path, ...]  # the files that it came from, besides the page


def worked(block: PageBlock) -> WorkedBlock:
    """Solve a block's problem, or run its script. Whatever is wrong is a `ProblemError` on a line of the page."""
    try:
        return _from_file(block) if block.path else _from_text(block)
    except CrossCheckError as error:
        raise block.error("", str(error)) from None


def _from_file(block: PageBlock) -> WorkedBlock:
    if "=" in block.path:
        raise block.error("", "the problem stands where a path should; start it on a later line, after a blank one")
    if block.text.strip():
        raise block.error("", f"has both a path, {printable(block.path)}, and a problem of its own; keep one")
    path = block.file(block.path)
    try:
        if is_script(path):
            return WorkedBlock(made_by(path, Board), (path,))
        text = files.read_text(path)
        solution = solve(files.parse(text, str(path), path.parent))
    except ProblemError as error:
        raise block.error("", str(files.placed(error, path))) from None
    return WorkedBlock(solution, (path, *_tables(text, path.parent)))


def _from_text(block: PageBlock) -> WorkedBlock:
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
    return WorkedBlock(solution, _tables(tidy(block.text), block.folder))


def _tables(text: str, folder: Path) -> tuple[Path, ...]:
    """The table of loads that a sound problem names, if any."""
    loads = by_folded_key(document(text), "").get("loads")
    return (table_path(loads, folder),) if isinstance(loads, str) else ()
