"""What is live of each kind of structure."""

from importlib.util import find_spec
from typing import Any, Protocol

from funicular.boards.figure import ConstructedBoard
from funicular.drawing.live.model import LiveModel
from funicular.model.kinds import kind_module
from funicular.model.problem import Problem
from funicular.solver.details import KindDetails


class LiveKind(Protocol):
    """What a kind's module in this folder has. A kind with no module gets the handles of a user's own board."""

    def restated(self, problem: Any, details: KindDetails[Any, Any, Any]) -> Problem:
        """The same problem, with a key for each number that might be dragged."""

    def declare(
        self, model: LiveModel, problem: Any, details: KindDetails[Any, Any, Any], constructed: ConstructedBoard
    ) -> None:
        """Add the handles, the results, the limits, and what the record does not draw of the structure.

        Offer every handle that makes sense: each is tried against the solver, and dropped if its replay is false.
        """


def has_live(kind: str) -> bool:
    return find_spec(f"{__name__}.{kind}") is not None


def live_of(kind: str) -> LiveKind:
    found: LiveKind = kind_module(__name__, kind)
    return found
