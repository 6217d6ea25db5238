"""What an arch's result must satisfy."""

import math

import numpy as np

from funicular.geometry import Point
from funicular.language.messages import message
from funicular.model.given import Given
from funicular.model.kinds.arch import Arch, ArchResult, ArchSetup, Axis, ThrustLine
from funicular.model.units.dimensions import INTENSITY, LENGTH
from funicular.numerics import Array, Flags, Indices
from funicular.solver.audit import Audit
from funicular.solver.kinds import Traits
from funicular.solver.kinds.cable import node_names
from funicular.solver.lost_digits import refuse_load_by_support
from funicular.solver.scales import Scales, scales_from, sharpness_of_moments
from funicular.solver.stated import bending, placed
from funicular.solver.stated.axes import Arc, Parabola, PolygonalAxis, StatedAxis
from funicular.solver.stated.bending import BEFORE, Cuts
from funicular.solver.stated.check import ALLOWED, ALLOWED_FOR_FUNCTIONS, Check
from funicular.solver.stated.hanging import WalkedCable, given_place, meets_given_turned_over
from funicular.solver.stated.loads import Knots, Pair, StatedLoads, point, supports
from funicular.solver.stated.walking import Rope

ALLOWED_FOR_PARKED = 2e-3  # on an elastic arch, whose slices here do not end at the axles


def verify(problem: Arch, result: ArchResult) -> None:
    rib = _Rib(problem, result)
    if (problem.axis or Axis()).shape == "funicular":
        rib.is_a_cable_turned_over()
    else:
        rib.balances()


class _Rib:
    def __init__(self, problem: Arch, result: ArchResult) -> None:
        self.problem = problem
        self.result = result
        units = problem.units
        axis = problem.axis or Axis()
        self.left, self.right = supports(problem, units)
        self.given = problem.given or Given(through=axis.through)
        self.corners = [point(each, units) for each in axis.points or ([axis.through] if axis.through else [])]
        inner = [each for each in self.corners if each not in (self.left, self.right)]
        middle = (self.left[0] + self.right[0]) / 2
        self.crown = max(inner, key=lambda corner: corner[1], default=(given_place(self.given, units, middle), 0.0))
        self.hinge = self.crown[0] if problem.hinge is None else units.read(problem.hinge, LENGTH, "")
        if problem.hinge is None and problem.given is not None and result.hinge is not None:
            self.hinge = result.hinge.x  # a funicular arch does not bend, so any place for it will do
        if self.given.end_slopes is not None and result.nodes is not None:
            self.right = self.right[0], result.nodes[-1].y
        self.weight = units.read(problem.weight or 0, INTENSITY, "")
        self.asked = [units.read(x, LENGTH, "") for x in problem.sections]
        by_x = placed.by_x(problem.loads, result.places, units, (self.left, self.right))
        self.loads = StatedLoads(by_x, units, self.left[0], self.right[0])
        self.places = [self.hinge, self.crown[0], *bending.places_of(result, self.left[0], self.right[0])]

    def _end_forces(self) -> tuple[Pair, Pair]:
        """What the supports and the tie together do to the rib."""
        left = self.result.reactions.left
        right = self.result.reactions.right
        tie = (self.result.tie or 0.0) / math.dist(self.left, self.right)
        fx, fy = tie * (self.right[0] - self.left[0]), tie * (self.right[1] - self.left[1])
        return (left.fx + fx, left.fy + fy), (right.fx - fx, right.fy - fy)

    def _has_supports(self, check: Check, thrust: float) -> None:
        result = self.result
        reactions = self.result.reactions
        check.sizes((reactions.left, reactions.right))
        check.equal("horizontal", result.horizontal, thrust, check.force)
        check.holds(self.problem.tie == (result.tie is not None), "a tie is stated or reported, but not both")
        check.holds((self.problem.hinges == 3) == (result.hinge is not None), "the third hinge is lacking or unasked")
        if self.problem.tie:
            check.equal("the roller's horizontal force", reactions.right.fx, 0.0, check.force)
        if result.hinge is not None:
            check.equal("hinge.x", result.hinge.x, self.hinge, check.length)
        if self.problem.hinges:
            for reaction in (reactions.left, reactions.right):
                check.equal("the moment at a hinged support", reaction.moment, 0.0, check.moment)

    def is_a_cable_turned_over(self) -> None:
        """Mirrored in y = 0 and with every force reversed, the loads keep their fy and change their fx."""
        result = self.result
        start, end = self._end_forces()
        middle = (self.left[0] + self.right[0]) / 2
        knots = Knots(self.loads, [middle, self.crown[0], *self.asked])
        knots.fx = -knots.fx
        pull = start[0] - knots.fx.item(0), -start[1] - knots.fy.item(0)
        hung = WalkedCable(knots, Rope(self.weight), -self.left[1], pull, self.loads.has_function)
        check = hung.check._replace(force=hung.check.force + bending.weight_of(self.problem.moving, self.problem.units))
        hung.closes(-self.right[1], (-end[0], end[1]))
        units = self.problem.units
        meets_given_turned_over(hung, self.given, units, result.max_force)
        placed.on_their_lines(check, self.problem.loads, result.places, units, lambda x: -hung.height_at(x))
        check.equal("rise", result.rise, hung.sag_at(middle), hung.height)
        (check.at_least if hung.turns_back else check.equal)(
            "max_force", result.max_force or 0.0, hung.max_tension, check.force
        )
        x, y = result.nodes.columns if result.nodes else np.zeros((2, 1))
        check.all_equal("the nodes' y", y, -hung.y[knots.nearest(x)], hung.height)
        self._has_supports(check, pull[0])
        for peak in (result.max_moment, result.min_moment):
            check.equal("a funicular arch's moment", peak.value, 0.0, check.moment)
        for at, section in zip(self.asked, result.sections, strict=True):
            check.equal(f"the level at x = {at:g}", section.y, -hung.height_at(at), hung.height)
            check.equal(
                f"the normal force at x = {at:g}", section.normal, -math.hypot(*hung.tension_at(at)), check.force
            )
        if self.problem.moving:
            bending.Traffic(check, knots, self.problem.moving, self.problem.units).is_no_smaller_than_any_section(
                result
            )

    def _curve(self) -> StatedAxis:
        shape = (self.problem.axis or Axis()).shape
        if shape is None:
            return PolygonalAxis([self.left, *self.corners, self.right])
        return (Arc if shape == "circle" else Parabola)(self.left, self.crown, self.right)

    def balances(self) -> None:
        problem = self.problem
        result = self.result
        curve = self._curve()
        knots = Knots(self.loads, np.append(self.places, curve.cuts()))
        slices = curve.slices(knots.x) if problem.hinges != 3 else None
        if slices is not None:
            knots = Knots(self.loads, np.append(knots.x, slices[0]))
        x, y = knots.x, curve.height(knots.x)
        middles = x[:-1] + knots.runs / 2
        angles = bending.both_sides(curve.angle(x[:-1], middles), curve.angle(x[1:], middles))
        own: list[Array | float] = [0.0, 0.0]
        if self.weight:
            at, lengths = curve.slices(x)
            own = [self.weight * each.sum(axis=1) for each in (lengths, lengths * (x[1:, None] - at))]
        fx, fy = np.zeros((2, len(x)))
        start, end = self._end_forces()
        fx[0], fy[0] = start
        fx[-1], fy[-1] = end
        cuts = bending.cuts(knots, fx, fy, y, angles, own)
        cuts = cuts._replace(moment=cuts.moment - (result.reactions.left.moment or 0.0))
        force = knots.size + float(np.hypot(cuts.normal, cuts.shear).max())
        force += bending.weight_of(problem.moving, problem.units)
        length = max(self.right[0] - self.left[0], float(np.ptp(y)))
        check = Check(force, length, ALLOWED_FOR_FUNCTIONS if self.loads.has_function else ALLOWED)
        bending.balances(check, cuts, result.reactions.right.moment or 0.0)
        bending.has_sections(check, knots, cuts, self.asked, result)
        self._has_supports(check, fx.item(0) + knots.fx.item(0))
        for section in result.sections:
            check.equal(f"the level at x = {section.x:g}", section.y, y.item(knots.at(section.x)), length)
        placed.on_their_lines(check, problem.loads, result.places, problem.units, lambda at: y.item(knots.at(at)))
        conditions = self._conditions(curve, knots, y, slices)
        what = "the moments at the hinges" if slices is None else "the supports' movements"
        check.all_equal(what, conditions @ cuts.moment, np.zeros(3), check.moment)
        if result.hinge is not None:
            hinge = knots.at(self.hinge)
            through = math.hypot(cuts.normal.item(BEFORE, hinge), cuts.shear.item(BEFORE, hinge))
            check.equal("the force at the hinge", result.hinge.magnitude, through, force)
            check.equal("hinge.y", result.hinge.y, y.item(hinge), length)
        if problem.thickness is not None:
            _keeps_to_ring(check, x, cuts, problem.units.read(problem.thickness, LENGTH, ""), result.thrust_line)
        if problem.moving:
            parked = check if slices is None else check._replace(allowed=ALLOWED_FOR_PARKED)
            self._under_traffic(
                bending.Traffic(parked, knots, problem.moving, problem.units), cuts, y, angles, conditions
            )

    def _conditions(self, curve: StatedAxis, knots: Knots, y: Array, slices: tuple[Array, Array] | None) -> Array:
        """Three weighted means of the moment that must be nothing: at a hinge, or of the work done on a support."""
        rows = np.zeros((3, len(knots.x)))
        rows[[0, 1, 2], [0, -1, knots.at(self.hinge)]] = 1.0
        if slices is None:
            return rows
        at, lengths = slices
        if self.problem.inertia == "secant":
            lengths = lengths * np.cos(curve.angle(at, at))
        flexibility = np.bincount(knots.nearest(at.ravel()), lengths.ravel(), len(knots.x))
        share = (knots.x - self.left[0]) / (self.right[0] - self.left[0])
        shapes = np.stack((1 - share, share, y - y[0] - share * (y[-1] - y[0]))) * flexibility
        elastic = slice(2, 3) if self.problem.hinges else slice(3)
        rows[elastic] = (shapes / np.abs(shapes).sum(axis=1, keepdims=True))[elastic]
        return rows

    def _under_traffic(self, traffic: bending.Traffic, cuts: Cuts, y: Array, angles: Array, conditions: Array) -> None:
        x = traffic.knots.x
        arms = np.stack((y[0] - y, x - x[0], np.ones(len(x))))  # of fx, fy and the moment at the left end
        sharing = np.linalg.solve(conditions @ arms.T, conditions)
        beyond = [each[:, ::-1].cumsum(axis=1)[:, ::-1] for each in (sharing, sharing * arms[1])]

        def springing(at: Array) -> Array:
            knot = x.searchsorted(at).clip(0, len(x) - 1)
            return np.asarray(beyond[1][:, knot] - (at - x[0]) * beyond[0][:, knot])

        def influence(cut: Indices, side: int, at: Array, passed: Flags) -> tuple[Array, Array]:
            fx, fy, moment = springing(at)
            shear = (fy - passed) * np.cos(angles[side, cut]) - fx * np.sin(angles[side, cut])
            return shear, moment + fx * arms[0, cut] + fy * arms[1, cut] - passed * (x[cut] - at)

        envelope = traffic.has_envelopes(cuts, influence, self.result)
        thrust = self.result.horizontal
        traffic.has_greatest("envelope.max_horizontal", envelope.max_horizontal, thrust, lambda at: springing(at)[0])
        if self.result.tie is not None:
            secant = math.dist(self.left, self.right) / (self.right[0] - self.left[0])
            traffic.has_greatest(
                "envelope.max_tie", envelope.max_tie, self.result.tie, lambda at: secant * springing(at)[0]
            )


def _keeps_to_ring(check: Check, x: Array, cuts: Cuts, thickness: float, line: ThrustLine | None) -> None:
    check.holds(line is not None, "there is a thickness, but no word on the thrust line")
    assert line is not None
    zones = (
        (line.in_ring, line.leaves_ring, thickness / 2),
        (line.in_middle_third, line.leaves_middle_third, thickness / 6),
    )
    for stays, leaves, half_width in zones:
        check.holds(stays == (leaves is None), "the thrust line both stays within its zone and leaves it")
        outside = (np.abs(cuts.moment) + cuts.normal * half_width).max(axis=0)
        before = x < (math.inf if leaves is None else leaves - check.allowed * check.length)
        scale = check.moment + check.force * thickness
        check.at_most(
            "the thrust's moment about the edge of its zone", float(outside[before].max(initial=0)), 0.0, scale
        )


def audit(drawn: Audit, setup: ArchSetup, result: ArchResult) -> None:
    """The thrust line passes a support at its fixing moment over the horizontal force there."""
    left = result.reactions.left
    right = result.reactions.right
    tie = (setup.right - setup.left).unit() * (result.tie or 0.0)
    drawn.has_pole(setup.loading, left.fx + tie.x, left.fy + tie.y)
    drawn.has_reactions(result.reactions)
    if not drawn.funiculars():
        return
    thrusts = result.horizontal, result.horizontal + float(setup.loading.right[1:-1].sum())
    start = Point(setup.left.x, setup.left.y - (left.moment or 0.0) / thrusts[0])
    drawn.ends_on(start, Point(setup.right.x, setup.right.y + (right.moment or 0.0) / thrusts[1]))


def _scales(setup: ArchSetup, result: ArchResult) -> Scales:
    length, force = setup.sizes()
    return scales_from(length, max(force, abs(result.horizontal)))


TRAITS = Traits(
    message("Arch"),
    as_found=lambda setup, built: built.setup,
    node_names=node_names,
    scales=_scales,
    sharpness=sharpness_of_moments,
    refuse_lost_digits=refuse_load_by_support,
)
