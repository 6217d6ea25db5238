"""A sheet with the closed polygon of a body's loads and the forces that hold it."""

from collections.abc import Iterator
from itertools import combinations, permutations

from funicular.checking.drawings.bodies import ForcePolygonJudge
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.courses import Course
from funicular.checking.pictures.reading.figures import (
    LONGEST_TAILS,
    NO_LENGTH,
    OVERSHOOT,
    SAME_WAY,
    Edge,
    Figures,
    PlacedFigure,
)
from funicular.checking.pictures.reading.readings import PencilReading, Seen, with_rulers
from funicular.checking.pictures.seeing.lines import PencilLine

KEPT_WITHIN = 4.0
MOST_SHUFFLED = 5  # sides, which are tried in every order; of more, the loads come first and as they are listed
LEFT_OVER_COST = 1.5  # for each line
UNUSUAL_COST = 0.1  # of another order than the sheet's

Side = tuple[complex, bool]  # a force on the sheet, and whether it is a load


def closed_readings(seen: Seen, judge: ForcePolygonJudge) -> Iterator[PencilReading]:
    """Only polygons that close. Any other is left for review."""
    figures = Figures(seen, open_ended=True)
    if not figures.lines:
        return
    least = float("inf")
    for sides, cost in _orders(seen, judge).items():
        count = len(sides)
        edges = [
            Edge(i, (i + 1) % count, force, "load")
            if given
            else Edge(i, (i + 1) % count, force, "member", force / abs(force))
            for i, (force, given) in enumerate(sides)
        ]
        for placed in figures.likeliest(edges, range(count), seen.start, KEPT_WITHIN, least + KEPT_WITHIN):
            points = [place for place in placed.places.values() if place is not None]
            if len(points) == count and all(abs(a - b) > NO_LENGTH for a, b in combinations(points, 2)):
                least = min(least, placed.cost)
                yield from _read(placed._replace(cost=placed.cost + cost), points, edges, figures)


def _orders(seen: Seen, judge: ForcePolygonJudge) -> dict[tuple[Side, ...], float]:
    orders: dict[tuple[Side, ...], float] = {}
    for way in judge.ways:
        sides = tuple((force, i < judge.loads) for i, force in enumerate(Course.on(way, seen.layout).loads) if force)
        orders[sides] = 0.0
    for sides in [each for each in orders if len(each) <= MOST_SHUFFLED]:
        for order in permutations(sides):
            orders.setdefault(order, UNUSUAL_COST)
    return orders


def _read(placed: PlacedFigure, points: list[complex], edges: list[Edge], figures: Figures) -> Iterator[PencilReading]:
    left_over = sum(not _joins_two(line, points) for line in figures.firm if line.length > LONGEST_TAILS)
    # Sides that should differ in direction, and do not, are one line that is gone over twice.
    doubled = sum(
        _are_parallel(*(points[each.head] - points[each.tail] for each in pair))
        and not _are_parallel(pair[0].true, pair[1].true)
        for pair in combinations(edges, 2)
    )
    # A side that is a mere stub may be an overshoot.
    doubled += sum(abs(points[each.head] - points[each.tail]) < min(OVERSHOOT, abs(each.true) / 2) for each in edges)
    unsure = [doubts.LINE_UNSEEN] * (placed.unseen or bool(doubled))
    qualms = [doubts.LINES_LEFT_OVER] * bool(left_over) + [doubts.MARKS_UNSEEN] * placed.guessed
    cost = placed.cost + LEFT_OVER_COST * (left_over + doubled)
    reading = PencilReading({"load_line": [*points, points[0]]}, {}, cost, 1.0, tuple(unsure), tuple(qualms))
    yield from with_rulers(
        reading, [(points[each.head] - points[each.tail], each.true) for each in edges if each.role == "load"]
    )


def _joins_two(line: PencilLine, points: list[complex]) -> bool:
    """As a side does, or Culmann's line, or the loads' resultant."""
    on = [point for point in points if line.aside(point) < NO_LENGTH]
    return any(abs(a - b) > line.length / 2 for a, b in combinations(on, 2))


def _are_parallel(first: complex, second: complex) -> bool:
    return abs((first / second).imag) < SAME_WAY * abs(first / second)
