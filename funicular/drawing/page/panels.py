"""A diagram painted at its scale, with its labels placed, its heading above it and its scale below."""

from typing import NamedTuple

import numpy as np

from funicular.drawing.ink.canvas import Box, Canvas, extremities
from funicular.drawing.ink.lettering import LABEL, SMALL, Runs, width_of, words
from funicular.drawing.labels.placing import Placed, place
from funicular.drawing.options import Options
from funicular.drawing.page.scales import BAR_HEIGHT, Scales, force_scale_text, length_scale_text, scale_bar
from funicular.drawing.subject import Diagram
from funicular.geometry import Point
from funicular.language.messages import Number, Wording, message
from funicular.model.units import Units
from funicular.render.sheet import Stroke

NARROW = 130.0  # in a narrower figure, the loads' values move to the table
MOST_VALUES = 1.2  # as they do where, end to end, they would be this many times as wide as their diagram

# On a sheet, and in a text: from the top of a heading to its diagram, and from the diagram to its scale.
_HEADING = {False: 8.0, True: 5.0}
_OVER_SCALE = {False: 4.0, True: 1.5}
_SCALE_LINE = 3.0
_BESIDE_SCALE = 4.0


class Panel(NamedTuple):
    canvas: Canvas
    placed: Placed
    leaders: int  # how many labels stand apart from what they name
    box: Box
    head: Canvas  # the heading, from its top left corner
    foot: Canvas  # the scale, likewise
    above: float  # the height that the heading takes
    below: float  # and the scale, with the gap over it
    foot_height: float
    width: float

    @property
    def height(self) -> float:
        return self.box.height + self.above + self.below


def extent(diagram: Diagram, stretch: float) -> complex:
    width, height = np.ptp(diagram.points, axis=0).tolist()
    return complex(width, height * stretch)


def _loads_are_crowded(canvas: Canvas, options: Options) -> bool:
    if (options.width or NARROW) < NARROW:
        return True
    written = {label.runs for label in canvas.labels if label.short and label.colour == "external"}
    return options.spacing < 1 and sum(width_of(runs, LABEL) for runs in written) > MOST_VALUES * canvas.box().width


def _lettered(canvas: Canvas, is_form: bool, tight: bool, options: Options) -> Placed:
    """A small figure has room for the loads' values, if they are few; those of its strings would bury it."""
    tabled = options.shows("table") and _loads_are_crowded(canvas, options)
    moved = []
    for index, label in enumerate(canvas.labels):
        of_a_string = label.colour in ("tension", "compression") and options.spacing < 1
        if label.short and not options.every_value and (tabled or of_a_string or not options.shows("values")):
            canvas.labels[index] = label._replace(runs=label.short, short=None)
            moved.append(label)
    placed = place(canvas, narrow=tight, close=is_form and options.spacing < 1)
    if options.shows("values") and options.shows("table"):
        placed.shortened.extend(moved)
    return placed


def _scale(name: str, scales: Scales, options: Options, units: Units) -> Runs:
    scale: Wording = (
        length_scale_text(scales.length, units) if name == "form" else force_scale_text(scales.force, units)
    )
    if options.stretch != 1:
        scale = message("{scale}, heights × {factor}", scale=scale, factor=Number(f"{options.stretch:g}"))
    return words(scale)


def painted(
    name: str, diagram: Diagram, scales: Scales, options: Options, units: Units, origin: Point, tight: bool
) -> Panel:
    """If `tight`, the labels keep within the diagram's width wherever they can."""
    is_form = name == "form"
    canvas = Canvas(options.theme, scales.length if is_form else scales.force, options.stretch, origin)
    canvas.hidden = options.hidden
    canvas.spacing = options.spacing
    canvas.diagram = name
    canvas.unit = units.length if is_form else units.force
    canvas.force_per_mm = scales.force
    diagram.paint(canvas)
    unlettered = len(canvas.marks)
    placed = _lettered(canvas, is_form, tight, options)
    leaders = sum(isinstance(each.mark, Stroke) for each in canvas.marks[unlettered:])
    box = canvas.box()

    scale = _scale(name, scales, options, units) if diagram.to_scale and not options.symbolic else ()
    head = Canvas(options.theme)
    if options.shows("headings"):
        heading = words(
            diagram.heading or (message("Form diagram") if is_form else message("Force diagram")), bold=True
        )
        head.text(2.5j, heading)
        if scale and not options.in_text:
            head.text(2.5j + width_of(heading, LABEL) + 3, scale, "construction")
            scale = ()
    width = max(box.width, head.box().right)
    unit = canvas.unit if diagram.to_scale and options.shows("scale-bars") else ""
    foot = _foot(canvas, scale, unit, width)
    foot_height = (
        BAR_HEIGHT
        if unit or not (options.in_text or options.plain or options.symbolic)
        else _SCALE_LINE
        if scale
        else 0.0
    )
    above = _HEADING[options.in_text] if head.marks else 0.0
    below = _OVER_SCALE[options.in_text] + foot_height
    if options.in_text and _corner_is_free(canvas, box, complex(foot.box().right, below)):
        below = 0.0
    return Panel(canvas, placed, leaders, box, head, foot, above, below, foot_height, max(width, foot.box().right))


def _corner_is_free(canvas: Canvas, box: Box, size: complex) -> bool:
    """Whether the scale can stand within the diagram's box, at its bottom left."""
    boxes = (Box.around(extremities(each.mark)) for each in canvas.marks)
    right = box.left + size.real + _BESIDE_SCALE
    return not any(each.left < right and each.bottom > box.bottom - size.imag for each in boxes)


def _foot(diagram: Canvas, scale: Runs, unit: str, width: float) -> Canvas:
    """The scale in words, unless the heading has it, and then its bar."""
    foot = Canvas(diagram.theme)
    start = 0.7
    longest = min(40.0, max(width - 10, 20.0))
    if scale:
        foot.text(2j, scale, "construction", SMALL)
        start = width_of(scale, SMALL) + 3
        longest = min(30.0, max(width - start - 6, 16.0))
    if unit:
        scale_bar(foot, complex(start, 0.5 if scale else 0.0), diagram.per_mm, unit, longest)
    return foot
