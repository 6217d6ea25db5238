"""The triangle of forces at the top of a pier."""

from funicular.analysis.shape import Reading
from funicular.geometry import Circle, Line, Point, Vector, intersections
from funicular.model.piers import PierForces, PierSetup
from funicular.model.results import Reaction


def pier_triangle(pier: PierSetup, cable: Reading, reaction: Reaction) -> PierForces:
    """For a left pier: lay off the cable's pull, then the backstay's. The third side is the pier's load."""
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
