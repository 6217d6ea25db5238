import base64
import io
import json
import re
import zipfile
from xml.etree import ElementTree

import pypdfium2
import pytest
from pytest import approx

from funicular import ProblemError, solve
from funicular.exercises import variant_for, varied, write_exercise
from funicular.files import parse
from funicular.marking import mark
from tests.exercises.setting import EXERCISE, PLAIN, VARIED, answers_to, by_hand, rows_of, run, saved, typed

AWKWARD = "=1+1 <b>&{1:SA:=x}"
ROSTER = f'Last name,First name,ID number,Email\n1,Student,00123,a@example.org\n,"{AWKWARD}",00124,b@example.org\n'
GERMAN = """msgid ""
msgstr "Language: de\\nContent-Type: text/plain; charset=utf-8\\n"

msgid "Variant {variant}"
msgstr "Variante {variant}"

msgid "all correct."
msgstr "alles richtig."
"""


@pytest.fixture
def file(tmp_path):
    return saved(tmp_path / "cable.toml", VARIED)


def pages(path):
    return [page.get_textpage().get_text_bounded() for page in pypdfium2.PdfDocument(path.read_bytes())]


def test_a_folder_has_sheets_solutions_and_a_key(file, tmp_path):
    result = run("exercise", file, "-o", tmp_path / "out", "--class", saved(tmp_path / "roster.csv", ROSTER))
    assert (result.exit_code, result.stderr) == (0, "")
    key = rows_of(tmp_path / "out/key.csv")
    assert list(key[0]) == ["variant", "name", "id", "loads.0.down", "given.sag", "H", "VA", "Tmax"]
    assert [(row["name"], row["id"]) for row in key] == [("Student 1", "00123"), (f"'{AWKWARD}", "00124")]
    sheets, solutions = (pages(tmp_path / f"out/{name}.pdf") for name in ("sheets", "solutions"))
    solutions = [" ".join(page for page in solutions if row["variant"] in page) for row in key]
    for row, sheet, solution in zip(key, sheets, solutions, strict=True):
        true = by_hand(float(row["loads.0.down"]), float(row["given.sag"]))
        assert [float(row[name]) for name in ("H", "VA", "Tmax")] == approx(true)
        for text in (sheet, solution):
            assert row["name"].lstrip("'") in text and row["variant"] in text and f"{row['loads.0.down']} kN" in text
        assert f"{true[2]:.4g}" in solution and f"{true[2]:.4g}" not in sheet
    # The key is a roster, and a table of right answers.
    assert "2 of 2 passed" in run("check", file, tmp_path / "out/key.csv").stdout


def test_a_late_student_changes_nobodys_sheet(tmp_path):
    late = ROSTER.replace("Email\n", "Email\n0,Student,00007,c@example.org\n")
    for name, roster in (("before", ROSTER), ("after", late)):
        write_exercise(EXERCISE, tmp_path / name, roster=saved(tmp_path / "roster.csv", roster))
    assert rows_of(tmp_path / "after/key.csv")[1:] == rows_of(tmp_path / "before/key.csv")


def test_repeated_values_are_pointed_out(tmp_path):
    with pytest.warns(match="2 of 3 have the same values as another"):
        write_exercise(parse(PLAIN + "[exercise]\nvary.span = [40, 41]"), tmp_path / "a.pdf", count=3)


@pytest.mark.parametrize(
    ("words", "error"),
    [
        ("-o a.svg --count 2", "--output: would hold one sheet of 2"),
        ("-o a.docx", "--output: cannot be a .docx file"),
        ("-o a.pdf --count 0", "--count: must be a whole number from 1"),
        ("-o a.pdf --count 2 --class key.csv", "--count: cannot stand beside --class"),
        ("-o a.pdf --class missing.csv", "missing.csv"),
        ("-o a.pdf --variant 2 --scale 1:10", "--scale: makes the diagram too large"),
        ("-o a.pdf --language xx", "--language: cannot be 'xx'"),
        ("-o . --class key.csv", "would overwrite the roster"),
    ],
)
def test_a_refusal_writes_nothing(file, tmp_path, monkeypatch, words, error):
    monkeypatch.chdir(tmp_path)
    saved(tmp_path / "key.csv", ROSTER)
    result = run("exercise", file, *words.split())
    assert result.exit_code == 2 and error in result.stderr
    assert sorted(each.name for each in tmp_path.iterdir()) == ["cable.toml", "key.csv"]


def test_an_answer_that_the_problem_lacks_is_refused_on_its_line(tmp_path):
    result = run("exercise", saved(tmp_path / "a.toml", VARIED.replace("Tmax", "Tmux")), "-o", tmp_path / "a.xml")
    assert "line 9: exercise.ask.2: Tmux is not a result of this problem; did you mean Tmax?" in result.stderr
    with pytest.raises(ProblemError, match="is not an option of an exercise"):
        write_exercise(EXERCISE, tmp_path / "a.pdf", steps=True)


def awkward():
    return EXERCISE.replace(title=AWKWARD, exercise=EXERCISE.exercise.replace(question=AWKWARD, course="a/b"))


def test_a_moodle_bank(tmp_path):
    (path,) = write_exercise(awkward(), tmp_path / "bank.xml", count=2, answer_tolerance=0.01)
    category, *questions = ElementTree.parse(path).getroot()
    assert category.findtext("category/text").count("/") == 2
    assert [each.get("type") for each in questions] == ["cloze"] * 2
    for number, question in enumerate(questions, 1):
        text = question.findtext("questiontext/text")
        picture = question.find("questiontext/file")
        assert f"@@PLUGINFILE@@/{picture.get('name')}" in text and base64.b64decode(picture.text)[1:4] == b"PNG"
        assert "<b>" not in text and text.count("{") == text.count("}") == 3
        true = answers_to(varied(EXERCISE, number))
        gaps = [gap.split("~") for gap in re.findall(r"\{1:NUMERICAL:([^}]*)\}", text)]
        for (right, *slips), value in zip(gaps, true, strict=True):
            assert list(map(float, right.removeprefix("=").split(":"))) == approx([value, value / 100])
            assert all(re.fullmatch(r"%0%-?[0-9.]+:[0-9.]+#[^#]+", each) for each in slips)
        for_tension = next(each for each in gaps[2] if "horizontal part alone" in each)
        assert float(for_tension[3:].partition(":")[0]) == approx(true[0])


def test_a_canvas_quiz(tmp_path):
    (path,) = write_exercise(awkward(), tmp_path / "quiz.zip", count=2)
    package = zipfile.ZipFile(io.BytesIO(path.read_bytes()))
    manifest = ElementTree.fromstring(package.read("imsmanifest.xml"))
    files = [each.get("href") for each in manifest.iterfind(".//{*}file")]
    assert sorted([*files, "imsmanifest.xml"]) == sorted(package.namelist())
    groups = ElementTree.fromstring(package.read(files[0])).findall("{*}assessment/{*}section/{*}section")
    assert [(each.get("title"), each.findtext(".//{*}selection_number")) for each in groups] == [
        (name, "1") for name in ("H", "VA", "Tmax")
    ]
    for index, group in enumerate(groups):
        first, second = group.iterfind("{*}item")
        for number, item in enumerate((first, second), 1):
            value = answers_to(varied(EXERCISE, number))[index]
            (condition,) = item.iterfind(".//{*}conditionvar")
            assert [float(each.text) for each in condition] == approx([0.98 * value, 1.02 * value])
            text = item.findtext(".//{*}mattext")
            assert re.search(r'\$IMS-CC-FILEBASE\$/([^"]+)', text)[1] in files and "<b>" not in text
            assert item.findtext(".//{*}fieldentry") == "numerical_question"


def test_answers_to_a_moodle_bank_come_back_with_their_variants(tmp_path):
    german = saved(tmp_path / "de.po", GERMAN)
    (path,) = write_exercise(EXERCISE, tmp_path / "bank.xml", count=2, language=german)
    lines = ["Nachname\tVorname\tFrage 1\tAntwort 1"]
    for number, text in enumerate(ElementTree.parse(path).iterfind(".//questiontext/text"), 1):
        parts = (f"Teil {i}: {each:.1f}" for i, each in enumerate(answers_to(varied(EXERCISE, number)), 1))
        lines.append(f"{number}\tStudent\t{re.sub('<.*?>|{.*?}', ' ', text.text)}\t{'; '.join(parts)}")
    entries = mark(solve(EXERCISE), saved(tmp_path / "class.tsv", "\n".join(lines)), language=german)
    assert [(each.variant, each.headline) for each in entries] == [
        (number, f"Student {number}: alles richtig.") for number in (1, 2)
    ]


def test_each_student_is_marked_against_their_own_variant(file, tmp_path):
    own = {name: typed(varied(EXERCISE, variant_for(name))) for name in ("s1", "s2")}
    rows = [f"s1,,{own['s1']}", f"s2,,{own['s1']}", "s3,,40,46,61", f"s4,7,{typed(varied(EXERCISE, 7))}", "s5,,1,2,3"]
    table = saved(tmp_path / "class.csv", "\n".join(["id,variant,H,VA,Tmax", *rows, "s6,seven,1,2,3"]))
    *reports, unread = json.loads(run("check", file, table, "--json").stdout)
    assert [each["passed"] for each in reports] == [True, False, False, True, False]
    assert [each["variant"] for each in reports[2:4]] == [variant_for("s3"), 7]
    assert [len(each["notes"]) for each in reports] == [0, 1, 1, 0, 0]
    assert f"right for variant {variant_for('s1')}. That may be chance" in reports[1]["notes"][0]
    assert "original values" in reports[2]["notes"][0]
    assert "row 7: variant: must be the whole number on the sheet" in unread["error"]


def test_a_roster_finds_a_student_whom_the_table_knows_otherwise(file, tmp_path):
    right = typed(varied(EXERCISE, variant_for("00123")))
    table = saved(tmp_path / "class.csv", f"email,H,VA,Tmax\nA@example.org,{right}\nz@example.org,1,2,3\n")
    without = run("check", file, table)
    assert "0 of 2 passed" in without.stdout and "goes with their e-mail address" in without.stderr
    result = run("check", file, table, "--class", saved(tmp_path / "roster.csv", ROSTER))
    assert "1 of 3 passed; 1 needs review; 1 is absent" in result.stdout
    assert re.search("not in the roster.*: z@example.org", result.stderr)


@pytest.mark.parametrize(("says", "variant"), [("variant = 3", 3), ('id = "00123"', variant_for("123")), ("", 0)])
def test_an_attempt_file_says_which_variant(tmp_path, says, variant):
    horizontal, left, _ = answers_to(varied(EXERCISE, variant))
    attempt = saved(tmp_path / "a.toml", f"{says}\n[answers]\nhorizontal = {horizontal}\nVA = {left}\n")
    (report,) = mark(solve(EXERCISE), attempt)
    assert (report.passed, report.variant, report.unanswered) == (True, variant, ("Tmax",))
    assert bool(report.notes) == (not says)


def test_solve_speaks_the_language(file, tmp_path):
    assert re.search(r"60,96", run("solve", file, "--language", saved(tmp_path / "de.po", GERMAN)).stdout)
    assert run("solve", file, "--language", "xx").exit_code == 2
