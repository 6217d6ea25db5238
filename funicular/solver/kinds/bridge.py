"""What a bridge's result must satisfy: its cable carries the hangers' load, and its girder what is left."""

from collections.abc import Callable

import numpy as np
from msgspec import structs

from funicular.geometry import Point
from funicular.language.messages import message
from funicular.model.given import Given
from funicular.model.kinds.bridge import Bridge, BridgeResult, BridgeSetup
from funicular.model.loads import Load
from funicular.model.results.bending import Envelope
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array, Flags, Indices
from funicular.solver import short_cuts
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.lost_digits import refuse_load_by_support
from funicular.solver.scales import Scales, scales_from, sharpness_of_moments
from funicular.solver.stated import bending, hanging
from funicular.solver.stated.axes import PolygonalAxis
from funicular.solver.stated.check import ALLOWED, ALLOWED_FOR_FUNCTIONS, Check
from funicular.solver.stated.loads import Knots, Pair, StatedLoads, supports
from funicular.solver.stated.walking import Rope


def verify(problem: Bridge, result: BridgeResult) -> None:
    units = problem.units
    girder = problem.girder
    left, right = supports(problem, units)
    first = left[0]
    last = right[0]
    span = last - first
    if result.hanger_load:
        _cable(problem, result, left, right)
    hinge = (first + last) / 2 if girder.hinge is None else units.read(girder.hinge, LENGTH, "")
    width = 0.0 if problem.deck is None else units.read(problem.deck.width, LENGTH, "") / problem.deck.cables
    loads = StatedLoads([*problem.loads, Load(w=-result.hanger_load)], units, first, last, width)
    knots = Knots(loads, [hinge, *bending.places_of(result, first, last)])
    if girder.theory == "elastic":
        slices, widths = PolygonalAxis([(first, 0.0), (last, 0.0)]).slices(knots.x)
        knots = Knots(loads, np.append(knots.x, slices))
    fy = np.zeros(len(knots.x))
    level = np.zeros(len(knots.x))
    fy[[0, -1]] = result.girder.left, result.girder.right
    force = knots.size + abs(result.hanger_load) * span + bending.weight_of(problem.moving, units)
    check = Check(force, span, ALLOWED_FOR_FUNCTIONS if loads.has_function else ALLOWED)
    cuts = bending.cuts(knots, level, fy, level, level)
    bending.balances(check, cuts)
    bending.has_sections(check, knots, cuts, [units.read(x, LENGTH, "") for x in problem.sections], result)
    if girder.hinges == 3:
        check.equal("the moment at the hinge", cuts.moment.item(knots.at(hinge)), 0.0, check.moment)
    elif girder.theory == "elastic":
        work = (cuts.moment[knots.nearest(slices)] * (slices - first) * (last - slices) * widths).sum() / span**3
        check.equal("the work of the girder's moments on the cable's sag", float(work), 0.0, check.moment)
    else:
        check.equal("the load that the hangers leave to the girder", float(fy.sum()), 0.0, force)

    def lift(at: Array) -> Array:
        """The hanger load under a unit load, as the manual states each theory."""
        share = (at - first) / span
        if girder.hinges == 3:
            return np.asarray(2 * np.interp(at, (first, hinge, last), (0.0, 1.0, 0.0)) / span)
        return (5 * (share - 2 * share**3 + share**4) if girder.theory == "elastic" else 0 * share + 1) / span

    def influence(cut: Indices, side: int, at: Array, passed: Flags) -> tuple[Array, Array]:
        run = knots.x[cut] - first
        end = (last - at) / span - lift(at) * span / 2
        return end + lift(at) * run - passed, end * run + lift(at) * run**2 / 2 - passed * (run + first - at)

    if problem.moving:
        traffic = bending.Traffic(check, knots, problem.moving, units)
        _under_traffic(traffic, traffic.has_envelopes(cuts, influence, result), result, lift, span)


def _cable(problem: Bridge, result: BridgeResult, left: Pair, right: Pair) -> None:
    units = problem.units
    given = problem.given or Given()
    middle = (left[0] + right[0]) / 2
    hangers = StatedLoads([Load(w=result.hanger_load)], units, left[0], right[0])
    knots = Knots(hangers, (middle, hanging.given_place(given, units, middle), result.lowest.x))
    hung = hanging.WalkedCable(
        knots, Rope(), left[1], hanging.pull_at_start(knots, result.reactions.left), roughly=False
    )
    hung.closes(None if given.end_slopes else right[1], (result.reactions.right.fx, result.reactions.right.fy))
    hanging.has_overall_results(hung, result)
    hanging.meets_given(hung, given, units, result)
    hanging.holds_piers(hung, problem.piers, units, result)


def _under_traffic(
    traffic: bending.Traffic, envelope: Envelope, result: BridgeResult, lift: Callable[[Array], Array], span: float
) -> None:
    """The cable keeps its shape, so that its forces keep their proportions."""
    per_lift = span**2 / (8 * result.sag)
    pull = envelope.max_horizontal
    traffic.has_greatest("envelope.max_horizontal", pull, result.horizontal, lambda at: per_lift * lift(at))
    assert pull is not None
    check = traffic.check
    secant = 1 / np.cos(np.radians(result.max_slope))
    tension = None if envelope.max_tension is None else envelope.max_tension.value
    check.equal("envelope.max_tension", tension, pull.value * secant, pull.value * secant)
    if result.piers is None or envelope.piers is None or not result.horizontal:
        return
    for standing, greatest in ((result.piers.left, envelope.piers.left), (result.piers.right, envelope.piers.right)):
        if standing is not None and greatest is not None:
            forces = np.array([standing.backstay_tension, standing.horizontal, standing.vertical])
            wanted = forces * pull.value / result.horizontal
            found = [greatest.backstay_tension.value, greatest.horizontal.value, greatest.vertical.value]
            if standing.axial is not None and greatest.axial is not None:
                wanted = np.append(wanted, standing.axial * pull.value / result.horizontal)
                found.append(greatest.axial.value)
            check.all_equal("a pier's greatest forces", found, wanted, float(np.abs(wanted).max()))


def audit(drawn: Audit, setup: BridgeSetup, result: BridgeResult) -> None:
    ((left, right),) = drawn.drawn("form", "closing")
    drawn.ends_on(setup.left, Point(setup.right.x, right[1]))
    middle = (left + right) / 2
    drawn.same("the sag", middle[1] - np.interp(middle[0], *drawn.drawn("form", "curve")[0].T), result.sag, "form")
    for pole in drawn.drawn("force", "pole"):
        drawn.same("the pole distance", pole[0, 0], result.horizontal, "force")
        ends = [each[0] - each[1] for each in drawn.drawn("force", "cable-ray")]
        held = result.reactions
        drawn.same(
            "a tension at an end", ends, [(held.left.fx, held.left.fy), (-held.right.fx, -held.right.fy)], "force"
        )


def _scales(setup: BridgeSetup, result: BridgeResult) -> Scales:
    length, force = setup.sizes()
    return scales_from(max(length, result.length), max(force, abs(result.max_tension), abs(result.horizontal)))


def _with_short_cuts(setup: BridgeSetup, result: BridgeResult) -> BridgeResult:
    cable = setup.cable
    rise = cable.right.y - cable.left.y
    if cable.condition.fact == "end_slopes":  # a parabola's chord has the mean of its two end slopes
        rise = cable.span * (cable.condition.at + cable.condition.value) / 2
    equation = short_cuts.parabola_equation(cable, result.sag, rise)
    return short_cuts.with_approximations(cable, structs.replace(result, equation=equation), rise)


TRAITS = Traits(
    message("Bridge"),
    scales=_scales,
    sharpness=sharpness_of_moments,
    refuse_lost_digits=refuse_load_by_support,
    with_short_cuts=_with_short_cuts,
    chord=lambda setup: setup.cable.chord,
)
