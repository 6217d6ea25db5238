"""A bridge's construction, move by move."""

from typing import Any

import numpy as np

from funicular.boards import common_steps as common
from funicular.boards.figure import Figure, loads_on
from funicular.boards.kinds.beam import curve_of
from funicular.boards.steps import Move, Step, force, form
from funicular.construction.kinds.bridge import BridgeConstruction
from funicular.construction.kinds.cable import outline
from funicular.geometry import Point, Vector
from funicular.numerics import Array

_PLACING = {
    "hinged": "Join the pole O to the load line: its funicular will meet the cable over the hinge, as it must.",
    "uniform": "Set the pole O on it where parallels to the cable's two ends cut off the whole load.",
    "elastic": "Set the pole O on it so that the gaps between funicular and cable, weighted by the sag, cancel.",
}


def deck_level(bridge: BridgeConstruction) -> float:
    """Where the girder is drawn: a little below both the cable and the loads' funicular."""
    setup = bridge.cable.setup
    lowest = setup.left.y + bridge.cable.shape.extremes().lowest_rise
    return min(lowest, float(loads_curve(bridge)[:, 1].min())) - 0.045 * setup.span


def loads_curve(bridge: BridgeConstruction) -> Array:
    """The deck loads' funicular at the cable's own H; where that would be far off the sheet, only the chord."""
    setup = bridge.cable.setup
    pull = bridge.result.horizontal
    x = curve_of(bridge.member.deck.trial)[:, 0]
    moments = bridge.member.deck.forces(x, np.array(False))[1]
    chord = setup.chord_at(x)
    return np.column_stack((x, chord - moments / pull if drawable(bridge) else chord))


def drawable(bridge: BridgeConstruction) -> bool:
    """Whether the cable pulls hard enough for the loads' funicular to stay on a sheet."""
    peak = max(abs(bridge.result.max_moment.value), abs(bridge.result.min_moment.value))
    return bridge.result.horizontal > 0 and peak <= 2 * bridge.result.horizontal * bridge.cable.setup.chord


def _placing(bridge: BridgeConstruction, trial: Array, pole: Point) -> list[Step]:
    """The hinge takes no moment, so above it the loads' funicular meets the cable."""
    setup = bridge.cable.setup
    hinge = bridge.setup.hinge
    if hinge is None:
        return []
    point = bridge.cable.point_at(hinge)
    return common.through_point(
        bridge.member.deck.trial.pole, trial, setup.left, point, pole, "the cable over the hinge"
    )


def _by_trial(bridge: BridgeConstruction, figure: Figure, mark: Point) -> list[Step]:
    setup = bridge.cable.setup
    loads = figure.loads
    pole = bridge.member.deck.trial.pole
    trial = loads.strung(pole, setup.left, setup.right.x)
    assert trial is not None
    trial = common.below(trial, deck_level(bridge) - 0.2 * setup.span)
    locus = (force("closing", mark, figure.pole), force("dividing", mark, name="m"))
    return [
        common.trial_rays(loads, pole),
        common.trial_strings(loads, trial),
        *common.closing_steps(pole, trial, (setup.left, setup.right)),
        Step("Through m, draw a parallel to the cable's chord.", locus),
        *_placing(bridge, trial, figure.pole),
    ]


def _beside_the_cable(bridge: BridgeConstruction, figure: Figure, mark: Point, cable: Array) -> list[Step]:
    curve = loads_curve(bridge)
    half = Vector(0.0, bridge.result.hanger_load * bridge.setup.span / 2)
    polygon = [Move("form", "curve", curve)] if figure.loads.has_strips else common.strings(figure, None)
    ends = {"T_A": mark + half, "T_B": mark + -half}
    rays = [force("cable-ray", end, figure.pole, name=name, axial=1.0) for name, end in ends.items()]
    return [
        Step("Draw the loads' funicular from A to B, with each string parallel to its ray.", tuple(polygon)),
        Step(
            "Parallels to the cable's two ends are its tensions there, and cut off the load that the hangers carry.",
            (*rays, force("reaction", ends["T_B"], ends["T_A"], name="hangers")),
        ),
        Step(
            "The girder's moment is H times the intercept between the two: sagging where the cable is above.",
            (Move("form", "intercept", np.vstack((curve, cable[::-1]))),),
        ),
    ]


def bridge_steps(bridge: BridgeConstruction) -> tuple[Step, ...]:
    setup = bridge.cable.setup
    deck = bridge.member.deck
    cable = outline(bridge.cable)
    shape = (form("closing", setup.left, setup.right), Move("form", "curve", cable, axial=1.0))
    hung = Step("Draw the cable: hangers that all pull alike keep it a parabola.", shape)
    if not drawable(bridge):
        return (hung,)
    loads = loads_on(deck.trial, deck_level(bridge), [] if bridge.setup.hinge is None else [bridge.setup.hinge])
    mark = Point(0.0, -deck.dividing)
    pole = mark + Vector(1.0, setup.gradient) * bridge.result.horizontal
    figure = Figure(loads, pole, loads.strung(pole, setup.left, setup.right.x))
    fan = (*common.rays(figure, None), force("pole", pole, name="O"), force("distance", (0.0, 0.0), pole, name="H"))
    return (
        hung,
        common.load_line(loads),
        *_by_trial(bridge, figure, mark),
        Step(_PLACING[bridge.setup.theory], fan),
        *_beside_the_cable(bridge, figure, mark, cable),
    )


def steps(built: Any) -> tuple[Step, ...]:
    return bridge_steps(built)


def figure(built: Any) -> Any:
    return Figure(
        loads_on(built.member.deck.trial, 0.0, [] if built.setup.hinge is None else [built.setup.hinge]),
        Point(0, 0),
        None,
    )
