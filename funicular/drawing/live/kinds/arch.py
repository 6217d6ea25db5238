"""What is live of an arch."""

import numpy as np

from funicular.boards import rules
from funicular.boards.figure import ConstructedBoard, Loads
from funicular.boards.readings import X
from funicular.boards.things import BoardPoint, BoardPolygon
from funicular.construction.kinds.arch import ArchConstruction
from funicular.drawing.ink.canvas import DOWN, UP
from funicular.drawing.live import hanging, loads, parts
from funicular.drawing.live.model import RIGHTWARD, Intercepts, LiveInput, LiveModel, place
from funicular.language.messages import message
from funicular.model.given import Given
from funicular.model.kinds.arch import Arch, ArchResult, ArchSetup
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.solver.details import KindDetails

Details = KindDetails[ArchSetup, ArchResult, ArchConstruction]
AXIS_POINTS = 49


def restated(problem: Arch, details: Details) -> Arch:
    """The third hinge keeps its x, and the moving loads are left out, since their envelopes are not live."""
    setup = details.setup
    assert problem.axis is not None
    arch = loads.with_supports(problem, setup.units, problem.loads).replace(moving=())
    if problem.axis.through is not None:
        arch = arch.replace(axis=problem.axis.replace(through=setup.units.pair(problem.axis.through, LENGTH, "axis")))
    if setup.condition is not None and setup.condition.fact == "sag":
        return arch.replace(given=Given(through=tuple(hanging.through(setup.inverted()))))
    if setup.condition is not None and setup.condition.fact == "end_slopes":
        return arch.replace(supports=problem.supports, span=problem.span)
    return arch if setup.axis is None else arch.replace(hinge=setup.hinge)


def declare(model: LiveModel, problem: Arch, details: Details, constructed: ConstructedBoard) -> None:
    built = details.construction
    figure = constructed.figure
    assert figure and constructed.closure
    setup = built.setup
    if figure.corners is None:
        return
    if not setup.weight:
        loads.by_parabolas(model, setup.loading, figure.loads)
    thrust_line = parts.funicular_of(model)
    rib = thrust_line if setup.axis is None else _rib(model, built)
    kinds = ("pin", "roller" if setup.tie else "pin")
    if problem.supports is None:  # end slopes leave the right support to be found
        ends = [model.point(*setup.left), thrust_line[-1]]
        parts.draw_supports(model, ends, kinds)
    else:
        ends = parts.supports(model, (setup.left, setup.right), kinds)
    if built.cable is not None:
        key = ("axis" if setup.condition is None else "given", "through")
        hanging.declare_fact(model, built.cable.setup, ends, key)
    elif problem.axis is not None and problem.axis.through is not None:
        _crown(model, setup, ends)
    parts.free_pole(model, "trial-pole")
    _loads(model, problem, setup, figure.loads, ends, rib)
    cut_at = [] if built.cable is None else hanging.cut_at(built.cable.setup, figure.loads.has_strips)
    if setup.hinge is not None and figure.loads.has_strips:
        cut_at.append(setup.hinge)
    if setup.movables is None or setup.axis is not None:
        parts.keep_stations(model, setup.loading, *cut_at)
    parts.keep_pole_aside(model)
    parts.keep_pole_aside(model, "trial-ray")
    if setup.axis is not None and (hinge := setup.third_hinge(setup.axis)) is not None:
        _hinge(model, ends, model.point(*hinge))
    parts.horizontal(model, -1.0)
    if setup.axis is not None and figure.loads.upright:
        foot, pole = model.inks("force", "distance")[0].things
        model.intercepts = Intercepts(thrust_line, rib, model.advance(foot, pole, X), is_rib=True)
    parts.end_reactions(model, constructed.closure, ends, DOWN)
    for ink in model.inks("force", "cable-ray"):
        model.prop("tie", *ends)
        model.result("tie", message("tie"), model.distance(*ink.things), FORCE, "tension")


def _loads(
    model: LiveModel, problem: Arch, setup: ArchSetup, laid_off: Loads, ends: list[BoardPoint], rib: BoardPolygon
) -> None:
    def point_at(x: float) -> BoardPoint:
        if setup.deck is not None and laid_off.upright and setup.deck >= rib.value[:, 1].max():
            return model.point(x, setup.deck)
        return model.made_point(rules.on_vertical, rib, model.point(x, 0.0))

    if setup.movables is not None and setup.axis is None:
        loads.at_corners(model, problem.loads, setup.loading, laid_off, UP)
        parts.keep_lines_in_order(model, ends)
    else:
        loads.on_span(model, problem.loads, setup.loading, laid_off, point_at, UP)
        loads.deck(model, setup.loading, setup.deck, rib)
    on_deck = [] if setup.deck is None else [model.point(setup.left.x, setup.deck)]
    loads.blocks(model, setup.loading, rib, parts.funicular_of(model), *on_deck)


def _rib(model: LiveModel, built: ArchConstruction) -> BoardPolygon:
    """The axis, and the faces of a ring."""
    setup = built.setup
    strips = built.thrust.strips
    assert setup.axis is not None
    corners = setup.axis.parameter(np.array(setup.axis.corners))
    even = np.linspace(strips.t[0], strips.t[-1], AXIS_POINTS)
    t = np.concatenate((even[:1], corners, even[-1:])) if len(corners) else even
    x, y, dx, dy = np.broadcast_arrays(*setup.axis.trace(t, t))
    axis = np.column_stack((x, y))
    rib = model.record.given(BoardPolygon, axis)
    if setup.thickness is None or len(corners):
        model.prop("rib", rib)
        return rib
    outward = np.column_stack((-dy, dx)) / np.hypot(dx, dy)[:, None] * setup.thickness / 2
    model.prop("ring", model.record.given(BoardPolygon, np.vstack((axis + outward, (axis - outward)[::-1]))))
    model.prop("axis", rib)
    return rib


def _crown(model: LiveModel, setup: ArchSetup, ends: list[BoardPoint]) -> None:
    """The point through which a parabola or a circle is given."""
    point = model.point(*setup.crown)
    model.handle("given", message("Given point"), point, *place(("axis", "through"), setup.crown))
    model.keep_in_order((ends[0], point, ends[1]), hanging.WITHIN_SPAN)
    parts.keep_off_chord(model, ends, point, hanging.RISES)


def _hinge(model: LiveModel, ends: list[BoardPoint], hinge: BoardPoint) -> None:
    model.prop("joint", hinge)
    model.handle("hinge", message("Hinge"), hinge, LiveInput((("hinge",),), "x", hinge.x, RIGHTWARD))
    model.keep_in_order((ends[0], hinge, ends[1]), parts.KEEPS_ORDER)
    parts.keep_off_chord(model, ends, hinge, message("Three hinges in line can carry no load."))
    parts.coordinates(model, "hinge", hinge)
