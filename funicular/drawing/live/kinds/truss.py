"""What is live of a truss."""

import cmath

from msgspec import structs

from funicular.boards import readings
from funicular.boards.figure import ConstructedBoard
from funicular.boards.things import BoardPoint, Thing
from funicular.construction.kinds.truss import Reciprocal, TrussConstruction
from funicular.construction.reciprocal.bow import member_name
from funicular.drawing.ink.canvas import DOWN, unit
from funicular.drawing.live import loads, parts
from funicular.drawing.live.model import CLEAR, UPWARD, LiveModel, place
from funicular.geometry import Point
from funicular.language.messages import Name, message
from funicular.language.renaming import shown_name
from funicular.language.text import printable
from funicular.model.kinds.truss import Truss, TrussResult, TrussSetup
from funicular.model.units.dimensions import FORCE
from funicular.solver.details import KindDetails

Details = KindDetails[TrussSetup, TrussResult, TrussConstruction]
FARTHEST_SLIDE = 0.1  # of a free joint, as a share of the truss
FLATTEST_PANEL = 0.02  # as a share of the area that it starts with


def restated(problem: Truss, details: Details) -> Truss:
    setup = details.setup
    places = problem.setup().joints.copy()
    places[list(setup.free)] = setup.joints[list(setup.free)]  # so that each later search begins at its answer
    joints = dict(zip(setup.names, places.tolist(), strict=True))
    return problem.replace(joints=joints, loads=[loads.in_numbers(load, setup.units) for load in problem.loads])


def declare(model: LiveModel, problem: Truss, details: Details, constructed: ConstructedBoard) -> None:
    built = details.construction
    setup = built.setup
    figure = built.reciprocal
    if figure is None:
        return
    bars = sorted(model.inks("form", "member"), key=lambda ink: ink.index or 0)
    points = (model.end_of(ink, end) for ink in bars for end in (0, -1))
    joints = [point for _, point in sorted(dict(zip(setup.members.ravel().tolist(), points, strict=True)).items())]
    middle = setup.joints.mean(axis=0)
    for number, (name, joint) in enumerate(zip(setup.names, joints, strict=True)):
        outward = unit(complex(joint.x - middle[0], middle[1] - joint.y))
        model.prop("joint", joint, name=printable(name), side=outward)
        label = message("Joint {name}", name=Name(printable(name)))
        if number not in setup.free:
            model.handle("joint", label, joint, *place(("joints", name), Point(joint.x, joint.y)))
    for number in setup.free:
        _keep_near(model, joints[number])
        model.searched["joints", setup.names[number]] = joints[number]
    parts.free_pole(model, "trial-pole")
    _externals(model, problem, setup, figure, joints)
    _keep_the_spaces(model, setup, figure, joints)
    for index, ink in enumerate(bars):
        if isinstance(ink.axial, Thing):
            model.result(f"members.{index}.force", shown_name(member_name(setup, index)), ink.axial, FORCE, "axial")


def _keep_near(model: LiveModel, joint: BoardPoint) -> None:
    """Several shapes may balance the loads, and the answer is the one near that which was typed."""
    start = model.made_point(readings.place, model.chosen(joint.x), model.chosen(joint.y))
    spare = model.read(readings.minus, model.chosen(FARTHEST_SLIDE * model.sizes["form"]), model.distance(start, joint))
    model.keep(spare, 0.0, message("A free joint would slide too far from where it was."))


def _externals(
    model: LiveModel, problem: Truss, setup: TrussSetup, figure: Reciprocal, joints: list[BoardPoint]
) -> None:
    arrows = model.inks("force", "load", "reaction")[: len(figure.spaces.externals)]
    for external, ink in zip(figure.spaces.externals, arrows, strict=True):
        at = joints[external.joint]
        name = setup.names[external.joint]
        tail, head = (model.end_of(ink, end) for end in (0, -1))
        if external.reaction:
            kind = "pin" if setup.parallel else setup.supports[external.joint]
            model.support(kind, at, setup.directions.get(external.joint, UPWARD))
            model.prop("reacting", at, tail, head, name=ink.name, after=("reaction",), side=DOWN)
            parts.reaction(model, f"reactions.{name}", tail, head, magnitude=ink.name)
            continue
        model.prop("force", at, tail, head, name=ink.name, side=cmath.rect(1, -external.bearing))
        index, load = next((index, load) for index, load in enumerate(problem.loads) if load.joint == name)
        loads.size_handle(model, ("loads", index), loads.called(index, load), load, head)


def _keep_the_spaces(model: LiveModel, setup: TrussSetup, figure: Reciprocal, joints: list[BoardPoint]) -> None:
    """Cremona's diagram holds as long as the members part the plane into the same spaces."""
    why = message("The members would cross or fall in line, so the spaces between them would change.")
    gap = model.read(readings.clearance, model.joined(*joints), own=setup.members)
    model.keep(gap, CLEAR * model.sizes["form"], why)
    centres = []
    for panel in figure.spaces.panels:
        corners = model.joined(*(joints[joint] for joint in panel))
        area = model.read(readings.area, corners)
        model.keep(area, FLATTEST_PANEL * abs(area.value), why)
        centres.append(model.made_point(readings.centre, corners))
    following = iter(centres)
    for heading in model.record.headings:
        heading.inks[:] = [
            structs.replace(ink, things=(next(following),)) if ink.role == "inner-space" else ink
            for ink in heading.inks
        ]
