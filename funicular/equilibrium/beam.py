"""A beam by algebra: moments about each support, then sums to the left of a cut."""

import numpy as np

from funicular.equilibrium.sums import Sums
from funicular.model.beam import BeamResult, BeamSetup, CarrierSetup
from funicular.model.results import Reaction, Reactions
from funicular.numerics import Array, Flags
from funicular.readings.bending import straight_peaks, straight_sections
from funicular.readings.moving import with_train


class SimpleBeam:
    curved = False

    def __init__(self, setup: CarrierSetup) -> None:
        self.setup, self.sums = setup, Sums(setup.loading)
        self.left = self.sums.about(setup.right.x) / setup.span
        self.right = -self.sums.about(setup.left.x) / setup.span
        self.breaks: Array = np.unique([setup.left.x, setup.right.x, *setup.loading.x[[0, -1]]])

    def _held(self, x: Array, after: Flags, left: Array | float, right: Array | float) -> tuple[Array, Array]:
        """The shear and moment of two reactions."""
        a, b = self.setup.left.x, self.setup.right.x
        first, second = left * ((x > a) | ((x == a) & after)), right * ((x > b) | ((x == b) & after))
        return first + second, first * (x - a) + second * (x - b)

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        (shear, moment), (down, turning) = self._held(x, after, self.left, self.right), self.sums.left_of(x, after)
        return shear - down, moment - turning

    def unit(self, x: Array, after: Flags, at: Array, passed: Flags) -> tuple[Array, Array]:
        right = (at - self.setup.left.x) / self.setup.span
        shear, moment = self._held(x, after, 1 - right, right)
        return shear - passed, moment - passed * (x - at)


def solve(setup: BeamSetup) -> BeamResult:
    beam = SimpleBeam(setup)
    most, least = straight_peaks(setup, beam)
    sections, envelope = with_train(setup, beam, straight_sections(setup, beam))
    reactions = Reactions(Reaction.of(-setup.loading.right.sum(), beam.left), Reaction.of(0.0, beam.right))
    return BeamResult(reactions=reactions, sections=sections, max_moment=most, min_moment=least, envelope=envelope)
