"""The one total out of which a whole class is scored on a problem."""

from collections import Counter
from collections.abc import Iterator, Sequence

from funicular.checking.scheme import Scheme, question_of
from funicular.exercises.examiner import Examiner
from funicular.language.text import listed
from funicular.marking.evidence import Evidence
from funicular.marking.pieces import Piece


def scheme_for(examiner: Examiner, evidence: Sequence[Evidence]) -> Scheme:
    """Where the exercise does not say what counts, it is whatever the class handed in.

    But one file in a download must not add to what everyone else is scored out of: half of them must have the same.
    """
    key = examiner.checker().key
    exercise = examiner.exercise
    others = [name for each in evidence for name in _columns(each)]
    typed = [each for each in evidence if each.attempt.answers and not each.table]
    votes = Counter(question_of(key, name) for each in typed for name in each.attempt.answers)
    for each in () if exercise.ask else typed:
        others += (n for n in each.attempt.answers if each.is_teachers or 2 * votes[question_of(key, n)] >= len(typed))
    drawings = [each for each in evidence if each.attempt.has_drawing or (each.is_drawn and examiner.reads_drawings)]
    is_drawn = any(each.is_teachers or each.paper for each in drawings) or 2 * len(drawings) >= max(len(evidence), 1)
    if exercise.marks is None and drawings and not typed and all(each.paper or each.correction for each in evidence):
        exercise = exercise.replace(ask=())  # handwriting is not read, and none of it has been typed in
    return Scheme.of(exercise, key, others, is_drawn)


def notes_on_scheme(
    examiner: Examiner, scheme: Scheme, evidence: Sequence[Evidence], pieces: Sequence[Piece]
) -> Iterator[str]:
    """What the teacher might not expect of it."""
    prefix = examiner.part.prefix
    whose = f"problem {examiner.part.number}: " if prefix else ""
    exercise = examiner.exercise
    key = examiner.checker().key
    if prefix and exercise.pass_mark is not None:
        yield f"{whose}its own pass_mark does not count in an assignment"
    if exercise.ask and not scheme.questions:
        yield f"{whose}no answer has been typed in, so the drawings alone are scored; type the answers in with review"
    had = {question_of(key, name) for each in evidence for name in (*each.attempt.answers, *_columns(each))}
    lacking = [prefix + name for name in scheme.questions if question_of(key, name) not in had]
    if lacking and any(each.table for each in evidence):
        yield f"no table has a column for {listed(lacking, most=len(lacking))}, which counts as unanswered"
    reports = (each.report for each in pieces if each.report.findings)
    shapes = {(frozenset(question_of(key, name) for name in each.answered), bool(each.moves)) for each in reports}
    if len(shapes) > 1 and exercise.marks is None and not all(each.table for each in evidence):
        total = listed(list(scheme.marks), most=len(scheme.marks))
        yield f"{whose}everyone is scored out of {total}; to change that, give ask and marks under [exercise]"


def _columns(evidence: Evidence) -> Sequence[str]:
    return evidence.table.questions if evidence.table else ()
