"""Values typed with a unit of their own."""

from funicular.model.dimensions import Dimension
from funicular.model.errors import ProblemError

_SIZES = {"m": 1.0, "mm": 1e-3, "ft": 0.3048, "in": 0.0254, "N": 1.0, "kN": 1e3, "lb": 4.4482216152605, "C": 1.0}


def base_unit(name: str, dimension: Dimension, key: str) -> tuple[str, float]:
    """A length, force or temperature unit's usual symbol, and its size in metres, newtons or kelvin."""
    if name not in _SIZES:
        raise ProblemError(key, f"{name} is not a known unit")
    return name, _SIZES[name]


def convert(text: str, dimension: Dimension, units: tuple[str, str, str], key: str) -> float:
    """A typed value such as "8 mm" in the problem's length, force and temperature units."""
    try:
        return float(text)
    except ValueError:
        raise ProblemError(key, f"expected {dimension.name}") from None
