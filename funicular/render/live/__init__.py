"""A live figure in a web page: a custom element round the still figure, and the one script that all of them share."""

import base64
import json
import zlib
from collections.abc import Mapping, Sequence
from functools import cache
from html import escape
from importlib.resources import files
from string import Template
from typing import Any, NamedTuple

import numpy as np
import shapely
from msgspec import structs
from rjsmin import jsmin

from funicular.render.sheet import NO_BACKGROUND, Mark, Sheet, Stroke
from funicular.render.svg import to_svg

_FOR_DRAGS = ("rules.js", "replay.js", "ink.js", "labels.js", "view.js", "dragger.js")
_FOR_STEPS = ("panel.js", "element.js")
LONGEST_UNPACKED = 12_000  # characters of JSON; more are compressed, to keep a page small
FEW_POINTS = 20
UNSEEN = 0.02  # millimetres


class LiveFigure(NamedTuple):
    """A figure that can be dragged or stepped through in a web page.

    `payload` is the JSON that its element is given.
    """

    payload: str
    language: str
    ink: str
    has_handles: bool

    @classmethod
    def of(cls, payload: Mapping[str, Any]) -> "LiveFigure":
        text = json.dumps(payload, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
        return cls(text, payload["words"]["language"], payload["colours"]["ink"], "handles" in payload)

    def with_narrow(self, narrow: "LiveFigure", sheet: Sheet) -> "LiveFigure":
        """With the same figure laid out for a phone, and its still sheet. Only what differs is told again."""
        own = json.loads(self.payload)
        whole = dict.fromkeys(own) | json.loads(narrow.payload)
        other = {key: value for key, value in whole.items() if own.get(key) != value}
        return self.of(own | {"narrow": other | {"still": to_svg(thinned(sheet))}})

    def tags(self) -> tuple[str, str]:
        """What goes before and after the still figure, which is all that shows in print and without scripts."""
        quoted = escape(self.payload, quote=False).replace("'", "&#39;")
        if len(quoted) > LONGEST_UNPACKED:
            quoted = base64.b64encode(zlib.compress(self.payload.encode(), 9)).decode()
        return f"<funicular-live class=\"tex2jax_ignore mathjax_ignore\" data-figure='{quoted}'>", "</funicular-live>"

    def around(self, still: str) -> str:
        opening, closing = self.tags()
        return opening + still + closing

    def page(self, sheet: Sheet) -> str:
        """A whole page that needs nothing else."""
        return Template(_source("page.html")).substitute(
            language=escape(self.language),
            title=escape(sheet.title),
            background="transparent" if sheet.background == "none" else sheet.background,
            ink=self.ink,
            theme="auto" if sheet.background == "#ffffff" else "fixed",
            figure=self.around(to_svg(thinned(sheet))),
            script=script(self.has_handles, '"graphs":' in self.payload),
        )


def thinned(sheet: Sheet) -> Sheet:
    """The same to the eye, in fewer points and digits: curves are most of a page's size."""

    def thin(mark: Mark) -> Mark:
        if not isinstance(mark, Stroke):
            return mark
        points = np.array([(point.real, point.imag) for point in mark.points])
        if len(points) > FEW_POINTS:
            points = shapely.get_coordinates(
                shapely.simplify(shapely.linestrings(points), UNSEEN, preserve_topology=False)
            )
        return structs.replace(mark, points=tuple(complex(x, y) for x, y in points.round(2).tolist()))

    return structs.replace(sheet, marks=tuple(map(thin, sheet.marks)))


def markup(marks: Sequence[Mark]) -> str:
    """SVG elements, in which all text is escaped."""
    lines = to_svg(thinned(Sheet(1.0, 1.0, NO_BACKGROUND, tuple(marks), "", "", 1.0, 1.0))).splitlines()
    return "".join(line for line in lines[1:-1] if not line.startswith(("<title", "<desc")))


class Slider(NamedTuple):
    """Solved states along one key of a problem, each with its value as it is shown."""

    key: str
    values: Sequence[str]
    sheets: Sequence[Sheet]
    start: int
    is_first: bool  # whether the figure opens at a state, and not at its first step


def stepped(
    sheets: Sequence[Sheet], colours: Mapping[str, str], words: Mapping[str, str], slider: Slider | None = None
) -> LiveFigure:
    """The steps, and perhaps a slider. What several sheets have in common is told once."""
    texts = [to_svg(thinned(sheet)).splitlines() for sheet in (*sheets, *(slider.sheets if slider else ()))]
    # Sorted, lines that are alike stand together, and so are compressed to less.
    lines = {line: place for place, line in enumerate(sorted({line for text in texts for line in text}))}
    told = [[lines[line] for line in text] for text in texts]
    steps = told[: len(sheets)]
    sweep = slider and {**slider._asdict(), "sheets": told[len(sheets) :]}
    size = [sheets[-1].width, sheets[-1].height]
    captions = [sheet.caption for sheet in sheets]
    payload: dict[str, Any] = {
        "view": size,
        "lines": list(lines),
        "steps": steps,
        "sweep": sweep,
        "said": captions,
        "colours": colours,
        "words": words,
    }
    payload["paper"] = sheets[-1].background
    return LiveFigure.of(payload)


def _source(name: str) -> str:
    return files(__name__).joinpath(name).read_text(encoding="utf-8")


def widget() -> str:
    """The script as a module for mystmd's widgets. A widget has the figure's `html`, and hides its `still` twin."""
    return script() + _source("widget.js")


@cache
def script(for_drags: bool = True, for_graphs: bool = True) -> str:
    """The page's script: its files in one scope. It brings its own style, and does nothing if a page has it already."""
    code = jsmin("".join(map(_source, (*_FOR_DRAGS * for_drags, *("graphs.js",) * for_graphs, *_FOR_STEPS))))
    return f'(() => {{\n"use strict";\nconst STYLE = {json.dumps(_source("live.css"))};\n{code}\n}})();\n'
