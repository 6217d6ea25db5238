"""Which of a student's several rows is the last attempt."""

import re
from collections.abc import Sequence
from datetime import datetime
from functools import cache

from funicular.files.statements import whole
from funicular.files.tables.cells import TableRow
from funicular.files.tables.classes.people import ClassTable, words_at
from funicular.files.tables.classes.vocabulary import Role
from funicular.files.tables.table import cell_at

_LOCALES = ("en", "de", "fr", "it", "es")
_CLOCK = re.compile(r"([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))? ?([ap]\.? ?m\b)?")


def last_of(rows: Sequence[TableRow], table: ClassTable) -> TableRow:
    """By the attempt's number, or else by its time, or else by its place in the table."""
    for column in table.columns(Role.ATTEMPT):
        numbers = [whole(cell_at(row, column)) for row in rows]
        if None not in numbers:
            return max(reversed(rows), key=lambda row: whole(cell_at(row, column)) or 0)
    for column in table.columns(Role.TIME, Role.FORM_TIME):
        # 3/2/2026 may be in March or in February, so the dates decide only if both readings agree.
        readings = ([_moment(words_at(row, column), day_first) for row in rows] for day_first in (True, False))
        latest = {max((time, i) for i, time in enumerate(times) if time)[1] for times in readings if all(times)}
        if len(latest) == 1:
            return rows[latest.pop()]
    return rows[-1]


@cache
def _months() -> dict[str, int]:
    from babel.dates import get_month_names

    return {name.lower(): month for code in _LOCALES for month, name in get_month_names("wide", locale=code).items()}


def _moment(text: str, day_first: bool) -> datetime | None:
    """
    >>> str(_moment("2. März 2026 9:14 PM", True)), str(_moment("3/2/2026 9:14:07", False))
    ('2026-03-02 21:14:00', '2026-03-02 09:14:07')
    """
    clock = _CLOCK.search(text.lower())
    if clock is None:
        return None
    hour = int(clock[1]) % 12 + 12 * clock[4].startswith("p") if clock[4] else int(clock[1])
    date = text.lower()[: clock.start()]
    numbers = [int(each) for each in re.findall(r"[0-9]{1,4}", date)]
    named = [_months()[word] for word in re.findall(r"[^\W\d]+", date) if word in _months()]
    try:
        if named:
            day, year = numbers
            month = named[0]
        elif re.match("[0-9]{4}", date):
            year, month, day = numbers
        else:
            day, month, year = numbers if day_first else (numbers[1], numbers[0], *numbers[2:])
        return datetime(year, month, day, hour, int(clock[2]), int(clock[3] or 0))
    except (ValueError, IndexError):
        return None
