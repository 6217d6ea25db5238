"""A frame's handles."""

from collections.abc import Iterator
from typing import Any

from funicular.construction.kinds.frame import FrameConstruction
from funicular.explorer.editing import KeyPath
from funicular.explorer.handles import directions, loads, points, spans
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles, Moved, TooMany, along, differing, key_of
from funicular.model.kinds.frame import FrameSetup
from funicular.model.loads.along import station_on


def handles(drawn: DrawnSolution, construction: FrameConstruction) -> Handles:
    problem = drawn.problem
    places = {name: drawn.at(*point) for name, point in problem.joints.items()}
    actions = construction.setup.loads

    def of_load(index: int, load: Any) -> Iterator[Handle]:
        symbol = next((action.name for action in actions if action.key == f"loads.{index}"), "")
        if load.w is not None:
            yield from _spread(drawn, index, load)
        elif load.on is None:
            yield from loads.at_joint(drawn, index, places, symbol)
        else:
            label = f"Place of {loads.title(index, load)}"
            place = _station(drawn, construction.setup, "load", label, ("loads", index, "s"), load)
            yield place
            yield loads.size(drawn, index, load, place.place, symbol)

    yield from points.joints(drawn, problem.joints)
    yield from directions.sloping_supports(drawn, places)
    yield from loads.each_load(drawn, of_load)
    if len(problem.sections) > points.MOST_POINTS:
        yield TooMany(points.MOST_POINTS, "sections")
        return
    for index, section in enumerate(problem.sections):
        handle = _station(
            drawn, construction.setup, "section", f"Section {index + 1}", ("sections", index, "s"), section
        )
        yield handle._replace(value=f"{handle.value}, {spans.section_forces(drawn, drawn.solution.sections[index])}")


def _station(drawn: DrawnSolution, setup: FrameSetup, name: str, label: str, path: KeyPath, stated: Any) -> Handle:
    """A place that slides along its member, and stops at the two joints that it is stated between."""
    index = {joint: number for number, joint in enumerate(setup.names)}
    number, distance = station_on(stated.on, stated.s, setup.members, index, setup.units, "")
    member = setup.members[number]
    start, end = (member.distances[member.joints.index(index[stated.on[each]])] for each in (0, -1))
    point, tangent = member.place(distance, after=distance == min(start, end))
    way = complex(tangent.x, -tangent.y) * (1 if end > start else -1)

    def move(offset: complex) -> Moved:
        moved = drawn.lengths.moved(stated.s, along(offset, way))
        return differing([path], [stated.s], [min(max(moved, 0.0), abs(end - start))])

    value = f"s = {drawn.show(stated.s)}"
    return Handle(name, key_of(path), label, value, drawn.at(*point), drawn.lengths.stride, move, way)


def _spread(drawn: DrawnSolution, index: int, load: Any) -> Iterator[Handle]:
    """The handles on the rim of a distributed load's block."""
    if block := drawn.block(index):
        first, first_rim, *_, last_rim, last = block
        rise = max(first_rim - first, last_rim - last, key=abs)
        off_middle = first_rim + loads.OFF_MIDDLE * (last_rim - first_rim)
        rim = [first_rim, last_rim] if isinstance(load.w, tuple) else [off_middle]
        yield from loads.intensities(drawn, index, load, rim, rise / abs(rise))
