"""A bridge's result, read off its cable and its girder."""

from typing import Protocol

from msgspec import structs

from funicular.analysis.bending import BendingMember, influence_places, line, straight_peaks, straight_sections
from funicular.analysis.cables.fitting import HungCable
from funicular.analysis.cables.hanging import overall
from funicular.analysis.cables.shape import Method
from funicular.analysis.moving import Crossing, crossing_of, with_train
from funicular.model.kinds.bridge import THEORIES, BridgeResult, BridgeSetup, GirderReactions
from funicular.model.kinds.cable import HangingResult
from funicular.model.piers import PierForces
from funicular.model.results.bending import Envelope, Greatest, GreatestOnPier, GreatestOnPiers, Influence
from funicular.numerics import Array


class SolvedGirder(BendingMember, Protocol):
    """The first of the numbers that `holding` gives is the hanger load."""

    hanger_load: float

    def reactions(self) -> GirderReactions: ...

    def unit_hanger_load(self, at: Array) -> Array:
        """The hanger load that a unit load at each x causes."""


def bridge_result(setup: BridgeSetup, cable: HungCable, girder: SolvedGirder, method: Method) -> BridgeResult:
    common = overall(cable, method, setup.piers, girder.hanger_load)
    most, least = straight_peaks(setup, girder)
    crossing = crossing_of(setup, girder)
    influence = envelope = None
    if crossing is not None:
        places = influence_places(girder)
        influence = Influence(horizontal=line(places, girder.unit_hanger_load(places) * cable.horizontal))
        envelope = _envelope(setup, crossing, girder.hanger_load, overall(cable, method, setup.piers))
    return BridgeResult(
        **{**structs.asdict(common), "notes": (THEORIES[setup.theory], *common.notes)},
        hanger_load=girder.hanger_load,
        girder=girder.reactions(),
        sections=with_train(crossing, straight_sections(setup, girder)),
        max_moment=most,
        min_moment=least,
        envelope=envelope,
        influence=influence,
    )


def _envelope(setup: BridgeSetup, crossing: Crossing, standing: float, per_unit: HangingResult) -> Envelope:
    """The cable keeps its shape, so all its forces and the piers' are greatest when the hanger load is."""
    scale = crossing.force / setup.span
    if any(down < 0 for _, down in setup.train):
        setup.taut_hangers(standing - crossing.greatest(lambda held: -held[0], scale).value, "moving")
    gain = crossing.greatest(lambda held: held[0], scale)

    def greatest(force: float) -> Greatest:
        return Greatest(force * (standing + gain.value), gain.axles)

    def on_pier(pier: PierForces | None) -> GreatestOnPier | None:
        if pier is None:
            return None
        moment, axial = (None if each is None else greatest(each) for each in (pier.moment, pier.axial))
        return GreatestOnPier(
            greatest(pier.backstay_tension), greatest(pier.horizontal), greatest(pier.vertical), moment, axial
        )

    piers = per_unit.piers
    return structs.replace(
        crossing.envelope(),
        max_horizontal=greatest(per_unit.horizontal),
        max_tension=greatest(per_unit.max_tension),
        piers=None if piers is None else GreatestOnPiers(on_pier(piers.left), on_pier(piers.right)),
    )
