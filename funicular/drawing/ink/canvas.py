"""One diagram while it is being drawn: marks and labels in millimetres, each with the steps in which it shows."""

import math
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import NamedTuple

from funicular.drawing.ink.lettering import LABEL, Runs
from funicular.drawing.ink.themes import LETTERS, POINT, SHADE, Theme
from funicular.geometry import Point
from funicular.language.renaming import plain_name
from funicular.language.text import printable
from funicular.numerics import Array
from funicular.render.sheet import Disc, Mark, Stroke, Text

GIVEN = 0
FINISHED = 1_000_000  # the stages before the first step and after the last
HINTS = "hints"  # hidden on an exercise, where the places of the givens must not follow the answer
UP = -1j
DOWN = 1j
LEFT = -1 + 0j
RIGHT = 1 + 0j
ORIGIN = Point(0.0, 0.0)
SHORTEST_VECTOR = 1e-300  # dividing by a shorter one's length could overflow


class Stages(NamedTuple):
    """The first and last stage at which something shows. Step n is stage n."""

    first: int = GIVEN
    last: int = FINISHED


class Staged(NamedTuple):
    mark: Mark
    layer: int
    stages: Stages
    label_penalty: float = 0.0


class Spot(NamedTuple):
    """Somewhere for a label: on the `toward` side of a point."""

    point: complex
    toward: complex
    cost: float = 0.0
    gap: float = 0.9


class Dot(NamedTuple):
    """Marks the point whose value a label gives."""

    point: complex
    colour: str
    pen: str


class Label(NamedTuple):
    """Words to be placed. Where they do not fit, the `short` form is, and they go into the sheet's table instead."""

    runs: Runs
    colour: str
    spots: Sequence[Spot]
    size: float = LABEL
    short: Runs | None = None
    rank: int = 2  # the lowest is placed first
    optional: bool = False  # says nothing that the sheet does not say elsewhere
    stages: Stages = Stages()
    dot: Dot | None = None  # drawn only if the label is
    ringed: bool = False
    particular: bool = False  # where problems are drawn together, it takes the number of its own
    name: str = ""  # of the thing that it labels
    pinned: bool = False  # by its author, to its first spot, whatever is there


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def around(cls, points: Iterable[complex]) -> "Box":
        listed = list(points) or [0j]
        x = [point.real for point in listed]
        y = [point.imag for point in listed]
        return cls(min(x), min(y), max(x), max(y))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2


def unit(vector: complex, otherwise: complex = DOWN) -> complex:
    return vector / abs(vector) if abs(vector) > SHORTEST_VECTOR else otherwise


def extremities(mark: Mark) -> Sequence[complex]:
    """Points whose bounding box is the mark's."""
    if isinstance(mark, Stroke):
        return mark.points
    if isinstance(mark, Disc):
        return mark.centre - mark.radius * (1 + 1j), mark.centre + mark.radius * (1 + 1j)
    return mark.start - 0.8j * mark.size, mark.start + sum(run.width(mark.size) for run in mark.runs) + 0.9j


class Projection(NamedTuple):
    """A shear diagram's tie to the load line: the level at which that must start, and the corners to carry across."""

    level: float
    corners: Sequence[complex]
    stage: int


class Canvas:
    """A diagram that is being drawn. `at` takes a `Point` of the problem to a place on it: x + y·j with y downward.

    `origin` is the point of the problem that lies at 0.
    """

    def __init__(self, theme: Theme, per_mm: float = 1.0, stretch: float = 1.0, origin: Point = ORIGIN) -> None:
        self.theme = theme
        self.per_mm = per_mm
        self.force_per_mm = 1.0  # for a shear diagram that is drawn to the force scale
        self.unit = ""  # of what it draws to scale
        self.stretch = stretch
        self.origin = origin
        self.diagram = ""  # "form" or "force". In any other figure, things have no names.
        self.marks: list[Staged] = []
        self.labels: list[Label] = []
        self.anchors: dict[str, tuple[complex, ...]] = {}
        self.projection: Projection | None = None
        self.stages = Stages()
        self.name = ""  # of the thing that is being drawn
        self.hidden: frozenset[str] = frozenset()  # the parts that are to be left out
        self.spacing = 1.0  # in a small figure, arrows and the gaps between things shrink by this factor
        self.lane = 0.0  # by which dimensions stand aside, for those of other problems that are drawn with this one
        self.lanes: dict[object, float] = {}  # of the dimensions that those have drawn, which are not drawn twice

    def shows(self, part: str) -> bool:
        return part not in self.hidden

    def at(self, x: float, y: float) -> complex:
        return complex(x - self.origin.x, (self.origin.y - y) * self.stretch) / self.per_mm

    def along(self, points: Array) -> list[complex]:
        return [self.at(x, y) for x, y in points.tolist()]

    def heading(self, fx: float, fy: float) -> complex:
        """The direction on the sheet of a vector of the problem."""
        return unit(complex(fx, -fy * self.stretch))

    @contextmanager
    def during(self, first: int, last: int = FINISHED) -> Iterator[None]:
        before = self.stages
        self.stages = Stages(first, last)
        yield
        self.stages = before

    @contextmanager
    def named(self, name: str, *anchor: complex) -> Iterator[None]:
        """Within this, marks and labels belong to the thing of that name, which lies at the `anchor`'s places."""
        before = self.name
        self.name = self._full(name) or before
        if anchor and self.name and (self.stages.last == FINISHED or self.name not in self.anchors):
            self.anchors[self.name] = anchor
        yield
        self.name = before

    def _full(self, name: str) -> str:
        return f"{self.diagram}.{plain_name(printable(name))}" if name and self.diagram else ""

    def line(self, pen: str, *points: complex, role: str = "", index: int | None = None) -> None:
        """A line that belongs to no named thing is known by its role."""
        style = self.theme.styles[pen]
        stroke = Stroke(points, self.theme.pens[pen], None, role, index, self.name or self._full(role))
        self.marks.append(Staged(stroke, style.layer, self.stages, style.label_penalty))

    def shape(
        self, pen: str, *points: complex, fill: str = "background", outlined: bool = True, role: str = ""
    ) -> None:
        outline = self.theme.pens[pen] if outlined else None
        stroke = Stroke(points, outline, self.theme.colours.get(fill, fill), role, None, self.name or self._full(role))
        self.marks.append(Staged(stroke, self.theme.styles[pen].layer, self.stages, math.inf))

    def shade(self, points: Sequence[complex], colour: str, strength: float = 0.12) -> None:
        stroke = Stroke(tuple(points), None, self.theme.tint(colour, strength), name=self.name)
        self.marks.append(Staged(stroke, SHADE, self.stages))

    def dot(
        self, centre: complex, radius: float, fill: str | None = "background", pen: str = "outline", role: str = ""
    ) -> None:
        circle = Disc(centre, radius, self.theme.pens[pen], fill and self.theme.colours[fill], role, self.name)
        self.marks.append(Staged(circle, POINT, self.stages, math.inf))

    def text(self, start: complex, runs: Runs, colour: str = "ink", size: float = LABEL) -> None:
        """Text in a place that is known to be clear."""
        text = Text(start, runs, size, self.theme.colours[colour], self.name)
        self.marks.append(Staged(text, LETTERS, self.stages, math.inf))

    def label(self, label: Label) -> None:
        self.labels.append(label._replace(stages=self.stages, name=self.name))

    def box(self) -> Box:
        return Box.around([point for each in self.marks for point in extremities(each.mark)])

    def include(self, other: "Canvas", at: complex) -> None:
        """Copy in another canvas, whose labels have been placed."""
        self.marks += [Staged(each.mark.moved(at), each.layer, each.stages, each.label_penalty) for each in other.marks]
        self.anchors |= {name: tuple([point + at for point in points]) for name, points in other.anchors.items()}
