"""One student's work on one problem: the evidence put together, and the variant that it answers."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations
from typing import NamedTuple

from funicular.checking.report import Report, with_print_scale
from funicular.exercises.dealing import variant_of
from funicular.exercises.examiner import Examiner
from funicular.files.tables.classes.people import Person
from funicular.language.messages import Wording, all_of, message, translate
from funicular.marking.course import Course
from funicular.marking.evidence import Evidence
from funicular.marking.students import Student, overlap
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED

FEWEST_TO_TELL = 3  # rows of a table, before their mistakes say more about the variants than about the students


class Piece(NamedTuple):
    """One student's work on one problem, with its report.

    With `doubts`, it is not certain what was answered, and the report is empty.
    """

    student: Student
    examiner: Examiner
    evidence: tuple[Evidence, ...]
    report: Report
    doubts: tuple[str, ...] = ()
    error: ProblemError | None = None
    is_inferred: bool = False  # whether its variant is only the one that goes with the student, and on no record

    @property
    def drawn(self) -> Evidence | None:
        """The evidence that has its drawing."""
        return next((each for each in self.evidence if each.is_drawn), None)

    def in_doubt(self, doubt: Wording) -> "Piece":
        return self._replace(report=Report(self.student.name, (), id=self.student.id), doubts=(translate(doubt),))


def pieces_of(course: Course, students: Sequence[Student]) -> list[list[Piece]]:
    """For each student, one for each problem."""
    stated = (each.attempt.variant for student in students for each in student.evidence)
    had_variants = any(course.dealt) or any(stated) or sum(bool(each.evidence) for each in students) > 1
    pieces = [[_piece(course, each, student, had_variants) for each in course.examiners] for student in students]
    tables: dict[str, list[Piece]] = {}
    for piece in (each for own in pieces for each in own if each.is_inferred and each.report.answered):
        for table in {each.table.path for each in piece.evidence if each.table}:
            tables.setdefault(f"{piece.examiner.part.number} {table}", []).append(piece)
    doubts = {id(piece): doubt for own in tables.values() if (doubt := _unless_borne_out(course, own)) for piece in own}
    return [[each.in_doubt(doubts[id(each)]) if id(each) in doubts else each for each in own] for own in pieces]


def _piece(course: Course, examiner: Examiner, student: Student, had_variants: bool) -> Piece:
    evidence = tuple(each for each in student.evidence if not each.error and course.examiner(each.problem) is examiner)
    piece = Piece(student, examiner, evidence, Report(student.name, (), finished=False, id=student.id))
    if not evidence:
        return piece
    if student.doubt:
        return piece.in_doubt(student.doubt)
    if rivals := [each for pair in combinations(evidence, 2) if overlap(course, *pair) for each in pair]:
        sources = list(dict.fromkeys(each.source for each in rivals))
        choose = message(
            "More than one was handed in: {sources}. Set aside all but one.", sources=all_of(sources, len(sources))
        )
        return piece.in_doubt(choose)
    if not examiner.varies or all(each.is_empty for each in evidence):
        return checked(piece, next(_stated(student, evidence), None))
    return _for_its_variant(course, piece, had_variants)


def _stated(student: Student, evidence: Sequence[Evidence]) -> Iterator[int]:
    """The variants that are on record, the surest first. A student's pages of an assignment all have one number."""
    on_record = student.listed.variant if student.listed else None
    own = (each.attempt.variant for each in sorted(evidence, key=lambda each: not each.attempt.answers))
    printed = (each.attempt.variant for each in student.evidence if each.paper is not None)
    return (each for each in (*own, on_record, *printed) if each is not None)


def _for_its_variant(course: Course, piece: Piece, had_variants: bool) -> Piece:
    student = piece.student
    dealt = None if student.listed is None else variant_of(student.listed)
    chosen = [each for each in piece.evidence if not each.is_teachers and not each.paper and not each.correction]
    if dealt is not None and any(each.attempt.variant not in (None, dealt) for each in chosen):
        return piece.in_doubt(message("It names another variant than the student was given, {variant}.", variant=dealt))
    if (variant := next(_stated(student, piece.evidence), None)) is not None:
        return checked(piece, variant)
    person = student.listed or (None if course.dealt else _identified(piece.evidence))
    if person is not None:
        return checked(piece, variant_of(person))._replace(is_inferred=True)
    if not had_variants:
        alone = checked(piece, UNVARIED)
        note = message("It gives no variant and no id, so it is marked against the problem as it was typed.")
        return alone._replace(report=replace(alone.report, notes=(*alone.report.notes, translate(note))))
    return piece.in_doubt(message("It is not known which variant it answers. Give its variant, or the student's id."))


def _identified(evidence: Sequence[Evidence]) -> Person | None:
    """Who a variant may have been made for. A name will do only in a table, which may be the roster filled in."""
    people = (each.person for each in evidence if each.person.id or each.person.email or each.table is not None)
    return next(people, None)


def checked(piece: Piece, variant: int | None) -> Piece:
    """With its report against that variant, or with the error that stops it being checked."""
    drawn = piece.drawn
    attempt = Attempt(
        name=piece.student.name,
        id=piece.student.id,
        variant=variant,
        answers={name: value for each in piece.evidence for name, value in each.attempt.answers.items()},
        drawing=drawn.attempt.drawing if drawn else None,
    )
    try:
        report = piece.examiner.report(attempt, drawn is not None and drawn.standing.lenient)
    except ProblemError as error:
        at_fault = (each for each in piece.evidence if error.key.removeprefix("answers.") in each.attempt.answers)
        return piece._replace(error=next(at_fault, drawn or piece.evidence[0]).placed(error))
    if drawn is not None and report.moves:
        report = with_print_scale(report, drawn.standing.ruler)
        if drawn.standing.accepted:
            report = replace(report, needs_review=False, doubts=())
    return piece._replace(report=report)


def _unless_borne_out(course: Course, pieces: Sequence[Piece]) -> Wording:
    """Why a table cannot be marked against variants that are on no record, unless its own numbers bear them out."""
    table = next(each.table for each in pieces[0].evidence if each.table)
    share = sum(each.examiner.bears_out(each.report) for each in pieces) / len(pieces)
    if table.is_cloze and (not course.dealt or share <= 2 / 3):
        return message(
            "The platform dealt the variants at random, and the table does not say who had which. "
            "Export the responses again, with the question text."
        )
    if (share <= 1 / 5 and len(pieces) >= FEWEST_TO_TELL) or (table.is_export and not course.dealt and share <= 1 / 2):
        return message(
            "The answers in this table do not fit the variants that go with these students. Give the key with --class, "
            "add a column headed variant, or export the question text too."
        )
    return ""
