"""Judging a funicular polygon, corner by corner and string by string, against the student's own rays."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.moves.load_line import DrawnLoadLine
from funicular.checking.drawings.moves.routes import Placing, Route, placing, routes
from funicular.checking.drawings.pencil import BETWEEN_TWO, cross, meet, parallel, size, skew
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.remarks import (
    REPEATED,
    SCALES,
    SIDE_EFFECT,
    Remark,
    carried,
    degrees,
    first_mistake,
    mm,
    penalty_of,
    right,
    wrong,
)
from funicular.language.messages import Symbol, Wording, message, sentences
from funicular.language.text import figure
from funicular.numerics import Array

TWO_STRINGS = 1.5  # times the tolerance, for a corner that is found from two measured strings


class DrawnPolygon(NamedTuple):
    """One reading of the points measured."""

    route: Route
    placing: Placing
    remarks: tuple[Remark, ...]

    @property
    def penalty(self) -> float:
        return self.route.penalty + penalty_of(self.remarks)

    @property
    def traced(self) -> Array:
        """The points over the true construction, once any mistake of scale is taken out."""
        return (self.route.points - self.placing.origin) / self.placing.enlarged

    def corners(self, reference: ReferenceConstruction) -> Array | None:
        """A traced point for every station, if the polygon runs from end to end."""
        stations = self.route.stations
        order = np.argsort(self.route.stations)
        if {stations[0], stations[-1]} != {0, len(reference.corners) - 1}:
            return None
        if len(stations) == len(reference.corners):
            return self.traced[order]
        x = reference.corners[:, 0]
        return np.column_stack([np.interp(x, x[sorted(stations)], each) for each in self.traced[order].T])


def judge_polygon(
    reference: ReferenceConstruction,
    drawn: Array,
    line: DrawnLoadLine,
    pole: Array | None,
    part: str,
    earlier: Sequence[Remark],
    tolerance: float,
) -> DrawnPolygon:
    """The likeliest reading of the polygon under the key `part`. Without a pole only its corners can be judged."""
    if part == "trial_funicular" and reference.open_trial:
        anywhere = np.zeros(2)
        reference = replace(reference, lines=np.vstack((anywhere, reference.lines[1:-1], anywhere)), fact="")
    found = []
    for route in routes(reference, drawn, line.loads, part, tolerance):
        found.append(_PolygonWalk(reference, route, line, pole, part, earlier, tolerance).polygon())
        if not penalty_of(found[-1].remarks):
            break
    return min(found, key=lambda each: each.penalty)


class _PolygonWalk:
    def __init__(
        self,
        reference: ReferenceConstruction,
        route: Route,
        line: DrawnLoadLine,
        pole: Array | None,
        part: str,
        earlier: Sequence[Remark],
        tolerance: float,
    ) -> None:
        self.reference = reference
        self.route = route
        self.part = part
        self.earlier = earlier
        self.tolerance = tolerance
        self.trial = part == "trial_funicular"
        self.noun = message("the trial polygon") if self.trial else message("the polygon")
        self.bound = bool(reference.fact) and not self.trial
        self.strings = np.diff(route.points, axis=0)
        self.rays = self.strings
        self.true_rays = self.strings
        if pole is not None:
            self.rays = (pole - line.points)[list(route.rays)]
            true_pole = reference.pole if self.bound else pole / line.enlarged
            self.true_rays = (true_pole - reference.points)[list(route.rays)]
        self.has_rays = pole is not None
        self.askew = [not parallel(a, b, tolerance) for a, b in zip(self.strings, self.rays, strict=True)]
        suspicion = np.append(self.askew, 0.0) + np.append(0.0, self.askew)
        self.placing = placing(reference, route, self.bound, suspicion, tolerance)
        self.remarks: list[Remark] = []
        self.off_line: dict[int, Remark] = {}  # by point, the mistake that put it there
        self.turned: dict[int, Remark] = {}  # by string

    def polygon(self) -> DrawnPolygon:
        if self.placing.enlarged != 1:
            self.remarks.append(self._other_scale())
        if self.reference.from_pin and 0 in self.route.stations and not self.placing.astray:
            self._start()
        for point in range(len(self.route.points)):
            self._corner(point)
            if point and self.has_rays:
                self.remarks.append(self._string(point - 1))
        return DrawnPolygon(self.route, self.placing, tuple(self.remarks))

    def _start(self) -> None:
        """The origin is free, so only the lines that are not parallel to the pin's vertical can show a false start."""
        stations = list(self.route.stations)
        start = stations.index(0)
        errors = (self.route.points - self.placing.origin) / self.placing.enlarged - self.reference.corners[stations]
        misses = [cross(*pair) for pair in zip(self.reference.lines[stations], errors - errors[start], strict=True)]
        if np.abs(misses).max() > TWO_STRINGS * BETWEEN_TWO * self.tolerance:
            text = message(
                "{polygon} starts {gap} from the pin {pin}. Start it at the pin, "
                "which is the one known point of its force's line.",
                polygon=self.noun,
                gap=mm(size(errors[start])),
                pin=self.reference.ends[0].name,
            )
            self.remarks.append(
                wrong(self._label(start), "off_line_of_action", text, self.part, self.route.points[start])
            )

    def _label(self, point: int) -> Wording:
        station = self.route.stations[point]
        if not self.trial:
            return self.reference.label(station)
        if 0 < station < len(self.reference.corners) - 1:
            return message("trial corner {number}", number=station)
        return message("the trial polygon's end") if point else message("the trial polygon's start")

    def _line(self, station: int) -> Wording:
        reference = self.reference
        if not 0 < station <= len(reference.symbols):
            support = reference.ends[bool(station)].name
            if reference.lines[station, 0]:
                return message("the line of action of {name}", name=Symbol(f"R_{support}"))
            # Translators: this and the others here follow "on", "off", "right of" and "left of".
            return message("the vertical through {name}", name=support)
        name = reference.symbols[station - 1]
        if reference.names[station - 1] in reference.tied | reference.rolling:
            return message("the vertical on which {name} comes to rest", name=name)
        if reference.forces[station - 1, 0] and not reference.lines[station, 0]:
            return message("the vertical through {name}", name=name)
        return message("the line of action of {name}", name=name)

    def _other_scale(self) -> Remark:
        item = message("the length scale")
        factor = self.placing.enlarged
        stated = self.reference.length_per_mm * self.reference.units.metres * 1000
        width = float(np.ptp(self.route.points[:, 0]))
        fault = message(
            "{polygon} is drawn at about 1 : {used}, not the stated 1 : {stated}, "
            "so it is {drawn} wide instead of {true}.",
            polygon=self.noun,
            used=figure(stated / factor, digits=3),
            stated=figure(stated),
            drawn=mm(width),
            true=mm(width / factor),
        )
        if source := next((each for each in self.earlier if each.finding.cause == "length_scale"), None):
            return carried(item, source, fault)
        remedy = message("Redraw it, or state the scale that you used.")
        return wrong(item, "length_scale", sentences(fault, remedy), self.part, self.route.points[-1])

    def _corner(self, point: int) -> None:
        station = self.route.stations[point]
        passed = sorted(self.route.stations[max(point - 1, 0) : point + 1])
        for skipped in (each for each in self.route.skipped if passed[0] < each < passed[-1]):
            self._no_corner(point, skipped)
        at_end = station in (0, len(self.reference.corners) - 1)
        if point in self.placing.astray and not (at_end and self.bound):  # there it is a failure to close
            self._astray(point)
        elif not at_end:
            label = self._label(point)
            self.remarks.append(right(label, message("{corner} is on {line}.", corner=label, line=self._line(station))))

    def _no_corner(self, point: int, station: int) -> None:
        text = message(
            "{polygon} has no corner on {line}. It must turn at every load.",
            polygon=self.noun,
            line=self._line(station),
        )
        place = self.placing.origin + self.placing.enlarged * self.reference.corners[station]
        place = meet(self.route.points[point], self.strings[point - 1], place, self.reference.lines[station])
        item = message("trial corner {number}", number=station) if self.trial else self.reference.label(station)
        self.off_line[point] = wrong(item, "off_line_of_action", text, self.part, place)
        self.remarks.append(self.off_line[point])

    def _astray(self, point: int) -> None:
        label = self._label(point)
        offsets = self.placing.offsets
        fault = self._how_far_off(point)
        source = self.off_line.get(point - 1)
        if source and abs(offsets[point] - offsets[point - 1]) <= BETWEEN_TWO * self.tolerance:
            self.off_line[point] = source
            self.remarks.append(carried(label, source, fault, REPEATED))
            return
        text = sentences(fault, self._how_to_place(self.route.stations[point]))
        self.off_line[point] = wrong(label, "off_line_of_action", text, self.part, self.route.points[point])
        self.remarks.append(self.off_line[point])

    def _how_to_place(self, station: int) -> Wording:
        name = ("", *self.reference.names, "")[station]
        if name in self.reference.tied:
            return message("Each piece of rope keeps its length, and the knots move until the rays meet at one pole.")
        if name in self.reference.rolling:
            return message("A free pulley rolls until the rays on both its sides are equally long.")
        return message("Check where you drew that line, and turn the polygon exactly on it.")

    def _how_far_off(self, point: int) -> Wording:
        station = self.route.stations[point]
        offset = self.placing.offsets[point]
        slant, upward = self.reference.lines[station]
        values = {"corner": self._label(point), "gap": mm(offset), "line": self._line(station)}
        if slant:
            return message("{corner} is {gap} off {line}.", **values)
        if offset * upward > 0:
            return message("{corner} is {gap} right of {line}.", **values)
        return message("{corner} is {gap} left of {line}.", **values)

    def _string_and_ray(self, index: int) -> tuple[Wording, Wording]:
        number = self.route.rays[index] + 1
        if self.trial:
            return message("trial string {number}", number=number), message("trial ray {number}", number=number)
        name = Symbol(str(number))  # which Bow's notation replaces by two spaces
        return message("string {number}", number=name), message("ray {number}", number=name)

    def _string(self, index: int) -> Remark:
        string = self.strings[index]
        item, partner = self._string_and_ray(index)
        true = parallel(string, self.true_rays[index], self.tolerance)
        source = first_mistake(self.earlier, but=SCALES)
        if not self.askew[index]:
            if not source or true:
                return right(item, message("{string} is parallel to {ray}.", string=item, ray=partner))
            fault = message(
                "{string} is parallel to your {ray}, but {angle} off its true direction.",
                string=item,
                ray=partner,
                angle=degrees(skew(string, self.true_rays[index])),
            )
            return carried(item, source, fault)
        angle = skew(string, self.rays[index])
        if excuse := self._excuse(index, true):
            fault = message("{string} is {angle} off {ray}.", string=item, angle=degrees(angle), ray=partner)
            return carried(item, excuse, fault, SIDE_EFFECT)
        fault = message(
            "{string} is {angle} off {ray}, which is {gap} at its far end.",
            string=item,
            angle=degrees(angle),
            ray=partner,
            gap=mm(size(string) * np.sin(np.radians(angle))),
        )
        if true and self.bound and not source:
            remedy = message("The string has its true direction, so check where you drew the ray and the pole.")
        else:
            remedy = message("Redraw it from {corner}, parallel to the ray.", corner=self._label(index))
        middle = self.route.points[index : index + 2].mean(axis=0)
        self.turned[index] = wrong(item, "not_parallel", sentences(fault, remedy), self.part, middle)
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
        proper = meet(before, self.rays[index - 1], corner, self.reference.lines[self.route.stations[index]])
        return parallel(after - proper, self.rays[index], TWO_STRINGS * self.tolerance)
