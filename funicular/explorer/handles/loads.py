"""Handles for the places and sizes of loads."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from funicular.drawing.parts.assemblies.held import COUPLE_RADIUS
from funicular.explorer.editing import Change, KeyPath
from funicular.explorer.handles import landmarks
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import DOWN, RIGHT, Handle, Handles, Moved, TooMany, along, differing, key_of
from funicular.explorer.handles.points import free_point, measure, slider
from funicular.explorer.handles.ruler import Ruler
from funicular.explorer.messages import Pair
from funicular.model.loads.movable import Movables
from funicular.model.units.dimensions import FORCE, INTENSITY, MOMENT, STRESS

MOST_LOADS = 40  # with more, their handles would hide the drawing
# Millimetres from the end of an arrow's shaft to its handle.
PAST_HEAD = 5.2
PAST_TAIL = 1.6
USUAL_REACH = 10.0  # millimetres, for a load whose arrow is not on the sheet
BLOCK_MISFIT = 0.1  # the millimetres by which a block's two ends together may miss its load's
OFF_MIDDLE = 0.2  # how far along a uniform load its handle is, since the block's label stands in the middle
DOUBLING = 15.0  # the millimetres of drag that double a distributed load


def title(index: int, load: Any) -> str:
    return f"load {load.name or index + 1}"


def each_load(drawn: DrawnSolution, handles_for: Callable[[int, Any], Iterable[Handle]]) -> Handles:
    """The handles for each of the problem's loads, from its index and the load."""
    if len(drawn.problem.loads) > MOST_LOADS:
        yield TooMany(MOST_LOADS, "loads")
        return
    for index, load in enumerate(drawn.problem.loads):
        yield from handles_for(index, load)


def found_places(movables: Movables | None, point_at: Callable[[float], complex]) -> dict[int, complex]:
    """Where the loads that find their own place have come to act, by their index."""
    placed = zip(movables.loads, movables.x.tolist(), strict=True) if movables else ()
    return {load.number: point_at(x) for load, x in placed}


def on_span(
    drawn: DrawnSolution, point_at: Callable[[float], complex], ends: Pair, found: Mapping[int, complex] | None = None
) -> Handles:
    """For loads along a span. A point load acts at its x, unless it has been `found` to act elsewhere."""
    blocks = landmarks.blocks(drawn.sheet)

    def handles_for(index: int, load: Any) -> Iterator[Handle]:
        if load.w is None and load.pressure is None:
            point = found[index] if found and index in found else point_at(load.x)
            yield from _place_on_span(drawn, index, load, point, ends)
            yield size(drawn, index, load, point)
        elif block := _block_of(drawn, load.x or ends, blocks):
            blocks.remove(block)
            yield from _distributed(drawn, index, load, block, ends)

    return each_load(drawn, handles_for)


def _place_on_span(drawn: DrawnSolution, index: int, load: Any, point: complex, ends: Pair) -> Iterator[Handle]:
    """A load on a free pulley has none to drag."""
    label = f"Place of {title(index, load)}"
    if load.s is not None:
        knot = measure(drawn, label, ("loads", index, "s"), load.s, point, RIGHT)
        yield knot._replace(name="knot", value=f"s = {knot.value}")
    elif load.y is not None and load.components(drawn.solution.units, "")[0]:
        yield free_point(drawn, "load", label, ("loads", index), (load.x, load.y), keys=("x", "y"))
    elif load.x is not None:
        yield slider(drawn, "load", label, ("loads", index, "x"), load.x, point, ends)


def in_plane(drawn: DrawnSolution, movable: bool) -> Handles:
    """For loads that are placed by their x and y, which are 0 where they are left out."""

    def handles_for(index: int, load: Any) -> Iterator[Handle]:
        point = load.x or 0.0, load.y or 0.0
        if movable:
            yield free_point(drawn, "load", f"Place of {title(index, load)}", ("loads", index), point, keys=("x", "y"))
        yield size(drawn, index, load, drawn.at(*point))

    return each_load(drawn, handles_for)


def at_joints(drawn: DrawnSolution, joints: Mapping[str, complex]) -> Handles:
    """For loads that are placed by the name of a joint. `joints` has the place of each on the sheet."""
    return each_load(drawn, lambda index, load: at_joint(drawn, index, load, joints))


def at_joint(drawn: DrawnSolution, index: int, load: Any, joints: Mapping[str, complex]) -> Iterator[Handle]:
    """For one such load."""
    sized = size(drawn, index, load, joints[load.joint])
    yield _jumping(drawn, index, load, joints, sized)
    yield sized


def _couple(drawn: DrawnSolution, index: int, load: Any, point: complex) -> Handle:
    """Above its curved arrow. Drawn upward, the couple grows."""
    ruler = Ruler((abs(load.moment) or 1.0) / DOUBLING)

    def move(offset: complex) -> Moved:
        grown = ruler.moved(load.moment, math.copysign(1, load.moment) * along(offset, -DOWN))
        return Moved([Change(("loads", index, "moment"), grown)])

    value = f"moment = {drawn.show(load.moment, MOMENT)}"
    place = point - DOWN * COUPLE_RADIUS
    label = f"Size of {title(index, load)}"
    return Handle("load-size", f"loads.{index}.size", label, value, place, ruler.stride, move, -DOWN)


def size(drawn: DrawnSolution, index: int, load: Any, point: complex) -> Handle:
    """At the free end of the arrow. Drawn outward, the load grows by as much as its length on the load line."""
    if load.moment is not None:
        return _couple(drawn, index, load, point)
    push = complex(*load.components(drawn.solution.units, ""))
    way = push / abs(push) if push else DOWN
    reach = landmarks.arrow_reach(landmarks.shafts(drawn.sheet), point, way) or USUAL_REACH
    sense = math.copysign(1, reach)
    ruler = drawn.forces
    parts = _parts(load)

    def move(offset: complex) -> Moved:
        old = [getattr(load, part) for part in parts]
        new = [ruler.moved(was, sense * along(offset, each)) for was, each in zip(old, parts.values(), strict=True)]
        return differing([("loads", index, part) for part in parts], old, new)

    value = ", ".join(f"{part} = {drawn.show(getattr(load, part), FORCE)}" for part in parts)
    place = point + way * (reach + (PAST_HEAD if reach > 0 else -PAST_TAIL))
    label = f"Size of {title(index, load)}"
    return Handle(
        "load-size", f"loads.{index}.size", label, value, place, ruler.stride, move, None if len(parts) > 1 else way
    )


def _parts(load: Any) -> dict[str, complex]:
    """The keys that state a load's size, each with the direction in which it counts."""
    if load.force is not None:
        return {"force": cmath.rect(1, -math.radians(load.angle))}
    return {part: way for part, way in (("down", DOWN), ("right", RIGHT)) if getattr(load, part) is not None}


def _block_of(drawn: DrawnSolution, stations: Pair, blocks: list[tuple[complex, ...]]) -> tuple[complex, ...] | None:
    first = drawn.at(stations[0], 0).real
    last = drawn.at(stations[-1], 0).real
    return next((each for each in blocks if abs(each[0].real - first) + abs(each[-1].real - last) < BLOCK_MISFIT), None)


def _distributed(
    drawn: DrawnSolution, index: int, load: Any, block: tuple[complex, ...], ends: Pair
) -> Iterator[Handle]:
    name = title(index, load)
    rim = np.array(block[1:-1])
    for number, x in enumerate(load.x or ()):
        foot = complex(drawn.at(x, 0).real, block[0].imag)
        yield slider(drawn, "load", f"Station {number + 1} of {name}", ("loads", index, "x", number), x, foot, ends)
    outward = DOWN if rim.imag.mean() > block[0].imag else -DOWN
    stations = load.x or ends
    if not isinstance(load.w if load.pressure is None else load.pressure, tuple):
        stations = [(1 - OFF_MIDDLE) * stations[0] + OFF_MIDDLE * stations[-1]]
    across = [drawn.at(x, 0).real for x in stations]
    yield from intensities(drawn, index, load, [complex(x, np.interp(x, rim.real, rim.imag)) for x in across], outward)


def intensities(
    drawn: DrawnSolution, index: int, load: Any, places: Sequence[complex], outward: complex
) -> Iterator[Handle]:
    """One for each value of a distributed load, at those places on its block's rim."""
    part, dimension = ("w", INTENSITY) if load.pressure is None else ("pressure", STRESS)
    stated = getattr(load, part)
    ruler = Ruler((float(np.abs(stated).max()) or 1.0) / DOUBLING)
    name = f"Size of {title(index, load)}"

    def intensity(path: KeyPath, label: str, value: float, place: complex) -> Handle:
        def move(offset: complex) -> Moved:
            return Moved([Change(path, ruler.moved(value, math.copysign(1, value) * along(offset, outward)))])

        shown = drawn.show(value, dimension)
        return Handle("load-size", key_of(path), label, f"{part} = {shown}", place, ruler.stride, move, outward)

    if not isinstance(stated, tuple):
        yield intensity(("loads", index, part), name, stated, places[0])
        return
    for number, (value, place) in enumerate(zip(stated, places, strict=True)):
        yield intensity(("loads", index, part, number), f"{name} at station {number + 1}", value, place)


def _jumping(drawn: DrawnSolution, index: int, load: Any, joints: Mapping[str, complex], sized: Handle) -> Handle:
    """On the shaft of a load, which jumps to the nearest joint."""
    start = joints[load.joint]

    def move(offset: complex) -> Moved:
        nearest = min(joints, key=lambda name: abs(joints[name] - start - offset))
        return Moved([Change(("loads", index, "joint"), nearest)] if nearest != load.joint else [])

    stride = min(abs(point - start) for point in joints.values() if point != start)
    label = f"Place of {title(index, load)}"
    place = (start + sized.place) / 2
    return Handle("load", f"loads.{index}.joint", label, f"at {load.joint}", place, stride, move)
