"""One answer as a student gave it: its number, and how near that is to another."""

import re
from typing import NamedTuple

from funicular.checking.answers.key import AnswerKey
from funicular.language.messages import message, translate
from funicular.model.errors import ProblemError
from funicular.model.units import dimensions as dim
from funicular.model.units.numerals import split_number
from funicular.model.units.quantities import is_common_unit

FULL_TURN = 360.0
DIRECTION = "resultant.angle"  # the same after a full turn

_TENSION_IS_POSITIVE = (".force", ".normal", ".axial", "tension")

# A student's words need not be in the language of the report, so those of every shipped language are known.
_TENSION = ("t", "tension", "tensile", "z", "zug", "traction", "trazione", "tracción", "traccion", "tensión")
_COMPRESSION = ("c", "compression", "compressive", "d", "druck", "compressione", "compresión", "compresion")
_LAST_WORD = re.compile(r"(?P<size>.*?[\d\s])\(?(?P<word>[^\W\d]+)\)?")


class Answer(NamedTuple):
    """A number under the name that the student gave it, and the path for which that name stands."""

    name: str
    path: str
    value: float  # in the problem's units
    foreign_unit: str = ""  # the unit, if it measures something else
    worded: bool = False  # whether its sense was given as tension or compression
    relettered: bool = False  # whether it was read in the student's own Bow's notation
    size_will_do: bool = False  # whether a negative value is also right without its sign

    def gap(self, value: float) -> float:
        """How far it is from a value, by size alone where that is how textbooks give it."""
        if self.path == DIRECTION:
            return abs((self.value - value + FULL_TURN / 2) % FULL_TURN - FULL_TURN / 2)
        by_size = self.value > 0 and not self.worded and self.size_will_do and value < 0
        return abs(self.value - (-value if by_size else value))


def read_answer(key: AnswerKey, name: str, path: str, typed: float | str) -> Answer:
    """Raises ProblemError for text that is not a number with a known unit."""
    where = f"answers.{name}"
    measure = key.measure(path)
    by_size = key.size_will_do(path)
    if isinstance(typed, str) and measure == dim.FORCE and (worded := _size_and_sign(typed, path)):
        text, sign = worded
        size = key.units.read(text, measure, where)
        if path.endswith(_TENSION_IS_POSITIVE):
            return Answer(name, path, sign * abs(size), worded=True)
        return Answer(name, path, size, size_will_do=by_size)
    try:
        return Answer(name, path, key.units.read(typed, measure, where), size_will_do=by_size)
    except ProblemError:
        number, unit = split_number(typed, where) if isinstance(typed, str) else (0.0, "")
        if not unit or not is_common_unit(unit):
            raise
        return Answer(name, path, number, unit)


def _size_and_sign(typed: str, path: str) -> tuple[str, int] | None:
    """A force with a word for its sense, as the text of its size and a sign that is positive for tension."""
    found = _LAST_WORD.fullmatch(typed)
    if found is None:
        return None
    word = found["word"].casefold()
    # Only on a member is a lone t a tension; elsewhere it is tonnes.
    if len(word) == 1 and not path.endswith((".force", ".normal", ".axial")):
        return None
    if word in (*_TENSION, translate(message("tension")).casefold()):
        return found["size"].strip(), 1
    if word in (*_COMPRESSION, translate(message("compression")).casefold()):
        return found["size"].strip(), -1
    return None
