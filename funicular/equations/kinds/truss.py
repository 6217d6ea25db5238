"""A truss's equations: the reactions, and then joint by joint or, for a member that is asked for, by a section."""

from collections.abc import Collection, Iterator
from functools import partial

from funicular.construction.kinds.truss import TrussConstruction
from funicular.equations.balance import WHOLE, Balance, FreeBody, Unknown, whole_reaction
from funicular.equations.expressions import ONE
from funicular.equations.forces import Acting, towards
from funicular.equations.joints import joint_points, point_load, supports_at
from funicular.equations.lines import EquationWriter
from funicular.geometry import Vector
from funicular.language.messages import Name, Wording, all_of, message
from funicular.model.joints import force_symbol
from funicular.model.units.dimensions import FORCE

CUT_MEMBERS = 3  # that the three equations of a part can find


class _Truss:
    def __init__(self, writer: EquationWriter, built: TrussConstruction) -> None:
        self.writer = writer
        setup = self.setup = built.setup
        moved = [joint for joint in setup.free if writer.has(f"joints.{setup.names[joint]}.x")]
        self.points = joint_points(writer, setup.names, setup.joints, moved)
        self.named = list(zip(setup.names, self.points, strict=True))
        self.loads = {
            joint: point_load(writer, f"F_{number}", self.points[joint], Vector(*force))
            for number, (joint, force) in enumerate(setup.loads.items(), 1)
        }
        self.held = supports_at(writer, self.named, setup.supports, setup.directions)
        self.ends: list[list[int]] = setup.members.tolist()
        self.members_at: dict[int, list[int]] = {}
        self.bars = []
        for number, (first, last) in enumerate(self.ends):
            name = force_symbol([setup.names[first], setup.names[last]], max(setup.names, key=len))
            path = f"members.{number}.force"
            way = towards(writer, name[2:], self.points[first], self.points[last])
            self.bars.append((Unknown(name, path, writer.result(path)), way))
            for joint in (first, last):
                self.members_at.setdefault(joint, []).append(number)

    def cut_members(self, joints: Collection[int]) -> list[int]:
        meeting = dict.fromkeys(member for joint in joints for member in self.members_at.get(joint, ()))
        return [member for member in meeting if not all(end in joints for end in self.ends[member])]

    def body(self, title: Wording, joints: Collection[int], pivots: Collection[int] = ()) -> FreeBody:
        """Each cut member pulls on it: tension is positive."""
        unknown = [each for joint in joints for each in self.held.get(joint, ())]
        for member in self.cut_members(joints):
            force, way = self.bars[member]
            first, last = self.ends[member]
            unknown.append(
                (
                    force,
                    Acting(
                        self.points[first if first in joints else last], way.times(ONE if first in joints else -ONE)
                    ),
                )
            )
        known = [self.loads[joint] for joint in joints if joint in self.loads]
        cut = tuple(self.setup.names[joint] for joint in joints) if len(joints) < len(self.points) else ()
        return FreeBody(title, partial(list, known), unknown, [self.named[joint] for joint in pivots], cut=cut)

    def sections(self) -> Iterator[FreeBody]:
        """Upright cuts through three members, one of which is asked for."""
        order = self.setup.joints[:, 0].argsort(kind="stable").tolist()[:: -1 if self.writer.from_right else 1]
        for count in range(2, len(order) - 1) if self.writer.asked else ():
            joints = dict.fromkeys(order[:count])
            cut = self.cut_members(joints)
            if len(cut) == CUT_MEMBERS and any(self.bars[member][0].path in self.writer.asked for member in cut):
                names = all_of([Name("–".join(self.setup.names[end] for end in self.ends[member])) for member in cut])
                title = message("Cut through {members}, and take the part on one side.", members=names)
                yield self.body(title, joints, dict.fromkeys(end for member in cut for end in self.ends[member]))


def write(writer: EquationWriter, built: TrussConstruction) -> None:
    truss = _Truss(writer, built)
    setup = built.setup
    every = range(len(setup.names))
    order = setup.joints[:, 0].argsort(kind="stable").tolist()[:: -1 if writer.from_right else 1]
    joints = [truss.body(message("Take joint {point}.", point=Name(setup.names[joint])), [joint]) for joint in order]
    balance = Balance(writer, [truss.body(WHOLE, every, list(setup.supports)[::-1]), *truss.sections(), *joints])
    for member, force in setup.prescribed.items():
        unknown = truss.bars[member][0]
        balance.found[unknown] = writer.given(unknown.name, force, FORCE)
    found = balance.solved()
    for joint, own in truss.held.items():
        whole_reaction(writer, setup.names[joint], f"reactions.{setup.names[joint]}", found, own)
