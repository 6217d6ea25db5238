"""A board's record as the lines and points that a student is to draw, for the practice page."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from typing import Any

import numpy as np

from funicular.boards import rules
from funicular.boards.record import Ink, Operation, Record
from funicular.drawing.live.replay import Replay, flat, needed, nested
from funicular.geometry import Circle, Line, Point, Vector
from funicular.language.markup import Phrase, in_html
from funicular.language.messages import Name, Symbol, Wording, message, translate

Json = dict[str, Any]

LAID_OFF = ("load", "trial-load")
RULED = (
    "ray", "trial-ray", "second-ray", "string", "trial-string", "tangent", "closing", "trial-closing", "closing-line",
    "guide", "member-force", "construction-line", "tension-line", "compression-line", "string-line",
)  # fmt: skip
SCAFFOLDING = ("action", "action-line", "member")  # which is drawn for the student
LEFT_OUT = ("distance", "outer-space", "inner-space", "polygon-title", "dimension", "angle", "stand-in", "held", "fan")
TRIED_MOVE = Vector(0.137, 0.059)  # of a pole, as a share of its distance from the origin, to learn whether it is free
UNMOVED = 1e-7


def _line_name(ink: Ink, number: int, members: Mapping[int, str]) -> Wording:
    """`number` counts from 1 along a fan of rays or a polygon of strings."""
    member = Name(members.get(-1 if ink.index is None else ink.index, ""))
    names: dict[str, Wording] = {
        "ray": message("ray {number}", number=number),
        "trial-ray": message("trial ray {number}", number=number),
        "string": message("string {number}", number=number),
        "tangent": message("string {number}", number=number),
        "trial-string": message("trial string {number}", number=number),
        "closing": message("the closing line"),
        "closing-line": message("the closing line"),
        "trial-closing": message("a trial closing line"),
        "action": message("a line of action"),
        "action-line": message("a line of action"),
        "member": message("member {member}", member=member),
        "member-force": message("the force in {member}", member=member),
    }
    return names.get(ink.role) or (Symbol(ink.name) if ink.name else message("a construction line"))


class Tasks:
    """`members` has a truss's members' names, by their index."""

    def __init__(self, record: Record, members: Mapping[int, str]) -> None:
        self.record = record
        self.members = members
        self.inks = [
            (step, ink)
            for step, inks in enumerate((record.givens, *(heading.inks for heading in record.headings)))
            for ink in inks
            if ink.role not in LEFT_OUT
        ]
        self.kept = needed(record, (thing.number for _, ink in self.inks for thing in ink.things))
        self.places = {number: index for index, number in enumerate(self.kept)}

    def payload(self) -> Json:
        """A point is an operation's place and, in a polygon, a corner's. Step 0 is what is given."""
        operations = [self.record.operations[number] for number in self.kept]
        return {
            "operations": [
                [rule.__name__, [self.places[each] for each in uses], *nested(own)] for rule, uses, own in operations
            ],
            "captions": [in_html(Phrase.of(heading.wording)) for heading in self.record.headings],
            "tasks": [task for step, ink in self.inks for task in self._tasks(step, ink)],
            # Lines that the board rules without ink are right too.
            "aids": [self.places[each] for each in self.kept if isinstance(self.record.values[each], Line)],
        }

    def _corners(self, ink: Ink) -> list[list[int]]:
        corners = []
        for thing in ink.things:
            value = self.record.values[thing.number]
            place = self.places[thing.number]
            corners += [[place]] if isinstance(value, Point) else [[place, row] for row in range(len(value))]
        return corners

    def _is_given(self, number: int) -> bool:
        rule, uses, _ = self.record.operations[number]
        return rule is rules.given or (rule is rules.corner and self._is_given(uses[0]))

    def _is_stated(self, end: list[int], role: str) -> bool:
        """A load's own point is not: on a cable, it lies where the answer puts it."""
        number = self.kept[end[0]]
        return self._is_given(number) if role == "member" else self.record.operations[number].rule is rules.given

    def _tasks(self, step: int, ink: Ink) -> Iterator[Json]:
        first = ink.things[0]
        value = self.record.values[first.number]
        common: Json = {"in": first.diagram, "role": ink.role, "step": step}
        sort = "lay" if ink.role in LAID_OFF else "rule" if ink.role in RULED else "shown"
        if ink.role in SCAFFOLDING or not step:
            sort = "given"
            common["step"] *= not (first.diagram == "form" and self._is_given(first.number))
        if isinstance(value, (Line, Circle)):
            own = {"sort": sort, "line": self.places[first.number]} if isinstance(value, Line) else {}
            name = translate(_line_name(ink, (ink.index or 0) + 1, self.members))
            yield common | {"name": name, "ends": []} | (own or {"sort": "circle", "of": self.places[first.number]})
            return
        corners = self._corners(ink)[: 1 if ink.role == "applied" else None]
        label = in_html(Phrase.of(Symbol(ink.name))) if ink.name else ""
        if len(corners) == 1:
            sort = "pole" if self._is_free(ink) else "point"
            yield common | {
                "sort": sort,
                "ends": corners,
                "name": translate(Symbol(ink.name)),
                "label": label * bool(step),
            }
        elif sort == "shown":
            yield common | {"sort": sort, "ends": corners, "name": translate(Symbol(ink.name)), "label": label}
        else:
            for number, ends in enumerate(pairwise(corners), (ink.index or 0) + 1):
                name = translate(_line_name(ink, number, self.members))
                given = [end for end in ends if first.diagram == "form" and self._is_stated(end, ink.role)]
                shown = label if ink.role == "load" else self._short_name(ink, number)
                yield common | {"sort": sort, "ends": ends, "name": name, "label": shown, "given": given}

    def _short_name(self, ink: Ink, number: int) -> str:
        is_numbered = ink.role.endswith(("ray", "string", "tangent"))
        return f"{number}{'′' * ink.role.startswith('trial')}" if is_numbered else ""

    def _is_free(self, pole: Ink) -> bool:
        """Whether a pole may be put anywhere: moving it then changes no force that is found."""
        number = pole.things[0].number
        record = self.record
        if pole.role not in ("pole", "trial-pole") or record.operations[number].rule not in (rules.given, rules.shift):
            return False
        found = [
            thing.number
            for _, ink in self.inks
            if ink.role.endswith(("reaction", "resultant", "force")) or (ink.role == "pole" and ink is not pole)
            for thing in ink.things
            if thing.diagram == "force"
        ]
        replay = Replay(record, self.kept, len(record.operations))
        at = record.values[number]
        size = Vector(at.x, at.y).length
        replay.operations[number] = Operation(rules.given, (), (at + TRIED_MOVE * size,))
        try:
            moved = replay.played((), {})
        except (ValueError, ArithmeticError):
            return False
        same = (np.allclose(flat(moved[each]), flat(record.values[each]), atol=UNMOVED * size) for each in found)
        return (bool(found) or pole.role == "trial-pole") and all(same)
