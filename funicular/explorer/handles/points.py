"""Handles for places: an x that slides, and points that move freely."""

from collections.abc import Mapping

from funicular.explorer.editing import KeyPath
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import RIGHT, Handle, Handles, Moved, TooMany, along, differing, key_of
from funicular.explorer.messages import Pair
from funicular.language.text import printable

MOST_POINTS = 80  # joints, corners or sections


def slider(drawn: DrawnSolution, name: str, label: str, path: KeyPath, x: float, place: complex, ends: Pair) -> Handle:
    """An x that stops at the ends of the structure."""

    def move(offset: complex) -> Moved:
        return differing([path], [x], [min(max(drawn.lengths.moved(x, offset.real), ends[0]), ends[1])])

    return Handle(name, key_of(path), label, f"x = {drawn.show(x)}", place, drawn.lengths.stride, move, RIGHT)


def measure(drawn: DrawnSolution, label: str, path: KeyPath, length: float, place: complex, way: complex) -> Handle:
    """A length that grows as its handle is drawn that way."""

    def move(offset: complex) -> Moved:
        return differing([path], [length], [drawn.lengths.moved(length, along(offset, way))])

    return Handle("dimension", key_of(path), label, drawn.show(length), place, drawn.lengths.stride, move, way)


def free_point(
    drawn: DrawnSolution, name: str, label: str, path: KeyPath, point: Pair, keys: KeyPath = (0, 1)
) -> Handle:
    """A point whose x and y stand at those `keys` under the path."""

    def move(offset: complex) -> Moved:
        return differing([(*path, key) for key in keys], point, drawn.lengths.carried(point, offset))

    return Handle(name, key_of(path), label, drawn.show_point(point), drawn.at(*point), drawn.lengths.stride, move)


def joints(drawn: DrawnSolution, points: Mapping[str, Pair]) -> Handles:
    """For the named points in the problem's `joints`."""
    if len(points) > MOST_POINTS:
        yield TooMany(MOST_POINTS, "joints")
        return
    for name, point in points.items():
        yield free_point(drawn, "joint", f"Joint {printable(name)}", ("joints", name), point)


def of_axis(drawn: DrawnSolution) -> Handles:
    """For the point that the problem's `axis` passes through, or for its corners."""
    axis = drawn.problem.axis
    if axis.through is not None:
        yield free_point(drawn, "given", "Given point of the axis", ("axis", "through"), axis.through)
    elif len(axis.points or ()) > MOST_POINTS:
        yield TooMany(MOST_POINTS, "corners")
    else:
        for index, point in enumerate(axis.points or ()):
            yield free_point(drawn, "given", f"Corner {index + 1}", ("axis", "points", index), point)
