"""Marks a class from its files. The checker knows nothing of files, so this stands above both."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from os import PathLike
from pathlib import Path
from tempfile import TemporaryDirectory

from funicular.checking import Entry, Report
from funicular.checking.checker import ANSWER_TOLERANCE
from funicular.files.decoding import FilePath
from funicular.files.saving import write_files
from funicular.files.tables.classes.questions import PASS_OVER
from funicular.language.messages import use_language
from funicular.language.text import printable
from funicular.marking.course import Course, course_of
from funicular.marking.gradebook import Gradebook
from funicular.marking.overrides import read_overrides
from funicular.marking.reading.stack import Progress, Stack
from funicular.marking.reading.stack import is_class_table as is_class_table
from funicular.model.assignment import Assignment
from funicular.model.errors import ProblemError
from funicular.model.languages import LanguageChoice, language_named
from funicular.solver.solution import Solution

__all__ = ["mark"]


def mark(
    solution: Solution | Assignment,
    paths: Iterable[FilePath] | FilePath,
    *,
    point_tolerance: float | None = None,
    answer_tolerance: float = ANSWER_TOLERANCE,
    columns: Sequence[str] | str = (),
    roster: FilePath | None = None,
    language: LanguageChoice = None,
    tell: Callable[[str], object] = lambda note: None,
    reviewed: FilePath | None = None,
    feedback: FilePath | None = None,
    progress: Progress | None = None,
    gradebook: FilePath | None = None,
    gradebook_column: str | None = None,
) -> tuple[Entry, ...]:
    """A report for each student who handed something in; for a file that cannot be read, the reason.

    `paths` are attempt files, pictures and class tables, and folders or zips of attempts and pictures. Where the
    problem is an exercise that varies, each is marked against their own variant. `columns` names a table's answers in
    order, where its headings do not. `roster` is the table from which the sheets were made, or their key. `tell` is
    given each note on how a file was read. One student's picture and typed answers make one report.

    `reviewed` is the folder of corrections and of overrides.csv; a correction beside its picture counts too.
    `feedback` is a folder for a PDF for each student, or a .pdf for the only one. `gradebook` is a platform's export,
    of which a copy with the scores is written into `reviewed`, or beside it. `progress` wraps a stack of pictures, as
    rich's `track` does.
    """
    files = [paths] if isinstance(paths, (str, PathLike)) else list(paths)
    course = course_of(solution, point_tolerance, answer_tolerance, roster)
    with use_language(language_named(language)), stack_for(course, columns, reviewed, tell, progress) as stack:
        export = export_for(course, gradebook, gradebook_column, stack.reviewed)
        book = filled(stack._replace(keeps_pictures=feedback is not None), files)
        if feedback is not None:
            write_feedback(stack, book, Path(feedback), [Path(each) for each in files])
        export(book, tell)
        return tuple(book.attempts)


@contextmanager
def stack_for(
    course: Course,
    columns: Sequence[str] | str,
    reviewed: FilePath | None,
    tell: Callable[[str], object],
    progress: Progress | None,
) -> Iterator[Stack]:
    """What reads a class's files. All that it unpacks is removed afterwards."""
    typed = columns.split(",") if columns and isinstance(columns, str) else columns
    names = [each.strip() or PASS_OVER for each in typed]
    for name in (each for each in names if each != PASS_OVER and course.refusal(each)):
        raise ProblemError("columns", f"{name} {course.refusal(name)}")
    with TemporaryDirectory(prefix="funicular-") as drawer:
        yield Stack(course, Path(drawer), names, None if reviewed is None else Path(reviewed), tell, progress)


def filled(stack: Stack, files: Sequence[FilePath], besides: Sequence[Path] = ()) -> Gradebook:
    """The gradebook of these files. `besides` are the problems' own, which a folder may hold too."""
    overrides = read_overrides(stack.reviewed)
    own = [Path(each.part.file) for each in stack.course.examiners if each.part.file]
    book = Gradebook(stack.course, tuple(stack.evidence(files, [*besides, *own])), overrides, stack.reviewed).checked()
    for note in book.notes():
        stack.tell(printable(note))
    return book


Export = Callable[[Gradebook, Callable[[str], object]], None]


def export_for(course: Course, gradebook: FilePath | None, column: str | None, folder: Path | None) -> Export:
    """What writes the copy of a platform's gradebook, if one is named. That is read at once, to fail early."""
    if gradebook is None:
        if column is not None:
            raise ProblemError("gradebook_column", "names a column of a platform's export; give that with --gradebook")
        return lambda book, tell: None
    from funicular.marking.writing.platforms import ENDING, PlatformGradebook

    platform = PlatformGradebook(gradebook, course.title, column)
    copy = (folder or platform.path.parent) / (platform.path.stem + ENDING)

    def export(book: Gradebook, tell: Callable[[str], object]) -> None:
        write_files({copy: platform.filled(book, tell)})
        tell(printable(f"the file to import is {copy}"))

    return export


def write_feedback(stack: Stack, book: Gradebook, out: Path, inputs: Sequence[Path]) -> None:
    """Into a folder, or into one PDF if there is only one student."""
    from funicular.marking.writing.feedback import drawn_over, feedback_pdf
    from funicular.marking.writing.outputs import Folder

    rows = [each for each in book.rows if each.student.evidence]
    if out.suffix.lower() != ".pdf" or out.is_dir():
        Folder(out, stack.picture, stack.tell).write_feedback(book)
    elif len(rows) > 1:
        raise ProblemError("feedback", "for several pictures or students, name a folder")
    elif out.exists() and any(each.exists() and out.samefile(each) for each in inputs):
        raise ProblemError("feedback", "would overwrite a scan; choose another name", str(out))
    elif rows and isinstance(rows[0].entry, Report):
        write_files({out: feedback_pdf(rows[0], book.course.title, stack.picture, drawn_over)})
