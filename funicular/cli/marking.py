"""What `funicular check` and `funicular review` have in common."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple, TypeVar

import click

from funicular.cli.outcome import Outcome, language_option, percent, progress_bar

if TYPE_CHECKING:
    from funicular.marking import Export
    from funicular.marking.reading.stack import Stack

F = TypeVar("F", bound=Callable[..., object])

_OPTIONS = (
    click.option(
        "--columns", default="", metavar="H,VA,…", help="A table's answers in order, if its headings do not say."
    ),
    click.option("--class", "roster", metavar="ROSTER", help="The key.csv or the roster: who was given which variant."),
    click.option(
        "--gradebook", metavar="FILE", help="Moodle's or Canvas's export of its gradebook, to copy with scores."
    ),
    click.option("--gradebook-column", metavar="HEADING", help="Its column for them; by default, the title's."),
    click.option(
        "--point-tolerance", type=float, metavar="MM", help="At a point of a drawing; by default it suits the hand."
    ),
    click.option(
        "--answer-tolerance", type=percent, default="2", metavar="PERCENT", help="On an answer; 2 by default."
    ),
    language_option,
)


def marking_options(command: F) -> F:
    for option in reversed(_OPTIONS):
        command = option(command)
    return command


class Choices(NamedTuple):
    """The values of `marking_options`."""

    columns: str
    roster: str | None
    gradebook: str | None
    gradebook_column: str | None
    point_tolerance: float | None
    answer_tolerance: float
    language: str | None


class Marking(NamedTuple):
    stack: "Stack"
    export: "Export"
    inputs: list[Path]  # which no output may replace


@contextmanager
def marking(
    path: str, attempts: Sequence[str], folder: Path | None, choices: Choices, outcome: Outcome
) -> Iterator[Marking]:
    """All that can be checked before any attempt is read. `folder` has the corrections."""
    from funicular.files.assignments import read_problem_or_assignment
    from funicular.marking import export_for, stack_for
    from funicular.marking.course import course_of
    from funicular.model.assignment import Assignment
    from funicular.solver import solve

    source = read_problem_or_assignment(path)
    set_work = source if isinstance(source, Assignment) else solve(source)
    course = course_of(set_work, choices.point_tolerance, choices.answer_tolerance / 100, choices.roster)
    named = (path, *attempts, choices.roster, choices.gradebook, *(each.part.file for each in course.examiners))
    export = export_for(course, choices.gradebook, choices.gradebook_column, folder)
    with stack_for(course, choices.columns, folder, lambda note: outcome.tell(f"note: {note}"), progress_bar) as stack:
        yield Marking(stack, export, [Path(each) for each in named if each])
