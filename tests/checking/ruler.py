"""Simulated drawings made with a school ruler and a set square. The truth is what the student meant to draw.

Every length that is laid off is out by 0.5 mm, and every parallel by 0.75°, as roots of mean squares. Each move starts
from the inexact one before it.
"""

from dataclasses import replace

import numpy as np

from funicular import Attempt, HandDrawing
from tests.checking.draughtsman import MISTAKES, Plan, cross, marks, unit

LENGTH = 0.5
ANGLE = 0.75
SHORTEST_TURNED = 20  # millimetres; a shorter string that is 10° off is hardly a line's width out


def turned(vectors, degrees):
    turn = (vectors[..., 0] + 1j * vectors[..., 1]) * np.exp(1j * np.radians(degrees))
    return np.stack((turn.real, turn.imag), axis=-1)


class Ruler:
    """One student's hand. With `measured`, the points are out again by as much when they are read off the paper."""

    def __init__(self, rng, measured=False):
        self.rng, self.measured = rng, measured

    def length(self, shape=None):
        return self.rng.normal(0, LENGTH, shape)

    def parallel(self, vectors):
        return turned(vectors, self.rng.normal(0, ANGLE, np.shape(vectors)[:-1]))

    def read(self, points):
        return points + self.length(np.shape(points)) * self.measured / np.sqrt(2)

    def load_line(self, forces):
        """An upright one follows one ruled line."""
        steps = forces + unit(forces) * self.length((len(forces), 1))
        return marks(self.parallel(steps) if forces[:, 0].any() else turned(steps, self.rng.normal(0, ANGLE / 3)))

    def pole(self, task, points):
        """By a trial polygon, its closing line and the dividing point, where the loads are upright."""
        true = task.pole()
        if task.point is None or task.forces[:, 0].any():
            return true + self.length(2)
        trial = np.array([true[0] * self.rng.uniform(0.8, 1.3), points[-1, 1] * self.rng.uniform(0.3, 0.7)])
        corners = task.polygon(self.parallel(trial - points))
        closing, chord = self.parallel(corners[-1]), self.parallel(task.end)
        dividing = trial[1] - trial[0] * closing[1] / closing[0]
        distance = true[0] + self.length()
        return np.array([distance, dividing + distance * chord[1] / chord[0] + self.length()])

    def funicular(self, plan, askew=None):
        """`askew` is a string and the degrees by which it is turned by mistake."""
        task = plan.task
        points = self.load_line(task.forces * plan.force_factor)
        pole = self.pole(task, points / plan.force_factor) if plan.pole is None else plan.pole + self.length(2)
        rays = self.parallel(pole * plan.force_factor - points)
        if askew:
            rays[askew[0]] = turned(rays[askew[0]], askew[1])
        corners = task.polygon(rays, plan.shifts, plan.slips, lambda n: self.length(n) / np.sqrt(2))
        drawn = (points, pole * plan.force_factor, corners * plan.length_factor)
        points, pole, corners = map(self.read, drawn)
        drawing = HandDrawing(scale=250, force_per_cm=10, load_line=points, pole=pole, funicular=corners)
        return Attempt(drawing=drawing)

    def cremona(self, plan, askew=None):
        """`askew` is a panel, which of its two lines is turned by mistake, and by how many degrees."""
        girder = plan.girder
        exact = plan.points(lambda: 0.0)
        outer = [name for name in exact if name.isalpha()]
        steps = np.diff([exact[name] for name in outer], axis=0)
        steps = steps + unit(steps) * self.length((len(steps), 1))
        points = dict(zip(outer, marks(steps), strict=True))
        for panel, lines in plan.constructions():
            along = self.parallel(np.array([girder.direction(member) for member, _ in lines]))
            if askew and askew[0] == panel:
                along[askew[1]] = turned(along[askew[1]], askew[2])
            starts = [points[plan.through.get((panel, i), space)] for i, (_, space) in enumerate(lines)]
            offsets = [cross(along[i], starts[i]) + self.length() / np.sqrt(2) for i in range(2)]
            points[panel] = np.linalg.solve([(-y, x) for x, y in along], offsets)
        cremona = {name: self.read(point).tolist() for name, point in points.items()}
        return Attempt(drawing=HandDrawing(force_per_cm=5, cremona=cremona))


def _blunder(rng):
    return rng.choice([-1, 1]) * rng.uniform(10, 15)


def funiculars(rng, task, hand):
    """A sound drawing, one with a string 10° to 15° off, and one with another mistake of 10 to 15 mm."""
    yield None, hand.funicular(Plan(task))
    lengths = np.linalg.norm(np.diff(task.true_polygon(), axis=0), axis=1)
    if len(long := np.flatnonzero(lengths > SHORTEST_TURNED)):
        yield "not_parallel", hand.funicular(Plan(task), (rng.choice(long), _blunder(rng)))
    cause = str(rng.choice([cause for cause in MISTAKES if cause != "not_parallel"]))
    if plan := MISTAKES[cause](rng, task, _blunder(rng)):
        yield cause, hand.funicular(plan)


def cremonas(rng, plan, hand):
    """The same for a truss, whose other mistake is in its reactions."""
    yield None, hand.cremona(plan)
    exact = plan.points(lambda: 0.0)
    lines = [(panel, i, space) for panel, both in plan.constructions() for i, (_, space) in enumerate(both)]
    long = [(panel, i) for panel, i, space in lines if np.linalg.norm(exact[panel] - exact[space]) > SHORTEST_TURNED]
    if long:
        yield "not_parallel", hand.cremona(plan, (*long[rng.integers(len(long))], _blunder(rng)))
    yield "wrong_reaction", hand.cremona(replace(plan, reaction_error=_blunder(rng)))
