"""Handles for the masts and backstays at a cable's ends."""

import cmath
import math
from collections.abc import Iterator

from funicular.explorer.editing import KeyPath
from funicular.explorer.handles.directions import turning
from funicular.explorer.handles.drawn import DrawnSolution
from funicular.explorer.handles.handle import DOWN, Handle
from funicular.model.kinds.cable import CableSetup

ARM = 11.0  # millimetres from the pier's top


def handles(drawn: DrawnSolution, setup: CableSetup) -> Iterator[Handle]:
    """Only an angle that the text states has one. An angle that both piers share turns them both."""
    piers = drawn.problem.piers
    ends = (("left", "A", setup.left, -1), ("right", "B", setup.right, 1))
    for (side, name, top, outward), pier in zip(ends, setup.piers or (None, None), strict=True):
        for key, noun, at_zero in (("backstay", "Backstay", outward), ("lean", "Mast", DOWN)) if pier else ():
            own = getattr(getattr(piers, side) or piers, key)
            if (angle := getattr(piers, key) if own is None else own) is not None:
                path: KeyPath = ("piers", side, key) if getattr(piers, side) and own is not None else ("piers", key)
                arm = at_zero * cmath.rect(ARM, outward * math.radians(angle))
                handle = turning(drawn, f"{noun} {name}", path, angle, arm, drawn.at(*top), -outward)
                yield handle._replace(key=f"piers.{side}.{key}")
