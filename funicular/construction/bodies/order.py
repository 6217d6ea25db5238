"""The order in which an assembly's free bodies can be constructed: each when it has three unknowns left, or fewer."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from funicular.construction.bodies.holding import holding, line_of, three_hinged
from funicular.geometry import Point
from funicular.model.bodies import GROUND, LEAST_FIRMNESS, Action, Assembly, firmness

MOST_GROUPED = 9  # members, of which every group is tried as a free body; with more, only each alone and the whole

Bodies = frozenset[int]


class Stage(NamedTuple):
    """A free body, and the links that it gives. If it is three-hinged, the first two links hold its first half.

    Unknowns in one line count as one, which tells nothing of each: one of them stands for all, and is `pooled`.
    """

    bodies: Bodies
    links: tuple[int, ...]
    halves: tuple[Bodies, Bodies] | None = None
    hinge: Point | None = None
    pooled: tuple[int, ...] = ()


class _Planner:
    def __init__(self, assembly: Assembly) -> None:
        self.assembly = assembly
        self.unknown = set(range(len(assembly.links)))
        self.touching: list[list[int]] = [[] for _ in assembly.bodies]
        for number, link in enumerate(assembly.links):
            for body in {link.on, link.by} - {GROUND}:
                self.touching[body].append(number)
        self.joints = [number for number, body in enumerate(assembly.bodies) if body.joint]
        self.members = [number for number, body in enumerate(assembly.bodies) if not body.joint]
        self.whole = frozenset(range(len(assembly.bodies)))
        self.groups = self.rigid_groups()

    def neighbours(self, body: int, links: Iterable[int] | None = None) -> list[int]:
        ends = [self.assembly.links[number] for number in (self.touching[body] if links is None else links)]
        return [link.by if link.on == body else link.on for link in ends]

    def cut(self, bodies: Bodies) -> tuple[int, ...]:
        """The unknown links that hold a free body."""
        numbers = {number for body in bodies for number in self.touching[body]} & self.unknown
        return tuple(sorted(number for number in numbers if self.assembly.links[number].sense_in(bodies)))

    def with_joints(self, members: Iterable[int]) -> Bodies:
        """A joint is taken with the members unless that would leave more unknowns."""
        chosen = frozenset(members)
        taken = set()
        for joint in {joint for member in chosen for joint in self.neighbours(member)} & {*self.joints}:
            others = self.neighbours(joint, self.unknown.intersection(self.touching[joint]))
            inside = sum(other in chosen for other in others)
            only_theirs = all(other in chosen or other == GROUND for other in self.neighbours(joint))
            if 2 * inside > len(others) or (inside and 2 * inside == len(others) and only_theirs):
                taken.add(joint)
        return chosen | taken

    def rigid_groups(self) -> list[Bodies]:
        groups = {member: frozenset([member]) for member in self.members}
        for joint in self.joints:
            if not self.assembly.bodies[joint].pin:
                joined = frozenset().union(*(groups.get(each, ()) for each in self.neighbours(joint)))
                groups |= dict.fromkeys(joined, joined)
        return list(dict.fromkeys(groups.values()))

    def takes_a_couple(self, group: Bodies) -> bool:
        """Whether a fixed support holds it, whose couple makes a free body harder to draw."""
        links = (self.assembly.links[number] for body in group for number in self.touching[body])
        return any(
            link.hold.direction is None and GROUND in self.neighbours(link.by) for link in links if link.by != GROUND
        )

    def simple(self, bodies: Bodies) -> Stage | None:
        links = self.cut(bodies)
        if not 0 < len(links) <= 3:
            return None
        holds = [self.assembly.links[number].hold for number in links]
        return Stage(bodies, links) if firmness(holds, self.assembly.size) > LEAST_FIRMNESS else None

    def partly(self, bodies: Bodies) -> Stage | None:
        """A free body that gives some of its unknowns, as a Gerber beam's piece gives its upright forces."""
        size = self.assembly.size
        holds = {number: self.assembly.links[number].hold for number in self.cut(bodies)}
        lines: dict[int, int] = {}  # the first link in each line, and how many share it
        for number, hold in holds.items():
            first = next((each for each in lines if firmness([holds[each], hold], size) <= LEAST_FIRMNESS), number)
            lines[first] = lines.get(first, 0) + 1
        if 1 in lines.values() and len(lines) <= 3 and firmness([holds[each] for each in lines], size) > LEAST_FIRMNESS:
            return Stage(bodies, tuple(lines), pooled=tuple(number for number, count in lines.items() if count > 1))
        return None

    def three_hinged(self, bodies: Bodies) -> Stage | None:
        links = self.cut(bodies)
        if len(links) != 4 or not all(self.assembly.links[number].hold.direction for number in links):
            return None
        for joint in sorted(bodies.intersection(self.joints)):
            parts = self._parts(bodies - {joint})
            hinge = self.assembly.links[self.touching[joint][0]].hold.point
            if self.assembly.bodies[joint].pin and len(parts) == 2:
                held = [[number for number in links if self.assembly.links[number].sense_in(part)] for part in parts]
                if all(len(pair) == 2 for pair in held) and self._stands(held, hinge):
                    return Stage(bodies, (*held[0], *held[1]), (parts[0] | {joint}, parts[1]), hinge)
        return None

    def _stands(self, held: Sequence[Sequence[int]], hinge: Point) -> bool:
        lines = [[line_of(self.assembly.links[number].hold) for number in pair] for pair in held]
        if any(abs(first.direction.cross(second.direction)) <= LEAST_FIRMNESS for first, second in lines):
            return False
        first, last = (pair[0].meet(pair[1]) for pair in lines)
        return abs((hinge - first).cross(last - hinge)) > LEAST_FIRMNESS * self.assembly.size**2

    def _parts(self, bodies: Bodies) -> list[Bodies]:
        """Those that hang together."""
        parts = []
        left = set(bodies)
        while left:
            part = [min(left)]
            left.remove(part[0])
            for body in part:
                reached = left.intersection(self.neighbours(body))
                left -= reached
                part += reached
            parts.append(frozenset(part))
        return parts

    def candidates(self) -> Iterator[Stage | None]:
        """In the order in which a course tries them."""
        if len(self.unknown) == len(self.assembly.links):
            yield self.simple(self.whole)
        # A joint that only hands a known force on comes before the whole, whose polygon would repeat an earlier one.
        yield from (self.simple(frozenset([joint])) for joint in self.joints if len(set(self.neighbours(joint))) <= 2)
        yield self.simple(self.whole)
        groups = sorted(self.groups, key=self.takes_a_couple)
        yield from (self.simple(self.with_joints(group)) for group in groups)
        yield from (self.simple(frozenset([joint])) for joint in self.joints)
        yield self.three_hinged(self.whole)
        yield from (self.simple(self.with_joints([member])) for member in self.members)
        for count in range(2, len(groups) + 1 if len(groups) <= MOST_GROUPED else 0):
            for chosen in combinations(groups, count):
                bodies = self.with_joints(frozenset().union(*chosen))
                yield self.simple(bodies) or self.three_hinged(bodies)
        yield from (self.partly(self.with_joints(group)) for group in groups)
        yield self.partly(self.whole)


def stages_of(assembly: Assembly) -> list[Stage] | None:
    """None if at some point no free body can be constructed."""
    planner = _Planner(assembly)
    stages = []
    while planner.unknown:
        if (stage := next(filter(None, planner.candidates()), None)) is None:
            return None
        stages.append(stage)
        planner.unknown -= {*stage.links} - {*stage.pooled}
    return stages


def constructed(assembly: Assembly, stages: Sequence[Stage]) -> list[float]:
    """Each link's force."""
    values: dict[int, float] = {}

    def loads_on(part: Bodies, whole: Bodies) -> list[Action]:
        loads = [load for body in sorted(part) for load in assembly.bodies[body].loads]
        for number, value in values.items():
            link = assembly.links[number]
            if link.sense_in(whole) and (sense := link.sense_in(part)):
                point, way = link.hold
                loads.append(Action(point, way * (sense * value)) if way else Action(point, couple=sense * value))
        return loads

    for bodies, numbers, halves, hinge, pooled in stages:
        links = [assembly.links[number] for number in numbers]
        holds = [link.hold for link in links]
        if halves is None or hinge is None:
            found = holding(loads_on(bodies, bodies), holds, assembly.size)
        else:
            found = three_hinged(
                [loads_on(half, bodies) for half in halves], (holds[:2], holds[2:]), hinge, assembly.size
            )
        for number, link, value in zip(numbers, links, found, strict=True):
            if number not in pooled:
                values[number] = value * link.sense_in(bodies)
    return [values[number] for number in range(len(assembly.links))]
