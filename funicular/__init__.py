"""Graphic statics: solve by construction, cross-check by algebra, draw to scale.

>>> import funicular
>>> from funicular import Cable, Given, Load
>>> cable = Cable(span=40, loads=[Load(x=10, down=40), Load(x=30, down=24)], given=Given(sag=8))
>>> solution = funicular.solve(cable)
>>> round(solution.horizontal, 9)
40.0
"""

from importlib import import_module
from typing import TYPE_CHECKING

from funicular._version import __version__

if TYPE_CHECKING:
    from funicular import equilibrium, geometry
    from funicular._typed import solve
    from funicular.boards.board import Board
    from funicular.checking import Report, check
    from funicular.drawing import Drawing, draw
    from funicular.files import read, read_assignment, read_attempt
    from funicular.model.assignment import AssignedProblem, Assignment
    from funicular.model.attempt import Attempt, HandDrawing, SpanDrawing
    from funicular.model.bodies import Support
    from funicular.model.errors import CrossCheckError, ProblemError
    from funicular.model.exercise import Exercise
    from funicular.model.figure import Addition, Figure
    from funicular.model.given import Given
    from funicular.model.kinds.arch import Arch, Axis
    from funicular.model.kinds.beam import Beam
    from funicular.model.kinds.bridge import Bridge, Girder
    from funicular.model.kinds.cable import Cable, Material, Temperature
    from funicular.model.kinds.forces import Forces, Unknown
    from funicular.model.kinds.frame import Frame, Station
    from funicular.model.kinds.masonry import Buttress, Fill, Masonry, Thrust
    from funicular.model.kinds.spans import Spans
    from funicular.model.kinds.truss import Truss
    from funicular.model.loads import Axle, Load
    from funicular.model.piers import Pier, Piers
    from funicular.model.problem import Problem
    from funicular.model.scenery import Deck
    from funicular.model.units import Units
    from funicular.solver.solution import Solution
    from funicular.writeups import WorkedSolution, worked

__all__ = [
    "Addition", "Arch", "AssignedProblem", "Assignment", "Attempt", "Axis", "Axle", "Beam", "Board", "Bridge",
    "Buttress", "Cable", "CrossCheckError", "Deck", "Drawing", "Exercise", "Figure", "Fill", "Forces", "Frame",
    "Girder", "Given", "HandDrawing", "Load", "Masonry", "Material", "Pier", "Piers", "Problem", "ProblemError",
    "Report", "Solution", "SpanDrawing", "Spans", "Station", "Support", "Temperature", "Thrust", "Truss", "Units",
    "Unknown", "WorkedSolution", "__version__", "check", "draw", "equilibrium", "geometry", "read", "read_assignment",
    "read_attempt", "solve", "worked",
]  # fmt: skip

# Each name is imported when first used, so that a command pays only for the kind of structure that it solves.
_HOMES = {
    "boards.board": ("Board",),
    "checking": ("Report", "check"),
    "drawing": ("Drawing", "draw"),
    "files": ("read", "read_assignment", "read_attempt"),
    "model.kinds.arch": ("Arch", "Axis"),
    "model.assignment": ("AssignedProblem", "Assignment"),
    "model.attempt": ("Attempt", "HandDrawing", "SpanDrawing"),
    "model.kinds.beam": ("Beam",),
    "model.kinds.bridge": ("Bridge", "Girder"),
    "model.scenery": ("Deck",),
    "model.kinds.cable": ("Cable", "Material", "Temperature"),
    "model.errors": ("CrossCheckError", "ProblemError"),
    "model.kinds.forces": ("Forces", "Unknown"),
    "model.kinds.frame": ("Frame", "Station"),
    "model.bodies": ("Support",),
    "model.exercise": ("Exercise",),
    "model.figure": ("Addition", "Figure"),
    "model.given": ("Given",),
    "model.loads": ("Axle", "Load"),
    "model.piers": ("Pier", "Piers"),
    "model.problem": ("Problem",),
    "model.kinds.masonry": ("Buttress", "Fill", "Masonry", "Thrust"),
    "model.kinds.spans": ("Spans",),
    "model.kinds.truss": ("Truss",),
    "model.units": ("Units",),
    "solver": ("solve",),
    "solver.solution": ("Solution",),
    "writeups": ("WorkedSolution", "worked"),
}

if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in ("checking", "equilibrium", "exercises", "files", "geometry", "marking"):
            return import_module(f"funicular.{name}")
        for home, names in _HOMES.items():
            if name in names:
                globals()[name] = getattr(import_module(f"funicular.{home}"), name)
                return globals()[name]
        raise AttributeError(f"module 'funicular' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
