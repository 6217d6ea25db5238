"""One sheet of a gradebook, as the page sees it."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from msgspec import structs

from funicular.checking.report import Report, marks_text
from funicular.checking.scheme import question_of
from funicular.checking.scoring import SCORE_DIGITS, STAGES
from funicular.language.messages import translate
from funicular.marking.evidence import Evidence, key_of
from funicular.marking.gradebook import Gradebook, Row
from funicular.marking.pieces import Piece, checked
from funicular.marking.students import Student
from funicular.marking.writing.feedback import overlay_on
from funicular.model.attempt import Attempt
from funicular.model.exercise import DRAWING, FULL_SCORE
from funicular.review.drafts import draft_of, spots, typed
from funicular.review.messages import AnswerField, Judged, Listed, Opened, ProblemMarks

FIGURE = 240.0, 170.0  # the box in which the figure of a typed drawing is shown


@dataclass(frozen=True)
class View:
    """One sheet as the review page shows it.

    The sheet is a piece of evidence, or else stands for a student who handed in nothing.
    """

    book: Gradebook
    sheet: int
    absent: int | None  # that student's place

    @property
    def evidence(self) -> Evidence | None:
        return self.book.evidence[self.sheet] if self.absent is None else None

    @cached_property
    def row(self) -> Row | None:
        """None while the sheet is set aside."""
        return (
            self.book.row_of(self.book.evidence[self.sheet]) if self.absent is None else self.book.row_at(self.absent)
        )

    @cached_property
    def _counted(self) -> Piece | None:
        """The student's work on its problem, as it is scored."""
        examiner = self.book.course.examiner(self.evidence.problem) if self.evidence else None
        return self.row.pieces[examiner.part.number - 1] if self.row and examiner else None

    @cached_property
    def piece(self) -> Piece | None:
        """The same or, while that waits for a choice, the sheet by itself, for the teacher to see."""
        evidence = self.evidence
        if evidence is None or evidence.error or (examiner := self.book.course.examiner(evidence.problem)) is None:
            return None
        if self._counted and not self._counted.doubts:
            return self._counted
        alone = Piece(Student("", "", (evidence,)), examiner, (evidence,), Report("", (), finished=False))
        return (
            alone if examiner.varies and evidence.attempt.variant is None else checked(alone, evidence.attempt.variant)
        )

    @property
    def has_figure(self) -> bool:
        return self.piece is not None and self.piece.report.tracing is not None

    @property
    def result(self) -> str:
        if self.row is None:
            return "set aside"
        if (self.evidence and self.evidence.error) or (self._counted and self._counted.error):
            return "unreadable"
        if self.evidence is not None:
            return self._counted.report.result if self._counted else "needs review"
        return self.row.entry.result if isinstance(self.row.entry, Report) else "unreadable"

    @property
    def urgency(self) -> tuple[bool, ...]:
        """The doubtful first; then photos, of which those not yet accepted and those with a mistake."""
        evidence = self.evidence
        is_typed = evidence is None or evidence.paper is None
        is_accepted = evidence is not None and evidence.standing.accepted
        return evidence is None, self.result != "needs review", is_typed, is_accepted, self.result != "failed"

    @cached_property
    def _decisions(self) -> list[tuple[str, str]]:
        grades = [each.report.grade for each in self.row.pieces] if self.row else []
        return [(typed(each.override), each.comment) for each in grades if each is not None]

    @property
    def revision(self) -> str:
        """It changes whenever what the page may change does."""
        return key_of(self.evidence and (self.evidence.attempt, self.evidence.standing), self._decisions)

    def listed(self) -> Listed:
        evidence = self.evidence
        name = self.row.student.name if self.row else evidence.attempt.name if evidence else ""
        if evidence is not None and evidence.problem and self.book.course.assignment:
            name += f" · {evidence.problem}"
        return Listed(self.sheet, name, self.result, evidence is not None and evidence.standing.accepted)

    def judged(self) -> Judged:
        """The headline is the verdict on the findings, as accepting would leave them."""
        evidence, piece = self.evidence, self.piece
        report = piece.report if piece else Report("", ())
        read, true, ring = overlay_on(evidence, piece) if evidence and evidence.paper and piece else ([], [], None)
        scored = self._counted.report if self._counted else report
        plain = replace(report, name="", id="", needs_review=False, grade=None)
        return Judged(
            listed=self.listed(),
            headline=plain.headline if report.findings else self._without_findings(),
            doubts=self._doubts(),
            findings=[(each.status, each.message) for each in report.findings],
            read=[spots(line) for line in read],
            true=[spots(line) for line in true],
            ring=None if ring is None else (ring.real, ring.imag),
            saved=evidence.correction.name if evidence and evidence.correction else "",
            revision=self.revision,
            notes=scored.notes,
            variant=typed(report.variant),
            marks=list(self._marks()),
            total=self._total(),
            actions=list(self._actions(scored)),
        )

    def _without_findings(self) -> str:
        if self.evidence is None:
            return "Nothing was handed in."
        if not self.evidence.is_empty:
            return "It cannot be checked yet."
        return "It is empty." if self.evidence.standing.accepted or self.evidence.table else "Nothing is read yet."

    def _doubts(self) -> tuple[str, ...]:
        evidence = self.evidence
        if self.row is None:
            return ("It is set aside, and does not count.",)
        if error := (evidence and evidence.error) or (self._counted and self._counted.error):
            return (str(error),)
        if evidence is not None and self._counted is None:
            return (*evidence.doubts, "Type which problem it answers.")
        report = self._counted.report if self._counted else self.row.entry
        return report.doubts if isinstance(report, Report) else ()

    def _actions(self, report: Report) -> Iterator[str]:
        if (evidence := self.evidence) is None:
            return
        standing = evidence.standing
        if standing.set_aside:
            yield "restore"
            return
        yield from ("accept", "set aside", *["reopen"] * standing.accepted)
        if (evidence.is_empty and not evidence.table and not standing.accepted) or (
            standing.written and not report.answered
        ):
            yield "accept empty"
        piece = self.piece
        if piece and evidence.attempt.has_drawing and not piece.error and piece.report.moves:
            attempt = evidence.attempt.replace(variant=piece.report.variant)
            yield from ["lenient"] * piece.examiner.report(attempt).needs_review

    def _marks(self) -> Iterator[ProblemMarks]:
        for piece, decision in zip(self.row.pieces if self.row else (), self._decisions, strict=True):
            part, report = piece.examiner.part, piece.report
            grade = report.grade
            assert grade is not None
            credits = []
            for item, earned, most in grade.credits:
                stages = report.stages if item == DRAWING else ()
                credits += [
                    (translate(STAGES[name]), share * most / len(stages), most / len(stages)) for name, share in stages
                ]
                credits += [] if stages else [(item, earned, most)]
            yield ProblemMarks(
                title=" · ".join(filter(None, (f"Problem {part.number}", part.problem.title))) if part.prefix else "",
                credits=[
                    (item, round(earned, SCORE_DIGITS), round(most, SCORE_DIGITS)) for item, earned, most in credits
                ],
                earned=round(sum(each.earned for each in grade.credits), SCORE_DIGITS) if report.is_scored else None,
                out_of=round(grade.out_of, SCORE_DIGITS),
                decision=decision,
            )

    def _total(self) -> str:
        entry = self.row and self.row.entry
        if not isinstance(entry, Report) or entry.grade is None or entry.score is None:
            return "No score yet."
        grade = entry.grade
        needed = "" if grade.pass_mark is None else f"; the pass mark is {grade.pass_mark:g}"
        score = f"{round(FULL_SCORE * entry.score, SCORE_DIGITS):g} of {FULL_SCORE}"
        return f"{translate(marks_text(grade.earned, grade.out_of))}, or {score}{needed}: {entry.result}."

    def opened(self) -> Opened:
        course = self.book.course
        student = self.row.student if self.row else Student("", "", ())
        evidence = self.evidence or Evidence("", "Absent", Attempt(name=student.name, id=student.id))
        paper = evidence.paper
        is_printed = paper is not None and paper.layout is not None
        wanted = {"name": True, "id": True, "variant": course.varies and not is_printed}
        wanted["problem"] = len(course.examiners) > 1 and not is_printed
        parts, spaces = self._tools(evidence)
        return Opened(
            source=evidence.source,
            size=(paper.size.real, paper.size.imag)
            if paper
            else FIGURE
            if self.has_figure and evidence.is_drawn
            else None,
            is_photo=paper is not None,
            plain=paper is not None and not is_printed,
            fields=[name for name, is_typed in wanted.items() if is_typed and self.evidence],
            parts=parts,
            spaces=spaces,
            questions=self._questions(evidence) if self.evidence else [],
            force_unit=(course.examiner(evidence.problem) or course.examiners[0]).part.problem.units.force,
            draft=structs.replace(draft_of(evidence), decisions=self._decisions),
            judged=self.judged(),
        )

    def _tools(self, evidence: Evidence) -> tuple[list[str], list[str]]:
        """The parts that a drawing of its problem may have, and the spaces of Cremona's diagram."""
        if evidence.paper is None or self.piece is None:
            return [], []
        from funicular.checking.pictures.constructions import sought_by

        sought = sought_by(self.piece.examiner.checker(self.piece.report.variant or evidence.attempt.variant))
        figure = sought and sought.figure
        spaces = [] if figure is None else [figure.spaces.name(space) for space in range(len(figure.points))]
        return list(sought.parts) if sought else [], spaces

    def _questions(self, evidence: Evidence) -> list[AnswerField]:
        """Those that the student has answered elsewhere are left out, or typing one would make a second answer."""
        examiner = self.book.course.examiner(evidence.problem)
        if examiner is None:
            return []
        asked = list(examiner.exercise.ask)
        boxes = evidence.paper.layout.answers.areas if evidence.paper and evidence.paper.layout else []
        # If the questions have changed since the sheet was printed, a box might be shown beside the wrong one.
        boxed = dict(zip(asked, boxes, strict=True)) if len(boxes) == len(asked) else {}
        key = examiner.checker().key
        given = [*(self.piece.report.answered if self.piece else ()), *evidence.attempt.answers]
        taken = {question_of(key, name) for name in given}
        scored = self.book.schemes[examiner.part.number - 1].questions
        names = (*asked, *scored, *evidence.attempt.answers)
        shown = (name for name in names if name in evidence.attempt.answers or question_of(key, name) not in taken)
        return [AnswerField(name, boxed.get(name)) for name in dict.fromkeys(shown)]
