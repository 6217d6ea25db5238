"""Who is given which variant, and the key to them all."""

import csv
import io
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from funicular.checking.answers.key import AnswerKey
from funicular.checking.marks import inert
from funicular.exercises.coursework import SetProblem
from funicular.exercises.variants import Variant, shown, variant_for
from funicular.files.decoding import FilePath
from funicular.files.tables.classes.people import Person
from funicular.files.tables.classes.roster import read_roster
from funicular.language.text import figure
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED, check_variant

KEY_DIGITS = 8
KEY_HEADINGS = ("variant", "name", "id")


class Handout(NamedTuple):
    """What one student is given: whose it is, if anyone's, and the variant of each problem, all of one number."""

    name: str
    id: str
    variants: tuple[Variant, ...]


def variant_of(person: Person) -> int:
    """The one that a table states, or else the one that goes with the student."""
    return variant_for(person.identity) if person.variant is None else person.variant


def recipients(roster: FilePath | None, count: int | None, variant: int | None) -> Sequence[Person]:
    """One for each sheet. With nothing to say who or how many, there is one sheet of the problem as it was typed."""
    given = [key for key, each in (("roster", roster), ("count", count), ("variant", variant)) if each is not None]
    if len(given) > 1:
        raise ProblemError(given[1], f"cannot stand beside {given[0]}; give one of them")
    if roster is not None:
        return read_roster(roster)
    if count is None:
        return [Person(variant=UNVARIED if variant is None else check_variant(variant))]
    if type(count) is not int or not 1 <= count <= limits.STUDENTS:
        raise ProblemError("count", f"must be a whole number from 1 to {limits.STUDENTS:,}")
    return [Person(variant=number) for number in range(1, count + 1)]


def asked_paths(key: AnswerKey, ask: Sequence[str]) -> dict[str, str]:
    """The result for which each asked name stands."""
    paths = {}
    for index, name in enumerate(ask):
        if (path := key.find(name)) is None:
            raise ProblemError(f"exercise.ask.{index}", f"{name} {key.refusal(name)}")
        paths[name] = path
    return paths


def key_table(parts: Sequence[SetProblem], handouts: Sequence[Handout]) -> str:
    """CSV text with a row for each student: who it is, the varied values and the answers, in the problems' units."""
    headings = (part.prefix + name for part in parts for name in (*part.exercise.vary, *part.exercise.ask))
    rows = [[inert(each) for each in (*KEY_HEADINGS, *headings)]]
    for name, number, variants in handouts:
        cells = (cell for part, variant in zip(parts, variants, strict=True) for cell in _cells(part, variant))
        rows.append([str(variants[0].number), inert(name), inert(number), *cells])
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def _cells(part: SetProblem, variant: Variant) -> Iterator[str]:
    key = AnswerKey(variant.solution)
    values = (variant.values.get(path, "") for path in part.exercise.vary)
    yield from (inert(each) if isinstance(each, str) else shown(each) for each in values)
    yield from (true_answer(key, path) for path in asked_paths(key, part.exercise.ask).values())


def true_answer(key: AnswerKey, path: str) -> str:
    """Without the last digits' noise, so that a force of nothing is 0."""
    return figure(key.values[path], key.allowance(path, 0.0, 1.0), KEY_DIGITS)
