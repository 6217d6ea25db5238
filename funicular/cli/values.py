"""`funicular solve -o`: results written as macros for LaTeX or Typst."""

from collections.abc import Sequence

from funicular.cli.outcome import Outcome, solved
from funicular.model.errors import ProblemError


def write_results(problems: Sequence[str], output: str, as_json: bool, outcome: Outcome) -> None:
    """The file is written only if every problem is solved."""
    from funicular.notes.macros import write_values

    solutions = []
    for path in problems:
        with outcome.of(path):
            solutions.append((path, solved(path)))
    with outcome.of(None):
        if as_json:
            raise ProblemError("--output", "cannot stand beside --json; to keep the JSON, redirect it with >")
        if not outcome.status:
            write_values(solutions, output)
