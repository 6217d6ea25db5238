"""What the page and the server say to each other. Nothing else is meant to rely on it.

A place is in millimetres of the picture as it is shown, from its top left corner and with y downward.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct

from funicular.checking.drawings.sheet import PARTS

MOST_BYTES = 200_000

Coordinate = Annotated[float, Meta(ge=-1e4, le=1e4)]
Spot = tuple[Coordinate, Coordinate]
Part = Annotated[str, Meta(pattern=rf"^({'|'.join(PARTS)})( [1-9][0-9]{{0,2}})?\Z")]  # and the number of its span
Action = Literal["try", "save", "accept", "accept empty", "reopen", "set aside", "restore", "decide"]


class Draft(Struct, frozen=True, forbid_unknown_fields=True):
    """All that the page may change."""

    parts: dict[Part, list[Spot]]
    spaces: dict[str, Spot]  # of Cremona's diagram
    answers: dict[str, str]
    name: str
    id: str
    # These are typed only where no printed sheet gives them.
    variant: str
    scale: str
    force_per_cm: str
    frame: Spot | None  # a millimetre to the right on the paper
    problem: str = ""
    lenient: bool = False
    decisions: list[tuple[str, str]] = []  # for each problem, the teacher's marks and comment


class Correction(Struct, frozen=True, forbid_unknown_fields=True):
    sheet: int
    draft: Draft
    action: Action
    revision: str | None = None  # of the sheet as the page last saw it


class Listed(Struct, frozen=True):
    sheet: int
    name: str
    result: str  # a report's, or "set aside" or "unreadable"
    accepted: bool


class ProblemMarks(Struct, frozen=True):
    """A student's marks for one problem."""

    title: str
    credits: list[tuple[str, float, float]]  # each question's name, its marks and their most
    earned: float | None  # by the checker; None while anything is in doubt
    out_of: float
    decision: tuple[str, str]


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
    revision: str
    notes: tuple[str, ...]
    variant: str
    marks: list[ProblemMarks]
    total: str
    actions: list[str]  # those that may be taken now, and "lenient" if that is a choice
    sheets: list[Listed] | None = None  # all of them, once a change is saved


class AnswerField(Struct, frozen=True):
    name: str
    box: tuple[int, int, int, int] | None  # its left, top, right and bottom


class Opened(Struct, frozen=True):
    source: str
    size: Spot | None  # of its picture or its figure, if it has either
    is_photo: bool
    plain: bool  # whether it is a photo of something other than a printed sheet
    fields: list[str]  # of the draft, that may be typed
    parts: list[str]  # that a drawing of this problem may have
    spaces: list[str]
    questions: list[AnswerField]
    force_unit: str
    draft: Draft
    judged: Judged
