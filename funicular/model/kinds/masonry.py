"""The masonry arch of rigid blocks: its statement, its setup and its result."""

from collections.abc import Sequence
from typing import Annotated, ClassVar, Literal

import numpy as np
import shapely
from msgspec import Meta

from funicular.geometry import Point
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.kinds.arch import Axis, centreline_of
from funicular.model.loads import Load
from funicular.model.masonry.ring import OnCurve, OnPointedArcs, OnPolygon, PierShape, Ring, Template
from funicular.model.masonry.stones import MasonryLoads, Stones, loads_on
from funicular.model.problem import Setup, Spanning, Statement, items, keyword, stated, table
from funicular.model.results import Node, Part, Reactions, Result, Rows
from funicular.model.units import Length, Place, Units, UnitWeight
from funicular.model.units.dimensions import LENGTH, UNIT_WEIGHT

THRUSTS = ("both", "least", "greatest", "middle_third")
THINNEST = 1e-4  # of a ring, as a share of its span
MOST_COURSES = 50
LARGEST_PIER = 100  # times the size of its ring


class Fill(Statement, frozen=True, kw_only=True):
    """Dead load above the extrados, up to the y of `level`."""

    level: Length
    unit_weight: UnitWeight


class Buttress(Statement, frozen=True, kw_only=True):
    """A pier under each springing, or on one `side`: `width` at its top, and `base` at the ground if that differs."""

    width: Length
    height: Length
    base: Length | None = None
    courses: int = 4
    side: Literal["both", "left", "right"] = "both"


class Thrust(Statement, frozen=True, kw_only=True):
    """The thrust line `through` three points, each on or beside a joint."""

    through: Annotated[Sequence[Place], Meta(min_length=3, max_length=3)]


class MasonrySetup(Setup, frozen=True, kw_only=True):
    stones: Stones
    loading: MasonryLoads
    template: Template | None  # None where the joints are given one by one
    thickness: float | None
    thrust: str  # one of THRUSTS, or "through"
    through: tuple[tuple[int, complex], ...] = ()  # each point, after the joint that it belongs to

    def sizes(self) -> tuple[float, float]:
        return self.stones.size, self.stones.load

    @property
    def exact(self) -> bool:
        return False


class Masonry(Spanning, frozen=True, kw_only=True):
    """Rigid blocks that take no tension and do not slide: a ring on an `axis`, or `joints` given one by one.

    >>> from funicular import solve
    >>> ring = Masonry(span=2, axis=Axis(shape="circle", through=(1, 1)), thickness=0.15, blocks=90, unit_weight=20)
    >>> round(solve(ring).least_thickness, 3)
    0.107
    """

    kind: ClassVar[str] = "masonry"

    axis: Axis | None = None
    thickness: Length | None = None
    blocks: int | None = None
    joints: Sequence[Annotated[Sequence[Place], Meta(min_length=2, max_length=2)]] | None = None
    unit_weight: UnitWeight | None = None
    width: Length | None = None
    fill: Fill | None = None
    piers: Buttress | None = None
    loads: Sequence[Load] = ()
    thrust: Literal["both", "least", "greatest", "middle_third"] | Thrust = "both"

    def setup(self) -> MasonrySetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        if self.sections != ():
            raise ProblemError("sections", "are not needed, since the result has every joint; remove them")
        template = thickness = None
        if self.joints is None:
            template = self._template(units)
            thickness = units.positive(self.thickness, LENGTH, "thickness")
            ring = _ring_on(template, thickness, units)
        else:
            if others := stated(self, ("span", "supports", "axis", "thickness", "blocks")):
                raise ProblemError(
                    others[0], "cannot stand beside joints, which give the whole ring; keep one or the other"
                )
            ring = _ring_of(self.joints, units)
        loading = self._loading(ring, units)
        stones = loading.stones(ring, _piers(self.piers, ring, units))
        thrust = (
            Thrust(**self.thrust)
            if isinstance(self.thrust, dict) and self.thrust.keys() == {"through"}
            else self.thrust
        )
        return MasonrySetup(
            units=units,
            stones=stones,
            loading=loading,
            template=template,
            thickness=thickness,
            thrust="through" if isinstance(thrust, Thrust) else keyword(thrust, THRUSTS, "thrust"),
            through=_through(thrust, stones, units) if isinstance(thrust, Thrust) else (),
        )

    def _template(self, units: Units) -> Template:
        left, right = self.ends_in(units)
        if type(self.blocks) is not int or not 1 <= self.blocks <= limits.BLOCKS:
            found = "is missing; it " if self.blocks is None else ""
            raise ProblemError("blocks", f"{found}must be a whole number from 1 to {limits.BLOCKS:,}, such as 15")
        pointed = self.axis is not None and table(self.axis, Axis, "axis").shape == "pointed"
        # A pointed axis has the same keys as a parabola, and they are checked alike.
        stated_axis = self.axis.replace(shape="parabola") if self.axis and pointed else self.axis
        if stated_axis is None or stated_axis.shape == "funicular":
            raise ProblemError(
                "axis", 'must be a circle, a parabola, pointed or points, as in { shape = "circle", through = [5, 5] }'
            )
        axis, crown, corners = centreline_of(stated_axis, left, right, units)
        assert axis is not None
        if (right - left).cross(crown - left) <= 0:
            raise ProblemError("axis", "hangs below its supports, and masonry takes no tension; y runs upward")
        if pointed:
            return _pointed(left, crown, right, self.blocks, units)
        if not corners:
            return OnCurve(axis, (left.x, right.x), self.blocks)
        x = np.array([left.x, *corners, right.x])
        return OnPolygon((x + 1j * axis.trace(x, x)[1]).tolist(), self.blocks)

    def _loading(self, ring: Ring, units: Units) -> MasonryLoads:
        width = 1.0 if self.width is None else units.positive(self.width, LENGTH, "width")
        level = weight = 0.0
        if self.fill is not None:
            level = units.read(table(self.fill, Fill, "fill").level, LENGTH, "fill.level")
            weight = units.positive(self.fill.unit_weight, UNIT_WEIGHT, "fill.unit_weight")
            if level <= ring.extrados.points.imag.min():
                raise ProblemError("fill.level", "is below the whole extrados; it is the y of the fill's top")
        own = units.positive(self.unit_weight, UNIT_WEIGHT, "unit_weight")
        return MasonryLoads(own * width, level, weight * width, *loads_on(self.loads, ring.extrados, units))


def _pointed(left: Point, apex: Point, right: Point, blocks: int, units: Units) -> OnPointedArcs:
    least = max(end.y + abs(apex.x - end.x) for end in (left, right))
    if apex.y <= least + limits.LEAST_DIFFERENCE * (right.x - left.x):
        remedy = f'it must be above y = {units.show(least, LENGTH)}, or else give shape = "circle"'
        raise ProblemError("axis.through", f"is too low for two arcs that spring upright; {remedy}")
    return OnPointedArcs(complex(*left), complex(*apex), complex(*right), blocks)


def _ring_on(template: Template, thickness: float, units: Units) -> Ring:
    if thickness >= template.thickest:
        most = units.show(template.thickest, LENGTH)
        raise ProblemError("thickness", f"would turn the intrados inside out; it must be less than {most}")
    ring = template.ring(thickness)
    inner, outer = (face.ends for face in ring)
    if thickness < THINNEST * abs(outer[-1] - outer[0]):
        raise ProblemError("thickness", "is less than a ten-thousandth of the span; check its unit")
    if ((np.diff(inner) / np.diff(outer)).real <= 0).any():
        raise ProblemError("blocks", "are so short that their joints cross at a corner of the axis; give fewer")
    return ring


def _ring_of(joints: Sequence[Sequence[Place]], units: Units) -> Ring:
    limits.at_most(len(items(joints, "joints")), limits.BLOCKS + 1, "joints", "joints")
    rows = []
    for number, joint in enumerate(joints):
        key = f"joints.{number}"
        if not isinstance(joint, tuple) or len(joint) != 2:
            raise ProblemError(key, "must be two points, on the intrados and on the extrados: [[0, 0], [-0.3, 0.5]]")
        rows.append([complex(*units.pair(point, LENGTH, f"{key}.{i}")) for i, point in enumerate(joint)])
    if len(rows) < 2:
        raise ProblemError("joints", "must have two joints at least, from left to right")
    inner, outer = np.array(rows).T
    ring = Ring.flat_faced(inner, outer)
    size = float(np.abs(np.append(inner, outer) - inner[0]).max())
    for number in np.flatnonzero(np.abs(outer - inner) <= THINNEST * size).tolist():
        raise ProblemError(f"joints.{number}", "has no length to speak of; give two points that lie apart")
    for block, area in enumerate(ring.areas_and_centroids()[0].tolist()):
        corners = ring.outline(block)
        if area <= 0 or not shapely.Polygon(np.column_stack((corners.real, corners.imag))).is_valid:
            remedy = "list the joints from left to right, each with its intrados point first"
            raise ProblemError(
                f"joints.{block + 1}", f"makes a twisted or reversed block with the joint before; {remedy}"
            )
    return ring


def _piers(piers: Buttress | None, ring: Ring, units: Units) -> list[PierShape | None]:
    if piers is None:
        return [None, None]
    width = units.positive(table(piers, Buttress, "piers").width, LENGTH, "piers.width")
    base = width if piers.base is None else units.positive(piers.base, LENGTH, "piers.base")
    if type(piers.courses) is not int or not 1 <= piers.courses <= MOST_COURSES:
        raise ProblemError("piers.courses", f"must be a whole number from 1 to {MOST_COURSES}")
    shape = PierShape(width, base, units.positive(piers.height, LENGTH, "piers.height"), piers.courses)
    size = float(np.abs(ring.extrados.points - ring.intrados.points[0]).max())
    for key, length in (("width", width), ("base", base), ("height", shape.height)):
        if length > LARGEST_PIER * size:
            raise ProblemError(f"piers.{key}", f"is over {LARGEST_PIER} times the arch's size; check its unit")
    side = keyword(piers.side, ("both", "left", "right"), "piers.side")
    shapes = [shape if side in ("both", each) else None for each in ("left", "right")]
    seats = np.abs((ring.extrados.ends - ring.intrados.ends).real[[0, -1]]).tolist()
    seat = max(each for each, stands in zip(seats, shapes, strict=True) if stands)
    if width < seat * (1 - limits.NEGLIGIBLE):
        raise ProblemError("piers.width", f"is too narrow for the ring; it must be at least {units.show(seat, LENGTH)}")
    return shapes


def _through(thrust: Thrust, stones: Stones, units: Units) -> tuple[tuple[int, complex], ...]:
    key = "thrust.through"
    if len(items(thrust.through, key)) != 3:
        raise ProblemError(key, "must be three points: [[0, 0], [5, 5.2], [10, 0]]")
    points = [complex(*units.pair(point, LENGTH, f"{key}.{i}")) for i, point in enumerate(thrust.through)]
    inner, outer = (face.ends for face in stones.ring)

    def nearest_joint(point: complex) -> int:
        shares = ((point - inner) / (outer - inner)).real.clip(0, 1)
        return int(np.abs(inner + shares * (outer - inner) - point).argmin())

    placed = sorted(((nearest_joint(point), point) for point in points), key=lambda each: each[0])
    if len({joint for joint, _ in placed}) < 3:
        raise ProblemError(
            key, "has two points at one joint; each belongs to the joint nearest to it, so move them apart"
        )
    if (
        abs(((points[1] - points[0]).conjugate() * (points[2] - points[0])).imag)
        <= limits.LEAST_DIFFERENCE * stones.size**2
    ):
        raise ProblemError(key, "has three points in one line, which no thrust line can follow; move the middle one")
    return tuple(placed)


class Touch(Part, frozen=True):
    """A hinge: where a thrust line touches the "intrados" or the "extrados". Joints count from 0, on the left."""

    joint: int
    face: str
    x: float
    y: float


class PressureLine(Part, frozen=True):
    """A line of thrust through a masonry ring.

    `points` has its crossing of each joint. `steepest` is the greatest angle of a thrust to its joint's normal.

    `outside` lists the joints at which it leaves the ring or, for Méry's check, the middle third.
    """

    horizontal: float
    reactions: Reactions
    touches: tuple[Touch, ...]
    steepest: float
    points: Rows[Node]
    outside: tuple[int, ...] | None = None


class Stone(Part, frozen=True):
    """A block's weight, its centroid, and the weight of the fill on it."""

    weight: float
    x: float
    y: float
    fill: float


class MasonryResult(Result, frozen=True, kw_only=True):
    """Whether a masonry arch stands, and its thrusts.

    `line` is the one that `thrust` asks for, or the one that comes nearest in an arch that cannot stand.
    """

    nullable: ClassVar[tuple[str, ...]] = (
        "least_thrust",
        "greatest_thrust",
        "least_thickness",
        "safety",
        "collapse_factor",
    )

    weight: float
    fill_weight: float | None
    stands: bool
    least_thrust: PressureLine | None
    greatest_thrust: PressureLine | None
    least_thickness: float | None
    safety: float | None
    collapse_factor: float | None
    collapse: PressureLine | None
    in_middle_third: bool | None
    line: PressureLine | None
    blocks: Rows[Stone]
