"""Photos and scans: JPEG, PNG, HEIC, and a PDF with a scan on each page. Only one is in memory at a time."""

import hashlib
import math
import re
import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from funicular.files.decoding import FilePath, naming, opening
from funicular.language.text import printable
from funicular.model import limits
from funicular.model.errors import ProblemError

if TYPE_CHECKING:
    from PIL.Image import Image

SUFFIXES = (".jpg", ".jpeg", ".jfif", ".jpe", ".png", ".heic", ".heif", ".pdf")
# These count as pictures, so that one in a folder is refused by name and its student is not missed.
OTHER_SUFFIXES = (".avif", ".bmp", ".gif", ".tif", ".tiff", ".webp")
FEEDBACK_ENDING = "-feedback.pdf"
KEY_DIGITS = 10

KEPT_PIXELS = 13_000_000  # a larger picture is shrunk as it is read
PAGE_SIDE = 3000  # pixels along a PDF's page
BAND_ROWS = 256
BLANK_SHARE = 0.0005  # of a page; with fewer dark pixels, it is the back of a sheet

_LIBRARIES = ("cv2", "pypdfium2", "zxingcpp")
_HEIF_LIBRARIES = ("pi_heif", "pillow_heif")  # neither has wheels for every machine
_HEIF = re.compile(rb"(?s).{4}ftyp(?:he[iv][cxms]|m[is]f1)")
_PDF = b"%PDF-"
_HEAD = 1024  # bytes, within which a file says what it is
_DAMAGED = "is damaged, or is not a JPEG, PNG, HEIC or PDF; ask for the picture again"

Colours = NDArray[np.uint8]  # rows of red, green and blue


class Picture(NamedTuple):
    """A file, or one page of it."""

    path: Path
    page: int | None  # from 0, in a PDF
    name: str
    key: str  # the same wherever the file is, and whatever it is called


def is_picture(path: FilePath) -> bool:
    return Path(path).suffix.lower() in (*SUFFIXES, *OTHER_SUFFIXES)


def require_scan() -> None:
    if not all(map(find_spec, _LIBRARIES)):
        raise ProblemError("", "reading pictures needs an extra: pip install 'funicular[scan]'")


def pictures_in(path: FilePath) -> list[Picture]:
    """Nothing is decoded yet."""
    require_scan()
    file = Path(path)
    name = printable(file.stem)
    with naming(path), opening(file), file.open("rb") as stream:
        if file.suffix.lower() in OTHER_SUFFIXES:
            raise ProblemError("", "is a kind of picture that is not read; save it as a JPEG, a PNG or a PDF")
        is_pdf = _PDF in stream.read(_HEAD)
        most = limits.SCAN_BYTES if is_pdf else limits.PICTURE_BYTES
        if file.stat().st_size > most:
            raise ProblemError("", f"is larger than the limit of {most / 1e6:g} MB")
        stream.seek(0)
        digest = hashlib.file_digest(stream, "sha256").hexdigest()
        if not is_pdf:
            return [Picture(file, None, name, digest[:KEY_DIGITS])]
        with _document(file) as document:
            count = len(document)
        limits.at_most(count, limits.STUDENTS, "", "pages")
    names = [f"{name}, page {page + 1}" for page in range(count)] if count > 1 else [name]
    keys = (hashlib.sha256(f"{digest} {page}".encode()).hexdigest()[:KEY_DIGITS] for page in range(count))
    return [Picture(file, page, *named) for page, named in enumerate(zip(names, keys, strict=True))]


def colours_of(picture: Picture) -> Colours:
    """The right way up, if the file says which that is."""
    with naming(picture.path), opening(picture.path):
        if picture.page is None:
            return _decoded(picture.path)
        try:
            return _rendered(picture.path, picture.page)
        except ProblemError as error:
            raise ProblemError(f"page {picture.page + 1}", error.cause) from None


def is_blank(colours: Colours) -> bool:
    height, width = colours.shape[:2]
    inner = colours[height // 25 : -height // 25 : 2, width // 25 : -width // 25 : 2].min(axis=2)
    return bool(inner.size and (paper := np.median(inner)) > 150 and (inner < 0.75 * paper).mean() < BLANK_SHARE)


def _check_pixels(width: int, height: int, most: int = limits.PICTURE_PIXELS) -> None:
    if width * height > most:
        remedy = "a photo of 2 to 12 is enough, or a scan at 200 dpi"
        raise ProblemError("", f"has {width * height / 1e6:.0f} megapixels; the limit is {most / 1e6:g}, and {remedy}")


@contextmanager
def _document(file: Path) -> Iterator[Any]:
    import pypdfium2

    try:
        document = pypdfium2.PdfDocument(file)
        try:
            yield document
        finally:
            document.close()
    except pypdfium2.PdfiumError as error:
        locked = "password" in str(error).lower()
        raise ProblemError("", "has a password; save it without one" if locked else _DAMAGED) from None


def _rendered(file: Path, number: int) -> Colours:
    import pypdfium2

    # The document is opened afresh for each page, since it keeps whatever it has decoded.
    with _document(file) as document:
        page = document[number]
        for image in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_IMAGE]):
            _check_pixels(*image.get_px_size())
        bitmap = page.render(scale=PAGE_SIDE / max(*page.get_size(), 1), rev_byteorder=True)
        return np.array(bitmap.to_numpy()[..., :3])


def _heif_library() -> Any:
    for name in _HEIF_LIBRARIES:
        with suppress(ImportError):
            return import_module(name)
    raise ProblemError("", "is a HEIC, which needs a library: pip install pillow-heif, or save it as a JPEG")


def _decoded(file: Path) -> Colours:
    from PIL import Image, ImageOps

    try:
        with file.open("rb") as stream:
            is_heif = _HEIF.match(stream.read(_HEAD))
        if is_heif:
            heif = _heif_library().open_heif(file)
            _check_pixels(*heif.size)
            return _shrunk(np.asarray(heif)) if heif.mode == "RGB" else _plain(heif.to_pillow())
        # Pillow warns of broken tags and of great sizes; the one does not matter, and the other is checked here.
        with warnings.catch_warnings(action="ignore"), Image.open(file, formats=("JPEG", "PNG")) as image:
            shrinks = image.format != "PNG" and not image.info.get("progressive")  # as it is decoded
            _check_pixels(*image.size, limits.PIXELS if shrinks else limits.PICTURE_PIXELS)
            image.draft("RGB", (max(PAGE_SIDE * image.width // max(image.size), 1), 1))
            ImageOps.exif_transpose(image, in_place=True)
            return _plain(image)
    except Image.DecompressionBombError:
        raise ProblemError("", f"has more than the limit of {limits.PIXELS / 1e6:g} megapixels") from None
    except (ProblemError, PermissionError, FileNotFoundError):
        raise
    except (OSError, ValueError, SyntaxError, EOFError, RuntimeError, TypeError):
        raise ProblemError("", _DAMAGED) from None


def _plain(image: "Image") -> Colours:
    """Shrunk if it is large, a band at a time, since each conversion makes a copy."""
    factor = min(math.ceil(math.sqrt(image.width * image.height / KEPT_PIXELS)), *image.size)
    tops = range(0, image.height, BAND_ROWS * factor)
    bands = (image.crop((0, top, image.width, min(top + tops.step, image.height))) for top in tops)
    return np.vstack([np.asarray(_on_white(band).reduce(factor)) for band in bands])


def _on_white(image: "Image") -> "Image":
    """In eight bits, and on white paper where it is transparent."""
    from PIL import Image

    if image.mode.startswith("I"):
        image = Image.fromarray((np.asarray(image) >> 8).astype(np.uint8))
    if image.has_transparency_data:
        image = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
    return image.convert("RGB")


def _shrunk(colours: Colours) -> Colours:
    import cv2

    shrink = min(math.sqrt(KEPT_PIXELS / (colours.size / 3)), 1.0)
    return np.array(cv2.resize(colours, None, fx=shrink, fy=shrink, interpolation=cv2.INTER_AREA), np.uint8)
