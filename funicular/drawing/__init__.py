"""From a solution to a sheet in millimetres: scales, symbols and labels. Each kind of structure has its module."""

from typing import Protocol, Unpack, runtime_checkable

from msgspec import structs

from funicular.boards.board import Board
from funicular.drawing import board as boards
from funicular.drawing import conventions
from funicular.drawing.figure import Drawing
from funicular.drawing.ink.canvas import FINISHED, GIVEN
from funicular.drawing.ink.lettering import text_of
from funicular.drawing.kinds import drawing_of
from funicular.drawing.options import ALL_APART, Choices, Options, checked
from funicular.drawing.page.layout import Planner
from funicular.drawing.page.plate import Frame, assembled, framed
from funicular.drawing.parts.spaces import with_spaces
from funicular.drawing.subject import Note, Subject, given
from funicular.language.messages import Number, Wording, message, said, sentences, speaking, without_advice
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.tracing import Tracing
from funicular.render.player import player_words
from funicular.solver.solution import Solution, working

__all__ = ["Drawing", "draw"]


@runtime_checkable
class Traced(Protocol):
    """A report on someone's attempt, which may hold a hand drawing."""

    @property
    def name(self) -> str: ...
    @property
    def tracing(self) -> Tracing | None: ...


def draw(solution: Solution | Board, *, over: Traced | None = None, **options: Unpack[Choices]) -> Drawing:
    """Lay out a solution's form diagram and force diagram, or those of a `Board`, to round scales.

    The options are those of the command line: `paper`, `width`, `scale`, `force_per_cm`, `only`, `trial`, `joints`,
    `steps`, `task`, `with_cable`, `exaggerate`, `theme` and `colours`. `over` is a report from `check`, whose hand
    drawing is laid over the true construction.

    >>> import funicular
    >>> beam = funicular.Beam(span=8, loads=[funicular.Load(x=2, down=12)])
    >>> funicular.draw(funicular.solve(beam), paper="A4-landscape").size
    (297.0, 210.0)
    """
    return draw_in(None, solution, options, over)[0]


def draw_in(
    frame: Frame | None, solution: Solution | Board, choices: Choices, over: Traced | None = None
) -> tuple[Drawing, Frame]:
    """A drawing and its frame. Given a frame, it keeps to that one even if the diagrams then run off the sheet."""
    if isinstance(solution, Board):
        options = boards.options_for(solution, choices)
    else:
        options = checked(choices, working(solution).setup.units)
    solution = conventions.with_chosen_pole(solution, options)
    with speaking(options.language), conventions.observed(solution, options):
        return _drawn(frame, solution, options, over)


def _drawn(
    frame: Frame | None, solution: Solution | Board, options: Options, over: Traced | None
) -> tuple[Drawing, Frame]:
    if over is None:
        subject = _subject(solution, options)
    else:
        subject, options = _subject_under(over, solution, options)
    title = printable(solution.title if isinstance(solution, Board) else solution.problem.title).strip() or said(
        subject.name
    )
    units = boards.units_of(solution) if isinstance(solution, Board) else solution.units
    stages = _stages(subject, options)
    if over is not None and over.tracing is not None and FINISHED in stages:
        verdict = over.tracing.message or message("The drawing has no mistake.")
        # Translators: a student's name, and a sentence about their drawing
        named = message("{name}: {verdict}", name=printable(over.name), verdict=verdict)
        stages[FINISHED] = named if over.name else verdict
    planner = Planner(subject, title, list(stages.values()), options, units)
    if frame is None or frame.places.keys() != planner.diagrams.keys():
        while (layout := planner.best()) is None:
            if not planner.options.graphs or planner.options.apart == ALL_APART:
                raise planner.refusal()
            shorter = structs.replace(options, apart=planner.options.apart + 1)
            planner = Planner(_subject(solution, shorter), title, planner.captions, shorter, units)
        frame = framed(layout, options.stretch)
    else:
        planner.origins.update(frame.origins)
        layout = planner.lay_out(frame.plan, frame.size.real)
    plate = assembled(layout, frame, options.theme)
    sheets = [
        plate.sheet(stage, title, _description(subject, options, stage, text), text) for stage, text in stages.items()
    ]
    return Drawing(tuple(sheets), options.theme.colours["ink"], player_words()), frame


def _subject(solution: Solution | Board, options: Options) -> Subject:
    if isinstance(solution, Board):
        subject = boards.subject(solution, options)
    else:
        subject = drawing_of(solution.kind).subject(working(solution), options)
        subject = structs.replace(subject, form=with_spaces(subject.form, working(solution).figure, solution.steps))
    if options.with_cable and not subject.with_cable:
        raise ProblemError("with_cable", 'is for an arch with axis = { shape = "funicular", … }; leave it out')
    stretched = message(
        "Heights are exaggerated {factor} times: the scales hold horizontally, and angles are not true.",
        factor=Number(f"{options.stretch:g}"),
    )
    notes = [given(stretched)] if options.stretch != 1 else []
    # A sheet's reader has no problem file, so advice on what to add to one is left out.
    remarks = [
        Note(without_advice(note)) for note in (() if isinstance(solution, Board) else working(solution).result.notes)
    ]
    return structs.replace(subject, notes=[*notes, *subject.notes, *remarks])


def _subject_under(over: Traced, solution: Solution | Board, options: Options) -> tuple[Subject, Options]:
    """The true construction under a hand drawing, at that drawing's scales."""
    from funicular.drawing.parts.overlay import overlaid

    tracing = over.tracing if isinstance(over, Traced) else None
    if tracing is None:
        raise ProblemError("drawing", "the attempt has no drawing to lay over the construction; add a [drawing] table")
    length = options.length_per_mm or tracing.length_per_mm
    force = options.force_per_mm or tracing.force_per_mm
    options = structs.replace(options, length_per_mm=length, force_per_mm=force, graphs=False)
    return overlaid(_subject(solution, options), tracing), options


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
        return said(what)
    if stage == FINISHED:
        return said(sentences(what, "; ".join(text_of(fact.runs) for fact in subject.facts) + "."))
    return said(sentences(what, caption or message("An exercise sheet, with only the givens and the scales.")))
