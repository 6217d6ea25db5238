"""A record cut down to what a live figure needs, and played again with other givens. The page does just the same."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from funicular.boards import rules
from funicular.boards.record import Operation, Record
from funicular.geometry import Circle, Line, Point, Tolerance, Vector
from funicular.numerics import Array

Changes = Mapping[str, float]  # how far each given is from its start, by its key


class Term(NamedTuple):
    """Some of the operations' own numbers change by these rates, times the product of some givens' changes."""

    keys: tuple[str, ...]
    rates: dict[int, Array]  # by operation, for each of its numbers in the order of `flat`


def nested(value: Any) -> Any:
    """A value of the board as lists of numbers."""
    if isinstance(value, (Point, Vector)):
        return [float(value.x), float(value.y)]
    if isinstance(value, Line):
        return [nested(value.point), nested(value.direction)]
    if isinstance(value, Circle):
        return [nested(value.centre), float(value.radius)]
    if isinstance(value, Tolerance):
        return value.angular
    if isinstance(value, (np.ndarray, np.generic)):
        return value.tolist()
    if isinstance(value, (tuple, list)):
        return [nested(each) for each in value]
    return float(value) if isinstance(value, float) else value


def _leaves(value: Any) -> Iterator[float]:
    if isinstance(value, list):
        for each in value:
            yield from _leaves(each)
    else:
        yield 0.0 if value is None else value


def flat(value: Any) -> Array:
    return np.fromiter(_leaves(nested(value)), dtype=float)


def _shifted(value: Any, shifts: Iterator[float]) -> Any:
    """A value with each of its numbers changed, in the order of `flat`."""
    if isinstance(value, (Point, Vector)):
        return type(value)(value.x + next(shifts), value.y + next(shifts))
    if isinstance(value, Line):
        return Line(_shifted(value.point, shifts), _shifted(value.direction, shifts))
    if isinstance(value, Circle):
        return Circle(_shifted(value.centre, shifts), value.radius + next(shifts))
    if isinstance(value, (tuple, list)):
        return tuple([_shifted(each, shifts) for each in value])
    if isinstance(value, np.ndarray):
        shift = np.array([next(shifts) for _ in range(value.size)]).reshape(value.shape)
        return value + shift if shift.any() else value
    amount = next(shifts)
    return value + amount if amount else value


def _choices(value: Any) -> Any:
    """What is not a measure: which corner, which string, how many."""
    if isinstance(value, np.ndarray):
        return value.shape if value.dtype.kind == "f" else value.tolist()
    if isinstance(value, (tuple, list)):
        return [_choices(each) for each in value]
    return value if value is None or isinstance(value, (int, np.integer)) else float


def needed(record: Record, wanted: Iterable[int]) -> list[int]:
    """Those operations, and all that they use."""
    kept = set(wanted)
    for number in range(max(kept, default=-1), -1, -1):
        if number in kept:
            kept.update(record.operations[number].uses)
    return sorted(kept)


class Replay:
    """The operations of a record that lead to some things. They keep their numbers.

    Only the first so many, which were `declared`, are compared with another record's. The rest serve the painting.
    """

    def __init__(self, record: Record, wanted: Iterable[int], declared: int) -> None:
        self.operations: dict[int, Operation] = {each: record.operations[each] for each in needed(record, wanted)}
        self.declared = declared
        self.compared = {number: each for number, each in self.operations.items() if number < declared}

    def is_like(self, other: Record) -> bool:
        """Whether another record makes the same moves and the same choices, though with other measures."""
        if len(other.operations) != self.declared:
            return False
        pairs = ((own, other.operations[number]) for number, own in self.compared.items())
        return all(
            (own.rule, own.uses, _choices(own.numbers)) == (theirs.rule, theirs.uses, _choices(theirs.numbers))
            for own, theirs in pairs
        )

    def differences(self, other: Record) -> dict[int, Array]:
        """By how much the numbers of a record that `is_like` this differ, where they do."""
        found = {}
        for number, own in self.compared.items():
            if own.numbers and (change := flat(other.operations[number].numbers) - flat(own.numbers)).any():
                found[number] = change
        return found

    def is_searched(self, number: int) -> bool:
        return self.operations[number].rule is rules.found_by_search

    def played(self, terms: Sequence[Term], changes: Changes) -> dict[int, Any]:
        """Each operation's value. Raises ValueError or ArithmeticError if a move cannot be made."""
        shifts = shifts_of(terms, changes)
        values: dict[int, Any] = {}
        with np.errstate(all="raise", under="ignore"):
            for number, (rule, uses, own) in self.operations.items():
                numbers = _shifted(own, iter(shifts[number].tolist())) if number in shifts else own
                values[number] = rule(*[values[each] for each in uses], *numbers)
        return values


def shifts_of(terms: Sequence[Term], changes: Changes) -> dict[int, Array]:
    shifts: dict[int, Array] = {}
    for keys, rates in terms:
        if factor := float(np.prod([changes.get(key, 0.0) for key in keys])):
            for number, rate in rates.items():
                shifts[number] = shifts.get(number, 0.0) + rate * factor
    return shifts
