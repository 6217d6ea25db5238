"""Several spans by algebra: a support's force is the sum of what its two spans need."""

from funicular.analysis.spans import in_turn, spans_result
from funicular.equilibrium.kinds import arch, cable
from funicular.model.kinds.cable import CableSetup
from funicular.model.kinds.spans import SpanResult, SpanSetup, SpansResult, SpansSetup
from funicular.model.results import Reaction


def _span(setup: SpanSetup) -> SpanResult:
    return cable.solve(setup) if isinstance(setup, CableSetup) else arch.solve(setup)


def solve(setup: SpansSetup) -> SpansResult:
    results = in_turn(setup, _span, lambda result: result.horizontal)
    shares: list[list[Reaction]] = [[] for _ in range(len(results) + 1)]
    for index, result in enumerate(results):
        shares[index].append(result.reactions.left)
        shares[index + 1].append(result.reactions.right)

    def whole(parts: list[Reaction]) -> Reaction:
        moments = [part.moment for part in parts if part.moment]
        fx = sum(part.fx for part in parts)
        return Reaction.of(fx, sum(part.fy for part in parts), sum(moments) if moments else None)

    return spans_result(results, [whole(parts) for parts in shares])
