"""Loads as they are stated."""

from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

from funicular.geometry import Vector
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.problem import Statement, items, stated, table
from funicular.model.units import Angle, Force, Intensity, Length, Moment, Stress, Units
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH, MOMENT

# A function is for Python only: files and their schema know nothing of it.
if TYPE_CHECKING:
    Spread = Intensity | Sequence[Intensity] | Callable[[float], float]
    Weight = Intensity | Callable[[float], float]
else:
    Spread = Intensity | Sequence[Intensity]
    Weight = Intensity


class Load(Statement, frozen=True, kw_only=True):
    """A point load (`down` and `right`, or `force` and `angle`) or a distributed one (`w` or `pressure`).

    A point load is placed by `x`, by a line of action through `x` and `y`, or by a `joint`. On a rope it may be tied at
    the distance `s`, or hang from a pulley that `rolls`. On a frame, a load lies `on` a member. `moment` is a couple.
    """

    x: Length | Sequence[Length] | None = None
    y: Length | None = None
    joint: str | None = None
    down: Force | None = None
    right: Force | None = None
    force: Force | None = None
    angle: Angle | None = None
    w: Spread | None = None
    pressure: Stress | Sequence[Stress] | None = None
    name: str | None = None
    s: Length | None = None
    rolls: bool | None = None
    on: Sequence[str] | None = None
    moment: Moment | None = None

    @property
    def is_spread(self) -> bool:
        """Whether it is distributed, and more than nothing."""
        stated = self.pressure if self.w is None else self.w
        return any(stated) if isinstance(stated, tuple) else bool(stated)

    def components(self, units: Units, key: str) -> tuple[float, float]:
        """A point load's push to the right and downward."""
        if self.force is None and self.angle is None:
            if self.down is None and self.right is None:
                raise ProblemError(key, "has no size; give down, or force and angle, or w for a distributed load")
            right = 0.0 if self.right is None else units.read(self.right, FORCE, f"{key}.right")
            return right, 0.0 if self.down is None else units.read(self.down, FORCE, f"{key}.down")
        self.refuse(("down", "right"), key, "cannot stand beside force and angle; give the load one way only")
        size = units.read(self.force, FORCE, f"{key}.force")
        angle = units.read(self.angle, ANGLE, f"{key}.angle")
        push = Vector.polar(size, angle)
        return push.x, 0.0 - push.y

    def couple(self, units: Units, key: str) -> float:
        """A couple's counter-clockwise moment."""
        forces = ("down", "right", "force", "angle", "w", "pressure")
        self.refuse(forces, key, "cannot stand beside moment; give the couple as a load of its own")
        return units.read(self.moment, MOMENT, f"{key}.moment")

    def refuse(self, names: Sequence[str], key: str, cause: str) -> None:
        """Raise if any of these keys, which mean nothing here, has a value."""
        if found := stated(self, names):
            raise ProblemError(f"{key}.{found[0]}", cause)


class Axle(Statement, frozen=True, kw_only=True):
    """One wheel load of a moving train, `offset` along from the train's reference point."""

    offset: Length = 0
    down: Force


def checked_loads(loads: Sequence[Load]) -> Sequence[Load]:
    limits.at_most(len(items(loads, "loads")), limits.LOADS, "loads", "loads")
    for index, load in enumerate(loads):
        if type(load) is not Load:
            table(load, Load, f"loads.{index}")
    return loads


def train(axles: Sequence[Axle], units: Units) -> tuple[tuple[float, float], ...]:
    """Each axle's offset and downward load."""
    limits.at_most(len(items(axles, "moving")), limits.AXLES, "moving", "axles")
    checked = [table(axle, Axle, f"moving.{i}") for i, axle in enumerate(axles)]
    return tuple(
        (units.read(axle.offset, LENGTH, f"moving.{i}.offset"), units.read(axle.down, FORCE, f"moving.{i}.down"))
        for i, axle in enumerate(checked)
    )
