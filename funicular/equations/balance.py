"""Finding unknown forces from sums of forces and moments, always by the equation that has the fewest unknowns."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import combinations
from typing import NamedTuple

from funicular.equations.expressions import ONE, ZERO, Formula, length_of, opposite, total
from funicular.equations.forces import RIGHTWARD, UPWARD, Acting, Pair, moment_about, sum_of
from funicular.equations.lines import EquationWriter
from funicular.language.messages import Name, Wording, message, sentences
from funicular.model.units.dimensions import FORCE, MOMENT, Dimension

CLEARLY = 1e-6  # the least share of its own scale that a coefficient or a determinant has, to be divided by
WHOLE = message("Take the whole structure.")
FROM_ITS_PARTS = message("A force's size follows from its parts.")


class Unknown(NamedTuple):
    """A force's size or a couple that is to be found. `path` is its result's, if any, and `value` the solver's."""

    name: str
    path: str
    value: float
    is_couple: bool = False


class FreeBody(NamedTuple):
    """What acts on a body: what is known, and each unknown at a size of one. Moments are tried about its `pivots`."""

    title: Wording
    known: Callable[[], Sequence[Acting]]  # called only if the body is used, since that may write lines
    unknown: Sequence[tuple[Unknown, Acting]]
    pivots: Sequence[tuple[str, Pair]] = ()
    sums: bool = True  # whether its sums of forces are of use
    cut: tuple[str, ...] = ()


class _Equation(NamedTuple):
    body: FreeBody
    reason: Wording
    of: Callable[[Sequence[Acting]], Formula]
    factors: dict[Unknown, Formula]


def _equations(writer: EquationWriter, body: FreeBody) -> Iterator[_Equation]:
    ways: list[tuple[Wording, Callable[[Sequence[Acting]], Formula]]] = []
    for name, point in body.pivots[:: -1 if writer.from_right else 1]:
        about = partial(moment_about, writer, point)
        ways.append((message("Take moments about {point}.", point=Name(name)), about))
    if body.sums:
        vertical = (message("The vertical forces add up to nothing."), lambda acting: sum_of(acting).y)
        ways.insert(min(len(ways), 1), vertical)
        ways.append((message("The horizontal forces add up to nothing."), lambda acting: sum_of(acting).x))
    for reason, of in ways:
        factors: dict[Unknown, Formula] = {}
        for unknown, acting in body.unknown:
            factors[unknown] = factors.get(unknown, ZERO) + of([acting])
        kept = {each: factor for each, factor in factors.items() if not writer.is_nothing(writer.of(factor))}
        yield _Equation(body, reason, of, kept)


class Balance:
    """Solves some free bodies, in the order in which they are given. `found` has each unknown's symbol."""

    def __init__(self, writer: EquationWriter, bodies: Sequence[FreeBody]) -> None:
        self.writer = writer
        self.found: dict[Unknown, Formula] = {}
        self._groups = [list(_equations(writer, body)) for body in bodies]
        self._wanted = list(dict.fromkeys(unknown for body in bodies for unknown, _ in body.unknown))
        self._known: dict[Wording, Sequence[Acting]] = {}

    def solved(self) -> dict[Unknown, Formula]:
        while left := [each for each in self._wanted if each not in self.found]:
            self._groups = [group for group in self._groups if any(map(self._open, group))]
            every = [each for group in self._groups for each in group]
            if not any(self._alone(group) or self._together(group) for group in self._groups) and not self._together(
                every
            ):
                reason = message("No one equation gives this, so all of them are solved together.")
                self.found[left[0]] = self.writer.searched(left[0].name, reason, _what(left[0]), left[0].value)
        return self.found

    def _open(self, equation: _Equation) -> list[Unknown]:
        return [each for each in equation.factors if each not in self.found]

    def _rest(self, equation: _Equation) -> Formula:
        """The terms that are known."""
        body = equation.body
        if body.title not in self._known:
            self._known[body.title] = body.known()
        solved = (self.found[each] * factor for each, factor in equation.factors.items() if each in self.found)
        return total((*solved, equation.of(self._known[body.title])))

    def _write(self, unknown: Unknown, above: Formula, below: Formula, *used: _Equation) -> bool:
        """The unknown times `below`, and `above`, add up to nothing."""
        if self.writer.of(below) < 0:
            above, below = opposite(above), opposite(below)
        parts = (each for one in used for each in (one.body.title, one.reason))
        both = message("Solve these two together.") if used[1:] else ""
        reason = sentences(*dict.fromkeys(parts), both)
        formula = opposite(above) / below
        self.found[unknown] = self.writer.find(unknown.name, formula, reason, _what(unknown), cut=used[0].body.cut)
        return True

    def _alone(self, equations: Sequence[_Equation]) -> bool:
        for equation in equations:
            if len(unknowns := self._open(equation)) == 1:
                return self._write(unknowns[0], self._rest(equation), equation.factors[unknowns[0]], equation)
        return False

    def _together(self, equations: Sequence[_Equation]) -> bool:
        """Two equations in the same two unknowns, by Cramer's rule."""
        pairs: dict[frozenset[Unknown], list[_Equation]] = {}
        for equation in (each for each in equations if len(self._open(each)) == 2):
            pairs.setdefault(frozenset(self._open(equation)), []).append(equation)
        for first, second in (pair for alike in pairs.values() for pair in combinations(alike, 2)):
            one, other = self._open(first)
            products = first.factors[one] * second.factors[other], second.factors[one] * first.factors[other]
            if abs(self.writer.of(products[0] - products[1])) > CLEARLY * sum(abs(self.writer.of(e)) for e in products):
                above = self._rest(first) * second.factors[other] - self._rest(second) * first.factors[other]
                return self._write(one, above, products[0] - products[1], first, second)
        return False


def _what(unknown: Unknown) -> Dimension | str:
    return unknown.path or (MOMENT if unknown.is_couple else FORCE)


def as_known(found: dict[Unknown, Formula], unknown: Unknown, acting: Acting) -> Acting:
    return Acting(acting.at, acting.force.times(found[unknown]), acting.couple * found[unknown])


def support_unknowns(
    writer: EquationWriter, name: str, path: str, at: Pair, held: str | Pair
) -> list[tuple[Unknown, Acting]]:
    """Those of a "pin", of a "fixed" end, or of a force along a direction."""

    def part(letter: str, key: str, acting: Acting) -> tuple[Unknown, Acting]:
        return Unknown(f"{letter}_{name}", f"{path}.{key}", writer.result(f"{path}.{key}"), key == "moment"), acting

    across, up = part("H", "fx", Acting(at, RIGHTWARD)), part("V", "fy", Acting(at, UPWARD))
    if isinstance(held, str):
        return [up, across, *([part("M", "moment", Acting(at, couple=ONE))] if held == "fixed" else [])]
    if ZERO in held:
        return [up if held.x == ZERO else across]
    size = sum(writer.of(way) * writer.result(f"{path}.{key}") for way, key in zip(held, ("fx", "fy"), strict=True))
    return [(Unknown(f"R_{name}", f"{path}.magnitude" * (size >= 0), size), Acting(at, held))]


def whole_reaction(
    writer: EquationWriter, name: str, path: str, found: dict[Unknown, Formula], own: Sequence[tuple[Unknown, Acting]]
) -> None:
    """The lines that a reaction still lacks: its size from its parts, or its parts from its size."""
    force = sum_of(as_known(found, *each) for each in own)
    if own[0][0].name.startswith("R"):
        for letter, key, part in (("H", "fx", force.x), ("V", "fy", force.y)):
            writer.find(f"{letter}_{name}", part, message("Resolve the force into its parts."), f"{path}.{key}")
    elif all(not writer.is_nothing(writer.of(part), FORCE) for part in force):
        writer.find(f"R_{name}", length_of(*force), FROM_ITS_PARTS, f"{path}.magnitude")
    else:
        largest = max(force, key=lambda part: abs(writer.of(part)))
        if writer.of(largest) > 0:
            writer.also(largest, f"{path}.magnitude")
