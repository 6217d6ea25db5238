"""Every kind has all that the layers need of it, and a new one can be added as the manual says."""

import json
import os
import re
import shutil
import subprocess
import sys
from importlib import import_module
from importlib.util import find_spec

import pytest

from funicular.model.kinds import KINDS
from tests.drawing.sheets import ROOT

PROTOCOLS = {
    "construction": "ConstructionKind",
    "equilibrium": "AlgebraKind",
    "boards": "BoardKind",
    "solver": "SolverKind",
    "drawing": "DrawingKind",
    "checking": "CheckingKind",
    "explorer": "ExplorerKind",
}

USING_A_LAMP = """
import json
import funicular
from funicular.explorer import scenes
from funicular.explorer.messages import Drag, EditorState, Request, View
from funicular.explorer.start import offered
from funicular.files.starters import starter

text = starter("lamp")
solution = funicular.solve(funicular.files.parse(text))
swapped = funicular.check(solution, funicular.Attempt(answers={"RA": 6, "RB": 8}))
dragged = scenes.sheet(Request(EditorState(text), View(), Drag("knot", (10, 0))))
print(json.dumps({
    "home": funicular.__file__,
    "result": solution.to_dict(),
    "table": str(solution),
    "sheet": funicular.draw(solution).svg(),
    "task": funicular.draw(solution, task=True).svg(),
    "steps": len(funicular.draw(solution, steps=True).figures),
    "passed": funicular.check(solution, funicular.Attempt(answers={"RA": 8, "RB": 6})).passed,
    "swapped": swapped.to_dict(),
    "offered": text in [offer.text for offer in offered(None)],
    "dragged to": funicular.files.parse(dragged["state"].text).knot,
}))
"""


def lacks(kind):
    found = [] if (ROOT / f"funicular/starters/{kind}.toml").exists() else [f"starters/{kind}.toml"]
    needs = {"model": [kind.capitalize()]}
    for layer, name in PROTOCOLS.items():
        protocol = getattr(import_module(f"funicular.{layer}.kinds"), name)
        needs[layer] = [member for member in vars(protocol) if not member.startswith("_")]
    for layer, members in needs.items():
        module = f"funicular.{layer}.kinds.{kind}"
        has = vars(import_module(module)) if find_spec(module) else {}
        found += [f"{member} in {layer}/kinds/{kind}.py" for member in members if member not in has]
    return found


@pytest.mark.parametrize("kind", KINDS)
def test_a_kind_lacks_nothing(kind):
    assert lacks(kind) == []


def test_what_a_kind_lacks_is_named():
    assert {"starters/dome.toml", "Dome in model/kinds/dome.py", "verify in solver/kinds/dome.py"} < set(lacks("dome"))


def test_the_manuals_kind_is_solved_drawn_checked_and_explored(tmp_path):
    shutil.copytree(ROOT / "funicular", tmp_path / "funicular")
    page = (ROOT / "docs/adding-a-kind.md").read_text("utf-8")
    for path, text in re.findall(r'(?ms)^```\w+ title="(.*?)"\n(.*?)^```$', page):
        (tmp_path / path).write_text(text, "utf-8")
    listing = tmp_path / "funicular/model/kinds/__init__.py"
    listing.write_text(re.sub(r"(?m)^(KINDS = \(.*)\)$", r'\1, "lamp")', listing.read_text("utf-8")), "utf-8")

    run = subprocess.run(
        [sys.executable, "-c", USING_A_LAMP],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path)},
        capture_output=True,
        text=True,
    )
    assert run.returncode == 0, run.stderr
    used = json.loads(run.stdout)
    assert used["home"].startswith(str(tmp_path))
    reactions = used["result"]["reactions"]  # the wires and the span make a 3-4-5 triangle
    assert (reactions["left"]["magnitude"], reactions["right"]["magnitude"]) == pytest.approx((8, 6))
    assert "Lamp" in used["table"] and "8 kN" in used["sheet"] and "8 kN" not in used["task"]
    assert used["steps"] == 4 and used["passed"] and used["offered"]
    assert "swapped" in json.dumps(used["swapped"])
    assert used["dragged to"][0] > 9 and used["dragged to"][1] == -12
