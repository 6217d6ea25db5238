"""A bridge's construction, move by move."""

import numpy as np

from funicular.construction import common_steps as common
from funicular.construction.beam_steps import curve_of
from funicular.construction.bridge import BridgeConstruction
from funicular.construction.cable import outline
from funicular.construction.figure import Figure, loads_on
from funicular.construction.steps import Move, Step, force, form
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
    setup, pull = bridge.cable.setup, bridge.result.horizontal
    x = curve_of(bridge.member.deck.trial)[:, 0]
    moments = bridge.member.deck.forces(x, np.array(False))[1]
    chord = setup.left.y + setup.gradient * (x - setup.left.x)
    return np.column_stack((x, chord - moments / pull if drawable(bridge) else chord))


def drawable(bridge: BridgeConstruction) -> bool:
    """Whether the cable pulls hard enough for the loads' funicular to stay on a sheet."""
    peak = max(abs(bridge.result.max_moment.value), abs(bridge.result.min_moment.value))
    return bridge.result.horizontal > 0 and peak <= 2 * bridge.result.horizontal * bridge.cable.setup.chord


def _placing(bridge: BridgeConstruction, trial: Array, pole: Point) -> list[Step]:
    """The hinge takes no moment, so above it the loads' funicular meets the cable."""
    setup, hinge = bridge.cable.setup, bridge.setup.hinge
    if hinge is None:
        return []
    point = Point(hinge, setup.left.y + setup.gradient * (hinge - setup.left.x) - bridge.cable.shape.read(hinge).depth)
    return common.through_point(
        bridge.member.deck.trial.pole, trial, setup.left, point, pole, "the cable over the hinge"
    )


def bridge_steps(bridge: BridgeConstruction) -> tuple[Step, ...]:
    setup, deck, cable = bridge.cable.setup, bridge.member.deck, outline(bridge.cable)
    chord = form("closing", setup.left, setup.right)
    hung = Step(
        "Draw the cable: hangers that all pull alike keep it a parabola.",
        (chord, Move("form", "curve", cable, axial=1.0)),
    )
    if not drawable(bridge):
        return (hung,)
    level, mark = deck_level(bridge), Point(0.0, -deck.dividing)
    loads = loads_on(deck.trial, level, [] if bridge.setup.hinge is None else [bridge.setup.hinge])
    pole = mark + Vector(1.0, setup.gradient) * bridge.result.horizontal
    figure, curve = Figure(loads, pole, loads.strung(pole, setup.left, setup.right.x)), loads_curve(bridge)
    trial = loads.strung(deck.trial.pole, setup.left, setup.right.x)
    assert trial is not None
    trial = common.below(trial, level - 0.2 * setup.span)
    half = Vector(0.0, bridge.result.hanger_load * setup.span / 2)
    ends = [
        force("cable-ray", end, pole, name=name, axial=1.0)
        for end, name in ((mark + half, "T_A"), (mark + -half, "T_B"))
    ]
    polygon = [Move("form", "curve", curve)] if loads.has_strips else common.strings(figure, None)
    return (
        hung,
        common.load_line(loads),
        common.trial_rays(loads, deck.trial.pole),
        common.trial_strings(loads, trial),
        *common.closing_steps(deck.trial.pole, trial, (setup.left, setup.right)),
        Step(
            "Through m, draw a parallel to the cable's chord.",
            (force("closing", mark, pole), force("dividing", mark, name="m")),
        ),
        *_placing(bridge, trial, pole),
        Step(
            _PLACING[bridge.setup.theory],
            (*common.rays(figure, None), force("pole", pole, name="O"), force("distance", (0.0, 0.0), pole, name="H")),
        ),
        Step("Draw the loads' funicular from A to B, with each string parallel to its ray.", tuple(polygon)),
        Step(
            "Parallels to the cable's two ends are its tensions there, and cut off the load that the hangers carry.",
            (*ends, force("reaction", mark + -half, mark + half, name="hangers")),
        ),
        Step(
            "The girder's moment is H times the intercept between the two: sagging where the cable is above.",
            (Move("form", "intercept", np.vstack((curve, cable[::-1]))),),
        ),
    )
