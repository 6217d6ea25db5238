"""Several problems in one pair of diagrams. What they share is drawn once; the rest has its problem's look."""

from collections.abc import Hashable, Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.boards.board import Board
from funicular.drawing import conventions
from funicular.drawing.ink.canvas import DOWN, FINISHED, UP, Box, Canvas, Label, Staged
from funicular.drawing.ink.lettering import SMALL, Runs, text_of, words
from funicular.drawing.ink.themes import Theme
from funicular.drawing.labels.spots import beside
from funicular.drawing.options import GRAPHS, Options
from funicular.drawing.page.scales import Scales
from funicular.drawing.sources import Source, subject_of, title_of, written_units
from funicular.drawing.subject import Diagram, Entry, Fact, Note, Subject
from funicular.language.messages import Series, message, plural, said, sentences
from funicular.model.errors import ProblemError
from funicular.render.sheet import Disc, Pen, Stroke, Text

# After the first, each problem has a colour of its own or, where colour must tell tension from compression, a dash.
_COLOURS = ("attempt", "accent", "ink", "construction")
_DASHES = ((0.1, 1.2), (3.2, 1.3, 0.1, 1.3), (1.4, 1.4), (6.0, 1.5))
MOST_TOGETHER = 1 + len(_COLOURS)
INDICES_APART = 1_000_000  # of the strings and rays of one problem and the next; more than any has

_SENSES = ("tension", "compression", "string")  # with which the names of the pens of strings and rays begin
_STRUCTURE = ("string", "funicular", "member")  # roles of the lines that carry a problem's number
_SAME = 2  # decimals of a millimetre, to which two marks must agree to be one
_NEAR = 12.0  # millimetres within which a name need not be repeated
_NUMBERED_AT = 0.66  # the share of the span at which a problem's number is written
_ASTRAY_COST = 10.0  # of writing it a whole span from there
SEVERAL_DETAIL = 1.3  # the more room that a force diagram with several poles deserves


class _Problem(NamedTuple):
    number: int
    source: Source
    subject: Subject
    colour: str  # of its number and its own labels
    theme: Theme


def check_together(sources: Sequence[Source], options: Options, overlaid: bool) -> None:
    if len(sources) > MOST_TOGETHER:
        raise ProblemError("together", f"has {len(sources)} problems; at most {MOST_TOGETHER} can be told apart")
    for key, asked in (("steps", options.steps), ("task", options.task), ("live", options.live), ("over", overlaid)):
        if asked:
            raise ProblemError(key, "is for one problem, not for several together; draw them one by one")
    units = dict.fromkeys(f"{each.length} and {each.force}" for each in map(written_units, sources))
    if len(units) > 1:
        raise ProblemError("together", f"has problems in {', and in '.join(units)}; give them all the same units")


def _senses(source: Source) -> set[str]:
    steps = source.record.steps() if isinstance(source, Board) else source.steps
    forces = (move.axial for step in steps for move in step.moves if move.diagram == "form")
    return {"tension" if axial > 0 else "compression" for axial in forces if axial}


def _restyled(theme: Theme, colour: str | None, dash: tuple[float, ...] | None) -> Theme:
    own = {
        name: nib._replace(colour=colour or nib.colour, dash=dash or nib.dash)
        for name, nib in theme.nibs.items()
        if name.split()[0] in _SENSES
    }
    pens = {name: Pen(theme.colours[nib.colour], nib.width, nib.dash) for name, nib in own.items()}
    return theme._replace(nibs=theme.nibs | own, pens=theme.pens | pens)


def _problems(sources: Sequence[Source], options: Options) -> list[_Problem]:
    theme = options.theme
    senses = set().union(*map(_senses, sources))
    by_colour = len(senses) < 2 and theme.colours["tension"] != theme.colours["compression"]
    colours = [next(iter(senses), "external"), *_COLOURS] if by_colour else ["ink"] * MOST_TOGETHER
    others = [_restyled(theme, each, None) for each in _COLOURS] if by_colour else []
    themes = [
        _restyled(theme, colours[0], None) if by_colour else theme,
        *(others or (_restyled(theme, None, each) for each in _DASHES)),
    ]
    problems = []
    for index, source in enumerate(sources):
        with conventions.observed(source, options):
            problems.append(_Problem(index + 1, source, subject_of(source, options), colours[index], themes[index]))
    return problems


class _Merger:
    """Copies each problem's marks and labels to one canvas, without those that are there already."""

    def __init__(self, canvas: Canvas) -> None:
        self.canvas = canvas
        self.seen: set[Hashable] = set()

    def _identity(self, each: Staged) -> Hashable:
        """An arrow may slide up or down its line of action, and a dimension likewise, and still be the same."""
        mark = each.mark
        if isinstance(mark, Text):
            return mark.runs, _rounded(mark.start)
        if isinstance(mark, Disc):
            return mark.radius, _rounded(mark.centre)
        theme = self.canvas.theme
        across = tuple(round(point.real, _SAME) for point in mark.points)
        if mark.pen in (theme.pens["action"], theme.pens["extension"]) and len(set(across)) == 1:
            return mark.pen, across
        return mark.pen, mark.fill, tuple(map(_rounded, mark.points))

    def _sliding(self, each: Staged) -> Hashable:
        mark = each.mark
        assert isinstance(mark, Stroke)
        return mark.pen, mark.fill, tuple(_rounded(point - 1j * mark.points[0].imag) for point in mark.points)

    def add(self, problem: _Problem, own: Canvas, is_form: bool) -> None:
        first = not self.canvas.marks
        theme = self.canvas.theme
        green = theme.colours["external"]
        identities = set()
        marks = [each for each in own.marks if each.stages.last == FINISHED]
        for each in marks:
            mark = each.mark
            external = (
                isinstance(mark, Stroke) and not mark.role and green == (mark.pen.colour if mark.pen else mark.fill)
            )
            identity = self._sliding(each) if external and is_form else self._identity(each)
            identities.add(identity)
            if identity in self.seen:
                continue
            if isinstance(mark, Stroke) and mark.index is not None:
                mark = structs.replace(mark, index=INDICES_APART * (problem.number - 1) + mark.index)
            self.canvas.marks.append(each._replace(mark=mark))
        self.seen |= identities
        earlier = list(self.canvas.labels)
        for label in (label for label in own.labels if label.stages.last == FINISHED):
            if label.particular:
                self.canvas.labels.append(label._replace(runs=_numbered(label.runs, problem), colour=problem.colour))
            elif label.colour in _SENSES:  # strings are named once, and with no value, which would be one problem's
                self.canvas.labels += [label._replace(runs=label.short or label.runs, short=None)] * first
            elif first:
                self.canvas.labels.append(label)
            elif not any(_repeats(label, other) for other in earlier):
                self.canvas.labels.append(label._replace(colour=problem.colour))
        if is_form:
            _write_number(self.canvas, problem, marks)


def _rounded(point: complex) -> complex:
    return complex(round(point.real, _SAME), round(point.imag, _SAME))


def _repeats(label: Label, other: Label) -> bool:
    apart = label.spots[0].point - other.spots[0].point
    return text_of(label.runs) == text_of(other.runs) and (abs(apart.real) < 1 or abs(apart) < _NEAR)


def _numbered(runs: Runs, problem: _Problem) -> Runs:
    """With the problem's number as a subscript to the name, and so before any value."""
    name = next((index for index, run in enumerate(runs) if run.text.startswith(" = ")), len(runs))
    return (*runs[:name], words(str(problem.number))[0]._replace(subscript=True), *runs[name:])


def _write_number(canvas: Canvas, problem: _Problem, marks: Sequence[Staged]) -> None:
    lines = [each.mark.points for each in marks if isinstance(each.mark, Stroke) and each.mark.role in _STRUCTURE]
    if not lines:
        return
    box = Box.around(point for points in lines for point in points)
    best = box.left + _NUMBERED_AT * box.width
    spots = [
        spot._replace(cost=spot.cost + _ASTRAY_COST * abs(spot.point.real - best) / (box.width or 1.0))
        for points in lines
        for start, end in list(pairwise(points))[:: 1 + len(points) // 20]
        for spot in beside(start, end, DOWN if end.imag > box.top else UP, (0.5, 0.3, 0.7), 0.5)
    ]
    canvas.label(Label(words(str(problem.number), bold=True), problem.colour, spots, SMALL, rank=1, ringed=True))


def _paint(
    parts: Sequence[tuple[_Problem, Diagram]], is_form: bool, options: Options, canvas: Canvas, scales: Scales
) -> None:
    merger = _Merger(canvas)
    for lane, (problem, diagram) in enumerate(parts):
        own = Canvas(problem.theme, canvas.per_mm, canvas.stretch, canvas.origin)
        own.hidden = canvas.hidden
        own.spacing = canvas.spacing
        own.lane = lane
        with conventions.observed(problem.source, options):
            diagram.paint(own, scales)
        merger.add(problem, own, is_form)


def _diagram(parts: Sequence[tuple[_Problem, Diagram]], is_form: bool, options: Options) -> Diagram:
    diagrams = [diagram for _, diagram in parts]
    return Diagram(
        np.vstack([each.points for each in diagrams]),
        partial(_paint, parts, is_form, options),
        diagrams[0].border,
        detail=max(SEVERAL_DETAIL, *(each.detail for each in diagrams)),
        to_scale=any(each.to_scale for each in diagrams),
    )


def _facts(problem: _Problem) -> list[Fact]:
    # Translators: one of several problems that are drawn together, by its number and its title
    key = message("{number}. {title}:", number=problem.number, title=title_of(problem.source) or problem.subject.name)
    return [Fact(words(key, bold=True), problem.colour, opens=True), *problem.subject.facts]


def _entries(problems: Sequence[_Problem], lists: Sequence[Sequence[Entry]]) -> list[Entry]:
    """Once if they are the same for all; otherwise each after its problem's number."""
    shared = [entry for entry in lists[0] if all(entry in others for others in lists[1:])]
    own = [
        entry._replace(cells=(words(f"{problem.number}.", bold=True), *entry.cells))
        for problem, entries in zip(problems, lists, strict=True)
        for entry in entries
        if entry not in shared
    ]
    return [*shared, *own]


def _notes(problems: Sequence[_Problem]) -> list[Note]:
    texts = [{said(note.text) for note in problem.subject.notes} for problem in problems]
    shared = set.intersection(*texts)
    notes = [note for note in problems[0].subject.notes if said(note.text) in shared]
    for problem in problems:
        if own := [note.text for note in problem.subject.notes if said(note.text) not in shared]:
            # Translators: sentences about one of several problems that are drawn together
            notes.append(Note(message("Problem {number}: {notes}", number=problem.number, notes=sentences(*own))))
    return notes


def together(sources: Sequence[Source], options: Options) -> Subject:
    """Without graphs and free bodies, which would be of one problem alone."""
    options = structs.replace(options, hidden=options.hidden | set(GRAPHS))
    problems = _problems(sources, options)
    # The tallest is drawn in full, so that its loads and its names stand clear of the others.
    painted = sorted(problems, key=lambda each: -np.ptp(each.subject.form.points[:, 1]).round(9))
    forces = [(each, each.subject.force) for each in painted if each.subject.force is not None]
    subjects = [each.subject for each in problems]
    return Subject(
        name=plural("{count} problem", "{count} problems compared", len(problems)),
        described=Series(tuple(each.described or each.name for each in subjects), ", "),
        form=_diagram([(each, each.subject.form) for each in painted], True, options),
        force=_diagram(forces, False, options) if forces else None,
        captions=(),
        wanted="",
        facts=[fact for problem in problems for fact in _facts(problem)],
        entries=_entries(problems, [each.entries for each in subjects]),
        sections=_entries(problems, [each.sections for each in subjects]),
        notes=_notes(problems),
    )
