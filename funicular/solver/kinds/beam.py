"""What a beam's result must satisfy."""

import numpy as np

from funicular.language.messages import message
from funicular.model.kinds.beam import Beam, BeamResult, BeamSetup
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array, Flags, Indices
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.lost_digits import refuse_load_by_support
from funicular.solver.scales import sharpness_of_moments
from funicular.solver.stated import bending
from funicular.solver.stated.check import ALLOWED, ALLOWED_FOR_FUNCTIONS, Check
from funicular.solver.stated.loads import Knots, StatedLoads, point, supports


def verify(problem: Beam, result: BeamResult) -> None:
    units = problem.units
    left = result.reactions.left
    right = result.reactions.right
    (pin, _), (roller, _) = supports(problem, units)
    first, last = (pin, roller) if problem.ends is None else point(problem.ends, units)
    loads = StatedLoads(problem.loads, units, min(first, pin), max(last, roller))
    knots = Knots(loads, [pin, roller, *bending.places_of(result, loads.first, loads.last)])
    held = [knots.at(pin), knots.at(roller)]
    fx, fy = np.zeros((2, len(knots.x)))
    level = np.zeros(len(knots.x))
    fx[held] = left.fx, right.fx
    fy[held] = left.fy, right.fy
    force = knots.size + left.magnitude + right.magnitude + bending.weight_of(problem.moving, units)
    check = Check(force, last - first, ALLOWED_FOR_FUNCTIONS if loads.has_function else ALLOWED)
    check.sizes((left, right))
    check.equal("the roller's horizontal force", right.fx, 0.0, force)
    cuts = bending.cuts(knots, fx, fy, level, level)
    bending.balances(check, cuts)
    bending.has_sections(check, knots, cuts, [units.read(x, LENGTH, "") for x in problem.sections], result)

    def influence(cut: Indices, side: int, at: Array, passed: Flags) -> tuple[Array, Array]:
        x = knots.x[cut]
        on_roller = (at - pin) / (roller - pin)
        past_pin = (cut + side > held[0]) | (held[0] == 0)
        past_roller = (cut + side > held[1]) & (held[1] < len(knots.runs))
        from_pin = past_pin * (1 - on_roller)
        from_roller = past_roller * on_roller
        return from_pin + from_roller - passed, from_pin * (x - pin) + from_roller * (x - roller) - passed * (x - at)

    if problem.moving:
        bending.Traffic(check, knots, problem.moving, units).has_envelopes(cuts, influence, result)


def audit(drawn: Audit, setup: BeamSetup, result: BeamResult) -> None:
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


TRAITS = Traits(message("Beam"), sharpness=sharpness_of_moments, refuse_lost_digits=refuse_load_by_support)
