"""Free forces in a plane: their statement, their setup and their resultant."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import ClassVar, NamedTuple

import numpy as np

from funicular.geometry import Point, Vector
from funicular.language.messages import message
from funicular.language.text import printable
from funicular.model.bodies import GROUND, Action, Assembly, Body, Hold, Link, as_two_forces, holds_at
from funicular.model.errors import ProblemError
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads import Load, checked_loads
from funicular.model.problem import Problem, Setup, Statement, check_text, items, table
from funicular.model.results import Part, Reaction, Result
from funicular.model.units import Angle, Length, Units
from funicular.model.units.dimensions import ANGLE, LENGTH
from funicular.numerics import Array

# A resultant this small beside the forces is none: its line of action would be rounding error, far off any sheet.
CLOSED = NEGLIGIBLE

# A resultant that slopes less than this is level, so that rounding does not choose between 180° and -180°.
LEVEL = 1e-12

MOST_UNKNOWNS = 3
COUPLE_ARM = 0.3  # between the two forces that stand for a couple, as a share of the figure

COUPLE = message("The force polygon closes but the funicular polygon does not: the forces are a couple.")
EQUILIBRIUM = message("The force polygon closes, and no couple is left: the forces are in equilibrium.")


class Unknown(Statement, frozen=True, kw_only=True):
    """A force that holds the body at a point. With an `angle` only its size is unknown; without, its direction too."""

    x: Length = 0
    y: Length = 0
    angle: Angle | None = None
    name: str | None = None


class UnknownForce(NamedTuple):
    point: Point
    direction: Vector | None
    name: str  # its own, or a letter

    @property
    def holds(self) -> list[Hold]:
        return holds_at(self.point, "pin") if self.direction is None else [Hold(self.point, self.direction)]


class ForcesSetup(Setup, frozen=True, kw_only=True):
    """The two forces that stand for each couple come last in `places` and `forces`."""

    places: Array
    forces: Array
    names: tuple[str | None, ...]
    numbers: tuple[int, ...]  # of the forces among those stated, of which any that are zero are left out
    couples: tuple[Action, ...] = ()
    unknowns: tuple[UnknownForce, ...] = ()

    def sizes(self) -> tuple[float, float]:
        reach = max((max(map(abs, each.point)) for each in self.unknowns), default=0.0)
        return max(float(np.abs(self.places).max()), reach) or 1.0, float(np.hypot(*self.forces.T).sum())

    @property
    def symbols(self) -> tuple[str, ...]:
        forces = (f"F_{number + 1}" for number in self.numbers)
        return *forces, *(f"P_{number + 1}" for number in range(2 * len(self.couples)))

    @property
    def assembly(self) -> Assembly:
        rows = zip(self.places.tolist(), self.forces.tolist(), self.symbols, strict=True)
        loads = tuple(Action(Point(*place), Vector(*force), name=symbol) for place, force, symbol in rows)
        links = tuple(Link(0, GROUND, hold, f"R_{each.name}") for each in self.unknowns for hold in each.holds)
        places = np.vstack((self.places, [tuple(each.point) for each in self.unknowns]))
        return Assembly((Body(loads),), links, float(np.ptp(places, axis=0).max()) or 1.0)

    def held(self, values: Sequence[float]) -> tuple[Reaction, ...]:
        """Each unknown, from the values of the assembly's links."""
        assembly = self.assembly
        edges = accumulate((len(each.holds) for each in self.unknowns), initial=0)
        return tuple(assembly.force_of(values, range(*ends)) for ends in pairwise(edges))


class Forces(Problem, frozen=True, kw_only=True):
    """Point loads, each at its `x` and `y`, and couples: their resultant, and the `unknowns` that hold them.

    >>> from funicular import Load, solve
    >>> forces = Forces(loads=[Load(x=0, y=0, right=3), Load(x=2, y=1, down=4)])
    >>> round(solve(forces).resultant.magnitude, 9)
    5.0
    >>> lamp = Forces(loads=[Load(down=10)], unknowns=[Unknown(angle=150), Unknown(angle=30)])
    >>> round(solve(lamp).unknowns[0].magnitude, 9)
    10.0
    """

    kind: ClassVar[str] = "forces"

    loads: Sequence[Load] = ()
    unknowns: Sequence[Unknown] = ()

    def setup(self) -> ForcesSetup:
        """Check the problem and put it in plain numbers. Raises ProblemError for bad input."""
        units = self.checked_units()
        actions = [_action(load, units, f"loads.{index}") for index, load in enumerate(checked_loads(self.loads))]
        if not actions:
            raise ProblemError("loads", "there is no force; add one, such as { x = 0, y = 2, force = 30, angle = -60 }")
        if not any(each.couple or each.force.length for each in actions):
            raise ProblemError("loads.0", "is zero, so it has no line of action; give it a size, or add another load")
        unknowns = _unknowns(self.unknowns, units)
        stated = [(load, each) for load, each in zip(self.loads, actions, strict=True) if load.moment is None]
        numbers = tuple(number for number, (_, each) in enumerate(stated) if each.force.length)
        forces = [stated[number][1] for number in numbers]
        couples = tuple(each for each in actions if each.couple)
        names = [stated[number][0].name for number in numbers]
        if couples:
            places = [*(tuple(each.point) for each in actions), *(tuple(each.point) for each in unknowns)]
            arm = float(f"{COUPLE_ARM * float(np.ptp(places, axis=0).max()) or 1.0:.1g}")
            forces += [force for couple in couples for force in as_two_forces(couple, arm)]
        rows = np.array([(*each.point, *each.force) for each in forces])
        return ForcesSetup(
            units=units,
            places=rows[:, :2],
            forces=rows[:, 2:],
            names=(*names, *[None] * (2 * len(couples))),
            numbers=numbers,
            couples=couples,
            unknowns=unknowns,
        )


def _action(load: Load, units: Units, key: str) -> Action:
    load.refuse(
        ("joint", "w", "pressure", "s", "rolls", "on"), key, "does not belong to a free force; give x, y and its size"
    )
    check_text(load.name or "", f"{key}.name")
    point = Point(
        *(
            0.0 if each is None else units.read(each, LENGTH, f"{key}.{name}")
            for name, each in (("x", load.x), ("y", load.y))
        )
    )
    if load.moment is not None:
        action = Action(point, couple=load.couple(units, key))
    else:
        right, down = load.components(units, key)
        action = Action(point, Vector(right, -down))
    return action


def _unknowns(unknowns: Sequence[Unknown], units: Units) -> tuple[UnknownForce, ...]:
    if len(items(unknowns, "unknowns")) > MOST_UNKNOWNS:
        raise ProblemError(
            "unknowns", f"has {len(unknowns):,} forces, but one body gives three equations; keep three at most"
        )
    taken = [table(each, Unknown, f"unknowns.{index}").name for index, each in enumerate(unknowns)]
    letters = (letter for letter in "ABCDEF" if letter not in taken)
    found = []
    for index, each in enumerate(unknowns):
        key = f"unknowns.{index}"
        check_text(each.name or "", f"{key}.name")
        if each.name and each.name in taken[:index]:
            raise ProblemError(f"{key}.name", "is another unknown's too; give each its own")
        point = Point(units.read(each.x, LENGTH, f"{key}.x"), units.read(each.y, LENGTH, f"{key}.y"))
        way = None if each.angle is None else Vector.polar(1.0, units.read(each.angle, ANGLE, f"{key}.angle"))
        found.append(UnknownForce(point, way, printable(each.name or next(letters))))
    return tuple(found)


class Resultant(Part, frozen=True):
    """The one force, or the couple, that some forces come to.

    `moment` is about the origin, and (x, y) is the point of the line of action nearest to it.
    """

    nullable: ClassVar[tuple[str, ...]] = ("x", "y", "angle")

    fx: float
    fy: float
    magnitude: float
    angle: float | None
    moment: float
    x: float | None
    y: float | None


class ForcesResult(Result, frozen=True, kw_only=True):
    resultant: Resultant
    unknowns: tuple[Reaction, ...] | None = None
