"""Several bodies on the board: each free body in its turn, with its own force polygon."""

from collections.abc import Callable, Collection, Mapping, Sequence
from contextlib import nullcontext, suppress
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from funicular.boards import rules
from funicular.boards.board import Board
from funicular.boards.bodies.holding import Acting, BodyBoard, Wanted, wanted_for
from funicular.boards.figure import Figure
from funicular.boards.steps import POOLED
from funicular.boards.things import BoardLine, BoardLoads, BoardPoint, Thing
from funicular.construction.bodies.holding import CLEAN_CUT
from funicular.construction.bodies.order import Bodies, Stage
from funicular.geometry import Point
from funicular.language.messages import Wording, message, sentences
from funicular.model.bodies import Action, Assembly, as_two_forces
from funicular.model.limits import NEGLIGIBLE
from funicular.numerics import Array

SHARPEST_TURN = 140.0  # degrees, of a thrust line that is drawn
DOUBLES_BACK = -0.95  # the cosine of the turn between two strings
FARTHEST_CORNER = 1.5  # likewise: from its third hinge, as a share of the frame
COUPLE_ARM = 0.2  # between the two forces that stand for a couple, as a share of the assembly
POLYGON_GAP = 0.45  # between two force polygons, as a share of the largest


class Called(NamedTuple):
    """What a free body is: over its force polygon, and in a step's caption."""

    title: Wording
    sentence: Wording


class AssemblyBoard:
    """The board of several linked free bodies.

    `called` names a free body. `slices` has each distributed load, by name, cut finely.
    """

    def __init__(
        self,
        board: Board,
        assembly: Assembly,
        called: Callable[[Bodies], Called],
        slices: Mapping[str, Sequence[Action]] | None = None,
    ) -> None:
        self.slices = slices or {}
        self.board = board
        self.record = board.record
        self.assembly = assembly
        self.called = called
        self.found: dict[int, BoardLoads] = {}  # each link's force, as it acts `on` its body
        self.starts: dict[int, BoardPoint] = {}  # of each part's force polygon
        self.figure: Figure | None = None
        self.clearance: float | None = None  # see BodyBoard
        self.stand_ins: set[tuple[str, Point]] = set()
        self.meetings = 0  # how many points there are at which three forces meet
        self.arm = float(f"{COUPLE_ARM * assembly.size:.1g}")
        self.force = sum(
            load.force.length + abs(load.couple) / self.arm for body in assembly.bodies for load in body.loads
        )

    def _is_minor(self, stage: Stage) -> bool:
        """A joint that only hands a force on, or a cut through a rigid one, needs no figure."""
        bodies = [self.assembly.bodies[body] for body in stage.bodies]
        links = [link for link in self.assembly.links if link.sense_in(stage.bodies)]
        if all(body.joint for body in bodies):
            return len({(link.on, link.by) for link in links}) + len(bodies[0].loads) <= 2 or not bodies[0].pin
        unknown = [self.assembly.links[number] for number in stage.links]
        return any(link.hold.direction is None and link.by >= 0 for link in unknown)

    def draw(self, stages: Sequence[Stage], chosen_pole: Point | None = None) -> None:
        major = [stage for stage in stages if not self._is_minor(stage)]
        for stage in stages[: stages.index(major[-1]) + 1] if major else ():
            with nullcontext() if stage in major else self.record.unseen():
                self.record.part = major.index(stage) if stage in major else len(major)
                self._draw_stage(stage, len(major) > 1, chosen_pole if stage is major[0] else None)
        self._set_side_by_side()

    def _acting(self, part: Bodies, whole: Bodies) -> list[Acting]:
        """The loads on some bodies, and the forces on them that are known by now."""
        record = self.record
        acting = []
        for action in (load for body in sorted(part) for load in self.assembly.bodies[body].loads):
            for force in as_two_forces(action, self.arm):
                load = record.given(BoardLoads, rules.load(force.point, force.force))
                name = f"P_{action.name.rpartition('_')[2]}" if action.couple else action.name
                acting.append(Acting(load, name))
        links = self.assembly.links
        cut = [
            number for number in sorted(self.found) if links[number].sense_in(whole) and links[number].sense_in(part)
        ]
        for _, group in groupby(
            cut, key=lambda number: (*links[number][:2], links[number].name, not links[number].hold.direction)
        ):
            numbers = list(group)
            link = links[numbers[0]]
            load = self.found[numbers[0]]
            if numbers[1:]:
                load = record.make(BoardLoads, rules.added, *(self.found[number] for number in numbers))
            if np.abs(load.value[:, 2:]).max() > NEGLIGIBLE * self.force:
                load = load if link.sense_in(part) > 0 else record.make(BoardLoads, rules.opposite, load)
                acting.append(Acting(load, self._name(numbers[0], numbers) if link.hold.direction else ""))
        return acting

    def _draw_stage(self, stage: Stage, several: bool, chosen_pole: Point | None) -> None:
        links = [self.assembly.links[number] for number in stage.links]
        solved = {*stage.links} - {*stage.pooled}
        wanted = [
            wanted_for(self.board, link.hold, POOLED if number in stage.pooled else self._name(number, solved), number)
            for number, link in zip(stage.links, links, strict=True)
        ]
        hinge = None if stage.hinge is None else self.record.given(BoardPoint, stage.hinge)
        halves = [self._acting(half, stage.bodies) for half in stage.halves or [stage.bodies]]
        if hinge is not None:
            halves = [_in_turn(halves[0], wanted[0].point, hinge), _in_turn(halves[1], hinge, wanted[2].point)]
        else:
            halves = [sorted(halves[0], key=lambda each: each.load.value.item(0))]
        if not any(halves):
            for each in (each for each in wanted if each.number in solved):
                self.found[each.number] = self.record.make(
                    BoardLoads, rules.force_between, each.point, each.point, each.point
                )
            return
        start = self.starts[self.record.part] = self.board.point(0, 0, diagram="force")
        body = BodyBoard(
            self.board,
            [each for half in halves for each in half],
            start,
            self.assembly.size,
            several or hinge is not None,
        )
        body.chosen_pole = chosen_pole
        body.clearance = self.clearance
        body.meeting = f"S_{self.meetings + 1}" if self.meetings else "S"
        self._lay_off(body, stage, several)
        if hinge is None:
            forces = body.hold(wanted)
        else:
            ways = (wanted[0].point, hinge), (hinge, wanted[2].point)
            finer = [
                each for half, way in zip(halves, ways, strict=True) for each in _in_turn(self._sliced(half), *way)
            ]
            forces = _three_hinged(body, wanted, hinge, len(_rows(halves[0])), finer)
        self.meetings += body.has_met
        self.figure = None if several else body.figure
        for number, link, force in zip(stage.links, links, forces, strict=True):
            if number in solved:
                onward = link.sense_in(stage.bodies) > 0
                self.found[number] = force if onward else self.record.make(BoardLoads, rules.opposite, force)

    def _name(self, number: int, together: Collection[int]) -> str:
        """That of a link's whole force or, where its other part is not drawn with it, that with x or y after it."""
        links = self.assembly.links
        link = links[number]
        parts = [other for other, each in enumerate(links) if each[:2] == link[:2] and each.name == link.name]
        if link.hold.direction is None or all(other in together or not links[other].hold.direction for other in parts):
            return link.name
        return link.name + ("x" if link.hold.direction.x else "y")

    def _sliced(self, acting: Sequence[Acting]) -> list[Acting]:
        whole = [each for each in acting if each.name not in self.slices]
        names = dict.fromkeys(each.name for each in acting if each.name in self.slices)
        slices = (rules.load(*each[:2]) for name in names for each in self.slices[name])
        return whole + [Acting(self.record.given(BoardLoads, each), "") for each in slices]

    def _lay_off(self, body: BodyBoard, stage: Stage, several: bool) -> None:
        captions: list[Wording] = [self.called(stage.bodies).sentence] if several else []
        if any(load.couple for each in stage.bodies for load in self.assembly.bodies[each].loads):
            captions.append(message("A couple counts as two equal and opposite forces $P$."))
        if any(name[:1] == "W" for name in body.polygons.loads.names):
            captions.append(message("A distributed load counts as its resultant $W$."))
        self.record.step(sentences(*captions, message("Lay off the known forces head to tail, and to scale.")))
        body.polygons.ink_loads("load")
        if several:
            self.record.ink("polygon-title", body.first, words=self.called(stage.bodies).title)
        for index, name in enumerate(body.polygons.loads.names):
            if name[:1] in ("W", "P") and name[2:].isdecimal() and not self._is_drawn(name, body.place(index)):
                head = self.record.make(
                    BoardPoint, rules.carry, body.place(index), body.polygons.mark(index), body.polygons.mark(index + 1)
                )
                self.record.ink("stand-in", body.place(index), head, name=name)

    def _is_drawn(self, name: str, place: BoardPoint) -> bool:
        """Whether that stand-in has been drawn there. From now on, it has."""
        is_drawn = (name, place.value) in self.stand_ins
        self.stand_ins.add((name, place.value))
        return is_drawn

    def _set_side_by_side(self) -> None:
        """A force polygon may start anywhere, so each is moved clear of the one before."""
        boxes = {}
        for part in self.starts:
            inks = (ink for heading in self.record.headings for ink in heading.inks if ink.part == part)
            points = [
                thing.value
                for ink in inks
                for thing in ink.things
                if thing.diagram == "force" and "trial" not in ink.role
            ]
            if points:
                boxes[part] = rules.polygon(*points)
        gap = POLYGON_GAP * max((float(np.ptp(box, axis=0).max()) for box in boxes.values()), default=0.0)
        moves: dict[Thing, Any] = {}
        edge = top = None
        for part, box in boxes.items():
            shift = 0.0 if edge is None else edge + gap - float(box[:, 0].min())
            top = float(box[:, 1].max()) if top is None else top
            moves[self.starts[part]] = Point(shift, top - float(box[:, 1].max()))
            edge = shift + float(box[:, 0].max())
        if len(moves) > 1:
            self.record.amend(moves)


def _rows(acting: Sequence[Acting]) -> list[Acting]:
    return [each for each in acting for _ in each.load.value]


def _in_turn(acting: Sequence[Acting], start: BoardPoint, end: BoardPoint) -> list[Acting]:
    """As they are met on the way from one hinge to the next."""

    def share(each: Acting) -> float:
        place = rules.corner(each.load.value, 0)
        return place.distance(start.value) / (place.distance(start.value) + place.distance(end.value))

    return sorted(acting, key=share)


def _three_hinged(
    body: BodyBoard, wanted: Sequence[Wanted], hinge: BoardPoint, count: int, finer: Sequence[Acting]
) -> list[BoardLoads]:
    """The funicular through three points. `count` loads are on the first half; `finer` has all, in slices."""
    board = body.board
    polygons = body.polygons
    ends = []
    for one, other in (wanted[:2], wanted[2:]):
        assert one.line is not None and other.line is not None
        ends.append(one.point if one.point.value == other.point.value else board.meet(one.line, other.line))
    trial_pole = body.pole(hinge, None)
    corners = polygons.corners(trial_pole, hinge, count)
    ways = [
        _splitting(body, marks, end, hinge, trial_pole)
        for marks, end in zip(((count, 0), (count, -1)), ends, strict=True)
    ]
    outer = [
        board.meet(board.parallel(way, end), polygons.string(index, trial_pole, corners[index]))
        for way, end, index in zip(ways, ends, (0, -1), strict=True)
    ]
    caption = message(
        "Draw a string parallel to each trial ray, from one line of action to the next, "
        "starting both ways from the third hinge."
    )
    body.ink_funicular(trial_pole, polygons.joined(outer[0], corners, outer[1]), caption)
    body.step(message("Close each half on a parallel to its loads' resultant; parallels from O′ mark $m$ and $n$."))
    marks = []
    for way, end, point, index, name in zip(ways, ends, outer, (0, -1), "mn", strict=True):
        marks.append(polygons.dividing_point(trial_pole, hinge, point, index, way))
        body.ink("action", end, point)
        body.ink("trial-closing", hinge, point)
        body.ink("trial-closing", trial_pole, marks[-1])
        body.ink("guide", polygons.mark(index), marks[-1], polygons.mark(count))
        body.ink("trial-mark", marks[-1], name=name)
    body.step(message("Through $m$ and $n$, draw parallels to the chords of the two halves: they meet at the pole."))
    loci = [board.parallel(board.join(end, hinge), mark) for end, mark in zip(ends, marks, strict=True)]
    pole = board.meet(loci[0], loci[1])
    for end, mark in zip(ends, marks, strict=True):
        body.ink("guide", end, hinge)
        polygons.ink_past_the_pole(mark, pole)

    body.record.step(message("The first and last rays close the force polygon, and so give the reactions."))
    body.ink("pole", pole, name="O")
    for index in range(1, len(polygons.line) - 1):
        chord = hinge.value - ends[0].value if index <= count else ends[1].value - hinge.value
        sense = 1.0 if (pole.value - polygons.mark(index).value).dot(chord) > 0 else -1.0
        body.ink("ray", polygons.mark(index), pole, index=index, axial=sense)
    sides = [*body.triangle((pole, body.first), *wanted[:2]), *body.triangle((body.last, pole), *wanted[2:])]
    forces = body.closed(wanted, sides)
    with suppress(ValueError):  # a string that runs along a load has no corner
        thrust = polygons.joined(ends[0], polygons.corners(pole, ends[0]), ends[1])
        if _is_a_tangle(thrust.value, hinge.value, body.size):
            return forces
        body.record.step(
            message(
                "Draw each string parallel to its ray: this is the thrust line, which passes through all three hinges."
            )
        )
        polygons.ink_actions(thrust)
        line, marks_of_line = thrust, polygons.line.value
        if len(_rows(finer)) > len(polygons.loads.names):  # the line curves inside the polygon of the resultants
            body.ink("construction-line", thrust)
            sliced = BodyBoard(board, finer, body.first, body.size).polygons
            line = polygons.joined(ends[0], sliced.corners(pole, ends[0]), ends[1])
            marks_of_line = sliced.line.value
        senses = _senses(line.value, np.array([*pole.value]) - marks_of_line, body.size)
        polygons.ink_by_sense("thrust", line, senses, message("thrust line"))
        body.figure = Figure(polygons.loads, Point(*(pole.value - body.first.value)), thrust.value)
    return forces


def _senses(corners: Array, rays: Array, size: float) -> list[float]:
    """1 for a string in tension and -1 in compression; 0 for one that runs backward, and is no member's thrust line."""
    strings = np.diff(corners, axis=0)
    lengths = np.hypot(*strings.T)
    senses = np.sign((strings * rays).sum(axis=1))
    real = np.flatnonzero(lengths > NEGLIGIBLE * size)
    ways = strings[real] / lengths[real, None]
    is_cusp = (ways[1:] * ways[:-1]).sum(axis=1) < DOUBLES_BACK
    senses[real[1:-1][is_cusp[1:] & is_cusp[:-1]]] = 0.0
    return list(senses[real[np.minimum(real.searchsorted(np.arange(len(strings))), len(real) - 1)]].tolist())


def _is_a_tangle(corners: Array, hinge: Point, size: float) -> bool:
    """Under a couple or opposed loads, the funicular zigzags or runs far off, and is no thrust line to look at."""
    strings = np.diff(corners @ [1, 1j])
    strings = strings[np.abs(strings) > NEGLIGIBLE * size]
    turns = np.abs(np.angle(strings[1:] / strings[:-1], deg=True))
    return bool((turns > SHARPEST_TURN).any() or np.hypot(*(corners - [*hinge]).T).max() > FARTHEST_CORNER * size)


def _splitting(
    body: BodyBoard, marks: tuple[int, int], end: BoardPoint, hinge: BoardPoint, pole: BoardPoint
) -> BoardLine:
    """Along a half's resultant, unless that would cut its chord or its outer string too narrowly."""
    board = body.board
    tail, head = map(body.polygons.mark, marks)
    chord = board.join(end, hinge)
    ray = board.join(head, pole)
    ways = [board.join(tail, head)] if tail.value != head.value else []
    ways += [board.perpendicular(chord, head), board.perpendicular(ray, head)]

    def cleanness(way: BoardLine) -> float:
        sines = (abs(way.value.direction.unit().cross(line.value.direction.unit())) for line in (chord, ray))
        return min(*sines, CLEAN_CUT)

    return max(ways, key=cleanness)
