"""The students of a class, from any table that lists them, and which of them a name or an id means."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Mapping, Sequence

from funicular.files.decoding import FilePath, naming
from funicular.files.tables.cells import RowError
from funicular.files.tables.classes.people import ClassTable, Person, unguarded, words_at
from funicular.files.tables.classes.vocabulary import unaccented
from funicular.language.text import listed
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.problem import check_text

CUT_SHORT = "…"  # ends a name or an id that was too long for a sheet's code

# Letters that are no plain letter with an accent, as a keyboard without them has them.
_PLAIN_LETTERS = str.maketrans({"ø": "o", "ł": "l", "đ": "d", "ı": "i", "æ": "ae", "œ": "oe", "þ": "th", "ð": "d"})
_UMLAUTS = str.maketrans({"ä": "ae", "ö": "oe", "ü": "ue"})


def read_roster(path: FilePath) -> tuple[Person, ...]:
    """A student for each row. Other columns are passed over, so a platform's gradebook or a key.csv will do."""
    # An export of attempts lists a student once for each. Two who have only a name in common are still two.
    people = [person for _, person, _ in roster_rows(path)]
    seen = {
        (each._replace(other_ids=()) if each.id or each.email else index): each for index, each in enumerate(people)
    }
    with naming(path):
        if not seen:
            raise ProblemError("", "names no student; add a row for each")
        limits.at_most(len(seen), limits.STUDENTS, "", "students")
    return tuple(seen.values())


def roster_rows(path: FilePath) -> list[tuple[int, Person, Mapping[str, str]]]:
    """Each row's number, whose it is, and its cells by their headings."""
    with naming(path):
        table = ClassTable(path, "its columns: name, id or email")
        rows = []
        for row in table.rows:
            try:
                table.table.check(row, "")
                person = table.person(row)._replace(variant=table.variant(row))
                for key in ("name", "id", "email"):
                    check_text(person._asdict()[key], key)
                if not person.is_anyone and not table.is_export:
                    raise ProblemError("name", "is empty; give the student's name or id, or remove the row")
            except ProblemError as error:
                raise RowError(error.key, error.cause, line=row.number) from None
            cells = {unguarded(heading): unguarded(words_at(row, column)) for column, heading in table.headings.items()}
            rows.append((row.number, person, cells))
        return [each for each in rows if each[1].is_anyone]


class Roster:
    """People, each known by their place in the list.

    >>> roster = Roster([Person("Student One", "11"), Person("One Student", "12"), Person("Stüdent Three", "13")])
    >>> roster.fitting(Person("One Student")), roster.fitting(Person("student three")), roster.fitting(Person(id="011"))
    ([1], [2], [0])
    """

    def __init__(self, people: Sequence[Person] = ()) -> None:
        self.people = people
        self._places: dict[object, list[int]] = {}
        for place, person in enumerate(people):
            for mark in dict.fromkeys((*_ids(person), *_other_ids(person), *_spellings(person.name))):
                self._places.setdefault(mark, []).append(place)

    def fitting(self, person: Person) -> list[int]:
        """Who this may be: nobody, one for certain, or several. An id with another student's name may be either."""
        named = self._first(_spellings(person.name)) or self._beginning(person.name, "name")
        alike = {place for mark in _spellings(person.name) for place in self._places.get(mark, ())}
        found = self._first(_ids(person)) or self._beginning(person.id, "id")
        if not found:
            # One platform's number may be another student's id, so it only chooses among those of the name.
            others = {place for mark in _ids_alike(person) for place in self._places.get(mark, ())}
            return [place for place in named if place in others] or named or self._first(_ids_alike(person, False))
        if not named:
            return found
        return [each for each in found if each in named] or [each for each in found if each in alike] or found + named

    def shared_ids(self) -> Iterator[str]:
        """A warning for each id that several people have."""
        by_id: dict[str, list[Person]] = {}
        for person in (each for each in self.people if each.id):
            by_id.setdefault(plain_id(person.id), []).append(person)
        for people in (each for each in by_id.values() if len(each) > 1):
            names = listed([each.name or each.identity for each in people], most=len(people))
            yield f"{names} have one id, {people[0].id}, and only their names tell them apart; give each their own"

    def _first(self, marks: Iterable[object]) -> list[int]:
        return next((self._places[mark] for mark in marks if mark in self._places), [])

    def _beginning(self, text: str, field: str) -> list[int]:
        start = text.removesuffix(CUT_SHORT)
        if start == text:
            return []
        whole = (person.name if field == "name" else person.id or person.email for person in self.people)
        return [place for place, each in enumerate(whole) if each.startswith(start)]


def is_within(name: str, longer: str) -> bool:
    """Whether every word of a name is in a longer one, as when a middle name is left out."""
    own, other = (set(re.findall(r"[^\W_]+", unaccented(each))) for each in (name, longer))
    return bool(own) and own <= other


def plain_id(text: str) -> str:
    """A spreadsheet drops the zeros with which an id begins."""
    return text.casefold().lstrip("0") or text[:1]


def _ids(person: Person) -> list[object]:
    """The surest first."""
    return [("id", plain_id(each)) for each in (person.id, person.email, person.email.partition("@")[0]) if each]


def _other_ids(person: Person) -> list[object]:
    return [("other", plain_id(each)) for each in person.other_ids]


def _ids_alike(person: Person, loosely: bool = True) -> list[object]:
    """A person's ids, as they would stand in another column of the roster."""
    own = filter(None, (person.id, person.email, *person.other_ids))
    return [(kind, plain_id(each)) for each in own for kind in ("other", "id")[: 1 + loosely]]


def _spellings(name: str) -> list[object]:
    """A name as it stands, and then in ever more forgiving forms."""
    exact = unicodedata.normalize("NFC", name)
    last, comma, first = exact.partition(",")
    in_order = f"{first.strip()} {last.strip()}" if comma else exact
    words = re.findall(r"[^\W_]+", in_order.casefold())
    if not words:
        return [("exact", exact)] if exact else []
    bare = [[unaccented(word.translate(table)).translate(_PLAIN_LETTERS) for word in words] for table in ({}, _UMLAUTS)]
    # Canvas runs a name together, the last name first.
    turned = ("".join(bare[0][start:] + bare[0][:start]) for start in range(len(words)))
    return [
        ("exact", exact),
        ("in order", in_order),
        ("words", *words),
        *(("bare", *each) for each in bare),
        ("any order", *sorted(words)),
        *(("bare, in any order", *sorted(each)) for each in bare),
        *(("run together", each) for each in turned),
    ]
