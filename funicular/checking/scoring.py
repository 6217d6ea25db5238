"""What a piece of work earns."""

from dataclasses import dataclass
from typing import Any, NamedTuple

from funicular.language.messages import message
from funicular.model.exercise import FULL_SCORE

SCORE_DIGITS = 2  # of a score out of 100, as it is shown and as it is held against the pass mark

STAGES = {
    # Translators: the stages of a construction, each of which earns its own marks
    "load_line": message("load line"),
    "reactions": message("reactions"),
    "pole": message("pole"),
    "strings": message("strings"),
    "points": message("points"),
    "closing": message("closing"),
}


class Stage(NamedTuple):
    """One stage of a construction, a key of `STAGES`, and the share of its marks that a drawing earns."""

    name: str
    earned: float


class Credit(NamedTuple):
    """The marks for one question, or for the drawing."""

    item: str
    earned: float
    out_of: float


@dataclass(frozen=True)
class Grade:
    """The marks that a piece of work earns, and the teacher's own word on them."""

    credits: tuple[Credit, ...]
    pass_mark: float | None = None  # out of 100
    override: float | None = None  # marks that count in place of the credits'
    comment: str = ""

    @property
    def out_of(self) -> float:
        return sum(each.out_of for each in self.credits)

    @property
    def earned(self) -> float:
        return sum(each.earned for each in self.credits) if self.override is None else self.override

    @property
    def share(self) -> float:
        """From 0 to 1."""
        return self.earned / self.out_of if self.out_of else 0.0

    @property
    def passes(self) -> bool | None:
        """None where the marks do not decide it. Without a pass mark, an override passes only with full marks."""
        if self.pass_mark is None and self.override is None:
            return None
        needed = FULL_SCORE if self.pass_mark is None else self.pass_mark
        return round(FULL_SCORE * self.share, SCORE_DIGITS) >= needed

    def scaled_to(self, marks: float) -> "Grade":
        """With so many marks in all, shared out in the same proportions."""
        factor = marks / self.out_of if self.out_of else 0.0
        credits = tuple(Credit(item, earned * factor, out_of * factor) for item, earned, out_of in self.credits)
        return Grade(credits or (Credit("", 0.0, marks),), self.pass_mark)

    def to_dict(self) -> dict[str, Any]:
        """The grade as JSON holds it."""
        return {
            "earned": self.earned,
            "out_of": self.out_of,
            "pass_mark": self.pass_mark,
            "overridden": self.override is not None,
            "comment": self.comment,
            "credits": [each._asdict() for each in self.credits],
        }
