"""What a resultant must satisfy: it is equivalent to the forces."""

import math

from funicular.language.messages import message
from funicular.model.kinds.forces import Forces, ForcesResult, ForcesSetup
from funicular.model.units.dimensions import ANGLE, INTENSITY, LENGTH, MOMENT
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.scales import Scales, scales_from
from funicular.solver.stated.check import Check, lies_along
from funicular.solver.stated.loads import Pair, point, push

NEARLY_CANCELLED = 1e-5  # the resultant, as a share of the forces


def verify(problem: Forces, result: ForcesResult) -> None:
    units = problem.units
    resultant = result.resultant
    loads = [each for each in problem.loads if each.moment is None]
    couples = [units.read(each.moment, MOMENT, "") for each in problem.loads if each.moment is not None]
    rows = [(*point((each.x or 0, each.y or 0), units), *push(each, units)) for each in loads]
    held_at = [point((each.x, each.y), units) for each in problem.unknowns]
    length = max((math.hypot(*row[:2]) for row in (*rows, *held_at)), default=0.0) or 1.0
    check = Check(sum(math.hypot(fx, fy) for _, _, fx, fy in rows) + sum(map(abs, couples)) / length, length)
    moment = sum(x * fy - y * fx for x, y, fx, fy in rows) + sum(couples)
    if problem.unknowns:
        _hold(problem, result, check, held_at)
    check.equal("resultant.fx", resultant.fx, sum(fx for _, _, fx, _ in rows), check.force)
    check.equal("resultant.fy", resultant.fy, sum(fy for _, _, _, fy in rows), check.force)
    check.equal("resultant.moment", resultant.moment, moment, check.moment)
    angle = math.radians(resultant.angle or 0.0)
    by_size = resultant.magnitude * math.cos(angle), resultant.magnitude * math.sin(angle)
    check.all_equal("the parts of the resultant's size", by_size, (resultant.fx, resultant.fy), check.force)
    if resultant.x is not None and resultant.y is not None:
        turning = resultant.x * resultant.fy - resultant.y * resultant.fx
        check.equal("the moment of the resultant on its line", turning, moment, check.moment)


def _hold(problem: Forces, result: ForcesResult, check: Check, places: list[Pair]) -> None:
    """The unknowns cancel the resultant, which is held against the loads in its turn."""
    found = result.unknowns or ()
    check = check._replace(force=check.force + sum(each.magnitude for each in found))
    check.holds(len(found) == len(places), "the unknowns reported are not those stated")
    check.sizes(found)
    for stated, each in zip(problem.unknowns, found, strict=True):
        if stated.angle is not None:
            lies_along(check, each, problem.units.read(stated.angle, ANGLE, ""))
    resultant = result.resultant
    turning = sum(x * each.fy - y * each.fx for (x, y), each in zip(places, found, strict=True))
    check.equal("the sum of the horizontal forces", sum(each.fx for each in found) + resultant.fx, 0.0, check.force)
    check.equal("the sum of the vertical forces", sum(each.fy for each in found) + resultant.fy, 0.0, check.force)
    check.equal("the sum of the moments", turning + resultant.moment, 0.0, check.moment)


def audit(drawn: Audit, setup: ForcesSetup, result: ForcesResult) -> None:
    if result.unknowns is not None:
        drawn.has_held({f"R_{each.name}": [held] for each, held in zip(setup.unknowns, result.unknowns, strict=True)})
        return
    resultant = result.resultant
    loads = drawn.drawn("force", "load")
    drawn.same("the resultant", loads[-1][1] - loads[0][0], (resultant.fx, resultant.fy), "force")
    length, force = setup.sizes()
    drawn.funiculars()
    for ((x, y),) in drawn.drawn("form", "line-of-resultant"):
        turning = x * resultant.fy - y * resultant.fx
        drawn.same("the resultant's line of action", turning / force, resultant.moment / force, "form", length)
    for move in drawn.named("form", "closing"):
        gap = math.dist(*move.points) if move.name else 0.0
        ray = math.dist(*drawn.drawn("force", "ray")[0])
        drawn.same("the couple's gap", gap, abs(resultant.moment) / ray, "form", length)


def _scales(setup: ForcesSetup, result: ForcesResult) -> Scales:
    length, force = setup.sizes()
    scales = scales_from(length, max([force, *(each.magnitude for each in result.unknowns or ())]))
    resultant = result.resultant
    if resultant.x is not None and resultant.y is not None:
        # Forces that nearly cancel leave a far-off resultant, whose line hangs on their last digits.
        magnified = max(1.0, NEARLY_CANCELLED * force / resultant.magnitude)
        scales[LENGTH] = magnified * max(length, math.hypot(resultant.x, resultant.y))
        scales[ANGLE] *= magnified
        scales[INTENSITY] = force / scales[LENGTH]
    return scales


TRAITS = Traits(
    message("Forces"), scales=_scales, support_names_of=lambda setup: [each.name for each in setup.unknowns]
)
