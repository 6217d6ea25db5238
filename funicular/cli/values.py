"""`funicular solve -o`: results written as macros for LaTeX or Typst, or a worked solution."""

from collections.abc import Sequence
from typing import NamedTuple

from funicular.cli.outcome import Outcome, solved
from funicular.model.errors import ProblemError


class Wanted(NamedTuple):
    """The options of `solve`."""

    as_json: bool
    worked: bool
    variant: int | None
    language: str | None


def write_results(problems: Sequence[str], output: str, outcome: Outcome, wanted: Wanted) -> None:
    """The file is written only if every problem is solved."""
    from funicular.notes.macros import write_values
    from funicular.writeups import worked

    solutions = []
    for path in problems:
        with outcome.of(path):
            solutions.append((path, solved(path, wanted.variant)))
    with outcome.of(None):
        if wanted.as_json:
            raise ProblemError("--output", "cannot stand beside --json; to keep the JSON, redirect it with >")
        if wanted.worked and problems[1:]:
            raise ProblemError("--output", "holds one worked solution; run the command once for each problem")
        if solutions and not outcome.status and wanted.worked:
            worked(solutions[0][1], language=wanted.language).save(output)
        elif not outcome.status:
            write_values(solutions, output)
