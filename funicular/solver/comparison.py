"""The greatest difference between the two methods' results, number by number."""

import math
from typing import Any, ClassVar

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple

from funicular.model.errors import CrossCheckError
from funicular.model.problem import Setup
from funicular.model.results import MEASURES, Part, Result, Rows
from funicular.model.units import dimensions as dim

EXACT = 1e-9
CONVERGED = 1e-7

# A value near its extreme changes with the square of the distance, so that is how far apart two such places are.
_PLACES_OF_EXTREMES = frozenset(("max_moment", "min_moment", "max_shear", "min_shear", "lowest"))
# These say which of several equally bad positions of a train was found; the value found there is compared.
_UNCOMPARED = frozenset(("notes", "axles"))


class CrossCheck(Part, frozen=True):
    """The greatest difference, as a share of the problem's scale for that quantity, and the most that is allowed."""

    nullable: ClassVar[tuple[str, ...]] = ("difference", "tolerance")

    difference: float | None
    tolerance: float | None


def scales(setup: Setup, result: Result) -> dict[dim.Dimension, float]:
    """The size of each kind of quantity in a solved problem."""
    length, force = setup.sizes()
    length = arm = max(length, getattr(result, "length", 0.0))
    force = max(force, abs(getattr(result, "max_tension", 0.0)), abs(getattr(result, "horizontal", 0.0)))
    force = max([force, *(abs(member.force) for member in getattr(result, "members", ()))])
    resultant = getattr(result, "resultant", None)
    angle = 90.0
    if resultant is not None and resultant.x is not None:
        # Forces that nearly cancel leave a far-off resultant, whose line hangs on their last digits.
        magnified = max(1.0, 1e-5 * force / resultant.magnitude)
        length = magnified * max(length, math.hypot(resultant.x, resultant.y))
        angle = magnified * angle
    expansion = getattr(getattr(setup, "substance", None), "expansion", None)
    return {
        dim.NUMBER: 1.0,
        dim.ANGLE: angle,
        dim.LENGTH: length,
        dim.FORCE: force,
        dim.MOMENT: force * arm,
        dim.INTENSITY: force / length,
        dim.STRESS: 0.0,
        dim.TEMPERATURE: 1e-4 / abs(expansion) if expansion else 1.0,
    }


def _sharpness(result: Any, scale: float) -> float:
    """How much the place of an extreme matters: little in a member that hardly bends, where rounding picks it."""
    if not hasattr(result, "max_moment"):
        return 1.0
    peaks = result.envelope or result
    return float(min(1.0, (peaks.max_moment.value - peaks.min_moment.value) / scale))


class _Comparison:
    def __init__(self, sizes: dict[dim.Dimension, float], sharpness: float) -> None:
        self.sizes = sizes
        self.sharpness = sharpness
        self.length = sizes[dim.LENGTH]
        self.worst: tuple[float, tuple[object, ...], object, object] = (0.0, (), None, None)

    def scale(self, key: str, inherited: float) -> float:
        return self.sizes[MEASURES[key]] if key in MEASURES else inherited

    def note(self, share: float, path: tuple[object, ...], drawn: object, summed: object) -> None:
        if not share <= self.worst[0]:
            self.worst = (share if share == share else math.inf, path, drawn, summed)

    def parts(self, drawn: Struct, summed: Struct, scale: float, path: tuple[object, ...]) -> None:
        placed = bool(path) and path[-1] in _PLACES_OF_EXTREMES
        for key, a, b in zip(drawn.__struct_fields__, astuple(drawn), astuple(summed), strict=True):
            if a is None is b:
                continue
            if isinstance(a, float) and isinstance(b, float):
                share = abs(a - b) and abs(a - b) / (max(self.scale(key, scale), abs(a)) or 1.0)
                if not share <= self.worst[0]:
                    share *= share * self.sharpness if placed and key in ("x", "distance") else 1.0
                    self.note(share, (*path, key), a, b)
            elif key not in _UNCOMPARED:
                self.any(a, b, self.scale(key, scale), (*path, key))

    def rows(self, drawn: Any, summed: Any, path: tuple[object, ...]) -> None:
        for key, a, b in zip(drawn.row.__struct_fields__, drawn.columns, summed.columns, strict=True):
            gaps = np.abs(a - b)
            row = int(gaps.argmax())
            share = gaps.item(row) / max(self.scale(key, 0.0), abs(a.item(row)))
            if not share <= self.worst[0]:
                self.note(share, (*path, row, key), a.item(row), b.item(row))

    def any(self, drawn: Any, summed: Any, scale: float, path: tuple[object, ...]) -> None:
        kind = type(drawn)
        if kind is not type(summed) or (kind in (tuple, Rows, dict) and len(drawn) != len(summed)):
            self.note(math.inf, path, drawn, summed)
        elif isinstance(drawn, Struct):
            self.parts(drawn, summed, scale, path)
        elif kind is Rows:
            self.rows(drawn, summed, path)
        elif "influence" in path:
            a = np.array(drawn)
            b = np.array(summed)
            unit = max(self.length if path[-1] == "moment" else 1.0, float(np.abs(a[:, 1]).max()))
            self.note(float((np.abs(a - b) / [self.length, unit]).max()), path, "one line", "another")
        elif drawn != summed and isinstance(drawn, (tuple, dict)):
            for key in drawn if isinstance(drawn, dict) else range(len(drawn)):
                self.any(drawn[key], summed[key], scale, (*path, key))
        elif drawn != summed:
            self.note(math.inf, path, drawn, summed)


def cross_check(setup: Setup, drawn: Result, summed: Result) -> CrossCheck:
    """Compare the two results, and raise if they differ by more than their tolerance."""
    sizes = scales(setup, drawn)
    comparison = _Comparison(sizes, _sharpness(drawn, sizes[dim.MOMENT]))
    comparison.parts(drawn, summed, 1.0, ())
    difference, path, first, second = comparison.worst
    tolerance = EXACT if setup.exact else CONVERGED
    if difference > tolerance:
        where = ".".join(map(str, path))
        raise CrossCheckError(
            f"the two methods disagree on {where}: the construction gives {first} and the algebra {second} "
            f"(a difference of {difference:.1e}, where {tolerance:.0e} is allowed). No answer is given. "
            "Either the problem is on the very edge of being impossible, or this is a fault in funicular."
        )
    return CrossCheck(difference, tolerance)
