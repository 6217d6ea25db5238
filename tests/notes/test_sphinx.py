"""Real Sphinx builds, of reStructuredText and MyST."""

import json
import os
import re
import shutil
import subprocess
import sys
import time
from io import StringIO

import pytest
from sphinx.application import Sphinx
from sphinx.util.docutils import docutils_namespace, patch_docutils

from tests.notes.pages import (
    AWKWARD,
    BEAM,
    CABLE,
    SCRIPT,
    TABLED,
    Html,
    directive,
    drawn,
    drawn_board,
    examples,
    fence,
    line_of,
    shown,
    title_of,
    write,
)

CONF = examples("Sphinx", "python")[0]
POINTS_PER_MM = 72 / 25.4


def project(folder, pages):
    names = [name.rpartition(".")[0] for name in pages if name.endswith((".rst", ".md"))]
    index = "Notes\n=====\n\n.. toctree::\n\n" + "".join(f"   {name}\n" for name in names)
    return write(folder, {"conf.py": CONF, "index.rst": index, **pages})


def build(folder, builder="html"):
    """The warnings, and the pages that were read."""
    warnings, read, out = StringIO(), [], folder / "_build"
    with patch_docutils(folder), docutils_namespace():
        app = Sphinx(folder, folder, out / builder, out / "doctrees", builder, status=None, warning=warnings)
        app.connect("source-read", lambda app, name, text: read.append(name))
        app.build()
    return re.sub(r"\x1b\[[\d;]*m", "", warnings.getvalue()), read


def myst(*lines, path=""):
    return fence(*lines, path=path, name="{funicular}")


@pytest.fixture(scope="module")
def manual(tmp_path_factory):
    """The manual's examples and a page of awkward text, built as HTML."""
    awkward = (f":alt: {AWKWARD}", f":caption: {AWKWARD}", "", f"title = {json.dumps(AWKWARD)}", BEAM)
    pages = {
        "cable.toml": CABLE,
        "rest.rst": "reST\n====\n\n" + examples("Sphinx", "rst")[0],
        "myst.md": "# MyST\n\n" + examples("Sphinx", "markdown")[0],
        "deep/rest.rst": "Text\n====\n\n" + directive(":class: wide", ":name: one", *awkward),
        "deep/myst.md": "# Text\n\n" + myst(*awkward) + myst(":name: two", path="/cable.toml") + "[A cable](#two)",
    }
    folder = project(tmp_path_factory.mktemp("manual"), pages)
    write(folder, {"conf.py": CONF + "numfig = True\n"})
    assert build(folder)[0] == ""
    return folder


def test_the_rest_example(manual):
    page = Html.at(manual / "_build/html/rest.html")
    cable, task = drawn(CABLE, width=155, trial=True), drawn(BEAM, width=155, task=True)
    assert page.svgs == [cable.svg(), task.svg()]
    assert page.alts == [cable.description, "A beam of 8 m span, with 12 kN at 2 m from the left."]
    assert re.search(r"Fig. 1 The trial pole leads", page.texts["figcaption"][0])


def test_the_myst_example(manual):
    steps = drawn(BEAM, width=155, steps=True).figures
    wanted = [drawn(CABLE, width=155, only="force"), *steps]
    assert Html.at(manual / "_build/html/myst.html").svgs == [each.svg() for each in wanted]


@pytest.mark.parametrize("name", ["rest", "myst"])
def test_a_users_text_stays_text(manual, name):
    page = Html.at(manual / f"_build/html/deep/{name}.html")
    assert page.alts[0] == title_of(page.svgs[0]) == AWKWARD
    assert AWKWARD in page.texts["figcaption"][0]


def test_names_and_classes_reach_the_page(manual):
    rest, markdown = ((manual / f"_build/html/deep/{name}.html").read_text("utf-8") for name in ("rest", "myst"))
    assert re.search(r'<figure class="funicular wide[^>]* id="one"', rest)
    assert 'id="two"' in markdown
    assert 'href="#two"' in markdown


def test_a_figure_is_true_in_a_wide_window_and_shrinks_in_a_narrow_one(manual, browser):
    width, height = drawn(CABLE, width=155, trial=True).size
    wide, _ = shown(browser, manual / "_build/html/rest.html", 1400)
    narrow, reach = shown(browser, manual / "_build/html/rest.html", 360)
    assert wide[0][0] == pytest.approx(width * 96 / 25.4, abs=1)
    assert reach <= 360
    assert narrow[0][1] / narrow[0][0] == pytest.approx(height / width, rel=0.01)


def test_text_shows_the_alt_text(manual):
    assert build(manual, "text") == ("", [])
    assert "[image: A beam of 8 m span" in (manual / "_build/text/rest.txt").read_text("utf-8")


def test_latex_gets_true_size_pdfs_from_pages_that_were_read_for_html(tmp_path):
    pages = {"a.rst": "A\n=\n\n" + directive(":caption: 50% & $x_1$", "", BEAM), "b.md": "# B\n\n" + myst(CABLE)}
    build(project(tmp_path, pages))
    assert not list(tmp_path.rglob("*.pdf"))
    assert build(tmp_path, "latex") == ("", [])
    (source,) = (each.read_text("utf-8") for each in (tmp_path / "_build/latex").glob("*.tex"))
    assert r"\caption{50\% \& \$x\_1\$}" in source
    # With no size given to LaTeX, a figure keeps its own.
    names = re.findall(r"\\sphinxincludegraphics\{\{(funicular-\w+)\}\.pdf\}", source)
    for name, text in zip(names, (BEAM, CABLE), strict=True):
        box = re.search(rb"/MediaBox \[ 0 0 (\S+) (\S+) \]", (tmp_path / f"_build/latex/{name}.pdf").read_bytes())
        assert [float(side) / POINTS_PER_MM for side in box.groups()] == pytest.approx(drawn(text, width=155).size)


def test_a_page_is_read_again_only_when_its_problem_or_its_table_changes(tmp_path):
    pages = {
        "file.rst": "A\n=\n\n" + directive(path="problems/beam.toml"),
        "inline.md": "# B\n\n" + myst(TABLED),
        "problems/beam.toml": TABLED,
        "problems/loads.csv": "x,down\n2,12\n",
        "loads.csv": "x,down\n2,12\n",
    }
    build(project(tmp_path, pages))
    for name, text, page, answer in [
        ("problems/loads.csv", "x,down\n2,24\n", "file", "VA = 18 kN"),
        ("problems/beam.toml", TABLED.replace("8", "4"), "file", "VA = 12 kN"),
        ("loads.csv", "x,down\n2,40\n", "inline", "VA = 30 kN"),
    ]:
        write(tmp_path, {name: text})
        os.utime(tmp_path / name, ns=(time.time_ns(),) * 2)  # the file system's clock is coarser than Sphinx's
        assert build(tmp_path) == ("", [page])
        assert answer in Html.at(tmp_path / f"_build/html/{page}.html").svgs[0]
    shutil.rmtree(tmp_path / "_build/html")
    assert build(tmp_path) == ("", [])
    assert "VA = 30 kN" in Html.at(tmp_path / "_build/html/inline.html").svgs[0]


def test_each_mistake_is_a_warning_on_its_line_until_it_is_mended(tmp_path):
    bad = CABLE.replace("sag =", "sagg =")
    rest = "A\n=\n\n" + directive(":trial:", ":them: mono", "", BEAM) + directive(path="late.toml")
    rest += ".. note::\n\n   .. funicular::\n      :alt: Two\n         lines\n\n\n" + re.sub("(?m)^", " " * 6, bad)
    markdown = "---\norphan: false\n---\n# B\n\n" + myst(":trial:", ":width: 5mm", "", BEAM) + myst(bad)
    markdown += "\n- An item\n\n" + re.sub("(?m)^", "  ", myst("---", "only: form", "---", "", "", BEAM, "spam = 1"))
    included = "Text.\n\n" + directive("", BEAM.replace("span = 8", "span = -8"))
    pages = {"a.rst": rest, "b.md": markdown, "c.rst": "C\n=\n\n.. include:: part.txt\n", "part.txt": included}
    warnings, _ = build(project(tmp_path, pages))
    assert re.findall(r"(?m)(\w+\.\w+):(\d+): WARNING: \S*?([\w.]+):", warnings) == [
        (name, str(line_of(words, pages[name])), key)
        for name, words, key in [
            ("a.rst", ":them:", "them"),
            ("a.rst", "late.toml", "late.toml"),
            ("a.rst", "sagg", "given.sagg"),
            ("b.md", ":width:", "width"),
            ("b.md", "sagg", "given.sagg"),
            ("b.md", "spam", "spam"),
            ("part.txt", "-8", "span"),
        ]
    ]
    assert (tmp_path / "_build/html/a.html").read_text("utf-8").count("funicular-error") == 3
    write(tmp_path, {"late.toml": BEAM})
    assert build(tmp_path)[0].count("WARNING") == 6
    assert Html.at(tmp_path / "_build/html/a.html").svgs == [drawn(BEAM, width=155).svg()]


def test_a_parallel_build(tmp_path):
    beams = [BEAM.replace("12", str(load)) for load in (4, 4, 4, 8, 8, 8)]
    project(tmp_path, {f"p{i}.rst": "A\n=\n\n" + directive("", beam) for i, beam in enumerate(beams)})
    # In a process of its own, since forking beside other tests' threads is unsafe.
    script = (
        "import sys; from sphinx.cmd.build import main\n"
        "sys.exit(sum(main(['-M', each, '.', '_build', '-W', '-q', '-j2']) for each in ('html', 'latex')))"
    )
    subprocess.run([sys.executable, "-c", script], cwd=tmp_path, check=True)
    built = [Html.at(tmp_path / f"_build/html/p{i}.html").svgs for i in range(len(beams))]
    assert built == [[drawn(beam, width=155).svg()] for beam in beams]
    assert len(list(tmp_path.glob("_build/latex/funicular-*.pdf"))) == 2


def test_a_script_is_drawn_and_its_pages_are_read_again_when_it_changes(tmp_path):
    pages = {
        "rest.rst": "A\n=\n\n" + directive(":theme: mono", path="triangle.py"),
        "myst.md": "# B\n\n" + fence(":theme: mono", path="triangle.py", name="{funicular}"),
        "triangle.py": SCRIPT,
    }

    def svgs():
        return [Html.at(tmp_path / f"_build/html/{page}.html").svgs for page in ("rest", "myst")]

    assert build(project(tmp_path, pages))[0] == ""
    assert svgs() == 2 * [[drawn_board(SCRIPT, theme="mono", width="155mm").svg()]]
    assert build(tmp_path) == ("", [])
    write(tmp_path, {"triangle.py": (edited := SCRIPT.replace("4, 3", "5, 12"))})
    os.utime(tmp_path / "triangle.py", ns=(time.time_ns(),) * 2)
    assert build(tmp_path) == ("", ["myst", "rest"])
    assert svgs() == 2 * [[drawn_board(edited, theme="mono", width="155mm").svg()]]


def test_a_script_that_exits_is_a_warning_and_the_build_goes_on(tmp_path):
    page = "A\n=\n\n" + directive(path="stops.py") + directive("", BEAM)
    warnings, _ = build(project(tmp_path, {"page.rst": page, "stops.py": "import sys\nsys.exit(1)\n"}))
    assert re.search(r"page.rst:4: .*stops.py, line 2: stops with sys.exit\(1\)", warnings)
    assert Html.at(tmp_path / "_build/html/page.html").svgs == [drawn(BEAM, width="155mm").svg()]
