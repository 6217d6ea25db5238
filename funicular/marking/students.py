"""Whose each piece of evidence is."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

from funicular.checking.scheme import question_of
from funicular.files.tables.classes.people import Person
from funicular.files.tables.classes.roster import Roster, is_within, plain_id
from funicular.language.messages import all_of, message, translate
from funicular.language.text import listed
from funicular.marking.course import Course
from funicular.marking.evidence import Evidence


class Student(NamedTuple):
    """Someone, and what they handed in."""

    name: str
    id: str
    evidence: tuple[Evidence, ...]
    listed: Person | None = None  # the roster's entry
    doubt: str = ""  # about whose the evidence is
    candidates: tuple[int, ...] = ()  # the places in the roster of those whose it may be

    @property
    def label(self) -> str:
        return Person(self.name, self.id if self.id != self.name else "").label


def students_of(course: Course, evidence: Sequence[Evidence]) -> list[Student]:
    """Everyone on the roster, in its order, and then the others as they came. One file handed in twice counts once."""
    people = course.roster.people
    own: list[list[Evidence]] = [[] for _ in people]
    unsure, strangers = [], []
    for each in evidence:
        found = course.roster.fitting(each.person) or _by_variant(people, each)
        if len(found) == 1:
            own[found[0]].append(each)
        elif found:
            whose = all_of([people[place].label for place in found], len(found))
            doubt = message("It fits {students}, so it is not certain whose it is.", students=whose)
            unsure.append(_student([each])._replace(doubt=translate(doubt), candidates=tuple(found)))
        else:
            strangers.append(each)
    enrolled = (Student(p.name or p.identity, p.id or p.email, _once(e), p) for p, e in zip(people, own, strict=True))
    others = [each for group in _groups(course, strangers) for each in _parted(course, _once(group))]
    order = {id(each): place for place, each in enumerate(evidence)}
    return [*enrolled, *sorted((*unsure, *others), key=lambda each: order[id(each.evidence[0])])]


def _by_variant(people: Sequence[Person], evidence: Evidence) -> list[int]:
    """A key tells whose a sheet without a name is, if only one student had its variant."""
    variant = evidence.attempt.variant
    found = [place for place, each in enumerate(people) if variant and each.variant == variant]
    return found if len(found) == 1 and not evidence.is_named else []


def _once(evidence: Iterable[Evidence]) -> tuple[Evidence, ...]:
    return tuple({(each.key, each.row): each for each in evidence}.values())


def _student(evidence: Sequence[Evidence]) -> Student:
    """The surest name is that which stands beside an id, and a file's name is the least sure."""
    best = max((each for each in evidence), key=lambda each: (each.attempt.name != each.unnamed, bool(each.attempt.id)))
    number = best.attempt.id or next((each.attempt.id for each in evidence if each.attempt.id), "")
    return Student(best.attempt.name, number, tuple(evidence))


def _groups(course: Course, evidence: Sequence[Evidence]) -> Iterable[list[Evidence]]:
    """Without a roster, those who give an id make one."""
    with_id = {plain_id(each.person.id or each.person.email): each.person for each in evidence}
    known = Roster([person for number, person in with_id.items() if number])
    groups: dict[object, list[Evidence]] = {}
    for each in evidence:
        person = each.person
        found = known.fitting(person._replace(name="") if person.id or person.email else person)
        found = found or known.fitting(Person(id=person.name))  # a file may be called by its student's id
        mark: object = found[0] if len(found) == 1 else plain_id(person.id) or person.name.casefold() or each.source
        if course.assignment and not each.is_named and not found:
            mark = ("variant", person.variant) if person.variant else ("file", each.file or each.source)
        groups.setdefault(mark, []).append(each)
    return groups.values()


def _parted(course: Course, group: Sequence[Evidence]) -> Iterator[Student]:
    """Two students may share a name or mistype an id, and two files may share a name. Then neither waits."""
    clashes = [pair for pair in combinations(group, 2) if overlap(course, *pair)]
    if not any(_may_be_two(*pair) for pair in clashes):
        yield _student(group)
        return
    is_loose = len(course.examiners) > 1 and not any(each.is_named for each in group)
    doubt = translate(message("It does not say whose it is, so it cannot be put with the student's other pages."))
    parts: dict[object, list[Evidence]] = {}
    for each in group:
        is_told_by_name = each.is_named and each.table is None
        parts.setdefault(each.person.name_words if is_told_by_name else each.source, []).append(each)
    yield from (_student(each)._replace(doubt=doubt * is_loose) for each in parts.values())


def _may_be_two(first: Evidence, second: Evidence) -> bool:
    if first.table is not None and second.table is not None and first.table.path == second.table.path:
        return True
    names = [each.person.name for each in (first, second) if each.person.name not in ("", each.unnamed)]
    if len(names) == 2 and not is_within(*names) and not is_within(*reversed(names)):
        return True
    return not first.is_named and not second.is_named


def overlap(course: Course, first: Evidence, second: Evidence) -> bool:
    """Whether two pieces of evidence are for the same thing, so that only one can count."""
    examiner = course.examiner(first.problem)
    if examiner is None or examiner is not course.examiner(second.problem) or first.error or second.error:
        return False
    if first.is_drawn and second.is_drawn:
        return True
    variants = {each.attempt.variant for each in (first, second) if each.is_drawn or each.attempt.answers} - {None}
    key = examiner.checker().key
    answered = [{question_of(key, name) for name in each.attempt.answers} for each in (first, second)]
    return bool(answered[0] & answered[1]) or (examiner.varies and len(variants) > 1)


def notes_on(course: Course, students: Sequence[Student]) -> Iterator[str]:
    """What the teacher should know about who is who."""
    yield from course.roster.shared_ids()
    others = [each for each in students if each.listed is None and not each.doubt]
    readable = [each for each in others if not all(evidence.error for evidence in each.evidence)]
    if course.roster.people and readable:
        yield f"not in the roster: {listed([each.label for each in readable], most=len(readable))}"
    alike: dict[str, list[Student]] = {}
    for each in readable:
        alike.setdefault(plain_id(each.id or each.name), []).append(each)
    for group in (each for each in alike.values() if len(each) > 1):
        names = list(dict.fromkeys(each.name for each in group))
        whose = f" ({listed(names, most=len(names))})" if len(names) > 1 else ""
        shared = group[0].id or group[0].name
        yield f"several rows have {shared}{whose}; they may be different students, so each row is marked"
