"""`funicular review`."""

from contextlib import suppress
from pathlib import Path
from typing import Any

import click

from funicular.cli.marking import Choices, marking, marking_options
from funicular.cli.outcome import Outcome, in_language


@click.command()
@click.argument("path", metavar="FILE")
@click.argument("attempts", nargs=-1, required=True, metavar="ATTEMPT...")
@click.option("-o", "--output", required=True, metavar="FOLDER", help="For corrections, overrides, marks and feedback.")
@marking_options
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, one for each FOLDER.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def review(path: str, attempts: tuple[str, ...], output: str, port: int, no_browser: bool, **options: Any) -> None:
    """Go through a class's work in the browser: correct what was read, type in answers, and set marks and comments.

    Each change is saved at once in FOLDER, where `check -o FOLDER` finds it.
    """
    outcome = Outcome()
    choices = Choices(**options)
    folder = Path(output)
    with (
        in_language(choices.language, outcome),
        outcome.of(path),
        marking(path, attempts, folder, choices, outcome) as job,
    ):
        from funicular.review import serve
        from funicular.review.desk import Desk

        with outcome.of(None), suppress(KeyboardInterrupt):
            serve(Desk(job.stack, attempts, job.inputs, job.export), port, open_browser=not no_browser)
    outcome.exit()
