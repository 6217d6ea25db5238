"""What handles are placed on."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from funicular.boards.steps import Step
from funicular.drawing.page.plate import Placement
from funicular.drawing.parts.common import Facts
from funicular.drawing.parts.loads import SpanNaming
from funicular.explorer.handles.ruler import Ruler
from funicular.explorer.messages import Pair
from funicular.language.renaming import plain_name
from funicular.model.figure import spread_symbols
from funicular.model.units.dimensions import LENGTH, Dimension
from funicular.render.sheet import Sheet
from funicular.solver.details import details_of
from funicular.solver.solution import Solution


class DrawnSolution(NamedTuple):
    """A solution as it lies on its sheet."""

    solution: Solution
    steps: Sequence[Step]
    frame: Placement
    sheet: Sheet
    span: int | None = None  # the one in hand, among several
    naming: SpanNaming = SpanNaming()

    @property
    def problem(self) -> Any:
        """As read from text, so that every value in it is a plain number, where its class allows "8 mm" too."""
        whole: Any = self.solution.problem
        return whole if self.span is None else whole.spans[self.span]

    @property
    def result(self) -> Any:
        """The solution, or the part of it that belongs to the span in hand."""
        return self.solution if self.span is None else self.solution.spans[self.span]

    @property
    def lengths(self) -> Ruler:
        return Ruler(self.frame.plan.scales.length)

    @property
    def forces(self) -> Ruler:
        return Ruler(self.frame.plan.scales.force)

    def at(self, x: float, y: float) -> complex:
        return self.frame.on_sheet("form", x, y)

    def anchor(self, symbol: str) -> tuple[complex, ...]:
        """Where a thing of the form diagram is on the sheet; nothing if it is not drawn."""
        return self.sheet.anchors.get(f"form.{plain_name(symbol)}", ())

    def block(self, index: int) -> tuple[complex, ...]:
        """The outline of the distributed load at that index: from its base, round its rim, to its base again."""
        whole: Any = self.solution.problem
        parts = [whole] if self.span is None else whole.spans
        every = ((span, at, load) for span, part in enumerate(parts) for at, load in enumerate(part.loads))
        spreads = [(span, at) for span, at, load in every if load.is_spread]
        return self.anchor(
            dict(zip(spreads, spread_symbols(len(spreads)), strict=True)).get((self.span or 0, index), "")
        )

    def show(self, value: float, dimension: Dimension = LENGTH) -> str:
        """Mere rounding shows as 0."""
        return Facts(details_of(self.solution).setup).show(value, dimension)

    def show_point(self, point: Pair, dimension: Dimension = LENGTH) -> str:
        return f"({self.show(point[0], dimension)}, {self.show(point[1], dimension)})"
