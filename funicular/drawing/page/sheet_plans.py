"""The plan of a sheet of its own: the page, and scales as large as are comfortable to measure from."""

from itertools import chain, islice, product, starmap

from funicular.drawing.options import Options
from funicular.drawing.page.arranging import GUTTER, body_of, joined
from funicular.drawing.page.layout import Composer, Layout, PageLimit, SheetPlan
from funicular.drawing.page.merit import apparent_size, size_cost
from funicular.drawing.page.scales import Scales, force_scales, length_scales
from funicular.model import limits

# A plan is ranked by these costs, and those of its diagrams' sizes.
TURNED_COST = 0.05  # of a page that stands upright
STACKED_COST = 0.3  # of one diagram above the other
UNPROJECTED_COST = 0.3  # more, where that parts a shear diagram from its load line
TOO_LARGE_WEIGHT = 0.2
CRAMPED_COST = 0.4  # of a force diagram whose labels crowd it

# A diagram's apparent size, in millimetres.
COMFORTABLE_FORM = 160.0
COMFORTABLE_FORCE = 60.0
CRAMPED_FORCE = 40.0  # along its longer side

HEADING_AND_BAR = 17.5  # the height that they add to a diagram
LEAST_FIXED_HEIGHT = 30.0  # of the margins, the title and the results
GUESS_SHARE = 0.8  # of the room measured in one try, that the next is sure to need


def _pages(options: Options) -> list[PageLimit]:
    if options.pages:
        return [PageLimit(*size, TURNED_COST * order) for order, size in enumerate(options.pages)]
    largest = float(limits.SHEET_MM)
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


class SheetPlanner:
    """Ranks the plans by a guess at their size, and paints the best until one truly fits; each try mends the guess."""

    def __init__(self, composer: Composer) -> None:
        self.composer = composer
        self.options = composer.options
        self.diagrams = composer.diagrams
        self.borders = {name: each.border + 1j * HEADING_AND_BAR for name, each in self.diagrams.items()}
        self.fixed_height = LEAST_FIXED_HEIGHT  # the height of all but the diagrams
        room = max((width for width, _ in self.options.pages), default=297.0)
        self.zoom = max(1.0, room / 297)  # on large paper, a diagram should be larger too
        self.ease = min(room / 160, 1.0) * self.zoom  # and on small paper, a smaller one will do

    def _scales(self, name: str, fixed: float | None, most: complex) -> list[float]:
        size = self.composer.extents.get(name, 0j) or 1 + 0j
        least = max(size.real / most.real, size.imag / most.imag) / self.zoom
        rounded = (length_scales if name == "form" else force_scales)(least, self.composer.units)
        return [fixed] if fixed is not None else list(islice(rounded, 7 if name in self.diagrams else 1))

    def _size_cost(self, scales: Scales) -> float:
        """Larger is better up to a comfortable size, and beyond that a little worse."""
        cost = 0.0
        for name, diagram in self.diagrams.items():
            size = self.composer.extents[name] / (scales.length if name == "form" else scales.force)
            comfortable = COMFORTABLE_FORM if name == "form" else COMFORTABLE_FORCE * diagram.detail
            share = apparent_size(name, size) / comfortable / self.ease
            cost += size_cost(name, diagram.detail, share, TOO_LARGE_WEIGHT)
            cost += CRAMPED_COST if name == "force" and max(size.real, size.imag) < CRAMPED_FORCE * self.ease else 0.0
        return cost

    def plans(self) -> list[SheetPlan]:
        """Best first."""
        options = self.options
        shear = self.composer.subject.form.shear
        lengths = self._scales("form", options.length_per_mm, 245 + 175j)
        forces = self._scales("force", options.force_per_mm, 240 + (75j if shear else 135j))
        costs = {scales: self._size_cost(scales) for scales in map(Scales._make, product(lengths, forces))}
        ways = (False, True) if len(self.diagrams) > 1 else (False,)
        stacking = STACKED_COST + UNPROJECTED_COST if shear else STACKED_COST

        def cost(plan: SheetPlan) -> float:
            return plan.page.cost + (stacking if plan.stacked else 0.0) + costs[plan.scales]

        return sorted(starmap(SheetPlan, product(_pages(options), ways, costs)), key=cost)

    def _may_fit(self, plan: SheetPlan, borders: dict[str, complex], fixed_height: float) -> bool:
        sizes = [self.composer.scaled(name, plan.scales) + borders[name] for name in self.diagrams]
        size = joined(sizes, plan.stacked, GUTTER)
        page = plan.page
        return size.real + 2 * page.margins.side <= page.width and size.imag + fixed_height <= page.height

    def _learn_from(self, layout: Layout) -> None:
        for name, panel in layout.panels.items():
            border = complex(panel.box.width, panel.box.height) - self.composer.scaled(name, layout.plan.scales)
            self.borders[name] = GUESS_SHARE * border + 1j * (panel.above + panel.below)
        body = body_of(layout.panels, layout.plan.stacked, in_text=False)
        self.fixed_height = GUESS_SHARE * (layout.size.imag - body.imag)

    def best(self) -> Layout | None:
        plans = self.plans()
        promising = (plan for plan in plans if self._may_fit(plan, self.borders, self.fixed_height))
        # The guess may be too gloomy for the smallest scales, so before giving up, every plan is tried without it.
        unguessed = (plan for plan in plans if self._may_fit(plan, dict.fromkeys(self.diagrams, 0j), 0.0))
        for plan in chain(promising, unguessed):
            layout = self.composer.lay_out(plan)
            if layout.fits:
                return layout._replace(size=complex(*plan.page[:2])) if self.options.pages else layout
            self._learn_from(layout)
        return None
