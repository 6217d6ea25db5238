"""Judging the point at which the parallel to a closing line divides the load line."""

from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, meet, parallel, size, skew
from funicular.checking.drawings.remarks import Remark, carried, degrees, mm, right, wrong
from funicular.checking.drawings.yardstick import UP, Yardstick
from funicular.numerics import Array

ITEM = "the dividing point"


class Division(NamedTuple):
    yard: Yardstick
    point: Array  # in the true force diagram's frame
    on_sheet: Array
    enlarged: float
    tolerance: float

    def remark(self, closed: tuple[Array, Array] | None, source: Remark | None) -> Remark:
        """`closed` is the student's pole and its whole polygon, if they are there; `source` is an earlier mistake."""
        off_true = self._off(self.yard.pole * self.enlarged, self.yard.corners)
        # Under inclined loads the point's true place depends on the pole chosen.
        astray = self.yard.upright and off_true > 2 * BETWEEN_TWO * self.tolerance
        misplaced = f"{ITEM} is {mm(off_true)} from its true place"
        fault = self._fault(*closed) if closed else misplaced if astray else ""
        if source and astray and not (closed and fault):
            return carried(ITEM, source, misplaced)
        if source and fault and not astray:
            return carried(ITEM, source, fault, doubt=0.5)
        if not fault:
            return right(ITEM, f"{ITEM} is where the parallel to the closing line cuts the load line.")
        message = f"{fault}. Draw a parallel to the closing line through the pole, as far as the load line."
        return wrong(ITEM, "not_parallel", message, "dividing_point", self.on_sheet)

    def _fault(self, pole: Array, corners: Array) -> str:
        ray = self.point - pole
        closing = min(self._closing_lines(corners), key=lambda line: skew(line, ray))
        if not parallel(closing, ray, self.tolerance):
            turned = f"the line to it from the pole is {degrees(skew(closing, ray))} off the closing line"
            return f"{ITEM} is {mm(self._off(pole, corners))} out: {turned}"
        aside = self.yard.upright and abs(self.point[0]) > BETWEEN_TWO * self.tolerance
        return f"{ITEM} is {mm(self.point[0])} off the load line" if aside else ""

    def _off(self, pole: Array, corners: Array) -> float:
        vertical = np.zeros(2) if self.yard.upright else self.point
        return min(size(meet(pole, line, vertical, UP) - self.point) for line in self._closing_lines(corners))

    def _closing_lines(self, corners: Array) -> list[Array]:
        """From end to end; and each half of a three-hinged arch has its own, as far as the hinge's vertical."""
        lines = [corners[-1] - corners[0]]
        if self.yard.fact == "hinge":
            start, end = corners[self.yard.string : self.yard.string + 2]
            between = meet(start, end - start, np.array([self.yard.at, start[1]]), UP)
            lines += [between - corners[0], corners[-1] - between]
        return lines
