"""Handles of a structure that spans from a left support to a right one: its supports and its sections."""

from collections.abc import Callable
from typing import TypeVar

from funicular.explorer.editing import Change
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import RIGHT, Handle, Handles, Moved, TooMany
from funicular.explorer.handles.points import MOST_POINTS, free_point, slider
from funicular.explorer.messages import Pair
from funicular.geometry import Point
from funicular.model.results.bending import Section
from funicular.model.units.dimensions import FORCE, MOMENT

S = TypeVar("S")


def supports(drawn: DrawnSolution, left: Point, right: Point, level: bool = False) -> Handles:
    """Both supports. With `level`, they move only sideways."""
    yield support(drawn, left, right, 0, level)
    yield support(drawn, left, right, 1, level)


def support(drawn: DrawnSolution, left: Point, right: Point, side: int, level: bool = False) -> Handle:
    """The handle of one support; side 0 is the left. A drag edits `span` if it can, or else `supports`."""
    ends = (left.x, left.y), (right.x, right.y)

    def move(offset: complex) -> Moved:
        x, y = drawn.lengths.carried(ends[side], offset)
        if side == 1 and y == right.y:
            return Moved([Change(("span",), x)])
        return Moved([Change(("supports",), [(x, y), ends[1]] if side == 0 else [ends[0], (x, y)], "span")])

    handle = free_point(drawn, "support", f"Support {'AB'[side]}", ("supports", side), ends[side])
    handle = handle._replace(way=RIGHT if level else None)
    return handle if drawn.problem.span is None else handle._replace(move=move)


def sections(
    drawn: DrawnSolution, point_at: Callable[[float], complex], ends: Pair, reading: Callable[[DrawnSolution, S], str]
) -> Handles:
    """A slider for each of the problem's `sections`, which shows the `reading` of its result."""
    if len(drawn.problem.sections) > MOST_POINTS:
        yield TooMany(MOST_POINTS, "sections")
        return
    for index, x in enumerate(drawn.problem.sections):
        handle = slider(drawn, "section", f"Section {index + 1}", ("sections", index), x, point_at(x), ends)
        yield handle._replace(value=f"{handle.value}, {reading(drawn, drawn.result.sections[index])}")


def section_forces(drawn: DrawnSolution, section: Section) -> str:
    """The reading at a section of anything that bends."""
    forces = (("N", section.normal, FORCE), ("V", section.shear, FORCE), ("M", section.moment, MOMENT))
    return ", ".join(f"{symbol} = {drawn.show(value, of)}" for symbol, value, of in forces if value is not None)
