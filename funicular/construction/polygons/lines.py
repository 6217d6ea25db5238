"""The funicular polygon through two points, for loads on known lines of action.

A trial funicular splits the loads between the two points. The pole lies on the locus: through the dividing point,
parallel to the chord. The given fact is a second line, or a circle, that cuts the locus.
"""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from funicular.analysis.cables.shape import Corners
from funicular.construction.polygons.scattered import divide, funicular_of, polygon_points, splitting_direction
from funicular.geometry import Circle, Line, Point, Vector, intersections
from funicular.model.errors import ProblemError
from funicular.model.kinds.cable import CableSetup
from funicular.model.limits import NEGLIGIBLE
from funicular.numerics import Array


def locus(places: Array, forces: Array, start: Point, end: Point) -> Line:
    """Of the poles whose funiculars for these loads pass through both points."""
    chord = end - start
    if not len(forces):
        return Line(Point(0.0, 0.0), chord)
    split = splitting_direction(Vector(*forces.sum(axis=0).tolist()), chord)
    return Line(divide(places, forces, start, Line(end, split)).dividing, chord)


def polygons_on_lines(setup: CableSetup) -> list[Corners] | None:
    fact = setup.condition
    if fact.fact not in ("sag", "horizontal", "max_tension"):
        return None
    assert setup.movables is not None
    places = np.array([tuple(line.point) for line in setup.movables.lines])
    forces = np.array([tuple(line.direction) for line in setup.movables.lines])
    poles = locus(places, forces, setup.left, setup.right)

    def drawn(*each: Point) -> Iterator[Corners]:
        for pole in each:
            with suppress(ProblemError):  # a string along its load has no corner
                corners = funicular_of(places, forces, pole, setup.left).corners
                yield Corners(pole.x, *np.array([tuple(corner) for corner in corners]).T)

    if fact.fact == "horizontal":
        return list(drawn(poles.meet(Line.vertical(fact.value))))
    if fact.fact == "max_tension":
        cuts = [intersections(poles, Circle(Point(*mark), fact.value)) for mark in polygon_points(forces).tolist()]
        if not all(cuts):
            return []
        taut = min((cut[-1] for cut in cuts), key=lambda pole: pole.x)
        deep = max((cut[0] for cut in cuts), key=lambda pole: pole.x)
        return list(drawn(taut, deep)) if taut.x > deep.x else []
    point = Point(fact.at, setup.chord_at(fact.at) - fact.value)
    near = NEGLIGIBLE * setup.span
    found = []
    for string in range(len(forces) + 1):  # any string may be the one that passes through the point
        for pole in intersections(poles, locus(places[:string], forces[:string], setup.left, point)):
            for corners in drawn(pole):
                x = [setup.left.x, *corners.x, setup.right.x]
                if x[string] - near <= fact.at < x[string + 1] - near:
                    found.append(corners)
    return sorted(found, key=lambda corners: -corners.horizontal)
