"""A resultant by algebra: the sums of the components and of the moments about the origin."""

import math

from funicular.model.kinds.forces import CLOSED, COUPLE, EQUILIBRIUM, LEVEL, ForcesResult, ForcesSetup, Resultant


def solve(setup: ForcesSetup) -> ForcesResult:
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
