"""Placing a cable's pole, when its loads are vertical and do not depend on its shape.

Every pole whose funicular passes through both supports lies on one line, the locus: through the dividing point,
parallel to the chord. The given fact is a second line, or a circle, that cuts it.
Here the dividing point is the origin.
"""

import math

import numpy as np

from funicular.construction.polygons.trial import Trial
from funicular.geometry import Circle, Line, Point, Vector, intersections
from funicular.geometry.tolerance import EXACT
from funicular.model.given import CLEAR_OF_LEAST, LEAST_DEEP_PULL, LEAST_EFFECT
from funicular.model.kinds.cable import CableSetup

_DIVIDING_POINT = Point(0.0, 0.0)


def place_pole(setup: CableSetup, trial: Trial, dividing: float) -> list[float] | None:
    """The distance of each pole that fits from the load line, or None where the pole must be slid along the locus."""
    condition = setup.condition
    if condition.fact == "sag":
        # The sag is the same as if the chord were level, and drawn so, a small sag on a steep chord loses no digits.
        mark = trial.divide(trial.start, trial.point(condition.at))
        to_point = Vector(condition.at - setup.left.x, -condition.value)
        nothing = LEAST_EFFECT * setup.loading.size * setup.span / to_point.x
        return [_on_locus(setup, Line.horizontal(0.0), Line(Point(0.0, dividing - mark), to_point), nothing, 0.0)]
    locus = Line(_DIVIDING_POINT, setup.right - setup.left)
    if condition.fact in ("slope", "end_slopes"):
        mark = float(trial.at(np.array(setup.right.x if setup.free_end else condition.at))[1])
        ray = Line(Point(0.0, dividing - mark), Vector(1.0, condition.value))
        return [_on_locus(setup, locus, ray, LEAST_EFFECT * setup.loading.size, setup.gradient)]
    if condition.fact not in ("max_slope", "max_tension"):
        return None
    top = Point(0.0, dividing - trial.top)
    bottom = Point(0.0, dividing - trial.bottom)
    if condition.fact == "max_tension":
        return _by_circles(setup, locus, top, bottom)
    steepest = (Line(top, Vector(1.0, -condition.value)), Line(bottom, Vector(1.0, condition.value)))
    return [max(locus.meet(ray, EXACT).x for ray in steepest)]


def _on_locus(setup: CableSetup, locus: Line, line: Line, nothing: float, taut: float) -> float:
    """Where a line from the load line cuts the locus. On the load line's wrong side, the cable is an arch."""
    height = line.point.y
    if abs(height) <= nothing:
        raise setup.condition.refusal(taut, taut, setup.units)
    distance = 0.0 if line.is_parallel(locus, EXACT) else locus.meet(line, EXACT).x
    if distance <= 0:
        rising = (height > 0) == (setup.condition.fact == "sag")
        raise setup.condition.refusal(*((taut, math.inf) if rising else (-math.inf, taut)), setup.units)
    return distance


def _by_circles(setup: CableSetup, locus: Line, top: Point, bottom: Point) -> list[float]:
    """The longest ray is from an extreme of the load line, so the pole is within a circle about each, and on one."""
    tension = setup.condition.value
    halfway = Line.horizontal((top.y + bottom.y) / 2)
    nearest = [_DIVIDING_POINT, locus.foot(top), locus.foot(bottom), *intersections(locus, halfway)]
    weakest = min(max(pole.distance(top), pole.distance(bottom)) for pole in nearest if pole.x >= 0)
    if tension <= weakest * CLEAR_OF_LEAST:
        raise setup.condition.refusal(weakest, math.inf, setup.units)
    cuts = [intersections(locus, Circle(centre, tension)) for centre in (top, bottom)]
    taut = min(cut[-1].x for cut in cuts)
    deep = max(cut[0].x for cut in cuts)
    return [taut, deep] if deep > LEAST_DEEP_PULL * setup.loading.size else [taut]
