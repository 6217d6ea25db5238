"""What is live of masonry: a thrust line through three given points. Any other is found by search."""

from funicular.analysis.masonry import TOUCHING
from funicular.boards import readings, rules
from funicular.boards.figure import ConstructedBoard
from funicular.boards.things import BoardPoint, BoardPolygon, Thing
from funicular.construction.kinds.masonry import MasonryConstruction
from funicular.drawing.live import parts
from funicular.drawing.live.model import CLEAR, FaultCount, LiveHandle, LiveModel, place
from funicular.geometry import Point, Vector
from funicular.language.messages import message
from funicular.model.kinds.masonry import Masonry, MasonryResult, MasonrySetup, Thrust
from funicular.solver.details import KindDetails

Details = KindDetails[MasonrySetup, MasonryResult, MasonryConstruction]
FLATTEST = 0.02  # of the three points' triangle, as a share of the area that it starts with
MOST_CARRIED = 25  # joints, whose crossings the page carries as results


def restated(problem: Masonry, details: Details) -> Masonry:
    """With the three points in order, from the left."""
    setup = details.setup
    points = [(point.real, point.imag) for _, point in setup.through]
    return problem.replace(thrust=Thrust(through=points)) if points else problem


def declare(model: LiveModel, problem: Masonry, details: Details, constructed: ConstructedBoard) -> None:
    setup = details.setup
    if not setup.through or constructed.figure is None:
        return
    record = model.record
    line = model.joined(*model.inks("form", "pressure-line")[0].things)
    crossings = next(each for each in record.operations if each.rule is rules.crossings)
    _, load_line, pole, joints = (Thing(record, number, "force") for number in crossings.uses)
    pressing = model.read(readings.least_pressing, load_line, pole, joints)
    if pressing.value <= 0:
        return
    model.has_still_structure = True
    model.keep(pressing, CLEAR, message("The thrust must go on pressing on every joint."))
    _given_points(model, setup, joints)
    parts.free_pole(model, "trial-pole")
    parts.horizontal(model, -1.0, "line.horizontal")
    marks = model.joined(load_line)
    parts.reaction(model, "line.reactions.left", pole, marks[0], fy="V_A")
    parts.reaction(model, "line.reactions.right", marks[-1], pole, fy="V_B")
    for index, point in enumerate(line if len(line) <= MOST_CARRIED else ()):
        parts.coordinates(model, f"line.points.{index}", point)
    outside = record.make(BoardPolygon, readings.beyond, line, joints, numbers=(TOUCHING,))
    model.prop("faults", outside, after=("pressure-line",))
    model.verdict = FaultCount(
        model.read(readings.count, outside),
        message("This thrust line stays within the ring."),
        message("This thrust line leaves the ring at the joints that are marked."),
    )


def _given_points(model: LiveModel, setup: MasonrySetup, joints: Thing) -> None:
    """Each slides along its joint, since the construction chose its string by that joint."""
    points: list[BoardPoint] = []
    for index, (joint, at) in enumerate(setup.through):
        point = model.point(at.real, at.imag)
        points.append(point)
        givens = place(("thrust", "through", index), Point(at.real, at.imag))
        model.handles.append(
            LiveHandle("given", message("Given point"), point, givens, track=Vector(*joints.value[joint, 2:]))
        )
        model.prop("given-point", point)
        why = message("A given point must stay nearer to its own joint than to any other.")
        model.keep(model.read(readings.nearer_by, point, joints, own=joint), CLEAR * model.sizes["form"], why)
    area = model.read(readings.area, model.joined(*points))
    model.keep(area, FLATTEST * abs(area.value), message("No thrust line passes through three points in one line."))
