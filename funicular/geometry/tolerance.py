"""How close counts as the same."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Tolerance:
    """A share of a figure's size for lengths, and an angle in radians for directions.

    There is no absolute tolerance, because a figure may be in any unit.

    >>> Tolerance().negligible(1e-12, size=40)
    True
    """

    relative: float = 1e-9
    angular: float = 1e-12

    def negligible(self, amount: float, size: float) -> bool:
        """Whether `amount` is nothing beside a figure of that size."""
        return abs(amount) <= self.relative * size


FINE = Tolerance()
EXACT = Tolerance(angular=0.0)  # for lines that are known to cross, however narrowly
