"""The moves that every construction with a load line and a pole shares."""

from collections.abc import Sequence
from contextlib import suppress
from functools import partial
from itertools import groupby, pairwise
from typing import Any, NamedTuple

import numpy as np

from funicular.boards import rules
from funicular.boards.board import HIDDEN, Board
from funicular.boards.figure import Closure, Loads
from funicular.boards.steps import MOST_LINES, shown
from funicular.boards.things import BoardLine, BoardLoads, BoardPoint, BoardPolygon, LoadLine, Thing
from funicular.construction.polygons.scattered import splitting_direction
from funicular.geometry import Line, Point, Vector
from funicular.language.messages import Wording, message
from funicular.language.text import lettered
from funicular.model.errors import ProblemError
from funicular.model.loads.loading import Loading
from funicular.numerics import Array, Indices

MOST_LETTERED = 8  # points of a load line
MOST_CORNERS = 40  # of a polygon of tangents, that are marked
CLOSED = 1e-9  # a load line whose ends are this near, as a share of its size
PAST_THE_POLE = 1.12  # how far a line that finds the pole is drawn
NUDGE = 0.07  # of a trial pole that happens to be in line with a load, as a share of its distance


class TrialPolygon(NamedTuple):
    """A funicular polygon from a trial pole.

    `start` is laid off down the left support's vertical, so that the polygon can be slid clear.
    """

    pole: BoardPoint
    start: BoardPoint
    polygon: BoardPolygon


class Polygons:
    """A builder that constructs and draws the load line, rays and funicular polygons of some loads."""

    def __init__(
        self, loads: Loads, board: Board | None = None, start: BoardPoint | None = None, found: BoardLoads | None = None
    ) -> None:
        """The loads are given, unless they are among what was `found` on the board."""
        self.board = board or Board(pencil=HIDDEN)
        self.record = self.board.record
        self.ink = self.record.ink
        self.step = self.record.step
        self.loads = loads
        self.given = (
            found if found is not None else self.record.given(BoardLoads, np.hstack((loads.places, loads.forces)))
        )
        self.origin = start or self.board.point(0, 0, diagram="force")
        self.line = self.record.make(
            partial(LoadLine, loads=self.given), rules.lay_off, self.given, self.origin, diagram="force"
        )
        self._marks = {index: self.line[index] for index in shown(len(self.line))}

    def point(self, place: Point) -> BoardPoint:
        return self.record.given(BoardPoint, place)

    def mark(self, index: int) -> BoardPoint:
        """A point of the load line."""
        return self._marks.get(index % len(self.line)) or self.line[index]

    def vertical(self, through: BoardPoint) -> BoardLine:
        return self.record.make(BoardLine, rules.line, through, numbers=(rules.UPRIGHT,))

    def shifted(self, point: BoardPoint, dx: float, dy: float) -> BoardPoint:
        return self.record.make(BoardPoint, rules.shift, point, numbers=(Vector(dx, dy),))

    def string(self, index: int, pole: BoardPoint, through: BoardPoint) -> BoardLine:
        return self.board.parallel(self.board.join(self.mark(index), pole), through)

    def corners(
        self, pole: BoardPoint, start: BoardPoint, first: int | None = 0, upright: bool = False
    ) -> BoardPolygon:
        """Raises ValueError if a string never meets its line of action."""
        uses = self.line, pole, self.given, start
        return self.record.make(BoardPolygon, rules.strings, *uses, numbers=(first, upright), diagram="form")

    def joined(self, *parts: Thing) -> BoardPolygon:
        return self.record.make(BoardPolygon, rules.polygon, *parts)

    def strung(self, pole: BoardPoint, start: BoardPoint, last: BoardLine, upright: bool = False) -> BoardPolygon:
        """The funicular polygon from `start` to a line, such as the far support's vertical."""
        corners = self.corners(pole, start, upright=upright)
        return self.joined(start, corners, self.board.meet(last, self.string(-1, pole, corners[-1])))

    def curve(self, polygon: BoardPolygon, pole: BoardPoint, samples: tuple[Array, Indices, Array]) -> BoardPolygon:
        return self.record.make(BoardPolygon, rules.inscribed, polygon, self.line, pole, numbers=samples)

    def across(self, through: BoardPoint, way: BoardLine | None) -> BoardLine:
        """The parallel to `way`; without one, the vertical."""
        return self.vertical(through) if way is None else self.board.parallel(way, through)

    def splitting(self, marks: tuple[int, int], start: BoardPoint, end: BoardPoint) -> BoardLine | None:
        """The way of the parallels that split some loads between two points: that of their resultant, if it will do."""
        if self.loads.upright:
            return None
        tail, head = map(self.mark, marks)
        resultant = head.value - tail.value
        if resultant.length and splitting_direction(resultant, end.value - start.value) == resultant:
            return self.board.join(tail, head)
        return self.board.perpendicular(self.board.join(start, end), tail)

    def dividing_point(
        self, pole: BoardPoint, first: BoardPoint, last: BoardPoint, mark: int = 0, way: BoardLine | None = None
    ) -> BoardPoint:
        """Where the parallel to a closing line, through the pole, cuts the line `across` a load line's point."""
        closing = self.board.parallel(self.board.join(first, last), pole)
        return self.board.meet(self.across(self.mark(mark), way), closing)

    def ends_with(self, loading: Loading) -> tuple[BoardPoint, BoardPoint]:
        """The ends of the load line once it is lengthened by the loads that stand on the supports."""
        first = self.shifted(self.mark(0), -loading.right.item(0), loading.down.item(0))
        return first, self.shifted(self.mark(-1), loading.right.item(-1), -loading.down.item(-1))

    def usable_pole(self, pole: Point) -> BoardPoint:
        """Any trial pole will do, but for one that is in line with a load."""
        rays = np.array([*pole]) - self.loads.points[:-1]
        fx, fy = self.loads.forces.T
        in_line = np.abs(rays[:, 0] * fy - rays[:, 1] * fx) < rules.IN_LINE * np.hypot(*rays.T) * np.hypot(fx, fy)
        if in_line.any() and not self.loads.upright:
            return self.usable_pole(pole + Vector(0.0, NUDGE * abs(pole.x)))
        return self.record.given(BoardPoint, pole, "force")

    def has_drawn(self, role: str) -> bool:
        return any(ink.role == role for heading in self.record.headings for ink in heading.inks)

    # Steps

    def lay_off(self, on_supports: Loading | None = None, caption: Wording | None = None) -> None:
        if caption is None and self.loads.has_strips:
            caption = message(
                "Cut the distributed load into strips, and lay off the loads in order, head to tail and to scale: "
                "this is the load line."
            )
        caption = caption or message("Lay off the loads in order, head to tail and to scale: this is the load line.")
        self.step(caption, strip_edges=self.loads.cuts)
        self.ink_loads("load")
        points = self.line.value
        named = len(points) <= MOST_LETTERED and not self.loads.has_strips
        names = [lettered(index, "pqrstuvwxyz") if named else "" for index in self._marks]
        if named and np.abs(points[-1]).max() <= CLOSED * np.abs(points).max():
            names[0] = f"{names[0]}, {names[-1]}"
            names[-1] = ""
        for mark, name in zip(self._marks.values(), names, strict=True):
            self.ink("mark", mark, name=name)
        if on_supports is not None:
            first, last = self.ends_with(on_supports)
            for tail, head, name in ((first, self.mark(0), "F_A"), (self.mark(-1), last, "F_B")):
                if tail.value != head.value:
                    self.ink("load", tail, head, name=name)

    def ink_loads(self, role: str) -> None:
        for (a, tail), (b, head) in pairwise(self._marks.items()):
            alone = b == a + 1
            self.ink(
                role, tail, head, name=self.loads.names[a] if alone else "", strip=alone and self.loads.is_strip[a]
            )

    def ink_trial_rays(self, pole: BoardPoint) -> None:
        for index, mark in self._marks.items():
            self.ink("trial-ray", mark, pole, index=index)
        self.ink("trial-pole", pole, name="O′")

    def choose_trial_pole(self, pole: BoardPoint) -> None:
        self.step(message("Choose any trial pole O′, and join it to each point of the load line."), trial=True)
        self.ink_trial_rays(pole)

    def ink_actions(self, polygon: BoardPolygon) -> None:
        """Each line of action, as far as its corner."""
        for index in shown(len(self.loads.names)):
            self.ink("action", self.record.corner(self.given, index), polygon[index + 1])

    def draw_trial_strings(self, polygon: BoardPolygon, caption: Wording | None = None) -> None:
        plain = message("Draw a string parallel to each trial ray, from one line of action to the next.")
        self.step(caption or plain, trial=True)
        self.ink_actions(polygon)
        self.ink("trial-string", polygon)

    def divide_by_trial(self, pole: Point, left: BoardPoint, right: BoardPoint) -> tuple[TrialPolygon, BoardPoint]:
        """A trial funicular between parallels through the supports, and the point m at which it divides the loads."""
        trial_pole = self.usable_pole(pole)
        start = self.shifted(left, 0.0, 0.0)
        way = self.splitting((0, -1), left, right)
        polygon = self.strung(trial_pole, start, self.across(right, way))
        end = polygon[-1]
        mark = self.dividing_point(trial_pole, start, end, 0 if way is None else -1, way)
        self.choose_trial_pole(trial_pole)
        self.draw_trial_strings(polygon)
        if way is None:
            self.step(message("Join the trial polygon's two ends: this is its closing line."), trial=True)
        else:
            self._split_inclined_loads(polygon, trial_pole, way, mark)
        self.ink("action", left, start)
        self.ink("action", right, end)
        self.ink("trial-closing", start, end)
        if way is None:
            caption = message("Through O′, draw a parallel to that closing line: it divides the load line at $m$.")
        else:
            caption = message("Through O′, draw a parallel to that closing line: it splits the loads at $m$.")
        self.step(caption, trial=True)
        self.ink("trial-closing", trial_pole, mark)
        self.ink("trial-mark", mark, name="m")
        return TrialPolygon(trial_pole, start, polygon), mark

    def _split_inclined_loads(self, polygon: BoardPolygon, pole: BoardPoint, way: BoardLine, mark: BoardPoint) -> None:
        first = self.mark(0)
        last = self.mark(-1)
        if first.value == last.value or not way.value.is_parallel(Line.through(first.value, last.value)):
            caption = message(
                "The loads have no resultant that crosses the chord well, so close the polygon on the perpendicular "
                "to the chord through the far support."
            )
            self.step(caption, trial=True)
            self.ink("guide", last, mark)
            return
        self.step(message("The first and last trial strings meet on the line of action of the resultant $R$."), True)
        self.ink("guide", first, last, name="R")
        with suppress(ProblemError):  # they never do, if the trial pole is in line with the resultant
            meeting = self.board.meet(self.string(0, pole, polygon[0]), self.string(-1, pole, polygon[-1]))
            self.ink("guide", polygon[1], meeting, polygon[-2])
            self.ink("trial-mark", meeting, name="R")
        self.step(message("Close the trial polygon on a parallel to the resultant through the far support."), True)

    def slid_below(self, trial: TrialPolygon, level: float) -> dict[Thing, Any]:
        """An amendment. A trial funicular may start anywhere, so it is moved down until it is clear of a level."""
        return {trial.start: Vector(0.0, level - float(trial.polygon.value[:, 1].max()))}

    def slid_onto(self, shape: Array) -> dict[Thing, Any]:
        """An amendment. Upright loads may act anywhere on their lines, so they are moved onto the shape once found."""
        x = self.loads.places[:, 0]
        return {self.given: np.column_stack((x, np.interp(x, *shape.T), self.loads.forces))}

    def second_closing_line(self, trial: TrialPolygon, string: int, point: BoardPoint) -> tuple[BoardPoint, BoardPoint]:
        """Where a string of the trial polygon passes a point, and the mark n of the closing line to there."""
        way = self.splitting((0, string), trial.start, point)
        if way is None:  # whichever string is there, so that a load may be dragged past the point
            on_trial = self.record.make(BoardPoint, rules.on_vertical, trial.polygon, point)
        else:
            passing = self.string(string, trial.pole, trial.polygon[string])
            on_trial = self.board.meet(self.across(point, way), passing)
        return on_trial, self.dividing_point(trial.pole, trial.start, on_trial, 0 if way is None else string, way)

    def pole_through(
        self,
        trial: TrialPolygon,
        locus: BoardLine,
        ends: Sequence[BoardPoint],
        string: int,
        captions: Sequence[Wording],
    ) -> BoardPoint:
        """The pole on the locus whose funicular runs from one of `ends` through the other."""
        start, point = ends
        on_trial, mark = self.second_closing_line(trial, string, point)
        pole = self.board.meet(locus, self.board.parallel(self.board.join(start, point), mark))
        self.step(captions[0], trial=True)
        self.ink("action", point, on_trial)
        if not self.loads.upright:
            self.ink("guide", self.mark(0), mark, self.mark(string))
            self.ink("guide", trial.polygon[string], on_trial)
        self.ink("trial-closing", trial.start, on_trial)
        self.ink("trial-closing", trial.pole, mark)
        self.ink("trial-mark", mark, name="n")
        self.step(captions[1], trial=True)
        self.ink("guide", start, point)
        self.ink_past_the_pole(mark, pole)
        return pole

    def ink_past_the_pole(self, start: BoardPoint, pole: BoardPoint) -> None:
        self.ink("guide", start, self.board.between(start, pole, PAST_THE_POLE))

    def _pull(self, index: int, pole: BoardPoint, sense: float | None) -> Thing | None:
        """Where sideways loads outweigh an arch's thrust, a ray points the other way, and its string is in tension."""
        if sense is None:
            return None
        mark = self.mark(index)
        pull = pole.value.x - mark.value.x
        if abs(pull) > CLOSED * pole.value.distance(mark.value):
            sense = 1.0 if pull > 0 else -1.0
        return self.record.make(Thing, rules.distance, mark, pole, numbers=(sense,))

    def ink_rays(self, pole: BoardPoint, sense: float | None) -> None:
        """`sense` is 1 in a cable, -1 in an arch, and None where the rays are no real forces."""
        count = len(self.loads.names)
        strips = [False, *self.loads.is_strip, False]
        has_strips = self.loads.has_strips
        for index, mark in self._marks.items():
            axial = self._pull(index, pole, sense)
            if not has_strips:
                name = _string_name(index, sense) if count < MOST_LINES else ""
                self.ink("ray", mark, pole, name=name, index=index, axial=axial)
            elif index in (0, count):
                self.ink("ray", mark, pole, name="" if sense is None else "T_B" if index else "T_A", axial=axial)
            else:
                self.ink("fan" if strips[index] and strips[index + 1] else "ray", mark, pole, axial=axial)
        self.ink("pole", pole, name="O")

    def ink_strings(self, polygon: BoardPolygon, pole: BoardPoint, sense: float | None) -> None:
        if len(self.line) > MOST_LINES:
            self.ink("curve", polygon, axial=sense)
            return
        for index, ends in enumerate(pairwise(polygon)):
            self.ink(
                "string", *ends, name=_string_name(index, sense), index=index, axial=self._pull(index, pole, sense)
            )

    def ink_by_sense(
        self, role: str, line: BoardPolygon, senses: Sequence[float], words: Wording | None = None
    ) -> None:
        """A line of thrust, in pieces of one sense: 1 for each side in tension, -1 in compression, 0 for neither."""
        runs = [(sense, len(list(sides))) for sense, sides in groupby(senses)]
        first = 0
        for sense, count in runs:
            piece = self.joined(*(line[first + step] for step in range(count + 1))) if runs[1:] else line
            self.ink(role if sense else "construction-line", piece, axial=sense or None, words=None if first else words)
            first += count

    def ink_tangents(self, polygon: BoardPolygon) -> None:
        """The polygon of the strips' resultants, which touches the curve at every strip's edge."""
        self.ink("tangent", polygon)
        strips = np.flatnonzero(self.loads.is_strip).tolist()
        if len(strips) <= MOST_CORNERS:
            for index in strips:
                self.ink("corner", polygon[index + 1], name=self.loads.names[index], strip=True)

    def ink_reactions(self, first: BoardPoint, last: BoardPoint, divider: BoardPoint) -> None:
        """The vertical reactions climb back from the end of the load line to its start, by way of a point's level."""
        level = self.board.line(divider, 0)
        self.ink("reaction", last, self.board.meet(self.vertical(last), level), name="V_B")
        self.ink("reaction", self.board.meet(self.vertical(first), level), first, name="V_A")

    def close_on_the_pole(self, loading: Loading, pole: BoardPoint) -> Closure:
        self.step(message("The first and last rays close the force polygon, and so give the reactions."))
        first, last = self.ends_with(loading)
        self.ink_reactions(first, last, pole)
        self.ink("end-reaction", last, pole, name="R_B", index=1)
        self.ink("end-reaction", pole, first, name="R_A", index=0)
        return Closure(first, pole, last)


def _string_name(index: int, sense: float | None) -> str:
    return str(index + 1) if sense is None else f"T_{index + 1}"


def thrust_name(loading: Loading) -> str:
    """The pole distance's symbol: H or, where sideways loads change the horizontal force, H_A."""
    return "H_A" if loading.right[1:-1].any() else "H"
