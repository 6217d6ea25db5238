"""Random problems, each printed, drawn on and photographed or scanned. A case depends on its seed alone."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

import funicular
from funicular import Exercise, Load, Truss
from funicular.exercises.sheet import exercise_sheet
from tests.checking.draughtsman import random_task
from tests.pictures import camera
from tests.pictures.student import POLYGON_MISTAKES, TRUSS_MISTAKES, CannotBeDrawn, Habits, construct

KINDS = ("cable", "arch", "beam", "forces", "truss")


class Case(NamedTuple):
    problem: funicular.Problem
    picture: bytes
    truth: funicular.HandDrawing  # the points as the simulated hand placed them
    mistake: str | None
    unfinished: bool
    habits: Habits


def random_truss(rng):
    """Warren's, Pratt's or a pitched roof's, of 7 to 17 members, now and then with a sideways load."""
    panels, width, height = int(rng.integers(2, 5)), int(rng.integers(3, 6)), rng.integers(4, 9) / 2
    joints = {f"L{i}": (width * i, 0) for i in range(panels + 1)}
    members = [(f"L{i}", f"L{i + 1}") for i in range(panels)]
    if panels == 2 or rng.random() < 0.4:
        top = [f"U{i}" for i in range(panels)]
        joints |= {name: (width * (i + 0.5), height) for i, name in enumerate(top)}
        members += [(name, f"L{i + side}") for i, name in enumerate(top) for side in (0, 1)]
    else:
        top, pitch = [f"U{i}" for i in range(1, panels)], rng.choice([0, 0.5, 1])
        joints |= {f"U{i}": (width * i, height * (1 + pitch * (min(i, panels - i) - 1))) for i in range(1, panels)}
        members += [("L0", top[0]), (f"L{panels}", top[-1]), *((f"L{i}", f"U{i}") for i in range(1, panels))]
        members += [(f"U{i}", f"L{i + 1}") if 2 * i < panels else (f"L{i}", f"U{i + 1}") for i in range(1, panels - 1)]
    members += pairwise(top)
    free = [*top, *(f"L{i}" for i in range(1, panels) if rng.random() < 0.3)]
    loaded = rng.choice(free, rng.integers(1, min(len(free), 3) + 1), replace=False).tolist()
    loads = [Load(joint=joint, down=int(rng.integers(10, 40))) for joint in loaded]
    if rng.random() < 0.25:
        loads[0] = loads[0].replace(right=int(rng.integers(5, 15)))
    return Truss(joints=joints, members=members, supports={"L0": "pin", f"L{panels}": "roller"}, loads=loads)


def case(seed):
    """Half are sound, a tenth of all unfinished, and the rest have one mistake.

    Half have a school ruler's error. One in five is a print at 88% to 99%, one in five has lines that run on, and one
    in seven is begun away from the cross.
    """
    rng = np.random.default_rng(seed)
    shift = complex(*rng.uniform(-20, 20, 2)) * (rng.random() < 0.15)
    habits = Habits(loose=rng.random() < 0.5, long_lines=rng.random() < 0.2, shift=shift)
    kind = KINDS[seed % len(KINDS)]
    chance = rng.random()
    while True:
        if kind == "truss":
            problem = random_truss(rng)
        else:
            problem = random_task(rng, kind).problem(rng.uniform(0.05, 0.3), rng.uniform(0.2, 3))
        problem = problem.replace(exercise=Exercise(ask=["F1"] * (rng.random() < 0.5)))
        solution = funicular.solve(problem)
        paper = rng.choice(["A4", "letter", "A3"], p=[0.8, 0.12, 0.08])
        svg = exercise_sheet(solution, paper=str(paper), name=f"Student {seed}").svg()
        mistake = str(rng.choice(TRUSS_MISTAKES if kind == "truss" else POLYGON_MISTAKES)) if chance > 0.6 else None
        ruler = 1 / rng.uniform(0.88, 0.99) if rng.random() < 0.2 else 1.0
        try:
            work = construct(svg, solution, rng, mistake, unfinished=chance < 0.1, ruler=ruler, habits=habits)
            break
        except CannotBeDrawn:
            habits = habits._replace(shift=0.8 * habits.shift)
    sheet = camera.drawn_on(camera.printed(svg, grey=rng.random() < 0.5), work, rng)
    if rng.random() < 0.25:
        pixels = camera.scanned(sheet, rng)
    else:
        pixels = camera.photographed(sheet, rng, rng.choice([5, 8, 12]) if paper == "A3" else None)
    return Case(problem, camera.jpeg(pixels, rng.integers(60, 95)), work.truth, mistake, chance < 0.1, habits)
