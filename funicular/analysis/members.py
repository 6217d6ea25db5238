"""The forces along a frame's members, and its result, once a method has found what each joint exerts."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

from msgspec import structs

from funicular.geometry import Point, Vector
from funicular.language.messages import message
from funicular.model.bodies import NO_FORCE, Action
from funicular.model.kinds.frame import FrameMember, FrameResult, FrameSetup, MemberPeak
from funicular.model.limits import NEGLIGIBLE, SAME_PLACE
from funicular.model.members import RigidMember
from funicular.model.results import Reaction
from funicular.model.results.bending import Section


class Piece(NamedTuple):
    """A straight piece with no point load in it, and what all before it does at its start."""

    start: float  # along the member
    length: float
    point: Point
    way: Vector
    force: Vector
    moment: float  # positive with tension on the right-hand side
    first: Vector  # the distributed load at its start
    rate: Vector  # and how that grows

    def force_at(self, run: float) -> Vector:
        return self.force + self.first * run + self.rate * (run * run / 2)

    def moment_at(self, run: float) -> float:
        across = self.way.cross
        return self.moment + run * (across(self.force) + run * (across(self.first) / 2 + run * across(self.rate) / 6))

    def section(self, run: float) -> Section:
        point = self.point + self.way * run
        force = self.force_at(run)
        return Section(
            x=point.x, y=point.y, normal=-force.dot(self.way), shear=self.way.cross(force), moment=self.moment_at(run)
        )

    def turning_points(self) -> list[float]:
        """Where the shear passes through nothing."""
        a = self.way.cross(self.rate) / 2
        b = self.way.cross(self.first)
        c = self.way.cross(self.force)
        if (discriminant := b * b - 4 * a * c) <= 0:
            return []
        half = -(b + math.copysign(math.sqrt(discriminant), b)) / 2
        return sorted(run for run in (c / half, half / a if a else 0.0) if 0 < run < self.length)


def pieces_of(member: RigidMember, pins: Sequence[tuple[int, Reaction]]) -> list[Piece]:
    """`pins` has what each joint exerts on the member."""
    distances = member.distances
    acting = list(member.loads)
    for joint, pin in pins:
        order = member.joints.index(joint)
        acting.append((distances[order], Action(member.points[order], Vector(pin.fx, pin.fy), pin.moment or 0.0)))
    force = NO_FORCE
    moment = 0.0
    pieces = []
    for start, end in pairwise(sorted({*distances, *(distance for distance, _ in acting)})):
        for action in (action for distance, action in acting if distance == start):
            force += action.force
            moment -= action.couple
        first = rate = NO_FORCE
        for spread in member.spreads:
            if spread.start <= start < spread.end:
                first += spread.at(start)
                rate += (spread.last - spread.first) * (1 / (spread.end - spread.start))
        point, way = member.place(start, after=True)
        pieces.append(Piece(start, end - start, point, way, force, moment, first, rate))
        force = pieces[-1].force_at(end - start)
        moment = pieces[-1].moment_at(end - start)
    return pieces


def _peaks(pieces: Sequence[Piece], scale: float) -> tuple[MemberPeak, MemberPeak]:
    """Of equals, the first along the member."""
    places = [(piece, run) for piece in pieces for run in (0.0, *piece.turning_points(), piece.length)]
    moments = [piece.moment_at(run) for piece, run in places]
    peaks = []
    for extreme in (max(moments), min(moments)):
        first = next(index for index, moment in enumerate(moments) if abs(moment - extreme) <= NEGLIGIBLE * scale)
        piece, run = places[first]
        peaks.append(MemberPeak(moments[first], *(piece.point + piece.way * run)))
    return peaks[0], peaks[1]


def _section(pieces: Sequence[Piece], distance: float) -> Section:
    near = SAME_PLACE * (pieces[-1].start + pieces[-1].length)
    sides = [
        piece.section(distance - piece.start)
        for piece in pieces
        if -near <= distance - piece.start <= piece.length + near
    ]
    return sides[0] if len(sides) == 1 else structs.replace(sides[0], after=sides[-1])


def frame_result(setup: FrameSetup, values: Sequence[float]) -> FrameResult:
    """From the force in each of the assembly's links."""
    assembly = setup.assembly
    connections = setup.connections
    scale = math.prod(setup.sizes())
    members = []
    pieces = []
    for number, member in enumerate(setup.members):
        force = None
        if number in connections.bars:
            link, first, second = connections.bars[number]
            force = values[link]
            pull = assembly.force_of(values, [link])
            pins = [(first, Reaction.of(-pull.fx, -pull.fy)), (second, pull)]
        else:
            held = (joint for joint in member.joints if (number, joint) in connections.pins)
            pins = [(joint, assembly.force_of(values, connections.pins[number, joint])) for joint in held]
        pieces.append(pieces_of(member, pins))
        names = tuple(setup.names[joint] for joint in member.joints)
        by_name = {setup.names[joint]: pin for joint, pin in pins}
        members.append(FrameMember(names, member.distances[-1], by_name, force, *_peaks(pieces[-1], scale)))
    is_loose = sum(2 if body.pin else 3 for body in assembly.bodies) > len(assembly.links)
    return FrameResult(
        notes=(message("This frame is not rigid: its shape balances these loads, and no others."),) * is_loose,
        reactions={
            setup.names[joint]: assembly.force_of(values, connections.supports[joint]) for joint in setup.supports.kinds
        },
        members=tuple(members),
        sections=tuple(_section(pieces[member], distance) for member, distance in setup.sections),
    )
