"""A frame's equations: the whole frame, then body by body, and then N, V and M at each cut."""

from collections.abc import Collection, Iterator
from functools import partial

from funicular.construction.kinds.frame import FrameConstruction
from funicular.equations.balance import WHOLE, Balance, FreeBody, Unknown, as_known, whole_reaction
from funicular.equations.expressions import ONE, ZERO, Formula
from funicular.equations.forces import (
    DOWNWARD,
    RIGHTWARD,
    UPWARD,
    Acting,
    Pair,
    SpreadLoad,
    at_angle,
    section_forces,
    towards,
)
from funicular.equations.joints import Held, joint_points, point_load, supports_at
from funicular.equations.lines import EquationWriter
from funicular.equations.span_loads import write_section
from funicular.language.messages import Name, Series, message
from funicular.model.bodies import Action
from funicular.model.joints import force_symbol
from funicular.model.members import Spread
from funicular.model.units.dimensions import INTENSITY, LENGTH, MOMENT


class _Frame:
    """Members that are joined rigidly are one body. What acts on a joint goes with the first body that has it."""

    def __init__(self, writer: EquationWriter, built: FrameConstruction) -> None:
        self.writer = writer
        setup = self.setup = built.setup
        self.points = joint_points(writer, setup.names, setup.joints)
        self.named = list(zip(setup.names, self.points, strict=True))
        self.ways: dict[tuple[int, int], Pair] = {}
        self.resultants: dict[SpreadLoad, list[Acting]] = {}
        self.solid = [number for number in range(len(setup.members)) if number not in setup.connections.bars]
        self.owner = {joint: number for number in reversed(self.solid) for joint in setup.members[number].joints}
        self.held = supports_at(writer, self.named, setup.supports.kinds, setup.supports.directions)
        self.unknown: dict[tuple[int | None, int], Held] = {}  # by member, or None on a bare pin, and joint
        for joint, own in self.held.items():
            self._add(self.owner.get(joint), joint, own)
        self._pins()
        self._loads()

    def _add(self, member: int | None, joint: int, held: Held) -> None:
        self.unknown.setdefault((member, joint), []).extend(held)

    def way(self, first: int, last: int) -> Pair:
        if (first, last) not in self.ways:
            name = self.setup.names[first] + self.setup.names[last]
            self.ways[first, last] = towards(self.writer, name, self.points[first], self.points[last])
        return self.ways[first, last]

    def _pins(self) -> None:
        setup, writer = self.setup, self.writer
        for number, (_, first, last) in setup.connections.bars.items():
            path = f"members.{number}.force"
            name = force_symbol([setup.names[first], setup.names[last]], max(setup.names, key=len))
            force = Unknown(name, path, writer.result(path))
            for joint, sense in ((first, ONE), (last, -ONE)):
                self._add(
                    self.owner.get(joint),
                    joint,
                    [(force, Acting(self.points[joint], self.way(first, last).times(sense)))],
                )
        for number in self.solid:
            for joint in setup.members[number].joints:
                if joint in setup.rigid or self.owner[joint] == number:
                    continue
                for letter, key, way in (("H", "fx", RIGHTWARD), ("V", "fy", UPWARD)):
                    path = f"members.{number}.pins.{setup.names[joint]}.{key}"
                    force = Unknown(f"{letter}_{setup.names[joint]}", path, writer.result(path))
                    self._add(number, joint, [(force, Acting(self.points[joint], way))])
                    self._add(self.owner[joint], joint, [(force, Acting(self.points[joint], way.times(-ONE)))])

    def at(self, number: int, distance: float, name: str) -> Pair:
        """A point so far along a member: a joint, or a given distance past one."""
        member = self.setup.members[number]
        for joint, edge in zip(member.joints, member.distances, strict=True):
            if self.writer.is_nothing(edge - distance):
                return self.points[joint]
        piece = sum(edge < distance for edge in member.distances[1:-1])
        first, last = member.joints[piece : piece + 2]
        step = self.way(first, last).times(self.writer.given(f"s_{name}", distance - member.distances[piece]))
        reason = message("The place of a point along a member.")
        parts = zip("xy", self.points[first], step, strict=True)
        return Pair(
            *(
                start if part == ZERO else self.writer.find(f"{axis}_{name}", start + part, reason, LENGTH)
                for axis, start, part in parts
            )
        )

    def _loads(self) -> None:
        setup, writer = self.setup, self.writer
        self.along: dict[int, list[tuple[float, Acting]]] = {number: [] for number in self.solid}
        self.spreads = {
            number: [(each, self._spread(number, each)) for each in setup.members[number].spreads]
            for number in self.solid
        }
        self.on_pins: dict[int, list[Acting]] = {}

        def stated(action: Action, at: Pair) -> Acting:
            if action.couple:
                return Acting(at, couple=writer.given(action.name, action.couple, MOMENT))
            return point_load(writer, action.name, at, action.force)

        for number in self.solid:
            for distance, action in setup.members[number].loads:
                self.along[number].append(
                    (distance, stated(action, self.at(number, distance, action.name.replace("_", ""))))
                )
        for body, joint in setup.connections.joints.items():
            self.on_pins[joint] = [stated(action, self.points[joint]) for action in setup.assembly.bodies[body].loads]

    def _spread(self, number: int, spread: Spread) -> SpreadLoad:
        tag = spread.name[2:]
        first, last = spread.stated
        sizes = [
            self.writer.given(f"w_{tag}{end}", size, INTENSITY)
            for end, size in ([("", first)] if first == last else [("a", first), ("b", last)])
        ]
        lead, size = max(zip((spread.first, spread.last), spread.stated, strict=True), key=lambda each: abs(each[1]))
        way = DOWNWARD if spread.projected else at_angle(self.writer, f"β_{tag}", lead * size)
        ends = self.at(number, spread.start, tag), self.at(number, spread.end, tag)
        return SpreadLoad(tag, ends, (sizes[0], sizes[-1]), way, spread.projected)

    def _resultants(self, load: SpreadLoad) -> list[Acting]:
        if load not in self.resultants:
            self.resultants[load] = list(load.resultants(self.writer))
        return self.resultants[load]

    def loads_on(self, members: Collection[int], pins: Collection[int] = ()) -> list[Acting]:
        joints = [joint for joint in self.on_pins if self.owner.get(joint) in members or joint in pins]
        return [
            *(each for joint in joints for each in self.on_pins[joint]),
            *(each for number in members for _, each in self.along[number]),
            *(each for number in members for _, load in self.spreads[number] for each in self._resultants(load)),
        ]

    def joined(self, joints: Collection[int], besides: Collection[int] = ()) -> list[int]:
        """The members that are held rigidly at some joints, directly or by each other."""
        found: list[int] = []
        reached = [joint for joint in joints if joint in self.setup.rigid]
        for joint in reached:
            for number in self.solid:
                if joint in self.setup.members[number].joints and number not in (*found, *besides):
                    found.append(number)
                    reached += [
                        each
                        for each in self.setup.members[number].joints
                        if each in self.setup.rigid and each not in reached
                    ]
        return found

    def bodies(self) -> Iterator[FreeBody]:
        setup = self.setup
        outside = [each for own in self.held.values() for each in own]
        pivots = [self.named[joint] for joint in self.held][::-1]
        yield FreeBody(WHOLE, partial(self.loads_on, self.solid, range(len(self.points))), outside, pivots)
        groups = {tuple(sorted({number, *self.joined(setup.members[number].joints)})): None for number in self.solid}
        for group in list(groups)[:: -1 if self.writer.from_right else 1]:
            own = {joint: held for (member, joint), held in self.unknown.items() if member in group}
            unknown = [each for (member, _), held in self.unknown.items() if member in group for each in held]
            title = message(
                "Take the member {member}.", member=Series(tuple(Name(setup.member_name(each)) for each in group), ", ")
            )
            yield FreeBody(title, partial(self.loads_on, group), unknown, [self.named[joint] for joint in own][::-1])
        for (member, joint), held in self.unknown.items():
            if member is None:
                yield FreeBody(
                    message("Take joint {point}.", point=Name(setup.names[joint])),
                    partial(self.loads_on, (), (joint,)),
                    held,
                )

    def cut(
        self, found: dict[Unknown, Formula], number: int, distance: float, at: Pair, tag: str, after: bool
    ) -> dict[str, Formula]:
        """From all that acts on the body before the cut, going along the member."""
        member = self.setup.members[number]
        near = self.writer.is_nothing
        after = near(distance) or (after and not near(distance - member.distances[-1]))

        def is_before(place: float) -> bool:
            return after if near(place - distance) else place < distance

        joints = [joint for joint, edge in zip(member.joints, member.distances, strict=True) if is_before(edge)]
        others = self.joined(joints, [number])
        # What acts on a rigid joint acts on whichever side of the cut that joint is.
        reached = {*joints, *(joint for each in others for joint in self.setup.members[each].joints)}
        acting = [
            as_known(found, *each)
            for (owner, joint), held in self.unknown.items()
            if joint in reached and (owner in (number, *others) or joint in self.setup.rigid)
            for each in held
        ]
        acting += [
            each
            for joint in reached
            if self.owner[joint] in (number, *others) or joint in self.setup.rigid
            for each in self.on_pins.get(joint, ())
        ]
        acting += [each for own in others for _, each in self.along[own]]
        acting += [each for place, each in self.along[number] if is_before(place)]
        loads = [load for own in others for _, load in self.spreads[own]]
        for spread, load in self.spreads[number]:
            if spread.start < distance and not near(spread.start - distance):
                loads.append(
                    load
                    if spread.end < distance or near(spread.end - distance)
                    else load.part(self.writer, at, tag, before=True)
                )
        acting += [each for load in loads for each in self._resultants(load)]
        piece = min(len(joints), len(member.joints) - 1) - 1
        return section_forces(self.writer, acting, at, self.way(*member.joints[piece : piece + 2]), before=True)


def write(writer: EquationWriter, built: FrameConstruction) -> None:
    frame = _Frame(writer, built)
    setup = built.setup
    found = Balance(writer, list(frame.bodies())).solved()
    for joint, own in frame.held.items():
        whole_reaction(writer, setup.names[joint], f"reactions.{setup.names[joint]}", found, own)
    for index, (number, distance) in enumerate(setup.sections):
        if number in frame.solid:
            at = frame.at(number, distance, tag := f"s{index + 1}")
            write_section(writer, frame.cut(found, number, distance, at, tag, False), f"sections.{index}", tag)
    for number in frame.solid:
        member = setup.members[number]
        for joint, distance in list(zip(member.joints, member.distances, strict=True))[1:-1]:
            moment = frame.cut(found, number, distance, frame.points[joint], setup.names[joint], False)["moment"]
            reason = message("The bending moment at a corner is that of the forces on one side of it.")
            writer.find(f"M_{setup.names[joint]}", moment, reason, MOMENT)
