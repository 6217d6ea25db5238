"""A truss by construction: reactions from a funicular polygon, then Cremona's diagram."""

from itertools import accumulate
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from funicular.construction.polygons.scattered import funicular_of, good_pole
from funicular.construction.reciprocal.bow import NoReciprocal, Spaces, spaces
from funicular.construction.reciprocal.cremona import Plan
from funicular.geometry import FunicularPolygon, Line, Point, Tolerance, Vector
from funicular.geometry.tolerance import EXACT
from funicular.language.messages import (
    Wording,
)
from funicular.model.errors import ProblemError
from funicular.model.kinds.truss import Member, TrussResult, TrussSetup
from funicular.model.limits import LEAST_DIFFERENCE
from funicular.model.results import Reaction
from funicular.numerics import Array

SINGULAR = 1e-15  # a singular value that is less than this share of the greatest is rounding
_HELD_ALONG = {"roller": (Vector(0.0, 1.0),), "pin": (Vector(0.0, 1.0), Vector(1.0, 0.0))}


class Bearings(NamedTuple):
    """A pin and one more support force, which together hold a rigid body; and the support forces beyond those."""

    pin: int
    other: int
    direction: Vector
    spare: list[tuple[int, Vector]]


class Closing(NamedTuple):
    """A funicular from the pin to the other reaction's line of action, and the two reactions that it gives."""

    pole: Point
    polygon: FunicularPolygon
    end: Point
    at_pin: Vector
    at_other: Vector


def _bearings(setup: TrussSetup) -> Bearings:
    pin = next(joint for joint, kind in setup.supports.items() if kind == "pin")
    holds = []
    for joint, kind in setup.supports.items():
        if joint == pin:
            continue
        arm = Vector(*(setup.joints[joint] - setup.joints[pin]).tolist())
        holds += [(abs(arm.cross(direction)), joint, direction) for direction in _HELD_ALONG[kind]]
    holds.sort(key=lambda hold: -hold[0])
    return Bearings(pin, holds[0][1], holds[0][2], [hold[1:] for hold in holds[1:]])


def _close(
    setup: TrussSetup, held: Bearings, loads: dict[int, tuple[float, float]], pole: Point | None = None
) -> Closing:
    places = setup.joints[list(loads)]
    forces = np.array(list(loads.values()))
    pin, other = (Point(*setup.joints[joint].tolist()) for joint in (held.pin, held.other))
    pole = pole or good_pole(places, forces, setup.joints[held.pin], np.array([*held.direction]))
    polygon = funicular_of(places, forces, pole, pin)
    line = Line(other, held.direction)
    if line.is_parallel(polygon.strings[-1], Tolerance(angular=LEAST_DIFFERENCE)):
        raise ProblemError("trial_pole", "gives a last string parallel to the reaction; choose another")
    end = line.meet(polygon.strings[-1])
    total = Point(*forces.sum(axis=0).tolist())
    dividing = Line(total, held.direction).meet(Line(pole, end - pin), EXACT)
    return Closing(pole, polygon, end, Point(0.0, 0.0) - dividing, dividing - total)


class Reciprocal(Struct, frozen=True):
    spaces: Spaces
    plan: Plan
    bearings: Bearings
    closing: Closing
    points: tuple[complex, ...]


class TrussConstruction(Struct, frozen=True):
    result: TrussResult | None
    setup: TrussSetup
    reciprocal: Reciprocal | None
    obstacle: Wording = ""  # a sentence that says why there is no reciprocal figure


def construct(setup: TrussSetup, trial_pole: Point | None = None) -> TrussConstruction:
    """For a determinate truss."""
    try:
        named = spaces(setup)
    except NoReciprocal as obstacle:
        return TrussConstruction(None, setup, None, obstacle.reason)
    held = _bearings(setup)
    plan = Plan(setup, named)
    loads = {each.joint: setup.loads[each.joint] for each in named.externals if not each.reaction}
    closing = _close(setup, held, loads, trial_pole)
    # One row for the loads, and one for a unit force at each spare support.
    cases = np.zeros((1 + len(held.spare), len(named.externals)), dtype=complex)
    cases[0] = [0 if each.reaction else complex(*loads[each.joint]) for each in named.externals]
    slot = {each.joint: i for i, each in enumerate(named.externals) if each.reaction}
    closings = [closing, *(_close(setup, held, {joint: (unit.x, unit.y)}) for joint, unit in held.spare)]
    for row, each in zip(cases, closings, strict=True):
        row[[slot[held.pin], slot[held.other]]] = complex(*each.at_pin), complex(*each.at_other)
    for row, (joint, unit) in zip(cases[1:], held.spare, strict=True):
        row[slot[joint]] += complex(*unit)
    sizes = _without_gaps(plan, cases)
    externals = (cases[0] + sizes[: len(held.spare)] @ cases[1:]).tolist()
    points = plan.draw(list(accumulate(externals[1:], initial=0j)), sizes[len(held.spare) :].tolist())
    ends = [(setup.names[a], setup.names[b]) for a, b in plan.ends]
    result = TrussResult(
        members=tuple(map(Member, ends, plan.forces(points), np.hypot(*setup.spans().T).tolist())),
        reactions={
            setup.names[j]: Reaction.of(externals[slot[j]].real, externals[slot[j]].imag) for j in setup.supports
        },
    )
    return TrussConstruction(result, setup, Reciprocal(named, plan, held, closing, tuple(points)))


def _without_gaps(plan: Plan, cases: np.typing.NDArray[np.complex128]) -> Array:
    """The spare support forces, then the replaced members' forces, with which the diagram closes everywhere."""
    count = len(cases) + plan.unknowns
    if count == 1:
        return np.zeros(0)
    outer = np.zeros((cases.shape[1], count), dtype=complex)
    outer[1:, : len(cases)] = cases[:, 1:].cumsum(axis=1).T
    gaps = np.array(plan.gaps(plan.draw(list(outer), list(np.eye(count)[len(cases) :]))))
    return np.asarray(np.linalg.lstsq(gaps[:, 1:], -gaps[:, 0], rcond=SINGULAR)[0])
