"""Cited results, captions, the player and dark mode, in sites that each plug-in's own program builds."""

import io
import json
import os
import re
import sys
from pathlib import Path

import markdown
import pytest
from PIL import Image
from pytest import approx

import funicular
from funicular import ProblemError
from tests.browser import require
from tests.notes.pages import BEAM, CABLE, ROOT, Html, directive, drawn, examples, fence, line_of, run, write
from tests.notes.test_sphinx import build, myst, project

GUIDE = (ROOT / "docs/guide-notes.md").read_text("utf-8")
SENTENCE = "The horizontal force is 40 kN, and the greatest tension 61 kN."
WITH_THIS_CHECKOUT = os.environ | {"PYTHONPATH": str(Path(funicular.__file__).parents[1])}


def words(html):
    return " ".join(re.sub(r"<[^>]+>", "", html).split())


def opened(browser, path):
    page = browser.new_page(viewport={"width": 1000, "height": 800})
    page.route(re.compile("^https?:"), lambda route: route.abort())  # a theme's fonts and scripts
    page.goto(path.as_uri())
    return page


def assert_steps_are_played(page, steps):
    shown = page.locator("funicular-steps img:visible")
    page.get_by_text("Next →").click()
    assert shown.get_attribute("alt") == steps[1].description
    page.keyboard.press("End")
    assert shown.get_attribute("alt") == steps[-1].description
    page.emulate_media(media="print")
    assert shown.count() == len(steps)


def brightness(locator):
    return Image.open(io.BytesIO(locator.screenshot())).convert("L").resize((1, 1)).getpixel((0, 0))


@pytest.fixture(scope="module")
def chapter(tmp_path_factory):
    settings, text = (re.search(rf"(?ms)^(`{{3,}}){kind}\n(.*?)^\1$", GUIDE)[2] for kind in ("python", "markdown"))
    folder = write(tmp_path_factory.mktemp("chapter"), {"conf.py": settings, "index.md": text, "cable.toml": CABLE})
    assert build(folder)[0] == ""
    return folder


def test_the_guides_chapter(chapter):
    html = (chapter / "_build/html/index.html").read_text("utf-8")
    assert r"force \(H\) = 40 kN. Its tension is greatest where it is steepest, and is 61 kN" in words(html)
    assert r"\(V_A\) = 12 kN and \(V_B\) = 8 kN" in words(html)
    assert re.search(r'the pole distance is <span class="math', html)
    assert "Table 1 The forces on the cable.¶ H 40 kN VA 46 kN VB 38 kN Tmax 60.96 kN" in words(html)


def test_sphinx_plays_steps_and_follows_dark_mode(chapter, browser):
    page = opened(browser, chapter / "_build/html/index.html")
    column = page.locator("#exercise").bounding_box()["width"]
    assert page.locator("#exercise img").bounding_box()["width"] == approx(0.8 * column, abs=1)
    light = brightness(page.locator("#fig-cable img"))
    page.evaluate("document.body.dataset.theme = 'dark'")
    assert brightness(page.locator("#fig-cable img")) < 40 and light > 215
    assert_steps_are_played(page, drawn(CABLE, width=150, plain=True, steps=True).figures)


def test_sphinx_cites_in_rest_and_follows_an_edit(tmp_path):
    figure = directive(":markup:", ":align: right", ":caption: *A* :math:`x` :funicular:`VA`", "", BEAM)
    text = "A\n=\n\n" + examples("Citing a result", "rst")[0] + "\n" + figure
    table = "# B\n\n" + examples("A table of results", "markdown")[0]
    assert build(project(tmp_path, {"a.rst": text, "b.md": table, "cable.toml": CABLE}))[0] == ""
    html = (tmp_path / "_build/html/a.html").read_text("utf-8")
    assert SENTENCE in words(html) and r"A \(x\) 9 kN" in words(html) and "align-right" in html
    write(tmp_path, {"cable.toml": CABLE.replace("sag = 13", "sag = 10"), "b.md": table + "\n{funicular}`Q`\n"})
    os.utime(tmp_path / "cable.toml", (2**32, 2**32))
    assert re.search(r"b.md:9: WARNING: Q: is not a result", build(tmp_path)[0])
    assert "force is 52 kN" in words((tmp_path / "_build/html/a.html").read_text("utf-8"))


def test_sphinx_gives_latex_a_minus_sign_that_it_can_set(tmp_path):
    text = "# A\n\n{funicular}`HA`\n\n" + fence(CABLE, name="{funicular-results}")
    assert build(project(tmp_path, {"a.md": text}), "latex")[0] == ""
    (source,) = (each.read_text("utf-8") for each in (tmp_path / "_build/latex").glob("*.tex"))
    assert r"\ensuremath{-}40~kN" in source and r"\ensuremath{-}11.5 m" in source and "−" not in source


def test_markdown_cites_and_marks_up_captions():
    caption = ":caption: *A* $x_1$ {funicular}`VB`"
    text = "# With {funicular}`VA`\n\n`` {funicular}`VA` `` and `funicular draw`\n\n" + fence(":markup:", caption, BEAM)
    converter = markdown.Markdown(extensions=["funicular.markdown", "toc", "attr_list", "pymdownx.arithmatex"])
    html = converter.convert(f"{text}\n    ```funicular\n    :markup:\n    {caption}\n    ```\n")
    assert "With 9 kN {funicular}`VA` and funicular draw" in words(html) and "With 9 kN" in words(converter.toc)
    assert re.search(r'<figcaption[^>]*><em>A</em> <span class="arithmatex">.*>3\xa0kN</span></figcaption>', html)
    assert Html(html).texts["pre"] == [f"```funicular\n:markup:\n{caption}\n```\n"]
    with pytest.raises(ProblemError, match=r"^the page, line 3: Q: is not a result"):
        converter.reset().convert("Text\n\n{funicular}`Q`\n\n" + fence(BEAM))


def test_zensical_finds_a_relative_path_and_follows_an_edit(tmp_path, browser):
    text = examples("Citing a result", "markdown")[0] + "\n" + fence(":plain:", ":name: fig", path="cable.toml")
    text += fence(":steps:", ":plain:", ":width: 80%", ":align: right", BEAM) + fence(BEAM, name="funicular-results")
    pages = {"mkdocs.yml": examples("MkDocs", "yaml")[0], "docs/week/a.md": text, "docs/week/cable.toml": CABLE}
    built = write(tmp_path, pages) / "site/week/a/index.html"
    run(tmp_path, sys.executable, "-m", "zensical", "build", env=WITH_THIS_CHECKOUT)
    assert SENTENCE in words(built.read_text("utf-8")) and "Greatest moment18 kN·m" in words(built.read_text("utf-8"))
    write(tmp_path, {"docs/week/cable.toml": (edited := CABLE.replace("sag = 13", "sag = 10"))})
    run(tmp_path, sys.executable, "-m", "zensical", "build", env=WITH_THIS_CHECKOUT)
    assert "force is 52 kN" in words(built.read_text("utf-8"))
    assert Html.at(built).svgs[0] == drawn(edited, width=155, plain=True).svg()
    page = opened(browser, built)
    column, figure = (page.locator(each).bounding_box() for each in ("article", "funicular-steps"))
    assert (figure["x"] - column["x"], figure["width"]) == approx((0.2 * column["width"], 0.8 * column["width"]), abs=1)
    page.evaluate("document.body.dataset.mdColorScheme = 'slate'")
    assert brightness(page.locator("#fig img")) < 40
    assert_steps_are_played(page, drawn(BEAM, width=124, plain=True, steps=True).figures)


def nodes_of(tree, kind):
    below = [node for child in tree.get("children", ()) for node in nodes_of(child, kind)]
    return [tree, *below] if tree["type"] == kind else below


def test_mystmd(tmp_path):
    require("node")
    text = "---\ntitle: Cables\n---\n" + examples("Citing a result", "markdown")[0]
    text += myst(":name: fig", ":width: 80%", ":markup:", ":caption: *A* {funicular}`fig VA`", path="cable.toml")
    text += examples("A table of results", "markdown")[0] + myst(":only: form", "", BEAM, "spam = 1")
    text += "\n{funicular}`fig HA`\n"
    pages = {
        "myst.yml": examples("mystmd", "yaml")[0] + "  template: ./theme\n",  # the usual theme would be downloaded
        "theme/template.yml": "jtex: v1\ntitle: Bare\nfiles: [template.yml]\noptions: [{id: style, type: file}]\n",
        "funicular.toml": 'width = "150mm"\nplain = true\n',
        "week/cable.toml": CABLE,
        "week/a.md": text.replace("Cables\n", "Cables\nexports: [{format: tex, template: null, output: a.tex}]\n"),
    }
    # With a registry that is no web address, mystmd does not ask the network for its newest version.
    settings = WITH_THIS_CHECKOUT | {"FUNICULAR_PYTHON": sys.executable, "npm_config_registry": tmp_path.as_uri()}
    run(write(tmp_path, pages), sys.executable, "-m", "funicular.myst", env=settings)
    log = run(tmp_path, sys.executable, "-m", "mystmd_py.main", "build", "--site", "--tex", env=settings)
    assert f"week/a.md:{line_of('spam', pages['week/a.md'])} spam: is not a known key" in log
    tree = json.loads((tmp_path / "_build/site/content/a.json").read_text("utf-8"))["mdast"]
    assert SENTENCE in words("".join(node["value"] for node in nodes_of(tree, "text")))
    (image,) = nodes_of(tree, "image")
    assert (tmp_path / f"_build/site/public{image['url']}").read_text("utf-8") == drawn(
        CABLE, width=120, plain=True
    ).svg()
    source = (tmp_path / "week/a.tex").read_text("utf-8")
    assert re.search(
        r"\[width=0.8\\linewidth\]\{.*\.pdf\}\n\\caption\[\]\{\\textit\{A\} 46~kN\}\n\\label\{fig\}", source
    )
    assert r"\textit{T}\textsubscript{max} & 61 kN" in source and re.search(r"-\$?40~kN", source)
