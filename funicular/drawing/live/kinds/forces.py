"""What is live of forces in a plane."""

from funicular.boards import readings
from funicular.boards.figure import Worked
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardPoint
from funicular.drawing.live import parts
from funicular.drawing.live.play import CLEAR, Play, place
from funicular.geometry import Point
from funicular.language.messages import Symbol, message
from funicular.model.kinds.forces import Forces
from funicular.model.units.dimensions import ANGLE, FORCE, MOMENT
from funicular.solver.solution import Solution


def restated(solution: Solution) -> Forces:
    problem = solution.problem
    assert isinstance(problem, Forces)
    return problem.replace(loads=[parts.in_numbers(load, solution.units) for load in problem.loads])


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    problem = solution.problem
    assert isinstance(problem, Forces)
    on_line = play.inks("force", "load")
    if len(on_line) != len(problem.loads) or any(load.down is None for load in problem.loads):
        return
    parts.free_pole(play, "pole")
    play.free_start = play.drawn_point("form", "string")
    for index, (load, ink) in enumerate(zip(problem.loads, on_line, strict=True)):
        point = Point(parts.number_in(load.x), parts.number_in(load.y))
        at = play.point(*point)
        name = parts.called(index, load)
        play.prop("force", at, play.origin, parts.force_of(play, load), name=ink.name)
        play.grip(
            "load", message("Place of load {name}", name=name), at, *place(("loads", index), point, parts=("x", "y"))
        )
        parts.size_grip(play, ("loads", index), name, load, play.end_of(ink, -1))
    for ink in play.inks("force", "resultant"):
        tail, head = (play.end_of(ink, end) for end in (0, -1))
        _resultant(play, tail, head, play.drawn_point("form", "line-of-resultant"))


def _resultant(play: Play, tail: BoardPoint, head: BoardPoint, through: BoardPoint | None) -> None:
    size = play.distance(tail, head)
    fx, fy = (play.advance(tail, head, axis) for axis in (X, Y))
    why = message("The force polygon would close, and leave no resultant to place.")
    play.keep(size, CLEAR * play.sizes["force"], why)
    play.result("resultant.magnitude", Symbol("R"), size, FORCE, "accent")
    play.result("resultant.angle", Symbol("θ"), play.read(readings.angle, tail, head), ANGLE, "accent")
    play.result("resultant.fx", "", fx)
    play.result("resultant.fy", "", fy)
    if through is not None:
        x, y = (play.read(readings.coordinate, through, own=axis) for axis in (X, Y))
        moment = play.read(readings.minus, play.read(readings.times, x, fy), play.read(readings.times, y, fx))
        play.result("resultant.moment", Symbol("M"), moment, MOMENT)
        play.prop("resulting", through, tail, head, name="R", after=("line-of-resultant",))
