"""What a printed sheet says of itself in its QR code, and where its registration marks are.

Sheets outlive releases. Nothing that is set down here may change: a new arrangement needs a new `VERSION`, beside
this one. Fields may be added at the end of the code, where older releases pass over them.

A place is a complex number of millimetres from the sheet's top left corner, with y downward.
"""

import math
from typing import NamedTuple

import msgspec
from msgspec import Struct, structs

VERSION = 1
SIGNATURE = b"FU"
COVER = b"FU cover"  # the whole code of an assignment's cover, on which nothing is to be read

EDGE = 7.0  # of the paper, on which not every printer prints
MARK = 7.0  # the side of a registration mark
INSET = 17.0  # all else keeps this far from the edge, or stands between the marks
CODE = 28.0  # the side of the QR code
HEADING = 9  # the height of a diagram's heading and scale bar
DOT_PITCH = 20.0
DOT_RADIUS = 0.3

# The first eight of OpenCV's 4 × 4 ArUco marks, clockwise from the top left: their white cells, row by row.
MARK_BITS = (0xB532, 0x0F9A, 0x332D, 0x9946, 0x549E, 0x79CD, 0x9E2E, 0xC4F2)
MARK_CELLS = 6  # to a side, with the black border


class Area(NamedTuple):
    """A rectangle of the sheet, in whole millimetres."""

    left: int
    top: int
    right: int
    bottom: int

    @property
    def size(self) -> complex:
        return complex(self.right - self.left, self.bottom - self.top)

    @property
    def centre(self) -> complex:
        return complex(self.left + self.right, self.top + self.bottom) / 2

    def holds(self, place: complex, margin: float = 0.0) -> bool:
        across = self.left - margin <= place.real <= self.right + margin
        return across and self.top - margin <= place.imag <= self.bottom + margin


class AnswerBoxes(NamedTuple):
    """The table for the answers: rows of equal boxes, from the left inset."""

    top: int = 0
    width: int = 0
    height: int = 0
    in_a_row: int = 1
    boxes: int = 0

    @property
    def areas(self) -> list[Area]:
        places = (divmod(box, self.in_a_row) for box in range(self.boxes))
        corners = ((round(INSET) + column * self.width, self.top + row * self.height) for row, column in places)
        return [Area(left, top, left + self.width, top + self.height) for left, top in corners]


class SheetLayout(Struct, frozen=True, array_like=True):
    """The contents of a sheet's QR code. Whole numbers and short text keep it small enough for a phone to read."""

    fingerprint: int
    paper: tuple[int, int]  # in tenths of a millimetre
    form_at: tuple[int, int]  # the place of the problem's (0, 0)
    force_at: tuple[int, int]  # of the cross where the load line starts
    length_scale: str  # in the problem's units to the millimetre
    force_scale: str
    form_area: Area
    force_area: Area
    answers: AnswerBoxes
    variant: int = 0
    name: str = ""
    student_id: str = ""
    language: str = ""
    notation: str = ""
    strips: int = 0
    serif: bool = False
    problem: int = 0  # of an assignment, from 1

    @property
    def size(self) -> complex:
        return complex(*self.paper) / 10

    @property
    def form_origin(self) -> complex:
        return complex(*self.form_at)

    @property
    def force_origin(self) -> complex:
        return complex(*self.force_at)

    @property
    def length_per_mm(self) -> float:
        return float(self.length_scale)

    @property
    def force_per_mm(self) -> float:
        return float(self.force_scale)

    @property
    def working_area(self) -> Area:
        """Both diagrams, and what lies between them."""
        form = self.form_area
        force = self.force_area
        return Area(*map(min, form[:2], force[:2]), *map(max, form[2:], force[2:]))

    @property
    def dots(self) -> list[complex]:
        """A grid over the working area, by which bent paper is flattened. Those near the print are not printed."""
        area = self.working_area
        columns, rows = (math.floor(side / DOT_PITCH) + 1 for side in (area.size.real, area.size.imag))
        first = area.centre - complex(columns - 1, rows - 1) * DOT_PITCH / 2
        return [first + complex(column, row) * DOT_PITCH for row in range(rows) for column in range(columns)]

    def encoded(self) -> bytes:
        """A sheet by itself leaves out `problem`, to keep its code small."""
        fields = structs.astuple(self)
        return SIGNATURE + bytes([VERSION]) + msgspec.msgpack.encode(fields if self.problem else fields[:-1])


class LaterVersionError(ValueError):
    """The sheet was printed by a later release, in an arrangement that this one does not know."""


def decoded(code: bytes) -> SheetLayout | None:
    """None if the code is not a sheet's."""
    head = len(SIGNATURE)
    if len(code) <= head or not code.startswith(SIGNATURE) or not code[head] or chr(code[head]).isprintable():
        return None
    if code[head] > VERSION:
        raise LaterVersionError
    try:
        layout = msgspec.msgpack.decode(code[head + 1 :], type=SheetLayout)
        scaled = all(0 < scale < math.inf for scale in (layout.length_per_mm, layout.force_per_mm))
    except (msgspec.DecodeError, ValueError):
        return None
    return layout if scaled and _lies_on_paper(layout) else None


def _lies_on_paper(layout: SheetLayout) -> bool:
    smallest = 100
    largest = 600
    size = layout.size
    table = layout.answers
    if not all(smallest <= side <= largest for side in (size.real, size.imag)):
        return False
    if table.in_a_row < 1 or not 0 <= table.boxes <= largest:
        return False
    areas = (layout.form_area, layout.force_area, *table.areas)
    return all(0 <= a.left < a.right <= size.real and 0 <= a.top < a.bottom <= size.imag for a in areas)


def mark_corners(size: complex) -> list[complex]:
    """The top left corner of each registration mark, on paper of this size."""
    left, middle, right = EDGE, (size.real - MARK) / 2, size.real - EDGE - MARK
    top, half_way, bottom = EDGE, (size.imag - MARK) / 2, size.imag - EDGE - MARK
    across = (left, middle, right, right, right, middle, left, left)
    down = (top, top, top, half_way, bottom, bottom, bottom, half_way)
    return list(map(complex, across, down))


def code_corner(size: complex) -> complex:
    """The top left corner of the QR code."""
    return complex(size.real - INSET - 1 - CODE, EDGE)
