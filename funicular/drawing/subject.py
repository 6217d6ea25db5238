"""What a kind of structure hands over to be laid out."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
from msgspec import Struct, structs

from funicular.drawing.ink.canvas import FINISHED, GIVEN, Canvas
from funicular.drawing.ink.lettering import Runs
from funicular.drawing.ink.themes import Theme
from funicular.drawing.parts.curves import Graph
from funicular.language.messages import Wording
from funicular.numerics import Array


class Diagram(Struct, frozen=True):
    """The form diagram or the force diagram, before its scale is known."""

    points: Array  # whose bounding box is that of everything drawn to scale
    paint: Callable[[Canvas], None]
    border: complex  # a low guess at the millimetres that symbols and labels add to its width and height
    shear: float = 0.0  # a force that it draws upright, to the force scale, level with the load line
    detail: float = 1.0  # how much more room than usual a force diagram's many lines deserve
    to_scale: bool = True  # false for a mere point with its arrows
    heading: Wording | None = None  # where it is not simply the form diagram or the force diagram

    def adding(self, more: Callable[[Canvas], None], *reach: Array, under: bool = False) -> "Diagram":
        """The diagram with more painted over it, or `under` it. `reach` has any points that this draws to scale."""

        def paint(canvas: Canvas) -> None:
            for each in (more, self.paint) if under else (self.paint, more):
                each(canvas)

        return structs.replace(self, points=np.vstack((self.points, *reach)), paint=paint)


class Fact(NamedTuple):
    """A value in the line under the diagrams."""

    runs: Runs
    colour: str = "ink"
    opens: bool = False  # starts a new line


class Entry(NamedTuple):
    """A row of the sheet's table. Cells that start like numbers are aligned on their decimal marks."""

    cells: tuple[Runs, ...]
    colour: str
    first: int = FINISHED


class Pull(NamedTuple):
    """One force on a joint. `toward` is the way to the member that exerts it; a load has none."""

    fx: float
    fy: float
    name: str
    pen: str
    toward: tuple[float, float] | None = None


class FreeBody(NamedTuple):
    """A point, and forces on it that add up to nothing."""

    title: Wording
    pulls: Sequence[Pull]


Inset = Callable[[Theme, float], Canvas]  # a small figure, drawn to a width


class Note(NamedTuple):
    text: Wording
    first: int = FINISHED


def given(text: Wording) -> Note:
    return Note(text, GIVEN)


class Subject(Struct, frozen=True, kw_only=True):
    name: Wording  # the title, where the problem has none
    described: Wording | None = None  # the name as it stands within a description, if that differs
    form: Diagram
    force: Diagram | None
    captions: Sequence[Wording]
    wanted: Wording  # what the exercise asks for
    facts: Sequence[Fact]
    entries: Sequence[Entry] = ()
    sections: Sequence[Entry] = ()
    notes: Sequence[Note] = ()
    bodies: Sequence[FreeBody] = ()
    insets: Sequence[Inset] = ()
    narrowest_inset: float = 52.0  # millimetres
    graphs: Sequence[Graph] = ()  # along its span, shown or not, to be compared with another problem's
    with_cable: bool = False  # whether it shows the cable that the option of that name asks for
