"""One exercise, and a few simulated pictures of it that several tests share."""

from functools import cache

import cv2
import numpy as np

import funicular
from funicular.exercises.sheet import exercise_sheet
from funicular.files import parse
from tests.pictures import camera
from tests.pictures.student import construct

PROBLEM = """\
kind = "cable"
span = 40
loads = [{ x = 10, down = 40 }, { x = 20, down = 20 }, { x = 30, down = 24 }]
given = { sag = 13, at = 20 }
exercise = { ask = ["H", "VA"] }
"""
SOLUTION = funicular.solve(parse(PROBLEM))


@cache
def svg(name=""):
    return exercise_sheet(SOLUTION, name=name).svg()


def work(mistake=None, **how):
    return construct(svg(), SOLUTION, np.random.default_rng(1), mistake, tidy=True, **how)


def drawn(lines, name=""):
    """Flat and upright, at 6 pixels to the millimetre."""
    return camera.drawn_on(camera.printed(svg(name), 6.0), lines, np.random.default_rng(1), "pencil").pixels


@cache
def scan(mistake=None, name=""):
    return drawn(work(mistake), name)


def saved(path, pixels):
    assert cv2.imwrite(str(path), pixels)
    return path


def problem_in(folder):
    (folder / "cable.toml").write_text(PROBLEM)
    return folder / "cable.toml"
