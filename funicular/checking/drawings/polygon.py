"""Judging a funicular polygon, corner by corner and string by string, against the student's own rays."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.load_line import LoadLine
from funicular.checking.drawings.pencil import BETWEEN_TWO, meet, parallel, size, skew
from funicular.checking.drawings.remarks import (
    SCALES,
    Remark,
    carried,
    degrees,
    doubt_of,
    first_mistake,
    mm,
    right,
    wrong,
)
from funicular.checking.drawings.routes import Placing, Route, placing, routes
from funicular.checking.drawings.yardstick import Yardstick
from funicular.language.text import figure
from funicular.numerics import Array


class Polygon(NamedTuple):
    """One reading of the points measured."""

    route: Route
    placing: Placing
    remarks: tuple[Remark, ...]

    @property
    def doubt(self) -> float:
        return self.route.doubt + doubt_of(self.remarks)

    @property
    def traced(self) -> Array:
        """The points over the true construction, once any mistake of scale is taken out."""
        return (self.route.points - self.placing.origin) / self.placing.enlarged

    def corners(self, yard: Yardstick) -> Array | None:
        """A traced point for every station, if the polygon runs from end to end."""
        stations = self.route.stations
        order = np.argsort(self.route.stations)
        if {stations[0], stations[-1]} != {0, len(yard.corners) - 1}:
            return None
        if len(stations) == len(yard.corners):
            return self.traced[order]
        x = yard.corners[:, 0]
        return np.column_stack([np.interp(x, x[sorted(stations)], each) for each in self.traced[order].T])


def judge_polygon(
    yard: Yardstick,
    drawn: Array,
    line: LoadLine,
    pole: Array | None,
    part: str,
    earlier: Sequence[Remark],
    tolerance: float,
) -> Polygon:
    """The likeliest reading of the polygon under the key `part`. Without a pole only its corners can be judged."""
    found = []
    for route in routes(yard, drawn, line.loads, part, tolerance):
        found.append(_Walk(yard, route, line, pole, part, earlier, tolerance).polygon())
        if not doubt_of(found[-1].remarks):
            break
    return min(found, key=lambda each: each.doubt)


class _Walk:
    def __init__(
        self,
        yard: Yardstick,
        route: Route,
        line: LoadLine,
        pole: Array | None,
        part: str,
        earlier: Sequence[Remark],
        tolerance: float,
    ) -> None:
        self.yard = yard
        self.route = route
        self.part = part
        self.earlier = earlier
        self.tolerance = tolerance
        self.trial = "trial " if part == "trial_funicular" else ""
        self.bound = bool(yard.fact) and not self.trial
        self.strings = np.diff(route.points, axis=0)
        self.rays = self.true_rays = self.strings
        if pole is not None:
            self.rays = (pole - line.points)[list(route.rays)]
            self.true_rays = ((yard.pole if self.bound else pole / line.enlarged) - yard.points)[list(route.rays)]
        self.has_rays = pole is not None
        self.askew = [not parallel(a, b, tolerance) for a, b in zip(self.strings, self.rays, strict=True)]
        suspicion = np.append(self.askew, 0.0) + np.append(0.0, self.askew)
        self.placing = placing(yard, route, self.bound, suspicion, tolerance)
        self.remarks: list[Remark] = []
        self.off_line: dict[int, Remark] = {}  # by point, the mistake that put it there
        self.turned: dict[int, Remark] = {}  # by string

    def polygon(self) -> Polygon:
        if self.placing.enlarged != 1:
            self.remarks.append(self._other_scale())
        for point in range(len(self.route.points)):
            self._corner(point)
            if point and self.has_rays:
                self.remarks.append(self._string(point - 1))
        return Polygon(self.route, self.placing, tuple(self.remarks))

    def _label(self, point: int) -> str:
        station = self.route.stations[point]
        last = len(self.yard.corners) - 1
        if not self.trial:
            return self.yard.labels[station]
        return f"trial corner {station}" if 0 < station < last else f"the trial polygon's {'end' if point else 'start'}"

    def _line(self, station: int) -> str:
        if not 0 < station <= len(self.yard.names):
            return f"the vertical through {'B' if station else 'A'}"
        hung = self.yard.forces[station - 1, 0] and not self.yard.lines[station, 0]
        return f"the {'vertical through' if hung else 'line of action of'} {self.yard.names[station - 1]}"

    def _other_scale(self) -> Remark:
        yard = self.yard
        factor = self.placing.enlarged
        stated = yard.length_per_mm * yard.units.metres * 1000
        width = float(np.ptp(self.route.points[:, 0]))
        fault = (
            f"the {self.trial}polygon is drawn at about 1 : {figure(stated / factor, digits=3)}, not the stated "
            f"1 : {figure(stated)}, so it is {mm(width)} wide instead of {mm(width / factor)}"
        )
        if source := next((each for each in self.earlier if each.finding.cause == "length_scale"), None):
            return carried("the length scale", source, fault)
        message = f"{fault}. Redraw it, or state the scale that you used."
        return wrong("the length scale", "length_scale", message, self.part, self.route.points[-1])

    def _corner(self, point: int) -> None:
        station = self.route.stations[point]
        passed = sorted(self.route.stations[max(point - 1, 0) : point + 1])
        for skipped in (each for each in self.route.skipped if passed[0] < each < passed[-1]):
            self._no_corner(point, skipped)
        at_end = station in (0, len(self.yard.corners) - 1)
        if point in self.placing.astray and not (at_end and self.bound):  # there it is a failure to close
            self._astray(point)
        elif not at_end:
            self.remarks.append(right(self._label(point), f"{self._label(point)} is on {self._line(station)}."))

    def _no_corner(self, point: int, station: int) -> None:
        message = f"the {self.trial}polygon has no corner on {self._line(station)}. It must turn at every load."
        place = self.placing.origin + self.placing.enlarged * self.yard.corners[station]
        place = meet(self.route.points[point], self.strings[point - 1], place, self.yard.lines[station])
        item = self.trial + self.yard.labels[station]
        self.off_line[point] = wrong(item, "off_line_of_action", message, self.part, place)
        self.remarks.append(self.off_line[point])

    def _astray(self, point: int) -> None:
        label = self._label(point)
        station = self.route.stations[point]
        offsets = self.placing.offsets
        across = offsets[point] * self.yard.lines[station, 1]
        side = "off" if self.yard.lines[station, 0] else "right of" if across > 0 else "left of"
        fault = f"{label} is {mm(offsets[point])} {side} {self._line(station)}"
        source = self.off_line.get(point - 1)
        if source and abs(offsets[point] - offsets[point - 1]) <= BETWEEN_TWO * self.tolerance:
            self.off_line[point] = source
            self.remarks.append(carried(label, source, fault, doubt=0.3))
            return
        message = f"{fault}. Check where you drew that line, and turn the polygon exactly on it."
        self.off_line[point] = wrong(label, "off_line_of_action", message, self.part, self.route.points[point])
        self.remarks.append(self.off_line[point])

    def _string(self, index: int) -> Remark:
        string = self.strings[index]
        ray = self.rays[index]
        number = self.route.rays[index] + 1
        item = f"{self.trial}string {number}"
        partner = f"{self.trial}ray {number}"
        true = parallel(string, self.true_rays[index], self.tolerance)
        source = first_mistake(self.earlier, but=SCALES)
        if not self.askew[index]:
            if source and not true:
                off = degrees(skew(string, self.true_rays[index]))
                return carried(item, source, f"{item} is parallel to your {partner}, but {off} off its true direction")
            return right(item, f"{item} is parallel to {partner}.")
        fault = f"{item} is {degrees(skew(string, ray))} off {partner}"
        if excuse := self._excuse(index, true):
            return carried(item, excuse, fault, doubt=0.5)
        start, end = self.route.points[index : index + 2]
        miss = size(string) * np.sin(np.radians(skew(string, ray)))
        remedy = f"Redraw it from {self._label(index)}, parallel to the ray."
        if true and self.bound and not source:
            remedy = "The string has its true direction, so check where you drew the ray and the pole."
        message = f"{fault}, which is {mm(miss)} at its far end. {remedy}"
        self.turned[index] = wrong(item, "not_parallel", message, self.part, (start + end) / 2)
        return self.turned[index]

    def _excuse(self, index: int, true: bool) -> Remark | None:
        """The earlier mistake that accounts for a string's being askew, if one does."""
        if source := self.off_line.get(index + 1) or self.off_line.get(index):
            return source
        if index - 1 in self.turned and self._returns(index):
            return self.turned[index - 1]
        return first_mistake([*self.earlier, *self.remarks], but=("length_scale",)) if true else None

    def _returns(self, index: int) -> bool:
        """Whether this string only leads back from one misplaced corner to where the polygon should be."""
        before, corner, after = self.route.points[index - 1 : index + 2]
        proper = meet(before, self.rays[index - 1], corner, self.yard.lines[self.route.stations[index]])
        return parallel(after - proper, self.rays[index], 1.5 * self.tolerance)
