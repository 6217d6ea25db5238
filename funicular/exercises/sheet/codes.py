"""What a camera reads on a sheet: the registration marks, the QR code and the grid of dots."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from funicular.checking.pictures import layout as fixed
from funicular.checking.pictures.layout import SheetLayout
from funicular.drawing.ink.canvas import Box, extremities
from funicular.render.sheet import Disc, Mark, Pen, Stroke

BLACK = "#000000"
WHITE = "#ffffff"
DOT_COLOUR = "#303030"
DOT_OUTLINE = 0.1
DOT_CLEARANCE = 2.4  # from the print, so that a dot is not taken for part of it


def registration_marks(size: complex) -> Iterator[Stroke]:
    inner = fixed.MARK_CELLS - 2
    for corner, bits in zip(fixed.mark_corners(size), fixed.MARK_BITS, strict=True):
        white = np.array([digit == "1" for digit in f"{bits:016b}"]).reshape(inner, inner)
        yield from _cells(~np.pad(white, 1), corner, fixed.MARK)


def qr_code(contents: bytes, size: complex) -> Iterator[Stroke]:
    """In its corner of paper of that size."""
    import segno

    code = segno.make_qr(contents, error="M")
    return _cells(np.array(code.matrix, dtype=bool), fixed.code_corner(size), fixed.CODE)


def _cells(black: np.typing.NDArray[np.bool_], corner: complex, side: float) -> Iterator[Stroke]:
    """As whole outlines, the largest first: between squares drawn one by one, a renderer leaves seams."""
    steps = np.diff(np.pad(black, ((0, 0), (1, 1))).astype(int), axis=1)
    rows, starts = (steps == 1).nonzero()
    ends = (steps == -1).nonzero()[1]
    patches = shapely.get_parts(shapely.union_all(shapely.box(starts, rows, ends, rows + 1)))
    rings = [(patch.exterior, BLACK) for patch in patches]
    rings += [(hole, WHITE) for patch in patches for hole in patch.interiors]
    outlines = [(shapely.Polygon(ring).simplify(0).normalize(), colour) for ring, colour in rings]
    for outline, colour in sorted(outlines, key=lambda each: (-each[0].area, each[0].bounds)):
        points = shapely.get_coordinates(outline)[:-1] * side / len(black)
        yield Stroke(tuple(corner + complex(x, y) for x, y in points.tolist()), None, colour)


def dots(layout: SheetLayout, printed: Sequence[Mark]) -> Iterator[Disc]:
    near = shapely.STRtree([_shape(mark) for mark in printed])
    places = layout.dots
    points = shapely.points([(place.real, place.imag) for place in places])
    crowded = set(near.query(points, "dwithin", DOT_CLEARANCE)[0].tolist())
    pen = Pen(DOT_COLOUR, DOT_OUTLINE)
    for index, place in enumerate(places):
        if index not in crowded:
            yield Disc(place, fixed.DOT_RADIUS - DOT_OUTLINE / 2, pen, DOT_COLOUR)


def _shape(mark: Mark) -> shapely.Geometry:
    if isinstance(mark, Stroke) and len(mark.points) > 1:
        return shapely.LineString([(point.real, point.imag) for point in mark.points])
    return shapely.box(*Box.around(extremities(mark)))
