"""An arch's result, read off the forces in its rib."""

import math
from typing import NamedTuple, Protocol

import numpy as np
from msgspec import structs

from funicular.analysis.bending import Held, influence_places, line, sides
from funicular.analysis.moving import Crossing, crossing_of, with_train
from funicular.geometry import Point
from funicular.language.messages import Wording, advising, message
from funicular.model.axis import Centreline, CircularAxis, CubicAxis
from funicular.model.kinds.arch import ArchResult, ArchSetup, ThrustLine
from funicular.model.limits import NEGLIGIBLE
from funicular.model.results import Hinge, Peak, Reaction, Reactions
from funicular.model.results.bending import Envelope, Greatest, Influence, Section
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.numerics import Array, Flags, Indices
from funicular.numerics.peaks import extremes, first_positive
from funicular.numerics.quadrature import interval, merged, subdivide

CROWDED_PLACES = 11  # each is half as far from the end as the last
CROWDED_SHARE = 1 / 8  # of the axis, at each end
NEARLY_UPRIGHT = 4  # a place is so if its slope's cosine is less than this times the turn from the nearer end
NARROWEST_STRIP = 1e-7  # as a share of the span
FITTING_ERROR = 1e-7  # the moment that a fitted funicular axis may cause by straying, as a share of its scale
ON_EDGE = 1e-14  # a place this near to a strip's edge, as a share of the axis, is on it
CROWN_SAMPLES = 2001
OFF_CROWN = 1e-3  # a hinge lower than the crown by this share of the rise is not at it
# By the number of hinges, and whether the moment of inertia grows with the secant of the slope.
_ASSUMPTIONS = {
    (2, False): message("Two-hinged arch with constant $EI$; only bending deforms it."),
    (2, True): message("Two-hinged arch with $I$ = $I$ at the crown / cos(slope); only bending deforms it."),
    (0, False): message("Fixed arch with constant $EI$; only bending deforms it."),
    (0, True): message("Fixed arch with $I$ = $I$ at the crown / cos(slope); only bending deforms it."),
}


class Cut(NamedTuple):
    """A cut through the rib: its place, its direction, and what the part on its left does to the part on its right."""

    x: Array
    y: Array
    cosine: Array
    sine: Array
    fx: Array
    fy: Array
    moment: Array  # sagging

    @property
    def normal(self) -> Array:
        return -(self.fx * self.cosine + self.fy * self.sine)

    @property
    def shear(self) -> Array:
        return self.fy * self.cosine - self.fx * self.sine


class RibStrips:
    """The axis cut at every station, corner and hinge, and often enough between for a short quadrature rule."""

    def __init__(self, setup: ArchSetup, axis: Centreline, fineness: int = 1) -> None:
        self.axis = axis
        stations = setup.loading.x
        fixed = stations if setup.hinge is None else merged(stations, [setup.hinge])
        cuts = axis.cuts()[1:-1]
        above = fixed.searchsorted(cuts)
        x = merged(fixed, cuts[np.minimum(fixed[above] - cuts, cuts - fixed[above - 1]) > NARROWEST_STRIP * setup.span])
        self.t, parent = subdivide(axis.parameter(x), np.full(len(x) - 1, fineness))
        self.middle: Array = (self.t[1:] + self.t[:-1]) / 2
        self.x: Array = axis.trace(self.t, self.t)[0].copy()
        self.x[::fineness] = x
        self.stretch: Indices = (stations.searchsorted(x[:-1], "right") - 1)[parent]

    def find(self, x: Array, after: bool | Flags) -> tuple[Indices, Array]:
        return interval(self.x, x, after), self.axis.parameter(x)

    def frame(self, strip: Indices, t: Array) -> tuple[Array, Array, Array, Array, Array]:
        """x, y, the direction's cosine and sine, and length per unit of the parameter."""
        x, y, dx, dy = self.axis.trace(t, self.middle[strip])
        speed = np.hypot(dx, dy)
        return x, y, dx / speed, dy / speed, speed


class Rib(Protocol):
    strips: RibStrips

    def cut(self, strip: Indices, t: Array) -> Cut: ...

    def springing(self, at: Array) -> tuple[Array, Array, Array]:
        """The rib's fx, fy and moment at its left end, under a unit downward load at each x."""

    def supports(self) -> tuple[Reactions, float | None]:
        """The reactions, and the force in the tie."""


class ArchMember:
    """A rib as the moving loads see it."""

    def __init__(self, setup: ArchSetup, rib: Rib) -> None:
        self.setup = setup
        self.rib = rib
        self.curved = setup.hinge is None
        self.breaks: Array = np.array([setup.left.x, *([] if setup.hinge is None else [setup.hinge]), setup.right.x])

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        cut = self.rib.cut(*self.rib.strips.find(x, after))
        return cut.shear, cut.moment

    @property
    def smooth_between(self) -> Array:
        """Where a circle stands upright its height grows as the root of x, so the places crowd toward such an end."""
        strips = self.rib.strips
        t = strips.middle
        if isinstance(strips.axis, CircularAxis):
            near_ends = strips.axis.length * CROWDED_SHARE * 0.5 ** np.arange(CROWDED_PLACES)
            near_ends = np.append(near_ends, strips.axis.length - near_ends)
            _, _, cosine, _ = strips.axis.trace(near_ends, near_ends)
            turned = abs(strips.axis.curvature) * np.minimum(near_ends, strips.axis.length - near_ends)
            t = np.append(t, near_ends[cosine < NEARLY_UPRIGHT * turned])
        return np.union1d(strips.x, strips.axis.trace(t, t)[0])

    def holding(self, at: Array) -> tuple[Array, Array, Array]:
        return self.rib.springing(at)

    def under(self, x: Array, after: Flags, held: Held, passed: Array, turning: Array) -> tuple[Array, Array]:
        _, y, cosine, sine, _ = self.rib.strips.frame(*self.rib.strips.find(x, after))
        fx, fy, at_springing = held
        moment = at_springing + fy * (x - self.setup.left.x) - fx * (y - self.setup.left.y) - turning
        return (fy - passed) * cosine - fx * sine, moment


def arch_result(setup: ArchSetup, rib: Rib) -> ArchResult:
    length, force = setup.sizes()
    strips = rib.strips
    member = ArchMember(setup, rib)
    places = np.array([*setup.sections, setup.left.x, setup.left.x if setup.hinge is None else setup.hinge])
    cuts = rib.cut(*strips.find(places, False))
    force = max(force, abs(cuts.fx.item(-2)))
    most, least = _peaks(setup, rib, length, force)
    reactions, tie = rib.supports()
    crossing = crossing_of(setup, member)
    at = influence_places(member) if setup.train else None
    hinge = None
    if setup.hinge is not None:
        push = Reaction.of(cuts.fx[-1], cuts.fy[-1])
        hinge = Hinge(push.fx, push.fy, push.magnitude, x=setup.hinge, y=cuts.y.item(-1))
    return ArchResult(
        notes=(*_notes(setup, tie, force), *_off_crown(setup, strips, hinge, cuts), *setup.notes),
        horizontal=cuts.fx.item(-2),
        reactions=reactions,
        tie=tie,
        hinge=hinge,
        sections=with_train(crossing, _sections(setup, rib, cuts)),
        max_moment=most,
        min_moment=least,
        thrust_line=None if setup.thickness is None else _thrust_line(rib, setup.thickness, force),
        envelope=None if crossing is None else _envelope(setup, crossing, cuts.fx.item(-2), tie),
        influence=None if at is None else Influence(horizontal=line(at, rib.springing(at)[0])),
    )


def _envelope(setup: ArchSetup, crossing: Crossing, thrust: float, tie: float | None) -> Envelope:
    gain = crossing.greatest(lambda held: held[0], crossing.force)
    along_chord = gain.value * setup.left.distance(setup.right) / setup.span
    return structs.replace(
        crossing.envelope(),
        max_horizontal=Greatest(thrust + gain.value, gain.axles),
        max_tie=None if tie is None else Greatest(tie + along_chord, gain.axles),
    )


def _peaks(setup: ArchSetup, rib: Rib, length: float, force: float) -> tuple[Peak, Peak]:
    if setup.axis is None:
        # A funicular arch does not bend. A search would only find where its fitted axis strays most, by rounding.
        moments = rib.cut(np.arange(len(rib.strips.middle)), rib.strips.middle).moment
        if np.abs(moments).max() <= FITTING_ERROR * length * force:
            return Peak(setup.left.x, 0.0), Peak(setup.left.x, 0.0)

    def rate(strip: Indices, t: Array) -> Array:
        """The moment's growth with the parameter. On a parabola that is straighter than the shear, so quick to zero."""
        cut = rib.cut(strip, t)
        return cut.fy - cut.fx * cut.sine / cut.cosine if isinstance(rib.strips.axis, CubicAxis) else cut.shear

    most, least = extremes(rib.strips.t, lambda *at: rib.cut(*at).moment, rate, (length * force, force))
    return Peak(_x_at(rib.strips, most[0]), most[1]), Peak(_x_at(rib.strips, least[0]), least[1])


def _x_at(strips: RibStrips, t: float) -> float:
    near = ON_EDGE * (strips.t[-1] - strips.t[0])
    edge = int(strips.t.searchsorted(t - near))
    if edge < len(strips.t) and math.isclose(strips.t[edge], t, abs_tol=near):
        return strips.x.item(edge)
    return float(strips.axis.trace(np.array(t), np.array(t))[0])


def _sections(setup: ArchSetup, rib: Rib, cuts: Cut) -> tuple[Section, ...]:
    if not setup.sections:
        return ()
    x = np.array(setup.sections)
    beyond = rib.cut(*rib.strips.find(x, ~sides(setup, x)))
    rows = [np.column_stack((cut.y, cut.normal, cut.shear, cut.moment)).tolist() for cut in (cuts, beyond)]

    def section(at: float, values: list[float], after: Section | None = None) -> Section:
        return Section(x=at, y=values[0], normal=values[1], shear=values[2], moment=values[3], after=after)

    corners = () if setup.axis is None else setup.axis.corners
    return tuple(
        section(at, left, section(at, right) if setup.loading.has_point_load(at) or at in corners else None)
        for at, left, right in zip(setup.sections, *rows, strict=False)
    )


def _thrust_line(rib: Rib, thickness: float, force: float) -> ThrustLine:
    def leaves(half_width: float) -> float | None:
        def outside(strip: Indices, t: Array) -> Array:
            cut = rib.cut(strip, t)
            return np.abs(cut.moment) + cut.normal * half_width

        t = first_positive(rib.strips.t, outside, NEGLIGIBLE * force * thickness)
        return None if t is None else _x_at(rib.strips, t)

    ring = leaves(thickness / 2)
    third = leaves(thickness / 6)
    return ThrustLine(ring is None, third is None, ring, third)


def _notes(setup: ArchSetup, tie: float | None, force: float) -> tuple[Wording, ...]:
    notes = []
    if setup.hinges != 3:
        notes.append(_ASSUMPTIONS[setup.hinges, setup.secant])
    if setup.rise_at(setup.crown) < 0:
        notes.append(message("The axis hangs below the supports, like a cable; $y$ runs upward."))
    if tie is not None and tie < -NEGLIGIBLE * force:
        push = setup.units.show(-tie, FORCE)
        notes.append(message("The tie is in compression, with {force}: it must be a strut.", force=push))
    return tuple(notes)


def _off_crown(setup: ArchSetup, strips: RibStrips, hinge: Hinge | None, cuts: Cut) -> tuple[Wording, ...]:
    """A hinge that was left at `axis.through` may not be where its author pictures it. It is the last of `cuts`."""
    if hinge is None or setup.hinge_stated or (setup.axis is None and not setup.train):
        return ()
    if setup.axis is not None and not setup.axis.corners and abs(cuts.sine.item(-1)) <= NEGLIGIBLE:
        return ()  # a parabola or a circle is level only at its crown
    t = np.union1d(strips.t, np.linspace(strips.t[0], strips.t[-1], CROWN_SAMPLES))
    x, y, _, _ = strips.axis.trace(t, t)
    rises = np.abs(y - np.interp(x, x[[0, -1]], y[[0, -1]]))
    allowed = OFF_CROWN * rises.max()
    # Between supports at two levels, both the highest point and the farthest from the chord are called the crown.
    if hinge.y >= y.max() - allowed or abs(setup.rise_at(Point(hinge.x, hinge.y))) >= rises.max() - allowed:
        return ()
    crown = x.item(y.argmax() if 0 < y.argmax() < len(y) - 1 else rises.argmax())
    here, there = (setup.units.show(each, LENGTH, setup.span, digits=3) for each in (hinge.x, crown))
    whole = message(
        "The third hinge is at the axis's given point, $x$ = {hinge}, and not at the crown, $x$ = {crown}; "
        "add the key {key} to put it elsewhere.",
        hinge=here,
        crown=there,
        key="hinge",
    )
    brief = message(
        "The third hinge is at the axis's given point, $x$ = {hinge}, and not at the crown, $x$ = {crown}.",
        hinge=here,
        crown=there,
    )
    return (advising(whole, brief),)
