"""Marks a class from its files. The checker knows nothing of files, so this stands above both."""

import re
from collections.abc import Iterable, Iterator
from os import PathLike
from pathlib import Path

from funicular.checking import Entry, Unreadable
from funicular.checking.checker import ANSWER_TOLERANCE, POINT_TOLERANCE, Checker
from funicular.files import placed, read_attempt, read_class
from funicular.files.decoding import FilePath, in_file
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.text import printable
from funicular.solver.solution import Solution

__all__ = ["mark"]

TABLES = (".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".ods")


def is_class_table(path: FilePath) -> bool:
    return Path(path).suffix.lower() in TABLES


def mark(
    solution: Solution,
    paths: Iterable[FilePath] | FilePath,
    *,
    point_tolerance: float = POINT_TOLERANCE,
    answer_tolerance: float = ANSWER_TOLERANCE,
) -> tuple[Entry, ...]:
    """A report for each attempt file and each row of a class table; for one that cannot be read, the reason."""
    checker = Checker(solution, point_tolerance, answer_tolerance)
    files = [paths] if isinstance(paths, (str, PathLike)) else paths
    return tuple(entry for path in files for entry in _entries(checker, path))


def _entries(checker: Checker, path: FilePath) -> Iterator[Entry]:
    try:
        attempts = read_class(path) if is_class_table(path) else (read_attempt(path),)
    except ProblemError as error:
        yield Unreadable(printable(Path(path).stem), error)
        return
    for each in attempts:
        yield _marked(checker, each, path) if isinstance(each, Attempt) else Unreadable(_student(each), each)


def _marked(checker: Checker, attempt: Attempt, path: FilePath) -> Entry:
    try:
        return checker(attempt)
    except ProblemError as error:
        return Unreadable(attempt.name, in_file(error, path) if is_class_table(path) else placed(error, path))


def _student(error: ProblemError) -> str:
    """Whose row it was, as far as the row could be read."""
    named = re.search(r"\(in the row of (.*)\)$", error.cause)
    return printable(named[1]) if named else f"row {error.line}"
