"""A practice page: one HTML file in which a student constructs with a ruler on the screen, and is judged at once."""

import base64
import json
import zlib
from collections.abc import Sequence
from hashlib import sha256
from html import escape
from importlib.resources import files
from string import Template
from typing import Any

from rjsmin import jsmin

from funicular.boards.board import Board
from funicular.checking.checker import Checker
from funicular.drawing import conventions
from funicular.drawing.figure import sheets_of
from funicular.drawing.ink.themes import themed
from funicular.drawing.options import Choices
from funicular.drawing.sources import Source, options_for, written_units
from funicular.exercises.banks.givens import as_html, shown_givens
from funicular.exercises.practice import answers
from funicular.exercises.practice.tasks import Tasks
from funicular.exercises.practice.words import page_words
from funicular.language.messages import current_language, message, translate, use_language
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED, Exercise
from funicular.model.languages import language_named
from funicular.render.live import markup
from funicular.solver.details import details_of
from funicular.writeups import blocks_of, worked
from funicular.writeups.formats import HTML

OPTIONS = ("language", "notation", "strips", "font")
SIZES = (72, 100, 130, 180, 250)  # millimetres of the structure; at the first, its labels can be read on a phone
_SCRIPTS = ("work.js", "marks.js", "diagram.js", "page.js")


def practice_page(variants: Sequence[tuple[int, Source]], tolerance: float, options: Choices) -> str:
    """Of some variants, each with its number. `tolerance` is the answers'."""
    for key, value in options.items():
        if value and key not in OPTIONS:
            raise ProblemError(key, f"is not an option of a practice page; use one of {', '.join(OPTIONS)}")
    with use_language(language_named(options.get("language"))):
        made = [_variant(number, source, tolerance, options) for number, source in variants]
        text = json.dumps({"words": page_words(), "variants": made}, allow_nan=False, separators=(",", ":")).encode()
        language = current_language().code
    rules = files("funicular.render.live").joinpath("rules.js").read_text("utf-8")
    return Template(_source("page.html")).substitute(
        {theme: _as_properties(theme) for theme in ("light", "dark")},
        language=escape(language),
        title=escape(made[0]["title"]),
        key=sha256(text).hexdigest()[:16],
        payload=base64.b64encode(zlib.compress(text, 9)).decode(),
        script=jsmin(rules + "".join(map(_source, _SCRIPTS))),
    )


def _source(name: str) -> str:
    return files(__name__).joinpath(name).read_text("utf-8")


def _as_properties(theme: str) -> str:
    return " ".join(f"--{name}: {colour};" for name, colour in themed(theme, {}).colours.items())


def _variant(number: int, source: Source, tolerance: float, choices: Choices) -> dict[str, Any]:
    options = options_for(source, choices, with_figure=False)
    source = conventions.as_asked(source, options)
    with conventions.observed(source, options):
        figure, wanted, remarks = shown_givens(source, choices, SIZES)
        if isinstance(source, Board):
            exercise = Exercise()
            rest = Tasks(source.record, {}).payload() | answers.of_board(source.record, tolerance)
        else:
            details = details_of(source)
            exercise = source.problem.exercise or Exercise()
            members = dict(enumerate("–".join(each["joints"]) for each in source.to_dict().get("members") or ()))
            checker = Checker(source, None, tolerance)
            rest = Tasks(details.constructed.record, members).payload()
            rest |= answers.of_problem(checker, exercise.ask, tolerance)
            rest["worked"] = HTML.document(blocks_of(worked(source), with_figures=False))
    (sheet,) = sheets_of(figure)
    assert sheet.origins is not None
    units = written_units(source)
    question = [as_html(line) for line in exercise.question.splitlines() if line.strip()] or [wanted]
    return rest | {
        "title": sheet.title,
        "variant": "" if number == UNVARIED else translate(message("Variant {variant}", variant=number)),
        "question": [*question, *remarks],
        "backdrop": markup(sheet.marks),
        "description": sheet.description,
        "sheet": [sheet.width, sheet.height],
        "zero": [sheet.origins[0].real, sheet.origins[0].imag],
        "perMm": sheet.length_per_mm,
        "units": {"form": units.length, "force": units.force},
    }


class PracticeFrame(str):
    """A practice page inside another page, where the figure of its givens stands for it in print."""

    def tags(self) -> tuple[str, str]:
        """What goes before and after that figure."""
        style = "width: 100%; height: 90vh; border: 1px solid #8888"
        title = escape(translate(message("Practice")))
        frame = f'<iframe class="funicular-practice" title="{title}" style="{style}" srcdoc="{escape(self)}"></iframe>'
        return f'{frame}<div class="funicular-in-print">', "</div>"

    def around(self, still: str) -> str:
        opening, closing = self.tags()
        return opening + still + closing
