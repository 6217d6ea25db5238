import json
import tomllib

import pytest

from funicular import files
from funicular.model import limits
from funicular.model.attempt import Attempt, HandDrawing
from tests.files.samples import every_saving, refusal, saved, workbook

TEXT = """\
name = "Élève"
[answers]
H = 41
VA = "46 kN"
T2 = "40,5"
reactions.left.fx = -41
"nodes.1.y" = -11.5
length = ""
[Drawing]
scale = "1:250"
force_per_cm = "100 lb/in"
load_line = [[0, 0], [0, "-4 cm"]]
Pole = [40, -46]
"""
ATTEMPT = Attempt(
    name="Élève",
    answers={"H": 41, "VA": "46 kN", "T2": 40.5, "reactions.left.fx": -41, "nodes.1.y": -11.5},
    drawing=HandDrawing(scale=250, force_per_cm="100 lb/in", load_line=[[0, 0], [0, -40]], pole=[40, -46]),
)
TABLE = "name,H,VA [kN]\nÉlève Un,41.5,1250\nStudent Two,,46 lb\n"
CLASS = (
    Attempt(name="Élève Un", answers={"H": 41.5, "VA": "1250 kN"}),
    Attempt(name="Student Two", answers={"VA": "46 lb"}),
)
LAYOUTS = {
    "german": "Übung 3;;\n;;\nName;H;VA (kN)\nÉlève Un;41,5;1.250\nStudent Two;-;46 lb\n",
    "tabs": TABLE.replace(",", "\t"),
    "form": "Timestamp,Email,ID,First name,Surname,H,VA / kN\n1/2,e@u,7,Élève,Un,41.5,1250\n,,8,Student,Two,,46 lb\n",
    "name last": "H,VA [kN],Student\n41.5,1250,Élève\u00a0Un\n,46 lb,Student Two\n",
    "units in a row": "name,H,VA\n,,kN\nÉlève Un,41.5,1250\nStudent Two,,46 lb\n",
}


@every_saving
@pytest.mark.parametrize("text", [TEXT, json.dumps(tomllib.loads(TEXT), ensure_ascii=False)], ids=["toml", "json"])
def test_savings_of_an_attempt(tmp_path, text, saving):
    assert files.read_attempt(saved(tmp_path / "a.toml", saving(text))) == ATTEMPT


def test_an_attempt_is_named_after_its_file(tmp_path):
    attempt = files.read_attempt(saved(tmp_path / "ada.toml", "answers.segments = [{ tension = −6 }]"))
    assert attempt == Attempt(name="ada", answers={"segments.0.tension": -6})


def test_joints_may_differ_only_in_case(tmp_path):
    text = "[answers]\nreactions.a.fy = 1\nreactions.A.fy = 2"
    assert files.read_attempt(saved(tmp_path / "a.toml", text)).answers == {"reactions.a.fy": 1, "reactions.A.fy": 2}


@pytest.mark.parametrize(
    ("typed", "scale"),
    [(250, 250), ("250", 250), ("1 : 250", 250), ("1/250", 250), ("2:1", 0.5), ("1:1,000", 1000), ("1:1.000", 1000)],
)
def test_scales_as_ratios(typed, scale):
    assert HandDrawing(scale=typed).checked().scale == scale


@pytest.mark.parametrize(("typed", "scale"), [("1 in = 10 ft", 120), ("1\" = 10'", 120), ("1 cm = 2,5 m", 250)])
def test_scales_with_units(typed, scale):
    assert HandDrawing(scale=typed).checked().scale == scale


@pytest.mark.parametrize(
    ("old", "new", "line", "key", "cause"),
    [
        ("H = 41", "H = nan", 3, "answers.H", "is nan"),
        ("H = 41", "H = true", 3, "answers.H", "is true"),
        ("H = 41", 'H = "about 41"', 3, "answers.H", "is not a number"),
        ("H = 41", 'H = "41-"', 3, "answers.H", "is not one number"),
        ("46 kN", "1,250 kN", 4, "answers.VA", "two ways"),
        ("T2", "h", 5, "answers.h", "is given twice, as H and as h"),
        ("nodes.1.y", "reactions.left.fx", 6, "answers.reactions.left.fx", "is given twice"),
        ("1:250", "1 cm = 2.5", 10, "drawing.scale", "is not a scale"),
        ("1:250", "0:250", 10, "drawing.scale", "must be more than 0"),
        ("1:250", "1:1.250", 10, "drawing.scale", "two ways"),
        ("100 lb", "-100 lb", 11, "drawing.force_per_cm", "must be more than 0"),
        ("[40, -46]", "[40, -46, 5]", 13, "drawing.pole", "must be two values"),
        ("Pole", "poles", 13, "drawing.poles", "did you mean pole?"),
        ("name", "kind", 1, "kind", "belongs in a problem"),
        pytest.param(TEXT, "answers = 3", 1, "answers", "give a table of answers", id="no table"),
        pytest.param(TEXT, "name = 'a'", None, "", "has nothing to check", id="nothing"),
    ],
)
def test_errors_in_an_attempt(tmp_path, old, new, line, key, cause):
    error = refusal(files.read_attempt, path := saved(tmp_path / "a.toml", TEXT.replace(old, new)))
    assert (error.file, error.line, error.key) == (str(path), line, key)
    assert cause in error.cause


@every_saving
def test_savings_of_a_class(tmp_path, saving):
    assert files.read_class(saved(tmp_path / "class.csv", saving(TABLE))) == CLASS


@pytest.mark.parametrize("text", LAYOUTS.values(), ids=LAYOUTS)
def test_layouts_of_a_class(tmp_path, text):
    assert files.read_class(saved(tmp_path / "class.csv", text)) == CLASS


def test_a_class_in_a_workbook(tmp_path):
    rows = [["Name", "H", "VA [kN]"], ["Élève Un", 41.5, 1250], ["Student Two", None, "46 lb"], [1007]]
    assert files.read_class(workbook(tmp_path / "class.xlsx", rows)) == (*CLASS, Attempt(name="1007"))


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("Bo,soon,1", 'answers.H: "soon" is not a number; give a number such as 12.5 (in the row of Bo)'),
        ("Bo,41,5,46", "save the table with semicolons (in the row of Bo)"),
        ("Bo,41", "even an empty one (in the row of Bo)"),
        (",41,46", "name: is empty; give the student's name, or remove the row"),
        ("Average,41,46", "not a student; remove the row (in the row of Average)"),
    ],
)
def test_one_unreadable_row_leaves_the_rest(tmp_path, row, message):
    path = saved(tmp_path / "class.csv", TABLE.replace("Student Two", f"{row}\nStudent Two"))
    first, error, last = files.read_class(path)
    assert (first, last) == CLASS
    assert str(error).startswith(f"{path}, row 3: ")
    assert str(error).endswith(message)


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("H,VA\n1,2\n", "has no header"),
        ("name\nAl\n", "has no answers"),
        ("name,H,h\nAl,1,2\n", "heads both column B and column C"),
        ("name,H\n", "has no students"),
        pytest.param("name,H\n" + "Student,1\n" * (limits.STUDENTS + 1), "more than 10,000 students", id="too many"),
    ],
)
def test_a_class_that_cannot_be_read(tmp_path, text, cause):
    assert cause in refusal(files.read_class, saved(tmp_path / "class.csv", text)).cause
