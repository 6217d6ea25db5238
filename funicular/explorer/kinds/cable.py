"""A cable's handles."""

from funicular.construction.kinds.cable import CableConstruction
from funicular.explorer.handles import cables, loads, piers, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles
from funicular.model.kinds.cable import CableSection
from funicular.model.units.dimensions import FORCE


def handles(drawn: DrawnSolution, construction: CableConstruction) -> Handles:
    yield from poles.trial(drawn)
    yield from cables.supports(drawn, construction.first)
    yield from of_span(drawn, construction)
    yield from piers.handles(drawn, construction.setup)


def of_span(drawn: DrawnSolution, construction: CableConstruction) -> Handles:
    """Those that it has among other spans too. One that takes its pull from another has no pole or point to drag."""
    cable = construction.first
    movables = cable.setup.movables
    ends = cable.setup.left.x, cable.setup.right.x
    given = drawn.problem.given
    is_rope = movables is not None and movables.on_a_rope

    def on_cable(x: float) -> complex:
        return cables.point_at(drawn, cable, x)

    if given is not None and not is_rope and (pole := poles.shown(drawn)):
        yield cables.pole(drawn, cable, pole.place)
    yield from loads.on_span(drawn, on_cable, cable.setup.loading)
    yield from spans.sections(drawn, on_cable, ends, _tension)
    if is_rope and cable.setup.condition.is_length:
        yield cables.length(drawn, cable)
    elif given is not None:
        yield cables.given_point(drawn, cable)


def _tension(drawn: DrawnSolution, section: CableSection) -> str:
    return f"T = {drawn.show(section.tension, FORCE)}"
