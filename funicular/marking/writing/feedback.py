"""A PDF for a student: their marks and the findings, and each drawing with the true construction and its mistake."""

import io
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, suppress
from dataclasses import replace
from typing import TYPE_CHECKING, NamedTuple

from funicular.checking.marks import Unreadable
from funicular.checking.report import Report, marks_text
from funicular.checking.scoring import STAGES
from funicular.drawing import draw
from funicular.drawing.figure import Drawing
from funicular.drawing.ink.canvas import Canvas
from funicular.drawing.ink.lettering import LABEL, SMALL, Runs, width_of, words, wrapped
from funicular.drawing.ink.themes import themed
from funicular.language.messages import Number, Series, Wording, message, sentences, translate
from funicular.language.text import printable
from funicular.marking.evidence import Evidence
from funicular.marking.gradebook import Row
from funicular.marking.pieces import Piece
from funicular.model.attempt import HandDrawing
from funicular.model.errors import ProblemError
from funicular.model.exercise import DRAWING
from funicular.render.pdf import to_pdf
from funicular.render.sheet import MM_PER_INCH, NO_BACKGROUND, Disc, Mark, Pen, Sheet, Stroke

if TYPE_CHECKING:
    from funicular.checking.pictures.overlay import Overlay

MARGIN = 12.0
NARROWEST = 148.0
PAGE = 210 + 297j
HEADLINE = 3.8
LEADING = 1.4
RING_RADIUS = 6.0
POINT_RADIUS = 0.9
POINTS_PER_MM = 72 / MM_PER_INCH

READ = Pen("#7b2cbf", 0.25)
TRUE = Pen("#008a45", 0.35, (1.8, 1.2))
RING = Pen("#d81b1b", 0.7)


class Paragraph(NamedTuple):
    text: Wording
    size: float = LABEL
    colour: str = "ink"


class Page(NamedTuple):
    sheet: Sheet
    picture: Evidence | None = None  # that lies beneath it


def overlay_on(evidence: Evidence, piece: Piece) -> "Overlay":
    """In the picture's own millimetres."""
    from funicular.checking.pictures.overlay import Overlay, overlay_of
    from funicular.checking.pictures.reading.readings import PencilReading

    reading = PencilReading.of(evidence.attempt.drawing or HandDrawing(), evidence.standing.ruler)
    checker = piece.examiner.checker(piece.report.variant or evidence.attempt.variant)
    tracing = piece.report.tracing if evidence.attempt.has_drawing else None
    read, true, ring = overlay_of(reading, checker, tracing, evidence.paper and evidence.paper.layout)
    frame = evidence.standing.turn
    read, true = ([[place * frame for place in line] for line in lines] for lines in (read, true))
    return Overlay(read, true, None if ring is None else ring * frame)


def drawn_over(piece: Piece) -> Drawing:
    """The student's drawing over their own variant's construction. Raises ProblemError if it cannot be drawn."""
    return draw(piece.examiner.checker(piece.report.variant).solution, over=piece.report)


def feedback_pdf(row: Row, title: str, picture: Callable[[Evidence], bytes], over: Callable[[Piece], Drawing]) -> bytes:
    """`picture` gives a picture's JPEG, and `over` the figure of a drawing that was typed."""
    pages = list(_pages(row, title, over))
    drawn = to_pdf([page.sheet for page in pages])
    return _with_pictures(drawn, pages, picture) if any(page.picture for page in pages) else drawn


def _pages(row: Row, title: str, over: Callable[[Piece], Drawing]) -> Iterator[Page]:
    entry = row.entry
    if isinstance(entry, Unreadable):
        yield from _written([Paragraph(str(entry))], entry.name)
        return
    waiting = [Paragraph(title, SMALL, "construction")] if title else []
    if entry.problems:
        waiting += _of_the_whole(entry)
    for piece in row.pieces:
        number = piece.examiner.part.number
        heading = translate(message("Problem {number}", number=number)) if entry.problems else ""
        own = list(_of_a_problem(piece.report, heading))
        pictures = [each for each in piece.evidence if each.paper is not None]
        if pictures:
            yield from _written(waiting, entry.headline) if entry.problems else ()
            yield from (_pictured(each, piece, own, entry.headline) for each in pictures)
            waiting = []
            continue
        waiting += own
        if piece.report.tracing is not None and piece.report.is_scored:
            yield from _written(waiting, entry.headline)
            waiting = []
            with suppress(ProblemError):  # the findings say all that the figure would
                yield Page(over(piece)._sheets[-1])
    yield from _written(waiting, entry.headline)


def _of_the_whole(report: Report) -> Iterator[Paragraph]:
    yield Paragraph(report.headline, HEADLINE)
    for number, each in enumerate(report.problems, 1):
        if each.grade is not None and report.is_scored:
            marks = marks_text(each.grade.earned, each.grade.out_of)
            yield Paragraph(message("Problem {number}: {text}", number=number, text=marks))
    yield from _comment(report)


def _of_a_problem(report: Report, heading: str) -> Iterator[Paragraph]:
    """Nobody is shown a mistake that may be a misreading. Only the moves that need a word are told."""
    yield Paragraph((replace(report, name=heading, id="") if heading else report).headline, HEADLINE)
    if report.is_scored:
        yield from _marks(report)
        moves = (each for each in report.moves if each.status != "ok" or each.imprecise or each.item == "the print")
        for each in (*moves, *report.replies):
            yield Paragraph(each.message, LABEL, "tension" if each.status == "wrong" else "ink")
    yield from map(Paragraph, report.notes)
    yield from () if heading else _comment(report)


def _marks(report: Report) -> Iterator[Paragraph]:
    grade = report.grade
    if grade is None or not grade.out_of:
        return
    total = marks_text(grade.earned, grade.out_of)
    if grade.override is not None:
        yield Paragraph(message("{marks}.", marks=total))
        return
    credits = [_share(message("drawing") if item == DRAWING else item, *marks) for item, *marks in grade.credits]
    yield Paragraph(message("{marks}: {parts}.", marks=total, parts=Series(tuple(credits), "; ")))
    for drawing in (each for each in grade.credits if each.item == DRAWING and report.stages):
        most = drawing.out_of / len(report.stages)
        stages = tuple(_share(STAGES[name], earned * most, most) for name, earned in report.stages)
        yield Paragraph(message("The drawing, by stage: {parts}.", parts=Series(stages, "; ")))


def _share(item: Wording, earned: float, out_of: float) -> Wording:
    return sentences(item, Number(f"{round(earned, 2):g}/{round(out_of, 2):g}"))


def _comment(report: Report) -> Iterator[Paragraph]:
    lines = report.grade.comment.splitlines() if report.grade else []
    yield from (Paragraph(message("Your teacher's comment: {text}", text=printable(each))) for each in lines[:1])
    yield from map(Paragraph, lines[1:])


def _canvas() -> Canvas:
    return Canvas(themed("light", {"attempt": READ.colour, "external": TRUE.colour, "tension": RING.colour}))


def _lines(paragraphs: Sequence[Paragraph], width: float) -> Iterator[tuple[float, Runs, Paragraph]]:
    """Each line, with how far below the one before it stands."""
    for each in paragraphs:
        text = printable(each.text) if isinstance(each.text, str) else each.text
        is_headline = each.size == HEADLINE
        for number, line in enumerate(wrapped(text, each.size, width - 2 * MARGIN, bold=is_headline)):
            yield each.size * LEADING + (0 if number else 4 if is_headline else 1.5), line, each


def _written(paragraphs: Sequence[Paragraph], title: str) -> Iterator[Page]:
    """As many pages as the words take."""
    canvases: list[Canvas] = []
    level = PAGE.imag
    for drop, line, paragraph in _lines(paragraphs, PAGE.real - MARGIN):
        if level + drop > PAGE.imag - 1.5 * MARGIN:
            canvases.append(_canvas())
            level = MARGIN
        level += drop
        canvases[-1].text(complex(1.5 * MARGIN, level), line, paragraph.colour, paragraph.size)
    for canvas in canvases:
        yield Page(
            Sheet(PAGE.real, PAGE.imag, NO_BACKGROUND, tuple(e.mark for e in canvas.marks), title, title, 1.0, 1.0)
        )


def _pictured(evidence: Evidence, piece: Piece, paragraphs: Sequence[Paragraph], title: str) -> Page:
    """The picture, and under it the key to the colours and the words."""
    assert evidence.paper is not None
    size = evidence.paper.size
    overlay = overlay_on(evidence, piece)
    if piece.report.needs_review:
        overlay = overlay._replace(true=[], ring=None)
    width = max(size.real, NARROWEST)
    canvas = _canvas()
    canvas.line("construction", complex(0, size.imag), complex(width, size.imag))
    level = _key(canvas, overlay, size.imag + 6, width)
    for drop, line, paragraph in _lines(paragraphs, width):
        level += drop
        canvas.text(complex(MARGIN, level), line, paragraph.colour, paragraph.size)
    marks = (*_overlaid(overlay), *(each.mark for each in canvas.marks))
    return Page(Sheet(width, level + MARGIN, NO_BACKGROUND, marks, title, title, 1.0, 1.0), evidence)


def _overlaid(overlay: "Overlay") -> Iterator[Mark]:
    yield from (Stroke(tuple(line), TRUE) for line in overlay.true)
    yield from (Stroke(tuple(line), READ) for line in overlay.read)
    yield from (Disc(place, POINT_RADIUS, READ) for place in dict.fromkeys(p for line in overlay.read for p in line))
    if overlay.ring is not None:
        yield Disc(overlay.ring, RING_RADIUS, RING)


def _key(canvas: Canvas, overlay: "Overlay", level: float, width: float) -> float:
    """Returns the level of its last line."""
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
    return level


def _with_pictures(drawn: bytes, pages: Sequence[Page], picture: Callable[[Evidence], bytes]) -> bytes:
    """Each JPEG goes in as it is, beneath its drawn page."""
    import pypdfium2

    with closing(pypdfium2.PdfDocument(drawn)) as source, closing(pypdfium2.PdfDocument.new()) as document:
        for number, (_, evidence) in enumerate(pages):
            width, height = source.get_page_size(number)
            page = document.new_page(width, height)
            if evidence is not None and evidence.paper is not None:
                image = pypdfium2.PdfImage.new(document)
                image.load_jpeg(io.BytesIO(picture(evidence)), inline=True)
                size = evidence.paper.size * POINTS_PER_MM
                image.set_matrix(pypdfium2.PdfMatrix().scale(size.real, size.imag).translate(0, height - size.imag))
                page.insert_obj(image)
            page.insert_obj(source.page_as_xobject(number, document).as_pageobject())
            page.gen_content()
        file = io.BytesIO()
        document.save(file)
        return file.getvalue()
