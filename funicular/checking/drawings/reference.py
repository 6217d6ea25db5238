"""A true construction with one pole, against which a hand drawing is held."""

from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from funicular.boards.figure import Figure
from funicular.checking.drawings.pencil import meet
from funicular.language.messages import Symbol, Wording, message
from funicular.language.text import point_name, printable
from funicular.model.limits import SAME_PLACE
from funicular.model.loads.loading import Loading
from funicular.model.loads.movable import Movables
from funicular.model.units import Units
from funicular.numerics import Array, Flags, Indices

MOST_LOADS = 100
UP = np.array([0.0, 1.0])

# Translators: the subject of sentences such as "{polygon} ends on {support}."
_FUNICULAR = message("the funicular")


class End(NamedTuple):
    """The support at one end of a funicular, and the path of its force in the result."""

    name: str
    path: str


@dataclass(frozen=True, eq=False)
class ReferenceConstruction:
    """One sound way to construct a problem, against which a drawing is held.

    A station is a place where the funicular has a point: its start, each load in turn, and its end.
    """

    units: Units
    forces: Array
    places: Array  # where each load is applied
    names: tuple[str, ...]  # of the loads
    is_strip: Flags  # whether each stands for a part of a distributed load
    pole: Array
    corners: Array  # one for each station
    lines: Array  # the direction of each station's line through its corner; zero where a string may end anywhere
    labels: tuple[Wording, ...]  # of the stations; empty for a corner that is known by its number
    on_supports: Array  # the two loads that go straight into the supports, which a load line may show or not
    loading: Loading | None = None  # as stated, in the problem's units, if the loads lie along a span
    noun: Wording = _FUNICULAR
    hangs: bool = False  # as a cable does
    fact: str = ""  # what fixes the pole; empty where any pole will do
    at: float = 0.0  # the x to which the fact belongs
    at_string: int | None = None  # and its string, where that is not the one above or below it
    bend: float = 0.0  # there, the height of the curve above its polygon of tangents, times the pole distance
    concurrent: bool = False  # the forces pass through one point, so that their polygon is the whole construction
    ends: tuple[End, End] = (End("A", "reactions.left"), End("B", "reactions.right"))
    from_pin: bool = False  # any pole will do, but the polygon must start at its first corner
    any_order: bool = False  # of the loads, though the polygon has supports
    open_trial: bool = False  # a trial polygon only places resultants, so it may start and end anywhere
    tied: frozenset[str] = frozenset()  # the loads that are knotted to a rope: their verticals are part of the answer
    rolling: frozenset[str] = frozenset()  # as is that of a load on a free pulley
    penalty: float = 0.0  # for believing that the student took this way
    length_per_mm: float = 1.0
    force_per_mm: float = 1.0

    @classmethod
    def of(cls, figure: Figure, corners: Array, units: Units) -> "ReferenceConstruction":
        """A board's figure as it stands: any pole will do, and the polygon ends on two verticals."""
        loads = figure.loads
        return cls(
            units=units,
            forces=loads.forces,
            places=loads.places,
            names=tuple(name.replace("_", "") for name in loads.names),
            is_strip=np.array(loads.is_strip, dtype=bool),
            pole=np.array([*figure.pole]),
            corners=corners,
            lines=lines_of(loads.forces),
            labels=(message("the start"), *("" for _ in loads.names), message("the end")),
            on_supports=np.zeros((2, 2)),
        )

    @property
    def points(self) -> Array:
        """The load line, from the origin."""
        return np.vstack(([0.0, 0.0], self.forces.cumsum(axis=0)))

    @property
    def upright(self) -> bool:
        return not self.forces[:, 0].any()

    @property
    def supported(self) -> bool:
        return bool(self.lines[0].any())

    @property
    def string(self) -> int:
        """The string to which the fact belongs; at a load, the one on its left."""
        return int(np.count_nonzero(self.places[:, 0] < self.at)) if self.at_string is None else self.at_string

    @property
    def chord(self) -> str:
        """The name of the line between the supports."""
        return self.ends[0].name + self.ends[1].name

    @property
    def symbols(self) -> list[Symbol]:
        """The names of the loads, to be shown in the notation that is in force."""
        return [Symbol(f"{name[0]}_{name[1:]}") for name in self.names]

    def label(self, station: int) -> Wording:
        """What a student is told that a station is called."""
        return self.labels[station] or message("corner {number}", number=station)

    def between_supports(self, loading: Loading, fact: str, at: float) -> "ReferenceConstruction":
        """The same, for a polygon that must run from A to B and meet a fact: a key of `conditions.FACTS`."""
        stations = (np.flatnonzero(loading.pointed[1:-1]) + 1).tolist()
        names = (printable(loading.names.get(station) or point_name(i)) for i, station in enumerate(stations))
        return replace(
            self,
            labels=(self.ends[0].name, *("" if strip else next(names) for strip in self.is_strip), self.ends[1].name),
            on_supports=np.column_stack((loading.right, -loading.down))[[0, -1]],
            loading=loading,
            fact=fact,
            at=at,
        )

    def finding_its_shape(self, movables: Movables | None) -> "ReferenceConstruction":
        """The same, where the structure is the polygon. A load with no line of action is held to its corner's x."""
        lines = np.tile(UP, (len(self.lines), 1))
        if movables is None:
            return replace(self, lines=lines)
        tied: set[str] = set()
        rolling: set[str] = set()
        for load, x in zip(movables.loads, movables.x.tolist(), strict=True):
            gaps = np.abs(self.corners[1:-1, 0] - x)
            index = int(gaps.argmin())
            if gaps[index] > SAME_PLACE * np.ptp(self.corners[:, 0]):  # it has come to rest on a support
                continue
            if load.line is not None:
                lines[index + 1] = self.lines[index + 1]
            else:
                (rolling if load.rolls else tied).add(self.names[index])
        return replace(
            self,
            places=self.corners[1:-1],
            lines=lines,
            open_trial=bool(lines[:, 0].any()),
            tied=frozenset(tied),
            rolling=frozenset(rolling),
        )

    def closing_on(self, line: Array, start: Array | None = None) -> "ReferenceConstruction":
        """The same, from a pin or from a `start`ing line, to the line of another force that holds the body."""
        lines = np.vstack((UP if start is None else start, self.lines[1:-1], line))
        return replace(self, lines=lines, from_pin=start is None)

    def on_sheet(self, length_per_mm: float, force_per_mm: float) -> "ReferenceConstruction":
        """The same in millimetres."""
        return replace(
            self,
            forces=self.forces / force_per_mm,
            pole=self.pole / force_per_mm,
            on_supports=self.on_supports / force_per_mm,
            places=self.places / length_per_mm,
            corners=self.corners / length_per_mm,
            at=self.at / length_per_mm,
            bend=self.bend / (length_per_mm * force_per_mm),
            length_per_mm=length_per_mm,
            force_per_mm=force_per_mm,
        )

    def taking(self, loads: Indices) -> "ReferenceConstruction":
        """The same with only these loads, in this order. A corner keeps its number."""
        stations = np.concatenate(([0], loads + 1, [-1]))
        return replace(
            self,
            forces=self.forces[loads],
            places=self.places[loads],
            names=tuple(self.names[i] for i in loads),
            is_strip=self.is_strip[loads],
            corners=self.corners[stations],
            lines=self.lines[stations],
            labels=tuple(self.label(i) for i in stations.tolist()),
        )

    def restrung(self) -> "ReferenceConstruction":
        """With a corner on each load's own line of action, after the loads have been changed."""
        corners = [self.corners[0]]
        places = (*self.places, self.corners[-1])
        for ray, place, line in zip(self.pole - self.points, places, self.lines[1:], strict=True):
            corners.append(meet(corners[-1], ray, place, line))
        return replace(self, corners=np.array(corners))


def lines_of(forces: Array) -> Array:
    """The direction of each station's line: the verticals of two supports, and between them the lines of action."""
    vectors = np.where(forces.any(axis=1, keepdims=True), forces, UP)
    return np.vstack((UP, vectors / np.hypot(*vectors.T)[:, None], UP))
