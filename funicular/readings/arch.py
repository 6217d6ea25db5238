"""An arch's result, read off the forces in its rib."""

import math
from typing import NamedTuple, Protocol

import numpy as np

from funicular.model.arch import ArchResult, ArchSetup, ThrustLine
from funicular.model.axis import Centreline, CubicAxis
from funicular.model.bending import Influence, Section
from funicular.model.dimensions import FORCE
from funicular.model.results import Peak, Reaction, Reactions
from funicular.numerics import Array, Flags, Indices
from funicular.numerics.peaks import extremes, first_positive
from funicular.numerics.quadrature import interval, subdivide
from funicular.readings.bending import influence_places, line, once_each, sides
from funicular.readings.fitting import fit
from funicular.readings.moving import with_train
from funicular.readings.shape import Method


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


class Strips:
    """The axis cut at every station, corner and hinge, and often enough between for a short quadrature rule."""

    def __init__(self, setup: ArchSetup, axis: Centreline, fineness: int = 1) -> None:
        self.axis, stations = axis, setup.loading.x
        fixed = stations if setup.hinge is None else np.union1d(stations, [setup.hinge])
        cuts = axis.cuts()[1:-1]
        above = fixed.searchsorted(cuts)
        x = np.union1d(fixed, cuts[np.minimum(fixed[above] - cuts, cuts - fixed[above - 1]) > 1e-7 * setup.span])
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
    strips: Strips

    def cut(self, strip: Indices, t: Array) -> Cut: ...

    def springing(self, at: Array) -> tuple[Array, Array, Array]:
        """The rib's fx, fy and moment at its left end, under a unit downward load at each x."""

    def supports(self) -> tuple[Reactions, float | None]:
        """The reactions, and the force in the tie."""


class ArchMember:
    """A rib as the moving loads see it."""

    def __init__(self, setup: ArchSetup, rib: Rib) -> None:
        self.setup, self.rib, self.curved = setup, rib, setup.hinge is None
        self.breaks: Array = np.array([setup.left.x, *([] if setup.hinge is None else [setup.hinge]), setup.right.x])

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        cut = self.rib.cut(*self.rib.strips.find(x, after))
        return cut.shear, cut.moment

    def unit(self, x: Array, after: Flags, at: Array, passed: Flags) -> tuple[Array, Array]:
        _, y, cosine, sine, _ = self.rib.strips.frame(*self.rib.strips.find(x, after))
        fx, fy, moment = once_each(self.rib.springing, at) if self.curved else self.rib.springing(at)
        moment = moment + fy * (x - self.setup.left.x) - fx * (y - self.setup.left.y) - passed * (x - at)
        return (fy - passed) * cosine - fx * sine, moment


def centreline(setup: ArchSetup, method: Method) -> Centreline:
    """The stated axis or, for a funicular arch, the method's own hanging cable turned over."""
    if setup.axis is not None:
        return setup.axis
    cable, x = setup.hung(), setup.loading.x
    shape = fit(cable, method).shape
    if cable.weight is not None:
        x = subdivide(x, np.ceil(np.diff(x) / setup.span * 600).astype(np.intp))[0]
    leaving = np.array([shape.read(at, after=True) for at in x[:-1].tolist()])
    arriving = np.array([shape.read(at) for at in x[1:].tolist()])
    y = setup.left.y - cable.gradient * (x - setup.left.x) + np.append(0.0, arriving[:, 0])
    axis = CubicAxis.fitted(x, y, -leaving[:, 2] / leaving[:, 1], -arriving[:, 2] / arriving[:, 1])
    setup.check_height(float(np.abs(arriving[:, 0]).max()))
    return axis


def arch_result(setup: ArchSetup, rib: Rib) -> ArchResult:
    (length, force), strips, member = setup.sizes(), rib.strips, ArchMember(setup, rib)
    places = np.array([*setup.sections, setup.left.x, setup.left.x if setup.hinge is None else setup.hinge])
    cuts = rib.cut(*strips.find(places, False))
    force = max(force, abs(cuts.fx.item(-2)))
    most, least = _peaks(setup, rib, length, force)
    reactions, tie = rib.supports()
    sections, envelope = with_train(setup, member, _sections(setup, rib, cuts))
    at = influence_places(member) if setup.train else None
    return ArchResult(
        notes=_notes(setup, tie, force),
        horizontal=cuts.fx.item(-2),
        reactions=reactions,
        tie=tie,
        hinge=None if setup.hinge is None else Reaction.of(cuts.fx[-1], cuts.fy[-1]),
        sections=sections,
        max_moment=most,
        min_moment=least,
        thrust_line=None if setup.thickness is None else _thrust_line(rib, setup.thickness, force),
        envelope=envelope,
        influence=None if at is None else Influence(horizontal=line(at, rib.springing(at)[0])),
    )


def _peaks(setup: ArchSetup, rib: Rib, length: float, force: float) -> tuple[Peak, Peak]:
    if setup.axis is None:
        # A funicular arch does not bend. A search would only find where its fitted axis strays most, by rounding.
        moments = rib.cut(np.arange(len(rib.strips.middle)), rib.strips.middle).moment
        if np.abs(moments).max() <= 1e-7 * length * force:
            return Peak(setup.left.x, 0.0), Peak(setup.left.x, 0.0)

    def rate(strip: Indices, t: Array) -> Array:
        """The moment's growth with the parameter. On a parabola that is straighter than the shear, so quick to zero."""
        cut = rib.cut(strip, t)
        return cut.fy - cut.fx * cut.sine / cut.cosine if isinstance(rib.strips.axis, CubicAxis) else cut.shear

    most, least = extremes(rib.strips.t, lambda *at: rib.cut(*at).moment, rate, (length * force, force))
    return Peak(_x_at(rib.strips, most[0]), most[1]), Peak(_x_at(rib.strips, least[0]), least[1])


def _x_at(strips: Strips, t: float) -> float:
    edge = int(strips.t.searchsorted(t - 1e-14 * (strips.t[-1] - strips.t[0])))
    if edge < len(strips.t) and math.isclose(strips.t[edge], t, abs_tol=1e-14 * (strips.t[-1] - strips.t[0])):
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

        t = first_positive(rib.strips.t, outside, 1e-9 * force * thickness)
        return None if t is None else _x_at(rib.strips, t)

    ring, third = leaves(thickness / 2), leaves(thickness / 6)
    return ThrustLine(ring is None, third is None, ring, third)


def _notes(setup: ArchSetup, tie: float | None, force: float) -> tuple[str, ...]:
    notes = []
    if setup.hinges != 3:
        inertia = "I = I at the crown / cos(slope)" if setup.secant else "constant EI"
        notes.append(f"{'Two-hinged' if setup.hinges else 'Fixed'} arch with {inertia}; only bending deforms it.")
    if setup.rise_at(setup.crown) < 0:
        notes.append("The axis hangs below the supports, like a cable; y runs upward.")
    if tie is not None and tie < -1e-9 * force:
        notes.append(f"The tie is in compression, with {setup.units.show(-tie, FORCE)}: it must be a strut.")
    return tuple(notes)
