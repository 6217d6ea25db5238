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


def documents_in(folder: Path, besides: Path | None = None) -> list[Path]:
    """A folder's TOML and JSON files, without the file `besides` and what programs leave there."""
    named = (each for each in folder.glob("*") if each.suffix.lower() in _SUFFIXES and not _is_left_over(each))
    return [each for each in named if not _is_same(each, besides) and not is_schema(each)]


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
