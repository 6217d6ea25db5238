"""Every word that a reader sees is translated, and every number takes the language's decimal mark."""

import base64
import json
import re
import zlib
from html import unescape

import pytest

import funicular
from funicular import Attempt
from funicular.checking import askable
from funicular.exercises import exercise_sheet
from funicular.language.messages import use_language
from funicular.model.kinds import KINDS
from tests.drawing.sheets import CASES, ROOT, Sheet
from tests.language.pseudo import PSEUDO, in_cyrillic, in_formulas, leaks

GALLERY = sorted((ROOT / "gallery").glob("*.toml"))
OF_EACH_KIND = {
    "cable": "footbridge",
    "bridge": "bridge-moving",
    "arch": "tied-arch",
    "beam": "gerber",
    "forces": "culmann",
    "truss": "roof",
    "frame": "portal",
    "masonry": "stone-bridge",
    "spans": "two-vaults",
}
# A file's keys, a result's keys and a formula's functions are the same in every language.
NOT_WORDS = {"fx", "fy", "cosh", "branch", "given", "taut", "deep"}
SHOWN_WHEN_LIVE = {"heading", "runs", "label", "name", "reasons", "captions", "said"}

each_kind = pytest.mark.parametrize("kind", KINDS)


@pytest.fixture(autouse=True)
def in_pseudo():
    with use_language(PSEUDO):
        yield


def fresh(path):
    """Solved anew, as a solution may keep what it has said. A title is the user's own, and so is taken off."""
    return funicular.solve(funicular.read(path).replace(title=""))


def example(kind):
    solution = fresh(ROOT / "gallery" / f"{OF_EACH_KIND[kind]}.toml")
    assert solution.kind == kind
    return solution


def names_in(path):
    return re.findall(r'name = "(.*?)"', path.read_text("utf-8", "replace"))


def on(drawing):
    told = ([*Sheet(each).texts, each.title, each.description, each.caption or ""] for each in drawing.figures)
    return " | ".join(text for texts in told for text in texts)


def test_a_leak_is_seen():
    assert leaks("сag of 4.5 m, at 1,5, 2 kN; RA = Tmax in Anna's", ["Anna"]) == {"ag", "of", "at", "4.5", "1,5, 2"}


@pytest.mark.parametrize("path", GALLERY, ids=lambda path: path.stem)
def test_a_sheet_with_its_trial(path):
    assert leaks(on(funicular.draw(fresh(path), trial=True)), names_in(path)) == set()


@each_kind
@pytest.mark.parametrize("option", ["task", "joints", "steps", "plain"])
def test_the_other_sheets(kind, option):
    assert leaks(on(funicular.draw(example(kind), **{option: True}))) == set()


@each_kind
def test_an_exercise_sheet(kind):
    assert leaks(on(exercise_sheet(example(kind), variant=2))) == set()


def test_the_rarer_notes_and_labels():
    found = {path.stem: leaks(on(funicular.draw(fresh(path))), names_in(path)) for path in CASES[::4]}
    assert {name: left for name, left in found.items() if left} == {}


def test_an_exaggerated_arch_with_its_cable():
    arch = fresh(ROOT / "gallery" / "funicular-arch.toml")
    assert leaks(on(funicular.draw(arch, with_cable=True, exaggerate=1.5, theme="mono"))) == set()


def test_tables_notes_and_steps():
    found = {}
    for path in GALLERY + CASES:
        solution = fresh(path)
        text = " | ".join([str(solution), *(step.caption for step in solution.steps)])
        found[path.stem] = leaks(text, names_in(path)) - NOT_WORDS
    assert {name: left for name, left in found.items() if left} == {}


@each_kind
def test_a_report(kind):
    solution = example(kind)
    questions = askable(solution)
    attempts = [{each.symbol: each.value * factor for each in questions[:12]} for factor in (1, 1.37, -1)]
    reports = [funicular.check(solution, Attempt(answers=each)) for each in attempts]
    hints = [wrong.hint for each in questions for wrong in each.wrong_values]
    typed = {each.symbol for each in questions}  # what a student types is the same in every language
    assert [report.passed for report in reports[:2]] == [True, False]
    assert leaks(" | ".join([*map(str, reports), *hints]), in_formulas(solution)) - typed == set()


def told_in(page):
    """A live figure's data, which are packed if they are long."""
    text = unescape(re.search(r"data-figure='(.*?)'>", page)[1])
    return json.loads(text if text.startswith("{") else zlib.decompress(base64.b64decode(text)))


def shown_in(told, key=""):
    if isinstance(told, dict):
        return [text for name, each in told.items() for text in shown_in(each, name)]
    if isinstance(told, list):
        return [text for each in told for text in shown_in(each, key)]
    return [told] if isinstance(told, str) and key in SHOWN_WHEN_LIVE else []


@each_kind
def test_a_live_figure(kind):
    told = told_in(funicular.draw(example(kind), live=True).html())
    buttons = [text for key, text in told["words"].items() if key != "language"]
    assert told["words"]["decimal"] == ","
    assert in_cyrillic("What is given.") in shown_in(told)
    assert leaks(" | ".join(buttons + shown_in(told))) == set()
