"""`funicular exercise`."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import click

from funicular.cli.outcome import Outcome, language_option, percent, progress_bar
from funicular.language.text import listed, printable
from funicular.model.errors import ProblemError


@click.command()
@click.argument("path", metavar="FILE")
@click.option(
    "-o",
    "--output",
    required=True,
    metavar="OUT",
    help="A folder, for sheets.pdf, solutions.pdf and key.csv; a .pdf, .svg or .png of the sheets; "
    "an .xml for Moodle; a .zip for Canvas; or an .html page for practice.",
)
@click.option("--class", "roster", metavar="ROSTER", help="A table of names and ids: a sheet for each student.")
@click.option("--count", type=int, metavar="N", help="Or variants 1 to N, with no names.")
@click.option("--variant", type=int, metavar="N", help="Or that one variant.")
@click.option("--paper", metavar="SIZE", help="A4 by default; A3, letter, …, perhaps with -portrait or -landscape.")
@click.option("--scale", metavar="SCALE", help="Of the form diagram, such as 1:250; by default the largest that fits.")
@click.option("--force-per-cm", metavar="FORCE", help="Of the force diagram; by default the largest that fits.")
@click.option("--strips", metavar="N", help="Into which a distributed load is to be cut.")
@language_option
@click.option("--notation", type=click.Choice(["symbols", "numbers", "bow"], False), help="By default, symbols.")
@click.option("--font", type=click.Choice(["sans", "serif"], False), help="By default, sans.")
@click.option("--answer-tolerance", type=percent, default="2", metavar="PERCENT", help="In a bank; 2 by default.")
def exercise(path: str, output: str, answer_tolerance: float, **options: Any) -> None:
    """Set a problem, or an assignment of several, to a class: sheets, solutions and a key, or a question bank.

    The problem's [exercise] table says what is asked, and which values differ from one student to the next.
    """
    from funicular.boards.board import Board
    from funicular.exercises import write_exercise
    from funicular.files.assignments import read_problem_or_assignment
    from funicular.files.scripts import is_script, made_by

    outcome = Outcome()
    given = {name: value for name, value in options.items() if value is not None}
    with outcome.of(path):
        problem = made_by(path, Board) if is_script(path) else read_problem_or_assignment(path)
        with _as_flags():
            files = write_exercise(
                problem, output, answer_tolerance=answer_tolerance / 100, progress=progress_bar, **given
            )
        outcome.say(f"Wrote {listed([printable(click.format_filename(each)) for each in files])}.")
    outcome.exit()


@contextmanager
def _as_flags() -> Iterator[None]:
    """An error about an option calls it what it is called on the command line."""
    flags = {option.name: option.opts[-1] for option in exercise.params[1:]}
    try:
        yield
    except ProblemError as error:
        if error.file or error.key not in flags:
            raise
        cause = error.cause.replace("beside roster", "beside --class").replace("beside count", "beside --count")
        raise ProblemError(flags[error.key], cause) from None
