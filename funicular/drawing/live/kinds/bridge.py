"""What is live of a bridge."""

from funicular.boards import readings
from funicular.boards.figure import ConstructedBoard
from funicular.boards.kinds.bridge import deck_level
from funicular.boards.things import BoardPoint
from funicular.construction.kinds.bridge import BridgeConstruction
from funicular.drawing.ink.canvas import DOWN
from funicular.drawing.live import loads, parts
from funicular.drawing.live.model import LiveModel
from funicular.language.messages import Symbol
from funicular.model.kinds.bridge import Bridge, BridgeResult, BridgeSetup
from funicular.model.units.dimensions import FORCE
from funicular.solver.details import KindDetails

Details = KindDetails[BridgeSetup, BridgeResult, BridgeConstruction]


def restated(problem: Bridge, details: Details) -> Bridge:
    """The piers and the moving loads are left out, since their results are not live."""
    bridge = loads.with_supports(problem, details.setup.units, problem.loads).replace(piers=None)
    return bridge.replace(moving=()) if bridge.loads else bridge


def declare(model: LiveModel, problem: Bridge, details: Details, constructed: ConstructedBoard) -> None:
    """The cable keeps its shape, so only the loads are dragged."""
    built = details.construction
    figure = constructed.figure
    assert figure
    if figure.corners is None:
        return
    setup = built.setup
    loads.by_parabolas(model, setup.loading, figure.loads)
    parts.draw_supports(model, [model.point(*end) for end in (setup.left, setup.right)])
    level = model.chosen(deck_level(built))

    def point_at(x: float) -> BoardPoint:
        return model.made_point(readings.place, model.number(x), level)

    deck = model.joined(point_at(setup.left.x), point_at(setup.right.x))
    model.prop("rib", deck)
    model.prop("hangers", deck, model.joined(*model.inks("form", "curve")[0].things))
    if setup.hinge is not None:
        model.prop("joint", point_at(setup.hinge))
    loads.on_span(model, problem.loads, setup.loading, figure.loads, point_at, DOWN)
    loads.blocks(model, setup.loading, deck, side=DOWN)
    parts.free_pole(model, "trial-pole")
    cut_at = [setup.hinge] if setup.hinge is not None and figure.loads.has_strips else []
    parts.keep_stations(model, setup.loading, *cut_at)
    parts.keep_pole_aside(model)
    parts.keep_pole_aside(model, "trial-ray")
    parts.horizontal(model)
    top, bottom = (ink.things for ink in model.inks("force", "cable-ray"))
    parts.reaction(model, "reactions.left", top[1], top[0], fy="V_A")
    parts.reaction(model, "reactions.right", bottom[0], bottom[1], fy="V_B")
    tensions = model.distance(*top), model.distance(*bottom)
    model.result("max_tension", Symbol("T_max"), model.read(readings.greatest, *tensions), FORCE, "tension")
