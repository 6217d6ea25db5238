"""A recorded construction as a sheet: a user's own board, or the part of a kind's sheet that its board draws."""

import re

from msgspec import structs

from funicular.boards.board import Board
from funicular.boards.steps import Move
from funicular.drawing.ink.lettering import valued, with_minus
from funicular.drawing.options import Choices, Options, checked
from funicular.drawing.parts import ruled
from funicular.drawing.parts.common import diagrams
from funicular.drawing.parts.script import Script, scripted
from funicular.drawing.subject import Fact, Note, Subject, given
from funicular.language.messages import Series, Wording, marked, message
from funicular.language.text import figure, printable
from funicular.model.errors import ProblemError
from funicular.model.units import Units


def units_of(board: Board) -> Units:
    """As a sheet writes them: the second diagram's unit stands in the place of the force's."""
    return structs.replace(board.units, force=printable(board.measures).strip() or board.units.force)


def options_for(board: Board, choices: Choices) -> Options:
    """The choices, checked. A board with only a force diagram shows only that."""
    unit = printable(board.measures).strip()
    scale = choices.get("force_per_cm")
    if unit and isinstance(scale, str):
        number = scale.strip().removesuffix(unit).strip()
        if re.search(r"[^\d\s.,eE+-]", number):
            raise ProblemError("force_per_cm", f"is in {unit} on this board; give a plain number, such as 10")
        choices = {**choices, "force_per_cm": number}
    options = checked(choices, board.units)
    inks = board.record.inks()
    formless = inks and all(ink.things[0].diagram == "force" for ink in inks)
    return structs.replace(options, only="force") if formless and options.only is None else options


def subject(board: Board, options: Options) -> Subject:
    """Raises ProblemError if the sheet would be empty."""
    record = board.record
    steps = [structs.replace(each, wording=_marked(each.wording)) for each in record.steps()]
    givens = record.given_moves()
    every = [*givens, *(move for step in steps for move in step.moves)]
    laid_off = sum(move.role == "load" for move in every)
    script = scripted(steps, options, units_of(board), laid_off, givens=givens, pole_early=False)
    _check_drawn(script, every, options)
    # Loads are in the second diagram's unit only where it is made of them: beside displacements they are still forces.
    loads = ruled.applied(script.units.force if laid_off else board.units.force)
    form, force = diagrams(script, painters={**ruled.of_any_kind(every), "applied": loads})
    if board.headings is not None:
        form = structs.replace(form, heading=board.headings[0])
        force = force and structs.replace(force, heading=board.headings[1])
    return Subject(
        name=message("Construction"),
        described=printable(board.title).strip() or message("construction"),
        form=form,
        force=force,
        captions=script.captions,
        wanted=marked(board.question),
        facts=[_fact(name, each.value, each.unit) for name, each in record.results.items()],
        notes=[
            *(given(marked(text)) if is_given else Note(marked(text)) for text, is_given in record.notes),
            *script.notes,
        ],
    )


def _marked(wording: Wording) -> Wording:
    return marked(wording) if isinstance(wording, str) else wording


def _fact(name: str, value: float, unit: str) -> Fact:
    return Fact(valued(name, Series((with_minus(figure(value)), unit), " " if unit not in ("", "°") else "")))


def _check_drawn(script: Script, every: list[Move], options: Options) -> None:
    if not every:
        remedy = "name a point, or make a line or a load on it"
        raise ProblemError("board", f"has nothing to draw; {remedy}")
    if not script.staged:
        raise ProblemError("trial", "is off, so there is nothing to draw: all of the board's steps are trial steps")
    if options.only == "form" and not script.moves("form"):
        raise ProblemError("only", "this board has no form diagram; leave the option out")
