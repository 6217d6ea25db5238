"""The search for a shape in which bars balance their loads: by sliding free joints, or by undoing rounding."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.language.messages import Message, Name, Wording, all_of, message, plural
from funicular.language.text import printable
from funicular.model.kinds.truss import SHORTEST_MEMBER, Member, TrussResult, TrussSetup
from funicular.model.results import Node, Reaction
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.numerics import Array

BALANCED = 1e-11  # what may be left over, as a share of the forces
EXACTLY = 1e-14  # likewise, where no step could do better
QUICKLY = 0.2  # the share of the misfit that a step may leave, for its slopes to serve again
NUDGE = 1e-5  # of a joint, as a share of the truss, to learn the slopes
LONGEST_STEP = 0.12  # likewise
LAST_STEP = 1e-13
FARTHEST = 20.0  # likewise: a joint that has slid so far is on its way to nowhere
BOWS = (-0.2, 0.2, -0.4, 0.4)  # likewise: how far free joints are moved at mid-span, for another start
MOST_STEPS = 200
MOST_HALVINGS = 12
ROUNDING_STEPS = 4
FEWEST_ROUNDED = 3  # digits: a coordinate with fewer is meant as it is typed
COARSEST_ROUNDING = 2e-3  # as a share of the truss
ROUNDING_ALLOWED = 2.0  # times half a unit in a coordinate's last place
UNDETERMINED = 1e-6  # a slope that is less than this share of the forces is none


class Conditions(NamedTuple):
    """More equations than unknowns, each a force. `forces` reads the members' off the unknowns.

    Where the choice of equations hangs on the shape, `alike` makes this same choice for shapes nearby.
    """

    matrix: Array
    known: Array
    forces: Callable[[Array], Array]
    alike: "Balancing | None" = None

    def with_prestress(self, setup: TrussSetup) -> "Conditions":
        """With an equation for each prescribed force, if no shape can meet them."""
        if not setup.prestressed:
            return self
        count = self.matrix.shape[1]
        forces = np.array([self.forces(each)[list(setup.prescribed)] for each in (np.zeros(count), *np.eye(count))])
        known = np.append(self.known, list(setup.prescribed.values()) - forces[0])
        return self._replace(matrix=np.vstack((self.matrix, (forces[1:] - forces[0]).T)), known=known)

    def nearest(self) -> Array:
        return np.asarray(np.linalg.lstsq(self.matrix, self.known, rcond=None)[0])


Balancing = Callable[[TrussSetup], Conditions]  # one method's conditions, for any shape


class Shaper:
    def __init__(self, setup: TrussSetup, balancing: Balancing) -> None:
        self.setup = setup
        self.balancing = balancing
        self.size, load = setup.sizes()
        self.force = max([load, *map(abs, setup.prescribed.values())])
        self.sliding = np.zeros((len(setup.free), *setup.joints.shape))
        for way, (joint, direction) in zip(self.sliding, setup.free.items(), strict=True):
            way[joint] = tuple(direction * self.size)

    def misfit(self, joints: Array) -> tuple[Array, Array]:
        """What is left over, and how far the prescribed forces are missed, as shares of the forces."""
        conditions = self.balancing(structs.replace(self.setup, joints=joints))
        unknowns = conditions.nearest()
        prescribed = self.setup.prescribed
        missed = (
            conditions.forces(unknowns)[list(prescribed)] - list(prescribed.values()) if prescribed else np.zeros(0)
        )
        return (conditions.matrix @ unknowns - conditions.known) / self.force, missed / self.force

    def near(self, joints: Array) -> "Shaper":
        """One whose misfit changes smoothly about this shape, so that it has slopes there."""
        alike = self.balancing(structs.replace(self.setup, joints=joints)).alike
        return self if alike is None else Shaper(self.setup, alike)

    def _all(self, joints: Array) -> Array:
        return np.concatenate(self.misfit(joints))

    def _slopes(self, misfit: Callable[[Array], Array], joints: Array, ways: Array) -> Array:
        nudges = NUDGE * self.size / np.abs(ways).max(axis=(1, 2))
        changes = [
            misfit(joints + nudge * way) - misfit(joints - nudge * way) for nudge, way in zip(nudges, ways, strict=True)
        ]
        return np.asarray(np.column_stack(changes) / (2 * nudges))

    def is_balanced(self, joints: Array) -> bool:
        return bool(np.abs(self._all(joints)).max(initial=0.0) <= BALANCED)

    def is_only_shape(self, joints: Array) -> bool:
        slopes = self._slopes(self._all, joints, self.sliding)
        return bool(np.linalg.matrix_rank(slopes, tol=UNDETERMINED) == len(self.sliding))

    def _is_sound(self, joints: Array) -> bool:
        lengths = np.hypot(*structs.replace(self.setup, joints=joints).spans().T)
        return bool(SHORTEST_MEMBER * self.size < lengths.min() <= lengths.max() < FARTHEST * self.size)

    def bowed(self) -> Iterator[Array]:
        """Other shapes to start from. A straight chord shows no way to go, and a joint seldom slides past a member."""
        joints = self.setup.joints
        free = list(self.setup.free)
        along = joints[:, np.ptp(joints, axis=0).argmax()]
        shares = (along[free] - along.min()) / np.ptp(along)
        for bow in BOWS if free else ():
            start = joints + np.tensordot(4 * bow * shares * (1 - shares), self.sliding, 1)
            if self._is_sound(start):
                yield start

    def slid(self, joints: Array) -> Array:
        """The joints, with the free ones where least is left over. Each Gauss–Newton step is halved until it helps.

        The slopes are the costly part, so they are kept for as long as each step leaves far less than the last.
        """
        slopes = None
        for _ in range(MOST_STEPS if len(self.sliding) else 0):
            is_fresh = slopes is None
            if slopes is None:
                misfit = self.near(joints)._all
                missed = misfit(joints)
            if np.abs(missed).max(initial=0.0) <= EXACTLY:
                break
            slopes = self._slopes(misfit, joints, self.sliding) if slopes is None else slopes
            step = np.linalg.lstsq(slopes, -missed, rcond=UNDETERMINED)[0]
            if (length := float(np.abs(step).max())) <= LAST_STEP:
                break
            move = np.tensordot(step, self.sliding, 1) * min(1.0, LONGEST_STEP / length)
            trials = (joints + move / 2**halvings for halvings in range(MOST_HALVINGS if is_fresh else 1))
            tried = ((trial, misfit(trial)) for trial in trials if self._is_sound(trial))
            better = next((each for each in tried if each[1] @ each[1] < missed @ missed), None)
            if better is None and is_fresh:
                break
            if better is None or np.linalg.norm(better[1]) > QUICKLY * np.linalg.norm(missed):
                slopes = None
            joints, missed = better or (joints, missed)
        return joints

    def unrounded(self, joints: Array) -> Array | None:
        """The nearest shape that balances, if it differs only by what typing the coordinates may have lost."""
        doubts = np.vectorize(_half_a_last_place)(self.setup.joints).clip(max=COARSEST_ROUNDING * self.size)
        if not doubts.any():
            return None
        rounded = (np.eye(doubts.size) * doubts.ravel())[doubts.ravel() > 0].reshape(-1, *joints.shape)
        ways = np.concatenate((rounded, self.sliding))
        matrix = self.balancing(structs.replace(self.setup, joints=joints)).matrix
        idle = np.linalg.svd(matrix)[0][:, matrix.shape[1] :].T  # the motions that no member resists
        if len(idle) > self.setup.lacking:  # some conditions follow from the others
            every = self._slopes(
                lambda at: idle @ self.misfit(at)[0], joints, np.eye(joints.size).reshape(-1, *joints.shape)
            )
            idle = np.linalg.svd(every)[0][:, : self.setup.lacking].T @ idle

        def misfit(at: Array) -> Array:
            left_over, missed = self.misfit(at)
            return np.append(idle @ left_over, missed)

        shares: Array = np.zeros(len(ways))
        moved = joints
        for _ in range(ROUNDING_STEPS):
            slopes = self._slopes(misfit, moved, ways)
            shares = np.asarray(np.linalg.lstsq(slopes, slopes @ shares - misfit(moved), rcond=UNDETERMINED**2)[0])
            if not np.abs(shares).max() <= ROUNDING_ALLOWED:
                return None
            moved = joints + np.tensordot(shares, ways, 1)
        return moved if self.is_balanced(moved) else None


def _half_a_last_place(coordinate: float) -> float:
    """
    >>> [_half_a_last_place(each) for each in (2.333, 1.5, 4000.0)]
    [0.0005, 0.0, 0.0]
    """
    mantissa, exponent = f"{abs(coordinate):.11e}".split("e")
    digits = len(mantissa.replace(".", "").rstrip("0"))
    return float(f"5e{int(exponent) - digits}") if digits >= FEWEST_ROUNDED else 0.0


class Shaped(NamedTuple):
    """The nearest that the bars come to balance, and whether that is balance."""

    setup: TrussSetup
    balanced: bool
    rounded: bool = False  # whether rounding had to be undone


def shaped(setup: TrussSetup, balancing: Balancing) -> Shaped:
    if setup.exact:
        return Shaped(setup, True)
    shaper = Shaper(setup, balancing)
    joints = shaper.slid(setup.joints)
    found = structs.replace(setup, joints=joints, typed=setup.joints if setup.free else None)
    if shaper.is_balanced(joints):
        return Shaped(found, True)
    if (moved := shaper.near(joints).unrounded(joints)) is not None:
        return Shaped(structs.replace(setup, joints=moved, typed=setup.joints), True, True)
    farther = next(filter(shaper.is_balanced, map(shaper.slid, shaper.bowed())), None)
    return Shaped(found, False) if farther is None else Shaped(structs.replace(found, joints=farther), True)


def truss_result(shape: Shaped, forces: list[float], held: dict[int, complex]) -> TrussResult:
    setup = shape.setup
    ends = [(setup.names[a], setup.names[b]) for a, b in setup.members.tolist()]
    joints = {name: Node(*place) for name, place in zip(setup.names, setup.joints.tolist(), strict=True)}
    return TrussResult(
        members=tuple(map(Member, ends, forces, np.hypot(*setup.spans().T).tolist())),
        reactions={setup.names[joint]: Reaction.of(held[joint].real, held[joint].imag) for joint in setup.supports},
        joints=None if setup.typed is None else joints,
        notes=_notes(shape, forces),
    )


def _notes(shape: Shaped, forces: list[float]) -> tuple[Wording, ...]:
    setup = shape.setup
    notes: list[Wording] = []
    if setup.lacking > 0:
        notes.append(message("These bars are not rigid: their shape balances these loads, and no others."))
        notes += unsplit_notes(setup)
    if shape.rounded and setup.typed is not None:
        typed = setup.typed.copy()
        typed[list(setup.free)] = setup.joints[list(setup.free)]
        note = message(
            "As the coordinates are rounded, {force} would be left over at a joint. "
            "The forces are for the nearest shape that balances, which is within {distance}.",
            force=setup.units.show(_left_over(setup, typed, forces), FORCE, digits=2),
            distance=setup.units.show(float(np.hypot(*(setup.joints - typed).T).max()), LENGTH, digits=2),
        )
        notes.append(note)
    return tuple(notes)


def unsplit_notes(setup: TrussSetup) -> Iterator[Wording]:
    """A joint that lies on a member looks pinned to it, and is not."""
    for _, chain in setup.unsplit():
        names = [printable(setup.names[joint]) for joint in chain]
        yield plural(
            "{joints} lies on {member}, which is pinned only at its two ends. To pin it there too, list {parts}.",
            "{joints} lie on {member}, which is pinned only at its two ends. To pin it there too, list {parts}.",
            len(chain) - 2,
            joints=all_of([Name(each) for each in names[1:-1]], len(chain)),
            member=Name(f"{names[0]}–{names[-1]}"),
            parts=all_of([Name("–".join(pair)) for pair in pairwise(names)], len(chain)),
        )


def _left_over(setup: TrussSetup, typed: Array, forces: list[float]) -> float:
    """The most by which a joint would be out of balance, with the same forces along the members as they were typed."""
    both = [
        spans / np.hypot(*spans.T)[:, None] for spans in (structs.replace(setup, joints=typed).spans(), setup.spans())
    ]
    turned = (both[0] - both[1]) * np.array(forces)[:, None]
    sums = np.zeros(typed.shape)
    np.add.at(sums, setup.members[:, 0], turned)
    np.add.at(sums, setup.members[:, 1], -turned)
    return float(np.hypot(sums[:, 0], sums[:, 1]).max())


def is_on_rounding(note: Wording) -> bool:
    """Whether a note is the one that owns to having moved the joints."""
    return isinstance(note, Message) and "distance" in note.values
