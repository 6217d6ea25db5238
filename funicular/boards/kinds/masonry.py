"""Masonry's construction, move by move: one load line, one trial funicular, and a pole for each thrust line."""

from collections.abc import Sequence
from itertools import groupby, pairwise
from typing import NamedTuple

import numpy as np

from funicular.analysis.masonry import loads_of
from funicular.boards import rules
from funicular.boards.figure import AS_USUAL, Asked, ConstructedBoard, Figure, Loads
from funicular.boards.polygons import Polygons
from funicular.boards.steps import shown
from funicular.boards.things import BoardPoint, BoardPolygon, Thing
from funicular.construction.kinds.masonry import MasonryConstruction
from funicular.geometry import Point, Vector
from funicular.language.messages import Wording, message
from funicular.model.errors import ProblemError
from funicular.model.kinds.masonry import MasonryResult, MasonrySetup, PressureLine
from funicular.model.limits import LEAST_DIFFERENCE
from funicular.model.masonry.stones import Stones

TRIAL_DISTANCE = 0.55  # of the trial pole, in lengths of the load line
TRIAL_DEPTH = 0.42
TRIAL_CLEARANCE = 0.15  # between the arch and the trial funicular below it, as a share of its size


class DrawnLine(NamedTuple):
    name: str  # its key in the result, less "_thrust"
    line: PressureLine
    symbol: str  # of its thrust


def drawn_lines(setup: MasonrySetup, result: MasonryResult) -> list[DrawnLine]:
    if result.line is not None:
        return [DrawnLine("line", result.line, "H")]
    limits = (("least", result.least_thrust, "H_min"), ("greatest", result.greatest_thrust, "H_max"))
    found = [DrawnLine(name, line, symbol) for name, line, symbol in limits if line is not None]
    return [each for each in found if setup.thrust in ("both", each.name)] or found


def _loads(stones: Stones) -> Loads:
    """All that is on a block is one force, through the point of its line that is nearest to the centroid."""
    forces, moments = loads_of(stones)
    missed = moments - ((stones.centroids - stones.about).conjugate() * forces).imag
    places = stones.centroids - 1j * forces * missed / np.where(forces, np.abs(forces) ** 2, 1.0)
    names = tuple(f"W_{number + 1}" for number in range(len(forces)))
    return Loads.of_points(
        np.column_stack((places.real, places.imag)), np.column_stack((forces.real, forces.imag)), names
    )


def _three_points(setup: MasonrySetup, line: PressureLine) -> list[tuple[int, Point]]:
    """Those that are given, or three of its hinges; or any three of its points, if it has too few."""
    if setup.through:
        return [(joint, Point(place.real, place.imag)) for joint, place in setup.through]
    turns = [next(touches).joint for _, touches in groupby(line.touches, key=lambda touch: touch.face)]
    joints = turns[:3] if len(turns) >= 3 else [0, len(line.points) // 2, len(line.points) - 1]
    return [(joint, Point(line.points[joint].x, line.points[joint].y)) for joint in joints]


def board(built: MasonryConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    setup = built.setup
    stones = setup.stones
    polygons = Polygons(_loads(stones))
    record = polygons.record
    polygons.lay_off(
        caption=message(
            "Each block's weight, with all that rests on it, is one force. "
            "Lay these off in order: this is the load line."
        )
    )
    lines = drawn_lines(setup, built.result)
    if not lines:
        return ConstructedBoard(record)
    points = polygons.loads.points
    length = float(np.ptp(points, axis=0).max())
    trial_pole = polygons.usable_pole(
        built.trial_pole or Point(float(points[:, 0].min()) - TRIAL_DISTANCE * length, -TRIAL_DEPTH * length)
    )
    start = polygons.point(Point(stones.about.real, stones.about.imag))
    try:
        trial = polygons.corners(trial_pole, start)
    except ValueError as error:
        raise ProblemError("trial_pole", f"{error}; choose another") from None
    if polygons.loads.upright:
        level = float(stones.ring.intrados.points.imag.min()) - TRIAL_CLEARANCE * stones.size
        record.amend({start: Point(start.x, start.y + level - float(trial.value[:, 1].max()))})
    polygons.choose_trial_pole(trial_pole)
    polygons.draw_trial_strings(polygons.joined(start, trial, trial[-1]))
    figure = None
    for part, drawn in enumerate(lines, 1):
        record.part = part
        figure = _thrust_line(polygons, setup, drawn, (trial_pole, trial)) or figure
    return ConstructedBoard(record, figure if len(lines) == 1 else None)


def _caption(setup: MasonrySetup, name: str) -> Wording:
    if setup.through:
        return message("Close the trial polygon between the three given points; parallels from O′ mark $m$ and $n$.")
    if name == "least":
        return message(
            "The least thrust touches the faces at three hinges, found by search: move a point to where the line is "
            "farthest outside, until it fits. Close the trial polygon between them, to mark $m$ and $n$."
        )
    if name == "greatest":
        return message(
            "The greatest thrust has three hinges of its own, found by search. Close the trial polygon on those."
        )
    return message(
        "Three points of this line are found by search. Close the trial polygon between them, to mark $m$ and $n$."
    )


def _pole(
    polygons: Polygons, joints: Sequence[int], points: Sequence[BoardPoint], trial: tuple[BoardPoint, BoardPolygon]
) -> BoardPoint:
    """Each of the two parts between the points gives a line on which the pole lies."""
    board = polygons.board
    trial_pole, corners = trial
    loci = []
    for marks, ends, name in zip(pairwise(joints), pairwise(points), "mn", strict=True):
        # Only parallels to the part's resultant will do, since the one trial funicular starts at none of the points.
        way = None if polygons.loads.upright else board.join(polygons.mark(marks[0]), polygons.mark(marks[1]))
        strings = (polygons.string(joint, trial_pole, corners[min(joint, len(corners) - 1)]) for joint in marks)
        first, last = (board.meet(polygons.across(end, way), string) for end, string in zip(ends, strings, strict=True))
        mark = polygons.dividing_point(trial_pole, first, last, marks[1], way)
        for end, on_trial in zip(ends, (first, last), strict=True):
            polygons.ink("action", end, on_trial)
        polygons.ink("trial-closing", first, last)
        polygons.ink("trial-closing", trial_pole, mark)
        polygons.ink("trial-mark", mark, name=name)
        loci.append((mark, board.parallel(board.join(*ends), mark)))
    pole = board.meet(loci[0][1], loci[1][1])
    polygons.step(
        message("Through $m$ and $n$, draw parallels to the chords of the two halves: they meet at the pole."),
        trial=True,
    )
    polygons.ink("guide", *points)
    for mark, _ in loci:
        polygons.ink_past_the_pole(mark, pole)
    return pole


def _thrust_line(
    polygons: Polygons, setup: MasonrySetup, drawn: DrawnLine, trial: tuple[BoardPoint, BoardPolygon]
) -> Figure | None:
    record = polygons.record
    line = drawn.line
    stones = setup.stones
    joints, places = zip(*_three_points(setup, line), strict=True)
    inner, outer = (face.ends for face in stones.ring)
    rays = complex(line.reactions.left.fx, line.reactions.left.fy) + polygons.loads.points @ [1, 1j]
    cuts = np.append(rays / (outer - inner), rays[:-1] / (polygons.loads.forces @ [1, 1j]))
    figure = None
    resultants = [Vector(*each) for each in np.diff(polygons.loads.points[list(joints)], axis=0).tolist()]
    if not (np.abs(cuts.imag) > LEAST_DIFFERENCE * np.abs(cuts)).all() or not _spread(places, resultants):
        polygons.step(
            message("A string of this line runs along a joint or a load, so the whole line is found by search."), True
        )
        pole = record.found_by_search(BoardPoint, Point(-line.reactions.left.fx, -line.reactions.left.fy), "force")
        crossings = record.found_by_search(BoardPolygon, np.column_stack(line.points.columns), "form")
    else:
        known = record.given if setup.through else record.found_by_search
        points = [known(BoardPoint, place, "form") for place in places]
        polygons.step(_caption(setup, drawn.name), trial=True)
        pole = _pole(polygons, joints, points, trial)
        corners = polygons.corners(pole, points[0], joints[0])
        beds = record.given(
            Thing, np.column_stack((inner.real, inner.imag, (outer - inner).real, (outer - inner).imag))
        )
        crossings = record.make(BoardPolygon, rules.crossings, corners, polygons.line, pole, beds)
        figure = Figure(polygons.loads, pole.value, polygons.joined(crossings[0], corners, crossings[-1]).value)
    polygons.step(
        message("Draw a string parallel to each ray of this pole: the thrust line joins their crossings of the joints.")
    )
    second = drawn.name == "greatest" and record.part > 1
    for index in shown(len(polygons.line)):
        polygons.ink("second-ray" if second else "fan", polygons.mark(index), pole, axial=-1.0)
    polygons.ink("pole", pole, name=f"O_{record.part}" if drawn.name != "line" else "O")
    polygons.ink("distance", polygons.origin, pole, name=drawn.symbol, index=record.part - 1)
    polygons.ink("pressure-line", crossings, name=drawn.name, index=record.part - 1)
    return figure


def _spread(places: Sequence[Point], resultants: Sequence[Vector]) -> bool:
    """Whether three points make a triangle, with neither chord along the resultant of the loads on it."""
    chords = [b - a for a, b in pairwise(places)]
    pairs = [chords, *zip(chords, resultants, strict=True)]
    return all(abs(first.cross(second)) > LEAST_DIFFERENCE * first.length * second.length for first, second in pairs)
