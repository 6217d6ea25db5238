"""A class's answers from a table with a row for each student."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from funicular.files.decoding import FilePath, in_file, naming
from funicular.files.statements import answer_identity
from funicular.files.tables.cells import BadCell, Cell, RowError, TableRow, mark_of
from funicular.files.tables.classes.people import ClassTable, Person, words_at
from funicular.files.tables.classes.questions import Expected, Question, problem_in, questions_in, worded_columns
from funicular.files.tables.classes.responses import is_unanswered, label_and_value, size_and_sense, without_markup
from funicular.files.tables.classes.retakes import last_of
from funicular.files.tables.classes.vocabulary import Role
from funicular.files.tables.table import is_total, text_of
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.problem import check_text
from funicular.model.units.numerals import Mark, decimal_mark, quoted, split_number

_VARIANT = re.compile(r"(?i)\bvariante? ([0-9]{1,6})\b")  # as the questions of our own banks begin


class Response(NamedTuple):
    """What a student put for one answer."""

    typed: str
    value: float | str | ProblemError  # a number, perhaps with its unit and its sense; or why it is none


class Student(NamedTuple):
    """A row of a class table. `person` is there as far as it could be read."""

    row: int
    person: Person
    responses: Mapping[str, Response]
    error: ProblemError | None = None
    variants: Mapping[int, int] = {}  # by the number of an assignment's problem, where its question's text says

    @property
    def name(self) -> str:
        """What the marks call this student."""
        person = self.person
        return person.name or person.identity or ("" if person.variant is None else f"#{person.variant}")

    @property
    def id(self) -> str:
        return self.person.id or self.person.email if self.person.name else ""

    def placed(self, error: ProblemError, path: FilePath) -> ProblemError:
        """An error about the row, saying which it is and whose."""
        whose = f" (in the row of {self.name[:80]})" if self.name else ""
        return in_file(RowError(error.key, error.cause + whose), path, self.row)

    def attempt(self, path: FilePath) -> Attempt | ProblemError:
        """The whole row, or the first thing in it that cannot be read."""
        answers = {}
        for name, response in self.responses.items():
            if isinstance(response.value, ProblemError):
                return self.placed(response.value, path)
            answers[name] = response.value
        if self.error:
            return self.placed(self.error, path)
        return Attempt(name=self.name, variant=self.person.variant, answers=answers)


class Register:
    """A class table: the answers that it asks for, and its students."""

    def __init__(self, path: FilePath, expected: Expected) -> None:
        self._is_assigned = expected.is_assigned
        with naming(path):
            self._table = ClassTable(path, "its columns: name, and one for each answer, such as H")
            self.header = self._table.table.header.number
            try:
                self.questions = questions_in(self._table, expected)
            except ProblemError as error:
                raise RowError(error.key, error.cause, line=self.header) from None
            if not self._table.rows:
                raise RowError("", "has no students below its header; add a row for each", line=self.header)
        values = [value for row in self._table.rows for value in self._values(row)]
        self._mark = mark_of(values, self._table.table.delimiter)
        self._has_commas = "," in map(decimal_mark, values)
        self._worded = worded_columns(self._table)
        self.students = [self._student(row) for row in self._table.rows]

    @property
    def headings(self) -> Mapping[int, str]:
        return self._table.headings

    @property
    def is_export(self) -> bool:
        return self._table.is_export

    @property
    def personal_columns(self) -> list[str]:
        return [self.headings[column] for column in self._table.personal]

    @property
    def unused_columns(self) -> list[str]:
        used = {*self._table.personal, *self._worded.values(), *(each.column for each in self.questions)}
        return [heading for column, heading in self.headings.items() if column not in used]

    @property
    def unused_rows(self) -> list[int]:
        students = {each.row for each in self.students}
        return [row.number for row in self._table.table.rows if row.number not in students]

    def last_attempts(self) -> Iterator[tuple[Student, int]]:
        """Each student once, with the number of their rows. An attempt left blank does not undo an earlier one."""
        rows = {row.number: row for row in self._table.rows}
        alike: dict[object, dict[int, Student]] = {}
        for student in self.students:
            alike.setdefault(self._who(student), {})[student.row] = student
        for attempts in alike.values():
            made = [rows[number] for number, each in attempts.items() if each.responses or each.error]
            last = last_of(made, self._table).number if len(made) > 1 else made[0].number if made else max(attempts)
            yield attempts[last], len(attempts)

    def _who(self, student: Student) -> object:
        """Two students may share a name, or mistype an id; and then neither may vanish from the marks."""
        person = student.person
        if person.email:
            return person.email.casefold(), person.id.casefold()
        is_timed = self._table.columns(Role.ATTEMPT, Role.TIME, Role.FORM_TIME)
        return (person.id.casefold(), person.name_words) if person.id or (person.name and is_timed) else student.row

    def _values(self, row: TableRow) -> list[str]:
        cells = (each.cells.get(row.number) for each in self.questions)
        return [label_and_value(cell)[1] for cell in cells if isinstance(cell, str)]

    def _student(self, row: TableRow) -> Student:
        person = Person()
        try:
            person = self._table.person(row)
            self._table.table.check(row, "")
            variants = self._variants(row)
            person = person._replace(variant=variants.pop(0, None))
            if not person.is_anyone:
                raise ProblemError("name", "is empty; give the student's name, or remove the row")
            if is_total(person.name or person.identity):
                raise ProblemError("name", "looks like a row of totals, not a student; remove the row")
            check_text(person.name, "name")
            check_text(person.identity, "id")
        except ProblemError as error:
            return Student(row.number, Person(person.name[:80], person.id[:80], person.email[:80]), {}, error)
        cells = ((each, each.cells.get(row.number, "")) for each in self.questions)
        given = [(each, cell) for each, cell in cells if not (isinstance(cell, str) and is_unanswered(cell))]
        responses = {each.name: self._response(cell, each, row) for each, cell in given}
        return Student(row.number, person, responses, None, variants)

    def _variants(self, row: TableRow) -> dict[int, int]:
        """By the number of the problem, or under 0 for the whole row."""
        if (stated := self._table.variant(row)) is not None:
            return {0: stated}
        variants: dict[int, int] = {}
        for text in (without_markup(words_at(row, column)) for column in self._worded.values()):
            for number in map(int, _VARIANT.findall(text)):
                if variants.setdefault(problem_in(text) if self._is_assigned else 0, number) != number:
                    raise ProblemError("variant", "differs from one question to the next; mark one question at a time")
        return variants

    def _response(self, cell: Cell, question: Question, row: TableRow) -> Response:
        key = f"answers.{question.name}"
        if isinstance(cell, BadCell):
            return Response("", ProblemError(key, cell.cause))
        try:
            label, value = label_and_value(cell) if isinstance(cell, str) else ("", "")
            others = (answer_identity(each.name) for each in self.questions if each is not question)
            if label and answer_identity(label.replace("_", "")) in others:
                raise ProblemError(key, f"{quoted(text_of(cell))} answers another question")
            size, sense = size_and_sense(value, key)
            number, unit = split_number(size, key, self._mark_in(size, row)) if isinstance(cell, str) else (cell, "")
            # Written so that it reads the same away from its table.
            unit = f"{unit or question.unit} {sense}".strip()
            answer = f"{repr(float(number)).removesuffix('.0')} {unit}" if unit else number
            return Response(text_of(cell), Attempt(answers={question.name: answer}).checked().answers[question.name])
        except ProblemError as error:
            return Response(text_of(cell), error)

    def _mark_in(self, value: str, row: TableRow) -> Mark:
        """In an export each student typed their own numbers, so one's commas say little about another's points."""
        if not self._table.is_export:
            return self._mark
        own = set(map(decimal_mark, self._values(row))) - {""}
        if len(own) == 1:
            return "," if "," in own else "."
        return "," if "," in value and self._has_commas else ""


def attempts_in(path: FilePath) -> Sequence[Attempt | ProblemError]:
    return [student.attempt(path) for student in Register(path, Expected()).students]
