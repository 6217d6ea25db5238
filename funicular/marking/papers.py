"""Marking a picture: as it is read, or as a teacher has corrected it."""

from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from funicular.checking.checker import Checker
from funicular.checking.pictures.layout import SheetLayout
from funicular.checking.pictures.reader import PictureReader
from funicular.checking.pictures.reading.readings import PencilReading
from funicular.checking.pictures.seeing.pixels import Pixels
from funicular.checking.pictures.verdicts import with_print_scale
from funicular.checking.report import Report
from funicular.exercises.examiner import Examiner
from funicular.exercises.sheet import printed_marks
from funicular.files import placed, read_attempt
from funicular.files.pictures import Picture
from funicular.marking.attempts import with_questions
from funicular.marking.corrections import Standing, standing_in, stem_of
from funicular.model.attempt import Attempt, HandDrawing
from funicular.model.errors import ProblemError

PLAIN_SIDE = 297.0  # millimetres, at which the long side of a picture without a sheet is shown


class Paper(NamedTuple):
    """One student's picture, without its pixels."""

    picture: Picture
    layout: SheetLayout | None  # None on plain paper
    size: complex  # at which the picture is shown, in millimetres
    attempt: Attempt
    standing: Standing
    report: Report
    stem: str  # of its files
    correction: Path | None = None

    @property
    def frame(self) -> complex:
        """A place on the student's paper, times this, is its place in the picture."""
        return (complex(*self.standing.frame) if self.standing.frame else 0j) or 1 + 0j

    @property
    def reading(self) -> PencilReading:
        return PencilReading.of(self.attempt.drawing or HandDrawing(), self.standing.ruler)

    def checker(self, examiner: Examiner) -> Checker:
        return examiner.checker(self.report.variant)


def marked(examiner: Examiner, picture: Picture, colours: Pixels, correction: Path | None) -> tuple[Paper, Pixels]:
    """Also returns the picture, flattened if it is of a sheet."""
    read = PictureReader(examiner.checker, printed_marks)(colours, picture.name, reads=correction is None)
    layout = read.layout
    report = read.report
    height, width = read.pixels.shape[:2]
    size = layout.size if layout else complex(width, height) * PLAIN_SIDE / max(width, height)
    drawing = None
    variant = None
    if layout is not None:
        drawing = read.reading.drawing(layout.length_per_mm, layout.force_per_mm, read.checker.solution.units)
        variant = layout.variant if examiner.varies else None
    attempt = Attempt(name=report.name, id=report.id, variant=variant, drawing=drawing)
    standing = Standing(report.doubts, ruler=read.reading.ruler)
    stem = stem_of(report.name, picture.key)
    paper = Paper(picture, layout, size, attempt, standing, replace(report, variant=variant), stem, correction)
    if correction is not None:
        try:
            paper = corrected(examiner, paper, read_attempt(correction), standing_in(correction))
        except ProblemError as error:
            raise placed(error, correction) from None
    return paper, read.pixels


def corrected(examiner: Examiner, paper: Paper, attempt: Attempt, standing: Standing) -> Paper:
    """Raises ProblemError if the attempt cannot be checked."""
    return paper._replace(attempt=attempt, standing=standing, report=report_on(examiner, attempt, standing))


def report_on(examiner: Examiner, attempt: Attempt, standing: Standing) -> Report:
    """Handwriting is not read, so the questions count only once an answer has been typed in."""
    drawing = (attempt.drawing or HandDrawing()).replace(scale=None, force_per_cm=None)
    if attempt.answers or drawing != HandDrawing():
        report = examiner.report(attempt)
        report = with_print_scale(with_questions(examiner, report) if attempt.answers else report, standing.ruler)
    else:
        asked = tuple(examiner.exercise.ask) or ("drawing",)
        report = Report(attempt.name, (), finished=False, asked=asked, id=attempt.id, variant=attempt.checked().variant)
    return replace(report, needs_review=bool(standing.doubts), doubts=standing.doubts)
