"""The one fact that fixes a cable or a funicular arch: its handle, and how far its construction holds."""

import math
from collections.abc import Sequence

from funicular.boards import readings
from funicular.boards.poles import sense_of
from funicular.boards.things import BoardPoint, Thing
from funicular.drawing.live import parts
from funicular.drawing.live.model import RIGHTWARD, Key, Limit, LiveHandle, LiveInput, LiveModel, place
from funicular.geometry import Point
from funicular.language.messages import message
from funicular.model.given import TURNED_OVER
from funicular.model.kinds.cable import CableSetup
from funicular.model.units.dimensions import FORCE

ROUNDING = 1e-9

WITHIN_SPAN = message("The given point must stay between the supports.")
RISES = message("An arch must stay on its side of the chord.")


def through(setup: CableSetup) -> Point:
    """The point that a sag or a rise gives. An arch's setup is that of its cable, which is mirrored."""
    fact = setup.condition
    return Point(fact.at, sense_of(setup) * (float(setup.chord_at(fact.at)) - fact.value))


def cut_at(setup: CableSetup, has_strips: bool) -> list[float]:
    """An x that the loads cannot pass: a strip ends there, or a ray was chosen by it."""
    fact = setup.condition
    return [fact.at] if fact.fact == "slope" or (fact.fact == "sag" and has_strips) else []


def declare_fact(
    model: LiveModel, setup: CableSetup, ends: Sequence[BoardPoint], key: Key = ("given", "through")
) -> None:
    """The pole is constructed from what is given, so dragging it changes that. `key` is that of a given point."""
    fact = setup.condition
    pole = model.drawn_point("force", "pole")
    assert pole is not None
    if fact.fact == "sag":
        _given_point(model, setup, ends, pole, key)
    elif fact.fact in ("horizontal", "max_tension"):
        stated = TURNED_OVER.get(fact.fact, fact.fact) if fact.overturned else fact.fact
        symbol = "H" if fact.fact == "horizontal" else "T_max"
        size = LiveInput((("given", stated),), symbol, fact.value, RIGHTWARD, FORCE)
        model.handles.append(LiveHandle("pole", message("Pole"), pole, (size,), leads=True))
    keep_the_ray(model, setup)


def keep_the_ray(model: LiveModel, setup: CableSetup) -> None:
    fact = setup.condition
    rays = model.inks("force", "ray", "fan")
    if fact.fact == "max_tension":
        _keep_within(model, [model.distance(*ray.things) for ray in rays], fact.value)
    elif fact.fact == "max_slope":
        angles = (model.read(readings.angle, *ray.things[:: int(sense_of(setup))]) for ray in rays)
        _keep_within(model, [model.read(readings.size, each) for each in angles], math.degrees(math.atan(fact.value)))


def _given_point(model: LiveModel, setup: CableSetup, ends: Sequence[BoardPoint], pole: BoardPoint, key: Key) -> None:
    point = model.point(*through(setup))
    x, y = place(key, point.value)
    model.handles.append(LiveHandle("pole", message("Pole"), pole, (y,), leads=True))
    model.handle("given", message("Given point"), point, x, y)
    model.prop("given-point", point)
    model.keep_in_order((ends[0], point, ends[1]), WITHIN_SPAN)
    sags = message("A cable cannot push, so the given point cannot cross the chord.")
    parts.keep_off_chord(model, ends, point, RISES if setup.condition.overturned else sags)
    if setup.movables is not None and (corners := parts.corners_of(model)):
        why = message("The given point must stay on its own string.")
        model.keep_in_order(sorted((*corners, point), key=lambda each: each.x), why)


def _keep_within(model: LiveModel, sizes: Sequence[Thing], given: float) -> None:
    """The construction chose the ray that is the longest, or the steepest."""
    spare = model.read(readings.minus, model.number(given), model.read(readings.greatest, *sizes))
    why = message("Beyond here another ray would be the one that is given, which needs another construction.")
    model.limits.append(Limit(spare, 1.0, -ROUNDING * given, why))
