"""One variant as a question, in what the platforms' formats have in common."""

import re
import warnings
from collections.abc import Sequence
from typing import NamedTuple
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from funicular.checking.answers.askable import askable_of
from funicular.checking.answers.slips import signs_wanted
from funicular.checking.checker import Checker
from funicular.checking.scheme import stated_marks
from funicular.drawing.figure import SCREEN_DPI
from funicular.drawing.ink.lettering import words
from funicular.drawing.options import Choices
from funicular.exercises.banks.givens import as_html, marked_up, shown_givens
from funicular.exercises.coursework import SetProblem
from funicular.exercises.dealing import KEY_DIGITS, asked_paths, true_answer
from funicular.exercises.variants import Variant
from funicular.language.messages import message, translate
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.exercise import DRAWING, UNVARIED, Exercise
from funicular.render.sheet import MM_PER_INCH

FIGURE_DPI = 144

_SYMBOL = re.compile(r"([A-Zσθλ]|[xy](?=_?[A-Z])|t(?=_?min))_?(max|min|s?[0-9]+|[A-Z]{1,2})?")


class Band(NamedTuple):
    """The numbers within `tolerance` of `value`."""

    value: float
    tolerance: float
    feedback: str = ""


class Gap(NamedTuple):
    """One answer to type. `label` and `unit` are HTML."""

    name: str
    label: str
    unit: str
    right: Sequence[Band]
    slips: Sequence[Band]
    marks: float = 1.0


class QuizItem(NamedTuple):
    """One question of a bank. `text` is HTML; the other words are plain."""

    number: int
    title: str  # of the whole exercise
    name: str
    text: str
    png: bytes
    width: int  # at which a browser is to show the figure
    description: str
    gaps: Sequence[Gap]
    problem: str = ""  # its place in an assignment, as in "Problem 2"

    def html(self, source: str) -> str:
        """The question and its figure, which is at that address."""
        figure = f'<img src="{source}" alt="{as_html(self.description)}" width="{self.width}" style="max-width: 100%">'
        return f"{self.text}<p>{figure}</p>"


def quiz_item(part: SetProblem, title: str, variant: Variant, checker: Checker, options: Choices) -> QuizItem:
    """`title` is the assignment's, if the problem is one of its."""
    problem = variant.problem
    exercise = problem.exercise or Exercise()
    ask = exercise.ask or checker.key.usually_asked()
    if not ask:
        raise ProblemError("exercise.ask", "is missing; a question bank needs the answers to ask for")
    marks = stated_marks(exercise, checker.key)
    gaps = [_gap(name, path, checker, marks.get(path, 1.0)) for name, path in asked_paths(checker.key, ask).items()]
    if marks.get(DRAWING):
        warnings.warn("a question bank has no drawing, so the drawing's marks are not in it", stacklevel=2)
    if part.marks is not None and (total := sum(each.marks for each in gaps)):
        gaps = [each._replace(marks=each.marks * part.marks / total) for each in gaps]
    figure, wanted, remarks = shown_givens(variant.solution, options)
    title = printable(title or " · ".join(filter(None, (exercise.course, figure.title))))
    place = translate(message("Problem {number}", number=part.number)) if part.prefix else ""
    # `check` finds the problem and a student's variant by these words, in the question's text that a platform exports.
    number = "" if variant.number == UNVARIED else translate(message("Variant {variant}", variant=variant.number))
    heading = " · ".join(filter(None, (place, number, figure.title)))
    question = [as_html(line) for line in exercise.question.splitlines() if line.strip()] or [wanted]
    signs = marked_up(words(signs_wanted(checker.key, ask)))
    paragraphs = filter(None, (f"<strong>{as_html(heading)}</strong>", *question, *remarks, signs))
    text = "".join(f"<p>{each}</p>" for each in paragraphs)
    width = round(figure.size[0] / MM_PER_INCH * SCREEN_DPI)
    return QuizItem(
        variant.number, title, heading, text, figure.png(FIGURE_DPI), width, figure.description, gaps, place
    )


def _gap(name: str, path: str, checker: Checker, marks: float) -> Gap:
    answer = askable_of(checker.marker, name)
    true = float(true_answer(checker.key, path))
    right = [Band(value, answer.tolerance) for value in ((true, -true) if true and answer.size_will_do else (true,))]
    slips = [Band(each.value, each.tolerance, each.hint) for each in answer.wrong_values]
    return Gap(name, label_of(name), as_html(answer.unit), right, slips, marks)


def label_of(name: str) -> str:
    """An answer's name as HTML.

    >>> label_of("Tmax"), label_of("H"), label_of("length")
    ('<i>T</i><sub>max</sub>', '<i>H</i>', 'length')
    """
    if symbol := _SYMBOL.fullmatch(name):
        return f"<i>{symbol[1]}</i><sub>{symbol[2]}</sub>" if symbol[2] else f"<i>{symbol[1]}</i>"
    return as_html(name)


def decimal(value: float) -> str:
    """With a plain minus, a point and no exponent, which every importer reads.

    >>> decimal(-40.0), decimal(0.1 + 0.2), decimal(2.5e-7)
    ('-40', '0.3', '0.00000025')
    """
    return np.format_float_positional(value + 0.0, precision=KEY_DIGITS, fractional=False, trim="-")


def nested(parent: Element, path: str, text: str | None = None, /, **attributes: str) -> Element:
    """New elements, each within the one before. The last has the text and the attributes."""
    for tag in path.split("/"):
        parent = SubElement(parent, tag)
    parent.text = text
    parent.attrib.update(attributes)
    return parent


def as_xml(root: Element) -> bytes:
    indent(root)
    return b'<?xml version="1.0" encoding="UTF-8"?>\n' + tostring(root, encoding="unicode").encode() + b"\n"
