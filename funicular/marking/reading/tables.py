"""A class table as evidence, and how it was read."""

import re
from collections.abc import Callable, Iterator, Sequence

from funicular.exercises.examiner import Examiner
from funicular.files.decoding import FilePath, in_file
from funicular.files.tables.cells import RowError
from funicular.files.tables.classes.questions import Expected, Question
from funicular.files.tables.classes.register import Register, Student
from funicular.language.messages import Wording, message, translate
from funicular.language.text import listed, printable
from funicular.marking.course import Course
from funicular.marking.evidence import Evidence, TableSource, key_of
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import quoted

_TWO_WAYS = re.compile(r"\D*[1-9][0-9]{0,2}[.,][0-9]{3}\D*")  # its one mark may be decimal, or may group thousands
_SHOWN = 40  # characters of a heading


def read_rows(course: Course, path: FilePath, columns: Sequence[str], tell: Callable[[str], object]) -> list[Evidence]:
    """Evidence for each student and each problem that has a column. Raises ProblemError for a fault of the table."""
    register = Register(path, _expected(course, columns))
    try:
        _check_names(course, register.questions)
        _check_units(course, register.questions)
    except ProblemError as error:
        raise in_file(RowError(error.key, error.cause), path, register.header) from None
    students = list(register.last_attempts())
    for note in (*_on_columns(register), *_on_students(course, students)):
        tell(printable(f"{path}: {note}"))
    sources = {}
    for examiner in course.examiners:
        if own := [each for each in register.questions if course.answer(each.name)[0] is examiner]:
            names = tuple(course.answer(each.name)[1] for each in own)
            sources[examiner] = TableSource(str(path), names, register.is_export, any(each.part for each in own))
    return [_evidence(*each, student, rows) for student, rows in students for each in sources.items()]


def _expected(course: Course, columns: Sequence[str]) -> Expected:
    def of_each(names: Callable[[Examiner], Sequence[str]]) -> list[str]:
        return [each.part.prefix + name for each in course.examiners for name in names(each)]

    return Expected(
        lambda name: not course.refusal(name),
        columns,
        of_each(lambda each: each.exercise.ask) if all(each.exercise.ask for each in course.examiners) else (),
        of_each(lambda each: list(each.exercise.vary)),
        of_each(lambda each: each.exercise.ask or each.checker().key.usually_asked()),
        course.assignment is not None,
    )


def _check_names(course: Course, questions: Sequence[Question]) -> None:
    """A heading that names no result is the table's fault, and is said once rather than in every row."""
    unknown = [each for each in questions if course.refusal(each.name)]
    if not unknown:
        return
    first, *others = unknown
    cause = f"{first.place} {course.refusal(first.name)}"
    cause += f"{'' if cause.endswith('?') else '.'} If the column holds no answers, remove it or head it note"
    if others:
        cause += f". Also unknown: {listed([each.name[:_SHOWN] for each in others], most=6)}"
    raise ProblemError(first.name, cause)


def _check_units(course: Course, questions: Sequence[Question]) -> None:
    for each in (each for each in questions if each.unit):
        examiner, name = course.answer(each.name)
        key = examiner.checker().key
        try:
            key.units.read(f"1 {each.unit}", key.measure(key.path(name)), each.name)
        except ProblemError as error:
            cause = f"the unit over {each.place} is wrong: {error.cause}. Mend the heading; no row was marked"
            raise ProblemError(each.name, cause) from None


def _evidence(examiner: Examiner, table: TableSource, student: Student, rows: int) -> Evidence:
    part = examiner.part
    answers, notes = _readable(examiner, table, student)
    if rows > 1:
        notes.append(message("Of {count} attempts, the last is marked: row {row}.", count=rows, row=student.row))
    attempt = Attempt(
        name=student.name or f"row {student.row}",
        id=student.id,
        variant=student.variants.get(part.number, student.person.variant),
        answers=answers,
        problem=part.number if part.prefix else None,
    )
    return Evidence(
        key_of(attempt, student.person.email),
        printable(f"{table.path}, row {student.row}"),
        attempt,
        unnamed="" if student.person.identity else attempt.name,
        claimed=student.person,
        table=table,
        row=student.row,
        notes=tuple(map(translate, notes)),
        error=student.error and student.placed(student.error, table.path),
    )


def _readable(examiner: Examiner, table: TableSource, student: Student) -> tuple[dict[str, float | str], list[Wording]]:
    """The answers that are numbers, and a note on each that is not."""
    answers = {}
    notes: list[Wording] = []
    for name in (each for each in table.questions if examiner.part.prefix + each in student.responses):
        typed, value = student.responses[examiner.part.prefix + name]
        try:
            if isinstance(value, ProblemError):
                raise value
            examiner.checker().marker.read(name, value)
            answers[name] = value
        except ProblemError:
            notes.append(_unread(name, typed))
    return answers, notes


def _unread(name: str, typed: str) -> Wording:
    if not typed:  # a workbook's date, error or formula
        return message("{name} counts as unanswered: its cell holds neither text nor a number.", name=name)
    if _TWO_WAYS.fullmatch(typed):
        return message("{name} counts as unanswered: {text} could be read two ways.", name=name, text=quoted(typed))
    return message("{name} counts as unanswered: {text} cannot be read as a number.", name=name, text=quoted(typed))


def _on_columns(register: Register) -> Iterator[str]:
    """Nothing, for a table that holds only names and answers under their own."""
    columns = [each[:_SHOWN] for each in dict.fromkeys(register.unused_columns)]
    rows = [str(each) for each in register.unused_rows]
    if columns or not all(each.exact for each in register.questions):
        yield "answers: " + "; ".join(_source(each, register) for each in register.questions)
        yield "students: " + ", ".join(register.personal_columns)
    if columns:
        yield "columns passed over: " + ", ".join(columns)
    if rows:
        yield "rows passed over: " + ", ".join(rows)


def _source(question: Question, register: Register) -> str:
    heading = register.headings[question.column]
    words = heading if question.text in heading else question.text
    return f"{question.name} from {question.place} ({quoted(words, _SHOWN)})"


def _on_students(course: Course, students: Sequence[tuple[Student, int]]) -> Iterator[str]:
    if again := [student.name for student, rows in students if rows > 1]:
        yield f"the last of several attempts is marked for {listed(again, most=len(again))}"
    if not course.varies and any(student.person.variant for student, _ in students):
        yield "the table has variants, but the problem has no exercise.vary; all are marked against the one problem"
