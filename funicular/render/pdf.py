"""Sheets as PDF, with their text as text and its fonts embedded.

ReportLab writes a page in a fraction of the time that matplotlib takes, and loads faster. But it sets a line in one
font only, so matplotlib takes over where the sheet's own font is not installed or lacks a letter.
"""

import re
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import cache
from hashlib import sha256
from io import BytesIO
from string import ascii_uppercase

from reportlab import rl_config
from reportlab.lib.units import mm
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFError, TTFont
from reportlab.pdfgen.canvas import FILL_NON_ZERO, Canvas

from funicular.render.direction import as_seen, is_joined
from funicular.render.sheet import FONTS, SERIF_FONTS, SUBSCRIPT_DROP, SUBSCRIPT_SIZE, Disc, Run, Sheet, Stroke, Text

Style = tuple[bool, bool]  # italic, bold
Family = Mapping[Style, TTFont]

_STYLES = ((False, False), (True, False), (False, True), (True, True))
_LIBERATION = ("Regular", "Italic", "Bold", "BoldItalic")
# Each family's files in the order of the styles, as Windows, macOS and Linux name them.
_FILES: dict[str, list[tuple[str, ...]]] = {
    "Arial": [
        ("arial", "ariali", "arialbd", "arialbi"),
        ("Arial", "Arial Italic", "Arial Bold", "Arial Bold Italic"),
    ],
    "Times New Roman": [
        ("times", "timesi", "timesbd", "timesbi"),
        ("Times New Roman", "Times New Roman Italic", "Times New Roman Bold", "Times New Roman Bold Italic"),
    ],
    "Liberation Sans": [tuple(f"LiberationSans-{style}" for style in _LIBERATION)],
    "Liberation Serif": [tuple(f"LiberationSerif-{style}" for style in _LIBERATION)],
}
_ROUND = 1  # PDF's code for round ends and corners
_ONE_AT_A_TIME = threading.Lock()  # ReportLab reads a font's file through one shared cursor


def to_pdf(sheets: Sequence[Sheet]) -> bytes:
    """One page for each sheet, at true size."""
    families = [_family_for(sheet) for sheet in sheets]
    pages = [(sheet, family) for sheet, family in zip(sheets, families, strict=True) if family]
    if len(pages) < len(sheets):
        from funicular.render import plotting

        return plotting.to_pdf(sheets)
    file = BytesIO()
    with _ONE_AT_A_TIME, _in_binary():
        # Left to itself, every page would name Helvetica, which printers refuse since it is not embedded.
        canvas = Canvas(file, invariant=True, initialFontName=pages[0][1][_STYLES[0]].fontName)
        canvas.setTitle(sheets[-1].title)
        canvas.setSubject(sheets[-1].description)
        canvas.setAuthor("")
        canvas.setCreator("funicular")
        for sheet, family in pages:
            _page(canvas, sheet, family)
        canvas.save()
    return _with_own_font_names(file.getvalue())


@contextmanager
def _in_binary() -> Iterator[None]:
    """By default ReportLab spells each page out in ASCII, which takes a fifth of its time. The setting is global."""
    before = rl_config.useA85
    rl_config.useA85 = False
    try:
        yield
    finally:
        rl_config.useA85 = before


def _with_own_font_names(pdf: bytes) -> bytes:
    """ReportLab tags every subset of a font AAAAAA. A program that joins figures may then take one figure's subset
    for another's, and show the wrong letters. The new tag is as long as the old, so nothing in the file moves.
    """
    tag = bytes(ascii_uppercase.encode()[byte % len(ascii_uppercase)] for byte in sha256(pdf).digest()[:5])
    return re.sub(rb"(/(?:BaseFont|FontName) /)AAAAA", rb"\g<1>" + tag, pdf)


@cache
def _installed(names: tuple[str, ...]) -> Family | None:
    """The first of these families that has all its styles."""
    for stems in (each for name in names for each in _FILES.get(name, ())):
        try:
            fonts = [TTFont(f"funicular {stem}", f"{stem}.ttf", asciiReadable=False) for stem in stems]
        except TTFError:
            continue
        for font in fonts:
            registerFont(font)
        return dict(zip(_STYLES, fonts, strict=True))
    return None


def _family_for(sheet: Sheet) -> Family | None:
    runs = [run for mark in sheet.marks if isinstance(mark, Text) for run in mark.runs]
    serifs = {run.serif for run in runs}
    if len(serifs) > 1:
        return None
    family = _installed(SERIF_FONTS if True in serifs else FONTS)
    return family if family and all(_can_set(run, family) for run in runs) else None


def _can_set(run: Run, family: Family) -> bool:
    glyphs = family[run.italic, run.bold].face.charToGlyph
    return all(ord(letter) in glyphs for letter in run.text) and not is_joined(run.text)


def _page(canvas: Canvas, sheet: Sheet, family: Family) -> None:
    canvas.setPageSize((sheet.width * mm, sheet.height * mm))
    canvas.transform(mm, 0, 0, mm, 0, sheet.height * mm)  # millimetres from the top left corner, with y upward
    canvas.setLineCap(_ROUND)
    canvas.setLineJoin(_ROUND)
    if sheet.background != "none":
        canvas.setFillColor(_rgb(sheet.background))
        canvas.rect(0, -sheet.height, sheet.width, sheet.height, stroke=False, fill=True)
    for mark in sheet.marks:
        if isinstance(mark, Text):
            _letters(canvas, mark, family)
        else:
            _figure(canvas, mark)
    canvas.showPage()


def _rgb(colour: str) -> tuple[float, ...]:
    return tuple(part / 255 for part in bytes.fromhex(colour[1:]))


def _figure(canvas: Canvas, mark: Stroke | Disc) -> None:
    path = canvas.beginPath()
    if isinstance(mark, Disc):
        path.circle(mark.centre.real, -mark.centre.imag, mark.radius)
    else:
        path.moveTo(mark.points[0].real, -mark.points[0].imag)
        for point in mark.points[1:]:
            path.lineTo(point.real, -point.imag)
    if mark.fill:
        path.close()
        canvas.setFillColor(_rgb(mark.fill))
    if mark.pen:
        canvas.setStrokeColor(_rgb(mark.pen.colour))
        canvas.setLineWidth(mark.pen.width)
        canvas.setDash(mark.pen.dash)
    canvas.drawPath(path, stroke=bool(mark.pen), fill=bool(mark.fill), fillMode=FILL_NON_ZERO)


def _letters(canvas: Canvas, mark: Text, family: Family) -> None:
    canvas.setFillColor(_rgb(mark.colour))
    line = canvas.beginText(mark.start.real, -mark.start.imag)
    for run in mark.runs:
        line.setFont(family[run.italic, run.bold].fontName, SUBSCRIPT_SIZE if run.subscript else mark.size)
        line.setRise(-SUBSCRIPT_DROP * run.subscript)
        line.textOut(as_seen(run.text))
    canvas.drawText(line)
