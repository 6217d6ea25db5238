"""An arch's handles."""

import numpy as np

from funicular.construction.kinds.arch import ArchConstruction
from funicular.explorer.editing import Change
from funicular.explorer.handles import loads, points, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles, Moved
from funicular.explorer.handles.ruler import shortened
from funicular.model.axis import height
from funicular.model.kinds.arch import ArchSetup
from funicular.model.units.dimensions import FORCE


def handles(drawn: DrawnSolution, construction: ArchConstruction) -> Handles:
    setup = construction.setup
    axis = drawn.problem.axis
    ends = setup.left.x, setup.right.x

    def on_axis(x: float) -> complex:
        return drawn.at(x, height(construction.thrust.strips.axis, np.array([x])).item())

    follows_pole = axis.shape == "funicular" and not setup.weight and not setup.loading.inclined
    if follows_pole and (pole := poles.shown(drawn)):
        yield _pole(drawn, setup, pole.place)
    yield from poles.trial(drawn)
    yield from spans.supports(drawn, setup.left, setup.right)
    if setup.hinge is not None:
        yield points.slider(drawn, "hinge", "Hinge", ("hinge",), setup.hinge, on_axis(setup.hinge), ends)
    yield from loads.on_span(drawn, on_axis, ends)
    yield from spans.sections(drawn, on_axis, ends, spans.section_forces)
    if axis.through is not None:
        yield points.free_point(drawn, "given", "Given point of the axis", ("axis", "through"), axis.through)
    else:
        yield from points.corners(drawn, ("axis", "points"), axis.points)


def _pole(drawn: DrawnSolution, setup: ArchSetup, place: complex) -> Handle:
    """Only a funicular arch can follow its pole. Under fixed upright loads, H × rise stays the same."""
    thrust = drawn.solution.horizontal
    ruler = drawn.forces
    crown = setup.crown
    rise = setup.rise_at(crown)
    chord = drawn.at(*setup.right) - drawn.at(*setup.left)
    way = chord / abs(chord)

    def move(offset: complex) -> Moved:
        wanted = ruler.moved(thrust, -offset.real) or -ruler.step
        return Moved([Change(("axis", "through", 1), crown.y - rise + shortened(rise * thrust / wanted))])

    return Handle("pole", "pole", "Pole", f"H = {drawn.show(thrust, FORCE)}", place, ruler.stride / way.real, move, way)
