"""The greatest difference between the two methods' results, number by number."""

import math
from typing import Any, ClassVar

import numpy as np
from msgspec import Struct
from msgspec.structs import astuple

from funicular.model.errors import CrossCheckError
from funicular.model.kinds import kind_of
from funicular.model.problem import Setup
from funicular.model.results import MEASURES, Part, Result, Rows
from funicular.model.units import dimensions as dim
from funicular.solver.kinds import Traits, solver_of
from funicular.solver.scales import Scales

# The most by which the methods may differ, as a share of a quantity's scale. See `Setup.exact`.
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


def scales(setup: Setup, result: Result) -> Scales:
    """The size of each kind of quantity in a solved problem."""
    return solver_of(kind_of(setup)).TRAITS.scales(setup, result)


class _Comparison:
    def __init__(self, sizes: Scales, sharpness: float) -> None:
        self.sizes = sizes
        self.sharpness = sharpness
        self.length = sizes[dim.LENGTH]
        self.worst: tuple[float, tuple[object, ...], object, object] = (0.0, (), None, None)

    def scale(self, key: str, inherited: float) -> float:
        return self.sizes[MEASURES[key]] if key in MEASURES else inherited

    def note(self, share: float, path: tuple[object, ...], drawn: object, summed: object) -> None:
        if not share <= self.worst[0]:
            self.worst = (math.inf if math.isnan(share) else share, path, drawn, summed)

    def parts(self, drawn: Struct, summed: Struct, scale: float, path: tuple[object, ...]) -> None:
        placed = bool(path) and path[-1] in _PLACES_OF_EXTREMES
        for key, a, b in zip(drawn.__struct_fields__, astuple(drawn), astuple(summed), strict=True):
            if a is None is b:
                continue
            if isinstance(a, float) and isinstance(b, float):
                share = abs(a - b) and abs(a - b) / (max(self.scale(key, scale), abs(a)) or 1.0)
                if not share <= self.worst[0]:
                    if placed and key in ("x", "y", "distance"):
                        share *= share * self.sharpness
                    self.note(share, (*path, key), a, b)
            elif key not in _UNCOMPARED:
                self.values(a, b, self.scale(key, scale), (*path, key))

    def rows(self, drawn: Any, summed: Any, path: tuple[object, ...]) -> None:
        for key, a, b in zip(drawn.row.__struct_fields__, drawn.columns, summed.columns, strict=True):
            gaps = np.abs(a - b)
            row = int(gaps.argmax())
            share = gaps.item(row) / max(self.scale(key, 0.0), abs(a.item(row)))
            if not share <= self.worst[0]:
                self.note(share, (*path, row, key), a.item(row), b.item(row))

    def values(self, drawn: Any, summed: Any, scale: float, path: tuple[object, ...]) -> None:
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
                self.values(drawn[key], summed[key], scale, (*path, key))
        elif drawn != summed:
            self.note(math.inf, path, drawn, summed)


def cross_check(traits: Traits, setup: Setup, drawn: Result, summed: Result) -> CrossCheck:
    """Compare the two results, and raise if they differ by more than their tolerance."""
    sizes = traits.scales(setup, drawn)
    comparison = _Comparison(sizes, traits.sharpness(drawn, sizes))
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
