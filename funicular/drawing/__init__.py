"""From a solution to a sheet in millimetres: scales, symbols and labels. Each kind of structure has its module."""

import warnings
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Protocol, Unpack, runtime_checkable

from msgspec import structs

from funicular.drawing import conventions
from funicular.drawing.authors.changes import changed
from funicular.drawing.figure import Drawing
from funicular.drawing.ink.canvas import FINISHED, GIVEN
from funicular.drawing.ink.lettering import text_of
from funicular.drawing.options import SLIDES, Choices, Options
from funicular.drawing.page.fitting import fitted
from funicular.drawing.page.footer import left_out
from funicular.drawing.page.layout import Composer, Layout
from funicular.drawing.page.plate import Placement, assembled, framed
from funicular.drawing.sources import Source, options_for, subject_of, title_of, written_units
from funicular.drawing.subject import Subject
from funicular.drawing.together import check_together, together
from funicular.language.messages import Wording, message, sentences, translate, use_language
from funicular.language.text import listed, printable
from funicular.model.errors import ProblemError
from funicular.model.tracing import Tracing
from funicular.render.live import LiveFigure
from funicular.render.player import player_words
from funicular.render.sheet import Sheet

if TYPE_CHECKING:
    from funicular.drawing.live.sweeping import Sweep

__all__ = ["Drawing", "draw"]

# Millimetres. Across a phone of 390 pixels, the labels of such a sheet are ten pixels high.
PHONE_WIDTH = 96.0
WIDEST_ON_A_PHONE = 110.0
LARGEST_PAGE = 100_000  # bytes, past which a second layout for a phone is not worth its download


@runtime_checkable
class TracedReport(Protocol):
    """A report on someone's attempt, which may hold a hand drawing."""

    @property
    def name(self) -> str: ...
    @property
    def tracing(self) -> Tracing | None: ...


def draw(
    solution: Source | Sequence[Source], *, over: TracedReport | None = None, **options: Unpack[Choices]
) -> Drawing:
    """Lay out a solution's form diagram and force diagram, or those of a `Board`, to round scales.

    A sequence of them is drawn together, in one pair of diagrams. The options are those of the command line, with
    underscores: `width`, `height`, `plain`, `hide`, `scale`, `force_per_cm`, `language` and the rest. `over` is a
    report from `check`, whose hand drawing is laid over the true construction.

    >>> import funicular
    >>> beam = funicular.Beam(span=8, loads=[funicular.Load(x=2, down=12)])
    >>> funicular.draw(funicular.solve(beam), paper="A4-landscape").size
    (297.0, 210.0)
    """
    return draw_in(None, solution, options, over)[0]


def draw_in(
    frame: Placement | None, solution: Source | Sequence[Source], choices: Choices, over: TracedReport | None = None
) -> tuple[Drawing, Placement]:
    """A drawing and its frame. Given a frame, it keeps to that one even if the diagrams then run off the sheet."""
    sources = list(solution) if isinstance(solution, Sequence) else [solution]
    if not sources:
        raise ProblemError("together", "has nothing to draw; give at least one solution")
    options = options_for(sources[0], choices, with_figure=over is None)
    if sources[1:]:
        check_together(sources, options, overlaid=over is not None)
    if options.symbolic and (options.live or options.task):
        raise ProblemError("symbolic", "has no numbers, which a live figure and a task need; leave one of them out")
    if options.free_body and (options.live or options.task or options.steps or sources[1:]):
        raise ProblemError("free_body", "is one still figure; leave out live, task, steps and together")
    if options.live and (options.task or over is not None):
        other = "an exercise sheet, whose answers it would show" if options.task else "a hand drawing laid over it"
        raise ProblemError("live", f"cannot go with {other}; leave one of them out")
    sources = [conventions.as_asked(each, options) for each in sources]
    with use_language(options.language), conventions.observed(sources[0], options):
        for slide in SLIDES[:-1] if options.slides and over is None else ():
            with suppress(ProblemError):
                return _drawn(frame, sources, structs.replace(options, pages=(slide,)), None)
        return _drawn(frame, sources, options if over is None else _at_its_scales(over, options), over)


def _drawn(
    frame: Placement | None, sources: Sequence[Source], options: Options, over: TracedReport | None
) -> tuple[Drawing, Placement]:
    subject = _subject(sources, options, over)
    titles = {title_of(each) for each in sources}
    title = (titles.pop() if len(titles) == 1 else "") or translate(subject.name)
    stages = _stages(subject, options)
    if over is not None and over.tracing is not None and FINISHED in stages:
        verdict = over.tracing.message or message("The drawing has no mistake.")
        # Translators: a student's name, and a sentence about their drawing
        named = message("{name}: {verdict}", name=printable(over.name), verdict=verdict)
        stages[FINISHED] = named if over.name else verdict

    def composing(tried: Options) -> Composer:
        shown = subject if tried is options else _subject(sources, tried, over)
        return Composer(shown, title, list(stages.values()), tried, written_units(sources[0]))

    if frame is not None and frame.places.keys() == (composer := composing(options)).diagrams.keys():
        composer.origins.update(frame.origins)
        layout = composer.lay_out(frame.plan, frame.size.real)
    else:
        layout = fitted(composing, options).layout
        frame = framed(layout, options.stretch)
        _warn_of_losses(layout, options)
    plate = assembled(layout, frame, options.theme)
    sheets = [
        plate.sheet(stage, title, _description(subject, options, stage, text), text) for stage, text in stages.items()
    ]
    drawing = Drawing(tuple(sheets), options.theme.colours["ink"], player_words())
    if not options.live:
        return drawing, frame
    from funicular.drawing.live import StillFigure, live_figure, solving_once

    def steps() -> Sequence[Sheet]:
        stepped = structs.replace(options, steps=True, live=False)
        return sheets if options.steps else _drawn(None, sources, stepped, over)[0]._sheets

    still = StillFigure(subject, layout, frame, options, written_units(sources[0]))
    with solving_once():
        live = live_figure(sources[0], still, steps, partial(_states, options=options))
        if live.has_handles and frame.size.real > WIDEST_ON_A_PHONE and options.width != PHONE_WIDTH:
            live = _with_narrow(live, sheets[-1], sources, options)
    return replace(drawing, _live=live), frame


def _with_narrow(live: LiveFigure, sheet: Sheet, sources: Sequence[Source], options: Options) -> LiveFigure:
    """With a layout for a phone, if there can be one. Otherwise a phone has the wide one."""
    with suppress(ProblemError), warnings.catch_warnings(action="ignore"):
        narrow = _drawn(None, sources, _for_a_phone(options), None)[0]
        if narrow._live is not None and narrow._live.has_handles:
            both = live.with_narrow(narrow._live, narrow._sheets[-1])
            return both if len(both.page(sheet).encode()) < LARGEST_PAGE else live
    return live


def _for_a_phone(options: Options) -> Options:
    hidden = options.hidden | {"title", "table", "notes", "results"}  # the figure's panel has the results
    sizes = {"paper": "", "pages": (), "height": None, "length_per_mm": None, "force_per_mm": None}
    return structs.replace(options, width=PHONE_WIDTH, hidden=hidden, **sizes)


def _states(sweep: "Sweep", options: Options) -> list[Sheet]:
    """A sheet for each, at the same scales and with each diagram in the same place."""
    still = structs.replace(options, steps=False, live=False)
    sources = [[conventions.as_asked(each, still)] for each in sweep.solutions]
    with warnings.catch_warnings(action="ignore"):  # of labels, in states that the author did not type
        scales = [_drawn(None, each, still, None)[1].plan.scales for each in (sources[0], sources[-1])]
        length, force = max(each.length for each in scales), max(each.force for each in scales)
        still = structs.replace(still, length_per_mm=length, force_per_mm=force, width=None, height=None, pages=())
        frames = [_drawn(None, each, still, None)[1] for each in (sources[0], sources[sweep.start], sources[-1])]
    from funicular.drawing.live.sweeping import common_frame

    frame = common_frame(frames, frames[1])
    return [_drawn(frame, each, still, None)[0]._sheets[-1] for each in sources]


def _subject(sources: Sequence[Source], options: Options, over: TracedReport | None) -> Subject:
    subject = together(sources, options) if sources[1:] else subject_of(sources[0], options)
    subject = changed(subject, options)
    if over is None or over.tracing is None:
        return subject
    from funicular.drawing.parts.overlay import overlaid

    return overlaid(subject, over.tracing)


def _at_its_scales(over: TracedReport, options: Options) -> Options:
    """The true construction lies under a hand drawing at that drawing's scales."""
    tracing = over.tracing if isinstance(over, TracedReport) else None
    if tracing is None:
        raise ProblemError("drawing", "the attempt has no drawing to lay over the construction; add a [drawing] table")
    length = options.length_per_mm or tracing.length_per_mm
    force = options.force_per_mm or tracing.force_per_mm
    return structs.replace(options, length_per_mm=length, force_per_mm=force, graphs=False)


def _warn_of_losses(layout: Layout, options: Options) -> None:
    """A figure with no notes, or no table, cannot itself say what it had no room for."""
    placed = [panel.placed for panel in layout.panels.values()]
    lost = [] if options.shows("notes") else left_out(placed)
    if not options.shows("notes"):
        lost += [label for each in placed for label in each.spared if label.stages.last == FINISHED]
    if not options.shows("table"):
        lost += [label for each in placed for label in each.shortened if label.stages.last == FINISHED]
    if texts := list(dict.fromkeys(text_of(label.runs) for label in lost)):
        warnings.warn(f"the figure has no room for {listed(texts)}; widen it, or show the table", stacklevel=5)


def _stages(subject: Subject, options: Options) -> dict[int, Wording]:
    """The stages to print, each with its caption."""
    if not options.steps:
        return {GIVEN if options.task else FINISHED: ""}
    moves = {number: sentences(f"{number}.", caption) for number, caption in enumerate(subject.captions, 1)}
    return {GIVEN: message("What is given."), **moves, FINISHED: message("The finished construction.")}


def _description(subject: Subject, options: Options, stage: int, caption: Wording) -> str:
    structure = subject.described or subject.name
    if options.only == "force":
        what = message("Force diagram: {structure}.", structure=structure)
    elif options.only == "form" or subject.force is None:
        what = message("Form diagram: {structure}.", structure=structure)
    else:
        what = message("Form and force diagram: {structure}.", structure=structure)
    if stage == FINISHED and not subject.facts:
        return translate(what)
    if stage == FINISHED:
        return translate(sentences(what, "; ".join(text_of(fact.runs) for fact in subject.facts) + "."))
    return translate(sentences(what, caption or message("An exercise sheet, with only the givens and the scales.")))
