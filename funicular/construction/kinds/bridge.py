"""A suspension bridge by construction: moment is H times the gap between the loads' funicular and the cable."""

from collections.abc import Callable

import numpy as np
from msgspec import Struct

from funicular.analysis.bending import Held, unit
from funicular.analysis.bridge import bridge_result
from funicular.analysis.cables.fitting import HungCable, fit
from funicular.construction.kinds.beam import ClosedFunicular
from funicular.construction.kinds.cable import method
from funicular.geometry import Point
from funicular.model.kinds.bridge import BridgeResult, BridgeSetup, GirderReactions
from funicular.numerics import Array, Flags
from funicular.numerics.quadrature import gauss

_LEFT = np.array(False)


class TwoFuniculars:
    """The funicular of the deck loads, and that of a unit hanger load, on one closing line."""

    def __init__(self, setup: BridgeSetup, trial_pole: Point | None) -> None:
        self.setup = setup
        ends = (setup.left.x, setup.right.x)
        self.deck = ClosedFunicular(setup.loading, *ends, trial_pole)
        self.hangers = ClosedFunicular(setup.cable.loading, *ends)
        self.breaks: Array = np.array(ends if setup.hinge is None else (ends[0], setup.hinge, ends[1]))
        self.smooth_between = self.breaks
        self.curved = setup.theory == "elastic"
        self.own_work = self._work(np.array(ends), lambda x: self.hangers.forces(x, _LEFT)[1]) if self.curved else 0.0
        self.hanger_load = setup.taut_hangers(self._hanger_load())

    def _work(self, edges: Array, intercept: Callable[[Array], Array]) -> Array:
        """The area under an intercept, weighted by the cable's depth. Edges run along the last axis."""
        places, weights = gauss(3)
        widths = np.diff(edges)[..., None]
        x = edges[..., :-1, None] + widths * places
        return np.asarray((intercept(x) * self.hangers.forces(x, _LEFT)[1] * widths * weights).sum(axis=(-2, -1)))

    def _hanger_load(self) -> float:
        setup = self.setup
        if setup.hinge is not None:  # the two funiculars meet at the hinge
            hinge = np.array(setup.hinge)
            return float(self.deck.forces(hinge, _LEFT)[1] / self.hangers.forces(hinge, _LEFT)[1])
        if self.curved:  # the gaps between them do no work
            return float(self._work(setup.loading.x, lambda x: self.deck.forces(x, _LEFT)[1]) / self.own_work)
        return self.deck.trial.total / self.hangers.trial.total  # their load lines are equally long

    def unit_hanger_load(self, at: Array) -> Array:
        setup = self.setup
        if setup.hinge is not None:
            hinge = np.array(setup.hinge)
            return unit(self.deck, hinge, _LEFT, at, at < hinge)[1] / self.hangers.forces(hinge, _LEFT)[1]
        if not self.curved:
            return np.full(at.shape, 1 / self.hangers.trial.total)
        return self._unit_work(at) / self.own_work

    def _unit_work(self, at: Array) -> Array:
        setup = self.setup
        edges = np.stack(np.broadcast_arrays(setup.left.x, at, setup.right.x), axis=-1)
        load = at[..., None, None]
        return self._work(edges, lambda x: unit(self.deck, x, _LEFT, load, load < x)[1])

    def forces(self, x: Array, after: Flags) -> tuple[Array, Array]:
        return self._less_hangers(self.deck.forces(x, after), self.hanger_load, x, after)

    def holding(self, at: Array) -> tuple[Array, ...]:
        return self.unit_hanger_load(at), *self.deck.holding(at)

    def under(self, x: Array, after: Flags, held: Held, passed: Array, turning: Array) -> tuple[Array, Array]:
        return self._less_hangers(self.deck.under(x, after, held[1:], passed, turning), held[0], x, after)

    def _less_hangers(
        self, deck: tuple[Array, Array], lift: Array | float, x: Array, after: Flags
    ) -> tuple[Array, Array]:
        shear, moment = self.hangers.forces(x, after)
        return deck[0] - lift * shear, deck[1] - lift * moment

    def reactions(self) -> GirderReactions:
        deck = self.deck
        hangers = self.hangers
        lift = self.hanger_load
        left = deck.dividing - lift * hangers.dividing
        return GirderReactions(left, deck.trial.total - lift * hangers.trial.total - left)


class BridgeConstruction(Struct, frozen=True):
    result: BridgeResult
    setup: BridgeSetup
    cable: HungCable
    member: TwoFuniculars


def construct(setup: BridgeSetup, trial_pole: Point | None = None) -> BridgeConstruction:
    cable = fit(setup.cable, method())
    girder = TwoFuniculars(setup, trial_pole)
    return BridgeConstruction(bridge_result(setup, cable, girder, method()), setup, cable, girder)
