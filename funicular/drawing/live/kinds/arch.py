"""What is live of an arch."""

import numpy as np

from funicular.boards import rules
from funicular.boards.figure import Loads, Worked
from funicular.boards.things import BoardPoint, BoardPolygon
from funicular.construction.kinds.arch import ArchConstruction
from funicular.drawing.ink.canvas import DOWN, UP
from funicular.drawing.live import hanging, loads, parts
from funicular.drawing.live.play import RIGHTWARD, Draggable, Play, place
from funicular.language.messages import message
from funicular.model.given import Given
from funicular.model.kinds.arch import Arch, ArchSetup
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.solver.solution import Solution, working

AXIS_POINTS = 49


def restated(solution: Solution) -> Arch:
    """The third hinge keeps its x, and the moving loads are left out, since their envelopes are not live."""
    problem = solution.problem
    setup = working(solution).setup
    assert isinstance(problem, Arch) and isinstance(setup, ArchSetup) and problem.axis is not None
    arch = loads.with_supports(problem, setup.units, problem.loads).replace(moving=())
    if problem.axis.through is not None:
        arch = arch.replace(axis=problem.axis.replace(through=setup.units.pair(problem.axis.through, LENGTH, "axis")))
    if setup.condition is not None and setup.condition.fact == "sag":
        return arch.replace(given=Given(through=tuple(hanging.through(setup.inverted()))))
    if setup.condition is not None and setup.condition.fact == "end_slopes":
        return arch.replace(supports=problem.supports, span=problem.span)
    return arch if setup.axis is None else arch.replace(hinge=setup.hinge)


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    problem = solution.problem
    built = working(solution).construction
    figure = worked.figure
    assert isinstance(problem, Arch) and isinstance(built, ArchConstruction) and figure and worked.closure
    setup = built.setup
    if figure.corners is None:
        return
    if not setup.weight:
        loads.by_parabolas(play, setup.loading, figure.loads)
    thrust_line = parts.funicular_of(play)
    rib = thrust_line if setup.axis is None else _rib(play, built)
    kinds = ("pin", "roller" if setup.tie else "pin")
    if problem.supports is None:  # end slopes leave the right support to be found
        ends = [play.point(*setup.left), thrust_line[-1]]
        parts.draw_supports(play, ends, kinds)
    else:
        ends = parts.supports(play, (setup.left, setup.right), kinds)
    if built.cable is not None:
        key = ("axis" if setup.condition is None else "given", "through")
        hanging.declare_fact(play, built.cable.setup, ends, key)
    elif problem.axis is not None and problem.axis.through is not None:
        _crown(play, setup, ends)
    parts.free_pole(play, "trial-pole")
    _loads(play, problem, setup, figure.loads, ends, rib)
    cut_at = [] if built.cable is None else hanging.cut_at(built.cable.setup, figure.loads.has_strips)
    if setup.hinge is not None and figure.loads.has_strips:
        cut_at.append(setup.hinge)
    if setup.movables is None or setup.axis is not None:
        parts.keep_stations(play, setup.loading, *cut_at)
    parts.keep_pole_aside(play)
    parts.keep_pole_aside(play, "trial-ray")
    if setup.axis is not None and (hinge := setup.third_hinge(setup.axis)) is not None:
        _hinge(play, ends, play.point(*hinge))
    parts.horizontal(play, -1.0)
    parts.end_reactions(play, worked.closure, ends, DOWN)
    for ink in play.inks("force", "cable-ray"):
        play.prop("tie", *ends)
        play.result("tie", message("tie"), play.distance(*ink.things), FORCE, "tension")


def _loads(
    play: Play, problem: Arch, setup: ArchSetup, laid_off: Loads, ends: list[BoardPoint], rib: BoardPolygon
) -> None:
    def point_at(x: float) -> BoardPoint:
        if setup.deck is not None and laid_off.upright and setup.deck >= rib.value[:, 1].max():
            return play.point(x, setup.deck)
        return play.made_point(rules.on_vertical, rib, play.point(x, 0.0))

    if setup.movables is not None and setup.axis is None:
        loads.at_corners(play, problem.loads, laid_off, UP)
        parts.keep_lines_in_order(play, ends)
    else:
        loads.on_span(play, problem.loads, setup.loading, laid_off, point_at, UP)
        loads.deck(play, setup.loading, setup.deck, rib)
    on_deck = [] if setup.deck is None else [play.point(setup.left.x, setup.deck)]
    loads.blocks(play, setup.loading, rib, parts.funicular_of(play), *on_deck)


def _rib(play: Play, built: ArchConstruction) -> BoardPolygon:
    """The axis, and the faces of a ring."""
    setup = built.setup
    strips = built.thrust.strips
    assert setup.axis is not None
    corners = setup.axis.parameter(np.array(setup.axis.corners))
    even = np.linspace(strips.t[0], strips.t[-1], AXIS_POINTS)
    t = np.concatenate((even[:1], corners, even[-1:])) if len(corners) else even
    x, y, dx, dy = np.broadcast_arrays(*setup.axis.trace(t, t))
    axis = np.column_stack((x, y))
    rib = play.record.given(BoardPolygon, axis)
    if setup.thickness is None or len(corners):
        play.prop("rib", rib)
        return rib
    outward = np.column_stack((-dy, dx)) / np.hypot(dx, dy)[:, None] * setup.thickness / 2
    play.prop("ring", play.record.given(BoardPolygon, np.vstack((axis + outward, (axis - outward)[::-1]))))
    play.prop("axis", rib)
    return rib


def _crown(play: Play, setup: ArchSetup, ends: list[BoardPoint]) -> None:
    """The point through which a parabola or a circle is given."""
    point = play.point(*setup.crown)
    play.grip("given", message("Given point"), point, *place(("axis", "through"), setup.crown))
    play.keep_in_order((ends[0], point, ends[1]), hanging.WITHIN_SPAN)
    parts.keep_off_chord(play, ends, point, hanging.RISES)


def _hinge(play: Play, ends: list[BoardPoint], hinge: BoardPoint) -> None:
    play.prop("joint", hinge)
    play.grip("hinge", message("Hinge"), hinge, Draggable((("hinge",),), "x", hinge.x, RIGHTWARD))
    play.keep_in_order((ends[0], hinge, ends[1]), parts.KEEPS_ORDER)
    parts.keep_off_chord(play, ends, hinge, message("Three hinges in line can carry no load."))
    parts.coordinates(play, "hinge", hinge)
