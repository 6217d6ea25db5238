"""A sheet with Cremona's diagram of a truss."""

from collections.abc import Iterator
from itertools import chain, combinations, pairwise

import numpy as np

from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.figures import (
    LONGEST_TAILS,
    NO_LENGTH,
    OVERSHOOT,
    THROUGH,
    Edge,
    Figures,
    PlacedFigure,
)
from funicular.checking.pictures.reading.readings import LONGEST_RULER, PencilReading, Seen, with_rulers
from funicular.checking.pictures.seeing.ink import INKED_SHARE
from funicular.checking.pictures.seeing.lines import PencilLine
from funicular.construction.kinds.truss import Reciprocal

KEPT_WITHIN = 3.5
CLEAN = 2.5  # a figure that costs no more is not looked for in other ways
UNUSUAL_COST = 0.3
ELSEWHERE_COST = 1.0  # of a diagram that does not begin at the cross
LEFT_OVER_COST = 1.0  # for each line
CUT_SHORT_COST = 1.5  # and more if the figure is taken for unfinished
UNSEEN_COST = 1.0  # more, so that a point that lacks a line is sooner taken for undrawn
DOUBLED_COST = 1.5
UNMARKED_COST = 1.5  # of a point of the load line that is not found
PLAINLY_APART = 4.0  # millimetres
LIGHT = 0.4  # of the usual darkness; a fainter line may be rubbed out
MOST_BARE = 0.15  # of a line that is drawn


def true_points(figure: Reciprocal, force_per_mm: float) -> list[complex]:
    """From the start of the load line, on the sheet."""
    return [point.conjugate() / force_per_mm for point in figure.points]


def cremona_readings(seen: Seen, figure: Reciprocal) -> Iterator[PencilReading]:
    figures = Figures(seen)
    if not figures.lines:
        return
    points = true_points(figure, seen.layout.force_per_mm)
    outer = len(figure.spaces.externals)
    usual = min(range(outer), key=lambda space: abs(points[space]))
    # Going round the truss the other way gives the same figure, turned half round; and any space may come first.
    ways = [(usual, 1), *((first, turn) for turn in (-1, 1) for first in range(outer) if (first, turn) != (usual, 1))]
    starts = [(first, turn, seen.start, UNUSUAL_COST * ((first, turn) != (usual, 1))) for first, turn in ways]
    least = float("inf")
    for first, turn, start, extra in chain(starts[:1], _elsewhere(figures, points, usual), starts[1:]):
        edges = _edges(figure, [turn * point for point in points])
        order = [*((first + turn * step) % outer for step in range(outer)), *(fix.space for fix in figure.plan.fixes)]
        for placed in figures.likeliest(edges, order, start, KEPT_WITHIN, least + KEPT_WITHIN - extra):
            least = min(least, placed.cost + extra)
            yield from _read(placed._replace(cost=placed.cost + extra), figure, edges, figures)
        if least <= CLEAN + 0.25 * len(points):
            return


def _elsewhere(figures: Figures, points: list[complex], first: int) -> Iterator[tuple[int, int, complex, float]]:
    """A diagram may have been begun away from the cross: at the crossing from which most of its points are met."""
    crossings = figures.points[figures.on.sum(axis=1) > 1]
    if not len(crossings):
        return
    for turn in (1, -1):
        steps = turn * (np.array(points) - points[first])
        gaps = [
            np.abs(np.subtract.outer(start + steps, crossings)).min(axis=1) - (LONGEST_RULER - 1) * np.abs(steps)
            for start in crossings
        ]
        met = (1 - np.clip(np.array(gaps) / NO_LENGTH, 0, 1)).sum(axis=1) - 1e-3 * np.abs(gaps).sum(axis=1)
        start = crossings.item(met.argmax())
        if met.max() > len(points) / 2 and abs(start - figures.seen.start) > THROUGH:
            yield first, turn, start, ELSEWHERE_COST


def _edges(figure: Reciprocal, points: list[complex]) -> list[Edge]:
    externals = figure.spaces.externals
    spaces = pairwise((len(externals) - 1, *range(len(externals))))
    edges = [
        Edge(tail, head, points[head] - points[tail], "reaction" if external.reaction else "load")
        for (tail, head), external in zip(spaces, externals, strict=True)
    ]
    members = zip(figure.plan.sides, figure.plan.directions, strict=True)
    return edges + [Edge(a, b, points[b] - points[a], "member", way.conjugate()) for (a, b), way in members]


def _read(placed: PlacedFigure, figure: Reciprocal, edges: list[Edge], figures: Figures) -> Iterator[PencilReading]:
    places = {space: place for space, place in sorted(placed.places.items()) if place is not None}
    if not placed.lines:
        return
    unsure = [doubts.LINE_UNSEEN] * placed.unseen
    left_over = figures.left_over(placed, [edge[:2] for edge in edges])
    if len(places) < len(placed.places) and left_over:
        unsure.append(doubts.LINES_LEFT_OVER)
    unsure += [doubts.POINT_UNSURE] * _may_go_on(places, edges, figures)
    # The lines of an unfinished figure can often be gone over again, as if they were those that are missing.
    true = figure.points
    apart = PLAINLY_APART * figures.seen.layout.force_per_mm
    pairs = combinations(places, 2)
    doubled = sum(abs(places[a] - places[b]) < NO_LENGTH and abs(true[a] - true[b]) > apart for a, b in pairs)
    unmarked = sum(space not in places for space in range(len(figure.spaces.externals)))
    cost = placed.cost + LEFT_OVER_COST * len(left_over) + DOUBLED_COST * doubled + UNMARKED_COST * unmarked
    cost += UNSEEN_COST * placed.unseen
    cost += CUT_SHORT_COST * (doubts.LINES_LEFT_OVER in unsure or doubts.POINT_UNSURE in unsure)
    if len(places) < len(true):  # little bears an unfinished figure out, so nothing in it may be unaccounted for
        unsure += [doubts.MARKS_UNSEEN] * placed.guessed
        unsure += [doubts.LINES_LEFT_OVER] * any(_leads_away(line, places, figures) for line in figures.lines)
    qualms = [*unsure, *[doubts.MARKS_UNSEEN] * placed.guessed]
    qualms += [doubts.LINE_UNSEEN] * bool(doubled or len(places) < len(true))
    qualms += [doubts.LINES_LEFT_OVER] * any(_stands_apart(line, placed) for line in left_over)
    named = {figure.spaces.name(space): place for space, place in places.items()}
    loads = (edge for edge in edges if edge.role != "member" and edge.tail in places and edge.head in places)
    steps = [(places[edge.head] - places[edge.tail], edge.true) for edge in loads]
    yield from with_rulers(PencilReading({}, named, cost, 1.0, tuple(unsure), tuple(qualms)), steps)


def _stands_apart(line: PencilLine, placed: PlacedFigure) -> bool:
    """Whether it is long, and not a second edge of one of the figure's lines, as where letters thicken that."""
    beside = (all(other.aside(end) < NO_LENGTH for end in line.ends) for other in placed.lines - {line})
    return line.length > LONGEST_TAILS and not any(beside)


def _leads_away(line: PencilLine, places: dict[int, complex], figures: Figures) -> bool:
    """Whether a long line, even a light one, has one end by a point of the figure and passes no other."""
    near = [place for place in places.values() if line.aside(place) < NO_LENGTH and line.beyond(place) < PLAINLY_APART]
    alone = all(abs(a - b) < PLAINLY_APART for a, b in combinations(near, 2))
    ends = any(line.beyond(place) > -OVERSHOOT for place in near)
    return alone and ends and line.length > LONGEST_TAILS and line.darkness > LIGHT * figures.usual


def _may_go_on(places: dict[int, complex], edges: list[Edge], figures: Figures) -> bool:
    """Whether there is ink along two parallels that would meet at a point that is taken for undrawn."""
    parallels: dict[int, list[tuple[complex, complex]]] = {}
    for edge in (edge for edge in edges if edge.role == "member"):
        for known, unknown in ((edge.tail, edge.head), (edge.head, edge.tail)):
            if known in places and unknown not in places:
                parallels.setdefault(unknown, []).append((places[known], edge.way))

    def inked(start: complex, end: complex) -> bool:
        trace = figures.seen.ink.along(start, end)
        return trace.bare < MOST_BARE and trace.darkness > INKED_SHARE * figures.usual

    for (first, way), (second, other_way) in (pair for each in parallels.values() for pair in combinations(each, 2)):
        place = PencilLine(first, first + way, 0.0).cut(second, other_way)
        if place is None or not figures.seen.layout.working_area.holds(place, OVERSHOOT):
            continue
        if max(abs(place - first), abs(place - second)) > NO_LENGTH and inked(first, place) and inked(second, place):
            return True
    return False
