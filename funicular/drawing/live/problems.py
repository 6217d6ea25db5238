"""A solved problem as a live figure."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial

from funicular.boards.figure import AS_USUAL
from funicular.boards.kinds import board_of
from funicular.boards.things import BoardPolygon
from funicular.drawing.conventions import free_pole
from funicular.drawing.live.kinds import live_of
from funicular.drawing.live.model import FREE_POLE, LiveInput, LiveModel
from funicular.drawing.live.replay import Changes
from funicular.drawing.live.sensitivity import Guesses, MovedProblem
from funicular.files.key_paths import with_value
from funicular.model.errors import ProblemError
from funicular.model.problem import Problem
from funicular.model.scenery import is_closed, outlines_in
from funicular.solver import solve
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

_solutions: ContextVar[dict[str, Solution]] = ContextVar("solutions")


@contextmanager
def solving_once() -> Iterator[None]:
    """Within this, a problem that two layouts of one figure both try is solved only for the first."""
    token = _solutions.set(_solutions.get({}))
    try:
        yield
    finally:
        _solutions.reset(token)


class RestatedProblem:
    """A problem that is restated so that each of its givens has a key."""

    def __init__(self, solution: Solution) -> None:
        self.kind = solution.kind
        self.asked = details_of(solution).asked or AS_USUAL
        self.problem: Problem = (
            live_of(self.kind).restated(solution.problem, details_of(solution)).replace(exercise=None)
        )
        pole, _ = free_pole(solution)
        self.pole: Sequence[float] | None = None if pole is None else tuple(pole)
        try:
            self.model = self._solved(self.problem, self.pole).model
        except ProblemError:  # the board chose a trial pole that the solver does not take
            self.pole = None
            self.model = self._solved(self.problem, None).model
        if self.pole is None:
            self.model.handles[:] = [
                handle for handle in self.model.handles if handle.givens[0].keys[0][:1] != FREE_POLE
            ]
        self.moved = partial(self._moved, self.model.givens())

    def _solved(self, problem: Problem, pole: Sequence[float] | None) -> MovedProblem:
        known = _solutions.get({})
        if (key := repr((problem, pole))) not in known:
            known[key] = solve(problem, trial_pole=pole)
        solution = known[key]
        details = details_of(solution)
        constructed = board_of(self.kind).board(details.construction, self.asked)
        model = LiveModel(constructed.record, *details.setup.sizes())
        if constructed.record.headings:
            live_of(self.kind).declare(model, problem, details, constructed)
        for outline in outlines_in(problem.outlines, solution.units):
            model.prop("ring" if is_closed(outline) else "ground", model.record.given(BoardPolygon, outline))
        return MovedProblem(model, solution.to_dict())

    def _moved(self, givens: Mapping[str, LiveInput], changes: Changes, guesses: Guesses) -> MovedProblem:
        problem = self.problem
        for key, guess in guesses.items():
            problem = with_value(problem, key, guess)
        pole = self.pole
        for name, change in changes.items():
            value = givens[name].value + change
            for key in givens[name].keys:
                if key[:1] == FREE_POLE:
                    pole = with_value(pole, key[1:], value)
                else:
                    problem = with_value(problem, key, value)
        return self._solved(problem, pole)
