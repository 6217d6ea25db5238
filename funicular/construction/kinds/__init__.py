"""Each kind of structure by construction, on arrays."""

from typing import Any, Protocol

from funicular.geometry import Point
from funicular.model.kinds import kind_module
from funicular.model.results import Result


class Construction(Protocol):
    """A kind's own record of what it drew: the result, and whatever else its board and its sheet will need."""

    @property
    def result(self) -> Result | None:
        """None where the structure has no graphic solution. The algebra's answer is then given, with a note."""


class ConstructionKind(Protocol):
    """What a kind's module in this folder has: one function. `beam.py` is a short example.

    It finds the answer as a draughtsman would, by laying off forces and intersecting lines (see `funicular.geometry`
    and `construction.polygons`). It imports nothing from `funicular.equilibrium`, against which it is checked.
    """

    def construct(self, setup: Any, trial_pole: Point | None, /) -> Construction:
        """Solve the kind's own `Setup`. This runs at every solve, so leave captions and steps to `funicular.boards`.

        `trial_pole` is the user's choice, in force units from the start of the load line, and must not change the
        result. Choose one if it is None, ignore it if no pole is needed, and raise ProblemError if it cannot serve.
        """


def construction_of(kind: str) -> ConstructionKind:
    found: ConstructionKind = kind_module(__name__, kind)
    return found
