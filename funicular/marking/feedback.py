"""A PDF for a student: their own picture, with what was read, the true construction, the first mistake and why."""

import io
from collections.abc import Iterator

import cv2
import numpy as np
import pypdfium2

from funicular.checking.pictures.overlay import Overlay, overlay_of
from funicular.checking.pictures.seeing.pixels import Pixels, evenly_lit
from funicular.drawing.figure import Drawing
from funicular.drawing.ink.canvas import Canvas
from funicular.drawing.ink.lettering import LABEL, SMALL, width_of, words, wrapped
from funicular.drawing.ink.themes import themed
from funicular.exercises.examiner import Examiner
from funicular.language.messages import message, speaking
from funicular.language.text import printable
from funicular.marking.papers import Paper
from funicular.render.player import player_words
from funicular.render.sheet import MM_PER_INCH, NO_BACKGROUND, Disc, Mark, Pen, Sheet, Stroke

MARGIN = 12.0
NARROWEST = 148.0
HEADLINE = 3.8
LEADING = 1.4
RING_RADIUS = 6.0
POINT_RADIUS = 0.9
MOST_PIXELS = 2600  # along a side
QUALITY = 80
POINTS_PER_MM = 72 / MM_PER_INCH

READ = Pen("#7b2cbf", 0.25)
TRUE = Pen("#008a45", 0.35, (1.8, 1.2))
RING = Pen("#d81b1b", 0.7)


def jpeg_of(paper: Paper, pixels: Pixels) -> bytes:
    """A flattened sheet loses its shadows."""
    shown = evenly_lit(pixels) if paper.layout else pixels
    if (shrink := MOST_PIXELS / max(shown.shape)) < 1:
        size = [max(round(side * shrink), 1) for side in shown.shape[1::-1]]
        shown = np.asarray(cv2.resize(shown, size, interpolation=cv2.INTER_AREA), np.uint8)
    return cv2.imencode(".jpg", shown[..., ::-1], [cv2.IMWRITE_JPEG_QUALITY, QUALITY])[1].tobytes()


def overlay_on(paper: Paper, examiner: Examiner) -> Overlay:
    """In the picture's own millimetres."""
    read, true, ring = overlay_of(paper.reading, paper.checker(examiner), paper.report.tracing, paper.layout)
    frame = paper.frame
    read, true = ([[place * frame for place in line] for line in lines] for lines in (read, true))
    return Overlay(read, true, None if ring is None else ring * frame)


def feedback_pdf(paper: Paper, jpeg: bytes, examiner: Examiner) -> bytes:
    overlay = overlay_on(paper, examiner)
    if paper.report.needs_review:  # nobody is to be shown a mistake that may be a misreading
        overlay = Overlay(overlay.read, [], None)
    with speaking(paper.report.language):
        width = max(paper.size.real, NARROWEST)
        words_below = _verdict(paper, overlay, width)
        marks = (*_marks(overlay), *(each.mark for each in words_below.marks))
        height = words_below.box().bottom + MARGIN
        title = paper.report.headline
        sheet = Sheet(width, height, NO_BACKGROUND, marks, title, title, 1.0, 1.0)
        return _over(Drawing((sheet,), RING.colour, player_words()).pdf(), jpeg, paper.size)


def _marks(overlay: Overlay) -> Iterator[Mark]:
    yield from (Stroke(tuple(line), TRUE) for line in overlay.true)
    yield from (Stroke(tuple(line), READ) for line in overlay.read)
    yield from (Disc(place, POINT_RADIUS, READ) for place in dict.fromkeys(p for line in overlay.read for p in line))
    if overlay.ring is not None:
        yield Disc(overlay.ring, RING_RADIUS, RING)


def _verdict(paper: Paper, overlay: Overlay, width: float) -> Canvas:
    """Under the picture: the key to the colours, the verdict, and every finding that is not simply right."""
    report = paper.report
    canvas = Canvas(themed("light", {"attempt": READ.colour, "external": TRUE.colour, "tension": RING.colour}))
    level = paper.size.imag
    canvas.line("construction", complex(0, level), complex(width, level))
    level += 6
    at = MARGIN
    keys = (
        (overlay.read, "attempt", message("Solid: your lines, as they were read")),
        (overlay.true, "external", message("Dashed: the true construction")),
        (overlay.ring is not None, "tension", message("Ringed: the first mistake")),
    )
    for _, colour, meaning in (each for each in keys if each[0]):
        runs = words(meaning)
        if at > MARGIN and at + width_of(runs, SMALL) > width - MARGIN:
            at = MARGIN
            level += SMALL * LEADING
        canvas.text(complex(at, level), runs, colour, SMALL)
        at += width_of(runs, SMALL) + 8
    findings = () if report.needs_review else (f for f in report.findings if f.status != "ok" or f.item == "the print")
    paragraphs = [(report.headline, HEADLINE, "ink")]
    paragraphs += [(each.message, LABEL, "tension" if each.status == "wrong" else "ink") for each in findings]
    level += 2
    for text, size, colour in (*paragraphs, *((note, LABEL, "ink") for note in report.notes)):
        for line in wrapped(printable(text), size, width - 2 * MARGIN, bold=size == HEADLINE):
            level += size * LEADING
            canvas.text(complex(MARGIN, level), line, colour, size)
        level += 1.5
    return canvas


def _over(drawn: bytes, jpeg: bytes, size: complex) -> bytes:
    """The JPEG goes in as it is, beneath the drawn page."""
    source = pypdfium2.PdfDocument(drawn)
    document = pypdfium2.PdfDocument.new()
    try:
        width, height = source.get_page_size(0)
        page = document.new_page(width, height)
        image = pypdfium2.PdfImage.new(document)
        image.load_jpeg(io.BytesIO(jpeg), inline=True)
        size *= POINTS_PER_MM
        image.set_matrix(pypdfium2.PdfMatrix().scale(size.real, size.imag).translate(0, height - size.imag))
        page.insert_obj(image)
        page.insert_obj(source.page_as_xobject(0, document).as_pageobject())
        page.gen_content()
        file = io.BytesIO()
        document.save(file)
        return file.getvalue()
    finally:
        document.close()
        source.close()
