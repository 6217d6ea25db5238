"""Judging answers, and naming the mistake that a wrong one betrays."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from funicular.checking.answers.doubts import doubt
from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.misreadings import Misreading, misreadings, with_horizontal
from funicular.checking.answers.naming import loosely
from funicular.checking.answers.suspects import Suspect, other_units, short_cuts, suspects
from funicular.checking.report import Finding
from funicular.language.text import figure, printable
from funicular.model.errors import ProblemError
from funicular.model.units import dimensions as dim
from funicular.model.units.numerals import split_number
from funicular.model.units.quantities import is_common_unit

# Textbooks give these as a size with a word or an arrow: 40 kN to the left, 49° below the level, a fall of 20°.
_SIZES = re.compile(
    r"reactions\..*\.(fx|moment)|hinge\.f[xy]|(segments|sections)\..*(angle|normal)|(.*\.)?min_(moment|shear)\.value"
    r"|piers\..*\.(horizontal|moment)|(nodes\.\d+|sections\.\d+|lowest)\.y|.*change"
)
_SENSE = re.compile(r"(.*?[\d\s])\(?(?:(t|tension|tensile)|c|compression|compressive)\)?", re.IGNORECASE)


class Answer(NamedTuple):
    name: str
    path: str
    value: float  # in the problem's units
    misfit: str = ""  # the unit, if it measures something else
    worded: bool = False  # whether its sense was given as tension or compression
    relettered: bool = False  # whether it was read in the student's own Bow's notation


class Trail(NamedTuple):
    """What would follow from an earlier mistake."""

    source: Finding
    values: Mapping[str, float]


class Marker:
    """Marks any number of attempts at one problem, solving each misreading of it only once."""

    def __init__(self, key: AnswerKey, tolerance: float) -> None:
        self.key = key
        self.tolerance = tolerance

    @cached_property
    def _misreadings(self) -> tuple[Misreading, ...]:
        return misreadings(self.key.solution)

    def findings(self, typed: Mapping[str, float | str], drawing: Trail | None) -> list[Finding]:
        """One for each answer. `drawing` holds what a faulty drawing would give."""
        relettered = self._own_lettering(typed)
        answers = [relettered.get(name) or self._as_meant(name, value) for name, value in typed.items()]
        own = {each.path: each.value for each in answers if not each.misfit}
        faulty = [each for each in answers if not self._is_right(each)]
        betrayed = {each.name: self._betrayed(each, own) for each in faulty}
        # One mistake that explains several answers is likelier than several that explain one each.
        votes = Counter(cause for found in betrayed.values() for cause in {each.cause for each in found})
        found = {each.name: self._right(each, own) for each in answers if each.name not in betrayed}
        trails = [drawing] if drawing else []
        for answer in sorted(faulty, key=_working_order):
            suspect = max(betrayed[answer.name], key=lambda each: votes[each.cause], default=None)
            finding = self._carried(answer, trails[: bool(drawing)] if suspect else trails)
            found[answer.name] = finding = finding or self._wrong(answer, suspect)
            if finding.status == "wrong" and not answer.misfit and len(faulty) > 1:
                trails += (Trail(finding, values) for values in self._following(answer, own))
        return [found[each.name] for each in answers]

    def _read(self, name: str, path: str, typed: float | str) -> Answer:
        where = f"answers.{name}"
        if isinstance(typed, str) and path.endswith((".force", ".normal")) and (sense := _SENSE.fullmatch(typed)):
            size = abs(self.key.units.read(sense[1].strip(), dim.FORCE, where))
            return Answer(name, path, size if sense[2] else -size, worded=True)
        try:
            return Answer(name, path, self.key.units.read(typed, self.key.measure(path), where))
        except ProblemError:
            number, unit = split_number(typed, where) if isinstance(typed, str) else (0.0, "")
            if not unit or not is_common_unit(unit):
                raise
            return Answer(name, path, number, unit)

    def _is_right(self, answer: Answer) -> bool:
        return not answer.misfit and self._fits(answer, self.key.values[answer.path])

    def _as_meant(self, name: str, typed: float | str) -> Answer:
        """A sheet may print one name for two things, such as 1–2 for two joints and for two spaces. Either is right."""
        readings = [self._read(name, path, typed) for path in self.key.meanings(name) or [self.key.path(name)]]
        return next(filter(self._is_right, readings), readings[0])

    def _own_lettering(self, typed: Mapping[str, float | str]) -> dict[str, Answer]:
        """The answers in Bow's notation, if most are right once the letters begin in another space.

        The notation does not say where to begin, and a sheet that was copied out by hand may not either.
        """
        most = sum(self._is_right(self._as_meant(name, value)) for name, value in typed.items() if self.key.find(name))
        found: dict[str, Answer] = {}
        for names in self.key.other_letterings() if most < len(typed) else ():
            lettered = [name for name in typed if loosely(name) in names and any(map(str.isalpha, name))]
            read = {
                name: self._read(name, names[loosely(name)], typed[name])._replace(relettered=True) for name in lettered
            }
            others = [name for name in typed if name not in read]
            right = sum(map(self._is_right, read.values()))
            if right >= 2 and 2 * right > len(read) and all(map(self.key.find, others)):
                right += sum(self._is_right(self._as_meant(name, typed[name])) for name in others)
                most, found = (right, read) if right > most else (most, found)
        return found

    def _gap(self, answer: Answer, value: float) -> float:
        """How far an answer is from a value, by size alone where that is how textbooks give it."""
        if answer.path == "resultant.angle":
            return abs((answer.value - value + 180) % 360 - 180)
        by_size = value < 0 < answer.value and not answer.worded and _SIZES.fullmatch(answer.path)
        return abs(answer.value - (-value if by_size else value))

    def _fits(self, answer: Answer, value: float, strictly: bool = False) -> bool:
        """`strictly` keeps a number that is merely small from passing for another small one."""
        allowance = self.key.allowance(answer.path, value, self.tolerance)
        if strictly and abs(value) > 1e-9 * abs(self.key.values[answer.path]):
            allowance = self.tolerance * abs(value)
        return self._gap(answer, value) <= allowance * (1 + 1e-9) + 1e-12 * abs(value)

    def _betrayed(self, answer: Answer, own: Mapping[str, float]) -> list[Suspect]:
        """The mistakes that would give this answer: the closest first, and among those as close the likeliest."""
        path = answer.path
        if answer.misfit:
            return [Suspect("unit", answer.value, f"It is {self.key.measure(path).name}, so check its unit.")]
        misread = (
            Suspect(each.cause, each.values[path], each.hint) for each in self._misreadings if path in each.values
        )
        every = (*suspects(self.key, path, own), *misread, *other_units(self.key, path))
        found = [each for each in every if self._fits(answer, each.value, strictly=True)]
        near = self.tolerance * abs(answer.value) / 4
        return sorted(found, key=lambda each: self._gap(answer, each.value) > near)

    def _following(self, answer: Answer, own: Mapping[str, float]) -> Iterator[dict[str, float]]:
        """The answers that sound working would draw from this wrong one."""
        values = self.key.values
        if answer.path == "horizontal":
            yield with_horizontal(self.key.solution, answer.value)
        uprights = [path for path in values if re.fullmatch(r"reactions\..*\.fy", path)]
        if answer.path in uprights and len(uprights) == 2:
            yield {path: sum(values[each] for each in uprights) - answer.value for path in uprights}
        if answer.path == "horizontal" or answer.path in uprights:
            yield self._resultants(uprights, own)

    def _resultants(self, uprights: list[str], own: Mapping[str, float]) -> dict[str, float]:
        values = self.key.values
        extra = own.get("horizontal", values.get("horizontal", 0.0)) - values.get("horizontal", 0.0)
        ends = {
            path[:-2] + "magnitude": math.hypot(abs(values[path[:-2] + "fx"]) + extra, own.get(path, values[path]))
            for path in uprights
        }
        left, right = (ends.get(f"reactions.{side}.magnitude", math.nan) for side in ("left", "right"))
        strings = len(getattr(self.key.solution, "segments", None) or ())
        tensions = {"TA": left, "segments.0.tension": left, "TB": right, f"segments.{strings - 1}.tension": right}
        return ends | tensions | {"max_tension": max(left, right)}

    def _show(self, answer: Answer, value: float) -> str:
        scale = self.key.allowance(answer.path, 0.0, 1.0)
        if answer.worded and figure(value, scale) != "0":
            return f"{self.key.units.show(abs(value), dim.FORCE)} {_sense(value)}"
        return self.key.units.show(value, self.key.measure(answer.path), scale)

    def _stated(self, answer: Answer) -> str:
        value = f"{figure(answer.value)} {answer.misfit}" if answer.misfit else self._show(answer, answer.value)
        if not answer.relettered:
            return printable(f"{answer.name} = {value}")
        member = "–".join(self.key.solution.members[int(answer.path.split(".")[1])].joints)
        return printable(f"{answer.name} ({member}, by your own letters) = {value}")

    def _right(self, answer: Answer, own: Mapping[str, float]) -> Finding:
        true = self.key.values[answer.path]
        exact = self._show(answer, true)
        stated = self._stated(answer)
        cuts = [each for each in short_cuts(self.key, answer.path) if self._show(answer, each[0]) != exact]
        value, method = min(cuts, key=lambda each: self._gap(answer, each[0]), default=(true, ""))
        if suspicion := doubt(self.key, answer.path, answer.value, own):
            within = self._gap(answer, true) <= self.tolerance * abs(true)
            message = f"is {f'within {figure(100 * self.tolerance)}%' if within else 'close enough'}, but {suspicion}."
        elif self._gap(answer, value) < self._gap(answer, true) / 2:
            message = f"is close enough. The short cut of {method} gives {self._show(answer, value)}; exactly, {exact}."
        elif self._gap(answer, true) < abs(answer.value - true) and answer.path != "resultant.angle":
            message = f"is right in size; with its sign it is {exact}."
        else:
            message = "is right." if exact == self._show(answer, answer.value) else f"is right (exactly, {exact})."
        return Finding(answer.name, "ok", None, f"{stated} {message}")

    def _carried(self, answer: Answer, trails: list[Trail]) -> Finding | None:
        for source, values in () if answer.misfit else trails:
            if answer.path in values and self._fits(answer, values[answer.path]):
                true = self._show(answer, self.key.values[answer.path])
                follows = f"it follows from the mistake at {printable(source.item)}"
                return Finding(
                    answer.name, "carried", source.cause, f"{self._stated(answer)} should be {true}; {follows}."
                )
        return None

    def _wrong(self, answer: Answer, suspect: Suspect | None) -> Finding:
        true = self.key.values[answer.path]
        fault = f"{self._stated(answer)} should be {self._show(answer, true)}."
        if answer.worded and answer.value * true < 0 and not self._fits(answer._replace(value=0.0), true):
            sense = f"is in {_sense(true)}, not {_sense(answer.value)}."
            if suspect and suspect.cause == "sign":
                return Finding(answer.name, "wrong", "sign", f"{fault} The size is right, but it {sense}")
            return Finding(answer.name, "wrong", "unknown", f"{fault} It {sense} Its size is wrong too.")
        if suspect:
            return Finding(answer.name, "wrong", suspect.cause, f"{fault} {suspect.hint}")
        off = (
            f"It is {figure(100 * self._gap(answer, true) / abs(true), digits=2)}% off, and "
            if abs(true) > abs(answer.value) / 10
            else ""
        )
        hint = f"{off}the number does not show why: go through your working again."
        return Finding(answer.name, "wrong", "unknown", f"{fault} {hint[0].upper()}{hint[1:]}")


def _sense(force: float) -> str:
    return "tension" if force > 0 else "compression"


def _working_order(answer: Answer) -> int:
    """H and the upright reactions are worked out first, and the rest from them."""
    return 0 if answer.path == "horizontal" else 1 if answer.path.endswith(".fy") else 2
