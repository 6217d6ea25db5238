"""What a user may ask of a drawing."""

import re
import tomllib
from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any, Literal, NamedTuple, TypedDict, cast

from msgspec import Struct

from funicular.drawing.ink.themes import THEMES, Theme, themed
from funicular.language.messages import ENGLISH, Language
from funicular.language.renaming import own_symbols
from funicular.model import limits
from funicular.model.attempt import SHEET, force_per_mm, scale_ratio
from funicular.model.errors import ProblemError, suggestion
from funicular.model.figure import Addition, Where, checked_additions, checked_labels, checked_symbols
from funicular.model.languages import LanguageChoice, language_named
from funicular.model.problem import items, keyword
from funicular.model.units import Units
from funicular.model.units.dimensions import FORCE, LENGTH, NUMBER

PAPERS = {"A5": (210.0, 148.0), "A4": (297.0, 210.0), "A3": (420.0, 297.0), "A2": (594.0, 420.0)}
PAPERS |= {"letter": (279.4, 215.9), "tabloid": (431.8, 279.4)}
NARROWEST = 60.0
LOWEST = 20.0
ROOMY = 200.0  # in a figure this wide, arrows and gaps are as large as on a sheet
CLOSE_SPACING = 0.65
MOST_STRETCH = 1000
MOST_STRIPS = 200
CUT_MEMBERS = 3

NOTATIONS = ("symbols", "numbers", "bow")
FONTS = ("sans", "serif")
MOMENT_SIDES = ("tension", "compression")

# What can be hidden. "graphs" stands for all of GRAPHS.
GRAPHS = ("normal", "shear", "moment", "influence")
PARTS = ("title", "headings", "dimensions", "values", "graphs", "results", "table", "notes", "scale-bars", *GRAPHS)
NUMBERS = "numbers"  # which only a symbolic figure hides
REACTIONS = "reactions"  # which only problems drawn together hide
_NOT_IN_PLAIN = frozenset({"title", "headings", "results", "table", "notes", "scale-bars", *GRAPHS})

_NOT_IN_SYMBOLIC = frozenset({"values", "results", "table", "notes", "scale-bars", NUMBERS})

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
    plain: bool
    hide: Sequence[str] | str | None
    show: Sequence[str] | str | None
    height: float | str | None
    language: LanguageChoice
    notation: Literal["symbols", "numbers", "bow"] | None
    strips: int | str | None
    font: Literal["sans", "serif"] | None
    moments: Literal["tension", "compression"] | None
    pole: Sequence[float | str] | str | None
    pole_distance: float | str | None
    cut: Sequence[str] | str | None
    together: bool
    live: bool
    symbols: Mapping[str, str] | None
    highlight: Sequence[str] | str | None
    labels: Mapping[str, Where] | None
    add: Sequence[Addition | Mapping[str, Any]] | None
    symbolic: bool
    free_body: Sequence[str] | str | None
    names: bool
    slides: bool
    sweep: str | None
    options: str | PathLike[str] | None


SWITCHES = (
    "trial",
    "joints",
    "steps",
    "task",
    "with_cable",
    "plain",
    "together",
    "live",
    "symbolic",
    "names",
    "slides",
)
# Millimetres. The first that holds the figure is taken, since on a screen the smallest has the largest lettering.
SLIDES = ((192.0, 108.0), (224.0, 126.0), (256.0, 144.0), (320.0, 180.0), (416.0, 234.0))
_NOT_ON_SLIDES = frozenset({"title", "headings", "table", "notes"})
TABLES = ("colours", "symbols", "labels")  # whose entries add to those of the shared options
SHIPPED = ("german",)  # files of options

# An option that is given takes the place of these among the shared ones, beside which it could not stand.
DISPLACES = {
    "paper": ("width", "height"),
    "width": ("paper",),
    "height": ("paper",),
    "slides": ("paper", "width", "height"),
    "steps": ("task",),
    "task": ("steps",),
    "pole": ("pole_distance",),
    "pole_distance": ("pole",),
}
_PAIRS = {
    "colours": "a part and a colour, as in tension=#aa3300",
    "symbols": "a thing and its symbol, as in F1=G_1",
    "labels": "a thing and a side, or millimetres right and up, as in T2=above or D=-3 2",
}
_OFFSET = re.compile(r"[-+]?\d+(\.\d+)?\s+[-+]?\d+(\.\d+)?")
_SPELLINGS = {"colour": "colours", "color": "colours", "colors": "colours"}


class Changes(NamedTuple):
    """What an author does to the things of a figure, each by its name."""

    symbols: Mapping[str, str] = {}
    highlight: Sequence[str] = ()
    hide: Sequence[str] = ()
    labels: Mapping[str, Where] = {}
    add: Sequence[Addition] = ()


class Options(Struct, frozen=True, kw_only=True):
    """The choices, checked: sizes in millimetres, and scales in the problem's units to the millimetre."""

    theme: Theme
    paper: str = ""
    pages: tuple[tuple[float, float], ...] = ()  # the paper, each way up that is allowed
    width: float | None = None
    height: float | None = None  # the most
    length_per_mm: float | None = None
    force_per_mm: float | None = None
    only: str | None = None
    stretch: float = 1.0
    trial: bool = False
    joints: bool = False
    steps: bool = False
    task: bool = False
    with_cable: bool = False
    plain: bool = False
    together: bool = False
    live: bool = False
    symbolic: bool = False
    slides: bool = False
    sweep: str = ""  # a key and its range, for a live figure's slider
    names: bool = False  # whether every thing is labelled with its name
    free_body: tuple[str, ...] = ()
    changes: Changes = Changes()
    hidden: frozenset[str] = frozenset()  # of PARTS, with each graph by its name
    asked_graphs: frozenset[str] = frozenset()  # of GRAPHS, those that `show` names
    every_value: bool = False  # whether a small figure too has the values of its strings beside them
    language: Language = ENGLISH
    notation: str = NOTATIONS[0]
    font: str = FONTS[0]
    moments: str = MOMENT_SIDES[0]  # the side of a member on which its moments are drawn
    strips: int | None = None  # into which a distributed load is cut
    pole: tuple[float, float] | None = None  # forces, to the right of the load line's start and above it
    pole_distance: float | None = None
    cut: tuple[str, ...] = ()  # three members of a truss
    graphs: bool = True  # whether shear, moment and the like are drawn under the structure
    apart: int = 0  # or INFLUENCE_APART, or ALL_APART

    def shows(self, part: str) -> bool:
        """Whether one of PARTS is drawn."""
        return part not in self.hidden

    @property
    def in_text(self) -> bool:
        """Whether this is a figure to stand in a text, rather than a sheet of its own."""
        return not self.pages and (self.plain or self.width is not None or self.height is not None)

    @property
    def spacing(self) -> float:
        """By which arrows, and the gaps between things, shrink in a small figure."""
        return CLOSE_SPACING if self.in_text and (self.width or 0.0) < ROOMY else 1.0


def checked(choices: Choices, units: Units) -> Options:
    """The choices, over those of their `options` file."""
    if (file := choices.get("options")) is not None:
        choices = _over(_from_file(file, units), choices)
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
    height = choices.get("height")
    pole = choices.get("pole")
    distance = choices.get("pole_distance")
    for key, size in (("width", width), ("height", height)):
        if paper is not None and size is not None:
            raise ProblemError(key, "cannot stand beside paper; give one of them")
    _check_for_screens(choices, switches)
    if pole is not None and distance is not None:
        raise ProblemError("pole_distance", "cannot stand beside pole; give one of them")
    if switches["steps"] and switches["task"]:
        raise ProblemError("task", "cannot stand beside steps; draw the exercise and its steps one after the other")
    return Options(
        theme=themed(
            keyword(str(choices.get("theme") or "light").lower(), list(THEMES), "theme"), choices.get("colours")
        ),
        paper="16:9" if switches["slides"] else str(paper or ""),
        sweep=str(choices.get("sweep") or ""),
        pages=SLIDES[-1:] if switches["slides"] else () if paper is None else _pages(str(paper)),
        width=None if width is None else _size(width, NARROWEST, "width"),
        height=None if height is None else _size(height, LOWEST, "height"),
        length_per_mm=None if scale is None else scale_ratio(scale, "scale") / 1000 / units.metres,
        force_per_mm=None if force_scale is None else force_per_mm(force_scale, units, "force_per_cm"),
        only=None if only is None else keyword(str(only).lower(), ("form", "force"), "only"),
        graphs=not switches["steps"],  # they would leave most of each step's frame empty
        stretch=_stretch(choices.get("exaggerate")),
        hidden=_hidden(choices, switches["plain"])
        | (_NOT_IN_SYMBOLIC if switches["symbolic"] else set())
        | (_NOT_ON_SLIDES - _hidden_and_shown(choices)[1] if switches["slides"] else set()),
        free_body=_free_body(choices.get("free_body")),
        changes=_changes(choices, units),
        asked_graphs=frozenset(_hidden_and_shown(choices)[1].intersection(GRAPHS)),
        every_value="values" in _hidden_and_shown(choices)[1],
        language=language_named(choices.get("language")),
        notation=_one_of(choices.get("notation"), NOTATIONS, "notation"),
        font=_one_of(choices.get("font"), FONTS, "font"),
        moments=_one_of(choices.get("moments"), MOMENT_SIDES, "moments"),
        strips=_strips(choices.get("strips")),
        pole=None if pole is None else _pole(pole, units),
        pole_distance=None if distance is None else units.positive(distance, FORCE, "pole_distance"),
        cut=_cut(choices.get("cut")),
        **switches,
    )


def _check_for_screens(choices: Choices, switches: Mapping[str, bool]) -> None:
    if switches["slides"] and any(choices.get(key) is not None for key in ("paper", "width", "height")):
        raise ProblemError("slides", "are always 16:9; leave out paper, width and height")
    if choices.get("sweep") and not switches["live"]:
        raise ProblemError("sweep", "is a live figure's slider; add live")


def merged(shared: Choices, choices: Choices, units: Units, figure: Mapping[str, Any] | None = None) -> Choices:
    """A figure's choices over its problem's `figure`, that over its `options` file, and all over the `shared` ones."""
    whole: Choices = {}
    for layer, between in ((shared, {}), (choices, figure or {})):
        if (file := layer.get("options")) is not None:
            whole = _over(whole, cast("Choices", _from_file(file, units)))
        whole = _over(_over(whole, cast("Choices", between)), {**layer, "options": None})
    return whole


def _changes(choices: Choices, units: Units) -> Changes:
    from funicular.files.statements import statement

    added = enumerate(items(choices.get("add") or (), "add"))
    additions = [statement(Addition, e, units, f"add.{i}") if isinstance(e, Mapping) else e for i, e in added]
    return Changes(
        own_symbols(checked_symbols(choices.get("symbols"), "symbols")),
        _names(choices.get("highlight"), "highlight"),
        sorted(_hidden_and_shown(choices)[0].difference(PARTS)),
        checked_labels(choices.get("labels"), "labels"),
        checked_additions(additions, "add"),
    )


def _free_body(value: object) -> tuple[str, ...]:
    return tuple(_names(value.replace(":", ",") if isinstance(value, str) else value, "free_body"))


def _from_file(path: object, units: Units) -> dict[str, Any]:
    """A file's options, checked on their own so that a mistake names that file."""
    from funicular.files.decoding import naming, read_text
    from funicular.files.syntax import document

    if not isinstance(path, (str, PathLike)):
        raise ProblemError("options", "must be the path of a TOML file")
    if path in SHIPPED and not Path(path).exists():
        path = Path(__file__).parents[1] / "conventions" / f"{path}.toml"
    with naming(path):
        typed = {key.lower().replace("-", "_"): value for key, value in document(read_text(path)).items()}
        shared = {_SPELLINGS.get(key, key): value for key, value in typed.items()}
        if "options" in shared:
            raise ProblemError("options", "cannot name another file; put every option in this one")
        if str(shared.get("language")).lower().endswith(".po"):
            shared["language"] = Path(path).parent / shared["language"]
        checked(cast("Choices", shared), units)
    return shared


def _over(shared: Mapping[str, Any], choices: Choices) -> Choices:
    """A figure's own choices win. Colours, and the parts to hide and to show, add to the shared ones."""
    own: dict[str, Any] = {key: value for key, value in choices.items() if value is not None}
    displaced = {other for key, value in own.items() if value for other in DISPLACES.get(key, ())}
    merged = {key: value for key, value in shared.items() if key not in displaced} | own
    for key in (key for key in TABLES if isinstance(own.get(key), Mapping)):
        merged[key] = {**(shared.get(key) or {}), **own[key]}
    hide, show = _hidden_and_shown(own)
    shared_hide, shared_show = _hidden_and_shown(shared)
    merged["hide"] = sorted(hide | shared_hide - show)
    merged["show"] = sorted(show | shared_show - hide)
    return cast("Choices", merged)


def _names(value: object, key: str) -> list[str]:
    """A list, or text with commas."""
    listed = [] if value is None else [value] if isinstance(value, str) else value
    if not isinstance(listed, (list, tuple, set, frozenset)) or not all(isinstance(each, str) for each in listed):
        raise ProblemError(key, "must be a list of names, or names with commas between them")
    return [name.strip() for each in listed for name in each.split(",") if name.strip()]


def _part(name: str) -> str:
    """One of PARTS, however it is spelt; any other name is that of a thing."""
    return part if (part := name.lower().replace("_", "-")) in PARTS else name


def _hidden_and_shown(choices: Mapping[str, object]) -> tuple[set[str], set[str]]:
    """A graph that is named overrules what is said of all the graphs."""
    hide, show = ({_part(name) for name in _names(choices.get(key), key)} for key in ("hide", "show"))
    if both := sorted(hide & show):
        raise ProblemError("show", f"names {both[0]}, which is hidden too; leave it out of one of them")
    unnamed = set(GRAPHS) - hide - show
    hide, show = (parts - {"graphs"} | unnamed if "graphs" in parts else parts for parts in (hide, show))
    return hide, show


def _hidden(choices: Choices, plain: bool) -> frozenset[str]:
    hide, show = _hidden_and_shown(choices)
    return frozenset(hide | _NOT_IN_PLAIN if plain else hide) - show


def _one_of(value: object, known: Sequence[str], key: str) -> str:
    """By default, the first."""
    return known[0] if value is None else keyword(str(value).strip().lower(), known, key)


def _strips(value: object) -> int | None:
    if value is None:
        return None
    count = SHEET.read(value, NUMBER, "strips")
    if count != int(count) or not 1 <= count <= MOST_STRIPS:
        raise ProblemError("strips", f"must be a whole number from 1 to {MOST_STRIPS}")
    return int(count)


def _pole(value: object, units: Units) -> tuple[float, float]:
    """From two forces, or from text such as `30, -20`; with decimal commas, `30,5; -20`."""
    pair = value.strip("[]() ").split(";" if ";" in value else ",") if isinstance(value, str) else value
    return units.pair(pair, FORCE, "pole", "the forces to the right of the load line's start and above it: 30, -20")


def _cut(value: object) -> tuple[str, ...]:
    members = tuple(_names(value, "cut"))
    if members and not len(set(members)) == len(members) == CUT_MEMBERS:
        raise ProblemError("cut", "must name three different members, such as A-B, B-C, C-D")
    return members


def typed_table(text: str, key: str) -> dict[str, Any]:
    """One of TABLES from text, such as `tension=#aa3300, external=navy` or `T2=above, D=-3 2`."""
    pairs = [pair.partition("=") for pair in text.split(",") if pair.strip()]
    for name, equals, _ in pairs:
        if not equals:
            raise ProblemError(key, f"{name.strip()!r} must name {_PAIRS[key]}")
    table: dict[str, Any] = {name.strip(): value.strip() for name, _, value in pairs}
    if key == "labels":
        table |= {name: [*map(float, value.split())] for name, value in table.items() if _OFFSET.fullmatch(value)}
    return {name.lower(): value for name, value in table.items()} if key == "colours" else table


def typed_additions(text: str) -> list[Any]:
    """From TOML's inline tables, with commas between them."""
    try:
        return list(tomllib.loads(f"add = [{text.strip().removeprefix('[').removesuffix(']')}]")["add"])
    except tomllib.TOMLDecodeError:
        raise ProblemError("add", 'must be tables as in a problem file: { text = "the lamp", at = "D" }') from None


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


def _size(value: object, least: float, key: str) -> float:
    size = SHEET.positive(value, LENGTH, key)
    if not least <= size <= limits.SHEET_MM:
        raise ProblemError(key, f"is {size:g} mm; it must be from {least:g} mm to {limits.SHEET_MM:,} mm")
    return size


def _stretch(value: object) -> float:
    stretch = 1.0 if value is None else SHEET.read(value, NUMBER, "exaggerate")
    if not 1 <= stretch <= MOST_STRETCH:
        cause = f"is how many times taller the diagrams are drawn; it must be from 1 to {MOST_STRETCH:,}"
        raise ProblemError("exaggerate", cause)
    return stretch
