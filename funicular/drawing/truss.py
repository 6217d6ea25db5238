"""A truss's sheet: the truss in Bow's notation, Cremona's diagram, and the table of forces."""

import cmath
import math
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.construction.steps import Move, Step, form
from funicular.construction.truss import TrussConstruction
from funicular.drawing import loads, symbols
from funicular.drawing.bodies import MOST_BODIES
from funicular.drawing.canvas import DOWN, FINISHED, GIVEN, LEFT, RIGHT, UP, Canvas, Label, Spot, unit
from funicular.drawing.common import Facts, force_diagram, reaction
from funicular.drawing.lettering import LABEL, SMALL, elided, symbol, valued, words
from funicular.drawing.loads import Arrows, PointLoad
from funicular.drawing.moves import Painter, Script, clipped, offset_reaction, scripted, sense
from funicular.drawing.options import Options
from funicular.drawing.scales import Scales
from funicular.drawing.spots import around, beside, facing
from funicular.drawing.subject import Diagram, Entry, Fact, FreeBody, Note, Pull, Subject
from funicular.model.dimensions import FORCE, LENGTH
from funicular.model.text import printable
from funicular.model.truss import TrussResult, TrussSetup
from funicular.solver.solution import Working

MOST_LETTERED = 60  # members; a larger truss is lettered only where there is room


class Form(NamedTuple):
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
        setup, joints = self.setup, canvas.along(self.setup.joints)
        own = {"member": self._member, "outer-space": self._outer_space, "inner-space": self._inner_space}
        Painter(canvas, self.script, "form").paint(own)
        leaving: list[list[complex]] = [[] for _ in joints]
        for a, b in setup.members.tolist():
            leaving[a].append(joints[b] - joints[a])
            leaving[b].append(joints[a] - joints[b])
        self._externals(canvas, joints, leaving)
        for name, point, members in zip(setup.names[:300], joints, leaving, strict=False):
            symbols.hinge(canvas, point, 0.45 if self.large else 0.8)
            loads.name_point(canvas, point, name, _widest_gap(members), minor=self.large)
        self._dimensions(canvas)

    def _member(self, painter: Painter, move: Move, points: list[complex]) -> None:
        canvas = painter.canvas
        canvas.line(_pen(move, " ray" if self.large else ""), *points, role="member", index=move.index)
        if not move.axial:
            canvas.dot(sum(points) / 2, 0.7 if self.large else 1.4, None, "idle")
        with canvas.during(GIVEN, canvas.stages.first - 1):
            canvas.line("member", *points)

    def _outer_space(self, painter: Painter, move: Move, points: list[complex]) -> None:
        if len(points) == 1:
            spots = around(
                points[0],
                points[0] - complex(painter.box.left + painter.box.right, painter.box.top + painter.box.bottom) / 2,
                5,
            )
        else:
            outward = unit(points[1] - points[0]) * -1j
            near = beside(points[0], points[1], outward, (0.5, 0.4, 0.6), 1.2)[::2]
            spots = [*(spot._replace(gap=3.0) for spot in near), *(spot._replace(cost=spot.cost + 1) for spot in near)]
        painter.canvas.label(Label(symbol(move.name), "ink", spots, rank=2, optional=self.large))

    def _inner_space(self, painter: Painter, move: Move, points: list[complex]) -> None:
        size = SMALL if len(self.setup.members) > 25 else LABEL
        spots = [Spot(points[0], 0j), *(spot._replace(cost=2) for spot in around(points[0], UP, -0.8)[:12])]
        painter.canvas.label(Label(words(move.name), "ink", spots, size, rank=0, optional=self.large))

    def _externals(self, canvas: Canvas, joints: list[complex], leaving: list[list[complex]]) -> None:
        setup, figure = self.setup, self.built.reciprocal
        bearings = {each.joint: each.bearing for each in figure.spaces.externals if not each.reaction} if figure else {}
        loaded = list(setup.loads)
        for load in self.arrows.loads:
            joint = loaded[load.number - 1]
            side = cmath.rect(1, -bearings[joint]) if joint in bearings else _widest_gap(leaving[joint])
            self.arrows.draw(canvas, load, joints[joint], pushing=facing(canvas.heading(load.fx, load.fy), side) <= 0)
        for joint, kind in setup.supports.items():
            (symbols.pin if kind == "pin" else symbols.roller)(canvas, joints[joint])
            held, name = self.result.reactions[setup.names[joint]], printable(setup.names[joint])
            outward = LEFT if sum(leaving[joint]).real > 0 else RIGHT
            with canvas.during(self.script.stage_of("member") - 1 if figure else FINISHED):
                if held.magnitude > 1e-9 * setup.sizes()[1]:
                    reaction(canvas, joints[joint], held.fx, held.fy, f"R_{name}", DOWN + 0.5 * outward, 5.8, 10.0)

    def _dimensions(self, canvas: Canvas) -> None:
        box, units = canvas.box(), self.setup.units
        across, up = (_distinct(self.setup.joints[:, axis]) for axis in (0, 1))
        if len(across) > 1:
            loads.dimension_chain(canvas, across, box.bottom + 7, units)
        heights = [complex(box.right + 8, canvas.at(0, y).imag) for y in up]
        for low, high, start, end in zip(up, up[1:], heights, heights[1:], strict=False):
            symbols.dimension(canvas, start, end, words(self.facts.show(high - low, LENGTH)), RIGHT)


def _distinct(values: np.typing.NDArray[np.float64]) -> list[float]:
    """The joints' different coordinates or, if they are too many to dimension, the outermost."""
    ordered = np.unique(values)
    ordered = ordered[np.diff(ordered, prepend=-np.inf) > 1e-6 * np.ptp(ordered)]
    few = len(ordered) <= loads.MOST_DIMENSIONS + 1 and np.diff(ordered).min(initial=np.inf) > np.ptp(ordered) / 25
    return list((ordered if few else ordered[[0, -1]]).tolist())


def _widest_gap(members: list[complex]) -> complex:
    turns = sorted(cmath.phase(member) for member in members) or [0.0]
    gap, start = max((b - a, a) for a, b in zip(turns, [*turns[1:], turns[0] + math.tau], strict=True))
    return cmath.rect(1, start + gap / 2)


def _pen(move: Move, weight: str) -> str:
    return sense(move) + weight if move.axial else "idle"


class Lettering:
    """Cremona's diagram, in which points that coincide share one label."""

    def __init__(self, script: Script, large: bool) -> None:
        self.large, self.script = large, script
        self.points = [(move, at) for move, at in script.staged if move.role == "point"]
        near = 1e-6 * float(np.ptp(script.points("force"), axis=0).max())
        self.together: dict[str, list[tuple[str, int]]] = {}
        groups: dict[tuple[float, ...], list[tuple[str, int]]] = {}
        for move, at in self.points:
            self.together[move.name] = groups.setdefault(tuple(np.round(move.points[0] / near + 0.137).tolist()), [])
            self.together[move.name].append((move.name, at.first))

    def point(self, painter: Painter, move: Move, points: list[complex]) -> None:
        """A shared label grows as each of its points is found."""
        canvas, group = painter.canvas, self.together[move.name]
        count = [name for name, _ in group].index(move.name) + 1
        last = group[count][1] - 1 if count < len(group) else FINISHED
        canvas.dot(points[0], 0.3 if self.large else 0.55, "ink")
        if last >= canvas.stages.first and len(canvas.labels) < 400:
            names = [symbol(name) for name, _ in group[:count]]
            runs = [run for name in names[:6] for run in (*words(", "), *name)][1:] + list(words(" …") * (count > 6))
            toward = painter.away if move.name[0].isalpha() else -painter.away
            size = SMALL if self.large else LABEL
            with canvas.during(canvas.stages.first, last):
                canvas.label(
                    Label(
                        tuple(runs), "ink", around(points[0], toward + 0.3 * UP, 1.1), size, rank=1, optional=self.large
                    )
                )

    def line(self, painter: Painter, move: Move, points: list[complex]) -> None:
        if move.axial:
            painter.canvas.line(
                _pen(move, " fan" if self.large else " ray"), *points, role="member-force", index=move.index
            )

    def reaction(self, painter: Painter, move: Move, points: list[complex]) -> None:
        if abs(points[1].real - points[0].real) < 1e-6:
            offset_reaction(painter, move, points)
            return
        symbols.arrow(painter.canvas, points[0], points[1], "reaction")
        painter.canvas.label(Label(symbol(move.name), "external", beside(points[0], points[1], painter.away, gap=1.3)))


def _forces(setup: TrussSetup, result: TrussResult) -> list[float]:
    idle = 1e-9 * max(setup.sizes()[1], *(abs(member.force) for member in result.members))
    return [member.force if abs(member.force) > idle else 0.0 for member in result.members]


def _entries(built: TrussConstruction, result: TrussResult, facts: Facts) -> list[Entry]:
    entries, figure = [], built.reciprocal
    for index, (member, axial) in enumerate(zip(result.members[:400], _forces(built.setup, result), strict=False)):
        spaces = "–".join(map(figure.spaces.name, sorted(figure.plan.sides[index]))) if figure else ""
        state = "tension" if axial > 0 else "compression" if axial else "idle"
        value = ("+" if axial > 0 else "") + facts.show(axial, FORCE)
        cells = (
            words("–".join(map(elided, member.joints)), bold=True),
            words(f"({spaces})" if spaces else ""),
            words(value),
            words(state),
        )
        entries.append(Entry(cells, state if axial else "construction"))
    return entries


def _bodies(setup: TrussSetup, result: TrussResult, arrows: Arrows) -> list[FreeBody]:
    bodies, forces, spans = [], _forces(setup, result), setup.spans()
    for joint, name in enumerate(setup.names[: MOST_BODIES + 1]):
        pulls = (
            [Pull(*setup.loads[joint], f"F_{list(setup.loads).index(joint) + 1}", "external")]
            if joint in setup.loads
            else []
        )
        if (held := result.reactions.get(name)) and held.magnitude > 1e-9 * setup.sizes()[1]:
            pulls.append(Pull(held.fx, held.fy, f"R_{name}", "external", (-held.fx, -held.fy)))
        for member, end in zip(*(setup.members == joint).nonzero(), strict=True):
            x, y = (spans[member] * (1 - 2 * end) / np.hypot(*spans[member])).tolist()
            if axial := forces[member]:
                pen = "tension" if axial > 0 else "compression"
                pulls.append(Pull(x * axial, y * axial, "N_" + "".join(result.members[member].joints), pen, (x, y)))
        pulls.sort(key=lambda pull: -math.atan2(*(pull.toward or (pull.fx, pull.fy))[::-1]))
        bodies += [FreeBody(f"Joint {elided(name)}", pulls)] if pulls else []
    return bodies


def subject(work: Working, options: Options) -> Subject:
    _, result, built = work
    assert isinstance(result, TrussResult) and isinstance(built, TrussConstruction)
    setup, facts, large = built.setup, Facts(built.setup), len(built.setup.members) > MOST_LETTERED
    members = (
        form("member", *setup.joints[ends], index=i, axial=axial)
        for i, (ends, axial) in enumerate(zip(setup.members, _forces(setup, result), strict=True))
    )
    steps = built.steps() or (
        Step("With no reciprocal figure, the forces are found by equilibrium alone.", tuple(members)),
    )
    forces = [
        PointLoad(setup.joints.item(j, 0), *pair, f"F_{i + 1}", i + 1)
        for i, (j, pair) in enumerate(setup.loads.items())
    ]
    arrows = Arrows(forces, len(forces), setup.units)
    script = clipped(scripted(steps, options, setup.units, arrows.count), setup.joints, 2 * setup.sizes()[0])[0]
    cremona = None
    if built.reciprocal is not None:
        lettering = Lettering(script, large)
        cremona = force_diagram(
            script, {"point": lettering.point, "member-force": lettering.line, "reaction": lettering.reaction}
        )
    notes = [Note("A small ring marks an idle member.")] * (0.0 in _forces(setup, result))
    notes += [Note("Joints and spaces are named only where there is room.", GIVEN)] * large
    notes += [Note(f"Only the first 400 of the {len(result.members):,} members are listed.")] * (
        len(result.members) > 400
    )
    held = [
        Fact(
            valued(
                f"R_{printable(name)}",
                PointLoad(0, each.fx if abs(each.fx) > 1e-9 * each.magnitude else 0, each.fy, "", 0).size(setup.units)
                if each.magnitude > 1e-9 * setup.sizes()[1]
                else facts.show(0, FORCE),
            ),
            "external",
        )
        for name, each in list(result.reactions.items())[:12]
    ]
    return Subject(
        name="Truss",
        form=Diagram(script.points("form", setup.joints), Form(built, result, script, arrows, facts).paint, 22 + 25j),
        force=cremona and structs.replace(cremona, border=12 + 4j),
        captions=script.captions,
        facts=held,
        entries=[
            *arrows.entries([f"at {elided(setup.names[joint])}" for joint in setup.loads]),
            *_entries(built, result, facts),
        ],
        notes=[*arrows.notes(), *notes],
        bodies=_bodies(setup, result, arrows) if options.joints else (),
    )
