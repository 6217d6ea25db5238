"""A simulated student's Cremona diagram. Its lettering, reactions and senses owe nothing to the package."""

from dataclasses import dataclass, field, replace
from string import ascii_lowercase

import numpy as np

from funicular import Attempt, HandDrawing, Load, Truss
from tests.checking.draughtsman import cross, unit


@dataclass(frozen=True)
class Girder:
    """A row of triangles in sheet millimetres. Joint 0 is the pin, and the last joint the roller."""

    joints: np.ndarray
    triangles: list  # from left to right
    rim: list  # the joints, clockwise from the pin
    loads: dict

    @property
    def members(self):
        return sorted({tuple(sorted((each[i - 1], each[i]))) for each in self.triangles for i in range(3)})

    def externals(self):
        """Each joint that has an external force, and the force, clockwise from the pin's."""
        roller = len(self.joints) - 1
        moment = sum(cross(self.joints[joint], force) for joint, force in self.loads.items())
        at_roller = np.array([0.0, -moment / self.joints[roller, 0]])
        forces = {**self.loads, roller: at_roller, 0: -at_roller - sum(self.loads.values())}
        return [(joint, forces[joint]) for joint in self.rim if joint in forces]

    def spaces(self):
        """The two spaces beside each member."""
        found = {member: [] for member in self.members}
        passed = -1
        for joint, following in zip(self.rim, [*self.rim[1:], 0], strict=True):
            passed += joint in dict(self.externals())
            found[tuple(sorted((joint, following)))].append(ascii_lowercase[passed])
        for number, triangle in enumerate(self.triangles, 1):
            for member in found:
                if set(member) <= set(triangle):
                    found[member].append(str(number))
        return found

    def direction(self, member):
        return unit(self.joints[member[1]] - self.joints[member[0]])

    def forces(self):
        """By the equilibrium of the joints, tension positive."""
        pulls = np.zeros((len(self.joints), 2, len(self.members)))
        for index, member in enumerate(self.members):
            pulls[member[0], :, index] = self.direction(member)
            pulls[member[1], :, index] = -self.direction(member)
        applied = np.zeros((len(self.joints), 2))
        for joint, force in self.externals():
            applied[joint] = force
        forces = np.linalg.lstsq(pulls.reshape(applied.size, -1), -applied.ravel(), rcond=None)[0]
        return dict(zip(self.members, forces, strict=True))

    def problem(self, metres, kilonewtons):
        return Truss(
            joints={f"J{i}": place for i, place in enumerate((self.joints * metres).tolist())},
            members=[(f"J{a}", f"J{b}") for a, b in self.members],
            supports={"J0": "pin", f"J{len(self.joints) - 1}": "roller"},
            loads=[
                Load(joint=f"J{j}", right=x * kilonewtons, down=-y * kilonewtons) for j, (x, y) in self.loads.items()
            ],
        )


def random_girder(rng):
    """A Warren or a Pratt girder of two to four bays, its top chord curved, with a diagram at most 250 mm across."""
    while True:
        bays = int(rng.integers(2, 5))
        foot = np.append(0, rng.uniform(35, 50, bays).cumsum())
        head = (foot[:-1] + foot[1:]) / 2 if rng.random() < 0.5 else foot[1:-1]
        heights = rng.uniform(25, 35) + rng.uniform(0, 20) * np.sin(np.pi * head / foot[-1])
        joints = np.array(sorted([*((x, 0.0) for x in foot), *zip(head, heights, strict=True)]))
        top, bottom = (np.flatnonzero(chosen).tolist() for chosen in (joints[:, 1] > 0, joints[:, 1] == 0))
        triangles = [(i, i + 1, i + 2) for i in range(len(joints) - 2)]
        loaded = [joint for joint in (*top, *bottom[1:-1]) if rng.random() < (0.8 if joint in top else 0.25)]
        shares = rng.uniform(1, 3, len(loaded))
        sizes = rng.uniform(70, 120) * shares / shares.sum()
        angles = np.radians(rng.uniform(-25, 25, len(loaded))) * (rng.random() < 0.3)
        loads = dict(zip(loaded, sizes[:, None] * np.column_stack((np.sin(angles), -np.cos(angles))), strict=True))
        girder = Girder(joints, triangles, [0, *top, *bottom[:0:-1]], loads)
        if len(loaded) > 1 and max(map(abs, girder.forces().values())) < 200:
            return girder


@dataclass(frozen=True)
class CremonaPlan:
    """What the student sets out to draw. `last` is the panel at which their work from the two ends meets."""

    girder: Girder
    last: int
    factor: float = 1.0
    reaction_error: float = 0.0
    slips: dict = field(default_factory=dict)  # by panel: which of its two lines is askew, and by how much
    through: dict = field(default_factory=dict)  # by panel: which of its lines is drawn through what other point
    misread: tuple = ()  # a member whose sense is taken the wrong way

    def constructions(self):
        """Each panel in turn, with the two members and the earlier spaces from which it is found."""
        panels = [str(number) for number in range(1, len(self.girder.triangles) + 1)]
        spaces = self.girder.spaces()
        known = set(ascii_lowercase)
        for panel in (*panels[: self.last], *panels[self.last :][::-1]):
            lines = [(member, *set(two) - {panel}) for member, two in spaces.items() if panel in two]
            yield panel, [line for line in lines if line[1] in known][:2]
            known.add(panel)

    def points(self, jitter):
        """Each point is found from the inexact ones before it, so that the errors gather."""
        roller = len(self.girder.joints) - 1
        points = {}
        at = np.zeros(2)
        for letter, (joint, force) in zip(ascii_lowercase, self.girder.externals(), strict=False):
            at = at + (joint > 0) * force * self.factor + [0, self.reaction_error * (joint == roller)]
            points[letter] = at + jitter()
        for panel, lines in self.constructions():
            along = [self.girder.direction(member) for member, _ in lines]
            starts = [points[self.through.get((panel, i), space)] for i, (_, space) in enumerate(lines)]
            offsets = [cross(along[i], starts[i]) + self.slips.get((panel, i), 0.0) for i in range(2)]
            points[panel] = np.linalg.solve([(-y, x) for x, y in along], offsets) + jitter()
        return points

    def attempt(self, rng, force_per_cm, error=0.2, backward=False):
        origin = rng.uniform(-100, 100, 2)
        points = self.points(lambda: rng.normal(0, error, 2))
        senses = {
            f"J{a}-J{b}": "tension" if (force > 0) != ((a, b) == self.misread) else "compression"
            for (a, b), force in self.girder.forces().items()
        }
        cremona = {name: (origin + (-point if backward else point)).tolist() for name, point in points.items()}
        return Attempt(drawing=HandDrawing(force_per_cm=force_per_cm, cremona=cremona, senses=senses))


def random_plan(rng):
    """Half of the students work from the left, and the rest from the right or toward the middle."""
    girder = random_girder(rng)
    count = len(girder.triangles)
    return CremonaPlan(girder, int(rng.choice([count - 1, count - 1, 0, count // 2])))


def _load_size(rng, plan, size):
    loads = dict(plan.girder.loads)
    joint = int(rng.choice(list(loads)))
    if np.linalg.norm(loads[joint]) + size < 3:
        return None
    loads[joint] = loads[joint] + size * unit(loads[joint])
    return replace(plan, girder=replace(plan.girder, loads=loads))


def _force_scale(rng, plan, size):
    return replace(plan, factor=1 + size / np.linalg.norm(sum(plan.girder.loads.values())))


def _any_line(rng, plan):
    """A panel before the last, one of its two lines, and that line's member and space."""
    steps = list(plan.constructions())[:-1]
    if not steps:
        return None
    panel, lines = steps[rng.integers(len(steps))]
    index = int(rng.integers(2))
    return panel, index, lines[index]


def _not_parallel(rng, plan, size):
    line = _any_line(rng, plan)
    return line and replace(plan, slips={line[:2]: size})


def _wrong_point(rng, plan, size):
    """A parallel to an outer member, drawn through the point of the next outer space."""
    line = _any_line(rng, plan)
    if line is None or not line[2][1].isalpha():
        return None
    member, proper = line[2]
    others = {space for each, two in plan.girder.spaces().items() if set(each) & set(member) for space in two}
    points = plan.points(lambda: 0.0)
    for other in sorted(filter(str.isalpha, others)):
        if abs(cross(plan.girder.direction(member), points[other] - points[proper])) >= abs(size):
            return replace(plan, through={line[:2]: other})
    return None


def _wrong_sense(rng, plan, size):
    members = [member for member, force in plan.girder.forces().items() if abs(force) >= abs(size)]
    return replace(plan, misread=members[rng.integers(len(members))])


CREMONA_MISTAKES = {
    "load_size": _load_size,
    "force_scale": _force_scale,
    "wrong_reaction": lambda rng, plan, size: replace(plan, reaction_error=size),
    "not_parallel": _not_parallel,
    "wrong_point": _wrong_point,
    "wrong_sense": _wrong_sense,
}
