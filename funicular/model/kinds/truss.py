"""The plane truss: its statement, its setup and its result."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Annotated, ClassVar, Literal

import numpy as np
from msgspec import Meta, field, structs

from funicular.geometry import Point, Vector
from funicular.model import limits
from funicular.model.bodies import UPRIGHT, Hold, Support, holds_at
from funicular.model.errors import ProblemError, suggestion
from funicular.model.joints import joint_named, places_of, supports_of
from funicular.model.loads import Load, checked_loads
from funicular.model.problem import Problem, Setup, check_text, items
from funicular.model.results import Node, Part, Reaction, Result
from funicular.model.units import Force, Place, Units
from funicular.model.units.dimensions import ANGLE, FORCE
from funicular.numerics import Array, Indices

IN_LINE = 2e-4  # of a member's length, which allows for coordinates typed to four digits
SHORTEST_MEMBER = 1e-5  # as a share of the truss's size


class TrussSetup(Setup, frozen=True, kw_only=True):
    names: tuple[str, ...]
    joints: Array
    members: Indices
    supports: dict[int, str]
    loads: dict[int, tuple[float, float]]  # fx and fy at each loaded joint, in the order first stated
    load_names: dict[int, str]
    directions: dict[int, Vector] = field(default_factory=dict)  # of the rollers' forces, where they are not upright
    parallel: bool = False  # whether the pin and the roller stand for two supports that push parallel
    free: dict[int, Vector] = field(default_factory=dict)  # the way in which each free joint slides
    prescribed: dict[int, float] = field(default_factory=dict)  # members' forces
    typed: Array | None = None  # the joints as they were stated, once they have been moved

    def holds(self) -> list[tuple[int, Hold]]:
        """Each support force that is unknown, with its joint."""
        return [
            (joint, hold)
            for joint, kind in self.supports.items()
            for hold in holds_at(Point(*self.joints[joint].tolist()), kind, self.directions.get(joint, UPRIGHT))
        ]

    @property
    def lacking(self) -> int:
        """How many members or supports it is short of being rigid."""
        return 2 * len(self.joints) - len(self.members) - sum(1 + (kind == "pin") for kind in self.supports.values())

    @property
    def exact(self) -> bool:
        return not self.free and not self.prescribed and self.lacking <= 0

    @property
    def prestressed(self) -> bool:
        """Whether more forces are prescribed than free joints could meet, so that they must set a prestress."""
        return len(self.prescribed) > len(self.free)

    def unsplit(self) -> Iterator[tuple[int, list[int]]]:
        """Each member that runs straight past other joints, with all the joints along it."""
        points = self.joints[:, 0] + 1j * self.joints[:, 1]
        for number, (first, last) in enumerate(self.members.tolist()):
            shares = (points - points[first]) / (points[last] - points[first])
            (passed,) = ((np.abs(shares.imag) < IN_LINE) & (np.abs(shares.real - 0.5) < 0.5 - IN_LINE)).nonzero()
            if len(passed):
                yield number, [first, *passed[shares.real[passed].argsort()].tolist(), last]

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
    """A statically determinate pin-jointed truss, or bars whose shape balances their loads.

    `free` joints slide along "x", "y" or an angle until the loads balance, with some members' `forces` prescribed.
    Where members can pull against each other, `forces` sets that prestress.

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
    supports: Mapping[str, Literal["pin", "roller", "parallel"] | Support] = field(default_factory=dict)
    loads: Sequence[Load] = ()
    free: Mapping[str, float | str] = field(default_factory=dict)
    forces: Mapping[str, Force] = field(default_factory=dict)

    def setup(self) -> TrussSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        joints = places_of(self.joints, limits.JOINTS, units)
        index = {name: i for i, name in enumerate(self.joints)}
        members = _members(self.members, index)
        _refuse_tiny_members(joints, members)
        loads, names = _loads(self.loads, index, units)
        resultant = Vector(sum(fx for fx, _ in loads.values()), sum(fy for _, fy in loads.values()))
        supports = supports_of(self.supports, index, joints, resultant, ("pin", "roller", "parallel"), units)
        setup = TrussSetup(
            units=units,
            names=tuple(index),
            joints=joints,
            members=members,
            supports=supports.kinds,
            loads=loads,
            load_names=names,
            directions={joint: way for joint, way in supports.directions.items() if way != UPRIGHT},
            parallel=supports.parallel,
            free=_free(self.free, index, units),
        )
        return structs.replace(setup, prescribed=_prescribed(self.forces, setup)) if self.forces != {} else setup


def _free(typed: Mapping[str, float | str], index: dict[str, int], units: Units) -> dict[int, Vector]:
    if not isinstance(typed, Mapping):
        raise ProblemError("free", 'must name the joints that slide, and their ways: { E = "y", F = 45 }')
    if typed:
        limits.at_most(len(index), limits.SHAPED_JOINTS, "joints", "joints, with some that are free")
    free = {}
    for name, way in typed.items():
        key = f"free.{name}"
        axis = {"x": 0.0, "y": 90.0}.get(str(way).strip().lower())
        if axis is None and isinstance(way, str) and not any(map(str.isdigit, way)):
            raise ProblemError(key, f'cannot be {way[:40]!r}; give "x", "y" or an angle')
        free[joint_named(name, index, key)] = Vector.polar(1.0, units.read(way, ANGLE, key) if axis is None else axis)
    return free


def _prescribed(typed: Mapping[str, Force], setup: TrussSetup) -> dict[int, float]:
    if not isinstance(typed, Mapping):
        raise ProblemError("forces", 'must name members and their forces: { "C-D" = 24 }')
    prescribed = {}
    for name, force in typed.items():
        key = f"forces.{name}"
        member = member_named(name, setup, key)
        if member in prescribed:
            raise ProblemError(key, "names a member a second time; keep one")
        prescribed[member] = setup.units.read(force, FORCE, key)
    limits.at_most(len(setup.joints), limits.SHAPED_JOINTS, "joints", "joints, with forces that are prescribed")
    return prescribed


def member_named(name: str, setup: TrussSetup, key: str) -> int:
    """By its two joints, in either order, with a dash between them or with nothing."""
    listed = list(enumerate(setup.member_joints()))
    for dash in ("-", "–", ""):
        if found := [number for number, ends in listed if name in (dash.join(ends), dash.join(ends[::-1]))]:
            return found[0]
    raise ProblemError(key, f"there is no member {name}; {suggestion(name, ('-'.join(ends) for _, ends in listed))}")


def _members(members: Sequence[Sequence[str]], index: dict[str, int]) -> Indices:
    limits.at_most(len(items(members, "members")), limits.MEMBERS, "members", "members")
    pairs: dict[tuple[int, int], int] = {}
    for number, ends in enumerate(members):
        key = f"members.{number}"
        if not isinstance(ends, tuple) or len(ends) != 2:
            raise ProblemError(key, 'must be two joints: ["A", "B"]')
        first = joint_named(ends[0], index, key)
        second = joint_named(ends[1], index, key)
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
            ("x", "y", "w", "pressure", "s", "rolls", "on", "moment"),
            key,
            'does not belong on a truss; load a joint: { joint = "C", down = 10 }',
        )
        joint = joint_named(load.joint, index, f"{key}.joint")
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
    joints: dict[str, Node] | None = None  # where any have moved: the free ones, or to make up for rounding
