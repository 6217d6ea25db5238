"""The filter, run by pandoc itself."""

import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from tests.browser import require
from tests.notes.pages import CABLE, pdf_text, run, write

FILTER = Path(sys.executable).with_name("funicular-pandoc")
NOTES = f"""The pull is `cable H`{{.funicular}}, and the first slope `c.toml segments.0.angle`{{.funicular}}.

```{{#cable .funicular file="c.toml" plain="true" width="110mm" caption="Loads <b>&</b> 5%"}}
```

```{{.funicular-results file="cable" values="H, T_max"}}
```

```{{.funicular-worked ask="H"}}
{CABLE}```
"""


def converted(folder, name):
    write(folder, {"notes.md": NOTES, "c.toml": CABLE})
    run(folder, require("pandoc"), "notes.md", "--filter", FILTER, "-o", name)
    return folder / name


def test_html(tmp_path):
    page = converted(tmp_path, "notes.html").read_text("utf-8")
    assert "40\xa0kN" in page and "60.96" in page and "<mfrac>" in page and "Loads &lt;b&gt;&amp;" in page


def test_word(tmp_path):
    with zipfile.ZipFile(converted(tmp_path, "notes.docx")) as word:
        text = word.read("word/document.xml").decode()
        assert sum(name.endswith(".png") for name in word.namelist()) == 3
    assert "−48.99°" in text and "<w:tbl>" in text and "<m:f>" in text and "Loads &lt;b&gt;&amp;" in text


def test_pdf(tmp_path):
    require("pdflatex")
    text = pdf_text(converted(tmp_path, "notes.pdf"))
    assert "The pull is 40 kN" in text and "Take moments about B." in text and "Loads <b>&</b> 5%" in text


@pytest.mark.parametrize("wrong", ['```{.funicular file="c.toml" widht="9"}\n```', "`c.toml Hx9`{.funicular}"])
def test_a_mistake_stops_the_run(wrong, tmp_path):
    write(tmp_path, {"notes.md": wrong, "c.toml": CABLE})
    command = [require("pandoc"), "notes.md", "--filter", FILTER]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode and ("widht" in done.stderr or "Hx9" in done.stderr) and "Traceback" not in done.stderr
