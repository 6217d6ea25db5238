"""A masonry arch's result, from what a method can find of the thrust lines that fit within its joints."""

import math
from collections.abc import Callable, Sequence
from typing import NamedTuple, Protocol

import numpy as np
from msgspec import structs

from funicular.language.messages import Wording, message
from funicular.model.kinds.masonry import MasonryResult, MasonrySetup, PressureLine, Stone, Touch
from funicular.model.limits import NEGLIGIBLE
from funicular.model.masonry.stones import Carried, Stones
from funicular.model.results import Node, Reaction, Reactions, Rows
from funicular.model.units.dimensions import ANGLE
from funicular.numerics import Array, Complex
from funicular.numerics.roots import root

MIDDLE_THIRD = 1 / 3
# Where several lines share a thrust, that with the least lift at the left is taken, by weighing the lift so lightly.
TIE_BREAK = 1e-7
MOST_FACTOR = 1e5  # times the arch's own weight: loads that it carries at this size never bring it down
JUST_WITHIN = 1e-8  # the share by which a limit is eased, so that rounding leaves a line that fits
TOUCHING = 1e-5  # as a share of a joint
THINNING = 0.5  # the step by which a ring is thinned or thickened, to bracket its least thickness
NO_THICKNESS = 1e-7  # as a share of the span
WIDEST = 1e3  # times the joints: if no line fits even then, none comes near
SEARCH_ERROR = 1e-12
SLIDING = 30.0  # degrees, beyond which dry stone may slide: a friction of about 0.6


class Springing(NamedTuple):
    """What the left support does: a force, and its moment about the stones' own point."""

    force: complex
    moment: float


class Thrusts(Protocol):
    """One method's view of some stones, within a share of each joint's width about its middle."""

    def extreme(self, sense: int, factor: float = 1.0) -> Springing | None:
        """The line of least (1) or greatest (-1) thrust, under that factor on the loads. None if there is none."""

    def margin(self) -> float:
        """The most moment that a line can spare about every edge, over load × size: up to 1, or negative."""

    def greatest_factor(self, most: float) -> float | None:
        """On the loads, up to `most`. None if the stones stand under none."""

    def through(self, points: Sequence[tuple[int, complex]]) -> Springing: ...


MasonryMethod = Callable[[Stones, float], Thrusts]


def edges_of(stones: Stones, share: float) -> tuple[Complex, Complex]:
    """Of each joint's middle part, or of the joint made longer."""
    inner, outer = (face.ends for face in stones.ring)
    trimmed = (outer - inner) * (1 - share) / 2
    return inner + trimmed, outer - trimmed


def loads_of(stones: Stones, factor: float = 1.0) -> Carried:
    return stones.dead.plus(Carried(factor * stones.live.forces, factor * stones.live.moments))


def _line(
    stones: Stones, start: Springing, share: float = 1.0, factor: float = 1.0, zone: float | None = None
) -> PressureLine:
    """It touches the edges of that `share` of the joints. With a `zone`, it says where it is outside that one."""
    loads = loads_of(stones, factor)
    forces = start.force + np.append(0, loads.forces.cumsum())
    moments = start.moment + np.append(0, loads.moments.cumsum())
    inner, outer = (face.ends for face in stones.ring)
    middle = (inner + outer) / 2
    pressing = (forces.conjugate() * (outer - inner)).imag
    turning = ((middle - stones.about).conjugate() * forces).imag - moments
    # A thrust that runs along its joint crosses it nowhere in particular.
    presses = np.abs(pressing) > NEGLIGIBLE * stones.load * np.abs(outer - inner)
    offsets = np.where(presses, turning / np.where(presses, pressing, 1.0), 0.0)  # in joints, toward the extrados
    points = middle + offsets * (outer - inner)
    angles = np.degrees(np.abs(np.angle(1j * forces / (outer - inner))))[np.abs(forces) > NEGLIGIBLE * stones.load]
    (touching,) = (np.abs(np.abs(offsets) - share / 2) <= TOUCHING * share).nonzero()
    touches = tuple(
        Touch(joint, "extrados" if offsets[joint] > 0 else "intrados", points.real.item(joint), points.imag.item(joint))
        for joint in touching.tolist()
    )
    outside = None
    if zone is not None:
        outside = tuple(np.flatnonzero((np.abs(offsets) > zone / 2 + TOUCHING) | (presses & (pressing < 0))).tolist())
    reactions = Reactions(
        Reaction.of(start.force.real, start.force.imag), Reaction.of(-forces[-1].real, -forces[-1].imag)
    )
    return PressureLine(
        float(start.force.real), reactions, touches, float(angles.max()), Rows(Node, points.real, points.imag), outside
    )


def _limit(margin: Callable[[float], float], start: float, bounds: tuple[float, float]) -> float | None:
    """Where a margin that grows with its argument passes through nothing: 0 if it never falls so low."""
    here = start, margin(start)
    step = THINNING if here[1] >= 0 else 1 / THINNING
    while (place := min(max(here[0] * step, bounds[0]), bounds[1])) != here[0]:
        there = place, margin(place)
        if (there[1] >= 0) != (here[1] >= 0):
            return root(margin, here, there, SEARCH_ERROR * place)
        here = there
    return 0.0 if here[1] >= 0 else None


def _least_thickness(setup: MasonrySetup, method: MasonryMethod) -> float | None:
    template = setup.template
    if template is None or setup.thickness is None:
        return None

    def margin(thickness: float) -> float:
        return method(setup.loading.stones(template.ring(thickness)), 1.0).margin()

    thickest = max(min(template.thickest * (1 - TOUCHING), setup.stones.size), setup.thickness)
    return _limit(margin, setup.thickness, (NO_THICKNESS * setup.stones.size, thickest))


def _nearest(stones: Stones, method: MasonryMethod, zone: float) -> PressureLine | None:
    """The line that fits once every joint is made just long enough."""
    share = _limit(lambda each: method(stones, each).margin(), zone, (zone, WIDEST))
    start = None if share is None else method(stones, max(share, zone) * (1 + JUST_WITHIN)).extreme(1)
    if share is None or start is None:
        return None
    return _line(stones, start, max(share, zone), zone=zone)


def _collapse(stones: Stones, thrusts: Thrusts) -> tuple[float | None, PressureLine | None]:
    live = float(np.abs(stones.live.forces).sum())
    if not live:
        return None, None
    most = MOST_FACTOR * float(stones.weights.sum()) / live
    factor = thrusts.greatest_factor(most)
    if factor is None or factor >= most * (1 - JUST_WITHIN):
        return None, None
    eased = factor * (1 - JUST_WITHIN)
    start = thrusts.extreme(1, eased)
    return factor, None if start is None else _line(stones, start, factor=eased)


def masonry_result(setup: MasonrySetup, method: MasonryMethod) -> MasonryResult:
    stones = setup.stones
    thrusts = method(stones, 1.0)
    stands = thrusts.margin() >= 0
    least, greatest = (
        start and _line(stones, start) for start in (thrusts.extreme(sense) if stands else None for sense in (1, -1))
    )
    line = in_middle_third = None
    if setup.thrust == "through":
        line = _line(stones, thrusts.through(setup.through), zone=1.0)
    elif setup.thrust == "middle_third":
        start = method(stones, MIDDLE_THIRD).extreme(1)
        in_middle_third = start is not None
        line = (
            _nearest(stones, method, MIDDLE_THIRD)
            if start is None
            else _line(stones, start, MIDDLE_THIRD, zone=MIDDLE_THIRD)
        )
    elif not stands:
        line = _nearest(stones, method, 1.0)
    thinnest = _least_thickness(setup, method)
    factor, collapse = _collapse(stones, thrusts)
    fill: Array = 0.0 - stones.fill.forces.imag
    result = MasonryResult(
        weight=float(stones.weights.sum()),
        fill_weight=float(fill.sum()) if setup.loading.fill_weight else None,
        stands=stands,
        least_thrust=least,
        greatest_thrust=greatest,
        least_thickness=thinnest,
        safety=setup.thickness / thinnest if setup.thickness and thinnest else None,
        collapse_factor=factor,
        collapse=collapse,
        in_middle_third=in_middle_third,
        line=line,
        blocks=Rows(Stone, stones.weights, stones.centroids.real, stones.centroids.imag, fill),
    )
    return structs.replace(result, notes=_notes(setup, result))


def _notes(setup: MasonrySetup, result: MasonryResult) -> tuple[Wording, ...]:
    stones = setup.stones
    notes: list[Wording] = []
    if not result.stands:
        notes.append(message("No thrust line fits within the joints, so the arch cannot stand."))
    elif result.greatest_thrust is None:
        notes.append(message("A straight line fits within the joints, so there is no greatest thrust."))
    if result.stands and result.collapse_factor is None and stones.live.forces.any():
        notes.append(message("These loads form no mechanism, however great they are."))
    if result.least_thickness is not None and stones.arch.stop - stones.arch.start < stones.ring.blocks:
        notes.append(message("The least thickness and the factor of safety are the ring's own, on piers that hold."))
    lines = [each for each in (result.least_thrust, result.greatest_thrust, result.collapse) if each is not None]
    if (steepest := max((line.steepest for line in lines), default=-math.inf)) > SLIDING:
        angle = setup.units.show(steepest, ANGLE, digits=3)
        notes.append(
            message(
                "A limiting thrust line meets a joint at {angle} to its normal, so check it for sliding.", angle=angle
            )
        )
    return tuple(notes)
