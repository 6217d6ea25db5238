"""Handles that turn a line about its point: a support's force, a mast, a backstay."""

import cmath
import math
from collections.abc import Mapping
from typing import Any

from funicular.explorer.editing import KeyPath
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import Handle, Handles, Moved, differing, key_of
from funicular.language.text import printable
from funicular.model.units.dimensions import ANGLE

ARM = 18.0  # millimetres from the point to the handle


def turning(
    drawn: DrawnSolution, label: str, path: KeyPath, angle: float, arm: complex, pivot: complex, sense: int = 1
) -> Handle:
    """At the end of an `arm`, in whole degrees. The angle runs counter-clockwise or, with `sense` -1, clockwise."""

    def move(offset: complex) -> Moved:
        turn = -math.degrees(cmath.phase((arm + offset) / arm))
        return differing([path], [angle], [float(round(angle + sense * turn))])

    value = drawn.show(angle, ANGLE)
    return Handle("direction", key_of(path), label, value, pivot + arm, math.radians(abs(arm)), move)


def line_of_force(drawn: DrawnSolution, label: str, path: KeyPath, angle: float, pivot: complex) -> Handle:
    """For a force along that angle. It stands behind the point, as a support does."""
    return turning(drawn, label, path, angle, -cmath.rect(ARM, -math.radians(angle)), pivot)


def sloping_supports(drawn: DrawnSolution, joints: Mapping[str, complex]) -> Handles:
    """For those of a truss or a frame that are given by an angle."""
    supports: Mapping[str, Any] = drawn.problem.supports
    for name, support in supports.items():
        if not isinstance(support, str):
            label = f"Direction of support {printable(name)}"
            yield line_of_force(drawn, label, ("supports", name, "reaction"), support.reaction, joints[name])
