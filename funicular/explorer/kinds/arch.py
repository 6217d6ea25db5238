"""An arch's handles."""

import numpy as np

from funicular.construction.kinds.arch import ArchConstruction
from funicular.explorer.editing import Change
from funicular.explorer.handles import cables, loads, points, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles, Moved
from funicular.explorer.handles.ruler import shortened
from funicular.model.axis import height
from funicular.model.kinds.arch import ArchSetup
from funicular.model.units.dimensions import FORCE


def handles(drawn: DrawnSolution, construction: ArchConstruction) -> Handles:
    setup = construction.setup
    given = drawn.problem.given
    # Among lines of action the trial pole starts on the right, where the solver takes none that is chosen.
    if (trial := poles.shown(drawn, "trial-pole")) and trial.point[0] < 0:
        yield from poles.trial(drawn)
    if given is None or given.end_slopes is None:
        yield from spans.supports(drawn, setup.left, setup.right)
    else:
        yield spans.support(drawn, setup.left, setup.right, side=1, level=True)
    yield from of_span(drawn, construction)


def of_span(drawn: DrawnSolution, construction: ArchConstruction) -> Handles:
    """Those that it has among other spans too."""
    setup = construction.setup
    axis = drawn.problem.axis
    given = drawn.problem.given
    ends = setup.left.x, setup.right.x

    def level(x: float) -> float:
        return height(construction.thrust.strips.axis, np.array([x])).item()

    def on_axis(x: float) -> complex:
        return drawn.at(x, level(x))

    upright = not setup.weight and not setup.loading.inclined
    follows_pole = given is not None or (axis.shape == "funicular" and axis.through is not None and upright)
    if follows_pole and (pole := poles.shown(drawn)):
        yield _pole(drawn, setup, pole.place)
    # The hinge of an arch whose shape is still to be found bears no moment wherever it is.
    if setup.hinge is not None and (axis.shape != "funicular" or axis.through is not None or setup.hinge_stated):
        yield points.slider(drawn, "hinge", "Hinge", ("hinge",), setup.hinge, on_axis(setup.hinge), ends)
    yield from loads.on_span(drawn, on_axis, setup.loading)
    yield from spans.sections(drawn, on_axis, ends, spans.section_forces)
    yield from points.of_axis(drawn)
    if given is not None and given.through is not None:
        yield points.free_point(drawn, "given", "Given point", ("given", "through"), given.through)
    elif given is not None:
        yield cables.off_chord(drawn, "rise", (setup.left, setup.right), level)


def _pole(drawn: DrawnSolution, setup: ArchSetup, place: complex) -> Handle:
    """Only a funicular arch can follow its pole. Under fixed upright loads, H × rise stays the same."""
    thrust = drawn.result.horizontal
    ruler = drawn.forces
    crown = setup.crown
    rise = setup.rise_at(crown)
    chord = drawn.at(*setup.right) - drawn.at(*setup.left)
    way = chord / abs(chord)

    def move(offset: complex) -> Moved:
        wanted = ruler.moved(thrust, -offset.real) or -ruler.step
        if drawn.problem.given is not None:
            return cables.given_instead(drawn, setup.right, horizontal=wanted)
        return Moved([Change(("axis", "through", 1), crown.y - rise + shortened(rise * thrust / wanted))])

    return Handle("pole", "pole", "Pole", f"H = {drawn.show(thrust, FORCE)}", place, ruler.stride / way.real, move, way)
