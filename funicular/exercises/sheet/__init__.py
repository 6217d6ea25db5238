"""The sheet that a student draws on: the question, the givens, and the marks by which a photo of it is read."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from functools import cache, cached_property
from typing import NamedTuple, Unpack

from msgspec import structs

from funicular.checking.answers.key import AnswerKey
from funicular.checking.answers.slips import signs_wanted
from funicular.checking.checker import ANSWER_TOLERANCE, Checker
from funicular.checking.pictures import layout as fixed
from funicular.checking.pictures.fingerprint import fingerprint
from funicular.checking.pictures.layout import Area, SheetLayout
from funicular.checking.pictures.legibility import is_markable
from funicular.drawing.conventions import as_asked, observed
from funicular.drawing.figure import Drawing
from funicular.drawing.ink import symbols
from funicular.drawing.ink.canvas import GIVEN, Canvas
from funicular.drawing.ink.lettering import SMALL, Runs, width_of, words
from funicular.drawing.ink.themes import themed
from funicular.drawing.options import NOTATIONS, Choices, Options, checked
from funicular.drawing.page.scales import Scales, force_scale_text, length_scale_text
from funicular.drawing.sources import subject_of
from funicular.exercises.sheet import codes, lettering
from funicular.exercises.sheet.areas import Arranger, PaperPlan, force_room
from funicular.exercises.sheet.givens import Givens, painted, with_lines_of_action
from funicular.files.tables.classes.roster import CUT_SHORT
from funicular.language import catalogues
from funicular.language.messages import Wording, message, plural, sentences, translate, use_language
from funicular.language.text import printable
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED, Exercise, check_variant
from funicular.model.problem import check_text
from funicular.render.player import player_words
from funicular.render.sheet import Mark, Run, Sheet
from funicular.solver.details import details_of
from funicular.solver.solution import Solution

__all__ = ["Placing", "cover_sheet", "exercise_sheet", "placed_sheet", "printed_marks"]

USUAL_PAPER = "A4"
OPTIONS = ("paper", "language", "scale", "force_per_cm", "notation", "strips", "font")
LONGEST_CODED = 48  # bytes of a name or an id; with more, the code's squares would be too small to photograph
LEAST_ROOM = 50  # millimetres of height for the diagrams


def exercise_sheet(
    solution: Solution, *, variant: int | None = None, name: str = "", student_id: str = "", **options: Unpack[Choices]
) -> Drawing:
    """A sheet to print, draw on and photograph. It shows what is given, and nothing of the answer.

    The course, the question and the answers asked come from the problem's `exercise`. `variant` is the number of the
    variant that `solution` solves. Of `draw`'s options it takes `paper` (A4 unless another is named), `language`,
    `scale`, `force_per_cm`, `notation`, `strips` and `font`.

    >>> import funicular
    >>> beam = funicular.Beam(span=8, loads=[funicular.Load(x=2, down=12)])
    >>> exercise_sheet(funicular.solve(beam), name="Student 1", paper="A4-portrait").size
    (210.0, 297.0)
    """
    return placed_sheet(solution, Placing(), variant, name, student_id, options)


class Placing(NamedTuple):
    """A problem's place in an assignment: its number, and the line that says so."""

    number: int = 0
    heading: str = ""


def placed_sheet(
    solution: Solution, placing: Placing, variant: int | None, name: str, student_id: str, options: Choices
) -> Drawing:
    """An exercise sheet, which may be a page of an assignment."""
    for key, value in options.items():
        if key not in OPTIONS and value:
            raise ProblemError(key, f"is not an option of an exercise sheet; use one of {', '.join(OPTIONS)}")
    check_text(name, "name")
    check_text(student_id, "student_id")
    number = UNVARIED if variant is None else check_variant(variant)
    chosen = _options(solution, {**options, "paper": options.get("paper") or USUAL_PAPER})
    with _composing(solution, chosen) as compositor:
        sheet = compositor.sheet(placing, number, printable(name), printable(student_id))
        return Drawing((sheet,), chosen.theme.colours["ink"], player_words())


def printed_marks(solution: Solution, layout: SheetLayout) -> list[Mark]:
    """What this release prints in the diagrams and boxes of such a sheet, so that it can be told from pencil."""
    choices: Choices = {"strips": layout.strips or None, "font": "serif" if layout.serif else None}
    if layout.language in catalogues.shipped():
        choices["language"] = layout.language
    options = _options(solution, choices)
    options = structs.replace(options, notation=layout.notation if layout.notation in NOTATIONS else options.notation)
    with _composing(solution, options) as compositor:
        canvas = compositor.diagrams(layout, compositor.paint(layout.length_per_mm))
        return _in_order(compositor.framed(canvas, layout, wants_photo=False))


def cover_sheet(title: str, lines: Sequence[Wording], name: str, student_id: str, under: Drawing) -> Drawing:
    """The first page of a student's assignment, on the paper of the sheet that lies under it."""
    size = complex(*under.size)
    theme = themed("light", {})
    head = lettering.Head("", printable(title), ("", *lines), "", (), printable(name), printable(student_id), UNVARIED)
    canvas, level = lettering.head(theme, size, head)
    if level > size.imag - fixed.INSET:
        raise ProblemError("instructions", "do not fit on the cover; shorten them, or choose larger paper")
    marks = (*_in_order(canvas), *codes.qr_code(fixed.COVER, size))
    sheet = Sheet(
        size.real, size.imag, theme.colours["background"], marks, head.title, translate(sentences(*lines)), 1.0, 1.0
    )
    return Drawing((sheet,), theme.colours["ink"], player_words())


@contextmanager
def _composing(solution: Solution, options: Options) -> Iterator["_Compositor"]:
    with use_language(options.language):
        asked = as_asked(solution, options)
        assert isinstance(asked, Solution)
        with observed(asked, options):
            yield _Compositor(asked, options)


def _options(solution: Solution, choices: Choices) -> Options:
    options = checked({**choices, "task": True}, details_of(solution).setup.units)
    ink = options.theme.colours["ink"]
    # In red or blue, a backstay or a tie would tell its sign.
    return structs.replace(options, graphs=False, theme=themed("light", {"tension": ink, "compression": ink}))


def _in_order(canvas: Canvas) -> list[Mark]:
    return [each.mark for each in sorted(canvas.marks, key=lambda each: each.layer)]


def _coded(text: str) -> str:
    if len(text.encode()) <= LONGEST_CODED:
        return text
    return text.encode()[: LONGEST_CODED - 3].decode(errors="ignore") + CUT_SHORT


class _Compositor:
    def __init__(self, solution: Solution, options: Options) -> None:
        self.solution = solution
        self.options = options
        self.exercise = solution.problem.exercise or Exercise()
        self.subject = subject_of(solution, options)
        self.paint = cache(self._paint)

    def _paint(self, length_per_mm: float) -> Givens:
        return painted(self.subject.form, self.options.theme, Scales(length_per_mm, 1.0))

    def head(self, placing: Placing, variant: int, name: str, student_id: str) -> lettering.Head:
        title = printable(self.solution.problem.title).strip() or translate(self.subject.name)
        course = printable(" · ".join(filter(None, (self.exercise.course, placing.heading))))
        return lettering.Head(course, title, self._question(), "", (), name, student_id, variant)

    def framed(self, canvas: Canvas, layout: SheetLayout, wants_photo: bool) -> Canvas:
        lettering.answer_table(canvas, layout.answers, self._asked())
        lettering.margin(canvas, layout.size, wants_photo)
        return canvas

    def sheet(self, placing: Placing, variant: int, name: str, student_id: str) -> Sheet:
        found, head = self._arranged(self.head(placing, variant, name, student_id))
        size = complex(*self.options.pages[found.page])
        layout = structs.replace(self._layout(found, size, head), problem=placing.number)
        canvas = self.diagrams(layout, self.paint(found.length_per_mm))
        dots = list(codes.dots(layout, _in_order(canvas)))
        canvas.include(lettering.head(self.options.theme, layout.size, head)[0], 0j)
        wants_photo = is_markable(Checker(self.solution, None, ANSWER_TOLERANCE), layout.force_per_mm)
        marks = (
            *dots,
            *_in_order(self.framed(canvas, layout, wants_photo)),
            *codes.registration_marks(size),
            *codes.qr_code(layout.encoded(), size),
        )
        described = message("An exercise sheet, with only the givens and the scales.")
        return Sheet(
            size.real,
            size.imag,
            self.options.theme.colours["background"],
            marks,
            head.title,
            translate(sentences(described, *head.question)),
            found.length_per_mm,
            found.force_per_mm,
            origins=(layout.form_origin, layout.force_origin),
        )

    def _question(self) -> list[Wording]:
        return [*map(printable, self.exercise.question.strip().splitlines())] or [self.subject.wanted]

    @cached_property
    def _has_pole(self) -> bool:
        details = details_of(self.solution)
        return details.figure is not None or any(move.role == "string" for step in details.steps for move in step.moves)

    @cached_property
    def _method(self) -> Wording:
        if self._has_pole:
            return message("Construct with a ruler: the load line, a pole with its rays, and the funicular polygon.")
        if self.solution.kind == "truss":
            return message("Construct with a ruler: Cremona's force diagram, with a point for each space.")
        return message("Construct with a ruler: the closed polygon of the forces.")

    @cached_property
    def _signs(self) -> Wording:
        return signs_wanted(AnswerKey(self.solution), self.exercise.ask) if self.exercise.ask else ""

    def _asked(self) -> list[lettering.AnswerBox]:
        if not self.exercise.ask:
            return []
        key = AnswerKey(self.solution)
        asked = []
        for index, name in enumerate(self.exercise.ask):
            if (path := key.find(name)) is None:
                raise ProblemError(f"exercise.ask.{index}", key.refusal(name))
            asked.append(lettering.AnswerBox(printable(name), key.units.symbol(key.measure(path))))
        return asked

    def _arranged(self, head: lettering.Head) -> tuple[PaperPlan, lettering.Head]:
        """Labels that find no room are listed in the head. If that makes it taller, the page is shared out again."""
        details = details_of(self.solution)
        options = self.options
        room = force_room(self.subject, details)
        scales = (options.length_per_mm, options.force_per_mm)
        arranger = Arranger(self.subject, room, self._has_pole, self.solution.units, self.paint, *scales)
        head = self.with_givens(head, None)
        pages = self._pages(head)
        while (found := arranger.best(pages)) is not None:
            head = self.with_givens(head, self.paint(found.length_per_mm))
            left = self._pages(head)
            if left[found.page].top <= pages[found.page].top:
                return found, head
            pages = [page._replace(top=max(page.top, other.top)) for page, other in zip(pages, left, strict=True)]
        for key, scale in zip(("scale", "force_per_cm"), scales, strict=True):
            if scale is not None:
                remedy = "leave it out for the largest that fits, or choose larger paper"
                raise ProblemError(key, f"makes the diagram too large for {options.paper} paper; {remedy}")
        cause = (
            f"the question, the givens and the answers leave no room to draw on {options.paper}; choose larger paper"
        )
        raise ProblemError("paper", cause)

    def _pages(self, head: lettering.Head) -> list[Area]:
        pages = []
        for width, height in self.options.pages:
            size = complex(width, height)
            top = lettering.head(self.options.theme, size, head)[1]
            bottom = lettering.answer_boxes(size, len(self.exercise.ask)).top - 2 * bool(self.exercise.ask)
            pages.append(Area(round(fixed.INSET), top, int(width - fixed.INSET), bottom))
        return [page if page.size.imag >= LEAST_ROOM else page._replace(bottom=page.top + 1) for page in pages]

    def with_givens(self, head: lettering.Head, givens: Givens | None) -> lettering.Head:
        subject = self.subject
        notes = {translate(note.text): note.text for note in subject.notes if note.first == GIVEN}
        remarks = list(notes.values())
        gap = (Run("\xa0" * 3),)
        rows = (entry.cells for entry in (*subject.entries, *subject.sections) if entry.first == GIVEN)
        listed: list[Runs] = [tuple(run for cell in cells for run in (*gap, *cell))[len(gap) :] for cells in rows]
        if givens is not None:
            listed += dict.fromkeys(label.runs for label in givens.placed.shortened)
            if missing := len(givens.placed.left_out):
                remarks.append(
                    plural(
                        "{count} label is left out for lack of room.",
                        "{count} labels are left out for lack of room.",
                        missing,
                    )
                )
        return head._replace(remarks=sentences(*remarks, self._method, self._signs), listed=listed)

    def _layout(self, found: PaperPlan, size: complex, head: lettering.Head) -> SheetLayout:
        options = self.options
        return SheetLayout(
            fingerprint=fingerprint(self.solution.problem),
            paper=(round(10 * size.real), round(10 * size.imag)),
            form_at=(round(found.form_origin.real), round(found.form_origin.imag)),
            force_at=(round(found.force_origin.real), round(found.force_origin.imag)),
            length_scale=f"{found.length_per_mm:.14g}",
            force_scale=f"{found.force_per_mm:.14g}",
            form_area=found.form_area,
            force_area=found.force_area,
            answers=lettering.answer_boxes(size, len(self.exercise.ask)),
            variant=head.variant,
            name=_coded(head.name),
            student_id=_coded(head.student_id),
            language=options.language.code,
            notation="" if options.notation == NOTATIONS[0] else options.notation,
            strips=options.strips or 0,
            serif=options.font == "serif",
        )

    def diagrams(self, layout: SheetLayout, givens: Givens) -> Canvas:
        units = self.solution.units
        canvas = with_lines_of_action(givens, self.solution, layout.form_origin, layout.form_area)
        length = layout.length_per_mm
        force = layout.force_per_mm
        if self.subject.form.to_scale:
            stated = length_scale_text(length, units)
            lettering.heading(canvas, layout.form_area, message("Form diagram"), stated, length, units.length)
        else:
            lettering.heading(canvas, layout.form_area, message("Form diagram"), "", length, "")
        stated = force_scale_text(force, units)
        lettering.heading(canvas, layout.force_area, message("Force diagram"), stated, force, units.force)
        symbols.cross(canvas, layout.force_origin)
        # Translators: names the point at which a student is to begin the load line
        start = words(message("start"))
        canvas.text(layout.force_origin - width_of(start, SMALL) / 2 - 2.2j, start, "construction", SMALL)
        return canvas
