"""An attempt against a solution: the drawing first, as it was made, and then the answers."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property

from funicular.checking.answers.askable import Askable, askable_of
from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.marker import Consequences, Marker
from funicular.checking.drawings.funiculars import FunicularJudge
from funicular.checking.drawings.judgement import DrawingJudge
from funicular.checking.drawings.remarks import first_mistake
from funicular.checking.drawings.verdict.wobbles import Weighed, weighed
from funicular.checking.drawings.ways import references
from funicular.checking.kinds import rubric_of
from funicular.checking.report import Report
from funicular.checking.scheme import Scheme, question_of
from funicular.language.messages import message, translate, use_language
from funicular.language.renaming import renaming
from funicular.model.attempt import SHEET, Attempt, HandDrawing
from funicular.model.errors import ProblemError
from funicular.model.languages import LanguageChoice, language_named
from funicular.model.problem import keyword
from funicular.model.units.dimensions import LENGTH, NUMBER
from funicular.solver.details import details_of
from funicular.solver.notation import renaming_of
from funicular.solver.solution import Solution

ANSWER_TOLERANCE = 0.02
NOTATIONS = ("symbols", "numbers", "bow")


class Checker:
    """Checks any number of attempts at one problem, in the language that is spoken."""

    def __init__(
        self, solution: Solution, point_tolerance: float | None, answer_tolerance: float, notation: str = NOTATIONS[0]
    ) -> None:
        self.names = renaming_of(details_of(solution), keyword(notation, NOTATIONS, "notation"))
        self.solution = solution
        self.point_tolerance = (
            None if point_tolerance is None else SHEET.positive(point_tolerance, LENGTH, "point_tolerance")
        )
        self.answer_tolerance = SHEET.positive(answer_tolerance, NUMBER, "answer_tolerance")
        if self.answer_tolerance >= 1:
            raise ProblemError("answer_tolerance", "must be less than 100%; as a share, 2% is 0.02")

    @cached_property
    def key(self) -> AnswerKey:
        """The true answers."""
        return AnswerKey(self.solution)

    @cached_property
    def marker(self) -> Marker:
        """The judge of answers."""
        return Marker(self.key, self.answer_tolerance)

    @cached_property
    def judge(self) -> DrawingJudge:
        """The judge of drawings. Raises ProblemError if this problem's cannot be checked."""
        with renaming(self.names):
            own = rubric_of(self.solution.kind).judge
            return own(self.solution) if own else FunicularJudge(references(self.solution))

    @cached_property
    def judges_drawings(self) -> bool:
        """Whether this problem's drawings can be checked."""
        try:
            return self.judge is not None
        except ProblemError:
            return False

    def weighed(self, drawing: HandDrawing, lenient: bool = False, factor: float = 1.0) -> Weighed:
        """The judgement of a drawing, with every tolerance times `factor`. One that is stated is not weighed."""
        with renaming(self.names):
            if self.point_tolerance is not None:
                return Weighed(self.judge(drawing, factor * self.point_tolerance))
            return weighed(lambda tolerance: self.judge(drawing, factor * tolerance), lenient)

    def is_right(self, name: str, typed: float | str) -> bool:
        """Whether one answer is right. Raises ProblemError if it cannot be read, or its name stands for nothing."""
        return self.marker.is_right(self.marker.read(name, typed))

    def __call__(self, attempt: Attempt, lenient: bool = False) -> Report:
        """With `lenient`, a move between a wobble and a blunder counts as a wobble."""
        if not isinstance(attempt, Attempt):
            wanted = "an attempt, such as funicular.read_attempt(path) gives"
            raise ProblemError("", f"check needs {wanted}, not {type(attempt).__name__}")
        attempt = attempt.checked()
        drawing = attempt.drawing
        if drawing is None or not attempt.has_drawing:
            if not attempt.answers:
                raise ProblemError("answers", "there is nothing to check; give an answer or a drawing's points")
            findings = self.marker.findings(attempt.answers, None)
            return Report(attempt.name, tuple(findings), answered=tuple(attempt.answers), id=attempt.id)
        judged, is_doubtful = self.weighed(drawing, lenient)
        findings = [each.finding for each in judged.remarks]
        if attempt.answers:
            first = first_mistake(judged.remarks)
            consequences = Consequences(first.finding, judged.read_off) if first else None
            findings += self.marker.findings(attempt.answers, consequences)
        doubts: tuple[str, ...] = ()
        if is_doubtful and (slight := first_mistake(judged.remarks)):
            doubts = (
                translate(
                    message("The error at {item} may be a wobble of the ruler, or a mistake.", item=slight.finding.item)
                ),
            )
        with renaming(self.names):
            missing = tuple(map(translate, judged.missing))
        return Report(
            attempt.name,
            tuple(findings),
            judged.tracing,
            judged.tracing.finished,
            tuple(attempt.answers),
            id=attempt.id,
            needs_review=is_doubtful,
            doubts=doubts,
            stages=judged.stages,
            missing=missing,
        )

    def graded(self, report: Report) -> Report:
        """With the marks and the pass mark of the problem's exercise, if it states either."""
        exercise = self.solution.problem.exercise
        if exercise is None or (exercise.marks is None and exercise.pass_mark is None):
            return report
        scheme = Scheme.of(exercise, self.key, () if exercise.ask else report.answered, bool(report.moves))
        given = {question_of(self.key, name) for name in report.answered}
        left = [name for name in scheme.questions if question_of(self.key, name) not in given]
        grade = scheme.grade(self.key, report)
        return replace(report, grade=grade, asked=(*report.answered, *left), finished=report.finished and not left)


def check(
    solution: Solution,
    attempt: Attempt,
    *,
    point_tolerance: float | None = None,
    answer_tolerance: float = ANSWER_TOLERANCE,
    language: LanguageChoice = None,
    notation: str = NOTATIONS[0],
) -> Report:
    """Check what someone drew or worked out, and say where it first went wrong.

    `point_tolerance` is in millimetres on the sheet; without it, a drawing is held to the accuracy of its own sound
    moves. `answer_tolerance` is a share of the true answer. The report is in `language`, a code such as "de" or a .po
    file, and names the parts of a drawing as `notation` does. Answers may be named in any notation. Raises ProblemError
    for an attempt that cannot be read against this problem.

    >>> from funicular import Attempt, Beam, Load, solve
    >>> beam = solve(Beam(span=10, loads=[Load(x=2, down=50)]))
    >>> check(beam, Attempt(answers={"VA": 10, "VB": 40})).cause
    'swapped'
    """
    with use_language(language_named(language)):
        checker = Checker(solution, point_tolerance, answer_tolerance, notation)
        return checker.graded(checker(attempt))


def askable(
    solution: Solution,
    symbols: Iterable[str] | None = None,
    *,
    answer_tolerance: float = ANSWER_TOLERANCE,
    language: LanguageChoice = None,
) -> tuple[Askable, ...]:
    """The answers under those symbols or paths, or all that have a symbol, each with what its usual mistakes give.

    >>> from funicular import Beam, Load, solve
    >>> (left,) = askable(solve(Beam(span=10, loads=[Load(x=2, down=50)])), ["VA"])
    >>> round(left.value, 9), left.unit, [(each.cause, round(each.value, 9)) for each in left.wrong_values[:2]]
    (40.0, 'kN', [('sign', -40.0), ('swapped', 10.0)])
    """
    checker = Checker(solution, None, answer_tolerance)
    names = checker.key.symbols() if symbols is None else [symbols] if isinstance(symbols, str) else symbols
    with use_language(language_named(language)):
        return tuple(askable_of(checker.marker, name) for name in names)
