"""The parts that results are made of, and what each of their numbers measures."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any, ClassVar, TypeVar, overload

from msgspec import Struct

from funicular.geometry import Vector
from funicular.language.messages import Message, Series, Wording, translate
from funicular.model.units import dimensions as dim
from funicular.model.units.dimensions import Dimension
from funicular.numerics import Array

Row = TypeVar("Row")

# A key that is not here measures what its parent does: `max_moment.value` is a moment.
MEASURES: dict[str, Dimension] = {
    **dict.fromkeys(("x", "y", "length", "sag", "rise", "distance", "unstretched_length", "axles"), dim.LENGTH),
    **dict.fromkeys(("length_three_terms", "sag_change", "leaves_ring", "leaves_middle_third"), dim.LENGTH),
    **dict.fromkeys(("horizontal", "vertical", "fx", "fy", "magnitude", "force", "tie", "girder"), dim.FORCE),
    **dict.fromkeys(("tension", "max_tension", "min_tension", "backstay_tension", "axial", "max_force"), dim.FORCE),
    **dict.fromkeys(("normal", "shear", "max_shear", "min_shear", "max_horizontal", "max_tie"), dim.FORCE),
    **dict.fromkeys(("moment", "max_moment", "min_moment"), dim.MOMENT),
    **dict.fromkeys(("weight", "fill_weight", "fill"), dim.FORCE),
    **dict.fromkeys(("angle", "max_slope", "steepest"), dim.ANGLE),
    "least_thickness": dim.LENGTH,
    **dict.fromkeys(("change", "temperature_change"), dim.TEMPERATURE),
    "hanger_load": dim.INTENSITY,
    "max_stress": dim.STRESS,
}


def measure_of(path: str) -> Dimension:
    """What the number at a result's path measures.

    >>> measure_of("max_moment.value").name, measure_of("reactions.left.fy").name
    ('a moment', 'a force')
    """
    return next((MEASURES[key] for key in reversed(path.split(".")) if key in MEASURES), dim.NUMBER)


class Part(Struct, frozen=True):
    """A table of a result. A key whose value is None does not apply, and is left out unless it is `nullable`."""

    nullable: ClassVar[tuple[str, ...]] = ()


class Rows(Sequence[Row]):
    """A long table held as columns; its rows are made when asked for."""

    __slots__ = ("columns", "row")

    def __init__(self, row: Callable[..., Row], *columns: Array) -> None:
        self.row = row
        self.columns = columns

    def __len__(self) -> int:
        return len(self.columns[0])

    @overload
    def __getitem__(self, index: int) -> Row: ...
    @overload
    def __getitem__(self, index: slice) -> "Rows[Row]": ...
    def __getitem__(self, index: int | slice) -> "Row | Rows[Row]":
        if isinstance(index, slice):
            return Rows(self.row, *(column[index] for column in self.columns))
        return self.row(*(column.item(index) for column in self.columns))

    def __iter__(self) -> Iterator[Row]:
        return map(self.row, *(column.tolist() for column in self.columns))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Sequence) and list(self) == list(other)

    def __repr__(self) -> str:
        return repr(tuple(self))


class Node(Part, frozen=True):
    x: float
    y: float


class Reaction(Part, frozen=True):
    """A force, and for an arch's support its counter-clockwise moment."""

    fx: float
    fy: float
    magnitude: float
    moment: float | None = None

    @classmethod
    def of(cls, fx: float, fy: float, moment: float | None = None) -> "Reaction":
        return cls(float(fx), float(fy), math.hypot(fx, fy), None if moment is None else float(moment))

    @property
    def force(self) -> Vector:
        return Vector(self.fx, self.fy)


class Hinge(Reaction, frozen=True, kw_only=True):
    """The force of the left part on the right, and where the hinge is."""

    x: float
    y: float


class Reactions(Part, frozen=True):
    left: Reaction
    right: Reaction


class Peak(Part, frozen=True):
    """An extreme and its place; under moving loads, also the x of each axle."""

    x: float
    value: float
    axles: tuple[float, ...] | None = None


class Result(Part, frozen=True, kw_only=True):
    """The answer that one method gives."""

    notes: tuple[Wording, ...] = ()


def plain(value: object) -> Any:
    """A result, or any part of one, as dictionaries, lists and numbers."""
    if isinstance(value, float):
        return float(value) + 0.0  # adding zero turns -0.0 into 0.0
    if isinstance(value, (Message, Series)):
        return translate(value)
    if isinstance(value, Struct):
        kept = value.nullable if isinstance(value, Part) else ()
        fields = ((name, getattr(value, name)) for name in value.__struct_fields__)
        return {name: plain(each) for name, each in fields if each is not None or name in kept}
    if isinstance(value, dict):
        return {name: plain(each) for name, each in value.items()}
    if isinstance(value, (tuple, list, Rows)):
        return [plain(each) for each in value]
    return value


def numbers_in(value: object, path: str = "") -> Iterator[tuple[str, float]]:
    """Each number of a JSON result under its path, but for the cross-check and the influence lines."""
    if isinstance(value, (dict, list)):
        for key, each in value.items() if isinstance(value, dict) else enumerate(value):
            if path.startswith("reactions") or key not in ("cross_check", "influence"):
                yield from numbers_in(each, f"{path}{key}.")
    elif isinstance(value, (int, float)) and not isinstance(value, bool):
        yield path[:-1], float(value)
