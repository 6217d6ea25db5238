"""Cremona's diagram on the board: each space's point from parallels to two of its members."""

from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations
from typing import NamedTuple

import numpy as np

from funicular.boards import rules
from funicular.boards.board import Board
from funicular.boards.things import BoardLine, BoardPoint, Thing
from funicular.construction.kinds.truss import Reciprocal
from funicular.construction.reciprocal.bow import member_name
from funicular.construction.reciprocal.cremona import Fix
from funicular.geometry import Point, Tolerance
from funicular.language.messages import Name, Series, Symbol, Wording, message, plural
from funicular.language.text import printable
from funicular.model.kinds.truss import TrussSetup

MOST_STEPS = 60
BATCHES = 10  # with more steps, the first so many are shown, and the rest in so many batches
IDLE = 1e-9  # a member's force, as a share of the greatest
STRAIGHT = Tolerance(angular=1e-12)
CLEANLY = Tolerance(angular=1e-3)


class Substitute(NamedTuple):
    """Four joints round an unloaded fifth, which lies in line between the first and the last.

    Its two web members may give way to one from the first joint to the third: the four are a rigid body either way, so
    no force outside them changes.
    """

    joints: tuple[int, ...]
    middle: int


class Found(NamedTuple):
    """A space's point, and how it was found: by a substitute member, with the two points of its diagram."""

    fix: Fix
    caption: Wording
    substitute: Substitute | None = None
    passing: tuple[BoardPoint, ...] = ()


class Cremona:
    def __init__(
        self, board: Board, setup: TrussSetup, figure: Reciprocal, joints: list[BoardPoint], outer: list[BoardPoint]
    ) -> None:
        self.board = board
        self.setup = setup
        self.figure = figure
        self.joints = joints
        self.points = dict(enumerate(outer))
        self.bars = [board.join(joints[a], joints[b]) for a, b in figure.plan.ends]
        self.member_of = {frozenset(ends): member for member, ends in enumerate(figure.plan.ends)}

    def draw(self) -> None:
        found = [
            self._by_two_members(fix) if len(fix.members) == 2 else self._stalled(fix) for fix in self.figure.plan.fixes
        ]
        corners = rules.polygon(*(point.value for point in self.points.values()))
        idle = IDLE * max(self.setup.sizes()[1], float(np.ptp(corners, axis=0).max()))
        record = self.board.record
        cuts = list(range(len(found) + 1))
        if len(found) > MOST_STEPS:
            cuts = [*range(BATCHES), *np.linspace(BATCHES, len(found), BATCHES + 1).astype(int).tolist()]
        for first, last in pairwise(cuts):
            if last - first == 1 and found[first].substitute is not None:
                self._draw_substitute(found[first])
            more = plural(
                "Go on in the same way for {count} more point.",
                "Go on in the same way for {count} more points.",
                last - first,
            )
            record.step(found[first].caption if last - first == 1 else more)
            for fix, *_ in found[first:last]:
                self._ink_members(fix.members, idle)
                record.ink("point", self.points[fix.space], name=self.figure.spaces.name(fix.space))
        record.step(
            message("Each remaining line joins two known points and is parallel to its member: the diagram closes.")
        )
        self._ink_members(self.figure.plan.checks, idle)

    def _ink_members(self, members: Sequence[int], idle: float) -> None:
        """Read clockwise round a member's first joint, a force that points along the member is a tension."""
        record = self.board.record
        plan = self.figure.plan
        for member in members:
            ends = [self.points[space] for space in plan.sides[member]]
            axial = record.make(Thing, rules.component, *ends, self.bars[member], numbers=(idle,))
            record.ink("member", *(self.joints[joint] for joint in plan.ends[member]), index=member, axial=axial)
            record.ink("member-force", *ends, index=member, axial=axial)

    def _parallel(self, member: int, space: int) -> BoardLine:
        return self.board.parallel(self.bars[member], self.points[space])

    def _names(self, fix: Fix) -> dict[str, Wording]:
        name = self.figure.spaces.name
        return {
            "point": Symbol(name(fix.space)),
            "first": Name(member_name(self.setup, fix.members[0])),
            "first_space": Symbol(name(fix.across[0])),
            "second": Name(member_name(self.setup, fix.members[-1])),
            "second_space": Symbol(name(fix.across[-1])),
        }

    def _by_two_members(self, fix: Fix) -> Found:
        first, second = map(self._parallel, fix.members, fix.across)
        self.points[fix.space] = self.board.meet(first, second)
        if fix.joint is None:
            caption = message(
                "By a section through both, parallels to {first} through {first_space} "
                "and to {second} through {second_space} meet at {point}.",
                **self._names(fix),
            )
        else:
            caption = message(
                "At joint {joint}, parallels to {first} through {first_space} "
                "and to {second} through {second_space} meet at {point}.",
                joint=self._called(fix.joint),
                **self._names(fix),
            )
        return Found(fix, caption)

    def _stalled(self, fix: Fix) -> Found:
        """No joint has only two unknowns."""
        for substitute in self._substitutes(fix.members[0]):
            if found := self._by_substitute(fix, substitute):
                return found
        known = self.figure.points[fix.space]
        self.points[fix.space] = self.board.record.found_by_search(BoardPoint, Point(known.real, known.imag), "force")
        caption = message(
            "No joint has only two unknowns, so {point} is found by search along the parallel to {first} through "
            "{first_space}, until the points after it fit all their members.",
            **self._names(fix),
        )
        return Found(fix, caption)

    def _substitutes(self, member: int) -> Iterator[Substitute]:
        """Those whose first two joints are this member's."""
        neighbours: dict[int, set[int]] = {}
        for a, b in self.figure.plan.ends:
            neighbours.setdefault(a, set()).add(b)
            neighbours.setdefault(b, set()).add(a)
        for first, second in permutations(self.figure.plan.ends[member]):
            for middle in sorted(neighbours[first] & neighbours[second]):
                if len(neighbours[middle]) != 4 or middle in self.setup.loads or middle in self.setup.supports:
                    continue
                for third, last in permutations(sorted(neighbours[middle] - {first, second})):
                    halves = (self._bar(first, middle).value, self._bar(middle, last).value)
                    if {second, last} <= neighbours[third] and halves[0].is_parallel(halves[1], STRAIGHT):
                        yield Substitute((first, second, third, last), middle)

    def _bar(self, first: int, second: int) -> BoardLine:
        return self.bars[self.member_of[frozenset((first, second))]]

    def _outside(self, ends: tuple[int, int], middle: int) -> BoardPoint | None:
        """The point of the space on a member's far side from a joint, if it is known yet."""
        spaces = self.figure.spaces
        outer = len(spaces.externals)
        sides = self.figure.plan.sides[self.member_of[frozenset(ends)]]
        far = [space for space in sides if space < outer or set(spaces.panels[space - outer]) != {*ends, middle}]
        return self.points.get(far[0]) if len(far) == 1 else None

    def _by_substitute(self, fix: Fix, substitute: Substitute) -> Found | None:
        board = self.board
        first, _, third, last = substitute.joints
        rim = [self._bar(*ends) for ends in pairwise(substitute.joints)]
        outside = [point for ends in pairwise(substitute.joints) if (point := self._outside(ends, substitute.middle))]
        added = board.join(self.joints[first], self.joints[third])
        chord = self._bar(first, substitute.middle)
        meetings = ((rim[0], rim[1]), (added, rim[2]), (rim[0], chord))
        if len(outside) < len(rim) or any(a.value.is_parallel(b.value, CLEANLY) for a, b in meetings):
            return None
        lines = [board.parallel(bar, point) for bar, point in zip(rim, outside, strict=True)]
        near = board.meet(lines[0], lines[1])
        far = board.meet(board.parallel(added, near), lines[2])
        self.points[fix.space] = board.meet(lines[0], board.parallel(chord, far))
        caption = message(
            "Put the true members back. The force in {kept} has not changed, so a parallel to {chord} through its end "
            "meets the parallel to {first} through {first_space} at {point}.",
            kept=self._called(third, last),
            chord=self._called(first, substitute.middle),
            **self._names(fix),
        )
        return Found(fix, caption, substitute, (*outside, near, far))

    def _called(self, *joints: int) -> Wording:
        """A joint, a member, or the line between two joints."""
        names = tuple(Name(printable(self.setup.names[joint])) for joint in joints)
        return Name("–".join(names)) if frozenset(joints) in self.member_of else Series(names, "–")

    def _draw_substitute(self, found: Found) -> None:
        assert found.substitute is not None
        record, (first, second, third, _), middle = self.board.record, *found.substitute
        *outside, near, far = found.passing
        caption = message(
            "No joint has only two unknowns. For the moment, replace {one} and {other} by the substitute member "
            "{added}, and go on through joints {second} and {third}.",
            one=self._called(second, middle),
            other=self._called(third, middle),
            added=self._called(first, third),
            second=self._called(second),
            third=self._called(third),
        )
        record.step(caption, trial=True)
        record.ink("substitute", self.joints[first], self.joints[third], words=message("substitute member"))
        record.ink("substitute", near, far)
        for start, end in (
            (outside[0], near),
            (outside[1], near),
            (outside[2], far),
            (far, self.points[found.fix.space]),
        ):
            record.ink("guide", start, end)
        record.ink("trial-mark", near, name=self.figure.spaces.name(found.fix.space) + "′")
        record.ink("trial-mark", far)
