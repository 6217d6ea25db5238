"""Everything put together on one page, from which each stage of the construction is printed."""

from collections.abc import Mapping
from typing import NamedTuple

from msgspec import Struct, structs

from funicular.drawing.ink.canvas import FINISHED, GIVEN, Canvas, Staged
from funicular.drawing.ink.lettering import LABEL, wrapped
from funicular.drawing.ink.themes import THIN, Theme
from funicular.drawing.page import layout as page
from funicular.drawing.page.layout import Layout, SheetPlan
from funicular.geometry import Point
from funicular.language.messages import Wording, translate
from funicular.render.sheet import Anchors, Mark, Pen, Sheet, Text

FADED = 0.42
FADED_THIN = 0.7  # thin lines and text fade less, to stay legible
FADED_TEXT = 0.75
THIN_WIDTH = 0.3
STRESSED_WIDTH = 0.34  # just under the weight from which a line must keep clear of text
MOST_UNSTRESSED = 5  # the label penalty of a line too slight to be stressed, such as a line of action


class Placement(NamedTuple):
    """Where the diagrams lie on a sheet. In the same frame, a changed problem keeps its scales and place."""

    plan: SheetPlan
    size: complex
    stretch: float
    origins: Mapping[str, Point]  # for each diagram, a point of the problem …
    places: Mapping[str, complex]  # … and where on the sheet it lies
    headings: Mapping[str, complex]
    bars: Mapping[str, complex]
    footer: float

    def on_sheet(self, diagram: str, x: float, y: float) -> complex:
        """Millimetres from the top left corner, as x + y·j."""
        origin = self.origins[diagram]
        per_mm = self.plan.scales.force if diagram == "force" else self.plan.scales.length
        return self.places[diagram] + complex(x - origin.x, (origin.y - y) * self.stretch) / per_mm


def framed(layout: Layout, stretch: float) -> Placement:
    places, headings, bars, bottom, _ = layout.arrangement
    origins = {name: panel.canvas.origin for name, panel in layout.panels.items()}
    footer = bottom + layout.plan.page.margins.over_footer
    return Placement(layout.plan, layout.size, stretch, origins, places, headings, bars, footer)


class Plate(Struct, frozen=True):
    frame: Placement
    marks: list[Staged]
    theme: Theme
    caption_top: float
    anchors: Anchors

    def sheet(self, stage: int, title: str, description: str, caption: Wording = "") -> Sheet:
        """In a step, what earlier steps drew is faded."""
        shown = [each for each in self.marks if each.stages.first <= stage <= each.stages.last]
        marks = [each.mark if stage in (GIVEN, FINISHED) else self._stressed(each, stage) for each in shown]
        margin = self.frame.plan.page.margins.side
        for row, line in enumerate(wrapped(caption, LABEL, self.frame.size.real - 2 * margin)):
            start = complex(margin, self.caption_top + page.CAPTION_LINE * row)
            marks.append(Text(start, line, LABEL, self.theme.colours["ink"]))
        size, scales = self.frame.size, self.frame.plan.scales
        sheet = Sheet(size.real, size.imag, self.theme.paper, tuple(marks), title, description, *scales)
        return structs.replace(sheet, exaggeration=self.frame.stretch, caption=translate(caption), anchors=self.anchors)

    def _stressed(self, each: Staged, stage: int) -> Mark:
        mark = each.mark
        theme = self.theme
        new = each.stages.first == stage
        if isinstance(mark, Text):
            return (
                mark
                if new or each.stages.first == GIVEN
                else structs.replace(mark, colour=theme.tint(mark.colour, FADED_TEXT))
            )
        if new and each.layer == THIN and mark.pen is not None and each.label_penalty > MOST_UNSTRESSED:
            return structs.replace(mark, pen=Pen(theme.colours["accent"], STRESSED_WIDTH, mark.pen.dash))
        if new or each.stages.first == GIVEN:
            return mark
        pen = mark.pen and mark.pen._replace(
            colour=theme.tint(mark.pen.colour, FADED if mark.pen.width > THIN_WIDTH else FADED_THIN)
        )
        return structs.replace(mark, pen=pen, fill=mark.fill and theme.tint(mark.fill, FADED))


def _project(canvas: Canvas, layout: Layout, frame: Placement) -> None:
    """Carry the levels of a shear diagram across to the load line."""
    if layout.plan.stacked or len(layout.panels) < 2 or (projection := layout.panels["form"].canvas.projection) is None:
        return
    with canvas.during(projection.stage):
        for point in projection.corners:
            start = frame.places["form"] + point
            canvas.line("projector", start, complex(frame.places["force"].real, start.imag))


def assembled(layout: Layout, frame: Placement, theme: Theme) -> Plate:
    canvas = Canvas(theme)
    baseline = frame.plan.page.margins.top + 3.5
    for row, line in enumerate(layout.title):
        canvas.text(complex(frame.plan.page.margins.side, baseline + page.TITLE_LINE * row), line, "ink", page.TITLE)
    for name, panel in layout.panels.items():
        canvas.include(panel.head, frame.headings[name])
        canvas.include(panel.foot, frame.bars[name])
        canvas.include(panel.canvas, frame.places[name])
    _project(canvas, layout, frame)
    canvas.include(layout.footer.canvas, complex(frame.plan.page.margins.side, frame.footer))
    marks = sorted(canvas.marks, key=lambda each: each.layer)
    return Plate(frame, marks, theme, baseline + page.TITLE_LINE * len(layout.title) + 0.3, canvas.anchors)
