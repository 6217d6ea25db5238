"""The sheet of some free forces and their resultant."""

import math
from typing import NamedTuple

import numpy as np

from funicular.boards.steps import Move
from funicular.construction.kinds.forces import ForcesConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, GIVEN, LEFT, RIGHT, UP, Box, Canvas, Label, Spot
from funicular.drawing.ink.lettering import SMALL, coordinates, symbol, valued, words
from funicular.drawing.labels.spots import around, beside
from funicular.drawing.options import Options
from funicular.drawing.page.scales import Scales
from funicular.drawing.parts.bodies import corners_of
from funicular.drawing.parts.common import Facts, force_diagram
from funicular.drawing.parts.loads import Arrows, name_point
from funicular.drawing.parts.moves import Painter
from funicular.drawing.parts.script import MOST_VALUED, Script, clipped, scripted
from funicular.drawing.subject import Diagram, Fact, Note, Subject, given
from funicular.model.kinds.forces import Resultant
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH, MOMENT
from funicular.solver.solution import Working

LONGER = 14.0  # millimetres more, for arrows that leave one point


class Form(NamedTuple):
    built: ForcesConstruction
    script: Script
    arrows: Arrows
    places: list[str]
    axes: bool  # whether the origin is near enough to be drawn

    def paint(self, canvas: Canvas, scales: Scales) -> None:
        Painter(canvas, self.script, "form").paint({"line-of-resultant": self._resultant})
        setup = self.built.setup
        arrows = self.arrows
        shared = len(set(self.places)) < len(self.places)  # arrows then pull, so that their heads stay apart
        for index, (load, where) in enumerate(zip(arrows.loads, self.places, strict=True)):
            point = canvas.at(*setup.places[load.number - 1].tolist())
            way = canvas.heading(load.fx, load.fy)
            arrows.draw(canvas, load, point, pushing=not shared, gap=0.6, more=shared * LONGER)
            canvas.dot(point, 0.5, "ink")
            with canvas.during(GIVEN, GIVEN):
                canvas.line("action", point, point + way * (-8 if shared else 8))
            if load.name and arrows.names(load):
                name_point(canvas, point, load.name, way * 1j)
            if arrows.count <= MOST_VALUED and where not in self.places[:index]:
                canvas.label(Label(words(where), "construction", around(point, way * -1j, 1.2), SMALL, rank=4))
        if self.axes and not (shared and coordinates(0, 0, 1) in self.places):
            for name, way in (("x", RIGHT), ("y", UP)):
                origin = canvas.at(0, 0)
                symbols.arrow(canvas, origin, origin + 9 * way, "construction", 1.6)
                spots = [Spot(origin + 9 * way, way), *around(origin + 9 * way, LEFT + DOWN)]
                canvas.label(Label(symbol(name), "construction", spots, SMALL, rank=5, optional=True))

    def _resultant(self, painter: Painter, move: Move, points: list[complex]) -> None:
        canvas = painter.canvas
        resultant = self.built.result.resultant
        meeting = points[0]
        way = canvas.heading(resultant.fx, resultant.fy)
        box = Box(*painter.box)
        back = min(abs(each) for each in _crossings(meeting, -way, box))
        canvas.line("line of resultant", meeting - way * max(back, 8), meeting + way * 24)
        symbols.arrow(canvas, meeting + way, meeting + way * 20, "resultant", 3.8)
        symbols.hinge(canvas, meeting)
        runs = valued("R", Facts(self.built.setup).show(resultant.magnitude, FORCE))
        canvas.label(
            Label(
                runs,
                "accent",
                beside(meeting, meeting + way * 20, RIGHT, (0.7, 0.9, 0.5), 1.8),
                short=symbol("R"),
                rank=1,
            )
        )


def _crossings(start: complex, way: complex, box: Box) -> list[float]:
    """How far a line runs from a point in the box before it meets the sides that it heads for."""
    across = [((box.right if way.real > 0 else box.left) - start.real) / way.real] if way.real else []
    return across + ([((box.bottom if way.imag > 0 else box.top) - start.imag) / way.imag] if way.imag else [])


def _facts(resultant: Resultant, facts: Facts) -> list[Fact]:
    moment = facts.show(resultant.moment, MOMENT)
    if resultant.angle is None or resultant.x is None or resultant.y is None:
        turning = " (counter-clockwise)" if resultant.moment > 0 else " (clockwise)" if resultant.moment else ""
        return [facts.of("R", 0.0, FORCE, "accent"), Fact(valued("M", moment + turning))]
    size = f"{facts.show(resultant.magnitude, FORCE)} at {facts.show(resultant.angle, ANGLE)}"
    level = abs(resultant.fy) < 0.05 * resultant.magnitude
    crossing = facts.show(resultant.moment / (-resultant.fx if level else resultant.fy), LENGTH)
    line = f"crossing x = 0 at y = {crossing}" if level else f"crossing y = 0 at x = {crossing}"
    return [
        Fact(valued("R", size), "accent"),
        Fact(words(line), "accent"),
        Fact(valued("M", f"{moment} about the origin")),
    ]


def _couple(built: ForcesConstruction, facts: Facts) -> list[Note]:
    moment = abs(built.result.resultant.moment)
    ray = math.hypot(*built.pole)
    if built.meeting is not None or not moment:
        return []
    return [
        Note(f"The moment is ray 1 times the gap d: {facts.show(ray, FORCE)} × {facts.show(moment / ray, LENGTH)}.")
    ]


def subject(work: Working, options: Options) -> Subject:
    built = work.construction
    assert isinstance(built, ForcesConstruction)
    setup = built.setup
    arrows = Arrows.at_points(built.setup.forces, built.setup.names, built.setup.units)
    size = float(np.ptp(setup.places, axis=0).max()) or setup.sizes()[0]
    places = [coordinates(x, y, size) for x, y in setup.places[[load.number - 1 for load in arrows.loads]].tolist()]
    script = clipped(scripted(work.steps, options, setup.units, arrows.count), setup.places, 4 * size)
    points = script.points("form", setup.places)
    axes = bool((np.abs(np.clip(0, points.min(axis=0), points.max(axis=0))) <= 0.3 * size).all())
    form = Form(built, script, arrows, places, axes)
    return Subject(
        name="Forces and their resultant",
        form=Diagram(
            np.vstack((points, [0.0, 0.0])) if axes else points,
            form.paint,
            10 + 10j,
            to_scale=bool(np.ptp(points, axis=0).any()),
        ),
        force=force_diagram(script),
        captions=script.captions,
        wanted="Find the resultant: its size, its direction and its line of action.",
        facts=_facts(built.result.resultant, Facts(setup)),
        entries=arrows.entries(places),
        notes=[
            *arrows.notes(),
            given(f"Coordinates are in {setup.units.length}."),
            *script.notes,
            *_couple(built, Facts(setup)),
        ],
        bodies=corners_of(work.figure, setup.names, real=False) if options.joints and not built.common_point else (),
    )
