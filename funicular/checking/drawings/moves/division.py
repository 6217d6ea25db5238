"""Judging the point at which the parallel to a closing line divides the load line."""

from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, cross, meet, parallel, size, skew
from funicular.checking.drawings.reference import UP, ReferenceConstruction
from funicular.checking.drawings.remarks import SIDE_EFFECT, Remark, carried, degrees, mm, right, wrong
from funicular.language.messages import Symbol, Wording, message, sentences
from funicular.numerics import Array

ITEM = message("the dividing point")


class DividingPoint(NamedTuple):
    """A dividing point as it was drawn."""

    reference: ReferenceConstruction
    point: Array  # in the true force diagram's frame
    on_sheet: Array
    last: Array  # the point at which the student's load line ends
    enlarged: float
    tolerance: float

    def remark(self, closed: tuple[Array, Array] | None, source: Remark | None) -> Remark:
        """`closed` is the student's pole and its whole polygon, if they are there; `source` is an earlier mistake."""
        off_true = self._off(self.reference.pole * self.enlarged, self.reference.corners)
        # Under inclined loads the point's true place depends on the pole chosen.
        astray = (
            self.reference.upright and not self.reference.lines[-1, 0] and off_true > 2 * BETWEEN_TWO * self.tolerance
        )
        misplaced = message("The dividing point is {gap} from its true place.", gap=mm(off_true))
        fault = self._fault(*closed) if closed else misplaced if astray else ""
        if source and astray and not (closed and fault):
            return carried(ITEM, source, misplaced)
        if source and fault and not astray:
            return carried(ITEM, source, fault, SIDE_EFFECT)
        if not fault:
            return right(
                ITEM, message("The dividing point is where the parallel to the closing line cuts the load line.")
            )
        remedy = message("Draw a parallel to the closing line through the pole, as far as the load line.")
        return wrong(ITEM, "not_parallel", sentences(fault, remedy), "dividing_point", self.on_sheet)

    def _fault(self, pole: Array, corners: Array) -> Wording:
        ray = self.point - pole
        closing = min(self._closing_lines(corners), key=lambda line: skew(line, ray))
        if not parallel(closing, ray, self.tolerance):
            return message(
                "The dividing point is {gap} out: the line to it from the pole is {angle} off the closing line.",
                gap=mm(self._off(pole, corners)),
                angle=degrees(skew(closing, ray)),
            )
        if self.reference.from_pin:
            gap = abs(cross(self.reference.lines[-1], self.point - self.last))
            off = message(
                "The dividing point is {gap} off the parallel to {force} through the end of the loads.",
                gap=mm(gap),
                force=Symbol(f"R_{self.reference.ends[1].name}"),
            )
            return off if gap > BETWEEN_TWO * self.tolerance else ""
        aside = self.reference.upright and abs(self.point[0]) > BETWEEN_TWO * self.tolerance
        return message("The dividing point is {gap} off the load line.", gap=mm(self.point[0])) if aside else ""

    def _off(self, pole: Array, corners: Array) -> float:
        vertical = np.zeros(2) if self.reference.upright else self.point
        return min(size(meet(pole, line, vertical, UP) - self.point) for line in self._closing_lines(corners))

    def _closing_lines(self, corners: Array) -> list[Array]:
        """From end to end; and each half of a three-hinged arch has its own, as far as the hinge's vertical."""
        lines = [corners[-1] - corners[0]]
        if self.reference.fact == "hinge":
            start, end = corners[self.reference.string : self.reference.string + 2]
            between = meet(start, end - start, np.array([self.reference.at, start[1]]), UP)
            lines += [between - corners[0], corners[-1] - between]
        return lines
