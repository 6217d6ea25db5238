"""Judging the point of each inner space, against the student's own earlier points.

Points alone do not say in which order they were found. One slip leaves two lines askew, its own and the last one, at
which the diagram fails to close; so each usual order is tried, and the one with the fewest mistakes is believed.
"""

import math
from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.cremona.diagram import PART, Border, CremonaReading
from funicular.checking.drawings.moves.conditions import WIDEST_MISS
from funicular.checking.drawings.pencil import cross, meet, size, skew
from funicular.checking.drawings.remarks import (
    MISTAKE,
    SIDE_EFFECT,
    UNUSUAL,
    Remark,
    carried,
    degrees,
    mm,
    right,
    wrong,
)
from funicular.language.messages import Wording, all_of, message, sentences

SHALLOWEST_CUT = 0.05  # the sine of the angle between two lines that fix a point
ON_THE_LINE = 0.7  # of the tolerance: so near, a point is taken to be on a parallel through the wrong point
MISPLACED = 2 * WIDEST_MISS  # tolerances, for a point that no two earlier ones fix


class _Move(NamedTuple):
    """The finding of one point, from the members that it has toward earlier ones."""

    space: int
    parallel: list[Border]
    askew: list[Border]
    fixed: bool  # by two of those that are parallel, so that any other is a check
    later: frozenset[int]  # the spaces that are not yet found, with this one


def panel_remarks(reading: CremonaReading, source: Remark | None) -> list[Remark]:
    """`source` is a mistake in the external forces."""
    walk = _PanelWalk(reading)
    moves = min(walk.orders(), key=lambda order: walk.mistakes(order, source is not None))
    return walk.remarks(moves, source)


class _PanelWalk:
    def __init__(self, reading: CremonaReading) -> None:
        self.reading = reading
        self.inner = sorted(space for space in reading.points if space >= reading.outer)
        self.askew = {
            border.member
            for space, borders in reading.borders.items()
            for border in borders
            if reading.offset(space, border) > reading.allowance(space, border)
        }
        # The errors of every line gather in the last one.
        self.closing_allowance = min(math.sqrt(len(reading.directions)), WIDEST_MISS) * reading.tolerance

    def orders(self) -> Iterator[list[_Move]]:
        """From the left; from the right; and from both ends, meeting as near to the middle as may be."""
        inner = self.inner
        middle = (len(inner) - 1) / 2
        between = sorted(range(1, len(inner) - 1), key=lambda last: abs(last - middle))
        for last in (len(inner) - 1, 0, *between) if self.askew and inner else (len(inner) - 1,):
            yield list(self._moves([*inner[:last], *inner[last:][::-1]]))

    def _moves(self, wanted: list[int]) -> Iterator[_Move]:
        """Each point in turn, except that one which cannot yet be found waits for those that can."""
        borders = self.reading.borders
        waiting = set(wanted)

        def ready(space: int) -> list[Border]:
            return [border for border in borders[space] if border.across not in waiting]

        while wanted:
            space = next((each for each in wanted if self._cut(ready(each))), wanted[0])
            parallel = [each for each in ready(space) if each.member not in self.askew]
            askew = [each for each in ready(space) if each.member in self.askew]
            yield _Move(space, parallel, askew, self._cut(parallel) is not None, frozenset(waiting))
            wanted.remove(space)
            waiting.remove(space)

    def _cut(self, borders: Sequence[Border]) -> tuple[Border, Border] | None:
        """Two lines that fix a point."""
        directions = self.reading.directions
        for first, second in combinations(borders, 2):
            if abs(cross(directions[first.member], directions[second.member])) > SHALLOWEST_CUT:
                return first, second
        return None

    def _misses(self, move: _Move) -> list[Border]:
        """The checks at a point that are too far from closing."""
        return [each for each in move.askew if self.reading.offset(move.space, each) > self.closing_allowance]

    def mistakes(self, moves: Sequence[_Move], excused: bool) -> float:
        """How many an order would have us believe. `excused` says that the diagram need not close."""
        count = 0.0
        slipped: set[int] = set()
        for move in moves:
            if move.fixed:
                count += bool(self._misses(move)) and not (excused or count)
            elif move.askew and self._returns(move, slipped):
                count += SIDE_EFFECT
            elif move.askew:  # a line through another point is less likely to be a gap that lies there by chance
                count += MISTAKE - UNUSUAL * (self._drawn_from(move) is not None)
                slipped.add(move.space)
        return count

    def _returns(self, move: _Move, slipped: set[int]) -> bool:
        """Whether a point is right, and its lines are askew only because they come from one that is not."""
        in_place = self.reading.error(move.space) <= self.closing_allowance
        return in_place and all(border.across in slipped for border in move.askew)

    def remarks(self, moves: Sequence[_Move], source: Remark | None) -> list[Remark]:
        remarks = []
        slips: dict[int, Remark] = {}
        for move in moves:
            if move.fixed or not move.askew:
                remark = self._sound(move, source)
            elif self._returns(move, set(slips)):
                fault = self._askew(move.space, move.askew[0])
                remark = carried(self._item(move), slips[move.askew[0].across], fault, SIDE_EFFECT)
            else:
                remark = self._slip(move)
            if remark.finding.status == "wrong":
                slips[move.space] = remark
                source = source or remark
            remarks.append(remark)
            if move.fixed:
                remarks += (self._not_closed(move, each, source) for each in self._misses(move))
        return remarks

    def _item(self, move: _Move) -> Wording:
        return message("point {point}", point=self.reading.point_name(move.space))

    def _sound(self, move: _Move, source: Remark | None) -> Remark:
        reading = self.reading
        item = self._item(move)
        name = reading.point_name(move.space)
        error = reading.error(move.space)
        fault = message("Point {point} is {gap} from its true place.", point=name, gap=mm(error))
        if source and error > self.closing_allowance:
            return carried(item, source, fault)
        if move.fixed:
            members = all_of(reading.member_name(each.member) for each in move.parallel)
            return right(item, message("Point {point} is on the parallels to {members}.", point=name, members=members))
        if error <= MISPLACED * reading.tolerance:
            return right(item, message("Point {point} is in its true place.", point=name))
        remedy = message("Your earlier points do not fix it: find its neighbours first, or use a substitute member.")
        return wrong(item, "wrong_point", sentences(fault, remedy), PART, reading.points[move.space])

    def _slip(self, move: _Move) -> Remark:
        reading = self.reading
        name = reading.point_name(move.space)
        point = reading.points[move.space]
        border = move.askew[0]
        member = reading.member_name(border.member)
        proper = reading.point_name(border.across)
        if (taken := self._drawn_from(move)) is not None:
            text = message(
                "Point {point} is on the parallel to {member} through {taken}, but that member lies between the "
                "spaces {proper} and {point}. Draw its parallel through {proper}.",
                point=name,
                member=member,
                taken=reading.point_name(taken),
                proper=proper,
            )
            return wrong(self._item(move), "wrong_point", text, PART, point)
        if pair := self._cut(move.askew):
            return wrong(self._item(move), "wrong_point", self._off_both(move.space, *pair), PART, point)
        remedy = message("Redraw it through {point}, parallel to the member.", point=proper)
        fault = self._askew(move.space, border)
        middle = (point + reading.points[border.across]) / 2
        return wrong(message("member {member}", member=member), "not_parallel", sentences(fault, remedy), PART, middle)

    def _drawn_from(self, move: _Move) -> int | None:
        """If each line that is askew is a parallel through a wrong point, the first of those points."""
        taken = [self._mistaken_for(move, border) for border in move.askew]
        return None if None in taken else taken[0]

    def _mistaken_for(self, move: _Move, border: Border) -> int | None:
        """A point is mistaken for that of the next space, or for that of the panel's other neighbour."""
        reading = self.reading
        proper = border.across
        neighbours = {each.across for each in (*reading.borders[proper], *move.parallel, *move.askew)}
        if proper < reading.outer:
            neighbours |= {(proper + step) % reading.outer for step in (1, -1)}
        members = reading.setup.members
        round_its_joints = reading.spaces.sides[np.isin(members, members[border.member]).any(axis=1)]
        nearby = sorted((neighbours & set(round_its_joints.flat) & reading.points.keys()) - move.later)
        offsets = {other: reading.offset(move.space, border._replace(across=other)) for other in nearby}
        nearest = min(offsets, key=offsets.__getitem__)
        return nearest if offsets[nearest] <= ON_THE_LINE * reading.tolerance else None

    def _off_both(self, space: int, first: Border, second: Border) -> Wording:
        reading = self.reading
        points = reading.points
        directions = reading.directions
        proper = meet(points[first.across], directions[first.member], points[second.across], directions[second.member])
        return message(
            "Point {point} is {gap} out. It lies where the parallel to {first_member} through {first_point} meets the "
            "parallel to {second_member} through {second_point}.",
            point=reading.point_name(space),
            gap=mm(size(points[space] - proper)),
            first_member=reading.member_name(first.member),
            first_point=reading.point_name(first.across),
            second_member=reading.member_name(second.member),
            second_point=reading.point_name(second.across),
        )

    def _askew(self, space: int, border: Border) -> Wording:
        reading = self.reading
        line = reading.points[space] - reading.points[border.across]
        return message(
            "The line from {start} to {end} is {angle} off member {member}, which is {gap} at its far end.",
            start=reading.point_name(border.across),
            end=reading.point_name(space),
            angle=degrees(skew(line, reading.directions[border.member])),
            member=reading.member_name(border.member),
            gap=mm(reading.offset(space, border)),
        )

    def _not_closed(self, move: _Move, border: Border, source: Remark | None) -> Remark:
        reading = self.reading
        member = reading.member_name(border.member)
        item = message("member {member}", member=member)
        fault = message(
            "The diagram does not close: the parallel to {member} through {start} misses {end} by {gap}.",
            member=member,
            start=reading.point_name(border.across),
            end=reading.point_name(move.space),
            gap=mm(reading.offset(move.space, border)),
        )
        if source:
            return carried(item, source, fault)
        remedy = message("Small errors have added up, so check each parallel and the reactions.")
        return wrong(item, "not_closed", sentences(fault, remedy), PART, reading.points[move.space])
