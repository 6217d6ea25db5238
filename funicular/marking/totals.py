"""From the findings on each problem to a student's marks, and their total."""

from collections.abc import Iterable, Sequence
from dataclasses import replace

from funicular.checking.report import Finding, Report
from funicular.checking.scheme import Scheme, question_of
from funicular.checking.scoring import Credit, Grade
from funicular.language.messages import message, translate
from funicular.marking.overrides import Override
from funicular.marking.pieces import Piece
from funicular.model.assignment import Assignment
from funicular.model.exercise import DRAWING


def scored(piece: Piece, scheme: Scheme, variants: Sequence[int], marks: float | None) -> Report:
    """The piece's report, with its marks and all that is in doubt. `marks` are the problem's in an assignment."""
    examiner = piece.examiner
    report = piece.report
    key = examiner.checker(report.variant).key
    grade = scheme.grade(key, report)
    if marks is not None:
        grade = replace(grade, pass_mark=None).scaled_to(marks)
    columns = [name for each in piece.evidence if each.table for name in each.table.questions]
    is_set = examiner.exercise.ask or examiner.exercise.marks
    named = {question_of(key, name): name for name in (*columns, *(scheme.questions if is_set else ()))}
    named |= {question_of(key, name): name for name in report.answered}
    asked = tuple(named.values()) if columns or (is_set and scheme.questions) else ()
    lacks_drawing = DRAWING in scheme.marks and not report.moves and bool(report.findings)
    report = replace(
        examiner.with_other_variant_noted(report, variants),
        grade=grade,
        asked=asked,
        absent=not piece.evidence,
        finished=report.finished and set(asked) <= set(report.answered) and not (lacks_drawing and bool(is_set)),
    )
    notes = [note for each in piece.evidence for note in each.notes]
    notes += [translate(message("No drawing was handed in, so its marks are not earned."))] * lacks_drawing
    doubts = [*piece.doubts, *(doubt for each in piece.evidence for doubt in each.doubts)]
    is_typed = any(each.table or each.attempt.answers for each in piece.evidence)
    if scheme.questions and not is_typed and any(each.standing.written for each in piece.evidence):
        doubts.append(translate(message("The answers that are written on the sheet have not been typed in.")))
    return doubted(replace(report, notes=(*report.notes, *notes)), *doubts)


def doubted(report: Report, *doubts: str) -> Report:
    """Without a score, if there is any doubt."""
    if not doubts:
        return report
    return replace(report, needs_review=True, absent=False, doubts=tuple(dict.fromkeys((*doubts, *report.doubts))))


def overridden(report: Report, override: Override | None) -> Report:
    """The teacher's marks end every doubt."""
    if override is None or report.grade is None:
        return report
    report = replace(report, grade=replace(report.grade, override=override.marks, comment=override.comment))
    if override.marks is None:
        return report
    notes = (*report.notes, translate(message("The teacher has set these marks.")))
    return replace(report, needs_review=False, doubts=(), absent=False, notes=notes)


def total_of(assignment: Assignment | None, pieces: Sequence[Piece], on_the_whole: Override | None) -> Report:
    """One report for all of a student's problems, in which each answer has its problem's number before it."""
    reports = [each.report for each in pieces]
    if assignment is None:
        return reports[0]
    numbered = list(enumerate(reports, 1))
    grades = [(number, each.grade) for number, each in numbered if each.grade is not None]
    credits = tuple(
        Credit(f"{number}.{item}", earned, out_of)
        for number, grade in grades
        for item, earned, out_of in (grade.credits if grade.override is None else [("", grade.earned, grade.out_of)])
    )
    is_overridden = any(grade.override is not None for _, grade in grades)
    comments = [_of_problem(number, grade.comment) for number, grade in grades if grade.comment]
    comment = "\n".join(filter(None, (on_the_whole.comment if on_the_whole else "", *comments)))
    absent = all(each.absent for each in reports)
    nothing = translate(message("Nothing was handed in."))
    variants = {each.variant for each in reports} - {None}
    return Report(
        reports[0].name,
        (*_findings((n, each.moves) for n, each in numbered), *_findings((n, each.replies) for n, each in numbered)),
        finished=all(each.finished for each in reports),
        answered=tuple(f"{number}.{name}" for number, each in numbered for name in each.answered),
        asked=tuple(f"{number}.{name}" for number, each in numbered for name in each.asked or each.answered),
        id=reports[0].id,
        needs_review=any(each.needs_review for each in reports),
        doubts=tuple(_of_problem(number, doubt) for number, each in numbered for doubt in each.doubts),
        notes=()
        if absent
        else tuple(_of_problem(n, note) for n, r in numbered for note in (*r.notes, *[nothing] * r.absent)),
        variant=variants.pop() if len(variants) == 1 else None,
        answers={f"{number}.{name}": value for number, each in numbered for name, value in each.answers.items()},
        grade=Grade(credits, assignment.pass_mark, sum(c.earned for c in credits) if is_overridden else None, comment),
        absent=absent,
        problems=tuple(reports),
    )


def _of_problem(number: int, text: str) -> str:
    return translate(message("Problem {number}: {text}", number=number, text=text))


def _findings(by_problem: Iterable[tuple[int, Sequence[Finding]]]) -> list[Finding]:
    return [
        replace(each, item=f"{number}.{each.item}", message=_of_problem(number, each.message))
        for number, findings in by_problem
        for each in findings
    ]
