"""What makes a record live: what may be dragged, what is read off, and how far it stays true."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from funicular.boards import readings, rules
from funicular.boards.record import Ink, Record
from funicular.boards.steps import Diagram
from funicular.boards.things import BoardPoint, BoardPolygon, Thing
from funicular.drawing.live.replay import needed
from funicular.geometry import Point, Vector
from funicular.language.messages import Wording
from funicular.model.units.dimensions import FORCE, LENGTH, Dimension

Key = tuple[str | int, ...]  # where a number stands in a problem: ("loads", 0, "x")

FREE_POLE: Key = ("trial_pole",)  # not in the problem, but an argument of `solve`
RIGHTWARD = Vector(1.0, 0.0)
UPWARD = Vector(0.0, 1.0)
MOST_HANDLES = 100  # more would hide the drawing
CLEAR = 0.01  # how near things may come to each other, as a share of their diagram's size


class LiveInput(NamedTuple):
    """A number that can be dragged. Its handle goes by `way` for each unit by which it grows."""

    keys: tuple[Key, ...]  # more than one where numbers must stay equal
    symbol: str
    value: float
    way: Vector
    dimension: Dimension = LENGTH
    scales: bool = False  # whether it multiplies lengths, as a distributed load does

    @property
    def key(self) -> str:
        return ".".join(map(str, self.keys[0]))


class LiveHandle(NamedTuple):
    """A handle. With `leads`, it is on a point that is constructed: its one given changes until that point follows."""

    sort: str  # the page's `data-handle`
    label: Wording
    at: BoardPoint
    givens: tuple[LiveInput, ...]
    leads: bool = False
    aside: complex = 0j  # millimetres on the sheet from its point
    track: Vector | None = None  # along which it slides, if its givens are not each free


class LiveResult(NamedTuple):
    """A result. One with no `name` is carried by the page for programs, but not listed."""

    path: str
    name: Wording
    thing: Thing
    unit: Dimension | str = FORCE
    colour: str = "ink"  # or "axial", for that of its sign


class Limit(NamedTuple):
    """A bound on how far a live figure may be dragged.

    The replay is true only while the thing, times `sign`, is more than `least`.
    """

    thing: Thing
    sign: float
    least: float
    why: Wording


class FaultCount(NamedTuple):
    """One sentence while a count of faults is 0, and another while it is not."""

    faults: Thing
    sound: Wording
    faulty: Wording


class StructurePart(NamedTuple):
    """Something of the structure's that the record does not draw. It shows from the first ink of a role in `after`."""

    role: str
    things: tuple[Thing, ...]
    name: str = ""
    after: tuple[str, ...] = ()
    side: complex = 0j  # on the sheet, of its arrow, its label or its ground
    direction: Vector = UPWARD  # of a roller's force


class Intercepts(NamedTuple):
    """What graphs are read from: a funicular, the base from which it is measured, and the pole distance."""

    curve: Thing
    base: Thing
    distance: Thing
    is_rib: bool  # whether the base is an arch's axis, along and across which the forces are taken


class LiveModel:
    """A record, and what is declared of it. Declaring adds operations to the record, but draws nothing in it."""

    def __init__(self, record: Record, length: float, force: float) -> None:
        self.record = record
        self.sizes: dict[Diagram, float] = {"form": length, "force": force}
        self.handles: list[LiveHandle] = []
        self.results: list[LiveResult] = []
        self.limits: list[Limit] = []
        self.props: list[StructurePart] = []
        self.verdict: FaultCount | None = None
        self.intercepts: Intercepts | None = None
        self.has_still_structure = False  # if no handle moves it, the page keeps the still sheet's drawing of it
        self.free_start: int | None = None  # the given point from which a funicular starts, if it may start anywhere
        self.searched: dict[Key, BoardPoint] = {}  # points that the solver searches for, by the key of its first guess
        self.has_free_polygons = False  # whose poles or places in the force diagram are chosen anew for each problem
        self.part: int | None = None  # to which `inks` keeps, while one of several spans is declared
        self.choices: set[int] = set()
        self.origin = record.given(BoardPoint, Point(0.0, 0.0), "force")

    def inks(self, diagram: Diagram | None = None, *roles: str) -> list[Ink]:
        """What the record draws, in order."""
        own = (ink for ink in self.record.inks() if self.part in (None, ink.part))
        return [ink for ink in own if diagram in (None, ink.things[0].diagram) and (not roles or ink.role in roles)]

    def drawn_point(self, diagram: Diagram, role: str, end: int = 0) -> BoardPoint | None:
        """An end of the first thing of that role that is drawn."""
        return next((self.end_of(ink, end) for ink in self.inks(diagram, role)), None)

    def end_of(self, ink: Ink, end: int) -> BoardPoint:
        thing = ink.things[end]
        return thing[end] if isinstance(thing, BoardPolygon) else BoardPoint(self.record, thing.number, thing.diagram)

    def point(self, x: float, y: float, diagram: Diagram = "form") -> BoardPoint:
        """It follows a given if, when that is changed in the problem, it changes in proportion."""
        return self.record.given(BoardPoint, Point(float(x), float(y)), diagram)

    def number(self, value: float) -> Thing:
        return self.record.given(Thing, float(value))

    def chosen(self, value: float) -> Thing:
        """A number that is chosen only for the look of the sheet, and so stays as it is."""
        thing = self.number(value)
        self.choices.add(thing.number)
        return thing

    def read(self, rule: Callable[..., float], *uses: Thing, own: Any = None) -> Thing:
        return self.record.make(Thing, rule, *uses, numbers=() if own is None else (own,))

    def made_point(self, rule: Callable[..., Point], *uses: Thing, own: Any = None) -> BoardPoint:
        return self.record.make(BoardPoint, rule, *uses, numbers=() if own is None else (own,))

    def joined(self, *parts: Thing) -> BoardPolygon:
        return self.record.make(BoardPolygon, rules.polygon, *parts)

    def distance(self, first: Thing, second: Thing) -> Thing:
        return self.read(rules.distance, first, second, own=1.0)

    def advance(self, tail: Thing, head: Thing, axis: int) -> Thing:
        return self.read(readings.advance, tail, head, own=axis)

    def handle(self, sort: str, label: Wording, at: BoardPoint, *givens: LiveInput, aside: complex = 0j) -> None:
        self.handles.append(LiveHandle(sort, label, at, givens, aside=aside))

    def result(
        self, path: str, name: Wording, thing: Thing, unit: Dimension | str = FORCE, colour: str = "ink"
    ) -> None:
        self.results.append(LiveResult(path, name, thing, unit, colour))

    def keep(self, thing: Thing, least: float, why: Wording) -> None:
        """The thing must keep its sign, and stay clear of 0 by `least`, or by half of what it is if that is less."""
        value = float(thing.value)
        self.limits.append(Limit(thing, -1.0 if value < 0 else 1.0, min(least, abs(value) / 2), why))

    def keep_in_order(self, points: Sequence[Thing], why: Wording) -> None:
        """From left to right."""
        self.keep(self.read(readings.least_advance, self.joined(*points)), CLEAR * self.sizes["form"], why)

    def prop(self, role: str, *things: Thing, name: str = "", after: tuple[str, ...] = (), side: complex = 0j) -> None:
        self.props.append(StructurePart(role, things, name, after, side))

    def support(self, kind: str, at: BoardPoint, direction: Vector = UPWARD, ground: complex = 1j) -> None:
        self.props.append(StructurePart(kind, (at,), side=ground, direction=direction))

    def givens(self) -> dict[str, LiveInput]:
        """By their keys. Two handles may share one."""
        return {given.key: given for handle in self.handles for given in handle.givens}

    def fixed_by_the_problem(self) -> Iterator[Thing]:
        """What must come out the same wherever a free polygon is started."""
        for ink in () if self.has_free_polygons else self.inks():
            if ink.axial is not None or ink.role in ("curve", "tangent", "load", "ray", "pressure-line"):
                yield from (thing for thing in ink.things if self.free_start is None or thing.diagram == "force")
        # A resultant may be anywhere on its line, and there may be no faults.
        for prop in (each for each in self.props if each.role not in ("resulting", "faults")):
            placed = (thing for thing in prop.things if thing.diagram == "form" or not self.has_free_polygons)
            yield from (thing for thing in placed if not self.choices & set(needed(self.record, [thing.number])))


def place(key: Key, point: Point, dimension: Dimension = LENGTH, parts: Key = (0, 1)) -> tuple[LiveInput, LiveInput]:
    """A point's two coordinates."""
    return (
        LiveInput(((*key, parts[0]),), "x", float(point.x), RIGHTWARD, dimension),
        LiveInput(((*key, parts[1]),), "y", float(point.y), UPWARD, dimension),
    )
