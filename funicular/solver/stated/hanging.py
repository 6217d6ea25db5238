"""What is true of any cable: a plain one, a bridge's, or a funicular arch turned over."""

import math

import numpy as np

from funicular.model.given import Given
from funicular.model.kinds.cable import HangingResult
from funicular.model.piers import Pier, PierForces, Piers
from funicular.model.results import Reaction
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH, Dimension
from funicular.numerics import Array
from funicular.solver.scales import RIGHT_ANGLE
from funicular.solver.stated.check import ALLOWED, ALLOWED_FOR_FUNCTIONS, Check
from funicular.solver.stated.loads import Knots, Pair, point
from funicular.solver.stated.walking import Rope, walk

HEADROOM = 100.0  # an error at the start may be magnified so many times before more must be allowed for it
COORDINATE_DIGITS = 1e-5  # with the share that is allowed, what a height loses to the size of the coordinates
MOST_TURNS = 50.0


class WalkedCable:
    """A cable followed from its left support, under the force that the result gives it there."""

    def __init__(self, knots: Knots, rope: Rope, level: float, start: Pair, roughly: bool) -> None:
        self.knots = knots
        self.path = path = walk(knots, rope, *start)
        self.y: Array = np.concatenate(((level,), path.rises)).cumsum()
        self.length = float(path.lengths.sum())
        self.steepest = np.maximum(np.abs(path.leaving), np.abs(path.arriving))
        self.max_tension = float(np.hypot(path.horizontal, self.steepest).max())
        self.max_slope = float((self.steepest / path.horizontal).max())
        # Where uplift is spread, the tension may have an extreme that is on no knot.
        self.turns_back = bool(knots.start.min() < 0 or knots.end.min() < 0)
        allowed = (ALLOWED_FOR_FUNCTIONS if roughly else ALLOWED) * max(1.0, self._magnification(rope) / HEADROOM)
        on_supports = abs(knots.fy.item(0)) + abs(knots.fy.item(-1)) + abs(knots.fx.item(0)) + abs(knots.fx.item(-1))
        self.check = Check(self.max_tension + on_supports, self.length, allowed)
        span = knots.x.item(-1) - knots.x.item(0)
        self.height = min(self.max_slope * span, self.length) + COORDINATE_DIGITS * (abs(level) + span)

    def _magnification(self, rope: Rope) -> float:
        """A cable's own weight makes an error grow: a steeper cable is longer, so heavier, so steeper still."""
        if not rope.weight and not rope.varying:
            return 1.0
        weight = rope.weight_up_to(self.length) / self.length
        turns = min(weight * float((self.knots.runs / self.path.horizontal).sum()), MOST_TURNS)
        return max(self.max_slope, math.exp(turns if self.turns_back else turns / 2))

    def height_at(self, x: float) -> float:
        return self.y.item(self.knots.at(x))

    def sag_at(self, x: float) -> float:
        first = self.knots.x.item(0)
        last = self.knots.x.item(-1)
        return self.y.item(0) + (self.y.item(-1) - self.y.item(0)) * (x - first) / (last - first) - self.height_at(x)

    def distance_to(self, x: float) -> float:
        return float(self.path.lengths[: self.knots.at(x)].sum())

    def tension_at(self, x: float, after: bool = False) -> Pair:
        """Just left of x or, with `after` and at the left end, just right."""
        knot = self.knots.at(x)
        if knot == 0 or (after and knot < len(self.knots.runs)):
            return self.path.horizontal.item(knot), self.path.leaving.item(knot)
        return self.path.horizontal.item(knot - 1), self.path.arriving.item(knot - 1)

    def angle_at(self, x: float, after: bool = False) -> float:
        pull, lift = self.tension_at(x, after)
        return math.degrees(math.atan2(lift, pull))

    def closes(self, level: float | None, reaction: Pair) -> None:
        """Arriving at the far support's level is the sum of the moments, and its reaction the sum of the forces."""
        check = self.check
        knots = self.knots
        if level is not None:
            check.equal("the level at which the cable arrives", self.y.item(-1), level, self.height)
        pull, lift = self.tension_at(knots.x.item(-1))
        check.equal("the sum of the horizontal forces", reaction[0] + knots.fx.item(-1) - pull, 0.0, check.force)
        check.equal("the sum of the vertical forces", reaction[1] + knots.fy.item(-1) - lift, 0.0, check.force)


def pull_at_start(knots: Knots, reaction: Reaction) -> Pair:
    return -reaction.fx - knots.fx.item(0), -reaction.fy - knots.fy.item(0)


def given_place(given: Given, units: Units, middle: float) -> float:
    if given.through is not None:
        return point(given.through, units)[0]
    return middle if given.at is None else units.read(given.at, LENGTH, "")


def meets_given(hung: WalkedCable, given: Given, units: Units, result: HangingResult) -> None:
    check = hung.check
    x = hung.knots.x
    at = given_place(given, units, (x.item(0) + x.item(-1)) / 2)

    def fact(key: str, typed: object, dimension: Dimension, found: float, scale: float) -> None:
        if typed is not None:
            check.equal(f"the given {key}", found, units.read(typed, dimension, ""), scale)

    first_slope, last_slope = given.end_slopes or (None, None)
    fact("sag", given.sag, LENGTH, hung.sag_at(at), hung.height)
    fact("point's level", given.through and given.through[1], LENGTH, hung.height_at(at), hung.height)
    fact("lowest level", given.lowest, LENGTH, result.lowest.y, hung.height)
    fact("slope", given.slope, ANGLE, hung.angle_at(at), RIGHT_ANGLE)
    fact("slope at A", first_slope, ANGLE, hung.angle_at(x.item(0)), RIGHT_ANGLE)
    fact("slope at B", last_slope, ANGLE, hung.angle_at(x.item(-1)), RIGHT_ANGLE)
    fact("steepest slope", given.max_slope, ANGLE, result.max_slope, RIGHT_ANGLE)
    fact("horizontal force", given.horizontal, FORCE, result.horizontal, check.force)
    fact("greatest tension", given.max_tension, FORCE, result.max_tension, check.force)
    fact("length", given.length, LENGTH, hung.length, check.length)
    if given.unstretched_length is not None:
        fact("unstretched length", given.unstretched_length, LENGTH, hung.path.unstretched.sum(), check.length)


def meets_given_turned_over(hung: WalkedCable, given: Given, units: Units, max_force: float | None) -> None:
    """`hung` is an arch mirrored in y = 0, and `given` is the arch's own fact."""
    check = hung.check
    x = hung.knots.x
    at = given_place(given, units, (x.item(0) + x.item(-1)) / 2)
    first_slope, last_slope = given.end_slopes or (None, None)
    facts = (
        ("rise", given.rise, LENGTH, hung.sag_at(at), hung.height),
        ("point's level", given.through and given.through[1], LENGTH, -hung.height_at(at), hung.height),
        ("slope", given.slope, ANGLE, -hung.angle_at(at), RIGHT_ANGLE),
        ("slope at A", first_slope, ANGLE, -hung.angle_at(x.item(0)), RIGHT_ANGLE),
        ("slope at B", last_slope, ANGLE, -hung.angle_at(x.item(-1)), RIGHT_ANGLE),
        ("horizontal force", given.horizontal, FORCE, hung.path.horizontal.item(0), check.force),
        ("greatest force", given.max_force, FORCE, max_force, check.force),
        ("length", given.length, LENGTH, hung.length, check.length),
    )
    for name, typed, dimension, found, scale in facts:
        if typed is not None:
            check.equal(f"the given {name}", found, units.read(typed, dimension, ""), scale)
    if given.max_slope is not None:
        steepest = math.degrees(math.atan(hung.max_slope))
        wanted = units.read(given.max_slope, ANGLE, "")
        (check.at_most if hung.turns_back else check.equal)("the steepest slope", steepest, wanted, RIGHT_ANGLE)
    if given.highest is not None:
        # A curve's crown lies between two knots: no lower than either, and no higher than their tangents reach.
        wanted = units.read(given.highest, LENGTH, "")
        path = hung.path
        dips = np.where(path.leaving * path.arriving < 0, path.leaving / path.horizontal * hung.knots.runs, 0.0)
        check.at_most("the highest level", -float(hung.y.min()), wanted, hung.height)
        check.at_least("the highest level", -float((hung.y[:-1] + dips.clip(max=0)).min()), wanted, hung.height)


def has_overall_results(hung: WalkedCable, result: HangingResult) -> None:
    check = hung.check
    path = hung.path
    lowest = result.lowest
    check.sizes((result.reactions.left, result.reactions.right))
    check.equal("horizontal", result.horizontal, path.horizontal.item(0), check.force)
    check.equal("length", result.length, hung.length, check.length)
    check.equal("sag", result.sag, hung.sag_at((hung.knots.x.item(0) + hung.knots.x.item(-1)) / 2), hung.height)
    check.equal("lowest.y", lowest.y, hung.height_at(lowest.x), hung.height)
    check.at_most("lowest.y", lowest.y, float(hung.y.min()), hung.height)
    check.equal("lowest.distance", lowest.distance, hung.distance_to(lowest.x), check.length)
    flattest = np.minimum(np.abs(path.leaving), np.abs(path.arriving)) * (path.leaving * path.arriving > 0)
    at_least = check.at_least if hung.turns_back else check.equal
    at_most = check.at_most if hung.turns_back else check.equal
    at_least("max_tension", result.max_tension, hung.max_tension, check.force)
    at_least("max_slope", result.max_slope, math.degrees(math.atan(hung.max_slope)), RIGHT_ANGLE)
    at_most("min_tension", result.min_tension, float(np.hypot(path.horizontal, flattest).min()), check.force)


def holds_piers(hung: WalkedCable, piers: Piers | None, units: Units, result: HangingResult) -> None:
    hung.check.holds((piers is None) == (result.piers is None), "piers are stated or reported, but not both")
    if piers is None or result.piers is None:
        return
    left = result.reactions.left
    right = result.reactions.right
    first = hung.knots.x.item(0)
    last = hung.knots.x.item(-1)
    _holds_pier(hung, piers.left or piers, piers, units, result.piers.left, first, (-left.fx, left.fy))
    _holds_pier(hung, piers.right or piers, piers, units, result.piers.right, last, (right.fx, right.fy))


def _holds_pier(
    hung: WalkedCable, own: Pier, both: Pier, units: Units, forces: PierForces | None, x: float, load: Pair
) -> None:
    """`load` is what the span puts on the top: toward the span, and downward."""
    top = both.top if own.top is None else own.top
    backstay = both.backstay if own.backstay is None else own.backstay
    height = both.height if own.height is None else own.height
    check = hung.check
    check.holds((top is None) == (forces is None), "a pier is stated or reported, but not both")
    if forces is None:
        return
    angle = math.radians(units.read(backstay, ANGLE, ""))
    pull, lift = hung.tension_at(x)
    tension = math.hypot(pull, lift) if top == "pulley" else pull / math.cos(angle)
    if top == "pin":
        lean = math.radians(units.read((both.lean if own.lean is None else own.lean) or 0, ANGLE, ""))
        tension = forces.backstay_tension
        along = (forces.axial or 0.0) * math.sin(lean), (forces.axial or 0.0) * math.cos(lean)
        check.all_equal(
            "the parts of a mast's force", along, (-forces.horizontal, -forces.vertical), check.force + tension
        )
        height = None
    scale = check.force + tension
    check.equal("a backstay's tension", forces.backstay_tension, tension, scale)
    check.equal("the pull on a pier", forces.horizontal, load[0] - tension * math.cos(angle), scale)
    check.equal("the load on a pier", forces.vertical, load[1] + tension * math.sin(angle), scale)
    if height is not None:
        arm = units.read(height, LENGTH, "")
        check.equal("the moment at a pier's foot", forces.moment, forces.horizontal * arm, scale * arm)
