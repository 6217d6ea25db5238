"""A resultant by construction: it closes the force polygon, and passes where the first and last strings meet."""

import numpy as np
from msgspec import Struct, structs

from funicular.construction.bodies.holding import holding
from funicular.construction.polygons.scattered import funicular_of, good_pole, polygon_points
from funicular.geometry import FunicularPolygon, Line, Point, Tolerance, Vector
from funicular.geometry.tolerance import EXACT
from funicular.model.errors import ProblemError
from funicular.model.kinds.forces import CLOSED, COUPLE, EQUILIBRIUM, LEVEL, ForcesResult, ForcesSetup, Resultant
from funicular.model.limits import LEAST_DIFFERENCE

_ORIGIN = Point(0.0, 0.0)
_CLEANLY = Tolerance(angular=0.1)  # lines that cut at less meet far off the sheet
FIRST_CORNER = 0.3  # how far it is from the first force's point, as a share of the figure


class ForcesConstruction(Struct, frozen=True):
    result: ForcesResult
    setup: ForcesSetup
    pole: Point
    polygon: FunicularPolygon
    meeting: Point | None  # of the first and last strings
    common_point: Point | None  # of all the lines of action; then the steps need no pole
    trial_pole: Point | None = None  # the user's, for the unknowns


def common_point(setup: ForcesSetup) -> Point | None:
    """Where all the lines of action meet. Any two meet somewhere, so two count only if they are stated at one point."""
    places = setup.places
    size = setup.sizes()[0]
    if np.ptp(places, axis=0).max() <= CLOSED * size:
        return Point(*places[0].tolist())
    if len(places) < 3:
        return None
    lines = [
        Line(Point(*place), Vector(*force)) for place, force in zip(places.tolist(), setup.forces.tolist(), strict=True)
    ]
    squarest = max(lines, key=lambda line: abs(line.direction.unit().cross(lines[0].direction)))
    if squarest.is_parallel(lines[0], _CLEANLY):
        return None
    meeting = squarest.meet(lines[0])
    return meeting if all(abs(line.offset(meeting)) <= CLOSED * size for line in lines) else None


def construct(setup: ForcesSetup, trial_pole: Point | None = None) -> ForcesConstruction:
    built = _resultant(setup, trial_pole)
    if not setup.unknowns:
        return built
    assembly = setup.assembly
    values = holding(assembly.bodies[0].loads, [link.hold for link in assembly.links], assembly.size)
    result = ForcesResult(resultant=built.result.resultant, unknowns=setup.held(values))
    return structs.replace(built, result=result, trial_pole=trial_pole)


def _resultant(setup: ForcesSetup, trial_pole: Point | None) -> ForcesConstruction:
    length, force = setup.sizes()
    total = Vector(*polygon_points(setup.forces)[-1].tolist())
    closed = total.length <= CLOSED * force
    # The first corner is a little along the first force from its point, so that the figure does not hide the arrows.
    offset = FIRST_CORNER * float(np.ptp(setup.places, axis=0).max())
    start = setup.places[0] + offset * setup.forces[0] / np.hypot(*setup.forces[0])
    pole = trial_pole or good_pole(setup.places, setup.forces, start, None if closed else np.array([*total]))
    polygon = funicular_of(setup.places, setup.forces, pole, Point(*start.tolist()))
    first = polygon.strings[0]
    last = polygon.strings[-1]
    # All the forces together are two: one along each end string, as large as its ray.
    moment = (first.point - _ORIGIN).cross(first.direction) - (last.point - _ORIGIN).cross(last.direction)
    if closed:
        turning = abs(moment) > CLOSED * force * length
        resultant = Resultant(0.0, 0.0, 0.0, None, moment if turning else 0.0, None, None)
        result = ForcesResult(resultant=resultant, notes=(COUPLE if turning else EQUILIBRIUM,))
        return ForcesConstruction(result, setup, pole, polygon, None, common_point(setup))
    if first.is_parallel(last, Tolerance(angular=LEAST_DIFFERENCE * total.length / force)):
        raise ProblemError("trial_pole", "is in line with the resultant, so the end strings never meet; choose another")
    meeting = first.meet(last, EXACT)
    nearest = Line(meeting, total).foot(_ORIGIN)
    angle = Vector(total.x, total.y if abs(total.y) > LEVEL * total.length else 0.0).angle
    resultant = Resultant(total.x, total.y, total.length, angle, moment, nearest.x, nearest.y)
    return ForcesConstruction(ForcesResult(resultant=resultant), setup, pole, polygon, meeting, common_point(setup))
