"""The construction of a resultant, move by move."""

from typing import Any

import numpy as np

from funicular.boards import common_steps as common
from funicular.boards.figure import Figure, Loads
from funicular.boards.steps import Step, force, form
from funicular.construction.kinds.forces import ForcesConstruction
from funicular.geometry import Line, Point
from funicular.numerics import Array


def forces_figure(built: ForcesConstruction) -> Figure:
    """The outer strings run to where they meet or, where they never do, a little way out."""
    setup = built.setup
    polygon = built.polygon
    loads = Loads(setup.places, setup.forces, tuple(f"F_{i + 1}" for i in range(len(setup.forces))))
    corners = np.array([[*corner] for corner in polygon.corners])
    reach = 0.3 * (float(np.ptp(np.vstack((corners, setup.places)), axis=0).max()) or setup.sizes()[0])

    def outer(string: Line, corner: Array, sense: float) -> Array:
        if built.meeting is not None and built.meeting.distance(Point(*corner)) > 1e-3 * reach:
            return np.array([*built.meeting])
        step = np.array([*string.direction.unit()]) * reach
        outward = float(step @ (corner - corners.mean(axis=0)))
        return np.asarray(corner + step * (np.sign(outward) or sense))

    ends = outer(polygon.strings[0], corners[0], -1.0), outer(polygon.strings[-1], corners[-1], 1.0)
    return Figure(loads, built.pole, np.vstack((ends[0], corners, ends[1])))


def _conclusion(built: ForcesConstruction, corners: Array) -> Step:
    if built.meeting is not None:
        placed = form("line-of-resultant", built.meeting, name="R")
        return Step("The resultant's line of action passes where the first and last strings meet.", (placed,))
    if not built.result.resultant.moment:
        joined = form("closing", corners[1], corners[-2])
        return Step("The first and last strings are one line, so the forces are in equilibrium.", (joined,))
    foot = built.polygon.strings[0].foot(Point(*corners[-2]))
    gap = (form("action", corners[1], foot), form("closing", foot, corners[-2], name="d"))
    return Step("The first and last strings are parallel: a couple, of the first ray times the gap d.", gap)


def _through_one_point(built: ForcesConstruction, point: Point, size: Step) -> list[Step]:
    places = built.setup.places
    reach = tuple(
        form("action", places[i], point) for i in common.shown(len(places)) if tuple(places[i]) != tuple(point)
    )
    if built.meeting is None:
        caption = (
            "The polygon closes, and all the lines of action pass through one point: the forces are in equilibrium."
        )
        return [Step(caption, reach)]
    caption = "All the lines of action pass through one point, so the resultant's does too: no pole is needed."
    return [size, Step(caption, (*reach, form("line-of-resultant", point, name="R")))]


def forces_steps(built: ForcesConstruction) -> tuple[Step, ...]:
    figure = forces_figure(built)
    loads = figure.loads
    corners = figure.corners
    assert corners is not None
    reach = [form("action", loads.places[i], corners[i + 1]) for i in common.shown(len(loads.names))]
    laid_off = "Lay off the forces in order, head to tail and to scale: this is the force polygon."
    resultant = force("resultant", *loads.points[[0, -1]], name="R")
    size = Step("The resultant runs from the polygon's start to its end.", (resultant,))
    if built.common_point is not None:
        return Step(laid_off, common.load_line(loads).moves), *_through_one_point(built, built.common_point, size)
    return (
        Step(laid_off, common.load_line(loads).moves),
        *([] if built.meeting is None else [size]),
        Step(
            "Choose any pole O, and join it to each corner of the force polygon.",
            (*common.rays(figure, None), force("pole", figure.pole, name="O")),
        ),
        Step(
            "Draw a string parallel to each ray, from one line of action to the next.",
            (*reach, *common.strings(figure, None)),
        ),
        _conclusion(built, corners),
    )


def steps(built: Any) -> tuple[Step, ...]:
    return forces_steps(built)


def figure(built: Any) -> Any:
    return forces_figure(built)
