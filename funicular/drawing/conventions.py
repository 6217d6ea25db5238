"""A course's own conventions, which hold for any kind: its names, its lettering, and where it puts the pole."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from funicular.boards.board import Board
from funicular.boards.figure import AS_USUAL, Asked
from funicular.drawing.ink.lettering import set_in
from funicular.drawing.options import Options
from funicular.geometry import Point
from funicular.language.renaming import AS_THEY_ARE, renaming
from funicular.model.errors import ProblemError
from funicular.model.kinds.forces import Forces, ForcesSetup
from funicular.model.limits import NEGLIGIBLE
from funicular.numerics import Array
from funicular.solver import solve
from funicular.solver.details import details_of
from funicular.solver.notation import renaming_of
from funicular.solver.solution import Solution, constructed_as

# In lengths of the load line.
POLES_APART = 0.35
OTHER_POLES = ((0.45, 0.36), (1.25, 0.36), (0.5, 0.8), (1.2, 0.8))  # each one's distance and depth
ANGLE_DECIMALS = 12


@contextmanager
def observed(source: Solution | Board, options: Options) -> Iterator[None]:
    """Within this, labels and messages take the notation and the font. A board takes only symbols."""
    names = AS_THEY_ARE if isinstance(source, Board) else renaming_of(details_of(source), options.notation)
    with renaming(names._replace(own={**names.own, **options.changes.symbols})), set_in(options.font):
        yield


def as_asked(source: Solution | Board, options: Options) -> Solution | Board:
    """The same problem, constructed with the pole, the strips and the cut that the options ask for."""
    if options.notation == "bow" and not isinstance(source, Board):
        source = _clockwise(source)
    source = with_chosen_pole(source, options)
    asked = Asked(options.strips, options.cut)
    if isinstance(source, Board) or asked == AS_USUAL:
        return source
    source = constructed_as(source, asked)
    if asked.cut and not any(move.role == "section-line" for step in source.steps for move in step.moves):
        raise ProblemError("cut", "is for a truss that has a Cremona diagram; leave it out")
    return source


def with_chosen_pole(source: Solution | Board, options: Options) -> Solution | Board:
    """The same problem, constructed from the pole that the options ask for."""
    key = "pole" if options.pole is not None else "pole_distance"
    asked = options.pole is not None or options.pole_distance is not None
    if isinstance(source, Board):
        if asked:
            raise ProblemError(key, "cannot move a board's pole; change board.pole(x, y) in its file")
        return source
    if not asked and (options.trial or options.steps) and not details_of(source).is_pole_chosen:
        source = _with_trial_pole_clear(source)
    if not asked and options.moments == "tension":
        return source
    free, is_trial = free_pole(source)
    # A funicular that is itself the moment diagram turns over when its pole crosses the load line.
    is_moments = not is_trial and any(move.role == "intercept" for step in source.steps for move in step.moves)
    side = -1 if is_moments and options.moments == "compression" else 1
    if not asked and (free is None or side == 1):
        return source
    if free is None:
        raise ProblemError(key, "has nothing to move: this construction has no pole that is freely chosen")
    if is_trial and not (options.trial or options.steps):
        cause = "moves only the trial pole, since the structure fixes the true one"
        raise ProblemError(key, f"{cause}; ask for the trial construction or the steps too")
    distance = abs(free.x) if options.pole_distance is None else options.pole_distance
    pole = Point(*options.pole) if options.pole is not None else Point(np.sign(free.x).item() * side * distance, free.y)
    try:
        moved = solve(source.problem, trial_pole=pole)
    except ProblemError as error:
        raise ProblemError(key, error.cause) from None
    return moved


def _clockwise(solution: Solution) -> Solution:
    """Bow's spaces lie between neighbours, so forces at one point are taken clockwise, from their equilibrant."""
    problem, setup = solution.problem, details_of(solution).setup
    if not isinstance(problem, Forces) or not isinstance(setup, ForcesSetup) or setup.unknowns:
        return solution
    if np.ptp(setup.places, axis=0).any():
        return solution
    forces = setup.forces @ [1, 1j]
    is_open = abs(forces.sum()) > NEGLIGIBLE * np.abs(forces).sum()
    turns = (-np.angle(forces / (-forces.sum() if is_open else forces[0])).round(ANGLE_DECIMALS)) % (2 * np.pi)
    stated = [load for load in problem.loads if load.moment is None]
    return solve(problem.replace(loads=[stated[setup.numbers[each]] for each in turns.argsort(kind="stable")]))


def _with_trial_pole_clear(solution: Solution) -> Solution:
    """From another trial pole, if the usual one lies so near the true pole that their rays would tangle."""
    moves = [move for step in solution.steps for move in step.moves]
    marks, trials, poles = (
        [move.points for move in moves if move.role == role] for role in ("load", "trial-pole", "pole")
    )
    if not marks or len(trials) != 1 or not poles or np.ptp((line := np.vstack(marks))[:, 0]):
        return solution
    start, height = marks[0][0], float(np.ptp(line[:, 1]))

    def is_clear(pole: Array) -> bool:
        return all(np.hypot(*(pole - true[0])) >= POLES_APART * height for true in poles)

    side = np.sign(trials[0][0, 0] - start[0])
    others = (np.array([start[0] + side * x * height, line[:, 1].max() - depth * height]) for x, depth in OTHER_POLES)
    if is_clear(trials[0][0]) or (other := next(filter(is_clear, others), None)) is None:
        return solution
    try:
        return solve(solution.problem, trial_pole=(other - start).tolist())
    except ProblemError:  # this kind takes no such pole
        return solution


def free_pole(solution: Solution) -> tuple[Point | None, bool]:
    """The pole that may stand anywhere, from the start of its load line, and whether it is only a trial pole."""
    moves = [move for step in solution.steps for move in step.moves]
    trial = next((move for move in moves if move.role == "trial-ray"), None)
    searched = any(step.trial for step in solution.steps)
    ray = trial or next((move for move in moves if move.role == "ray" and move.axial is None and not searched), None)
    if ray is None:
        return None, False
    return Point(*(ray.points[1] - ray.points[0]).tolist()), trial is not None
