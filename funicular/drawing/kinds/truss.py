"""A truss's sheet: the truss in Bow's notation, Cremona's diagram, and the table of forces."""

import cmath
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.boards.steps import Move, Step, form
from funicular.construction.kinds.truss import TrussConstruction
from funicular.construction.reciprocal.bow import member_name
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import LABEL, SMALL, coordinates, elided, symbol
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.options import Options
from funicular.drawing.parts import loads
from funicular.drawing.parts.assemblies import held, members
from funicular.drawing.parts.assemblies.cremona import cremona_painters, member_pen, number_member
from funicular.drawing.parts.assemblies.joints import coordinate_entries, draw_dimensions, widest_gap
from funicular.drawing.parts.common import Facts, diagrams
from funicular.drawing.parts.loads import Arrows
from funicular.drawing.parts.moves import Painter, paint_moves
from funicular.drawing.parts.script import Script, clipped, scripted
from funicular.drawing.parts.spaces import ringed
from funicular.drawing.subject import Note, Subject, given
from funicular.language.messages import Name, Symbol, all_of, message, plural
from funicular.language.renaming import shown_name
from funicular.language.text import printable
from funicular.model.bodies import UPRIGHT
from funicular.model.kinds.truss import TrussResult, TrussSetup
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array
from funicular.solver.details import KindDetails

MOST_LETTERED = 60  # members; a larger truss is lettered only where there is room
MOST_LEGIBLE = 300  # and a larger one not at all
SLIDE = 5.0  # millimetres, each way from a free joint


class TrussForm(NamedTuple):
    built: TrussConstruction
    result: TrussResult
    script: Script
    arrows: Arrows
    facts: Facts

    @property
    def setup(self) -> TrussSetup:
        return self.built.setup

    @property
    def large(self) -> bool:
        return len(self.setup.members) > MOST_LETTERED

    def paint(self, canvas: Canvas) -> None:
        setup = self.setup
        joints = canvas.along(self.setup.joints)
        own = {"member": self._member, "outer-space": self._outer_space, "inner-space": self._inner_space}
        paint_moves(self.script, canvas, held.PAINTERS | own)
        self._as_typed(canvas)
        leaving: list[list[complex]] = [[] for _ in joints]
        for a, b in setup.members.tolist():
            leaving[a].append(joints[b] - joints[a])
            leaving[b].append(joints[a] - joints[b])
        self._externals(canvas, joints, leaving)
        for joint in range(len(joints)) if len(setup.members) <= MOST_LEGIBLE else setup.supports:
            for point in self.places(canvas, joint):
                with canvas.named(setup.names[joint]):
                    symbols.hinge(canvas, point, 0.45 if self.large else 0.8)
                loads.name_point(canvas, point, setup.names[joint], widest_gap(leaving[joint]), minor=self.large)
        draw_dimensions(
            canvas, self.typed[[j for j in range(len(joints)) if j not in setup.free] or slice(None)], self.facts
        )

    def _member(self, painter: Painter, move: Move, points: list[complex]) -> None:
        canvas = painter.canvas
        canvas.line(member_pen(move, " ray" if self.large else ""), *points, role="member", index=move.index)
        if not move.axial:
            canvas.dot(points[0] + 0.38 * (points[1] - points[0]), 0.7 if self.large else 1.4, None, "trial")
        if self.setup.free.keys().isdisjoint(self.setup.members[move.index or 0].tolist()):
            with canvas.during(GIVEN, canvas.stages.first - 1):
                canvas.line("member", *points)
                number_member(painter, structs.replace(move, axial=0.0), points, self.large)
        number_member(painter, move, points, self.large)

    def _outer_space(self, painter: Painter, move: Move, points: list[complex]) -> None:
        if len(points) == 1:
            spots = around(points[0], points[0] - painter.box.centre, 5)
        else:
            outward = unit(points[1] - points[0]) * -1j
            near = beside(points[0], points[1], outward, (0.5, 0.4, 0.6), 1.2)[::2]
            spots = [*(spot._replace(gap=3.0) for spot in near), *(spot._replace(cost=spot.cost + 1) for spot in near)]
        self._name_space(painter.canvas, move.name, Label(symbol(move.name), "ink", spots, optional=self.large))

    def _inner_space(self, painter: Painter, move: Move, points: list[complex]) -> None:
        size = SMALL if len(self.setup.members) > 25 else LABEL
        spots = [Spot(points[0], 0j), *(spot._replace(cost=2) for spot in around(points[0], UP, -0.8)[:12])]
        spots += [spot._replace(cost=4) for spot in around(points[0], UP, 0.7)[:12]]  # clear of a substitute member
        label = Label(symbol(move.name), "ink", spots, size, rank=0, optional=self.large)
        self._name_space(painter.canvas, move.name, label)

    def _name_space(self, canvas: Canvas, name: str, label: Label) -> None:
        if canvas.stages.first <= canvas.stages.last:
            in_bow = self.script.notation == "bow"
            canvas.label(ringed(name, label.spots, self.large)._replace(rank=label.rank) if in_bow else label)

    def _externals(self, canvas: Canvas, joints: list[complex], leaving: list[list[complex]]) -> None:
        setup = self.setup
        cremona = self.built.reciprocal
        bearings = (
            {each.joint: each.bearing for each in cremona.spaces.externals if not each.reaction} if cremona else {}
        )
        loaded = list(setup.loads)
        for load in self.arrows.loads:
            joint = loaded[load.number - 1]
            side = cmath.rect(1, -bearings[joint]) if joint in bearings else widest_gap(leaving[joint])
            for point in self.places(canvas, joint):
                self.arrows.draw(canvas, load, point, pushing=facing(canvas.heading(load.fx, load.fy), side) <= 0)
        for joint, kind in setup.supports.items():
            outward = LEFT if sum(leaving[joint]).real > 0 else RIGHT
            # Pins one above the other are on a wall.
            walled = sum(abs(joints[other].real - joints[joint].real) < 1 for other in setup.supports) > 1
            away = outward if walled or kind == "roller" else DOWN
            look = ("pin", UPRIGHT, DOWN) if setup.parallel else (kind, setup.directions.get(joint, UPRIGHT), away)
            with canvas.named(setup.names[joint]):
                into = held.draw_support(canvas, joints[joint], *look)
            with canvas.during(self.script.stage_of("member") - 1 if cremona else FINISHED):
                found = self.result.reactions[setup.names[joint]]
                held.draw_reaction(
                    canvas, joints[joint], found, printable(setup.names[joint]), into + 0.5 * outward, self.facts
                )

    def _as_typed(self, canvas: Canvas) -> None:
        """The shape from which the free joints set out, and their ways. It stays, faintly, under the one found."""
        setup = self.setup
        typed = canvas.along(self.typed)
        for first, second in setup.members.tolist():
            if first in setup.free or second in setup.free:
                with canvas.during(GIVEN, GIVEN):
                    canvas.line("member", typed[first], typed[second])
                with canvas.during(GIVEN + 1):
                    canvas.line("trial closing", typed[first], typed[second])
        for joint, way in setup.free.items():
            with canvas.during(GIVEN, self.placed(joint) - 1):
                for sense in (1, -1):
                    symbols.arrow(
                        canvas, typed[joint], typed[joint] + sense * SLIDE * canvas.heading(*way), "measured", 1.8
                    )

    @property
    def typed(self) -> Array:
        return self.setup.joints if self.setup.typed is None else self.setup.typed

    def placed(self, joint: int) -> int:
        """The stage from which a joint's place is known."""
        if joint not in self.setup.free:
            return GIVEN
        ends = self.setup.members
        return min(
            at.first for move, at in self.script.staged if move.role == "member" and joint in ends[move.index or 0]
        )

    def places(self, canvas: Canvas, joint: int) -> Iterator[complex]:
        """Where a joint is, each within the stages at which it is there."""
        if (stage := self.placed(joint)) != GIVEN:
            with canvas.during(GIVEN, stage - 1):
                yield canvas.at(*self.typed[joint].tolist())
        with canvas.during(stage):
            yield canvas.at(*self.setup.joints[joint].tolist())


def _steps(built: TrussConstruction, steps: tuple[Step, ...], forces: list[float]) -> tuple[Step, ...]:
    if built.reciprocal is not None:
        left_out = ("outer-space", "inner-space", "point") if len(forces) > MOST_LEGIBLE else ()
        return tuple(
            structs.replace(step, moves=tuple(m for m in step.moves if m.role not in left_out)) for step in steps
        )
    ends = built.setup.joints[built.setup.members]
    bars = tuple(form("member", *ends[index], index=index, axial=axial) for index, axial in enumerate(forces))
    return (Step(message("With no reciprocal figure, the forces are found by equilibrium alone."), bars),)


def _of_the_shape(drawn: TrussForm) -> list[Note]:
    setup = drawn.setup
    notes = [given(message("Both reactions are parallel to the loads' resultant."))] if setup.parallel else []
    prescribed = [
        message("{force} in {member}", member=Name(member_name(setup, member)), force=drawn.facts.show(force, FORCE))
        for member, force in setup.prescribed.items()
    ]
    if prescribed:
        notes.append(given(message("The force is to be {forces}.", forces=all_of(prescribed, most=len(prescribed)))))
    if setup.free:
        names = [Name(printable(setup.names[joint])) for joint in setup.free]
        free = plural(
            "Joint {joints} is free to slide.",
            "Joints {joints} are free to slide.",
            len(names),
            joints=all_of(names, most=len(names)),
        )
        places = [
            message(
                "{joint} at {point}",
                joint=name,
                point=coordinates(setup.joints.item(joint, 0), setup.joints.item(joint, 1), setup.sizes()[0]),
            )
            for name, joint in zip(names, setup.free, strict=True)
        ]
        found = message(
            "The shape that balances has {places}; the one that was typed is dashed.",
            places=all_of(places, len(places)),
        )
        notes += [given(free), Note(found)]
    return notes


def _notes(drawn: TrussForm, forces: list[float]) -> list[Note]:
    notes = [*drawn.arrows.notes(), *drawn.script.notes]
    notes += loads.key_to([(elided(name), name) for name in map(shown_name, drawn.setup.names) if elided(name) != name])
    named = ((number, drawn.setup.load_names.get(joint)) for number, joint in enumerate(drawn.setup.loads, 1))
    notes += loads.key_to([(Symbol(f"F_{number}"), name) for number, name in named if name])
    notes += _of_the_shape(drawn)
    if 0.0 in forces:
        notes.append(Note(message("A small ring marks an idle member.")))
    if drawn.large:
        notes.append(given(message("Joints and spaces are named only where there is room.")))
    return notes


def subject(details: KindDetails[TrussSetup, TrussResult, TrussConstruction], options: Options) -> Subject:
    result = details.result
    built = details.construction
    setup = built.setup
    facts = Facts(built.setup)
    forces = members.axial_forces(built.setup, result)
    arrows = Arrows.at_points(np.array(list(setup.loads.values())), [None] * len(setup.loads), setup.units)
    script = clipped(
        scripted(_steps(built, details.steps, forces), options, setup.units, arrows.count),
        setup.joints,
        2 * setup.sizes()[0],
    )
    script = structs.replace(script, members=[member_name(setup, member) for member in range(len(forces))])
    drawn = TrussForm(built, result, script, arrows, facts)
    loaded = list(setup.loads)
    # Translators: where a load acts, in a table
    places = [
        message("at {joint}", joint=elided(shown_name(setup.names[loaded[load.number - 1]]))) for load in arrows.loads
    ]
    form_diagram, force_diagram = diagrams(
        script, drawn.paint, setup.joints, drawn.typed, painters=cremona_painters(script, drawn.large), border=22 + 25j
    )
    return Subject(
        name=message("Truss"),
        described=message("truss"),
        form=form_diagram,
        force=force_diagram,
        captions=script.captions,
        wanted=message("Find the shape that balances the loads, and the force in each member.")
        if setup.free
        else message("Find the reactions, and the force in each member."),
        facts=[fact for name, each in result.reactions.items() for fact in held.reaction_facts(name, each, facts)],
        entries=[
            *([] if drawn.large else coordinate_entries(setup.names, drawn.typed)),
            *arrows.entries(places),
            *members.entries(built, result, facts, options.notation == "numbers"),
        ],
        notes=_notes(drawn, forces),
        bodies=members.free_bodies(setup, result, facts) if options.joints else (),
    )
