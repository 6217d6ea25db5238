"""The package works where it is installed, away from this checkout."""

import os
import shutil
import subprocess
import sys

import pytest

import funicular
from tests.browser import require
from tests.drawing.sheets import ROOT, solved


def run(*command, **options):
    return subprocess.run(list(map(str, command)), check=True, capture_output=True, text=True, **options).stdout


@pytest.fixture
def source(tmp_path):
    copy = tmp_path / "source"
    shutil.copytree(ROOT / "funicular", copy / "funicular", ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    return copy


def wheel(source):
    run(sys.executable, "-m", "build", "--wheel", "--no-isolation", source)
    return next((source / "dist").glob("*.whl"))


def git_url(source):
    git = (require("git"), "-C", source, "-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for words in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "--no-verify", "-m", "Test"]):
        run(*git, *words)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("packed", [wheel, git_url])
def test_an_installed_copy_draws(packed, source, tmp_path):
    site = tmp_path / "site"
    pip = (sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-build-isolation", "--no-compile")
    run(*pip, "--target", site, packed(source))
    elsewhere = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site)}}
    assert run(sys.executable, "-c", "import funicular; print(funicular.__file__)", **elsewhere).startswith(str(site))
    run(sys.executable, site / "bin/funicular", "draw", ROOT / "gallery/three-loads.toml", "-o", "a.svg", **elsewhere)
    assert (tmp_path / "a.svg").read_text("utf-8") == funicular.draw(solved("three-loads")).svg()
    files = {path.relative_to(source) for path in (source / "funicular").rglob("*.*")}
    assert [path for path in files if not (site / path).exists()] == []
