"""A question bank in Moodle XML: a category, and in it a cloze question for each variant."""

import base64
from collections.abc import Sequence
from html import escape
from xml.etree.ElementTree import Element

from funicular.exercises.banks.quiz import Band, Gap, QuizItem, as_xml, decimal, nested
from funicular.language.text import printable

LONGEST_NAME = 250  # Moodle keeps 255 characters of a question's or a category's

# Within a gap these have a meaning, and not all of them can be escaped.
_HARMLESS = str.maketrans("{}~#\\", "()∼♯∖")
# Moodle takes a name for HTML, and strips what looks like a tag.
_NO_TAGS = str.maketrans("<>", "‹›")


def moodle_bank(items: Sequence[QuizItem]) -> bytes:
    quiz = Element("quiz")
    category = _name(items[0].title).replace("/", "∕")  # a slash would open a subcategory
    nested(nested(quiz, "question", type="category"), "category/text", f"$course$/top/{category}")
    for item in items:
        question = nested(quiz, "question", type="cloze")
        nested(question, "name/text", _name(item.name))
        file = f"variant-{item.number}.png"
        gaps = "".join(f"<p>{each.label} = {_cloze(each)} {each.unit}</p>" for each in item.gaps)
        text = nested(question, "questiontext", format="html")
        nested(text, "text", item.html(f"@@PLUGINFILE@@/{file}") + gaps)
        nested(text, "file", base64.b64encode(item.png).decode(), name=file, path="/", encoding="base64")
        nested(nested(question, "generalfeedback", format="html"), "text", "")
    return as_xml(quiz)


def _name(text: str) -> str:
    return text.translate(_NO_TAGS)[:LONGEST_NAME]


def _cloze(gap: Gap) -> str:
    """
    >>> _cloze(Gap("H", "H", "kN", [Band(40, 0.8)], [Band(-40, 0.8, "Mind the sign.")]))
    '{1:NUMERICAL:=40:0.8~%0%-40:0.8#Mind the sign.}'
    """
    right = (f"={_band(each)}" for each in gap.right)
    slips = (f"%0%{_band(each)}#{_feedback(each.feedback)}" for each in gap.slips)
    return f"{{1:NUMERICAL:{'~'.join((*right, *slips))}}}"


def _band(band: Band) -> str:
    return f"{decimal(band.value)}:{decimal(band.tolerance)}"


def _feedback(text: str) -> str:
    # Moodle decodes the entities in a gap's feedback, so escaping alone would not keep a tag from being one.
    return escape(printable(text).translate(_HARMLESS).translate(_NO_TAGS), quote=False)
