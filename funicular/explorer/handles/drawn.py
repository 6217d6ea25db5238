"""What handles are placed on."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from funicular.boards.steps import Step
from funicular.drawing.page.plate import Placement
from funicular.drawing.parts.common import Facts
from funicular.explorer.handles.ruler import Ruler
from funicular.explorer.messages import Pair
from funicular.model.units.dimensions import LENGTH, Dimension
from funicular.render.sheet import Sheet
from funicular.solver.solution import Solution, details_of


class DrawnSolution(NamedTuple):
    """A solution as it lies on its sheet."""

    solution: Solution
    steps: Sequence[Step]
    frame: Placement
    sheet: Sheet
    span: int | None = None  # the one in hand, among several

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

    def show(self, value: float, dimension: Dimension = LENGTH) -> str:
        """Mere rounding shows as 0."""
        return Facts(details_of(self.solution).setup).show(value, dimension)

    def show_point(self, point: Pair, dimension: Dimension = LENGTH) -> str:
        return f"({self.show(point[0], dimension)}, {self.show(point[1], dimension)})"
