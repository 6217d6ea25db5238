"""The keys that an exercise or a slider varies: where each is in a problem, and the values that it may take."""

from collections.abc import Mapping, Sequence
from fractions import Fraction
from functools import reduce
from typing import Any, NamedTuple

from msgspec import Struct

from funicular.files.statements import KeyType, folded, key_types, keyword
from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.exercise import MOST_VALUES
from funicular.model.problem import Problem
from funicular.model.statement import Statement
from funicular.model.units import Units
from funicular.model.units.dimensions import NUMBER

Route = tuple[str | int, ...]

_NOT_VARIED = ("format", "units", "exercise")


class VariedKey(NamedTuple):
    """A key of the problem, and its values as plain numbers in the problem's units."""

    path: str  # as it was typed
    route: Route
    values: Sequence[object]


def varied_keys(problem: Problem) -> tuple[VariedKey, ...]:
    """In the order in which they were typed."""
    keys: list[VariedKey] = []
    for path, typed in problem.exercise.vary.items() if problem.exercise else ():
        new = varied_key(problem, path, typed, key := f"exercise.vary.{path}")
        for other in keys:
            if new.route[: len(other.route)] == other.route[: len(new.route)]:
                raise ProblemError(key, f"is varied already, as {other.path}; keep one")
        keys.append(new)
    return tuple(keys)


def varied_key(problem: Problem, path: str, typed: Any, key: str) -> VariedKey:
    """`typed` is a list of values or a range, and `key` is what an error is to blame."""
    units = problem.checked_units()
    route, key_type = _followed(problem, path, key)
    if isinstance(typed, Mapping):
        values = [_read(each, key_type, units, key) for each in _steps(typed, key_type, units, key)]
    else:
        values = [_read(each, key_type, units, f"{key}.{index}") for index, each in enumerate(typed)]
    return VariedKey(path, route, tuple(dict.fromkeys(values)))


def value_at(problem: Problem, route: Route) -> Any:
    return reduce(_inside, route, problem)


def with_value(holder: Any, route: Route, value: object) -> Any:
    """A copy of a statement, a table of names or a list, with another value at the end of the route."""
    if not route:
        return value
    step = route[0]
    changed = with_value(_inside(holder, step), route[1:], value)
    if isinstance(step, int):
        return (*holder[:step], changed, *holder[step + 1 :])
    return holder.replace(**{step: changed}) if isinstance(holder, Statement) else {**holder, step: changed}


def _inside(holder: Any, step: str | int) -> Any:
    return getattr(holder, str(step)) if isinstance(holder, Struct) else holder[step]


def _followed(problem: Problem, path: str, key: str) -> tuple[Route, KeyType]:
    holder: object = problem
    key_type = KeyType()
    route: list[str | int] = []
    for part in path.split("."):
        step, key_type = _step(holder, key_type, part.strip(), ".".join(map(str, route)) or "the problem", key)
        route.append(step)
        holder = _inside(holder, step)
        if route[0] in _NOT_VARIED:
            raise ProblemError(key, "is the same in every variant; vary a load or a dimension")
    if isinstance(holder, (Struct, Mapping)) or (
        isinstance(holder, tuple) and holder and isinstance(holder[0], Struct)
    ):
        raise ProblemError(key, 'is a whole table; name one value in it, as in "loads.0.down" or "given.sag"')
    return tuple(route), key_type


def _step(holder: object, key_type: KeyType, part: str, where: str, key: str) -> tuple[str | int, KeyType]:
    if isinstance(holder, Struct):
        known = key_types(type(holder))
        if folded(part) not in known:
            raise ProblemError(key, f"{where} has no key {part}; {suggestion(part, known)}")
        return folded(part), known[folded(part)]
    if isinstance(holder, Mapping):
        if part not in holder:
            raise ProblemError(key, f"{where} has no {part}; {suggestion(part, holder)}")
        return part, key_type.entry or KeyType()
    if isinstance(holder, tuple) and holder:
        if part not in map(str, range(len(holder))):
            raise ProblemError(key, f"{where} has no item {part}; its items are numbered from 0 to {len(holder) - 1}")
        return int(part), key_type.item or KeyType()
    cause = (
        "is not in the problem; state it there first" if holder in (None, ()) else "is one value; end the path there"
    )
    raise ProblemError(key, f"{where} {cause}")


def _read(value: object, key_type: KeyType, units: Units, key: str) -> object:
    if isinstance(value, tuple):
        if key_type.item is None:
            raise ProblemError(key, "is a list, but this key takes one value")
        return tuple(_read(each, key_type.item, units, f"{key}.{index}") for index, each in enumerate(value))
    if key_type.dimension:
        return units.read(value, key_type.dimension, key)
    if key_type.keywords:
        return keyword(value, key_type.keywords, key)
    if isinstance(value, str):
        return value
    number = units.read(value, NUMBER, key)
    return int(number) if number.is_integer() else number


def _steps(typed: Mapping[str, object], key_type: KeyType, units: Units, key: str) -> list[float]:
    """Counted in exact decimals, so that ten steps of 0.1 reach 1."""
    first, last, step = (
        Fraction(repr(float(units.read(typed.get(name, 1), key_type.dimension or NUMBER, f"{key}.{name}"))))
        for name in ("from", "to", "step")
    )
    if step <= 0:
        raise ProblemError(f"{key}.step", "must be more than 0")
    if last < first:
        raise ProblemError(f"{key}.to", "is less than from; put the smaller value first")
    if 0 < last - first < step:
        raise ProblemError(f"{key}.step", f"is {float(step):g}, more than the whole range; give a smaller step")
    count = (last - first) // step + 1
    limits.at_most(count, MOST_VALUES, key, "values")
    return [float(first + index * step) for index in range(count)]
