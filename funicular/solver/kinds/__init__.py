"""For each kind of structure, what its result must satisfy."""

from typing import Any, Protocol

from funicular.model.kinds import kind_module
from funicular.solver.audit import Audit


class SolverKind(Protocol):
    """What a kind's module in this folder has. Setups and results are of the kind's own classes."""

    def audit(self, drawn: Audit, setup: Any, result: Any) -> None:
        """Raise CrossCheckError, through `drawn.same`, unless what the board drew arrives at the result."""

    def verify(self, problem: Any, result: Any) -> None:
        """Raise CrossCheckError unless the result fits the problem as it was stated."""


def solver_of(kind: str) -> SolverKind:
    found: SolverKind = kind_module(__name__, kind)
    return found
