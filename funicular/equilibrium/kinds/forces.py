"""A resultant by algebra: the sums of the components and of the moments about the origin."""

import math

from funicular.equilibrium.bodies import balance
from funicular.model.errors import ProblemError
from funicular.model.kinds.forces import CLOSED, COUPLE, EQUILIBRIUM, LEVEL, ForcesResult, ForcesSetup, Resultant
from funicular.model.results import Reaction
from funicular.model.units.dimensions import FORCE


def solve(setup: ForcesSetup) -> ForcesResult:
    result = _resultant(setup)
    return ForcesResult(resultant=result.resultant, unknowns=_unknowns(setup)) if setup.unknowns else result


def _unknowns(setup: ForcesSetup) -> tuple[Reaction, ...]:
    found = balance(setup.assembly)
    force = setup.sizes()[1]
    if found.left_over > CLOSED * force:
        if found.redundants:
            why = "their lines are parallel or meet in one point, so the body is free to move; turn or move one of them"
        else:
            why = "they leave the body free to move; add one, or leave out an angle to make it a pin"
        left_over = setup.units.show(found.left_over, FORCE)
        raise ProblemError("unknowns", f"cannot hold these loads, of which {left_over} would be left over: {why}")
    if found.redundants:
        count = len(setup.assembly.links)
        cause = f"can hold these loads in many ways: of {count} sizes, only {count - found.redundants} can be found"
        raise ProblemError("unknowns", f"{cause}; give a pin an angle, or remove one of them")
    return setup.held(found.values)


def _resultant(setup: ForcesSetup) -> ForcesResult:
    x, y = setup.places.T
    right, up = setup.forces.T
    length, force = setup.sizes()
    fx = math.fsum(right)
    fy = math.fsum(up)
    moment = math.fsum(x * up - y * right)
    size = math.hypot(fx, fy)
    if size > CLOSED * force:
        angle = math.degrees(math.atan2(fy if abs(fy) > LEVEL * size else 0.0, fx))
        return ForcesResult(
            resultant=Resultant(fx, fy, size, angle, moment, moment * fy / size**2, -moment * fx / size**2)
        )
    turning = abs(moment) > CLOSED * force * length
    resultant = Resultant(0.0, 0.0, 0.0, None, moment if turning else 0.0, None, None)
    return ForcesResult(resultant=resultant, notes=(COUPLE if turning else EQUILIBRIUM,))
