"""Several cables and arches in a row: their statement, their setup and their result."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import ClassVar

from msgspec import structs

from funicular.geometry import Point
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.given import Given
from funicular.model.kinds.arch import Arch, ArchResult, ArchSetup
from funicular.model.kinds.cable import Cable, CableResult, CableSetup, check_hanging
from funicular.model.piers import Pier, PierPair, Piers
from funicular.model.problem import Problem, Setup, items, stated, table
from funicular.model.results import Reaction, Result
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH

SpanSetup = CableSetup | ArchSetup
SpanResult = CableResult | ArchResult


@contextmanager
def within_span(index: int) -> Iterator[None]:
    """An error in a span names its whole key."""
    try:
        yield
    except ProblemError as error:
        raise ProblemError(f"spans.{index}.{error.key}".removesuffix("."), error.cause) from None


class SpansSetup(Setup, frozen=True, kw_only=True):
    spans: tuple[SpanSetup, ...]
    leaders: tuple[int, ...]  # for each span, the one whose horizontal force it takes: itself, if it has its own

    def sizes(self) -> tuple[float, float]:
        lengths, forces = zip(*(span.sizes() for span in self.spans), strict=True)
        return sum(lengths), sum(forces)

    @property
    def exact(self) -> bool:
        return all(span.exact for span in self.spans)

    @property
    def order(self) -> list[int]:
        """The spans as they can be solved: first those that have a fact of their own."""
        return sorted(range(len(self.spans)), key=lambda index: self.leaders[index] != index)

    def pulled(self, index: int, horizontal: float) -> SpanSetup:
        """A span that takes its leader's horizontal force."""
        span = self.spans[index]
        if horizontal <= 0:
            raise ProblemError("given", f"is missing, and spans.{self.leaders[index]} has no thrust to share; add it")
        assert span.condition is not None
        span = structs.replace(span, condition=structs.replace(span.condition, value=horizontal, key="given"))
        check_hanging(span if isinstance(span, CableSetup) else span.inverted(), by_span=False)
        return span


class Spans(Problem, frozen=True, kw_only=True):
    """Cables and arches, each beginning where the one before ends. The outer ends may have `piers`.

    A span without `given` takes the horizontal force of the nearest that has one.

    >>> from funicular import Load, solve
    >>> main = Cable(span=40, loads=[Load(w=2)], given=Given(sag=5))
    >>> side = Cable(supports=[(40, 0), (60, -8)], loads=[Load(w=2)])
    >>> round(solve(Spans(spans=[main, side])).spans[1].sag, 9)
    1.25
    """

    kind: ClassVar[str] = "spans"

    spans: Sequence[Cable | Arch] = ()
    piers: Piers | None = None

    def setup(self) -> SpansSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        if not items(self.spans, "spans"):
            example = '{ kind = "cable", supports = [[0, 0], [40, 0]], loads = [{ w = 2 }], given = { sag = 5 } }'
            raise ProblemError("spans", f"there is no span; list them from the left, each like {example}")
        limits.at_most(len(self.spans), limits.SPANS, "spans", "spans")
        setups: list[SpanSetup] = []
        for index, span in enumerate(self.spans):
            if not isinstance(span, (Cable, Arch)):
                raise ProblemError(f"spans.{index}", f"must be a cable or an arch, not {type(span).__name__}")
            piers = self._piers_of(index)
            with within_span(index):
                whole = _in_place(span, setups[-1].right if setups else None, units)
                if isinstance(span, Cable) and not (span.loads or span.weight or span.material):
                    remedy = "for a straight backstay, leave it out and give piers, with the backstay's angle"
                    raise ProblemError("loads", f"nothing hangs from this span; {remedy}")
                if takes_its_pull(span):  # any pull will do to check the rest by
                    whole = whole.replace(given=Given(horizontal=limits.LARGEST))
                setups.append((whole.replace(piers=piers) if piers else whole).setup())
        leading = [index for index, span in enumerate(self.spans) if not takes_its_pull(span)]
        if not leading:
            raise ProblemError("spans.0.given", "is missing; one span at least needs a fact, as in { sag = 5 }")
        leaders = tuple(min(leading, key=lambda other: abs(other - index)) for index in range(len(setups)))
        return SpansSetup(units=units, spans=tuple(setups), leaders=leaders)

    def _piers_of(self, index: int) -> Piers | None:
        """Only the two outer ends have piers, whether they are stated here or on their own spans."""
        span = self.spans[index]
        outer = {"left": index == 0, "right": index == len(self.spans) - 1}
        own = span.piers if isinstance(span, Cable) else None
        key = f"spans.{index}.piers"
        if own is not None:
            if self.piers is not None:
                raise ProblemError(key, "cannot stand beside the piers at the top of the file; keep one of the two")
            inner = [side for side in stated(table(own, Piers, key), tuple(outer)) if not outer[side]]
            if inner or not any(outer.values()):
                raise ProblemError(key, "has a pier between two spans, where no backstay is; only outer ends have one")
        piers = own or (self.piers and table(self.piers, Piers, "piers"))
        if piers is None:
            return None
        shared = {name: getattr(piers, name) for name in stated(piers, Pier.__struct_fields__)}
        both = bool(stated(piers, ("top", "backstay"))) or not stated(piers, tuple(outer))
        ends = {}
        for side, pier in (("left", piers.left), ("right", piers.right)):
            if outer[side] and (both or pier is not None):
                special = {} if pier is None else structs.asdict(table(pier, Pier, f"piers.{side}"))
                ends[side] = Pier().replace(
                    **shared | {name: each for name, each in special.items() if each is not None}
                )
        if ends and isinstance(span, Arch):
            raise ProblemError("piers", f"carry a cable, but spans.{index} is an arch; give only the other end's")
        return Piers().replace(**ends) if ends else None


def takes_its_pull(span: Cable | Arch) -> bool:
    """An arch with an axis of its own has a thrust of its own."""
    if isinstance(span, Cable):
        return span.given is None
    return span.given is None and span.axis is not None and span.axis.shape == "funicular" and not span.axis.through


def _in_place(span: Cable | Arch, start: Point | None, units: Units) -> Cable | Arch:
    """The span as a problem of its own. All spans share one system of coordinates, and the file's units."""
    if span.units not in (Units(), units):
        raise ProblemError("units", "belongs at the top of the file, for all spans alike")
    for key in (key for key in ("outlines", "exercise", "figure") if getattr(span, key) not in ((), None)):
        raise ProblemError(key, "belongs at the top of the file")
    if span.given is not None and table(span.given, Given, "given").end_slopes is not None:
        raise ProblemError("given.end_slopes", "would move a support that spans share; give another fact")
    if isinstance(span, Cable) and span.temperature is not None:
        raise ProblemError("temperature", "needs supports that stay still; solve this span as a cable of its own")
    if isinstance(span, Arch) and span.moving:
        raise ProblemError("moving", "cannot cross several spans; solve this span as an arch of its own")
    span = span.replace(units=units)
    left, right = span.ends_in(units)
    if start is None:
        return span
    if span.supports is None:
        right = Point(start.x + right.x, start.y)
    elif left.distance(start) > limits.NEGLIGIBLE * left.distance(right):
        x, y = (units.show(each, LENGTH, digits=9) for each in start)
        raise ProblemError("supports.0", f"must be where the span before ends, at [{x}, {y}]")
    return span.replace(span=None, supports=(tuple(start), tuple(right)))


class SpansResult(Result, frozen=True, kw_only=True):
    spans: tuple[SpanResult, ...]
    supports: tuple[Reaction, ...]
    piers: PierPair | None
