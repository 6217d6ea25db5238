"""Loads that find their own place: what is given of them, which must not show where that place is."""

from collections.abc import Callable

import numpy as np

from funicular.drawing.ink.canvas import GIVEN, Canvas, Label
from funicular.drawing.ink.lettering import SMALL, amount, coordinates, words
from funicular.drawing.labels.spots import around
from funicular.drawing.parts.loads import Arrows, PointLoad, force_text
from funicular.drawing.parts.script import MOST_VALUED
from funicular.drawing.subject import Note, given
from funicular.geometry import Line, Point
from funicular.language.messages import Symbol, message
from funicular.model.limits import NEGLIGIBLE
from funicular.model.loads.movable import MovableLoad, Movables
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH
from funicular.numerics import Array

ROUND_REACH = 8.0  # millimetres: a line of action is drawn a whole number of these long, which gives nothing away
FARTHEST_POINT = 1.0  # in spans from the structure; a stated point that is farther is given in words


class PlacedLoads:
    """Which of a span's drawn loads are movable."""

    def __init__(self, movables: Movables | None, arrows: Arrows, span: float) -> None:
        self.arrows = arrows
        self.span = span
        self.by_x: dict[float, MovableLoad] = {}
        for each, x in zip(movables.loads, movables.x.tolist(), strict=True) if movables else ():
            drawn = next((load.x for load in arrows.loads if abs(load.x - x) <= NEGLIGIBLE * span), None)
            if drawn is not None and (each.line is None or each.line.direction.x):
                self.by_x[drawn] = each

    def __contains__(self, load: PointLoad) -> bool:
        return load.x in self.by_x

    @property
    def standing(self) -> Arrows:
        """The loads whose x is given."""
        return Arrows([load for load in self.arrows.loads if load not in self], self.arrows.count, self.arrows.units)

    def _is_near(self, line: Line, x: float, level: float) -> bool:
        return line.point.distance(Point(x, level)) <= FARTHEST_POINT * self.span

    def points(self, height: Callable[[float], float]) -> Array:
        """Those at which lines of action are stated."""
        lines = [(each.line, x) for x, each in self.by_x.items() if each.line is not None]
        return np.array([tuple(line.point) for line, x in lines if self._is_near(line, x, height(x))]).reshape(-1, 2)

    def draw_given(
        self, canvas: Canvas, load: PointLoad, height: Callable[[float], float], chord: Line, until: int
    ) -> None:
        """A line of action, with its load waiting at the stated point `until` the structure is drawn."""
        line = self.by_x[load.x].line
        if line is None:
            return
        acts = canvas.at(load.x, height(load.x))
        way = canvas.heading(load.fx, load.fy)
        cut = acts if line.is_parallel(chord) else canvas.at(*line.meet(chord))
        cut = cut if abs(cut - acts) * canvas.per_mm <= self.span else acts
        near = self._is_near(line, load.x, height(load.x))
        stated = canvas.at(*line.point) if near else cut
        reaches = [((point - stated) / way).real / ROUND_REACH for point in (acts, cut, stated)]
        back, ahead = np.floor(min(reaches) - 0.25), np.ceil(max(reaches) + 0.25)
        canvas.line("action", stated + way * ROUND_REACH * back, stated + way * ROUND_REACH * ahead)
        with canvas.during(GIVEN, until):
            self.arrows.draw(canvas, load, stated, pushing=True, gap=0.6)
        if near and canvas.shows("dimensions"):
            canvas.dot(stated, 0.4, "construction", "construction")
            if self.arrows.count <= MOST_VALUED:
                text = words(coordinates(line.point.x, line.point.y, self.span))
                canvas.label(Label(text, "construction", around(stated, way * -1j, 1.2), SMALL, rank=4, optional=True))

    def notes(self, units: Units) -> list[Note]:
        notes = []
        for load in self.arrows.loads:
            if (each := self.by_x.get(load.x)) is None:
                continue
            values = {"load": Symbol(load.symbol), "force": force_text(units, load.fx, load.fy, drawn=True)}
            if each.line is not None:
                point = coordinates(each.line.point.x, each.line.point.y, self.span)
                notes.append(message("{load} = {force} acts on a line through {point}.", point=point, **values))
            elif each.distance is not None:
                distance = amount(units, each.distance, LENGTH)
                notes.append(
                    message(
                        "{load} = {force} is tied {distance} along the rope from its left end.",
                        distance=distance,
                        **values,
                    )
                )
            else:
                notes.append(message("{load} = {force} hangs from a pulley that rolls freely.", **values))
        return list(map(given, notes))
