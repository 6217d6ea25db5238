"""What several spans must satisfy: each is a sound cable or arch, and each support holds both of its own."""

import numpy as np
from msgspec import structs

from funicular.construction.kinds.spans import SpansConstruction
from funicular.language.messages import message
from funicular.model.given import Given
from funicular.model.kinds import kind_of
from funicular.model.kinds.arch import ArchSetup
from funicular.model.kinds.cable import Cable
from funicular.model.kinds.spans import Spans, SpansResult, SpansSetup
from funicular.model.piers import Pier, Piers
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits, solver_of
from funicular.solver.scales import Scales, scales_from
from funicular.solver.stated.check import Check
from funicular.solver.stated.loads import Pair, supports


def verify(problem: Spans, result: SpansResult) -> None:
    check = Check(sum(each.magnitude for each in result.supports), 1.0)
    check.holds(len(result.spans) == len(problem.spans), "the spans reported are not those stated")
    fixed = [
        index
        for index, span in enumerate(problem.spans)
        if span.given or not (isinstance(span, Cable) or (span.axis and not span.axis.through and not span.axis.points))
    ]
    start: Pair | None = None
    for index, (stated, found) in enumerate(zip(problem.spans, result.spans, strict=True)):
        span = stated.replace(units=problem.units)
        left, right = supports(span, problem.units)
        if start is not None and span.supports is None:
            left, right = start, (start[0] + right[0], start[1])
        span = span.replace(span=None, supports=(left, right))
        if index not in fixed:
            nearest = fixed[int(np.abs(np.subtract(fixed, index)).argmin())]
            span = span.replace(given=Given(horizontal=result.spans[nearest].horizontal))
        if isinstance(span, Cable):
            span = span.replace(piers=_outer(span.piers or problem.piers, index == 0, index == len(result.spans) - 1))
        solver_of(span.kind).verify(span, found)
        start = right
    parts = np.zeros((len(result.spans) + 1, 2))
    parts[:-1] += [(each.reactions.left.fx, each.reactions.left.fy) for each in result.spans]
    parts[1:] += [(each.reactions.right.fx, each.reactions.right.fy) for each in result.spans]
    check.all_equal("the supports' forces", [(each.fx, each.fy) for each in result.supports], parts, check.force)
    check.sizes(result.supports)


def _outer(piers: Piers | None, first: bool, last: bool) -> Piers | None:
    if piers is None:
        return None

    def whole(own: Pier | None, is_outer: bool) -> Pier | None:
        values = {name: getattr(piers, name) for name in Pier.__struct_fields__}
        values |= {name: each for name, each in structs.asdict(own or Pier()).items() if each is not None}
        return Pier(**values) if is_outer and values["top"] is not None else None

    left, right = whole(piers.left, first), whole(piers.right, last)
    return Piers(left=left, right=right) if left or right else None


def audit(drawn: Audit, setup: SpansSetup, result: SpansResult) -> None:
    for index, span in enumerate(setup.spans):
        own = drawn.of_part(index)
        found = result.spans[index]
        if not own.moves or (isinstance(span, ArchSetup) and span.tie):
            continue
        own.has_pole(span.loading, found.reactions.left.fx, found.reactions.left.fy)
        if not (isinstance(span, ArchSetup) and span.hinges == 0):
            own.ends_on(span.left, span.right)
    for move in drawn.named("force", "support-force"):
        held = result.supports[move.index or 0]
        drawn.same("a support's force", move.points[1] - move.points[0], (held.fx, held.fy), "force")


def _scales(setup: SpansSetup, result: SpansResult) -> Scales:
    each = [
        solver_of(kind_of(span)).TRAITS.scales(span, own) for span, own in zip(setup.spans, result.spans, strict=True)
    ]
    return scales_from(max(scales[LENGTH] for scales in each), max(scales[FORCE] for scales in each))


def _sharpness(result: SpansResult, scales: Scales) -> float:
    return min(solver_of(kind_of(span)).TRAITS.sharpness(span, scales) for span in result.spans)


def _as_found(setup: SpansSetup, built: SpansConstruction) -> SpansSetup:
    return structs.replace(setup, spans=tuple(span.setup for span in built.spans))


def _with_short_cuts(setup: SpansSetup, result: SpansResult) -> SpansResult:
    pairs = zip(setup.spans, result.spans, strict=True)
    spans = tuple(solver_of(kind_of(span)).TRAITS.with_short_cuts(span, own) for span, own in pairs)
    return structs.replace(result, spans=spans)


TRAITS = Traits(
    message("Spans"),
    scales=_scales,
    sharpness=_sharpness,
    as_found=_as_found,
    with_short_cuts=_with_short_cuts,
)
