"""The beam on a pin and a roller: its statement, its setup and its result."""

from collections.abc import Sequence
from typing import Annotated, ClassVar

from msgspec import Meta

from funicular.geometry import Point
from funicular.model.bending import Envelope, Section
from funicular.model.dimensions import LENGTH
from funicular.model.errors import ProblemError
from funicular.model.loading import Loading, gather
from funicular.model.loads import Axle, Load, train
from funicular.model.problem import Setup, Spanning
from funicular.model.results import Peak, Reactions, Result
from funicular.model.units import Length


class CarrierSetup(Setup, frozen=True, kw_only=True):
    """A structure that carries loads, and perhaps a train, across two supports."""

    left: Point
    right: Point
    loading: Loading
    sections: tuple[float, ...]
    train: tuple[tuple[float, float], ...]

    @property
    def span(self) -> float:
        return self.right.x - self.left.x

    def sizes(self) -> tuple[float, float]:
        reach = self.loading.x.item(-1) - self.loading.x.item(0)
        return reach, self.loading.size + sum(abs(down) for _, down in self.train)

    def require_load(self) -> None:
        length, force = self.sizes()
        if force == 0:
            raise ProblemError("loads", "there is no load; add one, such as { x = 10, down = 40 } or { w = 5 }")
        if any(abs(offset) > 1000 * length for offset, _ in self.train):
            raise ProblemError("moving", "an offset is more than a thousand spans; check its unit")


class BeamSetup(CarrierSetup, frozen=True, kw_only=True):
    pass


class Beam(Spanning, frozen=True, kw_only=True):
    """A level beam, pinned on the left and on a roller on the right; `ends` gives it overhangs."""

    kind: ClassVar[str] = "beam"

    ends: Annotated[Sequence[Length], Meta(min_length=2, max_length=2)] | None = None
    loads: Sequence[Load] = ()
    moving: Sequence[Axle] = ()

    def setup(self) -> BeamSetup:
        units = self.checked_units()
        left, right = self.ends_in(units)
        if left.y != right.y:
            raise ProblemError("supports", "a beam is level; give both supports the same y")
        first, last = (left.x, right.x) if self.ends is None else units.pair(self.ends, LENGTH, "ends", "[left, right]")
        near = 1e-9 * (right.x - left.x)
        if first > left.x + near or last < right.x - near:
            low, high = units.show(left.x, LENGTH), units.show(right.x, LENGTH)
            raise ProblemError("ends", f"must reach the supports: from {low} or less to {high} or more")
        if last - first > 1000 * (right.x - left.x):
            raise ProblemError("ends", "the beam may be at most a thousand times as long as its span")
        overhangs = [x for x in (first, last) if not left.x - 100 * near <= x <= right.x + 100 * near]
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
