"""A solved problem, as a user gets it."""

from dataclasses import replace
from typing import TYPE_CHECKING, Any

from funicular.solver.details import SolvedProblem, details_of

if TYPE_CHECKING:
    from funicular.boards.board import Board
    from funicular.boards.figure import Asked


class Solution(SolvedProblem):
    """A cross-checked answer. Every key of the JSON result is an attribute: `solution.reactions.left.fy`."""

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or name not in self._details.result.__struct_fields__:
            # While a copy is being made, the solution has no fields yet.
            kind = self.__dict__["problem"].kind if "problem" in self.__dict__ else "problem"
            raise AttributeError(f"the solution of a {kind} has no {name!r}")
        return getattr(self._details.result, name)

    def __dir__(self) -> list[str]:
        return [*super().__dir__(), *self._details.result.__struct_fields__]

    def board(self) -> "Board":
        """A copy of the construction as a `Board`, to carry on. `board["D"]` is a point or a line by its name."""
        from funicular.solver.carrying_on import board_from

        return board_from(self)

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


def constructed_as(solution: Solution, asked: "Asked") -> Solution:
    """The same solution, whose board will be built as a drawing's options ask."""
    return replace(solution, _details=replace(details_of(solution), asked=asked))
