"""Sizes beyond which input is refused. Each is far above real use."""

from funicular.model.errors import ProblemError

LOADS = 100_000
MOVABLE_LOADS = 200  # that find their own place
SEARCHED_LOADS = 60  # likewise, where no ruler finds it
SPANS = 12
JOINTS = 2_000
MEMBERS = 4_000
SHAPED_JOINTS = 120  # of bars that are not rigid, or that have free joints
BLOCKS = 2_000
FRAME_JOINTS = 200
FRAME_MEMBERS = 60
SECTIONS = 1_000
AXLES = 30
AXIS_POINTS = 10_000
TEXT_LENGTH = 500
FILE_BYTES = 20_000_000
NESTING = 20
UNPACKED_BYTES = 60_000_000  # of a workbook, which is a zip archive
CELLS = 5_000_000
COLUMNS = 1_000
STUDENTS = 10_000
ANSWERS = 10_000
ASSIGNED_PROBLEMS = 50
SHEET_MM = 5_000
PIXELS = 100_000_000
PICTURE_PIXELS = 52_000_000  # of one that must be decoded whole; only a plain JPEG can be shrunk on the way
PICTURE_BYTES = 100_000_000
SCAN_BYTES = 2_000_000_000  # of a PDF, which is read a page at a time
DOWNLOAD_FILES = 20_000  # in a platform's zip of submissions
DOWNLOAD_BYTES = 4_000_000_000  # of all that is read from it, once unpacked
DOWNLOAD_RATIO = 200  # how many times a large file in it may grow as it is unpacked

# Products of three or four numbers in this range stay far from overflow and underflow.
LARGEST = 1e18
SMALLEST = 1e-30

# Places closer than this share of the span are one place: unit conversion leaves differences in the last digit.
SAME_PLACE = 1e-11

# A quantity that is less than this share of its scale may be mere rounding, and counts as nothing.
NEGLIGIBLE = 1e-9

# A difference of less than this share of the two numbers has too few digits left to solve with.
LEAST_DIFFERENCE = 1e-6

# A third hinge that is nearer to a support than this share of the span is at that support.
HINGE_CLEARANCE = 1e-4


def at_most(count: int, limit: int, key: str, things: str) -> None:
    if count > limit:
        raise ProblemError(key, f"has {count:,} {things}; the limit is {limit:,}")
