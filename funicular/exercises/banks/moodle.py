"""A question bank in Moodle XML: a category for each problem, and in it a cloze question for each variant."""

import base64
import math
from collections.abc import Sequence
from fractions import Fraction
from html import escape
from xml.etree.ElementTree import Element

from funicular.exercises.banks.quiz import Band, Gap, QuizItem, as_xml, decimal, nested
from funicular.language.text import printable

LONGEST_NAME = 250  # Moodle keeps 255 characters of a question's or a category's
FINEST_MARK = 100  # parts of one

# Within a gap these have a meaning, and not all of them can be escaped.
_HARMLESS = str.maketrans("{}~#\\", "()∼♯∖")
# Moodle takes a name for HTML, and strips what looks like a tag.
_NO_TAGS = str.maketrans("<>", "‹›")


def moodle_bank(items: Sequence[QuizItem]) -> bytes:
    quiz = Element("quiz")
    for before, item in zip((None, *items), items, strict=False):
        if before is None or before.problem != item.problem:
            # A slash within a name would open a subcategory.
            category = "/".join(_name(each).replace("/", "∕") for each in (item.title, item.problem) if each)
            nested(nested(quiz, "question", type="category"), "category/text", f"$course$/top/{category}")
        question = nested(quiz, "question", type="cloze")
        nested(question, "name/text", _name(item.name))
        file = f"variant-{item.number}.png"
        weighed = zip(item.gaps, _weights(item.gaps), strict=True)
        gaps = "".join(f"<p>{each.label} = {_cloze(each, weight)} {each.unit}</p>" for each, weight in weighed)
        text = nested(question, "questiontext", format="html")
        nested(text, "text", item.html(f"@@PLUGINFILE@@/{file}") + gaps)
        nested(text, "file", base64.b64encode(item.png).decode(), name=file, path="/", encoding="base64")
        nested(nested(question, "generalfeedback", format="html"), "text", "")
    return as_xml(quiz)


def _name(text: str) -> str:
    return text.translate(_NO_TAGS)[:LONGEST_NAME]


def _weights(gaps: Sequence[Gap]) -> list[int]:
    """A gap's weight is a whole number, so marks that are not are multiplied until they are."""
    marks = [Fraction(each.marks).limit_denominator(FINEST_MARK) for each in gaps]
    return [int(each * math.lcm(*(mark.denominator for mark in marks))) for each in marks]


def _cloze(gap: Gap, weight: int = 1) -> str:
    """
    >>> _cloze(Gap("H", "H", "kN", [Band(40, 0.8)], [Band(-40, 0.8, "Mind the sign.")]))
    '{1:NUMERICAL:=40:0.8~%0%-40:0.8#Mind the sign.}'
    """
    right = (f"={_band(each)}" for each in gap.right)
    slips = (f"%0%{_band(each)}#{_feedback(each.feedback)}" for each in gap.slips)
    return f"{{{weight}:NUMERICAL:{'~'.join((*right, *slips))}}}"


def _band(band: Band) -> str:
    return f"{decimal(band.value)}:{decimal(band.tolerance)}"


def _feedback(text: str) -> str:
    # Moodle decodes the entities in a gap's feedback, so escaping alone would not keep a tag from being one.
    return escape(printable(text).translate(_HARMLESS).translate(_NO_TAGS), quote=False)
