"""Assignments from files."""

from pathlib import Path

from funicular.files.decoding import FilePath, read_text
from funicular.files.problems import AssignmentError, locating, read, top_table
from funicular.files.scripts import refuse_script
from funicular.files.statements import keyword, statement
from funicular.files.syntax import document
from funicular.model.assignment import KIND, Assignment
from funicular.model.errors import ProblemError
from funicular.model.problem import Problem
from funicular.model.units import Units


def read_assignment(path: FilePath) -> Assignment:
    """The assignment in a TOML or JSON file. Its problems' files are found from its own folder, and are read once."""
    text = read_text(path)
    refuse_script(path)
    with locating(path, text):
        table = top_table(document(text))
        keyword(table.pop("kind", None), [KIND], "kind")
        assignment = statement(Assignment, table, Units())
        assignment.check()
        found = [each.replace(file=str(Path(path).parent / each.file)) for each in assignment.problems]
        assignment = assignment.replace(problems=found)
        problems_of(assignment)
        return assignment


def problems_of(assignment: Assignment) -> list[Problem]:
    """An assignment's problems, from their files."""
    assignment.check()
    problems = []
    for index, each in enumerate(assignment.problems):
        key = f"problems.{index}.file"
        try:
            problems.append(read(each.file))
        except AssignmentError:
            raise ProblemError(key, "names an assignment; list that one's problems here instead") from None
        except ProblemError as error:
            raise (error if error.key or error.line else ProblemError(key, str(error))) from None
    return problems


def read_problem_or_assignment(path: FilePath) -> Problem | Assignment:
    """Whichever of the two a file holds."""
    try:
        return read(path)
    except AssignmentError:
        return read_assignment(path)
