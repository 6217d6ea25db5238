"""The handles of several spans."""

from funicular.construction.kinds.spans import SpansConstruction
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles


def handles(drawn: DrawnSolution, construction: SpansConstruction) -> Handles:
    yield from ()
