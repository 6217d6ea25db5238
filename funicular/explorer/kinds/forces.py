"""The handles of forces in a plane."""

from funicular.construction.kinds.forces import ForcesConstruction
from funicular.explorer.handles import directions, loads, points, poles
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handles
from funicular.language.text import printable


def handles(drawn: DrawnSolution, construction: ForcesConstruction) -> Handles:
    """On a bare node, where no force has a place, none is given one."""
    problem = drawn.problem
    has_places = any(each.x or each.y for each in (*problem.loads, *problem.unknowns))
    yield from poles.free(drawn)
    yield from loads.in_plane(drawn, has_places)
    for index, (stated, unknown) in enumerate(zip(problem.unknowns, construction.setup.unknowns, strict=True)):
        name = printable(unknown.name)
        path = ("unknowns", index)
        if has_places:
            yield points.free_point(drawn, "support", f"Support {name}", path, (stated.x, stated.y), keys=("x", "y"))
        if stated.angle is not None:
            pivot = drawn.at(*unknown.point)
            yield directions.line_of_force(drawn, f"Direction of support {name}", (*path, "angle"), stated.angle, pivot)
