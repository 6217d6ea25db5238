"""Formulas as small trees, which keep the order in which they were written."""

import math
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from functools import reduce

FUNCTIONS: dict[str, Callable[..., float]] = {
    "sqrt": math.sqrt,
    "abs": abs,
    "max": max,
    "min": min,
    "sinh": math.sinh,
    "cosh": math.cosh,
    "asinh": math.asinh,
    "sin": lambda angle: math.sin(math.radians(angle)),
    "cos": lambda angle: math.cos(math.radians(angle)),
    "tan": lambda angle: math.tan(math.radians(angle)),
    "atan": lambda slope: math.degrees(math.atan(slope)),
    "acos": lambda cosine: math.degrees(math.acos(min(max(cosine, -1.0), 1.0))),
}


@dataclass(frozen=True)
class Formula:
    """A "symbol", a whole "number", a "sum", "minus", "product", "quotient" or "square", or one of the FUNCTIONS.

    The operators leave out what adds nothing or multiplies by one, and bring each minus sign to the front.

    >>> a, b = symbol("a"), symbol("b")
    >>> ((a - b) * -a / 2 + ZERO).value({"a": 3.0, "b": 1.0})
    -3.0
    """

    sort: str
    parts: tuple["Formula", ...] = ()
    text: str = ""

    def __add__(self, other: "Formula | int") -> "Formula":
        return total((self, _as_formula(other)))

    def __sub__(self, other: "Formula | int") -> "Formula":
        return ZERO if other == self else total((self, -_as_formula(other)))

    def __neg__(self) -> "Formula":
        return self if self == ZERO else self.parts[0] if self.sort == "minus" else Formula("minus", (self,))

    def __mul__(self, other: "Formula | int") -> "Formula":
        first, second = self, _as_formula(other)
        if ZERO in (first, second):
            return ZERO
        if "minus" in (first.sort, second.sort):
            return -(-first * second) if first.sort == "minus" else -(first * -second)
        factors = [part for each in (first, second) for part in (each.parts if each.sort == "product" else (each,))]
        factors = [each for each in factors if each != ONE] or [ONE]
        return Formula("product", tuple(factors)) if factors[1:] else factors[0]

    def __rmul__(self, other: int) -> "Formula":
        return _as_formula(other) * self

    def __truediv__(self, other: "Formula | int") -> "Formula":
        below = _as_formula(other)
        if "minus" in (self.sort, below.sort):
            return -(-self / below) if self.sort == "minus" else -(self / -below)
        return self if self == ZERO or below == ONE else ONE if self == below else Formula("quotient", (self, below))

    @property
    def squared(self) -> "Formula":
        return (-self).squared if self.sort == "minus" else self if self in (ZERO, ONE) else Formula("square", (self,))

    @property
    def terms(self) -> tuple["Formula", ...]:
        """What it is the sum of."""
        return self.parts if self.sort == "sum" else () if self == ZERO else (self,)

    def value(self, known: Mapping[str, float]) -> float:
        """Raises ValueError or ArithmeticError where it has none."""
        if not self.parts:
            return known[self.text] if self.sort == "symbol" else float(self.text)
        values = [part.value(known) for part in self.parts]
        return _OPERATIONS[self.sort](values) if self.sort in _OPERATIONS else FUNCTIONS[self.sort](*values)

    def symbols(self) -> Iterator[str]:
        if self.sort == "symbol":
            yield self.text
        for part in self.parts:
            yield from part.symbols()

    def without(self, zeros: Collection[str]) -> "Formula":
        """With those symbols taken for nothing."""
        parts = [part.without(zeros) for part in self.parts]
        if parts == list(self.parts):
            return ZERO if self.sort == "symbol" and self.text in zeros else self
        rebuilt: dict[str, Callable[[], Formula]] = {
            "sum": lambda: total(parts),
            "minus": lambda: -parts[0],
            "product": lambda: reduce(Formula.__mul__, parts),
            "quotient": lambda: parts[0] / parts[1],
            "square": lambda: parts[0].squared,
        }
        return rebuilt[self.sort]() if self.sort in rebuilt else call(self.sort, *parts)

    def with_part(self, index: int, part: "Formula") -> "Formula":
        return replace(self, parts=(*self.parts[:index], part, *self.parts[index + 1 :]))


_OPERATIONS: dict[str, Callable[[list[float]], float]] = {
    "sum": math.fsum,
    "minus": lambda values: -values[0],
    "product": math.prod,
    "quotient": lambda values: values[0] / values[1],
    "square": lambda values: values[0] ** 2,
}
ZERO = Formula("number", text="0")
ONE = Formula("number", text="1")


def _as_formula(value: Formula | int) -> Formula:
    return value if isinstance(value, Formula) else Formula("number", text=str(value))


def symbol(name: str) -> Formula:
    return Formula("symbol", text=name)


def total(terms: Iterable[Formula]) -> Formula:
    """A sum, which starts with its first positive term if it has one."""
    flat = [term for each in terms for term in each.terms]
    first = next((index for index, term in enumerate(flat) if term.sort != "minus"), 0)
    flat[: first + 1] = [*flat[first : first + 1], *flat[:first]]
    return Formula("sum", tuple(flat)) if flat[1:] else flat[0] if flat else ZERO


def opposite(formula: Formula) -> Formula:
    """The negative, term by term."""
    return total(-term for term in formula.terms)


def call(function: str, *arguments: Formula) -> Formula:
    if arguments == (ZERO,) and function != "acos":
        return ONE if function in ("cos", "cosh") else ZERO
    return arguments[0] if function in ("max", "min") and not arguments[1:] else Formula(function, arguments)


def length_of(x: Formula, y: Formula) -> Formula:
    """By Pythagoras."""
    if ZERO in (x, y):
        return call("abs", -(x + y) if (x + y).sort == "minus" else x + y)
    return call("sqrt", x.squared + y.squared)
