"""A platform's download, taken as it comes. What is in it is data."""

import zipfile

import pytest

from funicular.model import limits
from tests.exercises.setting import rows_of, run, saved
from tests.marking.classes import BEAM
from tests.pictures import camera, samples


def attempt(left):
    return f"[answers]\nVA = {left}\nVB = 5\n"


def zipped(file, members):
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in members.items():
            archive.writestr(name, content)
    return file


def checked(folder, download, problem=BEAM):
    result = run("check", saved(folder / "problem.toml", problem), download, "-o", folder / "marked")
    marks = folder / "marked/marks.csv"
    return {row["name"]: row["score"] for row in rows_of(marks)} if marks.exists() else None, result.output


@pytest.mark.parametrize("is_unpacked", [False, True])
def test_each_students_folder_is_marked_and_nothing_in_it_sets_a_mark_or_is_run(tmp_path, is_unpacked):
    one, two = (f"Student {number}_10{number}_assignsubmission_file/" for number in (1, 2))
    members = {
        one + "answers.toml": attempt(15),
        two + "answers.toml": attempt(1),
        two + "overrides.csv": "id,marks\nStudent 2,2\n",
        two + "board.py": f"open({str(tmp_path / 'ran')!r}, 'w')",
        two + "essay.docx": "words",
    }
    download = zipped(tmp_path / "download.zip", members)
    if is_unpacked:
        zipfile.ZipFile(download).extractall(download := tmp_path / "download")
    scores, said = checked(tmp_path, download)
    assert scores == {"Student 1": "100", "Student 2": "50"}
    assert all(name in said for name in ("overrides.csv", "board.py", "essay.docx"))
    assert not (tmp_path / "ran").exists()


def test_a_jfif_is_a_picture(tmp_path):
    members = {"Student 1_101_assignsubmission_file/photo.jfif": camera.jpeg(samples.scan(None, "Student 1"))}
    scores, _ = checked(tmp_path, zipped(tmp_path / "download.zip", members), samples.PROBLEM)
    assert scores == {"Student 1": "100"}


def test_a_name_that_climbs_out_of_a_zip_writes_nothing_there(tmp_path):
    (tmp_path / "inner").mkdir()
    checked(tmp_path / "inner", zipped(tmp_path / "inner/download.zip", {"../out.toml": attempt(15)}))
    assert [each.name for each in tmp_path.iterdir()] == ["inner"]


def test_a_zip_past_its_limits_is_refused(tmp_path, monkeypatch):
    scores, said = checked(tmp_path, zipped(tmp_path / "swollen.zip", {"photo.jpg": bytes(5_000_000)}))
    assert not any((scores or {}).values()) and f"{limits.DOWNLOAD_RATIO} times" in said
    monkeypatch.setattr(limits, "DOWNLOAD_FILES", 2)
    scores, said = checked(tmp_path, zipped(tmp_path / "many.zip", {f"{i}.toml": attempt(15) for i in range(3)}))
    assert not any((scores or {}).values()) and "limit is 2" in said
