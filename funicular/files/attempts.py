"""Attempts from a file for each student, or from one table for a class."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from funicular.files.decoding import FilePath, read_text
from funicular.files.problems import locating, top_table
from funicular.files.scripts import refuse_script
from funicular.files.statements import answer_identity, described, statement
from funicular.files.syntax import document
from funicular.language.text import printable
from funicular.model.errors import ProblemError

if TYPE_CHECKING:
    from funicular.model.attempt import Attempt


def read_attempt(path: FilePath) -> "Attempt":
    """The attempt in a TOML or JSON file. Unless it has a `name`, it is named after the file."""
    from funicular.model.attempt import SHEET, Attempt

    text = read_text(path)
    refuse_script(path)
    with locating(path, text):
        table = top_table(document(text))
        if "kind" in table:
            raise ProblemError("kind", "belongs in a problem, not in an attempt; give [answers] or [drawing] here")
        answers = _answers(table.get("answers", {}))
        attempt = statement(Attempt, {**table, "answers": answers}, SHEET)
        if not table.keys() & {"answers", "drawing"}:
            raise ProblemError("", "has nothing to check; add [answers], [drawing] or both")
        name = " ".join(attempt.name.split()) or Path(path).stem
        return attempt.replace(name=printable(name)).checked()


def read_class(path: FilePath) -> "tuple[Attempt | ProblemError, ...]":
    """An attempt for each row of a CSV, TSV or xlsx table; in place of a row that cannot be read, its error."""
    from funicular.files.tables.classes.register import attempts_in

    return tuple(attempts_in(path))


def _answers(data: object) -> dict[str, object]:
    if not isinstance(data, Mapping):
        raise ProblemError("answers", f"is {described(data)}; give a table of answers, such as {{ H = 41, VA = 46 }}")
    answers: dict[str, object] = {}
    typed: dict[str, str] = {}
    for path, value in _flattened(data, ""):
        if (same := answer_identity(path)) in typed:
            raise ProblemError(f"answers.{path}", f"is given twice, as {typed[same]} and as {path}; keep one")
        typed[same] = path
        if value is not None and not (isinstance(value, str) and not value.strip()):
            answers[path] = value
    return answers


def _flattened(data: Mapping[str, object], prefix: str) -> Iterator[tuple[str, object]]:
    for name, value in data.items():
        if isinstance(value, list):
            value = {str(index): each for index, each in enumerate(value)}
        if isinstance(value, Mapping):
            yield from _flattened(value, f"{prefix}{name.strip()}.")
        else:
            yield prefix + name.strip(), value
