"""A diagram painted at its scale, with its labels placed, and measured."""

from typing import NamedTuple

import numpy as np

from funicular.drawing.ink.canvas import Box, Canvas
from funicular.drawing.ink.lettering import LABEL, Runs, width_of, words
from funicular.drawing.labels.placing import Placed, place
from funicular.drawing.options import Options
from funicular.drawing.page.scales import Scales, force_scale_text, length_scale_text
from funicular.drawing.subject import Diagram, Projection
from funicular.language.messages import Number, Wording, message
from funicular.model.units import Units

NARROW = 130.0


class Panel(NamedTuple):
    canvas: Canvas
    placed: Placed
    box: Box
    heading: Runs
    scale: Runs
    unit: str  # of the scale bar; empty where there is none
    projection: Projection | None

    @property
    def scale_offset(self) -> float:
        return width_of(self.heading, LABEL) + 3

    @property
    def width(self) -> float:
        return max(self.box.width, self.scale_offset + width_of(self.scale, LABEL))


def extent(diagram: Diagram, stretch: float) -> complex:
    width, height = np.ptp(diagram.points, axis=0).tolist()
    return complex(width, height * stretch)


def painted(name: str, diagram: Diagram, scales: Scales, options: Options, units: Units, origin: complex) -> Panel:
    is_form = name == "form"
    canvas = Canvas(options.theme, scales.length if is_form else scales.force, options.stretch, origin)
    canvas.hidden = options.hidden
    projection = diagram.paint(canvas, scales)
    narrow = is_form and (options.width or NARROW) < NARROW
    shortened = [label for label in canvas.labels if label.short and narrow]
    canvas.labels = [a._replace(runs=a.short, short=None) if a.short and narrow else a for a in canvas.labels]
    placed = place(canvas, narrow)
    placed.shortened.extend(shortened)
    heading = words(diagram.heading or (message("Form diagram") if is_form else message("Force diagram")), bold=True)
    if not diagram.to_scale:
        return Panel(canvas, placed, canvas.box(), heading, words(""), "", projection)
    scale: Wording = length_scale_text(scales.length, units) if is_form else force_scale_text(scales.force, units)
    if options.stretch != 1:
        scale = message("{scale}, heights × {factor}", scale=scale, factor=Number(f"{options.stretch:g}"))
    unit = units.length if is_form else units.force
    return Panel(canvas, placed, canvas.box(), heading, words(scale), unit, projection)
