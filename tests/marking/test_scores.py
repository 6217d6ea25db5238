"""What an answer and a drawing earn, and the teacher's last word on it."""

import csv

import pypdfium2
import pytest

from funicular import Attempt, HandDrawing, check, solve
from funicular.files import parse
from tests.exercises.setting import ASKED, rows_of, run, saved
from tests.marking.classes import BEAM, column, marked

ONE_LOAD = 'kind = "cable"\nspan = 20\nloads = [{ x = 10, down = 20 }]\ngiven = { sag = 2 }\n'
RING = """kind = "masonry"
span = 10
axis = { shape = "circle", through = [5, 2.5] }
thickness = 0.5
blocks = 6
unit_weight = 20
"""
PORTAL = """kind = "frame"
joints = { A = [0, 0], C = [0, 4], D = [6, 4], B = [6, 0] }
members = [["A", "C", "D", "B"]]
supports = { A = "pin", B = "roller" }
loads = [{ on = ["C", "D"], w = 5 }]
sections = [{ on = ["A", "C"], s = 2 }]
"""
TRUSS = """kind = "truss"
joints = { A = [0, 0], B = [8, 0], C = [4, 3] }
members = [["A", "B"], ["B", "C"], ["A", "C"]]
supports = { A = "pin", B = "roller" }
loads = [{ joint = "C", down = 12 }]
exercise = { ask = ["VA", "A-B", "A-C"] }
"""
ANSWERS = "name,id,VA,VB\nStudent 1,1,15,5\nStudent 2,2,15,9\n"


@pytest.mark.parametrize(
    ("problem", "table", "scores"),
    [
        (ONE_LOAD, "name,H,VA,VB,Tmax\nStudent 1,0,0,0,0", ["0"]),
        (RING, "name,tmin\nStudent 1,0\nStudent 2,-0.01", ["0", "0"]),
        (PORTAL, "name,Ns1\nStudent 1,15\nStudent 2,-15", ["0", "100"]),
        (BEAM, "name,VA\nStudent 1,15", ["50"]),
        (TRUSS, "name,Response 1,Response 2,Response 3\nStudent 1,6,8,'-10", ["100"]),
        (BEAM + "marks = { VA = 3 }", ANSWERS, ["100", "75"]),
    ],
    ids=["zeros", "no thickness", "tension for compression", "a column missing", "an apostrophe", "weights"],
)
def test_scores(tmp_path, problem, table, scores):
    assert column(marked(tmp_path, problem, table)[0], "score") == scores


def test_a_pass_mark_decides_who_passes(tmp_path):
    assert column(marked(tmp_path, BEAM, ANSWERS)[0], "result") == ["passed", "failed"]
    assert column(marked(tmp_path, BEAM + "pass_mark = 50", ANSWERS)[0], "result") == ["passed", "passed"]


def drawing(**changes):
    """The three-load cable at 1:250 and 10 kN to the centimetre: H is 40 kN and VA 46 kN."""
    parts = {
        "load_line": [(0, 0), (0, -40), (0, -60), (0, -84)],
        "pole": (40, -46),
        "funicular": [(0, 0), (40, -46), (80, -52), (120, -38), (160, 0)],
    }
    return Attempt(drawing=HandDrawing(scale=250, force_per_cm=10, **(parts | changes)))


def test_a_drawing_earns_its_marks_by_stage():
    solution = solve(parse(ASKED.replace('ask = ["H", "VA", "Tmax"]', "marks = { drawing = 4 }")))
    assert check(solution, drawing()).score == 1
    slip = check(solution, drawing(funicular=[(0, 0), (40, -46), (80, -62), (120, -48), (160, -10)]))
    assert (slip.cause, slip.score) == ("not_parallel", 0.75)
    begun = check(solution, drawing(funicular=None))
    assert begun.score == 0.5 and not begun.finished and begun.missing == ("the cable",)


def test_a_class_is_scored_out_of_one_total(tmp_path):
    problem = saved(tmp_path / "cable.toml", ASKED)
    sound = (
        "[drawing]\nscale = 250\nforce_per_cm = 10\nload_line = [[0, 0], [0, -40], [0, -60], [0, -84]]\n"
        "pole = [40, -46]\nfunicular = [[0, 0], [40, -46], [80, -52], [120, -38], [160, 0]]\n"
    )
    files = [
        saved(tmp_path / f"{number}.toml", f'name = "Student {number}"\n{text}')
        for number, text in enumerate((sound, sound + "[answers]\nH = 40", "[answers]\nH = 40"))
    ]
    run("check", problem, *files, "-o", tmp_path / "marks.csv")
    assert column(rows_of(tmp_path / "marks.csv"), "score") == ["25", "50", "25"]


def checked_into(folder, *more):
    files = saved(folder / "beam.toml", BEAM), folder / "answers.csv"
    return run("check", *files, "-o", folder / "marked", *more)


def text_of(file):
    return " ".join(page.get_textpage().get_text_range() for page in pypdfium2.PdfDocument(file))


def test_an_override_reaches_the_marks_and_the_feedback(tmp_path):
    saved(tmp_path / "answers.csv", ANSWERS)
    checked_into(tmp_path)
    saved(tmp_path / "marked/overrides.csv", 'id,marks,comment\n2,1.5,"A slip in <copying>, no more"\n')
    checked_into(tmp_path)
    assert column(rows_of(tmp_path / "marked/marks.csv"), "score") == ["100", "75"]
    (feedback,) = (tmp_path / "marked").glob("Student-2*.pdf")
    assert "A slip in <copying>, no more" in text_of(feedback)


@pytest.mark.parametrize(("row", "named"), [("2,3", "marks"), ("2,many", "marks")])
def test_an_override_that_cannot_be_obeyed_is_refused(tmp_path, row, named):
    saved(tmp_path / "answers.csv", ANSWERS)
    (tmp_path / "marked").mkdir()
    saved(tmp_path / "marked/overrides.csv", f"id,marks\n{row}\n")
    result = checked_into(tmp_path)
    assert result.exit_code == 2 and "overrides.csv" in result.output and named in result.output


def test_no_stale_feedback_is_left_and_nothing_else_is_removed(tmp_path):
    saved(tmp_path / "answers.csv", ANSWERS)
    checked_into(tmp_path)
    own = saved(tmp_path / "marked/notes.pdf", "the teacher's")
    saved(tmp_path / "answers.csv", ANSWERS.rpartition("Student 2")[0])
    checked_into(tmp_path)
    assert own.exists() and len(list((tmp_path / "marked").glob("Student*"))) == 1


@pytest.mark.parametrize("text", ["x,down\n2,20\n", "name,id\nStudent 1,1\n", "variant,VA,VB\n1,15,5\n"])
def test_marks_replace_no_other_table(tmp_path, text):
    files = saved(tmp_path / "beam.toml", BEAM), saved(tmp_path / "answers.csv", ANSWERS)
    assert run("check", *files, "-o", saved(tmp_path / "other.csv", text)).exit_code == 2
    assert (tmp_path / "other.csv").read_text() == text


MOODLE = """First name,Last name,ID number,Email address,Assignment: Beam (Real),Course total (Real)
Student,1,1,s1@example.org,-,-
Student,2,2,s2@example.org,-,-
Student,3,3,s3@example.org,-,-
"""
CANVAS = """Student,ID,SIS User ID,SIS Login ID,Section,Beam (9001),Current Score
    Points Possible,,,,,8.00,(read only)
"1, Student",501,1,s1@example.org,Statics,,0
"2, Student",502,2,s2@example.org,Statics,,0
"""


@pytest.mark.parametrize(
    ("export", "place", "scores"), [(MOODLE, 4, ["100", "50", "-"]), (CANVAS, 5, ["8.00", "8", "4"])]
)
def test_a_platforms_gradebook_is_copied_with_the_scores_and_nothing_else_changed(tmp_path, export, place, scores):
    saved(tmp_path / "answers.csv", ANSWERS)
    checked_into(tmp_path, "--gradebook", saved(tmp_path / "export.csv", export))
    expected = list(csv.reader(export.splitlines()))
    for row, score in zip(expected[1:], scores, strict=True):
        row[place] = score
    assert list(csv.reader((tmp_path / "marked/export-marked.csv").read_text().splitlines())) == expected


def test_canvas_headings_and_totals_are_read(tmp_path):
    table = (
        "Student,ID,SIS User ID,SIS Login ID,Section,VA (1001),VB (1002),Assignments Current Points,Final Score\n"
        "    Points Possible,,,,,1.00,1.00,(read only),(read only)\n"
        '"1, Student",501,s1,s1@example.org,Statics,15,5,2,100\n'
    )
    assert column(marked(tmp_path, BEAM, table)[0], "score") == ["100"]
