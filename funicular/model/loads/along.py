"""A frame's loads: on its joints, and along its members."""

from collections.abc import Sequence
from itertools import pairwise

from funicular.geometry import Vector
from funicular.model import limits
from funicular.model.bodies import UPRIGHT, Action
from funicular.model.errors import ProblemError
from funicular.model.figure import spread_symbols
from funicular.model.joints import joint_named
from funicular.model.loads import Load, checked_loads
from funicular.model.members import RigidMember, Spread
from funicular.model.problem import check_text
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, INTENSITY, LENGTH

MOST_LOADS = 500


def _stretch(on: object, members: Sequence[RigidMember], index: dict[str, int], key: str) -> tuple[int, float, float]:
    """The member through some joints, and the distances along it of the first and the last."""
    if not isinstance(on, tuple) or len(on) < 2:
        raise ProblemError(f"{key}.on", 'must be two joints of one member, as in on = ["C", "G"]')
    joints = [joint_named(name, index, f"{key}.on") for name in on]
    through = [number for number, member in enumerate(members) if set(joints) <= set(member.joints)]
    if not through or joints[0] == joints[-1]:
        raise ProblemError(f"{key}.on", "must be two joints of one member; across several, give each its own")

    def distances(number: int) -> list[float]:
        return [members[number].distances[members[number].joints.index(joints[end])] for end in (0, -1)]

    number = min(through, key=lambda each: abs(distances(each)[1] - distances(each)[0]))
    start, end = distances(number)
    return number, start, end


def station_on(
    on: object, s: object, members: Sequence[RigidMember], index: dict[str, int], units: Units, key: str
) -> tuple[int, float]:
    """A member, and a distance along it."""
    number, start, end = _stretch(on, members, index, key)
    along = units.read(s, LENGTH, f"{key}.s")
    length = abs(end - start)
    if not -limits.SAME_PLACE * length <= along <= length * (1 + limits.SAME_PLACE):
        raise ProblemError(
            f"{key}.s", f"is off the member; it must lie between 0 and {units.show(length, LENGTH, digits=9)}"
        )
    distance = start + (end - start) * along / length
    at_joint = (each for each in members[number].distances if abs(each - distance) <= limits.SAME_PLACE * length)
    return number, next(at_joint, distance)


class FrameLoads:
    """The members with their own loads, and the loads on each joint."""

    def __init__(
        self,
        loads: Sequence[Load],
        members: Sequence[RigidMember],
        index: dict[str, int],
        rigid: frozenset[int],
        units: Units,
    ) -> None:
        self.members = list(members)
        self.index = index
        self.rigid = rigid
        self.units = units
        self.on_joints: dict[int, list[Action]] = {}
        self.pointed: list[Action] = []
        self.names: list[str | None] = []
        limits.at_most(len(checked_loads(loads)), MOST_LOADS, "loads", "loads")
        self._symbols = iter(spread_symbols(sum(load.is_spread for load in loads)))
        for number, load in enumerate(loads):
            key = f"loads.{number}"
            remedy = 'give a joint, or place it along a member: { on = ["A", "C"], s = 2, down = 10 }'
            load.refuse(("x", "y", "pressure", "rolls"), key, f"does not belong on a frame; {remedy}")
            check_text(load.name or "", f"{key}.name")
            (self._point if load.w is None else self._spread)(load, key)
        if not self.pointed and not any(member.spreads for member in self.members):
            raise ProblemError("loads", 'there is no load; add one, such as { joint = "C", down = 10 }')

    def _point(self, load: Load, key: str) -> None:
        if load.on is not None:
            load.refuse(("joint",), key, "cannot stand beside on; place the load one way only")
            number, distance = station_on(load.on, load.s, self.members, self.index, self.units, key)
            member = self.members[number]
            if action := self._action(load, key, Action(member.place(distance)[0])):
                self.members[number] = member._replace(loads=(*member.loads, (distance, action)))
            return
        load.refuse(("s",), key, 'needs the member that it is measured along, as in on = ["A", "C"]')
        joint = joint_named(load.joint, self.index, f"{key}.joint")
        points = [member.points[member.joints.index(joint)] for member in self.members if joint in member.joints]
        if load.moment is not None and len(points) > 1 and joint not in self.rigid:
            remedy = 'put it on one of the members, as in { on = ["G", "D"], s = 0, moment = 10 }'
            raise ProblemError(f"{key}.joint", f"is a pin, which takes no couple; {remedy}")
        if action := self._action(load, key, Action(points[0])):
            self.on_joints.setdefault(joint, []).append(action)

    def _action(self, load: Load, key: str, place: Action) -> Action | None:
        """A load of nothing is left out."""
        couples = sum(bool(each.couple) for each in self.pointed)
        if load.moment is not None:
            action = place._replace(couple=load.couple(self.units, key), name=f"M_{couples + 1}", key=key)
        else:
            right, down = load.components(self.units, key)
            action = place._replace(force=Vector(right, -down), name=f"F_{len(self.pointed) - couples + 1}", key=key)
        if not action.couple and not action.force.length:
            return None
        self.pointed.append(action)
        self.names.append(load.name)
        return action

    def _spread(self, load: Load, key: str) -> None:
        others = ("joint", "s", "down", "right", "force", "moment")
        load.refuse(others, key, 'does not belong to a distributed load; give { on = ["C", "G"], w = 5 }')
        number, start, end = _stretch(load.on, self.members, self.index, key)
        if isinstance(load.w, tuple):
            ends = self.units.pair(load.w, INTENSITY, f"{key}.w", "[at the first joint, at the last]")
        else:
            ends = (self.units.read(load.w, INTENSITY, f"{key}.w"),) * 2
        member = self.members[number]
        edges = [each for each in member.distances if min(start, end) <= each <= max(start, end)]
        count = sum(len(each.spreads) for each in self.members)
        spreads: list[Spread] = []
        symbol = next(self._symbols) if load.is_spread else ""
        for low, high in pairwise(edges):
            if load.angle is None:
                way = -UPRIGHT * abs(member.place(low, after=True)[1].x)
            else:
                way = Vector.polar(1.0, self.units.read(load.angle, ANGLE, f"{key}.angle"))
            first, last = (ends[0] + (ends[1] - ends[0]) * (each - start) / (end - start) for each in (low, high))
            if way.length > limits.NEGLIGIBLE and (first or last):
                name = f"W_{count + len(spreads) + 1}"
                spread = Spread(low, high, way * first, way * last, (first, last), load.angle is None, name, symbol)
                spreads.append(spread._replace(backward=start > end))
        if not spreads and any(ends):
            remedy = "add angle = 0 for wind, or angle = -90 for its own weight"
            raise ProblemError(
                f"{key}.w", f"is per unit of horizontal length, and an upright member has none; {remedy}"
            )
        self.members[number] = member._replace(spreads=(*member.spreads, *spreads))
