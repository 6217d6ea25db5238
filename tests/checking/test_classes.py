import csv
import io
from pathlib import Path

import pytest

from funicular import Attempt, check
from funicular.checking import Unreadable, commonest, marks_table
from funicular.marking import mark
from tests.checking.sheets import CABLE, items

GALLERY = Path(__file__).parents[2] / "gallery" / "attempts"


def rows(entries):
    return list(csv.DictReader(io.StringIO(marks_table(entries))))


def test_the_gallery_attempts():
    names = ("sound", "not-parallel", "trial-pole-as-final")
    sound, slipped, trial = mark(CABLE, [GALLERY / f"{name}.toml" for name in names])
    assert sound.passed and sound.finished
    assert (slipped.cause, items(slipped, "wrong")) == ("not_parallel", ["string 2"])
    assert (trial.cause, items(trial, "wrong")) == ("not_closed", ["the far support"])


def test_a_class_table_is_marked_row_by_row():
    entries = mark(CABLE, GALLERY / "class.csv")
    table = rows(entries)
    assert [row["name"] for row in table] == [f"Student {i}" for i in range(4, 12)]
    assert [row["result"] for row in table] == ["passed"] * 2 + ["failed"] * 5 + ["unfinished"]
    assert [table[5][key] for key in ("H", "VA", "Tmax", "ok", "carried", "wrong")] == [
        "wrong", "ok", "carried", "2", "2", "1",
    ]  # fmt: skip
    assert table[4]["length"] == "" and 'VA counts as unanswered: "forty-six"' in table[7]["notes"]
    counts = [(each.cause, each.attempts) for each in commonest(entries)]
    assert counts == [("horizontal_for_tension", 2), ("unit", 1), ("swapped", 1), ("unknown", 1)]


def test_an_unreadable_attempt_is_reported_and_the_rest_are_marked(tmp_path):
    (tmp_path / "broken.toml").write_text("[answers\n")
    (tmp_path / "misnamed.toml").write_text("[answers]\nH = 40\nTmux = 61\n")
    names = ("broken.toml", "absent.toml", "misnamed.toml")
    *unread, sound = mark(CABLE, [*(tmp_path / name for name in names), GALLERY / "sound.toml"])
    assert [(type(each), each.name) for each in unread] == [(Unreadable, name[:-5]) for name in names]
    assert "misnamed.toml, line 3: answers.Tmux" in unread[2].to_dict()["error"]
    assert sound.passed


@pytest.mark.parametrize("name", ["=SUM(A1)", "+1", "-1", "@A1", " =A1", "\t=A1", "\r=A1"])
def test_a_name_like_a_formula_stays_text(name):
    (row,) = rows([check(CABLE, Attempt(name=name, answers={"H": 40}))])
    assert row["name"].startswith("'") and row["name"].endswith(name.strip())


def marked(tmp_path, text):
    (tmp_path / "class.csv").write_text(text, "utf-8")
    return mark(CABLE, tmp_path / "class.csv")


def test_unanswered_questions_are_named(tmp_path):
    text = "Name;H [kN];VA;Tmax\nStudent 1;;46;61\nStudent 2;40,1;;\nStudent 3;;;\nStudent 4;40;38;\nStudent 5;40;46;61"
    entries = marked(tmp_path, text)
    assert [str(each).splitlines()[0] for each in entries] == [
        "Student 1: correct as far as it goes; H is unanswered.",
        "Student 2: correct as far as it goes; VA and Tmax are unanswered.",
        "Student 3: nothing is answered.",
        "Student 4: one mistake, at VA. Tmax is unanswered.",
        "Student 5: all correct.",
    ]
    assert [each.passed for each in entries] == [True, True, False, False, True]
    assert [each.finished for each in entries] == [False] * 4 + [True]
    assert entries[1].to_dict()["unanswered"] == ["VA", "Tmax"]
    table = rows(entries)
    assert [row["result"] for row in table] == ["unfinished"] * 3 + ["failed", "passed"]
    assert list(table[0])[-3:] == ["H", "VA", "Tmax"] and "id" not in table[0]


@pytest.mark.parametrize("cell", ["?", "???", "n/a", "N/A", "na", "n.a.", "--", "…", "No answer", "don’t know"])
def test_ways_of_not_answering(tmp_path, cell):
    (report,) = marked(tmp_path, f"Name;H;VA\nStudent 1;40,1;{cell}\n")
    assert report.passed and report.unanswered == ("VA",)


@pytest.mark.parametrize("cell", ["soon", "none", "46?", "46 bananas"])
def test_other_text_is_quoted_and_the_rest_of_its_row_is_marked(tmp_path, cell):
    partial, sound = marked(tmp_path, f"id,Name,H,VA\n7,Student 1,40,{cell}\n8,Student 2,40,46\n")
    assert (partial.id, partial.answered, partial.unanswered, sound.passed) == ("7", ("H",), ("VA",), True)
    assert f'"{cell}"' in str(partial)


@pytest.mark.parametrize(
    ("headings", "words"),
    [
        ("Vaa,VB", "row 1: Vaa: column C is not a result of this problem; did you mean VA? If the column holds no"),
        ("VA,Supervisor", "remove it or head it note"),
        ("Vaa,Supervisor", "Also unknown: Supervisor"),
    ],
)
def test_an_unknown_column_is_one_error(tmp_path, headings, words):
    (unread,) = marked(tmp_path, f"Name,H,{headings}\nStudent 1,40,46,some text\nStudent 2,40,46,\n")
    assert words in str(unread.error)


@pytest.mark.parametrize("heading", ["id", "Student ID", "Matric no", "Matriculation number", "Roll No.", "number"])
def test_an_id_tells_two_students_of_one_name_apart(tmp_path, heading):
    entries = marked(tmp_path, f"{heading},name,H\n007,Student 1,40\n008,Student 1,50\n009,Student 1,40,5\n")
    assert [list(row.values())[:3] for row in rows(entries)] == [
        ["Student 1", "007", "passed"],
        ["Student 1", "008", "failed"],
        ["Student 1", "009", "unreadable"],
    ]
    assert str(entries[0]).startswith("Student 1 (007): all correct.")


def test_which_column_is_the_id(tmp_path):
    assert marked(tmp_path, "No,Matric no,Name,H\n1,A17,Student 1,40\n")[0].id == "A17"
    (nameless,) = marked(tmp_path, "Matric no,H\nA17,40\n")
    assert (nameless.name, nameless.id) == ("A17", "")


def test_the_attempt_in_the_manual_is_right(tmp_path):
    page = (GALLERY.parents[1] / "docs/files.md").read_text("utf-8").partition("## Attempts and class tables")[2]
    blocks = page.split("```")
    (tmp_path / "attempt.toml").write_text(blocks[1].removeprefix("toml"), "utf-8")
    entries = (*mark(CABLE, tmp_path / "attempt.toml"), *marked(tmp_path, blocks[3].removeprefix("text")))
    assert [each.passed for each in entries] == [True] * 3
