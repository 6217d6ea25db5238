"""What is given, for a screen: a figure with no scale and no room to draw, and as text what the figure does not say."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

import numpy as np
from msgspec import structs

from funicular.drawing.figure import Drawing
from funicular.drawing.ink.canvas import GIVEN, HINTS, Canvas
from funicular.drawing.ink.lettering import words
from funicular.drawing.ink.themes import themed
from funicular.drawing.labels.placing import Placed, place
from funicular.drawing.options import Choices
from funicular.drawing.sources import Source, options_for, subject_of, title_of
from funicular.drawing.subject import Diagram
from funicular.language.messages import message, translate
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.render.player import player_words
from funicular.render.sheet import Run, Sheet

SIZES = (130, 180, 250)  # millimetres of the structure's longer side: the first at which every label finds room
MARGIN = 2


class ShownGivens(NamedTuple):
    figure: Drawing
    wanted: str  # HTML, as the remarks are
    remarks: Sequence[str]


def shown_givens(solution: Source, choices: Choices, sizes: Sequence[float] = SIZES) -> ShownGivens:
    options = options_for(solution, {**choices, "task": True}, with_figure=False)
    ink = options.theme.colours["ink"]
    # In red or blue, a backstay or a tie would tell its sign.
    options = structs.replace(options, graphs=False, theme=themed("light", {"tension": ink, "compression": ink}))
    subject = subject_of(solution, options)
    extent = float(np.ptp(subject.form.points, axis=0).max()) or 1.0
    for size in sizes:
        scale = extent / size
        canvas = Canvas(options.theme, scale)
        placed = _painted(subject.form, canvas, scale)
        if not placed.left_out:
            break
    else:
        raise ProblemError("loads", "are too many to label in a question's figure; set a problem with fewer")
    box = canvas.box()
    page = Canvas(options.theme)
    zero = complex(MARGIN - box.left, MARGIN - box.top)
    page.include(canvas, zero)
    marks = tuple(each.mark for each in sorted(page.marks, key=lambda each: each.layer))
    title = title_of(solution) or translate(subject.name)
    description = translate(message("Form diagram: {structure}.", structure=subject.described or subject.name))
    background = options.theme.colours["background"]
    sheet = Sheet(box.width + 2 * MARGIN, box.height + 2 * MARGIN, background, marks, title, description, scale, 1.0)
    sheet = structs.replace(sheet, origins=(zero, zero))
    notes = (marked_up(words(note.text)) for note in subject.notes if note.first == GIVEN)
    rows = (
        " · ".join(map(marked_up, each.cells)) for each in (*subject.entries, *subject.sections) if each.first == GIVEN
    )
    remarks = dict.fromkeys((*notes, *rows, *(marked_up(label.runs) for label in placed.shortened)))
    return ShownGivens(Drawing((sheet,), ink, player_words()), marked_up(words(subject.wanted)), list(remarks))


def _painted(form: Diagram, canvas: Canvas, scale: float) -> Placed:
    """The construction is rubbed out before the labels are placed, or they would make way for it."""
    canvas.hidden = frozenset({HINTS})
    form.paint(canvas)
    canvas.marks = [each for each in canvas.marks if each.stages.first <= GIVEN <= each.stages.last]
    canvas.labels = [each for each in canvas.labels if each.stages.first <= GIVEN <= each.stages.last]
    return place(canvas)


def as_html(text: str) -> str:
    """Curly brackets too are escaped, since in Moodle they would open a gap."""
    return escape(printable(text)).replace("{", "&#123;").replace("}", "&#125;")


def marked_up(runs: Iterable[Run]) -> str:
    texts = ((f"<i>{as_html(run.text)}</i>" if run.italic else as_html(run.text), run) for run in runs)
    return "".join(f"<sub>{text}</sub>" if run.subscript else text for text, run in texts)
