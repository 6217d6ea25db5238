"""What the plug-ins share: from the blocks of a page to its figures, its tables and the results that it cites."""

import gc
import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from hashlib import sha256
from pathlib import Path
from typing import Any, NamedTuple, cast

from funicular import writeups
from funicular._version import __version__
from funicular.boards.board import Board
from funicular.checking.checker import ANSWER_TOLERANCE
from funicular.drawing import Drawing, draw
from funicular.drawing.figure import live_part
from funicular.drawing.options import NARROWEST, Choices, checked, merged
from funicular.drawing.sources import figure_of
from funicular.exercises import practice
from funicular.exercises.dealing import recipients, variant_of
from funicular.exercises.practice import PracticeFrame
from funicular.exercises.variants import Variants
from funicular.language.messages import Language, use_language
from funicular.language.text import listed
from funicular.model.attempt import SHEET
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED
from funicular.model.units import Units
from funicular.model.units.dimensions import NUMBER
from funicular.notes.blocks import (
    PAGE_OPTIONS,
    PageBlock,
    Setting,
    files_of,
    one_line,
    own_choices,
    setting_of,
    shared_choices,
)
from funicular.notes.problems import worked
from funicular.notes.values import Values, citation, digits_of
from funicular.render.live import LiveFigure
from funicular.render.player import PlayerWords, player_words
from funicular.render.web import FOLLOWS_PAGE
from funicular.solver.solution import Solution
from funicular.solver.tables import Table, remarks, tables
from funicular.writeups.blocks import Block, Picture

FIGURE_OPTIONS = (*Choices.__annotations__, *PAGE_OPTIONS)
TABLE_OPTIONS = ("values", "digits", "language", "options", "caption", "markup", "name", "class")
WORKED_OPTIONS = ("ask", "language", "options", "name", "class")
TEXT_WIDTH = 150.0  # millimetres, where the notes' options give no width


class FigureImage(NamedTuple):
    drawing: Drawing
    alt: str

    def stem(self) -> str:
        """A name for its file, which changes whenever the drawing does."""
        return f"funicular-{sha256((__version__ + self.drawing.svg()).encode()).hexdigest()[:16]}"


class PageFigure(NamedTuple):
    """One picture, or one for each step. The caption belongs under the last."""

    pictures: tuple[FigureImage, ...]
    setting: Setting
    share: str  # of a web page's column, such as "80%"; empty for the figure's true size
    text_width: float  # millimetres
    player: PlayerWords
    live: LiveFigure | PracticeFrame | None  # which a web page puts round the last picture, in place of the others


class PageTable(NamedTuple):
    tables: Sequence[Table]
    remarks: Sequence[str]
    setting: Setting


class PageWorking(NamedTuple):
    blocks: Sequence[Block]
    setting: Setting

    def figure(self, picture: Picture) -> PageFigure:
        """One of its pictures, as a figure with no caption."""
        image = FigureImage(picture.drawing, picture.drawing.description)
        setting = self.setting._replace(name="", classes=(FOLLOWS_PAGE,))
        return PageFigure((image,), setting, "", TEXT_WIDTH, player_words(), None)


class _Shown(NamedTuple):
    """A block of the page, for later blocks and citations to refer to."""

    name: str
    outcomes: tuple[Solution | Board, ...]
    language: Language


class Page:
    """Give it a page's figures and tables in their order, and then its citations.

    Whatever is wrong is a `ProblemError` on a line of the page.
    """

    def __init__(self, defaults: Mapping[str, object], home: Path) -> None:
        self.defaults = defaults  # the options for every figure
        self.home = home  # from which their paths start
        self.sources: list[Path] = []  # the files that the page depends on
        self._shown: list[_Shown] = []
        self._blocks = 0  # including those with a mistake

    def figure(self, block: PageBlock) -> PageFigure:
        self._blocks += 1
        typed = block.by_name(FIGURE_OPTIONS, "a figure")
        with block.blamed():
            setting = setting_of(typed, self.defaults)
            shared, own = self._choices(typed, block)
        outcomes = self._outcomes(block, own.get("together", shared.get("together", False)))
        with block.blamed():
            units = outcomes[0].units
            choices = merged(shared, own, units, figure_of(outcomes[0]))
            text_width = _text_width(merged(shared, {}, units))
            share = ""
            if str(choices.get("width")).endswith("%"):
                share, choices["width"] = _shared_width(str(choices["width"]), text_width)
            if "practice" in typed:
                choices["task"] = True
            options = checked(choices, units)
            subject: Any = outcomes if options.together else outcomes[0]
            with _collecting_later():
                drawing = draw(subject, **choices)
            live = _practice(outcomes[0], typed["practice"], choices) if "practice" in typed else live_part(drawing)
        self._shown.append(_Shown(setting.name, outcomes, options.language))
        if "theme" not in choices and options.theme.colours["background"] in ("#ffffff", "none"):
            setting = setting._replace(classes=(*setting.classes, FOLLOWS_PAGE))
        alt = one_line(typed.get("alt"))
        pictures = tuple(
            FigureImage(each, f"{alt} {each.caption}".strip() if alt else each.description) for each in drawing.figures
        )
        with use_language(options.language):
            return PageFigure(pictures, setting, share, text_width, player_words(), live)

    def table(self, block: PageBlock) -> PageTable:
        """Its path may also be the name of a figure above it."""
        self._blocks += 1
        typed = block.by_name(TABLE_OPTIONS, "a table of results")
        solution, language = self._solution(block, typed)
        with block.blamed(), use_language(language):
            setting = setting_of(typed, self.defaults)
            digits = digits_of(typed.get("digits"))
            if "values" in typed:
                made = PageTable([Values(solution).table(typed["values"], digits)], (), setting)
            elif digits:
                raise ProblemError("digits", "is for a table of chosen values; add :values:, or leave it out")
            else:
                made = PageTable(tables(solution), remarks(solution, with_cross_check=False), setting)
        self._shown.append(_Shown(setting.name, (solution,), language))
        return made

    def working(self, block: PageBlock) -> PageWorking:
        """A worked solution. Its path may also be the name of a figure above it."""
        self._blocks += 1
        typed = block.by_name(WORKED_OPTIONS, "a worked solution")
        solution, language = self._solution(block, typed)
        with block.blamed(), use_language(language):
            ask = [name.strip() for name in typed["ask"].split(",")] if "ask" in typed else None
            made = PageWorking(writeups.blocks_of(writeups.worked(solution, ask=ask)), setting_of(typed, self.defaults))
        self._shown.append(_Shown(made.setting.name, (solution,), language))
        return made

    def value(self, block: PageBlock) -> str:
        """For a citation, whose text is the block's."""
        with block.blamed():
            cited = citation(block.text)
        block = block._replace(path=cited.source, text="")
        typed = {"language": cited.language} if cited.language is not None else {}
        solution, language = self._solution(block, typed, None if cited.source else self._only(block))
        with block.blamed(), use_language(language):
            return Values(solution).text(cited.name, cited.digits, cited.with_unit)

    def _choices(self, typed: Mapping[str, str], block: PageBlock) -> tuple[Choices, Choices]:
        layers = shared_choices(self.defaults, self.home), own_choices(typed, block)
        self.sources += (file for layer in layers for file in files_of(layer))
        return layers

    def _outcomes(self, block: PageBlock, several: bool = False) -> tuple[Solution | Board, ...]:
        paths = [path.strip() for path in block.path.split(",")] if several else [block.path]
        found = [worked(block._replace(path=path)) for path in paths]
        self.sources += (file for each in found for file in each.sources)
        return tuple(each.outcome for each in found)

    def _solution(
        self, block: PageBlock, typed: Mapping[str, str], shown: _Shown | None = None
    ) -> tuple[Solution, Language]:
        """What a table or a citation refers to. Unless it says otherwise, it has the language of that figure."""
        shown = shown or self._named(block)
        solution, *others = shown.outcomes if shown else self._outcomes(block)
        if others:
            raise block.error("", "refers to a figure of several problems; give the path of the one that you mean")
        if isinstance(solution, Board):
            raise block.error("", "refers to a board, which has no named results; give the path of a problem")
        with block.blamed():
            shared, own = self._choices(typed, block)
            if shown and not own:
                return solution, shown.language
            language = merged(shared, own, solution.units).get("language")
            return solution, checked({"language": language}, solution.units).language

    def _named(self, block: PageBlock) -> _Shown | None:
        if not block.path or block.text.strip():
            return None
        named = [each for each in self._shown if each.name == block.path]
        if named[1:]:
            raise block.error("", f"{one_line(block.path)} is the name of several figures or tables; rename one")
        if named or "/" in block.path or Path(block.path).suffix:
            return next(iter(named), None)
        names = [each.name for each in self._shown if each.name]
        known = f"; the names so far on this page are {listed(names)}" if names else ""
        raise block.error("", f"{one_line(block.path)} is neither a problem's file nor the :name: of a figure{known}")

    def _only(self, block: PageBlock) -> _Shown:
        """With a nearest figure in its place, adding a figure to a page would silently change what the text says."""
        if len(self._shown) < self._blocks:
            raise block.error("", "cannot be cited until the other mistakes on this page are mended")
        problems = [each.problem for shown in self._shown for each in shown.outcomes if isinstance(each, Solution)]
        if not problems or any(problem != problems[0] for problem in problems):
            count = "several problems" if problems else "no problem"
            raise block.error("", f"this page shows {count}; put a file or a figure's :name: before the result's name")
        return next(shown for shown in self._shown if isinstance(shown.outcomes[0], Solution))


def _practice(outcome: Solution | Board, count: str, choices: Choices) -> PracticeFrame:
    """Of the problem as it is typed or, with a number, of so many variants."""
    variants: list[tuple[int, Solution | Board]] = [(UNVARIED, outcome)]
    if count.strip().lower() not in ("", "true", "yes"):
        if not count.strip().isdecimal() or isinstance(outcome, Board):
            raise ProblemError("practice", "must be empty or, for a problem with an [exercise], a number of variants")
        dealt = Variants(outcome.problem)
        variants = [(n, dealt[n].solution) for n in map(variant_of, recipients(None, int(count), None))]
    own = cast("Choices", {key: value for key, value in choices.items() if key in practice.OPTIONS})
    return PracticeFrame(practice.practice_page(variants, ANSWER_TOLERANCE, own))


@contextmanager
def _collecting_later() -> Iterator[None]:
    """A layout makes many short-lived marks, which would have the collector go through the whole site each time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def _text_width(shared: Choices) -> float:
    width = shared.get("width")
    return TEXT_WIDTH if str(width).endswith("%") else checked({"width": width}, Units()).width or TEXT_WIDTH


def _shared_width(typed: str, whole: float) -> tuple[str, float]:
    """A width such as 80%, tidied and in millimetres. It is drawn that wide, so that in print its scales hold."""
    percent = SHEET.positive(typed.removesuffix("%"), NUMBER, "width")
    if not NARROWEST <= (width := whole * percent / 100) <= whole:
        least = math.ceil(100 * NARROWEST / whole)
        raise ProblemError("width", f"is {percent:g}% of a text {whole:g} mm wide; it must be from {least:g}% to 100%")
    return f"{percent:g}%", width
