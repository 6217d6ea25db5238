"""A bridge's result, read off its cable and its girder."""

from typing import Protocol

import numpy as np
from msgspec import structs

from funicular.model.bending import Influence
from funicular.model.bridge import THEORIES, BridgeResult, BridgeSetup, GirderReactions
from funicular.numerics import Array
from funicular.readings.bending import Member, influence_places, line, straight_peaks, straight_sections
from funicular.readings.fitting import Fit
from funicular.readings.hanging import overall
from funicular.readings.moving import with_train
from funicular.readings.shape import Method


class Girder(Member, Protocol):
    hanger_load: float

    def reactions(self) -> GirderReactions: ...

    def unit_hanger_load(self, at: Array) -> Array:
        """The hanger load that a unit load at each x causes."""


def bridge_result(setup: BridgeSetup, cable: Fit, girder: Girder, method: Method) -> BridgeResult:
    common = overall(cable, method, setup.piers, girder.hanger_load)
    most, least = straight_peaks(setup, girder)
    influence = None
    if setup.train:
        _keep_taut(setup, girder)
        places = influence_places(girder)
        influence = Influence(horizontal=line(places, girder.unit_hanger_load(places) * cable.horizontal))
    sections, envelope = with_train(setup, girder, straight_sections(setup, girder))
    return BridgeResult(
        **{**structs.asdict(common), "notes": (THEORIES[setup.theory], *common.notes)},
        hanger_load=girder.hanger_load,
        girder=girder.reactions(),
        sections=sections,
        max_moment=most,
        min_moment=least,
        envelope=envelope,
        influence=influence,
    )


def _keep_taut(setup: BridgeSetup, girder: Girder) -> None:
    """Refuse a train whose upward axles would slacken the hangers somewhere on their way across."""
    offsets, downs = np.array(setup.train).T
    if downs.min() >= 0:
        return
    places = np.union1d(girder.breaks, np.linspace(setup.left.x, setup.right.x, 401))
    for apart in (offsets[:, None] - offsets, offsets - offsets[:, None]):
        at = places[:, None, None] + apart
        on = (at >= setup.left.x) & (at <= setup.right.x)
        added = (girder.unit_hanger_load(at.clip(setup.left.x, setup.right.x)) * on) @ downs
        setup.taut_hangers(girder.hanger_load + float(added.min()), "moving")
