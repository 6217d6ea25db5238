"""A beam's result, read off the forces in it."""

from typing import Protocol

from funicular.analysis.bending import BendingMember, straight_peaks, straight_sections
from funicular.analysis.moving import crossing_of, with_train
from funicular.model.kinds.beam import BeamResult, BeamSetup
from funicular.model.results import Reactions
from funicular.numerics import Array, Flags


class SolvedBeam(BendingMember, Protocol):
    def normal(self, x: Array, after: Flags) -> Array:
        """The force along the beam, positive in tension."""


def beam_result(setup: BeamSetup, beam: SolvedBeam, reactions: Reactions) -> BeamResult:
    most, least = straight_peaks(setup, beam)
    crossing = crossing_of(setup, beam)
    return BeamResult(
        reactions=reactions,
        sections=with_train(crossing, straight_sections(setup, beam, beam.normal)),
        max_moment=most,
        min_moment=least,
        envelope=None if crossing is None else crossing.envelope(),
    )
