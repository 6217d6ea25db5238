"""A cable's construction, move by move."""

import math
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from funicular.analysis.fitting import Fit
from funicular.analysis.thermal import change_of
from funicular.boards import common_steps as common
from funicular.boards.figure import Figure, laid_out, strip_edges
from funicular.boards.steps import Move, Step, force, form
from funicular.construction.kinds.cable import outline
from funicular.construction.polygons.trial import usable_pole
from funicular.geometry import Point, Vector
from funicular.model.kinds.cable import CableSetup
from funicular.model.units.dimensions import FORCE, TEMPERATURE
from funicular.numerics import Array


def cable_figure(found: Fit) -> Figure:
    setup = found.setup
    shape = found.shape
    start = shape.read(setup.left.x)
    pole = Point(start.horizontal, start.vertical)
    wanted = [setup.condition.at] if setup.condition.fact in ("sag", "slope") else []

    def carried(first: Array, last: Array) -> Array:
        ends = zip(first.tolist(), last.tolist(), strict=True)
        return np.array([shape.read(b).vertical - shape.read(a, after=True).vertical for a, b in ends])

    edges = strip_edges(setup.loading, carried, setup.weight is not None, wanted)
    weights = bends = np.zeros(len(edges) - 1)
    if not setup.straight:
        depth, pull, first = np.array([shape.read(x, after=True) for x in edges[:-1].tolist()]).T
        far_depth, _, last = np.array([shape.read(x) for x in edges[1:].tolist()]).T
        weights = last - first
        bends = pull * (depth - far_depth) + (pull * setup.gradient - first) * np.diff(edges)
    curve = outline(found)
    loads = laid_out(setup.loading, edges, weights, bends, lambda x: np.interp(x, *curve.T), ends=False)
    corners = np.vstack(([*setup.left], loads.places, [*setup.right]))
    return Figure(loads, pole, corners if setup.straight else loads.strung(pole, setup.left, setup.right.x))


class Board(NamedTuple):
    """What is on the drawing board by the time the pole is placed."""

    found: Fit
    figure: Figure
    trial_pole: Point
    trial: Array
    dividing: Point

    @property
    def setup(self) -> CableSetup:
        return self.found.setup

    def mark_at(self, x: float) -> Point:
        """The load line's point whose ray is the cable's tangent at x."""
        return Point(0.0, self.figure.pole.y - self.found.shape.read(x).vertical)

    def beyond_pole(self, start: Point) -> Move:
        return force("guide", start, start + (self.figure.pole - start) * 1.12)


def cable_steps(found: Fit, second: Fit | None, trial_pole: Point | None) -> tuple[Step, ...]:
    setup = found.setup
    figure = cable_figure(found)
    marks = -figure.loads.points[:, 1]
    pole = usable_pole(trial_pole, float(marks.min()), float(marks.max()))
    finding = _searched(found, figure) if setup.loading.inclined else _by_trial(found, figure, pole)
    first, last = common.support_loads(figure.loads, setup.loading)
    reactions = Step(
        "The first and last rays close the force polygon, and so give the reactions.",
        (
            *common.vertical_reactions(first, last, figure.pole.y),
            force("distance", (0.0, 0.0), figure.pole, name=common.thrust_name(setup.loading)),
        ),
    )
    steps = [common.load_line(figure.loads, setup.loading), *finding, *_cable(found, figure), reactions]
    return tuple(steps if second is None else [*steps, _other_temperature(second)])


def _by_trial(found: Fit, figure: Figure, pole: Point) -> list[Step]:
    setup = found.setup
    loads = figure.loads
    dividing = figure.pole + Vector(1.0, setup.gradient) * -figure.pole.x
    chord = (form("closing", setup.left, setup.right, name="closing line"), force("closing", dividing, figure.pole))
    locus = Step(
        "The true closing line is the chord AB, so the pole lies on a parallel to it through m.",
        (*chord, force("dividing", dividing, name="m")),
    )
    trial = loads.strung(pole, setup.left, setup.right.x)
    assert trial is not None and figure.corners is not None
    trial = common.below(trial, figure.corners[:, 1].min() - 0.17 * setup.span)
    board = Board(found, figure, pole, trial, dividing)
    if setup.condition.fact == "end_slopes" and setup.weight is None:
        return [*_by_end_slopes(board), Step("The chord AB is parallel to the line from m to the pole.", locus.moves)]
    placing = _slid if setup.weight is not None else _PLACINGS.get(setup.condition.fact, _slid)
    scaffold = [common.trial_rays(loads, pole), common.trial_strings(loads, trial)]
    return [*scaffold, *common.closing_steps(pole, trial, (setup.left, setup.right)), locus, *placing(board)]


def _by_sag(board: Board) -> list[Step]:
    setup = board.setup
    at = board.setup.condition.at
    point = Point(at, setup.chord_at(at) - setup.condition.value)
    return common.through_point(board.trial_pole, board.trial, setup.left, point, board.figure.pole, "the given point")


def _by_horizontal(board: Board) -> list[Step]:
    pole = board.figure.pole
    reach = Vector(0.0, 0.25 * np.ptp(board.figure.loads.points[:, 1]))
    caption = f"The pole stands at the given H = {board.setup.units.show(pole.x, FORCE)} from the load line."
    return [Step(caption, (force("guide", pole + reach, pole + -reach),), trial=True)]


def _extreme_marks(board: Board) -> list[Point]:
    heights = board.figure.loads.points[:, 1]
    return [Point(0.0, float(heights.max())), Point(0.0, float(heights.min()))]


def _by_tension(board: Board) -> list[Step]:
    pole = board.figure.pole
    radius = board.setup.condition.value
    centre = max(_extreme_marks(board), key=pole.distance)
    arc = [centre + Vector.polar(radius, (pole - centre).angle + turn) for turn in np.linspace(-9, 9, 19).tolist()]
    shown = board.setup.units.show(radius, FORCE)
    caption = f"An arc of radius {shown}, the longest ray, about the load line's farthest point cuts at the pole."
    return [Step(caption, (force("guide", *arc),), trial=True)]


def _by_slope(board: Board) -> list[Step]:
    condition = board.setup.condition
    pole = board.figure.pole
    steepest = max(_extreme_marks(board), key=pole.distance)
    mark = board.mark_at(condition.at) if condition.fact == "slope" else steepest
    angle = condition.shown(condition.value, board.setup.units)
    caption = f"The ray whose slope is given, drawn at {angle}, cuts the line through m at the pole."
    return [Step(caption, (board.beyond_pole(mark),), trial=True)]


def _by_end_slopes(board: Board) -> list[Step]:
    guides = tuple(board.beyond_pole(board.mark_at(x)) for x in (board.setup.left.x, board.setup.right.x))
    return [
        Step("Lines at the two given slopes, from the ends of the load line, meet at the pole.", guides, trial=True)
    ]


_AIMS = {
    "sag": "passes through the given point",
    "lowest": "hangs down to the given level",
    "length": "has the given length",
    "unstretched_length": "has the given unstretched length",
    "max_tension": "has the given greatest tension",
    "horizontal": "has the given horizontal force",
}


def _aim(setup: CableSetup) -> str:
    return _AIMS.get(setup.condition.fact, "has the given slope")


def _slid(board: Board) -> list[Step]:
    reweigh = ", weighing each strip afresh as its length changes" if board.setup.weight else ""
    caption = f"Slide the pole along that line until the cable {_aim(board.setup)}{reweigh}."
    return [Step(caption, (board.beyond_pole(board.dividing),), trial=True)]


_PLACINGS: dict[str, Callable[[Board], list[Step]]] = {
    "sag": _by_sag,
    "horizontal": _by_horizontal,
    "max_tension": _by_tension,
    "slope": _by_slope,
    "max_slope": _by_slope,
}


def _searched(found: Fit, figure: Figure) -> list[Step]:
    """With inclined loads: one of the poles tried on the way, whose cable keeps each load's x but misses B."""
    setup = found.setup
    loads = figure.loads
    pole = figure.pole + Vector(0.2 * figure.pole.x, -0.25 * float(np.ptp(loads.points, axis=0).max()))
    rays = np.array([*pole]) - loads.points
    x = np.concatenate(([setup.left.x], loads.places[:, 0], [setup.right.x]))
    corners = np.column_stack((x, setup.left.y + np.append(0.0, np.cumsum(np.diff(x) * rays[:, 1] / rays[:, 0]))))
    missed = (Move("form", "trial-string", corners), form("guide", corners[-1], setup.right))
    return [
        common.trial_rays(loads, pole),
        Step(
            "From A, draw a string parallel to each ray as far as the next load's x: the last one misses B.",
            missed,
            True,
        ),
        Step(
            f"Move the pole until the cable ends on B and {_aim(setup)}; the inclined lines of action move with it.",
            (force("guide", pole, figure.pole),),
            trial=True,
        ),
    ]


def _cable(found: Fit, figure: Figure) -> list[Step]:
    setup = found.setup
    rays = Step(
        "Join the pole O to each point of the load line: each ray is a tension, in size and direction.",
        (*common.rays(figure, 1.0), force("pole", figure.pole, name="O")),
    )
    chord = [form("closing", setup.left, setup.right, name="chord")] if setup.loading.inclined else []
    if setup.straight:
        caption = "From A, draw each string parallel to its ray, as far as the next load: the last one ends on B."
        return [rays, Step(caption, (*chord, *common.strings(figure, 1.0)))]
    touching = "From A, draw a string parallel to each ray: this polygon touches the cable at every strip's edge."
    curve = Move("form", "curve", outline(found), axial=1.0)
    return [
        rays,
        Step(touching, (*chord, *common.tangents(figure))),
        Step("Draw the cable inside its tangents.", (curve,)),
    ]


def _other_temperature(second: Fit) -> Step:
    figure = cable_figure(second)
    change = change_of(second.setup)
    ends = [force("other-ray", figure.loads.points[i], figure.pole) for i in (0, -1)]
    by = second.setup.units.show(math.fabs(change), TEMPERATURE)
    name = f"{by} {'warmer' if change > 0 else 'colder'}"
    caption = f"When it is {name}, slide the pole to O″, where the cable has the same unstretched length as before."
    return Step(
        caption,
        (
            Move("form", "slacker-curve" if change > 0 else "tauter-curve", outline(second), words=name),
            *ends,
            force("other-pole", figure.pole, name="O″"),
        ),
    )


def steps(built: Any) -> tuple[Step, ...]:
    return cable_steps(built.first, built.second, built.trial_pole)


def figure(built: Any) -> Any:
    return cable_figure(built.first)
