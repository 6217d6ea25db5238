"""The plane truss: its statement, its setup and its result."""

from collections.abc import Mapping, Sequence
from typing import Annotated, ClassVar, Literal

import numpy as np
from msgspec import Meta, field

from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.loads import Load, checked_loads
from funicular.model.problem import Problem, Setup, check_text, items, keyword
from funicular.model.results import Part, Reaction, Result
from funicular.model.units import Place, Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array, Indices

SHORTEST_MEMBER = 1e-5  # as a share of the truss's size


class TrussSetup(Setup, frozen=True, kw_only=True):
    names: tuple[str, ...]
    joints: Array
    members: Indices
    supports: dict[int, str]
    loads: dict[int, tuple[float, float]]  # fx and fy at each loaded joint, in the order first stated
    load_names: dict[int, str]

    def sizes(self) -> tuple[float, float]:
        return float(np.ptp(self.joints, axis=0).max()), sum(abs(fx) + abs(fy) for fx, fy in self.loads.values())

    def rounded_to_idle(self, forces: Sequence[float]) -> list[float]:
        """The members' forces, with an idle member's exactly 0."""
        idle = limits.NEGLIGIBLE * max(self.sizes()[1], *map(abs, forces))
        return [force if abs(force) > idle else 0.0 for force in forces]

    def joint_names(self) -> tuple[Sequence[str], Sequence[str]]:
        """Those of all the joints, and of the supported ones."""
        return self.names, [self.names[joint] for joint in self.supports]

    def member_joints(self) -> Sequence[Sequence[str]]:
        return [(self.names[first], self.names[second]) for first, second in self.members.tolist()]

    def spans(self) -> Array:
        """Each member as a vector, from its first joint to its second."""
        return self.joints[self.members[:, 1]] - self.joints[self.members[:, 0]]


class Truss(Problem, frozen=True, kw_only=True):
    """A statically determinate pin-jointed truss. A roller pushes vertically.

    >>> from funicular import Load, solve
    >>> truss = Truss(
    ...     joints={"A": (0, 0), "B": (8, 0), "C": (4, 3)},
    ...     members=[("A", "B"), ("B", "C"), ("C", "A")],
    ...     supports={"A": "pin", "B": "roller"},
    ...     loads=[Load(joint="C", down=6)],
    ... )
    >>> [round(member.force, 9) for member in solve(truss).members]
    [4.0, -5.0, -5.0]
    """

    kind: ClassVar[str] = "truss"

    joints: Mapping[str, Place] = field(default_factory=dict)
    members: Sequence[Annotated[Sequence[str], Meta(min_length=2, max_length=2)]] = ()
    supports: Mapping[str, Literal["pin", "roller"]] = field(default_factory=dict)
    loads: Sequence[Load] = ()

    def setup(self) -> TrussSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        joints = _joints(self.joints, units)
        index = {name: i for i, name in enumerate(self.joints)}
        if not isinstance(self.supports, Mapping) or not self.supports:
            raise ProblemError("supports", 'must name the supported joints: { A = "pin", B = "roller" }')
        supports: dict[int, str] = {
            _joint(name, index, f"supports.{name}"): keyword(kind, ("pin", "roller"), f"supports.{name}")
            for name, kind in self.supports.items()
        }
        members = _members(self.members, index)
        _refuse_tiny_members(joints, members)
        loads, names = _loads(self.loads, index, units)
        return TrussSetup(
            units=units,
            names=tuple(index),
            joints=joints,
            members=members,
            supports=supports,
            loads=loads,
            load_names=names,
        )


def _joints(joints: Mapping[str, Place], units: Units) -> Array:
    if not isinstance(joints, Mapping) or len(joints) < 2:
        raise ProblemError("joints", "must name at least two points: { A = [0, 0], B = [4, 0] }")
    limits.at_most(len(joints), limits.JOINTS, "joints", "joints")
    taken: dict[tuple[float, float], str] = {}
    for name, place in joints.items():
        check_text(name, "joints")
        first = taken.setdefault(units.pair(place, LENGTH, f"joints.{name}"), name)
        if first != name:
            raise ProblemError(f"joints.{name}", f"is at the same place as {first}; make them one joint")
    places = np.array(list(taken))
    if np.ptp(places, axis=0).max() < limits.LEAST_DIFFERENCE * np.abs(places).max():
        raise ProblemError("joints", "the truss must be at least a millionth as large as its coordinates")
    return places


def _joint(name: object, index: dict[str, int], key: str) -> int:
    if not isinstance(name, str) or name not in index:
        found = "is missing" if name is None else f"there is no joint {name}"
        raise ProblemError(key, f"{found}; {suggestion(str(name), index)}")
    return index[name]


def _members(members: Sequence[Sequence[str]], index: dict[str, int]) -> Indices:
    limits.at_most(len(items(members, "members")), limits.MEMBERS, "members", "members")
    pairs: dict[tuple[int, int], int] = {}
    for number, ends in enumerate(members):
        key = f"members.{number}"
        if not isinstance(ends, tuple) or len(ends) != 2:
            raise ProblemError(key, 'must be two joints: ["A", "B"]')
        first = _joint(ends[0], index, key)
        second = _joint(ends[1], index, key)
        if first == second:
            raise ProblemError(key, f"joins {ends[0]} to itself; name two different joints")
        if (first, second) in pairs or (second, first) in pairs:
            raise ProblemError(key, f"repeats the member {ends[0]}–{ends[1]}; remove one of the two")
        pairs[first, second] = number
    if not pairs:
        raise ProblemError("members", 'there is no member; list them as [["A", "B"], ["B", "C"], …]')
    return np.array(list(pairs), dtype=np.intp)


def _refuse_tiny_members(joints: Array, members: Indices) -> None:
    lengths = np.hypot(*(joints[members[:, 1]] - joints[members[:, 0]]).T)
    if lengths.min() < SHORTEST_MEMBER * np.ptp(joints, axis=0).max():
        cause = "is under a hundred-thousandth of the truss's size"
        raise ProblemError(f"members.{lengths.argmin()}", f"{cause}; make its ends one joint, or check their units")


def _loads(
    loads: Sequence[Load], index: dict[str, int], units: Units
) -> tuple[dict[int, tuple[float, float]], dict[int, str]]:
    added: dict[int, tuple[float, float]] = {}
    names = {}
    for number, load in enumerate(checked_loads(loads)):
        key = f"loads.{number}"
        load.refuse(
            ("x", "y", "w", "pressure"), key, 'does not belong on a truss; load a joint: { joint = "C", down = 10 }'
        )
        joint = _joint(load.joint, index, f"{key}.joint")
        right, down = load.components(units, key)
        fx, fy = added.get(joint, (0.0, 0.0))
        added[joint] = fx + right, fy - down
        if load.name is not None:
            check_text(load.name, f"{key}.name")
            names[joint] = load.name
    added = {joint: force for joint, force in added.items() if any(force)}
    if not added:
        raise ProblemError("loads", 'there is no load; add one, such as { joint = "C", down = 10 }')
    return added, names


class Member(Part, frozen=True):
    joints: tuple[str, str]
    force: float
    length: float


class TrussResult(Result, frozen=True, kw_only=True):
    members: tuple[Member, ...]
    reactions: dict[str, Reaction]
