"""A sheet with several spans, whose loads stand on one load line from left to right."""

from collections.abc import Iterator, Sequence

from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.pictures.reading import doubts
from funicular.checking.pictures.reading.courses import Course
from funicular.checking.pictures.reading.polygons import PolygonReader
from funicular.checking.pictures.reading.readings import PencilReading, Seen, span_key

UNREAD = PencilReading(doubts=(doubts.SPAN_UNREAD,))
JOINED = 0.1  # of a span's load line, by which its end may be off and still be taken for the next one's start


def span_readings(seen: Seen, spans: Sequence[Sequence[ReferenceConstruction]]) -> Iterator[PencilReading]:
    """`spans` has the ways of each, from the left. Their likeliest readings together, and each rival in its turn."""
    rivals: list[list[PencilReading]] = []
    for ways in spans:
        found = (each for each in PolygonReader(seen, ways).readings() if each.parts.keys() & {"pole", "trial_pole"})
        rivals.append(sorted(found, key=lambda each: each.cost) or [UNREAD])
        loads = sum(Course.on(ways[0], seen.layout).loads)
        due = seen.start + loads
        ends = (end for end in rivals[-1][0].parts.get("load_line", ())[-1:] if abs(end - due) < JOINED * abs(loads))
        seen = seen._replace(start=next(ends, due))
    likeliest = [each[0] for each in rivals]
    if not any(each.parts for each in likeliest):
        return
    yield _together(likeliest)
    for index, own in enumerate(rivals):
        yield from (_together([*likeliest[:index], rival, *likeliest[index + 1 :]]) for rival in own[1:])


def _together(spans: Sequence[PencilReading]) -> PencilReading:
    """The longest load line says best at what size the sheet was printed."""

    def length(span: PencilReading) -> float:
        points = span.parts.get("load_line") or [0j]
        return abs(points[-1] - points[0])

    return PencilReading(
        {span_key(part, index): places for index, span in enumerate(spans) for part, places in span.parts.items()},
        cost=sum(span.cost for span in spans),
        ruler=max(spans, key=length).ruler,
        doubts=tuple(doubt for span in spans for doubt in span.doubts),
        qualms=tuple(qualm for span in spans for qualm in span.qualms),
    )
