"""Findings on a drawing, each tied to its place on the sheet."""

from collections.abc import Iterable
from typing import NamedTuple

from funicular.checking.report import Finding
from funicular.numerics import Array

SCALES = ("force_scale", "length_scale")


class Remark(NamedTuple):
    """`doubt` says how hard the move is to believe, so that the likeliest reading of a sheet can be chosen."""

    finding: Finding
    part: str = ""  # the attempt's key for what was drawn
    place: Array | None = None  # as measured on the sheet
    doubt: float = 0.0


def sentence(text: str) -> str:
    return text[:1].upper() + text[1:]


def right(item: str, message: str) -> Remark:
    return Remark(Finding(item, "ok", None, sentence(message)))


def wrong(item: str, cause: str, message: str, part: str, place: Array) -> Remark:
    return Remark(Finding(item, "wrong", cause, sentence(message)), part, place, 1.0)


def carried(item: str, source: Remark, message: str, doubt: float = 0.0) -> Remark:
    text = f"{sentence(message)}; that follows from the mistake at {source.finding.item}."
    return Remark(Finding(item, "carried", source.finding.cause, text), doubt=doubt)


def first_mistake(remarks: Iterable[Remark], but: tuple[str, ...] = ()) -> Remark | None:
    return next((r for r in remarks if r.finding.status == "wrong" and r.finding.cause not in but), None)


def doubt_of(remarks: Iterable[Remark]) -> float:
    return sum(each.doubt for each in remarks)


def mm(distance: float) -> str:
    """
    >>> mm(-12.34), mm(2.04), mm(3.46)
    ('12 mm', '2 mm', '3.5 mm')
    """
    return f"{_rounded(distance)} mm"


def degrees(angle: float) -> str:
    return f"{_rounded(angle)}°"


def _rounded(value: float) -> str:
    return f"{abs(value):.0f}" if abs(value) >= 10 else f"{abs(value):.1f}".removesuffix(".0")
