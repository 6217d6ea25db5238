"""The plan of a figure in a text: as low as it can be, with diagrams that fill its width and are easy to read."""

import heapq
import math
from collections.abc import Sequence
from itertools import islice, product, takewhile

from funicular.drawing.page.arranging import CLOSE_GUTTER, body_of, joined
from funicular.drawing.page.footer import left_out
from funicular.drawing.page.layout import TEXT_MARGINS, Composer, Layout, PageLimit, SheetPlan
from funicular.drawing.page.merit import apparent_size, size_cost
from funicular.drawing.page.panels import NARROW, Panel
from funicular.drawing.page.scales import Scales, force_scales, length_scales
from funicular.model import limits

TEXT_WIDTH = 160.0  # the most for a plain figure that is given no width
PAGE_WIDTH = 297.0  # and for a whole sheet that is given only its height
USUAL_WIDTH = 150.0  # a narrower figure need not be lower in proportion

# The comfortable apparent size of each diagram: a share of the width, but in a narrow column no less than this.
FORM_SHARE = 0.68
FORCE_SHARE = 0.22
COMFORTABLE_FORM = 72.0
COMFORTABLE_FORCE = 30.0
TRIAL_ROOM = 1.4  # the more that a force diagram deserves for a trial pole and its rays
LEAST_LEGIBLE = {"form": 24.0, "force": 13.0}  # the longer side; rather than draw it smaller, we refuse
FEWEST_SCALES = 4  # that are tried where no height is given, legible or not

# The height, as a share of the width, that a figure should keep within: a plain one, and a whole sheet.
PLAIN_HEIGHT = 0.8
WHOLE_HEIGHT = 1.45

# A plan is ranked by these costs, and those of its diagrams' sizes.
TOO_LARGE_WEIGHT = -0.15  # larger is still a little better
HEIGHT_COST = 1.5  # of the height that it should keep within; it grows with the square
TOO_TALL_COST = 1.0  # more, beyond that height
UNFILLED_COST = 0.6  # of a width that is all blank
STACKED_COST = 0.25  # except in a narrow column
UNPROJECTED_COST = 0.3  # more, where that parts a shear diagram from its load line
TIGHT_COST = 0.06  # of labels that must keep within the form diagram
LEFT_OUT_COST = 0.3  # of each label
LOST_VALUE_COST = 0.15  # of each that has no table to go to
LEADER_COST = 0.04
MOST_CROWDING_COST = 1.0  # a diagram that is crowded at any scale is not worth a page

TRUST = 0.85  # the share of the least room measured so far that the next try is expected to need
LAST_TRUST = 0.6
PACKED_SHARE = 0.85
MOST_TIGHTENING = 14.0  # millimetres that keeping the labels within the form diagram is expected to save
MOST_MISGUESSED = 12.0  # millimetres by which a diagram may turn out wider than its guess


class TextPlanner:
    """Paints the plans in the order of a low guess at their cost, until none that is left can beat the best."""

    def __init__(self, composer: Composer) -> None:
        self.composer = composer
        self.options = options = composer.options
        self.diagrams = composer.diagrams
        self.width = options.width or (TEXT_WIDTH if options.plain else PAGE_WIDTH)
        fixed = options.length_per_mm is not None or options.force_per_mm is not None
        largest = float(limits.SHEET_MM)
        widest = largest if fixed and options.width is None else self.width
        self.page = PageLimit(widest, options.height or largest, margins=TEXT_MARGINS)
        whole = any(map(options.shows, ("results", "table", "notes"))) or bool(composer.subject.insets)
        self.tall = (WHOLE_HEIGHT if whole else PLAIN_HEIGHT) * max(self.width, USUAL_WIDTH)
        self.room = widest - 2 * TEXT_MARGINS.side
        self.footer_height = composer.footer_height(self.page, self.width)
        self.borders = {name: options.spacing * each.border for name, each in self.diagrams.items()}
        self.measured: dict[str, list[complex]] = {name: [] for name in self.diagrams}

    def _scales(self, name: str, fixed: float | None) -> list[float]:
        if fixed is not None:
            return [fixed]
        size = self.composer.extents.get(name, 0j) or 1 + 0j
        least = max(size.real / self.width, size.imag / min(self.tall, self.page.height))
        rounded = (length_scales if name == "form" else force_scales)(least, self.composer.units, fine=True)
        if name not in self.diagrams:  # its scale matters only to a shear diagram
            return list(islice(rounded, 12 if name == "force" and self.composer.subject.form.shear else 1))
        if not self.diagrams[name].to_scale:
            return [next(rounded)]
        first = list(islice(rounded, 0 if self.options.height else FEWEST_SCALES))
        return [*first, *takewhile(lambda per_mm: max(size.real, size.imag) / per_mm >= LEAST_LEGIBLE[name], rounded)]

    def _plans(self) -> list[SheetPlan]:
        lengths = self._scales("form", self.options.length_per_mm)
        forces = self._scales("force", self.options.force_per_mm)
        ways = (False, True) if len(self.diagrams) > 1 else (False,)
        scales = map(Scales._make, product(lengths, forces))
        return [SheetPlan(self.page, *each, tight=self.width < NARROW) for each in product(ways, scales)]

    def _size_cost(self, name: str, scales: Scales) -> float:
        diagram = self.composer.subject.form if name == "form" else self.composer.subject.force
        if diagram is None or not diagram.to_scale:
            return 0.0
        if name == "form":
            size = self.composer.extents[name] / scales.length
            comfortable = max(FORM_SHARE * self.width, COMFORTABLE_FORM)
        else:
            size = self.composer.extents[name] / scales.force
            comfortable = max(FORCE_SHARE * self.width, COMFORTABLE_FORCE) * diagram.detail
            comfortable *= TRIAL_ROOM if self.options.trial or self.options.steps else 1.0
        return size_cost(name, diagram.detail, apparent_size(name, size) / comfortable, TOO_LARGE_WEIGHT)

    def _cost(self, plan: SheetPlan, height: float) -> float:
        """All that can be known before the diagrams are painted, for a figure of that height."""
        sheared = bool(self.composer.subject.form.shear) and "form" in self.diagrams
        cost = sum(self._size_cost(name, plan.scales) for name in {*self.diagrams, *(["force"] if sheared else [])})
        cost += TIGHT_COST * plan.tight
        if plan.stacked:
            cost += STACKED_COST * (self.width >= NARROW) + UNPROJECTED_COST * sheared
        return cost + HEIGHT_COST * (height / self.tall) ** 2 + TOO_TALL_COST * (height > self.tall)

    def _crowding_cost(self, panels: Sequence[Panel]) -> float:
        placed = [panel.placed for panel in panels]
        lost = 0 if self.options.shows("table") else sum(len(each.shortened) for each in placed)
        leaders = sum(panel.leaders for panel in panels)
        crowding = LEFT_OUT_COST * len(left_out(placed)) + LOST_VALUE_COST * lost + LEADER_COST * leaders
        return min(crowding, MOST_CROWDING_COST)

    def cost(self, layout: Layout) -> float:
        filled = body_of(layout.panels, layout.plan.stacked, in_text=True).real / self.width
        crowding = self._crowding_cost(list(layout.panels.values()))
        # Rounded, so that a tie falls the same way on every machine.
        return round(self._cost(layout.plan, layout.size.imag) + crowding + UNFILLED_COST * abs(1 - filled), 9)

    def _guess(self, plan: SheetPlan, trust: float) -> float:
        """Infinite if the plan cannot fit. With less `trust`, less room is expected for what is not yet measured."""
        panels = {name: self.composer.painted_before(name, plan) for name in self.diagrams}
        sizes = [
            complex(panel.width, panel.height)
            if panel
            else self.composer.scaled(name, plan.scales) + trust * self.borders[name]
            for name, panel in panels.items()
        ]
        size = joined(sizes, plan.stacked, CLOSE_GUTTER)
        # What is not a diagram may stand in the blanks, but it cannot take much less area there.
        packed = sum(each.real * each.imag for each in sizes) / self.width + PACKED_SHARE * trust * self.footer_height
        height = max(size.imag, packed)
        settled = "form" not in panels or (plan.tight and panels["form"] is not None)
        spare = self.room - size.real + (0.0 if settled else MOST_TIGHTENING)
        if spare < 0 or height > self.page.height:
            return math.inf
        painted = [panel for panel in panels.values() if panel]
        widest = size.real + MOST_MISGUESSED * (len(panels) - len(painted))
        unfilled = max(1 - widest / self.width, 0.0)
        return self._cost(plan, height) + self._crowding_cost(painted) + UNFILLED_COST * unfilled

    def _paint(self, plan: SheetPlan) -> float:
        """Returns the width of the diagrams."""
        panels = self.composer.panels(plan)
        for name, panel in panels.items():
            seen = self.measured[name]
            seen.append(complex(panel.box.width, panel.height) - self.composer.scaled(name, plan.scales))
            self.borders[name] = complex(min(each.real for each in seen), min(each.imag for each in seen))
        return body_of(panels, plan.stacked, in_text=True).real

    def _laid_out(self, plan: SheetPlan) -> Layout:
        """Given no width, a figure is cropped, unless it needs the room to keep to its height."""
        layout = self.composer.lay_out(plan)
        if layout.fits or layout.size.real >= self.width:
            return layout
        return self.composer.lay_out(plan, self.width)

    def _search(self, trust: float) -> Layout | None:
        queue = [(self._guess(plan, trust), order, plan) for order, plan in enumerate(self._plans())]
        heapq.heapify(queue)
        best = None
        least = math.inf
        while queue and queue[0][0] < least:
            guess, order, plan = heapq.heappop(queue)
            if self._guess(plan, trust) <= guess and self._paint(plan) > self.room:
                if not plan.tight:
                    heapq.heappush(queue, (guess, order, plan._replace(tight=True)))
            elif (mended := self._guess(plan, trust)) > guess:
                heapq.heappush(queue, (mended, order, plan))
            elif (layout := self._laid_out(plan)).fits and (cost := self.cost(layout)) < least:
                best = layout
                least = cost
        return best

    def best(self) -> Layout | None:
        # The guess may be too gloomy, so before giving up, the plans are tried with a more hopeful one.
        return self._search(TRUST) or self._search(LAST_TRUST if self.options.height else 0.0)
