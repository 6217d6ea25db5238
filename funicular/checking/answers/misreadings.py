"""The problems that a student solves by mistake. Each is solved too, so that its answers can be recognised."""

from collections.abc import Callable, Iterator
from typing import Any, NamedTuple

from funicular.checking.answers.key import numbers
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.given import Given
from funicular.model.problem import Problem
from funicular.model.units.dimensions import LENGTH
from funicular.solver import solve
from funicular.solver.solution import Solution, working

_LEVEL = "That is the answer for level supports, but B is {rise} than A: the closing line slopes with the chord AB."
_FROM_LEVEL = "That comes of measuring the sag from the level of {support}. Measure it from the chord AB."
_FROM_CHORD = (
    "That comes of taking the {height} as the {word}. The {word} is measured from the chord AB, which is not level."
)
_AS_HORIZONTAL = "That comes of taking the given greatest tension as H. It is the longest ray, not the pole distance."


class Misreading(NamedTuple):
    cause: str
    hint: str
    values: dict[str, float]


Changed = Iterator[tuple[str, str, Problem]]


def misreadings(solution: Solution) -> tuple[Misreading, ...]:
    """The likelier first, where two give the same number."""
    changed = _KINDS[solution.kind](solution.problem, working(solution).setup) if solution.kind in _KINDS else ()
    return tuple(Misreading(cause, hint, _solved(problem)) for cause, hint, problem in changed)


def with_horizontal(solution: Solution, horizontal: float) -> dict[str, float]:
    """The answers that follow for a cable from a student's own H."""
    hangs = "given" in solution.problem.__struct_fields__ and horizontal > 0
    return _solved(solution.problem.replace(given=Given(horizontal=horizontal))) if hangs else {}


def _solved(problem: Problem) -> dict[str, float]:
    try:
        return numbers(solve(problem))
    except (ProblemError, CrossCheckError):  # a misreading with no answer explains nothing
        return {}


def _levelled(problem: Problem, setup: Any) -> Changed:
    rise = setup.right.y - setup.left.y
    hint = _LEVEL.format(rise=f"{setup.units.show(abs(rise), LENGTH)} {'higher' if rise > 0 else 'lower'}")
    for y in (setup.left.y, setup.right.y) if rise else ():
        yield "level_supports", hint, problem.replace(span=None, supports=((setup.left.x, y), (setup.right.x, y)))


def _supports(setup: Any) -> tuple[tuple[str, float], ...]:
    return (("A", setup.left.y), ("B", setup.right.y)) if setup.left.y != setup.right.y else ()


def _hung(problem: Problem, setup: Any) -> Changed:
    fact = getattr(setup, "cable", setup).condition
    for support, y in _supports(setup):
        if fact.fact == "sag" and fact.datum is None:
            given = Given(through=(fact.at, y - fact.value))
            yield "sag_datum", _FROM_LEVEL.format(support=support), problem.replace(given=given)
        elif fact.fact == "sag":
            hint = _FROM_CHORD.format(height=f"given point's depth below {support}", word="sag")
            yield "sag_datum", hint, problem.replace(given=Given(sag=y - fact.datum + fact.value, at=fact.at))
    yield from _levelled(problem, setup)
    if fact.fact == "lowest":
        yield from _lowest_misplaced(problem, setup, fact.value)
    if fact.fact == "max_tension":
        yield "horizontal_for_tension", _AS_HORIZONTAL, problem.replace(given=Given(horizontal=fact.value))


def _lowest_misplaced(problem: Problem, setup: Any, lowest: float) -> Changed:
    for support, y in _supports(setup):
        hint = _FROM_CHORD.format(height=f"lowest point's depth below {support}", word="sag")
        yield "sag_datum", hint, problem.replace(given=Given(sag=y - lowest))
        other = setup.left.y + setup.right.y - y
        hint = f"That comes of measuring the lowest point's depth below {support} from the other support instead."
        yield "sag_datum", hint, problem.replace(given=Given(lowest=other - (y - lowest)))


def _arch(problem: Any, setup: Any) -> Changed:
    chord = setup.crown.y - setup.rise_at(setup.crown)
    for support, y in _supports(setup) if problem.axis.through else ():
        axis = problem.axis.replace(through=(setup.crown.x, chord + setup.crown.y - y))
        hint = _FROM_CHORD.format(height=f"crown's height above {support}", word="rise")
        yield "sag_datum", hint, problem.replace(axis=axis)
    yield from _levelled(problem, setup)


_KINDS: dict[str, Callable[[Any, Any], Changed]] = {"cable": _hung, "bridge": _hung, "arch": _arch}
