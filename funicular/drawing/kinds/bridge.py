"""A suspension bridge's sheet."""

from typing import NamedTuple

import numpy as np

from funicular.boards.kinds.bridge import deck_level
from funicular.construction.kinds.bridge import BridgeConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, LEFT, RIGHT, UP, Canvas
from funicular.drawing.ink.lettering import words
from funicular.drawing.labels.spots import around
from funicular.drawing.options import Options
from funicular.drawing.parts import curves, graphs, hanging, loads, piers, sections
from funicular.drawing.parts.common import Facts, array_of, diagrams, reaction, remark
from funicular.drawing.parts.loads import Arrows, SpanNaming
from funicular.drawing.parts.moves import paint_moves
from funicular.drawing.parts.script import Script, clipped, scripted
from funicular.drawing.subject import Fact, Note, Subject, given
from funicular.geometry import Point
from funicular.language.messages import Number, Wording, message
from funicular.model.kinds.bridge import THEORIES, BridgeResult, BridgeSetup
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH, MOMENT
from funicular.solver.details import KindDetails

GIRDER = 1.8  # its depth on the sheet
GROUND_DEPTH = 0.08  # under the deck, as a share of the span


class BridgeForm(NamedTuple):
    built: BridgeConstruction
    script: Script
    arrows: Arrows
    towers: list[piers.Tower]
    deck: float
    facts: Facts
    under: list[curves.Graph]

    def paint(self, canvas: Canvas) -> None:
        setup = self.built.setup
        cable = self.built.cable.setup
        paint_moves(self.script, canvas)
        deck = canvas.at(0, self.deck).imag
        level = canvas.box().top - 9 * canvas.spacing
        hinges = [] if setup.hinge is None else [setup.hinge]
        places = loads.stations(setup.loading, self.arrows, *hinges, *hanging.marked_places(cable))
        loads.dimension_chain(canvas, places, level, setup.units)
        for x in places:
            loads.line_of_action(canvas, x, level, deck)
        self._piers(canvas)
        with canvas.named("girder", *(canvas.at(end.x, self.deck) for end in (cable.left, cable.right))):
            self._girder(canvas, deck)
        hanging.sag_dimension(canvas, self.script, self.built.cable, self.built.result, places, True)
        hanging.level_difference(
            canvas, cable.left, cable.right, self.facts.show(abs(cable.right.y - cable.left.y), LENGTH)
        )
        under = loads.load_blocks(canvas, setup.loading, setup.units, deck + GIRDER + 0.6, DOWN)
        for load in self.arrows.loads:
            point = complex(canvas.at(load.x, 0).real, deck + GIRDER)
            more = max(under - point.imag - 12 * canvas.spacing, 0)
            self.arrows.draw(canvas, load, point, pushing=load.fy > 0, gap=0.2, more=more)
        sections.mark(canvas, (canvas.at(x, self.deck) + DOWN * GIRDER / 2 for x in setup.sections))
        loads.draw_train(canvas, setup)
        curves.draw_graphs(canvas, self.under)

    def _piers(self, canvas: Canvas) -> None:
        cable = self.built.cable.setup
        result = self.built.result
        towers = {tower.name: tower for tower in self.towers}
        for name, top, held, outward in (
            ("A", cable.left, result.reactions.left, LEFT),
            ("B", cable.right, result.reactions.right, RIGHT),
        ):
            point = canvas.at(*top)
            loads.name_point(canvas, point, name, UP + (outward if name in towers else -outward), 1.8)
            if name in towers:
                piers.draw_tower(canvas, towers[name])
                continue
            piers.column(canvas, point, canvas.at(top.x, self.deck) + 11j * canvas.spacing)
            symbols.hinge(canvas, point)
            with canvas.during(FINISHED):
                if held.magnitude:
                    reaction(canvas, point, held.force, f"T_{name}", outward)

    def _girder(self, canvas: Canvas, deck: float) -> None:
        setup = self.built.setup
        cable = canvas.along(self.script.moves("form", "curve")[0].points)
        first = complex(cable[0].real, deck)
        last = complex(cable[-1].real, deck)
        with canvas.during(1), canvas.named("hanger"):
            across = [point.real for point in cable]
            heights = [point.imag for point in cable]
            count = 2 * max(round((last - first).real / 18), 2)
            for x in np.linspace(first.real, last.real, count + 1)[1:-1].tolist():
                canvas.line("hanger", complex(x, float(np.interp(x, across, heights))), complex(x, deck))
        fill = canvas.theme.tint("construction", 0.45)
        canvas.shape("member", first, last, last + GIRDER * 1j, first + GIRDER * 1j, fill=fill)
        for end in (first, last):
            symbols.hinge(canvas, end + GIRDER * 0.5j, 1.0)
        if setup.hinge is not None:
            point = complex(canvas.at(setup.hinge, 0).real, deck + GIRDER / 2)
            with canvas.named("hinge", point):
                symbols.hinge(canvas, point, 1.2)
                remark(canvas, around(point, DOWN + RIGHT, 1.8), message("hinge"))


def _facts(form: BridgeForm) -> list[Fact]:
    facts = form.facts
    result = form.built.result
    standing = [
        *hanging.hanging_facts(facts, form.built.cable.setup, result),
        Fact(words(message("hangers {load}", load=facts.show(result.hanger_load, INTENSITY)))),
        *(piers.tower_facts(tower, facts) for tower in form.towers),
    ]
    piers_moving = result.envelope and result.envelope.piers
    stays = (("S_A", piers_moving.left), ("S_B", piers_moving.right)) if piers_moving else ()
    return [
        *facts.bending(standing if form.built.setup.loading.size else [], result),
        *(facts.of(name, pier.backstay_tension.value, FORCE, "tension") for name, pier in stays if pier is not None),
    ]


def _notes(form: BridgeForm) -> list[Note]:
    facts = form.facts
    setup = form.built.setup
    result = form.built.result

    def reaction_of(force: float) -> Wording:
        if not facts.matters(force):
            return Number("0")
        size = facts.show(abs(force), FORCE)
        # Translators: a force, and the way in which it points
        return message("{size} downward", size=size) if force < 0 else message("{size} upward", size=size)

    notes = [given(THEORIES[setup.theory]), *hanging.given_fact(setup.cable), *form.arrows.notes()]
    bent = facts.matters(result.max_moment.value - result.min_moment.value, MOMENT)
    if bent and form.script.moves("form", "intercept"):
        moment = message(
            "The girder's moment is $H$ times the shaded intercept between the cable and the loads' funicular."
        )
        notes.append(Note(moment))
    if facts.matters(abs(result.girder.left) + abs(result.girder.right)):
        ends = message(
            "The girder's end reactions are {left} under A and {right} under B.",
            left=reaction_of(result.girder.left),
            right=reaction_of(result.girder.right),
        )
        notes.append(Note(ends))
    return [
        *notes,
        *piers.notes(form.towers, facts),
        *sections.notes(setup.sections, facts),
        *graphs.train_notes(setup, result),
    ]


def subject(details: KindDetails[BridgeSetup, BridgeResult, BridgeConstruction], options: Options) -> Subject:
    built = details.construction
    setup = built.setup
    result = built.result
    cable = built.cable.setup
    deck = deck_level(built)
    arrows = Arrows.on_span(setup.loading, setup.units, SpanNaming(with_ends=True))
    towers = piers.towers(cable, setup.piers, result, deck - GROUND_DEPTH * setup.span)
    points = array_of(cable.left, cable.right, Point(cable.left.x, deck), *piers.tower_points(towers))
    script = clipped(scripted(details.steps, options, setup.units, arrows.count), points, 3 * cable.chord)
    under = [
        *graphs.bending_graphs(setup, built.member, result),
        *graphs.influence_graphs(setup, result, result.influence),
    ]
    under = under if options.graphs else []
    form = BridgeForm(built, script, arrows, towers, deck, Facts(setup), graphs.kept(under, options))
    form_diagram, force_diagram = diagrams(script, form.paint, points, border=8 + 15j + 18j * len(form.under))
    return Subject(
        name=message("Suspension bridge"),
        described=message("suspension bridge"),
        form=form_diagram,
        force=force_diagram,
        captions=script.captions,
        wanted=script.asking(
            message("Find the hanger load, the cable's forces, and the shear and moment in the girder.")
            if options.graphs
            else message("Find the hanger load and the cable's forces.")
        ),
        facts=_facts(form),
        sections=sections.bending_entries(result.sections, form.facts),
        entries=arrows.entries(),
        insets=graphs.set_apart(under, options),
        graphs=under,
        notes=[*_notes(form), *script.notes],
        bodies=[piers.tower_body(tower) for tower in towers if result.horizontal],
    )
