"""What is being marked, and who was given it."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from funicular.checking.answers.key import AnswerKey
from funicular.checking.scheme import stated_marks
from funicular.exercises.coursework import set_problems
from funicular.exercises.dealing import KEY_HEADINGS, asked_paths, true_answer, variant_of
from funicular.exercises.examiner import Examiner
from funicular.exercises.variants import shown
from funicular.files.decoding import FilePath, in_file
from funicular.files.tables.cells import RowError
from funicular.files.tables.classes.people import Person
from funicular.files.tables.classes.roster import Roster, read_roster, roster_rows
from funicular.language.text import listed
from funicular.model.assignment import Assignment
from funicular.model.errors import ProblemError
from funicular.solver import solve
from funicular.solver.solution import Solution

KEY_TOLERANCE = 0.005  # a spreadsheet may have rounded a key's answers to three digits
MOST_DIFFERENCES = 4  # that an error spells out

_OF_A_PROBLEM = re.compile(r"([0-9]{1,3})\.(.+)")


@dataclass(frozen=True)
class Course:
    """An examiner for each problem; the assignment, if they are one's; and the roster, which may be empty."""

    examiners: tuple[Examiner, ...]
    assignment: Assignment | None
    roster: Roster
    dealt: tuple[int, ...]  # the variants that the roster says were handed out, to named students or not

    @property
    def title(self) -> str:
        return self.assignment.title if self.assignment else self.examiners[0].part.problem.title

    @property
    def varies(self) -> bool:
        return any(each.varies for each in self.examiners)

    def examiner(self, problem: int | None) -> Examiner | None:
        """That of a problem's number, if there is one. A lone problem needs no number."""
        if len(self.examiners) == 1:
            return self.examiners[0]
        return self.examiners[problem - 1] if problem and problem <= len(self.examiners) else None

    def answer(self, name: str) -> tuple[Examiner, str]:
        """The problem of a name such as 2.H, and the name within it. Raises ProblemError if it is of none."""
        if self.assignment is None:
            return self.examiners[0], name
        found = _OF_A_PROBLEM.fullmatch(name)
        if found is None or not 1 <= int(found[1]) <= len(self.examiners):
            cause = f"does not say which problem it answers; begin it with a number from 1 to {len(self.examiners)}"
            raise ProblemError(f"answers.{name}", f"{cause}, as in 1.{found[2] if found else name}")
        return self.examiners[int(found[1]) - 1], found[2]

    def refusal(self, name: str) -> str:
        """Why a name stands for no answer; nothing, if it stands for one."""
        try:
            examiner, own = self.answer(name)
        except ProblemError as error:
            return error.cause
        key = examiner.checker().key
        return "" if key.find(own) else key.refusal(own)


def course_of(
    source: Solution | Assignment, point_tolerance: float | None, answer_tolerance: float, roster: FilePath | None
) -> Course:
    """Raises ProblemError if what is asked stands for nothing, or the roster is a key to other values than these."""
    if not isinstance(source, (Solution, Assignment)):
        wanted = "a solution, such as funicular.solve(problem) gives, or an assignment"
        raise ProblemError("", f"marking needs {wanted}, not {type(source).__name__}")
    examiners = []
    for part in set_problems(source if isinstance(source, Assignment) else source.problem):
        with part.naming_its_file():
            solution = solve(part.problem) if isinstance(source, Assignment) else source
            examiners.append(Examiner(solution, point_tolerance, answer_tolerance, part))
            asked_paths(examiners[-1].checker().key, part.exercise.ask)
            stated_marks(part.exercise, examiners[-1].checker().key)
    people = () if roster is None else read_roster(roster)
    assignment = source if isinstance(source, Assignment) else None
    named = Roster([each for each in people if each.identity])
    course = Course(tuple(examiners), assignment, named, tuple(dict.fromkeys(map(variant_of, people))))
    if roster is not None:
        _check_key(course, roster)
    return course


def _check_key(course: Course, path: FilePath) -> None:
    """A key records what was printed. If the problem now gives other values, it is not the one that was answered."""
    rows = roster_rows(path)
    for number, person, cells in rows if tuple(rows[0][2])[: len(KEY_HEADINGS)] == KEY_HEADINGS else ():
        if person.variant is not None and (found := list(_differences(course, person, cells))):
            cause = (
                f"was made for other values than the problem has now, so nothing is marked. For {_whom(person)}, "
                f"{listed(found, most=MOST_DIFFERENCES)}. Mark against the problem as it was printed"
            )
            raise in_file(RowError("", cause), path, number)


def _whom(person: Person) -> str:
    return f"{person.label}, variant {person.variant}" if person.label else f"variant {person.variant}"


def _differences(course: Course, person: Person, cells: Mapping[str, str]) -> Iterator[str]:
    for heading, printed in list(cells.items())[len(KEY_HEADINGS) :]:
        try:
            examiner, name = course.answer(heading)
        except ProblemError:  # a column that the teacher has added
            continue
        now = _value_now(examiner, person.variant or 0, name, printed) if printed else None
        if now is not None:
            yield f"{heading} was {printed} and is now {now}"


def _value_now(examiner: Examiner, variant: int, name: str, printed: str) -> str | None:
    """What the problem gives for a key's column, if that differs from what the key has."""
    values = examiner.variants[variant].values
    if name in values:
        return None if _are_alike(shown(values[name]), printed) else shown(values[name])
    key: AnswerKey = examiner.checker(variant).key
    if (path := key.find(name)) is None:
        return "not varied" if name.partition(".")[0] in examiner.part.problem.__struct_fields__[3:] else None
    (number,) = _numbers(printed)[:1] or (math.nan,)
    true = key.values[path]
    return true_answer(key, path) if abs(number - true) > key.allowance(path, true, KEY_TOLERANCE) else None


def _numbers(text: str) -> Sequence[float]:
    """Whichever decimal mark a spreadsheet has saved them with."""
    found = re.findall(r"-?[0-9]+(?:[.,][0-9]+)?(?:[eE][-+]?[0-9]+)?", text.replace("−", "-"))
    return [float(each.replace(",", ".")) for each in found]


def _are_alike(now: str, printed: str) -> bool:
    first, second = _numbers(now), _numbers(printed)
    if not first or len(first) != len(second):
        return now == printed
    return all(math.isclose(a, b, rel_tol=1e-6) for a, b in zip(first, second, strict=True))
