"""One row of marks for a student whose drawing is in a picture and whose answers are typed."""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from dataclasses import replace

from funicular.checking import Entry, Report
from funicular.language.text import printable


def by_student(entries: Sequence[Entry], pictured: Collection[int], tell: Callable[[str], object]) -> list[Entry]:
    """`pictured` has the places of the entries that come of pictures. What cannot be joined is left, and told."""
    reports: dict[str, dict[int, Report]] = defaultdict(dict)
    for place, entry in enumerate(entries):
        if isinstance(entry, Report) and (student := entry.id or entry.name):  # a table of ids alone has them as names
            reports[student][place] = entry
    rows = dict(enumerate(entries))
    for student, own in reports.items():
        drawn = [place for place, each in own.items() if place in pictured and not each.answered]
        typed = [place for place, each in own.items() if place not in pictured and _has_no_drawing(each)]
        if len(own) == 2 and drawn and typed and own[drawn[0]].variant == own[typed[0]].variant:
            rows[min(own)] = _joined(own[drawn[0]], own[typed[0]])
            del rows[max(own)]
        elif len(own) > 1:
            tell(f"{printable(student)} has {len(own)} rows of marks; choose one before you import them")
    return list(rows.values())


def _has_no_drawing(report: Report) -> bool:
    return len(report.findings) == len(report.answered)


def _joined(drawn: Report, typed: Report) -> Report:
    return replace(
        drawn,
        findings=(*drawn.findings, *typed.findings),
        finished=typed.finished and (drawn.finished if drawn.tracing is None else drawn.tracing.finished),
        answered=typed.answered,
        asked=typed.asked,
        answers=typed.answers,
        notes=(*drawn.notes, *typed.notes),
    )
