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
    assert [row["result"] for row in table] == ["passed"] * 2 + ["failed"] * 5 + ["unreadable"]
    assert [table[5][key] for key in ("H", "VA", "Tmax", "ok", "carried", "wrong")] == [
        "wrong", "ok", "carried", "2", "2", "1",
    ]  # fmt: skip
    assert table[4]["length"] == "" and "row 9: answers.VA" in table[7]["message"]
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
