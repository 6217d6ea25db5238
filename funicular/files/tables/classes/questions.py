"""Which answers a table holds, and where."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import NamedTuple

from funicular.files.statements import answer_identity
from funicular.files.tables.cells import Cell, RowError, letter, name_and_unit
from funicular.files.tables.classes.people import ClassTable, unguarded, words_at
from funicular.files.tables.classes.responses import label_and_value, parts_of, without_markup
from funicular.files.tables.classes.vocabulary import NUMBERED, Role
from funicular.files.tables.table import cell_at
from funicular.language.text import listed
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import quoted, split_number
from funicular.model.units.quantities import is_common_unit

PASS_OVER = "-"  # among the columns that are named in order

_SYMBOL = re.compile(r"(?<![\w.–-])(?:[A-Zσθ]_?\{?(?:m(?:ax|in)|s?[0-9]+|[A-Z]{1,2})\}?|[A-Z])(?![\w'’–-])")
_UNIT = re.compile(r"[\[(](?:in |en )?([^\[\]()]+)[\])]|\b(?:in|en) ([^\s?,]+)")
_GAP = re.compile(r"(\S+) = _{3,}")  # as Moodle exports the text of a cloze question from our banks
_PROBLEM = re.compile(r"(?i)(?:problem|aufgabe|problème|problema) ([0-9]{1,2})\b")  # as an assignment's questions begin
_CANVAS_NUMBER = re.compile(r" \([0-9]+\)$")  # after each heading of its gradebook


class Expected(NamedTuple):
    """What the problem and the teacher say about the answers."""

    is_result: Callable[[str], bool] = lambda name: True
    columns: Sequence[str] = ()  # the answers in order, as the teacher names them for this table
    ask: Sequence[str] = ()
    givens: Sequence[str] = ()  # the varied paths, which a key has beside its answers
    usual: Sequence[str] = ()  # what a question bank asks for, where nothing is asked
    is_assigned: bool = False  # whether the answers are an assignment's, such as 2.H


class Question(NamedTuple):
    """One answer's place in a table, and what each row has there."""

    column: int
    text: str  # by which the table asks for it
    cells: Mapping[int, Cell]  # by the number of the row
    name: str = ""  # or "" while it is not known
    unit: str = ""
    part: int = 0  # of a cloze question
    exact: bool = False  # whether the text is the name itself
    gaps: Sequence[str] = ()  # the names in a cloze question's text

    @property
    def place(self) -> str:
        return f"column {letter(self.column)}" + (f", part {self.part}" if self.part else "")


def questions_in(table: ClassTable, expected: Expected) -> list[Question]:
    """The answers of a table. One that keeps its text for a name, and is no result, is for the caller to refuse."""
    numbered = sorted(_numbered(table, expected), key=lambda each: _number(table, each.column))
    # Numbered responses go by their numbers, even if someone has moved their columns about.
    placed = [*zip(sorted(each.column for each in numbered), numbered, strict=True)]
    placed += ((each.column, each) for each in _headed(table, expected))
    found = [part for _, each in sorted(placed, key=lambda pair: pair[0]) for part in _in_parts(each)]
    if not found:
        remedy = "export the responses, not the grades" if table.is_export else "add a column for each, such as H"
        raise ProblemError("", f"has no answers; {remedy}")
    named = [each for each in _named(found, expected) if each.name != PASS_OVER]
    if not named:
        raise ProblemError("columns", "passes over every answer; name at least one")
    seen: dict[str, Question] = {}
    for each in named:
        if (first := seen.setdefault(answer_identity(each.name), each)) is not each:
            raise RowError(each.name, f"heads both {first.place} and {each.place}; keep one")
    return named


def _headed(table: ClassTable, expected: Expected) -> Iterator[Question]:
    units = {each.column: each.unit for each in table.table.headings}
    for column in table.columns(Role.UNKNOWN):
        heading = table.headings[column]
        if heading in expected.givens and heading not in expected.ask:
            continue
        numbered = NUMBERED.fullmatch(heading)
        text = numbered[1] if numbered else _CANVAS_NUMBER.sub("", heading) if table.is_export else heading
        question = _asked_by(text, column, _cells(table, column), expected)
        if not name_and_unit(heading)[1] and units[column]:  # from a row of units
            question = question._replace(unit=units[column])
        # A platform has more columns than any list could name, but they hold no numbers.
        if question.name or numbered or not table.is_export or any(map(_is_number, question.cells.values())):
            yield question


def _cells(table: ClassTable, column: int) -> dict[int, Cell]:
    cells = {row.number: cell_at(row, column) for row in table.rows}
    return {
        number: unguarded(without_markup(cell)) if isinstance(cell, str) else cell for number, cell in cells.items()
    }


def _is_number(cell: Cell) -> bool:
    if not isinstance(cell, str):
        return isinstance(cell, float)
    try:
        unit = "" if parts_of(cell) else split_number(label_and_value(cell)[1], mark=".")[1]
    except ProblemError:
        return False
    return not unit or is_common_unit(unit.partition(" ")[0])


def worded_columns(table: ClassTable) -> dict[int, int]:
    """For each numbered response, the column beside it that has its question's text."""
    questions = {_number(table, column): column for column in table.columns(Role.QUESTION)}
    responses = table.columns(Role.RESPONSE)
    return {column: questions[_number(table, column)] for column in responses if _number(table, column) in questions}


def _number(table: ClassTable, column: int) -> int:
    return int(re.sub(r"[^0-9]", "", name_and_unit(table.headings[column])[0]) or 0)


def _numbered(table: ClassTable, expected: Expected) -> Iterator[Question]:
    worded = worded_columns(table)
    for column in table.columns(Role.RESPONSE, Role.QUESTION):
        if column not in worded and column not in worded.values():
            heading = table.headings[column]
            yield _asked_by(heading, column, _cells(table, column), expected)
    texts = {
        column: {row.number: without_markup(words_at(row, beside)) for row in table.rows}
        for column, beside in worded.items()
    }
    places = Counter(
        text for column in texts.values() for text in set(column.values()) if len(text) > 1 or text.isalpha()
    )
    repeats = any(len({column[row.number] for column in texts.values()}) < len(texts) for row in table.rows[:1])
    if any(count > 1 for count in places.values()) and not repeats:
        yield from _unshuffled(table, texts, expected)
        return
    for column, by_row in texts.items():
        cells = _cells(table, column)
        readings = [_asked_by(text, column, cells, expected) for text in dict.fromkeys(by_row.values()) if text]
        readings = [each for each in readings if each.text != "-"]
        agree = len({(each.name, each.unit, each.gaps) for each in readings}) == 1
        yield readings[0] if agree else Question(column, table.headings[column], cells)


def _unshuffled(table: ClassTable, texts: Mapping[int, Mapping[int, str]], expected: Expected) -> Iterator[Question]:
    """Where each student was given the questions in another order, an answer goes by its question's text."""
    cells = {column: _cells(table, column) for column in texts}
    found: dict[str, tuple[int, dict[int, Cell]]] = {}
    for row in table.rows:
        for column, by_row in texts.items():
            if by_row[row.number].strip("-"):
                found.setdefault(by_row[row.number], (column, {}))[1][row.number] = cells[column][row.number]
    questions = [_asked_by(text, column, answers, expected) for text, (column, answers) in found.items()]
    if not expected.columns and not all(each.name for each in questions):
        order = listed([quoted(each.text) for each in sorted(questions, key=lambda each: each.column)])
        raise ProblemError("", f"has its questions in another order for each student; with --columns, name {order}")
    yield from questions


def _asked_by(typed: str, column: int, cells: Mapping[int, Cell], expected: Expected) -> Question:
    """A question whose text is a result's name, or a sentence with just one symbol in it."""
    text = without_markup(typed)
    name, unit = name_and_unit(text.rstrip("?:=* "))
    name = name.rstrip("?:= ")
    if expected.is_result(name) and len(unit.split()) <= 2:
        return Question(column, text, cells, name, re.sub("^(?:in|en) ", "", unit), exact=True)
    prefix = f"{problem_in(text)}." if expected.is_assigned else ""
    if gaps := _GAP.findall(text):
        spellings = ((prefix + gap, prefix + gap.replace("_", "")) for gap in gaps)
        names = tuple(next(filter(expected.is_result, reversed(each)), "") for each in spellings)
        return Question(column, text, cells, names[0] if len(names) == 1 else "", gaps=names)
    units = [each for found in _UNIT.findall(text) if is_common_unit(each := "".join(found).rstrip("."))]
    symbols = set(
        filter(expected.is_result, (prefix + each for each in _SYMBOL.findall(_UNIT.sub(_without_unit, text))))
    )
    name = symbols.pop() if len(symbols) == 1 and " " in name else ""
    return Question(column, text, cells, name, units[-1] if units else "")


def problem_in(text: str) -> int:
    """The number of the assignment's problem that a question's text belongs to, or 0."""
    found = _PROBLEM.match(text)
    return int(found[1]) if found else 0


def _without_unit(found: re.Match[str]) -> str:
    return " " if is_common_unit((found[1] or found[2]).rstrip(".")) else found[0]


def _in_parts(question: Question) -> Iterator[Question]:
    parts = {row: parts_of(cell) if isinstance(cell, str) else {} for row, cell in question.cells.items()}
    count = max((number for each in parts.values() for number in each), default=0)
    if not count:
        yield question
    for part in range(1, count + 1):
        # A cell that is not in parts cannot be told to belong to any one of them.
        cells = {row: each.get(part, "") if each else _not_in_parts(question.cells[row]) for row, each in parts.items()}
        name = question.gaps[part - 1] if len(question.gaps) == count else ""
        yield question._replace(cells=cells) if count == 1 else Question(question.column, "", cells, name, part=part)


def _not_in_parts(cell: Cell) -> Cell:
    return f"({cell})" if _is_number(cell) else cell


def _named(questions: Sequence[Question], expected: Expected) -> list[Question]:
    if all(each.exact for each in questions):
        return list(questions)
    if len(expected.columns) == len(questions):
        return [_renamed(each, name) for each, name in zip(questions, expected.columns, strict=True)]
    # A single word that names nothing is a misspelling or a stray column. Its place is no guide to what it holds.
    questions = [each._replace(name=each.name or _one_word(each, expected)) for each in questions]
    unnamed = [each for each in questions if not each.name]
    taken = {answer_identity(each.name) for each in questions}
    usual = expected.usual if all(each.part for each in unnamed) else ()
    names = [each for each in expected.columns or expected.ask or usual if answer_identity(each) not in taken]
    if unnamed and len(names) != len(unnamed):
        raise _unnamed(questions, unnamed, expected)
    left = iter(names)
    return [each if each.name else _renamed(each, next(left)) for each in questions]


def _renamed(question: Question, name: str) -> Question:
    return question._replace(name=name, exact=question.exact and name == question.name)


def _one_word(question: Question, expected: Expected) -> str:
    name = name_and_unit(question.text)[0]
    return "" if expected.columns or " " in name or re.fullmatch(r"(?i)q\.?[0-9]+", name) else name


def _unnamed(questions: Sequence[Question], unnamed: Sequence[Question], expected: Expected) -> ProblemError:
    shown = listed([quoted(each.text) if each.text else each.place for each in unnamed], most=6)
    source, names = ("--columns", expected.columns) if expected.columns else ("exercise.ask", expected.ask)
    count = f", and {source} names {len(names)} for its {len(questions)}" if names else ""
    example = ",".join(each.name or "…" for each in questions)
    remedy = (
        f"name its {len(questions)} answers in order, as in --columns {example}, with {PASS_OVER} for one to pass over"
    )
    return ProblemError("", f"does not say which result is in {shown}{count}; {remedy}")
