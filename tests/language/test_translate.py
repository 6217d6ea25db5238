"""A teacher starts a catalogue, fills it in, uses it and updates it."""

import pytest
from click.testing import CliRunner

from funicular.cli import main
from funicular.language.catalogues import FOLDER
from tests.drawing.sheets import ROOT

CABLE = ROOT / "gallery/three-loads.toml"
HEADER = 'msgid ""\nmsgstr "Language: nl\\nContent-Type: text/plain; charset=utf-8\\n"\n\n'
RIGHT = 'msgid "{answer} is right."\n'


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*words):
    return CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def edit(file, old, new):
    text = file.read_text("utf-8")
    assert old in text
    file.write_text(text.replace(old, new), "utf-8")


def test_a_new_language_is_used_as_far_as_it_goes(tmp_path):
    assert run("translate", "nl.po").stdout.startswith("nl.po: 0 of ")
    edit(tmp_path / "nl.po", 'msgid "Length"\nmsgstr ""', 'msgid "Length"\nmsgstr "Lengte"')
    printed = run("solve", CABLE, "--language", "nl.po").stdout
    assert "Lengte" in printed and "Greatest tension" in printed and "60,96 kN" in printed
    before = (tmp_path / "nl.po").read_bytes()
    assert run("translate", "nl.po").stdout.startswith("nl.po: 1 of ")
    assert (tmp_path / "nl.po").read_bytes() == before


def test_a_course_starts_from_a_shipped_language_with_its_own_decimal_mark(tmp_path):
    assert run("translate", "course.po", "--code", "de-CH").exit_code == 0
    edit(tmp_path / "course.po", "ß", "ss")
    printed = run("solve", CABLE, "--language", "course.po").stdout
    assert "Grösste Seilkraft" in printed and "60.96 kN" in printed


def test_a_language_has_as_many_plurals_as_it_needs(tmp_path):
    run("translate", "pl.po")
    assert "msgstr[2]" in (tmp_path / "pl.po").read_text("utf-8")


def test_an_update_loses_no_work_and_uses_no_guess(tmp_path):
    file = tmp_path / "nl.po"
    reworded = 'msgid "Sag at the mid-span"\nmsgstr "Zeeg"\n\n'
    gone = 'msgid "qqqq"\nmsgstr "Vervallen"\n'
    file.write_text("# Our own terms\n" + HEADER + reworded + gone, "utf-8")
    assert "marked fuzzy" in run("translate", file).stdout
    text = file.read_text("utf-8")
    assert '#, fuzzy\nmsgid "Sag at mid-span"\nmsgstr "Zeeg"' in text
    assert text.startswith("# Our own terms") and '#~ msgstr "Vervallen"' in text
    assert "Zeeg" not in run("solve", CABLE, "--language", file).stdout
    run("translate", file)
    assert "Vervallen" in file.read_text("utf-8")
    run("translate", file, "--prune")
    assert "Vervallen" not in file.read_text("utf-8")


def test_a_file_from_notepad_is_read(tmp_path):
    text = (FOLDER / "fr.po").read_text("utf-8")
    (tmp_path / "own.po").write_text(text, "utf-8-sig", newline="\r\n")
    assert "Flèche à mi-portée" in run("solve", CABLE, "--language", "own.po").stdout


@pytest.mark.parametrize(
    ("source", "told"),
    [
        (HEADER + RIGHT + 'msgstr "{antwoord} is goed."', "line 4: the translation of '{answer} is right.' has {antw"),
        (HEADER + RIGHT + 'msgstr "Goed."', "lacks {answer}"),
        (HEADER + RIGHT + 'msgstr "{answer} is $H goed."', "stray brace or dollar"),
        (HEADER + RIGHT + "{answer} is goed.", "line 5 is not part of an entry"),
        (HEADER + RIGHT + 'msgstr "{answer} is één."', "save it as UTF-8"),
        (HEADER.replace("nl", "nl\\nPlural-Forms: nplurals=2; plural=n +;"), "Plural-Forms"),
    ],
)
def test_a_faulty_catalogue_is_refused(tmp_path, source, told):
    (tmp_path / "nl.po").write_text(source, "latin-1")
    result = run("solve", CABLE, "--language", "nl.po")
    assert (result.exit_code, result.stdout) == (2, "") and told in result.stderr


def test_an_update_names_each_faulty_entry_at_its_new_line(tmp_path):
    file = tmp_path / "nl.po"
    file.write_text(HEADER + RIGHT + 'msgstr "Goed."', "utf-8")
    result = run("translate", file)
    line = file.read_text("utf-8").split("\n").index(RIGHT.strip()) + 1
    assert result.exit_code == 2 and f"line {line}: " in result.stderr


@pytest.mark.parametrize(
    ("words", "told"),
    [
        ("translate course.po", "--code: 'course' is not the code of a language"),
        ("translate nl.txt", "must be a .po file"),
        ("translate notes.po", "cannot be read as a gettext catalogue"),
        ("translate nl.po --code fr", "is only for a new file"),
        ("solve cable.toml --language pl.po", "funicular translate starts a catalogue"),
    ],
)
def test_a_refusal_leaves_the_files_alone(tmp_path, words, told):
    files = {"notes.po": "Some notes\n", "nl.po": HEADER}
    for name, text in files.items():
        (tmp_path / name).write_text(text, "utf-8")
    result = run(*words.split())
    assert result.exit_code == 2 and told in result.stderr
    assert {file.name: file.read_text("utf-8") for file in tmp_path.iterdir()} == files
