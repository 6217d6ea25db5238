"""The author's changes to a problem's figure. They change no result."""

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

from msgspec import structs

from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.statement import Statement, check_text, items, table

Where = str | Sequence[float]  # a thing's name, or a point in the problem's units
Amount = float | str
SIDES = ("above", "below", "left", "right", "above-left", "above-right", "below-left", "below-right")
STYLES = ("construction", "action", "closing", "string", "structure", "tension", "compression", "external", "accent")
PLACES = {"arrow": (2, 2), "line": (2, 100), "angle": (3, 3), "dimension": (2, 2)}  # the fewest and the most
MOST_CHANGES = 200
LONGEST_SYMBOL = 40
FARTHEST_LABEL = 500.0  # millimetres


class Addition(Statement, frozen=True, kw_only=True):
    """One thing that is added to a figure: a `text` `at` a place, or an `arrow`, `line`, `angle` or `dimension`.

    A place is a name or a point. An angle's corner is its second place. It shows from the `step` of that number.

    >>> Addition(angle=["B", "A", "C"], name="α").sort
    'angle'
    """

    text: str | None = None
    at: Where | None = None
    arrow: Sequence[Where] | None = None
    line: Sequence[Where] | None = None
    angle: Sequence[Where] | None = None
    dimension: Sequence[Where] | None = None
    name: str = ""
    style: str | None = None
    along: str | None = None
    diagram: str | None = None
    step: int | None = None

    @property
    def sort(self) -> str:
        """Which of the five it is."""
        return next(sort for sort in (*PLACES, "text") if sort == "text" or getattr(self, sort) is not None)

    @property
    def places(self) -> Sequence[Where]:
        """Its places, in order."""
        return getattr(self, self.sort) if self.text is None else [self.at or ""]

    def check(self, key: str) -> None:
        """Raise ProblemError for what is wrong with it, but for its names, which only the figure knows."""
        if sum(getattr(self, sort) is not None for sort in (*PLACES, "text")) != 1:
            raise ProblemError(key, "must have exactly one of text, arrow, line, angle and dimension")
        check_text(self.name, f"{key}.name")
        if self.text is not None:
            check_text(self.text, f"{key}.text")
        if (self.text is None) != (self.at is None):
            raise ProblemError(f"{key}.at", 'places a text, and only that: { text = "the lamp", at = "D" }')
        fewest, most = PLACES.get(self.sort, (1, 1))
        if not fewest <= len(items(self.places, f"{key}.{self.sort}")) <= most:
            count = fewest if fewest == most else f"from {fewest} to {most}"
            raise ProblemError(f"{key}.{self.sort}", f"must list {count} places, each a name or a point [x, y]")
        for place in self.places:
            if not isinstance(place, str) and not _is_pair(place, limits.LARGEST):
                raise ProblemError(
                    f"{key}.{self.sort}", 'has a place that is neither a name, "D", nor a point, [12, -3]'
                )
        for name, known in (("style", STYLES), ("along", ("x", "y")), ("diagram", ("form", "force"))):
            if (value := getattr(self, name)) not in (None, *known):
                raise ProblemError(f"{key}.{name}", f"cannot be {value!r}; {suggestion(str(value), known)}")
        if self.along is not None and self.dimension is None:
            raise ProblemError(f"{key}.along", "is for a dimension; leave it out")
        if self.step is not None and (type(self.step) is not int or self.step < 0):
            raise ProblemError(f"{key}.step", "must be the number of a step, or 0 for the givens")


class Figure(Statement, frozen=True, kw_only=True):
    """How a problem is drawn: the author's `symbols`, and things to `highlight`, `hide` and `add`, all by name.

    `labels` moves a thing's label to a side, or by millimetres right and up. Every other key is an option of `draw`.

    >>> Figure(symbols={"T": "S"}, width=150).choices()
    {'symbols': {'T': 'S'}, 'width': 150}
    """

    symbols: Mapping[str, str] | None = None
    highlight: Sequence[str] | str | None = None
    hide: Sequence[str] | str | None = None
    show: Sequence[str] | str | None = None
    labels: Mapping[str, Where] | None = None
    add: Sequence[Addition] | None = None
    symbolic: bool | None = None
    free_body: Sequence[str] | str | None = None
    paper: str | None = None
    width: Amount | None = None
    height: Amount | None = None
    scale: Amount | None = None
    force_per_cm: Amount | None = None
    only: str | None = None
    plain: bool | None = None
    trial: bool | None = None
    joints: bool | None = None
    steps: bool | None = None
    task: bool | None = None
    live: bool | None = None
    with_cable: bool | None = None
    exaggerate: Amount | None = None
    theme: str | None = None
    colours: Mapping[str, str] | None = None
    language: str | None = None
    notation: str | None = None
    strips: int | None = None
    font: str | None = None
    moments: str | None = None
    pole: Sequence[Amount] | str | None = None
    pole_distance: Amount | None = None
    cut: Sequence[str] | str | None = None

    def choices(self) -> dict[str, Any]:
        """The keys that are stated, as the options of `draw`."""
        return {key: value for key, value in structs.asdict(self).items() if value is not None}

    def check(self) -> None:
        """Raise ProblemError for what is wrong with the changes. The other options are checked when it is drawn."""
        checked_symbols(self.symbols, "figure.symbols")
        checked_labels(self.labels, "figure.labels")
        checked_additions(self.add, "figure.add")


def _is_pair(value: object, most: float) -> bool:
    numbers = value if isinstance(value, (tuple, list)) and len(value) == 2 else [None]
    return all(isinstance(each, Real) and not isinstance(each, bool) and math.fabs(each) <= most for each in numbers)


def _by_name(value: object, key: str, example: str) -> dict[str, Any]:
    if not isinstance(value, Mapping | None):
        raise ProblemError(key, f"must be a table of names, such as {example}")
    limits.at_most(len(value or ()), MOST_CHANGES, key, "names")
    return {str(name): each for name, each in (value or {}).items()}


def checked_symbols(value: object, key: str) -> dict[str, str]:
    symbols = _by_name(value, key, '{ F1 = "G_1", T = "S" }')
    for name, symbol in symbols.items():
        if not isinstance(symbol, str) or not symbol.strip("_ ") or len(symbol) > LONGEST_SYMBOL:
            raise ProblemError(f"{key}.{name}", f'must be a symbol of 1 to {LONGEST_SYMBOL} letters, such as "G_1"')
    return symbols


def checked_labels(value: object, key: str) -> dict[str, Where]:
    labels = _by_name(value, key, '{ T2 = "above", D = [-3, 2] }')
    for name, place in labels.items():
        if isinstance(place, str) and place not in SIDES:
            raise ProblemError(f"{key}.{name}", f"cannot be {place!r}; {suggestion(place, SIDES)}")
        if not isinstance(place, str) and not _is_pair(place, FARTHEST_LABEL):
            raise ProblemError(f"{key}.{name}", 'must be a side, "above", or millimetres right and up, [-3, 2]')
    return labels


def checked_additions(value: Any, key: str) -> tuple[Addition, ...]:
    limits.at_most(len(listed := items(value or (), key)), MOST_CHANGES, key, "additions")
    for index, each in enumerate(listed):
        table(each, Addition, f"{key}.{index}").check(f"{key}.{index}")
    return tuple(listed)


def spread_symbols(count: int) -> list[str]:
    """The names of that many distributed loads."""
    return ["w"] if count == 1 else [f"w_{number}" for number in range(1, count + 1)]
