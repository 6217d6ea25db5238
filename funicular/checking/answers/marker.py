"""Judging answers, and naming the mistake that would give a wrong one."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import NamedTuple

from funicular.checking.answers.answer import Answer, read_answer
from funicular.checking.answers.key import AnswerKey, answers_to
from funicular.checking.answers.naming import loosely
from funicular.checking.answers.slips import slips_in_working, slips_of_unit, wrong_quantity
from funicular.checking.answers.verdicts import Verdicts
from funicular.checking.kinds import Misreading, Slip, Values
from funicular.checking.report import Finding
from funicular.model.limits import NEGLIGIBLE

CLOSE_MATCH = 1 / 4  # of the tolerance: a slip that comes as near as this is preferred to one that does not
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
        from_drawing = [of_drawing] if of_drawing else []
        from_answers: list[Consequences] = []
        for answer in sorted(faulty, key=_working_order):
            slip = max(slips[answer.name], key=lambda each: votes[each.cause], default=None)
            if source := self._source(answer, from_drawing if slip else from_drawing + from_answers):
                findings[answer.name] = self._verdicts.carried(answer, source)
                continue
            findings[answer.name] = self._verdicts.wrong(answer, slip)
            if not answer.foreign_unit and len(faulty) > 1 and not self._is_nothing(answer):
                from_answers += (Consequences(findings[answer.name], each) for each in self._following(answer, own))
        return [findings[each.name] for each in answers]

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

    def _following(self, answer: Answer, own: Values) -> Iterator[Values]:
        """The answers that sound working would draw from this wrong one."""
        key = self.key
        uprights = [f"{support}.fy" for support in key.supports]
        if answer.path == "horizontal":
            yield answers_to(key.rubric.with_horizontal(key.solution.problem, answer.value))
        if answer.path in uprights and len(uprights) == 2:
            yield dict.fromkeys(uprights, sum(key.values[each] for each in uprights) - answer.value)
        if answer.path == "horizontal" or answer.path in uprights:
            yield self._end_forces(own)

    def _end_forces(self, own: Values) -> Values:
        """The whole force at each support, from the student's own H and upright reactions."""
        values = self.key.values
        horizontal = values.get("horizontal", 0.0)
        excess = own.get("horizontal", horizontal) - horizontal
        sizes = {}
        for support in self.key.supports:
            upright = own.get(f"{support}.fy", values[f"{support}.fy"])
            sizes[f"{support}.magnitude"] = math.hypot(abs(values.get(f"{support}.fx", 0.0)) + excess, upright)
        if self.key.supports != ["reactions.left", "reactions.right"]:
            return sizes
        left, right = sizes.values()
        strings = {"segments.0.tension": left, f"segments.{self.key.strings - 1}.tension": right}
        return sizes | strings | {"TA": left, "TB": right, "max_tension": max(left, right)}


def _working_order(answer: Answer) -> tuple[bool, bool]:
    """H and the upright reactions are worked out first, and the rest from them."""
    return answer.path != "horizontal", not answer.path.endswith(".fy")
