"""Checking attempts at one problem, each against its own variant."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property

from funicular.checking.checker import Checker
from funicular.checking.report import Report
from funicular.exercises.coursework import SetProblem
from funicular.exercises.variants import Variants
from funicular.language.messages import message, translate
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED
from funicular.solver.solution import Solution

# Among many variants, a wrong answer is often within tolerance for some other one by chance. So a lone answer, or one
# for a variant that nobody is known to have, must be as near to it as three significant digits are.
CLOSE_TOLERANCE = 0.005
USUAL_COUNT = 30  # variants that are taken to have been handed out, where they were dealt by count
OTHERS_TRIED = 4  # variants, to learn whether an answer is the same for all


class Examiner:
    """Checks attempts at an exercise. For a problem that does not vary, every variant is that problem."""

    def __init__(
        self, solution: Solution, point_tolerance: float | None, answer_tolerance: float, part: SetProblem | None = None
    ) -> None:
        self._checkers = {UNVARIED: Checker(solution, point_tolerance, answer_tolerance)}
        self._reports: dict[tuple[str, bool], Report] = {}
        self.part = part or SetProblem(solution.problem)
        self.exercise = self.part.exercise
        self.variants = Variants(solution.problem)

    @property
    def varies(self) -> bool:
        return bool(self.exercise.vary)

    @cached_property
    def reads_drawings(self) -> bool:
        """Whether a drawing of this problem can be checked."""
        return self.checker().judges_drawings

    def checker(self, variant: int | None = None) -> Checker:
        """Its `solution` is that variant's."""
        unvaried = self._checkers[UNVARIED]
        if variant is None or not self.varies:
            return unvaried
        if variant not in self._checkers:
            solution = self.variants[variant].solution
            self._checkers[variant] = Checker(solution, unvaried.point_tolerance, unvaried.answer_tolerance)
        return self._checkers[variant]

    def report(self, attempt: Attempt, lenient: bool = False) -> Report:
        """Against the attempt's `variant`. Each attempt is checked only once, however often it is asked for."""
        known = repr(attempt.replace(name="", id="")), lenient
        if known not in self._reports:
            variant = attempt.variant if self.varies else None
            is_blank = not attempt.answers and not attempt.has_drawing
            report = Report("", (), finished=False) if is_blank else self.checker(variant)(attempt, lenient)
            self._reports[known] = replace(report, variant=variant, answers=attempt.answers)
        return replace(self._reports[known], name=attempt.name, id=attempt.id)

    def bears_out(self, report: Report) -> bool:
        """Whether some answer has the numbers of the report's own variant in it, and not those of every variant."""
        others = [self.checker(number) for number in range(UNVARIED, OTHERS_TRIED)]
        for finding in (each for each in report.replies if each.status != "carried" and each.cause != "unknown"):
            typed = report.answers[finding.item]
            if finding.status == "wrong" or not all(
                each.key.find(finding.item) and each.is_right(finding.item, typed) for each in others
            ):
                return True
        return report.drawing_share == 1

    def with_other_variant_noted(self, report: Report, in_class: Sequence[int]) -> Report:
        """With a note, if its answers are wrong for its own variant and right for another."""
        if not self.varies or not any(each.item in report.answers for each in report.mistakes):
            return report
        usual = self.checker().answer_tolerance
        close = min(usual, CLOSE_TOLERANCE)
        by_count = report.variant is not None and report.variant <= USUAL_COUNT
        tolerances = dict.fromkeys(range(1, USUAL_COUNT + 1) if by_count else (), close)
        tolerances |= dict.fromkeys(in_class, usual if len(report.answers) > 1 else close)
        tolerances[UNVARIED] = usual
        errors = {number: self._error(report.answers, number) for number in sorted(tolerances, key=bool)}
        fitting = [number for number, error in errors.items() if error <= tolerances[number]]
        if not fitting:
            return report
        # Of two that fit as well, the unvaried problem is the likelier, and then one that is in the class.
        nearest = min(fitting, key=lambda number: (errors[number], number != UNVARIED, number not in in_class))
        if nearest == UNVARIED:
            note = message(
                "What is answered would be right for the problem with its original values. "
                "That may be chance, or an older sheet."
            )
        else:
            note = message(
                "What is answered would be right for variant {variant}. That may be chance, or a mix-up of sheets.",
                variant=nearest,
            )
        return replace(report, notes=(*report.notes, translate(note)))

    def _error(self, answers: Mapping[str, float | str], variant: int) -> float:
        """The least tolerance within which all the answers would be right for a variant."""
        checker = self.checker(variant)
        key = checker.key
        worst = 0.0
        for name, typed in answers.items():
            try:
                answer = checker.marker.read(name, typed)
            except ProblemError:  # a name that this variant lacks
                return math.inf
            true = key.values[answer.path]
            scale = key.allowance(answer.path, true, 1.0)
            worst = max(worst, math.inf if answer.foreign_unit or not scale else answer.gap(true) / scale)
        return worst
