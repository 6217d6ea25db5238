"""How each result follows from the givens, as a person would write it: for worked solutions and for marking."""

from collections.abc import Collection

from funicular.equations.kinds import equations_of
from funicular.equations.lines import Equations, EquationWriter
from funicular.solver.details import SolvedProblem, details_of


def equations(solution: SolvedProblem, from_right: bool = False, asked: Collection[str] = ()) -> Equations:
    """The lines by one of the two usual routes. Raises CrossCheckError unless they reach the solver's results.

    `asked` has the paths of the results that are wanted, to which a shorter way may lead.
    """
    writer = EquationWriter(solution, from_right, asked)
    if (kind := equations_of(solution.kind)) is not None:
        kind.write(writer, details_of(solution).construction)
    return writer.finished()
