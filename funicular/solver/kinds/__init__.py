"""For each kind of structure, what its result must satisfy."""

from typing import Any, Protocol

from funicular.model.kinds import kind_module


class SolverKind(Protocol):
    """What a kind's module in this folder has. Setups and results are of the kind's own classes."""

    def verify(self, problem: Any, result: Any) -> None:
        """Raise CrossCheckError unless the result fits the problem as it was stated."""


def solver_of(kind: str) -> SolverKind:
    found: SolverKind = kind_module(__name__, kind)
    return found
