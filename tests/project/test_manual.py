"""Every example in the README and the manual is run, and every link followed."""

import re
import shlex
import shutil
from contextlib import chdir
from pathlib import Path

import pytest
from click.testing import CliRunner

import funicular
from funicular.cli import main
from tests.drawing.sheets import ROOT

PAGES = [ROOT / "README.md", ROOT / "gallery/README.md", *sorted((ROOT / "docs").glob("*.md"))]
# These install, build, serve or measure, and have tests of their own.
NOT_RUN = (
    "sphinx-build ",
    "pandoc ",
    "python -m funicular.myst",
    "pip ",
    "make ",
    "python -m tests.",
    "funicular explore",
    "funicular review",
)

every_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def blocks(page):
    """A block with a title is a file of the package, which test_kinds.py runs."""
    found = re.findall(r"(?ms)^(`{3,})(\S*)([^\n]*)\n(.*?)^\1$", page.read_text("utf-8"))
    return [(language, text) for _, language, title, text in found if not title]


def run_command(line):
    command, _, target = re.sub(r"\s+(#|\|\|).*", "", line).partition(" > ")
    program, *words = shlex.split(command)
    words = [str(path) for word in words for path in (sorted(Path().glob(word)) if "*" in word else [word])]
    result = CliRunner().invoke(main, words, catch_exceptions=False)
    assert program == "funicular" and result.exit_code in ((0, 1) if words[0] == "check" else (0,)), result.output
    if target:
        Path(target).write_text(result.stdout, "utf-8")
    return result.stdout


def run_python(text, names, capsys):
    """What a line prints is in the comment after it."""
    exec(text, names)
    printed = capsys.readouterr().out.splitlines()
    assert [told for told in re.findall(r"print\(.*\)  # (.*)", text) if told not in printed] == []


def run_file(text):
    if text.startswith('kind = "assignment"'):
        Path("example.toml").write_text(text, "utf-8")
        assert funicular.read_assignment("example.toml").problems
    elif re.search(r"(?m)^kind = ", text):
        assert funicular.draw(funicular.solve(funicular.files.parse(text))).svg()
    elif re.search(r"(?m)^\[(answers|drawing)\]", text):
        Path("example.toml").write_text(text, "utf-8")
        assert funicular.read_attempt("example.toml")


@every_page
def test_examples_run(page, tmp_path, capsys):
    if not page.name.startswith(("README", "first-", "guide-")):  # these must work after a plain `pip install`
        shutil.copytree(ROOT / "gallery", tmp_path / "gallery")
    names, output = {}, None
    with chdir(tmp_path):
        for name, text in re.findall(r"(?s)[Ss]ave this as `([^`]+)`:\n\n```\w*\n(.*?)```", page.read_text("utf-8")):
            Path(name).write_text(text, "utf-8")
        for language, text in blocks(page):
            if language == "text" and output:
                assert [part for part in text.split("  …\n") if part not in output] == []
            output = None
            if language == "sh":
                lines = [line for line in text.splitlines() if line and not line.startswith(("#", *NOT_RUN))]
                output = "".join(map(run_command, lines))
            elif language == "python":
                run_python(text, names, capsys)
            elif language == "toml":
                run_file(text)


@every_page
def test_links_lead_somewhere(page):
    text = re.sub(r"(?ms)^(`{3,}).*?^\1$", "", page.read_text("utf-8"))
    for path, heading in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text):
        target = page.parent / path if path else page
        assert target.exists(), path
        if heading:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text("utf-8"))
            assert heading in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    readme = (ROOT / "README.md").read_text("utf-8")
    assert [page.name for page in (ROOT / "docs").glob("*.md") if f"(docs/{page.name})" not in readme] == []


def test_every_option_of_a_drawing_is_in_the_manual():
    page = (ROOT / "docs/drawing.md").read_text("utf-8")
    options = [option.opts[-1] for option in main.commands["draw"].params[2:] if option.name != "colours"]
    assert len(options) > 10 and [option for option in options if option not in page] == []
