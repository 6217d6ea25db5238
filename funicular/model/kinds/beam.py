"""The beam on a pin and a roller: its statement, its setup and its result."""

from collections.abc import Sequence
from typing import Annotated, ClassVar

from msgspec import Meta

from funicular.model.carrier import CarrierSetup
from funicular.model.errors import ProblemError
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads import Axle, Load, train
from funicular.model.loads.loading import gather
from funicular.model.problem import Spanning
from funicular.model.results import Peak, Reactions, Result
from funicular.model.results.bending import Envelope, Section
from funicular.model.units import Length
from funicular.model.units.dimensions import LENGTH

LONGEST = 1000  # in spans
SHORTEST_OVERHANG = 1e-7  # in spans; on the longest beam, its end is still a station apart from the support


class BeamSetup(CarrierSetup, frozen=True, kw_only=True):
    pass


class Beam(Spanning, frozen=True, kw_only=True):
    """A level beam, pinned on the left and on a roller on the right; `ends` gives it overhangs.

    >>> from funicular import Load, solve
    >>> beam = Beam(span=10, loads=[Load(x=4, down=5)])
    >>> round(solve(beam).max_moment.value, 9)
    12.0
    """

    kind: ClassVar[str] = "beam"

    ends: Annotated[Sequence[Length], Meta(min_length=2, max_length=2)] | None = None
    loads: Sequence[Load] = ()
    moving: Sequence[Axle] = ()

    def setup(self) -> BeamSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        left, right = self.ends_in(units)
        if left.y != right.y:
            raise ProblemError("supports", "a beam is level; give both supports the same y")
        first, last = (left.x, right.x) if self.ends is None else units.pair(self.ends, LENGTH, "ends", "[left, right]")
        near = NEGLIGIBLE * (right.x - left.x)
        if first > left.x + near or last < right.x - near:
            low = units.show(left.x, LENGTH)
            high = units.show(right.x, LENGTH)
            raise ProblemError("ends", f"must reach the supports: from {low} or less to {high} or more")
        if last - first > LONGEST * (right.x - left.x):
            raise ProblemError("ends", "the beam may be at most a thousand times as long as its span")
        shortest = SHORTEST_OVERHANG * (right.x - left.x)
        overhangs = [x for x in (first, last) if not left.x - shortest <= x <= right.x + shortest]
        loading = gather(self.loads, sorted([left.x, right.x, *overhangs]), units)
        sections = self.sections_in(units, loading.x)
        setup = BeamSetup(
            units=units, left=left, right=right, loading=loading, sections=sections, train=train(self.moving, units)
        )
        setup.require_load()
        return setup


class BeamResult(Result, frozen=True, kw_only=True):
    reactions: Reactions
    sections: tuple[Section, ...]
    max_moment: Peak
    min_moment: Peak
    envelope: Envelope | None
