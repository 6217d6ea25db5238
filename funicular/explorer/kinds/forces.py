"""The handles of forces in a plane."""

from funicular.construction.kinds.forces import ForcesConstruction
from funicular.explorer.handles import loads, poles
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles


def handles(drawn: DrawnSolution, construction: ForcesConstruction) -> Handles:
    yield from poles.free(drawn)
    yield from loads.in_plane(drawn)
