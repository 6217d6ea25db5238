"""The manual's examples, in each plug-in and in a notebook's export."""

import json
import os
import re
import sys

import markdown
import nbformat
from nbconvert import HTMLExporter
from pytest import approx

from tests.browser import require
from tests.live.figures import Figure
from tests.live.problems import ROOT, live
from tests.notes.pages import BEAM, CABLE, directive, fence, run, write
from tests.notes.test_sphinx import build, project

MANUAL = (ROOT / "docs/live.md").read_text("utf-8")
RST, MYST, FENCE = (text for _, text in re.findall(r"(?ms)^(`{3,})(?:rst|markdown)\n(.*?)^\1$", MANUAL))


def assert_moves_alone(page, count):
    """The first figure is the cable, whose H times its sag is 520 kN·m."""
    first, *others = (Figure(page, index) for index in range(count))
    before = [each.results for each in others]
    first.element.scroll_into_view_if_needed()
    first.drag(first.place_of("given"), 0, -20)
    assert first.results["horizontal"] == approx(-520 / first.givens["given.through.1"]) != approx(40)
    assert [each.results for each in others] == before
    assert page.locator("funicular-live").count() == count


def test_sphinx(page, tmp_path):
    pages = {
        "cable.toml": CABLE,
        "rest.rst": "reST\n====\n\n" + RST + "\n" + directive(":live:", ":plain:", "", BEAM),
        "deep/myst.md": "# MyST\n\n" + MYST.replace("cable.toml", "/cable.toml"),
    }
    assert build(project(tmp_path, pages))[0] == ""
    site = tmp_path / "_build/html"
    for name, count in (("rest.html", 2), ("deep/myst.html", 1)):
        page.goto((site / name).as_uri())
        assert page.locator('script[src*="funicular-live"]').count() == 1
        assert_moves_alone(page, count)
    assert "funicular-live" not in (site / "index.html").read_text("utf-8")


def test_latex_gets_the_still_figure(tmp_path):
    assert build(project(tmp_path, {"beam.rst": "Beam\n====\n\n" + directive(":live:", "", BEAM)}), "latex")[0] == ""
    source = next((tmp_path / "_build/latex").glob("*.tex")).read_text("utf-8")
    assert len(re.findall(r"\\sphinxincludegraphics.*\.pdf", source)) == 1 and "funicular-live" not in source


def test_many_figures_in_markdown_share_a_script_and_turn_dark_with_the_page(page, tmp_path):
    text = "\n".join([FENCE, FENCE, fence(":live:", ":plain:", "", BEAM), fence(":steps:", ":plain:", "", BEAM)])
    settings = {"funicular.markdown": {"base_path": str(write(tmp_path, {"cable.toml": CABLE}))}}
    html = markdown.markdown(text, extensions=list(settings), extension_configs=settings)
    assert html.count("<script") == 2  # the other is the step player's
    page.goto((write(tmp_path, {"page.html": f'<meta charset="utf-8">{html}'}) / "page.html").as_uri())
    assert_moves_alone(page, 3)
    page.evaluate("document.body.dataset.mdColorScheme = 'slate'")
    filters = page.locator("funicular-live, funicular-live *").evaluate_all(
        "all => all.map((each) => getComputedStyle(each).filter)"
    )
    assert sum("invert" in each for each in filters) == 3


def test_mystmd(page, tmp_path):
    """Its themes are downloaded, so the widget is mounted here as they mount one: in a shadow root."""
    require("node")
    pages = {
        "myst.yml": "version: 1\nproject: {plugins: [funicular.mjs]}\nsite: {template: ./theme}\n",
        "theme/template.yml": "jtex: v1\ntitle: Bare\nfiles: [template.yml]\n",
        "cable.toml": CABLE,
        "index.md": "---\ntitle: Cables\nexports: [{format: tex, template: null, output: a.tex}]\n---\n" + MYST,
    }
    # With a registry that is no web address, mystmd does not ask the network for its newest version.
    own = {"PYTHONPATH": str(ROOT), "FUNICULAR_PYTHON": sys.executable, "npm_config_registry": tmp_path.as_uri()}
    run(write(tmp_path, pages), sys.executable, "-m", "funicular.myst", env=os.environ | own)
    run(tmp_path, sys.executable, "-m", "mystmd_py.main", "build", "--site", "--tex", "--strict", env=os.environ | own)
    assert (tmp_path / "a.tex").read_text("utf-8").count(r"\includegraphics") == 1
    (widget,) = _widgets(json.loads((tmp_path / "_build/site/content/index.json").read_text("utf-8"))["mdast"])
    module = (tmp_path / f"_build/site/public{widget['esm']}").read_text("utf-8")
    page.goto("about:blank")
    page.set_content(f'<div></div><p class="{widget["model"]["still"]}">the still figure</p>')
    page.evaluate(_MOUNT, [module, widget["model"]])
    assert_moves_alone(page, 1)
    assert not page.get_by_text("the still figure").is_visible()


_MOUNT = """async ([module, model]) => {
    const widget = await import(URL.createObjectURL(new Blob([module], { type: "text/javascript" })));
    const el = document.querySelector("div").attachShadow({ mode: "open" }).appendChild(document.createElement("div"));
    widget.default.render({ model: new Map(Object.entries(model)), el });
}"""


def _widgets(node):
    return (
        [node]
        if node["type"] == "anywidget"
        else [each for child in node.get("children", ()) for each in _widgets(child)]
    )


def test_a_notebooks_export(page, tmp_path):
    """Each output brings the script, and only the first one counts."""
    shown = [live(name)._repr_html_() for name in ("gallery/three-loads", "gallery/beam")]
    outputs = [nbformat.v4.new_output("display_data", {"text/html": html}) for html in shown]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(outputs=[output]) for output in outputs])
    html, _ = HTMLExporter(template_name="basic").from_notebook_node(notebook)
    page.goto((write(tmp_path, {"notebook.html": f'<meta charset="utf-8">{html}'}) / "notebook.html").as_uri())
    assert_moves_alone(page, 2)
