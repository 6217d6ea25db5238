"""What a user may ask of a drawing."""

import re
from collections.abc import Mapping
from typing import Literal, TypedDict

from msgspec import Struct

from funicular.drawing.ink.themes import THEMES, Theme, themed
from funicular.model import limits
from funicular.model.attempt import SHEET, force_per_mm, scale_ratio
from funicular.model.errors import ProblemError, suggestion
from funicular.model.problem import keyword
from funicular.model.units import Units
from funicular.model.units.dimensions import LENGTH, NUMBER

PAPERS = {"A5": (210.0, 148.0), "A4": (297.0, 210.0), "A3": (420.0, 297.0), "A2": (594.0, 420.0)}
PAPERS |= {"letter": (279.4, 215.9), "tabloid": (431.8, 279.4)}
NARROWEST = 60.0
MOST_STRETCH = 1000

# Where the page is short, graphs are set in rows below the diagrams: first the influence lines, and then all.
INFLUENCE_APART = 1
ALL_APART = 2


class Choices(TypedDict, total=False):
    """The options as they are typed: the same in Python, on the command line and in course notes."""

    paper: str | None
    width: float | str | None
    scale: float | str | None
    force_per_cm: float | str | None
    only: Literal["form", "force"] | None
    trial: bool
    joints: bool
    steps: bool
    task: bool
    with_cable: bool
    exaggerate: float | str | None
    theme: Literal["light", "dark", "mono"]
    colours: Mapping[str, str] | None


SWITCHES = ("trial", "joints", "steps", "task", "with_cable")


class Options(Struct, frozen=True, kw_only=True):
    """The choices, checked: sizes in millimetres, and scales in the problem's units to the millimetre."""

    theme: Theme
    paper: str = ""
    pages: tuple[tuple[float, float], ...] = ()  # the paper, each way up that is allowed
    width: float | None = None
    length_per_mm: float | None = None
    force_per_mm: float | None = None
    only: str | None = None
    stretch: float = 1.0
    trial: bool = False
    joints: bool = False
    steps: bool = False
    task: bool = False
    with_cable: bool = False
    graphs: bool = True  # whether shear, moment and the like are drawn under the structure
    apart: int = 0  # or INFLUENCE_APART, or ALL_APART


def checked(choices: Choices, units: Units) -> Options:
    if unknown := [name for name in choices if name not in Choices.__annotations__]:
        name = unknown[0]
        remedy = "give it to save or png" if name == "dpi" else suggestion(name, Choices.__annotations__)
        raise ProblemError(name, f"is not an option of draw; {remedy}")
    switches = {name: _switch(choices.get(name, False), name) for name in SWITCHES}
    paper = choices.get("paper")
    width = choices.get("width")
    only = choices.get("only")
    scale = choices.get("scale")
    force_scale = choices.get("force_per_cm")
    if paper is not None and width is not None:
        raise ProblemError("width", "cannot stand beside paper; give one of them")
    if switches["steps"] and switches["task"]:
        raise ProblemError("task", "cannot stand beside steps; draw the exercise and its steps one after the other")
    return Options(
        theme=themed(
            keyword(str(choices.get("theme") or "light").lower(), list(THEMES), "theme"), choices.get("colours")
        ),
        paper=str(paper or ""),
        pages=() if paper is None else _pages(str(paper)),
        width=None if width is None else _width(width),
        length_per_mm=None if scale is None else scale_ratio(scale, "scale") / 1000 / units.metres,
        force_per_mm=None if force_scale is None else force_per_mm(force_scale, units, "force_per_cm"),
        only=None if only is None else keyword(str(only).lower(), ("form", "force"), "only"),
        graphs=not switches["steps"],  # they would leave most of each step's frame empty
        stretch=_stretch(choices.get("exaggerate")),
        **switches,
    )


def typed_colours(text: str) -> dict[str, str]:
    """From `tension=#aa3300, external=navy`."""
    pairs = [pair.partition("=") for pair in text.split(",") if pair.strip()]
    for part, equals, _ in pairs:
        if not equals:
            raise ProblemError("colours", f"{part.strip()!r} must name a part and a colour, as in tension=#aa3300")
    return {part.strip().lower(): colour.strip() for part, _, colour in pairs}


def _switch(value: object, key: str) -> bool:
    if value not in (True, False, None):
        raise ProblemError(key, "must be true or false")
    return bool(value)


def _pages(paper: str) -> tuple[tuple[float, float], ...]:
    name, *way = re.split(r"[ -]+", paper.strip().lower(), maxsplit=1)
    sizes = {known.lower(): size for known, size in PAPERS.items()}
    if name not in sizes or way not in ([], ["landscape"], ["portrait"]):
        cause = f"cannot be {paper!r}; use one of {', '.join(PAPERS)}, perhaps with -portrait or -landscape after it"
        raise ProblemError("paper", cause)
    long, short = sizes[name]
    return tuple(size for size, other in (((long, short), "portrait"), ((short, long), "landscape")) if way != [other])


def _width(value: object) -> float:
    width = SHEET.positive(value, LENGTH, "width")
    if not NARROWEST <= width <= limits.SHEET_MM:
        raise ProblemError("width", f"is {width:g} mm; it must be from {NARROWEST:g} mm to {limits.SHEET_MM:,} mm")
    return width


def _stretch(value: object) -> float:
    stretch = 1.0 if value is None else SHEET.read(value, NUMBER, "exaggerate")
    if not 1 <= stretch <= MOST_STRETCH:
        cause = f"is how many times taller the diagrams are drawn; it must be from 1 to {MOST_STRETCH:,}"
        raise ProblemError("exaggerate", cause)
    return stretch
