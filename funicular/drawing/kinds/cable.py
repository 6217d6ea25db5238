"""A cable's sheet."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from funicular.analysis.cables.fitting import HungCable
from funicular.construction.kinds.cable import CableConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, HINTS, LEFT, RIGHT, UP, Canvas, Label
from funicular.drawing.ink.lettering import Runs, coordinates, symbol, valued
from funicular.drawing.labels.spots import around, near_start
from funicular.drawing.options import Options
from funicular.drawing.parts import hanging, loads, piers, sections
from funicular.drawing.parts.assemblies.bodies import corners_of
from funicular.drawing.parts.common import Facts, array_of, diagrams, reaction, remark
from funicular.drawing.parts.loads import Arrows, SpanNaming
from funicular.drawing.parts.movables import PlacedLoads
from funicular.drawing.parts.moves import paint_moves
from funicular.drawing.parts.scenery import DECK_DEPTH, draw_deck
from funicular.drawing.parts.script import MOST_NAMED, Script, clipped, scripted
from funicular.drawing.subject import Fact, Note, Subject, given
from funicular.geometry import Line
from funicular.language.messages import Number, Symbol, Wording, all_of, message
from funicular.language.text import figure, point_name
from funicular.model.given import Condition
from funicular.model.kinds.cable import CableResult, CableSection, CableSetup
from funicular.model.loads.weight import EvenWeight
from funicular.model.units import Units
from funicular.model.units import dimensions as dim
from funicular.numerics import Array
from funicular.solver.details import KindDetails

MILLION = 1e6
ROUND_DEPTH = 8.0
SLIGHTLY_UP = -1e-3  # decides the side on which an upright reaction is drawn
WAITING_DEPTH = 0.3  # of the loads on an exercise whose sag is to be found, as a share of the span
GROUND_DEPTH = 0.05  # under the cable's lowest point, as a share of the span


class CableForm(NamedTuple):
    found: HungCable
    result: CableResult
    script: Script
    arrows: Arrows
    towers: list[piers.Tower]
    facts: Facts
    placed: PlacedLoads

    def height(self, x: float) -> float:
        return self.found.point_at(x).y

    @property
    def setup(self) -> CableSetup:
        return self.found.setup

    @property
    def hung(self) -> int:
        """The step in which the cable is drawn."""
        return self.script.stage_of("string", "curve")

    def paint(self, canvas: Canvas) -> None:
        paint_moves(self.script, canvas)
        cable = canvas.along(np.vstack([move.points for move in self.script.moves("form", "string", "curve")]))
        top = min(point.imag for point in cable)
        bottom = max(point.imag for point in cable)
        level = loads.load_blocks(canvas, self.setup.loading, self.setup.units, top - 7 * canvas.spacing)
        level -= 6 * canvas.spacing if canvas.shows("dimensions") else -4
        level = min([level, *(tip - 4 for tip in self._rising(canvas))])
        places = loads.stations(self.setup.loading, self.placed.standing, *hanging.marked_places(self.setup))
        loads.dimension_chain(canvas, places, level, self.setup.units)
        if self.setup.deck is not None:
            draw_deck(canvas, self.setup.loading, self.setup.deck, self.height, self.hung)
        self._supports(canvas, level)
        self._loads(canvas, level, top + self._waiting_depth(canvas, bottom - top))
        for x in set(places[1:-1]) - {load.x for load in self.arrows.loads}:
            loads.line_of_action(canvas, x, level, top)
        hanging.sag_dimension(
            canvas, self.script, self.found, self.result, [load.x for load in self.arrows.loads], bool(self.towers)
        )
        with canvas.during(self.hung):
            sections.mark(canvas, (canvas.at(*self.found.point_at(x)) for x in self.setup.sections))
        if not self.setup.straight:
            self._along_the_curve(canvas, cable)

    def _waiting_depth(self, canvas: Canvas, depth: float) -> float:
        """A round depth, which gives nothing away. A small figure cannot spare much room for that."""
        if not canvas.shows(HINTS) and self.setup.condition.fact not in ("sag", "lowest"):
            return (abs(self.setup.right.y - self.setup.left.y) + WAITING_DEPTH * self.setup.span) / canvas.per_mm
        if canvas.spacing == 1:
            return ROUND_DEPTH * math.ceil(depth / ROUND_DEPTH)
        return depth if self.setup.condition.fact in ("sag", "lowest") else ROUND_DEPTH * round(depth / ROUND_DEPTH)

    def _rising(self, canvas: Canvas) -> Iterator[float]:
        """How high the arrows reach that stand above the cable: uplift, and loads on the supports."""
        for load in self.arrows.loads:
            if load.fy > 0 or not load.number:
                reach = (self.arrows.length * canvas.spacing + 1) * abs(canvas.heading(load.fx, load.fy).imag)
                yield canvas.at(*self.found.point_at(load.x)).imag - reach

    def _supports(self, canvas: Canvas, level: float) -> None:
        setup = self.setup
        reactions = self.result.reactions
        towers = {tower.name: tower for tower in self.towers}
        for name, support, held, outward in (
            ("A", setup.left, reactions.left, LEFT),
            ("B", setup.right, reactions.right, RIGHT),
        ):
            point = canvas.at(*support)
            known = name == "A" or setup.condition.fact != "end_slopes"
            with canvas.during(GIVEN if known else self.hung):
                loads.line_of_action(canvas, support.x, level, point.imag - 3)
                piers.draw_end(canvas, point, name, outward, towers.get(name))
            if name in towers:
                continue
            with canvas.during(self.hung + 1):
                reaction(canvas, point, held.force, f"R_{name}", complex(outward.real, SLIGHTLY_UP))
        with canvas.during(FINISHED if setup.condition.fact == "end_slopes" else GIVEN):
            rise = self.facts.show(abs(setup.right.y - setup.left.y), dim.LENGTH)
            if self.facts.matters(setup.right.y - setup.left.y, dim.LENGTH):
                hanging.level_difference(canvas, setup.left, setup.right, rise)
        if setup.condition.fact == "end_slopes":
            with canvas.during(GIVEN, self.hung - 1):
                loads.line_of_action(canvas, setup.right.x, level, canvas.box().bottom)

    def _loads(self, canvas: Canvas, level: float, bottom: float) -> None:
        """Until the cable is drawn, its loads wait at one depth."""
        arrows = self.arrows
        for load in arrows.loads:
            point = canvas.at(*self.found.point_at(load.x))
            if not load.number:
                arrows.draw(canvas, load, point, pushing=load.fy < 0)
                continue
            # A hanger takes its load down to the deck.
            deck = self.setup.deck if not load.fx and load not in self.placed else None
            foot = point if deck is None or deck > self.height(load.x) else canvas.at(load.x, deck) + DECK_DEPTH * 1j
            if load in self.placed:
                chord = Line.through(self.setup.left, self.setup.right)
                self.placed.draw_given(canvas, load, self.height, chord, self.hung - 1)
            else:
                with canvas.during(GIVEN, self.hung - 1):
                    loads.line_of_action(canvas, load.x, level, bottom)
                    waiting = complex(point.real, bottom) if foot == point else foot
                    arrows.draw(canvas, load, waiting, pushing=load.fy > 0, gap=0.0)
            name = load.name or point_name(load.number - 1)
            with canvas.during(self.hung), canvas.named(name, point):
                arrows.draw(canvas, load, foot, pushing=False)
                if load not in self.placed and (arrows.count <= MOST_NAMED or arrows.names(load)):
                    loads.line_of_action(canvas, load.x, level, point.imag)
                symbols.hinge(canvas, point, 0.8 if arrows.count <= MOST_NAMED else 0.4)
                if arrows.count <= MOST_NAMED or (load.name and arrows.names(load)):
                    inward = RIGHT if self.found.shape.read(load.x).vertical < 0 else LEFT
                    toward = (UP if load.fy <= 0 else DOWN) + 0.8 * inward
                    loads.name_point(canvas, point, name, toward)

    def _along_the_curve(self, canvas: Canvas, cable: list[complex]) -> None:
        setup = self.setup
        result = self.result
        for name, x, inward in (("T_A", setup.left.x, cable), ("T_B", setup.right.x, cable[::-1])):
            with canvas.during(self.hung), canvas.named(name, inward[0]):
                _, pull, lift = self.found.shape.read(x)
                runs = valued(name, self.facts.show(float(np.hypot(pull, lift)), dim.FORCE))
                canvas.label(Label(runs, "tension", near_start(inward, DOWN), short=symbol(name), rank=2))
        lowest = result.lowest
        with canvas.during(FINISHED), canvas.named("lowest", point := canvas.at(lowest.x, lowest.y)):
            if setup.left.x < lowest.x < setup.right.x and not setup.loading.has_point_load(lowest.x):
                canvas.dot(point, 0.5, "ink")
                text = message("lowest at $x$ = {x}", x=self.facts.place(lowest.x))
                if canvas.shows("values"):
                    remark(canvas, around(point, DOWN, 1.6), text)
        if (parabola := _parabola(setup, result)) is not None:
            with canvas.during(FINISHED):
                canvas.line("other", *canvas.along(parabola), role="parabola")


def _parabola(setup: CableSetup, result: CableResult) -> Array | None:
    """For a plain catenary, the parabola with the same sag."""
    if result.approximate is None or result.approximate.horizontal is None or result.temperature is not None:
        return None
    if abs(setup.gradient) > 1 or "horizontal" in (result.out_of_range or ()):  # nobody would take one for the other
        return None
    share = np.linspace(0, 1, 81)
    y = setup.left.y + (setup.right.y - setup.left.y) * share - 4 * result.sag * share * (1 - share)
    return np.column_stack((setup.left.x + setup.span * share, y))


def _area(area: float, units: Units) -> Number:
    small = Units("in" if units.imperial else "mm")
    return small.show(area * (units.metres / small.metres) ** 2, dim.AREA)


def _material(stated: CableSetup, facts: Facts) -> Wording | None:
    """What the problem needs of the cable's material: its stiffness, and more if the temperature changes."""
    substance = stated.substance
    values: dict[str, Number] = {}
    if flexibility := substance.flexibility:
        values["stiffness"] = facts.show(1 / flexibility, dim.FORCE)
    if stated.temperature is None:
        return message("It has $EA$ = {stiffness}.", **values) if flexibility else None
    values["expansion"] = figure((substance.expansion or 0) * MILLION)
    if substance.area:
        values["area"] = _area(substance.area, stated.units)
    if flexibility and substance.area:
        return message(
            "It has $EA$ = {stiffness}, a section of {area} and an expansion of {expansion} millionths per degree.",
            **values,
        )
    if flexibility:
        return message("It has $EA$ = {stiffness} and an expansion of {expansion} millionths per degree.", **values)
    if substance.area:
        return message("It has a section of {area} and an expansion of {expansion} millionths per degree.", **values)
    return message("It has an expansion of {expansion} millionths per degree.", **values)


def _temperature(asked: Condition | float, facts: Facts) -> Wording:
    if not isinstance(asked, Condition):
        return message("The temperature changes by {change}.", change=facts.show(asked, dim.TEMPERATURE))
    value = Number(asked.shown(asked.value, facts.units))
    if asked.fact == "sag":
        return message("The temperature changes until the sag is {value}.", value=value)
    if asked.area:
        return message("The temperature changes until the greatest stress is {value}.", value=value)
    return message("The temperature changes until the greatest tension is {value}.", value=value)


def _section_cells(section: CableSection, facts: Facts) -> tuple[Runs, Runs]:
    after = section.after or section
    return (
        sections.cell("T", facts.show(section.tension, dim.FORCE), facts.show(after.tension, dim.FORCE)),
        sections.cell("θ", facts.show(section.angle, dim.ANGLE), facts.show(after.angle, dim.ANGLE)),
    )


def _places(form: CableForm) -> list[Note]:
    """Where the loads that find their own place have come to be."""
    found = [
        # Translators: a load's symbol, and the coordinates of its point
        message(
            "{load} at {point}",
            load=Symbol(load.symbol),
            point=coordinates(load.x, form.height(load.x), form.setup.span),
        )
        for load in form.arrows.loads
        if load in form.placed
    ]
    return [Note(message("The cable carries {loads}.", loads=all_of(found, len(found))))] if found else []


def _notes(stated: CableSetup, form: CableForm) -> list[Note]:
    show = form.facts.show
    notes = hanging.given_fact(stated)
    if stated.weight is not None:
        weight = show(stated.weight.mean, dim.INTENSITY)
        if isinstance(stated.weight, EvenWeight):
            notes.append(given(message("The cable weighs {weight} along its length.", weight=weight)))
        else:
            notes.append(given(message("The cable weighs on average {weight} along its length.", weight=weight)))
    if (material := _material(stated, form.facts)) is not None:
        notes.append(given(material))
    if stated.temperature is not None:
        notes.append(given(_temperature(stated.temperature, form.facts)))
    if (second := form.result.temperature) is not None:
        changed = message(
            "Dashed, with the pole O″: after a change of {change}, $H$ = {horizontal} and the sag is {sag}.",
            change=show(second.change, dim.TEMPERATURE),
            horizontal=show(second.horizontal, dim.FORCE),
            sag=show(second.sag, dim.LENGTH),
        )
        notes.append(Note(changed))
    if (parabola := _parabola(form.setup, form.result)) is not None:
        gap = max(abs(y - form.found.point_at(x).y) for x, y in parabola[1:-1:2].tolist())
        compared = message(
            "Dashed: the parabola of the same sag, which lies within about {gap} of the catenary.",
            gap=form.facts.units.show(gap, dim.LENGTH, digits=2),
        )
        notes.append(Note(compared))
    return [
        *notes,
        *form.placed.notes(stated.units),
        *_places(form),
        *form.arrows.notes(),
        *piers.notes(form.towers, form.facts),
        *sections.notes(stated.sections, form.facts),
    ]


def subject(details: KindDetails[CableSetup, CableResult, CableConstruction], options: Options) -> Subject:
    stated = details.setup
    result = details.result
    built = details.construction
    setup = built.first.setup
    facts = Facts(stated)
    arrows = Arrows.on_span(setup.loading, setup.units, SpanNaming())
    script = scripted(details.steps, options, setup.units, arrows.count)
    cable = np.vstack([move.points for move in script.moves("form", "string", "curve")])
    script = clipped(script, cable, 2 * float(np.ptp(cable, axis=0).max()))
    lowest = result.lowest.y if setup.deck is None else min(result.lowest.y, setup.deck)
    towers = piers.towers(setup, stated.piers, result, lowest - GROUND_DEPTH * setup.span)
    placed = PlacedLoads(setup.movables, arrows, setup.span)
    form = CableForm(built.first, result, script, arrows, towers, facts, placed)
    deck = [] if setup.deck is None else [(setup.left.x, setup.deck)]
    reach = array_of(setup.left, *piers.tower_points(towers), *deck)
    names = [load.name for load in arrows.loads if load.number]
    results = [*hanging.hanging_facts(facts, setup, result), *(piers.tower_facts(tower, facts) for tower in towers)]
    if result.max_stress is not None:
        results.append(Fact(valued("σ_max", facts.show(result.max_stress, dim.STRESS))))
    form_diagram, force_diagram = diagrams(script, form.paint, reach, placed.points(form.height), border=14 + 22j)
    return Subject(
        name=message("Cable"),
        described=message("cable"),
        form=form_diagram,
        force=force_diagram,
        captions=script.captions,
        wanted=script.asking(
            message("Find the shape of the cable, the reactions and the tensions."), bool(placed.by_x)
        ),
        facts=results,
        sections=sections.entries([_section_cells(section, facts) for section in result.sections]),
        entries=[*placed.standing.entries(), *script.entries()],
        notes=[*_notes(stated, form), *script.notes],
        bodies=[
            *map(piers.tower_body, towers),
            *(corners_of(details.figure, names) if options.joints else ()),
        ],
    )
