"""What is live of a cable."""

from funicular.boards import readings, rules
from funicular.boards.figure import Worked
from funicular.boards.things import BoardPoint, Thing
from funicular.drawing.ink.canvas import DOWN, UP
from funicular.drawing.live import hanging, loads, parts
from funicular.drawing.live.play import Play
from funicular.language.messages import Symbol, message
from funicular.language.text import point_name
from funicular.model.given import Given as Fact
from funicular.model.kinds.cable import Cable, CableSetup
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.solver.solution import Solution, working

MOST_LISTED = 8  # strings


def restated(solution: Solution) -> Cable:
    """A sag becomes the point that it gives, which then stays where it is when a support is dragged.

    The piers are left out, since they are not live.
    """
    problem = solution.problem
    setup = working(solution).setup
    assert isinstance(problem, Cable) and isinstance(setup, CableSetup)
    cable = loads.with_supports(problem, setup.units, problem.loads).replace(piers=None)
    if setup.condition.fact == "end_slopes":
        return cable.replace(supports=None, span=setup.span)
    return cable.replace(given=Fact(through=tuple(hanging.through(setup)))) if setup.condition.fact == "sag" else cable


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    problem = solution.problem
    setup = working(solution).setup
    figure = worked.figure
    assert isinstance(problem, Cable) and isinstance(setup, CableSetup) and figure and worked.closure
    loads.by_parabolas(play, setup.loading, figure.loads)
    corners = parts.strings_of(play)
    cable = parts.funicular_of(play)
    ends = _supports(play, problem, setup, cable[-1])
    hanging.declare_fact(play, setup, ends)
    parts.free_pole(play, "trial-pole")

    def point_at(x: float) -> BoardPoint:
        if setup.deck is not None and figure.loads.upright and setup.deck < solution.lowest.y:
            return play.point(x, setup.deck)
        return play.made_point(rules.on_vertical, cable, play.point(x, 0.0))

    if setup.movables is None:
        loads.deck(play, setup.loading, setup.deck, cable)
        loads.on_span(play, problem.loads, setup.loading, figure.loads, point_at, DOWN)
    else:
        loads.at_corners(play, problem.loads, figure.loads, DOWN)
    loads.blocks(play, setup.loading, cable)
    for number, corner in enumerate(corners[1:-1]):
        play.prop("joint", corner, name=point_name(number), after=("string",), side=UP)
    if setup.movables is None:
        parts.keep_stations(play, setup.loading, *hanging.cut_at(setup, figure.loads.has_strips))
    else:
        parts.keep_lines_in_order(play, ends)
    parts.keep_pole_aside(play)
    parts.keep_pole_aside(play, "trial-ray")
    parts.horizontal(play)
    parts.end_reactions(play, worked.closure, ends, UP)
    _tensions(play, setup, corners)


def _supports(play: Play, problem: Cable, setup: CableSetup, arrival: BoardPoint) -> list[BoardPoint]:
    """End slopes leave the right support to be found, so then neither can be dragged."""
    if problem.supports is not None:
        return parts.supports(play, (setup.left, setup.right))
    ends = [play.point(*setup.left), arrival]
    parts.draw_supports(play, ends)
    return ends


def _tensions(play: Play, setup: CableSetup, corners: list[BoardPoint]) -> None:
    """Within a strip the load keeps its direction, so the longest ray is one that is drawn."""
    rays = [play.distance(*ray.things) for ray in play.inks("force", "ray", "fan")]
    play.result("max_tension", Symbol("T_max"), play.read(readings.greatest, *rays), FORCE, "tension")
    if not corners or not setup.straight:
        return
    # Translators: stands before a cable's length, among the results of a live figure
    play.result("length", message("length"), play.read(readings.length_along, play.joined(*corners)), LENGTH)
    strings = play.inks("form", "string")
    for index, ink in enumerate(strings):
        assert isinstance(ink.axial, Thing)
        name = Symbol(ink.name) if len(strings) <= MOST_LISTED else ""
        play.result(f"segments.{index}.tension", name, ink.axial, FORCE, "tension")
    for index, corner in enumerate(corners):
        parts.coordinates(play, f"nodes.{index}", corner)
