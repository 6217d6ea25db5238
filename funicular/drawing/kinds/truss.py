"""A truss's sheet: the truss in Bow's notation, Cremona's diagram, and the table of forces."""

import cmath
import math
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.boards.steps import Move, Step, form
from funicular.construction.kinds.truss import TrussConstruction
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import LABEL, SMALL, coordinates, elided, symbol, valued, words
from funicular.drawing.labels.spots import around, beside, facing
from funicular.drawing.options import Options
from funicular.drawing.page.scales import Scales
from funicular.drawing.parts import loads, members
from funicular.drawing.parts.common import Facts, reaction
from funicular.drawing.parts.cremona import cremona_diagram, member_pen, number_member
from funicular.drawing.parts.loads import Arrows
from funicular.drawing.parts.moves import Painter
from funicular.drawing.parts.script import Script, clipped, scripted
from funicular.drawing.parts.spaces import ringed
from funicular.drawing.subject import Diagram, Entry, Fact, Note, Subject, given
from funicular.language.messages import Symbol, Wording, message
from funicular.language.renaming import shown_name
from funicular.language.text import printable
from funicular.model.kinds.truss import TrussResult, TrussSetup
from funicular.model.results import Reaction
from funicular.model.units.dimensions import LENGTH
from funicular.solver.solution import Working

MOST_LETTERED = 60  # members; a larger truss is lettered only where there is room
MOST_LEGIBLE = 300  # and a larger one not at all
SAME_COORDINATE = 1e-6  # as a share of the truss's size
NARROWEST_DIMENSION = 25  # one that is this many times shorter than its chain leaves no room for its figure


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

    def paint(self, canvas: Canvas, scales: Scales) -> None:
        setup = self.setup
        joints = canvas.along(self.setup.joints)
        own = {"member": self._member, "outer-space": self._outer_space, "inner-space": self._inner_space}
        Painter(canvas, self.script, "form").paint(own)
        leaving: list[list[complex]] = [[] for _ in joints]
        for a, b in setup.members.tolist():
            leaving[a].append(joints[b] - joints[a])
            leaving[b].append(joints[a] - joints[b])
        self._externals(canvas, joints, leaving)
        for joint in range(len(joints)) if len(setup.members) <= MOST_LEGIBLE else setup.supports:
            symbols.hinge(canvas, joints[joint], 0.45 if self.large else 0.8)
            loads.name_point(canvas, joints[joint], setup.names[joint], _widest_gap(leaving[joint]), minor=self.large)
        self._dimensions(canvas)

    def _member(self, painter: Painter, move: Move, points: list[complex]) -> None:
        canvas = painter.canvas
        canvas.line(member_pen(move, " ray" if self.large else ""), *points, role="member", index=move.index)
        if not move.axial:
            canvas.dot(points[0] + 0.38 * (points[1] - points[0]), 0.7 if self.large else 1.4, None, "trial")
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
            side = cmath.rect(1, -bearings[joint]) if joint in bearings else _widest_gap(leaving[joint])
            self.arrows.draw(canvas, load, joints[joint], pushing=facing(canvas.heading(load.fx, load.fy), side) <= 0)
        for joint, kind in setup.supports.items():
            held = self.result.reactions[setup.names[joint]]
            name = printable(setup.names[joint])
            outward = LEFT if sum(leaving[joint]).real > 0 else RIGHT
            # Pins one above the other are on a wall.
            walled = sum(abs(joints[other].real - joints[joint].real) < 1 for other in setup.supports) > 1
            into = outward if walled and kind == "pin" else DOWN
            if kind == "pin":
                symbols.pin(canvas, joints[joint], into)
            else:
                symbols.roller(canvas, joints[joint])
            with canvas.during(self.script.stage_of("member") - 1 if cremona else FINISHED):
                if self.facts.matters(held.magnitude):
                    reaction(canvas, joints[joint], held.fx, held.fy, f"R_{name}", into + 0.5 * outward, 5.8, 10.0)

    def _dimensions(self, canvas: Canvas) -> None:
        box = canvas.box()
        units = self.setup.units
        across, up = (_distinct(self.setup.joints[:, axis]) for axis in (0, 1))
        if len(across) > 1:
            loads.dimension_chain(canvas, across, box.bottom + 7 * canvas.spacing, units)
        heights = [complex(box.right + 8 * canvas.spacing, canvas.at(0, y).imag) for y in up]
        for low, high, start, end in zip(up, up[1:], heights, heights[1:], strict=False):
            symbols.dimension(canvas, start, end, words(self.facts.show(high - low, LENGTH)), RIGHT)


def _distinct(values: np.typing.NDArray[np.float64]) -> list[float]:
    """The joints' different coordinates or, if they are too many to dimension, the outermost."""
    ordered = np.unique(values)
    ordered = ordered[np.diff(ordered, prepend=-np.inf) > SAME_COORDINATE * np.ptp(ordered)]
    few = (
        len(ordered) <= loads.MOST_DIMENSIONS + 1
        and np.diff(ordered).min(initial=np.inf) > np.ptp(ordered) / NARROWEST_DIMENSION
    )
    return list((ordered if few else ordered[[0, -1]]).tolist())


def _widest_gap(bars: list[complex]) -> complex:
    turns = sorted(cmath.phase(bar) for bar in bars) or [0.0]
    gap, start = max((b - a, a) for a, b in zip(turns, [*turns[1:], turns[0] + math.tau], strict=True))
    return cmath.rect(1, start + gap / 2)


def _steps(built: TrussConstruction, steps: tuple[Step, ...], forces: list[float]) -> tuple[Step, ...]:
    if built.reciprocal is not None:
        left_out = ("outer-space", "inner-space", "point") if len(forces) > MOST_LEGIBLE else ()
        return tuple(
            structs.replace(step, moves=tuple(m for m in step.moves if m.role not in left_out)) for step in steps
        )
    ends = built.setup.joints[built.setup.members]
    bars = tuple(form("member", *ends[index], index=index, axial=axial) for index, axial in enumerate(forces))
    return (Step(message("With no reciprocal figure, the forces are found by equilibrium alone."), bars),)


def _coordinates(setup: TrussSetup) -> list[Entry]:
    """The joints' places, where the dimensions do not give them all."""
    size = setup.sizes()[0]
    dimensioned = all(len(_distinct(values)) >= len(np.unique((values / size).round(6))) for values in setup.joints.T)
    if dimensioned or len(setup.members) > MOST_LETTERED:
        return []
    places = (coordinates(x, y, size) for x, y in setup.joints.tolist())
    return [
        Entry((words(elided(shown_name(name)), bold=True), words(place)), "ink", GIVEN)
        for name, place in zip(setup.names, places, strict=True)
    ]


def _reactions(result: TrussResult, facts: Facts) -> list[Fact]:
    def told(held: Reaction) -> Wording:
        fx, fy = (part if facts.matters(part) else 0.0 for part in (held.fx, held.fy))
        return loads.force_text(facts.units, fx, fy)

    return [Fact(valued(f"R_{name}", told(held)), "external") for name, held in result.reactions.items()]


def _notes(drawn: TrussForm, forces: list[float]) -> list[Note]:
    notes = [*drawn.arrows.notes(), *drawn.script.notes]
    notes += loads.key_to([(elided(name), name) for name in map(shown_name, drawn.setup.names) if elided(name) != name])
    named = ((number, drawn.setup.load_names.get(joint)) for number, joint in enumerate(drawn.setup.loads, 1))
    notes += loads.key_to([(Symbol(f"F_{number}"), name) for number, name in named if name])
    if 0.0 in forces:
        notes.append(Note(message("A small ring marks an idle member.")))
    if drawn.large:
        notes.append(given(message("Joints and spaces are named only where there is room.")))
    return notes


def subject(work: Working, options: Options) -> Subject:
    result = work.result
    built = work.construction
    assert isinstance(result, TrussResult) and isinstance(built, TrussConstruction)
    setup = built.setup
    facts = Facts(built.setup)
    forces = members.axial_forces(built.setup, result)
    arrows = Arrows.at_points(np.array(list(setup.loads.values())), [None] * len(setup.loads), setup.units)
    script = clipped(
        scripted(_steps(built, work.steps, forces), options, setup.units, arrows.count),
        setup.joints,
        2 * setup.sizes()[0],
    )
    drawn = TrussForm(built, result, script, arrows, facts)
    loaded = list(setup.loads)
    # Translators: where a load acts, in a table
    places = [
        message("at {joint}", joint=elided(shown_name(setup.names[loaded[load.number - 1]]))) for load in arrows.loads
    ]
    return Subject(
        name=message("Truss"),
        described=message("truss"),
        form=Diagram(script.points("form", setup.joints), drawn.paint, 22 + 25j),
        force=cremona_diagram(script, drawn.large),
        captions=script.captions,
        wanted=message("Find the reactions, and the force in each member."),
        facts=_reactions(result, facts),
        entries=[
            *_coordinates(setup),
            *arrows.entries(places),
            *members.entries(built, result, facts, options.notation == "numbers"),
        ],
        notes=_notes(drawn, forces),
        bodies=members.free_bodies(setup, result, facts) if options.joints else (),
    )
