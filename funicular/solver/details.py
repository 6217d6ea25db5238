"""What lies behind a solution: its setup, its result, its construction and its board."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, Generic, TypeVar

from funicular.boards.steps import Step
from funicular.construction.kinds import Construction
from funicular.language.messages import translate
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.problem import Problem, Setup
from funicular.model.results import Result, plain
from funicular.model.units import Units
from funicular.solver.comparison import CrossCheck
from funicular.solver.kinds import solver_of

if TYPE_CHECKING:
    from funicular.boards.figure import Asked, ConstructedBoard, Figure

S = TypeVar("S", bound=Setup, covariant=True)
R = TypeVar("R", bound=Result, covariant=True)
C = TypeVar("C", bound=Construction, covariant=True)


@dataclass(frozen=True, eq=False)
class KindDetails(Generic[S, R, C]):
    """How a solution was reached. The drawing and the checker read this; it is not part of the public interface."""

    kind: str
    setup: S
    result: R
    construction: C
    asked: "Asked | None" = None
    is_pole_chosen: bool = False  # whether the trial pole is the user's
    symbols: Mapping[str, str] = field(default_factory=dict)  # the author's, from the problem

    @cached_property
    def _drawn(self) -> "tuple[tuple[Step, ...], ConstructedBoard]":
        """The board is built only when it is asked for, and is then held against the result."""
        from funicular.boards.figure import AS_USUAL
        from funicular.boards.kinds import board_of
        from funicular.solver.audit import Audit

        try:
            constructed = board_of(self.kind).board(self.construction, self.asked or AS_USUAL)
        except ProblemError as error:
            if error.key in (*AS_USUAL._fields, "trial_pole"):
                raise
            raise _missed(error) from error
        except ValueError as error:  # the solver has made these very moves, so the input is not to blame
            raise _missed(error) from error
        steps = constructed.record.steps()
        if steps:
            audit = Audit(steps)
            audit.is_reciprocal()
            solver_of(self.kind).audit(audit, self.setup, self.result)
        return steps, constructed

    @property
    def steps(self) -> tuple[Step, ...]:
        return self._drawn[0]

    @property
    def figure(self) -> "Figure | None":
        """The load line, the pole and the funicular polygon, for a construction that has them."""
        return self._drawn[1].figure

    @property
    def constructed(self) -> "ConstructedBoard":
        """All that the board leaves, once it has passed its audit."""
        return self._drawn[1]


SolutionDetails = KindDetails[Setup, Result, Construction]


def _missed(error: ValueError) -> CrossCheckError:
    return CrossCheckError(f"the drawing does not arrive at the answer: {error}. Nothing is drawn.")


@dataclass(frozen=True, repr=False, eq=False)
class SolvedProblem:
    """The base of `Solution`: a problem, its results and its cross-check, without the printing."""

    problem: Problem
    cross_check: CrossCheck
    _details: SolutionDetails

    @property
    def kind(self) -> str:
        """The kind of structure, as in its file: "cable", "truss" and so on."""
        return self.problem.kind

    @property
    def units(self) -> Units:
        """The units of every result, under their usual symbols."""
        return self._details.setup.units

    @property
    def notes(self) -> tuple[str, ...]:
        """What else a reader should know, such as a second shape that fits."""
        return tuple(map(translate, self._details.result.notes))

    @property
    def steps(self) -> tuple[Step, ...]:
        """The moves of the construction, each with its caption."""
        return self._details.steps

    def to_dict(self) -> dict[str, Any]:
        """The JSON result: full precision, in the problem's units."""
        result = plain(self._details.result)
        notes = result.pop("notes")
        return {
            "kind": self.kind,
            "units": plain(self.units),
            **result,
            "notes": notes,
            "cross_check": plain(self.cross_check),
        }


def details_of(solution: SolvedProblem) -> SolutionDetails:
    """What lies behind a solution. Raises ProblemError if it is given anything else."""
    if not isinstance(solution, SolvedProblem):
        raise ProblemError(
            "", f"a solution is needed, such as funicular.solve(problem) gives, not {type(solution).__name__}"
        )
    return solution._details
