"""Reading and judging a load line."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, angle_between, enlargement, size
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.checking.drawings.remarks import SIDE_EFFECT, Remark, carried, degrees, mm, right, wrong
from funicular.language.messages import Wording, all_of, message, plural, sentences
from funicular.model.units import Units
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array, Flags

PART = "load_line"
ITEM = message("the load line")
REVERSED = 150  # degrees: a force that is turned by more than this points the wrong way
MOSTLY_SIZE = 0.7  # an error is one of size if so much of it is along the force, and otherwise one of direction


class Orientation(NamedTuple):
    """How the sheet's force diagram lies over the true one. A right-to-left load line is the true one turned round."""

    origin: Array
    turn: int

    def read(self, on_sheet: Array) -> Array:
        return (on_sheet - self.origin) * self.turn


class DrawnLoadLine(NamedTuple):
    """One reading of the points measured. `points` has one for each ray, so a load left out repeats a point."""

    frame: Orientation
    points: Array
    loads: tuple[int, ...]  # those drawn, from left to right as the student has them
    remarks: tuple[Remark, ...]
    enlarged: float = 1.0
    finished: bool = True


def readings(reference: ReferenceConstruction, drawn: Array, alone: bool, tolerance: float) -> Iterator[DrawnLoadLine]:
    """Every fair reading: from left to right, and from right to left. `alone` says that nothing else is drawn yet."""
    for turn in (1, -1):
        kept = _needed(reference, drawn[::turn], turn, tolerance)
        line = _Measured(reference, kept, Orientation(kept[0], turn), tolerance)
        if len(kept) == len(reference.forces) + 1:
            yield line.whole()
        elif len(kept) > len(reference.forces):
            yield line.too_long()
        else:
            yield from line.too_short(alone)


def _needed(reference: ReferenceConstruction, drawn: Array, turn: int, tolerance: float) -> Array:
    """Without the loads on the supports, and without points that only divide a load or mark the reactions."""
    count = len(reference.forces) + 1
    near = BETWEEN_TWO * tolerance
    first, last = reference.on_supports
    if len(drawn) > count and first.any() and size((drawn[1] - drawn[0]) * turn - first) <= near:
        drawn = drawn[1:]
    if len(drawn) > count and last.any() and size((drawn[-1] - drawn[-2]) * turn - last) <= near:
        drawn = drawn[:-1]
    if len(drawn) <= count:
        return drawn
    gaps = np.linalg.norm((drawn - drawn[0])[None] * turn - reference.points[:, None], axis=2)
    nearest = gaps.argmin(axis=1)
    found = gaps.min(axis=1).max() <= near and gaps[-1, -1] <= near and (np.diff(nearest) > 0).all()
    return drawn[nearest] if found else drawn


class _Measured:
    def __init__(self, reference: ReferenceConstruction, drawn: Array, frame: Orientation, tolerance: float) -> None:
        self.reference = reference
        self.drawn = drawn
        self.frame = frame
        self.tolerance = tolerance
        self.points = frame.read(drawn)
        self.steps = np.diff(self.points, axis=0)
        self.near = BETWEEN_TWO * tolerance

    def whole(self) -> DrawnLoadLine:
        every = tuple(range(len(self.steps)))
        if not self._fitting(every).all() and (order := self._shuffled()):
            return DrawnLoadLine(self.frame, self.points, order, (self._out_of_order(order),))
        factor = self._enlargement()
        remarks = [*([] if factor == 1 else [self._other_scale(factor)]), *self._sizes(every, factor)]
        if self.frame.turn == 1:
            sound = right(ITEM, message("The load line has every load in order and to scale."))
        else:
            sound = right(ITEM, message("The load line has every load in order and to scale, from right to left."))
        return DrawnLoadLine(self.frame, self.points, every, tuple(remarks or [sound]), factor)

    def too_short(self, alone: bool) -> Iterator[DrawnLoadLine]:
        count = len(self.reference.forces)
        drawn = len(self.steps)
        begun = tuple(range(drawn) if self.frame.turn == 1 else range(count - drawn, count))
        if alone and self._fitting(begun).all():
            rest = all_of([name for i, name in enumerate(self.reference.symbols) if i not in begun])
            remark = right(ITEM, message("The load line is right so far; lay off {loads} next.", loads=rest))
            start = self.drawn[0] - self.frame.turn * self.reference.points[begun[0] if begun else 0]
            yield DrawnLoadLine(
                Orientation(start, self.frame.turn), self.reference.points, begun, (remark,), finished=False
            )
            return
        for loads in self._likeliest_drawn():
            points = self.points[np.searchsorted(loads, np.arange(count + 1))]
            yield DrawnLoadLine(self.frame, points, loads, tuple(self._left_out(loads)))

    def _likeliest_drawn(self) -> list[tuple[int, ...]]:
        """The choices of loads, in order, that fit most of the steps drawn.

        Among equal loads only the funicular can tell which was left out, so there is a best choice without each load.
        """
        fits = np.linalg.norm(self.steps[:, None] - self.reference.forces[None], axis=2) <= self.near
        drawn, count = fits.shape
        # most[step, load]: how many of the steps from that one on can fit, among the loads from that one on.
        most = np.full((drawn + 1, count + 1), -np.inf)
        most[drawn] = 0
        for step in reversed(range(drawn)):
            most[step, :-1] = np.maximum.accumulate((fits[step] + most[step + 1, 1:])[::-1])[::-1]

        def best(skip_from: int) -> tuple[int, ...]:
            """Takes each load as early as it can, but from that one on leaves out all that it can."""
            taken: list[int] = []
            for load in range(count):
                step = len(taken)
                may_take = step < drawn and fits[step, load] + most[step + 1, load + 1] == most[step, load]
                if may_take and (load < skip_from or most[step, load + 1] < most[step, load]):
                    taken.append(load)
            return tuple(taken)

        return sorted({best(load) for load in range(count + 1)})

    def too_long(self) -> DrawnLoadLine:
        count = len(self.reference.forces)
        extra = next((i for i in range(count) if size(self.steps[i] - self.reference.forces[i]) > self.near), count)
        text = plural(
            "The load line has {parts} parts, but the problem has only {count} to lay off. "
            "Draw {loads} once; the reactions come later.",
            "The load line has {parts} parts, but the problem has only {count} to lay off. "
            "Draw {loads}, once each; the reactions come later.",
            count,
            parts=len(self.steps),
            loads=all_of(self.reference.symbols),
        )
        remark = wrong(ITEM, "load_size", text, PART, self._middle(extra))
        return DrawnLoadLine(self.frame, self.points[: count + 1], tuple(range(count)), (remark,))

    def _fitting(self, loads: Sequence[int], factor: float = 1.0) -> Flags:
        return np.asarray(np.hypot(*(self.steps - factor * self.reference.forces[list(loads)]).T) <= self.near)

    def _middle(self, step: int) -> Array:
        return np.asarray(self.drawn[step : step + 2].mean(axis=0))

    def _shuffled(self) -> tuple[int, ...]:
        """The loads in the order drawn, if they are all there."""
        gaps = np.linalg.norm(self.steps[:, None] - self.reference.forces[None], axis=2)
        order = {i: i for i in range(len(gaps)) if gaps[i, i] <= self.near}
        for step, load in zip(*np.unravel_index(gaps.argsort(axis=None), gaps.shape), strict=True):
            if gaps[step, load] <= self.near and step not in order and load not in order.values():
                order[int(step)] = int(load)
        return tuple(order[i] for i in range(len(gaps))) if len(order) == len(gaps) else ()

    def _out_of_order(self, order: tuple[int, ...]) -> Remark:
        names = self.reference.symbols
        turn = self.frame.turn
        first = [step for step, load in enumerate(order) if step != load][::turn][0]
        text = message(
            "The loads are laid off in the order {drawn}. "
            "Lay them off in the order in which {polygon} meets them: {true}.",
            drawn=all_of(names[i] for i in order[::turn]),
            polygon=self.reference.noun,
            true=all_of(names[::turn]),
        )
        return wrong(ITEM, "load_order", text, PART, self._middle(first))

    def _enlargement(self) -> float:
        true = self.reference.points
        index = np.arange(len(self.points))
        slips = [
            np.outer(moved, load).ravel()
            for i, load in enumerate(self.reference.forces)
            for moved in (index > i, index == i + 1)
        ]
        normals = np.tile(np.eye(2), (len(true), 1))
        return enlargement(normals, self.points.ravel(), true.ravel(), np.array(slips), self.tolerance)

    def _other_scale(self, factor: float) -> Remark:
        length = float(np.hypot(*self.reference.forces.T).sum())
        end = self.drawn[:: self.frame.turn][-1]
        return wrong_force_scale(self.reference.units, self.reference.force_per_mm, length, factor, PART, end)

    def _sizes(self, loads: Sequence[int], factor: float) -> Iterator[Remark]:
        true = factor * self.reference.forces[list(loads)]
        errors = self.steps - true
        faulty = np.flatnonzero(~self._fitting(loads, factor)).tolist()[:: self.frame.turn]
        if len(faulty) == len(loads) > 1 and self._fitting(loads, -factor).all():
            text = message(
                "Every load points the wrong way. Draw each the way it acts, and measure $y$ upward on the sheet."
            )
            yield wrong(ITEM, "load_size", text, PART, self._middle(faulty[0]))
            return
        slips: dict[int, Remark] = {}
        for step in faulty:
            name = self.reference.symbols[loads[step]]
            before = step - self.frame.turn
            force = self.reference.units.show(size(true[step]) / factor * self.reference.force_per_mm, FORCE)
            fault, remedy = fault_in_force(name, force, self.steps[step], true[step], self.near)
            if before in slips and size(errors[step] + errors[before]) <= self.near:
                yield carried(name, slips[before], fault, SIDE_EFFECT)
            else:
                slips[step] = wrong(name, "load_size", sentences(fault, remedy), PART, self._middle(step))
                yield slips[step]

    def _left_out(self, loads: tuple[int, ...]) -> Iterator[Remark]:
        missing = [i for i in range(len(self.reference.forces)) if i not in loads]
        text = message(
            "The load line lacks {loads} ({lengths} at this scale). Lay off every load, head to tail.",
            loads=all_of(self.reference.symbols[i] for i in missing),
            lengths=all_of(mm(size(self.reference.forces[i])) for i in missing),
        )
        lack = wrong(ITEM, "load_missing", text, PART, self.drawn[np.searchsorted(loads, missing[0])])
        yield lack._replace(penalty=lack.penalty * len(missing))
        # Two loads drawn as one are a single slip, for the point between them is all that is missing.
        if size(self.points[-1] - self.reference.points[-1]) > self.near:
            yield from self._sizes(loads, 1.0)


def wrong_force_scale(
    units: Units, force_per_mm: float, length: float, factor: float, part: str, place: Array
) -> Remark:
    """For a load line that should be `length` millimetres long, and is `factor` times that."""
    text = message(
        "The load line is drawn at about {used} to the centimetre, not the stated {stated}: "
        "it measures {drawn} instead of {true}. Redraw it, or state the scale that you used.",
        used=units.show(10 * force_per_mm / factor, FORCE, digits=3),
        stated=units.show(10 * force_per_mm, FORCE, digits=3),
        drawn=mm(length * factor),
        true=mm(length),
    )
    return wrong(message("the force scale"), "force_scale", text, part, place)


def fault_in_force(name: Wording, force: Wording, drawn: Array, true: Array, near: float) -> tuple[Wording, Wording]:
    """What is wrong with a force as it was laid off, and the remedy. `force` is its true size."""
    excess = size(drawn) - size(true)
    turned = angle_between(drawn, true)
    length = mm(size(true))
    remedy = message("Lay off {force} as {length}, in the direction in which it acts.", force=force, length=length)
    if turned > REVERSED and size(drawn) > near:
        return message("{force} points the wrong way.", force=name), remedy
    if abs(excess) < MOSTLY_SIZE * size(drawn - true):
        return message("{force} is {angle} off its direction.", force=name, angle=degrees(turned)), remedy
    remedy = message("At this scale {force} is {length}.", force=force, length=length)
    if excess > 0:
        return message("{force} is {gap} too long.", force=name, gap=mm(excess)), remedy
    return message("{force} is {gap} too short.", force=name, gap=mm(excess)), remedy
