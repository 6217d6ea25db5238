"""A solved problem as a live figure."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from funicular.boards.figure import AS_USUAL
from funicular.boards.kinds import board_of
from funicular.boards.things import BoardPolygon
from funicular.drawing.conventions import free_pole
from funicular.drawing.live.kinds import live_of
from funicular.drawing.live.play import FREE_POLE, Draggable, Key, Play
from funicular.drawing.live.program import Changes
from funicular.drawing.live.trying import Guesses, MovedProblem
from funicular.model.errors import ProblemError
from funicular.model.problem import Problem
from funicular.model.scenery import is_closed, outlines_in
from funicular.model.statement import Statement
from funicular.solver import solve
from funicular.solver.solution import Solution, working


def changed(stated: Any, key: Key, value: object) -> Any:
    """A problem, or any part of one, with another number at that key."""
    if not key:
        return value
    first = key[0]
    if isinstance(stated, Statement):
        return stated.replace(**{str(first): changed(getattr(stated, str(first)), key[1:], value)})
    if isinstance(stated, Mapping):
        return {**stated, first: changed(stated[first], key[1:], value)}
    return [changed(each, key[1:], value) if index == first else each for index, each in enumerate(stated)]


class Movable:
    """A problem that is restated so that each of its givens has a key."""

    def __init__(self, solution: Solution) -> None:
        self.kind = solution.kind
        self.asked = working(solution).asked or AS_USUAL
        self.problem: Problem = live_of(self.kind).restated(solution).replace(exercise=None)
        pole, _ = free_pole(solution)
        self.pole: Sequence[float] | None = None if pole is None else tuple(pole)
        try:
            self.play = self._solved(self.problem, self.pole).play
        except ProblemError:  # the board chose a trial pole that the solver does not take
            self.pole = None
            self.play = self._solved(self.problem, None).play
        if self.pole is None:
            self.play.grips[:] = [grip for grip in self.play.grips if grip.givens[0].keys[0][:1] != FREE_POLE]
        self.moved = partial(self._moved, self.play.givens())

    def _solved(self, problem: Problem, pole: Sequence[float] | None) -> MovedProblem:
        solution = solve(problem, trial_pole=pole)
        work = working(solution)
        worked = board_of(self.kind).board(work.construction, self.asked)
        play = Play(worked.record, *work.setup.sizes())
        if worked.record.headings:
            live_of(self.kind).declare(play, solution, worked)
        for outline in outlines_in(problem.outlines, solution.units):
            play.prop("ring" if is_closed(outline) else "ground", play.record.given(BoardPolygon, outline))
        return MovedProblem(play, solution.to_dict())

    def _moved(self, givens: Mapping[str, Draggable], changes: Changes, guesses: Guesses) -> MovedProblem:
        problem = self.problem
        for key, guess in guesses.items():
            problem = changed(problem, key, guess)
        pole = self.pole
        for name, change in changes.items():
            value = givens[name].value + change
            for key in givens[name].keys:
                if key[:1] == FREE_POLE:
                    pole = changed(pole, key[1:], value)
                else:
                    problem = changed(problem, key, value)
        return self._solved(problem, pole)
