"""A solved problem."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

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


@dataclass(frozen=True, eq=False)
class SolutionDetails:
    """How a solution was reached. The drawing and the checker read this; it is not part of the public interface."""

    kind: str
    setup: Setup
    result: Result
    construction: Construction
    asked: "Asked | None" = None
    is_pole_chosen: bool = False  # whether the trial pole is the user's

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


def _missed(error: ValueError) -> CrossCheckError:
    return CrossCheckError(f"the drawing does not arrive at the answer: {error}. Nothing is drawn.")


def constructed_as(solution: "Solution", asked: "Asked") -> "Solution":
    """The same solution, whose board will be built as a drawing's options ask."""
    return replace(solution, _details=replace(details_of(solution), asked=asked))


def details_of(solution: "Solution") -> SolutionDetails:
    """What lies behind a solution. Raises ProblemError if it is given anything else."""
    if not isinstance(solution, Solution):
        raise ProblemError(
            "", f"a solution is needed, such as funicular.solve(problem) gives, not {type(solution).__name__}"
        )
    return solution._details


@dataclass(frozen=True, repr=False, eq=False)
class Solution:
    """A cross-checked answer. Every key of the JSON result is an attribute: `solution.reactions.left.fy`."""

    problem: Problem
    cross_check: CrossCheck
    _details: SolutionDetails

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._details.result.__struct_fields__:
            # While a copy is being made, the solution has no fields yet.
            kind = self.__dict__["problem"].kind if "problem" in self.__dict__ else "problem"
            raise AttributeError(f"the solution of a {kind} has no {name!r}")
        return getattr(self._details.result, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._details.result.__struct_fields__]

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

    def __repr__(self) -> str:
        return (
            f"<Solution of the {self.kind} {self.problem.title!r}>"
            if self.problem.title
            else f"<Solution of a {self.kind}>"
        )

    def __str__(self) -> str:
        from funicular.solver.printing import as_text

        return as_text(self)

    def _repr_html_(self) -> str:
        from funicular.solver.printing import as_html

        return as_html(self)

    def _repr_markdown_(self) -> str:
        from funicular.solver.printing import as_markdown

        return as_markdown(self)

    def _repr_latex_(self) -> str:
        from funicular.solver.printing import as_latex

        return as_latex(self)

    def _repr_pretty_(self, printer: Any, cycle: bool) -> None:
        """IPython's plain text: the tables, unless the solution is only an item of a list or the like."""
        printer.text(str(self) if len(printer.stack) == 1 else repr(self))
