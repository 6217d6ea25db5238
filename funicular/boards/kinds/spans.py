"""Several spans' construction: each span's own, with their load lines end to end."""

import re
from collections.abc import Callable
from itertools import accumulate

from msgspec import structs

from funicular.boards import rules
from funicular.boards.board import HIDDEN, Board
from funicular.boards.figure import AS_USUAL, Asked, Closure, ConstructedBoard
from funicular.boards.kinds import board_of
from funicular.boards.record import Ink, Record
from funicular.boards.things import BoardPoint, Thing
from funicular.construction.kinds.spans import SpansConstruction
from funicular.geometry import Point
from funicular.language.messages import message
from funicular.language.text import support_name
from funicular.model.kinds import kind_of

_NUMBERED = re.compile(r"([FWT])_(\d+)")
_OF_ONE_SPAN = ("reaction", "end-reaction")  # each support's whole force is drawn instead


class _Span:
    """One span's board, taken over with its force diagram moved to where the one before ends."""

    def __init__(self, record: Record, constructed: ConstructedBoard, index: int, start: BoardPoint) -> None:
        self.record = record
        self.constructed = constructed
        self.index = index
        self.taken: Callable[[Thing], Thing] = record.include(constructed.record)
        origin = record.given(BoardPoint, Point(0.0, 0.0), "force")
        first = origin if constructed.closure is None else self.taken(constructed.closure.first)
        self.offset = record.make(BoardPoint, rules.carry, origin, first, start)
        self.closure = constructed.closure and Closure(*(self.moved(point) for point in constructed.closure))

    def moved(self, thing: Thing) -> BoardPoint:
        return self.record.make(BoardPoint, rules.displaced, self.taken(thing), self.offset)

    def inks(self) -> list[Ink]:
        return [ink for heading in self.constructed.record.headings for ink in heading.inks]

    def count(self, letter: str) -> int:
        """How many loads, strips or strings it numbers."""
        found = (_NUMBERED.fullmatch(ink.name) for ink in self.inks())
        return max((int(each[2]) for each in found if each and each[1] == letter), default=0)

    def _name(self, ink: Ink, before: dict[str, int]) -> str:
        if numbered := _NUMBERED.fullmatch(ink.name):
            return f"{numbered[1]}_{before[numbered[1]] + int(numbered[2])}"
        if ink.role in ("pole", "distance"):
            return f"{ink.name[0]}_{self.index + 1}"
        if ink.role == "load":  # on a support
            return f"F_{support_name(self.index + (ink.name == 'F_B'))}" if ink.name else ""
        return "" if ink.role in ("mark", "ray", "dividing") else ink.name

    def draw(self, before: dict[str, int], follows: int | None) -> None:
        """`before` counts what the spans on its left have numbered."""
        ends = f"{support_name(self.index)}–{support_name(self.index + 1)}"
        for number, heading in enumerate(self.constructed.record.headings):
            inks = [ink for ink in heading.inks if ink.role not in _OF_ONE_SPAN]
            caption = message("Span {ends}: {step}", ends=ends, step=heading.wording)
            if any(ink.role == "distance" for ink in inks):
                caption = message("Span {ends}: the pole distance is its horizontal force.", ends=ends)
            if follows is not None and not number:
                leader = f"{support_name(follows)}–{support_name(follows + 1)}"
                caption = message(
                    "Span {ends} takes the horizontal force of span {leader}. {step}",
                    ends=ends,
                    leader=leader,
                    step=heading.wording,
                )
            self.record.step(caption, heading.trial, heading.strip_edges)
            self.record.headings[-1].inks.extend(self._ink(ink, before) for ink in inks)

    def _ink(self, ink: Ink, before: dict[str, int]) -> Ink:
        carried = self.moved if ink.things[0].diagram == "force" else self.taken
        counted = ink.index is not None and ink.role in ("string", "ray")
        return structs.replace(
            ink,
            things=tuple(map(carried, ink.things)),
            name=self._name(ink, before),
            index=(ink.index or 0) + before["T"] if counted else ink.index,
            axial=self.taken(ink.axial) if isinstance(ink.axial, Thing) else ink.axial,
            words=None if ink.role == "closing" else ink.words,
            part=self.index,
        )


def board(built: SpansConstruction, asked: Asked = AS_USUAL) -> ConstructedBoard:
    board = Board(pencil=HIDDEN)
    record = board.record
    start = board.point(0, 0, diagram="force")
    spans = []
    for index, each in enumerate(built.spans):
        # A parabola is best shown by its two tangents, where several stand on one sheet.
        own = asked._replace(strips=asked.strips or (None if each.setup.loading.uniform is None else 1))
        spans.append(_Span(record, board_of(kind_of(each.setup)).board(each, own), index, start))
        start = closure.last if (closure := spans[-1].closure) else start
    counts = {letter: [0, *accumulate(span.count(letter) for span in spans)] for letter in "FWT"}
    for index in built.setup.order:
        leader = built.setup.leaders[index]
        spans[index].draw({letter: each[index] for letter, each in counts.items()}, None if leader == index else leader)
    closures = [span.closure for span in spans if span.closure is not None]
    if len(closures) == len(spans):
        record.step(message("Each support holds the spans on both its sides, so its force runs from pole to pole."))
        corners = [closures[0].first, *(closure.divider for closure in closures), closures[-1].last]
        for index in range(len(corners) - 1):
            record.ink(
                "support-force", corners[index + 1], corners[index], name=f"R_{support_name(index)}", index=index
            )
    return ConstructedBoard(record)
