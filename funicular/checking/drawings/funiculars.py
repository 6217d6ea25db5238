"""The judge of a load line, a pole and a funicular polygon."""

import numpy as np

from funicular.checking.drawings.judgement import Judgement, refuse_keys, stated_force_scale, stated_length_scale
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.sheet import judge_sheet
from funicular.checking.drawings.strips import ways_of_cutting
from funicular.checking.drawings.verdict.progress import judgement_of
from funicular.language.renaming import in_force, renaming
from funicular.model.attempt import HandDrawing

# A diagram that is not yet begun is given a scale that makes it so many millimetres across.
HANDY_FORM = 150
HANDY_FORCE = 80


class FunicularJudge:
    """The judge of a drawn load line, pole and funicular polygon.

    `ways` are the sound ways to draw one problem, the usual one first.
    """

    def __init__(self, ways: tuple[ReferenceConstruction, ...]) -> None:
        self.ways = ways

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        refuse_keys(drawing, ("cremona", "senses"), "belongs to a truss; give load_line, pole and funicular")
        refuse_keys(drawing, ("spans",), "belongs to several spans; give load_line, pole and funicular")
        length_per_mm, force_per_mm = self._scales(drawing)
        ways = self.ways
        names = in_force()
        if ways[0].is_strip.any():
            names = names._replace(symbols={})  # the spaces on our sheet are those between our own strips
            ways = ways_of_cutting(ways, drawing, force_per_mm, tolerance)
        else:
            refuse_keys(drawing, ("strips", "cuts"), "belongs to a distributed load, and there is none; remove it")
        with renaming(names):
            sheet = judge_sheet([way.on_sheet(length_per_mm, force_per_mm) for way in ways], drawing, tolerance)
        return judgement_of(sheet)

    def _scales(self, drawing: HandDrawing) -> tuple[float, float]:
        usual = self.ways[0]
        length = (float(np.ptp(usual.corners, axis=0).max()) or 1.0) / HANDY_FORM
        force = float(np.ptp(usual.points, axis=0).max()) / HANDY_FORCE
        if drawing.scale is not None or drawing.funicular or drawing.trial_funicular:
            length = stated_length_scale(drawing, usual.units)
        if drawing.force_per_cm is not None or drawing.load_line:
            force = stated_force_scale(drawing, usual.units)
        return length, force


class PolygonAloneJudge:
    """The judge of a funicular polygon that has no closing line.

    Where no one closing line reads the results off the polygon, as on a Gerber beam or a cantilever.
    """

    def __init__(self, ways: tuple[ReferenceConstruction, ...]) -> None:
        self.judge = FunicularJudge(ways)

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        refuse_keys(drawing, ("dividing_point",), "cannot be checked on this beam; remove it, and give the reactions")
        return self.judge(drawing, tolerance)._replace(read_off={})
