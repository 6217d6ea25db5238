"""The sheet of several spans: all of them in one form diagram, and one load line with a pole for each."""

from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.boards.steps import Move
from funicular.construction.kinds.cable import CableConstruction
from funicular.construction.kinds.spans import SpanConstruction, SpansConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label, unit
from funicular.drawing.ink.lettering import coordinates, symbol, valued, words
from funicular.drawing.labels.spots import beside, facing
from funicular.drawing.options import Options
from funicular.drawing.parts import hanging, loads, piers
from funicular.drawing.parts.common import Facts, array_of, diagrams, reaction
from funicular.drawing.parts.loads import Arrows, SpanNaming
from funicular.drawing.parts.movables import PlacedLoads
from funicular.drawing.parts.moves import BESIDE_RAY, Painter, paint_moves
from funicular.drawing.parts.scenery import draw_deck
from funicular.drawing.parts.script import Script, clipped, scripted
from funicular.drawing.subject import Entry, Fact, Note, Subject, given
from funicular.geometry import Line
from funicular.language.messages import Wording, message
from funicular.language.text import support_name
from funicular.model.axis import height
from funicular.model.figure import spread_symbols
from funicular.model.kinds.cable import CableSetup
from funicular.model.kinds.spans import SpansResult, SpansSetup
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH
from funicular.numerics import Array
from funicular.solver.details import KindDetails

AXIS_POINTS = 121
GROUND_DEPTH = 0.05  # under the lowest point, as a share of the span


class DrawnSpan(NamedTuple):
    position: int
    built: SpanConstruction
    arrows: Arrows
    known: int  # the stage from which its shape is
    has_given: bool

    @property
    def hangs(self) -> bool:
        return isinstance(self.built, CableConstruction)

    @property
    def ends(self) -> str:
        return "–".join(support_name(self.position + end) for end in (0, 1))

    @property
    def as_cable(self) -> CableSetup | None:
        """What was given of its shape, unless that is an axis."""
        built = self.built
        return built.setup if isinstance(built, CableConstruction) else built.cable and built.cable.setup

    @property
    def placed(self) -> PlacedLoads:
        return PlacedLoads(self.built.setup.movables, self.arrows, self.built.setup.span)

    def level(self, x: float) -> float:
        if isinstance(self.built, CableConstruction):
            return self.built.first.point_at(x).y
        return height(self.built.thrust.strips.axis, np.array([x])).item()

    def outline(self) -> Array:
        x = np.union1d(np.linspace(self.built.setup.left.x, self.built.setup.right.x, AXIS_POINTS), [*self.arrows_x()])
        return np.column_stack((x, [self.level(each) for each in x.tolist()]))

    def arrows_x(self) -> list[float]:
        return [load.x for load in self.arrows.loads]

    def given_place(self) -> list[float]:
        """The x of the point that is given of it."""
        if (cable := self.as_cable) is None:
            return [] if isinstance(self.built, CableConstruction) else [self.built.setup.crown.x]
        return hanging.marked_places(cable) if self.has_given else []


class SpansForm(NamedTuple):
    built: SpansConstruction
    spans: list[DrawnSpan]
    script: Script
    towers: list[piers.Tower]
    facts: Facts

    def paint(self, canvas: Canvas) -> None:
        for span in self.spans:
            own = tuple(
                each for each in self.script.staged if each[0].part == span.position or each[0].diagram == "force"
            )
            paint_moves(structs.replace(self.script, staged=own, outside=DOWN if span.hangs else UP), canvas)
            self._structure(canvas, span)
        top = canvas.box().top
        for span in self.spans:
            self._loads(canvas, span, top)
        base = min(top, canvas.box().top) - 3 * canvas.spacing
        loadings = [span.built.setup.loading for span in self.spans]
        names = iter(spread_symbols(sum(len(each.spreads) for each in loadings)))
        own_names = ((each, [next(names) for _ in each.spreads]) for each in loadings)
        level = min(loads.load_blocks(canvas, each, self.facts.units, base, UP, own) for each, own in own_names)
        level -= 5 * canvas.spacing
        for span in self.spans:
            places = loads.stations(span.built.setup.loading, span.placed.standing, *span.given_place())
            loads.dimension_chain(canvas, places, level, self.facts.units)
        self._supports(canvas, level)

    def _structure(self, canvas: Canvas, span: DrawnSpan) -> None:
        setup = span.built.setup
        if span.as_cable is None:
            canvas.line("structure", *canvas.along(span.outline()), role="axis")
        if not isinstance(setup, CableSetup) and setup.axis is not None and setup.hinge is not None:
            symbols.hinge(canvas, canvas.at(setup.hinge, span.level(setup.hinge)), 1.1)
        if not isinstance(setup, CableSetup) and setup.tie:
            canvas.line("tension", canvas.at(*setup.left), canvas.at(*setup.right), role="tie")
        if setup.deck is not None:
            draw_deck(canvas, setup.loading, setup.deck, span.level, span.known)
        given_at = span.given_place()
        x = given_at[0] if given_at else (setup.left.x + setup.right.x) / 2
        chord = Line.through(setup.left, setup.right).meet(Line.vertical(x)).y
        point = canvas.at(x, span.level(x))
        if given_at:
            with canvas.during(GIVEN, span.known - 1):
                symbols.cross(canvas, point)
                canvas.line("closing", canvas.at(*setup.left), canvas.at(*setup.right))
            loads.height_dimension(
                canvas,
                "sag" if span.hangs else "rise",
                (canvas.at(x, chord), point),
                self.facts.show(abs(span.level(x) - chord), LENGTH),
            )

    def _loads(self, canvas: Canvas, span: DrawnSpan, top: float) -> None:
        setup = span.built.setup
        placed = span.placed
        for load in span.arrows.loads:
            point = canvas.at(load.x, span.level(load.x))
            if load in placed:
                placed.draw_given(canvas, load, span.level, Line.through(setup.left, setup.right), span.known - 1)
            elif load.number:
                loads.line_of_action(canvas, load.x, top, point.imag)
                with canvas.during(GIVEN, span.known - 1):
                    span.arrows.draw(canvas, load, complex(point.real, top), pushing=load.fy <= 0)
            with canvas.during(span.known if load.number else GIVEN):
                span.arrows.draw(canvas, load, point, pushing=load.fy <= 0 and not (span.hangs and load.number))

    def _supports(self, canvas: Canvas, level: float) -> None:
        places = [self.spans[0].built.setup.left, *(span.built.setup.right for span in self.spans)]
        towers = {tower.name: tower for tower in self.towers}
        for index, (place, held) in enumerate(zip(places, self.built.result.supports, strict=True)):
            name = support_name(index)
            point = canvas.at(*place)
            outward = LEFT if 2 * index < len(places) - 1 else RIGHT
            loads.line_of_action(canvas, place.x, level, point.imag - 3)
            piers.draw_end(canvas, point, name, outward, towers.get(name))
            if name in towers:
                continue
            outer = index in (0, len(places) - 1)
            pulled = outer and self.spans[min(index, len(self.spans) - 1)].hangs
            with canvas.during(len(self.script.captions)):
                if self.facts.matters(held.magnitude):
                    side, gap = (outward, 1.0) if pulled else (DOWN + outward * outer, 6.2)
                    reaction(canvas, point, held.force, f"R_{name}", side, gap)


def _support_force(painter: Painter, move: Move, points: list[complex]) -> None:
    """Beside the ray that it would hide; from pole to pole, on its own line."""
    tail, tip = points
    outward = unit(tip - tail) * 1j
    outward *= 1 if facing((tail + tip) / 2 - painter.box.centre, outward) >= 0 else -1
    last = max(each.index or 0 for each in painter.script.moves("force", move.role))
    if move.index in (0, last):
        tail += BESIDE_RAY * outward
        tip += BESIDE_RAY * outward
    symbols.arrow(painter.canvas, tail, tip, role=move.role, index=move.index)
    painter.canvas.label(Label(symbol(move.name), "external", beside(tail, tip, outward, gap=1.2)))


def _drawn_spans(built: SpansConstruction, script: Script) -> list[DrawnSpan]:
    spans = []
    counted = 0
    total = sum(int(span.setup.loading.pointed[1:-1].sum()) for span in built.spans)
    for index, span in enumerate(built.spans):
        own = Arrows.on_span(span.setup.loading, span.setup.units, SpanNaming(False, counted, index))
        counted += own.count
        shapes = (at.first for move, at in script.staged if move.part == index and move.role in ("string", "curve"))
        known = GIVEN if not isinstance(span, CableConstruction) and span.cable is None else next(shapes, FINISHED)
        spans.append(
            DrawnSpan(index, span, structs.replace(own, count=total), known, built.setup.leaders[index] == index)
        )
    return spans


def _towers(spans: list[DrawnSpan]) -> list[piers.Tower]:
    towers = []
    for span in spans:
        if isinstance(built := span.built, CableConstruction):
            ground = built.result.lowest.y - GROUND_DEPTH * built.setup.span
            towers += piers.towers(built.setup, built.setup.piers, built.result, ground, span.ends.split("–"))
    return towers


def _notes(form: SpansForm) -> list[Note]:
    notes = []
    for span in form.spans:
        setup = span.built.setup
        statements: list[Wording] = [note.text for note in span.placed.notes(setup.units)]
        if span.has_given and (cable := span.as_cable) is not None:
            statements += [note.text for note in hanging.given_fact(cable)]
        elif not span.has_given:
            leader = form.spans[form.built.setup.leaders[span.position]]
            statements.append(message("It has the horizontal force of span {leader}.", leader=leader.ends))
        if weight := (setup.weight and setup.weight.mean) if isinstance(setup, CableSetup) else setup.weight:
            statements.append(
                message("It weighs {weight} along its length.", weight=form.facts.show(weight, INTENSITY))
            )
        notes += [given(message("Span {ends}: {step}", ends=span.ends, step=each)) for each in statements]
    return [*notes, *piers.notes(form.towers, form.facts), *form.script.notes]


def _entries(form: SpansForm) -> list[Entry]:
    """The supports' places, where they are not all level, and what each span comes to."""
    facts = form.facts
    places = [form.spans[0].built.setup.left, *(span.built.setup.right for span in form.spans)]
    entries = [
        Entry(
            (words(support_name(index), bold=True), words(coordinates(place.x, place.y, facts.scales[LENGTH]))),
            "ink",
            GIVEN,
        )
        for index, place in enumerate(places)
        if any(other.y != place.y for other in places)
    ]
    for span in form.spans:
        built = span.built
        if isinstance(built, CableConstruction):
            depth = message("sag {sag}", sag=facts.show(built.result.sag, LENGTH))
            cells = words(depth), valued("T_max", facts.show(built.result.max_tension, FORCE))
            entries.append(Entry((words(span.ends, bold=True), *cells), "tension"))
        elif built.result.rise is not None and built.result.max_force is not None:
            depth = message("rise {rise}", rise=facts.show(built.result.rise, LENGTH))
            cells = words(depth), valued("N_max", facts.show(built.result.max_force, FORCE))
            entries.append(Entry((words(span.ends, bold=True), *cells), "compression"))
    return [*entries, *(entry for span in form.spans for entry in span.placed.standing.entries())]


def subject(details: KindDetails[SpansSetup, SpansResult, SpansConstruction], options: Options) -> Subject:
    built = details.construction
    facts = Facts(details.setup)
    count = sum(move.role == "load" for step in details.steps for move in step.moves)
    script = scripted(details.steps, options, facts.units, count)
    spans = _drawn_spans(built, script)
    outlines = np.vstack([span.outline() for span in spans])
    script = clipped(script, outlines, float(np.ptp(outlines, axis=0).max()) / 2)
    form = SpansForm(built, spans, script, _towers(spans), facts)
    decks = [(span.built.setup.left.x, span.built.setup.deck) for span in spans if span.built.setup.deck is not None]
    reach = array_of(built.spans[0].setup.left, *piers.tower_points(form.towers), *decks)
    pulls = [span.result.horizontal for span in built.spans]
    alike = not facts.matters(max(pulls) - min(pulls))
    thrusts = [facts.of("H", pulls[0])] if alike else [facts.of(f"H_{n}", each) for n, each in enumerate(pulls, 1)]
    held = [
        Fact(valued(f"R_{support_name(index)}", loads.held_text(facts.units, each, facts.scales[FORCE])), "external")
        for index, each in enumerate(built.result.supports)
    ]
    lines = [span.placed.points(span.level) for span in spans]
    form_diagram, force_diagram = diagrams(
        _with_lanes(script, alike),
        form.paint,
        outlines,
        reach,
        *lines,
        painters={"support-force": _support_force},
        border=14 + 26j,
    )
    return Subject(
        name=message("Spans"),
        described=message("several spans"),
        form=form_diagram,
        force=force_diagram,
        captions=script.captions,
        wanted=script.asking(
            message("Find the shape of each span, and the force on each support."), any(s.placed.by_x for s in spans)
        ),
        facts=[*thrusts, *held, *(piers.tower_facts(tower, facts) for tower in form.towers)],
        entries=[*_entries(form), *script.entries()],
        notes=_notes(form),
        bodies=list(map(piers.tower_body, form.towers)),
    )


def _with_lanes(script: Script, alike: bool) -> Script:
    """One pole distance serves where all are alike. Otherwise each is numbered, to be drawn in a lane of its own."""
    distances = script.moves("force", "distance")
    staged = []
    for move, stages in script.staged:
        if move.role != "distance":
            staged.append((move, stages))
        elif not alike:
            staged.append((structs.replace(move, index=move.part), stages))
        elif move is distances[0]:
            staged.append((structs.replace(move, name="H"), stages))
    return structs.replace(script, staged=tuple(staged))
