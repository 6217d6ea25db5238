"""A suspension bridge's handles."""

from funicular.analysis.cables.fitting import HungCable
from funicular.boards.kinds.bridge import deck_level
from funicular.construction.kinds.bridge import BridgeConstruction
from funicular.drawing.kinds.bridge import GIRDER
from funicular.drawing.parts.loads import SpanNaming
from funicular.explorer.editing import Change
from funicular.explorer.handles import cables, loads, points, poles, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles, Moved
from funicular.explorer.handles.ruler import shortened
from funicular.explorer.messages import Pair


def handles(drawn: DrawnSolution, construction: BridgeConstruction) -> Handles:
    cable = construction.cable
    hinge = construction.setup.hinge
    deck = deck_level(construction)
    ends = cable.setup.left.x, cable.setup.right.x

    def on_girder(x: float) -> complex:
        return drawn.at(x, deck) + 1j * GIRDER / 2

    if pole := poles.shown(drawn):
        yield _pole(drawn, cable, pole.place)
    yield from poles.trial(drawn)
    yield from cables.supports(drawn, cable)
    if hinge is not None:
        yield _hinge(drawn, hinge, on_girder(hinge), ends)
    yield from loads.on_span(drawn._replace(naming=SpanNaming(with_ends=True)), on_girder, construction.setup.loading)
    yield from spans.sections(drawn, on_girder, ends, spans.section_forces)
    yield cables.given_point(drawn, cable)


def _pole(drawn: DrawnSolution, cable: HungCable, place: complex) -> Handle:
    """A bridge is given by its shape. The hangers' load does not depend on the sag, so H × sag stays the same."""
    horizontal = drawn.solution.horizontal
    sag = drawn.solution.sag
    ruler = drawn.forces

    def move(offset: complex) -> Moved:
        wanted = ruler.moved(horizontal, offset.real) or -ruler.step
        return cables.given_instead(drawn, cable.setup.right, sag=shortened(sag * horizontal / wanted))

    return cables.pole(drawn, cable, place)._replace(move=move)


def _hinge(drawn: DrawnSolution, x: float, place: complex, ends: Pair) -> Handle:
    def move(offset: complex) -> Moved:  # the whole table, since the text may have none
        return Moved([Change(("girder",), {"hinges": 3, "hinge": drawn.lengths.moved(x, offset.real)})])

    return points.slider(drawn, "hinge", "Hinge", ("girder", "hinge"), x, place, ends)._replace(move=move)
