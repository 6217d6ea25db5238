"""A frame's construction, move by move."""

from functools import partial

from funicular.boards.board import HIDDEN, Board
from funicular.boards.bodies.assembly import AssemblyBoard, Called
from funicular.boards.figure import AS_USUAL, Asked, ConstructedBoard
from funicular.boards.things import BoardPoint
from funicular.construction.bodies.order import Bodies
from funicular.construction.kinds.frame import FrameConstruction
from funicular.geometry import Point
from funicular.language.messages import Name, all_of, message, plural
from funicular.language.text import printable
from funicular.model.kinds.frame import FrameSetup

SLICES = 16  # of a distributed load, for its thrust line to look smooth


def board(built: FrameConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    setup = built.setup
    board = Board(pencil=HIDDEN)
    record = board.record
    if not built.stages:
        return ConstructedBoard(record)
    if bars := setup.connections.bars:
        caption = plural(
            "{members} is held at only two pins, so its force lies along the line between them.",
            "{members} are each held at only two pins, so each one's force lies along the line between them.",
            len(bars),
            members=all_of(Name(setup.member_name(member)) for member in bars),
        )
        record.step(caption)
        for _, *ends in bars.values():
            record.ink("action", *(record.given(BoardPoint, Point(*setup.joints[joint].tolist())) for joint in ends))
    slices = {spread.name: member.slices(spread, SLICES) for member in setup.members for spread in member.spreads}
    drawn = AssemblyBoard(board, setup.assembly, partial(_called, setup), slices)
    drawn.draw(built.stages, built.trial_pole)
    return ConstructedBoard(record, drawn.figure)


def _called(setup: FrameSetup, bodies: Bodies) -> Called:
    connections = setup.connections
    if len(bodies) == len(setup.assembly.bodies):
        return Called(message("Whole frame"), message("Take the whole frame as a free body."))
    members = [
        Name(setup.member_name(connections.members[body])) for body in sorted(bodies) if body in connections.members
    ]
    if members:
        return Called(all_of(members), message("Take {members} as a free body.", members=all_of(members)))
    joint = Name(printable(setup.names[connections.joints[min(bodies)]]))
    return Called(message("Joint {name}", name=joint), message("Take the pin {joint} as a free body.", joint=joint))
