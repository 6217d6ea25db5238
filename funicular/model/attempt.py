"""What someone worked out or drew by hand."""

import re
from collections.abc import Mapping, Sequence
from typing import Literal, cast

from msgspec import field, structs

from funicular.language.messages import current_language
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.exercise import check_variant
from funicular.model.problem import FORMAT, Statement, check_format, check_text, items, keyword, table
from funicular.model.units import Place, Units
from funicular.model.units.dimensions import FORCE, INTENSITY, LENGTH, NUMBER
from funicular.model.units.numerals import plain, quoted, split_number

SHEET = Units(length="mm")

_SCALES = '250, "1:250" or "1 in = 10 ft"'
_THREE_DECIMALS = re.compile(r"^(\W*[0-9]{1,3}),(?=[0-9]{3}(?![0-9.,]))")
MOST_STRIPS = 100

Sense = Literal["tension", "compression", "zero"]


class SpanDrawing(Statement, frozen=True, kw_only=True):
    """The points of one span among several, as a `HandDrawing` has them. The load line has only its own loads."""

    load_line: Sequence[Place] | None = None
    pole: Place | None = None
    funicular: Sequence[Place] | None = None
    trial_pole: Place | None = None
    trial_funicular: Sequence[Place] | None = None
    dividing_point: Place | None = None
    strips: int | None = None
    cuts: Sequence[float | str] | None = None


class HandDrawing(Statement, frozen=True, kw_only=True):
    """Points measured on a sheet: millimetres, y up, each diagram from any origin."""

    scale: float | str | None = None  # 250, "1:250" or "1 in = 10 ft"; always the number once checked
    force_per_cm: float | str | None = None  # text where it has units, such as "100 lb/in"
    load_line: Sequence[Place] | None = None
    pole: Place | None = None
    funicular: Sequence[Place] | None = None
    trial_pole: Place | None = None
    trial_funicular: Sequence[Place] | None = None
    dividing_point: Place | None = None
    strips: int | None = None  # into how many of equal width a distributed load was cut
    cuts: Sequence[float | str] | None = None  # or the x of each cut, in the problem's units and not on the sheet
    cremona: Mapping[str, Place] | None = None  # a truss's force diagram: the point of each of Bow's spaces
    senses: Mapping[str, Sense] | None = None  # how each member was marked
    spans: Sequence[SpanDrawing] | None = None  # where there are several: one for each, from the left

    def checked(self) -> "HandDrawing":
        """The same drawing with its scale and its points as plain numbers."""
        if self.strips is not None and self.cuts is not None:
            raise ProblemError("drawing.cuts", "cannot stand beside strips; give one of them")
        return HandDrawing(
            scale=None if self.scale is None else scale_ratio(self.scale, "drawing.scale"),
            force_per_cm=None if self.force_per_cm is None else _force_scale(self.force_per_cm, "drawing.force_per_cm"),
            load_line=_points(self.load_line, "drawing.load_line"),
            pole=_point(self.pole, "drawing.pole"),
            funicular=_points(self.funicular, "drawing.funicular"),
            trial_pole=_point(self.trial_pole, "drawing.trial_pole"),
            trial_funicular=_points(self.trial_funicular, "drawing.trial_funicular"),
            dividing_point=_point(self.dividing_point, "drawing.dividing_point"),
            strips=_strips(self.strips, "drawing.strips"),
            cuts=_cuts(self.cuts, "drawing.cuts"),
            cremona=_named_points(self.cremona, "drawing.cremona"),
            senses=_senses(self.senses, "drawing.senses"),
            spans=_spans(self.spans, "drawing.spans"),
        )


class Attempt(Statement, frozen=True, kw_only=True):
    """Answers, each under a result's path or its symbol, and a drawing. An answer with a unit is text."""

    format: int = FORMAT
    name: str = ""
    id: str = ""
    variant: int | None = None  # of an exercise; without it, the one that goes with `id`
    answers: Mapping[str, float | str] = field(default_factory=dict)
    drawing: HandDrawing | None = None
    problem: int | None = None  # of an assignment, from 1; without it, each answer's name says which, as 2.H does

    @property
    def has_drawing(self) -> bool:
        """Whether any point is given. A heading with only the scales under it is a drawing not yet begun."""
        return self.drawing is not None and self.drawing.replace(scale=None, force_per_cm=None) != HandDrawing()

    def checked(self) -> "Attempt":
        """The same attempt, found sound, with numbers wherever the problem's units are not needed to read them.

        >>> Attempt(answers={"H": "40,5", "VA": "46 kN"}, drawing=HandDrawing(scale="1 in = 10 ft")).checked()
        Attempt(answers={'H': 40.5, 'VA': '46 kN'}, drawing=HandDrawing(scale=120.0))
        """
        check_format(self.format)
        check_text(self.name, "name")
        check_text(self.id, "id")
        if self.variant is not None:
            check_variant(self.variant)
        if self.problem is not None and (type(self.problem) is not int or self.problem < 1):
            raise ProblemError("problem", "must be the problem's number in the assignment, from 1")
        if not isinstance(self.answers, Mapping):
            raise ProblemError("answers", "must be a table of answers, such as { H = 41, VA = 46 }")
        limits.at_most(len(self.answers), limits.ANSWERS, "answers", "answers")
        for item in self.answers:
            check_text(item, "answers")
        answers = {item: _number_or_text(value, f"answers.{item}") for item, value in self.answers.items()}
        drawing = None if self.drawing is None else table(self.drawing, HandDrawing, "drawing").checked()
        return self.replace(answers=answers, drawing=drawing)


def _spans(spans: Sequence[SpanDrawing] | None, key: str) -> tuple[SpanDrawing, ...] | None:
    if spans is None:
        return None
    limits.at_most(len(items(spans, key)), limits.SPANS, key, "spans")
    checked = []
    for index, span in enumerate(spans):
        stated = structs.asdict(table(span, SpanDrawing, f"{key}.{index}"))
        try:
            own = structs.asdict(HandDrawing(**stated).checked())
        except ProblemError as error:
            raise ProblemError(f"{key}.{index}{error.key.removeprefix('drawing')}", error.cause) from None
        checked.append(SpanDrawing(**{name: own[name] for name in stated}))
    return tuple(checked)


def _number_or_text(value: object, key: str) -> float | str:
    if not isinstance(value, str):
        return SHEET.read(value, NUMBER, key)
    if (
        current_language().decimal_mark == ","
    ):  # there, 9,014 is how the sheet itself writes a number, and not nine thousand
        value = _THREE_DECIMALS.sub(r"\1.", value, count=1)
    number, unit = split_number(value, key)
    SHEET.read(number, NUMBER, key)
    if unit and not re.match(r"""[^\W\d]|[°℃℉'"/:∶%％]|1 ?/""", unit):
        raise ProblemError(key, f'{quoted(value)} is not one number; write it like -12.5 or "-12.5 kN"')
    return value.strip() if unit else number


def _force_scale(value: object, key: str) -> float | str:
    scale = _number_or_text(value, key)
    SHEET.positive(split_number(scale, key)[0] if isinstance(scale, str) else scale, NUMBER, key)
    return scale


def force_per_mm(per_cm: object, units: Units, key: str) -> float:
    """A force scale, typed as 10 (to the centimetre), "10 kN" or "100 lb/in", in the problem's force unit.

    >>> force_per_mm(10, Units(), ""), force_per_mm("2 kN/mm", Units(), "")
    (1.0, 2.0)
    """
    if isinstance(per_cm, str) and re.search("/|per ", split_number(per_cm, key)[1]):
        return Units("mm", units.force).positive(per_cm, INTENSITY, key)
    return units.positive(per_cm, FORCE, key) / 10


def scale_ratio(value: object, key: str) -> float:
    """How many times smaller than life a sheet is."""
    if not isinstance(value, str):
        return SHEET.positive(value, NUMBER, key)
    # Beside an equals sign a slash makes a fraction, as in 1/4 in = 1 ft; alone, it parts the two sides.
    between = "=" if "=" in value else "[:∶/]| to "
    # Nobody writes 1:1.000 for full size; but 1:1.250 is refused, for it may be either.
    sides = re.split(between, re.sub(r"(: ?[1-9][0-9]{0,2})[.,](000\s*)$", r"\1\2", value), maxsplit=2)
    with_unit = {bool(split_number(side, key, "?" if ":" in value else "", _SCALES)[1]) for side in sides[:2]}
    if len(sides) == 1 and with_unit == {False} and "/" not in plain(value):
        return SHEET.positive(value, NUMBER, key)
    # "1 cm = 2.5" leaves the second unit open, and "1 m/cm" is not a ratio of sheet to structure.
    if len(sides) != 2 or len(with_unit) != 1:
        raise ProblemError(key, f"{quoted(value)} is not a scale; write {_SCALES}")
    sheet, structure = (SHEET.positive(side, LENGTH, key) for side in sides)
    return SHEET.positive(float(f"{structure / sheet:.14g}"), NUMBER, key)


def _point(value: object, key: str) -> tuple[float, float] | None:
    return None if value is None else SHEET.pair(value, LENGTH, key)


def _points(values: Sequence[Place] | None, key: str) -> tuple[tuple[float, float], ...] | None:
    if values is None:
        return None
    limits.at_most(len(items(values, key)), limits.LOADS + 2, key, "points")
    return tuple(SHEET.pair(each, LENGTH, f"{key}.{i}") for i, each in enumerate(values))


def _strips(value: object, key: str) -> int | None:
    if value is None:
        return None
    count = float(SHEET.read(value, NUMBER, key))
    if not count.is_integer() or not 1 <= count <= MOST_STRIPS:
        raise ProblemError(key, f"must be a whole number from 1 to {MOST_STRIPS}")
    return int(count)


def _cuts(values: Sequence[float | str] | None, key: str) -> tuple[float | str, ...] | None:
    if values is None:
        return None
    limits.at_most(len(items(values, key)), MOST_STRIPS, key, "cuts")
    return tuple(_number_or_text(each, f"{key}.{i}") for i, each in enumerate(values))


def _named(values: object, key: str, example: str) -> dict[str, object]:
    if not isinstance(values, Mapping):
        raise ProblemError(key, f"must be a table, such as {example}")
    limits.at_most(len(values), limits.ANSWERS, key, "entries")
    named: dict[str, object] = {}
    for name, value in values.items():
        text = str(name) if type(name) is int else name
        check_text(text, key)
        if text in named:
            raise ProblemError(f"{key}.{text}", "is given twice; keep one")
        named[text] = value
    return named


def _named_points(values: object, key: str) -> dict[str, tuple[float, float]] | None:
    if values is None:
        return None
    named = _named(values, key, "{ a = [0, 0], b = [0, -40], 1 = [-30, -20] }")
    return {name: SHEET.pair(point, LENGTH, f"{key}.{name}") for name, point in named.items()}


def _senses(values: object, key: str) -> dict[str, Sense] | None:
    if values is None:
        return None
    named = _named(values, key, '{ A-B = "tension", A-C = "compression" }')
    choices: tuple[Sense, ...] = ("tension", "compression", "zero")
    return {name: keyword(cast(Sense, sense), choices, f"{key}.{name}") for name, sense in named.items()}
