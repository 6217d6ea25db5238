"""`funicular check`."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from textwrap import fill
from typing import TYPE_CHECKING, Any

import click

from funicular.cli.marking import Choices, Marking, marking, marking_options
from funicular.cli.outcome import BAD_INPUT, MISTAKE, Outcome, in_language, is_folder
from funicular.language.messages import message, translate
from funicular.language.text import printable
from funicular.model.errors import ProblemError

if TYPE_CHECKING:
    from funicular.checking import Entry
    from funicular.marking.gradebook import Gradebook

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
    help="A .svg, .pdf or .png overlay; a .csv or .xlsx of marks; or a folder for marks, feedback and a summary.",
)
@marking_options
def check(path: str, attempts: tuple[str, ...], as_json: bool, output: str | None, **options: Any) -> None:
    """Check hand drawings and answers, and say where each first went wrong.

    FILE is a problem or an assignment. An ATTEMPT is an attempt file; a photo of an exercise sheet, or a PDF of scans;
    a folder or a zip of those; or a table with a row for each student, such as a learning platform exports.
    """
    from funicular.files.downloads import is_download
    from funicular.marking import filled, is_class_table

    outcome = Outcome()
    choices = Choices(**options)
    folder = None if output is None else Path(output) if _is_for_folder(output) else Path(output).parent
    with (
        in_language(choices.language, outcome),
        outcome.of(path),
        marking(path, attempts, folder, choices, outcome) as job,
    ):
        _refuse_output(job, output)
        keeps_pictures = output is not None and (_is_for_folder(output) or output.lower().endswith(".pdf"))
        book = filled(job.stack._replace(keeps_pictures=keeps_pictures), attempts, [Path(path)])
        entries = book.attempts
        many = len(set(attempts)) > 1 or is_download(attempts[0]) or is_class_table(attempts[0]) or len(entries) > 1
        _set_status(book, entries, outcome)
        if entries and (many or outcome.status != BAD_INPUT):
            if as_json:
                outcome.say_json([entry.to_dict() for entry in entries] if many else entries[0].to_dict())
            else:
                outcome.say("\n".join(_class_lines(book)) if many else entries[0])
            with outcome.of(None if many else attempts[0]):
                if output is not None:
                    _write(job, book, output)
                job.export(book, job.stack.tell)
    outcome.exit()


def _set_status(book: "Gradebook", entries: Sequence["Entry"], outcome: Outcome) -> None:
    from funicular.checking import Report, Unreadable

    for entry in (each for each in entries if isinstance(each, Unreadable)):
        outcome.fail(BAD_INPUT, str(entry.error))
    if any(isinstance(row.entry, Report) and row.entry.failed for row in book.rows):
        outcome.fail(MISTAKE)


def _class_lines(book: "Gradebook") -> Iterator[str]:
    """Each student's verdict, mistakes and notes, and then the class's."""
    from funicular.checking import Report, commonest
    from funicular.marking.writing.summary import class_verdict

    entries = [row.entry for row in book.rows]
    for report in (entry for entry in entries if isinstance(entry, Report)):
        yield report.headline
        for line in (*(each.message for each in report.mistakes if report.is_scored), *report.notes):
            yield fill(printable(line), 100, initial_indent="    ", subsequent_indent="    ")
    yield f"\n{class_verdict(entries)}"
    if mistakes := commonest(entries):
        yield translate(message("The commonest mistakes:"))
        yield from (f"{each.attempts:5}  {each.cause}: {each.meaning}" for each in mistakes)


def _is_for_folder(output: str) -> bool:
    return is_folder(output) or not Path(output).suffix


def _refuse_output(job: Marking, output: str | None) -> None:
    """Before the work of marking is done."""
    if output is None:
        return
    from funicular.marking.writing.outputs import Folder, refuse_inputs, refuse_unless_marks

    out = Path(output)
    if _is_for_folder(output):
        Folder(out, job.stack.picture, job.stack.tell).check(job.inputs)
        return
    refuse_inputs(out, job.inputs)
    if out.suffix.lower() in _MARKS:
        refuse_unless_marks(out)
    elif (out.parent / "key.csv").exists() and out.exists() and out.name in ("sheets.pdf", "solutions.pdf"):
        raise ProblemError("--output", "would overwrite what was printed; choose another name", output)


def _write(job: Marking, book: "Gradebook", output: str) -> None:
    from funicular.marking import write_feedback
    from funicular.marking.writing.feedback import drawn_over
    from funicular.marking.writing.outputs import Folder, write_marks

    out = Path(output)
    rows = [row for row in book.rows if row.student.evidence]
    is_pictured = any(each.paper for each in book.evidence)
    if _is_for_folder(output):
        Folder(out, job.stack.picture, job.stack.tell).write(book, job.inputs)
    elif out.suffix.lower() in _MARKS:
        write_marks([row.entry for row in book.rows], out)
    elif len(rows) != 1:
        raise ProblemError("--output", _NAME_A_FOLDER)
    elif out.suffix.lower() == ".pdf" and (is_pictured or book.course.assignment):
        write_feedback(job.stack, book, out, job.inputs)
    elif len(rows[0].pieces) > 1:
        raise ProblemError("--output", "for an assignment, name a .pdf for the feedback, a table of marks, or a folder")
    else:
        drawn_over(rows[0].pieces[0]).save(out)
