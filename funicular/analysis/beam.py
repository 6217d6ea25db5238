"""A beam's result, read off the forces in it."""

import math
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby
from typing import Any, Protocol

import numpy as np
from msgspec import structs

from funicular.analysis.bending import BendingMember, Held, sides, straight_peaks, straight_sections
from funicular.analysis.moving import crossing_of, with_train
from funicular.geometry import Point
from funicular.model.bodies import UPRIGHT, Action, Assembly
from funicular.model.kinds.beam import BeamResult, BeamSetup
from funicular.model.results import Hinge, Peak, Reaction, Reactions
from funicular.numerics import Array, Flags
from funicular.numerics.peaks import TIE
from funicular.numerics.quadrature import interval


class SolvedBeam(BendingMember, Protocol):
    def normal(self, x: Array, after: Flags) -> Array:
        """The force along the beam, positive in tension."""


# Just left of x or, with `after`, just right: the downward loads before the cut, and their moment about it.
LoadsBefore = Callable[[Array, Flags], tuple[Array, Array]]


class HeldBeam:
    """Any determinate beam, once a method has found what holds it: by `links`, from the loads on its pieces."""

    curved = False

    def __init__(self, setup: BeamSetup, links: Callable[[Assembly], Sequence[float]], before: LoadsBefore) -> None:
        self.setup = setup
        self.before = before
        self.links = links
        self.places = [support.x for support in setup.supports]
        self.breaks: Array = np.unique([*self.places, *setup.hinges, *setup.loading.x[[0, -1]]])
        self.smooth_between = self.breaks
        self.supports, self.hinges = self._held(setup.actions())

    def _held(self, actions: Sequence[Action]) -> tuple[list[Reaction], list[Reaction]]:
        assembly = self.setup.assembly(actions)
        values = self.links(assembly)
        named = groupby(range(len(values)), key=lambda number: assembly.links[number].name)
        forces = [assembly.force_of(values, list(numbers)) for _, numbers in named]
        return forces[: len(self.places)], forces[len(self.places) :]

    def _passed(self, x: Array, after: Flags, place: float) -> Flags:
        return np.asarray((x > place) | ((x == place) & after))

    def _of_supports(self, x: Array, after: Flags, held: Held | Sequence[float]) -> tuple[Array, Array]:
        """`held` has each support's upward force, and then each one's couple."""
        shear = moment = np.zeros(())
        forces: list[Any] = list(held)
        for place, lift, couple in zip(self.places, forces, forces[len(self.places) :], strict=False):
            passed = self._passed(x, after, place)
            shear = shear + passed * lift
            moment = moment + passed * (lift * (x - place) - couple)
        return shear, moment

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        shear, moment = self._of_supports(x, after, _lifts_and_couples(self.supports))
        down, turning = self.before(x, after)
        couples = sum(self._passed(x, after, place) * couple for place, couple in self.setup.couples)
        return shear - down, moment - turning - couples

    @cached_property
    def _under_unit_loads(self) -> Array:
        loads = (Action(Point(x, self.setup.left.y), -UPRIGHT) for x in self.breaks.tolist())
        return np.array([_lifts_and_couples(self._held([load])[0]) for load in loads]).T

    def holding(self, at: Array) -> list[Array]:
        """A determinate beam's influence lines are straight between its breaks."""
        return [np.interp(at, self.breaks, line) for line in self._under_unit_loads]

    def under(self, x: Array, after: Flags, held: Held, passed: Array, turning: Array) -> tuple[Array, Array]:
        shear, moment = self._of_supports(x, after, held)
        return shear - passed, moment - turning

    def normal(self, x: Array, after: Flags) -> Array:
        loading = self.setup.loading
        held = sum(
            self._passed(x, after, place) * each.fx for place, each in zip(self.places, self.supports, strict=True)
        )
        return np.asarray(-held - loading.right.cumsum()[interval(loading.x, x, after)])

    def result(self) -> BeamResult:
        level = self.setup.left.y
        hinges = tuple(
            Hinge(each.fx, each.fy, each.magnitude, x=x, y=level)
            for x, each in zip(self.setup.hinges, self.hinges, strict=True)
        )
        return structs.replace(beam_result(self.setup, self, self.supports), hinges=hinges or None)


def _lifts_and_couples(supports: Sequence[Reaction]) -> list[float]:
    return [*(each.fy for each in supports), *(each.moment or 0.0 for each in supports)]


def beam_result(setup: BeamSetup, beam: SolvedBeam, supports: Sequence[Reaction]) -> BeamResult:
    most, least = straight_peaks(setup, beam)
    if not setup.simple:
        most, least = _with_jumps(setup, beam, most, least)
    crossing = crossing_of(setup, beam)
    held = {support.x: each for support, each in zip(setup.supports, supports, strict=True)}
    return BeamResult(
        reactions=Reactions(*(held.get(end.x, Reaction.of(0.0, 0.0)) for end in (setup.left, setup.right))),
        supports=tuple(supports),
        sections=with_train(crossing, straight_sections(setup, beam, beam.normal)),
        max_moment=most,
        min_moment=least,
        envelope=None if crossing is None else crossing.envelope(),
    )


def _with_jumps(setup: BeamSetup, beam: SolvedBeam, most: Peak, least: Peak) -> tuple[Peak, Peak]:
    """A couple or a fixed support makes the moment jump, so either side of one may be an extreme."""
    x = np.array(sorted(setup.jumps)).repeat(2)
    after = np.where(x == setup.loading.x[-1], False, sides(setup, x) | (np.arange(len(x)) % 2 == 1))
    peaks = [most, least, *map(Peak, x.tolist(), beam.forces(x, after)[1].tolist())]
    peaks.sort(key=lambda peak: peak.x)
    tie = TIE * math.prod(setup.sizes())
    values = [peak.value for peak in peaks]
    return (
        next(peak for peak in peaks if peak.value >= max(values) - tie),
        next(peak for peak in peaks if peak.value <= min(values) + tie),
    )
