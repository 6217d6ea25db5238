"""A beam's sheet. Its shear diagram is projected from the load line, and its funicular is the moment diagram."""

from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.boards.kinds.beam import drop, has_only_couples
from funicular.boards.steps import Move
from funicular.boards.strips import curve_places
from funicular.construction.kinds.beam import BeamConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, LEFT, RIGHT, UP, Canvas, Label, Projection
from funicular.drawing.ink.lettering import symbol, valued
from funicular.drawing.labels.spots import around
from funicular.drawing.options import Options
from funicular.drawing.parts import curves, graphs, loads, sections
from funicular.drawing.parts.assemblies import held
from funicular.drawing.parts.assemblies.bodies import corners_of
from funicular.drawing.parts.common import CLEAR_OF_SUPPORT, Facts, array_of, diagrams, name_support, reaction
from funicular.drawing.parts.loads import Arrows, SpanNaming
from funicular.drawing.parts.moves import paint_moves
from funicular.drawing.parts.script import MOST_NAMED, Script, clipped, scripted
from funicular.drawing.subject import Fact, Note, Subject, given
from funicular.geometry import Point, Vector
from funicular.language.messages import Wording, message
from funicular.language.text import support_name
from funicular.model.bodies import Action
from funicular.model.kinds.beam import BeamResult, BeamSetup
from funicular.model.results import Peak, Reaction
from funicular.model.units.dimensions import ANGLE, FORCE, MOMENT
from funicular.solver.details import KindDetails

UNDER_BEAM = 21.0  # the room that supports, reactions and dimensions take
OVERSHOOT = 0.5  # lines are cut off this share of the beam's length beyond it
THINNEST_AREA = 0.3  # the greatest intercept, as a share of the funicular's depth, that can be read from it
UNDER_SUPPORTS = 12.0  # the part of it that a small figure needs too


def _dimension_depth(canvas: Canvas) -> float:
    return UNDER_SUPPORTS + (UNDER_BEAM - UNDER_SUPPORTS) * canvas.spacing * canvas.shows("dimensions")


class BeamForm(NamedTuple):
    built: BeamConstruction
    script: Script
    arrows: Arrows
    facts: Facts
    shear: curves.Graph | None
    under: list[curves.Graph]
    close: bool = False  # whether, with no shear diagram between, the funicular is drawn close under the beam

    def paint(self, canvas: Canvas) -> None:
        beam = canvas.at(*self.built.setup.left).imag
        self._beam(canvas, beam)
        lowered = 0.0
        tops = [canvas.at(0, float(move.points[:, 1].max())).imag for move in self.script.moves("form", "intercept")]
        if self.close and tops:
            lowered = canvas.box().bottom + 4 - min(tops)
        if self.shear is not None:
            top = beam + _dimension_depth(canvas) + 10 * canvas.spacing
            bottom = self._shear(canvas, self.shear, top)
            lowered = bottom + 17 - min(tops)
            with canvas.during(self.script.stage_of("intercept")):
                self._heading(canvas, bottom + 9, message("Bending moment"), message("$H$ × the shaded intercept"))
        self._funicular(canvas, lowered)
        loads.draw_train(canvas, self.built.setup)
        curves.draw_graphs(canvas, self.under)

    def _beam(self, canvas: Canvas, level: float) -> None:
        setup = self.built.setup
        first, last = (complex(canvas.at(setup.loading.x.item(i), 0).real, level) for i in (0, -1))
        canvas.line("structure", first, last, role="beam")
        self._supports(canvas)
        for number, x in enumerate(setup.hinges, 1):
            with canvas.named(f"hinge{number}" if setup.hinges[1:] else "hinge", point := canvas.at(x, setup.left.y)):
                symbols.hinge(canvas, point, 1.1)
        held.draw_couples(canvas, _couples(setup), self.facts)
        sections.mark(canvas, (canvas.at(x, setup.left.y) for x in setup.sections))
        blocks = loads.load_blocks(canvas, setup.loading, setup.units, level - 0.8)
        for load in self.arrows.loads:
            point = complex(canvas.at(load.x, 0).real, level)
            self.arrows.draw_clear_of_beam(canvas, load, point, more=max(level - blocks - 12 * canvas.spacing, 0))
            if load.name and self.arrows.names(load):
                loads.name_point(canvas, point, load.name, DOWN + RIGHT)
        places = loads.stations(setup.loading, self.arrows, *setup.jumps, *setup.hinges)
        loads.dimension_chain(canvas, places, level + _dimension_depth(canvas), setup.units)
        for x in places:
            loads.line_of_action(canvas, x, level + 3, level + _dimension_depth(canvas) + 1.5)

    def _supports(self, canvas: Canvas) -> None:
        setup = self.built.setup
        known = self.script.stage_of("intercept") - 1 if setup.upright else len(self.script.captions) or FINISHED
        for number, (support, found) in enumerate(zip(setup.supports, self.built.result.supports, strict=True)):
            name = support_name(number)
            outward = LEFT if 2 * support.x < setup.left.x + setup.right.x else RIGHT
            point = canvas.at(support.x, setup.left.y) + (0 if support.kind == "fixed" else 0.5j)
            with canvas.named(name):
                away = outward if support.kind == "fixed" else DOWN
                into = held.draw_support(canvas, point, support.kind, support.direction, away)
            name_support(canvas, point, name, outward)
            with canvas.during(known):
                if not setup.upright:
                    held.draw_reaction(canvas, point, found, name, DOWN + into + outward / 2, self.facts)
                    continue
                if self.facts.matters(found.fy):
                    gap = CLEAR_OF_SUPPORT if found.moment is None else 4.0
                    reaction(canvas, point, Vector(0.0, found.fy), f"V_{name}", DOWN + outward, gap, 9.0)
                held.draw_reaction(canvas, point, Reaction.of(0.0, 0.0, found.moment), name, outward, self.facts)

    def _heading(self, canvas: Canvas, level: float, title: Wording, remark: Wording) -> float:
        first, last = (canvas.at(self.built.setup.loading.x.item(end), 0).real for end in (0, -1))
        return curves.heading(canvas, complex(first, level), title, remark, last - first)

    def _shear(self, canvas: Canvas, graph: curves.Graph, top: float) -> float:
        """Draw the shear diagram to the force scale. Returns the lowest level that it reaches."""
        per_force = canvas.stretch / canvas.force_per_mm
        (curve,) = graph.curves
        setup = self.built.setup
        dividing = self.built.result.supports[0].fy
        with canvas.during(len(self.script.captions)), canvas.named("shear"):
            top = self._heading(canvas, top, graph.title, message("{unit}, to the force scale", unit=setup.units.force))
            base = top + 7 + max(float(curve.values.max()), 0) * per_force
            curves.draw_curves(canvas, graph, base, per_force)
        corners = [complex(canvas.at(setup.right.x, 0).real, base)]
        if not setup.loading.spread and self.arrows.count <= MOST_NAMED:
            ends = setup.loading.x[(setup.loading.x > setup.left.x) & (setup.loading.x <= setup.right.x)]
            levels = self.built.member.forces(ends, np.array(False))[0].tolist()
            corners += [complex(canvas.at(x, 0).real, base - v * per_force) for x, v in zip(ends, levels, strict=True)]
        if setup.simple:  # any other's shear is measured from several levels, so no one load line can be level with it
            canvas.projection = Projection(base - dividing * per_force, corners, len(self.script.captions))
        return base - min(float(curve.values.min()), 0) * per_force + 2

    def _funicular(self, canvas: Canvas, lowered: float) -> None:
        """The lines of action are upright, so the funicular may slide down them to make room for the shear."""
        setup = self.built.setup
        result = self.built.result
        sink = lowered * canvas.per_mm / canvas.stretch

        def slid(move: Move) -> Move:
            below = (move.points[:, 1:] < setup.left.y) & setup.upright
            return structs.replace(move, points=move.points - np.array([0.0, sink]) * below)

        staged = tuple((slid(move) if move.diagram == "form" else move, at) for move, at in self.script.staged)
        paint_moves(structs.replace(self.script, staged=staged), canvas, held.PAINTERS)
        if staged and setup.upright and not setup.train:
            with canvas.during(self.script.stage_of("intercept")):
                self._intercept(canvas, "M_max", result.max_moment, sink)
                self._intercept(canvas, "M_min", result.min_moment, sink)

    def _intercept(self, canvas: Canvas, name: str, peak: Peak, sink: float) -> None:
        if not self.facts.matters(peak.value, MOMENT):
            return
        trial = self.built.trial
        ordinate = trial.at(np.array([peak.x]))[0].item()
        heights = ordinate + peak.value / trial.pole.x, ordinate
        base, point = (canvas.at(peak.x, y + drop(self.built.setup, trial) - sink) for y in heights)
        spots = around(point, DOWN if point.imag > base.imag else UP, 1.2)
        runs = valued(name, self.facts.show(peak.value, MOMENT))
        with canvas.named(name, base, point):
            canvas.line("envelope", base, point)
            canvas.label(Label(runs, "ink", spots, short=symbol(name), rank=1))


def _couples(setup: BeamSetup) -> list[Action]:
    numbered = enumerate(setup.couples, 1)
    return [Action(Point(x, setup.left.y), couple=moment, name=f"M_{number}") for number, (x, moment) in numbered]


def _is_a_sliver(built: BeamConstruction) -> bool:
    """Whether the moment area is thin beside the funicular's own depth, which is so from every pole."""
    x = curve_places(built.setup.loading)
    ordinates = built.trial.at(x)[0]
    depth = np.ptp(ordinates - np.interp(x, x[[0, -1]], ordinates[[0, -1]])) * abs(built.trial.pole.x)
    greatest = max(built.result.max_moment.value, -built.result.min_moment.value)
    return bool(0 < greatest < THINNEST_AREA * depth)


def _notes(form: BeamForm) -> list[Note]:
    setup = form.built.setup
    result = form.built.result
    notes = [*form.arrows.notes(), *sections.notes(setup.sections, form.facts), *form.script.notes]
    if (way := setup.supports[-1].direction).x:
        notes.append(
            given(message("The last support pushes along a line at {angle}.", angle=form.facts.show(way.angle, ANGLE)))
        )
    return [*notes, *graphs.train_notes(setup, result)]


def _held(name: str, found: Reaction, facts: Facts) -> list[Fact]:
    parts = [facts.of(f"V_{name}", found.fy, FORCE, "external")]
    parts += [facts.of(f"H_{name}", found.fx, FORCE, "external")] if facts.matters(found.fx) else []
    return parts + held.reaction_facts(name, found, facts)[1:]


def subject(details: KindDetails[BeamSetup, BeamResult, BeamConstruction], options: Options) -> Subject:
    built = details.construction
    setup = built.setup
    result = built.result
    facts = Facts(built.setup)
    arrows = Arrows.on_span(setup.loading, setup.units, SpanNaming(with_ends=True))
    script = scripted(details.steps, options, setup.units, arrows.count, DOWN if built.trial.total >= 0 else UP)
    shear, moment = graphs.bending_graphs(setup, built.member, result)
    form = BeamForm(built, script, arrows, facts, None, [])
    height = 0.0
    if options.graphs or options.steps:
        form = form._replace(close=options.in_text or not options.shows("shear"))
    if (options.graphs or options.steps) and script.captions and setup.upright and not setup.train:
        if options.shows("shear"):
            form = form._replace(shear=shear)
            height = float(np.ptp(shear.curves[0].values))
        if _is_a_sliver(built):
            form = form._replace(
                under=[
                    moment._replace(remark=message("{unit}, carried to a level base", unit=setup.units.symbol(MOMENT)))
                ]
            )
    elif options.graphs:
        form = form._replace(under=[shear, moment, *graphs.influence_graphs(setup, result, None)])
    if options.graphs and not setup.upright:
        along = graphs.normal_graph(setup, built.member.normal, *graphs.cuts(setup, built.member, result))
        form = form._replace(under=[*along, *form.under])
    insets = graphs.set_apart(form.under, options)
    form = form._replace(under=graphs.kept(form.under, options))
    ends = array_of(*((x, setup.left.y) for x in setup.loading.x[[0, -1]].tolist()))
    if not setup.upright and not has_only_couples(setup):
        form = form._replace(script=(script := clipped(script, ends, OVERSHOOT * setup.sizes()[0])))
    standing = [
        fact for number, each in enumerate(result.supports) for fact in _held(support_name(number), each, facts)
    ]
    painters = held.SEVERAL_POLYGONS if setup.hinges and not setup.upright else held.PAINTERS
    form_diagram, force_diagram = diagrams(
        script, form.paint, ends, painters=painters, border=6 + 35j + 18j * len(form.under)
    )
    return Subject(
        name=message("Beam"),
        described=message("beam"),
        form=structs.replace(form_diagram, shear=height),
        force=force_diagram,
        captions=script.captions,
        wanted=script.asking(
            message("Find the reactions, and draw the diagrams of shear and moment.")
            if options.graphs
            else message("Find the reactions.")
        ),
        facts=facts.bending(standing if setup.loading.size or setup.couples else [], result),
        sections=sections.bending_entries(result.sections, facts, with_normal=any(each.fx for each in result.supports)),
        entries=[*arrows.entries(), *held.couple_entries(_couples(setup), facts)],
        graphs=(shear, moment),
        insets=insets,
        notes=_notes(form),
        bodies=corners_of(details.figure if setup.upright else details.constructed.other_figure, real=False)
        if options.joints
        else (),
    )
