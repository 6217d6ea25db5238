"""Worked solutions: their lines, their formats, and the marks that follow from them."""

import json
import math
import random
import re
import sys
import tomllib

import markdown
import pytest
import typst
from click.testing import CliRunner

import funicular
from funicular import Attempt, CrossCheckError, ProblemError, files
from funicular.checking.answers.working import CAUSES_IN_A_LINE
from funicular.checking.checker import Checker
from funicular.cli import main
from funicular.equations import equations
from funicular.equations.lines import EquationWriter
from funicular.exercises import write_exercise
from tests.browser import require
from tests.drawing.sheets import AWKWARD, CASES, ROOT, solved
from tests.notes.pages import CABLE, fence, latex, pdf_text, run, write
from tests.notes.test_sphinx import build, project

IN_DEGREES = {name: lambda angle, name=name: getattr(math, name)(math.radians(angle)) for name in ("sin", "cos", "tan")}
FUNCTIONS = {name: getattr(math, name) for name in ("sqrt", "sinh", "cosh", "asinh")} | IN_DEGREES
FUNCTIONS |= {
    "atan": lambda x: math.degrees(math.atan(x)),
    "acos": lambda x: math.degrees(math.acos(max(-1, min(x, 1)))),
}
TRUSS = """kind = "truss"
joints = { A = [0, 0], B = [8, 0], C = [4, 3] }
members = [["A", "B"], ["A", "C"], ["C", "B"]]
supports = { A = "pin", B = "roller" }
loads = [{ joint = "C", down = 12 }]
"""
ARCH = """kind = "arch"
span = 20
axis = { shape = "parabola", through = [10, 5] }
loads = [{ x = [0, 10], w = 12 }, { x = 15, down = 40 }]
sections = [5]
"""
BEAM = 'kind = "beam"\nspan = 10\nloads = [{ x = 2, down = 20 }, { x = 7, down = 10 }]\nsections = [5]\n'


def solution_of(text):
    return funicular.solve(files.parse(text))


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_each_formula_gives_its_value_and_the_books_results(path):
    solution = solved(path)
    working = funicular.worked(solution)
    written = working.to_dict()
    known = dict(written["givens"])
    exact = tomllib.loads(path.with_suffix(".expected").read_text("utf-8")).get("exact", {})
    size = max(abs(line["value"]) for line in written["lines"])
    for line in written["lines"]:
        if line["formula"] is not None:
            assert eval(line["formula"], FUNCTIONS | known) == pytest.approx(line["value"], rel=1e-7, abs=1e-9 * size)
        if isinstance(exact.get(line["path"]), (int, float)):
            assert line["value"] == pytest.approx(exact[line["path"]], rel=1e-5, abs=1e-7 * size)
        known[line["symbol"]] = line["value"]
    assert not re.search(r"[+−]\s+[-−]\w", str(working).partition("Beside the")[0].replace("\n ", "\n."))
    assert equations(solution, from_right=True).lines


def test_the_three_load_cable_goes_the_books_way():
    text = " ".join(str(funicular.worked(solved("three-loads"))).split())
    steps = ["moments about B", "= 46 kN", "vertical forces", "= 38 kN", "about D", "(46·20 − 40·(20 − 10))/13 = 40 kN"]
    places = [text.index(step) for step in steps]
    assert places == sorted(places)


def test_a_fault_planted_in_a_line_is_refused(monkeypatch):
    find = EquationWriter.find
    monkeypatch.setattr(
        EquationWriter,
        "find",
        lambda self, name, formula, *a, **k: find(self, name, formula * (1 + (name == "H")), *a, **k),
    )
    with pytest.raises(CrossCheckError, match="H = 80"):
        funicular.worked(solved("three-loads"))


def test_only_what_is_asked_for_with_the_authors_symbols_in_german():
    solution = solution_of(CABLE + '[exercise]\nask = ["H"]\n[figure]\nsymbols = { F = "G" }\n')
    text = str(funicular.worked(solution, language="de"))
    assert "Momente um B" in text and "G1·(l − x1)" in text and "Tmax" not in text
    with pytest.raises(ProblemError, match="Hx9"):
        funicular.worked(solution, ask=["Hx9"])


def test_long_sums_and_many_strings_are_tables():
    loads = [funicular.Load(x=x, down=10) for x in range(1, 10)]
    text = str(funicular.worked(funicular.solve(funicular.Cable(span=10, loads=loads, given=funicular.Given(sag=2)))))
    assert "VA = Σ/l = 450/10 = 45 kN" in text and "String 2" not in text and "The other strings" in text


@pytest.fixture(scope="module")
def awkward():
    problem = files.parse(TRUSS).replace(title=AWKWARD.replace("Żółć", "Zoë").replace("'Привет'", "#x"))
    return funicular.worked(funicular.solve(problem), language="fr")


def test_latex_compiles_alone_and_inside_a_document(awkward, tmp_path):
    assert "36,87" in latex(tmp_path, awkward.latex()).replace(", ", ",")
    awkward.save(tmp_path / "part.tex")
    whole = r"\documentclass{article}\usepackage{tikz}\begin{document}\input{part} Afterword\end{document}"
    assert "Afterword" in latex(tmp_path, whole)


def test_typst_markdown_and_pdf(awkward, tmp_path):
    typst.compile(awkward.save(tmp_path / "a.typ"), output=tmp_path / "typst.pdf")
    for pdf in (tmp_path / "typst.pdf", awkward.save(tmp_path / "a.pdf")):
        assert "36,87" in pdf_text(pdf) and "<b>Zoë</b>" in pdf_text(pdf)
    page = run(tmp_path, require("pandoc"), "--mathml", "--fail-if-warnings", awkward.save(tmp_path / "a.md"))
    assert "<mfrac>" in page and "<b>" not in page


def test_the_page_fits_a_phone(awkward, browser):
    page = browser.new_page(viewport={"width": 390, "height": 800})
    page.set_content(awkward.html())
    assert page.locator("mfrac").count() and page.locator("img").count() == 3 and not page.locator("b").count()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390


def test_a_file_of_the_users_own_is_kept(awkward, tmp_path):
    write(tmp_path, {"notes.md": "mine"})
    for name in ("notes.md", "notes.docx"):
        with pytest.raises(ProblemError):
            awkward.save(tmp_path / name)
    assert (tmp_path / "notes.md").read_text() == "mine"


def test_the_plug_ins(tmp_path):
    page = (
        "Cable\n=====\n\n.. funicular-worked:: c.toml\n   :ask: H\n\n:funicular:`V_2`\n\n.. math:: H = \\funicular{H}\n"
    )
    warnings, _ = build(project(tmp_path, {"c.toml": CABLE, "page.rst": page}))
    html = next(tmp_path.rglob("page.html")).read_text("utf-8")
    assert not warnings and "6\xa0kN" in html and r"H = \mathrm{40\,kN}" in html and r"\frac" in html
    assert "<mfrac>" in markdown.markdown(fence(CABLE, name="funicular-worked"), extensions=["funicular.markdown"])


def test_a_variant_is_worked_alike_by_the_command_and_in_the_solutions(tmp_path):
    text = (ROOT / "gallery/three-loads.toml").read_text("utf-8")
    text += '[exercise]\nask = ["H"]\nvary = { "given.sag" = [8] }\n'
    path = write(tmp_path, {"c.toml": text}) / "c.toml"
    result = CliRunner().invoke(main, ["solve", str(path), "--worked", "--json", "--variant", "1"])
    assert json.loads(result.stdout)["worked"]["lines"][-1]["value"] == pytest.approx(520 / 8)
    write_exercise(funicular.read(path), tmp_path / "out", count=1)
    solutions = pdf_text(tmp_path / "out/solutions.pdf")
    assert "/8 = 65 kN" in solutions and "O′" in solutions


@pytest.mark.parametrize(
    ("text", "answers", "statuses"),
    [
        (TRUSS, {"VA": 9, "A-C": -15, "A-B": 12}, "wrong carried carried"),
        (TRUSS, {"VB": 9, "C-B": -15, "A-B": 12}, "wrong carried carried"),
        (TRUSS, {"VA": 9, "A-C": -17, "A-B": 13.6}, "wrong wrong carried"),
        (TRUSS, {"VA": 0, "A-C": 0, "A-B": 0}, "wrong wrong wrong"),
        (ARCH, {"H": 88, "VA": 100, "Ms1": 20}, "wrong ok carried"),
        (BEAM, {"VA": 22, "VB": 8, "Ms1": 50}, "wrong carried carried"),
        (BEAM, {"VA": 19, "VB": 14, "Ms1": 50}, "ok wrong carried"),
        (CABLE, {"H": 1000, "T1": 1000, "T2": 1000}, "wrong wrong wrong"),
    ],
)
def test_marks_follow_through(text, answers, statuses):
    report = funicular.check(solution_of(text), Attempt(answers=answers))
    assert " ".join(each.status for each in report.findings) == statuses


@pytest.mark.parametrize(
    ("text", "name", "value", "cause"),
    [
        (ARCH, "Ms1", 350, "term_missing"),
        (ARCH, "Ms1", 650, "term_sign"),
        (TRUSS, "A-C", -7.5, "sine_cosine"),
        (CABLE, "Tmax", 55.17, "wrong_end"),
    ],
)
def test_slips_in_a_line(text, name, value, cause):
    (finding,) = funicular.check(solution_of(text), Attempt(answers={name: value})).findings
    assert finding.cause == cause and "This is what you get if" in finding.message


@pytest.mark.parametrize("name", ["three-loads", "parabola", "bridge", "arch", "beam", "warren", "portal"])
def test_a_random_answer_is_seldom_given_a_slip(name):
    chance = random.Random(1)
    checker = Checker(solved(name), None, 0.02)
    true = {
        symbol: value
        for symbol in checker.key.symbols()
        if abs(value := checker.key.values[checker.key.path(symbol)]) > 1e-6
    }
    tries = [{symbol: true[symbol] * 3 ** chance.uniform(-1, 1)} for symbol in chance.choices(list(true), k=800)]
    causes = [
        each.cause for answers in tries for each in checker(Attempt(answers=answers)).findings if each.status == "wrong"
    ]
    assert sum(cause != "unknown" for cause in causes) < len(causes) / 10
    assert sum(cause in CAUSES_IN_A_LINE for cause in causes) < len(causes) / 30


def test_a_free_joint_is_taken_where_it_is_found_even_without_a_cremona_diagram():
    solution = solution_of("""kind = "truss"
joints = { A = [0, 0], C = [3, 0], D = [6, 0], B = [9, 0], E = [3, -2], F = [-6, 0] }
members = [["A", "C"], ["C", "D"], ["D", "B"], ["A", "E"], ["E", "F"], ["F", "B"], ["C", "E"], ["D", "F"]]
supports = { A = "pin", B = "roller" }
loads = [{ joint = "C", down = 10 }, { joint = "D", down = 11 }]
free = { F = "y" }""")
    values = {line["symbol"]: line["value"] for line in funicular.worked(solution).to_dict()["lines"]}
    assert values["y_F"] < 0 and values["N_CE"] == pytest.approx(-10)
    a, e, f = (funicular.draw(solution).anchors[name][1] for name in "AEF")
    assert (f - a) / (e - a) == pytest.approx(values["y_F"] / -2, abs=1e-3)


def test_the_directive_in_mystmd(tmp_path):
    place = {"start": {"line": 1}, "end": {"line": 30}}
    block = {"type": "funicularBlock", "name": "funicular-worked", "page": str(tmp_path / "a.md"), "position": place}
    tree = {"type": "root", "children": [block | {"value": CABLE, "typed": {"ask": "H"}, "children": []}]}
    asked = json.dumps({"home": str(tmp_path), "page": block["page"], "tree": tree})
    filled = json.loads(run(tmp_path, sys.executable, "-m", "funicular.myst", "--fill", input=asked))
    assert not filled["errors"]
    assert {each["type"] for each in filled["tree"]["children"]} == {"paragraph", "math", "image", "table"}
