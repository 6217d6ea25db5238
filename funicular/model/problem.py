"""What all kinds of problem share."""

from collections.abc import Mapping, Sequence
from typing import ClassVar, TypeVar

from msgspec import Struct

from funicular.geometry import Point
from funicular.language.messages import Wording
from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.exercise import Exercise
from funicular.model.figure import Figure, spread_symbols
from funicular.model.scenery import outlines_in
from funicular.model.statement import Statement as Statement
from funicular.model.statement import check_text as check_text
from funicular.model.statement import items as items
from funicular.model.statement import table as table
from funicular.model.units import Length, Place, Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array

FORMAT = 1

T = TypeVar("T")


class Setup(Struct, frozen=True, kw_only=True):
    """A checked problem in plain numbers."""

    units: Units
    notes: tuple[Wording, ...] = ()  # on how the statement was taken, where its author may have meant otherwise

    def sizes(self) -> tuple[float, float]:
        """A typical length and force, beside which small differences count as nothing."""
        raise NotImplementedError

    @property
    def exact(self) -> bool:
        """Whether the construction is exact, rather than refined or searched until it converges."""
        return True


class Problem(Statement, frozen=True, kw_only=True, tag_field="kind", tag=str.lower):
    """Any problem."""

    kind: ClassVar[str]

    format: int = FORMAT
    title: str = ""
    units: Units = Units()
    outlines: Sequence[Sequence[Place]] = ()
    exercise: Exercise | None = None
    figure: Figure | None = None

    def setup(self) -> Setup:
        """Check the problem and put it in plain numbers."""
        raise NotImplementedError

    def symbols(self) -> Mapping[str, str]:
        """The author's own symbols: those of the `figure`, and the names of distributed loads."""
        parts = getattr(self, "spans", (self,))
        loads = (load for part in parts for load in getattr(part, "loads", ()))
        spreads = [load.name for load in loads if load.down is None and load.is_spread]
        names = {symbol: name for symbol, name in zip(spread_symbols(len(spreads)), spreads, strict=True) if name}
        return names | dict((self.figure and self.figure.symbols) or {})

    def checked_units(self) -> Units:
        """The units, once the keys that every problem has are found sound."""
        check_format(self.format)
        check_text(self.title, "title")
        if self.exercise is not None:
            table(self.exercise, Exercise, "exercise").check()
        if self.figure is not None:
            table(self.figure, Figure, "figure").check()
        units = table(self.units, Units, "units").checked()
        if self.outlines != ():
            outlines_in(self.outlines, units)
        return units


class Spanning(Problem, frozen=True, kw_only=True):
    """A problem with a left and a right support."""

    span: Length | None = None
    supports: Sequence[Place] | None = None
    sections: Sequence[Length] = ()

    def ends_in(self, units: Units) -> tuple[Point, Point]:
        """The two supports, from `span` or from `supports`."""
        if (self.span is None) == (self.supports is None):
            cause = "is missing" if self.span is None else "cannot stand beside supports"
            raise ProblemError("span", f"{cause}; give either span = 40 or supports = [[0, 0], [40, 5]]")
        if self.supports is None:
            return Point(0.0, 0.0), Point(units.positive(self.span, LENGTH, "span"), 0.0)
        if len(items(self.supports, "supports")) != 2:
            raise ProblemError("supports", "must be two points, left then right: [[0, 0], [40, 5]]")
        left, right = (Point(*units.pair(each, LENGTH, f"supports.{i}")) for i, each in enumerate(self.supports))
        if right.x <= left.x:
            raise ProblemError("supports", "the second support must lie to the right of the first")
        if right.x - left.x < limits.LEAST_DIFFERENCE * max(abs(left.x), abs(left.y), abs(right.y)):
            raise ProblemError("supports", "the span must be at least a millionth of the supports' coordinates")
        return left, right

    def sections_in(self, units: Units, stations: Array) -> tuple[float, ...]:
        """The x of each section that is asked for, found to lie on the structure."""
        limits.at_most(len(items(self.sections, "sections")), limits.SECTIONS, "sections", "sections")
        return tuple(place_on(x, stations, units, f"sections.{i}") for i, x in enumerate(self.sections))


def place_on(value: object, stations: Array, units: Units, key: str) -> float:
    """An x between the first station and the last, moved onto a station that it misses only by rounding."""
    x = units.read(value, LENGTH, key)
    first = stations.item(0)
    last = stations.item(-1)
    near = limits.SAME_PLACE * (last - first)
    if not first - near <= x <= last + near:
        raise off_the_span(x, first, last, units, key)
    nearest = stations.item(min(int(stations.searchsorted(x - near)), len(stations) - 1))
    return nearest if abs(nearest - x) <= near else x


def off_the_span(x: float, first: float, last: float, units: Units, key: str) -> ProblemError:
    x_text, low, high = (units.show(each, LENGTH, digits=9) for each in (x, first, last))
    return ProblemError(key, f"{x_text} is off the structure; it must lie between {low} and {high}")


def check_format(number: object) -> None:
    if type(number) is not int or number < 1:
        raise ProblemError("format", f"must be the whole number {FORMAT}, or be left out")
    if number > FORMAT:
        raise ProblemError("format", f"is newer than the format {FORMAT} that this version reads; upgrade funicular")


def keyword(value: T, known: Sequence[T], key: str) -> T:
    if isinstance(value, bool) or value not in known:
        found = "is missing" if value is None else f"cannot be {value!r}"
        raise ProblemError(key, f"{found}; {suggestion(str(value), map(str, known))}")
    return value


def stated(statement: Statement, names: Sequence[str]) -> list[str]:
    """Those of the keys that have a value."""
    return [name for name in names if getattr(statement, name) is not None]
