"""An arch's construction, move by move."""

from typing import Any

import numpy as np

from funicular.boards import common_steps as common
from funicular.boards.figure import Figure, Loads, laid_out, strip_edges
from funicular.boards.steps import Move, Step, force, form
from funicular.construction.kinds.arch import ThrustLine
from funicular.geometry import Line, Point
from funicular.model.axis import height
from funicular.model.kinds.arch import ArchSetup
from funicular.numerics import Array


def arch_figure(setup: ArchSetup, thrust: ThrustLine) -> Figure:
    strips = thrust.strips

    def carried(start: Array, end: Array) -> Array:
        return thrust.cut(*strips.find(start, True)).fy - thrust.cut(*strips.find(end, False)).fy

    edges = strip_edges(setup.loading, carried, setup.weight > 0, [] if setup.hinge is None else [setup.hinge])
    first = thrust.cut(*strips.find(edges[:-1], True))
    last = thrust.cut(*strips.find(edges[1:], False))
    bends = first.moment + first.fy * (last.x - first.x) - first.fx * (last.y - first.y) - last.moment
    loads = laid_out(setup.loading, edges, first.fy - last.fy, bends, lambda x: height(strips.axis, x), ends=False)
    if not loads.forces.any() or first.fx[0] == 0:
        return Figure(loads, thrust.pole, None)
    start = Point(setup.left.x, setup.left.y + first.moment.item(0) / first.fx.item(0))
    return Figure(loads, thrust.pole, loads.strung(thrust.pole, start, setup.right.x))


def arch_steps(setup: ArchSetup, thrust: ThrustLine) -> tuple[Step, ...]:
    figure = arch_figure(setup, thrust)
    loads = figure.loads
    pole = figure.pole
    if not loads.forces.any():
        return ()
    finding = (
        _elastic(setup, thrust, loads) if thrust.hinge is None else _three_hinges(setup, thrust, loads, thrust.hinge)
    )
    sense = -1.0 if pole.x < float(loads.points[:, 0].mean()) else 1.0
    rays = Step(
        "Join the pole O to each point of the load line: each ray is the force in the rib, in size and direction.",
        (*common.rays(figure, sense), force("pole", pole, name="O")),
    )
    return (
        common.load_line(loads, setup.loading),
        *finding,
        rays,
        *_thrust_line(setup, thrust, figure, sense),
        _reactions(setup, figure),
    )


def _three_hinges(setup: ArchSetup, thrust: ThrustLine, loads: Loads, hinge: Point) -> list[Step]:
    found = thrust.three_points
    pole = thrust.trial_pole
    trial = loads.strung(pole, found.first, setup.right.x)
    if trial is None:
        return []
    verticals = (form("action", setup.left, found.first), form("action", setup.right, found.last))
    closing = (form("trial-closing", found.first, hinge), form("trial-closing", hinge, found.last))
    marks = []
    for mark, name, end in ((found.left_mark, "m", loads.points[0]), (found.right_mark, "n", loads.points[-1])):
        marks += [force("action", end, mark), force("trial-closing", pole, mark), force("trial-mark", mark, name=name)]
    where = "on the load line" if loads.upright else "plumb with the load line's ends"
    chords = (form("guide", setup.left, hinge), form("guide", hinge, setup.right))
    loci = (force("guide", mark, mark + (found.pole - mark) * 1.1) for mark in (found.left_mark, found.right_mark))
    return [
        common.trial_rays(loads, pole),
        common.trial_strings(loads, trial, ", starting both ways from the third hinge"),
        Step(
            "Close each half of the trial polygon, from the hinge to a support's vertical.",
            (*verticals, *closing),
            True,
        ),
        Step(
            f"From O′, draw parallels to the two closing lines: they mark m and n {where}.",
            tuple(marks),
            True,
        ),
        Step(
            "Through m and n, draw parallels to the chords of the two halves: they meet at the pole.",
            (*chords, *loci),
            True,
        ),
    ]


def _elastic(setup: ArchSetup, thrust: ThrustLine, loads: Loads) -> list[Step]:
    pole = thrust.trial_pole
    trial = loads.strung(pole, setup.left, setup.right.x)
    if trial is None:
        return []
    mark = Line.vertical(thrust.load_line_end.x).meet(Line(pole, Point(*trial[-1]) - setup.left))
    closing = (form("action", setup.right, trial[-1]), form("trial-closing", setup.left, trial[-1]))
    moving = (
        "Slide the pole along the parallel to the chord through m"
        if setup.hinges
        else "Move the pole, and raise the line,"
    )
    return [
        common.trial_rays(loads, pole),
        common.trial_strings(loads, trial, ", starting from A"),
        Step(
            "Close the trial polygon on B's vertical; a parallel from O′ marks m.",
            (*closing, force("trial-closing", pole, mark), force("trial-mark", mark, name="m")),
            trial=True,
        ),
        Step(
            f"{moving} to where the elastic sums of ray × eccentricity × ds/EI say that the supports stay still.",
            (force("guide", mark, thrust.pole),),
            trial=True,
        ),
    ]


def _thrust_line(setup: ArchSetup, thrust: ThrustLine, figure: Figure, sense: float) -> list[Step]:
    if figure.corners is None:
        return []
    through = {3: ", which passes through all three hinges", 2: ", which passes through both hinges", 0: ""}[
        setup.hinges
    ]
    if not figure.loads.has_strips:
        return [
            Step(
                f"Draw each string parallel to its ray: this is the thrust line{through}.",
                tuple(common.strings(figure, sense)),
            )
        ]
    touching = "Draw a string parallel to each ray: this polygon touches the thrust line at every strip's edge."
    curve = Move("form", "curve", _curve(setup, thrust, figure), axial=sense)
    return [
        Step(touching, tuple(common.tangents(figure))),
        Step(f"Draw the thrust line inside its tangents{through}.", (curve,)),
    ]


def _curve(setup: ArchSetup, thrust: ThrustLine, figure: Figure) -> Array:
    """The thrust line lies M / H above the axis; at an inclined load it turns on the load's own line of action."""
    assert figure.corners is not None
    loading = setup.loading
    strips = thrust.strips
    t = np.linspace(strips.t[0], strips.t[-1], 161)
    even = strips.axis.trace(t, t)[0].clip(setup.left.x, setup.right.x)
    x = np.union1d(even, loading.x[loading.pointed | (len(loading.x) < 200)])
    cut = thrust.cut(*strips.find(x, False))
    points = np.column_stack((x, cut.y + cut.moment / np.where(cut.fx == 0, 1e-100, cut.fx)))
    for i in np.flatnonzero(figure.loads.forces[:, 0]).tolist():
        at = figure.loads.places[i, 0]
        corner = figure.corners[i + 1]
        passed = (x > min(at, corner[0])) & (x < max(at, corner[0])) & (np.abs(x - at) < 0.2 * setup.span)
        points[passed | (x == at)] = corner
    return points


def _reactions(setup: ArchSetup, figure: Figure) -> Step:
    first, last = common.support_loads(figure.loads, setup.loading)
    pole = figure.pole
    distance = force("distance", (0.0, 0.0), pole, name=common.thrust_name(setup.loading), axial=-pole.x)
    if not setup.tie:
        caption = "The first and last rays close the force polygon, and so give the reactions."
        return Step(caption, (*common.vertical_reactions(first, last, pole.y), distance))
    mark = Line.vertical(float(last[0])).meet(Line(pole, setup.right - setup.left))
    tie = force("cable-ray", mark, pole, name="tie", axial=1.0 if pole.x < mark.x else -1.0)
    caption = "A parallel to the tie through O is the tie's force, and divides the load line into the reactions."
    return Step(caption, (tie, *common.vertical_reactions(first, last, mark.y), distance))


def steps(built: Any) -> tuple[Step, ...]:
    return arch_steps(built.setup, built.thrust)


def figure(built: Any) -> Any:
    return arch_figure(built.setup, built.thrust)
