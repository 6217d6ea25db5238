"""What a resultant must satisfy: it is equivalent to the forces."""

import math

from funicular.language.messages import message
from funicular.model.kinds.forces import Forces, ForcesResult, ForcesSetup
from funicular.model.units.dimensions import ANGLE, INTENSITY, LENGTH
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.scales import Scales, scales_from
from funicular.solver.stated.check import Check
from funicular.solver.stated.loads import push

NEARLY_CANCELLED = 1e-5  # the resultant, as a share of the forces


def verify(problem: Forces, result: ForcesResult) -> None:
    units = problem.units
    resultant = result.resultant
    rows = [
        (units.read(each.x, LENGTH, ""), units.read(each.y, LENGTH, ""), *push(each, units)) for each in problem.loads
    ]
    length = max(math.hypot(x, y) for x, y, _, _ in rows) or 1.0
    check = Check(sum(math.hypot(fx, fy) for _, _, fx, fy in rows), length)
    moment = sum(x * fy - y * fx for x, y, fx, fy in rows)
    check.equal("resultant.fx", resultant.fx, sum(fx for _, _, fx, _ in rows), check.force)
    check.equal("resultant.fy", resultant.fy, sum(fy for _, _, _, fy in rows), check.force)
    check.equal("resultant.moment", resultant.moment, moment, check.moment)
    angle = math.radians(resultant.angle or 0.0)
    by_size = resultant.magnitude * math.cos(angle), resultant.magnitude * math.sin(angle)
    check.all_equal("the parts of the resultant's size", by_size, (resultant.fx, resultant.fy), check.force)
    if resultant.x is not None and resultant.y is not None:
        turning = resultant.x * resultant.fy - resultant.y * resultant.fx
        check.equal("the moment of the resultant on its line", turning, moment, check.moment)


def audit(drawn: Audit, setup: ForcesSetup, result: ForcesResult) -> None:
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
    scales = scales_from(length, force)
    resultant = result.resultant
    if resultant.x is not None and resultant.y is not None:
        # Forces that nearly cancel leave a far-off resultant, whose line hangs on their last digits.
        magnified = max(1.0, NEARLY_CANCELLED * force / resultant.magnitude)
        scales[LENGTH] = magnified * max(length, math.hypot(resultant.x, resultant.y))
        scales[ANGLE] *= magnified
        scales[INTENSITY] = force / scales[LENGTH]
    return scales


TRAITS = Traits(message("Forces"), scales=_scales)
