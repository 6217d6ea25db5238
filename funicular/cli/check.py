"""`funicular check`."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING

import click

from funicular.cli.outcome import BAD_INPUT, MISTAKE, Outcome, is_folder, solved
from funicular.language.text import printable
from funicular.model.errors import ProblemError

if TYPE_CHECKING:
    from funicular.checking import Entry
    from funicular.solver.solution import Solution


def _percent(text: str) -> float:
    return float(text.removesuffix("%"))


@click.command()
@click.argument("path", metavar="FILE")
@click.argument("attempts", nargs=-1, required=True, metavar="ATTEMPT...")
@click.option("--json", "as_json", is_flag=True, help="For programs. Several attempts give a list.")
@click.option(
    "-o", "--output", metavar="OUT", help="A .svg, .pdf or .png overlay; a .csv of marks; or a folder for both."
)
@click.option("--point-tolerance", type=float, default=1.0, metavar="MM", help="At a point of a drawing; 1 by default.")
@click.option("--answer-tolerance", type=_percent, default="2", metavar="PERCENT", help="On an answer; 2 by default.")
def check(
    path: str,
    attempts: tuple[str, ...],
    as_json: bool,
    output: str | None,
    point_tolerance: float,
    answer_tolerance: float,
) -> None:
    """Check hand drawings and answers, and say where each first went wrong.

    An ATTEMPT is an attempt file, a folder of them, or a table with a row for each student.
    """
    from funicular.checking import Unreadable
    from funicular.marking import is_class_table, mark

    outcome = Outcome()
    files = outcome.files(attempts, besides=Path(path))
    many = files != list(attempts[:1]) or is_class_table(files[0])
    with outcome.of(path):
        solution = solved(path)
        entries = mark(solution, files, point_tolerance=point_tolerance, answer_tolerance=answer_tolerance / 100)
        for entry in entries:
            if isinstance(entry, Unreadable):
                outcome.fail(BAD_INPUT, str(entry.error))
            elif entry.mistakes:
                outcome.fail(MISTAKE)
        if entries and (many or outcome.status != BAD_INPUT):
            if as_json:
                outcome.say_json([entry.to_dict() for entry in entries] if many else entries[0].to_dict())
            else:
                outcome.say("\n".join(_class_lines(entries)) if many else entries[0])
            with outcome.of(None if many else files[0]):
                _write(solution, entries, output, [path, *files], outcome)
    outcome.exit()


def _class_lines(entries: Sequence["Entry"]) -> Iterator[str]:
    """Each attempt's verdict and mistakes, and then the class's."""
    from funicular.checking import Report, commonest

    reports = [entry for entry in entries if isinstance(entry, Report)]
    for report in reports:
        yield str(report).partition("\n")[0]
        yield from (
            fill(printable(each.message), 100, initial_indent="    ", subsequent_indent="    ")
            for each in report.mistakes
        )
    passed = [report.finished for report in reports if report.passed]
    others = (
        (passed.count(False), "had no mistake but did not finish"),
        (len(entries) - len(reports), "could not be read"),
    )
    yield f"\n{sum(passed)} of {len(entries)} passed{''.join(f'; {count} {what}' for count, what in others if count)}."
    if mistakes := commonest(entries):
        yield "The commonest mistakes:"
        yield from (f"{each.attempts:5}  {each.cause}: {each.meaning}" for each in mistakes)


def _write(
    solution: "Solution", entries: Sequence["Entry"], output: str | None, inputs: Sequence[str], outcome: Outcome
) -> None:
    if output is None:
        return
    from funicular.checking import Report, marks_table
    from funicular.drawing import draw
    from funicular.render.saving import write_files

    out = Path(output)
    folder = is_folder(output) or not out.suffix
    if folder or out.suffix.lower() == ".csv":
        table = out / "marks.csv" if folder else out
        if table.exists() and any(Path(each).exists() and table.samefile(each) for each in inputs):
            raise ProblemError("--output", "would overwrite the answers; choose another name", str(table))
        write_files({table: marks_table(entries).encode("utf-8-sig")})  # without the mark, Excel garbles accents
    elif len(entries) > 1:
        raise ProblemError("--output", "for several attempts, name a .csv for the marks or a folder for everything")
    for number, entry in enumerate(entries, 1):
        if isinstance(entry, Report) and (entry.tracing is not None if folder else out.suffix.lower() != ".csv"):
            name = "".join(c if c.isalnum() else "-" for c in printable(entry.name))[:60].strip("-")
            with outcome.of(None) if folder else nullcontext():
                draw(solution, over=entry).save(
                    out / f"{number:0{len(str(len(entries)))}}-{name}.svg" if folder else out
                )
