"""A beam by algebra: moments about each support, then sums to the left of a cut."""

from functools import partial

import numpy as np

from funicular.analysis.beam import HeldBeam, beam_result
from funicular.analysis.bending import Held
from funicular.equilibrium.bodies import balance
from funicular.equilibrium.sums import Sums
from funicular.language.text import listed
from funicular.model.bodies import Assembly
from funicular.model.carrier import CarrierSetup
from funicular.model.errors import ProblemError
from funicular.model.kinds.beam import BeamResult, BeamSetup
from funicular.model.results import Reaction
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array, Flags
from funicular.numerics.quadrature import interval


class SimpleBeam:
    curved = False

    def __init__(self, setup: CarrierSetup) -> None:
        self.setup = setup
        self.sums = Sums(setup.loading)
        self.left = self.sums.about(setup.right.x) / setup.span
        self.right = -self.sums.about(setup.left.x) / setup.span
        self.breaks: Array = np.unique([setup.left.x, setup.right.x, *setup.loading.x[[0, -1]]])
        self.smooth_between = self.breaks

    def _held(self, x: Array, after: Flags, left: Array | float, right: Array | float) -> tuple[Array, Array]:
        """The shear and moment of two reactions."""
        a = self.setup.left.x
        b = self.setup.right.x
        first = left * ((x > a) | ((x == a) & after))
        second = right * ((x > b) | ((x == b) & after))
        return first + second, first * (x - a) + second * (x - b)

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        shear, moment = self._held(x, after, self.left, self.right)
        down, turning = self.sums.left_of(x, after)
        return shear - down, moment - turning

    def holding(self, at: Array) -> tuple[Array, Array]:
        """The two reactions."""
        right = (at - self.setup.left.x) / self.setup.span
        return 1 - right, right

    def under(self, x: Array, after: Flags, held: Held, passed: Array, turning: Array) -> tuple[Array, Array]:
        shear, moment = self._held(x, after, held[0], held[1])
        return shear - passed, moment - turning

    def normal(self, x: Array, after: Flags) -> Array:
        """The tension in the beam balances the sideways forces right of the cut."""
        loading = self.setup.loading
        pin = self.setup.left.x
        beyond = loading.right[::-1].cumsum()[::-1]
        pin_is_beyond = (x < pin) | ((x == pin) & ~after)
        return np.asarray(beyond[interval(loading.x, x, after) + 1] - pin_is_beyond * beyond[0])


def solve(setup: BeamSetup) -> BeamResult:
    if not setup.simple:
        return HeldBeam(setup, partial(_links, setup), Sums(setup.loading).left_of).result()
    beam = SimpleBeam(setup)
    return beam_result(setup, beam, (Reaction.of(-setup.loading.right.sum(), beam.left), Reaction.of(0.0, beam.right)))


def _links(setup: BeamSetup, assembly: Assembly) -> list[float]:
    found = balance(assembly)
    wanted = len(setup.hinges) + found.redundants - found.motions
    count = f"these supports need {wanted} hinge{'' if wanted == 1 else 's'}"
    if found.motions:
        if not setup.hinges:
            raise ProblemError("roller", "lies along the beam, so it cannot carry it; give an angle such as 90 or 115")
        edges = [setup.units.show(x, LENGTH) for x in (setup.loading.x[0], *setup.hinges, setup.loading.x[-1])]
        pieces = listed([f"from {edges[piece]} to {edges[piece + 1]}" for piece in found.loose])
        remedy = (
            "move a hinge to another span"
            if wanted == len(setup.hinges)
            else f"{count}, so remove one or add a support"
        )
        raise ProblemError("hinges", f"make the beam a mechanism: it can move {pieces}; {remedy}")
    if found.redundants:
        remedy = f"{count}, as in hinges = [x], or else remove a support"
        raise ProblemError("hinges" if setup.hinges else "supports", f"the beam is statically indeterminate: {remedy}")
    return found.values
