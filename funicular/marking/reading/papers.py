"""A picture as evidence: what was read from it, and how it is shown."""

from collections.abc import Sequence

import cv2
import numpy as np

from funicular.checking.checker import Checker
from funicular.checking.pictures.fingerprint import fingerprint
from funicular.checking.pictures.layout import SheetLayout
from funicular.checking.pictures.reader import PictureReader
from funicular.checking.pictures.seeing.pixels import Pixels, evenly_lit
from funicular.exercises.examiner import Examiner
from funicular.exercises.sheet import printed_marks
from funicular.files.pictures import Picture
from funicular.marking.evidence import Evidence, Paper, Standing
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError

PLAIN_SIDE = 297.0  # millimetres, at which the long side of a picture without a sheet is shown
MOST_PIXELS = 2600  # along a side, as a picture is kept
QUALITY = 80


def read_picture(
    examiners: Sequence[Examiner], picture: Picture, colours: Pixels, source: str, reads: bool
) -> tuple[Evidence, Pixels]:
    """Also returns the picture, flattened if it is of a sheet. Without `reads`, the sheet is only found."""

    def checker_of(layout: SheetLayout) -> Checker | None:
        examiner = _examiner_of(examiners, layout)
        return examiner.checker(layout.variant) if examiner else None

    read = PictureReader(checker_of, printed_marks)(colours, picture.name, reads)
    height, width = read.pixels.shape[:2]
    size = read.layout.size if read.layout else complex(width, height) * PLAIN_SIDE / max(width, height)
    attempt = Attempt(name=read.report.name, id=read.report.id)
    if (layout := read.layout) and (examiner := _examiner_of(examiners, layout)):
        units = examiner.checker().solution.units
        attempt = attempt.replace(
            drawing=read.reading.drawing(layout.length_per_mm, layout.force_per_mm, units),
            variant=layout.variant if examiner.varies or examiner.part.prefix else None,
            problem=examiner.part.number if examiner.part.prefix else None,
        )
    standing = Standing(read.report.doubts, ruler=read.reading.ruler, written=read.written)
    paper = Paper(picture, read.layout, size)
    return Evidence(
        picture.key, source, attempt.checked(), standing, picture.name, file=picture.path, paper=paper
    ), read.pixels


def _examiner_of(examiners: Sequence[Examiner], layout: SheetLayout) -> Examiner | None:
    """An assignment's problems may have been put in another order since it was printed, or be twice the same."""
    for examiner in sorted(examiners, key=lambda each: each.part.number != layout.problem):
        try:
            if fingerprint(examiner.checker(layout.variant).solution.problem) == layout.fingerprint:
                return examiner
        except ProblemError:  # it has no such variant
            continue
    return None


def jpeg_of(paper: Paper, pixels: Pixels) -> bytes:
    """A flattened sheet loses its shadows."""
    shown = evenly_lit(pixels) if paper.layout else pixels
    if (shrink := MOST_PIXELS / max(shown.shape)) < 1:
        size = [max(round(side * shrink), 1) for side in shown.shape[1::-1]]
        shown = np.asarray(cv2.resize(shown, size, interpolation=cv2.INTER_AREA), np.uint8)
    return cv2.imencode(".jpg", shown[..., ::-1], [cv2.IMWRITE_JPEG_QUALITY, QUALITY])[1].tobytes()
