"""The construction of a resultant, move by move."""

import numpy as np

from funicular.boards import rules
from funicular.boards.board import HIDDEN, Board
from funicular.boards.bodies.holding import Acting, BodyBoard, wanted_for
from funicular.boards.figure import AS_USUAL, Asked, ConstructedBoard, Figure, Loads
from funicular.boards.polygons import Polygons
from funicular.boards.steps import shown
from funicular.boards.things import BoardLine, BoardLoads, BoardPoint, BoardPolygon
from funicular.construction.kinds.forces import ForcesConstruction
from funicular.geometry import Point
from funicular.language.messages import message, sentences
from funicular.model.kinds.forces import CLOSED, ForcesSetup

OUTER_REACH = 0.3  # of an outer string that meets nothing, as a share of the figure
AT_THE_CORNER = 1e-3  # of that reach


def board(built: ForcesConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    """Any pole and any start will do, so the board takes those that were chosen for the solver."""
    setup = built.setup
    if setup.unknowns:
        return _held(built)
    length, force = setup.sizes()
    polygons = Polygons(Loads.of_points(setup.places, setup.forces, setup.symbols))
    board = polygons.board
    _lay_off(polygons, setup)
    closes = polygons.mark(0).distance(polygons.mark(-1)) <= CLOSED * force
    if not closes:
        polygons.step(message("The resultant runs from the polygon's start to its end."))
        polygons.ink("resultant", polygons.mark(0), polygons.mark(-1), name="R")

    pole = polygons.record.given(BoardPoint, built.pole, "force")
    corners = polygons.corners(pole, polygons.point(built.polygon.strings[0].point))
    first = polygons.string(0, pole, corners[0])
    last = polygons.string(-1, pole, corners[-1])
    meeting = None if closes else board.meet(first, last)
    reach = OUTER_REACH * (float(np.ptp(np.vstack((corners.value, setup.places)), axis=0).max()) or length)
    ends = [_outer_end(polygons, corners, end, string, meeting, reach) for end, string in ((0, first), (-1, last))]
    polygon = polygons.joined(ends[0], corners, ends[1])
    figure = Figure(polygons.loads, pole.value, polygon.value)  # by which a hand drawing with a pole is judged
    if built.common_point is not None:
        _through_one_point(polygons, built.common_point, closes)
        return ConstructedBoard(polygons.record, figure)

    polygons.step(message("Choose any pole O, and join it to each corner of the force polygon."))
    polygons.ink_rays(pole, None)
    polygons.step(message("Draw a string parallel to each ray, from one line of action to the next."))
    polygons.ink_actions(polygon)
    polygons.ink_strings(polygon, pole, None)
    if meeting is not None:
        polygons.step(message("The resultant's line of action passes where the first and last strings meet."))
        polygons.ink("line-of-resultant", meeting, name="R")
        return ConstructedBoard(polygons.record, figure)
    foot = board.meet(first, board.perpendicular(first, corners[-1]))
    if foot.distance(corners[-1]) * pole.distance(polygons.origin) <= CLOSED * force * length:
        polygons.step(message("The first and last strings are one line, so the forces are in equilibrium."))
        polygons.ink("closing", corners[0], corners[-1])
    else:
        polygons.step(message("The first and last strings are parallel: a couple, of the first ray times the gap $d$."))
        polygons.ink("action", corners[0], foot)
        polygons.ink("closing", foot, corners[-1], name="d")
    return ConstructedBoard(polygons.record, figure)


def _lay_off(polygons: Polygons, setup: ForcesSetup) -> None:
    caption = message("Lay off the forces in order, head to tail and to scale: this is the force polygon.")
    paired = message("A couple counts as two equal and opposite forces $P$.") if setup.couples else ""
    polygons.lay_off(caption=sentences(paired, caption))


def _held(built: ForcesConstruction) -> ConstructedBoard:
    setup = built.setup
    assembly = setup.assembly
    board = Board(pencil=HIDDEN)
    acting = [
        Acting(board.record.given(BoardLoads, rules.load(*load[:2])), load.name) for load in assembly.bodies[0].loads
    ]
    body = BodyBoard(board, acting, board.point(0, 0, diagram="force"), assembly.size)
    body.chosen_pole = built.trial_pole
    _lay_off(body.polygons, setup)
    body.hold([wanted_for(board, link.hold, link.name) for link in assembly.links])
    return ConstructedBoard(board.record, body.figure)


def _outer_end(
    polygons: Polygons, corners: BoardPolygon, end: int, string: BoardLine, meeting: BoardPoint | None, reach: float
) -> BoardPoint:
    """An outer string runs to where the two meet or, where they never do, a little way out."""
    corner = corners[end]
    if meeting is not None and meeting.distance(corner) > AT_THE_CORNER * reach:
        return meeting
    outward = np.sign(np.array([*string.value.direction]) @ (corners.value[end] - corners.value.mean(axis=0)))
    return polygons.board.along(corner, string, reach * (float(outward) or (1.0 if end else -1.0)))


def _through_one_point(polygons: Polygons, place: Point, closes: bool) -> None:
    point = polygons.point(place)
    if closes:
        polygons.step(
            message(
                "The polygon closes, and all the lines of action pass through one point: the forces are in equilibrium."
            )
        )
    else:
        polygons.step(
            message("All the lines of action pass through one point, so the resultant's does too: no pole is needed.")
        )
    for index in shown(len(polygons.loads.names)):
        start = polygons.record.make(BoardPoint, rules.corner, polygons.given, numbers=(index,))
        if start.value != place:
            polygons.ink("action", start, point)
    if not closes:
        polygons.ink("line-of-resultant", point, name="R")
