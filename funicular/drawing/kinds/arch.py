"""An arch's sheet."""

from typing import NamedTuple

import numpy as np
import shapely

from funicular.boards.figure import Figure
from funicular.boards.steps import Move, Step, force, shown
from funicular.construction.kinds.arch import ArchConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, HINTS, LEFT, RIGHT, UP, Canvas, Label, unit
from funicular.drawing.ink.lettering import valued, words
from funicular.drawing.labels.spots import around, beside, by_curve
from funicular.drawing.options import NUMBERS, Options
from funicular.drawing.parts import curves, graphs, loads, sections
from funicular.drawing.parts.assemblies.bodies import corners_of
from funicular.drawing.parts.assemblies.held import draw_fixing_moment, turning_text
from funicular.drawing.parts.common import Facts, diagrams, name_support, reaction, remark
from funicular.drawing.parts.hanging import given_fact, level_difference
from funicular.drawing.parts.loads import Arrows, SpanNaming
from funicular.drawing.parts.movables import PlacedLoads
from funicular.drawing.parts.moves import paint_moves
from funicular.drawing.parts.scenery import draw_deck
from funicular.drawing.parts.script import Script, clipped, scripted, sense
from funicular.drawing.subject import Fact, Note, Subject, given
from funicular.geometry import Line
from funicular.geometry.tolerance import FINE
from funicular.language.messages import Wording, message, without_advice
from funicular.model.axis import CircularAxis, height
from funicular.model.kinds.arch import ArchResult, ArchSetup
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH, MOMENT
from funicular.numerics import Array
from funicular.solver.details import KindDetails

AXIS_POINTS = 161
RISE_STEP = 0.25  # of the span
THINNEST_RING = 1e-4
DEEPEST_RING = 0.5  # that is drawn, as a share of the span
MOST_OVERSHOOT = 0.45  # lines are cut off this share of the arch's size beyond it

# By the number of hinges and whether there is a tie: as a title, and within a description.
_NAMES = {
    (3, False): (message("Three-hinged arch"), message("three-hinged arch")),
    (3, True): (message("Three-hinged tied arch"), message("three-hinged tied arch")),
    (2, False): (message("Two-hinged arch"), message("two-hinged arch")),
    (2, True): (message("Two-hinged tied arch"), message("two-hinged tied arch")),
    (0, False): (message("Fixed arch"), message("fixed arch")),
    (0, True): (message("Fixed tied arch"), message("fixed tied arch")),
}


def _never_bends(setup: ArchSetup) -> bool:
    """A funicular arch needs no hinge, unless moving loads bend it."""
    return setup.axis is None and not setup.train


class ArchForm(NamedTuple):
    built: ArchConstruction
    axis: Array
    script: Script
    arrows: Arrows
    facts: Facts
    under: list[curves.Graph]
    placed: PlacedLoads

    def level(self, x: float) -> float:
        return height(self.built.thrust.strips.axis, np.array([x])).item()

    @property
    def crown_given(self) -> bool:
        return self.setup.condition is None or self.setup.condition.fact == "sag"

    @property
    def setup(self) -> ArchSetup:
        return self.built.setup

    @property
    def shaped(self) -> int:
        """The stage from which the axis is known: a funicular arch's is the answer."""
        return GIVEN if self.setup.axis is not None else self.script.stage_of("string", "curve")

    @property
    def hinge(self) -> float | None:
        return None if _never_bends(self.setup) else self.setup.hinge

    def on_axis(self, canvas: Canvas, x: float) -> complex:
        return canvas.at(x, self.level(x))

    @property
    def ring(self) -> float:
        """Half the depth that is drawn. A ring as deep as half the span would hide everything else."""
        thickness = self.setup.thickness or 0.0
        return thickness / 2 if THINNEST_RING < thickness / self.setup.span < DEEPEST_RING else 0.0

    def paint(self, canvas: Canvas) -> None:
        setup = self.setup
        thrust = self.script.moves("form", "string", "curve", "corner")
        paint_moves(self.script, canvas)
        with canvas.during(self.shaped), canvas.named("axis", *canvas.along(self.axis)):
            self._rib(canvas)
            sections.mark(canvas, (self.on_axis(canvas, x) for x in setup.sections))
        below = 8 + 14 * canvas.spacing if canvas.shows("dimensions") else 0.0
        bottom = max(
            canvas.at(0, min(setup.left.y, setup.right.y)).imag + below, canvas.box().bottom + 8 * canvas.spacing
        )
        top = canvas.at(0, float(np.vstack([self.axis, *(m.points for m in thrust)])[:, 1].max()) + self.ring).imag
        if self.shaped and not self.crown_given and not canvas.shows(HINTS):  # the loads would show the rise
            springing = canvas.at(0, max(setup.left.y, setup.right.y)).imag
            step = RISE_STEP * setup.span / canvas.per_mm
            top = springing - step * float(np.ceil((springing - top) / step))
        if setup.deck is not None:
            draw_deck(canvas, setup.loading, setup.deck, self.level, self.shaped)
            top = min(top, canvas.at(0, setup.deck).imag + 4 * canvas.spacing)
        self._supports(canvas)
        self._loads(canvas, top, loads.load_blocks(canvas, setup.loading, setup.units, top - 5.5 * canvas.spacing))
        self._dimensions(canvas, top, bottom)
        if setup.axis is not None and (lines := self.script.moves("form", "string", "curve")):
            with canvas.during(self.script.stage_of("string", "curve")), canvas.named("thrust-line"):
                points = canvas.along(np.vstack([line.points for line in lines]))
                remark(canvas, by_curve(points, 0.8, DOWN), message("thrust line"), sense(lines[0]))
        loads.draw_train(canvas, setup)
        curves.draw_graphs(canvas, self.under)

    def _dimensions(self, canvas: Canvas, top: float, level: float) -> None:
        setup = self.setup
        corners = list(setup.axis.corners) if setup.axis is not None and len(setup.axis.corners) < 6 else []
        hinges = [] if self.hinge is None else [self.hinge]
        places = loads.stations(
            setup.loading, self.placed.standing, *([setup.crown.x] if self.crown_given else []), *corners, *hinges
        )
        loads.dimension_chain(canvas, places, level, setup.units)
        for x in places:
            secret = self.shaped and places[0] < x < places[-1]
            loads.line_of_action(canvas, x, level + 1.5, top if secret else self.on_axis(canvas, x).imag + 2)
        if self.crown_given:
            with canvas.during(GIVEN, self.shaped - 1):
                symbols.cross(canvas, canvas.at(*setup.crown))
        self._heights(canvas, corners)

    def _rib(self, canvas: Canvas) -> None:
        if not self.ring:
            canvas.line("structure", *canvas.along(self.axis), role="axis")
        else:
            for half, pen, strength in ((self.ring, "outline", 0.1), (self.ring / 3, "construction", 0.24)):
                band = shapely.buffer(shapely.LineString(self.axis), half, cap_style="flat", join_style="mitre")
                outline = canvas.along(shapely.get_coordinates(shapely.get_exterior_ring(shapely.get_parts(band)[0])))
                canvas.shade(outline, "construction", strength)
                canvas.line(pen, *outline)
            canvas.line("action", *canvas.along(self.axis), role="axis")
        if self.hinge is not None:
            with canvas.named("hinge", point := self.on_axis(canvas, self.hinge)):
                symbols.hinge(canvas, point, 1.1)
                remark(canvas, around(point, DOWN + RIGHT, 2.0), message("hinge"))

    def _supports(self, canvas: Canvas) -> None:
        setup = self.setup
        result = self.built.result
        rib = canvas.along(self.axis)
        ends = (("A", rib[:2], result.reactions.left, LEFT), ("B", rib[:-3:-1], result.reactions.right, RIGHT))
        half = max(3.4, self.ring / canvas.per_mm + 1.5)
        for name, (point, inner), held, outward in ends:
            with canvas.named(name):
                if setup.hinges == 0:
                    symbols.ground(canvas, point, unit(point - inner), half)
                else:
                    (symbols.roller if setup.tie and name == "B" else symbols.pin)(canvas, point)
                    symbols.hinge(canvas, point, 1.0)
            name_support(canvas, point, name, outward)
            with canvas.during(len(self.script.captions)):
                if self.facts.matters(held.magnitude):
                    called = f"{'R' if self.facts.matters(held.fx) else 'V'}_{name}"
                    reaction(canvas, point, held.force, called, DOWN + outward, 6.2 if setup.hinges else 2.5)
                if held.moment and self.facts.matters(held.moment, MOMENT):
                    draw_fixing_moment(canvas, point, held.moment, name, point - inner, half + 4)
        if setup.tie:
            with canvas.named("tie", rib[0], rib[-1]):
                canvas.line("tension" if (result.tie or 0) >= 0 else "compression", rib[0], rib[-1], role="tie")
                spots = beside(rib[0], rib[-1], DOWN, (0.42, 0.58, 0.3, 0.7))
                # Translators: the bar that joins an arch's feet
                canvas.label(Label(words(message("tie")), "tension", spots, rank=4))

    def _loads(self, canvas: Canvas, top: float, blocks: float) -> None:
        for load in self.arrows.loads:
            point = self.on_axis(canvas, load.x)
            thick = self.ring / canvas.per_mm
            if self.setup.deck is not None and self.setup.deck > self.level(load.x) and not load.fx:
                self.arrows.draw(canvas, load, canvas.at(load.x, self.setup.deck), pushing=load.fy <= 0, gap=0.3)
                continue
            if load in self.placed:
                chord = Line.through(self.setup.left, self.setup.right)
                self.placed.draw_given(canvas, load, self.level, chord, self.shaped - 1)
            elif self.shaped and load.number:
                with canvas.during(GIVEN, self.shaped - 1):
                    self.arrows.draw(canvas, load, complex(point.real, top), pushing=load.fy <= 0)
            with canvas.during(self.shaped if load.number else GIVEN):
                # An arrow that would end among the load blocks reaches clear above them.
                tail = point.imag - thick - self.arrows.length * canvas.spacing
                more = tail - blocks if self.setup.loading.spread and not load.fx and blocks < tail < top + 2 else 0.0
                self.arrows.draw(canvas, load, point, pushing=load.fy <= 0, gap=1.0 + thick, more=more)
                if load.name and self.arrows.names(load):
                    loads.name_point(canvas, point, load.name, DOWN)

    def _heights(self, canvas: Canvas, corners: list[float]) -> None:
        setup = self.setup
        lower = min(setup.left, setup.right, key=lambda support: support.y)
        for x in corners or [setup.crown.x] * (self.crown_given or not canvas.shows(NUMBERS)):
            y = setup.crown.y if x == setup.crown.x else self.level(x)
            with canvas.during(GIVEN if self.crown_given else FINISHED):
                text = self.facts.show(abs(y - lower.y), LENGTH)
                loads.height_dimension(canvas, "rise", (canvas.at(*lower), canvas.at(x, y)), text)
        level_difference(
            canvas, setup.left, setup.right, self.facts.show(abs(setup.right.y - setup.left.y), LENGTH), above=False
        )


def _axis(built: ArchConstruction) -> Array:
    strips = built.thrust.strips
    corners = strips.axis.parameter(np.array(strips.axis.corners))
    t = np.union1d(np.linspace(strips.t[0], strips.t[-1], AXIS_POINTS), corners)
    t = t[np.diff(t, prepend=-np.inf) > FINE.relative * (t[-1] - t[0])]
    return np.column_stack(strips.axis.trace(t, t)[:2])


def _turned_over(built: ArchConstruction, figure: Figure, axis: Array) -> Step:
    """The cable under the same loads: the arch mirrored in its lower support's level, with every force reversed."""
    level = min(built.setup.left.y, built.setup.right.y)
    cable = Move("form", "curve", [0.0, 2 * level] + axis * [1.0, -1.0], axial=1.0)
    pole = (-figure.pole.x, figure.pole.y)
    marks = figure.loads.points * [-1.0, 1.0]
    rays = [force("fan" if 0 < i < len(marks) - 1 else "ray", marks[i], pole, axial=1.0) for i in shown(len(marks))]
    caption = message(
        "Mirror the pole in the load line, and the same loads hang a cable: the arch is that cable turned over."
    )
    return Step(caption, (cable, *rays, force("other-pole", pole, name="O″")))


def _graphs(built: ArchConstruction) -> list[curves.Graph]:
    setup = built.setup
    result = built.result
    member = built.member
    thrust = built.thrust
    places = graphs.cuts(setup, member, result)
    along = graphs.normal_graph(setup, lambda x, after: thrust.cut(*thrust.strips.find(x, after)).normal, *places)
    return [
        *along,
        *(() if _never_bends(setup) else graphs.bending_graphs(setup, member, result)),
        *graphs.influence_graphs(setup, result, result.influence),
    ]


def _facts(setup: ArchSetup, result: ArchResult, facts: Facts) -> list[Fact]:
    found = [
        *facts.horizontal(result.horizontal, float(setup.loading.right[1:-1].sum())),
        *facts.upward(result.reactions),
    ]
    if result.max_force is not None:
        found.append(facts.of("N_max", result.max_force, FORCE, "compression"))
    if result.tie is not None:
        found.append(Fact(words(message("tie {force}", force=facts.show(result.tie, FORCE))), "tension"))
    for name, held in (("M_A", result.reactions.left), ("M_B", result.reactions.right)):
        if held.moment and facts.matters(held.moment, MOMENT):
            found.append(Fact(valued(name, turning_text(held.moment, facts)), "external"))
    return facts.bending(found if setup.loading.size or setup.weight else [], result)


def _shape(setup: ArchSetup) -> Wording:
    if setup.axis is None:
        return message("The axis is to be funicular: it must not bend under these loads.")
    if isinstance(setup.axis, CircularAxis):
        return message("The axis is circular.")
    return message("The axis is a polygon.") if len(setup.axis.knots) > 2 else message("The axis is a parabola.")


def _verdict(leaves_middle_third: float | None, leaves_ring: float | None, facts: Facts) -> Wording:
    if leaves_middle_third is None:
        return message("The thrust line stays within the middle third.")
    x = facts.show(leaves_middle_third, LENGTH)
    if leaves_ring is None:
        return message("The thrust line first leaves the middle third at $x$ = {x}, and stays within the ring.", x=x)
    return message(
        "The thrust line first leaves the middle third at $x$ = {x}, and first leaves the ring at $x$ = {ring}.",
        x=x,
        ring=facts.show(leaves_ring, LENGTH),
    )


def _notes(form: ArchForm) -> list[Note]:
    setup = form.setup
    result = form.built.result
    facts = form.facts
    notes = [given(_shape(setup))]
    if setup.condition is not None:
        notes += given_fact(setup.inverted())
    notes += form.placed.notes(setup.units)
    if setup.hinges != 3:  # the first note then states the theory, which an exercise needs too
        notes += [given(without_advice(note)) for note in result.notes[:1]]
    if setup.weight:
        weight = facts.show(setup.weight, INTENSITY)
        notes.append(given(message("The arch weighs {weight} along its axis.", weight=weight)))
    if setup.thickness is not None and (line := result.thrust_line) is not None:
        depth = facts.show(setup.thickness, LENGTH)
        if form.ring:
            notes.append(given(message("The ring is {depth} deep; its middle third is shaded darker.", depth=depth)))
        else:
            notes.append(given(message("The ring is {depth} deep, and is not drawn.", depth=depth)))
        notes.append(Note(_verdict(line.leaves_middle_third, line.leaves_ring, facts)))
    notes += [*form.arrows.notes(), *sections.notes(setup.sections, facts), *graphs.train_notes(setup, result)]
    return [*notes, *form.script.notes]


def subject(details: KindDetails[ArchSetup, ArchResult, ArchConstruction], options: Options) -> Subject:
    built = details.construction
    setup = built.setup
    result = built.result
    axis = _axis(built)
    facts = Facts(built.setup)
    arrows = Arrows.on_span(setup.loading, setup.units, SpanNaming())
    steps = details.steps
    with_cable = options.with_cable and setup.axis is None
    if with_cable and details.figure:  # its rays take the place of the reactions beside the load line
        last = Step(steps[-1].wording, tuple(move for move in steps[-1].moves if move.role != "reaction"))
        steps = (*steps[:-1], last, _turned_over(built, details.figure, axis))
    script = scripted(steps, options, setup.units, arrows.count, UP)
    drawn = np.vstack((axis, steps[-1].moves[0].points)) if with_cable else axis
    script = clipped(script, drawn, MOST_OVERSHOOT * float(np.ptp(axis, axis=0).max()))
    under = _graphs(built) if options.graphs and not with_cable else []
    placed = PlacedLoads(setup.movables, arrows, setup.span)
    deck = np.array([] if setup.deck is None else [(setup.left.x, setup.deck)]).reshape(-1, 2)
    form = ArchForm(built, axis, script, arrows, facts, graphs.kept(under, options), placed)
    names = [load.name for load in arrows.loads if load.number]
    name, described = _NAMES[setup.hinges, bool(setup.tie)]
    if _never_bends(setup):
        name = message("Funicular arch")
        described = message("funicular arch")
    if setup.axis is None:
        question = message("Find the reactions, the axis and the forces in the rib.")
    else:
        question = message("Find the reactions, the thrust line and the forces in the rib.")
    form_diagram, force_diagram = diagrams(
        script, form.paint, axis, deck, placed.points(form.level), border=14 + 20j + 14j * len(form.under)
    )
    return Subject(
        name=name,
        described=described,
        form=form_diagram,
        force=force_diagram,
        captions=script.captions,
        wanted=script.asking(question, bool(placed.by_x)),
        facts=_facts(setup, result, facts),
        entries=[*placed.standing.entries(), *script.entries()],
        sections=sections.bending_entries(result.sections, facts),
        notes=_notes(form),
        insets=graphs.set_apart(under, options),
        graphs=under,
        bodies=corners_of(details.figure, names) if options.joints else (),
        with_cable=with_cable,
    )
