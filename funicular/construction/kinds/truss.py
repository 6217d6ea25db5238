"""A truss by construction: reactions from a funicular polygon, then Cremona's diagram."""

from functools import partial
from itertools import accumulate
from typing import NamedTuple

import numpy as np
from msgspec import Struct

from funicular.analysis.shaping import Conditions, shaped, truss_result
from funicular.construction.bodies.holding import holding
from funicular.construction.polygons.scattered import divide
from funicular.construction.reciprocal.bow import NoReciprocal, Spaces, spaces
from funicular.construction.reciprocal.cremona import Plan
from funicular.geometry import Line, Point, Vector
from funicular.language.messages import Wording
from funicular.model.bodies import Action, Hold, firmest
from funicular.model.kinds.truss import TrussResult, TrussSetup
from funicular.numerics import Array

SINGULAR = 1e-15  # a singular value that is less than this share of the greatest is rounding
MOST_COMPARED = 8  # support forces, among which the best three are looked for if no pin serves


class Bearings(NamedTuple):
    """The support forces that hold the truss as a rigid body, and those beyond them; each with its joint."""

    firm: list[tuple[int, Hold]]
    spare: list[tuple[int, Hold]]

    def moved_to(self, setup: TrussSetup) -> "Bearings":
        """The same forces, on another shape of the truss."""
        groups = ([(at, hold._replace(point=Point(*setup.joints[at].tolist()))) for at, hold in each] for each in self)
        return Bearings(*groups)

    @property
    def pin_and_line(self) -> tuple[int, int, Line] | None:
        """The pin's joint, the other's, and that one's line; if that is how it is held."""
        if len(self.firm) < 3 or self.firm[0][0] != self.firm[1][0]:
            return None
        joint, (point, direction) = self.firm[2]
        return self.firm[0][0], joint, Line(point, direction or Vector(0.0, 1.0))


def _bearings(setup: TrussSetup) -> Bearings:
    """The first pin, with the force that has most leverage about it; or else the best three that there are."""
    holds = setup.holds()
    size = setup.sizes()[0]
    pin = next((joint for joint, kind in setup.supports.items() if kind == "pin"), None)
    own = [each for each in holds if each[0] == pin]
    others = [each for each in holds if each[0] != pin]
    if own:
        others.sort(key=lambda each: -abs((each[1].point - own[0][1].point).cross(each[1].direction or Vector(0, 0))))
    else:
        others.sort(key=lambda each: each[1].direction == holds[0][1].direction and each is not holds[0])
    tried = own + others[: 1 if own else MOST_COMPARED]
    firm = [tried[index] for index in firmest([hold for _, hold in tried], size)]
    return Bearings(firm, [each for each in holds if each not in firm])


class Reciprocal(Struct, frozen=True):
    spaces: Spaces
    plan: Plan
    bearings: Bearings
    points: tuple[complex, ...]
    trial_pole: Point | None  # the user's


class TrussConstruction(Struct, frozen=True):
    result: TrussResult | None
    setup: TrussSetup  # in the shape that was found
    reciprocal: Reciprocal | None
    obstacle: Wording = ""  # a sentence that says why there is no reciprocal figure


class _Diagram:
    """Cremona's diagram for the loads, for a unit force at each spare support, and for one in each replaced member."""

    def __init__(self, setup: TrussSetup, named: Spaces, like: "_Diagram | None" = None) -> None:
        """With `like`, it is drawn by the same moves as that one."""
        self.held: Bearings = _bearings(setup) if like is None else like.held.moved_to(setup)
        self.plan: Plan = Plan(setup, named, None if like is None else like.plan)
        held = self.held
        self.slot = {each.joint: i for i, each in enumerate(named.externals) if each.reaction}
        loads = [Action(Point(*setup.joints[joint].tolist()), Vector(*force)) for joint, force in setup.loads.items()]
        self.cases = np.zeros((1 + len(held.spare), len(named.externals)), dtype=complex)
        self.cases[0] = [0 if each.reaction else complex(*setup.loads[each.joint]) for each in named.externals]
        units = [Action(hold.point, hold.direction or Vector(0, 0)) for _, hold in held.spare]
        for row, actions in zip(self.cases, [loads, *([unit] for unit in units)], strict=True):
            sizes = holding(actions, [hold for _, hold in held.firm], setup.sizes()[0])
            for (joint, hold), size in zip(held.firm, sizes, strict=True):
                row[self.slot[joint]] += size * complex(*hold.direction or ())
        for row, (joint, _), unit in zip(self.cases[1:], held.spare, units, strict=True):
            row[self.slot[joint]] += complex(*unit.force)

    def gaps(self) -> Array:
        """A row for each line that must close the diagram: its gap under the loads, and under each unit force."""
        count = len(self.cases) + self.plan.unknowns
        outer = np.zeros((self.cases.shape[1], count), dtype=complex)
        outer[1:, : len(self.cases)] = self.cases[:, 1:].cumsum(axis=1).T
        gaps = self.plan.gaps(self.plan.draw(list(outer), list(np.eye(count)[len(self.cases) :])))
        return np.array(gaps).reshape(-1, count)

    def closing(self, setup: TrussSetup) -> Conditions:
        """Bars balance when their diagram closes."""
        gaps = self.gaps()
        closed = Conditions(gaps[:, 1:], -gaps[:, 0], lambda sizes: np.array(self.plan.forces(self.drawn(sizes)[1])))
        return closed.with_prestress(setup)

    def closing_sizes(self, setup: TrussSetup) -> Array:
        """The spare support forces, then the replaced members' forces, with which the diagram closes everywhere."""
        if len(self.cases) + self.plan.unknowns == 1:
            return np.zeros(0)
        conditions = self.closing(setup)
        return np.asarray(np.linalg.lstsq(conditions.matrix, conditions.known, rcond=SINGULAR)[0])

    def drawn(self, sizes: Array) -> tuple[list[complex], list[complex]]:
        """The external forces, and every space's point."""
        spare = len(self.held.spare)
        externals = (self.cases[0] + sizes[:spare] @ self.cases[1:]).tolist()
        return externals, self.plan.draw(list(accumulate(externals[1:], initial=0j)), sizes[spare:].tolist())


def _conditions(named: Spaces, setup: TrussSetup) -> Conditions:
    diagram = _Diagram(setup, named)
    return diagram.closing(setup)._replace(alike=lambda near: _Diagram(near, named, diagram).closing(near))


def construct(setup: TrussSetup, trial_pole: Point | None = None) -> TrussConstruction:
    """For a truss that the algebra has found to be determinate, or bars that it has found to balance."""
    try:
        named = spaces(setup)
        shape = shaped(setup, partial(_conditions, named))
        named = named if shape.setup.typed is None else spaces(shape.setup)
    except NoReciprocal as obstacle:
        return TrussConstruction(None, setup, None, obstacle.reason)
    setup = shape.setup
    diagram = _Diagram(setup, named)
    if (
        trial_pole is not None and (held := diagram.held.pin_and_line) is not None
    ):  # it is refused here if it cannot serve
        loaded = [each.joint for each in named.externals if not each.reaction]
        forces = np.array([setup.loads[joint] for joint in loaded])
        divide(setup.joints[loaded], forces, Point(*setup.joints[held[0]].tolist()), held[2], trial_pole)
    externals, points = diagram.drawn(diagram.closing_sizes(setup))
    reactions = {joint: externals[slot] for joint, slot in diagram.slot.items()}
    result = truss_result(shape, diagram.plan.forces(points), reactions)
    return TrussConstruction(result, setup, Reciprocal(named, diagram.plan, diagram.held, tuple(points), trial_pole))
