"""For each of the checker's judges: what is looked for on a sheet, and what the true construction is."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.checker import Checker
from funicular.checking.drawings.bodies import BodyJudge, ForcePolygonJudge
from funicular.checking.drawings.funiculars import FunicularJudge, PolygonAloneJudge
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.spans import SpansJudge
from funicular.checking.drawings.thrust_lines import ThrustLineJudge
from funicular.checking.drawings.ways import references
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.bodies import closed_readings
from funicular.checking.pictures.reading.polygons import PolygonReader
from funicular.checking.pictures.reading.readings import PARTS, PencilReading, Seen, span_key
from funicular.checking.pictures.reading.spans import span_readings
from funicular.checking.pictures.reading.trusses import cremona_readings
from funicular.construction.kinds.truss import Reciprocal, TrussConstruction
from funicular.model.errors import ProblemError
from funicular.numerics import Array
from funicular.solver.details import details_of


class Sought(NamedTuple):
    """The construction that a sheet asks for."""

    readings: Callable[[Seen], Iterable[PencilReading]]
    parts: Sequence[str] = ()  # that a reading may have
    ways: Sequence[ReferenceConstruction] = ()  # of which a drawing takes one
    spans: Sequence[tuple[ReferenceConstruction, Array]] = ()  # or all of these, each with the start of its load line
    figure: Reciprocal | None = None  # or Cremona's diagram


def sought_by(checker: Checker) -> Sought | None:
    """None if this problem's drawings cannot be checked."""
    try:
        judge = checker.judge
        if isinstance(judge, SpansJudge):
            return _of_spans(judge)
    except ProblemError:
        return None
    if isinstance(judge, BodyJudge):
        return Sought(lambda seen: _of_body(seen, judge), PARTS, (*judge.ways, *judge.closed.ways))
    if isinstance(judge, FunicularJudge):
        return Sought(lambda seen: PolygonReader(seen, judge.ways).readings(), PARTS, judge.ways)
    if isinstance(judge, PolygonAloneJudge):
        ways = judge.judge.ways
        parts = [part for part in PARTS if part != "dividing_point"]
        return Sought(lambda seen: (each.only(parts) for each in PolygonReader(seen, ways).readings()), parts, ways)
    if isinstance(judge, ForcePolygonJudge):
        return Sought(lambda seen: closed_readings(seen, judge), ["load_line"], judge.ways)
    if isinstance(judge, ThrustLineJudge):
        lines = [each.ways[0] for each in judge.judges.values()]
        return Sought(lambda seen: _of_thrust_lines(seen, lines), PARTS, lines)
    built = details_of(checker.solution).construction
    if isinstance(built, TrussConstruction) and (figure := built.reciprocal) is not None:
        return Sought(lambda seen: cremona_readings(seen, figure), figure=figure)
    return None


def _of_spans(judge: SpansJudge) -> Sought:
    spans = sorted(judge.spans, key=lambda span: span.position)
    ways = [references(span.solved()) for span in spans]
    starts = [
        np.zeros(2) if span.pole is None else span.pole - own[0].pole for span, own in zip(spans, ways, strict=True)
    ]
    parts = [span_key(part, index) for index in range(len(spans)) for part in PARTS]
    true = [(own[0], start) for own, start in zip(ways, starts, strict=True)]
    return Sought(lambda seen: span_readings(seen, ways), parts, spans=true)


def _of_body(seen: Seen, judge: BodyJudge) -> Iterable[PencilReading]:
    """Without a funicular, a corner of the closed polygon would be taken for a pole."""
    funiculars = PolygonReader(seen, judge.ways).readings()
    likeliest = min(funiculars, key=lambda each: each.cost, default=PencilReading())
    if len(likeliest.parts.get("funicular", ())) == len(judge.ways[0].corners):
        return funiculars
    closed = sorted(closed_readings(seen, judge.closed), key=lambda each: each.cost)
    return closed if closed and not closed[0].doubts and not closed[0].qualms else funiculars


def _of_thrust_lines(seen: Seen, lines: Sequence[ReferenceConstruction]) -> Iterator[PencilReading]:
    """A polygon that is one line's final one would pass for a trial of the other's.

    Among the joints and several trials, only a sound line can be trusted.
    """
    found = [PolygonReader(seen, [line]).readings() for line in lines]
    final = [own for own in found if own and min(own, key=lambda each: each.cost).parts.get("funicular")]
    for reading in (each for own in final or found for each in own):
        whole = len(reading.parts.get("funicular", ())) == len(lines[0].corners)
        unsure = [doubts.AMONG_BLOCKS]
        yield reading._replace(doubts=(*reading.doubts, *unsure * (not whole)), qualms=(*reading.qualms, *unsure))
