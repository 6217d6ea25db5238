"""Writing an exercise out: sheets, worked solutions and a key, or a platform's question bank."""

import re
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import NamedTuple, Protocol, TypeVar, Unpack

from funicular.boards.board import Board
from funicular.checking.answers.key import AnswerKey
from funicular.checking.checker import ANSWER_TOLERANCE, Checker
from funicular.checking.scheme import Scheme, stated_marks
from funicular.drawing import draw
from funicular.drawing.figure import Drawing, bound
from funicular.drawing.options import Choices
from funicular.exercises import records
from funicular.exercises.banks.moodle import moodle_bank
from funicular.exercises.banks.qti import qti_package
from funicular.exercises.banks.quiz import QuizItem, quiz_item
from funicular.exercises.coursework import SetProblem, set_problems
from funicular.exercises.dealing import Handout, asked_paths, key_table, recipients, variant_of
from funicular.exercises.practice import practice_page
from funicular.exercises.sheet import OPTIONS, USUAL_PAPER, Placing, cover_sheet, placed_sheet
from funicular.exercises.variants import Variant, Variants
from funicular.files.decoding import FilePath
from funicular.files.saving import write_files
from funicular.files.tables.classes.people import Person
from funicular.files.tables.classes.roster import Roster
from funicular.language.messages import Number, Wording, message, plural, translate, use_language
from funicular.language.text import printable
from funicular.model import limits
from funicular.model.assignment import Assignment
from funicular.model.errors import CrossCheckError, ProblemError
from funicular.model.exercise import UNVARIED
from funicular.model.languages import language_named
from funicular.model.problem import Problem
from funicular.render.sheet import Sheet
from funicular.solver import solve
from funicular.solver.solution import Solution
from funicular.writeups import blocks_of, worked
from funicular.writeups.pages import on_paper

T = TypeVar("T")

MM_PER_METRE = 1000
MM_PER_CM = 10
_ONE_SHEET = (".svg", ".png")
_BANKS = {".xml": moodle_bank, ".zip": qti_package}
_OUTPUTS = "a folder; a .pdf, .svg or .png of sheets; an .xml for Moodle; a .zip for Canvas; or .html for practice"


class Progress(Protocol):
    """Passes on the items of a long job, as `tqdm` and rich's `track` do."""

    def __call__(self, items: Sequence[T], description: str, /) -> Iterable[T]: ...


def _quietly(items: Sequence[T], description: str, /) -> Iterable[T]:
    return items


def write_exercise(
    problem: Problem | Assignment | Board,
    output: FilePath,
    *,
    roster: FilePath | None = None,
    count: int | None = None,
    variant: int | None = None,
    answer_tolerance: float = ANSWER_TOLERANCE,
    progress: Progress = _quietly,
    **options: Unpack[Choices],
) -> tuple[Path, ...]:
    """Write a problem's exercise, or an assignment, for a class, for `count` variants or for one; return the files.

    `output` is a folder, for sheets.pdf, solutions.pdf and key.csv; a .pdf, .svg or .png, for the sheets alone; an
    .xml, for a Moodle question bank; a .zip, for a Canvas quiz; or an .html, for a practice page, which a `Board` can
    have too. `answer_tolerance` is the banks' and that page's. The options are those of `exercise_sheet`.
    Nothing is written unless everything can be. Where a folder's key would change for
    anyone, its old files go to a subfolder first, and a warning says so.
    """
    out = Path(output)
    suffix = "" if out.is_dir() or str(output).endswith(("/", "\\")) else out.suffix.lower()
    if suffix not in ("", ".pdf", ".html", *_ONE_SHEET, *_BANKS):
        raise ProblemError("output", f"cannot be a {suffix} file; name {_OUTPUTS}")
    if unknown := [name for name in options if name not in OPTIONS]:
        raise ProblemError(unknown[0], f"is not an option of an exercise; use one of {', '.join(OPTIONS)}")
    if suffix == ".html" or isinstance(problem, Board):
        page = _practice(problem, suffix, recipients(roster, count, variant), answer_tolerance, options)
        write_files({out: page.encode()})
        return (out,)
    parts = set_problems(problem)
    assignment = problem if isinstance(problem, Assignment) else None
    people = recipients(roster, count, variant)
    if (
        suffix in _ONE_SHEET
        and (pages := len(people) * (len(parts) + bool(assignment and assignment.instructions))) > 1
    ):
        raise ProblemError("output", f"would hold one sheet of {pages}; name a .pdf or a folder")
    if not suffix and roster is not None and (out / records.KEY).exists() and (out / records.KEY).samefile(roster):
        raise ProblemError("output", "would overwrite the roster with the key; choose another folder")
    variants = [_variants(part) for part in parts]
    handouts = [_handout(parts, variants, each) for each in progress(people, "Variants")]
    edition = _Edition(parts, assignment, handouts, options, progress)
    with use_language(language_named(options.get("language"))):
        contents = {out: edition.bank(suffix, answer_tolerance)} if suffix in _BANKS else edition.printed(out, suffix)
    earlier = None if suffix else records.keep_earlier(out, contents, all(part.exercise.ask for part in parts))
    write_files(contents)
    notes = [
        *Roster(people).shared_ids(),
        *(note for each in zip(parts, variants, strict=True) for note in _repeats(*each, handouts)),
    ]
    notes += [f"the key has changed, so the sheets, solutions and key that were there are now in {earlier}"] * bool(
        earlier
    )
    for note in notes:
        warnings.warn(printable(note), stacklevel=2)
    return tuple(contents)


def _practice(
    problem: Problem | Assignment | Board, suffix: str, people: Sequence[Person], tolerance: float, options: Choices
) -> str:
    if isinstance(problem, Assignment):
        raise ProblemError("output", "is a practice page, which holds one problem; name one of the assignment's")
    if any(person.name or person.id for person in people):
        raise ProblemError("roster", "is for marked work, and a practice page has its answers in it; give a count")
    if isinstance(problem, Board):
        if suffix != ".html" or [variant_of(each) for each in people] != [UNVARIED]:
            raise ProblemError("output", "of a board can only be one practice page, with no variants; name an .html")
        return practice_page([(UNVARIED, problem)], tolerance, options)
    variants = Variants(problem)
    numbers = map(variant_of, people)
    return practice_page([(number, variants[number].solution) for number in numbers], tolerance, options)


def _variants(part: SetProblem) -> Variants:
    with part.naming_its_file():
        return Variants(part.problem)


def _handout(parts: Sequence[SetProblem], variants: Sequence[Variants], person: Person) -> Handout:
    own = []
    for part, each in zip(parts, variants, strict=True):
        with part.naming_its_file():
            own.append(each[variant_of(person)])
    return Handout(person.name, person.id or person.email, tuple(own))


class _Edition(NamedTuple):
    """What is made of the problems for one class."""

    parts: Sequence[SetProblem]
    assignment: Assignment | None
    handouts: Sequence[Handout]
    options: Choices
    progress: Progress

    @property
    def title(self) -> str:
        return "" if self.assignment is None else self.assignment.title or translate(message("Assignment"))

    def bank(self, suffix: str, tolerance: float) -> bytes:
        def item(part: SetProblem, variant: Variant, _: Handout) -> QuizItem:
            return quiz_item(part, self.title, variant, Checker(variant.solution, None, tolerance), self.options)

        if self.assignment is not None and self.assignment.instructions:
            warnings.warn("a question bank has no cover; put the instructions in the quiz's description", stacklevel=3)
        distinct = list({each.variants[0].number: each for each in self.handouts}.values())
        by_student = self._made(item, distinct, "Questions")
        return _BANKS[suffix]([each for of_problem in zip(*by_student, strict=True) for each in of_problem])

    def printed(self, out: Path, suffix: str) -> dict[Path, bytes]:
        pages = self._made(self._sheet, self.handouts, "Sheets")
        pairs = list(zip(self.handouts, pages, strict=True))
        sheets = bound([page for handout, own in pairs for page in (*self._cover(handout, own[0]), *own)])
        if suffix in _ONE_SHEET:
            return {out: sheets.svg().encode() if suffix == ".svg" else sheets.png()}
        documents = {out if suffix else out / records.SHEETS: sheets}
        if not suffix:
            printed = {handout.variants[0].number: own for handout, own in pairs}

            def solution(part: SetProblem, variant: Variant, handout: Handout) -> Drawing:
                return _worked(
                    part, variant, handout, printed[variant.number][part.number - 1]._sheets[0], self.options
                )

            solutions = self._made(solution, self.handouts, "Solutions")
            documents[out / records.SOLUTIONS] = bound([page for own in solutions for page in own])
        contents = {path: documents[path].pdf() for path in self.progress(list(documents), "PDF")}
        if not suffix:
            # Without the byte-order mark, Excel garbles accents.
            contents[out / records.KEY] = key_table(self.parts, self.handouts).encode("utf-8-sig")
        return contents

    def _sheet(self, part: SetProblem, variant: Variant, handout: Handout) -> Drawing:
        key = AnswerKey(variant.solution)
        asked_paths(key, part.exercise.ask)
        stated_marks(part.exercise, key)
        placing = Placing()
        if self.assignment is not None:
            place = message("Problem {number} of {count}", number=part.number, count=len(self.parts))
            placing = Placing(
                part.number, " · ".join(filter(None, map(translate, (self.title, place, _marks(part, key)))))
            )
        return placed_sheet(variant.solution, placing, variant.number, handout.name, handout.id, self.options)

    def _cover(self, handout: Handout, under: Drawing) -> Iterator[Drawing]:
        if self.assignment is None or not self.assignment.instructions.strip():
            return
        lines: list[Wording] = [*map(printable, self.assignment.instructions.strip().splitlines()), ""]
        for part, variant in zip(self.parts, handout.variants, strict=True):
            words = (message("Problem {number}", number=part.number), printable(part.problem.title))
            lines.append(" · ".join(filter(None, map(translate, (*words, _marks(part, AnswerKey(variant.solution)))))))
        yield cover_sheet(self.title, lines, handout.name, handout.id, under)

    def _made(
        self, make: Callable[[SetProblem, Variant, Handout], T], handouts: Sequence[Handout], description: str
    ) -> list[list[T]]:
        """For each student, one for each problem."""
        made: list[list[T]] = []
        for handout in self.progress(handouts, description):
            made.append([])
            for part, variant in zip(self.parts, handout.variants, strict=True):
                with part.naming_its_file(), _naming_the_variant(variant.number):
                    made[-1].append(make(part, variant, handout))
        return made


def _marks(part: SetProblem, key: AnswerKey) -> Wording:
    """What a problem is worth, where that does not hang on what the class hands in."""
    marks = part.marks
    if marks is None and part.exercise.marks is not None and part.exercise.ask:
        marks = sum(Scheme.of(part.exercise, key, (), drawn=False).marks.values())
    if marks is None:
        return ""
    return plural("{marks} mark", "{marks} marks", 1 if marks == 1 else 2, marks=Number(f"{marks:g}"))


@contextmanager
def _naming_the_variant(number: int) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        if number == UNVARIED or not error.key.startswith(("exercise", "paper", "scale", "force_per_cm")):
            raise
        raise ProblemError(error.key, f"{error.cause} (in variant {number})") from None


def _worked(part: SetProblem, variant: Variant, handout: Handout, sheet: Sheet, options: Choices) -> Drawing:
    """The whole construction and then the working, the same way up as the sheet, under the student's name."""
    problem = variant.problem
    number = "" if variant.number == UNVARIED else translate(message("Variant {variant}", variant=variant.number))
    place = translate(message("Problem {number}", number=part.number)) if part.prefix else ""
    title = " · ".join(filter(None, (handout.name, handout.id, place, number, problem.title)))
    solution = solve(problem.replace(title=title[: limits.TEXT_LENGTH]))
    construction = _construction(solution, sheet, options)
    try:
        working = blocks_of(worked(variant.solution), with_figures=False)
    except CrossCheckError as error:  # the answers have passed their own checks, so the class can still be set
        warnings.warn(printable(f"{title}: {error}"), stacklevel=2)
        return construction
    return bound([construction, on_paper(working, printable(title), (sheet.width, sheet.height))])


def _construction(solution: Solution, sheet: Sheet, options: Choices) -> Drawing:
    """With its trial pole, if it has one, and at the sheet's scales, if they fit."""
    paper = re.sub(r"-(portrait|landscape)$", "", str(options.get("paper") or USUAL_PAPER), flags=re.IGNORECASE)
    choices: Choices = {**options, "paper": f"{paper}-{'landscape' if sheet.width > sheet.height else 'portrait'}"}
    ratio = sheet.length_per_mm * solution.units.metres * MM_PER_METRE
    as_printed: Choices = {"scale": ratio, "force_per_cm": sheet.force_per_mm * MM_PER_CM}
    fitted: Choices = {"scale": None, "force_per_cm": None}
    # With its labels and its table, a solution may need more room than the givens did at the same scales.
    bare: Choices = {"hide": ("table", "results", "graphs")}  # the working has their numbers
    trial: Choices = {"trial": True}
    for tried in (trial | as_printed, trial | as_printed | bare):
        with suppress(ProblemError):
            return draw(solution, **(choices | tried))
    pages = []
    # The trial then has a page of its own, since a teacher lays the finished construction over a student's.
    for tried in (as_printed, trial | fitted):
        with suppress(ProblemError):
            pages.append(draw(solution, **(choices | tried)))
    has_trial = any(step.trial for step in solution.steps)
    return bound(pages[: 1 + has_trial]) if pages else draw(solution, **(choices | fitted))


def _repeats(part: SetProblem, variants: Variants, handouts: Sequence[Handout]) -> Iterator[str]:
    if not variants.paths:
        return
    own = [each.variants[part.number - 1] for each in handouts]
    if [each.number for each in own] == [UNVARIED]:
        yield "this is the problem as it was typed; give a class or a count for its variants"
    counts = Counter(tuple(each.values.values()) for each in own)
    if shared := sum(count for count in counts.values() if count > 1):
        allowed = f"the ranges allow {variants.combinations:,} sets of values, possible or not; wider ones repeat less"
        where = f"in problem {part.number}, " if part.prefix else ""
        yield f"{where}{shared} of {len(own)} have the same values as another; {allowed}"
