"""The teacher's own marks and comments, which are kept in overrides.csv."""

import csv
import io
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from funicular.checking.marks import inert
from funicular.files.decoding import in_file, naming, read_text
from funicular.files.saving import write_files
from funicular.files.statements import folded, whole
from funicular.files.tables.cells import RowError
from funicular.files.tables.classes.people import unguarded
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.exercise import QUESTION_LENGTH
from funicular.model.units.numerals import quoted, split_number

FILE = "overrides.csv"
HEADINGS = ("id", "problem", "marks", "comment")


class Override(NamedTuple):
    """A mark or a comment that the teacher has set.

    For one student's work on one problem. Without `marks` it is only a comment, which may be on the whole.
    """

    id: str  # or the name of a student who has no id
    problem: int | None
    marks: float | None
    comment: str = ""
    row: int | None = None

    def refusal(self, key: str, cause: str, folder: Path | None) -> ProblemError:
        """An error in this row of the file."""
        error = RowError(key, cause)
        return error if self.row is None else in_file(error, (folder or Path()) / FILE, self.row)


def read_overrides(folder: Path | None) -> tuple[Override, ...]:
    """None if there is no such file. Raises ProblemError for a row that cannot be read: none is passed over."""
    if folder is None or not (path := folder / FILE).exists():
        return ()
    text = read_text(path)
    delimiter = max(",;\t", key=text.partition("\n")[0].count)
    with naming(path):
        try:
            header, *rows = list(csv.reader(io.StringIO(text), delimiter=delimiter, strict=True)) or [list(HEADINGS)]
        except csv.Error as error:
            raise ProblemError("", f"cannot be read ({error}); check its quotation marks") from None
        headings = [folded(each) for each in header]
        known = [each for each in headings if each]
        if "id" not in known or not set(known) <= {*HEADINGS, "name"} or len(set(known)) < len(known):
            raise RowError("", f"must begin with the headings {', '.join(HEADINGS)}, each once", line=1)
        return tuple(_override(headings, row, number) for number, row in enumerate(rows, 2) if "".join(row).strip())


def _override(headings: Sequence[str], row: Sequence[str], number: int) -> Override:
    if "".join(row[len(headings) :]).strip():
        raise RowError("", "has more cells than headings; put a comment or a decimal comma in quotes", line=number)
    cells = {heading: unguarded(cell.strip()) for heading, cell in zip(headings, row, strict=False)}
    try:
        problem = cells.get("problem", "")
        if problem and not whole(problem):
            raise ProblemError("problem", f"is {quoted(problem)}; give the problem's number, from 1")
        if not (student := cells.get("id") or cells.get("name")):
            raise ProblemError("id", "is empty; give the student's id, or the name of one who has none")
        return checked(
            Override(student, whole(problem), marks_in(cells.get("marks", "")), cells.get("comment", ""), number)
        )
    except ProblemError as error:
        raise RowError(error.key, error.cause, line=number) from None


def marks_in(text: str) -> float | None:
    """A number of marks as it was typed, with either decimal mark; None for nothing."""
    if not text.strip():
        return None
    number, rest = split_number(text, "marks", "," if "," in text else ".")
    if rest:
        raise ProblemError("marks", f"is {quoted(text)}; give a plain number of marks")
    return number


def checked(override: Override) -> Override:
    limits.at_most(len(override.comment), QUESTION_LENGTH, "comment", "characters")
    return override


def write_overrides(folder: Path, overrides: Iterable[Override]) -> None:
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    writer.writerow(HEADINGS)
    for student, problem, marks, comment, _ in overrides:
        lines = "\n".join(map(inert, comment.splitlines()))
        writer.writerow([inert(student), problem or "", "" if marks is None else f"{marks:.10g}", lines])
    # Without the byte-order mark, Excel garbles accents.
    write_files({folder / FILE: text.getvalue().encode("utf-8-sig")})
