"""Sections and influence lines of anything that bends: a beam, a stiffening girder or an arch."""

from collections.abc import Callable
from typing import Protocol

import numpy as np
from msgspec import structs
from numpy.typing import ArrayLike

from funicular.model.beam import CarrierSetup
from funicular.model.bending import Influence, InfluenceLine, Section
from funicular.model.results import Peak
from funicular.numerics import Array, Flags
from funicular.numerics.peaks import extremes
from funicular.numerics.quadrature import interval


class Member(Protocol):
    """A solved member. Every array argument broadcasts against the others."""

    @property
    def breaks(self) -> Array:
        """The x of every end, support, hinge and corner: where an influence line may kink."""

    @property
    def curved(self) -> bool:
        """Whether influence lines curve between the breaks."""

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        """Shear and moment under the standing loads, just left of x or, with `after`, just right."""

    def unit(self, x: Array, after: Flags, at: Array, passed: Flags) -> tuple[Array, Array]:
        """Shear and moment under a unit downward load `at` some x; `passed` says that it is left of the cut."""


def once_each(influence: Callable[[Array], ArrayLike], at: Array) -> Array:
    """A costly influence line at many places. A train's places recur for every section, so each is read once."""
    distinct, where = np.unique(at, return_inverse=True)
    return np.asarray(influence(distinct))[..., where.reshape(at.shape)]


def sides(setup: CarrierSetup, x: Array) -> Flags:
    """The side on which a section is reported: the left, except at the left end, which has none."""
    return x <= setup.loading.x.item(0)


def straight_sections(setup: CarrierSetup, member: Member) -> tuple[Section, ...]:
    x = np.array(setup.sections)
    shear, moment = member.forces(x, sides(setup, x))
    beyond = member.forces(x, np.ones(len(x), dtype=bool))[0]
    inner_supports = {setup.left.x, setup.right.x} - set(setup.loading.x[[0, -1]].tolist())

    def section(at: float, v: float, m: float, v_after: float) -> Section:
        jumps = setup.loading.has_point_load(at) or at in inner_supports
        return Section(x=at, shear=v, moment=m, after=Section(x=at, shear=v_after, moment=m) if jumps else None)

    return tuple(map(section, setup.sections, shear.tolist(), moment.tolist(), beyond.tolist()))


def straight_peaks(setup: CarrierSetup, member: Member) -> tuple[Peak, Peak]:
    """The greatest and least moment in a beam or girder."""
    edges, (length, force) = setup.loading.x, setup.sizes()

    def read(which: int) -> Callable[..., Array]:
        return lambda piece, x: member.forces(np.clip(x, edges[piece], edges[piece + 1]), x <= edges[piece])[which]

    most, least = extremes(edges, read(1), read(0), (length * force, force))
    return Peak(*most), Peak(*least)


def influence_places(member: Member) -> Array:
    breaks = member.breaks
    if not member.curved:
        return breaks
    even = np.linspace(breaks[0], breaks[-1], 101)
    piece = interval(breaks, even)
    clear = np.minimum(even - breaks[piece], breaks[piece + 1] - even) > 1e-6 * (breaks[-1] - breaks[0])
    return np.union1d(even[clear], breaks)


def line(x: Array, values: Array) -> InfluenceLine:
    return tuple(zip(x.tolist(), values.tolist(), strict=True))


def with_influence(section: Section, setup: CarrierSetup, member: Member) -> Section:
    places, cut = influence_places(member), np.array(section.x)
    places = places[np.abs(places - cut) > 1e-9 * setup.span]
    count = int(places.searchsorted(cut))
    at = np.insert(places, count, [cut, cut])
    shear, moment = member.unit(cut, sides(setup, cut), at, np.arange(len(at)) <= count)
    lines = Influence(shear=line(at, shear), moment=line(np.delete(at, count), np.delete(moment, count)))
    return structs.replace(section, influence=lines)
