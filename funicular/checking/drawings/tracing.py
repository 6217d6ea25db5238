"""A judged sheet in the problem's own units: as a tracing to be drawn, and as the answers that it would give."""

import numpy as np

from funicular.checking.drawings.pencil import meet, size
from funicular.checking.drawings.reference import UP
from funicular.checking.drawings.remarks import first_mistake
from funicular.checking.drawings.sheet import DrawnSheet
from funicular.model.tracing import Diagram, Place, Tracing
from funicular.numerics import Array

SAME_ORIGIN = 3.0  # millimetres


def tracing_of(sheet: DrawnSheet) -> Tracing:
    """What was drawn, ready to be laid over the true construction."""

    def whole(part: str) -> Array | None:
        return _traced(sheet, part, sheet.parts[part]) if part in sheet.parts else None

    def pair(part: str) -> Place | None:
        return None if (point := whole(part)) is None else (point.item(0), point.item(1))

    first = first_mistake(sheet.remarks)
    mistake: tuple[Diagram, Place] | None = None
    if first is not None and first.place is not None:
        place = _traced(sheet, first.part, first.place)
        mistake = "form" if first.part in sheet.polygons else "force", (place.item(0), place.item(1))
    line = whole("load_line")
    return Tracing(
        length_per_mm=sheet.reference.length_per_mm,
        force_per_mm=sheet.reference.force_per_mm,
        funicular=whole("funicular"),
        trial_funicular=whole("trial_funicular"),
        load_line=None if line is None else line[:: sheet.line.frame.turn],
        pole=pair("pole"),
        trial_pole=pair("trial_pole"),
        dividing_point=pair("dividing_point"),
        mistake=mistake,
        message=first.finding.message if first else "",
        finished=sheet.finished,
    )


def _traced(sheet: DrawnSheet, part: str, on_sheet: Array) -> Array:
    """At the stated scale, so that a mistake of scale shows."""
    if part in sheet.polygons:
        traced = (on_sheet - _origin(sheet, part)) * sheet.reference.length_per_mm
    else:
        traced = sheet.line.frame.read(on_sheet) * sheet.reference.force_per_mm
    traced.flags.writeable = False
    return traced


def _origin(sheet: DrawnSheet, part: str) -> Array:
    polygon = sheet.polygons[part]
    own = polygon.route.points[0] - polygon.traced[0]
    if part == "funicular" or "funicular" not in sheet.polygons:
        return np.asarray(own)
    # A trial polygon measured from the same origin as the true one keeps its place beside it.
    shared = _origin(sheet, "funicular")
    return shared if abs(shared[0] - own[0]) < SAME_ORIGIN and sheet.reference.upright else np.asarray(own)


def read_off(sheet: DrawnSheet) -> dict[str, float]:
    """What the student would measure on their own sheet, under the results' paths."""
    reference = sheet.reference
    points = sheet.line.points
    pole = sheet.point("pole")
    forces = dict(zip(reference.names, map(size, np.diff(points, axis=0)), strict=True))
    forces |= force_parts("resultant", points[-1])
    start = -reference.on_supports[0]
    end = points[-1] + reference.on_supports[1]
    if reference.fact and pole is not None:
        rays = np.hypot(*(pole - points).T).tolist()
        for index, ray in enumerate(rays):
            forces |= {f"segments.{index}.tension": ray, f"T{index + 1}": ray}
        forces |= {"horizontal": abs(pole.item(0)), "max_tension": max(rays), "min_tension": min(rays)}
        forces |= {"TA": rays[0], "TB": rays[-1]}
        forces["HB"] = abs((pole - points[-1]).item(0))
        forces |= force_parts("reactions.left", start - pole) | force_parts("reactions.right", pole - end)
    elif (mark := _dividing_point(sheet)) is not None:
        first, second = reference.ends
        forces |= force_parts(first.path, start - mark) | force_parts(second.path, mark - end)
    return {path: value * reference.force_per_mm for path, value in forces.items()} | _shape(sheet)


def force_parts(path: str, vector: Array) -> dict[str, float]:
    """The numbers that a result gives of one force."""
    return {f"{path}.fx": vector.item(0), f"{path}.fy": vector.item(1), f"{path}.magnitude": size(vector)}


def _dividing_point(sheet: DrawnSheet) -> Array | None:
    if "dividing_point" in sheet.parts or sheet.closed is None:
        return sheet.point("dividing_point")
    pole, corners = sheet.closed
    return meet(
        pole,
        corners[-1] - corners[0],
        sheet.line.points[-1],
        sheet.reference.lines[-1] if sheet.reference.supported else UP,
    )


def _shape(sheet: DrawnSheet) -> dict[str, float]:
    polygon = sheet.polygons.get("funicular")
    reference = sheet.reference
    pole = sheet.point("pole")
    corners = polygon.corners(reference) if polygon else None
    if polygon is None or corners is None:
        return {}
    if reference.fact and reference.is_strip.any():  # the shape is the curve, which is not measured
        return {}
    corners = (corners[0] + (corners - corners[0]) * polygon.placing.enlarged) * reference.length_per_mm
    x, y = corners.T
    strings = np.diff(corners, axis=0)
    depths = np.interp(x, x[[0, -1]], y[[0, -1]]) - y
    if reference.from_pin:  # the intercept is no measure of the moment where the rays differ in their level parts
        return {}
    if not reference.fact:  # a beam's moment is the pole distance times the intercept
        pull = 0.0 if pole is None else pole.item(0) * reference.force_per_mm
        return {"max_moment.value": float((pull * depths).max())}
    found = {f"nodes.{i}.y": height for i, height in enumerate(y.tolist())}
    found |= {f"nodes.{i}.x": across for i, across in enumerate(x.tolist())}
    found |= {f"segments.{i}.length": size(string) for i, string in enumerate(strings)}
    angles = np.degrees(np.arctan2(strings[:, 1], strings[:, 0])).tolist()
    found |= {f"segments.{i}.angle": angle for i, angle in enumerate(angles)} | {"max_slope": max(map(abs, angles))}
    sag = float(np.interp((x[0] + x[-1]) / 2, x, depths))
    return found | {"length": float(np.hypot(*strings.T).sum()), "sag": sag, "lowest.y": float(y.min())}
