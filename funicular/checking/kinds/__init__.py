"""For each kind of structure, what the checker must know beyond the paths of its result."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import NamedTuple, Protocol

from funicular.checking.drawings.judgement import DrawingJudge
from funicular.checking.drawings.reference import ReferenceConstruction
from funicular.geometry import Line
from funicular.language.messages import Wording
from funicular.model.kinds import kind_module
from funicular.model.problem import Problem
from funicular.model.units.dimensions import FORCE, Dimension
from funicular.solver.solution import Solution

USUAL_ANSWERS = ("H", "VA", "VB", "Tmax", "Mmax", "R")

Values = Mapping[str, float]  # a solution's numbers, under their paths


class Extra(NamedTuple):
    """A number that a sheet shows and the result does not hold, such as the size of a load."""

    symbol: str
    value: float
    dimension: Dimension = FORCE


class Slip(NamedTuple):
    """What a common mistake makes of one answer. The `cause` is one of `report.CAUSES`."""

    cause: str
    value: float
    hint: Wording


class ShortCut(NamedTuple):
    """What a textbook's approximation gives for one answer, and the approximation's name."""

    value: float
    method: Wording


class Misreading(NamedTuple):
    """A problem that is solved by mistake. The checker solves it too, and so knows its answers when it sees them."""

    cause: str
    hint: Wording
    problem: Problem


class Rubric(NamedTuple):
    """How one kind is checked. Everything has a default, so `Rubric()` will do for a new kind.

    Every number of a result can then be answered under its path, with the dimension that `model.results.MEASURES`
    gives it. Those of a usual shape have their symbols too (see `answers.symbols`), and a wrong sign, a wrong unit and
    swapped supports are recognised.
    """

    # Further symbols, each with its path, such as ("Hmin", "least_thrust.horizontal"). A path that is absent is
    # passed over. If a symbol has several paths, any of them is right, and the last is the likeliest.
    symbols: Callable[[Solution], Iterable[tuple[str, str]]] = lambda solution: ()

    # What a question bank asks for where the exercise does not say. Symbols that the problem lacks are passed over.
    asked: Callable[[Solution], Iterable[str]] = lambda solution: USUAL_ANSWERS

    # Whether it is a structure that works in compression, so that textbooks give its normal forces without a sign.
    compressed: bool = False

    extras: Callable[[Solution], Iterable[Extra]] = lambda solution: ()

    # (solution, values, path): the mistakes that are peculiar to this kind, for one answer.
    slips: Callable[[Solution, Values, str], Iterable[Slip]] = lambda solution, values, path: ()

    # (solution, values, path)
    short_cuts: Callable[[Solution, Values, str], Iterable[ShortCut]] = lambda solution, values, path: ()

    # The likelier first, where two may give the same number.
    misreadings: Callable[[Solution], Iterable[Misreading]] = lambda solution: ()

    # (problem, H): the problem that follows from a student's own horizontal force, if one does.
    with_horizontal: Callable[[Problem, float], Problem | None] = lambda problem, horizontal: None

    # (solution, path, answer): what is suspicious about an answer that is within tolerance, if anything.
    suspicion: Callable[[Solution, str, float], Wording] = lambda solution, path, answer: ""

    # The paths under their names in Bow's notation: as the sheet letters the spaces, and then in each other sound way.
    letterings: Callable[[Solution], Iterable[Mapping[str, str]]] = lambda solution: ()

    # (solution, name, known names): why a name stands for nothing, where more can be said than which is nearest.
    refusal: Callable[[Solution, str, Sequence[str]], str] = lambda solution, name, known: ""

    # (solution, plain): each sound way to draw a load line, a pole and a funicular polygon, the usual one first.
    # `plain` is the board's own figure, with a free pole; its `between_supports` binds it to a given fact.
    references: Callable[[Solution, ReferenceConstruction], Iterable[ReferenceConstruction]] | None = None

    # The given lines that an exercise sheet rules from edge to edge, where there is no reference to name them.
    ruled_lines: Callable[[Solution], Iterable[Line]] = lambda solution: ()

    # The judge of any other construction. With neither this nor `references`, drawings are refused.
    judge: Callable[[Solution], DrawingJudge] | None = None


class CheckingKind(Protocol):
    """What a kind's module in this folder has: one constant. `spans.py` is a short example."""

    @property
    def RUBRIC(self) -> Rubric:
        """A constant of the module."""


def rubric_of(kind: str) -> Rubric:
    """From the module of that name in this folder."""
    found: CheckingKind = kind_module(__name__, kind)
    return found.RUBRIC
