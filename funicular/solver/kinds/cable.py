"""What a cable's result must satisfy."""

import math

import numpy as np
from msgspec import structs

from funicular.construction.kinds.cable import CableConstruction
from funicular.geometry import Point
from funicular.language.messages import message
from funicular.language.text import point_name
from funicular.model.carrier import CarrierSetup
from funicular.model.given import Given
from funicular.model.kinds.cable import Cable, CableResult, CableSetup, Material, SecondState
from funicular.model.loads.weight import EvenWeight
from funicular.model.units import Units
from funicular.model.units import dimensions as dim
from funicular.solver import short_cuts
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.lost_digits import refuse_load_by_support
from funicular.solver.scales import RIGHT_ANGLE, Scales, scales_from
from funicular.solver.stated import hanging, placed
from funicular.solver.stated.check import ALLOWED
from funicular.solver.stated.hanging import WalkedCable
from funicular.solver.stated.loads import Knots, StatedLoads, supports, tabulated
from funicular.solver.stated.walking import Rope, running_total, walk

AIMED = 1e-10  # how nearly a cable must arrive at its support, as a share of the heights in it
MOST_SHOTS = 60
TYPICAL_STRAIN = 1e-4  # the change of temperature that causes this is the scale of such changes


def verify(problem: Cable, result: CableResult) -> None:
    units = problem.units
    given = problem.given or Given()
    left, right = supports(problem, units)
    middle = (left[0] + right[0]) / 2
    asked = [units.read(x, dim.LENGTH, "") for x in problem.sections]
    loads = StatedLoads(placed.by_x(problem.loads, result.places, units, (left, right)), units, left[0], right[0])
    knots = Knots(loads, (middle, hanging.given_place(given, units, middle), result.lowest.x, *asked))
    area, rope = _rope(problem, units, result.unstretched_length or result.length)
    start = hanging.pull_at_start(knots, result.reactions.left)
    hung = WalkedCable(knots, rope, left[1], start, roughly=loads.has_function or callable(problem.weight))
    hung.closes(None if given.end_slopes else right[1], (result.reactions.right.fx, result.reactions.right.fy))
    hanging.has_overall_results(hung, result)
    hanging.meets_given(hung, given, units, result)
    hanging.holds_piers(hung, problem.piers, units, result)
    placed.on_the_rope(hung, problem.loads, result.places, units)
    _has_polygon(hung, result)
    _has_sections(hung, asked, result)
    check = hung.check
    if result.unstretched_length is not None:
        check.equal("unstretched_length", result.unstretched_length, hung.path.unstretched.sum(), check.length)
    if area:
        check.equal("max_stress", result.max_stress, result.max_tension / area, check.force / area)
    check.holds((problem.temperature is None) == (result.temperature is None), "the second state is lacking or unasked")
    if result.temperature is not None:
        _has_second_state(problem, hung, rope, area, result.temperature)


def _rope(problem: Cable, units: Units, length: float) -> tuple[float, Rope]:
    """The cable's section, and what it is made of."""
    own = 0.0 if problem.weight is None or callable(problem.weight) else units.read(problem.weight, dim.INTENSITY, "")
    varying = running_total(tabulated(problem.weight, 0.0, length)) if callable(problem.weight) else None
    material = problem.material
    if material is None:
        return 0.0, Rope(own, varying)
    diameter = units.read(material.diameter or 0, dim.LENGTH, "")
    area = units.read(material.area or 0, dim.AREA, "") + math.pi / 4 * diameter**2
    stiffness = units.read(material.stiffness or 0, dim.FORCE, "") + area * units.read(
        material.modulus or 0, dim.STRESS, ""
    )
    weight = own + area * units.read(material.unit_weight or 0, dim.UNIT_WEIGHT, "")
    return area, Rope(weight, varying, 1 / stiffness if stiffness else 0.0)


def _has_polygon(hung: WalkedCable, result: CableResult) -> None:
    check = hung.check
    knots = hung.knots
    path = hung.path
    is_node = np.zeros(len(knots.x), dtype=bool)
    is_node[knots.loaded] = is_node[0] = is_node[-1] = True
    (nodes,) = is_node.nonzero()
    x, y = result.nodes.columns
    check.all_equal("the nodes' x", x, knots.x[nodes], check.length)
    check.all_equal("the nodes' y", y, hung.y[nodes], hung.height)
    if result.segments is not None:
        tensions, angles, lengths = result.segments.columns
        pull = path.horizontal[nodes[:-1]]
        lift = path.leaving[nodes[:-1]]
        check.all_equal("the strings' tensions", tensions, np.hypot(pull, lift), check.force)
        check.all_equal("the strings' angles", angles, np.degrees(np.arctan2(lift, pull)), RIGHT_ANGLE)
        check.all_equal("the strings' lengths", lengths, np.add.reduceat(path.lengths, nodes[:-1]), check.length)


def _has_sections(hung: WalkedCable, asked: list[float], result: CableResult) -> None:
    check = hung.check
    check.holds(len(asked) == len(result.sections), "the sections reported are not those asked for")
    for x, section in zip(asked, result.sections, strict=True):
        check.equal("a section's x", section.x, x, check.length)
        check.equal(f"the level at x = {x:g}", section.y, hung.height_at(x), hung.height)
        check.equal(f"the distance to x = {x:g}", section.distance, hung.distance_to(x), check.length)
        for after, side in ((False, section), (True, section.after or section)):
            check.equal(f"the tension at x = {x:g}", side.tension, math.hypot(*hung.tension_at(x, after)), check.force)
            check.equal(f"the angle at x = {x:g}", side.angle, hung.angle_at(x, after), RIGHT_ANGLE)


def _has_second_state(problem: Cable, first: WalkedCable, rope: Rope, area: float, state: SecondState) -> None:
    units = problem.units
    asked = problem.temperature
    check = first.check
    assert asked is not None
    facts = (
        ("change", asked.change, state.change, dim.TEMPERATURE),
        ("sag", asked.sag, state.sag, dim.LENGTH),
        ("max_tension", asked.max_tension, state.max_tension, dim.FORCE),
        ("max_stress", asked.max_stress, state.max_stress, dim.STRESS),
    )
    for key, typed, found, dimension in facts:
        if typed is not None:
            wanted = units.read(typed, dimension, "")
            check.equal(f"temperature.{key}", found, wanted, first.height if key == "sag" else abs(wanted))
    if area:
        check.equal("temperature.max_stress", state.max_stress, state.max_tension / area, state.max_tension / area)
    expansion = units.read((problem.material or Material()).expansion, dim.EXPANSION, "")
    warmed = rope._replace(thermal_strain=expansion * state.change)
    knots = first.knots
    if state.places is not None:
        ends = knots.x.item(0), knots.x.item(-1)
        by_x = placed.by_x(problem.loads, state.places, units, supports(problem, units))
        knots = Knots(StatedLoads(by_x, units, *ends), [sum(ends) / 2])
    start = state.horizontal, _aimed(first, knots, warmed, state)
    second = WalkedCable(knots, warmed, first.y.item(0), start, roughly=check.allowed > ALLOWED)
    placed.on_the_rope(second, problem.loads, state.places, units)
    check = second.check._replace(allowed=max(check.allowed, second.check.allowed))
    check.equal("the level at which the second state arrives", second.y.item(-1), first.y.item(-1), second.height)
    check.equal("temperature.length", state.length, second.length, check.length)
    unstretched = (float(each.path.unstretched.sum()) for each in (second, first))
    check.equal("the second state's unstretched length", next(unstretched), next(unstretched), check.length)
    at_least = check.at_least if second.turns_back else check.equal
    at_least("temperature.max_tension", state.max_tension, second.max_tension, check.force)


def _aimed(first: WalkedCable, knots: Knots, rope: Rope, state: SecondState) -> float:
    """The vertical force at the left end that gives the second state's sag, by the secant method from the first's."""
    middle = knots.at((knots.x.item(0) + knots.x.item(-1)) / 2)
    wanted = (first.y.item(-1) - first.y.item(0)) / 2 - state.sag

    def miss(vertical: float) -> float:
        return float(walk(knots, rope, state.horizontal, vertical).rises[:middle].sum()) - wanted

    gradient = (first.y.item(-1) - first.y.item(0)) / (knots.x.item(-1) - knots.x.item(0))
    vertical = first.path.leaving.item(0) + gradient * (state.horizontal - first.path.horizontal.item(0))
    missed = miss(vertical)
    rate = (knots.x.item(middle) - knots.x.item(0)) / state.horizontal
    for _ in range(MOST_SHOTS):
        if abs(missed) <= AIMED * (first.height + abs(state.sag)):
            break
        step = -missed / rate
        before = missed
        missed = miss(vertical + step)
        vertical += step
        rate = (missed - before) / step if (missed - before) * step > 0 else rate
    return vertical


def audit(drawn: Audit, setup: CableSetup, result: CableResult) -> None:
    nodes = np.column_stack(result.nodes.columns)
    drawn.has_pole(setup.loading, result.reactions.left.fx, result.reactions.left.fy)
    drawn.has_reactions(result.reactions)
    drawn.ends_on(Point(*nodes[0]), Point(*nodes[-1]))
    x, y = drawn.funiculars()[-1].T
    drawn.same("a load's point", np.interp(nodes[:, 0], x, y), nodes[:, 1], "form")
    middle = nodes[[0, -1]].mean(axis=0)
    drawn.same("the sag", middle[1] - np.interp(middle[0], x, y), result.sag, "form")


def _scales(setup: CableSetup, result: CableResult) -> Scales:
    length, force = setup.sizes()
    scales = scales_from(max(length, result.length), max(force, abs(result.max_tension), abs(result.horizontal)))
    if setup.substance.expansion:
        scales[dim.TEMPERATURE] = TYPICAL_STRAIN / abs(setup.substance.expansion)
    return scales


def _with_short_cuts(setup: CableSetup, result: CableResult) -> CableResult:
    """Only a plain parabola or catenary has any."""
    if setup.straight:
        return result
    loading = setup.loading
    # Where end slopes fix the shape, the right support is wherever the cable arrives.
    right_level = result.nodes[-1].y if setup.condition.fact == "end_slopes" else setup.right.y
    rise = right_level - setup.left.y
    equation: str | None
    if setup.weight is None and loading.uniform is not None:
        equation = short_cuts.parabola_equation(setup, result.sag, rise)
    elif isinstance(setup.weight, EvenWeight) and not loading.spread and not loading.pointed[1:-1].any():
        equation = short_cuts.catenary_equation(setup, result)
    else:
        return result
    return short_cuts.with_approximations(setup, structs.replace(result, equation=equation), rise, result.temperature)


def node_names(setup: CableSetup | CarrierSetup) -> list[str]:
    loading = setup.loading
    inner = (at for at in loading.pointed.nonzero()[0].tolist() if 0 < at < len(loading.x) - 1)
    return ["A", *(loading.names.get(at, point_name(index)) for index, at in enumerate(inner)), "B"]


def _as_found(setup: CableSetup, built: CableConstruction) -> CableSetup:
    return setup if setup.movables is None else built.first.setup


TRAITS = Traits(
    message("Cable"),
    as_found=_as_found,
    scales=_scales,
    refuse_lost_digits=refuse_load_by_support,
    with_short_cuts=_with_short_cuts,
    node_names=node_names,
)
