"""The manual's cells, run by a real kernel."""

import base64
import re

import nbformat
import pytest
from nbclient import NotebookClient

from tests.notes.pages import CABLE, ROOT, drawn, examples


@pytest.fixture(scope="module")
def outputs():
    sources = [*examples("Jupyter and Quarto", "python"), "funicular.draw(solution, steps=True)"]
    notebook = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(source) for source in sources])
    NotebookClient(notebook, timeout=60, resources={"metadata": {"path": ROOT}}).execute()
    assert [len(cell.outputs) for cell in notebook.cells] == [1, 1, 1]
    return [cell.outputs[0].data for cell in notebook.cells]


def test_a_solution_shows_its_table(outputs):
    assert re.search(r"(?s)<table.*>60\.96[^<]*</td>", outputs[0]["text/html"])


def test_a_drawing_shows_itself(outputs):
    assert outputs[1]["image/svg+xml"] == drawn(CABLE, width=155).svg()
    assert "text/html" not in outputs[1]  # which a notebook would show instead


def test_steps_show_their_player(outputs):
    source = re.search(r'<iframe [^>]*src="data:text/html;base64,([^"]+)"', outputs[2]["text/html"])
    assert base64.b64decode(source[1]).decode() == drawn(CABLE, steps=True).html()
