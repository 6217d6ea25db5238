import json
import os
import re
import subprocess
import sys
import tomllib

import pytest

from funicular import files
from funicular.model import limits
from funicular.model.errors import ProblemError
from funicular.model.units import Units
from tests.files.samples import PROBLEM, TEXT, every_saving, refusal, saved

JSON = json.dumps(tomllib.loads(TEXT), indent=2, ensure_ascii=False)
both_languages = pytest.mark.parametrize("text", [TEXT, JSON], ids=["toml", "json"])

TYPINGS = {
    "capitals": lambda text: re.sub("kind|cable|span|loads|down|given|sag|deep", lambda word: word[0].upper(), text),
    "curly quotes": lambda text: re.sub('"(.*?)"', r"“\1”", text),
    "german quotes": lambda text: re.sub('"(.*?)"', r"„\1“", text),
    "single curly quotes": lambda text: re.sub('"(.*?)"', r"‘\1’", text),
    "one curly quote": lambda text: text.replace('cable"', "cable”").replace('"Lampe', "“Lampe"),
    "no-break spaces": lambda text: text.replace(" = ", "\u00a0=\u00a0").replace(": ", ":\u00a0"),
    "zero-width space": lambda text: text.replace("1500", "1500\u200b"),
    "typographic minus": lambda text: text.replace("-2", "−2"),
    "own units": lambda text: text.replace("12.5", '"12 500 N"').replace("17.25", '"17,25 metres"'),
    "last comma": lambda text: text.replace('"Lampe"', '"Lampe",'),
}


@every_saving
@both_languages
def test_savings(tmp_path, text, saving):
    assert files.read(saved(tmp_path / "problem.txt", saving(text))) == PROBLEM


@pytest.mark.parametrize("typing", TYPINGS.values(), ids=TYPINGS)
@both_languages
def test_typings(text, typing):
    assert typing(text) != text
    assert files.parse(typing(text)) == PROBLEM


@pytest.mark.parametrize("title", ['"A “big”, long − TRUE\u00a0one"', "“A “big” long − TRUE\u00a0one”"])
def test_mending_leaves_what_is_inside_quotes(title):
    text = TEXT.replace('"Fußsteg über die Ache"', title).replace("-2", "−2")
    assert files.parse(text).title == title[1:-1]


def test_a_stray_windows_byte_in_utf8(tmp_path):
    data = TEXT.encode().replace("ß".encode(), "ß".encode("cp1252"))
    assert files.read(saved(tmp_path / "a.toml", data)) == PROBLEM


def test_values_are_put_in_the_files_units():
    units = {"Length": "feet", "FORCE": "Kips"}
    problem = files.from_dict({"kind": "beam", "units": units, "span": "120 in", "loads": [{"w": "500 lb/ft"}]})
    assert (problem.units, problem.span, problem.loads[0].w) == (Units("ft", "kip"), 10, 0.5)


def test_names_keep_their_case_and_may_be_numbers():
    truss = files.parse(
        'kind = "Truss"\njoints = { a = [0, 0], A = [4, 0], 3 = [2, 2] }\nmembers = [["a", "A"], ["A", 3], [3, "a"]]\n'
        'supports = { a = "PIN", A = "Roller" }\nloads = [{ joint = 3, down = 1 }]'
    )
    assert truss.supports == {"a": "pin", "A": "roller"}
    assert truss.members == (("a", "A"), ("A", "3"), ("3", "a"))


@pytest.mark.parametrize("keys", ["hinges = 2.0\ntie = True", 'hinges = "2"\ntie = "yes"'])
def test_whole_numbers_and_truths(keys):
    arch = files.parse(f'kind = "arch"\nspan = 8\naxis.points = [[4, 3]]\nloads = [{{ w = 1 }}]\n{keys}')
    assert (repr(arch.hinges), arch.tie) == ("2", True)


def test_json_may_have_nulls_and_a_schema():
    assert files.from_dict({**tomllib.loads(TEXT), "$schema": "schema.json", "weight": None}) == PROBLEM


@pytest.mark.parametrize(
    ("old", "new", "line", "key", "cause"),
    [
        ("span", "spann", 3, "spann", "is not a known key; did you mean span?"),
        ("down = 1500", "dwon = 1500", 6, "loads.1.dwon", "did you mean down?"),
        ("span = 30", "span = 30\nsag = 4", 4, "sag", "belongs inside given"),
        ("span = 30", "[material]\nspan = 30", 4, "material.span", "belongs at the top of the file"),
        ("kind", "knid", 1, "knid", "did you mean kind?"),
        ('kind = "cable"', "", None, "kind", 'is missing; start the file with kind = "cable"'),
        ('kind = "cable"', "answers.H = 3", None, "kind", "looks like an attempt"),
        ("cable", "cabel", 1, "kind", 'cannot be "cabel"; did you mean cable?'),
        ('"deep"', "3", 8, "given.branch", "cannot be 3; use one of"),
        ("span = 30", "novelty = 1\nformat = 2", 4, "format", "upgrade"),
        ("span = 30", "span = 30\nspan = 31", 4, "span", "is given twice (first on line 3)"),
        ("span = 30", "span = 30\nSpan = 31", 4, "Span", "is given twice, as span and as Span"),
        ("x = 6,", "x = 6, x = 7,", 5, "loads.0.x", "is given twice"),
        ("1500", "nan", 6, "loads.1.down", "is nan"),
        ("1500", "-inf", 6, "loads.1.down", "is infinite"),
        ("1500", "true", 6, "loads.1.down", "is true, which is not a number"),
        ("1500", "1e30", 6, "loads.1.down", "is too large"),
        pytest.param("1500", "0x" + "f" * 5000, 6, "loads.1.down", "is too large", id="long hexadecimal"),
        pytest.param("1500", "1" * 5000, None, "", "thousands of digits", id="long number"),
        ("1500", "2024-01-02", 6, "loads.1.down", "is a date"),
        ("1500", "[1500]", 6, "loads.1.down", "is a list"),
        ("1500", '"1,500"', 6, "loads.1.down", "two ways"),
        ("1500", '"1500 m"', 6, "loads.1.down", "expected a force"),
        ("17.25", "45", 6, "loads.1.x", "is off the structure"),
        ("x = 17.25, ", "", 6, "loads.1.x", "is missing"),
        ('"Lampe"', "true", 5, "loads.0.name", "give text, in quotes"),
        ("span = 30", "span = 30\nsections = 5", 4, "sections", "give a list"),
        ("span = 30", "span = 30\nmaterial = 5", 4, "material", "give a table"),
        ("span = 30", 'span = 30\nunits.force = "kg"', 4, "units.force", "is a mass"),
        ("12.5", "12,5", 5, "", "write a decimal point"),
        ("12.5", ".5", 5, "", "write a number like 0.5"),
        ("span = 30", "span = 30 m", 3, "", "put a value with a unit in quotes"),
        ('"cable"', "cable", 1, "", "put words in quotes"),
        ("span = 30", "span =", 3, "", "give the key a value"),
        ("span = 30", "span: 30", 3, "", "with an equals sign"),
        ("Lampe", "C:\\data", 5, "", "write a path with /"),
        ("sag = 4,", "sag = 4,\n", 8, "", "close each { with a } on the same line"),
        ('"Lampe" },', '"Lampe" }', 6, "", "missing comma"),
        ('"deep" }', '"deep" }\nsections = [1', 9, "", "ends too soon"),
        ('kind = "cable"', "x;down", 1, "", "if this is a table of loads"),
    ],
)
def test_errors_have_their_line_and_key(old, new, line, key, cause):
    error = refusal(files.parse, TEXT.replace(old, new, 1), "steg.toml")
    assert (error.file, error.line, error.key) == ("steg.toml", line, key)
    assert cause in error.cause


@pytest.mark.parametrize(
    ("old", "new", "line", "key", "cause"),
    [
        ("1500", "NaN", 13, "loads.1.down", "is nan"),
        ("1500", '1500, "down": 2', 13, "loads.1.down", "is given twice"),
        ("1500", '1500, "DOWN": 2', 13, "loads.1.DOWN", "is given twice"),
        ("1500,", "1500, // kN", 13, "", "JSON has no comments"),
        ("12.5", "12,5", 8, "", "write a decimal point"),
        pytest.param(JSON, f"[{JSON}]", None, "", "not a list", id="list"),
    ],
)
def test_errors_in_json(old, new, line, key, cause):
    error = refusal(files.parse, JSON.replace(old, new))
    assert (error.line, error.key) == (line, key)
    assert cause in error.cause


def test_lines_under_headings_and_after_long_strings():
    text = 'kind = "beam"\ntitle = """a\n[[loads]] # x = 1\n"""\nspan = 9\n[[loads]]\nw = 1\n\n[[Loads]]\nx = 1\n'
    assert refusal(files.parse, text).line == 9
    assert refusal(files.parse, text.replace("Loads", "loads") + "# down\ndown = true").line == 12


def test_a_required_key_is_asked_for():
    error = refusal(files.parse, 'kind = "beam"\nspan = 9\nmoving = [\n{ offset = 1 }]')
    assert str(error) == "line 4: moving.0.down: is missing; add it"


def test_users_text_cannot_drive_a_terminal():
    error = refusal(files.from_dict, {"kind": "beam", "\x1b[2J" + "k" * 5000: 1}, "\x1b]0;a")
    assert str(error).isprintable()
    assert len(str(error)) < 400


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (b"", "is empty"),
        (b"\xef\xbb\xbf \r\n", "is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "is not a text file"),
        (b"PK\x03\x04", "is a zipped document"),
        (b"{\\rtf1", "is rich text"),
        (TEXT.encode("utf-16")[:-1], "damaged or cut short"),
        ('title = "Мост через реку"'.encode("cp1251"), "is not in UTF-8, UTF-16 or Windows-1252"),
    ],
)
def test_files_that_are_not_problems(tmp_path, content, cause):
    error = refusal(files.read, path := saved(tmp_path / "a.toml", content))
    assert error.file == str(path)
    assert cause in error.cause


def test_paths_that_are_not_files(tmp_path):
    assert "is a folder" in refusal(files.read, tmp_path).cause
    assert "there is no such file; check" in refusal(files.read, tmp_path / "a.toml").cause
    saved(tmp_path / "a.toml.txt", TEXT)
    assert "did you mean a.toml.txt?" in refusal(files.read, tmp_path / "a.toml").cause
    assert "cannot be opened" in refusal(files.read, "a\0b").cause


def test_size_is_refused_before_parsing(tmp_path):
    os.truncate(path := saved(tmp_path / "a.toml", "not toml"), limits.FILE_BYTES + 1)
    assert refusal(files.read, path).cause == "is larger than the limit of 20 MB"
    assert refusal(files.parse, "é" * (limits.FILE_BYTES // 2 + 1)).cause == "is larger than the limit of 20 MB"


@pytest.mark.parametrize("depth", [limits.NESTING + 1, 100_000])
@pytest.mark.parametrize("form", ["toml", "json", "dotted"])
def test_nesting_is_limited(form, depth):
    lists = "[" * depth + "]" * depth
    text = {"toml": f"a = {lists}", "json": f'{{"a": {lists}}}', "dotted": "a." * depth + "a = 1"}[form]
    assert "nested more than 20 deep" in refusal(files.parse, text).cause


def test_loads_are_counted_before_they_are_read():
    error = refusal(files.from_dict, {"kind": "beam", "loads": [{"x": "?"}] * (limits.LOADS + 1)})
    assert str(error) == "loads: has 100,001 loads; the limit is 100,000"


def test_text_without_a_folder_opens_no_table(tmp_path):
    table = saved(tmp_path / "loads.csv", "x,down\n1,2\n")
    text = f"kind = 'beam'\nspan = 3\nloads = '{table}'"
    assert "cannot name a table's file here" in refusal(files.parse, text).cause
    assert len(files.parse(text, folder=tmp_path).loads) == 1


def test_a_later_error_is_placed(tmp_path):
    path, error = saved(tmp_path / "a.toml", TEXT), ProblemError("given.sag", "is too deep")
    assert str(files.placed(error, path)) == f"{path}, line 8: given.sag: is too deep"
    path.unlink()
    assert str(files.placed(error, path)) == f"{path}: given.sag: is too deep"


def test_a_plain_cable_loads_nothing_heavy(tmp_path):
    path = saved(tmp_path / "a.toml", TEXT.replace("1500", '"1.5 MN"'))
    program = "import sys; from funicular import files; files.read(sys.argv[1]); print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", program, path], capture_output=True, text=True, check=True).stdout
    kinds = {f"funicular.model.{kind}" for kind in ("arch", "beam", "bridge", "forces", "truss")}
    assert not {"pint", "openpyxl", "csv", "tomlkit", *kinds} & set(loaded.split())
