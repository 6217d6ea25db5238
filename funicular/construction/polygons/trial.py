"""The funicular of vertical loads from any pole, and its closing line.

A linearly varying load on a stretch is laid off as two triangular loads, whose resultants act at its third points.
The polygon for those touches the true curve at both ends of the stretch, and its four corners are exactly the
control points of that curve, a cubic Bézier.
"""

from itertools import pairwise

import numpy as np

from funicular.geometry import Line, Point
from funicular.model.errors import ProblemError
from funicular.model.loads.loading import Loading
from funicular.numerics import Array, Flags
from funicular.numerics.peaks import greatest, least
from funicular.numerics.quadrature import interval, running_sum

LOAD_LINE = Line.vertical(0.0)
# A trial pole's place, in lengths of the load line.
POLE_DISTANCE = 0.8
POLE_DEPTH = 0.36  # off the middle, so that under even loads it is not the true pole by chance
NEAREST_POLE = 1e-3
FARTHEST_POLE = 1e3


class Trial:
    """A trial funicular of upright loads.

    `marks` holds each string's point on the load line, as a distance down from its start.

    Without `ends`, the point loads at the two ends are left off the load line.
    """

    def __init__(self, loading: Loading, pole: Point | None, ends: bool = True) -> None:
        self.loading = loading
        self.run = run = loading.x[1:] - loading.x[:-1]
        loads = loading.down[:-1]
        gaps = run
        if loading.spread:
            loads = np.column_stack((loads, loading.start * run / 2, loading.end * run / 2)).ravel()
            gaps = (run / 3).repeat(3)
        self.marks: Array = loads.cumsum() if ends else running_sum(loads[1:])
        self.total: float = self.marks.item(-1) + (loading.down.item(-1) if ends else 0.0)
        self.top = least(self.marks)
        self.bottom = greatest(self.marks)
        self.pole = usable_pole(pole, min(self.top, self.total, 0.0), max(self.bottom, self.total, 0.0))
        self.ordinates = running_sum(self.slope(self.marks) * gaps)

    def slope(self, mark: Array | float) -> Array:
        """That of the ray from a point of the load line."""
        return np.asarray((self.pole.y + mark) / self.pole.x)

    def at(self, x: Array, after: bool | Flags = False) -> tuple[Array, Array]:
        """The funicular's height above its start, and the load line's point whose ray is its tangent."""
        stretch = interval(self.loading.x, x, after)
        share = (x - self.loading.x[stretch]) / self.run[stretch]
        if not self.loading.spread:
            return _casteljau(share, self.ordinates[stretch], self.ordinates[stretch + 1]), self.marks[stretch]
        first = 3 * stretch
        ordinate = _casteljau(share, *(self.ordinates[first + i] for i in range(4)))
        return ordinate, _casteljau(share, *(self.marks[first + i] for i in range(3)))

    def point(self, x: float) -> Point:
        return Point(x, float(self.at(np.array(x))[0]))

    @property
    def start(self) -> Point:
        return Point(self.loading.x.item(0), 0.0)

    @property
    def end(self) -> Point:
        return Point(self.loading.x.item(-1), self.ordinates.item(-1))

    def divide(self, first: Point, last: Point) -> float:
        """The mark at which the parallel to a closing line, through the pole, divides the load line."""
        return -LOAD_LINE.meet(Line.through(first, last).parallel(self.pole)).y


def _casteljau(share: Array, *controls: Array) -> Array:
    while len(controls) > 1:
        controls = tuple(a + share * (b - a) for a, b in pairwise(controls))
    return controls[0]


def usable_pole(pole: Point | None, top: float, bottom: float) -> Point:
    """The pole asked for, or one at a round distance that gives strings neither steep nor flat."""
    height = bottom - top or 1.0
    if pole is None:
        return Point(float(f"{POLE_DISTANCE * height:.1g}"), -top - POLE_DEPTH * (bottom - top))
    if not NEAREST_POLE * height <= abs(pole.x) <= FARTHEST_POLE * height or not abs(pole.y) <= FARTHEST_POLE * height:
        raise ProblemError("trial_pole", "must stand clear of the load line, and within a thousand times its length")
    return pole
