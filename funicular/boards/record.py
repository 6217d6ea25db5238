"""A construction as a small program: operations that each name the earlier ones they use, and what is drawn of them."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from itertools import count
from typing import Any, NamedTuple, TypeVar

import numpy as np
from msgspec import Struct, structs

from funicular.boards import rules
from funicular.boards.readings import Traced, rim, stretch
from funicular.boards.steps import Diagram, Move, Step
from funicular.boards.things import BoardLine, BoardPoint, Thing
from funicular.geometry import Circle, Line, Point
from funicular.language.messages import Wording
from funicular.numerics import Array

T = TypeVar("T", bound=Thing)

OVERSHOOT = 0.04  # of a line past its outermost points, as a share of its diagram's size
LOOSE_END = 0.25  # likewise, where it has only one point


class Operation(NamedTuple):
    rule: Callable[..., Any]
    uses: tuple[int, ...]
    numbers: tuple[Any, ...]


class Ink(Struct, frozen=True):
    """A `Move` whose points are still things, so that it follows them when the record is played again."""

    role: str
    things: tuple[Thing, ...]
    name: str = ""
    index: int | None = None
    axial: Thing | float | None = None
    words: Wording | None = None
    strip: bool = False
    part: int = 0
    style: str = ""


class Heading(NamedTuple):
    wording: Wording
    trial: bool
    strip_edges: tuple[float, ...]
    inks: list[Ink]


class Measured(NamedTuple):
    """A result that was read off a board."""

    value: float
    unit: str
    traced: Traced | None = None  # how, if the board alone gave it


class Record:
    """The moves made on a board, in order, with what is drawn of them.

    `givens` is what is drawn before the first step.
    """

    def __init__(self) -> None:
        self.operations: list[Operation] = []
        self.values: list[Any] = []
        self.givens: list[Ink] = []
        self.headings: list[Heading] = []
        self.results: dict[str, Measured] = {}
        self.notes: list[tuple[str, bool]] = []  # each, and whether it is among the givens
        self.part = 0  # what is now being drawn: see `Move`
        self.traces = False  # whether the numbers that are read off it remember how
        self.first_read: dict[int, int] = {}  # for each thing whose value was read, how many operations there were
        self._on_lines: dict[int, list[BoardPoint]] = {}

    def make(
        self,
        kind: Callable[["Record", int, Diagram], T],
        rule: Callable[..., Any],
        *uses: Thing,
        numbers: tuple[Any, ...] = (),
        diagram: Diagram | None = None,
    ) -> T:
        """Apply a rule. The thing is in the diagram of the first that it uses, unless told otherwise."""
        self.values.append(rule(*[self.values[each.number] for each in uses], *numbers))
        self.operations.append(Operation(rule, tuple([each.number for each in uses]), numbers))
        return kind(self, len(self.values) - 1, diagram or uses[0].diagram)

    def corner(self, polygon: Thing, index: int) -> BoardPoint:
        """One of a polygon's points, or the point of one of several loads."""
        return self.make(BoardPoint, rules.corner, polygon, numbers=(index,))

    def read(self, thing: Thing) -> Any:
        """Whatever is computed from a value escapes the record, so a live figure must know of it."""
        self.first_read.setdefault(thing.number, len(self.operations))
        return self.values[thing.number]

    def traced(self, value: float, rule: Callable[..., float], *uses: Thing, **own: Any) -> float:
        """A measure of some things, which that rule would take again."""
        if not self.traces or any(each.record is not self for each in uses):
            return value
        return Traced.of(value, self, rule, *(each.number for each in uses), **own)

    def given(self, kind: Callable[["Record", int, Diagram], T], value: Any, diagram: Diagram = "form") -> T:
        return self.make(kind, rules.given, numbers=(value,), diagram=diagram)

    def found_by_search(self, kind: Callable[["Record", int, Diagram], T], value: Any, diagram: Diagram) -> T:
        """What no ruler finds. The caption of its step must say so."""
        return self.make(kind, rules.found_by_search, numbers=(value,), diagram=diagram)

    def mark_as_searched(self, thing: Thing) -> None:
        """For what was put down as given, though only a search tells where it is."""
        self.operations[thing.number] = self.operations[thing.number]._replace(rule=rules.found_by_search)

    def include(self, other: "Record") -> Callable[[T], T]:
        """Take over another record's operations, but not its steps. Returns what each of its things is here."""
        base = len(self.operations)
        self.operations += [each._replace(uses=tuple(base + use for use in each.uses)) for each in other.operations]
        self.values += other.values
        return lambda thing: replace(thing, record=self, number=base + thing.number)

    def copy(self) -> "Record":
        """The same moves and steps, in a record of their own."""
        other = Record()
        here = other.include(self)

        def moved(ink: Ink) -> Ink:
            axial = here(ink.axial) if isinstance(ink.axial, Thing) else ink.axial
            return structs.replace(ink, things=tuple(map(here, ink.things)), axial=axial)

        other.givens = list(map(moved, self.givens))
        other.headings = [each._replace(inks=list(map(moved, each.inks))) for each in self.headings]
        other._on_lines = {line: list(map(here, points)) for line, points in self._on_lines.items()}
        return other

    def inks(self) -> list[Ink]:
        """All that is drawn, in order."""
        return [*self.givens, *(ink for heading in self.headings for ink in heading.inks)]

    def redraw(self, line: BoardLine, *ends: BoardPoint) -> bool:
        """Draw a line only between those points. Returns whether it is drawn at all."""
        is_drawn = any(ink.things == (line,) for ink in self.inks())
        for inks in (self.givens, *(heading.inks for heading in self.headings)):
            inks[:] = [structs.replace(ink, things=ends) if ink.things == (line,) else ink for ink in inks]
        return is_drawn

    def amend(self, changes: Mapping[Thing, Any]) -> None:
        """Give some operations another number each, and play all that follows them again."""
        for thing, value in changes.items():
            self.operations[thing.number] = self.operations[thing.number]._replace(numbers=(value,))
        for number in range(min(thing.number for thing in changes), len(self.operations)):
            rule, uses, own = self.operations[number]
            self.values[number] = rule(*[self.values[each] for each in uses], *own)

    def step(self, wording: Wording, trial: bool = False, strip_edges: tuple[float, ...] = ()) -> None:
        self.headings.append(Heading(wording, trial, strip_edges, []))

    @contextmanager
    def back_in(self, step: Heading) -> Iterator[None]:
        """Draw in an earlier step."""
        self.headings.append(step)
        yield
        self.headings.pop()

    @contextmanager
    def unseen(self) -> Iterator[None]:
        """Construct without steps and without ink."""
        seen = len(self.headings)
        self.step("")
        yield
        del self.headings[seen:]

    def as_scaffolding(self, first: int, without: str) -> None:
        """Make trial steps of those from one on, leaving out what they draw in one role."""
        for number, heading in enumerate(self.headings[first:], first):
            self.headings[number] = heading._replace(
                trial=True, inks=[ink for ink in heading.inks if ink.role != without]
            )

    def ink(
        self,
        role: str,
        *things: Thing,
        name: str = "",
        index: int | None = None,
        axial: Thing | float | None = None,
        words: Wording | None = None,
        strip: bool = False,
        style: str = "",
    ) -> None:
        """Draw through some things, in the present step. See `Move` for the rest."""
        inks = self.headings[-1].inks if self.headings else self.givens
        inks.append(Ink(role, things, name, index, axial, words, strip, self.part, style))

    def mark_on(self, line: BoardLine, *points: BoardPoint) -> None:
        """A line that is drawn must reach these."""
        self._on_lines.setdefault(line.number, []).extend(points)

    def given_moves(self) -> tuple[Move, ...]:
        return tuple(map(self._move, self.givens, count()))

    def steps(self) -> tuple[Step, ...]:
        numbers = count(len(self.givens))
        return tuple(
            Step(each.wording, tuple(map(self._move, each.inks, numbers)), each.trial, each.strip_edges)
            for each in self.headings
        )

    def _move(self, ink: Ink, number: int) -> Move:
        values = [self.values[thing.number] for thing in ink.things]
        if all(type(value) is Point for value in values):
            points = np.array([(value.x, value.y) for value in values], dtype=float)
        else:
            points = np.vstack([self._points(thing, ink.role) for thing in ink.things])
        axial = ink.axial.value if isinstance(ink.axial, Thing) else ink.axial
        facts = ink.name, ink.index, axial, ink.words, ink.strip, ink.part, ink.style
        return Move(ink.things[0].diagram, ink.role, points, *facts, number)

    def _points(self, thing: Thing, role: str) -> Array:
        value = thing.value
        if isinstance(value, Circle):
            return rim(value)
        if isinstance(value, Line):  # a string ends at its corner, where a construction line runs on a little
            return self._stretch(thing, value, 0.0 if role == "string" else OVERSHOOT)
        return rules.polygon(value)

    def points_on(self, line: Thing) -> tuple[BoardPoint, ...]:
        """Those that a line must reach where it is drawn."""
        return tuple(self._on_lines.get(line.number, ()))

    def _stretch(self, thing: Thing, line: Line, overshoot: float) -> Array:
        """The part of a line that is drawn."""
        points = rules.polygon(*([point.value for point in self.points_on(thing)] or [line.point]))
        return stretch(
            line, points, self._size(thing.diagram) * (overshoot if np.ptp(points, axis=0).any() else LOOSE_END)
        )

    def _size(self, diagram: Diagram) -> float:
        points = [point.value for each in self._on_lines.values() for point in each if point.diagram == diagram]
        return float(np.ptp(rules.polygon(*points), axis=0).max()) or 1.0
