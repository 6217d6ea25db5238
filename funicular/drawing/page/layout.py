"""Choosing the scales, the page, and whether the two diagrams stand side by side."""

import math
from itertools import chain, islice, product
from typing import NamedTuple

from msgspec import structs

from funicular.drawing.ink.lettering import LABEL, Runs, wrapped
from funicular.drawing.options import Options
from funicular.drawing.page.footer import Footer
from funicular.drawing.page.panels import NARROW, Panel, extent, painted
from funicular.drawing.page.scales import (
    BAR_HEIGHT,
    Scales,
    force_scale_option,
    force_scales,
    length_scale_text,
    length_scales,
)
from funicular.drawing.subject import Diagram, Subject
from funicular.language.messages import Wording
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.units import Units
from funicular.render.sheet import SAME_ON_PAPER

MARGIN = 8.0
GUTTER = 7.0
TITLE = 4.2
TITLE_LINE = 5.4
CAPTION_LINE = 4.3
HEADING = 8.0  # from the top of a panel's heading to the top of its diagram
UNDER = 4.0 + BAR_HEIGHT  # from the bottom of a diagram to the bottom of its scale bar
LEAST_WIDTH = 125.0
LONG_TABLE = 40  # rows; such a table takes the page's whole width
LONGEST_WHOLE_TABLE = 300  # rows; a sheet does not grow for a longer one
MOST_ROWS = 60  # in one column, on a sheet that may grow

# A plan is ranked by these costs, less the merit of its scales.
TURNED_COST = 0.05  # of a page that stands upright
STACKED_COST = 0.3  # of one diagram above the other
UNPROJECTED_COST = 0.3  # more, where that parts a shear diagram from its load line
FORM_WEIGHT = 1.25
FORCE_WEIGHT = 0.7
TOO_LARGE_WEIGHT = 0.2
TOO_SMALL_WEIGHT = 0.8

# A diagram's apparent size, in millimetres.
COMFORTABLE_FORM = 160.0
COMFORTABLE_FORCE = 60.0
HEIGHT_WEIGHT = 1.4  # a tall form diagram looks as large as one this many times as wide
MOST_SLENDER = 6  # a thinner force diagram looks no smaller
LEAST_SIZE = 1e-3  # so that a mere point has a logarithm

GUESS_SHARE = 0.8  # of the room measured in one try, that the next is sure to need


class PageLimit(NamedTuple):
    """The most that a sheet may measure, and how much worse it is than an A4 page."""

    width: float
    height: float
    cost: float = 0.0

    @property
    def margin(self) -> float:
        """At the sides. A narrow figure goes into a column of text, which has margins of its own."""
        return MARGIN if self.width >= NARROW else 2.0

    @property
    def rows(self) -> int:
        """That a table may have, where the sheet cannot grow for it."""
        return min(int(self.height / 16), 24)


class SheetPlan(NamedTuple):
    page: PageLimit
    stacked: bool
    scales: Scales


class Layout(NamedTuple):
    plan: SheetPlan
    size: complex
    panels: dict[str, Panel]
    title: list[Runs]
    header: float  # the height of the margin, title and caption
    footer: Footer


def _pages(options: Options) -> list[PageLimit]:
    if options.pages:
        return [PageLimit(*size, TURNED_COST * order) for order, size in enumerate(options.pages)]
    largest = float(limits.SHEET_MM)
    if options.width is not None:
        return [PageLimit(options.width, max(1.45 * options.width, 225.0)), PageLimit(options.width, largest, 1.4)]
    pages = [
        PageLimit(297.0, 210.0),
        PageLimit(210.0, 297.0, TURNED_COST),
        PageLimit(297.0, 420.0, 0.8),
        PageLimit(297.0, largest, 1.5),
    ]
    if options.steps:  # which are mostly shown on a screen
        pages.append(PageLimit(380.0, 280.0, 0.3))
    fixed = options.length_per_mm is not None or options.force_per_mm is not None
    return [*pages, PageLimit(420.0, 420.0, 1.0), PageLimit(largest, largest, 3.0)] if fixed else pages


def sinks_of(panels: dict[str, Panel], stacked: bool) -> dict[str, float]:
    """How far each diagram stands below its heading, for a load line to meet a shear diagram."""
    if stacked or len(panels) < 2 or panels["form"].projection is None:
        return dict.fromkeys(panels, 0.0)
    drop = panels["form"].projection.level - panels["form"].box.top + panels["force"].box.top
    return {"form": max(-drop, 0.0), "force": max(drop, 0.0)}


def arranged(sizes: list[complex], stacked: bool) -> complex:
    """The size of diagrams together, with their headings and scale bars."""
    widths = [size.real for size in sizes]
    heights = [size.imag + HEADING + UNDER for size in sizes]
    gutters = GUTTER * (len(sizes) - 1)
    return complex(max(widths), sum(heights) + gutters) if stacked else complex(sum(widths) + gutters, max(heights))


class Planner:
    """Ranks the plans by a guess at their size, and paints the best until one truly fits; each try mends the guess."""

    def __init__(self, subject: Subject, title: str, captions: list[Wording], options: Options, units: Units) -> None:
        self.subject = subject
        self.title = title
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
        self.borders = {name: each.border for name, each in self.diagrams.items()}
        self.origins = {"form": complex(*subject.form.points.min(axis=0).tolist()), "force": 0j}
        self.fixed_height = 2 * MARGIN + 14.0  # the height of all but the diagrams
        self.panels: dict[tuple[str, float, float], Panel] = {}
        room = max(page.width for page in _pages(options)) if options.pages or options.width else 297.0
        self.zoom = max(1.0, room / 297)  # on large paper, a diagram should be larger too
        self.ease = min(room / 160, 1.0) * self.zoom  # and in a narrow column, a smaller one will do

    def _scales(self, name: str, fixed: float | None, most: complex) -> list[float]:
        size = self.extents.get(name, 0j) or 1 + 0j
        least = max(size.real / most.real, size.imag / most.imag) / self.zoom
        rounded = (length_scales if name == "form" else force_scales)(least, self.units)
        return [fixed] if fixed is not None else list(islice(rounded, 7 if name in self.diagrams else 1))

    def _scaled(self, name: str, scales: Scales) -> complex:
        if name == "force":
            return self.extents[name] / scales.force
        return self.extents[name] / scales.length + 1j * self.subject.form.shear * self.options.stretch / scales.force

    def _merit(self, scales: Scales) -> float:
        """Larger is better up to a comfortable size, and beyond that a little worse."""
        merit = 0.0
        for name, diagram in self.diagrams.items():
            size = self.extents[name] / (scales.length if name == "form" else scales.force)
            if name == "form":
                apparent = max(size.real, HEIGHT_WEIGHT * size.imag, LEAST_SIZE)
                comfortable = COMFORTABLE_FORM
                weight = FORM_WEIGHT
            else:
                long = max(size.real, size.imag, LEAST_SIZE)
                short = min(size.real, size.imag)
                apparent = math.sqrt(long * max(short, long / MOST_SLENDER))
                comfortable = COMFORTABLE_FORCE * diagram.detail
                weight = FORCE_WEIGHT * diagram.detail
            surplus = math.log(apparent / comfortable / self.ease)
            merit -= weight * (
                TOO_LARGE_WEIGHT * surplus if surplus > 0 else surplus * (surplus - 1) * TOO_SMALL_WEIGHT
            )
        return merit

    def plans(self) -> list[SheetPlan]:
        """Best first."""
        options = self.options
        shear = self.subject.form.shear
        lengths = self._scales("form", options.length_per_mm, 245 + 175j)
        forces = self._scales("force", options.force_per_mm, 240 + (75j if shear else 135j))
        merits = {scales: self._merit(scales) for scales in map(Scales._make, product(lengths, forces))}
        ways = (False, True) if len(self.diagrams) > 1 else (False,)
        stacking = STACKED_COST + UNPROJECTED_COST if shear else STACKED_COST

        def cost(plan: SheetPlan) -> float:
            return plan.page.cost + (stacking if plan.stacked else 0.0) - merits[plan.scales]

        return sorted(map(SheetPlan._make, product(_pages(options), ways, merits)), key=cost)

    def _may_fit(self, plan: SheetPlan, borders: dict[str, complex], fixed_height: float) -> bool:
        size = arranged([self._scaled(name, plan.scales) + borders[name] for name in self.diagrams], plan.stacked)
        return size.real + 2 * plan.page.margin <= plan.page.width and size.imag + fixed_height <= plan.page.height

    def _panel(self, name: str, scales: Scales) -> Panel:
        # A panel is painted again only when a scale that it uses changes.
        length = scales.length if name == "form" else 0.0
        force = scales.force if name == "force" or self.subject.form.shear else 0.0
        key = name, length, force
        if key not in self.panels:
            self.panels[key] = painted(name, self.diagrams[name], scales, self.options, self.units, self.origins[name])
        panel = self.panels[key]
        self.borders[name] = GUESS_SHARE * (complex(panel.box.width, panel.box.height) - self._scaled(name, scales))
        return panel

    def lay_out(self, plan: SheetPlan, width: float | None = None) -> Layout:
        panels = {name: self._panel(name, plan.scales) for name in self.diagrams}
        sinks = sinks_of(panels, plan.stacked)
        sizes = [complex(panel.width, panel.box.height + sinks[name]) for name, panel in panels.items()]
        body = arranged(sizes, plan.stacked)
        fixed = self.options.pages or self.options.width
        tabled = len(self.subject.entries)
        fixed = fixed or (tabled > LONG_TABLE and plan.page.width < limits.SHEET_MM)
        rows = MOST_ROWS if tabled <= LONGEST_WHOLE_TABLE and not self.options.pages else plan.page.rows
        width = width or (plan.page.width if fixed else math.ceil(max(body.real + 2 * MARGIN, LEAST_WIDTH)))
        room = width - 2 * plan.page.margin
        title = wrapped(self.title, TITLE, room, bold=True)
        caption = max((len(wrapped(each, LABEL, room)) for each in self.captions), default=0)
        header = MARGIN - 1 + TITLE_LINE * len(title) + CAPTION_LINE * caption + 4
        placed = [panel.placed for panel in panels.values()]
        footer = Footer(self.subject, placed, self.options.theme, self.units, room, rows)
        height = math.ceil(header + body.imag + 3 + footer.height + MARGIN - 2)
        self.fixed_height = GUESS_SHARE * (height - body.imag)
        needed = max(body.real, footer.canvas.box().right) + 2 * plan.page.margin
        return Layout(plan, complex(max(width, needed - SAME_ON_PAPER), height), panels, title, header, footer)

    def best(self) -> Layout | None:
        plans = self.plans()
        promising = (plan for plan in plans if self._may_fit(plan, self.borders, self.fixed_height))
        # The guess may be too gloomy for the smallest scales, so before giving up, every plan is tried without it.
        unguessed = (plan for plan in plans if self._may_fit(plan, dict.fromkeys(self.diagrams, 0j), 0.0))
        for plan in chain(promising, unguessed):
            layout = self.lay_out(plan)
            if layout.size.real <= plan.page.width and layout.size.imag <= plan.page.height:
                return layout._replace(size=complex(*plan.page[:2])) if self.options.pages else layout
        return None

    def refusal(self) -> ProblemError:
        """Names scales that do fit, changing as few of those that were asked for as will do."""
        options = self.options
        units = self.units
        where = f"{options.paper} paper" if options.pages else f"a width of {options.width or limits.SHEET_MM:g} mm"
        asked = [name for name in ("length_per_mm", "force_per_mm") if getattr(options, name) is not None]
        for freed in [*([name] for name in asked), *([asked] if len(asked) > 1 else [])]:
            freer = structs.replace(options, **dict.fromkeys(freed))
            if found := Planner(self.subject, self.title, self.captions, freer, units).best():
                length, force = found.plan.scales
                remedies = {"length_per_mm": f"scale {length_scale_text(length, units).replace(' : ', ':')}"}
                remedies["force_per_mm"] = f"force_per_cm {force_scale_option(force, units)}"
                key = "scale" if freed[0] == "length_per_mm" else "force_per_cm"
                fitting = " with ".join(remedies[name] for name in freed)
                return ProblemError(key, f"makes the diagram too large for {where}; {fitting} fits")
        cause = f"the drawing's labels and notes do not fit {where} at any scale; choose a larger sheet"
        return ProblemError("paper" if options.pages else "width", cause)
