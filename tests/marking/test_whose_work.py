"""No score is given unless it is certain whose work it is, and which variant it answers."""

import json
import shutil

import pytest

from tests.exercises.setting import rows_of, run, saved
from tests.marking.classes import VARIED_BEAM, column, marked, reactions, set_beam


@pytest.fixture(scope="module")
def printed(tmp_path_factory):
    folder = tmp_path_factory.mktemp("printed")
    return folder, set_beam(folder)


def by_id(key, *ids):
    return "id,VA,VB\n" + "".join(f"{each},{reactions(key[each])}\n" for each in ids)


def test_those_who_hand_in_nothing_are_absent_in_the_marks_alone(printed, tmp_path):
    folder, key = printed
    rows, _ = marked(tmp_path, VARIED_BEAM, by_id(key, "13", "11"), "--class", folder / "set/key.csv")
    assert column(rows, "result") == ["passed", "absent", "passed", "absent", "absent", "absent"]
    assert (rows[2]["name"], rows[1]["score"]) == ("Stüdent Three", "")
    result = run("check", folder / "beam.toml", tmp_path / "answers.csv", "--class", folder / "roster.csv", "--json")
    assert result.exit_code == 0 and len(json.loads(result.stdout)) == 2


def test_a_key_that_contradicts_the_problem_is_refused(printed, tmp_path):
    folder, key = printed
    edited = VARIED_BEAM.replace("to = 90", "to = 95")
    rows, said = marked(tmp_path, edited, by_id(key, *key), "--class", folder / "set/key.csv")
    assert rows is None and "loads.0.down" in said and "key.csv" in said


def test_setting_a_changed_problem_again_keeps_what_was_printed(printed, tmp_path):
    shutil.copytree(printed[0], tmp_path, dirs_exist_ok=True)
    before = {file.name: file.read_bytes() for file in (tmp_path / "set").iterdir()}
    again = ("exercise", tmp_path / "beam.toml", "--class", tmp_path / "roster.csv", "--paper", "A5")
    run(*again, "-o", tmp_path / "set")
    assert len(list((tmp_path / "set").iterdir())) == len(before)
    saved(tmp_path / "beam.toml", VARIED_BEAM.replace("to = 90", "to = 95"))
    said = run(*again, "-o", tmp_path / "set").output
    (earlier,) = (each for each in (tmp_path / "set").iterdir() if each.is_dir())
    assert earlier.name in said
    assert {file.name: file.read_bytes() for file in earlier.iterdir()} == before


def test_an_exact_name_wins_a_lost_accent_is_forgiven_and_namesakes_get_no_score(printed, tmp_path):
    folder, key = printed
    names = {"11": "Student One", "12": "One Student", "13": "Student Three", "14": "Student Four"}
    table = "name,VA,VB\n" + "".join(f"{name},{reactions(key[each])}\n" for each, name in names.items())
    rows, _ = marked(tmp_path, VARIED_BEAM, table, "--class", folder / "set/key.csv")
    assert {row["id"]: row["score"] for row in rows if row["score"]} == {"11": "100", "12": "100", "13": "100"}


def test_one_id_for_two_students_is_warned_of(printed, tmp_path):
    roster = saved(tmp_path / "twice.csv", "name,id\nStudent 1,1\nStudent 2,1\n")
    said = run("exercise", printed[0] / "beam.toml", "--class", roster, "-o", tmp_path / "bank.xml").output
    assert "Student 1" in said and "Student 2" in said


def test_a_quiz_export_without_its_variants_is_not_marked_against_guesses(tmp_path):
    table = (
        "Last name,First name,Email address,Status,Grade/2.00,Response 1\n"
        "1,Student,s1@example.org,Finished,2.00,part 1: 30; part 2: 10\n"
    )
    rows, said = marked(tmp_path, VARIED_BEAM, table)
    assert "question text" in said and not any(column(rows or [], "score"))


def test_an_attempt_with_no_variant_is_not_marked_against_the_unvaried_problem(printed, tmp_path):
    folder, _ = printed
    attempt = saved(tmp_path / "stray.toml", 'name = "Visitor"\n[answers]\nVA = 15\nVB = 5\n')
    run("check", folder / "beam.toml", attempt, "--class", folder / "set/key.csv", "-o", tmp_path / "marks.csv")
    assert not any(column(rows_of(tmp_path / "marks.csv"), "score"))
