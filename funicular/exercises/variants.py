"""A problem's variants, each known by its number.

The combinations of the varied values are shuffled by the seed, and variant n is the nth of them. One that has no
solution gives way to a spare from the far end of that order. Only statics decides this, never a sheet's layout: the
sheet chooses its scales to suit the variant.

Printed sheets depend on all of it, so no release may change which values a number, or a student, is given.
"""

import math
import re
import unicodedata
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import count, islice

from funicular.exercises.shuffling import hashed, shuffled
from funicular.files.key_paths import varied_keys, with_value
from funicular.model.errors import ProblemError
from funicular.model.exercise import LAST_VARIANT, UNVARIED, check_variant
from funicular.model.problem import Problem
from funicular.solver import solve
from funicular.solver.solution import Solution

# Spares are dealt in turn within a block of so many variants, so no variant needs more than these solved before it.
_BLOCK = 256
_MOST_FAILURES = 2_000  # in a row
_FIRST_PERSONAL = 100_000  # a student's own variant has six digits, clear of those that are dealt by count


@dataclass(frozen=True)
class Variant:
    """One variant: its number, the value at each varied path, and its solution."""

    number: int
    values: Mapping[str, object]
    solution: Solution

    @property
    def problem(self) -> Problem:
        return self.solution.problem


class Variants:
    """The variants of a problem, by number from 1. Variant 0 is the problem as it was typed.

    >>> from funicular import Beam, Exercise, Load
    >>> beam = Beam(span=8, loads=[Load(x=2, down=12)], exercise=Exercise(vary={"span": [6, 8, 10]}))
    >>> sorted(Variants(beam)[number].problem.span for number in (1, 2, 3))
    [6.0, 8.0, 10.0]
    """

    __iter__ = None  # there is a variant for every number

    def __init__(self, problem: Problem) -> None:
        if not isinstance(problem, Problem):
            wanted = "a problem, such as funicular.read(path) gives"
            raise ProblemError("", f"variants need {wanted}, not {type(problem).__name__}")
        self.problem = problem
        self._keys = varied_keys(problem)
        self._seed = problem.exercise.seed if problem.exercise else 0
        self._solved: dict[int, Solution | ProblemError] = {}

    @property
    def paths(self) -> tuple[str, ...]:
        """The paths that are varied."""
        return tuple(key.path for key in self._keys)

    @property
    def combinations(self) -> int:
        """How many sets of values the ranges allow, possible or not."""
        return math.prod(len(key.values) for key in self._keys)

    def __getitem__(self, number: int) -> Variant:
        if check_variant(number) == UNVARIED:
            return Variant(number, {}, solve(self.problem))
        position = (number - 1) % self.combinations
        if not self._is_possible(position):
            start = position - position % _BLOCK
            spares_taken = sum(not self._is_possible(earlier) for earlier in range(start, position))
            position = next(islice(self._spares(start), spares_taken, None))
        solution = self._solution(position)
        assert isinstance(solution, Solution)
        return Variant(number, self._values(position), solution)

    def _spares(self, skipped: int) -> Iterator[int]:
        """The possible positions, backward from the end and round again."""
        failures = 0
        for back in count(skipped + 1):
            position = -back % self.combinations
            failures = 0 if self._is_possible(position) else failures + 1
            if not failures:
                yield position
            elif failures == min(self.combinations, _MOST_FAILURES):
                raise self._refusal(position, failures)

    def _refusal(self, position: int, tried: int) -> ProblemError:
        error = self._solution(position)
        if isinstance(error, ProblemError) and not self._keys:
            return error
        values = ", ".join(f"{path} = {shown(value)}" for path, value in self._values(position).items())
        cause = f"none of the {tried:,} sets of values tried has a solution; change the ranges. With {values}: {error}"
        return ProblemError("exercise.vary", cause)

    def _is_possible(self, position: int) -> bool:
        return isinstance(self._solution(position), Solution)

    def _solution(self, position: int) -> Solution | ProblemError:
        if position not in self._solved:
            problem = self.problem
            for key, value in zip(self._keys, self._values(position).values(), strict=True):
                problem = with_value(problem, key.route, value)
            try:
                self._solved[position] = solve(problem)
            except ProblemError as error:
                self._solved[position] = error.with_traceback(None)
        return self._solved[position]

    def _values(self, position: int) -> dict[str, object]:
        combination = shuffled(position, self.combinations, self._seed)
        chosen = {}
        # Neither the order in which the paths were typed nor their spelling may matter.
        for key in sorted(self._keys, key=lambda key: [str(step) for step in key.route]):
            combination, index = divmod(combination, len(key.values))
            chosen[key.path] = key.values[index]
        return {path: chosen[path] for path in self.paths}


def varied(problem: Problem, variant: int) -> Problem:
    """The problem with the values of one variant.

    >>> from funicular import Beam, Exercise, Load
    >>> beam = Beam(span=8, loads=[Load(x=2, down=12)], exercise=Exercise(vary={"span": [6, 10]}))
    >>> varied(beam, 1).span + varied(beam, 2).span
    16.0
    """
    return Variants(problem)[variant].problem


def variant_for(student: str) -> int:
    """The number of the variant that goes with a student's id, e-mail address or name, whoever else is in the class.

    Letter case, the order of words, leading zeros and an address's domain do not count. Ids that run in sequence get
    numbers that do, and so get different values wherever the ranges allow.

    >>> variant_for("S00123") == variant_for("s123@example.org") == variant_for("s124") - 1
    True
    """
    text = unicodedata.normalize("NFKC", student).casefold().partition("@")[0]
    numbers = [int(digits) for digits in re.findall(r"[0-9]{1,30}", text)] or [0]
    words = sorted(re.findall(r"[^\W0-9_]+", text))
    personal = LAST_VARIANT - _FIRST_PERSONAL + 1
    return _FIRST_PERSONAL + (hashed(*words, *numbers[:-1]) + numbers[-1]) % personal


def shown(value: object) -> str:
    """A varied value as it would be typed.

    >>> shown(12.0), shown((4.5, 3.0)), shown("pin")
    ('12', '[4.5, 3]', 'pin')
    """
    if isinstance(value, tuple):
        return f"[{', '.join(map(shown, value))}]"
    return repr(float(value)).removesuffix(".0") if isinstance(value, float) else str(value)
