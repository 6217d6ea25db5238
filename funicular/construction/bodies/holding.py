"""The forces that hold one free body, from its force polygon and a funicular."""

from collections.abc import Sequence

from funicular.geometry import ForcePolygon, FunicularPolygon, Line, Point, Vector
from funicular.geometry.tolerance import EXACT
from funicular.model.bodies import LEAST_FIRMNESS, LEVEL, UPRIGHT, Action, Hold, as_two_forces

ORIGIN = Point(0.0, 0.0)
POLE_BEARINGS = tuple(Vector.polar(1.0, 17 + 47 * turn) for turn in range(15))  # no round angles
CLEAN_CUT = 0.15  # the sine of an angle between a string and a line of action that is good enough


def forces_of(loads: Sequence[Action], size: float) -> list[Action]:
    return [force for load in loads for force in as_two_forces(load, size)]


def line_of(hold: Hold) -> Line:
    assert hold.direction is not None
    return Line(hold.point, hold.direction)


def _funicular(loads: Sequence[Action], start: Point, last: Vector) -> tuple[ForcePolygon, Point, FunicularPolygon]:
    """From any pole whose strings cut their lines of action, and a line in the direction `last`."""
    polygon = ForcePolygon([load.force for load in loads])
    points = polygon.points
    ways = [*(load.force.unit() for load in loads), last.unit()]
    reach = 2 * max(point.distance(ORIGIN) for point in points)

    def cleanness(pole: Point) -> float:
        return min(abs(way.cross(pole - point)) for way, point in zip(ways, points, strict=True)) / reach

    poles = [ORIGIN + bearing * reach for bearing in POLE_BEARINGS]
    pole = next((pole for pole in poles if cleanness(pole) > CLEAN_CUT), None) or max(poles, key=cleanness)
    return polygon, pole, FunicularPolygon.draw(polygon, [Line(*load[:2]) for load in loads], pole, start)


def dividing_point(loads: Sequence[Action], pin: Point, line: Line) -> Point:
    """The line's force runs from the end of the loads to this point, and the pin's from there to their start."""
    if not loads:
        return ORIGIN
    polygon, pole, funicular = _funicular(loads, pin, line.direction)
    end = line.meet(funicular.strings[-1], EXACT)
    return Line(polygon.points[-1], line.direction).meet(Line(pole, end - pin), EXACT)


def split(force: Vector, first: Vector, second: Vector) -> tuple[float, float]:
    """The triangle of forces, for two unit directions."""
    corner = Line(ORIGIN, first).meet(Line(ORIGIN + force, second), EXACT)
    return (corner - ORIGIN).dot(first), (ORIGIN + force - corner).dot(second)


def squarest_pair(holds: Sequence[Hold]) -> tuple[int, int, int]:
    """Of three lines, the two that act as a pin where they meet, and the third."""

    def merit(order: tuple[int, int, int]) -> tuple[bool, float]:
        first, second = (line_of(holds[index]) for index in order[:2])
        sine = abs(first.direction.cross(second.direction))
        return first.point == second.point and sine > CLEAN_CUT, sine

    return max(((0, 1, 2), (0, 2, 1), (1, 2, 0)), key=merit)


def holding(loads: Sequence[Action], holds: Sequence[Hold], size: float) -> list[float]:
    """Each hold's force. There are at most three, which are independent; fewer must be known to be enough."""
    forces = forces_of(loads, size)
    if not forces:
        return [0.0] * len(holds)
    closing = -ForcePolygon([force.force for force in forces]).resultant
    lines = [hold for hold in holds if hold.direction is not None]
    if len(lines) < len(holds):
        values = iter(_fixed(forces, lines, closing, holds[0].point))
        along = [next(values) for _ in lines]
        return [along.pop(0) if hold.direction else next(values) for hold in holds]
    ways = [line_of(hold).direction for hold in holds]
    if len(holds) == 1:
        return [closing.dot(ways[0])]
    if len(holds) == 2 and abs(ways[0].cross(ways[1])) > LEAST_FIRMNESS:
        return list(split(closing, *ways))
    if len(holds) == 2:  # a third hold, across them, would have nothing to do
        return holding(forces, [*holds, Hold(holds[0].point, ways[0].normal())], size)[:2]
    first, second, third = squarest_pair(holds)
    pin = line_of(holds[first]).meet(line_of(holds[second]), EXACT)
    dividing = dividing_point(forces, pin, line_of(holds[third]))
    found = dict(zip((first, second), split(ORIGIN - dividing, ways[first], ways[second]), strict=True))
    found[third] = (dividing - (ORIGIN + -closing)).dot(ways[third])
    return [found[index] for index in range(3)]


def _fixed(forces: Sequence[Action], lines: Sequence[Hold], closing: Vector, at: Point) -> list[float]:
    """The force closes the polygon. With the first string through the support, the couple is last ray × its offset."""
    polygon, pole, funicular = _funicular(forces, at, LEVEL + UPRIGHT)
    last = funicular.strings[-1]
    couple = polygon.points[-1].distance(pole) * last.offset(at)
    ways = [line_of(hold).direction for hold in lines]
    return [*(split(closing, *ways) if len(ways) == 2 else [closing.dot(way) for way in ways]), couple]


def three_hinged(
    halves: Sequence[Sequence[Action]], holds: Sequence[Sequence[Hold]], hinge: Point, size: float
) -> list[float]:
    """Two bodies that share a hinge, each with two more holds: the funicular through three points."""
    first, last = (line_of(pair[0]).meet(line_of(pair[1]), EXACT) for pair in holds)
    start = ORIGIN
    loci = []
    for loads, (near, far) in zip(halves, ((first, hinge), (hinge, last)), strict=True):
        forces = forces_of(loads, size)
        chord = far - near
        loci.append(Line(start + (dividing_point(forces, near, Line(far, chord.normal())) - ORIGIN), chord))
        start += ForcePolygon([force.force for force in forces]).resultant
    pole = loci[0].meet(loci[1], EXACT)
    ends = zip((ORIGIN - pole, pole - start), holds, strict=True)
    return [value for force, pair in ends for value in split(force, *(line_of(hold).direction for hold in pair))]
