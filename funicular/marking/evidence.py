"""One thing that a student handed in: typed answers, a drawing, or a picture."""

import hashlib
from dataclasses import dataclass, field
from pathlib import Path
from typing import Annotated, NamedTuple

from msgspec import Meta, Struct

from funicular.checking.pictures.layout import SheetLayout
from funicular.files import placed
from funicular.files.decoding import in_file
from funicular.files.pictures import KEY_DIGITS, Picture
from funicular.files.tables.cells import RowError
from funicular.files.tables.classes.people import Person
from funicular.model.attempt import Attempt
from funicular.model.errors import ProblemError

Factor = Annotated[float, Meta(ge=-1e6, le=1e6)]


class Standing(Struct, frozen=True, omit_defaults=True):
    """What an attempt cannot say of itself: what is in doubt about it, and what the teacher decided."""

    doubts: tuple[str, ...] = ()  # about the reading, which count until it is accepted
    accepted: bool = False
    ruler: Annotated[float, Meta(gt=0.5, lt=2)] = 1.0
    frame: tuple[Factor, Factor] | None = None  # on plain paper, a millimetre to the right as the picture shows it
    written: bool = False  # whether there is handwriting in the boxes for the answers
    set_aside: bool = False
    lenient: bool = False  # whether a move between a wobble and a blunder counts as a wobble

    @property
    def turn(self) -> complex:
        """A place on the student's paper, times this, is its place in the picture."""
        return (complex(*self.frame) if self.frame else 0j) or 1 + 0j


class Paper(NamedTuple):
    """A picture, without its pixels."""

    picture: Picture
    layout: SheetLayout | None  # None on plain paper
    size: complex  # at which the picture is shown, in millimetres


class TableSource(NamedTuple):
    """The class table that a row comes from."""

    path: str
    questions: tuple[str, ...]  # its columns for one problem
    is_export: bool
    is_cloze: bool  # whether it answers a question bank, which a platform deals at random


@dataclass(frozen=True)
class Evidence:
    """One thing that a student handed in.

    The attempt is as it was read or, once there is a `correction`, as the teacher left it.
    """

    key: str  # the same wherever the file is, and whatever it is called
    source: str  # for people: the file, with the page or the row
    attempt: Attempt
    standing: Standing = field(default_factory=Standing)
    unnamed: str = ""  # what it is called if it does not say whose it is: its file's name
    claimed: Person = field(default_factory=Person)  # as the table or the platform has it, with address and other ids
    is_teachers: bool = True  # False for what comes out of a download
    file: Path | None = None
    paper: Paper | None = None
    table: TableSource | None = None
    row: int | None = None
    notes: tuple[str, ...] = ()
    error: ProblemError | None = None
    correction: Path | None = None

    @property
    def problem(self) -> int | None:
        """From 1; None if it does not say which of an assignment's problems it answers."""
        return self.attempt.problem

    @property
    def is_named(self) -> bool:
        return bool(self.attempt.id or self.claimed.email) or self.attempt.name != self.unnamed

    @property
    def person(self) -> Person:
        """Whose it says it is."""
        attempt, claimed = self.attempt, self.claimed
        is_as_claimed = attempt.name in (claimed.name, claimed.identity) and attempt.id in (
            "",
            claimed.id,
            claimed.email,
        )
        return (claimed if is_as_claimed else Person(attempt.name, attempt.id))._replace(variant=attempt.variant)

    @property
    def is_empty(self) -> bool:
        return not self.attempt.answers and not self.attempt.has_drawing

    @property
    def is_drawn(self) -> bool:
        """Whether it is, or may be, the student's drawing. A picture is, until it is accepted as having none."""
        return self.attempt.has_drawing or (self.paper is not None and not self.standing.accepted)

    @property
    def doubts(self) -> tuple[str, ...]:
        return () if self.standing.accepted else self.standing.doubts

    def placed(self, error: ProblemError) -> ProblemError:
        """An error in checking it, with its file and its line or its row."""
        if self.correction is not None:
            return placed(error, self.correction)
        if self.table is not None:
            whose = f" (in the row of {self.attempt.name[:80]})" if self.attempt.name else ""
            return in_file(RowError(error.key, error.cause + whose), self.table.path, self.row)
        found = error if self.file is None or self.paper else placed(error, self.file)
        return type(found)(found.key, found.cause, self.source, found.line)


def key_of(*contents: object) -> str:
    """The key of what has no picture."""
    return hashlib.sha256(ascii(contents).encode()).hexdigest()[:KEY_DIGITS]
