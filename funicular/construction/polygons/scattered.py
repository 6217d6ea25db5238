"""The funicular polygon of forces in any direction, from a pole that keeps it compact."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from funicular.geometry import ForcePolygon, FunicularPolygon, Line, Point, Tolerance, Vector
from funicular.geometry.tolerance import EXACT
from funicular.model.errors import ProblemError
from funicular.model.limits import LEAST_DIFFERENCE
from funicular.numerics import Array

# The poles that are tried stand on circles round the force polygon.
RADII = (0.6, 0.9, 1.4)  # as shares of its size
BEARINGS = 16
FIRST_BEARING = 3.7  # in degrees: no round angle, so that no pole is in line with a force

# What counts against a pole, beside a cost of 1 for a corner that strays by the size of the figure.
NARROW_CUT_COST = 0.6  # over the sine of the narrowest angle between a string and its force
LONG_RAY_COST = 0.2  # for a ray as long as the force polygon
OTHER_SIDE_COST = 0.05  # textbooks put the pole on the right
CLEAN_SPLIT = 0.2  # the sine of the least angle between a chord and the parallels through its ends
MOST_TRACED = 30  # with more forces than this, the corners are not drawn for every pole


def polygon_points(forces: Array) -> Array:
    return np.vstack(([0.0, 0.0], forces.cumsum(axis=0)))


def corners_from(poles: Array, places: Array, forces: Array, start: Array) -> Array:
    """The corners of the funicular from each of many poles at once. A string parallel to its force gives infinity."""
    rays = poles[:, None] - polygon_points(forces)[:-1]
    corners = np.empty(rays.shape)
    corner = np.broadcast_to(start, poles.shape)
    with np.errstate(all="ignore"):
        for i, (place, force) in enumerate(zip(places, forces, strict=True)):
            along = _cross(corner - place, rays[:, i]) / _cross(force, rays[:, i])
            corners[:, i] = corner = place + along[:, None] * force
    return corners


def _cross(first: Array, second: Array) -> Array:
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def _sines(rays: Array, directions: Array) -> Array:
    return np.asarray(np.abs(_cross(rays, directions)) / np.hypot(*np.moveaxis(rays, -1, 0)) / np.hypot(*directions.T))


def good_pole(places: Array, forces: Array, start: Array, last_line: Array | None, side: float = 1.0) -> Point:
    """A pole whose strings cut every line of action cleanly, `last_line`'s direction too, and stay near the forces.

    It stands on the right if it can or, with a `side` of -1, on the left.
    """
    points = polygon_points(forces)
    centre = (points.min(axis=0) + points.max(axis=0)) / 2
    size = float(np.ptp(points, axis=0).max())
    angles = np.radians(np.arange(BEARINGS) * (360 / BEARINGS) + FIRST_BEARING)
    poles = centre + size * np.vstack([reach * np.column_stack((np.cos(angles), np.sin(angles))) for reach in RADII])
    with np.errstate(all="ignore"):
        rays = poles[:, None] - points
        clean = np.minimum(_sines(rays[:, :-1], forces), _sines(rays[:, 1:], forces)).min(axis=1)
        if last_line is not None:
            clean = np.minimum(clean, _sines(rays[:, -1], last_line))
        cost = NARROW_CUT_COST / clean + LONG_RAY_COST * np.abs(rays).max(axis=(1, 2)) / size
        cost += OTHER_SIDE_COST * (side * poles[:, 0] < side * centre[0])
        if len(forces) <= MOST_TRACED:
            reach = float(np.ptp(np.vstack((places, start)), axis=0).max()) or 1.0
            cost += np.abs(corners_from(poles, places, forces, start) - places.mean(axis=0)).max(axis=(1, 2)) / reach
    return Point(*poles[np.where(np.isfinite(cost), cost, np.inf).argmin()].tolist())


def funicular_of(places: Array, forces: Array, pole: Point, start: Point) -> FunicularPolygon:
    vectors: Sequence[Vector] = [Vector(*force) for force in forces.tolist()]
    lines = [Line(Point(*place), vector) for place, vector in zip(places.tolist(), vectors, strict=True)]
    try:
        return FunicularPolygon.draw(ForcePolygon(vectors), lines, pole, start)
    except ValueError as error:
        raise ProblemError("trial_pole", str(error)) from None


class Division(NamedTuple):
    """A funicular from one point, closed on a line through another; and where that divides the force polygon.

    The two forces that hold the loads run from the polygon's end to the `dividing` point, and from there to its start.
    """

    pole: Point
    polygon: FunicularPolygon
    end: Point
    dividing: Point


def divide(places: Array, forces: Array, start: Point, line: Line, pole: Point | None = None) -> Division:
    """Share loads between a pin at `start` and a force along `line`."""
    pole = pole or good_pole(places, forces, np.array([*start]), np.array([*line.direction]))
    polygon = funicular_of(places, forces, pole, start)
    if line.is_parallel(polygon.strings[-1], Tolerance(angular=LEAST_DIFFERENCE)):
        raise ProblemError("trial_pole", "gives a last string parallel to the reaction; choose another")
    end = line.meet(polygon.strings[-1])
    total = Point(*forces.sum(axis=0).tolist())
    return Division(pole, polygon, end, Line(total, line.direction).meet(Line(pole, end - start), EXACT))


def splitting_direction(resultant: Vector, chord: Vector) -> Vector:
    """Loads are split between two points by parallels to their resultant. Where that will not serve, any others do."""
    if abs(chord.unit().cross(resultant)) > CLEAN_SPLIT * resultant.length:
        return resultant
    return chord.normal()
