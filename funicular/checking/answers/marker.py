"""Judging answers, and naming the mistake that would give a wrong one."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from funicular.checking.answers.answer import Answer, read_answer
from funicular.checking.answers.key import AnswerKey, answers_to
from funicular.checking.answers.naming import loosely
from funicular.checking.answers.slips import ROUGH_DIGITS, slips_in_working, slips_of_unit, wrong_quantity
from funicular.checking.answers.verdicts import Verdicts
from funicular.checking.answers.working import CAUSES_IN_A_LINE, SAME, Working
from funicular.checking.kinds import Misreading, Slip, Values
from funicular.checking.report import Finding
from funicular.language.text import figure
from funicular.model.limits import NEGLIGIBLE

CLOSE_MATCH = 1 / 4  # of the tolerance: a slip that comes as near as this is preferred to one that does not
VERY_CLOSE = 0.002  # of a value: a line has many slips, so one is named only for its very number
LAST_DIGITS = 1e-12  # of a value, so that an answer just at the tolerance is within it
FEWEST_RELETTERED = 2  # right answers, before another lettering is believed

Typed = Mapping[str, float | str]


class Consequences(NamedTuple):
    """The answers that would follow from an earlier mistake."""

    source: Finding
    values: Values


class Marker:
    """Marks any number of attempts at one problem, solving each misreading of it only once."""

    def __init__(self, key: AnswerKey, tolerance: float) -> None:
        self.key = key
        self.tolerance = tolerance
        self._verdicts = Verdicts(key, tolerance)
        self._working = Working(key)
        self._shapes: dict[float, Values] = {}

    @cached_property
    def _misreadings(self) -> list[tuple[Misreading, Values]]:
        return [(each, answers_to(each.problem)) for each in self.key.rubric.misreadings(self.key.solution)]

    def findings(self, typed: Typed, of_drawing: Consequences | None) -> list[Finding]:
        """One for each answer. `of_drawing` holds what a faulty drawing would give."""
        relettered = self._in_own_lettering(typed)
        answers = [relettered.get(name) or self.read(name, value) for name, value in typed.items()]
        own = {each.path: each.value for each in answers if not each.foreign_unit}
        faulty = [each for each in answers if not self.is_right(each)]
        slips = {each.name: self._slips_giving(each, own) for each in faulty}
        # One mistake that explains several answers is likelier than several that explain one each.
        votes = Counter(cause for found in slips.values() for cause in {each.cause for each in found})
        findings = {each.name: self._verdicts.right(each, own) for each in answers if each.name not in slips}
        if faulty:
            likeliest = {name: max(found, key=lambda e: votes[e.cause], default=None) for name, found in slips.items()}
            routes = self._working.routes if faulty[1:] else []
            orders = [sorted(faulty, key=lambda each: route.place(each.path)) for route in routes] or [faulty]
            right = {each.path: self.key.values[each.path] for each in answers if each.name not in slips}
            # Nothing says which way the student went, so it is taken to be the one with the fewest mistakes.
            judged = (self._judged(order, right, likeliest, of_drawing) for order in orders)
            findings |= min(judged, key=lambda each: sum(finding.status == "wrong" for finding in each.values()))
        return [findings[each.name] for each in answers]

    def _judged(
        self, faulty: Sequence[Answer], right: Values, slips: Mapping[str, Slip | None], of_drawing: Consequences | None
    ) -> dict[str, Finding]:
        """Each of the faulty answers, taken in the order of working, as a mistake or as following from one."""
        findings = {}
        from_drawing = [of_drawing] if of_drawing else []
        from_answers: list[Consequences] = []
        so_far = dict(right)
        for index, answer in enumerate(faulty):
            slip = slips[answer.name]
            is_own_slip = slip is not None and slip.cause not in CAUSES_IN_A_LINE
            is_copy = any(self._is_copy(answer, earlier) for earlier in faulty[:index])
            source = self._source(answer, from_drawing if is_own_slip or is_copy else from_drawing + from_answers)
            findings[answer.name] = (
                self._verdicts.carried(answer, source) if source else self._verdicts.wrong(answer, slip)
            )
            if faulty[index + 1 :] and not answer.foreign_unit and not self._is_nothing(answer):
                so_far[answer.path] = self._signed(answer)
                mistake = source or findings[answer.name]
                from_answers += (Consequences(mistake, each) for each in self._following(answer.path, so_far))
        return findings

    def read(self, name: str, typed: float | str) -> Answer:
        """A sheet may print one name for two things, such as 1–2 for two joints and for two spaces. Either is right."""
        paths = self.key.meanings(name) or [self.key.path(name)]
        readings = [read_answer(self.key, name, path, typed) for path in paths]
        return next(filter(self.is_right, readings), readings[0])

    def is_right(self, answer: Answer) -> bool:
        """Whether an answer is within tolerance of the true one."""
        return not answer.foreign_unit and self._fits(answer, self.key.values[answer.path])

    def slips(self, path: str, own: Values) -> Iterator[Slip]:
        """What each mistake that has a name would make of one answer, the likeliest first."""
        yield from slips_in_working(self.key, path, own)
        for misreading, values in self._misreadings:
            if path in values:
                yield Slip(misreading.cause, values[path], misreading.hint)
        yield from slips_of_unit(self.key, path)
        yield from self._working.slips(path)

    def _in_own_lettering(self, typed: Typed) -> dict[str, Answer]:
        """The answers in Bow's notation, if most are right once the letters begin in another space.

        The notation does not say where to begin, and a sheet that was copied out by hand may not either.
        """
        as_printed = {name: self.is_right(self.read(name, typed[name])) for name in typed if self.key.find(name)}
        most_right = sum(as_printed.values())
        if most_right == len(typed):
            return {}
        best: dict[str, Answer] = {}
        for paths in self.key.other_letterings():
            lettered = [name for name in typed if loosely(name) in paths and any(map(str.isalpha, name))]
            answers = [read_answer(self.key, name, paths[loosely(name)], typed[name]) for name in lettered]
            others = typed.keys() - lettered
            right = sum(map(self.is_right, answers))
            if right < FEWEST_RELETTERED or 2 * right <= len(answers) or not others <= as_printed.keys():
                continue
            right += sum(as_printed[name] for name in others)
            if right > most_right:
                most_right = right
                best = {each.name: each._replace(relettered=True) for each in answers}
        return best

    def _fits(self, answer: Answer, value: float, strictly: bool = False) -> bool:
        """`strictly` keeps a number that is merely small from passing for another small one."""
        allowance = self.key.allowance(answer.path, value, self.tolerance)
        if strictly and abs(value) > NEGLIGIBLE * abs(self.key.values[answer.path]):
            allowance = self.tolerance * abs(value)
        return answer.gap(value) <= allowance * (1 + NEGLIGIBLE) + LAST_DIGITS * abs(value)

    def _slips_giving(self, answer: Answer, own: Values) -> list[Slip]:
        """The mistakes that would give this answer: the closest first, and among those as close the likeliest."""
        if answer.foreign_unit:
            return [Slip("unit", answer.value, wrong_quantity(self.key.measure(answer.path)))]
        found = [each for each in self.slips(answer.path, own) if self._fits(answer, each.value, strictly=True)]
        found = [each for each in found if each.cause not in CAUSES_IN_A_LINE or _is_that_very(answer, each.value)]
        close = CLOSE_MATCH * self.tolerance * abs(answer.value)
        return sorted(found, key=lambda each: answer.gap(each.value) > close)

    def _is_nothing(self, answer: Answer) -> bool:
        """Nothing is carried from a zero, or a row of zeros would follow from its first."""
        return abs(answer.value) <= self.tolerance * abs(self.key.values[answer.path])

    def _source(self, answer: Answer, earlier: Sequence[Consequences]) -> Finding | None:
        """The earlier mistake from which an answer follows."""
        if answer.foreign_unit:
            return None
        path = answer.path
        return next((source for source, values in earlier if path in values and self._fits(answer, values[path])), None)

    def _is_copy(self, answer: Answer, earlier: Answer) -> bool:
        """Whether one number stands for two things that differ. Beside a huge H, it would pass for every tension."""
        sizes = (abs(self.key.values[each.path]) for each in (answer, earlier))
        return abs(answer.value) == abs(earlier.value) and not math.isclose(*sizes, rel_tol=SAME)

    def _signed(self, answer: Answer) -> float:
        """An answer that may be given as a size is taken with the true sign."""
        is_size = not answer.gap(-answer.value)
        return math.copysign(answer.value, self.key.values[answer.path]) if is_size else answer.value

    def _following(self, path: str, own: Values) -> Iterator[Values]:
        """What sound working would draw from one wrong answer: alone, and together with the earlier ones."""
        for route in self._working.routes:
            yield route.following({path: own[path]})
            yield route.following(own)
            yield route.following(own, keeps_results=True)
        if path == "horizontal":  # which settles a shape, even one that has no formulas
            yield self._with_horizontal(own[path])

    def _with_horizontal(self, horizontal: float) -> Values:
        if horizontal not in self._shapes:
            self._shapes[horizontal] = answers_to(
                self.key.rubric.with_horizontal(self.key.solution.problem, horizontal)
            )
        return self._shapes[horizontal]


def _is_that_very(answer: Answer, value: float) -> bool:
    """Whether an answer is that value, but for rounding."""
    return min(answer.gap(value), answer.gap(float(figure(value, digits=ROUGH_DIGITS)))) <= VERY_CLOSE * abs(value)
