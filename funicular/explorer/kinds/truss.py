"""A truss's handles."""

from funicular.construction.kinds.truss import TrussConstruction
from funicular.explorer.handles import loads, points, poles
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles


def handles(drawn: DrawnSolution, construction: TrussConstruction) -> Handles:
    yield from poles.trial(drawn)
    yield from points.joints(drawn, drawn.problem.joints)
    yield from loads.at_joints(drawn, drawn.problem.joints)
