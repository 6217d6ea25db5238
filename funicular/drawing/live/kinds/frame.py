"""What is live of a frame."""

from itertools import pairwise

from funicular.boards import rules
from funicular.boards.figure import ConstructedBoard
from funicular.boards.readings import X, Y
from funicular.boards.things import BoardLine, BoardPoint
from funicular.construction.kinds.frame import FrameConstruction
from funicular.drawing.ink.canvas import DOWN, unit
from funicular.drawing.live import loads, parts
from funicular.drawing.live.model import CLEAR, UPWARD, LiveModel, place
from funicular.language.messages import Name, message
from funicular.language.text import printable
from funicular.model.kinds.frame import Frame, FrameResult, FrameSetup
from funicular.model.loads import Load
from funicular.model.units.dimensions import FORCE
from funicular.solver.details import KindDetails

Details = KindDetails[FrameSetup, FrameResult, FrameConstruction]


def restated(problem: Frame, details: Details) -> Frame:
    """The sections are left out, since their results are not live."""
    setup = details.setup
    joints = dict(zip(setup.names, setup.joints.tolist(), strict=True))
    stated = [load if load.w is not None else loads.in_numbers(load, setup.units) for load in problem.loads]
    return problem.replace(joints=joints, loads=stated, sections=())


def declare(model: LiveModel, problem: Frame, details: Details, constructed: ConstructedBoard) -> None:
    """A distributed load is shown by its resultant, which the record draws."""
    setup = details.setup
    model.has_free_polygons = True
    joints = [model.point(x, y) for x, y in setup.joints.tolist()]
    places = {action.name: action.point for action in setup.loads}
    forces = [index for index, load in enumerate(problem.loads) if load.down is not None]

    def place_of(index: int, load: Load) -> BoardPoint | None:
        point = places.get(f"F_{forces.index(index) + 1}")
        return None if point is None else model.point(*point)

    loads.in_plane(model, problem.loads, place_of)
    _joints(model, details.result, setup, joints)
    for number, member in enumerate(setup.members):
        if not _link(model, details.result, setup, number, joints):
            model.prop("rib", *(joints[joint] for joint in member.joints))
    parts.any_pole(model)
    for ink in model.inks("form", "thrust"):
        _keep_the_thrust(model, model.joined(*ink.things)[0], model.joined(*ink.things)[1], ink.part)


def _joints(model: LiveModel, result: FrameResult, setup: FrameSetup, joints: list[BoardPoint]) -> None:
    middle = setup.joints.mean(axis=0)
    connections = setup.connections
    pinned = {joint for body, joint in connections.joints.items() if setup.assembly.bodies[body].pin}
    for number, (name, joint) in enumerate(zip(setup.names, joints, strict=True)):
        outward = unit(complex(joint.x - middle[0], middle[1] - joint.y))
        model.prop("joint" if number in pinned else "corner-joint", joint, name=printable(name), side=outward)
        model.handle(
            "joint", message("Joint {name}", name=Name(printable(name))), joint, *place(("joints", name), joint.value)
        )
        if (kind := setup.supports.kinds.get(number)) is not None:
            direction = setup.supports.directions.get(number, UPWARD)
            model.support(
                "pin" if setup.supports.parallel else kind, joint, direction, outward if kind == "fixed" else DOWN
            )
            parts.held_at(model, f"reactions.{name}", f"R_{printable(name)}", joint, result.reactions[name], DOWN)
    why = message("Two joints of a member cannot meet.")
    for member in setup.members:
        for first, second in pairwise(member.joints):
            model.keep(model.distance(joints[first], joints[second]), CLEAR * model.sizes["form"], why)
    # A load per unit of run or of rise is in proportion to that only until the member turns through the axis.
    why = message("A member under a distributed load cannot be turned further.")
    for first, second in (ends for member in setup.members if member.spreads for ends in pairwise(member.joints)):
        for run in (model.advance(joints[first], joints[second], axis) for axis in (X, Y)):
            if abs(run.value) > CLEAR * model.sizes["form"]:
                model.keep(run, CLEAR * model.sizes["form"], why)


def _link(model: LiveModel, result: FrameResult, setup: FrameSetup, number: int, joints: list[BoardPoint]) -> bool:
    """A straight two-force member takes the colour of its force, if a polygon has that as a side."""
    member = result.members[number]
    if number not in setup.connections.bars or len(member.joints) > 2:
        return False
    link, first, second = setup.connections.bars[number]
    side = parts.held_side(model, setup.assembly.links[link].name, member.pins[setup.names[second]])
    if side is None:
        return False
    along = model.record.make(BoardLine, rules.join, joints[first], joints[second])
    axial = model.read(rules.component, *side, along, own=0.0)
    model.prop("link", joints[first], joints[second], axial)
    model.result(f"members.{number}.force", setup.member_name(number), axial, FORCE, "axial")
    return True


def _keep_the_thrust(model: LiveModel, start: BoardPoint, corner: BoardPoint, part: int) -> None:
    """The record has the thrust line's colour as it was at the start."""
    model.part = part
    first = model.drawn_point("force", "load")
    pole = model.drawn_point("force", "pole")
    model.part = None
    if first is not None and pole is not None and start.value != corner.value:
        along = model.record.make(BoardLine, rules.join, start, corner)
        why = message("Beyond here the thrust would become a pull, or the other way round.")
        model.keep(model.read(rules.component, first, pole, along, own=0.0), CLEAR * model.sizes["force"], why)
