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
from funicular.solver import solve
from funicular.solver.notation import renaming_of
from funicular.solver.solution import Solution, constructed_as, working


@contextmanager
def observed(source: Solution | Board, options: Options) -> Iterator[None]:
    """Within this, labels and messages take the notation and the font. A board's names are its author's, and stay."""
    names = AS_THEY_ARE if isinstance(source, Board) else renaming_of(working(source), options.notation)
    with renaming(names), set_in(options.font):
        yield


def as_asked(source: Solution | Board, options: Options) -> Solution | Board:
    """The same problem, constructed with the pole, the strips and the cut that the options ask for."""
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


def free_pole(solution: Solution) -> tuple[Point | None, bool]:
    """The pole that may stand anywhere, from the start of its load line, and whether it is only a trial pole."""
    moves = [move for step in solution.steps for move in step.moves]
    trial = next((move for move in moves if move.role == "trial-ray"), None)
    searched = any(step.trial for step in solution.steps)
    ray = trial or next((move for move in moves if move.role == "ray" and move.axial is None and not searched), None)
    if ray is None:
        return None, False
    return Point(*(ray.points[1] - ray.points[0]).tolist()), trial is not None
