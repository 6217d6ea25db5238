"""Judging a whole sheet in the order in which it was drawn."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings import load_line
from funicular.checking.drawings.conditions import Ending
from funicular.checking.drawings.division import Division
from funicular.checking.drawings.load_line import Frame, LoadLine
from funicular.checking.drawings.polygon import Polygon, judge_polygon
from funicular.checking.drawings.remarks import SCALES, Remark, doubt_of, first_mistake, mm, right, wrong
from funicular.checking.drawings.yardstick import MOST_LOADS, Yardstick, stated_scales
from funicular.model import limits
from funicular.model.attempt import HandDrawing
from funicular.model.errors import ProblemError
from funicular.numerics import Array

CLOSER_LOOK = 0.7
POLES = ("trial_pole", "dividing_point", "pole")
PARTS = ("load_line", *POLES, "trial_funicular", "funicular")


class Sheet(NamedTuple):
    """One reading of a drawing. `parts` holds the points as they were measured, under the attempt's keys."""

    yard: Yardstick
    parts: dict[str, Array]
    line: LoadLine
    polygons: dict[str, Polygon]
    remarks: tuple[Remark, ...]

    def point(self, part: str) -> Array | None:
        return self.line.frame.read(self.parts[part]) if part in self.parts else None

    @property
    def closed(self) -> tuple[Array, Array] | None:
        """The first pole with a polygon that runs from end to end, and that polygon's corners."""
        for part, polygon in self.polygons.items():
            pole = self.point(part.replace("funicular", "pole"))
            corners = polygon.corners(self.yard)
            if pole is not None and corners is not None:
                return pole, corners
        return None

    @property
    def finished(self) -> bool:
        # Where any pole will do, the trial polygon is as final as any.
        polygon = self.polygons.get("funicular") or (None if self.yard.fact else self.polygons.get("trial_funicular"))
        if polygon is None:
            return self.yard.concurrent and self.line.finished and "load_line" in self.parts
        if self.yard.supported:
            return polygon.corners(self.yard) is not None
        return {load + 1 for load in self.line.loads} <= set(polygon.route.stations)


def judge_sheet(ways: Sequence[Yardstick], drawing: HandDrawing, tolerance: float) -> Sheet:
    """The reading of a drawing that asks us to believe the fewest mistakes."""
    parts = _parts(drawing, ways[0])
    scales = stated_scales(drawing, ways[0])
    found: list[Sheet] = []
    refusals: list[ProblemError] = []
    for way in ways:
        try:
            for yard, line in _load_lines(way.on_sheet(*scales), parts, tolerance):
                found.append(_judged(Sheet(yard, parts, line, {}, line.remarks), tolerance))
                if not doubt_of(found[-1].remarks):
                    return found[-1]
        except ProblemError as error:  # too many corners for this way, but perhaps not for another
            refusals.append(error)
    if not found:
        raise refusals[0]
    return min(found, key=lambda sheet: (round(doubt_of(sheet.remarks), 6), doubt_of(sheet.line.remarks)))


def _parts(drawing: HandDrawing, yard: Yardstick) -> dict[str, Array]:
    parts = {part: np.array(getattr(drawing, part), dtype=float) for part in PARTS if getattr(drawing, part)}
    for part, points in parts.items():
        limits.at_most(len(points), 3 * MOST_LOADS, f"drawing.{part}", "points")
    if "load_line" not in parts and (placed := [part for part in POLES if part in parts]):
        raise ProblemError("drawing.load_line", f"is missing; give its points, for {placed[0]} is measured from them")
    if "dividing_point" in parts and not yard.supported:
        raise ProblemError("drawing.dividing_point", "belongs to a structure with two supports; remove it")
    if not parts:
        raise ProblemError("drawing", "has no points; give at least load_line, or remove [drawing]")
    return parts


def _load_lines(yard: Yardstick, parts: dict[str, Array], tolerance: float) -> Iterator[tuple[Yardstick, LoadLine]]:
    every = tuple(range(len(yard.forces)))
    if "load_line" not in parts:
        yield yard, LoadLine(Frame(np.zeros(2), 1), yard.points, every, ())
        return
    for line in load_line.readings(yard, parts["load_line"], len(parts) == 1, tolerance):
        yield yard, line
        # Free forces may be taken in any order, so long as the funicular takes them in the same one.
        if not yard.supported and len(line.loads) == len(every) and line.loads != every:
            shuffled = yard.taking(np.array(line.loads))
            own = next(load_line.readings(shuffled, parts["load_line"], False, tolerance))
            yield shuffled, own._replace(remarks=tuple(each._replace(doubt=each.doubt + 0.25) for each in own.remarks))


def _judged(sheet: Sheet, tolerance: float) -> Sheet:
    sheet = _with_polygon(_with_pole(sheet, "trial_pole", tolerance), "trial_funicular", "trial_pole", tolerance)
    # A beam's reactions are read after its one funicular; a cable's pole is found from its dividing point.
    divided_first = bool(sheet.yard.fact) or "trial_funicular" in sheet.parts
    sheet = _with_pole(_with_division(sheet, tolerance) if divided_first else sheet, "pole", tolerance)
    drawn = _with_polygon(sheet, "funicular", "pole", tolerance)
    if sheet.yard.fact:
        return _looking_again(sheet, _with_ending(sheet, drawn, tolerance), tolerance)
    return drawn if divided_first else _with_division(drawn, tolerance)


def _noting(sheet: Sheet, *remarks: Remark) -> Sheet:
    return sheet._replace(remarks=(*sheet.remarks, *remarks))


def _with_pole(sheet: Sheet, part: str, tolerance: float) -> Sheet:
    pole = sheet.point(part)
    yard = sheet.yard
    item = f"the {part.replace('_', ' ')}"
    if pole is None:
        return sheet
    if yard.upright and abs(pole[0]) <= tolerance < abs(yard.pole[0]):
        message = f"{item} is on the load line, so all its rays are one line. Move it well to one side."
        return _noting(sheet, wrong(item, "pole_side", message, part, sheet.parts[part]))
    if part == "trial_pole" or not yard.fact:
        return _noting(sheet, right(item, f"{item} may be anywhere off the load line, so yours will do."))
    proper, other = ("right", "left")[:: 1 if yard.pole[0] * sheet.line.frame.turn > 0 else -1]
    if pole[0] * yard.pole[0] > 0 or abs(yard.pole[0]) <= tolerance:
        return _noting(sheet, right(item, "the pole is on the proper side of the load line."))
    effect = "makes an arch of the cable" if yard.noun == "cable" else "turns the thrust line upside down"
    order = "left to right" if sheet.line.frame.turn == 1 else "right to left"
    message = (
        f"the pole is {mm(pole[0])} to the {other} of the load line, which {effect}. "
        f"With the loads laid off from {order}, put it on the {proper}."
    )
    return _noting(sheet, wrong(item, "pole_side", message, part, sheet.parts[part]))


def _with_polygon(sheet: Sheet, part: str, pole: str, tolerance: float) -> Sheet:
    if part not in sheet.parts:
        return sheet
    polygon = judge_polygon(
        sheet.yard, sheet.parts[part], sheet.line, sheet.point(pole), part, sheet.remarks, tolerance
    )
    return _noting(sheet._replace(polygons={**sheet.polygons, part: polygon}), *polygon.remarks)


def _with_ending(before: Sheet, sheet: Sheet, tolerance: float) -> Sheet:
    yard = sheet.yard
    line = sheet.line
    pole = sheet.point("pole")
    polygon = sheet.polygons.get("funicular")
    corners = polygon.corners(yard) if polygon else None
    if pole is None and corners is None:
        return sheet
    own_pole = None if pole is None else pole / line.enlarged
    ending = Ending(yard, line.points / line.enlarged, own_pole, corners, tolerance)
    strings = sheet.remarks[len(before.remarks) :]
    if polygon is None or corners is None:  # the pole is judged by where it leads, before the strings begun from it
        return _noting(
            before._replace(polygons=sheet.polygons),
            *ending.remarks(before.remarks, (), "pole", sheet.parts["pole"]),
            *strings,
        )
    ending = ending._replace(backward=polygon.route.stations[0] != 0)
    remarks = ending.remarks(before.remarks, strings, "funicular", polygon.route.points[-1])
    return _noting(
        sheet, *(_at_pole(sheet, each) if each.finding.cause == "misses_given" else each for each in remarks)
    )


def _looking_again(before: Sheet, sheet: Sheet, tolerance: float) -> Sheet:
    """A polygon that misses though its pole is good has a slip in it, however slight: look at its strings closely."""
    first = first_mistake(sheet.remarks)
    if first is None or first.finding.cause != "not_closed" or "pole" not in sheet.parts:
        return sheet
    closer = _with_ending(before, _with_polygon(before, "funicular", "pole", CLOSER_LOOK * tolerance), tolerance)
    causes = [each.finding.cause for each in closer.remarks if each.finding.status == "wrong"]
    return closer if causes == ["not_parallel"] else sheet


def _at_pole(sheet: Sheet, remark: Remark) -> Remark:
    """A funicular that misses its fact is mended at the pole."""
    if "pole" in sheet.parts:
        return remark._replace(part="pole", place=sheet.parts["pole"])
    return remark._replace(place=sheet.parts["funicular"][len(sheet.parts["funicular"]) // 2])


def _with_division(sheet: Sheet, tolerance: float) -> Sheet:
    point = sheet.point("dividing_point")
    if point is None:
        return sheet
    division = Division(sheet.yard, point, sheet.parts["dividing_point"], sheet.line.enlarged, tolerance)
    return _noting(sheet, division.remark(sheet.closed, first_mistake(sheet.remarks, but=SCALES)))
