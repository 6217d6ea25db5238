"""Masonry's sheet: the stones and their weights, the thrust lines with their hinges, and one load line."""

from typing import NamedTuple

import numpy as np
import shapely

from funicular.analysis.masonry import MIDDLE_THIRD, edges_of
from funicular.boards.kinds.masonry import DrawnLine, drawn_lines
from funicular.boards.steps import Move
from funicular.construction.kinds.masonry import MasonryConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, GIVEN, UP, Canvas, Label, unit
from funicular.drawing.ink.lettering import SMALL, coordinates, symbol, valued, words
from funicular.drawing.labels.spots import beside, by_curve
from funicular.drawing.options import Options
from funicular.drawing.parts import loads
from funicular.drawing.parts.assemblies import along
from funicular.drawing.parts.common import Facts, diagrams
from funicular.drawing.parts.loads import Arrows
from funicular.drawing.parts.moves import Painter, paint_moves
from funicular.drawing.parts.script import MOST_NAMED, Script, clipped, is_named, scripted
from funicular.drawing.subject import Entry, Fact, Note, Subject, given
from funicular.geometry import Point, Vector
from funicular.language.messages import Number, Wording, all_of, message, plural
from funicular.language.text import figure
from funicular.model.figure import spread_symbols
from funicular.model.kinds.masonry import MasonryResult, MasonrySetup
from funicular.model.masonry.stones import SpreadOnRing, Stones
from funicular.model.members import RigidMember, Spread
from funicular.model.units.dimensions import ANGLE, FORCE, LENGTH
from funicular.numerics import Array, Complex
from funicular.solver.details import KindDetails

UNSEEN = 0.01  # millimetres by which a face may be moved in simplifying it
NARROWEST_BLOCK = 0.7  # millimetres; of narrower ones, only every few joints are drawn
WEIGHT_ARROW = 6.0
ROOM_FOR_ARROW = 4.0  # the least length of a block, in millimetres, whose weight is drawn
OVERSHOOT = 0.6  # lines are cut off this share of the arch's size beyond it
MOST_TABLED = 24  # blocks, whose weights are listed
PENS = ("compression ray", "second thrust")


def _lines_of(stones: Stones) -> Array:
    """The x of each block's weight, with its fill."""
    dead = stones.dead
    return np.asarray(stones.about.real + dead.moments / dead.forces.imag)


def _rows(points: Complex) -> Array:
    return np.column_stack((points.real, points.imag))


def _traced(canvas: Canvas, points: Complex) -> list[complex]:
    line = shapely.simplify(
        shapely.LineString(_rows(points)), UNSEEN * canvas.per_mm / canvas.stretch, preserve_topology=False
    )
    return canvas.along(shapely.get_coordinates(line))


class MasonryForm(NamedTuple):
    setup: MasonrySetup
    result: MasonryResult
    script: Script
    lines: list[DrawnLine]
    facts: Facts

    @property
    def top(self) -> Complex:
        """The extrados of the arch itself."""
        face = self.setup.stones.ring.extrados
        return face.points[face.joints[self.setup.stones.arch.start] : face.joints[self.setup.stones.arch.stop] + 1]

    def paint(self, canvas: Canvas) -> None:
        with canvas.named("fill"):
            self._fill(canvas)
        with canvas.named("ring"):
            self._stones(canvas)
        self._weights(canvas)
        self._loads(canvas)
        for _, place in self.setup.through:
            symbols.cross(canvas, canvas.at(place.real, place.imag), "given-point")
        self._dimensions(canvas)
        paint_moves(self.script, canvas, {"pressure-line": self._line})

    def _fill(self, canvas: Canvas) -> None:
        loading = self.setup.loading
        if not loading.fill_weight:
            return
        top = self.top
        under = top.real + 1j * np.minimum(top.imag, loading.fill_level)
        corners = np.append(under, top.real[[-1, 0]] + 1j * loading.fill_level)
        canvas.shade(_traced(canvas, corners), "accent", 0.09)
        level = shapely.LineString(_rows(corners[-2:]))
        below = shapely.make_valid(
            shapely.Polygon(_rows(np.append(top, top.real[[-1, 0]] + 1j * (top.imag.min() - 1))))
        )
        for part in shapely.get_parts(shapely.difference(level, below)):
            if not part.is_empty:
                canvas.line("scenery", *canvas.along(shapely.get_coordinates(part)))

    def _stones(self, canvas: Canvas) -> None:
        stones = self.setup.stones
        inner, outer = (_traced(canvas, face.points) for face in stones.ring)
        canvas.shade([*inner, *outer[::-1]], "construction", 0.13)
        canvas.line("body", *inner, *outer[::-1], inner[0], role="ring")
        ends = [canvas.along(_rows(face.ends)) for face in stones.ring]
        every = 1 + int(NARROWEST_BLOCK / float(np.abs(np.diff(ends[1])).mean()))
        for first, second in list(zip(*ends, strict=True))[every:-1:every]:
            canvas.line("scenery", first, second, role="joint")
        if self.setup.thrust == "middle_third":
            for edge in edges_of(stones, MIDDLE_THIRD):
                canvas.line("trial closing", *canvas.along(_rows(edge)), role="middle-third")
        for end, way in ((0, 1j), (-1, -1j)):
            joint = ends[1][end] - ends[0][end]
            symbols.ground(canvas, (ends[0][end] + ends[1][end]) / 2, unit(joint) * -way, abs(joint) / 2 + 2.5)

    def _weights(self, canvas: Canvas) -> None:
        """Each on the line of a block with its fill. They are named beside the extrados, where there is room."""
        stones = self.setup.stones
        outer = np.array(canvas.along(_rows(stones.ring.extrados.ends)))
        inner = np.array(canvas.along(_rows(stones.ring.intrados.ends)))
        if np.abs(np.diff(outer)).mean() < ROOM_FOR_ARROW:
            return
        count = len(stones.weights)
        for number, centre in enumerate(canvas.along(np.column_stack((_lines_of(stones), stones.centroids.imag)))):
            outward = outer[number : number + 2].sum() - inner[number : number + 2].sum()
            spots = beside(outer[number], outer[number + 1], outward, (0.5,), 1.2)[:1]
            with canvas.named(name := f"W_{number + 1}", centre):
                canvas.dot(centre, 0.25, "external", "block")
                symbols.arrow(canvas, centre, centre + DOWN * WEIGHT_ARROW * canvas.spacing, "block", 1.5, role="load")
                if is_named(number + 1, count) and count <= 2 * MOST_NAMED:
                    canvas.label(Label(symbol(name), "external", spots, SMALL, rank=6, optional=True))

    def _loads(self, canvas: Canvas) -> None:
        setup = self.setup
        loading = setup.loading
        level = canvas.box().top - 1.5
        greatest = max((float(np.abs([each.start, each.end]).max()) for each in loading.spreads), default=0.0)
        for name, spread in zip(spread_symbols(len(loading.spreads)), loading.spreads, strict=True):
            self._spread(canvas, name, spread, greatest, level)
            level = canvas.box().top - 5 if spread.direction is None else level
        forces = np.array([(load.force.real, load.force.imag) for load in loading.points]).reshape(-1, 2)
        arrows = Arrows.at_points(forces, [load.name for load in loading.points], setup.units)
        for load in arrows.loads:
            place = setup.stones.places[load.number - 1]
            point = canvas.at(place.real, place.imag)
            buried = point.imag - canvas.at(0, loading.fill_level).imag if loading.fill_weight and not load.fx else 0.0
            arrows.draw(canvas, load, point, pushing=load.fy <= 0, gap=0.4, more=max(buried - 6, 0.0))

    def _spread(self, canvas: Canvas, name: str, spread: SpreadOnRing, greatest: float, level: float) -> None:
        """A downward load stands level above the arch, and any other against the chord of its stretch."""
        top = self.top
        heights = np.interp(spread.edges, np.maximum.accumulate(top.real), top.imag)
        way = Vector(0.0, -1.0) if spread.direction is None else Vector(spread.direction.real, spread.direction.imag)
        if spread.direction is None:
            heights[:] = (canvas.at(0, 0).imag - level) * canvas.per_mm / canvas.stretch
        count = len(spread.start)
        for first, last in [(piece, piece + 1) for piece in range(count)] if count <= MOST_NAMED else [(0, count)]:
            stated = spread.start.item(first), spread.end.item(last - 1)
            ends = [complex(spread.edges.item(edge), heights.item(edge)) for edge in (first, last)]
            if spread.direction is not None:  # clear of the ring, which bulges beyond that chord
                bulge = ((top - ends[0]) / (ends[1] - ends[0])).imag[
                    (top.real >= ends[0].real) & (top.real <= ends[1].real)
                ]
                ends = [end + 1j * (ends[1] - ends[0]) * float(bulge.max(initial=0.0)) for end in ends]
            chord = RigidMember((0, 1), tuple(Point(end.real, end.imag) for end in ends))
            if any(stated):
                block = Spread(
                    0.0, chord.distances[-1], way * stated[0], way * stated[1], stated, spread.direction is None
                )
                along.draw_spread(canvas, chord, block._replace(symbol=name), greatest, self.setup.units)

    def _dimensions(self, canvas: Canvas) -> None:
        """To the middles of the springings, to the point loads, and up to the crown."""
        stones = self.setup.stones
        middles = (stones.ring.intrados.ends + stones.ring.extrados.ends)[stones.arch.start : stones.arch.stop + 1] / 2
        level = canvas.box().bottom + 6 * canvas.spacing
        loaded = {place.real for place in stones.places} if len(stones.places) < loads.MOST_DIMENSIONS else set()
        places = sorted({middles[0].real, middles[-1].real, *loaded})
        loads.dimension_chain(canvas, places, level, self.setup.units)
        for x in places if canvas.shows("dimensions") else ():
            loads.line_of_action(canvas, x, level + 1.5, level - 2.5)

    def _line(self, painter: Painter, move: Move, points: list[complex]) -> None:
        canvas = painter.canvas
        drawn = next(each for each in self.lines if each.name == move.name)
        pen = PENS[move.index or 0]
        colour = canvas.theme.styles[pen].colour
        canvas.line(pen, *points, role="thrust-line", index=move.index)
        line = drawn.line
        if line.outside:
            for joint in line.outside if len(line.outside) <= MOST_TABLED else ():
                canvas.dot(canvas.at(line.points[joint].x, line.points[joint].y), 0.55, "tension", "tension ray")
        else:
            for touch in line.touches:
                canvas.dot(canvas.at(touch.x, touch.y), 0.8, pen=pen, role="hinge")
        if len(points) > 1 and len(self.lines) > 1:
            spots = by_curve(points, 0.5, DOWN if move.index else UP)
            spots += [spot._replace(gap=gap, cost=spot.cost + gap / 2) for gap in (4.0, 8.0) for spot in spots]
            canvas.label(Label(symbol(drawn.symbol), colour, spots, rank=2))


def _second_ray(painter: Painter, move: Move, points: list[complex]) -> None:
    painter.canvas.line("second fan", *points)


def _factor(value: float) -> Number:
    return figure(value, digits=3)


def _facts(form: MasonryForm) -> list[Fact]:
    result = form.result
    facts = form.facts
    weight: Wording = facts.show(result.weight, FORCE)
    if result.fill_weight:
        weight = message("{weight} without the fill", weight=weight)
    found = [] if result.stands else [Fact(words(message("It cannot stand."), bold=True), "tension")]
    found.append(Fact(valued("W", weight), "external"))
    colours = dict(zip((each.symbol for each in form.lines), ("compression", "accent"), strict=False))
    for name, line in (("H_min", result.least_thrust), ("H_max", result.greatest_thrust), ("H", result.line)):
        if line is not None:
            found.append(facts.of(name, line.horizontal, FORCE, colours.get(name, "ink")))
    if result.least_thickness is not None:
        found.append(facts.of("t_min", result.least_thickness, LENGTH))
    # Beside an arch that falls, a factor over 1 would read as a margin: the ring's own, or one for heavier loads.
    if result.safety is not None and (result.stands or result.safety < 1):
        found.append(Fact(words(message("geometric safety {factor}", factor=_factor(result.safety)))))
    if result.collapse_factor is not None and (result.stands or result.collapse_factor < 1):
        found.append(
            Fact(words(message("collapse at {factor} times the loads", factor=_factor(result.collapse_factor))))
        )
    return found


def _entries(form: MasonryForm) -> list[Entry]:
    """Each block's whole load and its line of action, which a hand construction starts from."""
    stones = form.setup.stones
    dead = stones.dead
    if len(dead.forces) > MOST_TABLED:
        return []
    weights = -dead.forces.imag
    x = _lines_of(stones)
    return [
        Entry(
            (symbol(f"W_{number}"), words(form.facts.show(weight, FORCE)), valued("x", form.facts.place(at))),
            "external",
            GIVEN,
        )
        for number, (weight, at) in enumerate(zip(weights.tolist(), x.tolist(), strict=True), 1)
    ]


def _givens(form: MasonryForm) -> list[Wording]:
    setup = form.setup
    stones = setup.stones
    show = form.facts.show
    count = stones.arch.stop - stones.arch.start
    statements: list[Wording] = []
    if setup.thickness is not None:
        statements.append(
            plural(
                "The ring is {depth} thick, in {count} block.",
                "The ring is {depth} thick, in {count} blocks.",
                count,
                depth=show(setup.thickness, LENGTH),
            )
        )
    if setup.loading.fill_weight:
        statements.append(
            message(
                "Each $W$ is a block with the fill above it, which reaches up to $y$ = {level}.",
                level=show(setup.loading.fill_level, LENGTH),
            )
        )
    if stones.live.forces.any():
        statements.append(message("On the load line, each $W$ also includes the loads that rest on its block."))
    if setup.through:
        points = all_of(coordinates(place.real, place.imag, stones.size) for _, place in setup.through)
        statements.append(message("Given: the thrust line passes through {points}.", points=points))
    return statements


def _verdicts(form: MasonryForm) -> list[Wording]:
    result = form.result
    statements: list[Wording] = []
    if (line := result.line) is not None:
        outside = all_of([str(joint + 1) for joint in line.outside or ()])
        if result.in_middle_third:
            statements.append(message("This thrust line stays within the middle third, which is dashed."))
        elif result.in_middle_third is not None:
            statements.append(
                message(
                    "No thrust line stays within the middle third. "
                    "The nearest leaves it at joints {joints}, from the left.",
                    joints=outside,
                )
            )
        elif not line.outside:
            statements.append(message("This thrust line stays within the ring."))
        elif form.setup.through:
            statements.append(
                message("This thrust line leaves the ring at joints {joints}, from the left.", joints=outside)
            )
        else:
            statements.append(
                message(
                    "The line that comes nearest leaves the ring at joints {joints}, from the left.", joints=outside
                )
            )
    if form.lines:
        steepest = form.facts.units.show(max(each.line.steepest for each in form.lines), ANGLE, digits=3)
        statements.append(
            message("No thrust that is drawn is more than {angle} off its joint's normal.", angle=steepest)
        )
    if result.collapse is not None:
        hinges = all_of([str(touch.joint + 1) for touch in result.collapse.touches])
        statements.append(message("At collapse, hinges open at joints {joints}, from the left.", joints=hinges))
    return statements


def subject(details: KindDetails[MasonrySetup, MasonryResult, MasonryConstruction], options: Options) -> Subject:
    setup = details.setup
    result = details.result
    stones = setup.stones
    outline = _rows(np.concatenate([face.points for face in stones.ring]))
    corners = np.array([outline.min(axis=0), outline.max(axis=0)])
    if setup.loading.fill_weight:
        corners[1, 1] = max(corners[1, 1], setup.loading.fill_level)
    script = clipped(
        scripted(details.steps, options, setup.units, len(stones.weights), UP), corners, OVERSHOOT * stones.size
    )
    form = MasonryForm(setup, result, script, drawn_lines(setup, result), Facts(setup))
    if setup.thrust == "through":
        wanted = message("Draw the thrust line through the three points. Does it stay within the ring?")
    elif setup.thrust == "middle_third":
        wanted = message("Does a thrust line fit within the middle third?")
    else:
        wanted = message("Does the arch stand? Find the least and the greatest thrust.")
    form_diagram, force_diagram = diagrams(
        script, form.paint, corners, painters={"second-ray": _second_ray}, border=10 + 18j
    )
    return Subject(
        name=message("Masonry arch"),
        described=message("masonry arch"),
        form=form_diagram,
        force=force_diagram,
        captions=script.captions,
        wanted=wanted,
        facts=_facts(form),
        entries=_entries(form),
        notes=[*map(given, _givens(form)), *map(Note, _verdicts(form)), *script.notes],
    )
