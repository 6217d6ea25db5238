"""A bridge's construction, move by move."""

from typing import NamedTuple

import numpy as np

from funicular.boards import poles, rules
from funicular.boards.figure import AS_USUAL, Asked, ConstructedBoard, Figure
from funicular.boards.polygons import Polygons, TrialPolygon
from funicular.boards.strips import Slicing, curve_places, spread_of
from funicular.boards.things import BoardLine, BoardPoint, BoardPolygon
from funicular.construction.kinds.bridge import BridgeConstruction
from funicular.construction.kinds.cable import outline
from funicular.geometry import Point
from funicular.language.messages import message, sentences

DECK_CLEARANCE = 0.045  # below the lowest curve, as a share of the span
TRIAL_CLEARANCE = 0.2  # likewise, below the deck
FARTHEST_GAP = 2.0  # between the cable and the loads' funicular, in chords, for that to be drawn


def deck_level(bridge: BridgeConstruction) -> float:
    """Where the girder is drawn: as stated, or else a little below both the cable and the loads' funicular."""
    if bridge.setup.deck is not None:
        return bridge.setup.deck
    setup = bridge.cable.setup
    x = curve_places(bridge.setup.loading)
    heights = setup.chord_at(x)
    if _is_drawable(bridge):
        heights = heights - bridge.member.deck.forces(x, np.array(False))[1] / bridge.result.horizontal
    lowest = setup.left.y + bridge.cable.shape.extremes().lowest_rise
    return min(lowest, float(heights.min())) - DECK_CLEARANCE * setup.span


def _is_drawable(bridge: BridgeConstruction) -> bool:
    """Whether the cable pulls hard enough for the loads' funicular to stay on a sheet."""
    result = bridge.result
    peak = max(abs(result.max_moment.value), abs(result.min_moment.value))
    return result.horizontal > 0 and peak <= FARTHEST_GAP * result.horizontal * bridge.cable.setup.chord


class HungParabola(NamedTuple):
    """The cable, with its tangents at the two ends and its point over the hinge."""

    left: BoardPoint
    right: BoardPoint
    curve: BoardPolygon
    tangents: tuple[BoardLine, BoardLine]
    over_hinge: BoardPoint | None


def _hang_cable(bridge: BridgeConstruction) -> tuple[Polygons, HungParabola]:
    """It is the funicular of any even load, found as a plain cable's is. Those moves are recorded, but not shown."""
    setup = bridge.cable.setup
    wanted = [setup.condition.at] if setup.condition.fact in ("sag", "slope") else []
    slicing = Slicing(setup.loading, spread_of(setup.loading), wanted=wanted)
    polygons = Polygons(slicing.loads(setup.left.y))
    left = polygons.point(setup.left)
    found = poles.pole_of(bridge.cable) if poles.is_searched(setup) else None
    pole, right, _ = poles.place_pole(polygons, setup, slicing, left, None, found)
    polygon = polygons.strung(pole, left, polygons.vertical(right))
    curve = polygons.curve(polygon, pole, slicing.tangents_for(outline(bridge.cable)[:, 0]))
    hinge = bridge.setup.hinge
    over_hinge = None if hinge is None else polygons.curve(polygon, pole, slicing.tangents_for(np.array([hinge])))[0]
    polygons.record.headings.clear()
    searched = "" if found is None else message("Its sag is found by search, so that it meets what is given.")
    polygons.step(sentences(message("Draw the cable: hangers that all pull alike keep it a parabola."), searched))
    polygons.ink("closing", left, right)
    polygons.ink("curve", curve, axial=1.0)
    return polygons, HungParabola(
        left, right, curve, (polygons.string(0, pole, left), polygons.string(-1, pole, right)), over_hinge
    )


def board(built: BridgeConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    setup = built.setup
    hangers, cable = _hang_cable(built)
    slicing = Slicing(
        setup.loading,
        spread_of(setup.loading),
        wanted=[] if setup.hinge is None else [setup.hinge],
        ends=True,
        count=asked.strips,
    )
    level = deck_level(built)
    if not _is_drawable(built):
        return ConstructedBoard(hangers.record, Figure(slicing.loads(level), Point(0.0, 0.0), None))
    polygons = Polygons(slicing.loads(level), hangers.board)
    board = polygons.board
    polygons.lay_off()
    trial, dividing = polygons.divide_by_trial(built.member.deck.trial.pole, cable.left, cable.right)
    polygons.record.amend(polygons.slid_below(trial, level - TRIAL_CLEARANCE * setup.span))

    polygons.step(message("Through $m$, draw a parallel to the cable's chord."))
    locus_step = polygons.record.headings[-1]
    locus = board.parallel(board.join(cable.left, cable.right), dividing)
    pole = _place_pole(built, polygons, slicing, cable, trial, (dividing, locus))
    with polygons.record.back_in(locus_step):
        polygons.ink("closing", dividing, pole)
        polygons.ink("dividing", dividing, name="m")
    polygons.ink_rays(pole, None)
    polygons.ink("distance", polygons.origin, pole, name="H")

    polygons.step(message("Draw the loads' funicular from A to B, with each string parallel to its ray."))
    polygon = polygons.strung(pole, cable.left, polygons.vertical(cable.right))
    curve = polygons.curve(polygon, pole, slicing.tangents_for(curve_places(setup.loading)))
    if polygons.loads.has_strips:
        polygons.ink("curve", curve)
    else:
        polygons.ink_strings(polygon, pole, None)

    polygons.step(
        message(
            "Parallels to the cable's two ends are its tensions there, and cut off the load that the hangers carry."
        )
    )
    top, bottom = (board.meet(polygons.vertical(dividing), board.parallel(each, pole)) for each in cable.tangents)
    polygons.ink("cable-ray", top, pole, name="T_A", axial=1.0)
    polygons.ink("cable-ray", bottom, pole, name="T_B", axial=1.0)
    polygons.ink("reaction", bottom, top, words=message("hangers"))

    polygons.step(
        message("The girder's moment is $H$ times the intercept between the two: sagging where the cable is above.")
    )
    polygons.ink("intercept", curve, polygons.record.make(BoardPolygon, rules.backward, cable.curve))
    return ConstructedBoard(polygons.record, Figure(polygons.loads, pole.value, polygon.value))


def _place_pole(
    built: BridgeConstruction,
    polygons: Polygons,
    slicing: Slicing,
    cable: HungParabola,
    trial: TrialPolygon,
    locus: tuple[BoardPoint, BoardLine],
) -> BoardPoint:
    """By the girder's theory. The step that is left open is the one that joins the pole to the load line."""
    board = polygons.board
    dividing, line = locus
    if cable.over_hinge is not None:  # the hinge takes no moment, so above it the loads' funicular meets the cable
        captions = (
            message(
                "Close the trial polygon again, from its start to below the cable over the hinge; "
                "a parallel from O′ marks $n$."
            ),
            message(
                "Through $n$, draw a parallel to the line from A to the cable over the hinge: "
                "it cuts the line through $m$ at the pole."
            ),
        )
        string = slicing.string_at(cable.over_hinge.x)
        pole = polygons.pole_through(trial, line, (cable.left, cable.over_hinge), string, captions)
        polygons.step(
            message("Join the pole O to the load line: its funicular will meet the cable over the hinge, as it must.")
        )
        return pole
    if built.setup.theory == "uniform":
        polygons.step(message("Set the pole O on it where parallels to the cable's two ends cut off the whole load."))
        middle = board.between(polygons.mark(0), polygons.mark(-1))
        top = polygons.record.make(BoardPoint, rules.carry, dividing, middle, polygons.mark(0))
        return board.meet(line, board.parallel(cable.tangents[0], top))
    polygons.step(
        message(
            "No ruler finds this pole: it is found by search along that line, "
            "so that the girder bends without stretching the cable."
        )
    )
    found = polygons.record.found_by_search(BoardPoint, Point(built.result.horizontal, 0.0), "force")
    return board.meet(line, polygons.vertical(found))
