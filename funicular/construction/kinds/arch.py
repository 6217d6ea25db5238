"""An arch by construction: a trial funicular, then the move of the pole that makes it the thrust line.

A cut's ray is the force in the rib there, and ray × eccentricity is the moment. Moving the pole adds one and the same
force to every ray. That force acts along the polar axis, on which each trial string meets its true one, so the true
moment can be read even where the true string is upright or far off the sheet.
"""

from typing import NamedTuple

import numpy as np
from msgspec import Struct

from funicular.analysis.arch import ArchMember, Cut, RibStrips, arch_result
from funicular.analysis.cables.fitting import HungCable
from funicular.analysis.cables.funicular_arch import shaped, with_shape
from funicular.construction.kinds.cable import method
from funicular.construction.polygons.trial import FARTHEST_POLE, NEAREST_POLE, POLE_DEPTH
from funicular.geometry import Line, Point, Vector
from funicular.geometry.tolerance import EXACT
from funicular.model.axis import Centreline
from funicular.model.errors import ProblemError
from funicular.model.kinds.arch import ArchResult, ArchSetup
from funicular.model.results import Reaction, Reactions
from funicular.numerics import Array, Indices
from funicular.numerics.quadrature import gauss, running_sum

POLE_DISTANCE = 0.55  # of the trial pole, in lengths of the load line


class ThreePoints(NamedTuple):
    """The trial funicular through the third hinge, and what its two closing lines mark in the force diagram."""

    first: Point  # where it cuts the left support's vertical
    last: Point
    left_mark: Point
    right_mark: Point
    pole: Point


class ThrustFunicular:
    """An arch's line of thrust.

    The pole is left of the load line, and a ray from the pole is the push of the left part on the right.
    """

    def __init__(self, setup: ArchSetup, axis: Centreline, trial_pole: Point | None) -> None:
        self.setup = setup
        self.strips = RibStrips(setup, axis)
        self.hinge = setup.third_hinge(axis)
        self.every = np.arange(len(self.strips.middle))
        self.loaded = setup.loading.spread or setup.weight > 0
        self._draw_trial(trial_pole)
        self.shift = np.zeros(3)  # the added force's fx and fy, and its moment at the left support
        if self.hinge is None:
            self.shift = self._by_least_work()
        else:
            self.three_points = self._through(self.hinge)
            self.shift = np.array([*(self.trial_pole - self.three_points.pole), 0.0])

    @property
    def pole(self) -> Point:
        return self.trial_pole + Vector(-self.shift.item(0), -self.shift.item(1))

    def _slices(self, strip: Indices, t: Array) -> tuple[Array, Array, Array, Array, Array]:
        """Thin slices from each strip's start to t: their parameter, x, y, length and horizontal width."""
        places, weights = gauss(8)
        first = self.strips.t[strip][..., None]
        reach = t[..., None] - first
        x, y, cosine, _, speed = self.strips.frame(strip[..., None], first + reach * places)
        return first + reach * places, x, y, speed * reach * weights, cosine * speed * reach * weights

    def _bend(self, strip: Indices, t: Array, at: Array) -> tuple[Array, Array] | tuple[float, float]:
        """The slices' loads up to t, and how far they bend the funicular off its tangent at a pole distance of 1."""
        if not self.loaded:
            return 0.0, 0.0
        _, x, _, length, width = self._slices(strip, t)
        loads = (
            self.setup.weight * length + self.setup.loading.intensity(self.strips.stretch[strip][..., None], x) * width
        )
        return loads.sum(axis=-1), (loads * (at[..., None] - x)).sum(axis=-1)

    def _draw_trial(self, pole: Point | None) -> None:
        loading = self.setup.loading
        strips = self.strips
        x, y = strips.x, strips.axis.trace(strips.t, strips.t)[1]
        spread, bend = self._bend(self.every, strips.t[1:], x[1:])
        right = running_sum(loading.right[1:-1])[strips.stretch]
        down = running_sum(loading.down[1:-1])[strips.stretch]
        down = down + running_sum(spread + np.zeros(len(down)))[:-1]
        self.load_line_end = Point(right.item(-1), -float((down + spread)[-1]))
        self.trial_pole = _usable(pole, right, np.append(down, -self.load_line_end.y), self.setup.sizes()[1])
        self.pushes = right - self.trial_pole.x
        self.lifts = -down - self.trial_pole.y
        self.starts = x[:-1], y[:-1]
        # A string gains on the axis over each strip. At an inclined load the next string starts from the load's line
        # of action, so by similar triangles its eccentricity is to the last as their pole distances are, inversely.
        gains = self.lifts / self.pushes * (x[1:] - x[:-1]) - bend / self.pushes - (y[1:] - y[:-1])
        self.eccentricities = running_sum(gains * self.pushes)[:-1] / self.pushes

    def cut(self, strip: Indices, t: Array) -> Cut:
        x, y, cosine, sine, _ = self.strips.frame(strip, t)
        push = self.pushes[strip]
        lift = self.lifts[strip]
        down, bend = self._bend(strip, t, x)
        start_x, start_y = self.starts[0][strip], self.starts[1][strip]
        eccentricity = self.eccentricities[strip] + (lift * (x - start_x) - bend) / push - (y - start_y)
        fx, fy, moment = self.shift.tolist()
        added = moment + fy * (x - self.setup.left.x) - fx * (y - self.setup.left.y)
        return Cut(x, y, cosine, sine, push + fx, lift - down + fy, push * eccentricity + added)

    def _through(self, hinge: Point) -> ThreePoints:
        """Each half is a beam between two hinges: its closing line marks a point, and its chord the pole's locus."""
        left = self.setup.left
        right = self.setup.right
        at_hinge, at_end = self.cut(*self.strips.find(np.array([hinge.x, right.x]), False)).moment.tolist()
        first = Point(left.x, left.y - at_hinge / self.pushes.item(0))
        last = Point(right.x, right.y + (at_end - at_hinge) / self.pushes.item(-1))
        left_mark = Line.vertical(0.0).meet(Line(self.trial_pole, hinge - first), EXACT)
        right_mark = Line.vertical(self.load_line_end.x).meet(Line(self.trial_pole, last - hinge), EXACT)
        pole = Line(left_mark, hinge - left).meet(Line(right_mark, right - hinge), EXACT)
        return ThreePoints(first, last, left_mark, right_mark, pole)

    def _elastic_weights(self, strip: Indices, t: Array) -> tuple[Array, Array, Array]:
        """Each slice's parameter, its ds/EI, and the moment there of each of the three parts of a shift."""
        nodes, x, y, length, width = self._slices(strip, t)
        arms = np.stack((self.setup.left.y - y, x - self.setup.left.x, np.ones(x.shape)), axis=-1)
        return nodes, width if self.setup.secant else length, arms

    def _by_least_work(self) -> Array:
        """Close the trial funicular on the supports, then take out each way of moving it in which it does work."""
        setup = self.setup
        nodes, weights, arms = self._elastic_weights(self.every, self.strips.t[1:])
        self.redundants = _orthogonal_redundants(setup, weights.ravel(), arms.reshape(-1, 3))
        at_end = self.cut(self.every[-1:], self.strips.t[-1:]).moment.item()
        closing = np.array([0.0, -at_end / setup.span, 0.0])
        moments = self.cut(np.broadcast_to(self.every[:, None], nodes.shape), nodes).moment + arms @ closing
        loads = weights[..., None] * (arms @ self.redundants.T)
        # Taken as loads, the weights have a funicular too, and its intercepts are the influence lines (Mohr).
        self.weight_marks = np.vstack((np.zeros(len(self.redundants)), loads.sum(axis=1).cumsum(axis=0)))
        rises = self.weight_marks[:-1] * np.diff(self.strips.x)[:, None]
        rises += (loads * (self.strips.x[1:, None] - setup.left.x - arms[..., 1])[..., None]).sum(axis=1)
        self.weight_ordinates = np.vstack((np.zeros(len(self.redundants)), rises.cumsum(axis=0)))
        return np.asarray(closing - (moments[..., None] * loads).sum(axis=(0, 1)) @ self.redundants)

    def springing(self, at: Array) -> tuple[Array, Array, Array]:
        left = self.setup.left
        right = self.setup.right
        hinge = self.hinge
        if hinge is not None:
            # The unloaded half pushes along its own chord, and a triangle of forces does the rest.
            rising = (hinge.y - left.y) / (hinge.x - left.x)
            falling = (right.y - hinge.y) / (right.x - hinge.x)
            share = np.minimum((at - left.x) / (hinge.x - left.x), (right.x - at) / (right.x - hinge.x))
            push = share / (rising - falling)
            return push, np.where(at < hinge.x, 1 + push * falling, push * rising), np.zeros(at.shape)
        strip, t = self.strips.find(at, False)
        _, weights, arms = self._elastic_weights(strip, t)
        run = (at - left.x)[..., None]
        ordinates = self.weight_ordinates[strip] + self.weight_marks[strip] * (at - self.strips.x[strip])[..., None]
        ordinates += np.einsum("...k,...kc->...c", weights * (run - arms[..., 1]), arms) @ self.redundants.T
        fx, fy, moment = np.moveaxis(
            (ordinates - run / self.setup.span * self.weight_ordinates[-1]) @ self.redundants, -1, 0
        )
        return fx, fy + (right.x - at) / self.setup.span, moment

    def supports(self) -> tuple[Reactions, float | None]:
        setup = self.setup
        loading = self.setup.loading
        # Loads on the supports lengthen the load line at its two ends.
        start = Point(-loading.right.item(0), loading.down.item(0))
        end = self.load_line_end + Vector(loading.right.item(-1), -loading.down.item(-1))
        split = self.pole
        tie = None
        moments = (0.0, 0.0)
        if setup.tie:  # the tie is the closing line, and the roller's reaction is upright
            chord = setup.right - setup.left
            split = Line.vertical(end.x).meet(Line(self.pole, chord), EXACT)
            tie = (split - self.pole).dot(chord.unit())
        if setup.hinges == 0:
            moments = -self.shift.item(2), self.cut(self.every[-1:], self.strips.t[-1:]).moment.item()
        left = start - split
        right = split - end
        return Reactions(Reaction.of(left.x, left.y, moments[0]), Reaction.of(right.x, right.y, moments[1])), tie


def _orthogonal_redundants(setup: ArchSetup, weights: Array, arms: Array) -> Array:
    """The shifts that the supports allow, chosen so that none does work on another, and each unit work on itself.

    Two hinges allow only a force along the chord. A fixed arch allows a couple, an upright force through the elastic
    centre, and a force through it along the conjugate axis.
    """
    chord = np.array([1.0, (setup.right.y - setup.left.y) / setup.span, 0.0])
    redundants: list[Array] = []
    for shift in [chord] if setup.hinges else [np.array([0.0, 0.0, 1.0]), np.array([0.0, 1.0, 0.0]), chord]:
        for earlier in redundants:
            shift = shift - earlier * ((arms @ shift) * (arms @ earlier) @ weights)
        redundants.append(shift / np.sqrt((arms @ shift) ** 2 @ weights))
    return np.array(redundants)


def _usable(pole: Point | None, right: Array, down: Array, unloaded: float) -> Point:
    """A pole left of the whole load line, so that no trial string is upright. `unloaded` sizes an empty line."""
    leftmost = float(right.min())
    top = float(down.min())
    bottom = float(down.max())
    size = max(bottom - top, float(right.max()) - leftmost) or unloaded
    if pole is None:
        return Point(leftmost - POLE_DISTANCE * size, -top - POLE_DEPTH * (bottom - top))
    if not NEAREST_POLE * size <= leftmost - pole.x <= FARTHEST_POLE * size or not abs(pole.y) <= FARTHEST_POLE * size:
        raise ProblemError(
            "trial_pole", "must stand left of an arch's load line, and within a thousand times its length"
        )
    return pole


class ArchConstruction(Struct, frozen=True):
    result: ArchResult
    setup: ArchSetup
    thrust: ThrustFunicular
    cable: HungCable | None = None  # a funicular arch, turned over
    trial_pole: Point | None = None

    @property
    def member(self) -> ArchMember:
        return ArchMember(self.setup, self.thrust)


def construct(setup: ArchSetup, trial_pole: Point | None = None) -> ArchConstruction:
    arch = shaped(setup, method())
    thrust = ThrustFunicular(arch.setup, arch.axis, trial_pole)
    return ArchConstruction(
        with_shape(arch_result(arch.setup, thrust), arch), arch.setup, thrust, arch.cable, trial_pole
    )
