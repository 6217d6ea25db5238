"""One page for the teacher: how the class did on each question, and what went wrong most often."""

from collections import Counter
from collections.abc import Iterator, Sequence
from html import escape
from statistics import fmean, median
from typing import NamedTuple

from funicular.checking.report import MEANINGS, Finding, Report
from funicular.checking.scheme import question_of
from funicular.checking.scoring import STAGES
from funicular.files.saving import SIGNATURE
from funicular.language.messages import Number, Series, Wording, current_language, message, plural, translate
from funicular.language.text import printable
from funicular.marking.gradebook import Gradebook
from funicular.model.exercise import DRAWING, FULL_SCORE

BAR = 240, 16  # its width and height

_STYLE = """
body { font: 16px/1.4 system-ui, sans-serif; color: #1a1a1a; max-width: 60rem; margin: 2rem auto; padding: 0 1rem }
h1 { font-size: 1.4rem } h2 { font-size: 1.1rem; margin-top: 2rem }
table { border-collapse: collapse; width: 100%; table-layout: fixed } thead th { font-weight: normal; color: #555 }
th, td { text-align: left; vertical-align: top; padding: .4rem .6rem .4rem 0; border-top: 1px solid #ddd }
th, td { overflow-wrap: anywhere } th:first-child { width: 18% } th:nth-child(2) { width: 30% }
th:nth-child(3) { width: 3.2em; padding-right: 1em } .share { text-align: right; padding-right: 1em }
 .stage th { font-weight: normal; padding-left: 1em }
svg { width: 100%; height: 1.1em; vertical-align: middle } ul { margin: 0; padding: 0; list-style: none }
@media (max-width: 36rem) { body { font-size: 14px } th:first-child { width: 24% } th:nth-child(2) { width: 18% } }
"""


class Tally(NamedTuple):
    """How those who have a score did on one question, or on one stage of the drawing."""

    name: Wording
    right: float
    carried: float = 0.0
    mistakes: Sequence[tuple[Wording, int]] = ()
    is_stage: bool = False


def summary_page(book: Gradebook) -> str:
    """An HTML page that needs nothing else."""
    title = _text(Series(tuple(filter(None, (book.course.title, message("How the class did")))), ": "))
    body = [f"<h1>{title}</h1>", *(f"<p>{_text(each)}</p>" for each in _totals(book))]
    for examiner in book.course.examiners:
        part = examiner.part
        if part.prefix:
            heading = Series(
                tuple(filter(None, (message("Problem {number}", number=part.number), part.problem.title))), " · "
            )
            body.append(f"<h2>{_text(heading)}</h2>")
        rows = "".join(map(_row, tallies(book, part.number)))
        headings = (message("Question"), message("Right"), message("The commonest mistakes"))
        head = "<th>{}</th><th>{}</th><th></th><th>{}</th>".format(*map(_text, headings))
        body.append(f"<table><thead><tr>{head}</tr></thead><tbody>{rows}</tbody></table>" if rows else "")
    legend = message("Dark: right. Pale: carried from an earlier mistake, which earns the mark too.")
    return (
        f'<!doctype html><!-- {SIGNATURE} -->\n<html lang="{escape(current_language().code)}"><meta charset="utf-8">\n'
        f'<meta name="viewport" content="width=device-width, initial-scale=1"><title>{title}</title>\n'
        f"<style>{_STYLE}</style>\n" + "\n".join(body) + f"\n<p><small>{_text(legend)}</small></p></html>\n"
    )


def _text(wording: Wording) -> str:
    return escape(printable(translate(wording)))


def _totals(book: Gradebook) -> Iterator[Wording]:
    entries = [each.entry for each in book.rows]
    yield class_verdict(entries)
    if scores := [FULL_SCORE * each.score for each in entries if isinstance(each, Report) and each.score is not None]:
        figures = (Number(f"{each(scores):.0f}") for each in (fmean, median, min, max))
        yield message(
            "Of 100, the mean score is {mean} and the median {median}; the scores run from {least} to {most}.",
            **dict(zip(("mean", "median", "least", "most"), figures, strict=True)),
        )


def class_verdict(entries: Sequence[object]) -> str:
    """How many passed, and how many have no verdict, in a sentence."""
    counts = Counter(each.result if isinstance(each, Report) else "" for each in entries)
    unfinished = sum(each.passed and each.result == "unfinished" for each in entries if isinstance(each, Report))
    # Translators: the first of several clauses that count attempts, with semicolons between them.
    total = plural("{count} of {total} passed", "{count} of {total} passed", counts["passed"], total=len(entries))
    others = (
        plural("{count} had no mistake but did not finish", "{count} had no mistake but did not finish", unfinished),
        plural("{count} needs review", "{count} need review", counts["needs review"]),
        plural("{count} could not be read", "{count} could not be read", counts[""]),
        plural("{count} is absent", "{count} are absent", counts["absent"]),
    )
    return f"{Series((total, *(each for each in others if each.count)), '; ')}."


def tallies(book: Gradebook, problem: int) -> Iterator[Tally]:
    """For each thing that a problem is scored on, among those who handed it in and whose work is in no doubt."""
    pieces = (row.pieces[problem - 1] for row in book.rows)
    reports = [each.report for each in pieces if each.evidence and each.report.is_scored and not each.error]
    key = book.course.examiners[problem - 1].checker().key
    for name in book.schemes[problem - 1].marks if reports else ():
        if name == DRAWING:
            yield from _of_drawings(reports)
            continue
        own = [e for report in reports for e in report.replies if question_of(key, e.item) == question_of(key, name)]
        statuses = Counter(each.status for each in own)
        mistakes = _commonest([[each] for each in own], len(reports) - len(own), message("unanswered"))
        yield Tally(name, statuses["ok"] / len(reports), statuses["carried"] / len(reports), mistakes)


def _of_drawings(reports: Sequence[Report]) -> Iterator[Tally]:
    unfinished = sum(bool(each.missing) or not each.moves for each in reports)
    mistakes = _commonest([each.moves for each in reports], unfinished, message("not finished"))
    yield Tally(message("drawing"), fmean(each.drawing_share == 1 for each in reports), 0.0, mistakes)
    for stage in dict.fromkeys(name for each in reports for name, _ in each.stages):
        yield Tally(STAGES[stage], fmean(dict(each.stages).get(stage) == 1 for each in reports), is_stage=True)


def _commonest(findings: Sequence[Sequence[Finding]], lacking: int, lack: Wording) -> list[tuple[Wording, int]]:
    counts = Counter(cause for own in findings for cause in {each.cause for each in own if each.status == "wrong"})
    found: list[tuple[Wording, int]] = [(meaning, counts[cause]) for cause, meaning in MEANINGS.items()]
    return sorted((each for each in (*found, (lack, lacking)) if each[1]), key=lambda each: -each[1])


def _row(tally: Tally) -> str:
    width, height = BAR
    share = f"{FULL_SCORE * tally.right:.0f}%"
    parts = ((1.0, "#ececec"), (tally.right + tally.carried, "#a6d4b0"), (tally.right, "#1b7837"))
    bars = "".join(f'<rect width="{width * part:.1f}" height="{height}" fill="{colour}"/>' for part, colour in parts)
    bar = f'<svg viewBox="0 0 {width} {height}" preserveAspectRatio="none" role="img" aria-label="{share}">{bars}</svg>'
    mistakes = "".join(f"<li>{count} × {_text(meaning)}</li>" for meaning, count in tally.mistakes)
    cells = f'<th>{_text(tally.name)}</th><td>{bar}</td><td class="share">{share}</td><td><ul>{mistakes}</ul></td>'
    return f'<tr class="stage">{cells}</tr>\n' if tally.is_stage else f"<tr>{cells}</tr>\n"
