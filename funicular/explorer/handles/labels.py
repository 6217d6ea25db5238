"""Handles that move the labels, and write their places into the problem's `figure`."""

from funicular.drawing.ink.canvas import Box, extremities
from funicular.explorer.editing import Change
from funicular.explorer.handles.handle import Handle, Handles, Moved
from funicular.render.sheet import Sheet, Text, middle

STRIDE = 0.5  # millimetres


def handles(sheet: Sheet) -> Handles:
    """One for each thing that has an anchor and one label."""
    texts: dict[str, list[Text]] = {}
    for mark in sheet.marks:
        if isinstance(mark, Text) and mark.name in sheet.anchors:
            texts.setdefault(mark.name, []).append(mark)
    for name, (text, *others) in texts.items():
        if not others:
            yield _handle(name, Box.around(extremities(text)).centre, middle(sheet.anchors[name]))


def _handle(name: str, place: complex, thing: complex) -> Handle:
    def typed(offset: complex) -> list[float]:
        apart = (place + offset - thing) / STRIDE
        return [round(apart.real) * STRIDE, -round(apart.imag) * STRIDE]

    def move(offset: complex) -> Moved:
        return Moved([Change(("figure", "labels", name), typed(offset))])

    right, up = typed(0j)
    value = f"{right:zg} mm right, {up:zg} mm up"
    return Handle("label", f"labels.{name}", f"Label of {name}", value, place, STRIDE, move)
