"""One free body on the board: the forces that hold it, each time by the way that a course would take."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from funicular.boards import rules
from funicular.boards.board import Board
from funicular.boards.figure import Figure, Loads
from funicular.boards.polygons import Polygons
from funicular.boards.things import BoardLine, BoardLoads, BoardPoint, BoardPolygon
from funicular.construction.bodies.holding import squarest_pair
from funicular.construction.kinds.forces import FIRST_CORNER
from funicular.construction.polygons.scattered import good_pole
from funicular.geometry import Point, Tolerance, Vector
from funicular.language.messages import Symbol, Wording, all_of, message
from funicular.model.bodies import LEAST_FIRMNESS, Hold
from funicular.model.errors import ProblemError
from funicular.model.limits import NEGLIGIBLE

FARTHEST_MEETING = 2.0  # of two lines, in sizes of the body, that is still on the sheet
CLEANLY = Tolerance(angular=0.05)
IN_LINE = Tolerance(angular=LEAST_FIRMNESS)
ROUNDING = 1e-6  # as a share of the body: lines that miss a point by less pass through it


class Acting(NamedTuple):
    """A known force on the body."""

    load: BoardLoads
    name: str
    is_strip: bool = False


class Wanted(NamedTuple):
    """An unknown along a line through a point or, with no line, a couple. Those of one name are one force."""

    point: BoardPoint
    line: BoardLine | None
    name: str
    number: int = 0  # that its arrow carries


Side = tuple[BoardPoint, BoardPoint]  # of the force polygon, from tail to head


class BodyBoard:
    """The board of one free body.

    With `scaffolding`, the lines in the form diagram are trial lines, as where several bodies share it.
    """

    def __init__(
        self, board: Board, acting: Sequence[Acting], start: BoardPoint, size: float, scaffolding: bool = False
    ) -> None:
        self.board = board
        self.record = record = board.record
        self.ink = record.ink
        self.size = size
        self.scaffolding = scaffolding
        every = record.make(BoardLoads, rules.polygon, *(each.load for each in acting))
        rows = [each for each in acting for _ in each.load.value]
        names = tuple(each.name for each in rows)
        loads = Loads(every.value[:, :2], every.value[:, 2:], names, tuple(each.is_strip for each in rows))
        self.polygons = Polygons(loads, board, start, every)
        self.first = self.polygons.mark(0)
        self.last = self.polygons.mark(-1)
        self.figure: Figure | None = None
        self.chosen_pole: Point | None = None
        self.clearance: float | None = None  # where every force is upright, a funicular is drawn so far below the pin
        self.meeting = "S"  # the name of the point at which three forces meet
        self.has_met = False

    def step(self, caption: Wording) -> None:
        self.record.step(caption, self.scaffolding)

    def place(self, index: int) -> BoardPoint:
        return self.record.make(BoardPoint, rules.corner, self.polygons.given, numbers=(index,))

    def action(self, index: int) -> BoardLine:
        return self.record.make(BoardLine, rules.line_of_action, self.polygons.given, numbers=(index,))

    def _near_meeting(self, first: BoardLine, second: BoardLine) -> BoardPoint | None:
        if first.value.is_parallel(second.value, CLEANLY):
            return None
        point = self.board.meet(first, second)
        nearest = min(point.value.distance(line.value.point) for line in (first, second))
        return point if nearest <= FARTHEST_MEETING * self.size else None

    def _apart(self, first: BoardPoint, second: BoardPoint) -> bool:
        return first.distance(second) > ROUNDING * self.size

    def triangle(self, side: Side, first: Wanted, second: Wanted) -> list[Side]:
        """A force as two, along two lines."""
        corner = self.board.meet(
            self.board.parallel(_line(first), side[0]), self.board.parallel(_line(second), side[1])
        )
        return [(side[0], corner), (corner, side[1])]

    def hold(self, wanted: Sequence[Wanted]) -> list[BoardLoads]:
        """Each unknown as a force on its line. The loads must have been laid off."""
        lines = [each for each in wanted if each.line is not None]
        if len(lines) < len(wanted):
            return self._fixed(wanted, lines)
        if len(wanted) == 3:
            return self.closed(wanted, self._three(wanted))
        if len(wanted) == 2 and _line(wanted[0]).value.is_parallel(_line(wanted[1]).value, IN_LINE):
            dividing = self.by_funicular(wanted[0].point, wanted[1])
            return self.closed(wanted, [(dividing, self.first), (self.last, dividing)])
        if len({each.name for each in wanted}) == 1:
            self.record.step(message("The one force that is left closes the force polygon."))
        else:
            self.record.step(
                message("Close the force polygon by parallels to the two unknown forces: no pole is needed.")
            )
        closing = self.last, self.first
        return self.closed(wanted, self.triangle(closing, *wanted) if len(wanted) == 2 else [closing])

    def closed(self, wanted: Sequence[Wanted], sides: Sequence[Side]) -> list[BoardLoads]:
        """Draw the sides, those of one force as one arrow."""
        for name, group in groupby(zip(wanted, sides, strict=True), key=lambda pair: pair[0].name):
            (own, (tail, head)), *others = group
            for _, (other_tail, other_head) in others:
                tail, head = (tail, other_head) if other_tail == head else (other_tail, head)
            self.ink("held", tail, head, name=name, index=own.number)
        return [
            self.record.make(BoardLoads, rules.force_between, each.point, *side)
            for each, side in zip(wanted, sides, strict=True)
        ]

    def _three(self, wanted: Sequence[Wanted]) -> list[Side]:
        order = squarest_pair([Hold(each.point.value, _line(each).value.direction) for each in wanted])
        one, other, third = (wanted[index] for index in order)
        is_pin = one.point.value == other.point.value
        if not is_pin and len(self.polygons.loads.names) == 1:
            for turn in range(3):
                turned = order[turn:] + order[:turn]
                if sides := self.by_culmann(self.place(0), self.action(0), [wanted[index] for index in turned]):
                    return [sides[turned.index(index)] for index in range(3)]
        pin = one.point if is_pin else self.board.meet(_line(one), _line(other))
        if not is_pin:
            caption = message(
                "The lines of {both} meet at $K$. Together they act there as a pin does.", both=_both(one, other)
            )
            self.step(caption)
            self.ink("guide", one.point, pin, other.point)
            self.ink("dividing", pin, name="K")
        dividing = self._by_three_forces(pin, third) if len(self.polygons.loads.names) == 1 else None
        dividing = dividing or self.by_funicular(pin, third)
        if one.name != other.name:
            self.record.step(message("Resolve the force at that point along {both}.", both=_both(one, other)))
        sides = [*self.triangle((dividing, self.first), one, other), (self.last, dividing)]
        return [sides[order.index(index)] for index in range(3)]

    def _by_three_forces(self, pin: BoardPoint, third: Wanted) -> BoardPoint | None:
        meeting = self._near_meeting(self.action(0), _line(third))
        if meeting is None or not self._apart(meeting, pin):
            return None
        caption = message(
            "Three forces in balance pass through one point. The lines of {both} meet at {point}, "
            "so the pin's force passes there too.",
            both=all_of([Symbol(self.polygons.loads.names[0]), Symbol(third.name)]),
            point=Symbol(self.meeting),
        )
        self.record.step(caption)
        self.has_met = True
        for start in (self.place(0), third.point, pin):
            self.ink("guide", start, meeting)
        self.ink("dividing", meeting, name=self.meeting)
        self.record.step(
            message("Parallels to those two lines, through the ends of the load, close the triangle of forces.")
        )
        through = self.board.parallel(self.board.join(pin, meeting), self.first)
        return self.board.meet(self.board.parallel(_line(third), self.last), through)

    def by_culmann(self, place: BoardPoint, load: BoardLine, wanted: Sequence[Wanted]) -> list[Side] | None:
        """For one load, or a resultant. None if the lines of a pair do not meet on the sheet."""
        one, other, third = wanted
        near = self._near_meeting(load, _line(third))
        far = self._near_meeting(_line(one), _line(other))
        if near is None or far is None or not self._apart(near, far):
            return None
        caption = message(
            "Pair the four forces: {third} with the load, and {both}. Each pair's resultant passes where its lines "
            "meet, and the two must be in one line: Culmann's line.",
            third=Symbol(third.name),
            both=_both(one, other),
        )
        self.step(caption)
        self.ink("guide", place, near, third.point)
        self.ink("guide", one.point, far, other.point)
        # Translators: the auxiliary line in Culmann's method of four forces
        self.ink("closing", near, far, words=message("Culmann's line"))
        self.ink("dividing", near)
        self.ink("dividing", far)
        self.record.step(
            message("Close a triangle with a parallel to Culmann's line, and resolve that side along the other pair.")
        )
        through = self.board.parallel(self.board.join(near, far), self.first)
        dividing = self.board.meet(self.board.parallel(_line(third), self.last), through)
        self.ink("closing", dividing, self.first)
        return [*self.triangle((dividing, self.first), one, other), (self.last, dividing)]

    def pole(self, start: BoardPoint, last: Vector | None) -> BoardPoint:
        """Any pole will do, so it is one whose funicular stays on the sheet."""
        loads = self.polygons.loads
        way = None if last is None else np.array([*last])
        pole = self.chosen_pole or good_pole(loads.places, loads.forces, np.array([*start.value]), way)
        return self.polygons.shifted(self.first, pole.x, pole.y)

    def ink_funicular(self, pole: BoardPoint, polygon: BoardPolygon, caption: Wording) -> None:
        polygons = self.polygons
        if self.scaffolding:
            polygons.choose_trial_pole(pole)
            polygons.draw_trial_strings(polygon, caption)
            return
        self.step(message("Choose any pole O, and join it to each corner of the force polygon."))
        polygons.ink_rays(pole, None)
        self.step(caption)
        polygons.ink_actions(polygon)
        polygons.ink_strings(polygon, pole, None)
        self.figure = Figure(polygons.loads, Point(*(pole.value - self.first.value)), polygon.value)

    def by_funicular(self, pin: BoardPoint, third: Wanted) -> BoardPoint:
        """The point that parts the third force from the pin's."""
        board = self.board
        line = _line(third)
        pole = self.pole(pin, line.value.direction)
        try:
            polygon = self.polygons.strung(pole, pin, line)
        except ValueError:
            if self.chosen_pole is None:
                raise
            raise ProblemError("trial_pole", "gives a string parallel to a line of action; choose another") from None
        caption = message(
            "Draw a string parallel to each ray, from one line of action to the next. Start at the pin, "
            "which is the one known point of its force's line."
        )
        support = pin
        if self.clearance is not None:
            pin = self.polygons.shifted(pin, 0.0, pin.y - float(polygon.value[:, 1].max()) - self.clearance)
            polygon = self.polygons.strung(pole, pin, line)
            caption = message("Draw a string parallel to each ray, from one line of action to the next.")
        self.ink_funicular(pole, polygon, caption)
        if pin is not support:
            self.ink("action", support, pin)
        end = polygon[-1]
        dividing = board.meet(board.parallel(line, self.last), board.parallel(board.join(pin, end), pole))
        closing = "trial-closing" if self.scaffolding else "closing"
        self.step(
            message(
                "Close the polygon on the line of {third}, and draw a parallel through the pole.",
                third=Symbol(third.name),
            )
        )
        self.ink("action", third.point, end)
        self.ink(closing, pin, end, words=None if self.scaffolding else message("closing line"))
        self.ink(closing, pole, dividing)
        self.record.step(
            message(
                "A parallel to {third} through the end of the loads meets it, and the pin's force closes the polygon.",
                third=Symbol(third.name),
            )
        )
        return dividing

    def resultant(self) -> tuple[BoardPoint, BoardLine] | None:
        """A point of the loads' resultant and its line, by a funicular. None where they are a couple."""
        total = self.last.value - self.first.value
        if len(self.polygons.loads.names) == 1:
            return self.place(0), self.action(0)
        if total.length <= NEGLIGIBLE * float(np.abs(self.polygons.loads.forces).sum()):
            return None
        start = self.board.along(self.place(0), self.action(0), FIRST_CORNER * self.size)
        pole = self.pole(start, total)
        corners = self.polygons.corners(pole, start)
        meeting = self.board.meet(
            self.polygons.string(0, pole, corners[0]), self.polygons.string(-1, pole, corners[-1])
        )
        caption = message("Draw a string parallel to each ray: the first and the last meet on the resultant $R$.")
        self.ink_funicular(pole, self.polygons.joined(meeting, corners, meeting), caption)
        self.ink("dividing", meeting, name="R")
        return meeting, self.board.parallel(self.board.join(self.first, self.last), meeting)

    def _fixed(self, wanted: Sequence[Wanted], lines: Sequence[Wanted]) -> list[BoardLoads]:
        at = wanted[0].point
        if (resultant := self.resultant()) is not None:
            point, line = resultant
            line = self.board.parallel(self.board.join(self.last, self.first), point)
            caption = message("The fixing moment is the loads' resultant times its distance $d$ from the support.")
        else:
            pole = self.pole(at, None)
            corners = self.polygons.corners(pole, at)
            point = corners[-1]
            line = self.polygons.string(-1, pole, point)
            strings = message(
                "From the support, draw a string parallel to each ray, from one line of action to the next."
            )
            self.ink_funicular(
                pole, self.polygons.joined(at, corners, self.board.along(point, line, self.size / 4)), strings
            )
            caption = message(
                "The fixing moment is the last ray times the distance $d$ of its string from the support."
            )
        self.step(caption)
        foot = self.board.meet(line, self.board.perpendicular(line, at))
        self.ink("guide", point, foot)
        self.ink("guide" if self.scaffolding else "arm", at, foot, name="d")
        self.record.step(message("The support's force closes the force polygon."))
        closing = self.last, self.first
        forces = iter(self.closed(lines, self.triangle(closing, *lines) if len(lines) == 2 else [closing] * len(lines)))
        couple = self.record.make(BoardLoads, rules.couple, at, line, numbers=(self.size,))
        return [couple if each.line is None else next(forces) for each in wanted]


def _line(wanted: Wanted) -> BoardLine:
    assert wanted.line is not None
    return wanted.line


def _both(first: Wanted, second: Wanted) -> Wording:
    return all_of(Symbol(name) for name in dict.fromkeys((first.name, second.name)))


def wanted_for(board: Board, hold: Hold, name: str, number: int = 0) -> Wanted:
    """An unknown whose point and direction are given."""
    point = board.record.given(BoardPoint, hold.point)
    line = (
        None if hold.direction is None else board.record.make(BoardLine, rules.line, point, numbers=(hold.direction,))
    )
    return Wanted(point, line, name, number)
