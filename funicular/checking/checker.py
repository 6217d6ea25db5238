"""An attempt against a solution: the drawing first, as it was made, and then the answers."""

from functools import cached_property

from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.marker import Marker, Trail
from funicular.checking.drawings.remarks import first_mistake
from funicular.checking.drawings.sheet import judge_sheet
from funicular.checking.drawings.tracing import read_off, tracing_of
from funicular.checking.drawings.yardstick import Yardstick, yardsticks
from funicular.checking.report import Report
from funicular.model.attempt import SHEET, Attempt, HandDrawing
from funicular.model.errors import ProblemError
from funicular.model.units.dimensions import LENGTH, NUMBER
from funicular.solver.solution import Solution, working

POINT_TOLERANCE = 1.0
ANSWER_TOLERANCE = 0.02


class Checker:
    """Checks any number of attempts at one problem."""

    def __init__(self, solution: Solution, point_tolerance: float, answer_tolerance: float) -> None:
        working(solution)
        self.solution = solution
        self.point_tolerance = SHEET.positive(point_tolerance, LENGTH, "point_tolerance")
        self.answer_tolerance = SHEET.positive(answer_tolerance, NUMBER, "answer_tolerance")
        if self.answer_tolerance >= 1:
            raise ProblemError("answer_tolerance", "must be less than 100%; as a share, 2% is 0.02")

    @cached_property
    def key(self) -> AnswerKey:
        return AnswerKey(self.solution)

    @cached_property
    def _marker(self) -> Marker:
        return Marker(self.key, self.answer_tolerance)

    @cached_property
    def _yardsticks(self) -> tuple[Yardstick, ...]:
        return yardsticks(self.solution)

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
            return Report(
                attempt.name, tuple(self._marker.findings(attempt.answers, None)), answered=tuple(attempt.answers)
            )
        sheet = judge_sheet(self._yardsticks, drawing, self.point_tolerance)
        findings = [each.finding for each in sheet.remarks]
        first = first_mistake(sheet.remarks)
        if attempt.answers:
            findings += self._marker.findings(attempt.answers, Trail(first.finding, read_off(sheet)) if first else None)
        return Report(attempt.name, tuple(findings), tracing_of(sheet), sheet.finished, tuple(attempt.answers))


def check(
    solution: Solution,
    attempt: Attempt,
    *,
    point_tolerance: float = POINT_TOLERANCE,
    answer_tolerance: float = ANSWER_TOLERANCE,
) -> Report:
    """Check what someone drew or worked out, and say where it first went wrong.

    `point_tolerance` is in millimetres on the sheet, and `answer_tolerance` is a share of the true answer. Raises
    ProblemError for an attempt that cannot be read against this problem.

    >>> from funicular import Attempt, Beam, Load, solve
    >>> beam = solve(Beam(span=10, loads=[Load(x=2, down=50)]))
    >>> check(beam, Attempt(answers={"VA": 10, "VB": 40})).cause
    'swapped'
    """
    return Checker(solution, point_tolerance, answer_tolerance)(attempt)
