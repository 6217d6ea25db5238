"""What the page and the server say to each other. Nothing else is meant to rely on it.

A place is in millimetres of the picture as it is shown, from its top left corner and with y downward.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from funicular.checking.pictures.reading.readings import PARTS

MOST_BYTES = 200_000

Coordinate = Annotated[float, Meta(ge=-1e4, le=1e4)]
Spot = tuple[Coordinate, Coordinate]
Part = Annotated[str, Meta(pattern=rf"^({'|'.join(PARTS)})( [1-9][0-9]{{0,2}})?\Z")]  # and the number of its span
Result = Literal["needs review", "passed", "failed", "unfinished"]


class Draft(Struct, frozen=True, forbid_unknown_fields=True):
    """All that the page may change."""

    parts: dict[Part, list[Spot]]
    spaces: dict[str, Spot]  # of Cremona's diagram
    answers: dict[str, str]
    name: str
    id: str
    # These are typed only for plain paper.
    variant: str
    scale: str
    force_per_cm: str
    frame: Spot | None  # a millimetre to the right on the paper


class Correction(Struct, frozen=True, forbid_unknown_fields=True):
    sheet: int
    draft: Draft
    action: Literal["try", "save", "accept"]


class Listed(Struct, frozen=True):
    sheet: int
    name: str
    result: Result
    accepted: bool


class Judged(Struct, frozen=True):
    """What the checker makes of a draft."""

    listed: Listed
    headline: str
    doubts: tuple[str, ...]
    findings: list[tuple[str, str]]  # each one's status and message
    read: list[list[Spot]]
    true: list[list[Spot]]
    ring: Spot | None
    saved: str  # the file's name, once there is one


class AnswerField(Struct, frozen=True):
    name: str
    box: tuple[int, int, int, int] | None  # its left, top, right and bottom


class Opened(Struct, frozen=True):
    source: str
    size: Spot
    plain: bool
    varies: bool
    parts: list[str]  # that a drawing of this problem may have
    spaces: list[str]
    questions: list[AnswerField]
    force_unit: str
    draft: Draft
    judged: Judged
