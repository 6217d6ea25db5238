"""How a problem is set as an exercise."""

from collections.abc import Iterator, Mapping, Sequence
from numbers import Real
from typing import NotRequired, TypedDict

from msgspec import field, structs

from funicular.model import limits
from funicular.model.errors import ProblemError, suggestion
from funicular.model.statement import Statement, check_text, items

UNVARIED = 0  # the variant that is the problem as it was typed
LAST_VARIANT = 999_999
QUESTION_LENGTH = 2_000
MOST_ASKED = 100
MOST_VARIED = 100
MOST_VALUES = 100_000  # of one varied key
MOST_MARKS = 10_000
FULL_SCORE = 100
DRAWING = "drawing"  # its name among the marks

Range = TypedDict("Range", {"from": float | str, "to": float | str, "step": NotRequired[float | str]})
Alternative = float | str | Sequence[float | str]

_RANGE_KEYS = ("from", "to", "step")
_EITHER_FORM = "give a list of values, as in [10, 12, 13], or a range, as in { from = 30, to = 50, step = 5 }"


class Exercise(Statement, frozen=True, kw_only=True):
    """What students are asked, and which of the problem's values differ from one variant to the next.

    `ask` names results by symbol or path. `vary` has, under a key's path, a list of values or a range of them.
    `marks` weighs the answers and the "drawing": an answer that is not listed has 1, and a drawing that is not, none.
    `pass_mark` is out of 100; without it, to pass is to make no mistake.

    >>> Exercise(ask=["H"], vary={"given.sag": [8, 10], "loads.0.down": {"from": 30, "to": 50, "step": 5}}).ask
    ('H',)
    """

    course: str = ""
    question: str = ""
    ask: Sequence[str] = ()
    vary: Mapping[str, Sequence[Alternative] | Range] = field(default_factory=dict)
    seed: int = 0
    marks: Mapping[str, float] | None = None
    pass_mark: float | None = None

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.marks, Mapping):
            structs.force_setattr(self, "marks", dict(_by_path(self.marks, "")))
        if isinstance(self.vary, Mapping):
            paths: dict[str, object] = {}
            for path, values in _by_path(self.vary, ""):
                if paths.setdefault(path, values) is not values:
                    raise ProblemError(f"exercise.vary.{path}", "is given twice; keep one")
            structs.force_setattr(self, "vary", paths)

    def check(self) -> None:
        """Raise ProblemError for what is wrong with the table itself. Its paths are followed when variants are made."""
        check_text(self.course, "exercise.course")
        if not isinstance(self.question, str):
            raise ProblemError("exercise.question", "must be text, in quotes")
        limits.at_most(len(self.question), QUESTION_LENGTH, "exercise.question", "characters")
        if type(self.seed) is not int:
            raise ProblemError("exercise.seed", "must be a whole number, such as the year")
        limits.at_most(len(items(self.ask, "exercise.ask")), MOST_ASKED, "exercise.ask", "answers")
        for index, name in enumerate(self.ask):
            check_text(name, f"exercise.ask.{index}")
            if name in self.ask[:index]:
                raise ProblemError(f"exercise.ask.{index}", f"asks for {name} again; keep one")
        if not isinstance(self.vary, Mapping):
            raise ProblemError("exercise.vary", 'must be a table of paths, as in { "given.sag" = [10, 12, 13] }')
        limits.at_most(len(self.vary), MOST_VARIED, "exercise.vary", "paths")
        for path, values in self.vary.items():
            _check_values(values, f"exercise.vary.{path}")
        check_pass_mark(self.pass_mark, "exercise.pass_mark")
        if self.marks is not None:
            self._check_marks(self.marks)

    def _check_marks(self, marks: Mapping[str, float]) -> None:
        if not isinstance(marks, Mapping):
            raise ProblemError("exercise.marks", "must be a table, as in { drawing = 6, H = 2 }")
        limits.at_most(len(marks), MOST_ASKED + 1, "exercise.marks", "entries")
        for name, value in marks.items():
            check_marks(value, f"exercise.marks.{name}")
        if marks and not any(marks.values()) and set(self.ask) <= set(marks):
            raise ProblemError("exercise.marks", "leaves nothing to earn; give something more than 0")


def check_marks(value: object, key: str, most: float = MOST_MARKS) -> None:
    """Raise ProblemError unless this is a number of marks."""
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 <= float(value) <= most:
        raise ProblemError(key, f"must be a number from 0 to {most:,g}, without quotes")


def check_pass_mark(value: object, key: str) -> None:
    """Raise ProblemError unless this is a score out of 100, or None."""
    if value is not None:
        check_marks(value, key, FULL_SCORE)


def check_variant(number: object) -> int:
    """The number of a variant, found to be one."""
    if type(number) is not int or not UNVARIED <= number <= LAST_VARIANT:
        raise ProblemError("variant", f"must be the whole number on the sheet, from 1 to {LAST_VARIANT}")
    return number


def _by_path(table: Mapping[str, object], prefix: str) -> Iterator[tuple[str, object]]:
    """Without quotes round it, TOML reads a path as tables within tables."""
    for name, value in table.items():
        if not isinstance(value, Mapping) or not value:
            yield f"{prefix}{name}", value
        elif any(str(key).lower() in _RANGE_KEYS for key in value):
            yield f"{prefix}{name}", {str(key).lower(): each for key, each in value.items()}
        else:
            yield from _by_path(value, f"{prefix}{name}.")


def _check_values(values: object, key: str) -> None:
    if not values or not isinstance(values, (Mapping, tuple)):
        raise ProblemError(key, f"has nothing to choose from; {_EITHER_FORM}")
    if isinstance(values, tuple):
        limits.at_most(len(values), MOST_VALUES, key, "values")
        for index, value in enumerate(values):
            if not all(map(_is_plain, value if isinstance(value, tuple) else (value,))):
                raise ProblemError(f"{key}.{index}", "must be a number, text in quotes, or a point")
        return
    for name, value in values.items():
        if name not in _RANGE_KEYS:
            raise ProblemError(f"{key}.{name}", f"is not a known key; {suggestion(name, _RANGE_KEYS)}")
        if not _is_plain(value):
            raise ProblemError(f"{key}.{name}", "must be a number")
    for name in ("from", "to"):
        if name not in values:
            raise ProblemError(f"{key}.{name}", f"is missing; {_EITHER_FORM}")


def _is_plain(value: object) -> bool:
    return isinstance(value, (Real, str)) and not isinstance(value, bool)
