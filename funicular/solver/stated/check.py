"""Holding one number against another."""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from funicular.model.errors import CrossCheckError
from funicular.model.results import Reaction

ALLOWED = 1e-6  # as a share of a quantity's scale; this check looks for blunders, and the cross-check for lost digits
ALLOWED_FOR_FUNCTIONS = 1e-4  # a load that is a function is followed only so closely here


class Check(NamedTuple):
    """The sizes of a force and a length in one problem, and the share of them by which a number may be out."""

    force: float
    length: float
    allowed: float = ALLOWED

    @property
    def moment(self) -> float:
        return self.force * self.length

    def holds(self, condition: bool, what: str) -> None:
        if not condition:
            raise CrossCheckError(
                f"the result does not fit the problem as stated: {what}. No answer is given. "
                "Either the problem is on the very edge of being impossible, or this is a fault in funicular."
            )

    def equal(self, what: str, found: float | None, wanted: float, scale: float) -> None:
        if found is None or not abs(found - wanted) <= self.allowed * scale:
            self.holds(False, f"{what} is {found}, but must be {wanted}")

    def all_equal(self, what: str, found: ArrayLike, wanted: ArrayLike, scale: float) -> None:
        found = np.asarray(found)
        wanted = np.asarray(wanted)
        if found.shape != wanted.shape:
            self.holds(False, f"there are {found.size} of {what}, but must be {wanted.size}")
        if found.size:
            worst = int(np.abs(found - wanted).argmax())
            self.equal(f"one of {what}", found.item(worst), wanted.item(worst), scale)

    def at_least(self, what: str, found: float, least: float, scale: float) -> None:
        if not found >= least - self.allowed * scale:
            self.holds(False, f"{what} is {found}, but must reach {least}")

    def at_most(self, what: str, found: float, most: float, scale: float) -> None:
        if not found <= most + self.allowed * scale:
            self.holds(False, f"{what} is {found}, but must reach {most}")

    def sizes(self, reactions: Sequence[Reaction]) -> None:
        for each in reactions:
            self.equal("a reaction's magnitude", each.magnitude, math.hypot(each.fx, each.fy), self.force)


def lies_along(check: Check, force: Reaction, angle: float) -> None:
    """In either sense."""
    across = force.fy * math.cos(math.radians(angle)) - force.fx * math.sin(math.radians(angle))
    check.equal(f"the part of a force that is square to its given {angle:g}°", across, 0.0, check.force)
