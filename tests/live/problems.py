"""Problems of every kind that is live, each with the sorts of handle that it must have."""

from functools import cache
from pathlib import Path

import funicular
from funicular.drawing.live.kinds import live_of
from funicular.files.key_paths import with_value
from funicular.solver.details import details_of

ROOT = Path(__file__).parents[2]

THROUGH_THREE_POINTS = """
kind = "masonry"
span = 10
axis = { shape = "circle", through = [5, 3] }
thickness = 0.8
blocks = 8
unit_weight = 22
loads = [{ x = 3, down = 20 }]
thrust = { through = [[0, 0], [5, 3], [10, 0]] }
"""

HANDLES = {
    "gallery/three-loads": "given load load-size pole support",
    "tests/cases/cables/quarter-point": "given load-size pole support",
    "gallery/arch": "given load load-size support",
    "gallery/lines-of-action": "given load load-size pole support",
    "gallery/bridge": "load load-size",
    "gallery/two-vaults": "given load-size pole",
    "gallery/beam": "load load-size pole support",
    "gallery/gerber": "hinge load load-size pole support",
    "gallery/resultant": "load load-size pole",
    "gallery/culmann": "load load-size support",
    "gallery/warren": "joint load-size",
    "gallery/portal": "joint",
    "gallery/step-ladder": "joint load-size",
    "masonry": "given",
}


@cache
def solved(name):
    if name == "masonry":
        return funicular.solve(funicular.files.parse(THROUGH_THREE_POINTS))
    return funicular.solve(funicular.read(ROOT / f"{name}.toml"))


@cache
def live(name, **options):
    return funicular.draw(solved(name), live=True, **options)


def moved(solution, givens):
    """The problem with the page's givens typed into it. No result depends on a pole that may stand anywhere."""
    problem = live_of(solution.kind).restated(solution.problem, details_of(solution))
    for key, value in givens.items():
        if not key.startswith("trial_pole"):
            problem = with_value(problem, [int(part) if part.isdigit() else part for part in key.split(".")], value)
    return problem
