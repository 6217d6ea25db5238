"""Masonry's handles."""

from funicular.construction.kinds.masonry import MasonryConstruction
from funicular.explorer.handles import poles
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles


def handles(drawn: DrawnSolution, construction: MasonryConstruction) -> Handles:
    yield from poles.trial(drawn)
