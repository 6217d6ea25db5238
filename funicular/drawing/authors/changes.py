"""An author's changes to a painted figure: things hidden, picked out and added, labels moved, and numbers left out."""

import re
from collections.abc import Collection, Mapping
from functools import partial

import numpy as np
import shapely
from msgspec import structs

from funicular.drawing.authors.additions import PlacedAddition, draw_addition, placed
from funicular.drawing.authors.names import anchor_of, found, matching, names_on
from funicular.drawing.ink.canvas import DOWN, FINISHED, LEFT, RIGHT, UP, Canvas, Label, Spot, unit
from funicular.drawing.ink.lettering import SMALL, text_of, words
from funicular.drawing.labels.spots import around, facing
from funicular.drawing.options import PARTS, Changes, Options
from funicular.drawing.parts.roles import USUAL_NAMES
from funicular.drawing.subject import Diagram, Subject
from funicular.language.messages import without_numbers
from funicular.language.renaming import FAMILIES, plain_name
from funicular.model.figure import Where
from funicular.render.sheet import Disc, Stroke, middle

NOMINAL_SIZE = 100.0  # millimetres, at which a diagram is painted once to learn its names
GLOW = 1.3  # millimetres on each side of what is picked out
GLOW_STRENGTH = 0.3
ON_THAT_SIDE = 0.3  # the least cosine between a spot's direction and the side that is asked for
ASKED_FOR = -30.0  # the cost of such a spot, which is worth crossing thin lines for
_WAYS = {"above": UP, "below": DOWN, "left": LEFT, "right": RIGHT}
_RESULT = re.compile(r"\w(max|min|[A-Z])|[θσ].*")  # symbols that only a table or a note may have
_LOAD = re.compile(r"force\.[FW](\d+|[A-Z])")


def changed(subject: Subject, options: Options) -> Subject:
    """Raises ProblemError for a name that the figure does not have."""
    if options.changes == Changes() and not options.symbolic and not options.names:
        return subject
    diagrams = {name: each for name, each in (("form", subject.form), ("force", subject.force)) if each is not None}
    known = [each for name, diagram in diagrams.items() for each in _names_in(name, diagram, options)]
    additions = placed(options.changes.add, known, len(subject.captions))
    known += [each.name for each in additions]
    changes = _resolved(options.changes, known)
    for name, diagram in diagrams.items():
        own = [each for each in additions if each.diagram == name]
        reach = np.array([place for each in own for place in each.places if not isinstance(place, str)]).reshape(-1, 2)
        diagrams[name] = diagram.adding(partial(_apply, changes, own, options), reach)
    subject = structs.replace(subject, form=diagrams["form"], force=diagrams.get("force"))
    if not options.symbolic:
        return subject
    captions = [without_numbers(each) for each in subject.captions]
    return structs.replace(subject, facts=(), captions=captions)


def _names_in(name: str, diagram: Diagram, options: Options) -> list[str]:
    canvas = Canvas(options.theme, float(np.ptp(diagram.points, axis=0).max()) / NOMINAL_SIZE or 1.0)
    canvas.diagram = name
    canvas.force_per_mm = diagram.shear / NOMINAL_SIZE or 1.0
    canvas.hidden = options.hidden - {"dimensions"}
    diagram.paint(canvas)
    return names_on(canvas)


def _resolved(changes: Changes, known: Collection[str]) -> Changes:
    """With each name as the whole names of its things. What a course's options name need not be in every figure."""

    def things(typed: str, key: str) -> list[str]:
        is_usual = key == "hide" and typed in USUAL_NAMES
        names = matching(typed, known) if is_usual else found(typed, known, key, PARTS if key == "hide" else ())
        return [*names, *(filter(_LOAD.fullmatch, known) if "force.load-line" in names and key != "labels" else ())]

    for name in changes.symbols:
        if name not in FAMILIES and name not in USUAL_NAMES and not _RESULT.fullmatch(name):
            found(name, known, "symbols")
    return changes._replace(
        highlight=[name for typed in changes.highlight for name in things(typed, "highlight")],
        hide=[name for typed in changes.hide for name in things(typed, "hide")],
        labels={name: place for typed, place in changes.labels.items() for name in things(typed, "labels")},
    )


def _apply(changes: Changes, additions: list[PlacedAddition], options: Options, canvas: Canvas) -> None:
    if options.symbolic:
        canvas.labels = [each for label in canvas.labels if (each := _without_value(label))]
    for addition in additions:
        draw_addition(canvas, addition)
    canvas.marks = [each for each in canvas.marks if each.mark.name not in changes.hide]
    canvas.labels = [label for label in canvas.labels if label.name not in changes.hide]
    _pick_out(canvas, changes.highlight)
    if options.names:
        _name_everything(canvas)
    canvas.labels = [_moved(canvas, label, changes.labels) for label in canvas.labels]


def _without_value(label: Label) -> Label | None:
    """A label as its symbol alone; None if it is only a number."""
    runs = label.short or label.runs
    has_number = any(letter.isdigit() for run in runs if not run.subscript for letter in run.text)
    is_name = plain_name(text_of(runs)) == label.name.partition(".")[2] or (
        text_of(runs).isdigit() and label.colour == "ink"
    )
    return None if has_number and not is_name else label._replace(runs=runs, short=None)


def _pick_out(canvas: Canvas, names: Collection[str]) -> None:
    """A pale band under each of their marks, which keep their own colours, and their labels in bold."""
    for each in [each for each in canvas.marks if each.mark.name in names]:
        mark = each.mark
        if isinstance(mark, Disc):
            band = shapely.Point(mark.centre.real, mark.centre.imag).buffer(mark.radius + GLOW, quad_segs=6)
        elif isinstance(mark, Stroke) and len(mark.points) > 1:
            band = shapely.LineString([(point.real, point.imag) for point in mark.points]).buffer(GLOW, quad_segs=4)
        else:
            continue
        with canvas.during(*each.stages), canvas.named(mark.name.partition(".")[2]):
            canvas.shade([complex(*corner) for corner in band.exterior.coords], "accent", GLOW_STRENGTH)
    for index, label in enumerate(canvas.labels):
        if label.name in names:
            runs, short = (tuple(run._replace(bold=True) for run in each or ()) for each in (label.runs, label.short))
            spots = [spot._replace(gap=spot.gap + GLOW / 2) for spot in label.spots]
            canvas.labels[index] = label._replace(runs=runs, short=short or None, spots=spots, rank=0, optional=False)


def _name_everything(canvas: Canvas) -> None:
    """In place of the labels, the name of each thing that the finished figure has."""
    spots = {label.name: label.spots for label in canvas.labels if label.stages.last == FINISHED}
    shown = [each.mark.name for each in canvas.marks if each.stages.last == FINISHED]
    places = {name: spots.get(name) or around(middle(anchor_of(canvas, name)), UP) for name in (*spots, *shown) if name}
    canvas.labels = [
        Label(words(name.partition(".")[2]), "accent", at, SMALL, name=name) for name, at in places.items()
    ]


def _moved(canvas: Canvas, label: Label, places: Mapping[str, Where]) -> Label:
    """An offset is from the label's thing to the label's middle."""
    if (place := places.get(label.name)) is None:
        return label
    point = label_origin(canvas, label)
    if not isinstance(place, str):
        spots = [Spot(point + complex(place[0], -place[1]), 0j), Spot(point, 0j)]
        return label._replace(spots=spots, pinned=True, rank=-1, optional=False)
    way = unit(sum(_WAYS[each] for each in place.split("-")))
    on_that_side = [spot for spot in (*label.spots, *around(point, way)) if facing(spot.toward, way) > ON_THAT_SIDE]
    spots = [
        spot._replace(cost=ASKED_FOR + spot.cost / 4 + 2 * (1 - facing(spot.toward, way))) for spot in on_that_side
    ]
    return label._replace(spots=spots, rank=-1, optional=False)


def label_origin(canvas: Canvas, label: Label) -> complex:
    """The place from which a label's offset is measured: its thing's or, among several labels of one, its own."""
    fellows = sum(each.name == label.name and each.stages == label.stages for each in canvas.labels)
    is_last = label.stages.last == FINISHED
    return middle(anchor_of(canvas, label.name)) if fellows == 1 and is_last else label.spots[0].point
