"""A stiffening girder by algebra: a simple beam under the deck loads and the hangers' even lift."""

import numpy as np

from funicular.analysis.bending import Held
from funicular.analysis.bridge import bridge_result
from funicular.analysis.cables.fitting import fit
from funicular.equilibrium.kinds.beam import SimpleBeam
from funicular.equilibrium.kinds.cable import ALGEBRA
from funicular.model.kinds.bridge import BridgeResult, BridgeSetup, GirderReactions
from funicular.numerics import Array, Flags
from funicular.numerics.quadrature import gauss


class LiftedBeam:
    def __init__(self, setup: BridgeSetup) -> None:
        self.setup = setup
        self.beam = SimpleBeam(setup)
        self.breaks: Array = np.unique([setup.left.x, setup.right.x, *([] if setup.hinge is None else [setup.hinge])])
        self.smooth_between = self.breaks
        self.curved = setup.theory == "elastic"
        self.hanger_load = setup.taut_hangers(self._hanger_load())

    def _hanger_load(self) -> float:
        setup = self.setup
        loading = self.setup.loading
        if setup.hinge is not None:
            hinge = np.array(setup.hinge)
            after = np.array(False)
            return float(self.beam.forces(hinge, after)[1] / self._lift(hinge)[1])
        places, weights = gauss(3)
        run = np.diff(loading.x)[:, None]
        spread = (loading.start[:, None] * (1 - places) + loading.end[:, None] * places) * run * weights
        from_spread = (spread * self.unit_hanger_load(loading.x[:-1, None] + run * places)).sum()
        return float(loading.down @ self.unit_hanger_load(loading.x) + from_spread)

    def unit_hanger_load(self, at: Array) -> Array:
        setup = self.setup
        k = (at - setup.left.x) / setup.span
        if setup.hinge is not None:
            hinge = (setup.hinge - setup.left.x) / setup.span
            return np.asarray(2 * np.minimum(k / hinge, (1 - k) / (1 - hinge)) / setup.span)
        return (5 * (k - 2 * k**3 + k**4) if self.curved else np.ones(k.shape)) / setup.span

    def _lift(self, x: Array) -> tuple[Array, Array]:
        """The shear and moment that a unit hanger load takes away."""
        before = x - self.setup.left.x
        beyond = self.setup.right.x - x
        return (beyond - before) / 2, before * beyond / 2

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        shear, moment = self.beam.forces(x, after)
        less_shear, less_moment = self._lift(x)
        return shear - self.hanger_load * less_shear, moment - self.hanger_load * less_moment

    def holding(self, at: Array) -> tuple[Array, ...]:
        return self.unit_hanger_load(at), *self.beam.holding(at)

    def under(self, x: Array, after: Flags, held: Held, passed: Array, turning: Array) -> tuple[Array, Array]:
        shear, moment = self.beam.under(x, after, held[1:], passed, turning)
        less_shear, less_moment = self._lift(x)
        return shear - held[0] * less_shear, moment - held[0] * less_moment

    def reactions(self) -> GirderReactions:
        half = self.hanger_load * self.setup.span / 2
        return GirderReactions(self.beam.left - half, self.beam.right - half)


def solve(setup: BridgeSetup) -> BridgeResult:
    return bridge_result(setup, fit(setup.cable, ALGEBRA), LiftedBeam(setup), ALGEBRA)
