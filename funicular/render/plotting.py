"""A sheet through matplotlib: on a user's Axes, or as PDF and PNG."""

import re
import threading
import warnings
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache
from io import BytesIO
from typing import Any

import matplotlib
from matplotlib import font_manager, patches
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.text import Text as Letters
from matplotlib.textpath import text_to_path

from funicular.render.direction import as_seen
from funicular.render.sheet import (
    MM_PER_INCH,
    SERIF_FONTS,
    SUBSCRIPT_DROP,
    SUBSCRIPT_SIZE,
    Disc,
    Pen,
    Run,
    Sheet,
    Stroke,
    Text,
)

POINTS_PER_INCH = 72

# A Mac keeps all of Helvetica in one file, of which older matplotlib reads only the plain face. So it comes last.
_SANS_FONTS = ("Arial", "Liberation Sans", "Helvetica")
_FALLBACK = "DejaVu Sans"  # comes with matplotlib
_SERIF_FALLBACK = "STIXGeneral"  # likewise, and has very nearly the widths of Times
_FALLBACK_SIZE = 0.9  # at most, as a share of the size asked for
_BEFORE_ALL = -1e6  # a z-order
_OTHER_SCRIPTS = ("Noto Sans CJK SC", "Noto Sans CJK JP", "Microsoft YaHei", "Arial Unicode MS")
_SETTINGS: dict[Any, Any] = {
    "pdf.fonttype": 42,  # real text, which can be searched and copied
    "pdf.use14corefonts": False,
    "savefig.bbox": None,
    "savefig.transparent": False,
    "text.hinting": "no_hinting",
    "path.simplify": False,
    "path.sketch": None,
    "path.effects": [],
    "lines.scale_dashes": True,
}
_ORDERS_LETTERS = (3, 11)  # from this version, matplotlib itself turns right-to-left text round
_ONE_AT_A_TIME = threading.Lock()  # matplotlib's settings are global

Sized = tuple[Line2D | patches.Patch | Letters, float]  # an artist, and its line width or font size in millimetres


class _ToScale(Artist):
    """Drawn before the sheet, to size its lines and letters by however large a millimetre then is on the Axes."""

    def __init__(self, ax: Axes, sized: list[Sized]) -> None:
        super().__init__()
        self.ax = ax
        self.sized = sized
        self.zorder = _BEFORE_ALL
        self.set_in_layout(False)

    def draw(self, renderer: object) -> None:
        self.resize()

    def resize(self) -> None:
        (start, _), (end, _) = self.ax.transData.transform([(0, 0), (1, 0)])
        points = abs(end - start) * POINTS_PER_INCH / self.ax.figure.dpi
        for artist, size in self.sized:
            if isinstance(artist, Letters):
                artist.set_fontsize(size * points)
            else:
                artist.set_linewidth(size * points)


def plot(sheet: Sheet, ax: Axes) -> None:
    """The Axes' data are then millimetres of the sheet, from its bottom left corner."""
    ax.set(xlim=(0, sheet.width), ylim=(0, sheet.height), aspect="equal")
    ax.set_axis_off()
    ax.add_artist(patches.Rectangle((0, 0), sheet.width, sheet.height, facecolor=sheet.background, lw=0, zorder=0))
    sized: list[Sized] = []
    for mark in sheet.marks:
        if isinstance(mark, Text):
            sized += _letters(mark, sheet.height, ax)
        else:
            artist = _figure(mark, sheet.height)
            ax.add_artist(artist)
            sized.append((artist, mark.pen.width if mark.pen else 0.0))
    scaler = _ToScale(ax, sized)
    ax.add_artist(scaler)
    ax.apply_aspect()
    scaler.resize()


def _dashes(pen: Pen | None) -> Any:
    return (0, tuple(length / pen.width for length in pen.dash)) if pen and pen.dash else "solid"


def _figure(mark: Stroke | Disc, height: float) -> Line2D | patches.Patch:
    style: dict[str, Any] = {"linestyle": _dashes(mark.pen), "zorder": 1, "snap": False, "gid": mark.role or None}
    colour = mark.pen.colour if mark.pen else "none"
    shape = {"edgecolor": colour, "facecolor": mark.fill or "none", "joinstyle": "round", **style}
    if isinstance(mark, Disc):
        return patches.Circle((mark.centre.real, height - mark.centre.imag), mark.radius, **shape)
    x = [point.real for point in mark.points]
    y = [height - point.imag for point in mark.points]
    if mark.fill is not None:
        return patches.Polygon(list(zip(x, y, strict=True)), **shape)
    return Line2D(x, y, color=colour, marker="", solid_capstyle="round", dash_capstyle="round", **style)


@cache
def _families(serif: bool = False) -> list[str]:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    own = (*SERIF_FONTS[:-1], _SERIF_FALLBACK) if serif else _SANS_FONTS  # Times is one file too
    return [name for name in (*own, _FALLBACK, *_OTHER_SCRIPTS) if name in installed]


def _font(run: Run) -> font_manager.FontProperties:
    style: Any = "italic" if run.italic else "normal"
    return font_manager.FontProperties(
        family=_families(run.serif), style=style, weight="bold" if run.bold else "normal", size=1
    )


def _squeeze(mark: Text) -> float:
    """Without any of the sheet's own fonts, the wider fallback is set smaller, to keep to the room that was left."""
    if _families(mark.serif)[0] != _FALLBACK:
        return 1.0
    measure = text_to_path.get_text_width_height_descent
    wanted = sum(run._replace(subscript=False).width(1.0) for run in mark.runs)
    return min(_FALLBACK_SIZE, wanted / (sum(measure(run.text, _font(run), False)[0] for run in mark.runs) or 1.0))


def _letters(mark: Text, height: float, ax: Axes) -> Iterator[Sized]:
    x = mark.start.real
    squeeze = _squeeze(mark)
    for run in mark.runs:
        y = height - mark.start.imag - SUBSCRIPT_DROP * run.subscript
        plain: dict[str, Any] = {"parse_math": False, "usetex": False, "ha": "left", "va": "baseline", "zorder": 2}
        text = run.text if matplotlib.__version_info__ >= _ORDERS_LETTERS else as_seen(run.text)
        letters = ax.text(x, y, text, color=mark.colour, fontproperties=_font(run), **plain)
        yield letters, (SUBSCRIPT_SIZE if run.subscript else mark.size) * squeeze
        x += run.width(mark.size)


@contextmanager
def _settings(sheet: Sheet) -> Iterator[None]:
    """matplotlib warns of each letter that no font has. One warning says more."""
    with _ONE_AT_A_TIME, matplotlib.rc_context(_SETTINGS), warnings.catch_warnings(record=True) as caught:
        warnings.filterwarnings("always", "Glyph")
        yield
    missing = [re.match(r"Glyph (\d+)", str(each.message)) for each in caught]
    for each, glyph in zip(caught, missing, strict=True):
        if glyph is None:
            warnings.warn(each.message, stacklevel=1)
    if letters := "".join(dict.fromkeys(chr(int(glyph[1])) for glyph in missing if glyph)):
        warnings.warn(f"no installed font has {letters}, so {sheet.title!r} shows boxes; SVG keeps them", stacklevel=1)


def _page(sheet: Sheet) -> Figure:
    size = sheet.width / MM_PER_INCH, sheet.height / MM_PER_INCH
    figure = Figure(size, facecolor=sheet.background)
    figure.set_layout_engine("none")
    plot(sheet, figure.add_axes((0, 0, 1, 1)))
    return figure


def to_pdf(sheets: Sequence[Sheet]) -> bytes:
    """One page for each sheet, at true size."""
    file = BytesIO()
    about = {"Title": sheets[-1].title, "Subject": sheets[-1].description, "Creator": "funicular", "CreationDate": None}
    with _settings(sheets[-1]), PdfPages(file, metadata=about) as pages:
        for sheet in sheets:
            pages.savefig(_page(sheet), facecolor=sheet.background)
    return file.getvalue()


def to_png(sheet: Sheet, dpi: float) -> bytes:
    file = BytesIO()
    about = {"Title": sheet.title, "Description": sheet.description, "Software": "funicular"}
    with _settings(sheet):
        _page(sheet).savefig(file, format="png", dpi=dpi, facecolor=sheet.background, metadata=about)
    return file.getvalue()
