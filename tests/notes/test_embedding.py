"""Options and errors, which the two plug-ins share."""

import subprocess
import sys

import pytest

from funicular import CrossCheckError, ProblemError, draw, files, solve
from funicular.drawing.options import Choices
from funicular.notes import problems
from funicular.notes.blocks import PageBlock, TypedOption
from funicular.notes.embedding import FIGURE_OPTIONS, TABLE_OPTIONS, Page
from tests.notes.pages import BEAM, CABLE, COMMA, MANUAL, ROOT, TABLED, drawn, write

ARCH = (ROOT / "tests/cases/arches/funicular.toml").read_text("utf-8")
TYPED = {
    "paper": ("A3", "A3"),
    "width": ("200mm", 200),
    "scale": ("1:500", 500),
    "force_per_cm": ("50 kN", 50),
    "only": ("force", "force"),
    "trial": ("", True),
    "joints": ("yes", True),
    "steps": ("True", True),
    "task": ("", True),
    "with_cable": ("", True),
    "exaggerate": ("2", 2),
    "theme": ("dark", "dark"),
    "colours": ("tension=#aa3300, External = navy", {"tension": "#aa3300", "external": "navy"}),
    "plain": ("", True),
    "hide": ("title, notes", ["title", "notes"]),
    "show": ("title", ["title"]),
    "height": ("120mm", 120),
    "language": ("comma.po", "comma.po"),
    "notation": ("numbers", "numbers"),
    "strips": ("3", 3),
    "font": ("serif", "serif"),
    "moments": ("compression", "compression"),
    "pole": ("10, -5", (10, -5)),
    "pole_distance": ("8 kN", 8),
    "live": ("", True),
    "symbols": ("F=G, T2=S", {"F": "G", "T2": "S"}),
    "highlight": ("T1, T2", ["T1", "T2"]),
    "labels": ("form.T2=above", {"form.T2": "above"}),
    "add": ('{ text = "lamp", at = "D" }', [{"text": "lamp", "at": "D"}]),
    "symbolic": ("", True),
    "free_body": ("A:T2", "A:T2"),
    "names": ("", True),
    "slides": ("", True),
    "options": ("course.toml", "course.toml"),
}
SPREAD = 'kind = "beam"\nspan = 8\nloads = [{ w = 2 }]\n'
NEEDS = {"with_cable": ARCH, **dict.fromkeys(("strips", "moments", "pole", "pole_distance"), SPREAD)}


def figure(*options, text=CABLE, path="", folder=ROOT, defaults=None):
    """A block on line 10, with its options from line 11 and its problem from line 20."""
    typed = tuple(TypedOption(name, value, line) for line, (name, value) in enumerate(options, 11))
    return Page(defaults or {}, folder).figure(PageBlock("page.md", 10, folder, ROOT, path, typed, text, 20))


def svgs(made):
    return [picture.drawing.svg() for picture in made.pictures]


@pytest.mark.parametrize("name", [name for name in Choices.__annotations__ if name not in ("together", "cut", "sweep")])
def test_every_option_draws_what_it_does_in_python(name, tmp_path):
    typed, value = TYPED[name]
    text = NEEDS.get(name, CABLE)
    write(tmp_path, {"comma.po": COMMA, "course.toml": 'theme = "mono"'})
    value = tmp_path / value if name in ("language", "options") else value
    wanted = [each.svg() for each in drawn(text, **{name: value}).figures]
    assert svgs(figure((name.replace("_", "-"), typed), text=text, folder=tmp_path)) == wanted


def test_together_takes_several_paths(tmp_path):
    texts = {"a.toml": CABLE, "b c.toml": CABLE.replace("sag = 13", "sag = 8")}
    made = figure(("together", ""), text="", path="a.toml, b c.toml", folder=write(tmp_path, texts))
    assert svgs(made) == [draw([solve(files.parse(text)) for text in texts.values()], together=True).svg()]


def test_a_share_of_the_text_is_drawn_at_that_width():
    made = figure(("width", "80 %"), ("plain", ""), defaults={"width": "16cm"})
    assert (made.share, made.pictures[0].drawing.size[0]) == ("80%", 128)
    assert figure(("width", "80%"), ("plain", "")).pictures[0].drawing.size[0] == 120


def test_options_are_laid_over_each_other_and_their_files_are_depended_on(tmp_path):
    write(tmp_path, {"course.toml": 'plain = true\nhide = ["values"]\nwidth = 150'})
    page = Page({"options": "course.toml", "width": 140}, tmp_path)
    made = page.figure(PageBlock("page.md", 1, ROOT, ROOT, options=(TypedOption("hide", "dimensions", 2),), text=CABLE))
    assert svgs(made) == [drawn(CABLE, plain=True, hide=["values", "dimensions"], width=140).svg()]
    assert page.sources == [tmp_path / "course.toml"]


def test_only_a_figure_with_no_theme_follows_the_page():
    chosen = [(), (("theme", "light"),), (("theme", "dark"),), (("colours", "background=navy"),)]
    assert [figure(*each, text=BEAM).setting.classes for each in chosen] == [("funicular-auto",), (), (), ()]


def test_the_manual_lists_every_option():
    assert [name for name in (*FIGURE_OPTIONS, *TABLE_OPTIONS) if f"`{name.replace('_', '-')}`" not in MANUAL] == []


def test_a_figures_own_options_displace_the_shared_ones():
    defaults = {"width": 155, "trial": True, "steps": "yes", "theme": "mono"}
    made = figure(("paper", "A4"), ("trial", "false"), ("task", ""), defaults=defaults)
    assert svgs(made) == [drawn(CABLE, paper="A4", task=True, theme="mono").svg()]


def test_alt_text_gives_the_results_except_in_a_task():
    assert "60.96" in figure().pictures[0].alt
    assert not any(letter.isdigit() for letter in figure(("task", "")).pictures[0].alt)


def test_each_step_adds_its_caption_to_the_alt_text():
    alts = [picture.alt for picture in figure(("steps", ""), ("alt", "A\nbeam."), text=BEAM).pictures]
    assert alts == [f"A beam. {each.caption}" for each in drawn(BEAM, steps=True).figures]


@pytest.mark.parametrize(
    ("option", "message"),
    [
        (("force-per-m", "3"), "force-per-m: is not an option of a figure; did you mean force-per-cm?"),
        (("Theme", "dark"), "Theme: is given twice"),
        (("trial", "perhaps"), "trial: cannot be 'perhaps'"),
        (("width", " "), "width: has no value"),
        (("width", "5mm"), "width: is 5 mm"),
        (("width", "20%"), "width: is 20% of a text 150 mm wide; it must be from 40% to 100%"),
        (("cut", "A-B, B-C"), "cut: must name three different members"),
        (("cut", "A-B, B-C, C-D"), "cut: is for a truss"),
        (("align", "top"), "align: "),
        (("color", "red"), "colours: 'red' must name a part"),
        (("colour", "tension=rouge"), "colours.tension: 'rouge' is not a colour"),
    ],
)
def test_a_bad_option_is_placed_on_its_line(option, message):
    with pytest.raises(ProblemError) as caught:
        figure(("theme", "mono"), option)
    assert str(caught.value).startswith(f"page.md, line 12: {message}")


@pytest.mark.parametrize(
    ("text", "path", "message"),
    [
        (CABLE.replace("sag =", "sagg ="), "", "line 28: given.sagg: "),
        (CABLE.replace("sag = 13", "sag = -13"), "", "line 28: given.sag: "),
        (CABLE.replace("span = 40", "span = = 40"), "", "line 22: "),
        ('{\n"kind": "beam",\n"span": -1}', "", "line 22: span: "),
        ("\n", "", "line 10: has no problem to draw"),
        (BEAM, "beam.toml", "line 10: has both a path"),
        ("", 'kind = "beam"', "line 10: the problem stands where a path should"),
        ("", "nowhere.toml", f"line 10: {ROOT / 'nowhere.toml'}: there is no such file"),
    ],
)
def test_a_bad_problem_is_placed_on_its_line(text, path, message):
    with pytest.raises(ProblemError) as caught:
        figure(text=text, path=path)
    assert str(caught.value).startswith(f"page.md, {message}")


def test_a_mistake_in_another_file_names_the_page_and_that_file(tmp_path):
    write(tmp_path, {"up.toml": CABLE.replace("sag = 13", "sag = -13"), "loads.csv": "x,down\n2,12\n3,heavy\n"})
    with pytest.raises(ProblemError, match=r"^page.md, line 10: .*up.toml, line 9: given.sag: "):
        figure(text="", path="up.toml", folder=tmp_path)
    with pytest.raises(ProblemError, match=r"^page.md, line 10: .*loads.csv, row 3: "):
        figure(text=TABLED, folder=tmp_path)


def test_a_failed_cross_check_gives_no_figure(monkeypatch):
    def disagree(problem):
        raise CrossCheckError("the methods disagree")

    monkeypatch.setattr(problems, "solve", disagree)
    with pytest.raises(ProblemError, match=r"^page.md, line 10: the methods disagree$"):
        figure()


def test_the_library_and_the_command_line_need_neither_extra(tmp_path):
    script = (
        "import sys; sys.modules.update(sphinx=None, markdown=None, docutils=None)\n"
        "from funicular import *\nfrom funicular.cli import main\nmain()"
    )
    arguments = ["draw", ROOT / "gallery/three-loads.toml", "-o", tmp_path / "out.svg"]
    subprocess.run([sys.executable, "-c", script, *arguments], check=True)
    assert (tmp_path / "out.svg").read_text("utf-8") == drawn(CABLE).svg()
