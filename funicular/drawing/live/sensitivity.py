"""Which givens can be dragged: they are changed in the problem, which is solved again and held against the replay.

That also shows which of the record's numbers stand for a given, so a kind's board need not say. A number that follows
in proportion is tied to it. Any other is left as it is, which is right for a free choice and is found out otherwise.
"""

import random
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, NamedTuple

import numpy as np

from funicular.drawing.live.model import Key, LiveInput, LiveModel
from funicular.drawing.live.replay import Changes, Replay, Term, flat, shifts_of
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.units.dimensions import LENGTH, MOMENT
from funicular.numerics import Array

NUDGES = (0.0031, -0.0047)  # to either side of a given, as shares of its diagram's size
IN_PROPORTION = 1e-8  # the most by which the rates from those two may differ, as a share of either
ROUNDING = 1e-12  # as a share of a number
RATE_DIGITS = 11
AGREEMENT = 1e-8  # between the replay and the solver, as a share of the problem's size
DRAGS = 6  # of all the givens at once
MANY_DRAGS = 40
LONGEST_DRAG = 0.4  # as a share of a diagram's size
HALVINGS = 5  # of a given's part in a drag that oversteps a limit

Guesses = Mapping[Key, tuple[float, ...]]


class MovedProblem(NamedTuple):
    """A problem with other givens: its own play, and the solver's results."""

    model: LiveModel
    results: Mapping[str, Any]


def at_path(results: Any, path: str) -> float:
    """A result by its path. A joint's name may have a full stop in it."""
    if isinstance(results, list):
        index, _, rest = path.partition(".")
        return at_path(results[int(index)], rest)
    if not path:
        return float(results)
    key = max((key for key in results if f"{path}.".startswith(f"{key}.")), key=len)
    return at_path(results[key], path[len(key) + 1 :])


class Sensitivities:
    """How a record's numbers follow each given that is dragged.

    `moved` solves the problem with some changes, and with first guesses for what it searches for.
    """

    def __init__(self, model: LiveModel, replay: Replay, moved: Callable[[Changes, Guesses], MovedProblem]) -> None:
        self.model = model
        self.replay = replay
        self.moved = moved
        self.givens = model.givens()
        self.is_cut_freely = any(ink.strip for ink in model.inks())  # a problem far from this may have other strips
        self.fixed = {
            thing.number: thing for thing in model.fixed_by_the_problem() if thing.number in replay.operations
        }

    def true_terms(self) -> list[Term]:
        """How the record follows each given that it follows truly. Where two conflict, the earlier is kept."""
        if self.is_cut_freely or not (terms := self._terms(list(self.givens.values()))):
            terms = [term for given in self.givens.values() for term in self._terms([given])]
        terms += self._products(terms)
        keys = [term.keys[0] for term in terms if len(term.keys) == 1]
        if not self._stands_drags(terms, keys, DRAGS):
            candidates = keys
            keys = []
            for key in candidates:
                keys += [key] * self._stands_drags(terms, [*keys, key], DRAGS)
            # Some limit is missing, so what is left must prove more.
            keys = keys if self._stands_drags(terms, keys, MANY_DRAGS) else []
        return [term for term in terms if set(term.keys) <= set(keys)]

    def _reach(self, given: LiveInput) -> float:
        return self.model.sizes["form" if given.dimension == LENGTH else "force"] / given.way.length

    def _solved(self, changes: Changes, values: Mapping[int, Any] | None = None) -> MovedProblem | None:
        """A search begins where the replayed `values` say that it ends, so that it has only to bear them out."""
        guesses = {key: tuple(values[point.number]) for key, point in self.model.searched.items()} if values else {}
        try:
            return self.moved(changes, guesses)
        except (ProblemError, CrossCheckError):
            return None

    def _terms(self, givens: Sequence[LiveInput]) -> list[Term]:
        """How the record follows some givens, from two solves in which all of them are nudged; none if it fails.

        Each given has its own ratio between its two nudges, so a number that changes in that ratio follows that given.
        A number that follows several, such as a strip's load, needs them nudged one at a time.
        """
        nudges = [
            {
                each.key: share * self._reach(each) * (1 + turn * place / len(givens))
                for place, each in enumerate(givens)
            }
            for turn, share in enumerate(NUDGES)
        ]
        tried = [moved for moved in map(self._solved, nudges) if moved and self.replay.is_like(moved.model.record)]
        if len(tried) < len(nudges):
            return []
        first, second = map(self._differences, tried)
        if any(map(self.replay.is_searched, (*first, *second))):
            return []
        terms = []
        for key in nudges[0]:
            rates = {}
            for number in sorted(first.keys() & second.keys() - self.model.choices):
                one, other = first[number] / nudges[0][key], second[number] / nudges[1][key]
                rates[number] = _tidied(np.where(np.abs(one - other) <= IN_PROPORTION * np.abs(one), other, 0.0))
            terms.append(Term((key,), {number: rate for number, rate in rates.items() if rate.any()}))
        pairs = zip(nudges, tried, strict=True)
        is_true = all(self._agrees(self._played(terms, changes), moved) for changes, moved in pairs)
        return terms if is_true and all(term.rates for term in terms) else []

    def _differences(self, moved: MovedProblem, explained: Mapping[int, Array] | None = None) -> dict[int, Array]:
        """Of the numbers of a record, beyond what is explained and what is mere rounding."""
        found = {}
        for number, change in self.replay.differences(moved.model.record).items():
            left = change - (explained or {}).get(number, 0.0)
            size = np.abs(flat(self.replay.operations[number].numbers)).max() + np.abs(change).max()
            left[np.abs(left) <= ROUNDING * size] = 0.0
            if left.any():
                found[number] = left
        return found

    def _products(self, terms: Sequence[Term]) -> list[Term]:
        """A strip's load is its width times an intensity, and both may be dragged."""
        products = []
        pairs = (
            (self.givens[first.keys[0]], self.givens[second.keys[0]], first.rates.keys() & second.rates.keys())
            for first in terms
            for second in terms
        )
        for intensity, place, shared in pairs:
            if intensity.scales and place.dimension == LENGTH and place.way.x and shared:
                changes = {intensity.key: intensity.value, place.key: NUDGES[0] * self._reach(place)}
                moved = self._solved(changes)
                if moved is not None and self.replay.is_like(moved.model.record):
                    left = self._differences(moved, shifts_of(terms, changes))
                    product = changes[intensity.key] * changes[place.key]
                    tied = shifts_of(terms, {intensity.key: 1.0})
                    rates = {n: _tidied(left[n] / product) * (tied[n] != 0) for n in sorted(shared & left.keys())}
                    products.append(Term(tuple(changes), rates))
        return products

    def _played(self, terms: Sequence[Term], changes: Changes) -> dict[int, Any] | None:
        try:
            return self.replay.played(terms, changes)
        except (ValueError, ArithmeticError):
            return None

    def _is_within_limits(self, values: Mapping[int, Any] | None) -> bool:
        limits = self.model.limits
        return values is not None and all(each.sign * values[each.thing.number] > each.least for each in limits)

    def _stands_drags(self, terms: Sequence[Term], keys: Iterable[str], count: int) -> bool:
        """The drags are the same every time, so that a page is too."""
        chance = random.Random(count)
        listed = list(keys)
        for _ in range(count if listed else 0):
            wanted = {key: chance.uniform(-1, 1) * LONGEST_DRAG * self._reach(self.givens[key]) for key in listed}
            changes = self._dragged(terms, wanted, chance)
            values = self._played(terms, changes)
            moved = self._solved(changes, values)
            if moved is None or not self._agrees(values, moved, self.is_cut_freely):
                return False
        return True

    def _dragged(self, terms: Sequence[Term], wanted: Changes, chance: random.Random) -> Changes:
        """As much of each change in turn as the limits allow."""
        changes: dict[str, float] = {}
        for key in chance.sample(list(wanted), len(wanted)):
            tried = ({**changes, key: wanted[key] / 2**halving} for halving in range(HALVINGS))
            changes = next((each for each in tried if self._is_within_limits(self._played(terms, each))), changes)
        return changes

    def _agrees(self, values: Mapping[int, Any] | None, moved: MovedProblem, only_results: bool = False) -> bool:
        """In the results and, where the moved problem's board makes the same moves, in the figure."""
        if values is None:
            return False
        length = self.model.sizes["form"]
        force = self.model.sizes["force"]
        for path, _, thing, unit, _ in self.model.results:
            size = length if unit == LENGTH else length * force if unit == MOMENT else force
            try:
                solved = at_path(moved.results, path)
            except (ValueError, IndexError, TypeError):  # the moved problem has no such result
                return False
            if not abs(values[thing.number] - solved) <= AGREEMENT * max(size, abs(solved)):
                return False
        if only_results or not self.replay.is_like(moved.model.record):
            return True
        for number, thing in self.fixed.items():
            own = flat(values[number])
            theirs = flat(moved.model.record.values[number])
            size = max(self.model.sizes[thing.diagram], float(np.abs(theirs).max()))
            if own.shape != theirs.shape or not np.abs(own - theirs).max() <= AGREEMENT * size:
                return False
        return True


def _tidied(rates: Array) -> Array:
    """Without the rounding of a difference, so that a rate of 1 is just that."""
    return np.array([float(f"{rate:.{RATE_DIGITS}g}") for rate in rates.tolist()])
