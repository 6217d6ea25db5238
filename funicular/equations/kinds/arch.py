"""An arch's equations: the thrust from its hinge, the reactions, and N, V and M at each cut."""

import math
from functools import partial

import numpy as np

from funicular.construction.kinds.arch import ArchConstruction
from funicular.equations.balance import FROM_ITS_PARTS, WHOLE, Balance, FreeBody, as_known, support_unknowns
from funicular.equations.chord import Chord
from funicular.equations.expressions import ZERO, Formula, call, length_of
from funicular.equations.forces import RIGHTWARD, Acting, Pair, sum_of
from funicular.equations.kinds.cable import BY_SEARCH
from funicular.equations.lines import FROM_THE_SOLVER, EquationWriter
from funicular.equations.span_loads import Cutter, moving_loads
from funicular.language.messages import Name, message
from funicular.model.axis import CubicAxis, height
from funicular.model.units.dimensions import ANGLE, FORCE, INTENSITY, LENGTH, MOMENT

FROM_THE_AXIS = message("The axis's height and slope there follow from its shape.")
LEAST_WORK = message("The arch is indeterminate: this makes the work of its bending least, by numerical integration.")
WITH_ITS_WEIGHT = message("The arch's own weight is integrated numerically along its axis.")


class _Rib:
    """The axis's height and slope: by formula on a parabola, and otherwise from its geometry."""

    def __init__(self, writer: EquationWriter, built: ArchConstruction, chord: Chord) -> None:
        self.writer = writer
        self.built = built
        self.chord = chord
        setup = built.setup
        self.known = {setup.left.x: chord.left.y, setup.right.x: chord.right.y}
        self.bend: Formula | None = None
        if setup.condition is None:
            self.crown = Pair(chord.loads.place("x_C", setup.crown.x), writer.given("y_C", setup.crown.y))
            self.known[setup.crown.x] = self.crown.y

    def _bend(self) -> Formula | None:
        """The length by which the product of the distances to both supports is divided, to give a parabola's rise."""
        axis = self.built.setup.axis
        if self.bend is None and isinstance(axis, CubicAxis) and not axis.corners:
            chord, (x, y) = self.chord, self.crown
            formula = (x - chord.left.x) * (chord.right.x - x) / (y - chord.y_at(x))
            self.bend = self.writer.find(
                "k", formula, message("The parabola passes through both supports and C."), LENGTH
            )
        return self.bend

    def level(self, tag: str, x: Formula) -> Formula:
        writer, chord = self.writer, self.chord
        if (at := writer.of(x)) not in self.known:
            if (bend := self._bend()) is None:
                value = height(self.built.thrust.strips.axis, np.array([at])).item()
                self.known[at] = writer.searched(f"y_{tag}", FROM_THE_AXIS, LENGTH, value)
            else:
                formula = chord.y_at(x) + (x - chord.left.x) * (chord.right.x - x) / bend
                self.known[at] = writer.find(f"y_{tag}", formula, FROM_THE_AXIS, LENGTH)
        return self.known[at]

    def shape(self, tag: str, x: Formula) -> tuple[Formula, Pair]:
        writer, chord = self.writer, self.chord
        level = self.level(tag, x)
        if not tag.startswith("s"):  # only the moment is wanted
            return level, RIGHTWARD
        if (bend := self._bend()) is None:
            thrust = self.built.thrust
            cut = thrust.cut(*thrust.strips.find(np.array([writer.of(x)]), tag.endswith("_r")))
            angle = writer.searched(
                f"φ_{tag}", FROM_THE_AXIS, ANGLE, math.degrees(math.atan2(cut.sine[0], cut.cosine[0]))
            )
        else:
            slope = chord.rise / chord.span + (chord.left.x + chord.right.x - 2 * x) / bend
            angle = writer.find(f"φ_{tag}", call("atan", slope), FROM_THE_AXIS, ANGLE)
        return level, Pair(call("cos", angle), call("sin", angle))


def write(writer: EquationWriter, built: ArchConstruction) -> None:
    setup = built.setup
    chord = Chord(writer, (setup.left, setup.right), setup.loading, -1)
    rib = _Rib(writer, built, chord)
    chord.loads.state(rib.level, () if setup.movables is None else setup.movables.x.tolist())
    writer.given("g", setup.weight, INTENSITY)
    is_upright = not setup.loading.inclined and not setup.weight and setup.movables is None
    if is_upright and setup.hinges and not setup.tie:
        thrust = _thrust(writer, built, chord, rib)
        near, far = chord.vertical_reactions(thrust)
        held = [Acting(chord.left, Pair(thrust, near)), Acting(chord.right, Pair(-thrust, far))]
    elif is_upright and setup.tie:
        near = chord.beam_reaction(is_real=True)
        thrust = _thrust(writer, built, chord, rib)
        along = thrust * chord.rise / chord.span
        pull = thrust * call("sqrt", (chord.rise / chord.span).squared + 1) if along != ZERO else thrust
        writer.find("T", pull, message("The tie takes the thrust."), "tie")
        held = [
            Acting(chord.left, Pair(thrust, near + along)),
            Acting(chord.right, Pair(-thrust, chord.far_reaction(near) - along)),
        ]
    else:
        is_determinate = setup.hinges == 3 and setup.axis is not None and not (setup.weight or setup.tie)
        held = _by_balance(writer, built, chord, rib) if is_determinate else _as_found(writer, built, chord)
    for side, name, each in zip(("left", "right"), chord.names, held, strict=False):
        if not setup.tie and each.force != Pair(ZERO, ZERO):
            writer.find(f"R_{name}", length_of(*each.force), FROM_ITS_PARTS, f"reactions.{side}.magnitude")
    if setup.weight or (setup.tie and not is_upright):
        _searched_cuts(writer, len(setup.sections))
    elif not writer.span:
        cutter = Cutter(chord.loads, held, rib.shape)
        cutter.sections(setup.sections)
        if setup.axis is not None:
            cutter.peaks()
    if writer.has("max_force"):
        writer.searched("N_max", message("This is found numerically, along the curve."), "max_force")
    moving_loads(writer)


def _thrust(writer: EquationWriter, built: ArchConstruction, chord: Chord, rib: _Rib) -> Formula:
    """Under upright loads."""
    setup = built.setup
    fact = setup.condition
    if fact is not None and fact.fact == "horizontal":
        return writer.line_of("horizontal") or writer.given("H", fact.value, FORCE)
    if fact is not None and fact.fact == "sag":
        return chord.horizontal_from(chord.loads.place("x_P", fact.at), writer.given("f", fact.value), "")
    if fact is not None or (setup.hinge is None and setup.axis is not None):
        chord.beam_reaction()
        return writer.searched("H", LEAST_WORK if fact is None else BY_SEARCH, "horizontal")
    x = setup.crown.x if setup.axis is None or setup.hinge is None else setup.hinge
    name = "C" if x == setup.crown.x else "G"
    at = chord.loads.place(f"x_{name}", x)
    rise = rib.level(name, at) - chord.y_at(at)
    if rise.sort != "symbol":
        rise = writer.find("f", rise, message("The sag or the rise is measured from the chord."), LENGTH)
    return chord.horizontal_from(at, rise, name)


def _by_balance(writer: EquationWriter, built: ArchConstruction, chord: Chord, rib: _Rib) -> list[Acting]:
    """With sideways loads, from the whole arch and from one side of its hinge."""
    loads = chord.loads
    x = loads.place("x_G", built.setup.hinge or 0.0)
    hinge = Pair(x, rib.level("G", x))
    ends = chord.left, chord.right
    own = [
        support_unknowns(writer, name, f"reactions.{side}", at, "pin")
        for name, side, at in zip(chord.names, ("left", "right"), ends, strict=True)
    ]
    before = not writer.from_right
    title = message("Take the part left of the hinge {point}.", point=Name("G"))
    bodies = [
        FreeBody(WHOLE, loads.whole, [*own[0], *own[1]], list(zip(chord.names, ends, strict=True))[::-1]),
        FreeBody(title, partial(loads.beside, x, "G", before), own[not before], [("G", hinge)], False, ("A", "hinge")),
    ]
    found = Balance(writer, bodies).solved()
    held = [Acting(at, sum_of(as_known(found, *each) for each in parts)) for at, parts in zip(ends, own, strict=True)]
    if not built.setup.loading.right[0]:
        writer.also(held[0].force.x, "horizontal")
    return held


def _as_found(writer: EquationWriter, built: ArchConstruction, chord: Chord) -> list[Acting]:
    """Where no sum gives the left reaction. The right one then follows, unless the arch's weight takes part."""
    setup = built.setup
    reason = WITH_ITS_WEIGHT if setup.hinges == 3 and setup.weight else BY_SEARCH if setup.axis is None else LEAST_WORK
    reason = FROM_THE_SOLVER if setup.hinges == 3 and setup.tie and not setup.weight else reason
    thrust = writer.searched("H", reason, "horizontal")
    on_support = chord.loads.points[0].force.x if 0 in chord.loads.points else ZERO
    near = writer.searched(f"V_{chord.names[0]}", reason, "reactions.left.fy")
    far = (
        writer.searched(f"V_{chord.names[1]}", reason, "reactions.right.fy")
        if setup.weight
        else chord.far_reaction(near)
    )
    moments = [
        writer.searched(f"M_{name}", reason, f"reactions.{side}.moment") if not setup.hinges else ZERO
        for name, side in zip(chord.names, ("left", "right"), strict=True)
    ]
    if setup.tie:
        writer.searched("T", reason, "tie")
    across = thrust - on_support
    pushed = sum_of(chord.loads.points.values()).x
    return [
        Acting(chord.left, Pair(across, near), moments[0]),
        Acting(chord.right, Pair(-(across + pushed), far), moments[1]),
    ]


def _searched_cuts(writer: EquationWriter, sections: int) -> None:
    reason = message("This is found numerically, along the curve.")
    for index in range(sections):
        for letter, key in (("N", "normal"), ("V", "shear"), ("M", "moment")):
            writer.searched(f"{letter}_s{index + 1}", reason, f"sections.{index}.{key}")
    for key in ("max", "min"):
        if not writer.is_nothing(writer.result(f"{key}_moment.value"), MOMENT):
            writer.searched(f"M_{key}", reason, f"{key}_moment.value")
