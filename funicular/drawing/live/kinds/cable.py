"""What is live of a cable."""

from funicular.boards import readings, rules
from funicular.boards.figure import ConstructedBoard
from funicular.boards.things import BoardPoint, Thing
from funicular.construction.kinds.cable import CableConstruction
from funicular.drawing.ink.canvas import DOWN, UP
from funicular.drawing.live import hanging, loads, parts
from funicular.drawing.live.model import LiveModel
from funicular.language.messages import Symbol, message
from funicular.language.text import point_name
from funicular.model.given import Given as Fact
from funicular.model.kinds.cable import Cable, CableResult, CableSetup
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.solver.details import KindDetails

Details = KindDetails[CableSetup, CableResult, CableConstruction]
MOST_LISTED = 8  # strings


def restated(problem: Cable, details: Details) -> Cable:
    """A sag becomes the point that it gives, which then stays where it is when a support is dragged.

    The piers are left out, since they are not live.
    """
    setup = details.setup
    cable = loads.with_supports(problem, setup.units, problem.loads).replace(piers=None)
    if setup.condition.fact == "end_slopes":
        return cable.replace(supports=None, span=setup.span)
    return cable.replace(given=Fact(through=tuple(hanging.through(setup)))) if setup.condition.fact == "sag" else cable


def declare(model: LiveModel, problem: Cable, details: Details, constructed: ConstructedBoard) -> None:
    setup = details.setup
    figure = constructed.figure
    assert figure and constructed.closure
    loads.by_parabolas(model, setup.loading, figure.loads)
    corners = parts.strings_of(model)
    cable = parts.funicular_of(model)
    ends = _supports(model, problem, setup, cable[-1])
    hanging.declare_fact(model, setup, ends)
    parts.free_pole(model, "trial-pole")

    def point_at(x: float) -> BoardPoint:
        if setup.deck is not None and figure.loads.upright and setup.deck < details.result.lowest.y:
            return model.point(x, setup.deck)
        return model.made_point(rules.on_vertical, cable, model.point(x, 0.0))

    if setup.movables is None:
        loads.deck(model, setup.loading, setup.deck, cable)
        loads.on_span(model, problem.loads, setup.loading, figure.loads, point_at, DOWN)
    else:
        loads.at_corners(model, problem.loads, details.construction.setup.loading, figure.loads, DOWN)
    loads.blocks(model, setup.loading, cable)
    for number, corner in enumerate(corners[1:-1]):
        model.prop("joint", corner, name=point_name(number), after=("string",), side=UP)
    if setup.movables is None:
        parts.keep_stations(model, setup.loading, *hanging.cut_at(setup, figure.loads.has_strips))
    else:
        parts.keep_lines_in_order(model, ends)
    parts.keep_pole_aside(model)
    parts.keep_pole_aside(model, "trial-ray")
    parts.horizontal(model)
    parts.end_reactions(model, constructed.closure, ends, UP)
    _tensions(model, setup, corners)


def _supports(model: LiveModel, problem: Cable, setup: CableSetup, arrival: BoardPoint) -> list[BoardPoint]:
    """End slopes leave the right support to be found, so then neither can be dragged."""
    if problem.supports is not None:
        return parts.supports(model, (setup.left, setup.right))
    ends = [model.point(*setup.left), arrival]
    parts.draw_supports(model, ends)
    return ends


def _tensions(model: LiveModel, setup: CableSetup, corners: list[BoardPoint]) -> None:
    """Within a strip the load keeps its direction, so the longest ray is one that is drawn."""
    rays = [model.distance(*ray.things) for ray in model.inks("force", "ray", "fan")]
    model.result("max_tension", Symbol("T_max"), model.read(readings.greatest, *rays), FORCE, "tension")
    if not corners or not setup.straight:
        return
    # Translators: stands before a cable's length, among the results of a live figure
    model.result("length", message("length"), model.read(readings.length_along, model.joined(*corners)), LENGTH)
    strings = model.inks("form", "string")
    for index, ink in enumerate(strings):
        name = Symbol(ink.name) if len(strings) <= MOST_LISTED else ""
        if isinstance(ink.axial, Thing):
            model.result(f"segments.{index}.tension", name, ink.axial, FORCE, "tension")
    for index, corner in enumerate(corners):
        parts.coordinates(model, f"nodes.{index}", corner)
