"""Worked solutions: a problem's equations, each with its reason and its numbers, in any format."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from html import escape
from os import PathLike
from pathlib import Path
from typing import Any

from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.working import Working
from funicular.drawing import Drawing, draw
from funicular.equations import equations
from funicular.equations.notation import in_python
from funicular.files.saving import SIGNATURE, refuse_unless_ours, write_files
from funicular.language.markup import Phrase
from funicular.language.messages import current_language, message, translate, use_language
from funicular.language.renaming import Renaming, renaming
from funicular.model.errors import ProblemError
from funicular.model.languages import language_named
from funicular.model.units.dimensions import STRESS
from funicular.solver.comparison import scales
from funicular.solver.details import details_of
from funicular.solver.printing import title_of
from funicular.solver.solution import Solution
from funicular.writeups import formats
from funicular.writeups.blocks import Block, Heading, Picture
from funicular.writeups.composing import Composer
from funicular.writeups.pages import on_paper

FIGURE_WIDTH = 120.0  # millimetres, which the narrowest usual text has room for
FREE_BODY_WIDTH = 80.0
FREE_BODY_HEIGHT = 70.0
_PAGE_STYLE = (
    "body { font: 17px/1.45 serif; max-width: 50em; margin: 1em auto; padding: 0 1em } img { max-width: 100% } "
    "td, th { padding: 0.1em 0.7em } th { border-bottom: 1px solid } table { border-collapse: collapse; margin: 1em 0 }"
)


class WorkedSolution:
    """What `worked` returns. It prints as text, shows itself in a notebook, and is saved in the format of a suffix."""

    def __init__(self, solution: Solution, language: str | None, ask: Sequence[str] | None) -> None:
        self._details = details_of(solution)
        self._solution = solution
        self._code = language
        self._language = current_language() if language is None else language_named(language)
        exercise = solution.problem.exercise
        names = ([ask] if isinstance(ask, str) else ask) if ask is not None else exercise.ask if exercise else ()
        asked = Working(AnswerKey(solution)).results_named(names) if names else []
        every = equations(solution, asked=asked)
        self._equations = every.leading_to(asked) if asked else every
        self._wanted = [e for e in self._equations.lines if (not set(e.paths).isdisjoint(asked) if asked else e.paths)]

    @contextmanager
    def _in_its_words(self) -> Iterator[None]:
        with use_language(self._language), renaming(Renaming(own=self._details.symbols)):
            yield

    @property
    def title(self) -> str:
        """The problem's title or, where it has none, the name of its kind of structure."""
        with self._in_its_words():
            return title_of(self._solution)

    def to_dict(self) -> dict[str, Any]:
        """The givens by symbol, and each line with its formula in Python's syntax."""
        units = self._solution.units
        with self._in_its_words():
            lines = [
                {
                    "symbol": line.symbol,
                    "value": line.value,
                    "unit": f"{units.force}/{units.length}²"
                    if line.dimension == STRESS
                    else units.symbol(line.dimension),
                    "reason": translate(line.reason),
                    "formula": None if line.formula is None else in_python(line.formula),
                    "path": next(iter(line.paths), None),
                }
                for line in self._equations.lines
            ]
        return {"givens": {name: each.value for name, each in self._equations.givens.items()}, "lines": lines}

    def _figure(self, width: float, **options: Any) -> Drawing:
        return draw(self._solution, width=width, plain=True, language=self._code, **options)

    def _free_body(self, cut: tuple[str, ...]) -> Drawing | None:
        with suppress(ProblemError):  # not every kind can be cut
            return self._figure(FREE_BODY_WIDTH, height=FREE_BODY_HEIGHT, free_body=cut)
        return None

    def _blocks(self, with_figures: bool = True) -> list[Block]:
        details = self._details
        with self._in_its_words():
            composer = Composer(self._equations, details.setup.units, scales(details.setup, details.result))
            blocks = list(composer.blocks(self._wanted, self._free_body if with_figures else lambda cut: None))
            ending = [
                *([Picture(self._figure(FIGURE_WIDTH))] if with_figures else []),
                *composer.comparison(self._wanted),
            ]
            return blocks + ([Heading(Phrase.of(message("Beside the construction"))), *ending] if ending else [])

    def _written(self, form: formats.Format, with_figures: bool = True) -> str:
        return form.document([Heading(self.title), *self._blocks(with_figures)])

    def __str__(self) -> str:
        return f"{self.title}\n{formats.TEXT.document(self._blocks(with_figures=False))}".rstrip()

    def __repr__(self) -> str:
        return f"<WorkedSolution {self.title!r}, {len(self._equations.lines)} lines>"

    def latex(self) -> str:
        """LaTeX that compiles by itself, and can be input into a document that uses TikZ."""
        return "\n".join((f"% {SIGNATURE}", formats.LATEX_OPENING, self._written(formats.LATEX), formats.LATEX_CLOSING))

    def markdown(self) -> str:
        """With its equations between double dollar signs, and its figures inside it."""
        return f"<!-- {SIGNATURE} -->\n\n{self._written(formats.MARKDOWN)}\n"

    def typst(self) -> str:
        """For Typst 0.13 or later, to compile or to include."""
        return f"// {SIGNATURE}\n{self._written(formats.TYPST)}\n"

    def html(self) -> str:
        """A web page that needs nothing else. Its equations are MathML."""
        return (
            f'<!DOCTYPE html>\n<html lang="{escape(self._language.code)}"><head><meta charset="utf-8">'
            '<meta name="viewport" content="width=device-width, initial-scale=1">'
            f"<title>{escape(self.title)}</title><style>{_PAGE_STYLE}</style></head>\n"
            f"<body><h1>{escape(self.title)}</h1>\n{formats.HTML.document(self._blocks())}\n</body></html>\n"
        )

    def pdf(self) -> bytes:
        """Pages of A4."""
        return on_paper(self._blocks(), self.title).pdf()

    def save(self, path: str | PathLike[str]) -> Path:
        """Write a .tex, .md, .typ, .html, .pdf or .txt file. The first three replace only funicular's own."""
        file = Path(path)
        sources = {".tex": self.latex, ".md": self.markdown, ".typ": self.typst}
        texts = sources | {".html": self.html, ".txt": lambda: f"{self}\n"}
        if (suffix := file.suffix.lower()) not in (*texts, ".pdf"):
            raise ProblemError("output", f"must end in {', '.join(texts)} or .pdf for a worked solution")
        if suffix in sources:
            refuse_unless_ours(file)
        write_files({file: self.pdf() if suffix == ".pdf" else texts[suffix]().encode()})
        return file

    def _repr_html_(self) -> str:
        return f'<div class="funicular-worked" style="display: flow-root">{self._written(formats.HTML)}</div>'

    def _repr_markdown_(self) -> str:
        """For an export to LaTeX, which could not read the figures."""
        return self._written(formats.MARKDOWN, with_figures=False)


def worked(solution: Solution, *, language: str | None = None, ask: Sequence[str] | None = None) -> WorkedSolution:
    """A solution's working. With `ask`, or the exercise's, it has only what leads to those answers.

    Raises CrossCheckError unless every line that is a result agrees with the construction.

    >>> import funicular
    >>> beam = funicular.Beam(span=8, loads=[funicular.Load(x=2, down=12)])
    >>> [line["value"] for line in worked(funicular.solve(beam), ask=["VA"]).to_dict()["lines"]]
    [9.0]
    """
    return WorkedSolution(solution, language, ask)


def blocks_of(working: WorkedSolution, with_figures: bool = True) -> list[Block]:
    """Its parts, for a plug-in or an exercise to set in its own way."""
    return working._blocks(with_figures)
