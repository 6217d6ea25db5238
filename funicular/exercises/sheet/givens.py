"""The form diagram as the student gets it: only what is given, and its lines of action from edge to edge."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec import structs

from funicular.checking.drawings.ways import references
from funicular.checking.kinds import rubric_of
from funicular.checking.pictures.layout import Area
from funicular.drawing.ink.canvas import GIVEN, HINTS, Box, Canvas, Staged, Stages, unit
from funicular.drawing.ink.themes import SHADE, THIN, Theme
from funicular.drawing.labels.placing import Placed, place
from funicular.drawing.page.scales import Scales
from funicular.drawing.subject import Diagram
from funicular.model.errors import ProblemError
from funicular.render.sheet import Pen, Stroke
from funicular.solver.solution import Solution

WIDEST_PEN = 0.4
RIB_WIDTH = 3.2  # wider than any pencil line, so that a reader takes it for paper
RIB_SHADE = 0.16
AXIS_WIDTH = 0.13
SAME_LINE = 0.05  # millimetres


class Givens(NamedTuple):
    """Painted at one scale, with the problem's (0, 0) at 0."""

    canvas: Canvas
    placed: Placed
    box: Box  # of what is printed
    needed: Box  # of that and the construction


class RuledLine(NamedTuple):
    through: complex
    way: complex

    def holds(self, point: complex) -> bool:
        return abs(((point - self.through) / self.way).imag) < SAME_LINE


def painted(form: Diagram, theme: Theme, scales: Scales) -> Givens:
    """The construction is rubbed out before the labels are placed, or they would make way for it."""
    canvas = Canvas(theme, scales.length)
    canvas.hidden = frozenset({HINTS})
    canvas.force_per_mm = scales.force
    form.paint(canvas)
    canvas.marks = [mark for each in canvas.marks if _is_given(each.stages) for mark in _lightened(each, theme)]
    canvas.labels = [each for each in canvas.labels if _is_given(each.stages)]
    placed = place(canvas)
    box = canvas.box()
    corners = (complex(box.left, box.top), complex(box.right, box.bottom))
    outermost = (canvas.at(*form.points.min(axis=0).tolist()), canvas.at(*form.points.max(axis=0).tolist()))
    return Givens(canvas, placed, box, Box.around((*corners, *outermost)))


def _is_given(stages: Stages) -> bool:
    return stages.first <= GIVEN <= stages.last


def _lightened(each: Staged, theme: Theme) -> Iterator[Staged]:
    """So that a pencil line shows where it runs along the print, as a thrust line does along its arch."""
    mark = each.mark
    if not isinstance(mark, Stroke) or mark.pen is None or mark.pen.width <= WIDEST_PEN:
        yield each
    elif mark.role == "axis":
        rib = Stroke(mark.points, Pen(theme.tint("construction", RIB_SHADE), RIB_WIDTH))
        yield each._replace(mark=rib, layer=SHADE)
        yield each._replace(
            mark=structs.replace(mark, pen=Pen(theme.tint("construction", 0.7), AXIS_WIDTH)), layer=THIN
        )
    else:
        yield each._replace(mark=structs.replace(mark, pen=mark.pen._replace(width=WIDEST_PEN)))


def with_lines_of_action(givens: Givens, solution: Solution, origin: complex, area: Area) -> Canvas:
    """The givens in their place on the sheet."""
    theme = givens.canvas.theme
    sheet = Canvas(theme)
    sheet.include(givens.canvas, origin)
    stubs = {
        index: each.mark.points
        for index, each in enumerate(sheet.marks)
        if isinstance(each.mark, Stroke) and each.mark.pen == theme.pens["action"] and len(each.mark.points) == 2
    }
    known = [RuledLine(line.through + origin, line.way) for line in _judged_lines(solution, givens.canvas)]
    lines: list[RuledLine] = []
    for line in known or [RuledLine(start, unit(end - start)) for start, end in stubs.values()]:
        if not any(other.holds(line.through) and other.holds(line.through + 100 * line.way) for other in lines):
            lines.append(line)
    covered = {index for index, ends in stubs.items() if any(all(map(line.holds, ends)) for line in lines)}
    sheet.marks = [each for index, each in enumerate(sheet.marks) if index not in covered]
    for line in lines:
        if ends := _across(line, area):
            sheet.line("action", *ends, role="line-of-action")
    return sheet


def _judged_lines(solution: Solution, canvas: Canvas) -> Iterator[RuledLine]:
    """Those on which the checker will look for corners. The strips of a distributed load are the student's to place."""
    try:
        reference = references(solution)[0]
    except ProblemError:
        for line in rubric_of(solution.kind).ruled_lines(solution):
            yield RuledLine(canvas.at(*line.point), canvas.heading(*line.direction))
        return
    names = ("", *reference.names, "")
    for name, corner, (across, up) in zip(names, reference.corners.tolist(), reference.lines.tolist(), strict=True):
        if (across or up) and not name.startswith("W") and name not in reference.tied | reference.rolling:
            yield RuledLine(canvas.at(*corner), canvas.heading(across, up))
    if reference.fact in ("sag", "hinge"):
        yield RuledLine(canvas.at(reference.at, 0), 1j)


def _across(line: RuledLine, area: Area) -> tuple[complex, ...]:
    """The part of a line that lies in the area."""
    first = -float("inf")
    last = float("inf")
    for start, step, low, high in (
        (line.through.real, line.way.real, area.left, area.right),
        (line.through.imag, line.way.imag, area.top, area.bottom),
    ):
        if abs(step) > 1e-9:
            near, far = sorted(((low - start) / step, (high - start) / step))
            first = max(first, near)
            last = min(last, far)
        elif not low <= start <= high:
            return ()
    return (line.through + first * line.way, line.through + last * line.way) if first < last else ()
