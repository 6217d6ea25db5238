"""The students of a class, from any table that lists them."""

from funicular.files.decoding import FilePath, naming
from funicular.files.tables.cells import RowError
from funicular.files.tables.classes.people import ClassTable, Person
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.problem import check_text


def read_roster(path: FilePath) -> tuple[Person, ...]:
    """A student for each row. Other columns are passed over, so a platform's gradebook or a key.csv will do."""
    with naming(path):
        table = ClassTable(path, "its columns: name, id or email")
        people = []
        for row in table.rows:
            try:
                table.table.check(row, "")
                person = table.person(row)._replace(variant=table.variant(row))
                for key in ("name", "id", "email"):
                    check_text(person._asdict()[key], key)
                if person == Person() and not table.is_export:
                    raise ProblemError("name", "is empty; give the student's name or id, or remove the row")
            except ProblemError as error:
                raise RowError(error.key, error.cause, line=row.number) from None
            people.append(person)
        # An export of attempts lists a student once for each. Two who have only a name in common are still two.
        seen = {
            (each if each.id or each.email else index): each for index, each in enumerate(people) if each != Person()
        }
        if not seen:
            raise ProblemError("", "names no student; add a row for each")
        limits.at_most(len(seen), limits.STUDENTS, "", "students")
        return tuple(seen.values())
