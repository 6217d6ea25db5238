"""The plane frame of rigid members: its statement, its setup and its result."""

from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import ClassVar, Literal, NamedTuple

import numpy as np
from msgspec import field

from funicular.geometry import Point, Vector
from funicular.language.text import printable
from funicular.model import limits
from funicular.model.bodies import GROUND, NO_FORCE, UPRIGHT, Action, Assembly, Body, Hold, Link, Support, holds_at
from funicular.model.errors import ProblemError
from funicular.model.joints import Supports, force_symbol, joint_named, places_of, supports_of
from funicular.model.loads import Load
from funicular.model.loads.along import FrameLoads, station_on
from funicular.model.members import RigidMember
from funicular.model.problem import Problem, Setup, Statement, items, table
from funicular.model.results import Part, Reaction, Result
from funicular.model.results.bending import Section
from funicular.model.units import Length, Place
from funicular.numerics import Array

SHORTEST_PIECE = 1e-5  # as a share of the frame's size


class Station(Statement, frozen=True, kw_only=True):
    """A place `on` a member, between two of its joints: `s` from the first of them."""

    on: Sequence[str]
    s: Length = 0


class Connections(NamedTuple):
    """Which of the assembly's links is what."""

    supports: dict[int, list[int]]  # by joint
    pins: dict[tuple[int, int], list[int]]  # by member and joint: the force of that joint on that member
    bars: dict[int, tuple[int, int, int]]  # a two-force member's link, and its two joints
    members: dict[int, int]  # the member that each body is
    joints: dict[int, int]  # or the joint


class FrameSetup(Setup, frozen=True, kw_only=True):
    names: tuple[str, ...]
    joints: Array
    members: tuple[RigidMember, ...]
    rigid: frozenset[int]
    supports: Supports
    loads: tuple[Action, ...]  # the point loads and couples, in the order in which they are stated
    load_names: tuple[str | None, ...]
    assembly: Assembly
    connections: Connections
    sections: tuple[tuple[int, float], ...]  # each one's member, and its distance along that

    def sizes(self) -> tuple[float, float]:
        size = self.assembly.size
        loads = (load for body in self.assembly.bodies for load in body.loads)
        return size, sum(load.force.length + abs(load.couple) / size for load in loads)

    def joint_names(self) -> tuple[Sequence[str], Sequence[str]]:
        """Those of all the joints, and of the supported ones."""
        return self.names, [self.names[joint] for joint in self.supports.kinds]

    def member_joints(self) -> Sequence[Sequence[str]]:
        return [[self.names[joint] for joint in member.joints] for member in self.members]

    def member_name(self, member: int) -> str:
        return "–".join(printable(self.names[joint]) for joint in self.members[member].joints)


class Frame(Problem, frozen=True, kw_only=True):
    """A statically determinate assembly of rigid members, each through its joints in order.

    Members that share a joint are pinned there, unless the joint is `rigid`.

    >>> from funicular import Load, solve
    >>> portal = Frame(
    ...     joints={"A": (0, 0), "C": (0, 4), "G": (4, 4), "D": (8, 4), "B": (8, 0)},
    ...     members=[("A", "C", "G"), ("G", "D", "B")],
    ...     supports={"A": "pin", "B": "pin"},
    ...     loads=[Load(joint="G", down=12)],
    ... )
    >>> round(solve(portal).reactions["A"].fx, 9)
    6.0
    """

    kind: ClassVar[str] = "frame"

    joints: Mapping[str, Place] = field(default_factory=dict)
    members: Sequence[Sequence[str]] = ()
    rigid: Sequence[str] = ()
    supports: Mapping[str, Literal["pin", "roller", "fixed", "parallel"] | Support] = field(default_factory=dict)
    loads: Sequence[Load] = ()
    sections: Sequence[Station] = ()

    def setup(self) -> FrameSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        places = places_of(self.joints, limits.FRAME_JOINTS, units)
        points = [Point(*place) for place in places.tolist()]
        size = float(np.ptp(places, axis=0).max())
        index = {name: number for number, name in enumerate(self.joints)}
        members = _members(self.members, index, points, size)
        rigid = frozenset(joint_named(name, index, f"rigid.{i}") for i, name in enumerate(items(self.rigid, "rigid")))
        loads = FrameLoads(self.loads, members, index, rigid, units)
        actions = [*loads.on_joints.values(), *(member.actions() for member in loads.members)]
        resultant = sum((action.force for each in actions for action in each), NO_FORCE)
        supports = supports_of(self.supports, index, places, resultant, ("pin", "roller", "fixed", "parallel"), units)
        limits.at_most(len(items(self.sections, "sections")), limits.SECTIONS, "sections", "sections")
        sections = [table(each, Station, f"sections.{i}") for i, each in enumerate(self.sections)]
        builder = _Builder(list(index), points, loads, rigid, supports)
        return FrameSetup(
            units=units,
            names=tuple(index),
            joints=places,
            members=tuple(builder.members),
            rigid=rigid,
            supports=supports,
            loads=tuple(loads.pointed),
            load_names=tuple(loads.names),
            assembly=Assembly(tuple(builder.bodies), tuple(builder.links), size),
            connections=builder.connections,
            sections=tuple(
                station_on(each.on, each.s, members, index, units, f"sections.{i}") for i, each in enumerate(sections)
            ),
        )


def _members(
    typed: Sequence[Sequence[str]], index: dict[str, int], points: list[Point], size: float
) -> list[RigidMember]:
    limits.at_most(len(items(typed, "members")), limits.FRAME_MEMBERS, "members", "members")
    members = []
    for number, names in enumerate(typed):
        key = f"members.{number}"
        if not isinstance(names, tuple) or len(names) < 2:
            raise ProblemError(key, 'must be two joints or more, in order along the member: ["A", "C", "G"]')
        joints = tuple(joint_named(name, index, key) for name in names)
        if len(set(joints)) < len(joints):
            raise ProblemError(key, "passes through a joint twice, and a closed ring is indeterminate; open it")
        if min(points[a].distance(points[b]) for a, b in pairwise(joints)) < SHORTEST_PIECE * size:
            raise ProblemError(key, "has two joints all but at one place; make them one, or check their units")
        members.append(RigidMember(joints, tuple(points[joint] for joint in joints)))
    used = {joint for member in members for joint in member.joints}
    if not members:
        raise ProblemError("members", 'there is no member; list them as [["A", "C", "G"], ["G", "D", "B"]]')
    if unused := [name for name, joint in index.items() if joint not in used]:
        raise ProblemError(f"joints.{unused[0]}", "is on no member; list it in one, or remove it")
    return members


class _Builder:
    """A joint is a body of its own where members meet or a support is. A two-force member is only a link."""

    def __init__(
        self, names: list[str], points: list[Point], loads: FrameLoads, rigid: frozenset[int], supports: Supports
    ) -> None:
        self.names = [printable(name) for name in names]
        self.points = points
        self.bodies: list[Body] = []
        self.links: list[Link] = []
        self.connections = Connections({}, {}, {}, {}, {})
        self.body_of: dict[int, int] = {}
        self.members = list(loads.members)
        for joint, point in enumerate(points):
            carrying = [number for number, member in enumerate(self.members) if joint in member.joints]
            kind = supports.kinds.get(joint)
            if kind == "fixed" and len(carrying) > 1 and joint not in rigid:
                raise ProblemError(
                    f"supports.{names[joint]}",
                    "is fixed where members are pinned; list the joint in rigid, or make it a pin",
                )
            actions = loads.on_joints.get(joint, [])
            if len(carrying) == 1 and kind is None:
                self._carry(carrying[0], joint, actions)
                continue
            stiff = kind == "fixed" or (joint in rigid and len(carrying) > 1)
            if not stiff:  # a couple on a lone member's pin turns the member
                self._carry(carrying[0], joint, [action for action in actions if action.couple])
                actions = [action for action in actions if not action.couple]
            self.body_of[joint] = len(self.bodies)
            self.connections.joints[len(self.bodies)] = joint
            self.bodies.append(Body(tuple(actions), pin=not stiff, joint=True))
            if kind is not None:
                holds = holds_at(point, kind, supports.directions.get(joint, UPRIGHT))
                self.connections.supports[joint] = self._link(
                    self.body_of[joint], GROUND, holds, f"R_{self.names[joint]}"
                )
        for number in range(len(self.members)):
            self._join(number)

    def _carry(self, number: int, joint: int, actions: Sequence[Action]) -> None:
        member = self.members[number]
        distance = member.distances[member.joints.index(joint)]
        self.members[number] = member._replace(loads=(*member.loads, *((distance, action) for action in actions)))

    def _link(self, on: int, by: int, holds: Sequence[Hold], name: str) -> list[int]:
        self.links += [Link(on, by, hold, name) for hold in holds]
        return list(range(len(self.links) - len(holds), len(self.links)))

    def _join(self, number: int) -> None:
        member = self.members[number]
        held = [joint for joint in member.joints if joint in self.body_of]
        pinned = all(self.bodies[self.body_of[joint]].pin for joint in held)
        if len(held) == 2 and pinned and not member.loads and not member.spreads:
            first, second = held
            way: Vector = (self.points[second] - self.points[first]).unit()
            name = force_symbol([self.names[first], self.names[second]], max(self.names, key=len))
            (link,) = self._link(self.body_of[first], self.body_of[second], [Hold(self.points[first], way)], name)
            self.connections.bars[number] = link, first, second
            return
        body = len(self.bodies)
        self.connections.members[body] = number
        self.bodies.append(Body(tuple(member.actions())))
        for joint in held:
            holds = holds_at(self.points[joint], "pin" if self.bodies[self.body_of[joint]].pin else "fixed")
            letter = "R" if joint in self.connections.supports and self._is_alone(joint) else "P"
            self.connections.pins[number, joint] = self._link(
                body, self.body_of[joint], holds, f"{letter}_{self.names[joint]}"
            )

    def _is_alone(self, joint: int) -> bool:
        """Whether all that a joint does is to pass its support's force on to one member."""
        carrying = sum(joint in member.joints for member in self.members)
        return carrying == 1 and not self.bodies[self.body_of[joint]].loads


class MemberPeak(Part, frozen=True):
    value: float
    x: float
    y: float


class FrameMember(Part, frozen=True):
    """The forces on one member of a frame.

    `pins` has the force of each joint on the member. Only a two-force member has a `force`, positive in tension.
    """

    joints: tuple[str, ...]
    length: float
    pins: dict[str, Reaction]
    force: float | None
    max_moment: MemberPeak
    min_moment: MemberPeak


class FrameResult(Result, frozen=True, kw_only=True):
    reactions: dict[str, Reaction]
    members: tuple[FrameMember, ...]
    sections: tuple[Section, ...]
