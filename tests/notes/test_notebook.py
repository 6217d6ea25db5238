"""The manual's cells, run by a real kernel and exported by nbconvert."""

import base64
import io
import re

import nbformat
import pypdfium2
import pytest
from markdown_it import MarkdownIt
from nbclient import NotebookClient
from nbconvert import LatexExporter
from PIL import Image

from tests.notes.pages import BEAM, CABLE, Html, drawn, examples, latex, write

STEPS = f"funicular.draw(funicular.solve(funicular.files.parse({BEAM!r})), steps=True, plain=True, width=140)"


@pytest.fixture(scope="module")
def notebook(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("notebook"), {"cable.toml": CABLE})
    sources = [*examples("Jupyter and Quarto", "python"), STEPS, "[solution]"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    NotebookClient(notebook, timeout=60, resources={"metadata": {"path": folder}}).execute()
    assert [len(cell.outputs) for cell in notebook.cells] == [1, 1, 1, 1]
    return notebook


@pytest.fixture
def outputs(notebook):
    return [cell.outputs[0].data for cell in notebook.cells]


def test_a_solution_shows_its_tables_in_every_form(outputs):
    converted = MarkdownIt().enable("table").render(outputs[0]["text/markdown"])
    for html in (outputs[0]["text/html"], converted):
        assert re.search(r"<sub>max</sub></td>\s*<td[^>]*>60\.96 kN</td>", html)
    assert re.search(r"Greatest tension Tmax +60.96 kN", outputs[0]["text/plain"])
    assert outputs[3]["text/plain"] == "[<Solution of the cable 'Cable with three loads'>]"


def test_a_drawing_shows_itself_trusted_or_not(outputs):
    drawing = drawn(CABLE, width=140, plain=True)
    assert outputs[1]["image/svg+xml"] == drawing.svg()
    assert Image.open(io.BytesIO(base64.b64decode(outputs[1]["image/png"]))).info["Title"] == drawing.title
    assert "text/html" not in outputs[1]  # which a notebook would show instead


def test_steps_are_images_that_outlast_their_script(outputs):
    untrusted = re.sub(r"(?s)<(script|style)>.*?</\1>", "", outputs[2]["text/html"])
    assert Html(untrusted).svgs == [each.svg() for each in drawn(BEAM, steps=True, plain=True, width=140).figures]


def test_steps_have_their_player(outputs, browser):
    page = browser.new_page()
    page.set_content(outputs[2]["text/html"] * 2)
    page.get_by_text("Next").last.click()
    assert [text.split()[0] for text in page.locator("output").all_text_contents()] == ["0", "1"]
    assert page.locator("img:visible").count() == 2


def test_the_export_to_latex_has_tables_and_true_size_figures(notebook, tmp_path):
    source, resources = LatexExporter().from_notebook_node(notebook)
    names = re.findall(r"\\adjustimage\{.*\}\{(\w+\.pdf)\}", source)
    pdfs = [pypdfium2.PdfDocument(resources["outputs"][name]) for name in names]
    assert [(len(pdf), round(pdf[0].get_width() * 25.4 / 72)) for pdf in pdfs] == [(1, 140), (1, 140)]
    # nbconvert's own preamble needs much more of TeX Live than the tests do.
    tables = notebook.cells[0].outputs[0].data["text/latex"]
    assert tables in source
    text = latex(tmp_path, rf"\documentclass{{article}}\begin{{document}}{tables}\end{{document}}")
    assert re.search("Greatest tension T ?max 60.96 kN", text)
