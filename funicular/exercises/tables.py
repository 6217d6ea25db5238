"""Marking a class table, and saying how it was read."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

from funicular.checking.answers.key import AnswerKey
from funicular.checking.marks import Entry, Unreadable
from funicular.checking.report import Report
from funicular.exercises.examiner import Examiner
from funicular.files.decoding import FilePath, in_file
from funicular.files.tables.cells import RowError
from funicular.files.tables.classes.questions import Expected, Question
from funicular.files.tables.classes.register import Register, Student
from funicular.language.messages import Wording, message, said
from funicular.language.text import listed, printable
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError
from funicular.model.units.numerals import quoted

_TWO_WAYS = re.compile(r"\D*[1-9][0-9]{0,2}[.,][0-9]{3}\D*")  # its one mark may be decimal, or may group thousands
_SHOWN = 40  # characters of a heading


def marked_table(
    examiner: Examiner, path: FilePath, columns: Sequence[str], tell: Callable[[str], object]
) -> list[Entry]:
    """An entry for each student. Raises ProblemError for a fault of the whole table."""
    key = examiner.checker().key
    exercise = examiner.exercise
    register = Register(path, Expected(lambda name: bool(key.find(name)), columns, exercise.ask, list(exercise.vary)))
    try:
        _check_names(key, register.questions)
        _check_units(key, register.questions)
    except ProblemError as error:
        raise in_file(RowError(error.key, error.cause), path, register.header) from None
    asked = tuple(each.name for each in register.questions)
    students = list(register.last_attempts())
    entries = [_entry(examiner, student, rows, asked, path) for student, rows in students]
    for note in (*_on_columns(register), *_on_students(examiner, students)):
        tell(printable(f"{path}: {note}"))
    return entries


def _check_names(key: AnswerKey, questions: Sequence[Question]) -> None:
    """A heading that names no result is the table's fault, and is said once rather than in every row."""
    unknown = [each for each in questions if key.find(each.name) is None]
    if not unknown:
        return
    first, *others = unknown
    cause = f"{first.place} {key.refusal(first.name)}"
    cause += f"{'' if cause.endswith('?') else '.'} If the column holds no answers, remove it or head it note"
    if others:
        cause += f". Also unknown: {listed([each.name[:_SHOWN] for each in others], most=6)}"
    raise ProblemError(first.name, cause)


def _check_units(key: AnswerKey, questions: Sequence[Question]) -> None:
    for each in (each for each in questions if each.unit):
        try:
            key.units.read(f"1 {each.unit}", key.measure(key.path(each.name)), each.name)
        except ProblemError as error:
            cause = f"the unit over {each.place} is wrong: {error.cause}. Mend the heading; no row was marked"
            raise ProblemError(each.name, cause) from None


def _entry(examiner: Examiner, student: Student, rows: int, asked: tuple[str, ...], path: FilePath) -> Entry:
    if student.error:
        return Unreadable(student.name or f"row {student.row}", student.placed(student.error, path), student.id)
    try:
        variant = examiner.variant_of(student.person)
        answers, notes = _readable(examiner, variant, student)
        attempt = Attempt(name=student.name, variant=variant, answers=answers)
        # An absent student has nothing to check, but still has a place in the marks.
        report = examiner.report(attempt) if answers else Report(student.name, (), variant=variant)
    except ProblemError as error:
        return Unreadable(student.name, student.placed(error, path), student.id)
    if rows > 1:
        notes.append(message("Of {count} attempts, the last is marked: row {row}.", count=rows, row=student.row))
    finished = len(answers) == len(asked)
    return replace(report, finished=finished, asked=asked, id=student.id, notes=(*report.notes, *map(said, notes)))


def _readable(
    examiner: Examiner, variant: int | None, student: Student
) -> tuple[dict[str, float | str], list[Wording]]:
    """The answers that are numbers, and a note on each that is not."""
    checker = examiner.checker(variant)
    answers = {}
    notes: list[Wording] = []
    for name, (typed, value) in student.responses.items():
        checker.key.path(name)
        try:
            if isinstance(value, ProblemError):
                raise value
            checker.marker.read(name, value)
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


def _on_students(examiner: Examiner, students: Sequence[tuple[Student, int]]) -> Iterator[str]:
    people = [student.person for student, _ in students if not student.error]
    if again := [student.name for student, rows in students if rows > 1]:
        yield f"the last of several attempts is marked for {_all(again)}"
    counts = Counter(each.identity.casefold() for each in people)
    repeated = (each.identity for each in people if each.identity and counts[each.identity.casefold()] > 1)
    if twice := list(dict.fromkeys(repeated)):
        yield f"several rows have {_all(twice)}; they may be different students, so each row is marked"
    unstated = [each for each in people if each.variant is None]
    if not examiner.varies:
        if any(each.variant for each in people):
            yield "the table has variants, but the problem has no exercise.vary; all are marked against the one problem"
        return
    strangers = [each for each in unstated if examiner.listed(each) is None]
    if strangers and examiner.roster:
        names = _all([each.identity for each in strangers])
        yield f"not in the roster, so marked against the variant that goes with the id or name here: {names}"
    elif strangers:
        known_by = "id" if strangers[0].id else "e-mail address" if strangers[0].email else "name"
        yield (
            f"each student's variant is the one that goes with their {known_by}; if the sheets were dealt otherwise, "
            "add a column headed variant, or give the roster with --class"
        )


def _all(names: Sequence[str]) -> str:
    return listed(names, most=len(names))
