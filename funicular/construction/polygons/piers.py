"""The triangle of forces at the top of a pier."""

from funicular.analysis.cables.shape import Reading
from funicular.geometry import Circle, Line, Point, Vector, intersections
from funicular.model.piers import PierForces, PierSetup
from funicular.model.results import Reaction


def pier_triangle(pier: PierSetup, cable: Reading, reaction: Reaction) -> PierForces:
    """For a left pier: lay off the cable's pull, then the backstay's. The third side is the pier's load."""
    if pier.hinged:
        return _mast_triangle(pier, reaction)
    start = Point(0.0, 0.0)
    head = Point(cable.horizontal, cable.vertical)
    backstay = Line(head, Vector.polar(1.0, 180 + pier.backstay))
    # A pulley evens the two tensions; a saddle on rollers evens their horizontal parts.
    end = (
        intersections(backstay, Circle(head, head.distance(start)))[-1]
        if pier.pulley
        else Line.vertical(0.0).meet(backstay)
    )
    load = Vector(-reaction.fx, -reaction.fy) + (end - head)
    return PierForces(end.distance(head), load.x, -load.y, None if pier.height is None else load.x * pier.height)


def _mast_triangle(pier: PierSetup, reaction: Reaction) -> PierForces:
    """A mast that is hinged at both ends pushes along itself, so the third side is parallel to it."""
    head = Point(-reaction.fx, -reaction.fy)
    mast = Line(Point(0.0, 0.0), Vector.polar(1.0, 90 + pier.lean))
    backstay = Line(head, Vector.polar(1.0, 180 + pier.backstay))
    end = mast.meet(backstay)
    return PierForces((end - head).dot(backstay.direction), end.x, -end.y, None, (end - mast.point).dot(mast.direction))
