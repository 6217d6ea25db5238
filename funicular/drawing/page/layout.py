"""A subject laid out to a plan: a page, two scales, and whether the diagrams stand side by side."""

import math
from typing import NamedTuple

from funicular.drawing.ink.canvas import ORIGIN, Box
from funicular.drawing.ink.lettering import LABEL, Runs, wrapped
from funicular.drawing.options import Options
from funicular.drawing.page.arranging import Arrangement, body_of, in_a_text, on_a_sheet
from funicular.drawing.page.footer import Footer, FooterSetter
from funicular.drawing.page.panels import Panel, extent, painted
from funicular.drawing.page.scales import Scales
from funicular.drawing.subject import Diagram, Subject
from funicular.geometry import Point
from funicular.language.messages import Wording
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.units import Units
from funicular.render.sheet import SAME_ON_PAPER

TITLE = 4.2
TITLE_LINE = 5.4
CAPTION_LINE = 4.3
LEAST_WIDTH = 125.0  # of a figure that has words besides its labels
LONG_TABLE = 40  # rows; such a table takes the page's whole width
LONGEST_WHOLE_TABLE = 300  # rows; a sheet does not grow for a longer one
MOST_ROWS = 60  # in one column, on a sheet that may grow


class Margins(NamedTuple):
    side: float
    top: float
    under_title: float
    over_footer: float
    bottom: float


SHEET_MARGINS = Margins(8.0, 7.0, 4.0, 3.0, 6.0)
TEXT_MARGINS = Margins(1.5, 1.5, 1.0, 1.0, 0.5)  # a text has margins of its own


class PageLimit(NamedTuple):
    """The most that a sheet may measure, and how much worse it is than an A4 page."""

    width: float
    height: float
    cost: float = 0.0
    margins: Margins = SHEET_MARGINS

    @property
    def rows(self) -> int:
        """That a table may have, where the sheet cannot grow for it."""
        return min(int(self.height / 16), 24)


class SheetPlan(NamedTuple):
    page: PageLimit
    stacked: bool
    scales: Scales
    tight: bool = False  # whether the form diagram's labels keep within its width


class _PanelKey(NamedTuple):
    """As much of a plan as one diagram depends on."""

    name: str
    scales: Scales
    tight: bool


class Layout(NamedTuple):
    plan: SheetPlan
    size: complex
    panels: dict[str, Panel]
    arrangement: Arrangement
    title: list[Runs]
    footer: Footer

    @property
    def fits(self) -> bool:
        return self.size.real <= self.plan.page.width and self.size.imag <= self.plan.page.height


class Composer:
    """Lays out one subject to any plan. A diagram is painted only once at any one scale."""

    def __init__(self, subject: Subject, title: str, captions: list[Wording], options: Options, units: Units) -> None:
        self.subject = subject
        self.title = title if options.shows("title") else ""
        self.captions = captions
        self.options = options
        self.units = units
        both = {"form": subject.form, "force": subject.force}
        self.diagrams: dict[str, Diagram] = {
            n: d for n, d in both.items() if d is not None and options.only in (None, n)
        }
        if not self.diagrams:
            raise ProblemError("only", "this problem has no force diagram; leave the option out")
        self.extents = {name: extent(each, options.stretch) for name, each in both.items() if each is not None}
        self.origins = {"form": Point(*subject.form.points.min(axis=0).tolist()), "force": ORIGIN}
        self._panels: dict[_PanelKey, Panel] = {}
        self._footers = FooterSetter(subject, options, units)

    def scaled(self, name: str, scales: Scales) -> complex:
        """The size on the sheet of what is drawn to scale."""
        if name == "force":
            return self.extents[name] / scales.force
        return self.extents[name] / scales.length + 1j * self.subject.form.shear * self.options.stretch / scales.force

    def _key(self, name: str, plan: SheetPlan) -> _PanelKey:
        length = plan.scales.length if name == "form" else 0.0
        force = plan.scales.force if name == "force" or self.subject.form.shear else 0.0
        return _PanelKey(name, Scales(length, force), plan.tight and name == "form")

    def painted_before(self, name: str, plan: SheetPlan) -> Panel | None:
        return self._panels.get(self._key(name, plan))

    def _panel(self, name: str, plan: SheetPlan) -> Panel:
        key = self._key(name, plan)
        if key not in self._panels:
            diagram = self.diagrams[name]
            origin = self.origins[name]
            self._panels[key] = painted(name, diagram, plan.scales, self.options, self.units, origin, key.tight)
        return self._panels[key]

    def panels(self, plan: SheetPlan) -> dict[str, Panel]:
        return {name: self._panel(name, plan) for name in self.diagrams}

    def footer_height(self, page: PageLimit, width: float) -> float:
        """If it all stood below the diagrams, and took nothing over from their labels."""
        return self._footers.set([], width - 2 * page.margins.side, self._rows(page), None).height

    def _width(self, page: PageLimit, body: complex) -> float:
        options = self.options
        long_table = len(self.subject.entries) > LONG_TABLE and options.shows("table")
        if options.pages or options.width or (long_table and page.width < limits.SHEET_MM):
            return page.width
        worded = any(self.captions) or any(map(options.shows, ("title", "results", "table", "notes")))
        return math.ceil(max(body.real + 2 * page.margins.side, LEAST_WIDTH if worded else 0.0))

    def _rows(self, page: PageLimit) -> int:
        if len(self.subject.entries) > LONGEST_WHOLE_TABLE or self.options.pages:
            return page.rows
        return LONGEST_WHOLE_TABLE + 1 if self.options.in_text else MOST_ROWS

    def lay_out(self, plan: SheetPlan, width: float | None = None) -> Layout:
        margins = plan.page.margins
        panels = self.panels(plan)
        body = body_of(panels, plan.stacked, self.options.in_text)
        width = width or self._width(plan.page, body)
        room = width - 2 * margins.side
        title = wrapped(self.title, TITLE, room, bold=True)
        caption = max((len(wrapped(each, LABEL, room)) for each in self.captions), default=0)
        header = TITLE_LINE * len(title) + CAPTION_LINE * caption
        corner = complex(margins.side, margins.top + (header + margins.under_title if header else 0.0))
        arrangement, footer = self._arranged(plan, panels, corner, room)
        height = math.ceil(arrangement.bottom + margins.over_footer + footer.height + margins.bottom)
        needed = max(body.real, footer.canvas.box().right) + 2 * margins.side
        return Layout(plan, complex(max(width, needed - SAME_ON_PAPER), height), panels, arrangement, title, footer)

    def _arranged(
        self, plan: SheetPlan, panels: dict[str, Panel], corner: complex, room: float
    ) -> tuple[Arrangement, Footer]:
        """On a sheet the blank stays blank, for it is where an exercise is worked."""
        placed = [panel.placed for panel in panels.values()]
        rows = self._rows(plan.page)
        if not self.options.in_text:
            return on_a_sheet(panels, plan.stacked, corner, room), self._footers.set(placed, room, rows, None)
        arrangement = in_a_text(panels, plan.stacked, corner, room, leaving_blank=True)
        assert arrangement.blank is not None
        left, top, right, _ = arrangement.blank
        level = arrangement.bottom + plan.page.margins.over_footer
        footer = self._footers.set(placed, room, rows, Box(left - corner.real, top - level, right - corner.real, 0.0))
        if not footer.beside:
            arrangement = in_a_text(panels, plan.stacked, corner, room, leaving_blank=False)
        return arrangement, footer
