"""A sheet as a `tikzpicture` at true size, whose text is set in the font of the document that inputs it."""

import re
from collections.abc import Iterator

from funicular.language.markup import latex_escaped
from funicular.render.sheet import SUBSCRIPT_DROP, SUBSCRIPT_SIZE, Disc, Mark, Pen, Run, Sheet, Stroke, Text, places

POINT = 25.4 / 72.27  # TeX's, in millimetres
_SAFE_NAME = re.compile(r"[A-Za-z0-9][A-Za-z0-9' -]*")
SET_AT = 10  # points. Every font has this size, so text is set in it and then scaled.
SPARE_ROOM = 0.5  # millimetres by which a label may outgrow the room that was left for it

# The macro takes a box and a width in registers: in a beamer frame, none can be defined that has parameters.
_OPENING = rf"""\begin{{tikzpicture}}[x=1mm, y=-1mm, line cap=round, line join=round,
  every node/.style={{anchor=base west, inner sep=0, outer sep=0,
    font=\fontsize{{{SET_AT}}}{{{SET_AT}}}\selectfont\frenchspacing}}]
% The document's font may be wider than the one that the labels were placed for. A label is then narrowed to fit.
\def\within{{\ifdim\wd8>\dimen8 \resizebox{{\dimen8}}{{\height}}{{\copy8}}\else\copy8 \fi}}"""


def to_tikz(sheet: Sheet, signature: str) -> str:
    corner = _place(complex(sheet.width, sheet.height))
    used = {sheet.background, *(colour for mark in sheet.marks for colour in _colours(mark))} - {"none"}
    lines = [
        rf"% {signature} It needs \usepackage{{tikz}}.",
        _OPENING,
        *(rf"\definecolor{{{_name(colour)}}}{{HTML}}{{{colour[1:].upper()}}}" for colour in sorted(used)),
        rf"\useasboundingbox (0,0) rectangle {corner};",
    ]
    # TikZ would read a full stop in a name as the start of an anchor's.
    named = ((name.replace(".", "-"), place) for name, place in places(sheet).items())
    lines += (rf"\coordinate ({name}) at {_place(place)};" for name, place in named if _SAFE_NAME.fullmatch(name))
    if sheet.background != "none":
        lines.append(rf"\fill[{_name(sheet.background)}] (0,0) rectangle {corner};")
    lines += (_node(mark) if isinstance(mark, Text) else _path(mark) for mark in sheet.marks)
    return "\n".join([*lines, "\\end{tikzpicture}%\n"])  # a space after it would overfill a line that it just fits


def _colours(mark: Mark) -> list[str]:
    if isinstance(mark, Text):
        return [mark.colour]
    return [colour for colour in (mark.pen and mark.pen.colour, mark.fill) if colour]


def _name(colour: str) -> str:
    return f"c{colour[1:]}"


def _number(value: float) -> str:
    return f"{value:z.3f}".rstrip("0").rstrip(".")


def _place(point: complex) -> str:
    return f"({_number(point.real)},{_number(point.imag)})"


def _pen(pen: Pen) -> Iterator[str]:
    yield f"draw={_name(pen.colour)}"
    yield f"line width={_number(pen.width)}mm"
    if pen.dash:
        dashes = (f"{'off' if index % 2 else 'on'} {_number(length)}mm" for index, length in enumerate(pen.dash))
        yield f"dash pattern={' '.join(dashes)}"


def _path(mark: Stroke | Disc) -> str:
    style = [*_pen(mark.pen)] if mark.pen else []
    if mark.fill:
        style.append(f"fill={_name(mark.fill)}")
    if isinstance(mark, Disc):
        route = f"{_place(mark.centre)} circle[radius={_number(mark.radius)}mm]"
    else:
        between = " -- " if len(mark.points) == 2 else "\n  -- "
        route = between.join(map(_place, mark.points)) + (" -- cycle" if mark.fill else "")
    remark = f" % {mark.role}" if mark.role.replace("-", "").isalpha() else ""
    return rf"\path[{', '.join(style)}] {route};{remark}"


def _node(mark: Text) -> str:
    scale = mark.size / (SET_AT * POINT)
    room = (sum(run.width(mark.size) for run in mark.runs) + SPARE_ROOM) / scale
    words = "".join(_run(run, mark.size, scale) for run in mark.runs)
    style = f"text={_name(mark.colour)}, scale={_number(scale)}"
    return rf"\node[{style}] at {_place(mark.start)} {{\sbox8{{{words}}}\dimen8={_number(room)}mm\within}};"


def _run(run: Run, size: float, scale: float) -> str:
    words = latex_escaped(run.text)
    if run.italic:
        words = rf"\textit{{{words}\nocorr}}"
    if run.bold:
        words = rf"\textbf{{{words}}}"
    if not run.subscript:
        return words
    drop = _number(SUBSCRIPT_DROP / scale)
    return rf"\raisebox{{-{drop}mm}}{{\scalebox{{{_number(SUBSCRIPT_SIZE / size)}}}{{{words}}}}}"
