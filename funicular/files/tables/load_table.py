"""Loads from a table with a row for each."""

import math
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple, TypeGuard

from funicular.files.decoding import in_file, naming
from funicular.files.statements import COMPONENTS, REVERSED, component_hint, folded, key_types
from funicular.files.tables.cells import Cell, ColumnHeading, Percentage, RowError, TableRow, letter
from funicular.files.tables.table import (
    HeadedTable,
    TableFormat,
    cell_at,
    is_blank,
    is_total,
    read_table,
    readable,
    text_of,
)
from funicular.files.tables.totals import SIZES, proven_total, says_total
from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.loads import Load
from funicular.model.units import Units
from funicular.model.units.dimensions import ANGLE, Dimension
from funicular.model.units.numerals import Mark, quoted, split_number
from funicular.model.units.quantities import convert, scaled, unit_factor

_SUFFIXES = (".csv", ".tsv", ".tab", ".txt", ".xlsx", ".xlsm")
# A key that may be a list has a second column for the far end.
_ENDS = {f"{name}_end": name for name, key_type in key_types(Load).items() if key_type.item}
_KNOWN = {**key_types(Load), **{end: key_types(Load)[name] for end, name in _ENDS.items()}}
_REMARKS = ("#", "no", "no.", "nr", "nr.", "note", "notes", "comment", "comments", "remark", "remarks", "description")
_TOTALS = "looks like a row of totals, not a load; remove the row, or"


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
    heading: ColumnHeading
    name: str
    dimension: Dimension | None
    factor: float


def table_path(typed: str, folder: Path) -> Path:
    return folder / typed.strip().replace("\\", "/")


def read_loads(typed: str, folder: Path, units: Units) -> LoadTable:
    path = _path(typed, folder)
    with naming(path):
        table = read_table(path, TableFormat(_score, "its columns, such as x and down", limits.LOADS, "loads", _key))
        named = (heading for heading in table.headings if folded(heading.name) not in _REMARKS)
        sized = any(_key(heading.name) in SIZES for heading in table.headings)
        columns = [_column(heading, sized, table, units) for heading in named]
        mark = table.mark(column.heading for column in columns if column.dimension)
        labels = _labels(table)
        loads = []
        for index, row in enumerate(table.rows):
            try:
                _refuse_totals(row, labels[index], columns, table, f"loads.{index}")
                table.check(row, f"loads.{index}")
                loads.append(_load(row, columns, mark, units, f"loads.{index}"))
            except ProblemError as error:
                raise RowError(error.key, error.cause, line=row.number) from None
        if (total := proven_total(loads, labels)) is not None:
            raise RowError(f"loads.{total}", f"{_TOTALS} give the load another name", line=table.rows[total].number)
    return LoadTable(path, tuple(loads), tuple(row.number for row in table.rows))


def _labels(table: HeadedTable) -> list[list[str]]:
    """Each row's words, in whichever column they stand. A joint may be called anything."""
    joints = [heading.column for heading in table.headings if _key(heading.name) == "joint"]
    return [
        [cell for column, cell in enumerate(row.cells) if column not in joints and _is_label(cell)]
        for row in table.rows
    ]


def _is_label(cell: Cell) -> TypeGuard[str]:
    return isinstance(cell, str) and bool(cell.strip("0123456789.,-"))


def _refuse_totals(
    row: TableRow, labels: Sequence[str], columns: Sequence[_Column], table: HeadedTable, key: str
) -> None:
    # The only row of a table sums no others, though it may be called "Total load".
    if len(table.rows) > 1 and (any(map(says_total, labels)) or (row.cells[0] in labels and is_total(labels[0]))):
        raise ProblemError(key, f"{_TOTALS} give the load another name")
    for place, last_row in row.sums:
        if last_row > table.header.number and any(
            each.heading.column == place and each.name in SIZES for each in columns
        ):
            raise ProblemError(key, f"{_TOTALS} put a number in place of the sum in column {letter(place)}")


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
    known = len(keys & {*_KNOWN, *COMPONENTS})
    return known + bool(known and "load" in keys)  # alone, the word is a title


def _hint(name: str, cells: Iterable[Cell]) -> str:
    if name in COMPONENTS:
        return component_hint(name, next((cell for cell in cells if cell not in ("", "-", "0", 0)), None))
    if name == "load":
        return "another column gives the loads' sizes, so head this one name or note"
    return REVERSED.get(name) or suggestion(name, [*_KNOWN, "note"])


def _column(heading: ColumnHeading, sized: bool, table: HeadedTable, units: Units) -> _Column:
    """`sized` says that the loads' sizes have a column, beside which one headed Load may only number them."""
    name = _key(heading.name)
    factor = 1.0
    if name == "load" and not sized:
        name = "down"
    try:
        if name not in _KNOWN:
            cells = (cell_at(row, heading.column) for row in table.rows)
            raise ProblemError(heading.name, f"is not a known column; {_hint(name, cells)}")
        dimension = _KNOWN[name].dimension
        if dimension and heading.unit:
            factor = unit_factor(heading.unit, dimension, (units.length, units.force, units.temperature), name)
    except ProblemError as error:
        raise RowError(error.key, error.cause, line=table.header.number) from None
    return _Column(heading, name, dimension, factor)


def _load(row: TableRow, columns: Sequence[_Column], mark: Mark, units: Units, key: str) -> Load:
    values: dict[str, Any] = {}
    for column in columns:
        name = column.name
        dimension = column.dimension
        here = f"{key}.{name}"
        cell = readable(row, column.heading.column, here)
        if dimension and not is_blank(cell):
            values[name] = units.read(_number(cell, column, dimension, mark, units, here), dimension, here)
        elif not dimension and cell != "":
            values[name] = text_of(cell)
    if is_total(values.get("name", "")):
        raise ProblemError(key, f"{_TOTALS} give the load another name")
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


def _number(cell: str | float, column: _Column, dimension: Dimension, mark: Mark, units: Units, key: str) -> float:
    if isinstance(cell, Percentage) and dimension == ANGLE:
        return math.degrees(math.atan(cell))
    number, unit = split_number(cell, key, mark) if isinstance(cell, str) else (cell, "")
    # A cell's own unit goes before its column's. An angle with neither may be a slope.
    if unit or (dimension == ANGLE and isinstance(cell, str) and not column.heading.unit):
        return convert(str(cell), dimension, (units.length, units.force, units.temperature), key, mark)
    return scaled(number, column.factor)
