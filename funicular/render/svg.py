"""A sheet as SVG, in the small subset that browsers, librsvg, resvg and Office all draw alike."""

from typing import Any
from xml.etree.ElementTree import tostring

import svgwrite

from funicular.render.sheet import (
    FONTS,
    NO_BACKGROUND,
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

TIE_BREAK = 1e-7  # or the last digits of the arithmetic would decide which way an exact half is rounded


def _family(serif: bool) -> str:
    fonts = (*SERIF_FONTS, "serif") if serif else (*FONTS, "sans-serif")
    return ", ".join(f"'{font}'" if " " in font else font for font in fonts)


def to_svg(sheet: Sheet) -> str:
    width = _number(sheet.width)
    height = _number(sheet.height)
    serif = any(mark.serif for mark in sheet.marks if isinstance(mark, Text))
    # svgwrite's validator halves its speed, and rejects `role` and `data-*`.
    svg = svgwrite.Drawing(size=(f"{width}mm", f"{height}mm"), viewBox=f"0 0 {width} {height}", debug=False)
    svg.elements.clear()  # its empty <defs>
    svg.attribs.update(
        {
            "role": "img",
            "data-length-per-mm": f"{sheet.length_per_mm:.12g}",
            "data-force-per-mm": f"{sheet.force_per_mm:.12g}",
            "data-exaggeration": None if sheet.exaggeration == 1 else f"{sheet.exaggeration:g}",
            "font-family": _family(serif),
            "stroke-linecap": "round",
            "stroke-linejoin": "round",
        }
    )
    for diagram, origin in zip(("form", "force"), sheet.origins or (), strict=False):
        svg.attribs[f"data-{diagram}-origin"] = " ".join(_pair(origin))
    svg.set_desc(sheet.title, sheet.description)
    if sheet.background != NO_BACKGROUND:
        svg.add(svg.rect(size=(width, height), fill=sheet.background))
    for mark in sheet.marks:
        if isinstance(mark, Text):
            element = svg.add(_text(svg, mark))
            element.attribs["font-family"] = _family(mark.serif) if mark.serif != serif else None
        else:
            element = svg.add(_stroke(svg, mark) if isinstance(mark, Stroke) else _circle(svg, mark))
        if mark.name:
            element.attribs["data-name"] = mark.name
    root = svg.get_xml()
    for unused in ("xmlns:xlink", "xmlns:ev", "baseProfile", "version"):
        del root.attrib[unused]
    root.text = "\n"
    for element in root:
        element.tail = "\n"
    return tostring(root, encoding="unicode") + "\n"


def _number(value: float) -> str:
    text = f"{value + TIE_BREAK:.3f}".rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def _pair(place: complex) -> tuple[str, str]:
    return _number(place.real), _number(place.imag)


def _inked(pen: Pen | None, role: str) -> dict[str, str]:
    attributes = {"class": role} if role else {}
    if pen is not None:
        attributes |= {"stroke": pen.colour, "stroke-width": f"{pen.width:g}"}
        if pen.dash:
            attributes["stroke-dasharray"] = " ".join(map(_number, pen.dash))
    return attributes


def _stroke(svg: Any, mark: Stroke) -> Any:
    points = [_pair(point) for point in mark.points]
    if mark.fill is not None:
        element = svg.polygon(points, fill=mark.fill)
    else:
        element = svg.line(*points) if len(points) == 2 else svg.polyline(points, fill="none")
    element.attribs.update(_inked(mark.pen, mark.role))
    if mark.index is not None:
        element.attribs["data-index"] = str(mark.index)
    return element


def _circle(svg: Any, mark: Disc) -> Any:
    element = svg.circle(_pair(mark.centre), _number(mark.radius), fill=mark.fill or "none")
    element.attribs.update(_inked(mark.pen, mark.role))
    return element


def _styled(run: Run) -> dict[str, str]:
    styles = (("font-style", "italic", run.italic), ("font-weight", "bold", run.bold))
    return {key: value for key, value, wanted in styles if wanted}


def _text(svg: Any, mark: Text) -> Any:
    if len(mark.runs) == 1 and not mark.runs[0].subscript:
        element = svg.text(mark.runs[0].text, insert=_pair(mark.start), fill=mark.colour)
        element.attribs.update({"font-size": f"{mark.size:g}", **_styled(mark.runs[0])})
        return element
    element = svg.text("", insert=_pair(mark.start), fill=mark.colour)
    element.attribs["font-size"] = f"{mark.size:g}"
    element.attribs["xml:space"] = "preserve"  # or librsvg drops the space that starts a span
    lowered = False
    for run in mark.runs:
        span = svg.tspan(run.text)
        span.attribs.update(_styled(run))
        if run.subscript:
            span.attribs["font-size"] = f"{SUBSCRIPT_SIZE:g}"
        if run.subscript != lowered:
            span.attribs["dy"] = f"{SUBSCRIPT_DROP if run.subscript else -SUBSCRIPT_DROP:g}"
        lowered = run.subscript
        element.add(span)
    return element
