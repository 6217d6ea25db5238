"""The words on a sheet: its head with the question, the diagrams' headings, the table for answers and the margin."""

import math
import re
from collections.abc import Sequence
from itertools import chain, repeat
from typing import NamedTuple

from funicular.checking.pictures import layout as fixed
from funicular.checking.pictures.layout import HEADING, AnswerBoxes, Area
from funicular.drawing.ink.canvas import Canvas
from funicular.drawing.ink.lettering import LABEL, SMALL, Runs, symbol, width_of, words, wrapped
from funicular.drawing.ink.themes import Theme
from funicular.drawing.page.scales import scale_bar
from funicular.language.messages import Number, Wording, message

TITLE = 4.2
QUESTION = 3.3
LEADING = 1.35  # from line to line, in font sizes
STUDENT_WIDTH = 62.0
STUDENT_ROW = 7.5
GAP = 5.0
NARROWEST_QUESTION = 120.0  # beside the student's name; where there is less room, it goes below
NARROWEST_TITLE = 35.0

BOX_HEIGHT = 11
NARROWEST_BOX = 36
WIDEST_BOX = 52
LONGEST_BAR = 30.0
RULER = 100
SHORT_RULER = 50


class Head(NamedTuple):
    course: str
    title: str
    question: Sequence[Wording]  # line by line
    remarks: Wording  # on the method, on what is given, and on signs
    listed: Sequence[Runs]  # the givens that have no room in the diagram
    name: str
    student_id: str
    variant: int


class AnswerBox(NamedTuple):
    name: str
    unit: str


def _paragraph(canvas: Canvas, lines: Sequence[Runs], corner: complex, size: float, colour: str = "ink") -> float:
    """Returns the level below it."""
    for row, line in enumerate(lines):
        if line:
            canvas.text(corner + 1j * size * (0.9 + LEADING * row), line, colour, size)
    return corner.imag + size * LEADING * len(lines)


def head(theme: Theme, size: complex, text: Head) -> tuple[Canvas, int]:
    """Also returns the level at which the diagrams may begin."""
    canvas = Canvas(theme)
    code = fixed.code_corner(size)
    student = code.real - GAP - STUDENT_WIDTH
    column = student - GAP - fixed.INSET
    under_student = _student(canvas, text, complex(student, fixed.INSET - 1))
    under_code = max(code.imag + fixed.CODE + 3, under_student)

    between_marks = (size.real - fixed.MARK) / 2 - fixed.INSET - 3
    level = fixed.INSET - 1
    if column < NARROWEST_TITLE:
        column, level = size.real - 2 * fixed.INSET, under_code
    if len(course := wrapped(text.course, LABEL, between_marks)) <= 1:
        _paragraph(canvas, course, complex(fixed.INSET, fixed.EDGE + 2), LABEL)
    else:
        level = _paragraph(canvas, wrapped(text.course, LABEL, column), complex(fixed.INSET, level), LABEL)
    level = _paragraph(canvas, wrapped(text.title, TITLE, column, bold=True), complex(fixed.INSET, level), TITLE) + 1
    if column < NARROWEST_QUESTION:
        column = size.real - 2 * fixed.INSET
        level = max(level, under_code)
    question = [line for each in text.question for line in wrapped(each, QUESTION, column) or [()]]
    level = _paragraph(canvas, question, complex(fixed.INSET, level), QUESTION)
    level = _paragraph(canvas, wrapped(text.remarks, LABEL, column), complex(fixed.INSET, level), LABEL)
    level = _run_on(canvas, text.listed, max(level, under_code), size.real - 2 * fixed.INSET)
    return canvas, math.ceil(level + 1)


def _student(canvas: Canvas, text: Head, corner: complex) -> float:
    """A line to write on, or what the roster says."""
    level = corner.imag
    # Translators: on an exercise sheet, before a student's name and matriculation number
    rows = ((words(message("Name")), text.name), (words(message("ID")), text.student_id))
    indent = max(width_of(heading, SMALL) for heading, _ in rows) + 2
    for heading, value in rows:
        lines = wrapped(value, LABEL, STUDENT_WIDTH - indent)
        _paragraph(canvas, lines, complex(corner.real + indent, level + 2.5), LABEL)
        level += STUDENT_ROW + LABEL * LEADING * max(len(lines) - 1, 0)
        canvas.text(complex(corner.real, level - 2.3), heading, "construction", SMALL)
        canvas.line(
            "dimension", complex(corner.real + indent, level - 1), complex(corner.real + STUDENT_WIDTH, level - 1)
        )
    if not text.variant:
        return level
    lines = wrapped(message("Variant {variant}", variant=text.variant), SMALL, STUDENT_WIDTH)
    return _paragraph(canvas, lines, complex(corner.real, level + 1.5), SMALL, "construction")


def _run_on(canvas: Canvas, items: Sequence[Runs], level: float, width: float) -> float:
    """In columns of one width."""
    if not items:
        return level
    pitch = max(width_of(item, SMALL) for item in items) + GAP
    in_a_row = max(int((width + GAP) // pitch), 1)
    for column in range(in_a_row):
        _paragraph(canvas, items[column::in_a_row], complex(fixed.INSET + column * pitch, level), SMALL)
    return level + SMALL * LEADING * math.ceil(len(items) / in_a_row)


def answer_boxes(size: complex, count: int) -> AnswerBoxes:
    room = int(size.real - 2 * fixed.INSET)
    rows = math.ceil(count / (room // NARROWEST_BOX))
    top = int(size.imag - fixed.INSET) - rows * BOX_HEIGHT
    if not count:
        return AnswerBoxes(top)
    in_a_row = math.ceil(count / rows)
    return AnswerBoxes(top, min(room // in_a_row, WIDEST_BOX), BOX_HEIGHT, in_a_row, count)


def answer_table(canvas: Canvas, boxes: AnswerBoxes, asked: Sequence[AnswerBox]) -> None:
    """A sheet that was printed earlier may have more boxes than there now are questions."""
    for box, (name, unit) in zip(boxes.areas, chain(asked, repeat(AnswerBox("", ""))), strict=False):
        corners = [complex(x, y) for x, y in (box[:2], (box.right, box.top), box[2:], (box.left, box.bottom))]
        canvas.line("outline", *corners, corners[0], role="answer-box")
        baseline = box.centre.imag + 1.2
        runs = (*_named(name), *words(" ="))
        if width_of(runs, QUESTION) < box.size.real / 2.5:
            canvas.text(complex(box.left + 2, baseline), runs, "ink", QUESTION)
        else:
            _paragraph(canvas, wrapped(name, SMALL, box.size.real - 2), complex(box.left + 1, box.top + 0.5), SMALL)
            baseline = box.bottom - 1.5
        runs = words(unit)
        canvas.text(complex(box.right - 2 - width_of(runs, LABEL), baseline), runs, "construction")


def _named(name: str) -> Runs:
    """Tmax and VA as the diagrams set them; a path or a word as it is."""
    found = re.fullmatch(r"([A-Zσθ])_?(max|min|[A-Z]{1,2}|s?\d+|[xy])?", name)
    return symbol(f"{found[1]}_{found[2] or ''}") if found else words(name)


def heading(canvas: Canvas, area: Area, title: Wording, scale: Wording, per_mm: float, unit: str) -> None:
    """Above a diagram's area, with a scale bar where there is room for one."""
    start = complex(area.left, area.top - HEADING + 3.5)
    bold = words(title, bold=True)
    stated = words(scale)
    canvas.text(start, bold)
    start += width_of(bold, LABEL) + 3
    canvas.text(start, stated)
    start += width_of(stated, LABEL) + GAP
    room = area.right - start.real - GAP
    if unit and room >= LONGEST_BAR / 2:
        scale_bar(canvas, start - 2j, per_mm, unit, min(LONGEST_BAR, room))


def margin(canvas: Canvas, size: complex, wants_photo: bool) -> None:
    """A ruler along the paper's long side, to measure the printer's scale by, and a word on it and on the marks."""
    landscape = size.real > size.imag
    reach = (max(size.real, size.imag) - fixed.MARK) / 2 - fixed.INSET
    length = RULER if reach > RULER + 3 else SHORT_RULER
    band = size.imag - fixed.EDGE - fixed.MARK
    start = complex(fixed.INSET, band + 2) if landscape else complex(fixed.EDGE + 3, fixed.INSET)
    along = 1 if landscape else 1j
    outward = -1j if landscape else 1
    canvas.line("outline", start, start + along * length, role="ruler")
    for step in range(0, length + 1, 10):
        foot = start + along * step
        canvas.line("outline", foot, foot + outward * (1.2 if step % SHORT_RULER else 2.0))
    half = (size.real - fixed.MARK) / 2 - fixed.INSET - 3
    measure = message("At full size, the ruler in the margin is {length} long.", length=Number(f"{length} mm"))
    advice = message("Photograph the whole sheet, flat, with its eight black marks.")
    level = band + (3 if landscape else 1)
    _paragraph(canvas, wrapped(measure, SMALL, half), complex(fixed.INSET, level), SMALL, "construction")
    right = (size.real + fixed.MARK) / 2 + 3
    if wants_photo:
        _paragraph(canvas, wrapped(advice, SMALL, half), complex(right, level), SMALL, "construction")
