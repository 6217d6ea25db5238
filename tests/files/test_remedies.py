"""Words that a newcomer tries first are read, or answered with what would work."""

import pytest

from funicular import Load, files
from tests.files.samples import TEXT, loads_in, refusal, saved, workbook


def test_position_and_load_head_a_table_of_loads(tmp_path):
    table = saved(tmp_path / "loads.csv", "Load\nPosition (m),Load (kN)\n10,40\n")
    assert loads_in(table) == (Load(x=10, down=40),)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        (
            "Sheet 3\nWhere (m),Size (kN)\n10,40\n",
            'found "Where (m)" and "Size (kN)"; it must name its columns, such as x and down',
        ),
        ("Load,x,right\n1,10,40\n", "head this one name or note"),
        ("x,position,down\n1,10,40\n", "heads both column A and column B"),
        ("x,up\n10,4\n", "a negative down"),
        ("x,Fy (kN)\n5,0\n10,-4\n", "for fy = -4, write down = 4"),
        ("fx,fy\n3,-4\n", "for fx = 3, write right = 3"),
    ],
)
def test_headers_that_are_refused(tmp_path, text, words):
    assert words in refusal(loads_in, saved(tmp_path / "loads.csv", text)).cause


@pytest.mark.parametrize(
    ("kind", "line", "words"),
    [
        ("arch", "rise = 5", "axis.through"),
        ("arch", 'axis = { shape = "circle", rise = 5 }', "axis.through"),
        ("cable", "sag = 5", "given = { sag = … }"),
        ("cable", "length = 50", "given = { length = … }"),
        ("beam", "loads = [{ x = 1, up = 4 }]", "a negative down"),
        ("beam", "loads = [{ x = 1, fy = -10 }]", "write down = 10"),
        ("beam", "loads = [{ x = 1, Fy = 2.5 }]", "write down = -2.5"),
        ("beam", 'loads = [{ x = 1, fy = "−3 kN" }]', 'write down = "3 kN"'),
        ("beam", "loads = [{ x = 1, fx = -10 }]", "write right = -10"),
        ("beam", "moving = [{ fy = -10 }]", "write down = 10"),
        ("beam", "loads = [{ x = 4 1/2, down = 1 }]", "put a fraction or a slope in quotes"),
        ("cable", "given = { max_slope = 1:10 }", "put a fraction or a slope in quotes"),
        ("beam", "loads = [{ x = 1, left = 4 }]", "a negative right"),
    ],
)
def test_an_unknown_key_points_to_the_right_one(kind, line, words):
    assert words in refusal(files.parse, f'kind = "{kind}"\nspan = 40\n{line}').cause


def test_a_table_is_not_a_problem(tmp_path):
    text, book = saved(tmp_path / "class.csv", "Name,H [kN]\nStudent 1,40\n"), workbook(tmp_path / "a.xlsx", [["x"]])
    assert all(refusal(files.read, each).cause.startswith("is a table, not a problem file") for each in (text, book))
    assert files.read(saved(tmp_path / "problem.csv", TEXT)).span == 30
