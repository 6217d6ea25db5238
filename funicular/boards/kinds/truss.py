"""A truss's construction, move by move."""

from itertools import pairwise
from typing import Any

import numpy as np
import shapely
from msgspec import structs

from funicular.boards import common_steps as common
from funicular.boards.figure import Loads
from funicular.boards.steps import Move, Step, force, form
from funicular.construction.kinds.truss import Reciprocal, TrussConstruction
from funicular.construction.reciprocal.bow import member_name
from funicular.construction.reciprocal.cremona import Fix
from funicular.geometry import Point
from funicular.language.text import printable
from funicular.model.kinds.truss import TrussSetup

MOST_STEPS = 60


def truss_steps(built: TrussConstruction) -> tuple[Step, ...]:
    setup = built.setup
    figure = built.reciprocal
    if figure is None:
        return ()
    forces = setup.rounded_to_idle(figure.plan.forces(figure.points))
    outside = (_lettering(setup, figure), *_reactions(setup, figure), _external(setup, figure))
    return (*outside, *_joint_by_joint(setup, figure, forces))


def _at(figure: Reciprocal, space: int) -> tuple[float, float]:
    return figure.points[space].real, figure.points[space].imag


def _lettering(setup: TrussSetup, figure: Reciprocal) -> Step:
    spaces = figure.spaces
    moves = []
    for space, external in enumerate(spaces.externals):
        # An outer space is named beside the middle one of its members, or else at the joint that its forces share.
        members, sides = (spaces.sides == space).nonzero()
        ends = [setup.joints[setup.members[m][:: 1 - 2 * side]] for m, side in zip(members, sides, strict=True)]
        centre = np.mean(ends, axis=(0, 1)) if ends else None
        beside = (
            min(ends, key=lambda pair: round(float(np.hypot(*(pair.mean(axis=0) - centre))), 9))
            if ends
            else [setup.joints[external.joint]]
        )
        moves.append(form("outer-space", *beside, name=spaces.name(space)))
    for space, panel in enumerate(spaces.panels, len(spaces.externals)):
        corners = setup.joints[list(panel)]
        opposite = np.hypot(*(np.roll(corners, -1, axis=0) - np.roll(corners, -2, axis=0)).T)
        inside = (
            opposite @ corners / opposite.sum()
            if len(panel) == 3
            else shapely.get_coordinates(shapely.point_on_surface(shapely.polygons(corners)))[0]
        )
        moves.append(form("inner-space", inside, name=spaces.name(space)))
    return Step(
        "Letter the spaces between the external forces clockwise, and number the panels (Bow's notation).", tuple(moves)
    )


def _load_names(setup: TrussSetup) -> dict[int, str]:
    return {joint: f"F_{number}" for number, joint in enumerate(setup.loads, 1)}


def _reactions(setup: TrussSetup, figure: Reciprocal) -> list[Step]:
    """The funicular's load line has the loads alone. It is laid where the first of them lies in the final polygon."""
    closing = figure.closing
    names = _load_names(setup)
    externals = figure.spaces.externals
    joints = [each.joint for each in externals if not each.reaction]
    loads = Loads(setup.joints[joints], np.array([setup.loads[j] for j in joints]), tuple(names[j] for j in joints))
    pin, other = (setup.joints[joint] for joint in (figure.bearings.pin, figure.bearings.other))
    corners = np.array([pin, *([*corner] for corner in closing.polygon.corners), [*closing.end]])
    line = [Move("force", "trial-load", m.points, m.name) for m in common.load_line(loads).moves if m.role == "load"]
    rays = common.trial_rays(loads, closing.pole).moves
    parallel = force("trial-closing", closing.pole, Point(0.0, 0.0) + -closing.at_pin)
    closed = (form("action", other, closing.end), form("trial-closing", pin, closing.end), parallel)
    steps = (
        Step("Lay off the loads head to tail, and join them to any trial pole O′.", (*line, *rays)),
        common.trial_strings(loads, corners, ", starting from the pin"),
        Step("Close the polygon on the other reaction's line; a parallel from O′ divides the reactions.", closed),
    )
    shift = np.array(_at(figure, next(i for i, each in enumerate(externals) if not each.reaction) - 1))

    def laid(move: Move) -> Move:
        return structs.replace(move, points=move.points + shift) if move.diagram == "force" else move

    return [Step(step.caption, tuple(map(laid, step.moves)), trial=True) for step in steps]


def _external(setup: TrussSetup, figure: Reciprocal) -> Step:
    spaces = figure.spaces
    names = _load_names(setup)
    moves = [force("point", _at(figure, space), name=spaces.name(space)) for space in range(len(spaces.externals))]
    for space, each in enumerate(spaces.externals):
        name = f"R_{printable(setup.names[each.joint])}" if each.reaction else names[each.joint]
        before = (space - 1) % len(spaces.externals)
        moves.append(force("reaction" if each.reaction else "load", _at(figure, before), _at(figure, space), name=name))
    spare = ", with the spare support forces that let the whole diagram close" if figure.bearings.spare else ""
    return Step(f"Lay off the loads and reactions in clockwise order{spare}: their polygon closes.", tuple(moves))


def _member(setup: TrussSetup, figure: Reciprocal, member: int, axial: float) -> list[Move]:
    left, right = figure.plan.sides[member]
    return [
        form("member", *setup.joints[setup.members[member]], index=member, axial=axial),
        force("member-force", _at(figure, left), _at(figure, right), index=member, axial=axial),
    ]


def _caption(setup: TrussSetup, figure: Reciprocal, fix: Fix) -> str:
    name = figure.spaces.name
    members = [member_name(setup, member) for member in fix.members]
    found = name(fix.space)
    across = [name(space) for space in fix.across]
    if len(members) == 1:
        return (
            f"No joint has only two unknowns, so slide {found} along the parallel to {members[0]} through {across[0]} "
            "until the points after it fit all their members: a substitute member would then carry nothing."
        )
    where = "By a section through both" if fix.joint is None else f"At joint {printable(setup.names[fix.joint])}"
    parallels = f"to {members[0]} through {across[0]} and to {members[1]} through {across[1]}"
    return f"{where}, parallels {parallels} meet at {found}."


def _joint_by_joint(setup: TrussSetup, figure: Reciprocal, forces: list[float]) -> list[Step]:
    steps = []
    for fix in figure.plan.fixes:
        lines = [move for member in fix.members for move in _member(setup, figure, member, forces[member])]
        steps.append(
            Step(
                _caption(setup, figure, fix),
                (*lines, force("point", _at(figure, fix.space), name=figure.spaces.name(fix.space))),
            )
        )
    if len(steps) > MOST_STEPS:
        cuts = np.linspace(10, len(steps), 11).astype(int).tolist()
        batches = [
            Step(f"Go on in the same way for {b - a} more points.", tuple(m for s in steps[a:b] for m in s.moves))
            for a, b in pairwise(cuts)
        ]
        steps = steps[:10] + batches
    closing = tuple(move for member in figure.plan.checks for move in _member(setup, figure, member, forces[member]))
    return [
        *steps,
        Step("Each remaining line joins two known points and is parallel to its member: the diagram closes.", closing),
    ]


def steps(built: Any) -> tuple[Step, ...]:
    return truss_steps(built)


def figure(built: Any) -> Any:
    return None
