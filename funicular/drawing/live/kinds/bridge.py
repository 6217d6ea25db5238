"""What is live of a bridge."""

from funicular.boards import readings
from funicular.boards.figure import Worked
from funicular.boards.kinds.bridge import deck_level
from funicular.boards.things import BoardPoint
from funicular.construction.kinds.bridge import BridgeConstruction
from funicular.drawing.ink.canvas import DOWN
from funicular.drawing.live import loads, parts
from funicular.drawing.live.play import Play
from funicular.language.messages import Symbol
from funicular.model.kinds.bridge import Bridge
from funicular.model.units.dimensions import FORCE
from funicular.solver.solution import Solution, working


def restated(solution: Solution) -> Bridge:
    """The piers and the moving loads are left out, since their results are not live."""
    problem = solution.problem
    assert isinstance(problem, Bridge)
    bridge = loads.with_supports(problem, solution.units, problem.loads).replace(piers=None)
    return bridge.replace(moving=()) if bridge.loads else bridge


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    """The cable keeps its shape, so only the loads are dragged."""
    problem = solution.problem
    built = working(solution).construction
    figure = worked.figure
    assert isinstance(problem, Bridge) and isinstance(built, BridgeConstruction) and figure
    if figure.corners is None:
        return
    setup = built.setup
    loads.by_parabolas(play, setup.loading, figure.loads)
    parts.draw_supports(play, [play.point(*end) for end in (setup.left, setup.right)])
    level = play.chosen(deck_level(built))

    def point_at(x: float) -> BoardPoint:
        return play.made_point(readings.place, play.number(x), level)

    deck = play.joined(point_at(setup.left.x), point_at(setup.right.x))
    play.prop("rib", deck)
    play.prop("hangers", deck, play.joined(*play.inks("form", "curve")[0].things))
    if setup.hinge is not None:
        play.prop("joint", point_at(setup.hinge))
    loads.on_span(play, problem.loads, setup.loading, figure.loads, point_at, DOWN)
    loads.blocks(play, setup.loading, deck, side=DOWN)
    parts.free_pole(play, "trial-pole")
    cut_at = [setup.hinge] if setup.hinge is not None and figure.loads.has_strips else []
    parts.keep_stations(play, setup.loading, *cut_at)
    parts.keep_pole_aside(play)
    parts.keep_pole_aside(play, "trial-ray")
    parts.horizontal(play)
    top, bottom = (ink.things for ink in play.inks("force", "cable-ray"))
    parts.reaction(play, "reactions.left", top[1], top[0], fy="V_A")
    parts.reaction(play, "reactions.right", bottom[0], bottom[1], fy="V_B")
    tensions = play.distance(*top), play.distance(*bottom)
    play.result("max_tension", Symbol("T_max"), play.read(readings.greatest, *tensions), FORCE, "tension")
