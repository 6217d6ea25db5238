"""Problems from files, from text and from dictionaries."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from funicular.files.decoding import FilePath, check_size, decode, in_file, naming, read_bytes, read_text, tidy
from funicular.files.scripts import is_script, refuse_script
from funicular.files.statements import by_folded_key, folded, keyword, statement, whole
from funicular.files.syntax import check_nesting, document
from funicular.language.text import listed
from funicular.model import assignment, limits
from funicular.model.errors import ProblemError
from funicular.model.kinds import KINDS, problem_class
from funicular.model.problem import FORMAT, Problem, check_format
from funicular.model.units import Units

if TYPE_CHECKING:
    from funicular.files.tables.load_table import LoadTable

_A_TABLE = (
    'is a table, not a problem file; name a table of loads in a problem file, as in loads = "loads.csv", '
    "and mark a class's answers with funicular check PROBLEM TABLE"
)


class AssignmentError(ProblemError):
    """A file holds an assignment, where one problem is wanted."""


def read(path: FilePath) -> Problem:
    """The problem in a TOML or JSON file, checked, with every value a plain number in the file's units."""
    with naming(path):
        data = read_bytes(path)
        refuse_script(path)
        if _is_table(path, data):
            raise ProblemError("", _A_TABLE)
        text = decode(data)
    return _from_text(text, path, Path(path).parent)


def _is_table(path: FilePath, data: bytes) -> bool:
    """The name alone does not settle it, since a problem may be saved under any."""
    if Path(path).suffix.lower() not in (".csv", ".tsv", ".tab", ".xlsx", ".xlsm", ".xls", ".ods"):
        return False
    try:
        return not re.search(r"(?i)kind\W? *[=:]", decode(data))
    except ProblemError:  # a workbook is not text
        return True


def parse(text: str, name: str | None = None, folder: FilePath | None = None) -> Problem:
    """The problem in TOML or JSON text. Errors call it `name`; without a `folder`, no table of loads is opened.

    >>> parse('kind = "beam"\\nspan = "600 cm"\\nloads = [{ w = 2 }]')
    Beam(span=6.0, loads=(Load(w=2.0),))
    """
    with naming(name):
        check_size(len(text))
        check_size(len(text.encode(errors="replace")))
    return _from_text(tidy(text), name, folder)


def from_dict(data: Mapping[str, object], name: str | None = None, folder: FilePath | None = None) -> Problem:
    """The problem in a dictionary that is laid out like a file."""
    with naming(name):
        if isinstance(data, dict):
            check_nesting(data)
        return _problem(data, folder)


def placed(error: ProblemError, path: FilePath) -> ProblemError:
    """An error from solving or drawing, with the file and the line (or the table and the row) of its key."""
    # A pipe cannot be read twice, and a file may have changed: the error matters more than its line.
    with suppress(ProblemError, OSError):
        if not error.file and Path(path).is_file() and not is_script(path):
            text = read_text(path)
            if re.match(r"loads\.\d", error.key):
                table = by_folded_key(document(text), "")
                if isinstance(loads := table.get("loads"), str):
                    return _load_table(loads, Path(path).parent, _units(table)).placed(error)
            return _on_its_line(error, path, text)
    return in_file(error, path)


@contextmanager
def locating(file: FilePath | None, text: str) -> Iterator[None]:
    """Put the file's name and the key's line on any input error."""
    try:
        yield
    except ProblemError as error:
        raise _on_its_line(error, file, text) from None


def _on_its_line(error: ProblemError, file: FilePath | None, text: str) -> ProblemError:
    from funicular.files.lines import line_of

    return in_file(error, file, None if error.file or error.line else line_of(error.key, text))


def top_table(data: object) -> dict[str, object]:
    """A file's outermost table. Its format is checked first, since a newer one may have keys that are unknown here."""
    table = by_folded_key(data, "")
    table.pop("$schema", None)  # by which a JSON file points an editor to the schema
    check_format(whole(table.get("format", FORMAT)))
    return table


def _from_text(text: str, name: FilePath | None, folder: FilePath | None) -> Problem:
    with locating(name, text):
        return _problem(document(text), folder)


def _problem(data: object, folder: FilePath | None) -> Problem:
    table = top_table(data)
    kind = problem_class(_kind(table))
    units = _units(table)
    loads = table.get("loads")
    if isinstance(loads, str) and "loads" not in kind.__struct_fields__:
        loads = None  # and it is refused below, as any unknown key is
    if isinstance(loads, list):
        limits.at_most(len(loads), limits.LOADS, "loads", "loads")
    skipped = ("kind", "units", "loads") if isinstance(loads, str) else ("kind", "units")
    problem = statement(kind, {name: value for name, value in table.items() if name not in skipped}, units)
    if units != problem.units:
        problem = problem.replace(units=units)
    if isinstance(loads, str):
        return _with_table(problem, _load_table(loads, folder, units))
    problem.setup()
    return problem


def _kind(table: Mapping[str, object]) -> str:
    if folded(str(table.get("kind"))) == assignment.KIND:
        cause = "is an assignment, which only exercise, check and review take; name one of its problems' files"
        raise AssignmentError("kind", cause)
    if "kind" in table:
        return str(keyword(table["kind"], KINDS, "kind"))
    if "answers" in table or "drawing" in table:
        raise ProblemError("kind", "is missing; this looks like an attempt, so name the problem's file first")
    from difflib import get_close_matches

    for name in table:
        if name != "hinge" and get_close_matches(name[:100], ["kind"]):  # a hinge is a true key, though spelt alike
            raise ProblemError(name, "is not a known key; did you mean kind?")
    others = listed(KINDS[1:], "or", most=len(KINDS))
    raise ProblemError("kind", f'is missing; start the file with kind = "{KINDS[0]}", or {others}')


def _units(table: Mapping[str, object]) -> Units:
    return statement(Units, table["units"], Units(), "units").checked() if "units" in table else Units()


def _load_table(path: str, folder: FilePath | None, units: Units) -> "LoadTable":
    if folder is None:
        raise ProblemError("loads", "cannot name a table's file here; list the loads, as in [{ x = 10, down = 40 }]")
    from funicular.files.tables.load_table import read_loads

    return read_loads(path, Path(folder), units)


def _with_table(problem: Problem, table: "LoadTable") -> Problem:
    problem = problem.replace(loads=table.loads)
    try:
        problem.setup()
    except ProblemError as error:
        raise table.placed(error) from None
    return problem
