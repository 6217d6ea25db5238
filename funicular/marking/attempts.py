"""Marking an attempt file."""

from dataclasses import replace

from funicular.checking import Entry, Report, Unreadable
from funicular.exercises.examiner import Examiner
from funicular.files import placed, read_attempt
from funicular.files.decoding import FilePath
from funicular.model.errors import ProblemError


def marked_file(examiner: Examiner, path: FilePath) -> Entry:
    attempt = read_attempt(path)
    try:
        return with_questions(examiner, examiner.report(attempt))
    except ProblemError as error:
        return Unreadable(attempt.name, placed(error, path), attempt.id)


def with_questions(examiner: Examiner, report: Report) -> Report:
    """With what the exercise asks, which may be answered under another of its names."""
    if not examiner.exercise.ask:
        return report
    key = examiner.checker(report.variant).key
    given = {key.find(name) for name in report.answered}
    left = [name for name in examiner.exercise.ask if key.find(name) not in given]
    return replace(report, asked=(*report.answered, *left), finished=report.finished and not left)
