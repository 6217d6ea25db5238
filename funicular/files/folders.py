"""Which of the files in a folder are problems or attempts."""

import filecmp
from collections.abc import Iterable
from pathlib import Path, PurePath

from funicular.files.decoding import read_text
from funicular.files.syntax import document
from funicular.model.errors import ProblemError

SUFFIXES = (".toml", ".json")
# Hidden files, which include a Mac's ._name and most editors' locks; then Office's locks.
_LEFT_BY_PROGRAMS = (".", "~")
_SCHEMA_HOST = "//json-schema.org/"


def documents_in(folder: Path, besides: Path | None = None) -> list[Path]:
    """A folder's TOML and JSON files, without `besides` and what programs leave there."""
    return [each for each in folder.glob("*") if not is_left_over(each) and is_document(each, [besides])]


def is_document(file: Path, besides: Iterable[Path | None]) -> bool:
    """Whether a file may hold a problem or an attempt, other than those."""
    is_other = file.suffix.lower() in SUFFIXES and not any(_is_same(file, each) for each in besides)
    return is_other and not is_schema(file)


def is_left_over(file: PurePath) -> bool:
    """Whether a file is one that programs leave behind, such as a lock or a backup."""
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
