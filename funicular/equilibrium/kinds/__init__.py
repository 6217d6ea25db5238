"""Each kind of structure by algebra."""

from typing import Any, Protocol

from funicular.model.kinds import kind_module
from funicular.model.results import Result


class AlgebraKind(Protocol):
    """What a kind's module in this folder has: one function. `forces.py` is the shortest example.

    It is the second opinion on the construction, so it imports nothing from `funicular.construction`. Both may use
    `funicular.analysis` and `funicular.numerics`, which know no equation of statics.
    """

    def solve(self, setup: Any) -> Result:
        """The kind's own `Result` for its own `Setup`, from sums of forces and moments.

        Fill in the same keys as the construction does, for the two are compared number by number. A key that is new
        needs its dimension in `model.results.MEASURES`. This runs first, so it is the place to raise ProblemError for
        a structure that cannot stand.
        """


def algebra_of(kind: str) -> AlgebraKind:
    found: AlgebraKind = kind_module(__name__, kind)
    return found
