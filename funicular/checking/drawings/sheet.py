"""Judging a whole sheet in the order in which it was drawn."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.checking.drawings.moves import load_line
from funicular.checking.drawings.moves.conditions import Ending
from funicular.checking.drawings.moves.division import DividingPoint
from funicular.checking.drawings.moves.load_line import DrawnLoadLine, Orientation
from funicular.checking.drawings.moves.polygon import DrawnPolygon, judge_polygon
from funicular.checking.drawings.reference import MOST_LOADS, ReferenceConstruction
from funicular.checking.drawings.remarks import SCALES, UNUSUAL, Remark, first_mistake, mm, penalty_of, right, wrong
from funicular.language.messages import Wording, message, sentences
from funicular.model import limits
from funicular.model.attempt import HandDrawing
from funicular.model.errors import ProblemError
from funicular.numerics import Array

CLOSER_LOOK = 0.7  # of the tolerance
PENALTY_DIGITS = 6
POLES = ("trial_pole", "dividing_point", "pole")
TRIAL = ("trial_funicular", "dividing_point")
PARTS = ("load_line", *POLES, "trial_funicular", "funicular")


class DrawnSheet(NamedTuple):
    """One reading of a drawing. `parts` holds the points as they were measured, under the attempt's keys."""

    reference: ReferenceConstruction
    parts: dict[str, Array]
    line: DrawnLoadLine
    polygons: dict[str, DrawnPolygon]
    remarks: tuple[Remark, ...]

    @property
    def penalty(self) -> float:
        return round(self.reference.penalty + penalty_of(self.remarks), PENALTY_DIGITS)

    def point(self, part: str) -> Array | None:
        return self.line.frame.read(self.parts[part]) if part in self.parts else None

    @property
    def closed(self) -> tuple[Array, Array] | None:
        """The first pole with a polygon that runs from end to end, and that polygon's corners."""
        for part, polygon in self.polygons.items():
            pole = self.point(part.replace("funicular", "pole"))
            corners = polygon.corners(self.reference)
            if pole is not None and corners is not None:
                return pole, corners
        return None

    @property
    def final_polygon(self) -> DrawnPolygon | None:
        """Where any pole will do, the trial polygon is as final as any."""
        return self.polygons.get("funicular") or (None if self.reference.fact else self.polygons.get("trial_funicular"))

    @property
    def finished(self) -> bool:
        polygon = self.final_polygon
        if polygon is None:
            return self.reference.concurrent and self.line.finished and "load_line" in self.parts
        if self.reference.supported:
            return polygon.corners(self.reference) is not None
        return {load + 1 for load in self.line.loads} <= set(polygon.route.stations)


def judge_sheet(ways: Sequence[ReferenceConstruction], drawing: HandDrawing, tolerance: float) -> DrawnSheet:
    """The reading of a drawing that asks us to believe the fewest mistakes."""
    parts = _parts(drawing, ways[0])
    found: list[DrawnSheet] = []
    refusals: list[ProblemError] = []
    for begun in _likeliest_first(ways, parts, tolerance):
        # The rest of a drawing can only add to the penalty of its load line.
        if found and min(sheet.penalty for sheet in found) <= begun.penalty:
            break
        try:
            found.append(_judged(begun, tolerance))
        except ProblemError as error:  # too many corners for this way, but perhaps not for another
            refusals.append(error)
        if found and not found[-1].penalty:
            break
    if not found:
        raise refusals[0]
    return min(found, key=lambda sheet: (sheet.penalty, penalty_of(sheet.line.remarks)))


def _likeliest_first(
    ways: Sequence[ReferenceConstruction], parts: dict[str, Array], tolerance: float
) -> Iterator[DrawnSheet]:
    """Every reading of the load line. A sound one comes as soon as it is found, for it is usually the only one."""
    faulty = []
    for way in ways:
        for reference, line in _load_lines(way, parts, tolerance):
            sheet = DrawnSheet(reference, parts, line, {}, line.remarks)
            if sheet.penalty:
                faulty.append(sheet)
            else:
                yield sheet
    yield from sorted(faulty, key=lambda sheet: sheet.penalty)


def _parts(drawing: HandDrawing, reference: ReferenceConstruction) -> dict[str, Array]:
    given = structs.asdict(drawing)
    parts = {part: np.array(given[part], dtype=float) for part in PARTS if given[part]}
    for part, points in parts.items():
        limits.at_most(len(points), 3 * MOST_LOADS, f"drawing.{part}", "points")
    if "load_line" not in parts and (placed := [part for part in POLES if part in parts]):
        raise ProblemError("drawing.load_line", f"is missing; give its points, for {placed[0]} is measured from them")
    if "dividing_point" in parts and not reference.supported:
        raise ProblemError("drawing.dividing_point", "belongs to a structure with two supports; remove it")
    if "dividing_point" in parts and reference.open_trial:
        cause = "cannot be checked among inclined lines of action, where each pair of points has its own; remove it"
        raise ProblemError("drawing.dividing_point", cause)
    if (reference.tied or reference.rolling) and (trial := [part for part in TRIAL if part in parts]):
        cause = "cannot be checked where loads find their own place; give the final pole and funicular alone"
        raise ProblemError(f"drawing.{trial[0]}", cause)
    if not parts:
        raise ProblemError("drawing", "has no points; give at least load_line, or remove [drawing]")
    return parts


def _load_lines(
    reference: ReferenceConstruction, parts: dict[str, Array], tolerance: float
) -> Iterator[tuple[ReferenceConstruction, DrawnLoadLine]]:
    every = tuple(range(len(reference.forces)))
    if "load_line" not in parts:
        yield reference, DrawnLoadLine(Orientation(np.zeros(2), 1), reference.points, every, ())
        return
    for line in load_line.readings(reference, parts["load_line"], len(parts) == 1, tolerance):
        yield reference, line
        # Free forces may be taken in any order, so long as the funicular takes them in the same one.
        if (reference.any_order or not reference.supported) and len(line.loads) == len(every) and line.loads != every:
            shuffled = reference.taking(np.array(line.loads))
            own = next(load_line.readings(shuffled, parts["load_line"], False, tolerance))
            remarks = tuple(each._replace(penalty=each.penalty + UNUSUAL) for each in own.remarks)
            yield shuffled, own._replace(remarks=remarks)


def _judged(sheet: DrawnSheet, tolerance: float) -> DrawnSheet:
    sheet = _with_polygon(_with_pole(sheet, "trial_pole", tolerance), "trial_funicular", "trial_pole", tolerance)
    # A beam's reactions are read after its one funicular; a cable's pole is found from its dividing point.
    divided_first = bool(sheet.reference.fact) or "trial_funicular" in sheet.parts
    sheet = _with_pole(_with_division(sheet, tolerance) if divided_first else sheet, "pole", tolerance)
    drawn = _with_polygon(sheet, "funicular", "pole", tolerance)
    if sheet.reference.fact:
        return _looking_again(sheet, _with_ending(sheet, drawn, tolerance), tolerance)
    return drawn if divided_first else _with_division(drawn, tolerance)


def _noting(sheet: DrawnSheet, *remarks: Remark) -> DrawnSheet:
    return sheet._replace(remarks=(*sheet.remarks, *remarks))


def _with_pole(sheet: DrawnSheet, part: str, tolerance: float) -> DrawnSheet:
    pole = sheet.point(part)
    reference = sheet.reference
    item = message("the trial pole") if part == "trial_pole" else message("the pole")
    if pole is None:
        return sheet
    if reference.upright and abs(pole[0]) <= tolerance < abs(reference.pole[0]):
        text = message("{pole} is on the load line, so all its rays are one line. Move it well to one side.", pole=item)
        return _noting(sheet, wrong(item, "pole_side", text, part, sheet.parts[part]))
    if part == "trial_pole" or not reference.fact:
        text = message("{pole} may be anywhere off the load line, so yours will do.", pole=item)
        return _noting(sheet, right(item, text))
    if pole[0] * reference.pole[0] > 0 or abs(reference.pole[0]) <= tolerance:
        return _noting(sheet, right(item, message("The pole is on the proper side of the load line.")))
    return _noting(sheet, wrong(item, "pole_side", _wrong_side(sheet, pole), part, sheet.parts[part]))


def _wrong_side(sheet: DrawnSheet, pole: Array) -> Wording:
    gap = mm(pole[0])
    from_left = sheet.line.frame.turn == 1
    if pole[0] * sheet.line.frame.turn < 0:
        fault = message("The pole is {gap} to the left of the load line.", gap=gap)
        left_to_right = message("With the loads laid off from left to right, put it on the right.")
        right_to_left = message("With the loads laid off from right to left, put it on the right.")
    else:
        fault = message("The pole is {gap} to the right of the load line.", gap=gap)
        left_to_right = message("With the loads laid off from left to right, put it on the left.")
        right_to_left = message("With the loads laid off from right to left, put it on the left.")
    if sheet.reference.hangs:
        effect = message("That makes an arch of the cable.")
    else:
        effect = message("That turns the thrust line upside down.")
    return sentences(fault, effect, left_to_right if from_left else right_to_left)


def _with_polygon(sheet: DrawnSheet, part: str, pole: str, tolerance: float) -> DrawnSheet:
    if part not in sheet.parts:
        return sheet
    polygon = judge_polygon(
        sheet.reference, sheet.parts[part], sheet.line, sheet.point(pole), part, sheet.remarks, tolerance
    )
    return _noting(sheet._replace(polygons={**sheet.polygons, part: polygon}), *polygon.remarks)


def _with_ending(before: DrawnSheet, sheet: DrawnSheet, tolerance: float) -> DrawnSheet:
    reference = sheet.reference
    line = sheet.line
    pole = sheet.point("pole")
    polygon = sheet.polygons.get("funicular")
    corners = polygon.corners(reference) if polygon else None
    if pole is None and corners is None:
        return sheet
    own_pole = None if pole is None else pole / line.enlarged
    ending = Ending(reference, line.points / line.enlarged, own_pole, corners, tolerance)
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


def _looking_again(before: DrawnSheet, sheet: DrawnSheet, tolerance: float) -> DrawnSheet:
    """A polygon that misses though its pole is good has a slip in it, however slight: look at its strings closely."""
    first = first_mistake(sheet.remarks)
    if first is None or first.finding.cause != "not_closed" or "pole" not in sheet.parts:
        return sheet
    closer = _with_ending(before, _with_polygon(before, "funicular", "pole", CLOSER_LOOK * tolerance), tolerance)
    causes = [each.finding.cause for each in closer.remarks if each.finding.status == "wrong"]
    return closer if causes == ["not_parallel"] else sheet


def _at_pole(sheet: DrawnSheet, remark: Remark) -> Remark:
    """A funicular that misses its fact is mended at the pole."""
    if "pole" in sheet.parts:
        return remark._replace(part="pole", place=sheet.parts["pole"])
    return remark._replace(place=sheet.parts["funicular"][len(sheet.parts["funicular"]) // 2])


def _with_division(sheet: DrawnSheet, tolerance: float) -> DrawnSheet:
    point = sheet.point("dividing_point")
    if point is None:
        return sheet
    on_sheet = sheet.parts["dividing_point"]
    division = DividingPoint(sheet.reference, point, on_sheet, sheet.line.points[-1], sheet.line.enlarged, tolerance)
    return _noting(sheet, division.remark(sheet.closed, first_mistake(sheet.remarks, but=SCALES)))
