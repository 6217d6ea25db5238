"""A cable's handles."""

from funicular.construction.kinds.cable import CableConstruction
from funicular.explorer.handles import cables, loads, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles
from funicular.model.kinds.cable import CableSection
from funicular.model.units.dimensions import FORCE


def handles(drawn: DrawnSolution, construction: CableConstruction) -> Handles:
    cable = construction.first
    ends = cable.setup.left.x, cable.setup.right.x

    def on_cable(x: float) -> complex:
        return cables.point_at(drawn, cable, x)

    if pole := poles.shown(drawn):
        yield cables.pole(drawn, cable, pole.place)
    yield from poles.trial(drawn)
    yield from cables.supports(drawn, cable)
    yield from loads.on_span(drawn, on_cable, ends)
    yield from spans.sections(drawn, on_cable, ends, _tension)
    yield cables.given_point(drawn, cable)


def _tension(drawn: DrawnSolution, section: CableSection) -> str:
    return f"T = {drawn.show(section.tension, FORCE)}"
