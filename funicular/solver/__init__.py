"""Runs the construction and the algebra, and gives an answer only if they agree."""

from collections.abc import Sequence

from msgspec import structs

from funicular.construction.kinds import construction_of
from funicular.equilibrium.kinds import algebra_of
from funicular.geometry import Point
from funicular.language.text import printable
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.kinds.truss import TrussResult
from funicular.model.loads.loading import Loading
from funicular.model.problem import Problem, Setup
from funicular.model.results import Result
from funicular.model.units.dimensions import FORCE, LENGTH
from funicular.solver.comparison import CrossCheck, cross_check
from funicular.solver.kinds import solver_of
from funicular.solver.short_cuts import with_short_cuts
from funicular.solver.solution import Solution, Working

NEARLY_LOOSE = 300.0  # a member's force over the loads on its truss


def _refuse_if_digits_ran_out(setup: Setup, algebraic: Result) -> None:
    """Input that leaves the answer only its last digits is at fault, rather than either method."""
    if isinstance(algebraic, TrussResult):
        worst = max(algebraic.members, key=lambda member: abs(member.force))
        times = abs(worst.force) / setup.sizes()[1]
        if times > NEARLY_LOOSE:
            carries = f"{printable('–'.join(worst.joints))} would carry {times:,.0f} times the loads"
            cause = f"the truss is all but a mechanism: {carries}, which is too much to solve to full accuracy"
            raise ProblemError("joints", f"{cause}; give it more depth, or check the joints' units")
    loading: Loading | None = getattr(setup, "loading", None)
    if loading is None or not loading.size:
        return
    inside = len(loading.x) > 2 or loading.spread
    gap = float((loading.x[[1, -1]] - loading.x[[0, -2]]).min()) if inside else 0.0
    if gap < 1e-5 * (loading.x[-1] - loading.x[0]):
        cause = f"one is only {setup.units.show(gap, LENGTH)} from a support, too little beside the span"
        raise ProblemError("loads", f"{cause} to solve to full accuracy; check the units of the span and the loads")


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
    stated = solver_of(problem.kind)
    pole = None if trial_pole is None else Point(*setup.units.pair(tuple(trial_pole), FORCE, "trial_pole"))
    # The algebra goes first only because it is the one that can name a mechanism's loose joints.
    algebraic = algebra_of(problem.kind).solve(setup)
    drawn = construction_of(problem.kind).construct(setup, pole)
    if drawn.result is None:
        stated.verify(problem, algebraic)
        lack = f"There is no Cremona diagram and no cross-check, because {getattr(drawn, 'obstacle', '')}."
        alone = structs.replace(
            algebraic, notes=(f"{lack} The forces are by equilibrium alone, and balance at every joint.",)
        )
        return Solution(problem, CrossCheck(None, None), Working(problem.kind, setup, alone, drawn))
    try:
        check = cross_check(setup, drawn.result, algebraic)
        stated.verify(problem, drawn.result)
    except CrossCheckError:
        _refuse_if_digits_ran_out(setup, algebraic)
        raise
    return Solution(problem, check, Working(problem.kind, setup, with_short_cuts(setup, drawn.result), drawn))
