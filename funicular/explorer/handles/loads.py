"""Handles for the places and sizes of loads."""

import cmath
import math
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Any

import numpy as np

from funicular.drawing.parts.assemblies.held import COUPLE_RADIUS
from funicular.explorer.editing import Change, KeyPath
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import DOWN, RIGHT, Handle, Handles, Moved, TooMany, along, differing, key_of
from funicular.explorer.handles.points import free_point, measure, slider
from funicular.explorer.handles.ruler import Ruler
from funicular.explorer.messages import Pair
from funicular.model.loads.loading import Loading
from funicular.model.units.dimensions import FORCE, INTENSITY, MOMENT, STRESS

MOST_LOADS = 40  # with more, their handles would hide the drawing
# Millimetres from the free end of an arrow to its handle.
PAST_HEAD = 2.4
PAST_TAIL = 1.6
USUAL_REACH = 12.8  # millimetres, for a load whose arrow is not on the sheet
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


def force_number(drawn: DrawnSolution, index: int) -> int:
    """How many point forces are stated before a load."""
    return sum(load.w is load.pressure is load.moment is None for load in drawn.problem.loads[:index])


def on_span(drawn: DrawnSolution, point_at: Callable[[float], complex], loading: Loading) -> Handles:
    """The handles of loads along a span."""
    numbers = loading.numbers(drawn.naming.with_ends, drawn.naming.counted)
    forces = [(drawn.naming.symbol(numbers, at), point_at(loading.x.item(at))) for at in loading.stations.tolist()]
    return along_span(drawn, point_at, forces, (loading.x.item(0), loading.x.item(-1)))


def along_span(
    drawn: DrawnSolution, point_at: Callable[[float], complex], forces: Sequence[tuple[str, complex]], ends: Pair
) -> Handles:
    """The same, from the symbol of each point force and the place at which it acts."""

    def handles_for(index: int, load: Any) -> Iterator[Handle]:
        if load.w is None and load.pressure is None:
            symbol, point = forces[force_number(drawn, index)] if load.moment is None else ("", point_at(load.x))
            yield from _place_on_span(drawn, index, load, point, ends)
            yield size(drawn, index, load, point, symbol)
        elif block := drawn.block(index):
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
        yield size(drawn, index, load, drawn.at(*point), f"F_{force_number(drawn, index) + 1}")

    return each_load(drawn, handles_for)


def at_joint(drawn: DrawnSolution, index: int, joints: Mapping[str, complex], symbol: str) -> Iterator[Handle]:
    """The handles of a load that is placed by the name of a joint. `joints` has the place of each on the sheet."""
    load = drawn.problem.loads[index]
    sized = size(drawn, index, load, joints[load.joint], symbol)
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


def size(drawn: DrawnSolution, index: int, load: Any, point: complex, symbol: str) -> Handle:
    """The handle of a point load's size, at the free end of its arrow. It follows the drag to the force scale."""
    if load.moment is not None:
        return _couple(drawn, index, load, point)
    push = complex(*load.components(drawn.solution.units, ""))
    way = push / abs(push) if push else DOWN
    arrow = drawn.anchor(symbol)
    reach = (along(arrow[-1] - point, way) if arrow else 0.0) or USUAL_REACH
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
