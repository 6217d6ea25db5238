"""A simulated student. The statics here are sums of moments in sheet millimetres, and owe nothing to the package."""

from dataclasses import dataclass, field, replace

import numpy as np

from funicular import Arch, Attempt, Axis, Beam, Cable, Forces, Given, HandDrawing, Load

UP = np.array([0.0, 1.0])
KINDS = ("cable", "arch", "beam", "forces")
FACTS = ("sag", "through", "lowest", "horizontal", "max_tension", "length")


def cross(a, b):
    return a[..., 0] * b[..., 1] - a[..., 1] * b[..., 0]


def marks(forces):
    return np.vstack(([0.0, 0.0], forces.cumsum(axis=0)))


def unit(vectors):
    return vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)


@dataclass(frozen=True)
class Task:
    """A problem in sheet millimetres, with A at the origin. The funicular must pass through `point`, if any."""

    kind: str
    forces: np.ndarray
    places: np.ndarray
    lines: np.ndarray
    end: np.ndarray
    point: np.ndarray | None = None
    free_pole: np.ndarray | None = None
    fact: str = ""

    def pole(self):
        """The left reaction holds the moments about B, and those of the left part about the point."""
        if self.point is None:
            return self.free_pole
        left = self.places[:, 0] < self.point[0]
        moments = [
            cross(self.places - self.end, self.forces).sum(),
            cross(self.places[left] - self.point, self.forces[left]).sum(),
        ]
        return -np.linalg.solve([[-self.end[1], self.end[0]], [-self.point[1], self.point[0]]], moments)

    def polygon(self, rays, shifts=None, slips=None, jitter=None):
        """`shifts` moves a line of action sideways, and `slips` a corner along it, each by station."""
        lines = np.vstack((self.lines, UP))
        places = np.vstack((self.places, self.end))
        corners = [np.zeros(2)]
        if self.kind == "forces":  # the outer strings are stubs
            corners = [places[0] - 40 * unit(rays[0])]
        for i, (ray, place, line) in enumerate(zip(rays, places, lines, strict=True)):
            place = place + (shifts or {}).get(i, 0.0) * np.array([line[1], -line[0]])
            corner = corners[-1] + ray * cross(place - corners[-1], line) / cross(ray, line)
            if self.kind == "forces" and i == len(self.forces):
                corner = corners[-1] + 40 * unit(ray)
            corners.append(corner + (slips or {}).get(i, 0.0) * line + (jitter(2) if jitter else 0.0))
        return np.array(corners)

    def true_polygon(self):
        return self.polygon(self.pole() - marks(self.forces))

    def measure(self, pole):
        """The given fact as a distance on the sheet, for the funicular from any pole."""
        rays = pole - marks(self.forces)
        corners = self.polygon(rays)
        string = int((self.places[:, 0] < self.point[0]).sum())
        height = corners[string, 1] + (self.point[0] - corners[string, 0]) * rays[string, 1] / rays[string, 0]
        return {
            "lowest": corners[:, 1].min(),
            "horizontal": pole[0],
            "max_tension": np.linalg.norm(rays, axis=1).max(),
            "length": np.linalg.norm(np.diff(corners, axis=0), axis=1).sum(),
        }.get(self.fact, height)

    def problem(self, metres, kilonewtons):
        """The real problem, where a millimetre stands for so many metres and so many kilonewtons."""
        places, forces = (self.places * metres).tolist(), (self.forces * kilonewtons).tolist()
        loads = [Load(x=x, right=fx, down=-fy) for (x, _), (fx, fy) in zip(places, forces, strict=True)]
        supports = [[0, 0], (self.end * metres).tolist()]
        if self.kind == "forces":
            return Forces(loads=[load.replace(y=y) for load, (_, y) in zip(loads, places, strict=True)])
        if self.kind == "beam":
            ends = [min(0, places[0][0]), max(supports[1][0], places[-1][0])]
            return Beam(supports=supports, ends=ends, loads=loads)
        x, y = (self.point * metres).tolist()
        if self.kind == "arch":
            return Arch(supports=supports, loads=loads, axis=Axis(shape="parabola", through=[x, y]))
        value = float(self.measure(self.pole())) * (kilonewtons if self.fact in FACTS[3:5] else metres)
        given = {
            "sag": {"sag": x * supports[1][1] / supports[1][0] - y, "at": x},
            "through": {"through": [x, y]},
        }.get(self.fact, {self.fact: value})
        return Cable(supports=supports, loads=loads, given=Given(**given))


def random_task(rng, kind):
    """Two to six loads on a form diagram 150 to 250 mm wide, with a force diagram that fits beside it."""
    while True:
        task = _any_task(rng, kind)
        points, pole = marks(task.forces), task.pole()
        corners, rays = task.true_polygon(), pole - points
        clean = np.abs(cross(unit(rays[:-1]), unit(task.forces))), np.abs(cross(unit(rays[1:]), unit(task.forces)))
        fits = np.ptp(corners, axis=0).max() <= 300 and 30 <= np.abs(rays[:, 0]).min() <= 150
        hangs = task.fact != "lowest" or corners[:, 1].min() < min(0, task.end[1]) - 10
        if fits and hangs and np.min(clean) > 0.35:
            return task


def _any_task(rng, kind):
    count, width = int(rng.integers(2, 7)), rng.uniform(150, 250)
    gaps, shares = rng.uniform(1, 3, count + 1), rng.uniform(1, 4, count)
    x, sizes = width * gaps.cumsum()[:-1] / gaps.sum(), rng.uniform(70, 140) * shares / shares.sum()
    angles = np.radians(rng.uniform(-50, 50, count) * (kind == "forces"))
    angles[0] += np.radians(rng.uniform(10, 30)) * (kind == "arch" and rng.random() < 0.3)
    forces = sizes[:, None] * np.column_stack((np.sin(angles), -np.cos(angles)))
    if kind in ("beam", "forces"):
        pole = np.array([rng.choice([-1, 1]) * rng.uniform(45, 100), -sizes.sum() * rng.uniform(0.2, 0.8)])
        span = (x[-2] + x[-1]) / 2 if kind == "beam" and count > 2 and rng.random() < 0.3 else width
        y = rng.uniform(-40, 40, count) * (kind == "forces")
        return Task(kind, forces, np.column_stack((x, y)), unit(forces), np.array([span, 0.0]), free_pole=pole)
    end = np.array([width, width * rng.uniform(-0.15, 0.15) * rng.integers(2)])
    share, rise = rng.uniform(0.35, 0.65), width * rng.uniform(0.12, 0.33) * (1 if kind == "arch" else -1)
    y = end[1] * x / width + rise * (x / width) * (1 - x / width) / (share * (1 - share))
    fact = str(rng.choice(FACTS)) if kind == "cable" else "hinge"
    return Task(kind, forces, np.column_stack((x, y)), unit(forces), end, share * end + rise * UP, fact=fact)


@dataclass(frozen=True)
class Plan:
    """What the student sets out to draw: the task as they understand it, and what they will do to it."""

    task: Task
    pole: np.ndarray | None = None
    shifts: dict = field(default_factory=dict)
    slips: dict = field(default_factory=dict)
    force_factor: float = 1.0
    length_factor: float = 1.0

    def attempt(self, rng, scale, force_per_cm, error=0.2, gathering=False, backward=False):
        """With `gathering`, each string is drawn from the inexact corner before it, parallel to its inexact ray."""

        def jitter(shape):
            return rng.normal(0, error, shape)

        points = marks(self.task.forces) * self.force_factor
        pole = (self.task.pole() if self.pole is None else self.pole) * self.force_factor
        drawn_points, drawn_pole = points + jitter(points.shape), pole + jitter(2)
        rays = drawn_pole - drawn_points if gathering else pole - points
        corners = self.task.polygon(rays, self.shifts, self.slips, jitter if gathering else None) * self.length_factor
        corners += jitter(corners.shape) * (np.arange(len(corners)) < (1 if gathering else len(corners)))[:, None]
        if backward:
            drawn_points, drawn_pole = -drawn_points[::-1], -drawn_pole
        force_origin, form_origin = rng.uniform(-100, 100, (2, 2))
        drawing = HandDrawing(
            scale=scale,
            force_per_cm=force_per_cm,
            load_line=drawn_points + force_origin,
            pole=drawn_pole + force_origin,
            funicular=corners + form_origin,
        )
        return Attempt(drawing=drawing)


def _with_forces(task, forces):
    return Plan(replace(task, forces=forces))


def _load_missing(rng, task, size):
    kept = np.arange(len(task.forces)) != rng.integers(len(task.forces))
    return Plan(replace(task, forces=task.forces[kept], places=task.places[kept], lines=task.lines[kept]))


def _load_order(rng, task, size):
    i, forces = rng.integers(len(task.forces) - 1), task.forces.copy()
    forces[[i, i + 1]] = forces[[i + 1, i]]
    # Two free forces the other way round are a sound drawing from another origin.
    if np.linalg.norm(forces[i] - forces[i + 1]) < 5 or (task.kind == "forces" and len(forces) < 3):
        return None
    return _with_forces(task, forces)


def _load_size(rng, task, size):
    i, forces = rng.integers(len(task.forces)), task.forces.copy()
    forces[i] += size * unit(forces[i])
    return _with_forces(task, forces) if forces[i] @ unit(task.forces[i]) > 3 else None


def _force_scale(rng, task, size):
    return Plan(task, force_factor=1 + size / np.linalg.norm(task.forces.sum(axis=0)))


def _length_scale(rng, task, size):
    corners = task.true_polygon()[1:-1] if task.kind == "forces" else task.true_polygon()
    # Two or three free forces' lines of action make the same figure at any scale, but for its size.
    if task.kind == "forces" and len(corners) < 4:
        return None
    return Plan(task, length_factor=1 + size / np.ptp(corners[:, 0]))


def _pole_side(rng, task, size):
    if task.point is None:
        return None
    chord = task.point[0] * task.end[1] / task.end[0]
    return Plan(replace(task, point=np.array([task.point[0], 2 * chord - task.point[1]])))


def _off_line_of_action(rng, task, size):
    # From an unknown origin, any two points lie on two free forces' lines.
    if task.kind == "forces" and len(task.forces) < 3:
        return None
    return Plan(task, shifts={int(rng.integers(len(task.forces))): size})


def _not_parallel(rng, task, size):
    return Plan(task, slips={int(rng.integers(len(task.forces) + (task.kind != "forces"))): size})


def _not_closed(rng, task, size):
    return task.point is not None and Plan(task, pole=replace(task, end=task.end + size * UP).pole())


def _misses_given(rng, task, size):
    if task.point is None:
        return None
    true = task.measure(task.pole())
    for step in np.arange(1, 120) * 0.25 * np.sign(size):
        pole = replace(task, point=task.point + step * UP).pole()
        if not 20 < pole[0] * np.sign(task.pole()[0]) < 200:
            return None
        if abs(task.measure(pole) - true) >= abs(size):
            return Plan(task, pole=pole)
    return None


# Each gives the plan for one mistake of so many millimetres, or nothing where it cannot be made in this task.
MISTAKES = {
    "load_missing": _load_missing,
    "load_order": _load_order,
    "load_size": _load_size,
    "force_scale": _force_scale,
    "length_scale": _length_scale,
    "pole_side": _pole_side,
    "off_line_of_action": _off_line_of_action,
    "not_parallel": _not_parallel,
    "not_closed": _not_closed,
    "misses_given": _misses_given,
}
