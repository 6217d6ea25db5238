"""The geometry of each move. A rule takes the values of the earlier things that it uses, then the move's own numbers.

A polygon is an array with a row of x and y for each corner. Loads have a row of x, y, fx and fy for each.
"""

from typing import TypeVar

import numpy as np

from funicular.geometry import Circle, ForcePolygon, FunicularPolygon, Line, Point, Tolerance, Vector, intersections
from funicular.numerics import Array, Indices

T = TypeVar("T")

IN_LINE = 1e-9  # the sine of the angle at which a string is taken never to meet a line of action
UPRIGHT = Vector(0.0, 1.0)


def given(value: T) -> T:
    return value


def found_by_search(value: T) -> T:
    return value


def corner(polygon: Array, index: int) -> Point:
    return Point(polygon.item(index, 0), polygon.item(index, 1))


def polygon(*parts: Point | Array) -> Array:
    return np.vstack([(part.x, part.y) if isinstance(part, Point) else part for part in parts]).astype(float)


def backward(corners: Array) -> Array:
    return corners[::-1]


def load(at: Point, force: Vector) -> Array:
    return np.array([[at.x, at.y, force.x, force.y]], dtype=float)


def force_between(at: Point, tail: Point, head: Point) -> Array:
    """A force that was found in the force diagram, on its line of action."""
    return load(at, head - tail)


def added(*loads: Array) -> Array:
    """Forces at one point, as one."""
    return np.array([[*loads[0][0, :2], *np.vstack(loads)[:, 2:].sum(axis=0)]])


def opposite(loads: Array) -> Array:
    return np.hstack((loads[:, :2], -loads[:, 2:]))


def line_of_action(loads: Array, index: int) -> Line:
    x, y, fx, fy = loads[index].tolist()
    return Line(Point(x, y), Vector(fx, fy))


def couple(about: Point, line: Line, arm: float) -> Array:
    """As two forces an `arm` apart: the line's own direction, as a force, times its distance from a point."""
    size = line.direction.cross(about - line.point) / arm
    return np.array([[about.x - arm / 2, about.y, 0.0, -size], [about.x + arm / 2, about.y, 0.0, size]])


def _force_polygon(loads: Array, start: Point) -> ForcePolygon:
    return ForcePolygon([Vector(fx, fy) for fx, fy in loads[:, 2:].tolist()], start)


def lay_off(loads: Array, start: Point) -> Array:
    """The load line: the forces head to tail."""
    return np.array([(each.x, each.y) for each in _force_polygon(loads, start).points], dtype=float)


def shift(start: Point, step: Vector) -> Point:
    return start + step


def carry(start: Point, tail: Point, head: Point) -> Point:
    """With dividers, from one place to another."""
    return start + (head - tail)


def along(start: Point, line: Line, length: float) -> Point:
    return start + line.direction.unit() * length


def piece_of_rope(start: Point, mark: Point, pole: Point, unstretched: float, flexibility: float) -> Point:
    """Parallel to a ray, at the length to which that ray's tension stretches it."""
    ray = pole - mark
    return start + ray.unit() * (unstretched * (1 + flexibility * ray.length))


def displaced(value: Point | Array, by: Point) -> Point | Array:
    """A point or a polygon, carried as far as the origin is from `by`."""
    return value + Vector(by.x, by.y) if isinstance(value, Point) else value + np.array([by.x, by.y])


def between(first: Point, second: Point, share: float) -> Point:
    return first + (second - first) * share


def join(first: Point, second: Point) -> Line:
    return Line.through(first, second)


def line(through: Point, direction: Vector) -> Line:
    return Line(through, direction)


def parallel(to: Line, through: Point) -> Line:
    return to.parallel(through)


def perpendicular(to: Line, through: Point) -> Line:
    return to.perpendicular(through)


def meet(first: Line, second: Line, tolerance: Tolerance) -> Point:
    """A point of an upright or a level line keeps that line's coordinate to the last digit."""
    point = first.meet(second, tolerance)
    x = next((each.point.x for each in (first, second) if each.direction.x == 0), point.x)
    y = next((each.point.y for each in (first, second) if each.direction.y == 0), point.y)
    return Point(x, y)


def circle(centre: Point, radius: float) -> Circle:
    return Circle(centre, radius)


def circle_through(centre: Point, point: Point) -> Circle:
    return Circle(centre, centre.distance(point))


def cut(first: Line | Circle, second: Circle, which: int) -> Point:
    """The first (0) or the last (-1) of the points that they share."""
    shared = intersections(first, second)
    if not shared:
        raise ValueError("they do not cut each other")
    return shared[which]


def arc(centre: Point, through: Point, half_angle: float, count: int) -> Array:
    radius = through - centre
    turns = np.linspace(-half_angle, half_angle, count).tolist()
    return polygon(*(centre + Vector.polar(radius.length, radius.angle + turn) for turn in turns))


def distance(first: Point, second: Point, sign: float) -> float:
    return sign * first.distance(second)


def component(tail: Point, head: Point, direction: Line, nothing: float) -> float:
    """How far one point is from another along a line. An amount within `nothing` is exactly 0."""
    amount = (head - tail).dot(direction.direction.unit())
    return amount if abs(amount) > nothing else 0.0


def strings(load_line: Array, pole: Point, loads: Array, start: Point, first: int | None, upright: bool) -> Array:
    """A corner on each line of action, where the parallel to each ray in turn meets it.

    String number `first` passes through `start`; without a number, the one that spans its x. With `upright`, a corner
    is on its load's vertical instead.
    """
    if first is None:
        first = int((loads[:, 0] < start.x).sum())
    lines = [Line(Point(x, y), Vector(fx, fy) if fx and not upright else UPRIGHT) for x, y, fx, fy in loads.tolist()]
    drawn = FunicularPolygon.draw(_force_polygon(loads, corner(load_line, 0)), lines, pole, start, first)
    return np.array([(each.x, each.y) for each in drawn.corners])


def on_vertical(corners: Array, point: Point) -> Point:
    """Where a polygon that runs from left to right cuts a point's vertical."""
    return Point(point.x, float(np.interp(point.x, corners[:, 0], corners[:, 1])))


def crossings(corners: Array, load_line: Array, pole: Point, joints: Array) -> Array:
    """Where each string cuts its joint, which is a row of x, y, dx and dy."""
    rays = (pole.x, pole.y) - load_line
    gaps = np.vstack((corners[:1], corners)) - joints[:, :2]
    shares = (gaps[:, 0] * rays[:, 1] - gaps[:, 1] * rays[:, 0]) / (
        joints[:, 2] * rays[:, 1] - joints[:, 3] * rays[:, 0]
    )
    return np.asarray(joints[:, :2] + shares[:, None] * joints[:, 2:])


def inscribed(tangents: Array, load_line: Array, pole: Point, x: Array, string: Indices, bends: Array) -> Array:
    """The curve inside a polygon of tangents.

    At each x it has left the `string` that touches it by the load since then times its arm (`bends`), over the pole
    distance.
    """
    rays = (pole.x, pole.y) - load_line[string]
    return np.column_stack((x, tangents[string, 1] + (rays[:, 1] * (x - tangents[string, 0]) + bends) / rays[:, 0]))


def turning(curve: Array, polygon: Array, loads: Array, reach: float) -> Array:
    """A thrust line with its corner at each inclined load moved from the load's vertical onto its line of action."""
    points = curve.copy()
    x = curve[:, 0]
    for number in np.flatnonzero(loads[:, 2]).tolist():
        at = loads.item(number, 0)
        corner = polygon[number + 1]
        passed = (x > min(at, corner[0])) & (x < max(at, corner[0])) & (np.abs(x - at) < reach)
        points[1:-1][(passed | (x == at))[1:-1]] = corner
    return points
