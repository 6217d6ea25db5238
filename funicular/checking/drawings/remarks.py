"""Findings on a drawing, each tied to its place on the sheet, in the language that is spoken."""

from collections.abc import Iterable
from typing import NamedTuple

from funicular.checking.report import Finding
from funicular.language.messages import Number, Wording, message, sentences, translate
from funicular.numerics import Array

SCALES = ("force_scale", "length_scale")
WHOLE_FROM = 10  # millimetres or degrees; less is given to a tenth

# Penalties. Of the ways to read a sheet, the one with the least in all is believed.
MISTAKE = 1.0
SIDE_EFFECT = 0.5  # a fault that an earlier mistake would cause, though it might be a mistake of its own
REPEATED = 0.3  # the same fault again, as when every later corner is measured from a wrong one
UNUSUAL = 0.25  # a sound way that few take
TIE_BREAK = 0.01


class Remark(NamedTuple):
    """A finding, and how hard the move is to believe."""

    finding: Finding
    part: str = ""  # the attempt's key for what was drawn
    place: Array | None = None  # as measured on the sheet
    penalty: float = 0.0


def _capitalised(wording: Wording) -> str:
    """A sentence may begin with the name of an item, which is in lower case."""
    text = translate(wording)
    return text[:1].upper() + text[1:]


def right(item: Wording, text: Wording) -> Remark:
    """A sound move."""
    return Remark(Finding(translate(item), "ok", None, _capitalised(text)))


def wrong(item: Wording, cause: str, text: Wording, part: str, place: Array) -> Remark:
    """A mistake, to be ringed at `place`."""
    return Remark(Finding(translate(item), "wrong", cause, _capitalised(text)), part, place, MISTAKE)


def carried(item: Wording, source: Remark, fault: Wording, penalty: float = 0.0) -> Remark:
    """A fault that only follows from the mistake `source`."""
    # Translators: {item} is a name in its plain form, such as "the pole", "string 2" or "F1".
    text = sentences(fault, message("That follows from the mistake at {item}.", item=source.finding.item))
    return Remark(Finding(translate(item), "carried", source.finding.cause, _capitalised(text)), penalty=penalty)


def first_mistake(remarks: Iterable[Remark], but: tuple[str, ...] = ()) -> Remark | None:
    """Passing over those whose cause is in `but`."""
    return next((each for each in remarks if each.finding.status == "wrong" and each.finding.cause not in but), None)


def penalty_of(remarks: Iterable[Remark]) -> float:
    """How hard all these moves together are to believe."""
    return sum(each.penalty for each in remarks)


def mm(distance: float) -> Number:
    """
    >>> mm(-12.34), mm(2.04), mm(3.46)
    ('12 mm', '2 mm', '3.5 mm')
    """
    return Number(f"{_rounded(distance)} mm")


def degrees(angle: float) -> Number:
    """An angle's size, rounded as `mm` rounds."""
    return Number(f"{_rounded(angle)}°")


def _rounded(value: float) -> str:
    return f"{abs(value):.0f}" if abs(value) >= WHOLE_FROM else f"{abs(value):.1f}".removesuffix(".0")
