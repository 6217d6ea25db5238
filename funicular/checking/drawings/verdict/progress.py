"""How far a load line, a pole and a funicular polygon have got, and how exactly each move of them was made."""

import math
from collections.abc import Iterator

import numpy as np

from funicular.checking.drawings.judgement import Judgement
from funicular.checking.drawings.pencil import BETWEEN_TWO, cross, size
from funicular.checking.drawings.sheet import DrawnSheet
from funicular.checking.drawings.tracing import read_off, tracing_of
from funicular.checking.drawings.verdict.stages import stages_of
from funicular.checking.scoring import Stage
from funicular.language.messages import Symbol, Wording, all_of, message, plural

TRIAL_SHARE = 0.5  # of the pole's marks, for a whole trial construction


def judgement_of(sheet: DrawnSheet) -> Judgement:
    """All that the checker says of one reading of a sheet."""
    stages = _stages(sheet)
    missing = () if sheet.finished else tuple(_missing(sheet))
    return Judgement(sheet.remarks, tracing_of(sheet), read_off(sheet), stages, missing, tuple(_errors(sheet)))


def _has_load_line(sheet: DrawnSheet) -> bool:
    return "load_line" in sheet.parts and sheet.line.finished


def _has_pole(sheet: DrawnSheet) -> bool:
    return "pole" in sheet.parts or ("trial_pole" in sheet.parts and not sheet.reference.fact)


def _undrawn_strings(sheet: DrawnSheet) -> list[int]:
    """By their numbers, from 1."""
    drawn = () if sheet.final_polygon is None else sheet.final_polygon.route.rays
    return [ray + 1 for ray in range(len(sheet.reference.points)) if ray not in drawn]


def _stages(sheet: DrawnSheet) -> tuple[Stage, ...]:
    reference = sheet.reference
    loads = len(reference.forces)
    if reference.concurrent and not sheet.polygons:  # the force polygon is the whole construction
        mistakes = [each.finding for each in sheet.remarks if each.finding.status == "wrong"]
        return (Stage("load_line", max(len(sheet.line.loads) - len(mistakes), 0) / loads),)
    drawn = dict.fromkeys(("load_line", "pole", "strings", *["closing"] * reference.supported), float(sheet.finished))
    if not sheet.finished:
        drawn["load_line"] = 1.0 if _has_load_line(sheet) else len(sheet.line.loads) / loads * (not sheet.line.finished)
        drawn["pole"] = 1.0 if _has_pole(sheet) else TRIAL_SHARE * (sheet.closed is not None)
        drawn["strings"] = 1 - len(_undrawn_strings(sheet)) / (loads + 1)
    return stages_of(drawn, sheet.remarks, loads + 1)


def _missing(sheet: DrawnSheet) -> Iterator[Wording]:
    if "load_line" not in sheet.parts:
        yield message("the load line")
    elif not sheet.line.finished:
        yield from (name for load, name in enumerate(sheet.reference.symbols) if load not in sheet.line.loads)
    if sheet.reference.concurrent and not sheet.polygons:
        return
    if not _has_pole(sheet):
        yield message("the pole")
    if sheet.final_polygon is None:
        yield sheet.reference.noun
    elif strings := _undrawn_strings(sheet):
        names = all_of([Symbol(str(number)) for number in strings], len(strings))
        yield plural("string {names}", "strings {names}", len(strings), names=names)


def _errors(sheet: DrawnSheet) -> Iterator[float]:
    """Each load's length, and each string's direction. A corner's error is hidden where its line is printed."""
    line = sheet.line
    if "load_line" in sheet.parts and line.loads == tuple(range(len(sheet.reference.forces))):
        for drawn, true in zip(np.diff(line.points, axis=0), sheet.reference.forces, strict=True):
            yield abs(size(drawn) - line.enlarged * size(true)) / BETWEEN_TWO
    for part, polygon in sheet.polygons.items():
        if (pole := sheet.point(part.replace("funicular", "pole"))) is not None:
            rays = (pole - line.points)[list(polygon.route.rays)]
            for string, ray in zip(np.diff(polygon.route.points, axis=0), rays, strict=True):
                yield abs(cross(string, ray)) / (BETWEEN_TWO * math.hypot(size(string), size(ray)) or 1.0)
