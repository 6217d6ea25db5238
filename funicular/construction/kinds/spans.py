"""Several spans by construction. They share one load line, and a support's force runs from one pole to the next."""

from itertools import pairwise

from msgspec import Struct

from funicular.analysis.spans import in_turn, spans_result
from funicular.construction.kinds import arch, cable
from funicular.construction.kinds.arch import ArchConstruction
from funicular.construction.kinds.cable import CableConstruction
from funicular.geometry import ForcePolygon, Point, Vector
from funicular.model.kinds.cable import CableSetup
from funicular.model.kinds.spans import SpanSetup, SpansResult, SpansSetup
from funicular.model.results import Reaction

SpanConstruction = CableConstruction | ArchConstruction


class SpansConstruction(Struct, frozen=True):
    result: SpansResult
    setup: SpansSetup
    spans: tuple[SpanConstruction, ...]


def _span(setup: SpanSetup) -> SpanConstruction:
    return cable.construct(setup) if isinstance(setup, CableSetup) else arch.construct(setup)


def construct(setup: SpansSetup, trial_pole: Point | None = None) -> SpansConstruction:
    """Each span chooses a trial pole of its own."""
    built = in_turn(setup, _span, lambda span: span.result.horizontal)
    nothing = Reaction.of(0.0, 0.0)
    ends = [nothing, *(end for span in built for end in (span.result.reactions.left, span.result.reactions.right))]
    ends.append(nothing)
    supports = []
    for before, after in list(pairwise(ends))[::2]:
        closing = ForcePolygon([Vector(before.fx, before.fy), Vector(after.fx, after.fy)]).resultant
        fixed = before.moment or after.moment
        supports.append(
            Reaction.of(closing.x, closing.y, (before.moment or 0.0) + (after.moment or 0.0) if fixed else None)
        )
    return SpansConstruction(spans_result([span.result for span in built], supports), setup, tuple(built))
