"""Supports at named joints, read from a problem's own keys."""

import cmath
import math
from collections.abc import Mapping

from funicular.model.bodies import Support
from funicular.model.results import Reaction
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE
from funicular.solver.scales import RIGHT_ANGLE
from funicular.solver.stated.check import Check, lies_along


def has_supports(
    check: Check, stated: Mapping[str, object], found: Mapping[str, Reaction], resultant: complex, units: Units
) -> None:
    """Each support exerts only what its kind can."""
    check.holds(found.keys() == stated.keys(), "the supports reported are not those stated")
    check.sizes(list(found.values()))
    for name, kind in stated.items():
        check.holds((kind == "fixed") == (found[name].moment is not None), "a support's moment is lacking or unasked")
        if kind == "roller":
            lies_along(check, found[name], RIGHT_ANGLE)
        elif kind == "parallel":
            lies_along(check, found[name], math.degrees(cmath.phase(resultant)))
        elif isinstance(kind, (Support, dict)):
            angle = kind.reaction if isinstance(kind, Support) else kind["reaction"]
            lies_along(check, found[name], units.read(angle, ANGLE, ""))
