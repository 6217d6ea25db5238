"""Loads from a table with a row for each."""

import os
import re
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from funicular.files.cells import Heading, Row, RowError
from funicular.files.decoding import in_file, naming
from funicular.files.statements import REVERSED, folded, shapes
from funicular.files.tables import Layout, is_blank, is_total, read_table, readable, text_of
from funicular.model import limits
from funicular.model.dimensions import Dimension
from funicular.model.errors import ProblemError, suggestion
from funicular.model.loads import Load
from funicular.model.numerals import Mark, quoted, split_number
from funicular.model.quantities import convert, scaled, unit_factor
from funicular.model.units import Units

_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm")
# A key that may be a list has a second column for the far end.
_ENDS = {f"{name}_end": name for name, shape in shapes(Load).items() if shape.item}
_KNOWN = {**shapes(Load), **{end: shapes(Load)[name] for end, name in _ENDS.items()}}
_SIZES = frozenset(("down", "right", "force", "w", "pressure"))
_REMARKS = ("#", "no", "no.", "nr", "nr.", "note", "notes", "comment", "comments", "remark", "remarks", "description")


class LoadTable(NamedTuple):
    file: Path
    loads: tuple[Load, ...]
    rows: tuple[int, ...]

    def placed(self, error: ProblemError) -> ProblemError:
        """An error about one of the loads, placed in its row; any other as it is."""
        found = re.match(r"loads\.([0-9]+)", error.key)
        if found is None or int(found[1]) >= len(self.rows):
            return error
        return in_file(RowError(error.key, error.cause), self.file, self.rows[int(found[1])])


class _Column(NamedTuple):
    heading: Heading
    name: str
    dimension: Dimension | None
    factor: float


def table_path(typed: str, folder: Path) -> Path:
    return folder / typed.strip().replace("\\", "/")


def read_loads(typed: str, folder: Path, units: Units) -> LoadTable:
    path = _path(typed, folder)
    with naming(path):
        table = read_table(path, Layout(_score, "its columns, such as x and down", limits.LOADS, "loads", _key))
        named = (heading for heading in table.headings if folded(heading.name) not in _REMARKS)
        sized = any(_key(heading.name) in _SIZES for heading in table.headings)
        columns = [_column(heading, sized, table.header, units) for heading in named]
        mark = table.mark(column.heading for column in columns if column.dimension)
        loads = []
        for index, row in enumerate(table.rows):
            try:
                table.check(row, f"loads.{index}")
                loads.append(_load(row, columns, mark, units, f"loads.{index}"))
            except ProblemError as error:
                raise RowError(error.key, error.cause, line=row.number) from None
    return LoadTable(path, tuple(loads), tuple(row.number for row in table.rows))


def _path(typed: str, folder: Path) -> Path:
    if not typed.strip().lower().endswith(_SUFFIXES):
        cause = f"is {quoted(typed)}; give a list of loads, or the path of a table saved as .csv, .tsv or .xlsx"
        raise ProblemError("loads", cause)
    path = table_path(typed, folder)
    # A pipe or a device might never end. Unlike Path.is_file, this answers for a name that is too long.
    if not os.path.isfile(path):  # noqa: PTH113
        found = "is not an ordinary file" if os.path.exists(path) else "does not exist"  # noqa: PTH110
        raise ProblemError("loads", f"the table {path} {found}; its path starts from the problem file's folder")
    return path


def _key(heading: str) -> str:
    return "x" if folded(heading) == "position" else folded(heading)


def _score(names: Sequence[str]) -> int:
    keys = set(map(_key, names))
    known = len(keys & _KNOWN.keys())
    return known + bool(known and "load" in keys)  # alone, the word is a title


def _hint(name: str) -> str:
    if name == "load":
        return "another column gives the loads' sizes, so head this one name or note"
    return REVERSED.get(name) or suggestion(name, [*_KNOWN, "note"])


def _column(heading: Heading, sized: bool, header: Row, units: Units) -> _Column:
    """`sized` says that the loads' sizes have a column, beside which one headed Load may only number them."""
    name, factor = _key(heading.name), 1.0
    if name == "load" and not sized:
        name = "down"
    try:
        if name not in _KNOWN:
            raise ProblemError(heading.name, f"is not a known column; {_hint(name)}")
        dimension = _KNOWN[name].dimension
        if dimension and heading.unit:
            factor = unit_factor(heading.unit, dimension, (units.length, units.force, units.temperature), name)
    except ProblemError as error:
        raise RowError(error.key, error.cause, line=header.number) from None
    return _Column(heading, name, dimension, factor)


def _load(row: Row, columns: Sequence[_Column], mark: Mark, units: Units, key: str) -> Load:
    values: dict[str, Any] = {}
    for heading, name, dimension, factor in columns:
        cell = readable(row, heading.column, here := f"{key}.{name}")
        if dimension and not is_blank(cell):
            values[name] = units.read(_number(cell, dimension, factor, mark, units, here), dimension, here)
        elif not dimension and cell != "":
            values[name] = text_of(cell)
    if is_total(values.get("name", "")):
        raise ProblemError(key, "looks like a row of totals, not a load; remove the row, or give the load another name")
    return _with_ends(values, key)


def _with_ends(values: dict[str, Any], key: str) -> Load:
    for end, name in _ENDS.items():
        if end in values:
            if name not in values:
                raise ProblemError(f"{key}.{end}", f"needs {name} beside it, for the other end")
            values[name] = (values[name], values.pop(end))
    if isinstance(values.get("x"), tuple) and not values.keys() & {"w", "pressure"}:
        raise ProblemError(f"{key}.x_end", "belongs to a distributed load; give w, or clear it")
    if isinstance(values.get("x"), float) and values.keys() & {"w", "pressure"}:
        raise ProblemError(f"{key}.x_end", "is missing; a distributed load has x and x_end, or neither for the span")
    return Load(**values)


def _number(cell: str | float, dimension: Dimension, factor: float, mark: Mark, units: Units, key: str) -> float:
    number, unit = split_number(cell, key, mark) if isinstance(cell, str) else (cell, "")
    if unit:  # a cell's own unit goes before its column's
        return convert(str(cell), dimension, (units.length, units.force, units.temperature), key, mark)
    return scaled(number, factor)
