"""Writing an exercise out: sheets, worked solutions and a key, or a platform's question bank."""

import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Protocol, TypeVar, Unpack

from funicular.checking.answers.key import AnswerKey
from funicular.checking.checker import ANSWER_TOLERANCE, POINT_TOLERANCE, Checker
from funicular.drawing import draw
from funicular.drawing.figure import Drawing, bound
from funicular.drawing.options import Choices
from funicular.exercises.banks.moodle import moodle_bank
from funicular.exercises.banks.qti import qti_package
from funicular.exercises.banks.quiz import QuizItem, quiz_item
from funicular.exercises.dealing import Handout, asked_paths, key_table, recipients, variant_of
from funicular.exercises.sheet import OPTIONS, USUAL_PAPER, exercise_sheet
from funicular.exercises.variants import Variants
from funicular.files.decoding import FilePath
from funicular.language.messages import message, said, speaking
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.exercise import UNVARIED, Exercise
from funicular.model.languages import language_named
from funicular.model.problem import Problem
from funicular.render.saving import write_files
from funicular.render.sheet import Sheet
from funicular.solver import solve

T = TypeVar("T")

MM_PER_METRE = 1000
MM_PER_CM = 10
_ONE_SHEET = (".svg", ".png")
_BANKS = {".xml": moodle_bank, ".zip": qti_package}
_OUTPUTS = "a folder; a .pdf, .svg or .png of sheets; an .xml for Moodle; or a .zip for Canvas"


class Progress(Protocol):
    """Passes on the items of a long job, as `tqdm` and rich's `track` do."""

    def __call__(self, items: Sequence[T], description: str, /) -> Iterable[T]: ...


def _quietly(items: Sequence[T], description: str, /) -> Iterable[T]:
    return items


def write_exercise(
    problem: Problem,
    output: FilePath,
    *,
    roster: FilePath | None = None,
    count: int | None = None,
    variant: int | None = None,
    answer_tolerance: float = ANSWER_TOLERANCE,
    progress: Progress = _quietly,
    **options: Unpack[Choices],
) -> tuple[Path, ...]:
    """Write a problem's exercise for a class, for `count` variants or for one, and return the files.

    `output` is a folder, for sheets.pdf, solutions.pdf and key.csv; a .pdf, .svg or .png, for the sheets alone; an
    .xml, for a Moodle question bank; or a .zip, for a Canvas quiz. `answer_tolerance` is the banks'. The options are
    those of `exercise_sheet`. Nothing is written unless everything can be.
    """
    out = Path(output)
    suffix = "" if out.is_dir() or str(output).endswith(("/", "\\")) else out.suffix.lower()
    if suffix not in ("", ".pdf", *_ONE_SHEET, *_BANKS):
        raise ProblemError("output", f"cannot be a {suffix} file; name {_OUTPUTS}")
    if unknown := [name for name in options if name not in OPTIONS]:
        raise ProblemError(unknown[0], f"is not an option of an exercise; use one of {', '.join(OPTIONS)}")
    variants = Variants(problem)
    people = recipients(roster, count, variant)
    if suffix in _ONE_SHEET and len(people) > 1:
        raise ProblemError("output", f"would hold one sheet of {len(people)}; name a .pdf or a folder")
    if not suffix and roster is not None and (out / "key.csv").exists() and (out / "key.csv").samefile(roster):
        raise ProblemError("output", "would overwrite the roster with the key; choose another folder")
    handouts = [
        Handout(each.name, each.id or each.email, variants[variant_of(each)]) for each in progress(people, "Variants")
    ]
    with speaking(language_named(options.get("language"))):
        if suffix in _BANKS:
            contents = {out: _bank(suffix, handouts, answer_tolerance, options, progress)}
        else:
            contents = _printed(out, suffix, variants, handouts, options, progress)
    write_files(contents)
    _note_repeats(variants, handouts)
    return tuple(contents)


def _bank(suffix: str, handouts: Sequence[Handout], tolerance: float, options: Choices, progress: Progress) -> bytes:
    distinct = {each.variant.number: each for each in handouts}

    def item(handout: Handout) -> QuizItem:
        return quiz_item(handout.variant, Checker(handout.variant.solution, POINT_TOLERANCE, tolerance), options)

    return _BANKS[suffix](_made(item, progress(list(distinct.values()), "Questions")))


def _printed(
    out: Path, suffix: str, variants: Variants, handouts: Sequence[Handout], options: Choices, progress: Progress
) -> dict[Path, bytes]:
    ask = (variants.problem.exercise or Exercise()).ask

    def sheet(handout: Handout) -> Drawing:
        name, number, variant = handout
        asked_paths(AnswerKey(variant.solution), ask)
        return exercise_sheet(variant.solution, variant=variant.number, name=name, student_id=number, **options)

    sheets = bound(_made(sheet, progress(handouts, "Sheets")))
    printed = {handout.variant.number: page for handout, page in zip(handouts, sheets._sheets, strict=True)}
    if suffix in _ONE_SHEET:
        return {out: sheets.svg().encode() if suffix == ".svg" else sheets.png()}
    documents = {out if suffix else out / "sheets.pdf": sheets}
    if not suffix:
        solutions = _made(
            lambda each: _worked(each, printed[each.variant.number], options), progress(handouts, "Solutions")
        )
        documents[out / "solutions.pdf"] = bound(solutions)
    contents = {path: documents[path].pdf() for path in progress(list(documents), "PDF")}
    if not suffix:
        # Without the byte-order mark, Excel garbles accents.
        contents[out / "key.csv"] = key_table(handouts, variants.paths, ask).encode("utf-8-sig")
    return contents


def _made(make: Callable[[Handout], T], handouts: Iterable[Handout]) -> list[T]:
    made = []
    for handout in handouts:
        with _naming_the_variant(handout.variant.number):
            made.append(make(handout))
    return made


@contextmanager
def _naming_the_variant(number: int) -> Iterator[None]:
    try:
        yield
    except ProblemError as error:
        if number == UNVARIED or not error.key.startswith(("exercise", "paper", "scale", "force_per_cm")):
            raise
        raise ProblemError(error.key, f"{error.cause} (in variant {number})") from None


def _worked(handout: Handout, sheet: Sheet, options: Choices) -> Drawing:
    """The finished construction, at its sheet's scales if they fit, under a title that says whose it is."""
    problem = handout.variant.problem
    number = handout.variant.number
    variant = "" if number == UNVARIED else said(message("Variant {variant}", variant=number))
    title = " · ".join(filter(None, (handout.name, handout.id, variant, problem.title)))
    solution = solve(problem.replace(title=title[: limits.TEXT_LENGTH]))
    choices: Choices = {**options, "paper": options.get("paper") or USUAL_PAPER}
    ratio = sheet.length_per_mm * solution.units.metres * MM_PER_METRE
    scales: Choices = {"scale": ratio, "force_per_cm": sheet.force_per_mm * MM_PER_CM}
    # With its labels and its table, a solution may need more room than the givens did at the same scales.
    with suppress(ProblemError):
        return draw(solution, **(choices | scales))
    choices["scale"] = None
    choices["force_per_cm"] = None
    return draw(solution, **choices)


def _note_repeats(variants: Variants, handouts: Sequence[Handout]) -> None:
    if not variants.paths:
        return
    if [each.variant.number for each in handouts] == [UNVARIED]:
        warnings.warn("this is the problem as it was typed; give a class or a count for its variants", stacklevel=3)
    counts = Counter(tuple(each.variant.values.values()) for each in handouts)
    if shared := sum(count for count in counts.values() if count > 1):
        allowed = f"the ranges allow {variants.combinations:,} sets of values, possible or not; wider ones repeat less"
        warnings.warn(f"{shared} of {len(handouts)} have the same values as another; {allowed}", stacklevel=3)
