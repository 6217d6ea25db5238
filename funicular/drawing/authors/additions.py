"""What an author adds to a figure: text, arrows, lines, angles and dimensions, placed by name."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from funicular.drawing.authors.names import anchor_of, found
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import Runs, words
from funicular.drawing.labels.spots import around, beside
from funicular.drawing.options import NUMBERS
from funicular.drawing.parts.ruled import PENS
from funicular.language.messages import Number, OwnSymbol, Series, marked
from funicular.language.renaming import plain_name
from funicular.language.text import figure, printable
from funicular.model.errors import ProblemError
from funicular.model.figure import Addition, Where
from funicular.render.sheet import SAME_ON_PAPER, middle

CLEAR_OF_POINT = 1.0  # millimetres from a named point to an arrow's end
DIMENSION_LANE = 7.0  # from a dimension line to the nearer of its points
EXTENSION = 1.5  # of an extension line past its dimension line, and short of its point
_USUAL_PENS = {"arrow": "measured", "line": "closing", "angle": "outline", "dimension": "dimension", "text": "outline"}


class PlacedAddition(NamedTuple):
    """An addition whose places are whole names or points, all in one diagram."""

    stated: Addition
    key: str
    name: str
    diagram: str
    places: Sequence[Where]


def placed(additions: Sequence[Addition], known: Collection[str], steps: int) -> list[PlacedAddition]:
    """Each is in the form diagram, unless it says otherwise or names what only the force diagram has."""
    every: list[PlacedAddition] = []
    for index, each in enumerate(additions):
        key = f"add.{index}"
        names = [*known, *(earlier.name for earlier in every)]
        meanings = {place: found(place, names, f"{key}.{each.sort}") for place in each.places if isinstance(place, str)}
        diagrams = [
            diagram
            for diagram in ([each.diagram] if each.diagram else ["form", "force"])
            if any(name.startswith(f"{diagram}.") for name in names)
            and all(any(name.startswith(f"{diagram}.") for name in meant) for meant in meanings.values())
        ]
        if not diagrams:
            raise ProblemError(f"{key}.{each.sort}", "has places that are not in one diagram; --names lists each one's")
        if (each.step or 0) > steps:
            raise ProblemError(f"{key}.step", f"is past the last step; give a number from 0 to {steps}")
        whole = {
            typed: next(name for name in meant if name.startswith(diagrams[0])) for typed, meant in meanings.items()
        }
        places = [whole[place] if isinstance(place, str) else place for place in each.places]
        name = plain_name(printable(each.name)) or f"{each.sort}{index + 1}"
        every.append(PlacedAddition(each, key, f"{diagrams[0]}.{name}", diagrams[0], places))
    return every


def draw_addition(canvas: Canvas, addition: PlacedAddition) -> None:
    """Without a step, it shows only on the finished figure, so that a task gives nothing away."""
    stated = addition.stated
    points = [middle(anchor_of(canvas, at)) if isinstance(at, str) else canvas.at(*at) for at in addition.places]
    if any(abs(point - points[1]) < SAME_ON_PAPER for point in (*points[:1], *points[2:3]) if points[1:]):
        raise ProblemError(f"{addition.key}.{stated.sort}", "has two places that are the same; give different ones")
    pen = PENS[stated.style][addition.diagram == "force"] if stated.style else _USUAL_PENS[stated.sort]
    colour = canvas.theme.styles[pen].colour.replace("faint", "construction")
    runs = words(OwnSymbol(stated.name)) if stated.name else ()
    first = FINISHED if stated.step is None else max(stated.step, GIVEN)
    with canvas.during(first), canvas.named(addition.name.partition(".")[2], *points):
        if stated.text is not None:
            canvas.label(Label(words(marked(stated.text)), colour, around(points[0], UP + RIGHT, 1.8), rank=2))
        elif stated.angle is not None:
            symbols.angle_mark(canvas, points[1], [points[0] - points[1], points[2] - points[1]], runs, pen)
        elif stated.dimension is not None:
            _dimension(canvas, stated.along, points, runs, pen)
        else:
            _line(canvas, addition, points, pen)
            spots = [*beside(points[0], points[1], UP, gap=1.2), Spot(points[-1], unit(points[-1] - points[-2]), 1.5)]
            if runs:
                canvas.label(Label(runs, colour, spots, rank=1))


def _line(canvas: Canvas, addition: PlacedAddition, points: Sequence[complex], pen: str) -> None:
    if addition.stated.arrow is None:
        canvas.line(pen, *points)
        return
    start, end = (CLEAR_OF_POINT * isinstance(each, str) * unit(points[1] - points[0]) for each in addition.places)
    symbols.arrow(canvas, points[0] + start, points[1] - end, pen)


def _dimension(canvas: Canvas, along: str | None, points: Sequence[complex], runs: Runs, pen: str) -> None:
    """Beside its two points, on the side away from the middle of the diagram. Without a name it shows its length."""
    way = {"x": RIGHT, "y": DOWN}.get(along or "", unit(points[1] - points[0]))
    centre = canvas.box().centre
    outward = way * 1j * (1 if ((sum(points) / 2 - centre) / (way * 1j)).real >= 0 else -1)
    level = max((point / outward).real for point in points) + DIMENSION_LANE * canvas.spacing
    start, end = (point + outward * (level - (point / outward).real) for point in points)
    for point, foot in zip(points, (start, end), strict=True):
        canvas.line("extension", point + outward * EXTENSION, foot + outward * EXTENSION)
        symbols.tick(canvas, foot)
    canvas.line(pen, start, end)
    length = abs(complex((end - start).real, (end - start).imag / canvas.stretch)) * canvas.per_mm
    if not runs and canvas.shows(NUMBERS):
        runs = words(Series((Number(figure(length)), canvas.unit), " "))
    if runs:
        spots = [*beside(start, end, outward), Spot(start, LEFT if along == "x" else UP, 6.0)]
        canvas.label(Label(runs, "ink" if pen == "dimension" else canvas.theme.styles[pen].colour, spots, rank=1))
