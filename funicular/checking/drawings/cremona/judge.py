"""The judge of a truss's force diagram."""

import math
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

import numpy as np

from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.naming import MOST_SHOWN, loosely
from funicular.checking.drawings.cremona.diagram import CremonaReading
from funicular.checking.drawings.cremona.externals import external_remarks
from funicular.checking.drawings.cremona.panels import panel_remarks
from funicular.checking.drawings.cremona.senses import sense_remark
from funicular.checking.drawings.judgement import (
    Judgement,
    drawing_refused,
    refuse_keys,
    stated_force_scale,
    stated_length_scale,
)
from funicular.checking.drawings.pencil import BETWEEN_TWO, enlargement, size
from funicular.checking.drawings.remarks import SCALES, TIE_BREAK, UNUSUAL, Remark, first_mistake, penalty_of, right
from funicular.checking.drawings.sheet import PARTS
from funicular.checking.drawings.tracing import force_parts
from funicular.checking.drawings.verdict.stages import stages_of
from funicular.checking.scoring import Stage
from funicular.construction.kinds.truss import TrussConstruction
from funicular.language.messages import Wording, all_of, message, plural
from funicular.language.text import listed
from funicular.model.attempt import HandDrawing, Sense
from funicular.model.errors import ProblemError
from funicular.model.tracing import Tracing
from funicular.model.units import Place
from funicular.numerics import Array
from funicular.solver.details import details_of
from funicular.solver.notation import renaming_of
from funicular.solver.solution import Solution

MOST_MEMBERS = 200
TIE_DIGITS = 6
HANDY_WIDTH = 120  # millimetres at most, for a truss whose scale is not stated


class _Candidate(NamedTuple):
    reading: CremonaReading
    remarks: list[Remark]
    penalty: float


class CremonaJudge:
    """Judges the points of Bow's spaces, and the senses that the members were given."""

    def __init__(self, solution: Solution, built: TrussConstruction) -> None:
        if built.reciprocal is None or not built.setup.sizes()[1]:
            raise drawing_refused("where there is a Cremona diagram, and this truss has none")
        if len(built.setup.members) > MOST_MEMBERS:
            raise drawing_refused(f"for up to {MOST_MEMBERS} members")
        self.solution = solution
        self.setup = built.setup
        self.spaces = built.reciprocal.spaces
        self.true = np.array([(point.real, point.imag) for point in built.reciprocal.points])
        self.outer = len(self.spaces.externals)
        self.names = tuple(map(self.spaces.name, range(len(self.true))))
        self.key = AnswerKey(solution)

    def __call__(self, drawing: HandDrawing, tolerance: float) -> Judgement:
        refuse_keys(
            drawing, (*PARTS, "strips", "cuts", "spans"), "does not belong to a truss; give its points under cremona"
        )
        measured = self._by_space(drawing.cremona or {})
        senses = self._by_member(drawing.senses or {})
        force_per_mm = stated_force_scale(drawing, self.setup.units)
        reading, remarks, _ = min(self._candidates(measured, force_per_mm, tolerance), key=lambda each: each.penalty)
        source = first_mistake(remarks, but=SCALES)
        remarks += (sense_remark(reading, member, marked, source) for member, marked in senses.items())
        if not remarks:
            remarks.append(right(message("the load line"), message("The load line is right so far.")))
        tracing = self._tracing(reading, remarks, drawing)
        stages = _stages(reading, remarks)
        return Judgement(tuple(remarks), tracing, _read_off(reading), stages, _missing(reading), _errors(reading))

    def _by_space(self, points: Mapping[str, Place]) -> dict[int, Array]:
        """Where the members are numbered, the sheet has letters for the inner spaces too. Either name will do."""
        lettered = renaming_of(details_of(self.solution), "numbers").symbols
        spaces = {each: space for space, name in enumerate(self.names) for each in (name, lettered.get(name, name))}
        found: dict[int, Array] = {}
        for name, point in points.items():
            space = spaces.get(loosely(name))
            if space is None:
                known = listed(self.names, most=MOST_SHOWN)
                raise ProblemError(f"drawing.cremona.{name}", f"is not a space of this truss; the spaces are {known}")
            if space in found:
                raise ProblemError(f"drawing.cremona.{name}", f"gives space {self.names[space]} twice; keep one")
            found[space] = np.array(point, dtype=float)
        if not any(space < self.outer for space in found):
            remedy = "give those of the load line at least, as in cremona = { a = [0, 0], b = [0, -40] }"
            raise ProblemError("drawing.cremona", f"has no point of an outer space; {remedy}")
        return found

    def _by_member(self, senses: Mapping[str, Sense]) -> dict[int, Sense]:
        found: dict[int, Sense] = {}
        for name, sense in senses.items():
            paths = [path for path in self.key.meanings(name) if path.startswith("members.")]
            if not paths:
                example = "-".join(self.solution.members[0].joints)
                raise ProblemError(
                    f"drawing.senses.{name}", f"is not a member; name one by its joints, as in {example}"
                )
            member = int(paths[0].split(".")[1])
            if member in found:
                raise ProblemError(f"drawing.senses.{name}", "gives a member twice; keep one")
            found[member] = sense
        return found

    def _candidates(self, measured: dict[int, Array], force_per_mm: float, tolerance: float) -> Iterator[_Candidate]:
        """The letters may begin in any outer space; and going round the other way turns the diagram half round."""
        least = math.inf
        for start in range(self.outer):
            for turn in (1, -1):
                prior = UNUSUAL * bool(start) + TIE_BREAK * (turn < 0)
                reading = self._reading(measured, start, turn, force_per_mm, tolerance)
                remarks = external_remarks(reading)
                if prior + penalty_of(remarks) < least:
                    remarks += panel_remarks(reading, first_mistake(remarks, but=SCALES))
                    least = min(least, prior + penalty_of(remarks))
                    yield _Candidate(reading, remarks, prior + penalty_of(remarks))
                if least < UNUSUAL:
                    return

    def _reading(
        self, measured: dict[int, Array], start: int, turn: int, force_per_mm: float, tolerance: float
    ) -> CremonaReading:
        def own(space: int, shift: int) -> int:
            return (space + shift) % self.outer if space < self.outer else space

        points = {own(space, start): turn * point for space, point in measured.items()}
        outer = sorted(space for space in points if space < self.outer)
        drawn = np.array([points[space] for space in outer])
        true = self.true / force_per_mm
        factor = _enlargement(drawn, true[outer], tolerance)
        # The diagram is laid over the true one by the outer point that agrees best with the others.
        shifts = drawn - factor * true[outer]
        shift = shifts[np.linalg.norm(shifts[:, None] - shifts, axis=2).sum(axis=1).round(TIE_DIGITS).argmin()]
        laid = {space: point - shift for space, point in points.items()}
        names = tuple(self.names[own(space, -start)] for space in range(len(true)))
        return CremonaReading(self.setup, self.spaces, factor * true, laid, names, force_per_mm, factor, tolerance)

    def _tracing(self, reading: CremonaReading, remarks: list[Remark], drawing: HandDrawing) -> Tracing:
        points = {space: point * reading.force_per_mm for space, point in reading.points.items()}
        sides = [(left, right) for left, right in self.spaces.sides.tolist() if left in points and right in points]
        first = first_mistake(remarks)
        place = None if first is None or first.place is None else first.place * reading.force_per_mm
        return Tracing(
            length_per_mm=self._length_per_mm(drawing),
            force_per_mm=reading.force_per_mm,
            load_line=np.array([points[space] for space in (*range(self.outer), 0) if space in points]),
            cremona=np.array([(points[left], points[right]) for left, right in sides]).reshape(-1, 2, 2),
            mistake=None if place is None else ("force", (place.item(0), place.item(1))),
            message=first.finding.message if first else "",
            finished=len(points) == len(self.true),
        )

    def _length_per_mm(self, drawing: HandDrawing) -> float:
        if drawing.scale is not None:
            return stated_length_scale(drawing, self.setup.units)
        millimetre = 0.001 / self.setup.units.metres
        least = self.setup.sizes()[0] / HANDY_WIDTH / millimetre
        power = 10.0 ** math.floor(math.log10(least))
        return next(step * power for step in (1, 2, 5, 10) if step * power >= least) * millimetre


def _enlargement(drawn: Array, true: Array, tolerance: float) -> float:
    """The rivals of a wrong scale are one wrong force, which moves the points after it, and one misplaced point."""
    index = np.arange(len(true))
    forces = true - np.roll(true, 1, axis=0)
    slips = [np.outer(index >= i, force) for i, force in enumerate(forces)]
    slips += [np.outer(index == i, direction) for i in index for direction in np.eye(2)]
    normals = np.tile(np.eye(2), (len(true), 1))
    return enlargement(normals, drawn.ravel(), true.ravel(), np.reshape(slips, (len(slips), -1)), tolerance)


def _stages(reading: CremonaReading, remarks: list[Remark]) -> tuple[Stage, ...]:
    def share(spaces: Sequence[int]) -> float:
        return sum(space in reading.points for space in spaces) / len(spaces) if spaces else 1.0

    def ends(reactions: bool) -> list[int]:
        own = (space for space, force in enumerate(reading.spaces.externals) if force.reaction == reactions)
        return [end for space in own for end in (space, (space - 1) % reading.outer)]

    inner = range(reading.outer, len(reading.true))
    drawn = {"load_line": share(ends(False)), "reactions": float(share(ends(True)) == 1), "points": share(inner)}
    return stages_of(drawn | {"closing": float(len(reading.points) == len(reading.true))}, remarks, len(inner))


def _missing(reading: CremonaReading) -> tuple[Wording, ...]:
    names = [reading.point_name(space) for space in range(len(reading.true)) if space not in reading.points]
    return (plural("point {names}", "points {names}", len(names), names=all_of(names, len(names))),) if names else ()


def _errors(reading: CremonaReading) -> tuple[float, ...]:
    """Of each external force's length, and of each member's direction."""
    sides = ((space, (space - 1) % reading.outer) for space in range(reading.outer))
    lengths = [
        abs(size(reading.points[head] - reading.points[tail]) - size(reading.true[head] - reading.true[tail]))
        for head, tail in sides
        if head in reading.points and tail in reading.points
    ]
    parallels = [
        reading.tolerance * reading.offset(space, border) / reading.allowance(space, border)
        for space, borders in reading.borders.items()
        for border in borders
        if space > border.across
    ]
    return (*(each / BETWEEN_TWO for each in lengths), *parallels)


def _read_off(reading: CremonaReading) -> dict[str, float]:
    """What the student would measure on their own sheet."""
    found = {}
    for member, direction in enumerate(reading.directions):
        if (line := reading.line(member)) is not None:
            found[f"members.{member}.force"] = math.copysign(math.hypot(*line), line @ direction)
    for space, external in enumerate(reading.spaces.externals):
        before = (space - 1) % reading.outer
        if external.reaction and space in reading.points and before in reading.points:
            path = f"reactions.{reading.setup.names[external.joint]}"
            found |= force_parts(path, reading.points[space] - reading.points[before])
    return {path: value * reading.force_per_mm for path, value in found.items()}
