"""A truss's member forces, as the sheet's table and as the pulls on each joint."""

import math
from collections.abc import Iterator

import numpy as np

from funicular.construction.kinds.truss import TrussConstruction
from funicular.drawing.ink.lettering import elided, words
from funicular.drawing.parts.assemblies.bodies import MOST_BODIES, joint_title
from funicular.drawing.parts.common import Facts
from funicular.drawing.subject import Entry, FreeBody, Pull
from funicular.language.messages import Number, message
from funicular.language.renaming import shown_name
from funicular.model.joints import force_symbol
from funicular.model.kinds.truss import TrussResult, TrussSetup
from funicular.model.units.dimensions import FORCE

_STATES = {
    "tension": message("tension"),
    "compression": message("compression"),
    # Translators: said of a truss member that carries no force
    "idle": message("idle"),
}


def axial_forces(setup: TrussSetup, result: TrussResult) -> list[float]:
    return setup.rounded_to_idle([member.force for member in result.members])


def _state(axial: float) -> str:
    return "tension" if axial > 0 else "compression" if axial else "idle"


def entries(built: TrussConstruction, result: TrussResult, facts: Facts, numbered: bool = False) -> Iterator[Entry]:
    figure = built.reciprocal
    for index, axial in enumerate(axial_forces(built.setup, result)):
        spaces = f"({'–'.join(map(figure.spaces.name, sorted(figure.plan.sides[index])))})" if figure else ""
        name = "–".join(elided(shown_name(joint)) for joint in result.members[index].joints)
        if numbered:
            spaces = f"({name})"
            name = str(index + 1)
        value = Number(("+" if axial > 0 else "") + facts.show(axial, FORCE))
        cells = words(name, bold=True), words(spaces), words(value), words(_STATES[_state(axial)])
        yield Entry(cells, _state(axial) if axial else "construction")


def _pulls(setup: TrussSetup, result: TrussResult, facts: Facts, joint: int) -> Iterator[Pull]:
    if joint in setup.loads:
        yield Pull(*setup.loads[joint], f"F_{list(setup.loads).index(joint) + 1}", "external")
    if (held := result.reactions.get(setup.names[joint])) and facts.matters(held.magnitude):
        yield Pull(held.fx, held.fy, f"R_{setup.names[joint]}", "external", (-held.fx, -held.fy))
    forces = axial_forces(setup, result)
    spans = setup.spans()
    longest = max(setup.names, key=len)
    for member, end in np.argwhere(setup.members == joint).tolist():
        x, y = (spans[member] * (1 - 2 * end) / np.hypot(*spans[member])).tolist()
        if axial := forces[member]:
            yield Pull(
                x * axial, y * axial, force_symbol(result.members[member].joints, longest), _state(axial), (x, y)
            )


def free_bodies(setup: TrussSetup, result: TrussResult, facts: Facts) -> list[FreeBody]:
    """The forces on each joint in clockwise order, as Cremona's diagram takes them."""

    def bearing(pull: Pull) -> float:
        x, y = pull.toward or (pull.fx, pull.fy)
        return -math.atan2(y, x)

    names = setup.names[: MOST_BODIES + 1]
    pulls = (sorted(_pulls(setup, result, facts, joint), key=bearing) for joint in range(len(names)))
    return [FreeBody(joint_title(name), each) for name, each in zip(names, pulls, strict=True) if each]
