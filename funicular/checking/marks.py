"""A class's marks as a table, and its commonest mistakes."""

import csv
import io
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple, get_args

from funicular.checking.report import MEANINGS, Report, Status
from funicular.checking.scoring import SCORE_DIGITS
from funicular.language.messages import message, translate
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.exercise import FULL_SCORE

# Programs read these and the results, so they are the same in every language, as the keys of JSON are.
_HEADINGS = (
    "name", "id", "variant", "result", "ok", "carried", "wrong", "first mistake", "cause", "message", "score", "notes",
    "comment",
)  # fmt: skip
_ONLY_IF_USED = ("id", "variant", "notes", "comment")
_WIDEST_COLUMN = 60  # characters


@dataclass(frozen=True)
class Unreadable:
    """An attempt that could not be marked."""

    name: str
    error: ProblemError
    id: str = ""

    def to_dict(self) -> dict[str, Any]:
        return {"name": self.name, "id": self.id, "error": str(self.error)}

    def __str__(self) -> str:
        return printable(translate(message("{who}: not marked. {reason}", who=self.name, reason=str(self.error))))


Entry = Report | Unreadable


class Mistake(NamedTuple):
    """A cause, how many attempts show it, and what it means."""

    cause: str
    attempts: int
    meaning: str


def commonest(entries: Iterable[Entry]) -> tuple[Mistake, ...]:
    """The mistakes of a class, the commonest first. Each counts once in an attempt, and what is carried not at all."""
    reports = (each for each in entries if isinstance(each, Report) and not each.needs_review)
    counts = Counter(cause for report in reports for cause in {each.cause for each in report.mistakes})
    found = (Mistake(cause, counts[cause], translate(meaning)) for cause, meaning in MEANINGS.items() if counts[cause])
    return tuple(sorted(found, key=lambda each: -each.attempts))


def marks_table(entries: Iterable[Entry]) -> str:
    """CSV text with a row for each attempt: its totals, its first mistake, its score, and a column for each answer."""
    rows = ([inert(cell) if isinstance(cell, str) else f"{cell:g}" for cell in row] for row in _rows(entries))
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()


def marks_workbook(entries: Iterable[Entry]) -> bytes:
    """The same table as an .xlsx file, in which names and ids are text whatever they look like."""
    from openpyxl import Workbook
    from openpyxl.styles import Font
    from openpyxl.utils import get_column_letter

    book = Workbook()
    sheet = book.worksheets[0]
    sheet.title = "marks"
    rows = _rows(entries)
    for number, row in enumerate(rows, 1):
        for column, value in enumerate(row, 1):
            if not isinstance(value, str):
                sheet.cell(number, column, value)
            elif value:
                cell = sheet.cell(number, column, printable(value))
                cell.data_type = "s"  # or =A1 would be a formula, and #N/A an error
                cell.number_format = "@"
    for column, cells in enumerate(zip(*rows, strict=True), 1):
        sheet.cell(1, column).font = Font(bold=True)
        longest = max(len(str(each)) for each in cells)
        sheet.column_dimensions[get_column_letter(column)].width = min(longest, _WIDEST_COLUMN) + 2
    sheet.freeze_panes = "B2"
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


def _rows(attempts: Iterable[Entry]) -> list[list[str | float]]:
    entries = list(attempts)
    reports = (each for each in entries if isinstance(each, Report))
    answers = list(dict.fromkeys(item for each in reports for item in each.asked or each.answered))
    summaries = [_summary(each) for each in entries]
    used = {heading for each in summaries for heading, value in each.items() if value != ""}
    headings = [each for each in _HEADINGS if each in used or each not in _ONLY_IF_USED]
    headings += dict.fromkeys(heading for each in summaries for heading in each if heading not in _HEADINGS)
    rows: list[list[str | float]] = [[*headings, *answers]]
    for entry, summary in zip(entries, summaries, strict=True):
        statuses = _statuses(entry)
        rows.append([*(summary.get(each, "") for each in headings), *(statuses.get(each, "") for each in answers)])
    return rows


def _summary(entry: Entry) -> dict[str, str | float]:
    cells: dict[str, str | float] = {"name": entry.name, "id": entry.id}
    if isinstance(entry, Unreadable):
        return cells | {"result": "unreadable", "message": str(entry.error)}
    cells |= {"variant": "" if entry.variant is None else entry.variant, "notes": " ".join(entry.notes)}
    cells |= {"result": entry.result, "comment": " ".join(entry.grade.comment.split()) if entry.grade else ""}
    for number, problem in enumerate(entry.problems, 1):
        is_marked = problem.grade is not None and not problem.needs_review and not entry.absent
        cells[f"problem {number}"] = round(problem.grade.earned, SCORE_DIGITS) if problem.grade and is_marked else ""
    if entry.score is None:
        return cells | {"message": " ".join(entry.doubts)}
    cells["score"] = round(FULL_SCORE * entry.score, SCORE_DIGITS)
    for status in get_args(Status):
        cells[status] = sum(each.status == status for each in entry.findings)
    for first in entry.mistakes[:1]:
        cells |= {"first mistake": first.item, "cause": first.cause or "", "message": first.message}
    return cells


def _statuses(entry: Entry) -> dict[str, str]:
    """Of each answer."""
    if isinstance(entry, Unreadable) or entry.needs_review:
        return {}
    return {each.item: each.status for each in entry.replies}


def inert(cell: str) -> str:
    """A cell that a spreadsheet will not take for a formula, even one that splits rows at semicolons.

    >>> inert("=SUM(A1)"), inert("Student 1"), inert("a;=1")
    ("'=SUM(A1)", 'Student 1', "a;'=1")
    """
    return ";".join(f"'{part}" if _is_formula(part) else part for part in printable(cell).split(";"))


def _is_formula(text: str) -> bool:
    return text.lstrip(' "').startswith(tuple("=+-@＝＋－＠"))
