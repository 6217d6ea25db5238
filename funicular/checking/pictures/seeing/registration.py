"""Finding the sheet in a picture by its QR code and its marks, and straightening it."""

from collections.abc import Iterator
from typing import NamedTuple

import cv2
import numpy as np
import zxingcpp

from funicular.checking.pictures import layout as fixed
from funicular.checking.pictures.layout import LaterVersionError, SheetLayout, decoded
from funicular.checking.pictures.seeing.bending import Bend, bend_of
from funicular.checking.pictures.seeing.pixels import PER_MM, Pixels, Places, as_pairs, as_places, darkness_of, grey_of
from funicular.language.messages import Message, message
from funicular.numerics import Array

SEARCHED_SIDE = 1900  # pixels; marks are looked for in a picture no larger
FEWEST_MARKS = 3
STRAY_MARK = 8.0  # millimetres from where the others put it
MOST_OVERSAMPLING = 1.3
GRID = 12  # pixels between the places at which the straightening is worked out

# Beyond these, a picture is too poor to mark from.
LEAST_RESOLUTION = 3.0  # pixels to the millimetre
LEAST_AT_A_CORNER = 2.5
MOST_BLUR = 0.42  # millimetres
ENOUGH_MARKS = 6
ENOUGH_DOTS = 0.3  # of the grid
MOST_CRUMPLED = 0.45  # millimetres by which a dot strays from where its neighbours put it


class NoSheetError(Exception):
    """No sheet can be made out, for the reason given."""

    def __init__(self, reason: Message) -> None:
        super().__init__(reason)
        self.reason = reason


class CoverError(Exception):
    """The picture is of an assignment's cover."""


class FlatSheet(NamedTuple):
    """The picture at PER_MM pixels to the millimetre of the sheet, and what is wrong with it."""

    layout: SheetLayout
    pixels: Pixels
    doubts: tuple[Message, ...]


def flattened(picture: Pixels) -> FlatSheet:
    grey = np.asarray(cv2.cvtColor(picture, cv2.COLOR_RGB2GRAY), np.uint8)
    marks = _marks(grey)
    layouts = _layouts(grey, marks)
    if not layouts:
        if marks:
            raise NoSheetError(message("The sheet's QR code cannot be read: it is cut off, covered or blurred."))
        raise NoSheetError(message("No exercise sheet can be made out in the picture."))
    if len(layouts) > 1:
        raise NoSheetError(message("The picture shows more than one sheet."))
    layout = layouts[0]
    if len(marks) < ENOUGH_MARKS and len(mirrored := _marks(np.fliplr(grey).copy())) > len(marks):
        picture = np.fliplr(picture).copy()  # a phone's front camera may save it so
        marks = mirrored
    homography, printed, seen = _placed(marks, layout.size)
    resolution = _resolutions(homography, layout)
    if (shrink := PER_MM / resolution.min()) < 1 / MOST_OVERSAMPLING:
        picture, homography = _shrunk(picture, homography, shrink)
    rough = _straightened(grey_of(picture), homography, layout.size, None)
    bend = bend_of(darkness_of(rough), layout, printed, seen)
    doubts = _doubts(layout, picture, homography, bend, len(printed), resolution)
    return FlatSheet(layout, _straightened(picture, homography, layout.size, bend), tuple(doubts))


def _marks(grey: Pixels) -> list[tuple[int, Places]]:
    """Each mark's number and its corners in the picture."""
    shrink = min(SEARCHED_SIDE / max(grey.shape), 1.0)
    small = cv2.resize(grey, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
    settings = cv2.aruco.DetectorParameters()
    settings.cornerRefinementMethod = cv2.aruco.CORNER_REFINE_SUBPIX
    settings.adaptiveThreshWinSizeMin = 13
    settings.adaptiveThreshWinSizeMax = 33
    settings.adaptiveThreshWinSizeStep = 20
    settings.perspectiveRemovePixelPerCell = 8
    settings.perspectiveRemoveIgnoredMarginPerCell = 0.25
    detector = cv2.aruco.ArucoDetector(cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50), settings)
    corners, numbers, _ = detector.detectMarkers(small)
    found = zip([] if numbers is None else numbers.ravel().tolist(), corners, strict=True)
    middle = 0.5 + 0.5j  # of a pixel
    return [(int(n), (as_places(each) + middle) / shrink - middle) for n, each in found if n < len(fixed.MARK_BITS)]


def _layouts(grey: Pixels, marks: list[tuple[int, Places]]) -> list[SheetLayout]:
    for view in _views_of_code(grey, marks):
        codes = zxingcpp.read_barcodes(view, formats=zxingcpp.BarcodeFormat.QRCode)  # type: ignore[arg-type]
        try:
            layouts = [layout for code in {each.bytes for each in codes} if (layout := decoded(code))]
        except LaterVersionError:
            raise NoSheetError(message("The sheet was printed by a later release; upgrade funicular.")) from None
        if layouts:
            return layouts
        if any(each.bytes == fixed.COVER for each in codes) and not marks:
            raise CoverError
    return []


def _views_of_code(grey: Pixels, marks: list[tuple[int, Places]]) -> Iterator[Pixels]:
    """The whole picture; then the corner with the code, squared up by the mark beside it, enlarged and sharpened."""
    yield grey
    zoom = 10
    side = int(fixed.CODE + 3 * fixed.INSET) * zoom
    for corners in (corners for number, corners in marks if number == 2):
        square = zoom * (fixed.CODE + 2 * fixed.INSET + 1j * fixed.INSET + fixed.MARK * np.array([0, 1, 1 + 1j, 1j]))
        affine = np.linalg.lstsq(np.column_stack((as_pairs(corners), np.ones(4))), as_pairs(square), rcond=None)[0]
        view = cv2.warpAffine(grey, affine.T, (side, side), flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE)
        for sharpening in (1.0, 0.0, 2.0, 3.5):
            blurred = cv2.GaussianBlur(view, (0, 0), 0.45 * zoom)
            yield np.asarray(cv2.addWeighted(view, 1 + sharpening, blurred, -sharpening, 0), np.uint8)


def _through(homography: Array, places: Places) -> Places:
    return as_places(cv2.perspectiveTransform(as_pairs(places)[None], homography))


def _placed(marks: list[tuple[int, Places]], size: complex) -> tuple[Array, Places, Places]:
    """The map from the sheet to the picture; the marks' centres as printed; and where that map has them."""
    square = fixed.MARK * np.array([0, 1, 1 + 1j, 1j])
    corners = fixed.mark_corners(size)
    too_few = NoSheetError(message("Too few of the sheet's eight black marks are in the picture."))
    if len(marks) < FEWEST_MARKS:
        raise too_few
    printed = np.array([corners[number] + square for number, _ in marks])
    seen = np.array([each for _, each in marks])
    rough, agreeing = cv2.findHomography(as_pairs(seen), as_pairs(printed), cv2.RANSAC, STRAY_MARK)
    if rough is None or (kept := agreeing.reshape(-1, 4).all(axis=1)).sum() < FEWEST_MARKS:
        raise too_few
    back = cv2.findHomography(as_pairs(seen[kept]), as_pairs(printed[kept]))[0]
    centres = _through(np.asarray(back, float), seen[kept]).reshape(-1, 4).mean(axis=1)
    return np.linalg.inv(np.asarray(back, float)), printed[kept].mean(axis=1), centres


def _corners(layout: SheetLayout) -> Places:
    area = layout.working_area
    return np.array([complex(x, y) for x in (area.left, area.right) for y in (area.top, area.bottom)])


def _resolutions(homography: Array, layout: SheetLayout) -> Array:
    """Pixels to the millimetre, at the corners of the working area."""
    at, across, down = (_through(homography, _corners(layout) + step) for step in (0, 1, 1j))
    return np.asarray(np.sqrt(np.abs(((across - at).conj() * (down - at)).imag)))


def _shrunk(picture: Pixels, homography: Array, shrink: float) -> tuple[Pixels, Array]:
    small = cv2.resize(picture, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA)
    shift = (shrink - 1) / 2
    return np.asarray(small, np.uint8), np.array([[shrink, 0, shift], [0, shrink, shift], [0, 0, 1]]) @ homography


def _straightened(picture: Pixels, homography: Array, size: complex, bend: Bend | None) -> Pixels:
    width = round(size.real * PER_MM)
    height = round(size.imag * PER_MM)
    across, down = ((np.arange(-(-side // GRID)) + 0.5) * GRID / PER_MM for side in (width, height))
    grid = np.add.outer(1j * down, across)
    places = grid if bend is None else grid + bend.on_grid(across, down)
    source = _through(homography, places).reshape(grid.shape)
    x, y = (
        cv2.resize(part.astype(np.float32), None, fx=GRID, fy=GRID)[:height, :width]
        for part in (source.real, source.imag)
    )
    return np.asarray(cv2.remap(picture, x, y, cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE), np.uint8)


def _doubts(
    layout: SheetLayout, picture: Pixels, homography: Array, bend: Bend, marks: int, resolution: Array
) -> Iterator[Message]:
    corners = _through(homography, _corners(layout))
    height, width = picture.shape[:2]
    inside = (corners.real >= 0) & (corners.real < width) & (corners.imag >= 0) & (corners.imag < height)
    if marks < ENOUGH_MARKS or not inside.all():
        yield message("Part of the sheet is cut off or covered.")
    if resolution.mean() < LEAST_RESOLUTION or resolution.min() < LEAST_AT_A_CORNER:
        yield message("The picture is too small: fill a photo of 2 megapixels with the sheet, or scan at 150 dpi.")
    elif bend.blur > MOST_BLUR:
        yield message("The picture is blurred.")
    elif bend.dots < ENOUGH_DOTS * len(layout.dots):
        yield message("The sheet's dots cannot be made out, so the picture cannot be flattened.")
    elif bend.roughness > MOST_CRUMPLED:
        yield message("The paper is too crumpled to measure on.")
