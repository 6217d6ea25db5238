"""What each handle does to the problem, without a browser."""

import json
import tomllib

import pytest

import funicular
from funicular.explorer import scenes
from funicular.explorer.editing import Change, edited
from funicular.explorer.messages import Drag, EditorState, Request, View
from funicular.explorer.start import examples
from funicular.files import parse
from funicular.files.starters import starter
from funicular.model.kinds import KINDS
from tests.explorer.running import EXAMPLES

CABLE = EXAMPLES["three-loads"]
FUNICULAR_ARCH = EXAMPLES["three-hinged-arch"].replace("parabola", "funicular")
TEXTS = {
    **EXAMPLES,
    **{f"new {kind}": starter(kind) for kind in KINDS},
    "funicular arch": FUNICULAR_ARCH,
    "end slopes": CABLE.replace("sag = 13, at = 20", "end_slopes = [-45, 50]"),
    "lowest": CABLE.replace("sag = 13, at = 20", "lowest = -9"),
    "varying": CABLE.replace("{ x = 10, down = 40 }", "{ x = [2, 16], w = [2, 5] }"),
    "gable": 'kind = "arch"\nspan = 12\naxis.points = [[2, 3], [6, 5]]\nloads = [{ w = 2 }]',
}


def sheet(text, key=None, by=0j, **view):
    return scenes.sheet(Request(EditorState(text), View(**view), key and Drag(key, (by.real, by.imag))))


def handles(reply):
    return {each["key"]: each for each in reply["handles"]}


def dragged(text, key, strides):
    return sheet(text, key, strides * handles(sheet(text))[key]["stride"])["state"].text


@pytest.mark.parametrize("name", TEXTS)
def test_each_sort_of_handle_goes_where_it_is_dragged(name):
    start = sheet(TEXTS[name], trial=True)
    for handle in {each["name"]: each for each in start["handles"]}.values():
        # These jump, turn or swing.
        if handle["key"].endswith(("joint", "length")) or handle["name"] == "direction":
            continue
        by = -2 * handle["stride"] * complex(*(handle["way"] or (1, 1)))
        if "masonry" in TEXTS[name] and handle["name"] in ("support", "given"):  # a semicircle may only be flattened
            by = 2 * handle["stride"] * (1 if handle["name"] == "support" else 1j)
        reply = sheet(TEXTS[name], handle["key"], by, trial=True)
        assert reply["state"] != start["state"], handle
        assert reply["state"].text.count("#") == TEXTS[name].count("#")
        moved = complex(*handles(reply)[handle["key"]]["place"]) - complex(*handle["place"])
        # What slides along the structure also rises and falls with it.
        miss = ((moved - by) / complex(*handle["way"])).real if handle["way"] in ((1, 0), (0, 1)) else moved - by
        assert abs(miss) <= 0.75 * handle["stride"], handle


@pytest.mark.parametrize("name", ["three-loads", "three-hinged-arch", "suspension-bridge", "beam", "forces", "truss"])
def test_a_load_grows_when_its_arrow_is_drawn_outward(name):
    text, found = TEXTS[name], handles(sheet(TEXTS[name]))
    size = found["loads.0.size"]
    place = next(each for each in found.values() if each["name"] == "load")
    outward = complex(*size["place"]) - complex(*place["place"])
    before, after = (parse(each).loads[0] for each in (text, dragged(text, size["key"], 3 * outward / abs(outward))))
    assert abs(outward) > 6
    assert (after.down or after.force) > (before.down or before.force)


def test_the_pole_slides_parallel_to_the_chord():
    text = EXAMPLES["unequal-supports"]
    before, after = (complex(*handles(each)["pole"]["place"]) for each in (sheet(text), sheet(text, "pole", 20 + 20j)))
    assert (after - before).imag / (after - before).real == pytest.approx(-8 / 40)


@pytest.mark.parametrize(("text", "sense"), [(EXAMPLES["suspension-bridge"], 1), (FUNICULAR_ARCH, -1)])
def test_a_pole_that_sets_a_shape_gives_a_round_thrust(text, sense):
    before, after = (funicular.solve(parse(each)).horizontal for each in (text, dragged(text, "pole", 10 * sense)))
    assert after > before
    assert after == pytest.approx(round(after), rel=1e-5)


def test_end_slopes_leave_the_support_where_they_put_it():
    text = TEXTS["end slopes"]
    before, after = (funicular.solve(parse(each)).nodes[-1].y for each in (text, dragged(text, "pole", 5)))
    assert after == pytest.approx(before)
    assert before > 1


def test_a_load_stops_at_the_support():
    assert parse(sheet(CABLE, "loads.0.x", -500)["state"].text).loads[0].x == 0


def test_a_truss_load_jumps_to_the_nearest_joint():
    found = handles(sheet(text := EXAMPLES["truss"]))
    by = complex(*found["joints.C"]["place"]) - complex(*found["joints.E"]["place"])
    assert sheet(text, "loads.0.joint", 0.8 * by)["state"].text == text.replace('joint = "E"', 'joint = "C"')


def test_span_stays_until_a_support_leaves_its_level():
    assert "\nspan = 42\n" in dragged(CABLE, "supports.1", 4)
    assert "\nsupports = [[0, 0], [40, 2]]\nloads" in dragged(CABLE, "supports.1", -4j)


def test_a_handle_that_is_hardly_moved_changes_nothing():
    assert dragged(CABLE, "pole", 0.3 + 30j) == CABLE


def test_handles_on_one_spot_stand_apart():
    found = handles(sheet(CABLE))
    given, load = found["given"], found["loads.1.x"]
    assert abs(complex(*given["place"]) - complex(*load["place"])) >= scenes.CLEAR
    assert complex(*given["place"]) + complex(*given["tether"]) == pytest.approx(complex(*load["place"]))


@pytest.mark.parametrize("name", ["three-loads", "three-hinged-arch", "suspension-bridge", "beam", "forces", "truss"])
def test_the_slider_has_a_place_for_every_step(name):
    count = sheet(TEXTS[name])["steps"]
    figures = funicular.draw(funicular.solve(parse(TEXTS[name])), steps=True).figures
    assert sheet(TEXTS[name], step=count)["svg"] == figures[-2].svg()


def test_a_pole_that_the_loads_have_outgrown_is_let_go():
    assert scenes.sheet(Request(EditorState(EXAMPLES["beam"], (1e-9, 0))))["state"].pole is None


@pytest.mark.parametrize(
    ("typed", "kept"),
    [
        ("given = { sag = 13 }  # why\nspan = 4", "given = { horizontal = 40 }  # why\nspan = 4"),
        ("Given = {Sag=13}", "Given = { horizontal = 40 }"),
        ("span = 4\n[given]  # why\nsag = 13\n", "span = 4\n[given]  # why\nhorizontal = 40\n"),
    ],
)
def test_an_edit_keeps_the_rest_as_typed(typed, kept):
    assert edited(typed, [Change(("given",), {"horizontal": 40.0})]) == kept


def test_values_that_do_not_move_keep_their_own_units():
    text = CABLE.replace("x = 10, down = 40", 'x = "1000 cm", down = "9 kip"')
    assert '{ x = 11, down = "9 kip" }' in dragged(text, "loads.0.x", 2)


@pytest.mark.parametrize(
    "text",
    [
        json.dumps(tomllib.loads(CABLE)),
        CABLE.replace('"cable"', "“cable”"),
        CABLE.replace("given = { sag = 13, at = 20 }", "given.sag = 13\ngiven.at = 20"),
    ],
    ids=["JSON", "curly quotes", "dotted keys"],
)
def test_any_text_that_can_be_read_can_be_dragged(text):
    after = dragged(text, "pole", 5)
    assert parse(after) == parse(dragged(CABLE, "pole", 5))
    assert after.startswith("{") == text.startswith("{")


def test_every_kind_has_an_example():
    assert {parse(text).kind for text in EXAMPLES.values()} == set(KINDS)


def test_every_kind_is_offered_as_a_new_problem(monkeypatch):
    text = 'kind = "dome"\ntitle = "A dome"\n'
    monkeypatch.setattr("funicular.explorer.start.KINDS", ("dome",))
    monkeypatch.setattr("funicular.explorer.start.starter", {"dome": text}.get)
    *others, last = examples.__wrapped__()
    assert [each.name for each in others] == [name for name in EXAMPLES if not name.startswith("new-")]
    assert (last.name, last.title, last.text) == ("new-dome", "New: dome", text)
