"""Several spans, solved one after the other by one method."""

from collections.abc import Callable, Sequence
from typing import TypeVar

from funicular.language.messages import message
from funicular.model.kinds.cable import CableResult
from funicular.model.kinds.spans import SpanResult, SpanSetup, SpansResult, SpansSetup, within_span
from funicular.model.piers import PierPair
from funicular.model.results import Reaction

T = TypeVar("T")


def in_turn(setup: SpansSetup, solve: Callable[[SpanSetup], T], horizontal: Callable[[T], float]) -> list[T]:
    """What `solve` makes of each span, from the left."""
    solved: dict[int, T] = {}
    for index in setup.order:
        leader = setup.leaders[index]
        with within_span(index):
            span = setup.spans[index] if leader == index else setup.pulled(index, horizontal(solved[leader]))
            solved[index] = solve(span)
    return [solved[index] for index in range(len(solved))]


def spans_result(results: Sequence[SpanResult], supports: Sequence[Reaction]) -> SpansResult:
    first, last = (each.piers if isinstance(each, CableResult) else None for each in (results[0], results[-1]))
    # Translators: a span's number, and a sentence about it
    notes = [
        message("Span {number}: {note}", number=number, note=note)
        for number, result in enumerate(results, 1)
        for note in result.notes
    ]
    return SpansResult(
        notes=tuple(notes),
        spans=tuple(results),
        supports=tuple(supports),
        piers=PierPair(first.left if first else None, last.right if last else None) if first or last else None,
    )
