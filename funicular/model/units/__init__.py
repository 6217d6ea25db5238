"""A problem's units: reading values into them, and showing values in them."""

import math
from collections.abc import Sequence
from numbers import Real
from typing import Annotated

from msgspec import Meta, Struct

from funicular.language.messages import Number, message, translate
from funicular.language.text import DIGITS, figure
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.units import dimensions as dim
from funicular.model.units.dimensions import Dimension
from funicular.model.units.names import COMMON
from funicular.model.units.numerals import split_number
from funicular.model.units.quantities import base_unit, convert, unit_factor

PSI = COMMON["psi"].size
MEGAPASCAL = COMMON["MPa"].size


def _measuring(dimension: Dimension) -> Meta:
    description = f'{dimension.name.capitalize()}: a number in the file\'s units, or text like "{dimension.example}".'
    return Meta(description=description, extra={"dimension": dimension.name})


Angle = Annotated[float | str, _measuring(dim.ANGLE)]
Length = Annotated[float | str, _measuring(dim.LENGTH)]
Area = Annotated[float | str, _measuring(dim.AREA)]
Force = Annotated[float | str, _measuring(dim.FORCE)]
Moment = Annotated[float | str, _measuring(dim.MOMENT)]
Intensity = Annotated[float | str, _measuring(dim.INTENSITY)]
Stress = Annotated[float | str, _measuring(dim.STRESS)]
UnitWeight = Annotated[float | str, _measuring(dim.UNIT_WEIGHT)]
Degrees = Annotated[float | str, _measuring(dim.TEMPERATURE)]
Expansion = Annotated[float | str, _measuring(dim.EXPANSION)]
Place = Annotated[Sequence[Length], Meta(min_length=2, max_length=2, description="A point: [x, y].")]


class InDegrees(float):
    """A temperature or an expansion that was typed with a degree of its own, which was `kelvin` large."""

    kelvin: float = 1.0


class Units(Struct, frozen=True, forbid_unknown_fields=True):
    """The units of every plain number in a problem, and of its results.

    >>> Units(length="feet", force="kips").checked()
    Units(length='ft', force='kip', temperature='C')
    """

    length: str = "m"
    force: str = "kN"
    temperature: str = "C"

    def checked(self) -> "Units":
        """The same units under their usual symbols."""
        return Units(
            base_unit(self.length, dim.LENGTH, "units.length")[0],
            base_unit(self.force, dim.FORCE, "units.force")[0],
            base_unit(self.temperature, dim.TEMPERATURE, "units.temperature")[0],
        )

    @property
    def metres(self) -> float:
        """The size of the unit of length."""
        return base_unit(self.length, dim.LENGTH, "units.length")[1]

    @property
    def newtons(self) -> float:
        """The size of the unit of force."""
        return base_unit(self.force, dim.FORCE, "units.force")[1]

    @property
    def imperial(self) -> bool:
        """Whether lengths are in inches, feet, yards or miles, so that stresses are shown in psi."""
        return self.length in ("in", "ft", "yd", "mi")

    def read(self, value: object, dimension: Dimension, key: str) -> float:
        """A number, or text with its own unit, as a finite number in these units."""
        if type(value) is float or type(value) is int:
            number = value
        elif isinstance(value, str):
            number = convert(value, dimension, (self.length, self.force, self.temperature), key)
        elif isinstance(value, Real) and not isinstance(value, bool):
            number = float(value)
        else:
            found = "is missing" if value is None else f"is {_described(value)}"
            raise ProblemError(key, f'{found}; give {dimension.name}, as a number or like "{dimension.example}"')
        if limits.SMALLEST <= abs(number) <= limits.LARGEST or number == 0:
            return self._with_its_degree(float(number), value, dimension) if dimension.temperature else float(number)
        raise ProblemError(key, _out_of_range(number))

    def _with_its_degree(self, number: float, typed: object, dimension: Dimension) -> float:
        if isinstance(typed, InDegrees):
            return typed
        if not isinstance(typed, str) or not (unit := split_number(typed)[1]):
            return number
        marked = InDegrees(number)
        marked.kelvin = unit_factor(unit, dimension, (self.length, self.force, "K"), "")
        return marked

    def positive(self, value: object, dimension: Dimension, key: str) -> float:
        """Like `read`, but the value must be more than 0."""
        number = self.read(value, dimension, key)
        if number <= 0:
            raise ProblemError(key, f"must be more than 0, not {self.show(number, dimension)}")
        return number

    def pair(self, value: object, dimension: Dimension, key: str, form: str = "[x, y]") -> tuple[float, float]:
        """Like `read`, for two values. `form` shows in an error how to write them."""
        if not isinstance(value, (tuple, list)) or len(value) != 2:
            raise ProblemError(key, f"must be two values, {form}")
        return self.read(value[0], dimension, f"{key}.0"), self.read(value[1], dimension, f"{key}.1")

    def symbol(self, dimension: Dimension) -> str:
        """The unit in which people are shown that kind of quantity."""
        if dimension == dim.EXPANSION:
            # Translators: the unit of a coefficient of expansion, after its number.
            return translate(message("per degree"))
        symbols = {
            dim.ANGLE: "°",
            dim.LENGTH: self.length,
            dim.AREA: f"{self.length}²",
            dim.FORCE: self.force,
            dim.MOMENT: f"{self.force}·{self.length}",
            dim.INTENSITY: f"{self.force}/{self.length}",
            dim.STRESS: "psi" if self.imperial else "MPa",
            dim.UNIT_WEIGHT: f"{self.force}/{self.length}³",
            dim.TEMPERATURE: "K" if self.temperature == "K" else f"°{self.temperature}",
        }
        return symbols.get(dimension, "")

    def show(self, value: float, dimension: Dimension, scale: float = 0.0, digits: int = DIGITS) -> Number:
        """A value for people: rounded, with its unit.

        >>> Units().show(30000, dim.STRESS), Units().show(-48.99, dim.ANGLE)
        ('30 MPa', '-48.99°')
        """
        if dimension == dim.STRESS:
            factor = self.newtons / self.metres**2 / (PSI if self.imperial else MEGAPASCAL)
            value = value * factor
            scale = scale * factor
        gap = "" if dimension in (dim.ANGLE, dim.NUMBER) else " "
        return Number(f"{figure(value, scale, digits)}{gap}{self.symbol(dimension)}")


def _described(value: object) -> str:
    if isinstance(value, bool):
        return f"{str(value).lower()}, which is not a number"
    return "a list" if isinstance(value, (list, tuple)) else "a table" if isinstance(value, dict) else "not a number"


def _out_of_range(number: float) -> str:
    if number != number:
        return "is nan, which is not a number; give a finite value"
    if abs(number) == math.inf:
        return "is infinite; give a finite value"
    if abs(number) > 1:
        return f"is too large; numbers go up to {limits.LARGEST:g}, so choose larger units"
    return f"is too small; numbers go down to {limits.SMALLEST:g}, so write 0 or choose smaller units"
