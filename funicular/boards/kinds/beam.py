"""A beam's construction, move by move."""

from typing import Any

import numpy as np

from funicular.boards import common_steps as common
from funicular.boards.figure import Figure, Loads, loads_on
from funicular.boards.steps import Move, Step, force, form
from funicular.construction.kinds.beam import ClosedFunicular
from funicular.construction.polygons.trial import Trial
from funicular.geometry import Point
from funicular.model.kinds.beam import BeamSetup
from funicular.numerics import Array

_SHEAR = "Carry the load line's points across, measuring from the level of m: this is the shear diagram."


def curve_of(trial: Trial) -> Array:
    """The funicular itself, with its start at height 0."""
    x = trial.loading.x
    x = np.union1d(x, np.linspace(x[0], x[-1], 161)) if trial.loading.spread else x
    return np.column_stack((x, trial.at(x)[0]))


def drop(setup: BeamSetup, closed: ClosedFunicular) -> float:
    """The height at which the funicular starts on the sheet: clear below the beam and its reactions."""
    top = max(float(curve_of(closed.trial)[:, 1].max()), closed.first.y, closed.last.y)
    return setup.left.y - 0.2 * setup.sizes()[0] - top


def beam_figure(setup: BeamSetup, closed: ClosedFunicular) -> Figure:
    loads = loads_on(closed.trial, setup.left.y)
    loads = Loads(loads.places, loads.forces * [0.0, 1.0], loads.names, loads.cuts)  # sideways parts do not bend a beam
    start = Point(closed.first.x, closed.first.y + drop(setup, closed))
    return Figure(loads, closed.trial.pole, loads.strung(closed.trial.pole, start, setup.right.x))


def _upright_parts(setup: BeamSetup, loads: Loads) -> Loads:
    """The load line has only the y part of an inclined load, and says so."""
    inclined = {f"F_{i + 1}" for i in np.flatnonzero(setup.loading.right[setup.loading.pointed]).tolist()}
    return Loads(
        loads.places, loads.forces, tuple(f"{name}y" if name in inclined else name for name in loads.names), loads.cuts
    )


def beam_steps(setup: BeamSetup, closed: ClosedFunicular) -> tuple[Step, ...]:
    figure = beam_figure(setup, closed)
    loads = figure.loads
    pole = figure.pole
    corners = figure.corners
    if corners is None or not loads.forces.any():
        return ()
    curve = curve_of(closed.trial) + np.array([0.0, drop(setup, closed)])
    mark = Point(0.0, -closed.dividing)
    reach = [form("action", loads.places[i], corners[i + 1]) for i in common.shown(len(loads.names))]
    polygon = (
        [*common.tangents(figure), Move("form", "curve", curve)] if loads.has_strips else common.strings(figure, None)
    )
    closing = (form("action", setup.left, corners[0]), form("action", setup.right, corners[-1]))
    return (
        common.load_line(_upright_parts(setup, loads)),
        Step(
            "Choose any pole O, and join it to each point of the load line.",
            (*common.rays(figure, None), force("pole", pole, name="O"), force("distance", (0.0, 0.0), pole, name="H")),
        ),
        Step("Draw a string parallel to each ray, from one line of action to the next.", (*reach, *polygon)),
        Step(
            "The closing line joins the first and last strings where they cut the supports' verticals.",
            (*closing, form("closing", corners[0], corners[-1], name="closing line")),
        ),
        Step(
            "Through O, draw a parallel to the closing line: it divides the load line at m into the reactions.",
            (
                force("closing", mark, pole),
                force("dividing", mark, name="m"),
                *common.vertical_reactions(loads.points[0], loads.points[-1], mark.y),
            ),
        ),
        Step(
            "The bending moment anywhere is H times the funicular's intercept there, measured to the length scale.",
            (Move("form", "intercept", np.vstack((corners[0], curve, corners[-1]))),),
        ),
        *([] if setup.train else [Step(_SHEAR, ())]),
    )


def steps(built: Any) -> tuple[Step, ...]:
    return beam_steps(built.setup, built.member)


def figure(built: Any) -> Any:
    return beam_figure(built.setup, built.member)
