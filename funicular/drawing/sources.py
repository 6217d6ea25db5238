"""What can be drawn: a solution, or a board of the user's own."""

from typing import Any

from msgspec import structs

from funicular.boards.board import Board
from funicular.drawing import board as boards
from funicular.drawing.kinds import drawing_of
from funicular.drawing.options import Choices, Options, checked, merged
from funicular.drawing.parts.scenery import with_outlines
from funicular.drawing.parts.spaces import with_spaces
from funicular.drawing.subject import Note, Subject, given
from funicular.drawing.task import as_a_task
from funicular.language.messages import Number, message, without_advice
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.scenery import outlines_in
from funicular.model.units import Units
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

Source = Solution | Board


def figure_of(source: Source) -> dict[str, Any]:
    """The options that a problem's own `figure` states, or the sides that a board's author chose for its labels."""
    if isinstance(source, Board):
        return {"labels": source.label_sides} if source.label_sides else {}
    details_of(source)
    return source.problem.figure.choices() if source.problem.figure else {}


def options_for(source: Source, choices: Choices, with_figure: bool = True) -> Options:
    """The choices over the source's own, read in its units."""
    if figure := figure_of(source) if with_figure else {}:
        choices = merged({}, choices, source.units, figure)
    if isinstance(source, Board):
        return boards.options_for(source, choices)
    return checked(choices, details_of(source).setup.units)


def written_units(source: Source) -> Units:
    return boards.units_of(source) if isinstance(source, Board) else source.units


def title_of(source: Source) -> str:
    """The author's own, which may be empty."""
    return printable(source.title if isinstance(source, Board) else source.problem.title).strip()


def subject_of(source: Source, options: Options) -> Subject:
    remarks = []
    if options.free_body:
        from funicular.drawing.authors.free_bodies import free_body

        subject = free_body(source, options)
    elif isinstance(source, Board):
        subject = boards.subject(source, options)
    else:
        details = details_of(source)
        subject = drawing_of(source.kind).subject(details, options)
        subject = structs.replace(subject, form=with_spaces(subject.form, details.figure, source.steps))
        outlines = outlines_in(source.problem.outlines, details.setup.units)
        subject = structs.replace(subject, form=with_outlines(subject.form, outlines))
        subject = as_a_task(subject, source.problem) if options.task else subject
        # A sheet's reader has no problem file, so advice on what to add to one is left out.
        remarks = [Note(without_advice(note)) for note in details.result.notes]
    if options.with_cable and not subject.with_cable:
        raise ProblemError("with_cable", 'is for an arch with axis = { shape = "funicular", … }; leave it out')
    stretched = message(
        "Heights are exaggerated {factor} times: the scales hold horizontally, and angles are not true.",
        factor=Number(f"{options.stretch:g}"),
    )
    notes = [given(stretched)] if options.stretch != 1 else []
    return structs.replace(subject, notes=[*notes, *subject.notes, *remarks])
