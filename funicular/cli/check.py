"""`funicular check`."""

from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

import click

from funicular.cli.outcome import BAD_INPUT, MISTAKE, Outcome, print_json
from funicular.model.errors import ProblemError
from funicular.model.text import printable

if TYPE_CHECKING:
    from funicular.checking import Entry
    from funicular.solver.solution import Solution


@click.command()
@click.argument("path", metavar="FILE")
@click.argument("attempts", nargs=-1, required=True, metavar="ATTEMPT...")
@click.option("--json", "as_json", is_flag=True, help="For programs. Several attempts give a list.")
@click.option(
    "-o", "--output", metavar="OUT", help="A .svg, .pdf or .png overlay; a .csv of marks; or a folder for both."
)
@click.option("--point-tolerance", type=float, default=1.0, metavar="MM", help="At a point of a drawing; 1 by default.")
@click.option("--answer-tolerance", type=float, default=2.0, metavar="PERCENT", help="On an answer; 2 by default.")
def check(
    path: str,
    attempts: tuple[str, ...],
    as_json: bool,
    output: str | None,
    point_tolerance: float,
    answer_tolerance: float,
) -> None:
    """Check hand drawings and answers, and say where each first went wrong.

    An ATTEMPT is an attempt file, or a table with a row for each student.
    """
    from funicular.checking import Unreadable
    from funicular.marking import is_class_table, mark

    outcome, many = Outcome(), len(attempts) > 1 or is_class_table(attempts[0])
    with outcome.of(path):
        solution = outcome.solved(path)
        entries = mark(solution, attempts, point_tolerance=point_tolerance, answer_tolerance=answer_tolerance / 100)
        for entry in entries:
            if isinstance(entry, Unreadable):
                outcome.fail(BAD_INPUT, str(entry.error))
            elif not entry.passed:
                outcome.fail(MISTAKE)
        if many or outcome.status != BAD_INPUT:
            _print(entries, many, as_json)
            if output is not None:
                _write(solution, entries, Path(output), [path, *attempts], outcome)
    outcome.exit()


def _print(entries: Sequence["Entry"], many: bool, as_json: bool) -> None:
    from funicular.checking import Report, commonest

    if as_json:
        print_json([entry.to_dict() for entry in entries] if many else entries[0].to_dict())
        return
    reports = [entry for entry in entries if isinstance(entry, Report)]
    click.echo("\n\n".join(map(str, reports)))
    if many:
        unread = f"; {len(entries) - len(reports)} could not be read" if len(reports) < len(entries) else ""
        click.echo(f"\n{sum(report.passed for report in reports)} of {len(entries)} passed{unread}.")
        mistakes = [f"{each.attempts:5}  {each.cause}: {each.meaning}" for each in commonest(entries)]
        click.echo("\n".join(["The commonest mistakes:", *mistakes]) if mistakes else "", nl=bool(mistakes))


def _write(
    solution: "Solution", entries: Sequence["Entry"], out: Path, inputs: Sequence[str], outcome: Outcome
) -> None:
    from funicular.checking import Report, marks_table
    from funicular.drawing import draw
    from funicular.render.saving import write_files

    folder = out.is_dir() or not out.suffix
    if folder or out.suffix.lower() == ".csv":
        table = out / "marks.csv" if folder else out
        if table.exists() and any(Path(each).exists() and table.samefile(each) for each in inputs):
            raise ProblemError("--output", "would overwrite the answers; choose another name", str(table))
        write_files({table: marks_table(entries).encode("utf-8-sig")})  # without the mark, Excel garbles accents
    elif len(entries) > 1:
        raise ProblemError("--output", "names one picture for several attempts; name a folder, or a .csv", str(out))
    for number, entry in enumerate(entries, 1):
        if isinstance(entry, Report) and (entry.tracing is not None if folder else out.suffix.lower() != ".csv"):
            name = "".join(c if c.isalnum() else "-" for c in printable(entry.name))[:60].strip("-")
            with outcome.of(None):
                draw(solution, over=entry).save(out / f"{number}-{name}.svg" if folder else out)
