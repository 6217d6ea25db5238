"""An attempt against a solution: the drawing first, as it was made, and then the answers."""

from collections.abc import Iterable
from functools import cached_property

from funicular.checking.answers.askable import Askable, askable_of
from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.marker import Consequences, Marker
from funicular.checking.drawings.funiculars import FunicularJudge
from funicular.checking.drawings.judgement import DrawingJudge
from funicular.checking.drawings.remarks import first_mistake
from funicular.checking.drawings.ways import yardsticks
from funicular.checking.kinds import rubric_of
from funicular.checking.report import Report
from funicular.language.messages import speaking
from funicular.language.renaming import renaming
from funicular.model.attempt import SHEET, Attempt, HandDrawing
from funicular.model.errors import ProblemError
from funicular.model.languages import LanguageChoice, language_named
from funicular.model.problem import keyword
from funicular.model.units.dimensions import LENGTH, NUMBER
from funicular.solver.notation import renaming_of
from funicular.solver.solution import Solution, working

POINT_TOLERANCE = 1.0
ANSWER_TOLERANCE = 0.02
NOTATIONS = ("symbols", "numbers", "bow")


class Checker:
    """Checks any number of attempts at one problem, in the language that is spoken."""

    def __init__(
        self, solution: Solution, point_tolerance: float, answer_tolerance: float, notation: str = NOTATIONS[0]
    ) -> None:
        self.names = renaming_of(working(solution), keyword(notation, NOTATIONS, "notation"))
        self.solution = solution
        self.point_tolerance = SHEET.positive(point_tolerance, LENGTH, "point_tolerance")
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
            return own(self.solution) if own else FunicularJudge(yardsticks(self.solution))

    def is_right(self, name: str, typed: float | str) -> bool:
        """Whether one answer is right. Raises ProblemError if it cannot be read, or its name stands for nothing."""
        return self.marker.is_right(self.marker.read(name, typed))

    def __call__(self, attempt: Attempt) -> Report:
        if not isinstance(attempt, Attempt):
            wanted = "an attempt, such as funicular.read_attempt(path) gives"
            raise ProblemError("", f"check needs {wanted}, not {type(attempt).__name__}")
        attempt = attempt.checked()
        drawing = attempt.drawing
        # A heading with only the scales under it is a drawing not yet begun.
        if drawing is None or drawing.replace(scale=None, force_per_cm=None) == HandDrawing():
            if not attempt.answers:
                raise ProblemError("answers", "there is nothing to check; give an answer or a drawing's points")
            findings = self.marker.findings(attempt.answers, None)
            return Report(attempt.name, tuple(findings), answered=tuple(attempt.answers), id=attempt.id)
        with renaming(self.names):
            judged = self.judge(drawing, self.point_tolerance)
        findings = [each.finding for each in judged.remarks]
        if attempt.answers:
            first = first_mistake(judged.remarks)
            consequences = Consequences(first.finding, judged.read_off) if first else None
            findings += self.marker.findings(attempt.answers, consequences)
        answered = tuple(attempt.answers)
        return Report(attempt.name, tuple(findings), judged.tracing, judged.tracing.finished, answered, id=attempt.id)


def check(
    solution: Solution,
    attempt: Attempt,
    *,
    point_tolerance: float = POINT_TOLERANCE,
    answer_tolerance: float = ANSWER_TOLERANCE,
    language: LanguageChoice = None,
    notation: str = NOTATIONS[0],
) -> Report:
    """Check what someone drew or worked out, and say where it first went wrong.

    `point_tolerance` is in millimetres on the sheet, and `answer_tolerance` is a share of the true answer. The report
    is in `language`, a code such as "de" or a .po file, and names the parts of a drawing as `notation` does. Answers
    may be named in any notation. Raises ProblemError for an attempt that cannot be read against this problem.

    >>> from funicular import Attempt, Beam, Load, solve
    >>> beam = solve(Beam(span=10, loads=[Load(x=2, down=50)]))
    >>> check(beam, Attempt(answers={"VA": 10, "VB": 40})).cause
    'swapped'
    """
    with speaking(language_named(language)):
        return Checker(solution, point_tolerance, answer_tolerance, notation)(attempt)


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
    checker = Checker(solution, POINT_TOLERANCE, answer_tolerance)
    names = checker.key.symbols() if symbols is None else [symbols] if isinstance(symbols, str) else symbols
    with speaking(language_named(language)):
        return tuple(askable_of(checker.marker, name) for name in names)
