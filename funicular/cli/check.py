"""`funicular check`."""

from collections.abc import Iterator, Sequence
from contextlib import nullcontext
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING

import click

from funicular.cli.outcome import (
    BAD_INPUT,
    MISTAKE,
    Outcome,
    in_language,
    is_folder,
    language_option,
    percent,
    progress_bar,
    solved,
)
from funicular.language.messages import Series, message, plural, said
from funicular.language.text import printable
from funicular.model.errors import ProblemError

if TYPE_CHECKING:
    from funicular.checking import Entry
    from funicular.solver.solution import Solution

_MARKS = (".csv", ".xlsx")
_NAME_A_FOLDER = "for several attempts, name a .csv or an .xlsx for the marks, or a folder for everything"


@click.command()
@click.argument("path", metavar="FILE")
@click.argument("attempts", nargs=-1, required=True, metavar="ATTEMPT...")
@click.option("--json", "as_json", is_flag=True, help="For programs. Several attempts give a list.")
@click.option(
    "-o",
    "--output",
    metavar="OUT",
    help="A .svg, .pdf or .png overlay; a .csv or .xlsx of marks; or a folder for overlays, feedback and marks.csv.",
)
@click.option("--columns", default="", metavar="H,VA,…", help="A table's answers in order, if its headings do not say.")
@click.option("--class", "roster", metavar="ROSTER", help="The roster or key.csv, to find each student's variant.")
@click.option("--point-tolerance", type=float, default=1.0, metavar="MM", help="At a point of a drawing; 1 by default.")
@click.option("--answer-tolerance", type=percent, default="2", metavar="PERCENT", help="On an answer; 2 by default.")
@language_option
def check(
    path: str,
    attempts: tuple[str, ...],
    as_json: bool,
    output: str | None,
    columns: str,
    roster: str | None,
    point_tolerance: float,
    answer_tolerance: float,
    language: str | None,
) -> None:
    """Check hand drawings and answers, and say where each first went wrong.

    An ATTEMPT is an attempt file; a photo of an exercise sheet, or a PDF of scans; a folder of those; or a table with
    a row for each student, such as a learning platform exports.
    """
    from funicular.checking import Unreadable
    from funicular.files.pictures import is_picture, pictures_in
    from funicular.marking import is_class_table, mark

    outcome = Outcome()
    files = outcome.files(attempts, besides=Path(path), pictures=True)
    many = files != list(attempts[:1]) or is_class_table(files[0])
    with in_language(language, outcome), outcome.of(path):
        solution = solved(path)
        folder = None if output is None else Path(output) if _is_for_folder(output) else Path(output).parent
        # One picture's PDF is its feedback, and not an overlay.
        as_feedback = not many and is_picture(files[0]) and (output or "").lower().endswith(".pdf")
        if as_feedback and len(pictures_in(files[0])) > 1:
            raise ProblemError("--output", _NAME_A_FOLDER)
        entries = mark(
            solution,
            files,
            point_tolerance=point_tolerance,
            answer_tolerance=answer_tolerance / 100,
            columns=columns,
            roster=roster,
            tell=lambda note: outcome.tell(f"note: {note}"),
            reviewed=folder,
            feedback=output if output and (as_feedback or _is_for_folder(output)) else None,
            progress=progress_bar,
        )
        many = many or len(entries) > 1
        for entry in entries:
            if isinstance(entry, Unreadable):
                outcome.fail(BAD_INPUT, str(entry.error))
            elif entry.failed:
                outcome.fail(MISTAKE)
        if entries and (many or outcome.status != BAD_INPUT):
            if as_json:
                outcome.say_json([entry.to_dict() for entry in entries] if many else entries[0].to_dict())
            else:
                outcome.say("\n".join(_class_lines(entries)) if many else entries[0])
            with outcome.of(None if many else files[0]):
                _write(
                    solution, entries, None if as_feedback else output, [path, *files, *filter(None, [roster])], outcome
                )
    outcome.exit()


def _class_lines(entries: Sequence["Entry"]) -> Iterator[str]:
    """Each attempt's verdict, mistakes and notes, and then the class's."""
    from funicular.checking import Report, commonest

    reports = [entry for entry in entries if isinstance(entry, Report)]
    for report in reports:
        yield report.headline
        for line in (*(each.message for each in report.mistakes if report.failed), *report.notes):
            yield fill(printable(line), 100, initial_indent="    ", subsequent_indent="    ")
    passed = [report.finished for report in reports if report.passed]
    unfinished = passed.count(False)
    doubtful = sum(report.needs_review for report in reports)
    unread = len(entries) - len(reports)
    # Translators: the first of several clauses that count attempts, with semicolons between them.
    total = plural("{count} of {total} passed", "{count} of {total} passed", sum(passed), total=len(entries))
    others = (
        plural("{count} had no mistake but did not finish", "{count} had no mistake but did not finish", unfinished),
        plural("{count} needs review", "{count} need review", doubtful),
        plural("{count} could not be read", "{count} could not be read", unread),
    )
    yield f"\n{Series((total, *(each for each in others if each.count)), '; ')}."
    if mistakes := commonest(entries):
        yield said(message("The commonest mistakes:"))
        yield from (f"{each.attempts:5}  {each.cause}: {each.meaning}" for each in mistakes)


def _is_for_folder(output: str) -> bool:
    return is_folder(output) or not Path(output).suffix


def _write(
    solution: "Solution", entries: Sequence["Entry"], output: str | None, inputs: Sequence[str], outcome: Outcome
) -> None:
    if output is None:
        return
    out = Path(output)
    if _is_for_folder(output):
        _write_marks(entries, out / "marks.csv", inputs)
        _write_overlays(solution, entries, out, outcome)
    elif out.suffix.lower() in _MARKS:
        _write_marks(entries, out, inputs)
    elif len(entries) > 1:
        raise ProblemError("--output", _NAME_A_FOLDER)
    else:
        _write_overlays(solution, entries, out, None)


def _write_marks(entries: Sequence["Entry"], table: Path, inputs: Sequence[str]) -> None:
    from funicular.checking import marks_table, marks_workbook
    from funicular.render.saving import write_files

    if table.exists() and any(Path(each).exists() and table.samefile(each) for each in inputs):
        raise ProblemError("--output", "would overwrite the answers; choose another name", str(table))
    # Without the byte-order mark, Excel garbles accents.
    is_text = table.suffix.lower() == ".csv"
    write_files({table: marks_table(entries).encode("utf-8-sig") if is_text else marks_workbook(entries)})


def _write_overlays(solution: "Solution", entries: Sequence["Entry"], out: Path, in_folder: Outcome | None) -> None:
    """Each drawing over its own variant's construction. In a folder, one that fails does not stop the rest."""
    from funicular.checking import Report
    from funicular.drawing import draw
    from funicular.exercises import Variants

    variants = Variants(solution.problem)
    for number, entry in enumerate(entries, 1):
        if isinstance(entry, Report) and (entry.tracing is not None or not in_folder):
            name = "".join(c if c.isalnum() else "-" for c in printable(entry.name))[:60].strip("-")
            own = variants[entry.variant].solution if entry.variant else solution
            with in_folder.of(None) if in_folder else nullcontext():
                draw(own, over=entry).save(out / f"{number:0{len(str(len(entries)))}}-{name}.svg" if in_folder else out)
