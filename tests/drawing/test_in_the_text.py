"""Figures to a text's width and height: what they show, how tall they are, and what is said when they cannot fit."""

import re
import statistics
from contextlib import chdir

import pytest
from click.testing import CliRunner
from pytest import approx

import funicular
from funicular import ProblemError
from funicular.cli import main
from funicular.model.kinds import KINDS
from tests.drawing.samples import SORTS, random_solutions
from tests.drawing.sheets import ROOT, Sheet, solved

pytestmark = pytest.mark.filterwarnings("ignore:the figure has no room")


def drawn(name="three-loads", **options):
    return Sheet(funicular.draw(solved(name), **options))


def place_of(sheet, text):
    """Of the last text that reads so."""
    element = next(each for each in reversed(sheet.all("text")) if "".join(each.itertext()) == text)
    return float(element.get("x")), float(element.get("y"))


def test_figures_of_every_kind_keep_to_their_heights():
    starters = [solved(ROOT / f"funicular/starters/{kind}.toml") for kind in KINDS]
    solutions = [*starters, *(each for sort in SORTS for each in random_solutions(sort, 1))]
    sizes = [funicular.draw(each, plain=True, width=150).size for each in solutions]
    heights = [height for _, height in sizes]
    assert {width for width, _ in sizes} == {150} and statistics.median(heights) <= 75 and max(heights) <= 120
    for solution in solutions:
        whole = Sheet(funicular.draw(solution, width=155, height=220))
        assert whole.size[0] == 155 and whole.size[1] <= 220 and "The table has room" not in whole.words


def test_a_plain_cable_is_the_textbooks():
    sheet = drawn(plain=True, width="150mm")
    assert (sheet.length_per_mm, sheet.force_per_mm) == approx((0.4, 2)) and sheet.size[1] <= 62
    assert {"1 : 400", "1 cm = 20 kN", "F1 = 40 kN", "T1", "13 m", "H = 40 kN"} <= set(sheet.texts)
    assert not re.search("Cable|diagram|Tmax|length", sheet.words) and "0" not in sheet.texts
    assert sheet.vectors("string")[0] == approx((10 - 11.5j) / 0.4, abs=2e-3)
    assert abs(sheet.vectors("ray")[0]) == approx(abs(40 + 46j) / 2, abs=2e-3)
    assert sheet.lines("string")[3][1].real < sheet.lines("ray")[0][0].real
    assert "Tmax = 60.96 kN" in sheet.all("desc")[0].text


@pytest.mark.parametrize(
    ("name", "part", "gone", "kept"),
    [
        ("three-loads", "title", "Cable with three loads", "Form diagram"),
        ("three-loads", "headings", "Form diagram", "1 : 250"),
        ("three-loads", "dimensions", "13 m", "F1 = 40 kN"),
        ("three-loads", "values", "F1 = 40 kN", "F1"),
        ("three-loads", "results", "Tmax = 60.96 kN", "T1 = 60.96 kN"),
        ("three-loads", "scale-bars", "0", "1 : 250"),
        ("warren", "table", "compression", "RA = 39 kN up"),
        ("arch", "notes", "The axis is a parabola.", "Shear force"),
        ("arch", "graphs", "Bending moment", "thrust line"),
        ("arch", "normal", "Normal force", "Shear force"),
        ("arch", "moment", "Bending moment", "Shear force"),
        ("beam", "shear", "Shear force", "Mmax = 64.5 kN·m"),
        ("bridge-moving", "influence", "Influence line of shear", "Shear force"),
    ],
)
def test_each_part_can_be_hidden(name, part, gone, kept):
    texts = drawn(name, hide=[part]).texts
    assert gone in drawn(name).texts and gone not in texts and kept in texts


def test_show_brings_back_what_plain_hides():
    texts = drawn("arch", plain=True, width=150, show="moment, title").texts
    assert {"Bending moment", "Three-hinged parabolic arch"} <= set(texts) and "Shear force" not in texts
    assert "Shear force" in drawn("arch", hide="graphs", show="shear").texts
    assert "T1 = 60.96 kN" in drawn(plain=True, width=150, show="values").texts
    assert "Joint C" in drawn(plain=True, width=150, joints=True).texts


@pytest.mark.parametrize("name", ["three-loads", "beam", "warren"])
def test_the_task_lies_under_its_solution_in_a_text_too(name):
    task, solution = (drawn(name, task=task, width=150, height=200) for task in (True, False))
    supports = [mark for mark in task.marks if b"<ns0:polygon" in mark and b'fill="#ffffff"' in mark]
    assert task.size == solution.size and set(supports) <= set(solution.marks)


def test_the_table_stands_beside_a_tall_force_diagram_with_its_numbers_aligned():
    sheet = drawn("warren", width=297, scale=100, force_per_cm=5)
    ends = [end for line in sheet.lines("member-force").values() for end in line]
    x, y = place_of(sheet, "D–B")
    assert x < min(end.real for end in ends) and y < -min(end.imag for end in ends)
    column = drawn("warren", width=70)
    assert place_of(column, "−30 kN")[0] == place_of(column, "−47.93 kN")[0]
    assert place_of(column, "−30 kN")[1] != place_of(column, "−47.93 kN")[1]


def test_a_height_alone_is_kept():
    assert drawn("arch", height="110 mm").size[1] <= 110 < drawn("arch").size[1]


@pytest.mark.parametrize(("name", "height", "part"), [("warren", 66, "table"), ("arch", 85, "graphs")])
def test_what_cannot_fit_is_refused_with_remedies_that_work(name, height, part):
    with pytest.raises(ProblemError, match=f"does not fit 150 × {height} mm") as refusal:
        drawn(name, width=150, height=height)
    hide, taller = re.search(r"hide ([\w,-]+), or allow a height of (\d+) mm", refusal.value.cause).groups()
    assert refusal.value.key == "height" and hide == part
    assert drawn(name, width=150, height=height, hide=hide).size[1] <= height
    assert drawn(name, width=150, height=taller).size[1] <= int(taller)


def test_a_value_that_has_nowhere_to_go_is_warned_of():
    with pytest.warns(UserWarning, match=r"no room for F\d = 10 kN.*show the table"):
        drawn(ROOT / "tests/cases/statics/fink.toml", plain=True, width=80)


@pytest.mark.parametrize(
    ("options", "key", "remedy"),
    [
        ({"hide": "titel"}, "hide", "did you mean title"),
        ({"hide": 3}, "hide", "list of names"),
        ({"hide": "notes", "show": ["notes"]}, "show", "hidden too"),
        ({"height": 5}, "height", "from 20 mm"),
        ({"height": 90, "paper": "A4"}, "height", "one of them"),
        ({"height": 20, "width": 150}, "height", "allow a height of"),
        ({"strips": 1.5}, "strips", "whole number"),
        ({"cut": "A-B, B-C"}, "cut", "three different members"),
        ({"pole": "30"}, "pole", "two values"),
        ({"pole": (30, 0), "pole_distance": 30}, "pole_distance", "one of them"),
        ({"font": "comic"}, "font", "serif"),
        ({"language": "xx"}, "language", ".po file"),
    ],
)
def test_bad_options_name_the_remedy(options, key, remedy):
    with pytest.raises(ProblemError, match=remedy) as refusal:
        drawn(**options)
    assert refusal.value.key == key


def test_a_figures_own_options_win_over_the_files(tmp_path):
    file = tmp_path / "course.toml"
    file.write_text('width = "120mm"\nplain = true\nshow = ["title"]\nforce-per-cm = 25\n[colours]\ntension = "navy"\n')
    shared = {"width": 120, "plain": True, "show": "title", "force_per_cm": 25, "colours": {"tension": "navy"}}
    assert drawn(options=file).marks == drawn(**shared).marks
    assert "Cable with three loads" not in drawn(options=file, hide="title").texts
    assert sorted(drawn(options=file, paper="A4").size) == [210, 297]
    typed = ["draw", str(ROOT / "gallery/three-loads.toml"), "--options", str(file), "-o", "-"]
    assert Sheet(CliRunner().invoke(main, typed).stdout).marks == drawn(**shared).marks
    whole = Sheet(CliRunner().invoke(main, [*typed, "--no-plain", "--width", "160"]).stdout)
    assert whole.marks == drawn(**shared | {"plain": False, "width": 160}).marks


def test_a_mistake_in_the_file_of_options_names_that_file(tmp_path):
    (tmp_path / "course.toml").write_text("widht = 150\n")
    with chdir(tmp_path):
        typed = ["draw", str(ROOT / "gallery/beam.toml"), "--options", "course.toml", "-o", "-"]
        result = CliRunner().invoke(main, typed)
    assert (
        result.exit_code == 2 and "course.toml: widht: is not an option of draw; did you mean width?" in result.stderr
    )
