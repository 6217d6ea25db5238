"""The drawings of one rigid body: a funicular from its pin, or the closed polygon of all its forces."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import permutations
from typing import NamedTuple

import numpy as np

from funicular.boards.figure import Figure, Loads
from funicular.checking.drawings.funiculars import FunicularJudge
from funicular.checking.drawings.judgement import Judgement, refuse_keys, stated_force_scale, stated_length_scale
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.remarks import Remark
from funicular.checking.drawings.sheet import PARTS, DrawnSheet, judge_sheet
from funicular.checking.drawings.tracing import force_parts
from funicular.checking.drawings.verdict.progress import judgement_of
from funicular.checking.drawings.verdict.stages import stages_of
from funicular.geometry import Point
from funicular.language.messages import translate
from funicular.model.attempt import HandDrawing
from funicular.model.limits import NEGLIGIBLE
from funicular.model.units import Units
from funicular.numerics import Array

HANDY_FORM = 100  # millimetres across, for a form diagram whose scale is not stated


class HoldingForce(NamedTuple):
    """One of the unknowns, as it was found."""

    name: str
    path: str
    force: Array
    at_a_pin: bool  # and so may be drawn as its two parts


class ForcePolygonJudge:
    """Judges the loads and the forces that hold them, head to tail. How they were found is not measured."""

    def __init__(self, loads: Loads, holding: Sequence[HoldingForce], units: Units, size: float) -> None:
        self.holding = holding
        self.size = size
        self.ways = [_closed(loads, sides, units) for sides in _orders(holding)]
        self.loads = len(loads.names)

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        others = (*PARTS[1:], "strips", "cuts", "spans", "cremona", "senses")
        refuse_keys(drawing, others, "cannot be checked for this body; give only its closed force polygon, load_line")
        units = self.ways[0].units
        length = self.size / HANDY_FORM if drawing.scale is None else stated_length_scale(drawing, units)
        force = stated_force_scale(drawing, units)
        # A polygon that closes has all its sides, though a wrong one may fit a way with more of them better.
        points = np.array(drawing.load_line or [(0.0, 0.0)], float)
        closes = np.hypot(*(points[-1] - points[0])) <= tolerance
        ways = [way for way in self.ways if closes and len(way.points) == len(points)]
        ways = sorted(ways, key=lambda way: np.abs(way.points / force - (points - points[0])).sum()) or self.ways
        sheet = judge_sheet([way.on_sheet(length, force) for way in ways], drawing, tolerance)
        remarks = tuple(self._remarks(sheet))
        laid_off = len(sheet.line.loads) if not sheet.finished else len(sheet.reference.forces)
        drawn = {"load_line": min(laid_off / self.loads, 1.0), "reactions": float(sheet.finished)}
        stages = stages_of(drawn, remarks, 0)
        return judgement_of(sheet)._replace(remarks=remarks, read_off=self._read_off(sheet), stages=stages)

    def _remarks(self, sheet: DrawnSheet) -> Iterator[Remark]:
        """An unknown of the wrong size was found wrongly, and not copied wrongly."""
        unknown = {translate(symbol) for symbol in sheet.reference.symbols if symbol[0] != "F"}
        cause = None
        for remark in sheet.remarks:
            finding = remark.finding
            if finding.status == "wrong":
                cause = "wrong_reaction" if finding.cause == "load_size" and finding.item in unknown else finding.cause
            yield remark._replace(finding=replace(finding, cause=cause)) if finding.cause else remark

    def _read_off(self, sheet: DrawnSheet) -> dict[str, float]:
        sides = np.diff(sheet.line.points, axis=0) * sheet.reference.force_per_mm
        found: dict[str, float] = {}
        for each in self.holding:
            own = [name[0] != "F" and name[1:] == each.name for name in sheet.reference.names]
            found |= force_parts(each.path, sides[own].sum(axis=0))
        return found


def _orders(holding: Sequence[HoldingForce]) -> Iterator[tuple[tuple[str, Array], ...]]:
    """The unknowns in every order: each whole, and then with a pin's force as its level and upright parts."""
    whole = [(f"R_{each.name}", each.force) for each in holding]
    parts = [side for side, each in zip(whole, holding, strict=True) if not each.at_a_pin]
    for each in (each for each in holding if each.at_a_pin):
        parts += [(f"H_{each.name}", each.force * [1, 0]), (f"V_{each.name}", each.force * [0, 1])]
    least = NEGLIGIBLE * max(np.abs(each.force).max() for each in holding)
    for sides in (whole, parts) if len(parts) > len(whole) else (whole,):
        yield from permutations(side for side in sides if np.abs(side[1]).max() > least)


def _closed(loads: Loads, sides: Sequence[tuple[str, Array]], units: Units) -> ReferenceConstruction:
    forces = np.vstack((loads.forces, *(force for _, force in sides)))
    every = Loads.of_points(np.zeros_like(forces), forces, (*loads.names, *(name for name, _ in sides)))
    nowhere = np.zeros((len(forces) + 2, 2))
    return replace(
        ReferenceConstruction.of(Figure(every, Point(0, 0), None), nowhere, units), lines=nowhere, concurrent=True
    )


class BodyJudge(FunicularJudge):
    """The judge of a drawing of one held body.

    For a body whose unknowns a funicular finds. A force polygon that stands alone may go on to close.
    """

    def __init__(self, ways: tuple[ReferenceConstruction, ...], closed: ForcePolygonJudge) -> None:
        super().__init__(ways)
        self.closed = closed

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        alone = drawing.replace(scale=None, force_per_cm=None, load_line=None) == HandDrawing()
        if alone and len(drawing.load_line or ()) > self.closed.loads + 1:
            return self.closed(drawing, tolerance)
        return super().__call__(drawing, tolerance)
