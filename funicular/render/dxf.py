"""A sheet as DXF for CAD programs: in millimetres from its bottom left corner, with a layer for each role."""

import re
from io import StringIO
from typing import Any

from ezdxf import colors, units
from ezdxf.filemanagement import new
from ezdxf.lldxf.const import VALID_DXF_LINEWEIGHTS

from funicular.render.sheet import SUBSCRIPT_DROP, SUBSCRIPT_SIZE, Disc, Pen, Run, Sheet, Stroke, Text

CAPITAL_HEIGHT = 0.716  # as a share of the font's size. DXF sizes text by its capitals.
DARKEST_COLOUR = 0x30  # below this in red, green and blue, it is black
WHITE = "#ffffff"  # the paper under a sheet that has no background
PALEST_COLOUR = 0xB0  # above this in all three, a fill is a shading
SEEN_THROUGH = 0.7
FOREGROUND = 7  # the colour that a CAD program shows black on paper and white on its dark screen

_FONT_ENDINGS = {(False, False): "", (True, False): "i", (False, True): "bd", (True, True): "bi"}  # italic, bold


def to_dxf(sheet: Sheet) -> str:
    """Marks with no role are on the layers `lines`, `fills` and `text`, and the sheet's edge is on `sheet`."""
    drafter = _Drafter(sheet)
    corners = [(0, 0), (sheet.width, 0), (sheet.width, sheet.height), (0, sheet.height)]
    drafter.space.add_lwpolyline(corners, close=True, dxfattribs={"layer": drafter.layer("sheet")})
    for mark in sheet.marks:
        if isinstance(mark, Text):
            drafter.write(mark)
            continue
        # A fill in the colour of the paper only hides what is under it, and would be a blot on a dark screen.
        if mark.fill and mark.fill not in (sheet.background, WHITE):
            drafter.fill(mark, mark.fill)
        if mark.pen:
            drafter.outline(mark, mark.pen)
    stream = StringIO()
    drafter.document.write(stream)
    return stream.getvalue()


class _Drafter:
    def __init__(self, sheet: Sheet) -> None:
        self.height = sheet.height
        self.document = new("R2010", units=units.MM)  # from R2007 on, the text is UTF-8
        self.document.header.custom_vars.append("length-per-mm", f"{sheet.length_per_mm:.12g}")
        self.document.header.custom_vars.append("force-per-mm", f"{sheet.force_per_mm:.12g}")
        self.document.header["$LWDISPLAY"] = 1
        self.document.set_modelspace_vport(max(sheet.width, sheet.height), (sheet.width / 2, sheet.height / 2))
        self.space = self.document.modelspace()

    def at(self, point: complex) -> tuple[float, float]:
        return point.real, self.height - point.imag

    def layer(self, role: str) -> str:
        name = re.sub(r"[^\w -]", "_", role.removesuffix("-head"))  # an arrow's head goes with its shaft
        if name not in self.document.layers:
            self.document.layers.add(name)
        return name

    def inked(self, role: str, colour: str) -> dict[str, Any]:
        red, green, blue = bytes.fromhex(colour[1:])
        if max(red, green, blue) < DARKEST_COLOUR:
            return {"layer": self.layer(role), "color": FOREGROUND}
        return {"layer": self.layer(role), "true_color": colors.rgb2int((red, green, blue))}

    def linetype(self, dash: tuple[float, ...]) -> str:
        name = "-".join(["dashed", *(f"{length:g}" for length in dash)]) if dash else "Continuous"
        if name not in self.document.linetypes:
            gaps_negative = [-length if index % 2 else length for index, length in enumerate(dash)]
            self.document.linetypes.add(name, [sum(dash), *gaps_negative])
        return name

    def style(self, run: Run) -> str:
        name = ("times" if run.serif else "arial") + _FONT_ENDINGS[run.italic, run.bold]
        if name not in self.document.styles:
            self.document.styles.add(name, font=f"{name}.ttf")
        return name

    def outline(self, mark: Stroke | Disc, pen: Pen) -> None:
        hundredths = min(VALID_DXF_LINEWEIGHTS, key=lambda weight: abs(weight - 100 * pen.width))
        look = self.inked(mark.role or "lines", pen.colour)
        look |= {"lineweight": hundredths, "linetype": self.linetype(pen.dash)}
        if isinstance(mark, Disc):
            self.space.add_circle(self.at(mark.centre), mark.radius, dxfattribs=look)
        elif len(mark.points) == 2:
            self.space.add_line(self.at(mark.points[0]), self.at(mark.points[1]), dxfattribs=look)
        else:
            self.space.add_lwpolyline(map(self.at, mark.points), close=bool(mark.fill), dxfattribs=look)

    def fill(self, mark: Stroke | Disc, colour: str) -> None:
        hatch = self.space.add_hatch(dxfattribs=self.inked(mark.role or "fills", colour))
        if min(bytes.fromhex(colour[1:])) > PALEST_COLOUR:
            hatch.transparency = SEEN_THROUGH  # on a dark screen, the white text over it would be lost
        if isinstance(mark, Disc):
            hatch.paths.add_edge_path().add_arc(self.at(mark.centre), mark.radius)
        else:
            hatch.paths.add_polyline_path(map(self.at, mark.points))

    def write(self, mark: Text) -> None:
        start = mark.start
        for run in mark.runs:
            look = self.inked("text", mark.colour)
            look |= {"style": self.style(run), "insert": self.at(start + 1j * SUBSCRIPT_DROP * run.subscript)}
            height = CAPITAL_HEIGHT * (SUBSCRIPT_SIZE if run.subscript else mark.size)
            self.space.add_text(_literal(run.text), height=height, dxfattribs=look)
            start += run.width(mark.size)


def _literal(text: str) -> str:
    """In DXF, %%d is a degree sign, ^J a new line, and a backslash starts the number of a letter."""
    text = re.sub(r"\\(?=[UM]\+)", r"\\U+005C", text).replace("^", "^ ")
    return text.replace("%", "%%%") if "%%" in text else text
