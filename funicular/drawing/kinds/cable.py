"""A cable's sheet."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from funicular.analysis.fitting import Fit
from funicular.construction.kinds.cable import CableConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label
from funicular.drawing.ink.lettering import symbol, valued
from funicular.drawing.labels.spots import around, near_start
from funicular.drawing.options import Options
from funicular.drawing.page.scales import Scales
from funicular.drawing.parts import hanging, loads, piers, sections
from funicular.drawing.parts.bodies import corners_of
from funicular.drawing.parts.common import Facts, array_of, force_diagram, name_support, reaction, remark
from funicular.drawing.parts.loads import Arrows
from funicular.drawing.parts.moves import Painter
from funicular.drawing.parts.script import MOST_NAMED, Script, clipped, scripted
from funicular.drawing.subject import Diagram, Fact, Note, Subject, given
from funicular.language.text import figure, listed, point_name
from funicular.model.given import Condition
from funicular.model.kinds.cable import CableResult, CableSetup
from funicular.model.loads.weight import EvenWeight
from funicular.model.units import Units
from funicular.model.units import dimensions as dim
from funicular.numerics import Array
from funicular.solver.solution import Working


class Form(NamedTuple):
    found: Fit
    result: CableResult
    script: Script
    arrows: Arrows
    towers: list[piers.Tower]
    facts: Facts

    @property
    def setup(self) -> CableSetup:
        return self.found.setup

    @property
    def hung(self) -> int:
        """The step in which the cable is drawn."""
        return self.script.stage_of("string", "curve")

    def paint(self, canvas: Canvas, scales: Scales) -> None:
        Painter(canvas, self.script, "form").paint()
        cable = canvas.along(np.vstack([move.points for move in self.script.moves("form", "string", "curve")]))
        top = min(point.imag for point in cable)
        bottom = max(point.imag for point in cable)
        level = loads.load_blocks(canvas, self.setup.loading, self.setup.units, top - 7) - 6
        level = min([level, *(tip - 4 for tip in self._rising(canvas))])
        places = loads.stations(self.setup.loading, self.arrows, *hanging.marked_places(self.setup))
        loads.dimension_chain(canvas, places, level, self.setup.units)
        self._supports(canvas, level)
        self._loads(canvas, level, top + 8 * math.ceil((bottom - top) / 8))
        for x in set(places[1:-1]) - {load.x for load in self.arrows.loads}:
            loads.line_of_action(canvas, x, level, top)
        hanging.sag_dimension(
            canvas, self.script, self.found, self.result, [load.x for load in self.arrows.loads], bool(self.towers)
        )
        with canvas.during(self.hung):
            sections.mark(canvas, self.setup.sections, lambda x: canvas.at(*self.found.point_at(x)))
        if not self.setup.straight:
            self._along_the_curve(canvas, cable)

    def _rising(self, canvas: Canvas) -> Iterator[float]:
        """How high the arrows reach that stand above the cable: uplift, and loads on the supports."""
        for load in self.arrows.loads:
            if load.fy > 0 or not load.number:
                reach = (self.arrows.length + 1) * abs(canvas.heading(load.fx, load.fy).imag)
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
                if name in towers:
                    piers.draw_tower(canvas, towers[name])
                    loads.name_point(canvas, point, name, UP + outward, 2.0)
                    continue
                symbols.pin(canvas, point)
                symbols.hinge(canvas, point)
                name_support(canvas, point, name, outward)
            with canvas.during(self.hung + 1):
                reaction(canvas, point, held.fx, held.fy, f"R_{name}", complex(outward.real, -1e-3))
        with canvas.during(FINISHED if setup.condition.fact == "end_slopes" else GIVEN):
            rise = self.facts.show(abs(setup.right.y - setup.left.y), dim.LENGTH)
            if self.facts.matters(setup.right.y - setup.left.y, dim.LENGTH):
                hanging.level_difference(canvas, setup.left, setup.right, rise)
        if setup.condition.fact == "end_slopes":
            with canvas.during(GIVEN, self.hung - 1):
                loads.line_of_action(canvas, setup.right.x, level, canvas.box().bottom)

    def _loads(self, canvas: Canvas, level: float, bottom: float) -> None:
        """Until the cable is drawn, its loads wait at one round depth, which gives nothing away."""
        arrows = self.arrows
        for load in arrows.loads:
            point = canvas.at(*self.found.point_at(load.x))
            if not load.number:
                arrows.draw(canvas, load, point, pushing=load.fy < 0)
                continue
            with canvas.during(GIVEN, self.hung - 1):
                loads.line_of_action(canvas, load.x, level, bottom)
                arrows.draw(canvas, load, complex(point.real, bottom), pushing=load.fy > 0, gap=0.0)
            with canvas.during(self.hung):
                arrows.draw(canvas, load, point, pushing=False)
                if arrows.count <= MOST_NAMED or arrows.names(load):
                    loads.line_of_action(canvas, load.x, level, point.imag)
                symbols.hinge(canvas, point, 0.8 if arrows.count <= MOST_NAMED else 0.4)
                if arrows.count <= MOST_NAMED or (load.name and arrows.names(load)):
                    inward = RIGHT if self.found.shape.read(load.x).vertical < 0 else LEFT
                    toward = (UP if load.fy <= 0 else DOWN) + 0.8 * inward
                    loads.name_point(canvas, point, load.name or point_name(load.number - 1), toward)

    def _along_the_curve(self, canvas: Canvas, cable: list[complex]) -> None:
        setup = self.setup
        result = self.result
        with canvas.during(self.hung):
            for name, x, inward in (("T_A", setup.left.x, cable), ("T_B", setup.right.x, cable[::-1])):
                _, pull, lift = self.found.shape.read(x)
                runs = valued(name, self.facts.show(float(np.hypot(pull, lift)), dim.FORCE))
                canvas.label(Label(runs, "tension", near_start(inward, DOWN), short=symbol(name), rank=2))
        with canvas.during(FINISHED):
            lowest = result.lowest
            if setup.left.x < lowest.x < setup.right.x and not setup.loading.has_point_load(lowest.x):
                point = canvas.at(lowest.x, lowest.y)
                canvas.dot(point, 0.5, "ink")
                text = f"lowest at x = {self.facts.show(lowest.x, dim.LENGTH)}"
                remark(canvas, around(point, DOWN, 1.6), text)
            if (parabola := _parabola(setup, result)) is not None:
                canvas.line("other", *canvas.along(parabola), role="parabola")


def _parabola(setup: CableSetup, result: CableResult) -> Array | None:
    """For a plain catenary, the parabola with the same sag."""
    if result.approximate is None or result.approximate.horizontal is None or result.temperature is not None:
        return None
    if abs(setup.gradient) > 1:  # between such supports, nobody would take one for the other
        return None
    share = np.linspace(0, 1, 81)
    y = setup.left.y + (setup.right.y - setup.left.y) * share - 4 * result.sag * share * (1 - share)
    return np.column_stack((setup.left.x + setup.span * share, y))


def _section(area: float, units: Units) -> str:
    small = Units("in" if units.imperial else "mm")
    return small.show(area * (units.metres / small.metres) ** 2, dim.AREA)


def _notes(stated: CableSetup, form: Form) -> list[Note]:
    show = form.facts.show
    substance = stated.substance
    notes = hanging.given_fact(stated)
    if stated.weight is not None:
        mean = "" if isinstance(stated.weight, EvenWeight) else "on average "
        notes.append(given(f"The cable weighs {mean}{show(stated.weight.mean, dim.INTENSITY)} along its length."))
    properties = [f"EA = {show(1 / substance.flexibility, dim.FORCE)}"] if substance.flexibility else []
    if stated.temperature is not None:
        properties += [f"a section of {_section(substance.area, stated.units)}"] if substance.area else []
        properties.append(f"an expansion of {figure((substance.expansion or 0) * 1e6)} millionths per degree")
    notes += [given(f"It has {listed(properties)}.")] if properties else []
    if isinstance(asked := stated.temperature, Condition):
        aim = "sag" if asked.fact == "sag" else "greatest stress" if asked.area else "greatest tension"
        notes.append(given(f"The temperature changes until the {aim} is {asked.shown(asked.value, stated.units)}."))
    elif asked is not None:
        notes.append(given(f"The temperature changes by {show(asked, dim.TEMPERATURE)}."))
    if (second := form.result.temperature) is not None:
        state = f"H = {show(second.horizontal, dim.FORCE)} and the sag is {show(second.sag, dim.LENGTH)}"
        notes.append(
            Note(f"Dashed, with the pole O″: after a change of {show(second.change, dim.TEMPERATURE)}, {state}.")
        )
    if (parabola := _parabola(form.setup, form.result)) is not None:
        gap = max(abs(y - form.found.point_at(x).y) for x, y in parabola[1:-1:2].tolist())
        apart = form.facts.units.show(gap, dim.LENGTH, digits=2)
        notes.append(Note(f"Dashed: the parabola of the same sag, which lies within about {apart} of the catenary."))
    return [
        *notes,
        *form.arrows.notes(),
        *piers.notes(form.towers, form.facts),
        *sections.notes(stated.sections, form.facts),
    ]


def subject(work: Working, options: Options) -> Subject:
    stated = work.setup
    result = work.result
    built = work.construction
    assert isinstance(stated, CableSetup) and isinstance(result, CableResult) and isinstance(built, CableConstruction)
    setup = built.first.setup
    facts = Facts(stated)
    arrows = Arrows.on_span(setup.loading, setup.units, ends_numbered=False)
    script = scripted(work.steps, options, setup.units, arrows.count)
    cable = np.vstack([move.points for move in script.moves("form", "string", "curve")])
    script = clipped(script, cable, 2 * float(np.ptp(cable, axis=0).max()))
    towers = piers.towers(setup, stated.piers, result, result.lowest.y - 0.05 * setup.span)
    form = Form(built.first, result, script, arrows, towers, facts)
    names = [load.name for load in arrows.loads if load.number]
    results = [*hanging.hanging_facts(facts, setup, result), *(piers.tower_facts(tower, facts) for tower in towers)]
    if result.max_stress is not None:
        results.append(Fact(valued("σ_max", facts.show(result.max_stress, dim.STRESS))))
    return Subject(
        name="Cable",
        form=Diagram(script.points("form", array_of(setup.left, *piers.tower_points(towers))), form.paint, 14 + 22j),
        force=force_diagram(script),
        captions=script.captions,
        wanted=script.asking("Find the shape of the cable, the reactions and the tensions."),
        facts=results,
        sections=sections.entries(result.sections, facts),
        entries=[*arrows.entries(), *script.entries()],
        notes=[*_notes(stated, form), *script.notes],
        bodies=[
            *map(piers.tower_body, towers),
            *(corners_of(work.figure, names) if options.joints else ()),
        ],
    )
