"""From a solution to a sheet in millimetres: scales, symbols and labels. Each kind of structure has its module."""

import re
from typing import Protocol, Unpack

from msgspec import structs

from funicular.drawing.figure import Drawing
from funicular.drawing.ink.canvas import FINISHED, GIVEN
from funicular.drawing.ink.lettering import spoken
from funicular.drawing.kinds import drawing_of
from funicular.drawing.options import ALL_APART, Choices, Options, checked
from funicular.drawing.page.layout import Planner
from funicular.drawing.page.plate import Frame, assembled, framed
from funicular.drawing.subject import Note, Subject, given
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.tracing import Tracing
from funicular.solver.solution import Solution, working

__all__ = ["Drawing", "draw"]


class Traced(Protocol):
    @property
    def name(self) -> str: ...
    @property
    def tracing(self) -> Tracing | None: ...


def draw(solution: Solution, *, over: Traced | None = None, **options: Unpack[Choices]) -> Drawing:
    """Lay out a solution's form diagram and force diagram, to round scales.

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
    frame: Frame | None, solution: Solution, choices: Choices, over: Traced | None = None
) -> tuple[Drawing, Frame]:
    """A drawing and its frame. Given a frame, it keeps to that one even if the diagrams then run off the sheet."""
    options = checked(choices, working(solution).setup.units)
    subject, options = (
        (_subject(solution, options), options) if over is None else _subject_under(over, solution, options)
    )
    title = printable(solution.problem.title).strip() or subject.name
    stages = _stages(subject, options)
    if over is not None and over.tracing is not None and FINISHED in stages:
        verdict = over.tracing.message or "The drawing has no mistake."
        stages[FINISHED] = f"{printable(over.name)}: {verdict}" if over.name else verdict
    planner = Planner(subject, title, list(stages.values()), options, solution.units)
    if frame is None or frame.places.keys() != planner.diagrams.keys():
        while (layout := planner.best()) is None:
            if not planner.options.graphs or planner.options.apart == ALL_APART:
                raise planner.refusal()
            shorter = structs.replace(options, apart=planner.options.apart + 1)
            planner = Planner(_subject(solution, shorter), title, planner.captions, shorter, solution.units)
        frame = framed(layout, options.stretch)
    else:
        planner.origins.update(frame.origins)
        layout = planner.lay_out(frame.plan, frame.size.real)
    plate = assembled(layout, frame, options.theme)
    sheets = [
        plate.sheet(stage, title, _description(subject, options, stage, text), text) for stage, text in stages.items()
    ]
    return Drawing(tuple(sheets), options.theme.colours["ink"]), frame


def _subject(solution: Solution, options: Options) -> Subject:
    work = working(solution)
    if options.with_cable and getattr(work.setup, "axis", "") is not None:
        raise ProblemError("with_cable", 'is for an arch with axis = { shape = "funicular", … }; leave it out')
    subject = drawing_of(solution.kind).subject(work, options)
    stretched = (
        f"Heights are exaggerated {options.stretch:g} times: the scales hold horizontally, and angles are not true."
    )
    notes = [given(stretched)] if options.stretch != 1 else []
    # A sheet's reader has no problem file, so advice on what to add to one is left out.
    remarks = [Note(re.sub(r"; add .*", ".", note)) for note in solution.notes]
    return structs.replace(subject, notes=[*notes, *subject.notes, *remarks])


def _subject_under(over: Traced, solution: Solution, options: Options) -> tuple[Subject, Options]:
    """The true construction under a hand drawing, at that drawing's scales."""
    from funicular.drawing.parts.overlay import overlaid

    tracing = getattr(over, "tracing", None)
    if tracing is None:
        raise ProblemError("drawing", "the attempt has no drawing to lay over the construction; add a [drawing] table")
    length = options.length_per_mm or tracing.length_per_mm
    force = options.force_per_mm or tracing.force_per_mm
    options = structs.replace(options, length_per_mm=length, force_per_mm=force, graphs=False)
    return overlaid(_subject(solution, options), tracing), options


def _stages(subject: Subject, options: Options) -> dict[int, str]:
    """The stages to print, each with its caption."""
    if not options.steps:
        return {GIVEN if options.task else FINISHED: ""}
    moves = {number: f"{number}. {caption}" for number, caption in enumerate(subject.captions, 1)}
    return {GIVEN: "What is given.", **moves, FINISHED: "The finished construction."}


def _description(subject: Subject, options: Options, stage: int, caption: str) -> str:
    both = options.only is None and subject.force is not None
    what = f"{'Form and force' if both else (options.only or 'form').capitalize()} diagram: {subject.name.lower()}."
    if stage == FINISHED:
        return f"{what} {'; '.join(spoken(fact.runs) for fact in subject.facts)}."
    return f"{what} {caption or 'An exercise sheet, with only the givens and the scales.'}"
