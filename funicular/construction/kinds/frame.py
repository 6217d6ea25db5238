"""A frame by construction: one free body after another."""

from msgspec import Struct

from funicular.analysis.members import frame_result
from funicular.construction.bodies.order import Stage, constructed, stages_of
from funicular.geometry import Point
from funicular.model.kinds.frame import FrameResult, FrameSetup


class FrameConstruction(Struct, frozen=True):
    result: FrameResult | None
    setup: FrameSetup
    stages: tuple[Stage, ...] = ()
    trial_pole: Point | None = None  # the user's, for the first free body


def construct(setup: FrameSetup, trial_pole: Point | None = None) -> FrameConstruction:
    if (stages := stages_of(setup.assembly)) is None:
        return FrameConstruction(None, setup)
    return FrameConstruction(frame_result(setup, constructed(setup.assembly, stages)), setup, tuple(stages), trial_pole)
