"""Keeping the record of what was printed, when an exercise is written into its folder again."""

import csv
import io
import shutil
from collections.abc import Mapping
from itertools import count
from pathlib import Path

from funicular.exercises.dealing import KEY_HEADINGS
from funicular.files.decoding import read_text
from funicular.model.errors import ProblemError

SHEETS = "sheets.pdf"
SOLUTIONS = "solutions.pdf"
KEY = "key.csv"


def keep_earlier(folder: Path, contents: Mapping[Path, bytes], has_answers: bool) -> Path | None:
    """If the new files would change what the folder's key records for anyone, copy the old to a subfolder, and name it.

    A key without answers does not show a change in the problem, and so then its sheets are compared.
    """
    if not (folder / KEY).is_file():
        return None
    try:
        old = _rows(read_text(folder / KEY))
    except (ProblemError, csv.Error):
        old = []
    new = _rows(contents[folder / KEY].decode("utf-8-sig"))
    by_student: dict[tuple[str | None, ...], list[dict[str, str]]] = {}
    for row in new:
        by_student.setdefault(tuple(map(row.get, KEY_HEADINGS)), []).append(row)
    alike = (
        any(row.items() <= each.items() for each in by_student.get(tuple(map(row.get, KEY_HEADINGS)), ()))
        for row in old
    )
    try:
        is_reprinted = (
            old == new and (folder / SHEETS).is_file() and (folder / SHEETS).read_bytes() != contents[folder / SHEETS]
        )
        if old and all(alike) and (has_answers or not is_reprinted):
            return None
        earlier = next(each for number in count(1) if not (each := folder / f"earlier-{number}").exists())
        earlier.mkdir()
        for file in (each for each in contents if each.is_file()):
            shutil.copy2(file, earlier)
    except OSError as error:
        cause = f"holds another key, which cannot be kept ({error.strerror}); choose another folder"
        raise ProblemError("", cause, str(folder)) from None
    return earlier


def _rows(text: str) -> list[dict[str, str]]:
    return list(csv.DictReader(io.StringIO(text)))
