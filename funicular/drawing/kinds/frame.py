"""A frame's sheet: the frame, a force polygon for each free body, the free bodies, and the forces along the members."""

from functools import partial
from typing import NamedTuple

import numpy as np

from funicular.analysis.members import Piece, pieces_of
from funicular.construction.kinds.frame import FrameConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import SMALL, coordinates, elided, symbol, valued, words
from funicular.drawing.ink.themes import Theme
from funicular.drawing.labels.spots import beside, facing
from funicular.drawing.options import Options
from funicular.drawing.parts import loads, ruled, sections
from funicular.drawing.parts.assemblies import along, held
from funicular.drawing.parts.assemblies.along import MemberGraph
from funicular.drawing.parts.assemblies.joints import coordinate_entries, draw_dimensions, widest_gap
from funicular.drawing.parts.common import Facts, diagrams
from funicular.drawing.parts.loads import Arrows, PointLoad
from funicular.drawing.parts.moves import paint_moves
from funicular.drawing.parts.script import MOST_NAMED, Script, clipped, scripted
from funicular.drawing.subject import Entry, Inset, Note, Subject, given
from funicular.language.messages import Name, Series, Symbol, message
from funicular.language.renaming import shown_name
from funicular.language.text import printable
from funicular.model.bodies import UPRIGHT, Action
from funicular.model.kinds.frame import FrameResult, FrameSetup
from funicular.model.units.dimensions import FORCE, LENGTH, MOMENT
from funicular.solver.details import KindDetails

OVERSHOOT = 0.6  # lines are cut off this share of the frame's size beyond it
MOST_FREE_BODIES = 9
NARROWEST_INSET = 72.0  # millimetres: a frame's diagrams have values on every side
NARROWEST_IN_TEXT = 52.0
PIN_ARROW = 9.0  # millimetres
IN_THE_WAY = 0.9  # the cosine of the angle within which an arrow would lie on a member


class FrameForm(NamedTuple):
    setup: FrameSetup
    result: FrameResult
    script: Script
    facts: Facts

    def leaving(self, canvas: Canvas, point: complex, only: int | None = None) -> list[complex]:
        """The ways in which members leave a point."""
        members = self.setup.members if only is None else [self.setup.members[only]]
        return ruled.leaving(point, ([canvas.at(*each) for each in member.points] for member in members))

    def paint(self, canvas: Canvas) -> None:
        setup = self.setup
        paint_moves(self.script, canvas, held.PAINTERS)
        for number, member in enumerate(setup.members):
            with canvas.named(setup.member_name(number), *(canvas.at(*point) for point in member.points)):
                self._member(canvas, number)
            self._spreads(canvas, number)
        couples = [action for action in setup.loads if action.couple]
        held.draw_couples(canvas, couples if len(couples) > MOST_NAMED else (), self.facts)
        for action in (action for action in setup.loads if not action.couple or len(couples) <= MOST_NAMED):
            self._load(canvas, action)
        for joint, point in enumerate(canvas.along(setup.joints)):
            leaving = self.leaving(canvas, point)
            with canvas.named(setup.names[joint]):
                if joint in setup.supports.kinds:
                    leaving.append(self._support(canvas, joint, point, leaving))
                if self._is_pinned(joint):
                    symbols.hinge(canvas, point, 1.0)
            loads.name_point(canvas, point, setup.names[joint], widest_gap(leaving))
        sections.mark(canvas, (canvas.at(*setup.members[member].place(along)[0]) for member, along in setup.sections))
        draw_dimensions(canvas, np.vstack((setup.joints, *([*action.point] for action in setup.loads))), self.facts)

    def _is_pinned(self, joint: int) -> bool:
        bodies = self.setup.assembly.bodies
        return any(each == joint and bodies[body].pin for body, each in self.setup.connections.joints.items())

    def _member(self, canvas: Canvas, number: int) -> None:
        points = [canvas.at(*point) for point in self.setup.members[number].points]
        force = self.result.members[number].force
        is_bar = force is not None and len(points) == 2
        with canvas.during(GIVEN, FINISHED - is_bar):
            canvas.line("member" if is_bar else "structure", *points, role="member", index=number)
        if force is not None and is_bar:
            with canvas.during(FINISHED):
                pen = "idle" if not self.facts.matters(force) else "tension" if force > 0 else "compression"
                canvas.line(pen, *points, role="member", index=number)
        if self.script.notation == "numbers":
            canvas.label(
                Label(words(str(number + 1)), "ink", beside(points[0], points[1], UP + LEFT / 4), SMALL, rank=1)
            )

    def _spreads(self, canvas: Canvas, number: int) -> None:
        greatest = max(
            (abs(w) for each in self.setup.members for spread in each.spreads for w in spread.stated), default=0
        )
        for spread in self.setup.members[number].spreads:
            along.draw_spread(canvas, self.setup.members[number], spread, greatest, self.setup.units)

    def _load(self, canvas: Canvas, action: Action, only: int | None = None) -> None:
        point = canvas.at(*action.point)
        leaving = self.leaving(canvas, point, only)
        if action.couple:
            held.draw_couple(canvas, point, action.couple, action.name, self.facts, widest_gap(leaving))
            return
        way = canvas.heading(*action.force)
        behind, ahead = (max((facing(side, bar) for bar in leaving), default=0.0) for side in (-way, way))
        load = PointLoad(0.0, action.force.x, action.force.y, action.name, 1)
        Arrows([load], 1, self.setup.units).draw(canvas, load, point, pushing=behind < IN_THE_WAY or behind <= ahead)

    def _support(self, canvas: Canvas, joint: int, point: complex, leaving: list[complex]) -> complex:
        supports = self.setup.supports
        kind = "pin" if supports.parallel else supports.kinds[joint]
        clear = unit(-sum(leaving))
        sides = (DOWN, LEFT, RIGHT, UP)
        # A pin stands on the floor, unless a member runs down from it.
        on_floor = kind == "pin" and max(facing(DOWN, bar) for bar in leaving) < 0.5
        away = clear if kind == "fixed" else DOWN if on_floor else max(sides, key=lambda side: facing(side, clear))
        into = held.draw_support(canvas, point, kind, supports.directions.get(joint, UPRIGHT), away)
        with canvas.during(len(self.script.captions) or FINISHED):
            name = self.setup.names[joint]
            held.draw_reaction(
                canvas, point, self.result.reactions[name], printable(name), into + clear / 2, self.facts
            )
        return into

    def free_body(self, number: int, hidden: frozenset[str], theme: Theme, width: float) -> Canvas:
        """A member with its loads, and with what each joint exerts on it."""
        setup = self.setup
        member = setup.members[number]
        canvas = along.small_canvas(setup.joints, hidden | {"values"}, theme, width)
        with canvas.during(FINISHED):
            canvas.line("structure", *(canvas.at(*point) for point in member.points))
            self._spreads(canvas, number)
            for _, action in member.loads:
                self._load(canvas, action, number)
            for name, pin in self.result.members[number].pins.items():
                joint = setup.names.index(name)
                point = canvas.at(*setup.joints[joint].tolist())
                clear = unit(-sum(self.leaving(canvas, point, number)), UP)
                if pin.moment is None:
                    symbols.hinge(canvas, point)
                elif self.facts.matters(pin.moment, MOMENT):
                    held.draw_couple(canvas, point, pin.moment, f"M_{printable(name)}", self.facts, clear)
                if self.facts.matters(pin.magnitude):
                    way = canvas.heading(pin.fx, pin.fy)
                    side = way if facing(way, clear) >= 0 else -way
                    far = point + side * (1 + PIN_ARROW)
                    symbols.arrow(canvas, point + side, far, head=2.4, back=side != way)
                    called = setup.assembly.links[setup.connections.pins[number, joint][0]].name
                    text = (
                        symbol(called) if "values" in hidden else valued(called, self.facts.show(pin.magnitude, FORCE))
                    )
                    spots = [Spot(far, side), *beside(point, far, RIGHT, (0.7, 1.0), 1.2)]
                    canvas.label(Label(text, "external", spots, SMALL))
            return along.titled(
                canvas, message("Free body {member}", member=Name(setup.member_name(number))), "", width
            )


def _pieces(setup: FrameSetup, result: FrameResult) -> list[list[Piece]]:
    return [
        pieces_of(member, [(setup.names.index(name), pin) for name, pin in found.pins.items()])
        for member, found in zip(setup.members, result.members, strict=True)
    ]


def _insets(form: FrameForm, options: Options) -> list[Inset]:
    setup = form.setup
    if not options.graphs:
        return []
    length, force = setup.sizes()
    units = setup.units
    moment = units.symbol(MOMENT)
    if options.moments == "tension":
        side, drawn_on = -1, message("{unit}, on the side in tension", unit=moment)
    else:
        side, drawn_on = 1, message("{unit}, on the side in compression", unit=moment)
    compression = message("{unit}, negative in compression", unit=units.force)
    graphs = (
        MemberGraph(
            "normal", message("Normal force"), compression, lambda piece, run: piece.section(run).normal or 0.0, force
        ),
        MemberGraph("shear", message("Shear force"), units.force, lambda piece, run: piece.section(run).shear, force),
        MemberGraph("moment", message("Bending moment"), drawn_on, Piece.moment_at, force * length, side),
    )
    pieces = _pieces(setup, form.result)
    bodies = list(setup.connections.members.values())
    apart = (
        bodies
        if len(setup.members) > 1 and len(bodies) <= MOST_FREE_BODIES and (options.joints or not options.in_text)
        else []
    )
    return [
        *(partial(form.free_body, number, options.hidden) for number in apart),
        *(
            partial(along.graph_along, each, pieces, setup.joints, options.hidden)
            for each in graphs
            if options.shows(each.name)
        ),
    ]


def _entries(form: FrameForm) -> list[Entry]:
    """Each bar's force, and each other member's extreme moments."""
    facts = form.facts
    size = form.setup.sizes()[0]
    entries = []
    for number, member in enumerate(form.result.members):
        name = words(Name(form.setup.member_name(number)), bold=True)
        if member.force is not None:
            colour = "ink" if not facts.matters(member.force) else "tension" if member.force > 0 else "compression"
            entries.append(Entry((name, valued("N", facts.show(member.force, FORCE))), colour))
        for called, peak in (("M_max", member.max_moment), ("M_min", member.min_moment)):
            if facts.matters(peak.value, MOMENT):
                where = message(
                    "{value} at {point}",
                    value=facts.show(peak.value, MOMENT),
                    point=coordinates(facts.rounded(peak.x), facts.rounded(peak.y), size),
                )
                entries.append(Entry((name, valued(called, where)), "ink"))
    return entries


def _stations(setup: FrameSetup, facts: Facts) -> list[Note]:
    """Where each section is, since no dimension shows it."""
    notes = []
    for number, (index, distance) in enumerate(setup.sections, 1):
        member = setup.members[index]
        piece = sum(edge < distance for edge in member.distances[1:-1])
        ends = [printable(setup.names[joint]) for joint in member.joints[piece : piece + 2]]
        place = message(
            "{section} is on {member}, {distance} along it from {joint}.",
            section=Symbol(f"s_{number}"),
            member=Series(tuple(map(Name, ends)), "–"),
            distance=facts.show(distance - member.distances[piece], LENGTH),
            joint=Name(ends[0]),
        )
        notes.append(given(place))
    return notes


def _notes(form: FrameForm) -> list[Note]:
    setup = form.setup
    notes = loads.key_to([(elided(name), name) for name in map(shown_name, setup.names) if elided(name) != name])
    notes += loads.key_to(
        [(Symbol(load.name), name) for load, name in zip(setup.loads, setup.load_names, strict=True) if name]
    )
    notes += _stations(setup, form.facts)
    if setup.supports.parallel:
        notes.append(given(message("Both reactions are parallel to the loads' resultant.")))
    if any(member.spreads for member in setup.members) and form.script.captions:
        notes.append(Note(message("Each $W$ is the resultant of a distributed load.")))
    if any(len(move.points) == 2 for move in form.script.moves("form", "construction-line")):
        notes.append(Note(message("The thrust line of a loaded leg overlaps that of the member above it.")))
    if any(member.force is None for member in form.result.members):
        notes.append(
            Note(message("A moment is positive with tension on the right, going along a member as it is named."))
        )
    if len(setup.connections.members) > MOST_FREE_BODIES:
        notes.append(Note(message("Free bodies are drawn only for {count} members or fewer.", count=MOST_FREE_BODIES)))
    return [*notes, *form.script.notes]


def subject(details: KindDetails[FrameSetup, FrameResult, FrameConstruction], options: Options) -> Subject:
    setup = details.setup
    result = details.result
    facts = Facts(setup)
    script = scripted(details.steps, options, setup.units, len(setup.loads))
    meetings = (move.points for move in script.moves("form", "dividing") if move.name[:1] == "S")
    script = clipped(script, np.vstack((setup.joints, *meetings)), OVERSHOOT * setup.sizes()[0])
    form = FrameForm(setup, result, script, facts)
    form_diagram, force_diagram = diagrams(
        script, form.paint, setup.joints, painters=held.SEVERAL_POLYGONS, border=28 + 28j
    )
    return Subject(
        name=message("Frame"),
        described=message("frame"),
        form=form_diagram,
        force=force_diagram,
        captions=script.captions,
        wanted=message("Find the reactions and the forces at the pins, and draw the diagrams of $N$, $V$ and $M$.")
        if options.graphs
        else message("Find the reactions and the forces at the pins."),
        facts=[
            fact
            for name, each in result.reactions.items()
            for fact in held.reaction_facts(printable(name), each, facts)
        ],
        entries=[
            *coordinate_entries(setup.names, setup.joints),
            *held.couple_entries([action for action in setup.loads if action.couple], facts),
            *_entries(form),
        ],
        sections=sections.bending_entries(result.sections, facts, with_normal=True),
        insets=_insets(form, options),
        narrowest_inset=NARROWEST_IN_TEXT if options.in_text else NARROWEST_INSET,
        notes=_notes(form),
    )
