"""Marks a class from its files. The checker knows nothing of files, so this stands above both."""

from collections.abc import Iterable
from dataclasses import replace
from os import PathLike
from pathlib import Path

from funicular.checking import Entry, Report, Unreadable
from funicular.checking.checker import ANSWER_TOLERANCE, POINT_TOLERANCE, Checker
from funicular.files import placed, read_attempt
from funicular.files.decoding import FilePath, in_file
from funicular.files.tables.cells import RowError, letter
from funicular.files.tables.class_table import Register, Student, read_register
from funicular.language.text import listed, printable
from funicular.model.errors import ProblemError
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


def _entries(checker: Checker, path: FilePath) -> list[Entry]:
    try:
        return _class(checker, path) if is_class_table(path) else [_single(checker, path)]
    except ProblemError as error:
        return [Unreadable(printable(Path(path).stem), error)]


def _single(checker: Checker, path: FilePath) -> Entry:
    attempt = read_attempt(path)
    try:
        return checker(attempt)
    except ProblemError as error:
        return Unreadable(attempt.name, placed(error, path))


def _class(checker: Checker, path: FilePath) -> list[Entry]:
    register = read_register(path)
    _check_columns(checker, register, path)
    asked = tuple(each.name for each in register.questions)
    return [_row(checker, student, asked, path) for student in register.students]


def _check_columns(checker: Checker, register: Register, path: FilePath) -> None:
    """A heading that names no result is the table's fault, and is said once rather than in every row."""
    unknown = [each for each in register.questions if checker.key.find(each.name) is None]
    if not unknown:
        return
    first, *others = unknown
    cause = f"column {letter(first.column)} {checker.key.refusal(first.name)}"
    cause += f"{'' if cause.endswith('?') else '.'} If the column holds no answers, remove it or head it note"
    if others:
        cause += f". Also unknown: {listed([each.name[:40] for each in others], most=6)}"
    raise in_file(RowError(first.name, cause), path, register.header)


def _row(checker: Checker, student: Student, asked: tuple[str, ...], path: FilePath) -> Entry:
    attempt = student.attempt
    if isinstance(attempt, ProblemError):
        return Unreadable(student.name or f"row {student.row}", attempt, student.id)
    try:
        # An absent student has nothing to check, but still has a place in the marks.
        report = checker(attempt) if attempt.answers else Report(attempt.name, ())
    except ProblemError as error:
        return Unreadable(student.name, student.placed(error, path), student.id)
    return replace(report, finished=len(attempt.answers) == len(asked), asked=asked, id=student.id)
