"""What a truss's result must satisfy: every joint is in equilibrium."""

import cmath
import math

import numpy as np
from msgspec import structs

from funicular.analysis.shaping import COARSEST_ROUNDING, ROUNDING_ALLOWED, is_on_rounding, unsplit_notes
from funicular.construction.kinds.truss import TrussConstruction
from funicular.language.messages import Wording, message, sentences
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.kinds.truss import Truss, TrussResult, TrussSetup
from funicular.model.units.dimensions import ANGLE, FORCE
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.scales import RIGHT_ANGLE, Scales, scales_from
from funicular.solver.stated.check import Check
from funicular.solver.stated.loads import point, push
from funicular.solver.stated.supports import has_supports

NEARLY_LOOSE = 300.0  # a member's force over the loads on its truss


def verify(problem: Truss, result: TrussResult) -> None:
    """Points and forces are complex numbers, x + iy."""
    units = problem.units
    places = {name: complex(*point(place, units)) for name, place in problem.joints.items()}
    typed = places
    if result.joints is not None:
        places = {name: complex(result.joints[name].x, result.joints[name].y) for name in typed}
    left_over = dict.fromkeys(places, 0j)
    for load in problem.loads:
        left_over[str(load.joint)] += complex(*push(load, units))
    force = sum(map(abs, left_over.values())) + max(abs(member.force) for member in result.members)
    check = Check(force, max(member.length for member in result.members))
    listed = [member.joints for member in result.members]
    check.holds(listed == [tuple(ends) for ends in problem.members], "the members reported are not those stated")
    check.holds(result.reactions.keys() == problem.supports.keys(), "the supports reported are not those stated")
    resultant = sum(left_over.values())
    has_supports(check, problem.supports, result.reactions, resultant, units)
    _has_its_shape(check, problem, result, {name: places[name] - typed[name] for name in typed})
    for name, reaction in result.reactions.items():
        left_over[name] += complex(reaction.fx, reaction.fy)
    for member in result.members:
        start, end = member.joints
        along = places[end] - places[start]
        check.equal("a member's length", member.length, abs(along), check.length)
        left_over[start] += member.force * along / abs(along)
        left_over[end] -= member.force * along / abs(along)
    check.equal("the force left over at a joint", math.hypot(*map(abs, left_over.values())), 0.0, force)


def _has_its_shape(check: Check, problem: Truss, result: TrussResult, moved: dict[str, complex]) -> None:
    """A joint has slid only along its way, and otherwise by no more than rounding; and each prescribed force is met."""
    units = problem.units
    check.holds(result.joints is not None or not problem.free, "there are free joints, but no word on where they are")
    size = float(np.ptp([point(each, units) for each in problem.joints.values()], axis=0).max())
    rounding = 2 * ROUNDING_ALLOWED * COARSEST_ROUNDING * size if any(map(is_on_rounding, result.notes)) else 0.0
    for name, move in moved.items():
        if (way := problem.free.get(name)) is not None:
            angle = {"x": 0.0, "y": RIGHT_ANGLE}.get(str(way).strip().lower())
            move = (move * cmath.rect(1, -math.radians(units.read(way, ANGLE, "") if angle is None else angle))).imag
        check.at_most(f"how far joint {printable(name)} has strayed", abs(move), rounding, check.length)
    for name, force in problem.forces.items():
        spellings = (
            (dash.join(each.joints[::way]), each)
            for dash in ("-", "–", "")
            for each in result.members
            for way in (1, -1)
        )
        found = next(member for spelt, member in spellings if spelt == name)
        check.equal(f"the force in {printable(name)}", found.force, units.read(force, FORCE, ""), check.force)


def audit(drawn: Audit, setup: TrussSetup, result: TrussResult) -> None:
    for move in drawn.named("form", "member"):
        drawn.same("a joint", move.points, setup.joints[setup.members[move.index or 0]], "form")
    for move in drawn.named("force", "held"):  # of a cut
        drawn.same("a cut member's force", math.dist(*move.points), abs(result.members[move.index or 0].force), "force")
    lines = sorted(drawn.named("force", "member-force"), key=lambda move: move.index or 0)
    forces = [member.force for member in result.members]
    drawn.same("a member's force", [move.axial or 0.0 for move in lines], forces, "force")
    drawn.same("a member's line", [math.dist(*move.points) for move in lines], list(map(abs, forces)), "force")
    held = {f"R_{printable(name)}": (each.fx, each.fy) for name, each in result.reactions.items()}
    for move in drawn.named("force", "reaction"):
        drawn.same("a reaction", move.points[1] - move.points[0], held[move.name], "force")


def _scales(setup: TrussSetup, result: TrussResult) -> Scales:
    length, force = setup.sizes()
    return scales_from(length, max(force, *(abs(member.force) for member in result.members)))


def _refuse_near_mechanism(setup: TrussSetup, result: TrussResult) -> None:
    worst = max(result.members, key=lambda member: abs(member.force))
    times = abs(worst.force) / setup.sizes()[1]
    if times > NEARLY_LOOSE:
        carries = f"{printable('–'.join(worst.joints))} would carry {times:,.0f} times the loads"
        cause = f"the truss is all but a mechanism: {carries}, which is too much to solve to full accuracy"
        raise ProblemError("joints", f"{cause}; give it more depth, or check the joints' units")


def _obstacle(construction: TrussConstruction) -> Wording:
    setup = construction.setup
    alone = message("The forces are by equilibrium alone, and balance at every joint.")
    return sentences(construction.obstacle, alone, *(unsplit_notes(setup) if setup.lacking <= 0 else ()))


def _with_found_joints(built: TrussConstruction, result: TrussResult) -> TrussConstruction:
    """Without a Cremona diagram, only the algebra has moved the free joints."""
    setup = built.setup
    if not setup.free or not result.joints:
        return built
    places = np.array([(result.joints[name].x, result.joints[name].y) for name in setup.names])
    return structs.replace(built, setup=structs.replace(setup, joints=places, typed=setup.joints))


TRAITS = Traits(
    message("Truss"),
    scales=_scales,
    refuse_lost_digits=_refuse_near_mechanism,
    obstacle=_obstacle,
    with_algebra=_with_found_joints,
    as_found=lambda setup, built: built.setup,
    support_names={},  # a joint may be called "left"
)
