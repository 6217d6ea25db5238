"""From a picture of an exercise sheet to a report."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from numpy.linalg import LinAlgError

from funicular.checking.checker import Checker
from funicular.checking.pictures.constructions import sought_by
from funicular.checking.pictures.layout import SheetLayout
from funicular.checking.pictures.legibility import is_crowded
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.readings import PencilReading, Seen
from funicular.checking.pictures.seeing.ink import InkMap, ink_of, is_written_in
from funicular.checking.pictures.seeing.lines import PencilLine, pencil_lines
from funicular.checking.pictures.seeing.pixels import Pixels
from funicular.checking.pictures.seeing.registration import FlatSheet, NoSheetError, flattened
from funicular.checking.pictures.verdicts import Scaled, verdict_on
from funicular.checking.report import Report
from funicular.language.messages import Wording, message, translate
from funicular.render.sheet import Mark
from funicular.solver.solution import Solution

MOST_LINES = 400  # a sheet with more is scribbled over, or lies on a pattern
LEAST_DRAWN = 25.0  # millimetres of line


class ReadPicture(NamedTuple):
    """A picture, with what was read from it.

    With a `layout`, the pixels are the flattened sheet; without, they are the picture as it came.

    The report's doubts are those about the reading alone.
    """

    pixels: Pixels
    layout: SheetLayout | None
    reading: PencilReading
    report: Report
    written: bool = False  # whether there is handwriting in the boxes for the answers


class PictureReader(NamedTuple):
    checker_of: Callable[[SheetLayout], Checker | None]  # None for a sheet of some other exercise
    printed: Callable[[Solution, SheetLayout], Sequence[Mark]]

    def __call__(self, picture: Pixels, name: str, reads: bool = True) -> ReadPicture:
        """`name` is the report's, unless the sheet has one. Without `reads`, the sheet is only found and flattened.

        Raises CoverError for an assignment's cover.
        """
        try:
            flat = flattened(picture)
        except NoSheetError as error:
            return ReadPicture(picture, None, PencilReading(), _in_doubt(name, [error.reason]))
        layout = flat.layout
        reading, report, written = PencilReading(), Report("", ()), False
        if (checker := self.checker_of(layout)) is None:
            foreign = message("The sheet is of another exercise, or the problem has been changed since it was printed.")
            report = _in_doubt("", [foreign])
        elif reads:
            ink = ink_of(flat.pixels, layout, self.printed(checker.solution, layout))
            written = any(is_written_in(ink, box) for box in layout.answers.areas)
            reading, report = _read(flat, ink, checker, written)
        report = replace(report, name=layout.name or name, id=layout.student_id)
        return ReadPicture(flat.pixels, None if checker is None else layout, reading, report, written)


def _read(flat: FlatSheet, ink: InkMap, checker: Checker, written: bool) -> tuple[PencilReading, Report]:
    layout = flat.layout
    sought = sought_by(checker)
    if sought is None:
        unknown = message("A drawing of this problem cannot be checked, so its answers must be typed in.")
        return PencilReading(), _in_doubt("", [*flat.doubts, unknown])
    lines = pencil_lines(ink)
    if not written and not flat.doubts and seems_blank(lines, layout):
        return PencilReading(), _in_doubt("", [doubts.BLANK])
    if is_crowded(checker, layout.force_per_mm):
        return PencilReading(), _in_doubt("", [*flat.doubts, doubts.TOO_CROWDED])
    if len(lines) > MOST_LINES:
        return PencilReading(), _in_doubt("", [*flat.doubts, message("There are too many lines to tell apart.")])
    scaled = Scaled(checker, layout.length_per_mm, layout.force_per_mm)
    seen = Seen(layout, ink, lines, layout.force_origin)
    try:
        verdict = verdict_on(sought.readings(seen), scaled)
    except (ZeroDivisionError, LinAlgError):  # lines that coincide exactly must not stop the rest of a class
        verdict = None
    if verdict is None:
        return PencilReading(), _in_doubt("", flat.doubts or [doubts.NOTHING_DRAWN])
    unsure = tuple(map(translate, (*flat.doubts, *verdict.doubts)))
    return verdict.reading, replace(
        verdict.report, needs_review=bool(unsure) or verdict.report.needs_review, doubts=unsure
    )


def seems_blank(lines: Sequence[PencilLine], layout: SheetLayout) -> bool:
    """Whether there is less pencil in the working area than one short load line."""
    inside = (each for each in lines if layout.working_area.holds(each.middle))
    return sum(each.length for each in inside) < LEAST_DRAWN


def _in_doubt(name: str, reasons: Iterable[Wording]) -> Report:
    return Report(name, (), finished=False, needs_review=True, doubts=tuple(map(translate, reasons)))
