"""Times builds of a set of notes with 200 figures: `python -m tests.notes.timing`."""

import os
import subprocess
import sys
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from tests.notes.pages import ROOT, examples, fence, write

PAGES, FIGURES = 20, 10
BUILDS = {
    "MkDocs": "mkdocs build --strict -q",
    "Sphinx, HTML": "sphinx -M html sphinx html -W -q",
    "the same, with nothing changed": "sphinx -M html sphinx html -W -q",
    "Sphinx, LaTeX": "sphinx -M latex sphinx latex -W -q",
    "the same, with every page read again": "sphinx -M latex sphinx latex -W -q -E",
    "Sphinx, LaTeX, -j2": "sphinx -M latex sphinx shared -W -q -j2",
}


def notes():
    """Each kind of structure in turn. Each figure has its own title, so that no two are the same file."""
    starters = sorted((ROOT / "funicular" / "starters").glob("*.toml"))
    lines = [
        [line for line in each.read_text("utf-8").split("\n") if not line.startswith("title")] for each in starters
    ]
    yield "mkdocs.yml", examples("MkDocs", "yaml")[0]
    yield "sphinx/conf.py", examples("Sphinx", "python")[0]
    yield "sphinx/index.md", "# Notes\n\n```{toctree}\n:glob:\n\nweek*\n```\n"
    for page in range(PAGES):
        numbers = range(page * FIGURES, (page + 1) * FIGURES)
        problems = [(f'title = "Figure {number}"', *lines[number % len(lines)]) for number in numbers]
        for folder, name in (("docs", "funicular"), ("sphinx", "{funicular}")):
            yield f"{folder}/week{page}.md", "# Week\n\n" + "\n".join(fence(*each, name=name) for each in problems)


def processor_time():
    return os.times().children_user + os.times().children_system


if __name__ == "__main__":
    with TemporaryDirectory() as folder:
        write(Path(folder), dict(notes()))
        for build, command in BUILDS.items():
            start, used = time.perf_counter(), processor_time()
            subprocess.run([sys.executable, "-m", *command.split()], cwd=folder, check=True)
            print(
                f"{build}: {time.perf_counter() - start:.1f} s, processor {processor_time() - used:.1f} s", flush=True
            )
