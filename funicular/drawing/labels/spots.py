"""The places that a label may take, the likeliest first."""

import cmath
import math
from collections.abc import Sequence

from funicular.drawing.ink.canvas import Spot, unit

_COMPASS = [cmath.rect(1, turn * math.tau / 12) for turn in range(12)]
SHARES = (0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8)

# What a spot costs beyond the best one, on the scale of a pen's `label_penalty`.
_FARTHER_OUT = 3
_OTHER_SIDE = 1.8
_NEXT_ON_LINE = 0.35
_NEXT_ON_CURVE = 0.4
_NEXT_FROM_START = 0.7
_LEADER_PER_MM = 0.45


def facing(a: complex, b: complex) -> float:
    """The dot product: positive where the two point the same way."""
    return a.real * b.real + a.imag * b.imag


def around(point: complex, toward: complex, gap: float = 1.4) -> list[Spot]:
    """Round a point, best on the `toward` side."""
    toward = unit(toward)
    near = [Spot(point, way, 1 - facing(way, toward), gap) for way in _COMPASS]
    return [*near, *(Spot(point, way, cost + _FARTHER_OUT, gap + 1.8) for _, way, cost, _ in near)]


def beside(
    start: complex, end: complex, toward: complex, shares: Sequence[float] = SHARES, gap: float = 1.0
) -> list[Spot]:
    """Along a line, best at the first of the `shares` of its length and on the `toward` side."""
    normal = unit(end - start) * 1j
    normal *= 1 if facing(normal, toward) >= 0 else -1
    return [
        Spot(start + (end - start) * share, normal * side, _NEXT_ON_LINE * order + cost, gap)
        for order, share in enumerate(shares)
        for side, cost in ((1, 0.0), (-1, _OTHER_SIDE))
    ]


def by_curve(points: Sequence[complex], share: float, toward: complex) -> list[Spot]:
    """Beside a curve, best that far along its points."""
    last = len(points) - 2
    spots = []
    for order, offset in enumerate((0, 0.05, -0.05, 0.1, -0.1, 0.16, -0.16)):
        piece = min(max(round((share + offset) * last), 0), last)
        found = beside(points[piece], points[piece + 1], toward, (0.5,), 1.3)
        spots += [spot._replace(cost=spot.cost + _NEXT_ON_CURVE * order) for spot in found]
    return spots


def near_start(points: Sequence[complex], toward: complex) -> list[Spot]:
    """Beside a curve, as near its first point as leaves room for a support."""
    spots = []
    for order, reach in enumerate((10.0, 13.0, 7.0, 17.0, 22.0)):
        piece = next((i for i, point in enumerate(points[1:]) if abs(point - points[0]) >= reach), len(points) - 2)
        start = points[piece]
        end = points[piece + 1]
        share = min(max((reach - abs(start - points[0])) / (abs(end - start) or 1.0), 0.0), 1.0)
        spots += [
            spot._replace(cost=spot.cost + _NEXT_FROM_START * order)
            for spot in beside(start, end, toward, (share,), 1.3)
        ]
    return spots


def on_leaders(point: complex) -> list[Spot]:
    ways = [cmath.rect(1, (turn + 0.5) * math.tau / 16) for turn in range(16)]
    return [Spot(point, way, _LEADER_PER_MM * gap, gap) for gap in (4.5, 7.5, 11.0, 15.0, 20.0) for way in ways]
