"""Marks a class from its files. The checker knows nothing of files, so this stands above both."""

from collections.abc import Callable, Iterable, Sequence
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING

from funicular.checking import Entry
from funicular.checking.checker import ANSWER_TOLERANCE, POINT_TOLERANCE
from funicular.exercises.dealing import asked_paths
from funicular.exercises.examiner import Examiner
from funicular.files.decoding import FilePath
from funicular.files.pictures import FEEDBACK_ENDING, Colours
from funicular.files.tables.classes.questions import PASS_OVER
from funicular.files.tables.classes.roster import read_roster
from funicular.language.messages import speaking
from funicular.marking.stack import Progress, Stack
from funicular.marking.stack import is_class_table as is_class_table
from funicular.marking.students import by_student
from funicular.model.errors import ProblemError
from funicular.model.languages import LanguageChoice, language_named
from funicular.render.saving import write_files
from funicular.solver.solution import Solution

if TYPE_CHECKING:
    from funicular.marking.papers import Paper

__all__ = ["mark"]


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
    reviewed: FilePath | None = None,
    feedback: FilePath | None = None,
    progress: Progress | None = None,
) -> tuple[Entry, ...]:
    """A report for each attempt file, picture and student in a class table; for one that cannot be read, the reason.

    Where the problem is an exercise that varies, each is marked against their own variant. `columns` names a table's
    answers in order, where its headings do not. `roster` is the table from which the sheets were made, or their key.
    `tell` is given each note on how a file was read. A picture and typed answers with the same id make one report.

    A picture's correction counts in its place, if it lies beside it or in the folder `reviewed`. `feedback` is a folder
    for a PDF on each picture, or a .pdf for the only one. `progress` wraps a stack of pictures, as rich's `track` does.
    """
    stack = stack_for(solution, point_tolerance, answer_tolerance, columns, roster, reviewed, tell, progress)
    examiner = stack.examiner
    files = [paths] if isinstance(paths, (str, PathLike)) else list(paths)
    entries: list[Entry] = []
    pictured = set()
    with speaking(language_named(language)):
        for item in stack.marked(files):
            if isinstance(item, tuple):
                pictured.add(len(entries))
                if feedback is not None:
                    _write_feedback(*item, examiner, Path(feedback), files, only=not entries)
            entries.append(item[0].report if isinstance(item, tuple) else item)
        return tuple(examiner.with_other_variants_noted(by_student(entries, pictured, tell)))


def stack_for(
    solution: Solution,
    point_tolerance: float,
    answer_tolerance: float,
    columns: Sequence[str] | str,
    roster: FilePath | None,
    reviewed: FilePath | None,
    tell: Callable[[str], object],
    progress: Progress | None,
) -> Stack:
    people = () if roster is None else read_roster(roster)
    examiner = Examiner(solution, point_tolerance, answer_tolerance, people)
    return Stack(examiner, _checked_columns(columns, examiner), reviewed, tell, progress)


def _write_feedback(
    paper: "Paper", pixels: Colours, examiner: Examiner, out: Path, inputs: Sequence[FilePath], only: bool
) -> None:
    from funicular.marking.feedback import feedback_pdf, jpeg_of

    if out.suffix.lower() != ".pdf" or out.is_dir():
        out /= paper.stem + FEEDBACK_ENDING
    elif not only:
        raise ProblemError("feedback", "for several pictures, name a folder")
    if out.exists() and any(Path(each).exists() and out.samefile(each) for each in inputs):
        raise ProblemError("feedback", "would overwrite a scan; choose another name", str(out))
    write_files({out: feedback_pdf(paper, jpeg_of(paper, pixels), examiner)})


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
