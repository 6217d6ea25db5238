"""The fence, in Python-Markdown alone and in real MkDocs builds."""

import json
import logging
import re
import subprocess
import sys
from textwrap import indent

import markdown
import pytest
from mkdocs.commands.build import build
from mkdocs.config import load_config
from mkdocs.exceptions import Abort

from funicular import ProblemError
from tests.notes.pages import (
    AWKWARD,
    BEAM,
    CABLE,
    MANUAL,
    SCRIPT,
    TABLED,
    Html,
    drawn,
    drawn_board,
    examples,
    fence,
    line_of,
    shown,
    title_of,
    write,
)

CONFIG = examples("MkDocs", "yaml")[0]
FENCE = fence(BEAM)
NEIGHBOURS = {
    "fenced_code": {"fenced_code": {}, "codehilite": {}},
    "superfences": {"pymdownx.superfences": {}},
    "superfences with tabs": {"pymdownx.superfences": {"preserve_tabs": True}},
}


def converted(text, others=None):
    others = {"admonition": {}, "md_in_html": {}, "smarty": {}, "toc": {}, **(others or {})}
    return markdown.markdown(text, extensions=[*others, "funicular.markdown"], extension_configs=others)


@pytest.mark.parametrize("others", NEIGHBOURS.values(), ids=NEIGHBOURS)
def test_it_leaves_other_code_alone(others):
    shown_as_code = f"````markdown\n{FENCE}````\n\n~~~\n{FENCE}~~~\n\nText\n\n" + indent(
        f"a\n{FENCE}b\n\n{FENCE}", "    "
    )
    text = f"```funiculars\nx\n```\n\n{shown_as_code}\nSay ```funicular```.\n"
    page = Html(converted(f"{text}{FENCE}After", others))
    assert page.svgs == [drawn(BEAM).svg()]
    assert "p" not in page.parents[0]
    assert len(page.texts["pre"]) == 4
    assert (
        page.texts["pre"] == Html(markdown.markdown(text, extensions=[*others], extension_configs=others)).texts["pre"]
    )


@pytest.mark.parametrize(
    ("text", "parents"),
    [
        ("1. One\n\n" + indent(FENCE, "    ") + "\n2. Two", ("ol", "li")),
        ("- One\n" + indent(FENCE, "    ") + "- Two", ("ul", "li")),
        ("!!! note\n" + indent(FENCE, "    "), ("div",)),
        ("> Quoted\n" + indent(fence(":theme: light", "", BEAM), "> ", lambda line: True), ("blockquote",)),
        (f"<details>\n{FENCE}</details>", ("details",)),
        (FENCE.replace("```", "~~~~").replace("\n", "\r\n"), ()),
    ],
    ids=["list", "tight list", "admonition", "quotation", "raw HTML", "tildes and Windows line ends"],
)
def test_a_figure_stays_where_it_stands(text, parents):
    page = Html(converted(text))
    assert page.svgs == [drawn(BEAM).svg()]
    assert page.parents == [(*parents, "figure")]


def test_a_fence_in_a_comment_is_not_drawn():
    assert "funicular" not in converted(f"<!--\n{fence('nonsense')}-->")


def test_a_users_text_stays_text():
    options = f":alt: {AWKWARD}", ":caption: First,", f"  then {AWKWARD}", ':name: a"b', ":class: wide"
    html = converted(fence(*options, f"title = {json.dumps(AWKWARD)}", BEAM))
    page = Html(html)
    assert page.alts == [title_of(page.svgs[0])] == [AWKWARD]
    assert page.texts["figcaption"] == [f"First, then {AWKWARD}"]
    assert html.startswith('<figure id="a&quot;b" class="funicular wide funicular-auto">')


def test_steps_are_one_figure_of_many_pictures():
    html = converted(fence(":steps:", BEAM))
    assert Html(html).svgs == [each.svg() for each in drawn(BEAM, steps=True).figures]
    assert html.count("<figure") == 1


def test_one_converter_serves_page_after_page():
    converter = markdown.Markdown(extensions=["funicular.markdown"])
    pages = [Html(converter.reset().convert(fence(text))).svgs for text in (BEAM, CABLE)]
    assert pages == [[drawn(BEAM).svg()], [drawn(CABLE).svg()]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (fence(":trial:", "", BEAM, "spam = 1"), "line 9: spam: "),
        (fence(":trial:", ":only: both", BEAM), "line 5: only: "),
        (FENCE.removesuffix("```\n"), "line 3: the fence is never closed"),
    ],
)
def test_without_mkdocs_a_mistake_is_raised(text, message):
    with pytest.raises(ProblemError, match=f"^the page, {message}"):
        converted(f"# Title\n\n{text}")


def test_the_example_without_mkdocs(monkeypatch, tmp_path):
    monkeypatch.chdir(write(tmp_path, {"cable.toml": CABLE}))
    exec(examples("MkDocs", "python")[0], names := {})
    assert Html(names["html"]).svgs == [drawn(CABLE).svg()]


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    """The manual's example, paths of every sort, and the manual itself."""
    paths = fence(path="problems/my beam.toml") + fence(path="/cable.toml") + fence(path="../cable.toml")
    pages = {
        "mkdocs.yml": CONFIG + "validation: { not_found: info }\n",  # the manual's other pages are not here
        "docs/index.md": examples("MkDocs", "markdown")[0],
        "docs/cable.toml": CABLE,
        "docs/week/paths.md": paths,
        "docs/week/problems/my beam.toml": TABLED,
        "docs/week/problems/loads.csv": "x,down\n2,12\n",
        "docs/manual.md": MANUAL,
    }
    folder = write(tmp_path_factory.mktemp("mkdocs"), pages)
    subprocess.run([sys.executable, "-m", "mkdocs", "build", "--strict", "-f", folder / "mkdocs.yml"], check=True)
    return folder / "site"


def test_the_mkdocs_example(site):
    page = Html.at(site / "index.html")
    cable, task = drawn(CABLE, width=155, trial=True), drawn(BEAM, width=155, task=True, colours={"external": "navy"})
    assert page.svgs == [cable.svg(), task.svg()]
    assert page.alts == [cable.description, task.description]
    assert page.texts["figcaption"] == ["The trial pole leads to the true one."]


def test_paths_start_from_the_page_or_from_the_docs_folder(site):
    wanted = [drawn(text, width=155).svg() for text in (BEAM, CABLE, CABLE)]
    assert Html.at(site / "week/paths/index.html").svgs == wanted


def test_the_manual_shows_its_fences_as_code(site):
    page = Html.at(site / "manual/index.html")
    assert page.svgs == []
    assert examples("MkDocs", "markdown")[0] in page.texts["pre"]


def test_a_figure_shrinks_to_a_narrow_window(site, browser):
    width, height = drawn(CABLE, width=155, trial=True).size
    sizes, reach = shown(browser, site / "index.html", 360)
    assert reach <= 360
    assert sizes[0][1] / sizes[0][0] == pytest.approx(height / width, rel=0.01)


def test_mkdocs_warns_of_each_mistake_on_its_line_and_goes_on(tmp_path, caplog):
    text = "---\ntitle: Cables\n---\n\n\n" + FENCE + "\nText\n" + fence(CABLE.replace("sag =", "sagg ="))
    text += fence(":them: <dark>", BEAM)
    write(tmp_path, {"mkdocs.yml": CONFIG, "docs/cables.md": text})
    with caplog.at_level(logging.WARNING), pytest.raises(Abort, match="2 warnings"):
        build(load_config(str(tmp_path / "mkdocs.yml"), strict=True))
    (sample,) = examples("Options of the directive and the fence", "text")
    assert caplog.messages == [
        re.sub(r"line \d+", f"line {line_of('sagg', text)}", sample.strip()),
        f"cables.md, line {line_of(':them:', text)}: them: is not an option of a figure; did you mean theme?",
    ]
    built = (tmp_path / "site/cables/index.html").read_text("utf-8")
    assert (len(Html(built).svgs), built.count("funicular-error")) == (1, 2)


def test_a_script_is_drawn(tmp_path, monkeypatch):
    monkeypatch.chdir(write(tmp_path, {"triangle.py": SCRIPT}))
    page = Html(converted(fence(":steps:", path="triangle.py")))
    assert page.svgs == [each.svg() for each in drawn_board(SCRIPT, steps=True).figures]


def test_python_in_a_page_and_a_script_that_is_only_mentioned_are_not_run(tmp_path, monkeypatch):
    leaves_a_mark = 'open("ran", "w").close()\n'
    monkeypatch.chdir(write(tmp_path, {"mark.py": leaves_a_mark}))
    with pytest.raises(ProblemError, match="not valid TOML"):
        converted(fence(leaves_a_mark))
    named = fence(path="mark.py")
    converted(f"````markdown\n{named}````\n\n<!--\n{named}-->\n\nText\n\n{indent(named, '    ')}")
    assert not (tmp_path / "ran").exists()
