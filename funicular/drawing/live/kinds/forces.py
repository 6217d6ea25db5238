"""What is live of forces in a plane."""

from funicular.boards import readings
from funicular.boards.figure import Worked
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardPoint
from funicular.drawing.live import loads, parts
from funicular.drawing.live.play import CLEAR, Play, place
from funicular.language.messages import Symbol, message
from funicular.language.text import printable
from funicular.model.kinds.forces import Forces, ForcesSetup
from funicular.model.loads import Load
from funicular.model.units.dimensions import ANGLE, FORCE, MOMENT
from funicular.solver.solution import Solution, working


def restated(solution: Solution) -> Forces:
    problem = solution.problem
    setup = working(solution).setup
    assert isinstance(problem, Forces) and isinstance(setup, ForcesSetup)
    placed = [loads.in_numbers(load.replace(x=load.x or 0, y=load.y or 0), setup.units) for load in problem.loads]
    pairs = zip(problem.unknowns, setup.unknowns, strict=True)
    unknowns = [stated.replace(x=each.point.x, y=each.point.y) for stated, each in pairs]
    return problem.replace(loads=placed, unknowns=unknowns)


def declare(play: Play, solution: Solution, worked: Worked) -> None:
    problem = solution.problem
    setup = working(solution).setup
    assert isinstance(problem, Forces) and isinstance(setup, ForcesSetup)
    parts.any_pole(play)
    play.has_free_polygons = True

    def place_of(index: int, load: Load) -> BoardPoint:
        at = play.point(loads.number_in(load.x), loads.number_in(load.y))
        label = message("Place of load {name}", name=loads.called(index, load))
        play.prop("corner-joint", at)
        play.grip("load", label, at, *place(("loads", index), at.value, parts=("x", "y")))
        return at

    loads.in_plane(play, problem.loads, place_of)
    for number in range(len(setup.forces) - 2 * len(setup.couples), len(setup.forces)):
        fx, fy = setup.forces[number].tolist()
        force = play.point(fx, fy, "force")
        play.prop("force", play.point(*setup.places[number].tolist()), play.origin, force, name=setup.symbols[number])
    for index, unknown in enumerate(setup.unknowns):
        at = play.point(*unknown.point)
        name = printable(unknown.name)
        play.prop("joint", at, name=name)
        play.grip(
            "support", message("Support {name}", name=name), at, *place(("unknowns", index), at.value, parts=("x", "y"))
        )
        parts.held_at(play, f"unknowns.{index}", f"R_{unknown.name}", at, solution.unknowns[index], 0j)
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
