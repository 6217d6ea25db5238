"""Rigid bodies and what holds them: the one core of free forces, beams, trusses' supports and frames."""

import math
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from msgspec import Struct

from funicular.geometry import Point, Vector
from funicular.model.problem import Statement, keyword
from funicular.model.results import Reaction
from funicular.model.units import Angle, Units
from funicular.model.units.dimensions import ANGLE

GROUND = -1
LEVEL = Vector(1.0, 0.0)
UPRIGHT = Vector(0.0, 1.0)
NO_FORCE = Vector(0.0, 0.0)
LEAST_FIRMNESS = 1e-7  # below which some holds are as good as in one line, or through one point


class Support(Statement, frozen=True, kw_only=True):
    """A roller, a smooth wall or a link: its force lies along the angle `reaction`, either way."""

    reaction: Angle


class Hold(NamedTuple):
    """One unknown: a force along a line through a point or, with no `direction`, a couple."""

    point: Point
    direction: Vector | None


class Link(NamedTuple):
    """An unknown that acts `on` one body, and back on another or on the ground."""

    on: int
    by: int
    hold: Hold
    name: str = ""  # of the whole force to which it belongs

    def sense_in(self, bodies: frozenset[int]) -> int:
        """1 or -1 as it acts on a free body of these, and 0 if it is not cut."""
        return (self.on in bodies) - (self.by in bodies)


class Action(NamedTuple):
    """A known force at a point, or a couple."""

    point: Point
    force: Vector = NO_FORCE
    couple: float = 0.0
    name: str = ""
    key: str = ""  # in the problem, where a frame states it


class Body(NamedTuple):
    """A `pin` is a point, so that no moment can be taken about it."""

    loads: tuple[Action, ...] = ()
    pin: bool = False
    joint: bool = False  # whether it is only where members meet


class Assembly(Struct, frozen=True):
    bodies: tuple[Body, ...]
    links: tuple[Link, ...]
    size: float

    def force_of(self, values: Sequence[float], links: Sequence[int]) -> Reaction:
        """Some links as one force, with a moment if one of them is a couple."""
        force = NO_FORCE
        moment = None
        for number in links:
            direction = self.links[number].hold.direction
            if direction is None:
                moment = values[number]
            else:
                force += direction * values[number]
        return Reaction.of(force.x, force.y, moment)


def holds_at(point: Point, kind: str, direction: Vector = UPRIGHT) -> list[Hold]:
    """What a "pin", a "roller" or a "fixed" support can exert."""
    directions: list[Vector | None] = [direction] if kind == "roller" else [LEVEL, UPRIGHT]
    return [Hold(point, each) for each in directions + [None] * (kind == "fixed")]


def support_in(typed: object, known: Sequence[str], units: Units, key: str) -> tuple[str, Vector]:
    """A stated support's kind, and the direction of its force if it is a roller."""
    if isinstance(typed, dict) and typed.keys() == {"reaction"}:
        typed = Support(reaction=typed["reaction"])
    if isinstance(typed, Support):
        return "roller", Vector.polar(1.0, units.read(typed.reaction, ANGLE, f"{key}.reaction"))
    return str(keyword(typed, known, key)), UPRIGHT


def firmness(holds: Sequence[Hold], size: float) -> float:
    """From 0, where one of up to three holds does nothing that the others could not, to about 1."""
    origin = holds[0].point
    rows = [
        (0.0, 0.0, 1.0) if way is None else (way.x, way.y, (point - origin).cross(way) / size) for point, way in holds
    ]
    if len(rows) == 1:
        return 1.0
    (a, b, c), (d, e, f) = rows[:2]
    normal = b * f - c * e, c * d - a * f, a * e - b * d
    return math.hypot(*normal) if len(rows) == 2 else abs(sum(x * y for x, y in zip(normal, rows[2], strict=True)))


def firmest(holds: Sequence[Hold], size: float) -> tuple[int, ...]:
    """The three holds that best keep a body still; fewer, if no three do. Among equals, the first."""
    for count in (3, 2, 1):
        firm = {each: firmness([holds[i] for i in each], size) for each in combinations(range(len(holds)), count)}
        if firm and max(firm.values()) > LEAST_FIRMNESS:
            return max(firm, key=firm.__getitem__)
    return ()


def as_two_forces(action: Action, arm: float) -> list[Action]:
    """A couple is two equal and opposite forces, an `arm` apart. A force stays as it is."""
    if not action.couple:
        return [action] if action.force != NO_FORCE else []
    force = UPRIGHT * (action.couple / arm)
    half = LEVEL * (arm / 2)
    return [
        Action(action.point + -half, -force, name=action.name),
        Action(action.point + half, force, name=action.name),
    ]
