"""A beam's equations: the reactions, and then N, V and M at each cut."""

from functools import partial

from funicular.construction.kinds.beam import BeamConstruction
from funicular.equations.balance import WHOLE, Balance, FreeBody, as_known, support_unknowns, whole_reaction
from funicular.equations.expressions import ZERO
from funicular.equations.forces import Acting, Pair, at_angle
from funicular.equations.lines import EquationWriter
from funicular.equations.span_loads import Cutter, SpanLoads, moving_loads
from funicular.language.messages import Name, message
from funicular.language.text import support_name
from funicular.model.units.dimensions import MOMENT


def write(writer: EquationWriter, built: BeamConstruction) -> None:
    setup = built.setup
    loads = SpanLoads(writer, setup.loading, {}, with_ends=True)
    names = [support_name(index) for index in range(len(setup.supports))]
    is_span = setup.left.x == 0 and len(names) == 2
    points = [
        Pair(loads.place("l" if is_span else f"x_{name}", each.x), ZERO)
        for name, each in zip(names, setup.supports, strict=True)
    ]
    loads.state()
    for number, (x, moment) in enumerate(setup.couples, 1):
        at = Pair(loads.place(f"x_M{number}", x), ZERO)
        loads.others.append(Acting(at, couple=writer.given(f"M_{number}", moment, MOMENT)))
    supports = [
        support_unknowns(
            writer,
            name,
            f"supports.{index}",
            at,
            at_angle(writer, "β", each.direction) if each.kind == "roller" else each.kind,
        )
        for index, (name, at, each) in enumerate(zip(names, points, setup.supports, strict=True))
    ]
    if not setup.loading.inclined and not any(each.direction.x for each in setup.supports):
        supports = [[each for each in own if each[1].force.x == ZERO] for own in supports]
    held = [each for own in supports for each in own]
    bodies = [FreeBody(WHOLE, loads.whole, held, list(zip(names, points, strict=True))[::-1])]
    for number, x in enumerate(setup.hinges, 1):
        name = f"G{number}" if setup.hinges[1:] else "G"
        at = Pair(loads.place(f"x_{name}", x), ZERO)
        for before in (True, False):
            own = [each for each in held if (writer.of(each[1].at.x) <= x) == before]
            title = (
                message("Take the part left of the hinge {point}.", point=Name(name))
                if before
                else message("Take the part right of the hinge {point}.", point=Name(name))
            )
            cut = ("left" if before else "right", f"hinge{name[1:]}")
            bodies.append(
                FreeBody(title, partial(loads.beside, at.x, name, before, True), own, [(name, at)], False, cut)
            )
    found = Balance(writer, bodies).solved()
    for index, (name, own) in enumerate(zip(names, supports, strict=True)):
        whole_reaction(writer, name, f"supports.{index}", found, own)
        side = {setup.left.x: "left", setup.right.x: "right"}.get(setup.supports[index].x)
        for key in ("fx", "fy", "moment", "magnitude"):
            if side and (line := writer.line_of(f"supports.{index}.{key}")) is not None:
                writer.also(line, f"reactions.{side}.{key}")
    for name, x in zip(("x_L", "x_R"), setup.loading.x[[0, -1]].tolist(), strict=True):
        loads.place(name, x)
    cutter = Cutter(loads, [as_known(found, *each) for each in held])
    cutter.sections(setup.sections)
    cutter.peaks()
    moving_loads(writer)
