"""An exercise whose answers are known in closed form."""

import csv
import io
import math

from click.testing import CliRunner

from funicular.cli import main
from funicular.files import parse

PLAIN = """kind = "cable"
title = "Three loads"
span = 40
loads = [{ x = 10, down = 40 }, { x = 20, down = 20 }, { x = 30, down = 24 }]
given = { sag = 13 }
"""
ASKED = PLAIN + '[exercise]\ncourse = "Structures 1"\nquestion = "Find the tension."\nask = ["H", "VA", "Tmax"]\n'
VARIED = ASKED + 'vary = { "loads.0.down" = { from = 30, to = 69 }, "given.sag" = [8, 10, 12] }\nseed = 2027\n'
EXERCISE = parse(VARIED)


def by_hand(first, sag):
    """H, VA and Tmax from moments about B and about mid-span."""
    left = (30 * first + 20 * 20 + 10 * 24) / 40
    horizontal = (20 * left - 10 * first) / sag
    return horizontal, left, math.hypot(horizontal, max(left, first + 44 - left))


def answers_to(problem):
    return by_hand(problem.loads[0].down, problem.given.sag)


def typed(problem, between=","):
    return between.join(f"{each:.4g}" for each in answers_to(problem))


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def saved(path, text):
    path.write_text(text, "utf-8")
    return path


def rows_of(path):
    return list(csv.DictReader(io.StringIO(path.read_text("utf-8-sig"))))
