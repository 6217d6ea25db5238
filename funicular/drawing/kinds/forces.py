"""The sheet of some free forces and their resultant."""

import math
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.boards.steps import MOST_LINES, Move
from funicular.construction.kinds.forces import ForcesConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Box, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import SMALL, coordinates, symbol, valued, words
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.options import Options
from funicular.drawing.parts.assemblies import held
from funicular.drawing.parts.assemblies.bodies import corners_of
from funicular.drawing.parts.common import Facts, diagrams, reaction
from funicular.drawing.parts.loads import Arrows, PointLoad, name_point
from funicular.drawing.parts.moves import Painter, paint_moves
from funicular.drawing.parts.script import MOST_VALUED, Script, clipped, scripted
from funicular.drawing.subject import Entry, Fact, Note, Subject, given
from funicular.geometry import Vector
from funicular.language.messages import Symbol, Wording, message
from funicular.model.bodies import Action
from funicular.model.kinds.forces import ForcesResult, ForcesSetup, Resultant
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH, MOMENT
from funicular.solver.details import KindDetails

LONGER = 14.0  # millimetres more, for arrows that leave one point
UNKNOWN_LINE = 16.0  # millimetres, each way from its point
NEAR_ORIGIN = 0.3  # the axes are drawn if they lie within this share of the figure's size
NEARLY_LEVEL = 0.05  # the sine of a resultant's slope; a flatter one crosses the x axis too far off to be placed by it


class ForcesForm(NamedTuple):
    built: ForcesConstruction
    script: Script
    arrows: Arrows
    places: list[Wording]
    axes: bool  # whether the origin is near enough to be drawn

    def paint(self, canvas: Canvas) -> None:
        paint_moves(self.script, canvas, held.PAINTERS | {"line-of-resultant": self._resultant})
        setup = self.built.setup
        arrows = self.arrows
        self._unknowns(canvas)
        self._couples(canvas)
        points = [*setup.places.tolist(), *(list(each.point) for each in setup.unknowns)]
        shared = len(set(map(tuple, points))) < len(points)  # arrows then pull, so that their heads stay apart
        for index, (load, where) in enumerate(zip(arrows.loads, self.places, strict=True)):
            point = canvas.at(*setup.places[load.number - 1].tolist())
            way = canvas.heading(load.fx, load.fy)
            arrows.draw(
                canvas, load, point, pushing=not shared, gap=0.6, more=LONGER * canvas.spacing if shared else 0.0
            )
            canvas.dot(point, 0.5, "ink")
            with canvas.during(GIVEN, GIVEN):
                canvas.line("action", point, point + way * (-8 if shared else 8))
            if load.name and arrows.names(load):
                name_point(canvas, point, load.name, way * 1j)
            if canvas.shows("dimensions") and arrows.count <= MOST_VALUED and where not in self.places[:index]:
                canvas.label(Label(words(where), "construction", around(point, way * -1j, 1.2), SMALL, rank=4))
        if self.axes and not (shared and coordinates(0, 0, 1) in self.places):
            for name, way in (("x", RIGHT), ("y", UP)):
                origin = canvas.at(0, 0)
                symbols.arrow(canvas, origin, origin + 9 * way, "construction", 1.6)
                spots = [Spot(origin + 9 * way, way), *around(origin + 9 * way, LEFT + DOWN)]
                canvas.label(Label(symbol(name), "construction", spots, SMALL, rank=5, optional=True))

    def _unknowns(self, canvas: Canvas) -> None:
        """Until it is found, an unknown is its line, or only its point."""
        setup = self.built.setup
        facts = Facts(setup)
        centre = canvas.at(*setup.places.mean(axis=0).tolist())
        for unknown, found in zip(setup.unknowns, self.built.result.unknowns or (), strict=True):
            point = canvas.at(*unknown.point)
            outward = point - centre
            if unknown.direction is None:
                symbols.pin(canvas, point)
            else:
                way = canvas.heading(*unknown.direction)
                canvas.line("guide", point - way * UNKNOWN_LINE, point + way * UNKNOWN_LINE)
                outward = outward or way
                with canvas.during(GIVEN, len(self.script.captions) - 1):
                    tip = point + way * UNKNOWN_LINE * (1 if facing(way, outward) >= 0 else -1)
                    canvas.label(Label(symbol(f"R_{unknown.name}"), "construction", around(tip, tip - point)))
            symbols.hinge(canvas, point)
            if point != centre:
                name_point(canvas, point, unknown.name, outward * 1j)
            with canvas.during(len(self.script.captions)):
                if facts.matters(found.magnitude):
                    gap = 1.0 if unknown.direction else 5.8
                    side = outward if unknown.direction else DOWN + unit(outward)
                    length = symbols.ARROW + LONGER * (point == centre)
                    reaction(canvas, point, found.force, f"R_{unknown.name}", side, gap, length)

    def _couples(self, canvas: Canvas) -> None:
        setup = self.built.setup
        held.draw_couples(canvas, _couples_of(setup), Facts(setup))
        paired = Arrows.at_points(setup.forces, setup.names, setup.units)
        with canvas.during(GIVEN + 1):
            for number, index in enumerate(range(self.arrows.count, len(setup.forces)), 1):
                load = PointLoad(0.0, setup.forces.item(index, 0), setup.forces.item(index, 1), f"P_{number}", number)
                paired.draw(canvas, load, canvas.at(*setup.places[index].tolist()), pushing=False, gap=0.0)

    def _resultant(self, painter: Painter, move: Move, points: list[complex]) -> None:
        canvas = painter.canvas
        resultant = self.built.result.resultant
        meeting = points[0]
        way = canvas.heading(resultant.fx, resultant.fy)
        box = Box(*painter.box)
        back = min(abs(each) for each in _crossings(meeting, -way, box))
        tip = meeting + way * 20 * canvas.spacing
        canvas.line("line of resultant", meeting - way * max(back, 8), meeting + way * 24 * canvas.spacing)
        symbols.arrow(canvas, meeting + way, tip, "resultant", 3.8, role="resultant")
        symbols.hinge(canvas, meeting)
        runs = valued("R", Facts(self.built.setup).show(resultant.magnitude, FORCE))
        spots = beside(meeting, tip, RIGHT, (0.7, 0.9, 0.5), 1.8)
        canvas.label(Label(runs, "accent", spots, short=symbol("R"), rank=1))


def _couples_of(setup: ForcesSetup) -> list[Action]:
    return [couple._replace(name=f"M_{number}") for number, couple in enumerate(setup.couples, 1)]


def _crossings(start: complex, way: complex, box: Box) -> list[float]:
    """How far a line runs from a point in the box before it meets the sides that it heads for."""
    across = [((box.right if way.real > 0 else box.left) - start.real) / way.real] if way.real else []
    return across + ([((box.bottom if way.imag > 0 else box.top) - start.imag) / way.imag] if way.imag else [])


def _facts(resultant: Resultant, facts: Facts) -> list[Fact]:
    moment = facts.show(resultant.moment, MOMENT)
    if resultant.angle is None or resultant.x is None or resultant.y is None:
        turning: Wording = moment
        if resultant.moment > 0:
            turning = message("{moment} (counter-clockwise)", moment=moment)
        elif resultant.moment < 0:
            turning = message("{moment} (clockwise)", moment=moment)
        return [facts.of("R", 0.0, FORCE, "accent"), Fact(valued("M", turning))]
    size = message(
        "{size} at {angle}", size=facts.show(resultant.magnitude, FORCE), angle=facts.show(resultant.angle, ANGLE)
    )
    if abs(resultant.fy) < NEARLY_LEVEL * resultant.magnitude:
        line = message("crossing $x$ = 0 at $y$ = {y}", y=facts.place(resultant.moment / -resultant.fx))
    else:
        line = message("crossing $y$ = 0 at $x$ = {x}", x=facts.place(resultant.moment / resultant.fy))
    return [
        Fact(valued("R", size), "accent"),
        Fact(words(line), "accent"),
        Fact(valued("M", message("{moment} about the origin", moment=moment))),
    ]


def _couple(built: ForcesConstruction, facts: Facts) -> list[Note]:
    moment = abs(built.result.resultant.moment)
    ray = math.hypot(*built.pole)
    if built.meeting is not None or not moment or built.setup.unknowns:
        return []
    product = message(
        "The moment is ray 1 times the gap $d$: {ray} × {gap}.",
        ray=facts.show(ray, FORCE),
        gap=facts.show(moment / ray, LENGTH),
    )
    return [Note(product)]


def subject(details: KindDetails[ForcesSetup, ForcesResult, ForcesConstruction], options: Options) -> Subject:
    built = details.construction
    setup = built.setup
    arrows = Arrows.at_points(setup.forces[: len(setup.forces) - 2 * len(setup.couples)], setup.names, setup.units)
    arrows = structs.replace(arrows, loads=[e._replace(symbol=setup.symbols[e.number - 1]) for e in arrows.loads])
    every = np.vstack((setup.places, *([*each.point] for each in setup.unknowns)))
    size = float(np.ptp(every, axis=0).max()) or setup.sizes()[0]
    places = [coordinates(x, y, size) for x, y in setup.places[[load.number - 1 for load in arrows.loads]].tolist()]
    script = clipped(scripted(details.steps, options, setup.units, arrows.count), every, 4 * size)
    points = script.points("form", every)
    axes = not setup.unknowns and bool(
        (np.abs(np.clip(0, points.min(axis=0), points.max(axis=0))) <= NEAR_ORIGIN * size).all()
    )
    form = ForcesForm(built, script, arrows, places, axes)
    form_diagram, force_diagram = diagrams(script, form.paint, every, painters=held.PAINTERS, border=10 + 10j)
    subject = Subject(
        name=message("Forces and their resultant"),
        described=message("forces and their resultant"),
        form=structs.replace(form_diagram, points=np.vstack((points, [0.0, 0.0])) if axes else points),
        force=force_diagram,
        captions=script.captions,
        wanted=message("Find the resultant: its size, its direction and its line of action."),
        facts=_facts(built.result.resultant, Facts(setup)),
        entries=[*arrows.entries(places), *held.couple_entries(_couples_of(setup), Facts(setup))],
        notes=[
            *arrows.notes(),
            given(message("Coordinates are in {unit}.", unit=setup.units.length)),
            *script.notes,
            *_couple(built, Facts(setup)),
        ],
        bodies=corners_of(details.figure, setup.names, real=False) if options.joints and not built.common_point else (),
    )
    return _held(subject, built) if setup.unknowns else subject


def _held(subject: Subject, built: ForcesConstruction) -> Subject:
    """With a table of each force's size, direction and point."""
    setup = built.setup
    facts = Facts(setup)
    size = setup.sizes()[0]
    rows = [
        (load.name, load.force, load.point, GIVEN) for load in setup.assembly.bodies[0].loads if load.name[0] == "F"
    ]
    found = list(zip(setup.unknowns, built.result.unknowns or (), strict=True))
    rows += [(f"R_{each.name}", Vector(force.fx, force.fy), each.point, FINISHED) for each, force in found]
    entries = [
        Entry(
            (
                symbol(name),
                words(facts.show(force.length, FORCE)),
                words(facts.show(force.angle, ANGLE) if facts.matters(force.length) else ""),
                words(coordinates(point.x, point.y, size)),
            ),
            "external",
            first,
        )
        for name, force, point, first in (rows if len(rows) <= MOST_LINES else rows[-len(found) :])
    ]
    givens = [
        message(
            "{force} acts at {point}, in any direction.",
            force=Symbol(f"R_{each.name}"),
            point=coordinates(each.point.x, each.point.y, size),
        )
        if each.direction is None
        else message(
            "{force} acts at {point}, along a line at {angle}.",
            force=Symbol(f"R_{each.name}"),
            point=coordinates(each.point.x, each.point.y, size),
            angle=facts.show(each.direction.angle, ANGLE),
        )
        for each in setup.unknowns
    ]
    return structs.replace(
        subject,
        name=message("A body in equilibrium"),
        described=message("body in equilibrium"),
        wanted=message("Find the forces that hold the body."),
        facts=[fact for each, force in found for fact in held.reaction_facts(each.name, force, facts)],
        entries=[*entries, *held.couple_entries(_couples_of(setup), facts)],
        notes=[*map(given, givens), *subject.notes],
    )
