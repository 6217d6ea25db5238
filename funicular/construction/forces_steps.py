"""The construction of a resultant, move by move."""

import numpy as np

from funicular.construction import common_steps as common
from funicular.construction.figure import Figure, Loads
from funicular.construction.forces import ForcesConstruction
from funicular.construction.steps import Step, force, form
from funicular.geometry import Line, Point
from funicular.numerics import Array


def forces_figure(built: ForcesConstruction) -> Figure:
    """The outer strings run to where they meet or, where they never do, a little way out."""
    setup, polygon = built.setup, built.polygon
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


def forces_steps(built: ForcesConstruction) -> tuple[Step, ...]:
    figure, resultant = forces_figure(built), built.result.resultant
    loads, corners = figure.loads, figure.corners
    assert corners is not None
    reach = [form("action", loads.places[i], corners[i + 1]) for i in common.shown(len(loads.names))]
    polygon = Step(
        "Lay off the forces in order, head to tail and to scale: this is the force polygon.",
        common.load_line(loads).moves,
    )
    rays = Step(
        "Choose any pole O, and join it to each corner of the force polygon.",
        (*common.rays(figure, None), force("pole", figure.pole, name="O")),
    )
    strings = Step(
        "Draw a string parallel to each ray, from one line of action to the next.",
        (*reach, *common.strings(figure, None)),
    )
    if built.meeting is not None:
        size = Step(
            "The resultant runs from the polygon's start to its end.",
            (force("resultant", *loads.points[[0, -1]], name="R"),),
        )
        along = np.array([resultant.fx, resultant.fy]) / resultant.magnitude
        placed = form(
            "line-of-resultant", built.meeting, np.array([*built.meeting]) + along * 1e-3 * np.ptp(corners), name="R"
        )
        return (
            polygon,
            size,
            rays,
            strings,
            Step("The resultant's line of action passes where the first and last strings meet.", (placed,)),
        )
    if not resultant.moment:
        return (
            polygon,
            rays,
            strings,
            Step(
                "The first and last strings are one line, so the forces are in equilibrium.",
                (form("closing", corners[1], corners[-2]),),
            ),
        )
    foot = built.polygon.strings[0].foot(Point(*corners[-2]))
    gap = (form("action", corners[1], foot), form("closing", foot, corners[-2], name="d"))
    return (
        polygon,
        rays,
        strings,
        Step("The first and last strings are parallel: a couple, of the first ray times the gap d.", gap),
    )
