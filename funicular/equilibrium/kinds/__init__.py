"""Each kind of structure by algebra."""

from typing import Any, Protocol

from funicular.model.kinds import kind_module
from funicular.model.results import Result


class AlgebraKind(Protocol):
    """What a kind's module in this folder has. Setups and results are of the kind's own classes."""

    def solve(self, setup: Any) -> Result: ...


def algebra_of(kind: str) -> AlgebraKind:
    found: AlgebraKind = kind_module(__name__, kind)
    return found
