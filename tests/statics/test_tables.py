"""Notes and tables are said in the language that is spoken, and need nothing of a kind but its title."""

import re
from gettext import NullTranslations
from importlib import import_module

import pytest

from funicular import Arch, Axis, Cable, Forces, Given, Load, Truss, equilibrium, read, solve
from funicular.language.messages import Language, message, translate, use_language, without_advice
from funicular.model.kinds import KINDS, kind_of
from funicular.solver.details import details_of
from funicular.solver.kinds import Traits
from funicular.solver.tables import remarks, tables
from tests.drawing.sheets import ROOT

CABLE = Cable(span=20, loads=[Load(x=5, down=10)], given=Given(through=(5, -3)))


class Bracketing(NullTranslations):
    """Puts brackets round every template, so that any words outside them have escaped translation."""

    def gettext(self, template):
        return f"«{template}»"


def starter(kind):
    return read(ROOT / "funicular/starters" / f"{kind}.toml")


@pytest.mark.parametrize("kind", KINDS)
def test_the_default_traits_solve_and_print_any_kind(monkeypatch, kind):
    problem = starter(kind).replace(title="")
    assert kind_of(problem.setup()) == kind
    monkeypatch.setattr(import_module(f"funicular.solver.kinds.{kind}"), "TRAITS", Traits(message("Frame")))
    text = str(solve(problem))
    forces = r"^least thrust +\d" if kind == "masonry" else r"^(Reaction|Force) +fx +fy"
    assert text.startswith("Frame\n") and re.search(forces, text, re.MULTILINE)


@pytest.mark.parametrize(
    "case",
    [
        "arches/fixed",
        "arches/rolling-load",
        "bridges/pulley",
        "cables/cooled-wire",
        "statics/fink",
        "statics/resultant",
    ],
)
def test_no_word_escapes_translation_and_no_number_its_comma(case):
    solution = solve(read(ROOT / "tests/cases" / f"{case}.toml"))
    with use_language(Language("de", Bracketing(), ",")):
        cells = [cell for table in tables(solution) for row in (table.header, *table.rows) for cell in row]
        cells += remarks(solution)
    assert not [cell for cell in cells if re.search(r"\d\.\d", cell)]
    words = {word for cell in cells if not cell.startswith("«") for word in re.findall("[a-z]{3,}", cell)}
    assert words <= {"max", "cosh", "psi", "kip"}


def test_numbers_take_a_decimal_comma():
    """H is the simple beam's moment over the sag: 7.5 × 5 / 3."""
    with use_language(Language(decimal_mark=",")):
        assert tables(solve(CABLE))[0].rows[0] == ["Horizontal force H", "12,5 kN"]


def test_a_joint_called_left_keeps_its_name():
    truss = Truss(
        joints={"left": (0, 0), "right": (8, 0), "top": (4, 3)},
        members=[("left", "right"), ("right", "top"), ("top", "left")],
        supports={"left": "pin", "right": "roller"},
        loads=[Load(joint="top", down=6)],
    )
    assert [row[0] for row in tables(solve(truss))[0].rows] == ["left", "right"]


@pytest.mark.parametrize(
    "problem",
    [
        Cable(span=10, weight=1, given=Given(max_tension=10)),
        Cable(span=10, weight=1, given=Given(max_tension=10, branch="deep")),
        Arch(span=20, axis=Axis(shape="parabola", through=(5, 3)), loads=[Load(w=2)]),
    ],
)
def test_a_note_without_its_advice_is_a_whole_sentence(problem):
    (note,) = details_of(solve(problem)).result.notes
    finding, _ = translate(note).split("; add ")
    assert translate(without_advice(note)) == f"{finding}."


@pytest.mark.parametrize("method", [solve, equilibrium.solve])
def test_public_notes_are_plain_strings(method):
    (note,) = method(Forces(loads=[Load(x=0, y=0, down=5), Load(x=2, y=0, down=-5)])).notes
    assert type(note) is str and "a couple" in note
