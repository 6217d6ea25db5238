"""Running a Python file for what it makes; here, a fraction."""

import sys
from fractions import Fraction
from pathlib import Path

import pytest

from funicular import files
from funicular.files.scripts import is_script, made_by
from tests.files.samples import refusal
from tests.notes.pages import BEAM, write

FIRST_LINE = "from fractions import Fraction\n"


@pytest.fixture
def script(tmp_path):
    return lambda text, name="make.py": write(tmp_path, {name: FIRST_LINE + text}) / name


@pytest.mark.parametrize(
    "text",
    [
        "half = Fraction(1, 2)",
        "half = same = Fraction(1, 2)",
        "one = Fraction(1)\nboard = one / 2\nlast = one / 3",
        "board = 'oak'\nhalf = Fraction(1, 2)",
        "half = Fraction(1, 2)\nif __name__ == '__main__':\n    half = None",
        "import argparse\nargparse.ArgumentParser().parse_args()\nhalf = Fraction(1, 2)",
    ],
)
def test_it_gives_the_only_one_or_the_one_called_board(script, text):
    assert made_by(script(text), Fraction) == Fraction(1, 2)


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("def make():\n    return Fraction(1)\n\n", 3, "ends without a Fraction; assign one to board"),
        ("a = Fraction(1)\nb = Fraction(2)\npass", 3, "has more than one Fraction: a and b; name the one"),
        ("def make():\n    return Fraction(1, 0)\nmake()", 3, "ZeroDivisionError: Fraction(1, 0)"),
        ("a = (\npass", 2, "is not valid Python"),
        ("import sys\na = Fraction(1)\nsys.exit()", 4, "stops with sys.exit();"),
        ("raise SystemExit('no data')", 2, "stops with sys.exit('no data');"),
        ("import funicular\nfunicular.read('absent.toml')", 3, "absent.toml: there is no such file"),
        ("raise ValueError('\\x1b[2J')", 2, "ValueError: \ufffd[2J"),
    ],
)
def test_a_failure_names_the_file_and_the_line(script, text, line, cause):
    error = refusal(made_by, path := script(text), Fraction)
    assert (error.file, error.line) == (str(path), line) and error.cause.startswith(cause)


def test_ctrl_c_still_stops(script):
    with pytest.raises(KeyboardInterrupt):
        made_by(script("raise KeyboardInterrupt"), Fraction)


def test_each_script_imports_its_own_neighbours(script, tmp_path):
    for size in (2, 3):
        write(tmp_path, {f"{size}/sizes.py": f"TOP = {size}", f"{size}/parts/sizes.py": f"BOTTOM = {size**2}"})
        text = "import sizes, parts.sizes\nshare = Fraction(sizes.TOP, parts.sizes.BOTTOM)"
        assert made_by(script(text, f"{size}/make.py"), Fraction) == Fraction(1, size)


def test_a_failure_leaves_the_process_as_it_was(script):
    before = list(sys.path), list(sys.argv), Path.cwd(), sys.stdout
    refusal(made_by, script("import os, sys\nos.chdir(sys.path[0])\nsys.path.append('x')\n1 / 0"), Fraction)
    assert (sys.path, sys.argv, Path.cwd(), sys.stdout) == before


def test_what_it_prints_goes_to_the_error_stream(script, capfd):
    text = "import subprocess, sys\nprint('own')\nsubprocess.run([sys.executable, '-c', 'print(7)'])\nx = Fraction(1)"
    made_by(script(text), Fraction)
    print("after")
    out, err = capfd.readouterr()
    assert (out.split(), err.split()) == (["after"], ["own", "7"])


def test_only_a_file_named_py_is_run(script, tmp_path):
    script("x = Fraction(1)", "folder.py/__main__.py")
    assert "is a folder" in refusal(made_by, tmp_path / "folder.py", Fraction).cause
    assert "is not a Python file" in refusal(made_by, script("x = Fraction(1)", "make.txt"), Fraction).cause
    assert "no such file" in refusal(made_by, tmp_path / "absent.py", Fraction).cause


def test_a_problem_saved_as_py_is_still_a_problem(tmp_path):
    path = write(tmp_path, {"beam.py": BEAM}) / "beam.py"
    assert not is_script(path) and files.read(path) == files.parse(BEAM)
