"""The drawing board: ruler and compass, with every move recorded."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import partial
from itertools import pairwise
from numbers import Real
from types import MappingProxyType
from typing import Any, TypeVar

import shapely

from funicular.boards import rules
from funicular.boards.readings import Traced
from funicular.boards.record import Measured, Record
from funicular.boards.steps import Diagram, Step
from funicular.boards.things import (
    BoardCircle,
    BoardLine,
    BoardLoads,
    BoardPoint,
    BoardPolygon,
    Funicular,
    LoadLine,
    Thing,
)
from funicular.geometry import Point, Tolerance, Vector
from funicular.geometry.tolerance import EXACT
from funicular.language.messages import Message, marked
from funicular.language.renaming import plain_name
from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.figure import STYLES, Where, checked_labels
from funicular.model.problem import check_text, keyword, table
from funicular.model.units import Units

T = TypeVar("T", bound=Thing)

ON_LINE = 1e-6  # as a share of its length
HIDDEN = "hidden"
SUPPORTS = ("pin", "roller", "fixed")
DIAGRAMS: tuple[Diagram, Diagram] = ("form", "force")


class Board:
    """A construction of your own in a form diagram and a force diagram, which `funicular.draw` takes.

    Put down what is given. Then name each `step`, and make its moves. A move returns what it makes, for later moves to
    use, and draws it: a line in its `style`, and a point if it has a `name`.

    >>> board = Board("A lamp on two wires")
    >>> a, b, lamp = board.point(0, 0, "A"), board.point(7, 0, "B"), board.point(3, -4, "C")
    >>> left, right = board.join(a, lamp, style="tension"), board.join(b, lamp, style="tension")
    >>> weight = board.load(lamp, 0, -7, "W")
    >>> board.step("Lay off the weight, and draw a parallel to a wire through each of its ends.")
    >>> top, bottom = board.lay_off([weight])
    >>> corner = board.meet(board.parallel(left, top), board.parallel(right, bottom))
    >>> round(board.result("T_1", top.distance(corner), "kN"), 9)
    5.0

    `units` are those of the two diagrams. If the second does not show forces, `measures` is its unit instead, such as
    "cm²", and `headings` are what the two are called. `question` is asked on the exercise sheet. `pencil` is the style
    of a line that is given none.
    """

    def __init__(
        self,
        title: str = "",
        *,
        units: Units | None = None,
        measures: str = "",
        headings: tuple[str, str] | None = None,
        question: str = "",
        pencil: str = "construction",
    ) -> None:
        for key, text in (("title", title), ("measures", measures), ("question", question)):
            check_text(text, key)
        if headings is not None and (isinstance(headings, str) or [type(each) for each in headings] != [str, str]):
            raise ProblemError("headings", 'must be two texts, such as ("Truss", "Displacements")')
        self.title = title
        self.units = Units() if units is None else table(units, Units, "units").checked()
        self.measures = measures
        self.headings = headings
        self.question = question
        self.record = Record()
        self._pencil = keyword(pencil, (*STYLES, HIDDEN), "pencil")
        self.record.traces = self._pencil != HIDDEN
        self._names: dict[int, str] = {}  # of the loads
        self.label_sides: dict[str, Where] = {}

    def __repr__(self) -> str:
        return f"<Board {self.title!r}, {len(self.record.headings)} steps>"

    def __getitem__(self, name: str) -> Any:
        """The point or the line of that name. Without "force." before it, one in the form diagram comes first."""
        latest = self.record.inks()[::-1]
        inks = sorted(latest, key=lambda ink: ink.things[0].diagram == "force")
        called = [(ink, plain_name(ink.name or ink.role.replace("closing", "closing-line"))) for ink in inks]
        for ink, own in called:
            if plain_name(name) in (own, f"{ink.things[0].diagram}.{own}"):
                first, *rest = ink.things
                is_line = len(rest) == 1 and isinstance(first, BoardPoint) and isinstance(rest[0], BoardPoint)
                return self.record.make(BoardLine, rules.join, first, rest[0]) if is_line else first
        raise ProblemError(name, f"is not on this board; {suggestion(name, dict.fromkeys(own for _, own in called))}")

    # What is given

    def point(self, x: float, y: float, name: str = "", *, diagram: Diagram = "form") -> BoardPoint:
        """A point that is given or freely chosen."""
        place = Point(_number(x, "point"), _number(y, "point"))
        return self._named(self.record.given(BoardPoint, place, keyword(diagram, DIAGRAMS, "diagram")), name)

    def load(self, at: BoardPoint, fx: float, fy: float, name: str = "") -> BoardLoads:
        """A force whose line of action passes through a point of the form diagram; `fy` is upward."""
        force = Vector(_number(fx, "load"), _number(fy, "load"))
        if not force.length:
            raise ProblemError("load", "is zero, so it has no line of action; give it a size or leave it out")
        check_text(name, "load")
        load = self._make(BoardLoads, rules.load, (at, BoardPoint), numbers=(force,))
        self._names[load.number] = name
        self.record.ink("applied", at, self.record.make(BoardPoint, rules.shift, at, numbers=(force,)), name=name)
        return load

    def support(self, at: BoardPoint, kind: str = "pin") -> None:
        """The symbol of a "pin", a "roller" or a "fixed" end at a point. It is only drawn."""
        self._own("support", at, BoardPoint)
        self._ink("support", keyword(kind, SUPPORTS, "support"), (at,))

    def step(self, caption: str | Message, *, trial: bool = False) -> None:
        """Begin a step. What a `trial` step draws is scaffolding, which the finished sheet shows only on request."""
        if not isinstance(caption, Message):
            check_text(caption, "step")
        self.record.step(caption, trial)

    # Ruler and compass

    def join(self, first: BoardPoint, second: BoardPoint, name: str = "", *, style: str | None = None) -> BoardLine:
        """The line through two points."""
        line = self._make(BoardLine, rules.join, (first, BoardPoint), (second, BoardPoint), together=True)
        if style not in (None, "construction", "action", HIDDEN):  # a bar or a string ends at its points
            self.draw(first, second, name=name, style=str(style))
            return line
        return self._ruled(line, name, style, first, second)

    def line(self, through: BoardPoint, angle: float, name: str = "", *, style: str | None = None) -> BoardLine:
        """The line through a point at an angle: 0 is level, and 90 upright."""
        line = self._make(
            BoardLine, rules.line, (through, BoardPoint), numbers=(Vector.polar(1, _number(angle, "line")),)
        )
        return self._ruled(line, name, style, through)

    def parallel(self, to: BoardLine, through: BoardPoint, name: str = "", *, style: str | None = None) -> BoardLine:
        """The parallel to a line of either diagram, through a point: the move that links the two."""
        line = self._make(BoardLine, rules.parallel, (to, BoardLine), (through, BoardPoint))
        return self._ruled(line, name, style, through)

    def perpendicular(
        self, to: BoardLine, through: BoardPoint, name: str = "", *, style: str | None = None
    ) -> BoardLine:
        """The line square to a line of either diagram, through a point."""
        line = self._make(BoardLine, rules.perpendicular, (to, BoardLine), (through, BoardPoint))
        return self._ruled(line, name, style, through)

    def meet(self, first: BoardLine, second: BoardLine, name: str = "") -> BoardPoint:
        """Where two lines cross."""
        # A taut cable's rays are very nearly parallel, and still meet where they should.
        tolerance = EXACT if self._pencil == HIDDEN else Tolerance()
        lines = (first, BoardLine), (second, BoardLine)
        point = self._make(BoardPoint, rules.meet, *lines, numbers=(tolerance,), together=True)
        self.record.mark_on(first, point)
        self.record.mark_on(second, point)
        return self._named(point, name)

    def circle(self, centre: BoardPoint, radius: float | BoardPoint, *, style: str | None = None) -> BoardCircle:
        """The circle of that radius, or through that point."""
        if isinstance(radius, BoardPoint):
            circle = self._make(
                BoardCircle, rules.circle_through, (centre, BoardPoint), (radius, BoardPoint), together=True
            )
        else:
            circle = self._make(BoardCircle, rules.circle, (centre, BoardPoint), numbers=(_number(radius, "circle"),))
        self.draw(circle, style=style or self._pencil)
        return circle

    def cut(
        self, line: BoardLine | BoardCircle, circle: BoardCircle, names: Sequence[str] = ("", "")
    ) -> tuple[BoardPoint, BoardPoint]:
        """The two points at which a line, or another circle, cuts a circle; in order along the line."""
        both = (line, (BoardLine, BoardCircle)), (circle, BoardCircle)
        first, last = (self._make(BoardPoint, rules.cut, *both, numbers=(which,), together=True) for which in (0, -1))
        if isinstance(line, BoardLine):
            self.record.mark_on(line, first, last)
        if len(names) != 2:
            raise ProblemError("cut", 'needs a name for each of its two points, such as ("P", "Q") or ("", "Q")')
        return self._named(first, names[0]), self._named(last, names[1])

    def along(self, start: BoardPoint, line: BoardLine, length: float, name: str = "") -> BoardPoint:
        """Lay off a length from a point, the way a line of either diagram runs: from its first point to its second."""
        uses = (start, BoardPoint), (line, BoardLine)
        end = self._make(BoardPoint, rules.along, *uses, numbers=(_number(length, "along"),), diagram=start)
        return self._named(end, name)

    def between(self, first: BoardPoint, second: BoardPoint, share: float = 0.5, name: str = "") -> BoardPoint:
        """The point that divides the way from one point to another; by default, the middle."""
        ends = (first, BoardPoint), (second, BoardPoint)
        return self._named(
            self._make(BoardPoint, rules.between, *ends, numbers=(_number(share, "between"),), together=True), name
        )

    # The two polygons

    def lay_off(self, loads: Iterable[BoardLoads], start: BoardPoint | None = None) -> LoadLine:
        """Forces head to tail in the force diagram, from its origin or from `start`. The result lists the corners."""
        listed = list(loads)
        if not listed:
            raise ProblemError("lay_off", "has no loads; give a list of what board.load returns")
        every = self._make(BoardLoads, rules.polygon, *((each, BoardLoads) for each in listed))
        start = start or self.point(0, 0, diagram="force")
        line = self._make(partial(LoadLine, loads=every), rules.lay_off, (every, BoardLoads), (start, BoardPoint))
        for load, (tail, head) in zip(listed, pairwise(line), strict=False):
            self.record.ink("load", tail, head, name=self._names.get(load.number, ""))
        return line

    def funicular(self, load_line: LoadLine, pole: BoardPoint, start: BoardPoint) -> Funicular:
        """Join the pole to the load line, and from `start` draw each string parallel to its ray.

        The result lists the corners, and has the outer strings as its lines `first` and `last`. They are drawn as far
        as you meet them with other lines.
        """
        self._own("funicular", load_line, LoadLine)
        uses = (load_line, LoadLine), (pole, BoardPoint), (load_line.loads, BoardLoads), (start, BoardPoint)
        if (pole.diagram, start.diagram) != ("force", "form"):
            raise ProblemError("funicular", 'needs a pole with diagram="force", and a start in the form diagram')
        corners = self._make(BoardPolygon, rules.strings, *uses, numbers=(0, False), key="funicular")
        first_index = sum(ink.role == "ray" for each in self.record.headings for ink in each.inks)
        names = [str(first_index + number + 1) for number in range(len(load_line))]
        for number, mark in enumerate(load_line):
            self.record.ink("ray", mark, pole, name=names[number], index=first_index + number)
        for number, corner in enumerate(corners):
            self.record.ink("action", self.record.corner(load_line.loads, number), corner)
        for number, ends in enumerate(pairwise(corners), 1):
            self.record.ink("string", *ends, name=names[number], index=first_index + number)
        outer = []
        for end in (0, -1):
            ray = self.join(load_line[end], pole, style=HIDDEN)
            outer.append(self.parallel(ray, corners[end], style=HIDDEN))
            self.record.ink("string", outer[-1], name=names[end], index=first_index + end % len(load_line))
        self.record.mark_on(outer[0], start)
        return Funicular(self.record, corners.number, "form", outer[0], outer[1])

    def pole(self, x: float, y: float, name: str = "O") -> BoardPoint:
        """A pole, freely chosen in the force diagram."""
        pole = self.point(x, y, diagram="force")
        check_text(name, "pole")
        self.record.ink("pole", pole, name=name)
        return pole

    # What is only drawn

    def draw(self, *points: BoardPoint | BoardPolygon | BoardCircle, name: str = "", style: str = "string") -> None:
        """A line through some points, in one of the `STYLES`."""
        if keyword(style, (*STYLES, HIDDEN), "style") != HIDDEN:
            self._ink("draw", f"{style}-line", points, name)

    def arrow(self, tail: BoardPoint, head: BoardPoint, name: str = "", *, style: str = "") -> None:
        """An arrow to scale, such as a resultant or a displacement."""
        self._ink("arrow", "arrow", (tail, head), name, style)

    def angle(
        self, first: BoardPoint, corner: BoardPoint, last: BoardPoint, name: str = "", *, style: str = ""
    ) -> float:
        """Mark the smaller angle at a corner, between the ways to two other points, and return it in degrees."""
        for point in (first, corner, last):
            self._own("angle", point, BoardPoint)
        one, other = first.value - corner.value, last.value - corner.value
        if not one.length or not other.length:
            raise ProblemError("angle", "needs two points that are not at its corner")
        self._ink("angle", "angle", (first, corner, last), name, style)
        return math.degrees(math.atan2(abs(one.cross(other)), one.dot(other)))

    def text(self, at: BoardPoint, text: str) -> None:
        """Some words beside a point."""
        self._own("text", at, BoardPoint)
        check_text(text, "text")
        self.record.ink("text", at, words=marked(text))

    def label(self, name: str, side: Where) -> None:
        """Put a thing's label on a side, such as "above" or "below-left", or (right, up) millimetres from the thing."""
        self.label_sides |= checked_labels({name: side}, "label")

    def trim(self, line: BoardLine, first: BoardPoint, last: BoardPoint) -> None:
        """Draw a line only from one of its points to another, however far it was used."""
        self._own("trim", line, BoardLine)
        for end in (first, last):
            self._own("trim", end, BoardPoint)
            if abs(line.value.offset(end.value)) > ON_LINE * first.value.distance(last.value):
                raise ProblemError("trim", "has an end that is not on the line; find it with meet or along")
        if not self.record.redraw(line, first, last):
            raise ProblemError("trim", "is for a line that runs past its points; draw any other with board.draw")

    def outline(self, *corners: BoardPoint | BoardPolygon) -> None:
        """The shape of a body, lightly filled."""
        self._ink("outline", "body", corners)

    def shade(self, *corners: BoardPoint | BoardPolygon, style: str = "") -> float:
        """Tint a polygon, and return its area."""
        self._ink("shade", "intercept", corners, style=style)
        points = rules.polygon(*(each.value for each in corners))
        if len(points) < 3:
            raise ProblemError("shade", "needs at least three corners")
        return float(shapely.area(shapely.make_valid(shapely.Polygon(points))))

    def dimension(self, first: BoardPoint, second: BoardPoint, name: str = "", *, style: str = "") -> float:
        """Write the distance between two points beside a dimension line, and return it."""
        for end in (first, second):
            self._own("dimension", end, BoardPoint)
        self._ink("dimension", "dimension", (first, second), name, style)
        return first.distance(second)

    def result(self, name: str, value: float, unit: str = "") -> float:
        """State a result under the diagrams, and return it. An underscore in its name starts a subscript."""
        check_text(name, "result")
        check_text(unit, "result")
        traced = value if isinstance(value, Traced) and value.record is self.record else None
        self.record.results[name] = Measured(_number(value, "result"), unit, traced)
        return self.record.results[name].value

    def note(self, text: str) -> None:
        """A sentence at the foot of the sheet. One from before the first step is on the exercise sheet too."""
        check_text(text, "note")
        self.record.notes.append((text, not self.record.headings))

    @property
    def results(self) -> Mapping[str, float]:
        """Each result's value, by its name."""
        return MappingProxyType({name: each.value for name, each in self.record.results.items()})

    @property
    def steps(self) -> tuple[Step, ...]:
        """The steps so far, each with its `caption`."""
        return self.record.steps()

    def _own(self, key: str, thing: object, kind: type | tuple[type, ...]) -> None:
        if not isinstance(thing, kind) or not isinstance(thing, Thing):
            wanted = " or ".join(_CALLED[each] for each in (kind if isinstance(kind, tuple) else (kind,)))
            found = _CALLED.get(type(thing), type(thing).__name__)
            raise ProblemError(key, f"needs {wanted} that this board made, not {found}")
        if thing.record is not self.record:
            raise ProblemError(key, "uses something of another board; make it again on this one")

    def _make(
        self,
        kind: Callable[[Record, int, Diagram], T],
        rule: Callable[..., Any],
        *uses: tuple[Any, type | tuple[type, ...]],
        numbers: tuple[Any, ...] = (),
        together: bool = False,
        diagram: Thing | None = None,
        key: str = "",
    ) -> T:
        """The thing is in the diagram of the last that it uses, or of `diagram`. `together` means all in one."""
        key = key or rule.__name__
        for thing, wanted in uses:
            self._own(key, thing, wanted)
        things = [thing for thing, _ in uses]
        if together and things[0].diagram != things[1].diagram:
            raise ProblemError(
                key, "has one part in the form diagram and one in the force diagram; only a parallel crosses"
            )
        try:
            return self.record.make(kind, rule, *things, numbers=numbers, diagram=(diagram or things[-1]).diagram)
        except ValueError as error:
            raise ProblemError(key, f"cannot be constructed: {error}") from None

    def _ink(self, key: str, role: str, things: Sequence[Thing], name: str = "", style: str = "") -> None:
        check_text(name, key)
        for thing in things:
            self._own(key, thing, (BoardPoint, BoardPolygon, BoardCircle))
        if len({thing.diagram for thing in things}) != 1:
            raise ProblemError(key, "needs some points, all of them in one diagram")
        self.record.ink(role, *things, name=name, style=style and keyword(style, STYLES, "style"))

    def _named(self, point: BoardPoint, name: str) -> BoardPoint:
        if name:
            self._ink("name", "spot", (point,), name)
        return point

    def _ruled(self, line: BoardLine, name: str, style: str | None, *points: BoardPoint) -> BoardLine:
        self.record.mark_on(line, *points)
        if (style := keyword(style or self._pencil, (*STYLES, HIDDEN), "style")) != HIDDEN:
            check_text(name, "name")
            self.record.ink(f"{style}-line", line, name=name)
        return line


_CALLED: dict[type, str] = {
    BoardPoint: "a point",
    BoardLine: "a line",
    BoardCircle: "a circle",
    BoardLoads: "a load",
    BoardPolygon: "a polygon",
    LoadLine: "a load line",
    Funicular: "a funicular polygon",
}


def _number(value: object, key: str) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not math.isfinite(value):
        raise ProblemError(key, f"needs a finite number, not {value!r:.40}")
    if abs(float(value)) > limits.LARGEST:
        raise ProblemError(key, f"has a number over {limits.LARGEST:g}; choose larger units")
    return float(value)
