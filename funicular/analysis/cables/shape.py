"""What both methods for a cable provide: `Shape`, `Method` and the values that they return."""

from collections.abc import Callable
from typing import NamedTuple, Protocol

from funicular.model.kinds.cable import CableSetup
from funicular.model.piers import PierForces, PierSetup
from funicular.model.results import Reaction, Reactions
from funicular.numerics import Array

TAUTER = 1.001  # a pull this many times the last one tried is solved afresh, where the weight varies


class Reading(NamedTuple):
    """The cable at one x: its depth below the chord, and the tension's components, pulling to the right."""

    depth: float
    horizontal: float
    vertical: float


class Extremes(NamedTuple):
    max_tension: float
    min_tension: float
    max_slope: float  # a tangent
    lowest_x: float
    lowest_rise: float  # above the left support


class Shape(Protocol):
    """A cable in equilibrium between its supports."""

    def read(self, x: float, after: bool = False) -> Reading: ...

    def stations(self) -> tuple[Array, Array, Array]:
        """The depth at each station, and the tension's components at the start of each stretch."""

    def distance(self, x: float) -> float:
        """Along the cable from its left end."""

    def unstretched(self, x: float) -> float:
        """The same distance, as it is without tension and before any change of temperature."""

    def slack(self) -> float:
        """The length less its shadow on the chord, found without subtracting, which loses a taut cable's digits."""

    def stretch(self) -> float:
        """The length less the unstretched length."""

    def extremes(self) -> Extremes: ...

    def reactions(self) -> Reactions: ...


class Corners(NamedTuple):
    """A polygon through both supports, which may double back: its horizontal force at the left, and each corner."""

    horizontal: float
    x: Array
    y: Array


Family = Callable[[float], Shape]


class Method(NamedTuple):
    """One way of solving cables."""

    # The shapes through both supports, by horizontal force at the left end.
    family: Callable[[CableSetup], Family]
    # The horizontal forces that fit, where no search is needed.
    direct: Callable[[CableSetup, Family], list[float] | None]
    # A left pier's forces, from the cable's end and its reaction.
    pier: Callable[[PierSetup, Reading, Reaction], PierForces]
    # The polygons for loads on known lines of action, from the tautest; None where the given fact needs a search.
    on_lines: Callable[[CableSetup], list[Corners] | None]
