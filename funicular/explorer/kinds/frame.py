"""A frame's handles."""

from funicular.construction.kinds.frame import FrameConstruction
from funicular.explorer.handles import points
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles


def handles(drawn: DrawnSolution, construction: FrameConstruction) -> Handles:
    yield from points.joints(drawn, drawn.problem.joints)
