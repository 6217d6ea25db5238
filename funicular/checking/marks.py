"""A class's marks as a table, and its commonest mistakes."""

import csv
import io
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any, NamedTuple

from funicular.checking.report import MEANINGS, Report
from funicular.language.messages import message, said
from funicular.language.text import printable
from funicular.model.errors import ProblemError

# Programs read these and the results, so they are the same in every language, as the keys of JSON are.
_HEADINGS = ("result", "ok", "carried", "wrong", "first mistake", "cause", "message")


@dataclass(frozen=True)
class Unreadable:
    """An attempt that could not be marked."""

    name: str
    error: ProblemError
    id: str = ""

    def to_dict(self) -> dict[str, Any]:
        return {"name": self.name, "id": self.id, "error": str(self.error)}

    def __str__(self) -> str:
        return printable(said(message("{who}: not marked. {reason}", who=self.name, reason=str(self.error))))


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
    found = (Mistake(cause, counts[cause], said(meaning)) for cause, meaning in MEANINGS.items() if counts[cause])
    return tuple(sorted(found, key=lambda each: -each.attempts))


def marks_table(entries: Iterable[Entry]) -> str:
    """CSV text with a row for each attempt: its totals, its first mistake, and then a column for each answer."""
    entries = list(entries)
    reports = (each for each in entries if isinstance(each, Report))
    answers = list(dict.fromkeys(item for each in reports for item in each.asked or each.answered))
    who = ("name", "id") if any(each.id for each in entries) else ("name",)
    rows = [[*who, *_HEADINGS, *answers]]
    rows += ([*(entry.name, entry.id)[: len(who)], *_row(entry, answers)] for entry in entries)
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows([_inert(cell) for cell in row] for row in rows)
    return text.getvalue()


def _row(entry: Entry, answers: list[str]) -> list[str]:
    if isinstance(entry, Unreadable):
        return ["unreadable", "", "", "", "", "", str(entry.error), *[""] * len(answers)]
    result = "failed" if entry.mistakes else "passed" if entry.finished else "unfinished"
    if entry.needs_review:
        return ["needs review", "", "", "", "", "", " ".join(entry.doubts), *[""] * len(answers)]
    counts = Counter(each.status for each in entry.findings)
    first = next(([each.item, each.cause or "", each.message] for each in entry.mistakes), ["", "", ""])
    given = entry.findings[len(entry.findings) - len(entry.answered) :]
    status = {each.item: each.status for each in given}
    totals = [str(counts["ok"]), str(counts["carried"]), str(counts["wrong"])]
    return [result, *totals, *first, *(status.get(item, "") for item in answers)]


def _inert(cell: str) -> str:
    """A cell that a spreadsheet will not take for a formula, even one that splits rows at semicolons.

    >>> _inert("=SUM(A1)"), _inert("Student 1"), _inert("a;=1")
    ("'=SUM(A1)", 'Student 1', "a;'=1")
    """
    return ";".join(f"'{part}" if _is_formula(part) else part for part in printable(cell).split(";"))


def _is_formula(text: str) -> bool:
    return text.lstrip(' "').startswith(tuple("=+-@＝＋－＠"))
