"""Runs the construction and the algebra, and gives an answer only if they agree."""

from collections.abc import Sequence

from msgspec import structs

from funicular.construction.kinds import construction_of
from funicular.equilibrium.kinds import algebra_of
from funicular.geometry import Point
from funicular.language.renaming import own_symbols
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.problem import Problem
from funicular.model.units.dimensions import FORCE
from funicular.solver.comparison import CrossCheck, cross_check
from funicular.solver.details import KindDetails
from funicular.solver.kinds import solver_of
from funicular.solver.solution import Solution


def solve(problem: Problem, *, trial_pole: Sequence[float] | Point | None = None) -> Solution:
    """Solve a problem by construction, and check the answer by algebra.

    `trial_pole` is the trial construction's pole, in force units from the start of the load line. The answer does not
    depend on it. Raises ProblemError for bad or impossible input, and CrossCheckError if the two methods disagree
    or their answer does not fit the problem as stated.

    >>> from funicular import Cable, Given, Load
    >>> round(solve(Cable(span=20, loads=[Load(x=10, down=8)], given=Given(sag=5))).horizontal, 9)
    8.0
    """
    if not isinstance(problem, Problem):
        raise ProblemError(
            "", f"solve needs a problem, such as funicular.read(path) gives, not {type(problem).__name__}"
        )
    setup = problem.setup()
    solver = solver_of(problem.kind)
    traits = solver.TRAITS
    pole = None if trial_pole is None else Point(*setup.units.pair(tuple(trial_pole), FORCE, "trial_pole"))
    # The algebra goes first only because it is the one that can name a mechanism's loose joints.
    algebraic = algebra_of(problem.kind).solve(setup)
    drawn = construction_of(problem.kind).construct(setup, pole)
    if drawn.result is None:
        drawn = traits.with_algebra(drawn, algebraic)
    setup = traits.as_found(setup, drawn)
    symbols = own_symbols(problem.symbols())
    if drawn.result is None:
        solver.verify(problem, algebraic)
        alone = structs.replace(algebraic, notes=(*algebraic.notes, traits.obstacle(drawn)))
        return Solution(
            problem, CrossCheck(None, None), KindDetails(problem.kind, setup, alone, drawn, symbols=symbols)
        )
    try:
        check = cross_check(traits, setup, drawn.result, algebraic)
        solver.verify(problem, drawn.result)
    except CrossCheckError:
        traits.refuse_lost_digits(setup, algebraic)
        raise
    result = traits.with_short_cuts(setup, drawn.result)
    return Solution(problem, check, KindDetails(problem.kind, setup, result, drawn, None, pole is not None, symbols))
