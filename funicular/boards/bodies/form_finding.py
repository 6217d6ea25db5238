"""Form-finding with the force diagram first: parallels to its lines give the free joints."""

from collections.abc import Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from funicular.boards import rules
from funicular.boards.board import Board
from funicular.boards.bodies.cremona import IDLE
from funicular.boards.things import BoardLine, BoardPoint, Thing
from funicular.construction.kinds.truss import Reciprocal
from funicular.construction.reciprocal.bow import member_name
from funicular.geometry import Vector
from funicular.language.messages import Name, Symbol, message
from funicular.language.text import printable
from funicular.model.kinds.truss import TrussSetup
from funicular.model.units.dimensions import FORCE

CLEAN_CUT = 1e-3  # the sine of the angle between two lines that fix a point
IN_LINE = 1e-9


class Deduction(NamedTuple):
    """A space's point from one or two members or, with no `space`, a joint from one."""

    members: tuple[int, ...]
    space: int | None = None
    joint: int | None = None


class FormFinding:
    """The order in which points and joints can be found. A member's direction is known once both its joints are."""

    def __init__(self, setup: TrussSetup, figure: Reciprocal) -> None:
        self.setup = setup
        self.figure = figure
        self.plan = figure.plan
        self.ways = [Vector(way.real, way.imag) for way in self.plan.directions]
        self.placed = set(range(len(setup.joints))) - set(setup.free)
        self.pointed = set(range(self.plan.outer))
        self.deductions: list[Deduction] = []
        while found := next(self._possible(), None):
            self.deductions.append(found)
            self.placed |= {found.joint} if found.joint is not None else set()
            self.pointed |= {found.space} if found.space is not None else set()
        # The reactions come first, so no load's line may move with its joint.
        steady = all(joint not in setup.supports and self._keeps_its_line(joint) for joint in setup.free)
        whole = len(self.placed) == len(setup.joints) and len(self.pointed) == self.plan.count
        exact = all(self._is_typed(joint) for joint in range(len(setup.joints)) if joint not in setup.free)
        self.by_ruler = steady and whole and exact and not figure.bearings.spare

    def _is_typed(self, joint: int) -> bool:
        return self.setup.typed is None or bool((self.setup.typed[joint] == self.setup.joints[joint]).all())

    def _keeps_its_line(self, joint: int) -> bool:
        force = Vector(*self.setup.loads.get(joint, (0.0, 0.0)))
        return abs(force.cross(self.setup.free[joint])) <= IN_LINE * force.length

    def _has_direction(self, member: int) -> bool:
        """Or a free end slides along it."""
        ends = self.plan.ends[member]
        return all(end in self.placed or abs(self.setup.free[end].cross(self.ways[member])) <= IN_LINE for end in ends)

    def _across(self, member: int, space: int) -> int:
        return int(sum(self.plan.sides[member]) - space)

    def _possible(self) -> Iterator[Deduction]:
        members = range(len(self.ways))
        for space in sorted(set(range(self.plan.count)) - self.pointed):
            ready = [m for m in members if space in self.plan.sides[m] and self._across(m, space) in self.pointed]
            lines = [member for member in ready if self._has_direction(member)]
            yield from (Deduction((member,), space) for member in lines if member in self.setup.prescribed)
            for first, second in combinations(lines, 2):
                if abs(self.ways[first].cross(self.ways[second])) > CLEAN_CUT:
                    yield Deduction((first, second), space)
            for first in (member for member in ready if member in self.setup.prescribed and member not in lines):
                yield from (
                    Deduction((first, second), space)
                    for second in lines
                    if abs(self.ways[first].dot(self.ways[second])) > CLEAN_CUT
                )
        largest = max(map(abs, self.plan.forces(self.figure.points)))
        for member, force in zip(members, self.plan.forces(self.figure.points), strict=True):
            loose = set(self.plan.ends[member]) - self.placed
            if (
                len(loose) == 1
                and self.pointed.issuperset(self.plan.sides[member])
                and abs(force) > CLEAN_CUT * largest
            ):
                (joint,) = loose
                if abs(self.setup.free[joint].cross(self.ways[member])) > CLEAN_CUT:
                    yield Deduction((member,), joint=joint)

    def draw(self, board: Board, joints: list[BoardPoint], outer: Sequence[BoardPoint]) -> None:
        """`joints` has the free ones where they were typed, and is left with them where they are found."""
        record = board.record
        points = dict(enumerate(outer))
        self.placed = set(range(len(joints))) - set(self.setup.free)
        drawn: set[int] = set()
        for deduction in self.deductions:
            if deduction.space is not None:
                points[deduction.space] = self._point(board, deduction, deduction.space, joints, points)
                record.ink("point", points[deduction.space], name=self.figure.spaces.name(deduction.space))
            elif deduction.joint is not None:
                joints[deduction.joint] = self._joint(board, deduction.members[0], deduction.joint, joints, points)
                self.placed.add(deduction.joint)
            for member in deduction.members:
                if member not in drawn and self.placed.issuperset(self.plan.ends[member]):
                    self._ink_member(board, member, joints, points)
                    drawn.add(member)
                elif deduction.space is not None:
                    record.ink("guide", *(points[space] for space in self.plan.sides[member]))
        record.step(
            message("Each remaining line joins two known points and is parallel to its member: the diagram closes.")
        )
        for member in sorted(set(range(len(self.ways))) - drawn):
            self._ink_member(board, member, joints, points)

    def _bar(self, board: Board, member: int, joints: Sequence[BoardPoint]) -> BoardLine:
        first, second = self.plan.ends[member]
        if {first, second} <= self.placed:
            return board.join(joints[first], joints[second])
        way = self.setup.free[second if first in self.placed else first]
        return board.record.make(BoardLine, rules.line, joints[first], numbers=(way * way.dot(self.ways[member]),))

    def _ink_member(
        self, board: Board, member: int, joints: Sequence[BoardPoint], points: dict[int, BoardPoint]
    ) -> None:
        ends = [points[space] for space in self.plan.sides[member]]
        idle = IDLE * self.setup.sizes()[1]
        axial = board.record.make(Thing, rules.component, *ends, self._bar(board, member, joints), numbers=(idle,))
        board.record.ink("member", *(joints[joint] for joint in self.plan.ends[member]), index=member, axial=axial)
        board.record.ink("member-force", *ends, index=member, axial=axial)

    def _point(
        self,
        board: Board,
        deduction: Deduction,
        space: int,
        joints: Sequence[BoardPoint],
        points: dict[int, BoardPoint],
    ) -> BoardPoint:
        name = self.figure.spaces.name
        first = deduction.members[0]
        second = deduction.members[-1]
        near, far = (self._across(member, space) for member in (first, second))
        names = {
            "point": Symbol(name(space)),
            "first": Name(member_name(self.setup, first)),
            "first_space": Symbol(name(near)),
        }
        force = self.setup.prescribed.get(first, 0.0)
        size = self.setup.units.show(abs(force), FORCE)
        if first == second:
            board.record.step(
                message(
                    "From {first_space}, lay off the given {size} along {first}: this is {point}.", size=size, **names
                )
            )
            return board.along(
                points[near], self._bar(board, first, joints), force if space == self.plan.sides[first][1] else -force
            )
        names |= {"second": Name(member_name(self.setup, second)), "second_space": Symbol(name(far))}
        line = board.parallel(self._bar(board, second, joints), points[far])
        if self._has_direction(first):
            caption = message(
                "Parallels to {first} through {first_space} and to {second} through {second_space} meet at {point}.",
                **names,
            )
            board.record.step(caption)
            return board.meet(board.parallel(self._bar(board, first, joints), points[near]), line)
        caption = message(
            "An arc about {first_space}, with the {size} of {first} as its radius, "
            "cuts the parallel to {second} through {second_space} at {point}.",
            size=size,
            **names,
        )
        board.record.step(caption)
        # Of the two cuts, one is for a member in tension and the other for one in compression.
        meant = self.figure.points[space]
        return min(
            board.cut(line, board.circle(points[near], abs(force))), key=lambda cut: abs(complex(cut.x, cut.y) - meant)
        )

    def _joint(
        self, board: Board, member: int, joint: int, joints: Sequence[BoardPoint], points: dict[int, BoardPoint]
    ) -> BoardPoint:
        other = sum(self.plan.ends[member]) - joint
        sides = self.plan.sides[member]
        caption = message(
            "Through {other}, draw a parallel to the line from {first} to {second}: "
            "it cuts the way of {joint} where that joint belongs.",
            other=Name(printable(self.setup.names[other])),
            first=Symbol(self.figure.spaces.name(sides[0])),
            second=Symbol(self.figure.spaces.name(sides[1])),
            joint=Name(printable(self.setup.names[joint])),
        )
        board.record.step(caption)
        slide = board.record.make(BoardLine, rules.line, joints[joint], numbers=(self.setup.free[joint],))
        return board.meet(slide, board.parallel(board.join(points[sides[0]], points[sides[1]]), joints[other]))
