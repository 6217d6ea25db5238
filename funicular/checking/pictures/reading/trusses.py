"""A sheet with Cremona's diagram of a truss."""

from collections.abc import Iterator
from itertools import combinations, pairwise

from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.figures import FALLS_SHORT, NO_LENGTH, THROUGH, Edge, Figures, PlacedFigure
from funicular.checking.pictures.reading.readings import Reading, Seen, with_rulers
from funicular.construction.kinds.truss import Reciprocal

KEPT_WITHIN = 3.5
CLEAN = 2.5  # a figure that costs no more is not looked for in other ways
UNUSUAL_COST = 0.3
LEFT_OVER_COST = 1.0  # for each line
DOUBLED_COST = 1.5
UNMARKED_COST = 1.5  # of a point of the load line that is not found
PLAINLY_APART = 4.0  # millimetres
NOTICED = 0.6  # of the usual darkness
NOTICED_LENGTH = 10.0


def true_points(figure: Reciprocal, force_per_mm: float) -> list[complex]:
    """From the start of the load line, on the sheet."""
    return [point.conjugate() / force_per_mm for point in figure.points]


def cremona_readings(seen: Seen, figure: Reciprocal) -> Iterator[Reading]:
    figures = Figures(seen)
    if not figures.lines:
        return
    points = true_points(figure, seen.layout.force_per_mm)
    outer = len(figure.spaces.externals)
    usual = min(range(outer), key=lambda space: abs(points[space]))
    # Going round the truss the other way gives the same figure, turned half round; and any space may come first.
    ways = [(usual, 1), *((first, turn) for turn in (-1, 1) for first in range(outer) if (first, turn) != (usual, 1))]
    least = float("inf")
    for first, turn in ways:
        edges = _edges(figure, [turn * point for point in points])
        order = [*((first + turn * step) % outer for step in range(outer)), *(fix.space for fix in figure.plan.fixes)]
        for placed in figures.likeliest(
            edges, order, seen.layout.force_origin, KEPT_WITHIN, least + KEPT_WITHIN - UNUSUAL_COST
        ):
            cost = placed.cost + UNUSUAL_COST * ((first, turn) != (usual, 1))
            least = min(least, cost)
            cost += LEFT_OVER_COST * _left_over(placed, figures)
            yield from _read(placed._replace(cost=cost), figure, edges, figures)
        if least <= CLEAN + 0.25 * len(points):
            return


def _edges(figure: Reciprocal, points: list[complex]) -> list[Edge]:
    externals = figure.spaces.externals
    spaces = pairwise((len(externals) - 1, *range(len(externals))))
    edges = [
        Edge(tail, head, points[head] - points[tail], "reaction" if external.reaction else "load")
        for (tail, head), external in zip(spaces, externals, strict=True)
    ]
    members = zip(figure.plan.sides, figure.plan.directions, strict=True)
    return edges + [Edge(a, b, points[b] - points[a], "member", way.conjugate()) for (a, b), way in members]


def _read(placed: PlacedFigure, figure: Reciprocal, edges: list[Edge], figures: Figures) -> Iterator[Reading]:
    places = {space: place for space, place in sorted(placed.places.items()) if place is not None}
    if not placed.lines:
        return
    unsure = [doubts.LINE_UNSEEN] * placed.unseen
    if len(places) < len(placed.places) and _left_over(placed, figures):
        unsure.append(doubts.LINES_LEFT_OVER)
    # The lines of an unfinished figure can often be gone over again, as if they were those that are missing.
    true = figure.points
    apart = PLAINLY_APART * figures.seen.layout.force_per_mm
    pairs = combinations(places, 2)
    doubled = sum(abs(places[a] - places[b]) < NO_LENGTH and abs(true[a] - true[b]) > apart for a, b in pairs)
    unmarked = sum(space not in places for space in range(len(figure.spaces.externals)))
    cost = placed.cost + DOUBLED_COST * doubled + UNMARKED_COST * unmarked
    qualms = [*unsure, *[doubts.MARKS_UNSEEN] * placed.guessed]
    qualms += [doubts.LINE_UNSEEN] * bool(doubled or len(places) < len(true))
    named = {figure.spaces.name(space): place for space, place in places.items()}
    loads = (edge for edge in edges if edge.role != "member" and edge.tail in places and edge.head in places)
    steps = [(places[edge.head] - places[edge.tail], edge.true) for edge in loads]
    yield from with_rulers(Reading({}, named, cost, 1.0, tuple(unsure), tuple(qualms)), steps)


def _left_over(placed: PlacedFigure, figures: Figures) -> int:
    """How many firm lines lead from the figure's points to nowhere that it knows."""
    places = [place for place in placed.places.values() if place is not None]
    firm = (line for line in figures.lines if line.darkness > NOTICED * figures.usual and line not in placed.lines)
    count = 0
    for line in (line for line in firm if line.length > NOTICED_LENGTH):
        on = [place for place in places if line.aside(place) < THROUGH and line.beyond(place) < FALLS_SHORT]
        joins = bool(on) and max(abs(place - on[0]) for place in on) > line.length / 2
        count += not joins and any(line.beyond(place) > -NOTICED_LENGTH for place in on)
    return count
