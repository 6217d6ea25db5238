"""What a beam's result must satisfy."""

import numpy as np

from funicular.language.messages import message
from funicular.language.text import support_name
from funicular.model.kinds.beam import Beam, BeamResult, BeamSetup
from funicular.model.units.dimensions import ANGLE, LENGTH, MOMENT
from funicular.numerics import Array, Flags, Indices
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.lost_digits import refuse_load_by_support
from funicular.solver.scales import RIGHT_ANGLE, Scales, scales_from, sharpness_of_moments
from funicular.solver.stated import bending
from funicular.solver.stated.check import ALLOWED, ALLOWED_FOR_FUNCTIONS, Check, lies_along
from funicular.solver.stated.loads import Knots, StatedLoads, point, supports


def verify(problem: Beam, result: BeamResult) -> None:
    units = problem.units
    stated = supports(problem, units) if problem.supports is None else [point(each, units) for each in problem.supports]
    places = [x for x, _ in stated]
    first, last = (places[0], places[-1]) if problem.ends is None else point(problem.ends, units)
    ends = min(first, places[0]), max(last, places[-1])
    hinges = [units.read(x, LENGTH, "") for x in problem.hinges]
    anchor = -1 if problem.fixed == "right" else 0  # the one support that is no roller
    if problem.fixed and len(places) == 2 and not hinges:
        places = [places[anchor]]
    turning = [
        (units.read(each.x, LENGTH, ""), units.read(each.moment, MOMENT, ""))
        for each in problem.loads
        if each.moment is not None
    ]
    loads = StatedLoads(
        [each for each in problem.loads if each.moment is None] if turning else problem.loads, units, *ends
    )
    knots = Knots(loads, [*places, *hinges, *(x for x, _ in turning), *bending.places_of(result, *ends)])
    held = [knots.at(x) for x in places]
    force = knots.size + sum(each.magnitude for each in result.supports) + bending.weight_of(problem.moving, units)
    force += sum(abs(moment) for _, moment in turning) / (last - first)
    check = Check(force, last - first, ALLOWED_FOR_FUNCTIONS if loads.has_function else ALLOWED)
    _has_supports(problem, result, check, len(held), anchor)
    fx, fy, couples, level = np.zeros((4, len(knots.x)))
    fx[held] = [each.fx for each in result.supports]
    fy[held] = [each.fy for each in result.supports]
    for x, moment in (*turning, (places[anchor], result.supports[anchor].moment or 0.0)):
        couples[knots.at(x)] += moment
    cuts = bending.cuts(knots, fx, fy, level, level)
    cuts = cuts.with_couples(couples) if couples.any() else cuts
    bending.balances(check, cuts, couples.item(-1))
    for x, hinge in zip(sorted(hinges), result.hinges or (), strict=True):
        check.equal("the moment at a hinge", cuts.moment.item(knots.at(x)), 0.0, check.moment)
        check.equal("the force at a hinge", hinge.fy, cuts.shear.item(bending.AFTER, knots.at(x)), force)
    bending.has_sections(check, knots, cuts, [units.read(x, LENGTH, "") for x in problem.sections], result)
    if problem.moving:
        influence = _influence(knots, places, hinges, places[anchor] if problem.fixed else None)
        bending.Traffic(check, knots, problem.moving, units).has_envelopes(cuts, influence, result)


def _has_supports(problem: Beam, result: BeamResult, check: Check, count: int, anchor: int) -> None:
    found = list(result.supports)
    check.holds(len(found) == count, "the supports reported are not those stated")
    check.sizes(found)
    outer = [each for each in (result.reactions.left, result.reactions.right) if count > 1 or each.moment is not None]
    check.holds(outer == [found[0], found[-1]][:count], "the reactions are not those of the outer supports")
    check.holds((found.pop(anchor).moment is None) == (problem.fixed is None), "a fixed support's moment is amiss")
    for number, roller in enumerate(found, 1):
        sloping = problem.roller is not None and number == len(found)
        lies_along(check, roller, problem.units.read(problem.roller, ANGLE, "") if sloping else RIGHT_ANGLE)


def _influence(knots: Knots, places: list[float], hinges: list[float], fixed: float | None) -> bending.Influence:
    """Under a unit load, the supports leave no moment at a hinge, and none at two places beyond the beam's end."""
    length = float(np.ptp(knots.x))
    idle = np.array([*hinges, knots.x[-1] + length, knots.x[-1] + 2 * length])
    columns = [np.maximum(idle - x, 0.0) for x in places] + ([] if fixed is None else [-1.0 * (idle > fixed)])
    sharing = np.linalg.inv(np.column_stack(columns))

    def influence(cut: Indices, side: int, at: Array, passed: Flags) -> tuple[Array, Array]:
        x = knots.x[cut]
        held = np.moveaxis(np.maximum(idle - at[..., None], 0.0) @ sharing.T, -1, 0)

        def past(place: float) -> Flags:
            knot = knots.at(place)
            return np.asarray(((cut + side > knot) | (knot == 0)) & (knot < len(knots.runs)))

        shear = sum(past(place) * lift for place, lift in zip(places, held, strict=False))
        moment = sum(past(place) * lift * (x - place) for place, lift in zip(places, held, strict=False))
        couple = 0.0 if fixed is None else past(fixed) * held[-1]
        return np.asarray(shear - passed, dtype=float), moment - couple - passed * (x - at)

    return influence


def audit(drawn: Audit, setup: BeamSetup, result: BeamResult) -> None:
    if drawn.drawn("force", "held"):
        forces = {f"R_{support_name(number)}": [each] for number, each in enumerate(result.supports)}
        drawn.has_held(forces | {f"G_{number}": [each] for number, each in enumerate(result.hinges or (), 1)})
    elif setup.simple:
        _has_one_closing_line(drawn, setup, result)
    else:
        _has_closing_polygon(drawn, result)


def _has_closing_polygon(drawn: Audit, result: BeamResult) -> None:
    arrows = {move.name: move.points for move in drawn.named("force", "reaction")}
    for number, held in enumerate(result.supports):
        tail, head = arrows[f"V_{support_name(number)}"]
        drawn.same("a reaction", head[1] - tail[1], held.fy, "force")
    distance = drawn.drawn("force", "pole")[0].item(0)
    for move in drawn.named("form", "fixing-moment"):
        moment = next(held.moment or 0.0 for held in result.supports if held.moment is not None)
        drawn.same("the fixing moment", np.ptp(move.points[:, 1]), abs(moment / distance), "form")


def _has_one_closing_line(drawn: Audit, setup: BeamSetup, result: BeamResult) -> None:
    drawn.has_reactions(result.reactions)
    ((first, last),) = drawn.drawn("form", "closing")
    drawn.same("an end of the closing line", (first[0], last[0]), (setup.left.x, setup.right.x), "form")
    for funicular in drawn.funiculars()[:1]:
        drawn.same("an end of the funicular", funicular[[0, -1]], (first, last), "form")
    x, y = drawn.drawn("form", "intercept")[0][1:-1].T
    between = (x >= first[0]) & (x <= last[0])
    moments = [each for each in result.sections if setup.left.x <= each.x <= setup.right.x and each.x in x]
    intercepts = np.interp(x, (first[0], last[0]), (first[1], last[1])) - y
    distance = drawn.drawn("force", "pole")[0].item(0)
    for section in moments:
        drawn.same("an intercept", intercepts[x.searchsorted(section.x)], section.moment / distance, "form")
    limits = sorted((result.min_moment.value / distance, result.max_moment.value / distance))
    drawn.same("an intercept", intercepts[between], intercepts[between].clip(*limits), "form")


def _scales(setup: BeamSetup, result: BeamResult) -> Scales:
    length, force = setup.sizes()
    return scales_from(length, force if setup.simple else max(force, *(each.magnitude for each in result.supports)))


TRAITS = Traits(
    message("Beam"), scales=_scales, sharpness=sharpness_of_moments, refuse_lost_digits=refuse_load_by_support
)
