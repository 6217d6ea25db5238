"""Checking each student against their own variant."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from funicular.checking.checker import Checker
from funicular.checking.marks import Entry
from funicular.checking.report import Report
from funicular.exercises.dealing import variant_of
from funicular.exercises.variants import Variants
from funicular.files.tables.classes.people import Person
from funicular.language.messages import message, said
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED, Exercise
from funicular.solver.solution import Solution

# Among many variants, a wrong answer is often within tolerance for some other one by chance. So a lone answer, or one
# for a variant that nobody is known to have, must be as near to it as three significant digits are.
CLOSE_TOLERANCE = 0.005
USUAL_COUNT = 30  # variants that are taken to have been handed out, where they were dealt by count


class Examiner:
    """Checks attempts at an exercise. For a problem that does not vary, every variant is that problem."""

    def __init__(
        self, solution: Solution, point_tolerance: float, answer_tolerance: float, roster: Sequence[Person] = ()
    ) -> None:
        self._checkers = {UNVARIED: Checker(solution, point_tolerance, answer_tolerance)}
        self.exercise = solution.problem.exercise or Exercise()
        self.variants = Variants(solution.problem)
        self.roster = roster
        self._listed: dict[object, list[Person]] = {}
        for person in roster:
            for mark in _marks_of(person):
                self._listed.setdefault(mark, []).append(person)

    @property
    def varies(self) -> bool:
        return bool(self.exercise.vary)

    def checker(self, variant: int | None = None) -> Checker:
        """Its `solution` is that variant's."""
        unvaried = self._checkers[UNVARIED]
        if variant is None or not self.varies:
            return unvaried
        if variant not in self._checkers:
            solution = self.variants[variant].solution
            self._checkers[variant] = Checker(solution, unvaried.point_tolerance, unvaried.answer_tolerance)
        return self._checkers[variant]

    def listed(self, person: Person) -> Person | None:
        """The roster's entry for a student: by id, e-mail address or name, whichever first fits just one."""
        matches = (self._listed.get(mark, []) for mark in _marks_of(person))
        return next((found[0] for found in matches if len(found) == 1), None)

    def variant_of(self, person: Person) -> int | None:
        """The variant that is stated, or else the one that the student was given. None, if the problem has none."""
        if not self.varies:
            return None
        return variant_of(person if person.variant is not None else self.listed(person) or person)

    def report(self, attempt: Attempt) -> Report:
        """An attempt that has neither a variant, nor an id, nor a name in the roster answers the unvaried problem."""
        person = Person(attempt.name, attempt.id, variant=attempt.variant)
        is_placed = attempt.variant is not None or attempt.id or self.listed(person)
        variant = self.variant_of(person if is_placed else Person(variant=UNVARIED))
        report = replace(self.checker(variant)(attempt), id=attempt.id, variant=variant, answers=attempt.answers)
        if self.varies and not is_placed:
            note = message("It gives no variant and no id, so it is marked against the problem as it was typed.")
            return replace(report, notes=(*report.notes, said(note)))
        return report

    def with_other_variants_noted(self, entries: Sequence[Entry]) -> list[Entry]:
        """The entries, with a note on each whose answers are wrong for its own variant and right for another."""
        if not self.varies:
            return list(entries)
        stated = (each.variant for each in entries if isinstance(each, Report) and each.variant is not None)
        in_class = list(dict.fromkeys((UNVARIED, *stated, *map(variant_of, self.roster))))
        return [self._noted(each, in_class) if isinstance(each, Report) else each for each in entries]

    def _noted(self, report: Report, in_class: Sequence[int]) -> Report:
        if not report.failed or not any(each.item in report.answers for each in report.mistakes):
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
        return replace(report, notes=(*report.notes, said(note)))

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


def _marks_of(person: Person) -> Iterable[object]:
    """What a student may be known by, the surest first. A spreadsheet drops the zeros with which an id begins."""
    ids = (each.casefold().lstrip("0") for each in (person.id, person.email, person.email.partition("@")[0]))
    return dict.fromkeys(filter(None, (*ids, person.name_words)))
