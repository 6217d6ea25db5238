"""From a picture of an exercise sheet to a report."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.linalg import LinAlgError

from funicular.checking.checker import Checker
from funicular.checking.drawings.yardstick import Yardstick
from funicular.checking.pictures.constructions import Sought, sought_by
from funicular.checking.pictures.fingerprint import fingerprint
from funicular.checking.pictures.layout import SheetLayout
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.readings import PencilReading, Seen
from funicular.checking.pictures.seeing.ink import ink_of
from funicular.checking.pictures.seeing.lines import pencil_lines
from funicular.checking.pictures.seeing.pixels import Pixels
from funicular.checking.pictures.seeing.registration import FlatSheet, NoSheetError, flattened
from funicular.checking.pictures.verdicts import Scaled, verdict_on
from funicular.checking.report import Report
from funicular.language.messages import Wording, message, said
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED
from funicular.render.sheet import Mark
from funicular.solver.solution import Solution

MOST_LINES = 400  # a sheet with more is scribbled over, or lies on a pattern
SHORTEST_STEP = 2.5  # millimetres, for the usual load on the load line


class ReadPicture(NamedTuple):
    """With a `layout`, the pixels are the flattened sheet; without, they are the picture as it came."""

    pixels: Pixels
    layout: SheetLayout | None
    checker: Checker
    reading: PencilReading
    report: Report


class PictureReader(NamedTuple):
    checker_of: Callable[[int], Checker]  # by the variant's number
    printed: Callable[[Solution, SheetLayout], Sequence[Mark]]

    def __call__(self, picture: Pixels, name: str, reads: bool = True) -> ReadPicture:
        """`name` is the report's, unless the sheet has one. Without `reads`, the sheet is only found and flattened."""
        try:
            flat = flattened(picture)
        except NoSheetError as error:
            return ReadPicture(
                picture, None, self.checker_of(UNVARIED), PencilReading(), _in_doubt(name, [error.reason])
            )
        layout = flat.layout
        if (checker := self._checker(layout)) is None:
            foreign = message("The sheet is of another exercise, or the problem has been changed since it was printed.")
            report = replace(_in_doubt(layout.name or name, [foreign]), id=layout.student_id)
            return ReadPicture(flat.pixels, None, self.checker_of(UNVARIED), PencilReading(), report)
        reading, report = self._read(flat, checker) if reads else (PencilReading(), Report("", ()))
        return ReadPicture(
            flat.pixels, layout, checker, reading, replace(report, name=layout.name or name, id=layout.student_id)
        )

    def _checker(self, layout: SheetLayout) -> Checker | None:
        try:
            checker = self.checker_of(layout.variant)
        except ProblemError:
            return None
        return checker if fingerprint(checker.solution.problem) == layout.fingerprint else None

    def _read(self, flat: FlatSheet, checker: Checker) -> tuple[PencilReading, Report]:
        layout = flat.layout
        sought = sought_by(checker)
        if sought is None:
            unknown = message("A drawing of this problem cannot be checked, so its answers must be typed in.")
            return PencilReading(), _in_doubt("", [*flat.doubts, unknown])
        if _is_crowded(sought, layout):
            return PencilReading(), _in_doubt("", [*flat.doubts, doubts.TOO_CROWDED])
        ink = ink_of(flat.pixels, layout, self.printed(checker.solution, layout))
        lines = pencil_lines(ink)
        if len(lines) > MOST_LINES:
            return PencilReading(), _in_doubt("", [*flat.doubts, message("There are too many lines to tell apart.")])
        scaled = Scaled(checker, layout.length_per_mm, layout.force_per_mm)
        try:
            verdict = verdict_on(sought.readings(Seen(layout, ink, lines, layout.force_origin)), scaled)
        except (ZeroDivisionError, LinAlgError):  # lines that coincide exactly must not stop the rest of a class
            verdict = None
        if verdict is None:
            return PencilReading(), _in_doubt("", flat.doubts or [doubts.NOTHING_DRAWN])
        unsure = tuple(map(said, (*flat.doubts, *verdict.doubts)))
        return verdict.reading, replace(verdict.report, needs_review=bool(unsure), doubts=unsure)


def _is_crowded(sought: Sought, layout: SheetLayout) -> bool:
    """Strips are not counted, since a student may cut fewer than the sheet does."""
    steps = (np.hypot(*way.forces.T) / layout.force_per_mm for way in sought.ways[:1] if not _is_cut(way))
    return any(len(each) > sought.most_loads or np.median(each) < SHORTEST_STEP for each in steps)


def _is_cut(way: Yardstick) -> bool:
    return way.loading is not None and bool(way.is_strip.any())


def _in_doubt(name: str, reasons: Iterable[Wording]) -> Report:
    return Report(name, (), finished=False, needs_review=True, doubts=tuple(map(said, reasons)))
