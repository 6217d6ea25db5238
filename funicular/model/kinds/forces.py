"""Free forces in a plane: their statement, their setup and their resultant."""

from collections.abc import Sequence
from typing import ClassVar

import numpy as np

from funicular.language.messages import message
from funicular.model.errors import ProblemError
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads import Load, checked_loads
from funicular.model.problem import Problem, Setup, check_text
from funicular.model.results import Part, Result
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array

# A resultant this small beside the forces is none: its line of action would be rounding error, far off any sheet.
CLOSED = NEGLIGIBLE

# A resultant that slopes less than this is level, so that rounding does not choose between 180° and -180°.
LEVEL = 1e-12

COUPLE = message("The force polygon closes but the funicular polygon does not: the forces are a couple.")
EQUILIBRIUM = message("The force polygon closes, and no couple is left: the forces are in equilibrium.")


class ForcesSetup(Setup, frozen=True, kw_only=True):
    places: Array
    forces: Array
    names: tuple[str | None, ...]

    def sizes(self) -> tuple[float, float]:
        return float(np.abs(self.places).max()) or 1.0, float(np.hypot(*self.forces.T).sum())


class Forces(Problem, frozen=True, kw_only=True):
    """Point loads, each at its `x` and `y`, whose resultant is wanted.

    >>> from funicular import Load, solve
    >>> forces = Forces(loads=[Load(x=0, y=0, right=3), Load(x=2, y=1, down=4)])
    >>> round(solve(forces).resultant.magnitude, 9)
    5.0
    """

    kind: ClassVar[str] = "forces"

    loads: Sequence[Load] = ()

    def setup(self) -> ForcesSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        rows = []
        for index, load in enumerate(checked_loads(self.loads)):
            key = f"loads.{index}"
            load.refuse(("joint", "w", "pressure"), key, "does not belong to a free force; give x, y and its size")
            check_text(load.name or "", f"{key}.name")
            right, down = load.components(units, key)
            if right == down == 0:
                raise ProblemError(key, "is zero, so it has no line of action; give it a size or remove it")
            rows.append((units.read(load.x, LENGTH, f"{key}.x"), units.read(load.y, LENGTH, f"{key}.y"), right, -down))
        if not rows:
            raise ProblemError("loads", "there is no force; add one, such as { x = 0, y = 2, force = 30, angle = -60 }")
        table = np.array(rows)
        names = tuple(load.name for load in self.loads)
        return ForcesSetup(units=units, places=table[:, :2], forces=table[:, 2:], names=names)


class Resultant(Part, frozen=True):
    """`moment` is about the origin, and (x, y) is the point of the line of action nearest to it."""

    nullable: ClassVar[tuple[str, ...]] = ("x", "y", "angle")

    fx: float
    fy: float
    magnitude: float
    angle: float | None
    moment: float
    x: float | None
    y: float | None


class ForcesResult(Result, frozen=True, kw_only=True):
    resultant: Resultant
