"""Several problems in one pair of diagrams. What they share is drawn once; the rest has its problem's look."""

import warnings
from collections.abc import Hashable, Sequence
from functools import partial
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.boards.board import Board
from funicular.boards.steps import Move
from funicular.drawing import conventions
from funicular.drawing.ink.canvas import DOWN, FINISHED, UP, Box, Canvas, Label, Staged
from funicular.drawing.ink.lettering import SMALL, words
from funicular.drawing.ink.themes import ARROW, Theme
from funicular.drawing.labels.spots import beside
from funicular.drawing.options import GRAPHS, REACTIONS, Options
from funicular.drawing.parts import curves, graphs
from funicular.drawing.sources import Source, subject_of, title_of, written_units
from funicular.drawing.subject import Diagram, Entry, Fact, Note, Subject
from funicular.language.messages import Series, message, plural, sentences, translate
from funicular.language.text import listed
from funicular.model.errors import ProblemError
from funicular.render.sheet import Disc, Pen, Stroke, Text

# After the first, each problem has a colour of its own or, where colour must tell tension from compression, a dash.
_COLOURS = ("attempt", "accent", "ink", "construction")
_DASHES = ((), (0.1, 1.2), (3.2, 1.3, 0.1, 1.3), (1.4, 1.4))
MOST_TOGETHER = len(_DASHES)
INDICES_APART = 1_000_000  # of the strings and rays of one problem and the next; more than any has

_SENSES = ("tension", "compression", "string")  # with which the names of the pens of strings and rays begin
_STRUCTURE = ("string", "funicular", "member")  # roles of the lines that carry a problem's number
_SAME = 2  # decimals of a millimetre, to which two marks must agree to be one
_NEAR = 1.0  # millimetres within which a name need not be repeated
_FORM_LANE = 9.0  # millimetres from one problem's dimensions to the next one's
_FORCE_LANE = 6.0
_NUMBERED_AT = 0.66  # the share of the span at which a problem's number is written
_ASTRAY_COST = 10.0  # of writing it a whole span from there
_INSISTENT = -50.0  # the cost of a spot that is worth crossing any thin lines for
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
    if any(one & other for one, other in combinations(map(_members, sources), 2)):
        raise ProblemError("together", "would draw members on top of each other; draw such problems one by one")


def _form_moves(source: Source) -> list[Move]:
    steps = source.record.steps() if isinstance(source, Board) else source.steps
    return [move for step in steps for move in step.moves if move.diagram == "form"]


def _members(source: Source) -> set[frozenset[tuple[float, ...]]]:
    ends = (move.points.tolist() for move in _form_moves(source) if move.role == "member")
    return {frozenset(map(tuple, each)) for each in ends}


def _restyled(theme: Theme, colour: str | None, dash: tuple[float, ...] = ()) -> Theme:
    pens = {
        name: Pen(theme.colours[colour] if colour else pen.colour, pen.width, dash or pen.dash)
        for name, pen in theme.pens.items()
        if name.split()[0] in _SENSES
    }
    return theme._replace(pens=theme.pens | pens)


def _problems(sources: Sequence[Source], options: Options) -> list[_Problem]:
    theme = options.theme
    forces = [move.axial for source in sources for move in _form_moves(source) if move.axial]
    senses = {"tension" if axial > 0 else "compression" for axial in forces}
    if len(senses) < 2 and theme.colours["tension"] != theme.colours["compression"]:
        colours = list(dict.fromkeys([next(iter(senses), "ink"), *_COLOURS]))
        themes = [_restyled(theme, colour) for colour in colours]
    else:
        colours = ["ink"] * MOST_TOGETHER
        themes = [_restyled(theme, None, dash) for dash in _DASHES]
    problems = []
    for index, source in enumerate(sources):
        with conventions.observed(source, options):
            problems.append(_Problem(index + 1, source, subject_of(source, options), colours[index], themes[index]))
    return problems


def _identity(each: Staged, theme: Theme, is_form: bool) -> Hashable:
    """What makes two marks one. In the form diagram, a load may slide up or down its line of action."""
    mark = each.mark
    if isinstance(mark, Text):
        return mark.runs, _rounded(mark.start)
    if isinstance(mark, Disc):
        return mark.radius, _rounded(mark.centre)
    across = {round(point.real, _SAME) for point in mark.points}
    if mark.pen == theme.pens["action"] and len(across) == 1:
        return mark.pen, across.pop()
    of_a_load = each.layer == ARROW or mark.role.startswith("load") or mark.name.startswith("form.w")
    slid = 1j * mark.points[0].imag if is_form and of_a_load else 0j
    return mark.pen, mark.fill, tuple(_rounded(point - slid) for point in mark.points)


def _merge_marks(canvas: Canvas, painted: Sequence[tuple[_Problem, Canvas]], is_form: bool) -> None:
    seen: set[Hashable] = set()
    for problem, own in painted:
        identities = [_identity(each, canvas.theme, is_form) for each in own.marks]
        for each, identity in zip(own.marks, identities, strict=True):
            mark = each.mark
            if isinstance(mark, Stroke) and mark.index is not None:
                mark = structs.replace(mark, index=INDICES_APART * (problem.number - 1) + mark.index)
            if identity not in seen:
                canvas.marks.append(each._replace(mark=mark))
        seen.update(identities)


def _merge_labels(canvas: Canvas, painted: Sequence[tuple[_Problem, Canvas]], is_form: bool) -> None:
    """Strings and rays go unnamed. A label that is not every problem's says whose it is."""
    for place, (problem, own) in enumerate(painted):
        for label in own.labels:
            if label.particular:
                canvas.labels.append(_numbered(label, problem))
                continue
            repeats = partial(_repeats, label, is_form=is_form)
            sharing = [index for index, (_, other) in enumerate(painted) if any(map(repeats, other.labels))]
            if label.colour in _SENSES or sharing[0] < place:
                continue
            if len(sharing) < len(painted):
                label = _owned(label, [painted[i][0] for i in sharing])
            canvas.labels.append(label)


def _owned(label: Label, owners: Sequence[_Problem]) -> Label:
    """A name or a dimension takes its problem's colour; a load or a value, its problems' numbers."""
    if label.colour != "external" and label.short is None:
        return label._replace(colour=owners[0].colour) if len(owners) == 1 else label
    numbers = words(f" ({', '.join(str(number) for number in sorted(each.number for each in owners))})")
    return label._replace(runs=(*label.runs, *numbers), short=label.short and (*label.short, *numbers))


def _rounded(point: complex) -> complex:
    return complex(round(point.real, _SAME), round(point.imag, _SAME))


def _repeats(label: Label, other: Label, is_form: bool) -> bool:
    apart = label.spots[0].point - other.spots[0].point
    return label.runs == other.runs and abs(apart.real if is_form else apart) < _NEAR


def _numbered(label: Label, problem: _Problem) -> Label:
    """With the problem's number as a subscript to the name, and so before any value."""
    runs = label.runs
    name = next((index for index, run in enumerate(runs) if run.text.startswith(" = ")), len(runs))
    number = words(str(problem.number))[0]._replace(subscript=True)
    spots = label.spots
    if name < len(runs):  # anywhere but just over its dimension, a value would be taken for another problem's
        spots = [spot._replace(cost=_INSISTENT) for spot in spots if spot.toward.imag < 0]
    return label._replace(runs=(*runs[:name], number, *runs[name:]), colour=problem.colour, spots=spots)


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


def _depth(canvas: Canvas, diagram: Diagram) -> float:
    return canvas.at(0, float(diagram.points[:, 1].min())).imag


def _paint(parts: Sequence[tuple[_Problem, Diagram]], is_form: bool, options: Options, canvas: Canvas) -> None:
    painted = []
    deepest = max(_depth(canvas, diagram) for _, diagram in parts)
    for lane, (problem, diagram) in enumerate(parts):
        own = Canvas(problem.theme, canvas.per_mm, canvas.stretch, canvas.origin)
        own.diagram = canvas.diagram
        own.hidden = options.hidden
        own.spacing = canvas.spacing
        own.lanes = canvas.lanes
        own.lane = _FORM_LANE * lane if is_form else _FORCE_LANE * lane + deepest - _depth(canvas, diagram)
        with conventions.observed(problem.source, options):
            diagram.paint(own)
        own.marks = [each for each in own.marks if each.stages.last == FINISHED]
        own.labels = [each for each in own.labels if each.stages.last == FINISHED]
        canvas.anchors = own.anchors | canvas.anchors
        painted.append((problem, own))
    _merge_marks(canvas, painted, is_form)
    _merge_labels(canvas, painted, is_form)
    for problem, own in painted if is_form else ():
        _write_number(canvas, problem, own.marks)
    if is_form:
        _draw_graphs(canvas, sorted((problem for problem, _ in parts), key=lambda each: each.number), options)


def _draw_graphs(canvas: Canvas, problems: Sequence[_Problem], options: Options) -> None:
    """Each graph that is asked for, with every problem's curve on one base and in that problem's look."""
    theme = canvas.theme
    pens, styles = dict(theme.pens), dict(theme.styles)
    for each, dash in zip(problems, _DASHES, strict=False):
        is_dashed = len({other.colour for other in problems}) == 1
        pens[f"graph {each.number}"] = Pen(theme.colours[each.colour], pens["graph"].width, dash if is_dashed else ())
        styles[f"graph {each.number}"] = styles["graph"]._replace(colour=each.colour)
    canvas.theme = theme._replace(pens=pens, styles=styles)
    for name in (name for name in GRAPHS if name in options.asked_graphs):
        found = [(each, graph) for each in problems for graph in each.subject.graphs if graph.name == name]
        lines = [
            graph.curves[0]._replace(pen=f"graph {each.number}", shaded=False, valued=False, others=())
            for each, graph in found
        ]
        if found:
            joint = found[0][1]._replace(curves=lines, scale=max(graph.scale for _, graph in found))
            curves.draw_graphs(canvas, [graphs.on_its_side(joint, options)])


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
    return [
        Fact(words(key, bold=True), problem.colour, opens=True),
        *(fact._replace(colour=problem.colour) for fact in problem.subject.facts),
    ]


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
    texts = [{translate(note.text) for note in problem.subject.notes} for problem in problems]
    shared = set.intersection(*texts)
    notes = [note for note in problems[0].subject.notes if translate(note.text) in shared]
    for problem in problems:
        if own := [note.text for note in problem.subject.notes if translate(note.text) not in shared]:
            # Translators: sentences about one of several problems that are drawn together
            notes.append(Note(message("Problem {number}: {notes}", number=problem.number, notes=sentences(*own))))
    return notes


def together(sources: Sequence[Source], options: Options) -> Subject:
    """Without free bodies and the reactions' arrows, which would bury one another, or graphs that are not asked for."""
    options = structs.replace(options, hidden=options.hidden | {*GRAPHS, REACTIONS})
    problems = _problems(sources, options)
    had = {graph.name for each in problems for graph in each.subject.graphs}
    if lacking := [name for name in GRAPHS if name in options.asked_graphs - had]:
        warnings.warn(f"these problems have no graph of {listed(lacking, 'or')} to draw together", stacklevel=5)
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
