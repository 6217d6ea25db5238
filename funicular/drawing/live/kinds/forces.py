"""What is live of forces in a plane."""

from funicular.boards import readings
from funicular.boards.figure import ConstructedBoard
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardPoint
from funicular.construction.kinds.forces import ForcesConstruction
from funicular.drawing.live import loads, parts
from funicular.drawing.live.model import CLEAR, LiveModel, place
from funicular.language.messages import Symbol, message
from funicular.language.text import printable
from funicular.model.kinds.forces import Forces, ForcesResult, ForcesSetup
from funicular.model.loads import Load
from funicular.model.units.dimensions import ANGLE, FORCE, MOMENT
from funicular.solver.details import KindDetails

Details = KindDetails[ForcesSetup, ForcesResult, ForcesConstruction]


def restated(problem: Forces, details: Details) -> Forces:
    setup = details.setup
    placed = [loads.in_numbers(load.replace(x=load.x or 0, y=load.y or 0), setup.units) for load in problem.loads]
    pairs = zip(problem.unknowns, setup.unknowns, strict=True)
    unknowns = [stated.replace(x=each.point.x, y=each.point.y) for stated, each in pairs]
    return problem.replace(loads=placed, unknowns=unknowns)


def declare(model: LiveModel, problem: Forces, details: Details, constructed: ConstructedBoard) -> None:
    setup = details.setup
    parts.any_pole(model)
    model.has_free_polygons = True

    def place_of(index: int, load: Load) -> BoardPoint:
        at = model.point(loads.number_in(load.x), loads.number_in(load.y))
        label = message("Place of load {name}", name=loads.called(index, load))
        model.prop("corner-joint", at)
        model.handle("load", label, at, *place(("loads", index), at.value, parts=("x", "y")))
        return at

    loads.in_plane(model, problem.loads, place_of)
    for number in range(len(setup.forces) - 2 * len(setup.couples), len(setup.forces)):
        fx, fy = setup.forces[number].tolist()
        force = model.point(fx, fy, "force")
        model.prop(
            "force", model.point(*setup.places[number].tolist()), model.origin, force, name=setup.symbols[number]
        )
    for index, (unknown, found) in enumerate(zip(setup.unknowns, details.result.unknowns or (), strict=True)):
        at = model.point(*unknown.point)
        name = printable(unknown.name)
        model.prop("joint", at, name=name)
        model.handle(
            "support", message("Support {name}", name=name), at, *place(("unknowns", index), at.value, parts=("x", "y"))
        )
        parts.held_at(model, f"unknowns.{index}", f"R_{unknown.name}", at, found, 0j)
    for ink in model.inks("force", "resultant"):
        tail, head = (model.end_of(ink, end) for end in (0, -1))
        _resultant(model, tail, head, model.drawn_point("form", "line-of-resultant"))


def _resultant(model: LiveModel, tail: BoardPoint, head: BoardPoint, through: BoardPoint | None) -> None:
    size = model.distance(tail, head)
    fx, fy = (model.advance(tail, head, axis) for axis in (X, Y))
    why = message("The force polygon would close, and leave no resultant to place.")
    model.keep(size, CLEAR * model.sizes["force"], why)
    model.result("resultant.magnitude", Symbol("R"), size, FORCE, "accent")
    model.result("resultant.angle", Symbol("θ"), model.read(readings.angle, tail, head), ANGLE, "accent")
    model.result("resultant.fx", "", fx)
    model.result("resultant.fy", "", fy)
    if through is not None:
        x, y = (model.read(readings.coordinate, through, own=axis) for axis in (X, Y))
        moment = model.read(readings.minus, model.read(readings.times, x, fy), model.read(readings.times, y, fx))
        model.result("resultant.moment", Symbol("M"), moment, MOMENT)
        model.prop("resulting", through, tail, head, name="R", after=("line-of-resultant",))
