import re
import runpy

import pytest

from tests.drawing.sheets import ROOT

NUMBER = r"-?\d+\.?\d*"


@pytest.fixture(scope="module")
def built():
    return dict(runpy.run_path(str(ROOT / "gallery/build.py"))["files"]())


def is_current(kept, drawn):
    """The last digit of a coordinate may differ between machines."""
    if re.sub(NUMBER, "", kept) != re.sub(NUMBER, "", drawn):
        return False
    pairs = zip(re.findall(NUMBER, kept), re.findall(NUMBER, drawn), strict=True)
    return all(abs(float(a) - float(b)) < 0.0015 for a, b in pairs)


def test_no_picture_is_stale(built):
    stale = [path for path, text in built.items() if not is_current((ROOT / path).read_text("utf-8"), text)]
    assert stale == [], "run `make gallery`"


def test_every_problem_has_a_picture_and_every_picture_a_source(built):
    pictures = {path for folder in ("gallery", "docs") for path in (ROOT / folder).rglob("*.svg")}
    assert pictures == {ROOT / path for path in built if path.endswith(".svg")}
    assert {path.with_suffix(".svg") for path in (ROOT / "gallery").rglob("*.toml")} <= pictures
