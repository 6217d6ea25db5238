"""Named joints and their supports as givens: what the equations of trusses and frames share."""

from collections.abc import Collection, Mapping, Sequence

from funicular.equations.balance import Unknown, support_unknowns
from funicular.equations.forces import Acting, Pair, at_angle
from funicular.equations.lines import EquationWriter
from funicular.geometry import Vector
from funicular.language.messages import message
from funicular.model.bodies import UPRIGHT
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array

Held = list[tuple[Unknown, Acting]]


def joint_points(
    writer: EquationWriter, names: Sequence[str], joints: Array, moved: Collection[int] = ()
) -> list[Pair]:
    """Each joint's coordinates. Those of one that has `moved` were searched for."""
    reason = message("The joint's place is found by search, so that the loads balance.")
    points = []
    for number, (name, place) in enumerate(zip(names, joints.tolist(), strict=True)):
        both = (
            writer.searched(f"{axis}_{name}", reason, f"joints.{name}.{axis}", value)
            if number in moved
            else writer.given(f"{axis}_{name}", value)
            for axis, value in zip("xy", place, strict=True)
        )
        points.append(Pair(*both))
    return points


def point_load(writer: EquationWriter, name: str, at: Pair, force: Vector) -> Acting:
    """By its parts to the right and downward."""
    across = writer.given(name + "x" * bool(force.y), force.x, FORCE)
    return Acting(at, Pair(across, -writer.given(name + "y" * bool(force.x), -force.y, FORCE)))


def supports_at(
    writer: EquationWriter,
    named: Sequence[tuple[str, Pair]],
    kinds: Mapping[int, str],
    directions: Mapping[int, Vector],
) -> dict[int, Held]:
    """The unknowns of each support, by its joint."""
    held = {}
    for joint, kind in kinds.items():
        name, at = named[joint]
        way = at_angle(writer, f"β_{name}", directions.get(joint, UPRIGHT)) if kind == "roller" else kind
        held[joint] = support_unknowns(writer, name, f"reactions.{name}", at, way)
    return held
