"""A simulated student who cuts a distributed load into strips. The statics are sums over thin slices."""

from dataclasses import replace

import numpy as np

from funicular import Load
from tests.checking.draughtsman import UP, Task, cross, marks, unit

SLICES = 2000


def _strips(ends, intensities, cuts):
    """The x and the size of each strip's resultant."""
    edges = np.linspace(cuts[:-1], cuts[1:], SLICES + 1)
    x = (edges[1:] + edges[:-1]) / 2
    weights = np.interp(x, ends, intensities) * np.diff(edges, axis=0)
    return (weights * x).sum(axis=0) / weights.sum(axis=0), weights.sum(axis=0)


def random_strips(rng, kind):
    """The task as the student has cut it, and what makes the real problem of it.

    The load is even or a trapezium. It is cut into one to six strips, which are unequal in a fifth of the tasks.
    """
    while True:
        width = rng.uniform(150, 250)
        count = int(rng.integers(1, 7))
        shape = np.array([1.0, rng.choice([1.0, rng.uniform(0.3, 3)])])
        intensities = shape * rng.uniform(70, 140) / (shape.mean() * width)
        shares = rng.uniform(1, 2.5, count) if rng.random() < 0.2 else np.ones(count)
        cuts = width * np.append(0, shares.cumsum()) / shares.sum()
        task, stated = _task(rng, kind, width, intensities, cuts)
        rays = task.pole() - marks(task.forces)
        steep = np.abs(unit(rays)[:, 0]).min() < 0.35
        if not steep and 30 <= abs(rays[0, 0]) <= 150:
            return task, stated


def _task(rng, kind, width, intensities, cuts):
    x, sizes = _strips([0, width], intensities, cuts)
    forces = -np.outer(sizes, UP)
    places = np.column_stack((x, 0 * x))
    end = np.array([width, 0.0 if kind == "beam" else width * rng.uniform(-0.15, 0.15) * rng.integers(2)])
    task = Task(kind, forces, places, unit(forces), end)
    if kind == "beam":
        pole = np.array([rng.choice([-1, 1]) * rng.uniform(45, 100), -sizes.sum() * rng.uniform(0.2, 0.8)])
        task = true = replace(task, free_pole=pole)
    else:
        # The curve passes through a point at mid-span. The tangents pass beyond it, unless a strip ends there.
        point = end / 2 + width * rng.uniform(0.12, 0.3) * (1 if kind == "arch" else -1) * UP
        halves, weights = _strips([0, width], intensities, np.array([0, width / 2, width]))
        fact = "hinge" if kind == "arch" else "through"
        true = Task(kind, -np.outer(weights, UP), np.outer(halves, [1, 0]), np.array([UP, UP]), end, point, fact=fact)
        moment = cross(places - point, forces)[x < point[0]].sum()
        left = -true.pole()
        task = replace(task, point=np.array([point[0], (point[0] * left[1] - moment) / left[0]]), fact=fact)

    def stated(metres, kilonewtons):
        load = Load(x=[0, width * metres], w=(intensities * kilonewtons / metres).tolist())
        return true.problem(metres, kilonewtons).replace(loads=[load])

    return task, stated
