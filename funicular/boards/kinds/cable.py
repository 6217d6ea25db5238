"""A cable's construction, move by move."""

import math

import numpy as np

from funicular.analysis.cables.fitting import HungCable
from funicular.analysis.cables.thermal import change_of
from funicular.boards import poles, rules
from funicular.boards.figure import AS_USUAL, Asked, ConstructedBoard, Figure
from funicular.boards.polygons import Polygons, thrust_name
from funicular.boards.strips import Slicing, Spread, spread_of
from funicular.boards.things import BoardPoint, BoardPolygon
from funicular.construction.kinds.cable import CableConstruction, outline
from funicular.language.messages import Message, message
from funicular.model.kinds.cable import CableSetup
from funicular.model.units.dimensions import TEMPERATURE
from funicular.numerics import Array

TRIAL_CLEARANCE = 0.17  # between the cable and the trial polygon below it, as a share of the span


def board(built: CableConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    """Only where `poles.is_searched` is anything taken from the shape that the solver hung."""
    hung = built.first
    setup = hung.setup
    weighty = setup.weight is not None
    spread = _weighed(hung) if weighty else spread_of(setup.loading)
    slicing = Slicing(setup.loading, spread, weighty, poles.wanted_edges(setup, asked.strips), count=asked.strips)
    if setup.on_lines:
        loads = poles.loads_on_lines(slicing.loads(np.array([hung.point_at(x).y for x in slicing.x.tolist()])), setup)
    else:
        loads = slicing.loads(setup.chord_at(slicing.x))
    polygons = Polygons(loads)
    if setup.movables is not None and poles.is_searched(setup) and not setup.on_lines:
        polygons.record.mark_as_searched(polygons.given)
    polygons.lay_off(setup.loading)
    left = polygons.point(setup.left)
    found = poles.pole_of(hung) if poles.is_searched(setup) else None
    pole, right, trial = poles.place_pole(polygons, setup, slicing, left, built.trial_pole, found)
    polygon, caption = _polygon(polygons, setup, pole, (left, right))
    shape = polygon if setup.straight else _curve(polygons, slicing, polygon, pole, hung)
    if trial is not None:
        level = float(polygon.value[:, 1].min()) - TRIAL_CLEARANCE * setup.span
        polygons.record.amend(polygons.slid_below(trial, level) | polygons.slid_onto(shape.value))

    polygons.step(
        message("Join the pole O to each point of the load line: each ray is a tension, in size and direction.")
    )
    polygons.ink_rays(pole, 1.0)
    polygons.step(caption)
    if (setup.loading.inclined or setup.movables is not None) and not polygons.has_drawn("closing"):
        polygons.ink("closing", left, right, words=message("chord"))
    if setup.straight:
        polygons.ink_strings(polygon, pole, 1.0)
    else:
        polygons.ink_tangents(polygon)
        polygons.step(message("Draw the cable inside its tangents."))
        polygons.ink("curve", shape, axial=1.0)
    closure = polygons.close_on_the_pole(setup.loading, pole)
    polygons.ink("distance", polygons.origin, pole, name=thrust_name(setup.loading))
    if built.second is not None:
        _at_the_other_temperature(polygons, built.second)
    return ConstructedBoard(polygons.record, Figure(polygons.loads, pole.value, polygon.value), closure)


def _polygon(
    polygons: Polygons, setup: CableSetup, pole: BoardPoint, ends: tuple[BoardPoint, BoardPoint]
) -> tuple[BoardPolygon, Message]:
    """The true polygon, and the caption that says how it is drawn."""
    left, right = ends
    if poles.is_knotted(setup):
        assert setup.movables is not None
        corners = [left]
        for index, piece in enumerate(np.diff([0.0, *(load.distance or 0.0 for load in setup.movables.loads)])):
            uses = corners[-1], polygons.mark(index), pole
            numbers = float(piece), setup.substance.flexibility
            corners.append(polygons.record.make(BoardPoint, rules.piece_of_rope, *uses, numbers=numbers))
        end = polygons.board.meet(polygons.vertical(right), polygons.string(-1, pole, corners[-1]))
        caption = message(
            "From the left support, lay off each piece of rope at its length, parallel to its ray: "
            "the last one ends on the right support."
        )
        return polygons.joined(*corners, end), caption
    if setup.movables is not None and not poles.is_searched(setup) and not setup.on_lines:
        corner = polygons.board.meet(polygons.string(0, pole, left), polygons.string(-1, pole, right))
        caption = message("From each support, draw a string parallel to its ray: they meet at the pulley.")
        return polygons.joined(left, corner, right), caption
    if setup.straight:
        caption = message(
            "From the left support, draw each string parallel to its ray, as far as the next load: "
            "the last one ends on the right support."
        )
    else:
        caption = message(
            "From the left support, draw a string parallel to each ray: "
            "this polygon touches the cable at every strip's edge."
        )
    return polygons.strung(pole, left, polygons.vertical(right), upright=not setup.on_lines), caption


def _weighed(hung: HungCable) -> Spread:
    """A strip's weight depends on its length, and so on the shape that the search found."""

    def spread(start: Array, end: Array) -> tuple[Array, Array]:
        depth, pull, first = np.array([hung.shape.read(x, after=True) for x in start.tolist()]).T
        far_depth, _, last = np.array([hung.shape.read(x) for x in end.tolist()]).T
        return last - first, pull * (depth - far_depth) + (pull * hung.setup.gradient - first) * (end - start)

    return spread


def _curve(
    polygons: Polygons, slicing: Slicing, polygon: BoardPolygon, pole: BoardPoint, hung: HungCable
) -> BoardPolygon:
    points = outline(hung)
    if hung.setup.weight is not None:
        return polygons.record.found_by_search(BoardPolygon, points, "form")
    return polygons.curve(polygon, pole, slicing.tangents_for(points[:, 0]))  # which crowd where it turns sharply


def _at_the_other_temperature(polygons: Polygons, second: HungCable) -> None:
    change = change_of(second.setup)
    by = second.setup.units.show(math.fabs(change), TEMPERATURE)
    if change > 0:
        role = "slacker-curve"
        label = message("{change} warmer", change=by)
        caption = message(
            "When it is {change} warmer, the pole O″ is found by search, "
            "so that the unstretched length stays the same.",
            change=by,
        )
    else:
        role = "tauter-curve"
        label = message("{change} colder", change=by)
        caption = message(
            "When it is {change} colder, the pole O″ is found by search, "
            "so that the unstretched length stays the same.",
            change=by,
        )
    polygons.step(caption)
    pole = polygons.record.found_by_search(BoardPoint, poles.pole_of(second), "force")
    polygons.ink(role, polygons.record.found_by_search(BoardPolygon, outline(second), "form"), words=label)
    for end in (0, -1):
        polygons.ink("other-ray", polygons.mark(end), pole)
    polygons.ink("other-pole", pole, name="O″")
