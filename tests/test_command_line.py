import json
import os
import re
import subprocess
import sys
from contextlib import chdir

import pytest
from click.testing import CliRunner
from pytest import approx

import funicular
from funicular.cli import main
from funicular.equilibrium.kinds import cable as algebra
from funicular.model.kinds import KINDS
from tests.drawing.sheets import CASES, ROOT, Sheet
from tests.notes.pages import SCRIPT, drawn_board

CABLE, ATTEMPTS = ROOT / "gallery/three-loads.toml", ROOT / "gallery/attempts"
TOO_SHORT = 'kind = "cable"\nspan = 40\nloads = [{ x = 10, down = 4 }]\ngiven = { length = 30 }\n'


@pytest.fixture
def run(tmp_path):
    (tmp_path / "short.toml").write_text(TOO_SHORT)
    with chdir(tmp_path):
        yield lambda *words: CliRunner().invoke(main, list(map(str, words)), catch_exceptions=False)


def test_version(run):
    assert run("--version").stdout == f"funicular {funicular.__version__}\n"


@pytest.mark.parametrize("kind", KINDS)
def test_a_starter_solves_and_draws(run, tmp_path, kind):
    (tmp_path / "new.toml").write_text(run("new", kind).stdout)
    assert json.loads(run("solve", "new.toml", "--json").stdout)["kind"] == kind
    assert run("draw", "new.toml", "-o", "new.svg").exit_code == 0 and (tmp_path / "new.svg").exists()


def test_the_starters_and_their_help_are_of_every_kind(run):
    assert {file.stem for file in (ROOT / "funicular/starters").iterdir()} == set(KINDS)
    assert set(KINDS) <= set(re.findall(r"\w+", run("new", "--help").stdout))


@pytest.mark.parametrize("kind", ["cable", "bridge", "arch", "beam"])
def test_what_a_starter_suggests_works(run, kind):
    text, count = re.subn(r"(?m)^( *)# (\w+ = |\{)", r"\1\2", run("new", kind).stdout)
    assert count >= 3 and funicular.solve(funicular.files.parse(text)).cross_check.difference < 1e-7


def test_solve_prints_rounded_values_with_units(run):
    assert re.search(r"Horizontal force H +40 kN.*T1 +60\.96 kN +-48\.99° +15\.24 m", run("solve", CABLE).stdout, re.S)
    wire = run("solve", ROOT / "tests/cases/cables/cooled-wire.toml").stdout
    assert re.search(r"Change of temperature +-43\.87 °C +-32\.52 °C +\+34\.9\d %", wire) and "30 MPa" in wire


def test_every_case_has_a_table(run):
    result = run("solve", *CASES)
    assert result.exit_code == 0 and result.stdout.count("Cross-check") == len(CASES)
    assert not re.search(r"\b(nan|inf|None)\b", result.stdout)


def test_bad_input_gets_one_message_and_the_rest_go_on(run):
    result = run("solve", "short.toml", CABLE, "--json")
    assert result.exit_code == 2 and [each["horizontal"] for each in json.loads(result.stdout)] == approx([40])
    assert re.fullmatch(r"error: short.toml, line 4: given.length: must be more than the 40 m .*\n", result.stderr)


def test_a_disagreement_is_status_three_and_no_answer(run, monkeypatch):
    honest = algebra.solve
    monkeypatch.setattr(algebra, "solve", lambda setup: honest(funicular.read(CABLE).replace(span=40.1).setup()))
    result = run("solve", CABLE)
    assert (result.exit_code, result.stdout) == (3, "") and "disagree" in result.stderr


def test_a_failed_draw_leaves_the_old_file(run, tmp_path):
    (tmp_path / "old.svg").write_text("kept")
    for words in (["short.toml"], [CABLE, "--paper", "A4", "--scale", "1:20"], [CABLE, "--colour", "red"]):
        assert run("draw", *words, "-o", "old.svg").exit_code == 2
    assert (tmp_path / "old.svg").read_text() == "kept"


def test_options_are_those_of_python(run, tmp_path):
    words = ["--width", "160mm", "--scale", "1:500", "--force-per-cm", "20", "--trial", "--joints", "--theme", "dark"]
    assert run("draw", CABLE, "-o", "a.svg", *words, "--colour", "tension=#123456").exit_code == 0
    options = {"width": 160, "scale": 500, "force_per_cm": 20, "trial": True, "joints": True, "theme": "dark"}
    drawing = funicular.draw(funicular.solve(funicular.read(CABLE)), **options, colours={"tension": "#123456"})
    assert (tmp_path / "a.svg").read_text("utf-8") == drawing.svg()


def test_a_folder_is_drawn_past_a_bad_file_and_no_name_is_lost(run, tmp_path):
    (tmp_path / "three-loads.toml").write_text(CABLE.read_text().replace("Cable with", "Mine with"))
    result = run("draw", ".", CABLE, "-o", "out")
    titles = sorted(Sheet(path.read_text("utf-8")).texts[0] for path in (tmp_path / "out").iterdir())
    assert result.exit_code == 2 and titles == ["Cable with three loads", "Mine with three loads"]
    assert "name a folder" in run("draw", ".", "-o", "one.svg").stderr


def test_check_has_three_outcomes(run, tmp_path):
    assert run("check", CABLE, ATTEMPTS / "sound.toml").exit_code == 0
    wrong = run("check", CABLE, ATTEMPTS / "not-parallel.toml", "--json", "-o", "over.png")
    assert wrong.exit_code == 1 and json.loads(wrong.stdout)["cause"] == "not_parallel"
    assert (tmp_path / "over.png").read_bytes().startswith(b"\x89PNG")
    assert run("check", CABLE, "missing.toml").exit_code == 2


def test_tolerances_can_be_set(run, tmp_path):
    (tmp_path / "near.toml").write_text("[answers]\nH = 41.5\n")
    assert [run("check", CABLE, "near.toml", "--answer-tolerance", each).exit_code for each in (2, 5)] == [1, 0]


def test_a_class_is_marked_past_an_unreadable_attempt(run, tmp_path):
    result = run(
        "check", CABLE, "missing.toml", ATTEMPTS / "sound.toml", ATTEMPTS / "not-parallel.toml", "-o", "marked"
    )
    assert result.exit_code == 2 and "1 of 3 passed" in result.stdout and "1  not_parallel" in result.stdout
    assert len((tmp_path / "marked/marks.csv").read_text("utf-8-sig").splitlines()) == 4
    assert len(list((tmp_path / "marked").glob("*.svg"))) == 2


def test_marks_never_overwrite_the_answers(run, tmp_path):
    (tmp_path / "class.csv").write_text("name,H\nStudent 1,40\n")
    assert run("check", CABLE, "class.csv", "-o", "class.csv").exit_code == 2
    assert (tmp_path / "class.csv").read_text() == "name,H\nStudent 1,40\n"


def test_schema_is_json(run):
    assert "$schema" in json.loads(run("schema").stdout)


def test_drawing_an_svg_loads_no_heavy_library(tmp_path):
    command = [sys.executable, "-X", "importtime", "-m", "funicular", "draw", CABLE, "-o", tmp_path / "a.svg"]
    imported = set(re.findall(r"\| +(\w+)", subprocess.run(command, capture_output=True, text=True, check=True).stderr))
    assert "shapely" in imported and not imported & {"matplotlib", "pint", "rich", "scipy", "openpyxl", "tomlkit"}


@pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar(tmp_path):
    screen, terminal = os.openpty()
    command = [sys.executable, "-m", "funicular", "draw", CABLE, ROOT / "gallery/arch.toml", "-o", tmp_path]
    with subprocess.Popen(command, stderr=terminal, env=os.environ | {"TERM": "xterm"}):
        seen = b""
        while b"Drawing" not in seen and b"Traceback" not in seen:
            seen += os.read(screen, 4096)
    os.close(terminal)
    os.close(screen)
    assert b"Drawing" in seen and len(list(tmp_path.iterdir())) == 2


def command(*words, **streams):
    return subprocess.run([sys.executable, "-m", "funicular", *map(str, words)], stderr=subprocess.PIPE, **streams)


def test_a_reader_that_stops_early_loses_no_marks_and_changes_no_status(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)
    result = command("check", CABLE, ATTEMPTS / "sound.toml", "-o", tmp_path / "marks.csv", stdout=writing)
    os.close(writing)
    assert (result.returncode, result.stderr) == (0, b"") and (tmp_path / "marks.csv").exists()


def test_a_plain_console_gets_plain_signs():
    result = command(
        "solve", ROOT / "gallery/roof.toml", stdout=subprocess.PIPE, env=os.environ | {"PYTHONIOENCODING": "latin-1"}
    )
    assert b"A-C" in result.stdout


def test_a_bad_option_is_named_once_as_its_flag(run):
    assert re.fullmatch(
        r"error: --paper: cannot be 'B5'.*\n", run("draw", ROOT / "gallery", "-o", "out", "--paper", "B5").stderr
    )
    crowded = run("draw", CABLE, "-o", "a.svg", "--paper", "A4", "--force-per-cm", "1").stderr
    assert re.search(r"--force-per-cm: makes the diagram too large for A4 paper; --force-per-cm \d+ fits", crowded)


def test_svg_can_be_printed(run):
    assert Sheet(run("draw", CABLE, "-o", "-").stdout).texts[0] == "Cable with three loads"


def test_steps_left_from_a_longer_drawing_are_pointed_out(run):
    assert run("draw", CABLE, "-o", "s.svg", "--steps").stderr == ""
    assert "s-09.svg and any after it" in run("draw", ROOT / "gallery/beam.toml", "-o", "s.svg", "--steps").stderr


def test_a_missing_letter_gets_one_note(run, tmp_path):
    (tmp_path / "a.toml").write_text(CABLE.read_text().replace("three", "\U00013000\U00013001"), "utf-8")
    result = run("draw", "a.toml", "-o", "a.pdf")
    assert result.exit_code == 0 and re.fullmatch(
        "note: no installed font has \U00013000\U00013001, .*\n", result.stderr
    )


def test_folders_are_solved_and_checked(run):
    assert len(json.loads(run("solve", ROOT / "tests/cases/typed", "--json").stdout)) == 5
    marked = run("check", CABLE, ATTEMPTS, "--answer-tolerance", "2%")
    assert marked.exit_code == 1 and "1 of 3 passed" in marked.stdout and " ok " not in marked.stdout


@pytest.fixture
def cluttered(run, tmp_path):
    """A folder with the problem in it, and what programs leave beside it."""
    folder = tmp_path / "work"
    folder.mkdir()
    (folder / "cable.toml").write_bytes(CABLE.read_bytes())
    (folder / "for-editors.json").write_text(run("schema").stdout, "utf-16")
    for name in ("._cable.toml", ".#cable.toml", "~$cable.json", "cable~.toml", "cable.toml~"):
        (folder / name).write_bytes(b"\0\5\26\7")
    return folder


def test_a_folder_holds_more_than_problems(run, tmp_path, cluttered):
    (cluttered / "beam.json").write_text(
        '{"$schema": "for-editors.json", "kind": "beam", "span": 4, "loads": [{"w": 1}]}'
    )
    result = run("solve", cluttered, "--json")
    assert result.exit_code == 0 and [each["kind"] for each in json.loads(result.stdout)] == ["beam", "cable"]
    assert run("draw", cluttered, "-o", "out").exit_code == 0 and len(list((tmp_path / "out").iterdir())) == 2
    assert [run("solve", cluttered / name).exit_code for name in ("for-editors.json", "._cable.toml")] == [2, 2]


def test_a_folder_holds_more_than_students(run, cluttered):
    problem = cluttered / "cable.toml"
    assert "no .toml or .json file to work on" in run("check", problem, cluttered).stderr
    (cluttered / "student.toml").write_text("[answers]\nH = 40\n")
    result = run("check", problem, "work")
    assert result.exit_code == 0 and "1 of 1 passed" in result.stdout
    (cluttered / "wrong-file.toml").write_bytes(CABLE.read_bytes())
    assert "1 of 2 passed; 1 could not be read" in run("check", problem, "work").stdout


@pytest.mark.parametrize("encoding", ["cp1252", "ascii", "utf-16"])
def test_printed_svg_is_utf8_in_any_code_page(tmp_path, encoding):
    (problem := tmp_path / "a.toml").write_text(CABLE.read_text("utf-8").replace("three", "Fußgänger Σ"), "utf-8")
    result = command(
        "draw", problem, "-o", "-", stdout=subprocess.PIPE, env=os.environ | {"PYTHONIOENCODING": encoding}
    )
    expected = funicular.draw(funicular.solve(funicular.read(problem))).svg()
    assert "Fußgänger Σ" in expected and result.stdout == expected.encode("utf-8")


def test_a_starter_is_written_but_never_over_a_file(run, tmp_path):
    assert run("new", "beam", "-o", "beam.toml").exit_code == 0
    assert (tmp_path / "beam.toml").read_bytes() == (ROOT / "funicular/starters/beam.toml").read_text("utf-8").encode()
    for words in (["new", "cable"], ["schema"]):
        refused = run(*words, "--output", "short.toml")
        assert refused.exit_code == 2 and "short.toml: --output: exists already" in refused.stderr
        assert "not a folder" in run(*words, "-o", "starters/").stderr
    assert (tmp_path / "short.toml").read_text() == TOO_SHORT


def test_a_schema_replaces_an_older_one(run, tmp_path):
    (tmp_path / "s.json").write_text('{"$schema": "https://json-schema.org/draft/2020-12/schema", "properties": {}}')
    assert run("schema", "-o", "s.json").exit_code == 0
    assert (tmp_path / "s.json").read_text("utf-8") == run("schema").stdout


def test_a_width_in_points(run):
    assert run("draw", CABLE, "-o", "-", "--width", "360pt").stdout.count('width="127mm"') == 1


@pytest.mark.parametrize(
    ("flags", "options"), [((), {}), (("--paper", "A4", "--theme", "mono"), {"paper": "A4", "theme": "mono"})]
)
def test_a_script_is_drawn(run, tmp_path, flags, options):
    (tmp_path / "triangle.py").write_text(SCRIPT)
    assert run("draw", "triangle.py", "-o", "x.svg", *flags).exit_code == 0
    assert (tmp_path / "x.svg").read_text("utf-8") == drawn_board(SCRIPT, **options).svg()


def test_what_a_script_prints_stays_out_of_the_drawing(run, tmp_path):
    (tmp_path / "triangle.py").write_text(SCRIPT + 'print("done")\n')
    result = run("draw", "triangle.py", "-o", "-")
    assert (result.stdout_bytes.decode(), result.stderr) == (drawn_board(SCRIPT).svg(), "done\n")


def test_a_script_that_fails_gets_one_message_and_the_rest_go_on(run, tmp_path):
    (tmp_path / "bad.py").write_text("x = 0\n1 / x\n")
    result = run("draw", "bad.py", CABLE, "-o", "out/")
    assert (result.exit_code, result.stderr) == (2, "error: bad.py, line 2: ZeroDivisionError: division by zero\n")
    assert [file.name for file in (tmp_path / "out").iterdir()] == ["three-loads.svg"]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("solve", "notes/mark.py"), "mark.py: is a Python file"),
        (("check", "notes/mark.py", ATTEMPTS), "mark.py: is a Python file"),
        (("check", CABLE, "notes/mark.py"), "mark.py: is a Python file"),
        (("explore", "notes/mark.py", "--no-browser"), "mark.py: is a Python file"),
        (("draw", "notes", "-o", "out/"), "no .toml or .json file"),
    ],
)
def test_a_script_is_run_only_when_it_is_named_to_draw(run, tmp_path, words, message):
    (tmp_path / "notes").mkdir()
    (tmp_path / "notes/mark.py").write_text('open("ran", "w").close()\n')
    result = run(*words)
    assert result.exit_code == 2 and message in result.stderr and not (tmp_path / "ran").exists()


def test_a_fault_in_a_trusss_joints_is_not_blamed_on_the_flag(run, tmp_path):
    (tmp_path / "truss.toml").write_text('kind = "truss"\njoints = 3\n')
    assert run("draw", "truss.toml", "-o", "-").stderr.startswith("error: truss.toml, line 2: joints: ")
