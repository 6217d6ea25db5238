"""Marks a class from its files. The checker knows nothing of files, so this stands above both."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from os import PathLike
from pathlib import Path

from funicular.checking import Entry, Unreadable
from funicular.checking.checker import ANSWER_TOLERANCE, POINT_TOLERANCE
from funicular.exercises.dealing import asked_paths
from funicular.exercises.examiner import Examiner
from funicular.exercises.tables import marked_table
from funicular.files import placed, read_attempt
from funicular.files.decoding import FilePath
from funicular.files.tables.classes.questions import PASS_OVER
from funicular.files.tables.classes.roster import read_roster
from funicular.language.messages import speaking
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.languages import LanguageChoice, language_named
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
    columns: Sequence[str] | str = (),
    roster: FilePath | None = None,
    language: LanguageChoice = None,
    tell: Callable[[str], object] = lambda note: None,
) -> tuple[Entry, ...]:
    """A report for each attempt file and each student in a class table; for one that cannot be read, the reason.

    Where the problem is an exercise that varies, each is marked against their own variant. `columns` names a table's
    answers in order, where its headings do not. `roster` is the table from which the sheets were made, or their key.
    `tell` is given each note on how a table was read.
    """
    people = () if roster is None else read_roster(roster)
    examiner = Examiner(solution, point_tolerance, answer_tolerance, people)
    names = _checked_columns(columns, examiner)
    files = [paths] if isinstance(paths, (str, PathLike)) else paths
    with speaking(language_named(language)):
        entries = [entry for path in files for entry in _entries(examiner, path, names, tell)]
        return tuple(examiner.with_other_variants_noted(entries))


def _checked_columns(columns: Sequence[str] | str, examiner: Examiner) -> list[str]:
    key = examiner.checker().key if columns or examiner.exercise.ask else None
    if key is None:
        return []
    asked_paths(key, examiner.exercise.ask)
    typed = columns.split(",") if columns and isinstance(columns, str) else columns
    names = [each.strip() or PASS_OVER for each in typed]
    for name in names:
        if name != PASS_OVER and key.find(name) is None:
            raise ProblemError("columns", f"{name} {key.refusal(name)}")
    return names


def _entries(examiner: Examiner, path: FilePath, columns: Sequence[str], tell: Callable[[str], object]) -> list[Entry]:
    """Each source of attempts has a branch here. `examiner.report` marks an attempt against its own variant."""
    try:
        if is_class_table(path):
            return marked_table(examiner, path, columns, tell)
        return [_single(examiner, path)]
    except ProblemError as error:
        return [Unreadable(printable(Path(path).stem), error)]


def _single(examiner: Examiner, path: FilePath) -> Entry:
    attempt = read_attempt(path)
    try:
        report = examiner.report(attempt)
    except ProblemError as error:
        return Unreadable(attempt.name, placed(error, path), attempt.id)
    if not examiner.exercise.ask:
        return report
    # What the exercise asks may be answered under another of its names.
    key = examiner.checker(report.variant).key
    given = {key.find(name) for name in report.answered}
    left = [name for name in examiner.exercise.ask if key.find(name) not in given]
    return replace(report, asked=(*report.answered, *left), finished=report.finished and not left)
