"""A beam's handles."""

from funicular.construction.kinds.beam import BeamConstruction
from funicular.explorer.handles import loads, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles
from funicular.geometry import Point


def handles(drawn: DrawnSolution, construction: BeamConstruction) -> Handles:
    setup = construction.setup
    level = setup.left.y
    ends = setup.loading.x.item(0), setup.loading.x.item(-1)

    def on_beam(x: float) -> complex:
        return drawn.at(x, level)

    yield from poles.free(drawn)
    yield from spans.supports(drawn, setup.left, Point(setup.right.x, level), level=True)
    yield from loads.on_span(drawn, on_beam, ends)
    yield from spans.sections(drawn, on_beam, ends, spans.section_forces)
