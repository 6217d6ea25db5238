"""Masonry by algebra: a linear programme in the left support's three forces.

About each end of each joint, the moment of all that is on its left must have the sign that keeps the joint shut.
"""

from collections.abc import Sequence

import highspy
import numpy as np

from funicular.analysis.masonry import TIE_BREAK, Springing, edges_of, masonry_result
from funicular.model.kinds.masonry import MasonryResult, MasonrySetup
from funicular.model.masonry.stones import Carried, Stones
from funicular.numerics import Array, Complex, Indices

TOLERANCE = 1e-10  # the finest that the solver takes
FREE = (-highspy.kHighsInf, highspy.kHighsInf)


class LinearProgram:
    """The conditions on a masonry arch's thrust, as a linear program.

    Lengths are shares of the arch's size, and forces of its load.
    """

    def __init__(self, stones: Stones, share: float) -> None:
        self.stones = stones
        self.size = stones.size
        self.load = stones.load
        inner, outer = edges_of(stones, share)
        self.joints: Indices = np.tile(np.arange(len(inner)), 2)
        self.points: Complex = np.append(inner, outer)
        self.signs: Array = np.repeat([-1.0, 1.0], len(inner))
        self.rows: Array = self._arms(self.points) * self.signs[:, None]
        self.dead, self.live = (
            self._moments(each, self.joints, self.points) * self.signs for each in (stones.dead, stones.live)
        )

    def _arms(self, points: Complex) -> Array:
        """The moments about some points of a unit fx, fy and couple at the left support."""
        arms = (points - self.stones.about) / self.size
        return np.column_stack((arms.imag, -arms.real, np.ones(len(arms))))

    def _moments(self, loads: Carried, joints: Indices, points: Complex) -> Array:
        forces, moments = (np.append(0, each.cumsum())[joints] for each in loads)
        arms = points - self.stones.about
        return np.asarray((moments - arms.real * forces.imag + arms.imag * forces.real) / (self.load * self.size))

    def _springing(self, unknowns: Array) -> Springing:
        fx, fy, moment = (unknowns * self.load).tolist()
        return Springing(complex(fx, fy), moment * self.size)

    def extreme(self, sense: int, factor: float = 1.0) -> Springing | None:
        found = _minimised([sense, TIE_BREAK, 0.0], self.rows, -self.dead - factor * self.live, [FREE] * 3)
        return None if found is None else self._springing(found)

    def _greatest(self, column: Array, standing: Array, bounds: tuple[float, float]) -> float | None:
        """Of a fourth unknown."""
        found = _minimised(
            [0.0, 0.0, 0.0, -1.0], np.column_stack((self.rows, column)), -standing, [*[FREE] * 3, bounds]
        )
        return None if found is None else found.item(-1)

    def margin(self) -> float:
        return self._greatest(-np.ones(len(self.rows)), self.dead + self.live, (FREE[0], 1.0)) or 0.0

    def greatest_factor(self, most: float) -> float | None:
        scale = float(np.abs(self.live).max()) or 1.0
        found = self._greatest(self.live / scale, self.dead, (0.0, most * scale))
        return None if found is None else found / scale

    def through(self, points: Sequence[tuple[int, complex]]) -> Springing:
        joints, places = map(np.array, zip(*points, strict=True))
        moments = sum(self._moments(each, joints, places) for each in (self.stones.dead, self.stones.live))
        return self._springing(np.asarray(np.linalg.solve(self._arms(places), -moments), dtype=float))


def _minimised(cost: Sequence[float], rows: Array, least: Array, bounds: Sequence[tuple[float, float]]) -> Array | None:
    """None if nothing meets the conditions, or the cost has no least value."""
    solver = highspy.Highs()  # type: ignore[no-untyped-call]
    options: dict[str, bool | float | str] = {"output_flag": False, "presolve": "off", "solver": "simplex"}
    for name, value in (options | {f"{each}_feasibility_tolerance": TOLERANCE for each in ("primal", "dual")}).items():
        solver.setOptionValue(name, value)
    count, width = rows.shape
    solver.addVars(width, *np.array(bounds).T.copy())
    solver.changeColsCost(width, np.arange(width, dtype=np.int32), np.array(cost, dtype=float))
    starts = np.arange(count, dtype=np.int32) * width
    columns = np.tile(np.arange(width, dtype=np.int32), count)
    solver.addRows(count, least, np.full(count, highspy.kHighsInf), rows.size, starts, columns, rows.ravel())
    solver.run()
    if solver.getModelStatus() != highspy.HighsModelStatus.kOptimal:
        return None
    return np.array(solver.getSolution().col_value)


def solve(setup: MasonrySetup) -> MasonryResult:
    return masonry_result(setup, LinearProgram)
