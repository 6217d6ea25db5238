"""A truss's construction, move by move: Bow's notation, the reactions, and then Cremona's diagram."""

import numpy as np
import shapely

from funicular.boards import rules
from funicular.boards.board import HIDDEN, Board
from funicular.boards.bodies.cremona import Cremona
from funicular.boards.bodies.culmann import cut_through
from funicular.boards.bodies.form_finding import FormFinding
from funicular.boards.bodies.holding import Acting, BodyBoard, wanted_for
from funicular.boards.figure import AS_USUAL, Asked, ConstructedBoard
from funicular.boards.things import BoardLine, BoardLoads, BoardPoint, BoardPolygon
from funicular.construction.kinds.truss import Reciprocal, TrussConstruction
from funicular.construction.reciprocal.bow import Spaces
from funicular.geometry import Point, Vector
from funicular.language.messages import Wording, message, sentences
from funicular.language.text import printable
from funicular.model.bodies import UPRIGHT
from funicular.model.kinds.truss import TrussSetup

TIE_DIGITS = 9  # so that of two members equally near a space's middle, the first is taken on every machine


def board(built: TrussConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    setup = built.setup
    figure = built.reciprocal
    board = Board(pencil=HIDDEN)
    if figure is None:
        return ConstructedBoard(board.record)
    typed = setup.joints if setup.typed is None or not setup.free else setup.typed
    joints = [board.record.given(BoardPoint, Point(x, y)) for x, y in setup.joints.tolist()]
    shaping = FormFinding(setup, figure) if setup.free else None
    if shaping is not None and not shaping.by_ruler:
        board.record.step(
            message("No ruler finds this shape: the free joints slide, by search, until the diagram closes.")
        )
        for joint in setup.free:
            board.record.mark_as_searched(joints[joint])
    if shaping is not None and shaping.by_ruler:
        for joint in setup.free:
            joints[joint] = board.record.given(BoardPoint, Point(*typed[joint].tolist()))
    _letter_the_spaces(
        board,
        setup,
        figure.spaces,
        [board.record.given(BoardPoint, Point(*each)) for each in setup.joints.tolist()] if setup.free else joints,
    )
    outer = _external_forces(board, built, figure, joints)
    if shaping is not None and shaping.by_ruler:
        shaping.draw(board, joints, outer)
    else:
        Cremona(board, setup, figure, joints, outer).draw()
    if asked.cut:
        cut_through(board, setup, figure.spaces, joints, outer, asked.cut)
    return ConstructedBoard(board.record)


def _letter_the_spaces(board: Board, setup: TrussSetup, spaces: Spaces, joints: list[BoardPoint]) -> None:
    record = board.record
    record.step(
        message("Letter the spaces between the external forces clockwise, and number the panels (Bow's notation).")
    )
    for space, external in enumerate(spaces.externals):
        # An outer space is named beside the middle one of its members, or else at the joint that its forces share.
        members, sides = (spaces.sides == space).nonzero()
        ends = [setup.members[member][:: 1 - 2 * side] for member, side in zip(members, sides, strict=True)]
        beside = [external.joint]
        if ends:
            middles = setup.joints[ends].mean(axis=1)
            beside = ends[np.hypot(*(middles - middles.mean(axis=0)).T).round(TIE_DIGITS).argmin()].tolist()
        record.ink("outer-space", *(joints[joint] for joint in beside), name=spaces.name(space))
    for space, panel in enumerate(spaces.panels, len(spaces.externals)):
        corners = setup.joints[list(panel)]
        if len(panel) == 3:  # the centre of the circle inside it
            opposite = np.hypot(*(corners[[1, 2, 0]] - corners[[2, 0, 1]]).T)
            inside = opposite @ corners / opposite.sum()
        else:
            inside = shapely.get_coordinates(shapely.point_on_surface(shapely.polygons(corners)))[0]
        record.ink("inner-space", record.given(BoardPoint, Point(*inside.tolist())), name=spaces.name(space))


def _spare_forces(built: TrussConstruction, figure: Reciprocal) -> list[tuple[int, Vector]]:
    """The support forces beyond three. The whole truss as a rigid body does not give them, so they are searched for."""
    assert built.result is not None
    reactions = [built.result.reactions[built.setup.names[joint]] for joint, _ in figure.bearings.spare]
    pairs = zip(figure.bearings.spare, reactions, strict=True)
    ways = ((joint, hold.direction or UPRIGHT, held) for (joint, hold), held in pairs)
    return [(joint, way * way.dot(Vector(held.fx, held.fy))) for joint, way, held in ways]


def _external_forces(
    board: Board, built: TrussConstruction, figure: Reciprocal, joints: list[BoardPoint]
) -> list[BoardPoint]:
    """A funicular from the pin gives the reactions. Returns the point of each outer space."""
    setup = built.setup
    held = figure.bearings
    externals = figure.spaces.externals
    record = board.record
    names = {joint: f"F_{number}" for number, joint in enumerate(setup.loads, 1)}
    spare = [(joint, force) for joint, force in _spare_forces(built, figure) if force.length]
    acting = [(each.joint, Vector(*setup.loads[each.joint])) for each in externals if not each.reaction]
    symbols = (*(names[joint] for joint, _ in acting), *(f"R_{printable(setup.names[joint])}" for joint, _ in spare))
    places = setup.joints[[joint for joint, _ in (*acting, *spare)]]
    forces = np.array([tuple(force) for _, force in (*acting, *spare)])
    start = board.point(0, 0, diagram="force")
    every = [
        Acting(record.given(BoardLoads, np.hstack(row)[None]), name)
        for *row, name in zip(places, forces, symbols, strict=True)
    ]
    body = BodyBoard(board, every, start, setup.sizes()[0], scaffolding=True)
    body.chosen_pole = None if spare else figure.trial_pole
    polygons = body.polygons
    sides: dict[tuple[int, bool], list[tuple[BoardPoint, BoardPoint]]] = {(joint, True): [] for joint in setup.supports}
    searched = message("The support forces beyond three are found by search, and count as loads here.") if spare else ""
    if held.pin_and_line is not None:
        pin, other, line = held.pin_and_line
        dividing = _from_the_pin(body, joints[pin], joints[other], line.direction, searched)
        sides[pin, True].append((dividing, start))
        sides[other, True].append((polygons.mark(-1), dividing))
    else:
        record.step(sentences(message("Lay off the known forces head to tail, and to scale."), searched), True)
        polygons.ink_loads("trial-load")
        first_step = len(record.headings)
        found = body.hold([wanted_for(board, hold, f"R_{printable(setup.names[joint])}") for joint, hold in held.firm])
        record.as_scaffolding(first_step, without="held")
        for (joint, _), force in zip(held.firm, found, strict=True):
            laid_off = record.make(BoardPolygon, rules.lay_off, force, start, diagram="force")
            sides[joint, True].append((laid_off[0], laid_off[1]))
    for number, (joint, _) in enumerate((*acting, *spare)):
        sides.setdefault((joint, number >= len(acting)), []).append((polygons.mark(number), polygons.mark(number + 1)))
    outer = [board.point(0, 0, diagram="force")]
    for each in externals[1:]:
        outer.append(outer[-1])
        for tail, head in sides[each.joint, each.reaction]:
            outer[-1] = record.make(BoardPoint, rules.carry, outer[-1], tail, head)
    # The funicular's load line is best drawn where its first load will lie in the final polygon.
    record.amend({start: outer[next(i for i, each in enumerate(externals) if not each.reaction) - 1].value})

    record.step(message("Lay off the loads and reactions in clockwise order: their polygon closes."))
    for space, point in enumerate(outer):
        record.ink("point", point, name=figure.spaces.name(space))
    for space, each in enumerate(externals):
        name = f"R_{printable(setup.names[each.joint])}" if each.reaction else names[each.joint]
        record.ink("reaction" if each.reaction else "load", outer[space - 1], outer[space], name=name)
    return outer


def _from_the_pin(
    body: BodyBoard, pin: BoardPoint, other: BoardPoint, direction: Vector, remark: Wording
) -> BoardPoint:
    """The point that parts the pin's force from the other reaction."""
    board = body.board
    record = board.record
    polygons = body.polygons
    trial_pole = body.pole(pin, direction)
    record.step(sentences(message("Lay off the loads head to tail, and join them to any trial pole O′."), remark), True)
    polygons.ink_loads("trial-load")
    polygons.ink_trial_rays(trial_pole)
    action = record.make(BoardLine, rules.line, other, numbers=(direction,))
    polygon = polygons.strung(trial_pole, pin, action)
    caption = message(
        "Draw a string parallel to each trial ray, from one line of action to the next, starting from the pin."
    )
    polygons.draw_trial_strings(polygon, caption)
    record.step(
        message("Close the polygon on the other reaction's line; a parallel from O′ divides the reactions."), True
    )
    end = polygon[-1]
    dividing = board.meet(board.parallel(action, polygons.mark(-1)), board.parallel(board.join(pin, end), trial_pole))
    record.ink("action", other, end)
    record.ink("trial-closing", pin, end)
    record.ink("trial-closing", trial_pole, dividing)
    return dividing
