"""The gradebook: who was given what, what they handed in, and what the teacher decided."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from funicular.checking.marks import Entry, Unreadable
from funicular.checking.report import Report
from funicular.checking.scheme import Scheme
from funicular.exercises.examiner import Examiner
from funicular.files.downloads import PassedOverError
from funicular.files.tables.classes.people import Person
from funicular.files.tables.classes.roster import Roster
from funicular.language.messages import message, translate
from funicular.language.text import listed
from funicular.marking.course import Course
from funicular.marking.evidence import Evidence
from funicular.marking.overrides import FILE, Override
from funicular.marking.pieces import Piece, pieces_of
from funicular.marking.schemes import notes_on_scheme, scheme_for
from funicular.marking.students import Student, notes_on, students_of
from funicular.marking.totals import doubted, overridden, scored, total_of
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED


class Row(NamedTuple):
    """One student's marks."""

    student: Student
    pieces: tuple[Piece, ...]  # for each problem, with its report scored
    entry: Entry


@dataclass(frozen=True)
class Gradebook:
    """Everything that `check` and `review` write comes from this. Its reports are in the language that is spoken."""

    course: Course
    evidence: tuple[Evidence, ...]
    overrides: tuple[Override, ...] = ()
    folder: Path | None = None  # of overrides.csv

    @cached_property
    def students(self) -> list[Student]:
        return students_of(self.course, [each for each in self.evidence if not each.standing.set_aside])

    @cached_property
    def _pieces(self) -> list[list[Piece]]:
        return pieces_of(self.course, self.students)

    @cached_property
    def schemes(self) -> list[Scheme]:
        """For each problem: the one total out of which the whole class is scored."""
        return [scheme_for(examiner, self._evidence_for(examiner)) for examiner in self.course.examiners]

    def out_of(self, problem: int) -> float:
        """The marks of a problem, by its number."""
        stated = self.course.examiners[problem - 1].part.marks
        return sum(self.schemes[problem - 1].marks.values()) if stated is None else stated

    @cached_property
    def _every_row(self) -> list[Row]:
        return [self.row_at(place) for place in range(len(self.students))]

    @cached_property
    def rows(self) -> list[Row]:
        """One for each student. Work that may be any of several students' is in their rows, if they have no other."""
        held = {place for each in self.students for place in each.candidates if not self.students[place].evidence}
        return [each for each in self._every_row if not held.intersection(each.student.candidates)]

    def row_of(self, evidence: Evidence) -> Row | None:
        """The row in which it counts; None if it is set aside."""
        owners = [place for place, own in enumerate(self.students) if any(e.key == evidence.key for e in own.evidence)]
        own = [place for place in owners if any(each is evidence for each in self.students[place].evidence)] or owners
        return self.row_at(own[0]) if own and not evidence.standing.set_aside else None

    @property
    def attempts(self) -> list[Entry]:
        """An entry for all that was handed in, in its order: what is marked together has one, and the absent none."""
        order = {id(each): place for place, each in enumerate(self.evidence)}
        found: list[tuple[int, Entry]] = []
        for student, pieces, entry in (each for each in self._every_row if each.student.evidence):
            readable = [each for each in student.evidence if not each.error]
            failures = [each for each in student.evidence if each.error and not _is_passed_over(each.error)]
            are_rivals = isinstance(entry, Report) and entry.needs_review and len(pieces) == 1 and pieces[0].doubts
            found += [(order[id(each)], entry) for each in (readable if are_rivals else readable[:1])]
            if readable or failures:
                errors = {str(each.error): each for each in failures}.values()
                found += [(order[id(e)], Unreadable(student.name, e.error, student.id)) for e in errors if e.error]
            else:
                found.append((order[id(student.evidence[0])], entry))
        return [entry for _, entry in sorted(found, key=lambda each: each[0])]

    @cached_property
    def _variants(self) -> list[int]:
        """Those that someone in the class is known to have."""
        stated = (each.report.variant for own in self._pieces for each in own if each.report.variant is not None)
        return list(dict.fromkeys((UNVARIED, *stated, *self.course.dealt)))

    @cached_property
    def _strays(self) -> list[Evidence]:
        """The pages of an assignment that belong to nobody, or to no problem, so far."""
        lost = (student for student in self.students if student.listed is None)
        nameless = [e for student in lost for e in student.evidence if not e.is_named or student.doubt]
        return [each for each in nameless if each.table is None or not each.error] if self.course.assignment else []

    def row_at(self, place: int) -> Row:
        """That of one of the `students`."""
        if place not in self._made:
            self._made[place] = self._row(place)
        return self._made[place]

    @cached_property
    def _made(self) -> dict[int, Row]:
        return {}

    def _row(self, place: int) -> Row:
        student = self.students[place]
        decided = self._decided.get(place, {})
        pieces = []
        for piece, scheme in zip(self._pieces[place], self.schemes, strict=True):
            number = piece.examiner.part.number
            report = scored(piece, scheme, self._variants, self.out_of(number) if self.course.assignment else None)
            report = doubted(report, *self._doubts(place, piece, report))
            override = decided.get(number)
            error = None if override and override.marks is not None else piece.error
            pieces.append(piece._replace(report=overridden(report, override), error=error))
        entry = total_of(self.course.assignment, pieces, decided.get(None))
        errors = [each.error for each in pieces if each.error]
        is_decided = any(each.marks is not None for each in decided.values())
        if all(each.error for each in student.evidence) and not is_decided:
            errors += sorted((each.error for each in student.evidence if each.error), key=_is_passed_over)
        return Row(student, tuple(pieces), Unreadable(student.name, errors[0], student.id) if errors else entry)

    def _doubts(self, place: int, piece: Piece, report: Report) -> Iterator[str]:
        """Why what seems to be missing may have been handed in after all."""
        student = piece.student
        if report.finished:
            return
        if not student.evidence:
            yield from (each.doubt for each in self.students if place in each.candidates)
            return
        for each in student.evidence:
            if each.error and not _is_passed_over(each.error):
                yield translate(message("{source} cannot be read, and may hold what is missing.", source=each.source))
            elif not each.error and self.course.examiner(each.problem) is None:
                yield from each.doubts
                yield translate(message("It is not known which problem {source} answers.", source=each.source))
        if not piece.evidence and (student.listed or all(each.is_named for each in student.evidence)):
            for each in (each for each in self._strays if each.problem in (None, piece.examiner.part.number)):
                yield translate(
                    message("{source} does not say whose it is, and may be what is missing.", source=each.source)
                )

    def place_of(self, override: Override) -> int | None:
        """Of the one student whom an override names."""
        found = self._by_id.fitting(Person(id=override.id))
        found = found if len(found) == 1 else self._by_id.fitting(Person(override.id))
        return found[0] if len(found) == 1 else None

    @cached_property
    def _by_id(self) -> Roster:
        return Roster(
            [Person() if each.candidates else each.listed or Person(each.name, each.id) for each in self.students]
        )

    @cached_property
    def _decided(self) -> dict[int, dict[int | None, Override]]:
        """By the student's place, and the problem's number. Raises ProblemError for one that cannot be obeyed."""
        decided: dict[int, dict[int | None, Override]] = {}
        count = len(self.course.examiners)
        for each in self.overrides:
            problem = each.problem or (1 if count == 1 else None)
            if (problem or 0) > count or (problem is None and each.marks is not None):
                raise each.refusal("problem", f"must be the problem's number, from 1 to {count}", self.folder)
            if problem and each.marks is not None and not 0 <= each.marks <= self.out_of(problem):
                raise each.refusal("marks", f"must be from 0 to {self.out_of(problem):g}", self.folder)
            place = self.place_of(each)
            if place is not None and decided.setdefault(place, {}).setdefault(problem, each) is not each:
                raise each.refusal("id", f"{each.id} has two rows for one problem; keep one", self.folder)
        return decided

    def checked(self) -> "Gradebook":
        """The same gradebook. Raises ProblemError if an override cannot be obeyed."""
        assert self._decided is not None
        return self

    def notes(self) -> Iterator[str]:
        """What the teacher should know about the class as a whole."""
        yield from notes_on(self.course, self.students)
        if aside := [each.source for each in self.evidence if each.standing.set_aside]:
            yield f"set aside in review: {listed(aside, most=len(aside))}"
        for each in (each for each in self.overrides if self.place_of(each) is None):
            yield f"{FILE}, row {each.row}: {each.id} is not the id or the name of just one student, so it is not used"
        if inferred := [each for own in self._pieces for each in own if each.is_inferred and not each.student.listed]:
            people = [each.person for each in inferred[0].evidence]
            by = "id" if people[0].id else "e-mail address" if people[0].email else "name"
            if any(each.table for piece in inferred if not piece.doubts for each in piece.evidence):
                yield (
                    f"each student's variant is the one that goes with their {by}; if the sheets were dealt otherwise, "
                    "add a column headed variant, or give the roster with --class"
                )
        for examiner, scheme in zip(self.course.examiners, self.schemes, strict=True):
            pieces = [own[examiner.part.number - 1] for own in self._pieces]
            yield from notes_on_scheme(examiner, scheme, self._evidence_for(examiner), pieces)

    def _evidence_for(self, examiner: Examiner) -> list[Evidence]:
        live = (each for each in self.evidence if not each.error and not each.standing.set_aside)
        return [each for each in live if self.course.examiner(each.problem) is examiner]

    def with_evidence(self, place: int, evidence: Evidence) -> "Gradebook":
        """With one piece of evidence in place of another."""
        return replace(self, evidence=(*self.evidence[:place], evidence, *self.evidence[place + 1 :]))


def _is_passed_over(error: ProblemError) -> bool:
    return isinstance(error, PassedOverError)
