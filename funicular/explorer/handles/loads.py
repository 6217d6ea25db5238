"""Handles for the places and sizes of loads."""

import cmath
import math
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from funicular.explorer.editing import Change, KeyPath
from funicular.explorer.handles import landmarks
from funicular.explorer.handles.handle import DOWN, RIGHT, Board, Handle, Moved, Ruler, along, differing, key_of, slider
from funicular.explorer.messages import Pair
from funicular.model.units.dimensions import FORCE, INTENSITY, STRESS

MOST_LOADS = 40  # with more, their handles would hide the drawing
PAST_HEAD = 5.2
PAST_TAIL = 1.6  # from the end of an arrow's shaft to its handle
DOUBLING = 15.0  # the millimetres of drag that double a distributed load


def numbered(board: Board) -> list[tuple[int, Any]]:
    loads = board.problem.loads
    return list(enumerate(loads)) if len(loads) <= MOST_LOADS else []


def title(index: int, load: Any) -> str:
    return f"load {load.name or index + 1}"


def on_span(board: Board, point_at: Callable[[float], complex], ends: Pair) -> Iterator[Handle]:
    """For a structure whose loads are placed by their x."""
    blocks = landmarks.blocks(board.sheet)
    for index, load in numbered(board):
        if load.w is None and load.pressure is None:
            point = point_at(load.x)
            yield slider(board, "load", f"Place of {title(index, load)}", ("loads", index, "x"), load.x, point, ends)
            yield size(board, index, load, point)
        elif block := _block_of(board, load.x or ends, blocks):
            blocks.remove(block)
            yield from _distributed(board, index, load, block, ends)


def size(board: Board, index: int, load: Any, point: complex) -> Handle:
    """At the free end of the arrow. Drawn outward, the load grows by as much as its length on the load line."""
    push = complex(*load.components(board.solution.units, ""))
    way = push / abs(push) if push else DOWN
    reach = landmarks.arrow_reach(landmarks.shafts(board.sheet), point, way) or 10.0
    sense = math.copysign(1, reach)
    ruler = board.forces
    parts = _parts(load)

    def move(offset: complex) -> Moved:
        old = [getattr(load, part) for part in parts]
        new = [ruler.moved(was, sense * along(offset, each)) for was, each in zip(old, parts.values(), strict=True)]
        return differing([("loads", index, part) for part in parts], old, new)

    value = ", ".join(f"{part} = {board.show(getattr(load, part), FORCE)}" for part in parts)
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


def _block_of(board: Board, stations: Any, blocks: list[tuple[complex, ...]]) -> tuple[complex, ...] | None:
    first = board.at(stations[0], 0).real
    last = board.at(stations[-1], 0).real
    return next((each for each in blocks if abs(each[0].real - first) + abs(each[-1].real - last) < 0.1), None)


def _distributed(board: Board, index: int, load: Any, block: tuple[complex, ...], ends: Pair) -> Iterator[Handle]:
    name = title(index, load)
    rim = np.array(block[1:-1])
    for number, x in enumerate(load.x or ()):
        foot = complex(board.at(x, 0).real, block[0].imag)
        yield slider(board, "load", f"Station {number + 1} of {name}", ("loads", index, "x", number), x, foot, ends)
    part, dimension = ("w", INTENSITY) if load.pressure is None else ("pressure", STRESS)
    stated = getattr(load, part)
    outward = DOWN if rim.imag.mean() > block[0].imag else -DOWN
    ruler = Ruler((float(np.abs(stated).max()) or 1.0) / DOUBLING)

    def intensity(path: KeyPath, label: str, value: float, x: float) -> Handle:
        def move(offset: complex) -> Moved:
            return Moved([Change(path, ruler.moved(value, math.copysign(1, value) * along(offset, outward)))])

        across = board.at(x, 0).real
        place = complex(across, np.interp(across, rim.real, rim.imag))
        shown = board.show(value, dimension)
        return Handle("load-size", key_of(path), label, f"{part} = {shown}", place, ruler.stride, move, outward)

    stations = load.x or ends
    if not isinstance(stated, tuple):  # off the middle, where the block's label stands
        yield intensity(("loads", index, part), f"Size of {name}", stated, 0.8 * stations[0] + 0.2 * stations[-1])
        return
    for number, (value, x) in enumerate(zip(stated, stations, strict=True)):
        yield intensity(("loads", index, part, number), f"Size of {name} at station {number + 1}", value, x)


def at_joint(board: Board, index: int, load: Any, sized: Handle) -> Handle:
    """On the shaft of a truss's load, which jumps to the nearest joint."""
    joints = {name: board.at(*point) for name, point in board.problem.joints.items()}
    start = joints[load.joint]

    def move(offset: complex) -> Moved:
        nearest = min(joints, key=lambda name: abs(joints[name] - start - offset))
        return Moved([Change(("loads", index, "joint"), nearest)] if nearest != load.joint else [])

    stride = min(abs(point - start) for point in joints.values() if point != start)
    label = f"Place of {title(index, load)}"
    place = (start + sized.place) / 2
    return Handle("load", f"loads.{index}.joint", label, f"at {load.joint}", place, stride, move)
