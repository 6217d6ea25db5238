"""What is written from a gradebook: the marks, each student's feedback, the summary, and a platform's file."""

import csv
import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from pathlib import Path

from funicular.checking.marks import Entry, marks_table, marks_workbook
from funicular.checking.report import Report
from funicular.drawing.figure import Drawing
from funicular.drawing.ink.themes import themed
from funicular.files.decoding import read_text
from funicular.files.pictures import FEEDBACK_ENDING, KEY_DIGITS
from funicular.files.saving import refuse_unless_ours, write_files
from funicular.language.text import printable
from funicular.marking.evidence import Evidence, key_of
from funicular.marking.gradebook import Gradebook, Row
from funicular.marking.pieces import Piece
from funicular.marking.reading.corrections import stem_of
from funicular.marking.writing.feedback import drawn_over, feedback_pdf
from funicular.marking.writing.summary import summary_page
from funicular.model.errors import ProblemError

MARKS = "marks.csv"
SUMMARY = "summary.html"

_FEEDBACK = re.compile(rf".*-[0-9a-f]{{{KEY_DIGITS}}}{re.escape(FEEDBACK_ENDING)}")
_OVERLAY = re.compile(r"[0-9]+-.*\.svg")
_OF_OUR_MARKS = {"name", "result", "ok", "carried", "wrong", "first mistake"}


def refuse_inputs(path: Path, inputs: Iterable[Path]) -> None:
    """Raise ProblemError if writing a file would replace something that is read."""
    if path.exists() and any(each.exists() and path.samefile(each) for each in inputs):
        raise ProblemError(
            "--output", "would overwrite the answers, or another file that is read; choose another name", str(path)
        )


def refuse_unless_marks(table: Path) -> None:
    """A table of marks replaces only another. A key, a roster or a table of loads may not be named at all."""
    if not table.is_file() or _is_spare(table):
        return
    cause = "would overwrite a table that is not one of marks, such as a key, a roster or loads; choose another name"
    raise ProblemError("--output", cause, str(table))


def _is_spare(table: Path) -> bool:
    from funicular.files.tables.classes.people import ClassTable

    with suppress(ProblemError, csv.Error):
        lines = read_text(table).strip().splitlines()
        return (
            len(lines) < 2 or set(next(csv.reader(lines[:1], delimiter=max(",;", key=lines[0].count)))) >= _OF_OUR_MARKS
        )
    with suppress(ProblemError):
        return set(ClassTable(table, "").headings.values()) >= _OF_OUR_MARKS
    return False


def write_marks(entries: Sequence[Entry], table: Path) -> None:
    """As CSV or as a workbook, by the file's name. Without the byte-order mark, Excel garbles accents."""
    is_text = table.suffix.lower() == ".csv"
    write_files({table: marks_table(entries).encode("utf-8-sig") if is_text else marks_workbook(entries)})


class Folder:
    """A folder that is kept true to a gradebook. Of the students' files, only those that have changed are written."""

    def __init__(self, path: Path, picture: Callable[[Evidence], bytes], tell: Callable[[str], object]) -> None:
        self.path = path
        self._picture = picture
        self._tell = tell
        self._written: dict[Path, object] = {}

    def check(self, inputs: Sequence[Path]) -> None:
        """Raise ProblemError if it holds something else under one of our names."""
        refuse_inputs(self.path / MARKS, inputs)
        refuse_unless_marks(self.path / MARKS)
        refuse_unless_ours(self.path / SUMMARY)

    def write(self, book: Gradebook, inputs: Sequence[Path] = ()) -> None:
        """Everything; and the feedback and the figures of an earlier run go, unless they are among the `inputs`."""
        write_marks([row.entry for row in book.rows], self.path / MARKS)
        write_files({self.path / SUMMARY: summary_page(book).encode()})
        current = self.write_feedback(book, with_figures=True)
        for file in (each for each in self.path.iterdir() if each not in current and _is_ours(each)):
            if not any(each.exists() and file.samefile(each) for each in inputs):
                self._written.pop(file, None)
                try:
                    file.unlink()
                except OSError as error:
                    self._tell(printable(f"{file} is out of date, and cannot be removed ({error.strerror})"))

    def write_feedback(self, book: Gradebook, with_figures: bool = False) -> set[Path]:
        """A PDF for each student who has a report, and perhaps a figure of each drawing. Returns the files."""
        current: set[Path] = set()
        digits = len(str(len(book.rows)))
        for number, row in enumerate(book.rows, 1):
            if not isinstance(row.entry, Report) or row.entry.absent:
                continue
            file = self.path / feedback_name(row)
            file = file.with_name(f"{number}-{file.name}") if file in current else file
            name = "".join(c if c.isalnum() else "-" for c in printable(row.student.name))[:60].strip("-")
            drawn = [each for each in row.pieces if each.report.tracing is not None and with_figures]
            ends = [f"-{each.examiner.part.number}" if each.examiner.part.prefix else "" for each in drawn]
            figures = {self.path / f"{number:0{digits}}-{name}{end}.svg": p for end, p in zip(ends, drawn, strict=True)}
            state = row.entry.to_dict(), row.entry.grade, row.student.evidence, list(figures)
            if self._written.get(file) != state:
                self._write_student(book, row, file, figures)
                self._written[file] = state
            current |= {file, *figures}
        return current

    def _write_student(self, book: Gradebook, row: Row, file: Path, figures: dict[Path, Piece]) -> None:
        made: dict[int, Drawing] = {}

        def over(piece: Piece) -> Drawing:
            if id(piece) not in made:
                made[id(piece)] = drawn_over(piece)
            return made[id(piece)]

        contents = {file: feedback_pdf(row, book.course.title, self._picture, over)}
        for path, piece in figures.items():
            try:
                contents[path] = over(piece).svg().encode()
            except ProblemError as error:  # one figure that fails does not stop the rest
                self._tell(printable(f"{path} cannot be drawn: {error}"))
        write_files(contents)


def feedback_name(row: Row) -> str:
    """It has a key in it, so that nobody can guess the address of another's."""
    student = row.student
    evidence = sorted(student.evidence, key=lambda each: each.paper is None)
    whose = student.name if student.id in ("", student.name) else f"{student.name[:40]} {student.id}"
    return stem_of(whose, evidence[0].key if evidence else key_of(whose)) + FEEDBACK_ENDING


def _is_ours(file: Path) -> bool:
    """Whether a file is a student's feedback, or the figure of a student's drawing."""
    if not file.is_file():
        return False
    with suppress(OSError):
        if _OVERLAY.fullmatch(file.name):
            return f'stroke="{themed("light", {}).colours["attempt"]}"'.encode() in file.read_bytes()
    return bool(_FEEDBACK.fullmatch(file.name))
