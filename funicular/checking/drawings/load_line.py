"""Reading and judging a load line."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.drawings.pencil import BETWEEN_TWO, angle_between, enlargement, size
from funicular.checking.drawings.remarks import Remark, carried, degrees, mm, right, wrong
from funicular.checking.drawings.yardstick import Yardstick
from funicular.language.text import listed
from funicular.model.units.dimensions import FORCE
from funicular.numerics import Array, Flags

PART = "load_line"


class Frame(NamedTuple):
    """How the sheet's force diagram lies over the true one. A right-to-left load line is the true one turned round."""

    origin: Array
    turn: int

    def read(self, on_sheet: Array) -> Array:
        return (on_sheet - self.origin) * self.turn


class LoadLine(NamedTuple):
    """One reading of the points measured. `points` has one for each ray, so a load left out repeats a point."""

    frame: Frame
    points: Array
    loads: tuple[int, ...]  # those drawn, from left to right as the student has them
    remarks: tuple[Remark, ...]
    enlarged: float = 1.0
    finished: bool = True


def readings(yard: Yardstick, drawn: Array, alone: bool, tolerance: float) -> Iterator[LoadLine]:
    """Every fair reading: from left to right, and from right to left. `alone` says that nothing else is drawn yet."""
    for turn in (1, -1):
        kept = _needed(yard, drawn[::turn], turn, tolerance)
        line = _Line(yard, kept, Frame(kept[0], turn), tolerance)
        if len(kept) == len(yard.forces) + 1:
            yield line.whole()
        elif len(kept) > len(yard.forces):
            yield line.too_long()
        else:
            yield from line.too_short(alone)


def _needed(yard: Yardstick, drawn: Array, turn: int, tolerance: float) -> Array:
    """Without the loads on the supports, and without points that only divide a load or mark the reactions."""
    count = len(yard.forces) + 1
    near = BETWEEN_TWO * tolerance
    first, last = yard.on_supports
    if len(drawn) > count and first.any() and size((drawn[1] - drawn[0]) * turn - first) <= near:
        drawn = drawn[1:]
    if len(drawn) > count and last.any() and size((drawn[-1] - drawn[-2]) * turn - last) <= near:
        drawn = drawn[:-1]
    if len(drawn) <= count:
        return drawn
    gaps = np.linalg.norm((drawn - drawn[0])[None] * turn - yard.points[:, None], axis=2)
    nearest = gaps.argmin(axis=1)
    found = gaps.min(axis=1).max() <= near and gaps[-1, -1] <= near and (np.diff(nearest) > 0).all()
    return drawn[nearest] if found else drawn


class _Line:
    def __init__(self, yard: Yardstick, drawn: Array, frame: Frame, tolerance: float) -> None:
        self.yard = yard
        self.drawn = drawn
        self.frame = frame
        self.tolerance = tolerance
        self.points = frame.read(drawn)
        self.steps = np.diff(self.points, axis=0)
        self.near = BETWEEN_TWO * tolerance

    def whole(self) -> LoadLine:
        every = tuple(range(len(self.steps)))
        if not self._fitting(every).all() and (order := self._shuffled()):
            return LoadLine(self.frame, self.points, order, (self._out_of_order(order),))
        factor = self._enlargement()
        remarks = [*([] if factor == 1 else [self._other_scale(factor)]), *self._sizes(every, factor)]
        way = "" if self.frame.turn == 1 else ", from right to left"
        sound = right("the load line", f"the load line has every load in order and to scale{way}.")
        return LoadLine(self.frame, self.points, every, tuple(remarks or [sound]), factor)

    def too_short(self, alone: bool) -> Iterator[LoadLine]:
        count = len(self.yard.forces)
        drawn = len(self.steps)
        begun = tuple(range(drawn) if self.frame.turn == 1 else range(count - drawn, count))
        if alone and self._fitting(begun).all():
            rest = listed([name for i, name in enumerate(self.yard.names) if i not in begun])
            remark = right("the load line", f"the load line is right so far; lay off {rest} next.")
            start = self.drawn[0] - self.frame.turn * self.yard.points[begun[0] if begun else 0]
            yield LoadLine(Frame(start, self.frame.turn), self.yard.points, begun, (remark,), finished=False)
            return
        for loads in self._likeliest_drawn():
            points = self.points[np.searchsorted(loads, np.arange(count + 1))]
            yield LoadLine(self.frame, points, loads, tuple(self._left_out(loads)))

    def _likeliest_drawn(self) -> list[tuple[int, ...]]:
        """The choices of loads, in order, that fit most of the steps drawn.

        Among equal loads only the funicular can tell which was left out, so there is a best choice without each load.
        """
        fits = np.linalg.norm(self.steps[:, None] - self.yard.forces[None], axis=2) <= self.near
        drawn, count = fits.shape
        most = np.full(
            (drawn + 1, count + 1), -np.inf
        )  # that the steps from one on can fit, among the loads from one on
        most[drawn] = 0
        for step in reversed(range(drawn)):
            most[step, :-1] = np.maximum.accumulate((fits[step] + most[step + 1, 1:])[::-1])[::-1]

        def best(reluctant_from: int) -> tuple[int, ...]:
            """Takes each load as early as it can, but from that one on leaves out all that it can."""
            taken: list[int] = []
            for load in range(count):
                step = len(taken)
                may_take = step < drawn and fits[step, load] + most[step + 1, load + 1] == most[step, load]
                if may_take and (load < reluctant_from or most[step, load + 1] < most[step, load]):
                    taken.append(load)
            return tuple(taken)

        return sorted({best(load) for load in range(count + 1)})

    def too_long(self) -> LoadLine:
        count = len(self.yard.forces)
        extra = next((i for i in range(count) if size(self.steps[i] - self.yard.forces[i]) > self.near), count)
        message = (
            f"the load line has {len(self.steps)} parts, but the problem has only {count} to lay off. "
            f"Draw {listed(self.yard.names)}, once each; the reactions come later."
        )
        remark = wrong("the load line", "load_size", message, PART, self._middle(extra))
        return LoadLine(self.frame, self.points[: count + 1], tuple(range(count)), (remark,))

    def _fitting(self, loads: Sequence[int], factor: float = 1.0) -> Flags:
        return np.asarray(np.hypot(*(self.steps - factor * self.yard.forces[list(loads)]).T) <= self.near)

    def _middle(self, step: int) -> Array:
        return np.asarray(self.drawn[step : step + 2].mean(axis=0))

    def _shuffled(self) -> tuple[int, ...]:
        """The loads in the order drawn, if they are all there."""
        gaps = np.linalg.norm(self.steps[:, None] - self.yard.forces[None], axis=2)
        order = {i: i for i in range(len(gaps)) if gaps[i, i] <= self.near}
        for step, load in zip(*np.unravel_index(gaps.argsort(axis=None), gaps.shape), strict=True):
            if gaps[step, load] <= self.near and step not in order and load not in order.values():
                order[int(step)] = int(load)
        return tuple(order[i] for i in range(len(gaps))) if len(order) == len(gaps) else ()

    def _out_of_order(self, order: tuple[int, ...]) -> Remark:
        names = self.yard.names
        turn = self.frame.turn
        first = [step for step, load in enumerate(order) if step != load][::turn][0]
        message = (
            f"the loads are laid off in the order {listed([names[i] for i in order[::turn]])}. Lay them off in the "
            f"order in which the {self.yard.noun} meets them: {listed(names[::turn])}."
        )
        return wrong("the load line", "load_order", message, PART, self._middle(first))

    def _enlargement(self) -> float:
        true = self.yard.points
        index = np.arange(len(self.points))
        slips = [
            np.outer(moved, load).ravel()
            for i, load in enumerate(self.yard.forces)
            for moved in (index > i, index == i + 1)
        ]
        normals = np.tile(np.eye(2), (len(true), 1))
        return enlargement(normals, self.points.ravel(), true.ravel(), np.array(slips), self.tolerance)

    def _other_scale(self, factor: float) -> Remark:
        yard = self.yard
        length = float(np.hypot(*self.yard.forces.T).sum())
        stated, used = (yard.units.show(10 * yard.force_per_mm / each, FORCE, digits=3) for each in (1, factor))
        message = (
            f"the load line is drawn at about {used} to the centimetre, not the stated {stated}: it measures "
            f"{mm(length * factor)} instead of {mm(length)}. Redraw it, or state the scale that you used."
        )
        return wrong("the force scale", "force_scale", message, PART, self.drawn[:: self.frame.turn][-1])

    def _sizes(self, loads: Sequence[int], factor: float) -> Iterator[Remark]:
        errors = self.steps - factor * self.yard.forces[list(loads)]
        faulty = np.flatnonzero(~self._fitting(loads, factor)).tolist()[:: self.frame.turn]
        if len(faulty) == len(loads) > 1 and self._fitting(loads, -factor).all():
            message = "every load points the wrong way. Draw each the way it acts, and measure y upward on the sheet."
            yield wrong("the load line", "load_size", message, PART, self._middle(faulty[0]))
            return
        slips: dict[int, Remark] = {}
        for step in faulty:
            name = self.yard.names[loads[step]]
            before = step - self.frame.turn
            fault, remedy = self._fault(self.steps[step], factor * self.yard.forces[loads[step]], factor)
            if before in slips and size(errors[step] + errors[before]) <= self.near:
                yield carried(name, slips[before], f"{name} ends in the right place but {fault}", doubt=0.5)
            else:
                slips[step] = wrong(name, "load_size", f"{name} {fault}. {remedy}", PART, self._middle(step))
                yield slips[step]

    def _fault(self, drawn: Array, true: Array, factor: float) -> tuple[str, str]:
        force = self.yard.units.show(size(true) / factor * self.yard.force_per_mm, FORCE)
        excess = size(drawn) - size(true)
        turned = angle_between(drawn, true)
        remedy = f"Lay off {force} as {mm(size(true))}, in the direction in which it acts."
        if turned > 150 and size(drawn) > self.near:
            return "points the wrong way", remedy
        if abs(excess) < 0.7 * size(drawn - true):
            return f"is {degrees(turned)} off its direction", remedy
        return f"is {mm(excess)} too {'long' if excess > 0 else 'short'}", f"At this scale {force} is {mm(size(true))}."

    def _left_out(self, loads: tuple[int, ...]) -> Iterator[Remark]:
        missing = [i for i in range(len(self.yard.forces)) if i not in loads]
        names = listed([self.yard.names[i] for i in missing])
        lengths = listed([mm(size(self.yard.forces[i])) for i in missing])
        message = f"the load line lacks {names} ({lengths} at this scale). Lay off every load, head to tail."
        lack = wrong("the load line", "load_missing", message, PART, self.drawn[np.searchsorted(loads, missing[0])])
        yield lack._replace(doubt=len(missing))
        # Two loads drawn as one are a single slip, for the point between them is all that is missing.
        if size(self.points[-1] - self.yard.points[-1]) > self.near:
            yield from self._sizes(loads, 1.0)
