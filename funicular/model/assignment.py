"""Several problems that are set, and marked, as one piece of work."""

from collections.abc import Sequence

from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.exercise import QUESTION_LENGTH, check_marks, check_pass_mark
from funicular.model.problem import FORMAT, check_format
from funicular.model.statement import Statement, check_text, items, table

KIND = "assignment"


class AssignedProblem(Statement, frozen=True, kw_only=True):
    """One problem of an assignment: its file, and its marks. Without `marks`, it has as many as its own add up to."""

    file: str
    marks: float | None = None


class Assignment(Statement, frozen=True, kw_only=True):
    """Problems in the order in which they are set. With `instructions`, each student's sheets begin with a cover.

    >>> Assignment(title="Test 1", problems=[AssignedProblem(file="cable.toml", marks=8)]).problems[0].marks
    8
    """

    format: int = FORMAT
    title: str = ""
    instructions: str = ""
    pass_mark: float | None = None
    problems: Sequence[AssignedProblem]

    def check(self) -> None:
        """Raise ProblemError for what is wrong with the table itself. The files are not opened."""
        check_format(self.format)
        check_text(self.title, "title")
        if not isinstance(self.instructions, str):
            raise ProblemError("instructions", "must be text, in quotes")
        limits.at_most(len(self.instructions), QUESTION_LENGTH, "instructions", "characters")
        check_pass_mark(self.pass_mark, "pass_mark")
        if not items(self.problems, "problems"):
            raise ProblemError("problems", 'is empty; list them, as in [{ file = "cable.toml", marks = 8 }]')
        limits.at_most(len(self.problems), limits.ASSIGNED_PROBLEMS, "problems", "problems")
        for index, problem in enumerate(self.problems):
            check_text(table(problem, AssignedProblem, f"problems.{index}").file, f"problems.{index}.file")
            if problem.marks is not None:
                check_marks(problem.marks, f"problems.{index}.marks")
        if all(problem.marks == 0 for problem in self.problems):
            raise ProblemError("problems", "leaves nothing to earn; give some problem more than 0 marks")
