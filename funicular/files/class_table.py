"""A class's answers from a table with a row for each student."""

import re
from collections.abc import Sequence

from funicular.files.attempts import answer_identity
from funicular.files.cells import Heading, Row, RowError
from funicular.files.decoding import FilePath, in_file, naming
from funicular.files.tables import Layout, Table, is_blank, is_total, read_table, readable, text_of
from funicular.model import limits
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.numerals import Mark, split_number
from funicular.model.text import printable

_NAMES = re.compile(r"(?:student|pupil|full|first|last|given|family|sur|fore|user|vor|nach)?(?:name)?")
_NUMBERS = re.compile(r"(?:student|candidate)?(?:id|idnumber|number|no|nr)|#")
# What forms and registers add of their own accord.
_OTHERS = re.compile(r"email(?:address)?|timestamp|date|class|group|notes?|comments?|remarks?")


def read_rows(path: FilePath) -> tuple[Attempt | ProblemError, ...]:
    with naming(path):
        header = "its columns: name, and one for each answer, such as H"
        table = read_table(path, Layout(_score, header, limits.STUDENTS, "students", answer_identity))
        names = _matching(table.headings, _NAMES) or _matching(table.headings, _NUMBERS)
        answers = [heading for heading in table.headings if _is_answer(heading.name)]
        if not answers:
            raise RowError("", "has no answers; add a column for each, such as H", line=table.header.number)
    mark = table.mark(answers)
    found = (_attempt(table, row, names, answers, mark) for row in table.rows)
    return tuple(in_file(each, path) if isinstance(each, ProblemError) else each for each in found)


def _is(name: str, pattern: re.Pattern[str]) -> bool:
    letters = re.sub(r"'s|[\s_.:-]", "", name.lower())
    return bool(letters and pattern.fullmatch(letters))


def _is_answer(name: str) -> bool:
    return not any(_is(name, pattern) for pattern in (_NAMES, _NUMBERS, _OTHERS))


def _matching(headings: Sequence[Heading], pattern: re.Pattern[str]) -> list[Heading]:
    return [heading for heading in headings if _is(heading.name, pattern)]


def _score(names: Sequence[str]) -> int:
    named = any(_is(name, _NAMES) or _is(name, _NUMBERS) for name in names)
    return sum(not name[:1].isdigit() for name in names) if named else 0


def _attempt(
    table: Table, row: Row, names: Sequence[Heading], columns: Sequence[Heading], mark: Mark
) -> Attempt | ProblemError:
    name = ""
    try:
        name = " ".join(" ".join(text_of(readable(row, each.column, "name")) for each in names).split())
        table.check(row, "")
        if not name:
            raise ProblemError("name", "is empty; give the student's name, or remove the row")
        if is_total(name):
            raise ProblemError("name", "looks like a row of totals, not a student; remove the row")
        cells = {each: readable(row, each.column, f"answers.{each.name}") for each in columns}
        answers = {each.name: _answer(cell, each, mark) for each, cell in cells.items() if not is_blank(cell)}
        return Attempt(name=printable(name), answers=answers).checked()
    except ProblemError as error:
        return RowError(error.key, error.cause + (f" (in the row of {name[:80]})" if name else ""), line=row.number)


def _answer(cell: str | float, heading: Heading, mark: Mark) -> str | float:
    """A number, or a number and its unit written so that it reads the same away from its table."""
    number, own = split_number(cell, f"answers.{heading.name}", mark) if isinstance(cell, str) else (cell, "")
    unit = own or heading.unit
    return f"{repr(number).removesuffix('.0')} {unit}" if unit else number
