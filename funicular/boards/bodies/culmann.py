"""Culmann's cut through three members of a truss: one side's resultant, held by those three."""

from collections.abc import Sequence

import numpy as np

from funicular.boards import rules
from funicular.boards.board import Board
from funicular.boards.bodies.holding import Acting, BodyBoard, Wanted
from funicular.boards.things import BoardLoads, BoardPoint
from funicular.construction.reciprocal.bow import Spaces, member_name
from funicular.geometry import Point
from funicular.language.messages import Name, all_of, message
from funicular.language.text import printable
from funicular.model.bodies import LEAST_FIRMNESS, Hold, firmness
from funicular.model.errors import ProblemError
from funicular.model.joints import force_symbol
from funicular.model.kinds.truss import TrussSetup, member_named
from funicular.model.limits import NEGLIGIBLE

BESIDE = 0.5  # between Cremona's diagram and the cut's own polygon, as a share of the diagram
PAST_THE_RIM = 1.25  # how far the section's line is drawn


def _side(setup: TrussSetup, members: Sequence[int], start: int) -> set[int]:
    """The joints that hang together with one, once the members are cut."""
    pairs = [ends for number, ends in enumerate(setup.members.tolist()) if number not in members]
    side = {start}
    while grown := {joint for ends in pairs if side.intersection(ends) for joint in ends} - side:
        side |= grown
    return side


def cut_through(
    board: Board,
    setup: TrussSetup,
    spaces: Spaces,
    joints: Sequence[BoardPoint],
    outer: Sequence[BoardPoint],
    named: Sequence[str],
) -> None:
    record = board.record
    members = [member_named(name, setup, "cut") for name in named]
    ends = setup.members[members].tolist()
    sides = [_side(setup, members, joint) for joint in ends[0]]
    if len(set(members)) < len(members) or any(len(side.intersection(pair)) != 1 for side in sides for pair in ends):
        raise ProblemError("cut", "must part the truss in two; name all the members that one section cuts")
    bars = [board.join(joints[first], joints[second]) for first, second in ends]
    size, force = setup.sizes()
    if firmness([Hold(bar.value.point, bar.value.direction.unit()) for bar in bars], size) <= LEAST_FIRMNESS:
        raise ProblemError("cut", "has three members that meet in one point or are parallel; choose another section")
    loaded = {joint: number for number, joint in enumerate(setup.loads, 1)}

    def externals(side: set[int]) -> list[Acting]:
        return [
            Acting(
                record.make(BoardLoads, rules.force_between, joints[each.joint], outer[space - 1], outer[space]),
                f"R_{printable(setup.names[each.joint])}" if each.reaction else f"F_{loaded[each.joint]}",
            )
            for space, each in enumerate(spaces.externals)
            if each.joint in side and outer[space].distance(outer[space - 1]) > NEGLIGIBLE * force
        ]

    acting = min(map(externals, sides), key=len)
    if not acting:
        raise ProblemError("cut", "has no force on one of its sides, so its three members are idle; choose another")
    diagram = rules.polygon(
        *(thing.value for each in record.headings for ink in each.inks for thing in ink.things if ink.role == "point")
    )
    record.part = 1
    start = board.point(0, 0, diagram="force")
    body = BodyBoard(board, acting, start, size, scaffolding=True)
    caption = message(
        "Cut through {members}, and lay off the forces on one side of the cut.",
        members=all_of(Name(member_name(setup, member)) for member in members),
    )
    record.step(caption)
    middles = sorted(
        (board.between(joints[first], joints[second]) for first, second in ends), key=lambda point: point.y
    )
    tips = [board.between(middles[1], middles[end], PAST_THE_RIM) for end in (0, -1)]
    record.ink("section-line", tips[0], middles[1], tips[1])
    body.polygons.ink_loads("cut-load")
    longest = max(setup.names, key=len)
    wanted = [
        Wanted(joints[pair[0]], bar, force_symbol([printable(setup.names[joint]) for joint in pair], longest), member)
        for member, pair, bar in zip(members, ends, bars, strict=True)
    ]
    first_step = len(record.headings)
    resultant = body.resultant()
    body.scaffolding = False
    for turned in (wanted[turn:] + wanted[:turn] for turn in range(3)):
        if resultant is not None and (found := body.by_culmann(*resultant, turned)):
            body.closed(turned, found)
            break
    else:
        del record.headings[first_step:]
        body.scaffolding = True
        body.hold(wanted)
    own = rules.polygon(
        *(
            thing.value
            for each in record.headings
            for ink in each.inks
            for thing in ink.things
            if ink.role in ("held", "cut-load")
        )
    )
    gap = BESIDE * float(np.ptp(diagram, axis=0).max())
    record.amend(
        {start: Point(float(diagram[:, 0].max() + gap - own[:, 0].min()), float(diagram[:, 1].max() - own[:, 1].max()))}
    )
