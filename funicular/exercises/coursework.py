"""What is set to a class: one problem, or the several of an assignment."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import NamedTuple

from funicular.files import placed
from funicular.files.assignments import problems_of
from funicular.model.assignment import Assignment
from funicular.model.errors import ProblemError
from funicular.model.exercise import Exercise
from funicular.model.problem import Problem


class SetProblem(NamedTuple):
    """A problem, with its place and its marks if it is one of an assignment's."""

    problem: Problem
    number: int = 1
    file: str | None = None  # None for a problem that is set by itself
    marks: float | None = None

    @property
    def exercise(self) -> Exercise:
        return self.problem.exercise or Exercise()

    @property
    def prefix(self) -> str:
        """What its answers' names begin with in a key or a class table."""
        return "" if self.file is None else f"{self.number}."

    @contextmanager
    def naming_its_file(self) -> Iterator[None]:
        """An assignment's own file does not have the key that is at fault."""
        try:
            yield
        except ProblemError as error:
            is_its_own = error.key.partition(".")[0] in self.problem.__struct_fields__
            raise placed(error, self.file) if self.file is not None and is_its_own else error from None


def set_problems(source: Problem | Assignment) -> list[SetProblem]:
    """In the order in which they are set."""
    if not isinstance(source, Assignment):
        return [SetProblem(source)]
    pairs = zip(problems_of(source), source.problems, strict=True)
    return [SetProblem(problem, number, each.file, each.marks) for number, (problem, each) in enumerate(pairs, 1)]
