"""The figure of a free body: a part of the structure with the forces on it, beside their closed polygon."""

from functools import partial

from funicular.boards.board import Board
from funicular.drawing.authors.cutting import KEY, BodyForce, CutBody, cut_out
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, RIGHT, UP, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import Runs, symbol, valued
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.options import Options
from funicular.drawing.parts import loads
from funicular.drawing.parts.assemblies.bodies import set_aside
from funicular.drawing.parts.assemblies.joints import widest_gap
from funicular.drawing.parts.common import FORM_BORDER, Facts, array_of
from funicular.drawing.parts.ruled import leaving
from funicular.drawing.subject import Diagram, Subject
from funicular.geometry import ForcePolygon
from funicular.language.messages import message
from funicular.language.renaming import plain_name
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.units.dimensions import FORCE, MOMENT
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

CLOSED = 1e-6  # the share of the problem's forces within which a force is nothing, and a polygon closed
GAP = 1.0  # millimetres from a point to its force's arrow
BESIDE_CUT = 2.5  # and to the shear on a cut
COUPLE_RADIUS = 6.5
OVER_BODY = 5.0  # from the body to a distributed load
_PENS = {"tension": "tension ray", "compression": "compression ray", "cut": "measured"}


def free_body(source: Solution | Board, options: Options) -> Subject:
    """Raises CrossCheckError if the forces on the part do not balance."""
    if isinstance(source, Board):
        raise ProblemError(KEY, "is for a solved problem, and not for a board; leave it out")
    details = details_of(source)
    facts = Facts(details.setup)
    body = cut_out(details, options.free_body)
    length, force = details.setup.sizes()
    acting = [
        each for each in body.forces if each.action.force.length + abs(each.action.couple) / length > CLOSED * force
    ]
    if not acting:
        raise ProblemError(KEY, "cuts out a part on which no force acts; choose another")
    body = body._replace(forces=acting)
    pushes = [each for each in acting if not each.action.couple]
    polygon = ForcePolygon([each.action.force for each in pushes])
    about = acting[0].action.point
    turning = sum((each.action.point - about).cross(each.action.force) + each.action.couple for each in acting)
    allowed = 10 * CLOSED * max(force, *(each.action.force.length for each in acting))
    if polygon.gap > allowed or abs(turning) > allowed * length:
        raise CrossCheckError("the forces on the free body do not balance. Nothing is drawn.")
    points = array_of(*(point for _, _, line in body.lines for point in line), *(each.action.point for each in acting))
    closed = Diagram(array_of(*polygon.points), partial(_polygon, pushes, polygon), FORM_BORDER)
    return Subject(
        name=message("Free body"),
        form=Diagram(points, partial(_body, body, facts), 2 * FORM_BORDER, heading=message("Free body")),
        force=closed if pushes else None,
        captions=(),
        wanted="",
        facts=(),
    )


def _pen(force: BodyForce) -> str:
    return _PENS.get(force.sort, "external")


def _colour(force: BodyForce) -> str:
    return {"tension": "tension", "compression": "compression", "cut": "accent"}.get(force.sort, "external")


def _with_value(force: BodyForce, facts: Facts) -> Runs:
    """Its size alone, since its arrow shows its sense."""
    action = force.action
    size = facts.show(abs(action.couple), MOMENT) if action.couple else facts.show(action.force.length, FORCE)
    return valued(action.name, size)


def _body(body: CutBody, facts: Facts, canvas: Canvas) -> None:
    lines = [[canvas.at(*point) for point in line] for _, _, line in body.lines]
    for (name, pen, _), line in zip(body.lines, lines, strict=True):
        with canvas.named(name, *line):
            canvas.line(pen, *line)
    top = canvas.box().top
    if body.spread is not None:
        top = loads.load_blocks(canvas, body.spread, facts.units, top - OVER_BODY * canvas.spacing)
    for force in body.forces:
        _force(canvas, force, facts, top)
    for name, point in body.points:
        place = canvas.at(*point)
        arrows = (
            canvas.anchors.get(f"form.{plain_name(each.action.name)}", ())
            for each in body.forces
            if each.action.point == point
        )
        taken = [*leaving(place, lines), *(end - place for ends in arrows for end in ends[1:])]
        with canvas.named(name):
            symbols.hinge(canvas, place)
        loads.name_point(canvas, place, name, widest_gap(taken))


def _force(canvas: Canvas, force: BodyForce, facts: Facts, top: float) -> None:
    action = force.action
    point = canvas.at(*action.point)
    outward = canvas.heading(*force.outward)
    label = Label(_with_value(force, facts) if canvas.shows("values") else symbol(action.name), _colour(force), [])
    if action.couple:
        with canvas.named(action.name, point):
            tip = symbols.turning(canvas, point, COUPLE_RADIUS, outward, action.couple > 0)
            canvas.label(label._replace(spots=around(tip, tip - point + outward)))
        return
    way = canvas.heading(*action.force)
    length = symbols.ARROW * canvas.spacing
    side = way if facing(way, outward) >= 0 else -way
    near = point + side * GAP
    if force.sort == "cut" and abs(facing(way, outward)) < 0.5:  # shear runs across the cut
        side, near = way, point + outward * BESIDE_CUT - way * length / 2
    elif force.sort == "cut":
        near = point + side * (BESIDE_CUT + GAP)
    far = near + side * length
    with canvas.named(action.name, near, far):
        if force.sort == "spread":
            canvas.line("action", complex(point.real, min(top + OVER_BODY, point.imag)), point)
        symbols.arrow(canvas, near, far, _pen(force), back=side != way)
        canvas.label(
            label._replace(spots=[Spot(far, side, 0.3), *beside(near, far, RIGHT + UP / 2, (0.7, 0.9, 0.5), 1.3)])
        )


def _polygon(forces: list[BodyForce], polygon: ForcePolygon, canvas: Canvas) -> None:
    corners = [canvas.at(*point) for point in polygon.points]
    centre = sum(corners[1:]) / len(forces)
    for force, (tail, tip) in zip(forces, set_aside(corners), strict=True):
        with canvas.named(force.action.name, tail, tip):
            symbols.arrow(canvas, tail, tip, _pen(force))
            spots = beside(tail, tip, unit((tail + tip) / 2 - centre, DOWN), gap=1.3)
            canvas.label(Label(symbol(force.action.name), _colour(force), spots))
