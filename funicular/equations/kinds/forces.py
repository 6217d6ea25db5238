"""The equations of free forces: their resultant, and the unknowns that hold them."""

from functools import partial

from funicular.construction.kinds.forces import ForcesConstruction
from funicular.equations.balance import FROM_ITS_PARTS, Balance, FreeBody, support_unknowns, whole_reaction
from funicular.equations.expressions import call, length_of
from funicular.equations.forces import NOTHING, Acting, Pair, at_angle, moment_about, sum_of
from funicular.equations.joints import point_load
from funicular.equations.lines import EquationWriter
from funicular.geometry import Vector
from funicular.language.messages import message
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT


def write(writer: EquationWriter, built: ForcesConstruction) -> None:
    setup = built.setup
    loads = [
        point_load(
            writer, f"F_{n + 1}", Pair(writer.given(f"x_{n + 1}", x), writer.given(f"y_{n + 1}", y)), Vector(*force)
        )
        for n, (x, y), force in zip(setup.numbers, setup.places.tolist(), setup.forces.tolist(), strict=False)
    ]
    couples = enumerate(setup.couples, 1)
    loads += [Acting(NOTHING, couple=writer.given(f"M_{number}", each.couple, MOMENT)) for number, each in couples]
    if setup.unknowns:
        _unknowns(writer, built, loads)
        return
    reason = message("The resultant's parts are the sums of the forces' parts.")
    across, up = (
        writer.find(f"R_{axis}", part, reason, f"resultant.f{axis}")
        for axis, part in zip("xy", sum_of(loads), strict=True)
    )
    size = writer.find("R", length_of(across, up), FROM_ITS_PARTS, "resultant.magnitude")
    if writer.has("resultant.angle"):
        turn = call("acos", across / size)
        writer.find(
            "θ",
            turn if writer.result("resultant.angle") >= 0 else -turn,
            message("Its direction follows from them too."),
            "resultant.angle",
        )
    about = message("Its moment about the origin is that of all the forces.")
    moment = writer.find("M", moment_about(writer, NOTHING, loads), about, "resultant.moment")
    if not writer.is_nothing(writer.of(up), FORCE):
        writer.find("x_R", moment / up, message("It crosses $y$ = 0 where it has that moment."), LENGTH)


def _unknowns(writer: EquationWriter, built: ForcesConstruction, loads: list[Acting]) -> None:
    named = [
        (e.name, Pair(writer.given(f"x_{e.name}", e.point.x), writer.given(f"y_{e.name}", e.point.y)))
        for e in built.setup.unknowns
    ]
    held = [
        support_unknowns(
            writer,
            name,
            f"unknowns.{index}",
            at,
            "pin" if each.direction is None else at_angle(writer, f"β_{name}", each.direction),
        )
        for index, (each, (name, at)) in enumerate(zip(built.setup.unknowns, named, strict=True))
    ]
    body = FreeBody("", partial(list, loads), [each for own in held for each in own], named)
    found = Balance(writer, [body]).solved()
    for index, ((name, _), own) in enumerate(zip(named, held, strict=True)):
        whole_reaction(writer, name, f"unknowns.{index}", found, own)
