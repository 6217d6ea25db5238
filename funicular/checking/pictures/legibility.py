"""Whether a drawing of a problem can be marked from a picture at all. A sheet asks for a photo only if it can."""

import numpy as np

from funicular.checking.checker import Checker
from funicular.checking.drawings.bodies import ForcePolygonJudge
from funicular.checking.drawings.funiculars import FunicularJudge, PolygonAloneJudge
from funicular.checking.drawings.thrust_lines import ThrustLineJudge

MOST_LOADS = 20  # whose rays can be told apart
MOST_BLOCKS = 10
SHORTEST_STEP = 2.5  # millimetres, for the usual load on the load line


def is_markable(checker: Checker, force_per_mm: float) -> bool:
    """Whether a picture of a sheet with that force scale can be marked."""
    return checker.judges_drawings and not is_crowded(checker, force_per_mm)


def is_crowded(checker: Checker, force_per_mm: float) -> bool:
    """Whether the loads are too close together on the load line. A student may cut fewer strips than the sheet does."""
    judge = checker.judge
    most = MOST_BLOCKS if isinstance(judge, ThrustLineJudge) else MOST_LOADS
    if isinstance(judge, ThrustLineJudge):
        judge = next(iter(judge.judges.values()))
    if isinstance(judge, PolygonAloneJudge):
        judge = judge.judge
    if not isinstance(judge, (FunicularJudge, ForcePolygonJudge)):
        return False
    way = judge.ways[0]
    steps = np.hypot(*way.forces.T) / force_per_mm
    is_cut = way.loading is not None and bool(way.is_strip.any())
    return not is_cut and bool(len(steps) > most or np.median(steps) < SHORTEST_STEP)
