"""A sheet of marks. A place is a complex number of millimetres from the top left corner: x + y·j, with y downward."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from msgspec import Struct, structs

from funicular.render.metrics import text_width

FONTS = ("Helvetica", "Arial", "Liberation Sans")
SERIF_FONTS = ("Times New Roman", "Liberation Serif", "Times")
MM_PER_INCH = 25.4
NO_BACKGROUND = "none"
SUBSCRIPT_SIZE = 2.2
SUBSCRIPT_DROP = 0.7
SAME_ON_PAPER = 1e-6  # millimetres; a smaller difference is rounding


class Pen(NamedTuple):
    colour: str
    width: float
    dash: tuple[float, ...] = ()


class Stroke(Struct, frozen=True):
    """A line through the points; with a `fill`, a closed shape. Programs find it by `role`, `index` and `name`."""

    points: tuple[complex, ...]
    pen: Pen | None
    fill: str | None = None
    role: str = ""
    index: int | None = None
    name: str = ""  # of the thing that it is part of, with the diagram: "form.T2"

    def moved(self, by: complex) -> "Stroke":
        return structs.replace(self, points=tuple([point + by for point in self.points]))


class Disc(Struct, frozen=True):
    centre: complex
    radius: float
    pen: Pen
    fill: str | None = None
    role: str = ""
    name: str = ""

    def moved(self, by: complex) -> "Disc":
        return structs.replace(self, centre=self.centre + by)


class Run(NamedTuple):
    """Letters in one style."""

    text: str
    italic: bool = False
    bold: bool = False
    subscript: bool = False
    serif: bool = False

    @property
    def style(self) -> tuple[bool, bool, bool, bool]:
        return self.italic, self.bold, self.subscript, self.serif

    def width(self, size: float) -> float:
        return text_width(self.text, self.bold, self.italic, self.serif) * (SUBSCRIPT_SIZE if self.subscript else size)


class Text(Struct, frozen=True):
    """One line of text, from the left end of its baseline."""

    start: complex
    runs: tuple[Run, ...]
    size: float
    colour: str
    name: str = ""

    @property
    def serif(self) -> bool:
        return any(run.serif for run in self.runs)

    def moved(self, by: complex) -> "Text":
        return structs.replace(self, start=self.start + by)


Mark = Stroke | Disc | Text
Anchors = Mapping[str, tuple[complex, ...]]  # by name: a point, the two ends of a line or an arrow, or an outline


class Sheet(Struct, frozen=True):
    """Marks in the order in which they are painted, and what a reader who cannot see them is told."""

    width: float
    height: float
    background: str  # a colour, or NO_BACKGROUND
    marks: tuple[Mark, ...]
    title: str
    description: str
    length_per_mm: float
    force_per_mm: float
    exaggeration: float = 1.0
    caption: str = ""
    anchors: Anchors = {}
    origins: tuple[complex, complex] | None = None  # on an exercise: of the problem's (0, 0), and of the load line


def middle(anchor: Sequence[complex]) -> complex:
    """A thing's one place: a point itself, or halfway along a line's points."""
    return (anchor[(len(anchor) - 1) // 2] + anchor[len(anchor) // 2]) / 2


def places(sheet: Sheet) -> dict[str, complex]:
    """Each thing's place, under its name with its diagram and without. Without, the form diagram's comes first."""
    whole = {name: middle(anchor) for name, anchor in sorted(sheet.anchors.items())}
    return whole | {name.partition(".")[2]: place for name, place in whole.items()}
