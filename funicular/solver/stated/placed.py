"""Loads that find their own place: put where the result has them, they are loads by x like any others."""

import math
from collections.abc import Callable, Sequence

from funicular.model.loads import Load
from funicular.model.loads.movable import LoadPlace
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH
from funicular.solver.stated.check import Check
from funicular.solver.stated.hanging import WalkedCable
from funicular.solver.stated.loads import Pair, point, push

UPRIGHT = 1e-12  # the cosine of a force that is
ON_A_SUPPORT = 1e-9  # as a share of the chord


def by_x(
    loads: Sequence[Load], places: Sequence[LoadPlace] | None, units: Units, supports: Sequence[Pair]
) -> Sequence[Load]:
    found = {each.load: each.x for each in places or ()}
    near = ON_A_SUPPORT * math.dist(*supports)
    movable = {number for number, load in enumerate(loads) if load.y is not None or load.s is not None or load.rolls}
    Check(0.0, 0.0).holds(found.keys() <= movable, "a load that has its own x was given another place")
    for number in movable - found.keys():
        load = loads[number]
        Check(0.0, 0.0).holds(load.y is not None, "a load was given no place")
        place = point((load.x, load.y), units)
        fx, fy = push(load, units)
        if abs(fx) > UPRIGHT * abs(fy):
            support = min(supports, key=lambda each: (_off_line(each, place, (fx, fy)) > near, math.dist(each, place)))
            Check(0.0, 0.0).holds(_off_line(support, place, (fx, fy)) <= near, "a load was given no place")
            found[number] = support[0]
    if not found:
        return loads
    return [load.replace(x=found[number]) if number in found else load for number, load in enumerate(loads)]


def _off_line(place: Pair, through: Pair, force: Pair) -> float:
    return abs((place[0] - through[0]) * force[1] - (place[1] - through[1]) * force[0]) / math.hypot(*force)


def on_their_lines(
    check: Check,
    loads: Sequence[Load],
    places: Sequence[LoadPlace] | None,
    units: Units,
    level: Callable[[float], float],
) -> None:
    """`level` is the structure's y at an x."""
    for place in places or ():
        load = loads[place.load]
        check.equal(f"the level of loads.{place.load}", place.y, level(place.x), check.length)
        if load.y is not None:
            offset = _off_line((place.x, place.y), point((load.x, load.y), units), push(load, units))
            check.equal(f"the distance of loads.{place.load} from its line of action", offset, 0.0, check.length)


def on_the_rope(hung: WalkedCable, loads: Sequence[Load], places: Sequence[LoadPlace] | None, units: Units) -> None:
    check = hung.check
    on_their_lines(check, loads, places, units, hung.height_at)
    for place in places or ():
        load = loads[place.load]
        if load.s is not None:
            along = float(hung.path.unstretched[: hung.knots.at(place.x)].sum())
            check.equal(f"the distance to loads.{place.load}", along, units.read(load.s, LENGTH, ""), check.length)
        if load.rolls:
            before, after = (math.hypot(*hung.tension_at(place.x, side)) for side in (False, True))
            check.equal("the tension beyond a free pulley", after, before, check.force)
