"""Which of the files in a folder are problems or attempts."""

import filecmp
from pathlib import Path

from funicular.files.decoding import read_text
from funicular.files.syntax import document
from funicular.model.errors import ProblemError

_SUFFIXES = (".toml", ".json")
# Hidden files, which include a Mac's ._name and most editors' locks; then Office's locks.
_LEFT_BY_PROGRAMS = (".", "~")
_SCHEMA_HOST = "//json-schema.org/"


def documents_in(folder: Path, besides: Path | None = None, pictures: bool = False) -> list[Path]:
    """A folder's TOML and JSON files, and its pictures if asked; without `besides` and what programs leave there."""
    own = [each for each in folder.glob("*") if not _is_left_over(each)]
    named = (each for each in own if each.suffix.lower() in _SUFFIXES)
    found = [each for each in named if not _is_same(each, besides) and not is_schema(each)]
    if pictures:
        from funicular.files.pictures import FEEDBACK_ENDING, is_picture

        found += [each for each in own if is_picture(each) and not each.name.endswith(FEEDBACK_ENDING)]
    return found


def _is_left_over(file: Path) -> bool:
    return file.name.startswith(_LEFT_BY_PROGRAMS) or file.stem.endswith("~")


def _is_same(file: Path, other: Path | None) -> bool:
    """A copy counts only under the same name: a student who hands in the problem must not vanish from the marks."""
    if other is None:
        return False
    try:
        return file.samefile(other) or (file.name == other.name and filecmp.cmp(file, other, shallow=False))
    except OSError:  # which reading the file will report
        return False


def is_schema(file: Path) -> bool:
    """Whether a file holds a JSON Schema. A problem's `$schema` points to ours; a schema's points to the standard."""
    try:
        text = read_text(file) if file.is_file() else ""
        table = document(text) if _SCHEMA_HOST in text else {}
    except (ProblemError, OSError):  # which reading the file will report
        return False
    return _SCHEMA_HOST in str(table.get("$schema")) and "properties" in table
