"""The same answers by algebra, from sums of forces and moments. It draws nothing, and works alone.

>>> from funicular import Beam, Load, equilibrium
>>> equilibrium.solve(Beam(span=10, loads=[Load(x=4, down=5)])).reactions.left.fy
3.0
"""

from typing import Any

from msgspec import structs

from funicular.equilibrium.kinds import algebra_of
from funicular.language.messages import translate
from funicular.model.problem import Problem

__all__ = ["solve"]


def solve(problem: Problem) -> Any:
    """The problem's result by algebra only, with the same attributes as a solution's, and no cross-check."""
    result = algebra_of(problem.kind).solve(problem.setup())
    return structs.replace(result, notes=tuple(map(translate, result.notes)))
