"""`funicular review`."""

from pathlib import Path

import click

from funicular.cli.outcome import Outcome, in_language, language_option, percent, progress_bar, solved


@click.command()
@click.argument("path", metavar="FILE")
@click.argument("attempts", nargs=-1, required=True, metavar="ATTEMPT...")
@click.option("-o", "--output", required=True, metavar="FOLDER", help="For corrections, feedback and marks.csv.")
@click.option("--columns", default="", metavar="H,VA,…", help="A table's answers in order, if its headings do not say.")
@click.option("--class", "roster", metavar="ROSTER", help="The roster or key.csv, to find each student's variant.")
@click.option("--point-tolerance", type=float, default=1.0, metavar="MM", help="At a point of a drawing; 1 by default.")
@click.option("--answer-tolerance", type=percent, default="2", metavar="PERCENT", help="On an answer; 2 by default.")
@language_option
@click.option("--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, one for each FOLDER.")
@click.option("--no-browser", is_flag=True, help="Only print the address.")
def review(
    path: str,
    attempts: tuple[str, ...],
    output: str,
    columns: str,
    roster: str | None,
    point_tolerance: float,
    answer_tolerance: float,
    language: str | None,
    port: int,
    no_browser: bool,
) -> None:
    """Confirm and correct in the browser what was read from photos and scans, and type in the answers.

    Each correction is saved at once in FOLDER, where `check -o FOLDER` finds it.
    """
    outcome = Outcome()
    files = outcome.files(attempts, besides=Path(path), pictures=True)
    with in_language(language, outcome), outcome.of(path):
        from funicular.files.pictures import require_scan

        solution = solved(path)
        with outcome.of(None):
            require_scan()
        outcome.exit()

        from funicular.marking import stack_for
        from funicular.review import serve

        def tell(note: str) -> None:
            outcome.tell(f"note: {note}")

        tolerances = point_tolerance, answer_tolerance / 100
        stack = stack_for(solution, *tolerances, columns, roster, output, tell, progress_bar)
        with outcome.of(None):
            serve(stack, files, Path(output), port, open_browser=not no_browser)
    outcome.exit()
