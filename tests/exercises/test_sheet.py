"""The sheet that students draw on."""

from hashlib import sha256
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest

import funicular
from funicular import Beam, Cable, Exercise, Given, Load, ProblemError
from funicular.checking.pictures.fingerprint import fingerprint
from funicular.checking.pictures.layout import LaterVersionError, decoded
from funicular.exercises.sheet import exercise_sheet
from funicular.model.kinds import KINDS
from funicular.solver.details import details_of

STARTERS = Path(funicular.__file__).parent / "starters"
GALLERY = Path(__file__).parents[2] / "gallery"
LOADS = [Load(x=10, down=40), Load(x=20, down=20), Load(x=30, down=24)]
CABLE = Cable(span=40, loads=LOADS, given=Given(sag=13, at=20))


def root_of(problem, **options):
    return ElementTree.fromstring(exercise_sheet(funicular.solve(problem), **options).svg())


def texts(root):
    return ["".join(each.itertext()) for each in root if each.tag.endswith("text")]


def place(root, diagram):
    return np.array(root.get(f"data-{diagram}-origin").split(), dtype=float)


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_has_a_sheet_with_room_for_its_construction(kind):
    problem = funicular.read(STARTERS / f"{kind}.toml")
    root = root_of(problem)
    size = np.array(root.get("viewBox").split()[2:], dtype=float)
    assert sorted(size) == [210, 297]
    for step in details_of(funicular.solve(problem)).steps:
        for move in (each for each in step.moves if each.role in ("string", "ray", "load", "member-force")):
            per_mm = float(root.get("data-length-per-mm" if move.diagram == "form" else "data-force-per-mm"))
            points = place(root, move.diagram) + move.points * [1, -1] / per_mm
            assert (points > 16).all() and (points < size - 16).all()
    assert not {"string", "ray", "pole"} & {each.get("class") for each in root}


def test_it_has_the_course_the_student_the_question_and_a_box_for_each_answer():
    exercise = Exercise(course="Structures <1>", question="Find $H$ & {x}.", ask=["H", "Tmax", "length"])
    root = root_of(CABLE.replace(exercise=exercise), variant=12, name="Student 1", student_id="00123")
    written = texts(root)
    assert {"Structures <1>", "Find $H$ & {x}.", "Student 1", "00123", "Variant 12", "Tmax ="} <= set(written)
    assert written[written.index("length =") + 1] == "m"
    assert sum(each.get("class") == "answer-box" for each in root) == 3


def test_lines_of_action_reach_well_below_the_cable():
    root = root_of(CABLE)
    lines = [each for each in root if each.get("class") == "line-of-action"]
    left, level = place(root, "form")
    per_mm = float(root.get("data-length-per-mm"))
    assert sorted((float(each.get("x1")) - left) * per_mm for each in lines) == pytest.approx(
        [0, 10, 20, 30, 40], abs=0.01
    )
    assert all(max(float(each.get("y1")), float(each.get("y2"))) > level + 2 * 13 / per_mm for each in lines)


def test_the_room_round_the_load_line_does_not_tell_where_the_pole_is():
    options = {"scale": 300, "force_per_cm": 20, "paper": "A4-portrait"}
    taut, slack = (root_of(CABLE.replace(given=Given(sag=sag)), **options) for sag in (6, 13))
    assert place(taut, "force")[0] == place(slack, "force")[0] == 105


def test_the_loads_do_not_hang_where_a_cable_of_unknown_sag_would():
    options = {"scale": 300, "force_per_cm": 20, "paper": "A4-portrait"}
    roots = (root_of(CABLE.replace(given=Given(horizontal=pull)), **options) for pull in (45, 70))
    taut, slack = ([each.get("y1") for each in root if each.get("stroke") == "#1b7a3d"] for root in roots)
    assert taut == slack != []


def test_it_follows_the_course_s_notation_font_and_strips():
    root = root_of(CABLE.replace(loads=[Load(w=2)]), notation="numbers", font="serif", strips=2)
    assert "x = 20 m" in " ".join(texts(root)) and "Times" in ElementTree.tostring(root, encoding="unicode")


def test_no_colour_tells_a_backstay_s_sign():
    root = root_of(funicular.read(GALLERY / "bridge.toml"))
    assert {each.get("stroke") for each in root if each.get("class") == "backstay"} == {"#1a1a1a"}


@pytest.mark.parametrize(
    ("options", "key"), [({"scale": 20}, "scale"), ({"force_per_cm": 1}, "force_per_cm"), ({"steps": True}, "steps")]
)
def test_what_cannot_be_printed_is_refused_by_its_key(options, key):
    with pytest.raises(ProblemError) as caught:
        root_of(CABLE, **options)
    assert caught.value.key == key


def test_an_answer_that_the_problem_lacks_is_refused():
    with pytest.raises(ProblemError, match=r"exercise\.ask\.1"):
        root_of(CABLE.replace(exercise=Exercise(ask=["H", "Mmax"])))


def test_a_code_of_the_first_version_is_read_for_ever():
    code = bytes.fromhex(
        "465501 9a 2a 92cd0b9acd0834 921932 92cce632 a4302e3235 a131 94112eccbeccb4 94ccc32ecd0118ccb495ccb6340b0202 07"
    )
    layout = decoded(code)
    assert (layout.fingerprint, layout.size, layout.variant) == (42, 297 + 210j, 7)
    assert (layout.form_origin, layout.force_origin, layout.length_per_mm) == (25 + 50j, 230 + 50j, 0.25)
    assert layout.answers.areas == [(17, 182, 69, 193), (69, 182, 121, 193)]
    assert (len(layout.dots), layout.dots[0]) == (98, 18.5 + 53j)
    assert decoded(code[:-9]) is None and decoded(b"FUN FAIR") is None
    with pytest.raises(LaterVersionError):
        decoded(b"FU\x02")


def test_a_fingerprint_is_the_hash_of_the_statement():
    text = '{"kind": "beam", "loads": [{"down": "12", "x": "2"}], "span": "8"}'
    assert fingerprint(Beam(span=8, loads=[Load(x=2, down=12)])) == int(sha256(text.encode()).hexdigest()[:8], 16)


def test_a_default_that_is_written_out_leaves_the_fingerprint_alone():
    beam = Beam(span=8, loads=[Load(x=2, down=12)])
    assert fingerprint(beam.replace(units=funicular.Units(length="m"))) == fingerprint(beam)
    assert fingerprint(beam.replace(units=funicular.Units(length="ft"))) != fingerprint(beam)


def test_a_problem_has_the_same_fingerprint_from_a_file_as_from_python():
    assert fingerprint(funicular.read(GALLERY / "three-loads.toml")) == fingerprint(CABLE)
