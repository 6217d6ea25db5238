"""Sections and influence lines of anything that bends: a beam, a stiffening girder or an arch."""

from collections.abc import Callable, Sequence
from typing import Protocol

import numpy as np
from msgspec import structs

from funicular.model.carrier import CarrierSetup
from funicular.model.limits import LEAST_DIFFERENCE, NEGLIGIBLE
from funicular.model.results import Peak
from funicular.model.results.bending import Influence, InfluenceLine, Section
from funicular.numerics import Array, Flags
from funicular.numerics.peaks import extremes
from funicular.numerics.quadrature import interval

INFLUENCE_POINTS = 101  # on a curved influence line

Held = Array | Sequence[Array]


class BendingMember(Protocol):
    """A solved member. Every array argument broadcasts against the others."""

    @property
    def breaks(self) -> Array:
        """The x of every end, support, hinge and corner: where an influence line may kink."""

    @property
    def curved(self) -> bool:
        """Whether influence lines curve between the breaks."""

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        """Shear and moment under the standing loads, just left of x or, with `after`, just right."""

    @property
    def smooth_between(self) -> Array:
        """The breaks, and places so close that the member's own shape is nearly a cubic between two."""

    def holding(self, at: Array) -> Sequence[Array]:
        """A few numbers that say how the supports hold a unit downward load `at` each x. They add up over loads."""

    def under(self, x: Array, after: Flags, held: Held, passed: Array, turning: Array) -> tuple[Array, Array]:
        """Shear and moment under loads that are so `held`.

        `passed` is the load left of the cut, and `turning` its moment about the cut.
        """


def unit(member: BendingMember, x: Array, after: Flags, at: Array, passed: Flags) -> tuple[Array, Array]:
    """Shear and moment under a unit downward load `at` some x; `passed` says that it is left of the cut."""
    return member.under(x, after, member.holding(at), passed.astype(float), passed * (x - at))


def sides(setup: CarrierSetup, x: Array) -> Flags:
    """The side on which a section is reported: the left, except at the left end, which has none."""
    return x <= setup.loading.x.item(0)


def straight_sections(
    setup: CarrierSetup, member: BendingMember, normal: Callable[[Array, Flags], Array] | None = None
) -> tuple[Section, ...]:
    x = np.array(setup.sections)
    inner_supports = setup.jumps - set(setup.loading.x[[0, -1]].tolist())

    def read(after: Flags) -> list[Section]:
        shears, moments = member.forces(x, after)
        normals = [None] * len(x) if normal is None else normal(x, after).tolist()
        rows = zip(setup.sections, normals, shears.tolist(), moments.tolist(), strict=True)
        return [Section(x=at, normal=along, shear=shear, moment=moment) for at, along, shear, moment in rows]

    return tuple(
        structs.replace(left, after=right) if setup.loading.has_point_load(left.x) or left.x in inner_supports else left
        for left, right in zip(read(sides(setup, x)), read(np.ones(len(x), dtype=bool)), strict=True)
    )


def straight_peaks(setup: CarrierSetup, member: BendingMember) -> tuple[Peak, Peak]:
    """The greatest and least moment in a beam or girder."""
    edges = setup.loading.x
    length, force = setup.sizes()

    def read(which: int) -> Callable[..., Array]:
        return lambda piece, x: member.forces(np.clip(x, edges[piece], edges[piece + 1]), x <= edges[piece])[which]

    most, least = extremes(edges, read(1), read(0), (length * force, force))
    return Peak(*most), Peak(*least)


def influence_places(member: BendingMember) -> Array:
    breaks = member.breaks
    if not member.curved:
        return breaks
    even = np.linspace(breaks[0], breaks[-1], INFLUENCE_POINTS)
    piece = interval(breaks, even)
    clear = np.minimum(even - breaks[piece], breaks[piece + 1] - even) > LEAST_DIFFERENCE * (breaks[-1] - breaks[0])
    return np.union1d(even[clear], breaks)


def line(x: Array, values: Array) -> InfluenceLine:
    return tuple(zip(x.tolist(), values.tolist(), strict=True))


def with_influence(section: Section, setup: CarrierSetup, member: BendingMember) -> Section:
    places = influence_places(member)
    cut = np.array(section.x)
    places = places[np.abs(places - cut) > NEGLIGIBLE * setup.span]
    count = int(places.searchsorted(cut))
    at = np.insert(places, count, [cut, cut])
    shear, moment = unit(member, cut, sides(setup, cut), at, np.arange(len(at)) <= count)
    lines = Influence(shear=line(at, shear), moment=line(np.delete(at, count), np.delete(moment, count)))
    return structs.replace(section, influence=lines)
