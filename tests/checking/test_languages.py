"""No English is left in a report that is asked for in another language."""

import ast
import re
from pathlib import Path

import numpy as np
import pytest

import funicular
from funicular import Attempt, ProblemError, check, solve
from funicular.checking import askable, commonest
from funicular.language.messages import use_language
from funicular.marking import mark
from tests.checking.draughtsman import KINDS, MISTAKES, Plan, random_task
from tests.checking.sheets import CABLE, SOUND, TRIAL, drawn
from tests.drawing.sheets import ROOT
from tests.language.pseudo import PSEUDO, UNITS, in_formulas

GALLERY = sorted((ROOT / "gallery").glob("*.toml"))


def english_in(text, names=()):
    """Words in Latin letters that are no units and no names, and decimal points."""
    for name in sorted(names, key=len, reverse=True):
        text = text.replace(name, " ")
    return set(re.findall(r"[A-Za-z]{2,}|\d\.\d", text)) - UNITS


def shown(report):
    return " ".join([str(report), *(each.item for each in report.findings), re.sub("<.*?>", " ", report._repr_html_())])


def test_findings_on_drawings():
    rng = np.random.default_rng(5)
    reports = []
    with use_language(PSEUDO):
        for kind in KINDS * 3:
            task = random_task(rng, kind)
            solution = solve(task.problem(0.25, 1.0))
            plans = [Plan(task), *(make(rng, task, rng.choice([-9, 9])) for make in MISTAKES.values())]
            reports += [check(solution, plan.attempt(rng, 250, 10)) for plan in plans if plan]
        reports.append(drawn(**TRIAL, dividing_point=[0, -40], funicular=None))
        reports.append(drawn(load_line=SOUND["load_line"][:2], pole=None, funicular=None))
        meanings = [each.meaning for each in commonest(reports)]
    assert {report.cause for report in reports} == {None, *MISTAKES}
    assert not english_in(" ".join([*map(shown, reports), *meanings]), ["AB"])


@pytest.mark.parametrize("path", GALLERY, ids=lambda path: path.stem)
def test_findings_on_answers(path):
    solution = solve(funicular.read(path))
    with use_language(PSEUDO):
        questions = askable(solution)[:12]
        attempts = [{each.symbol: each.value * factor for each in questions} for factor in (1, 1.01, 1.37, -1)]
        attempts += [{each.symbol: wrong.value} for each in questions[:5] for wrong in each.wrong_values[:4]]
        attempts.append({each.symbol: "3 K" for each in questions})
        reports = [check(solution, Attempt(answers=each)) for each in attempts]
    hints = [wrong.hint for each in questions for wrong in each.wrong_values]
    names = [each.symbol for each in questions if len(each.symbol) > 1] + list(in_formulas(solution))
    assert reports[0].passed
    assert not english_in(" ".join([*map(shown, reports), *hints]), names)


def test_a_class_table(tmp_path):
    (tmp_path / "class.csv").write_text("name,H,VA\n1,40,\n2,,\n3,7,\n")
    with use_language(PSEUDO):
        entries = mark(CABLE, tmp_path / "class.csv")
    assert len(entries) == 3
    assert not english_in(" ".join(map(str, entries)), ["VA"])


def test_a_report_keeps_the_language_of_its_catalogue(tmp_path):
    catalogue = tmp_path / "own.po"
    header = 'msgid ""\nmsgstr "Language: de\\nContent-Type: text/plain; charset=utf-8\\n"\n'
    entries = {"{answer} is right (exactly, {exact}).": "{answer} stimmt (genau {exact}).", "all correct.": "gut."}
    catalogue.write_text(header + "".join(f'\nmsgid "{key}"\nmsgstr "{text}"\n' for key, text in entries.items()))
    report = check(CABLE, Attempt(answers={"Tmax": "60,5"}), language=catalogue)
    assert report.findings[0].message == "Tmax = 60,5 kN stimmt (genau 60,96 kN)."
    assert str(report).startswith("Gut.")
    with pytest.raises(ProblemError, match="language"):
        check(CABLE, Attempt(answers={"H": 40}), language="xx")


def test_every_template_is_a_literal():
    """So that a sentence which no test happens to reach is still collected for translators."""
    for file in Path(funicular.checking.__file__).parent.rglob("*.py"):
        for call in ast.walk(ast.parse(file.read_text("utf-8"))):
            if isinstance(call, ast.Call) and ast.unparse(call.func) in ("message", "plural"):
                assert isinstance(call.args[0], ast.Constant), f"{file.name}:{call.lineno}"
