"""A cable's result, read off its shape."""

import math
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.analysis.cables.fitting import HungCable
from funicular.analysis.cables.placing import hang, places
from funicular.analysis.cables.shape import Method, Reading, Shape
from funicular.analysis.cables.thermal import change_of, second_state
from funicular.language.messages import Number, message
from funicular.language.text import figure
from funicular.model.errors import ProblemError
from funicular.model.kinds.cable import (
    CableResult,
    CableSection,
    CableSetup,
    HangingResult,
    Lowest,
    SecondState,
    Segment,
)
from funicular.model.limits import NEGLIGIBLE
from funicular.model.piers import BothPiers, PierForces, PierPair, PierSetup
from funicular.model.results import Node, Reaction, Reactions, Rows
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH

NOTED_STRAIN = 0.05
MOST_STRAIN = 10.0
NOTED_DIAMETER = 0.02  # as a share of the length


class SolvedCable(NamedTuple):
    result: CableResult
    first: HungCable
    second: HungCable | None


def solve_cable(setup: CableSetup, method: Method) -> SolvedCable:
    first = hang(setup, method)
    setup = first.setup  # end slopes may have moved the right support, and loads may have found their places
    shape = first.shape
    substance = setup.substance
    common = _slender(_within_strain(overall(first, method, setup.piers), setup), setup)
    if setup.weight is not None and common.length - shape.stretch() > setup.weight.reach * (1 + NEGLIGIBLE):
        reach = setup.units.show(setup.weight.reach, LENGTH)
        raise ProblemError("weight", f"is known only for the first {reach} of a longer cable; give the cable's length")
    second = second_state(first, method)
    nodes, segments = polygon_of(setup, shape)
    elastic = substance.flexibility or second is not None or setup.condition.fact == "unstretched_length"
    result = CableResult(
        **{**structs.asdict(common), "notes": (*setup.notes, *common.notes)},
        nodes=nodes,
        segments=segments,
        sections=tuple(_section(setup, shape, x) for x in setup.sections),
        unstretched_length=common.length - shape.stretch() if elastic else None,
        max_stress=common.max_tension / substance.area if substance.area else None,
        temperature=None if second is None else _changed(second),
        places=places(first),
    )
    return SolvedCable(result, first, second)


def _slender(result: HangingResult, setup: CableSetup) -> HangingResult:
    """A section typed without its unit is taken in square metres, or feet."""
    diameter = math.sqrt(4 * (setup.substance.area or 0.0) / math.pi)
    if diameter < NOTED_DIAMETER * result.length:
        return result
    note = message(
        "The cable is {diameter} thick. If that is a slip, give its section with a unit, as in {line}.",
        diameter=setup.units.show(diameter, LENGTH),
        line='diameter = "30 mm"',
    )
    return structs.replace(result, notes=(*result.notes, note))


def _within_strain(result: HangingResult, setup: CableSetup) -> HangingResult:
    """A great strain nearly always means a modulus typed as a plain 200, which is not taken as GPa."""
    strain = setup.substance.flexibility * result.max_tension
    if strain <= NOTED_STRAIN:
        return result
    stiffness = setup.units.show(1 / setup.substance.flexibility, FORCE)
    percent = figure(100 * strain)
    if strain > MOST_STRAIN:
        found = f"with EA = {stiffness}, the greatest tension stretches the cable by {percent}%"
        remedy = 'give the modulus or stiffness with its unit, as in "200 GPa"'
        raise ProblemError("material", f"{found}, and the limit is {100 * MOST_STRAIN:g}%; {remedy}")
    note = message(
        "Check the material's units: with $EA$ = {stiffness}, the greatest tension stretches the cable by {strain}, "
        "far beyond the elastic range of steel.",
        stiffness=stiffness,
        strain=Number(f"{percent}%"),
    )
    return structs.replace(result, notes=(*result.notes, note))


def overall(found: HungCable, method: Method, piers: BothPiers | None, times: float = 1.0) -> HangingResult:
    """What is reported of the cable as a whole, when it carries its setup's loads so many `times` over."""
    setup = found.setup
    shape = found.shape
    extremes = shape.extremes()
    reactions = shape.reactions()
    if times != 1:
        left = reactions.left
        right = reactions.right
        reactions = Reactions(
            Reaction.of(left.fx * times, left.fy * times), Reaction.of(right.fx * times, right.fy * times)
        )
    return HangingResult(
        notes=found.notes,
        horizontal=found.horizontal * times,
        reactions=reactions,
        max_tension=extremes.max_tension * times,
        min_tension=extremes.min_tension * times,
        max_slope=math.degrees(math.atan(extremes.max_slope)),
        length=setup.chord + shape.slack(),
        sag=shape.read((setup.left.x + setup.right.x) / 2).depth,
        lowest=Lowest(extremes.lowest_x, setup.left.y + extremes.lowest_rise, shape.distance(extremes.lowest_x)),
        piers=None if piers is None else _piers(found, method, piers, reactions, times),
    )


def _piers(found: HungCable, method: Method, piers: BothPiers, reactions: Reactions, times: float) -> PierPair:
    start = found.shape.read(found.setup.left.x)
    end = found.shape.read(found.setup.right.x)

    def forces(pier: PierSetup | None, horizontal: float, vertical: float, reaction: Reaction) -> PierForces | None:
        if pier is None:
            return None
        on_top = method.pier(pier, Reading(0, horizontal * times, vertical * times), reaction)
        if on_top.backstay_tension < -NEGLIGIBLE * reaction.magnitude:
            most = found.setup.units.show(math.degrees(math.atan2(-reaction.fx, reaction.fy)), ANGLE)
            cause = f"the mast leans out so far that its backstay would go slack; lean must be less than {most}"
            raise ProblemError(pier.key, cause)
        return on_top

    # The right pier is seen in a mirror, where it is a left one.
    return PierPair(
        forces(piers[0], start.horizontal, start.vertical, reactions.left),
        forces(piers[1], end.horizontal, -end.vertical, Reaction.of(-reactions.right.fx, reactions.right.fy)),
    )


def polygon_of(setup: CableSetup, shape: Shape) -> tuple[Rows[Node], Rows[Segment] | None]:
    x = setup.loading.x
    if len(x) == 2 and not setup.straight:
        return Rows(Node, x, np.array((setup.left.y, setup.right.y))), None
    depth, horizontal, vertical = shape.stations()
    y = setup.chord_at(x) - depth
    y[0] = setup.left.y
    y[-1] = setup.right.y
    if not setup.loading.pointed[1:-1].all():
        kept = setup.loading.pointed.copy()
        kept[0] = kept[-1] = True
        x = x[kept]
        y = y[kept]
        horizontal = horizontal[kept[:-1]]
        vertical = vertical[kept[:-1]]
    if not setup.straight:
        return Rows(Node, x, y), None
    tension = np.hypot(horizontal, vertical)
    lengths = (x[1:] - x[:-1]) * tension / horizontal
    return Rows(Node, x, y), Rows(Segment, tension, np.degrees(np.arctan2(vertical, horizontal)), lengths)


def _section(setup: CableSetup, shape: Shape, x: float) -> CableSection:
    distance = shape.distance(x)

    def side(reading: Reading, after: CableSection | None) -> CableSection:
        y = setup.chord_at(x) - reading.depth
        angle = math.degrees(math.atan2(reading.vertical, reading.horizontal))
        return CableSection(x, y, math.hypot(reading.horizontal, reading.vertical), angle, distance, after)

    return side(shape.read(x), side(shape.read(x, after=True), None) if setup.loading.has_point_load(x) else None)


def _changed(second: HungCable) -> SecondState:
    setup = second.setup
    shape = second.shape
    tension = shape.extremes().max_tension
    area = setup.substance.area
    return SecondState(
        change=setup.temperature if isinstance(setup.temperature, float) else change_of(setup),
        horizontal=second.horizontal,
        max_tension=tension,
        max_stress=tension / area if area else None,
        sag=shape.read((setup.left.x + setup.right.x) / 2).depth,
        length=setup.chord + shape.slack(),
        places=places(second),
    )
