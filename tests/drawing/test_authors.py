"""A figure that the author makes their own."""

import math
import random
import re
import runpy
import warnings
from pathlib import Path
from xml.etree import ElementTree

import pytest
import shapely
from click.testing import CliRunner

import funicular
from funicular import Addition, Attempt, Board, Cable, Figure, Given, Load, ProblemError, draw, solve
from funicular.checking.pictures.fingerprint import fingerprint
from funicular.cli import main
from funicular.drawing.ink.canvas import Box, extremities
from funicular.explorer import scenes
from funicular.explorer.keys import keys_of
from funicular.explorer.messages import Drag, EditorState, Request, View
from funicular.files import dumps, parse
from funicular.model.kinds import KINDS
from funicular.notes.values import Values
from funicular.render.sheet import Stroke, Text

GALLERY = Path(__file__).parents[2] / "gallery"
CABLE = funicular.read(GALLERY / "three-loads.toml")


def solved(name, **changes):
    return solve(funicular.read(GALLERY / f"{name}.toml").replace(**changes))


def texts(drawing, name=None):
    found = ElementTree.fromstring(drawing.svg()).findall(".//{*}text")
    return ["".join(each.itertext()) for each in found if name in (None, each.get("data-name"))]


def test_symbols_hold_everywhere():
    solution = solve(CABLE.replace(figure=Figure(symbols={"F1": "Q_a", "T": "S", "O": "P", "H": "H_0", "A": "L"})))
    drawing = draw(solution, steps=True)
    assert {"Qa = 40 kN", "S2", "P", "L", "RL", "H0 = 40 kN"} <= set(texts(drawing))
    captions = " ".join(each.caption for each in drawing.figures)
    assert "pole P " in captions and "pole P′" in captions and not re.search(r"\bO\b", captions)
    assert "H0" in str(solution) and "Smax" in str(solution)
    assert Values(solution).text("S_max") == Values(solution).text("Tmax")
    report = funicular.check(solution, Attempt(answers={"H_0": 40, "S2": 40.45, "V_L": 46}))
    assert report.passed


def test_a_figure_changes_no_result_or_code_and_is_written_back():
    problem = funicular.read(GALLERY / "angles.toml")
    assert solve(problem).to_dict() == solve(CABLE).to_dict()
    assert fingerprint(problem) == fingerprint(CABLE)
    assert parse(dumps(problem)) == problem


def test_what_is_typed_wins_over_the_figure_and_that_over_a_file():
    solution = solve(CABLE.replace(figure=Figure(width=120, symbols={"T": "Z"})))
    drawing = draw(solution, options="german", width=140)
    assert drawing.size[0] == 140
    assert {"Z2", "G2"} <= set(texts(drawing))


@pytest.mark.parametrize("kind", ["parabola", "portal"])
def test_a_distributed_load_is_called_by_its_name(kind):
    problem = funicular.read(GALLERY / f"{kind}.toml")
    loads = [load.replace(name="q_s") if load.w else load for load in problem.loads]
    assert any(text.startswith("qs = ") for text in texts(draw(solve(problem.replace(loads=loads)))))


def test_underscores_start_subscripts_in_names_and_captions():
    board = Board()
    board.step("Mark G_1.")
    board.point(0, 0, "G_1"), board.point(1, 1, "B")
    named = solve(CABLE.replace(loads=[Load(x=10, down=4, name="G_1")]))
    assert "_" not in "".join(texts(draw(named)) + texts(draw(board, steps=True).figures[1]))


def test_things_are_hidden_picked_out_and_labelled_where_asked():
    drawing = draw(solve(CABLE), hide=["closing-line", "force.T1"], highlight="T2", labels={"D": [-3, 5]})
    assert {"form.closing-line", "force.T1"}.isdisjoint(drawing.names) and "form.T1" in drawing.names
    assert len(re.findall(r'<polygon data-name="\w+.T2"', drawing.svg())) == 2
    (label,) = (mark for mark in drawing._sheets[-1].marks if isinstance(mark, Text) and mark.name == "form.D")
    x, y = drawing.anchors["D"]
    assert abs(Box.around(extremities(label)).centre - complex(x - 3, y - 5)) < 0.3


@pytest.mark.parametrize("sag", [6, 13])
def test_a_dimension_follows_its_points(sag):
    add = [Addition(dimension=["A", "D"], along="y")]
    assert texts(draw(solve(CABLE.replace(given=Given(sag=sag))), add=add), "form.dimension1") == [f"{sag} m"]


def test_additions_reach_every_format_from_their_step_and_stay_text():
    drawing = draw(solve(CABLE), steps=True, add=[{"text": "<b>&lamp", "at": "D", "step": 3}])
    assert ["<b>&lamp" in texts(each) for each in drawing.figures[2:4]] == [False, True]
    assert r"\&lamp" in drawing.tikz() and r"\coordinate (D) at" in drawing.tikz() and "&lamp" in drawing.dxf()


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"highlight": ["T7"]}, "did you mean T"),
        ({"hide": ["closing-lin"]}, "did you mean closing-line"),
        ({"symbols": {"F9": "G"}}, "nothing called 'F9'"),
        ({"labels": {"D": "abov"}}, "above"),
        ({"add": [{"line": ["A", "O"]}]}, "not in one diagram"),
        ({"add": [{"angle": ["A", "B"]}]}, "must list 3 places"),
        ({"add": [{"line": ["A", "A"]}]}, "the same"),
        ({"add": [{"text": "x"}]}, "places a text"),
        ({"free_body": "A:T9"}, "A, B, T1"),
        ({"symbolic": True, "live": True}, "has no numbers"),
    ],
)
def test_bad_changes_are_refused_with_a_remedy(options, words):
    with pytest.raises(ProblemError, match=words):
        draw(solve(CABLE), **options)


@pytest.mark.parametrize(
    "name", ["parabola", "three-loads", "arch", "beam", "bridge", "warren", "side-spans", "portal"]
)
def test_a_symbolic_figure_has_no_numbers(name):
    sheet = draw(solved(name), symbolic=True, hide="title")._sheets[-1]
    written = [
        "".join(run.text for run in mark.runs if not run.subscript) for mark in sheet.marks if isinstance(mark, Text)
    ]
    assert "l" in written
    assert [text for text in written if re.search(r"\d", text) and not re.fullmatch(r"\d+(, \d+)*", text)] == []


def test_free_bodies_have_the_closed_forms():
    half = solve(Cable(span=40, loads=[Load(w=2)], given=Given(sag=10)))
    assert {"W = 40 kN", "H = 40 kN", "RA = 56.57 kN"} <= set(texts(draw(half, free_body="A:lowest")))
    beam = solve(funicular.Beam(span=8, loads=[Load(w=3)], sections=[2]))
    assert {"V1 = 6 kN", "M1 = 18 kN·m"} <= set(texts(draw(beam, free_body="A:s1")))
    assert {"V1 = 6 kN", "M1 = 18 kN·m"} <= set(texts(draw(beam, free_body="s1:B")))
    assert "NCE = 24 kN" in texts(draw(solved("cut-truss")))  # 18 kN × 4 m about D, over 3 m


@pytest.mark.parametrize(
    ("name", "part"),
    [
        ("tied-arch", "A:B"),
        ("arch", "hinge:B"),
        ("catenary", "lowest:B"),
        ("inclined-loads", "T1:T3"),
        ("gerber", "A:right"),
    ],
)
def test_any_part_balances(name, part):
    assert any(each.startswith("force.") for each in draw(solved(name), free_body=part).names)


@pytest.mark.parametrize(
    "name", ["three-loads", "arch", "beam", "warren", "portal", "semicircle", "resultant", "two-vaults"]
)
def test_any_solution_can_be_carried_on(name):
    solution = solved(name)
    board = solution.board()
    board.step("One more.")
    board.point(0, 0, "Z")
    assert "form.Z" in draw(board).names
    assert len(board.steps) == len(solution.steps) + 1


def test_the_outer_strings_meet_on_the_resultant():
    board = solve(CABLE).board()
    assert board.meet(board["T1"], board["T4"]).x == pytest.approx((400 + 400 + 720) / 84)


def test_trial_wedges_come_to_coulombs_formula():
    made = runpy.run_path(str(GALLERY / "wedges.py"))
    phi, delta = math.radians(made["FRICTION"]), math.radians(made["WALL_FRICTION"])
    root = math.sqrt(math.sin(phi + delta) * math.sin(phi) / math.cos(delta))
    pressure = made["UNIT_WEIGHT"] * made["HEIGHT"] ** 2 / 2 * math.cos(phi) ** 2 / math.cos(delta) / (1 + root) ** 2
    assert 0.998 * pressure < made["board"].results["E_a"] <= pressure


def misleading(sheet):
    """For each name of a string or a ray that has no leader, whether it is less than a fifth nearer its own line."""
    strokes = [mark for mark in sheet.marks if isinstance(mark, Stroke)]
    led = {mark.name for mark in strokes if mark.role == "leader"}
    lines = {
        m.name: shapely.LineString([(p.real, p.imag) for p in m.points]) for m in strokes if m.role in ("string", "ray")
    }
    for text in (mark for mark in sheet.marks if isinstance(mark, Text) and mark.name in lines):
        centre = Box.around(extremities(text)).centre
        gaps = {name: line.distance(shapely.Point(centre.real, centre.imag)) for name, line in lines.items()}
        own = gaps.pop(text.name)
        yield text.name not in led and min(gaps.values()) < 1.2 * own


def test_names_stand_plainly_nearer_their_own_lines():
    chance = random.Random(29)
    found = []
    for _ in range(40):
        loads = [Load(x=x, down=chance.randint(5, 50)) for x in chance.sample(range(3, 38), chance.randint(2, 6))]
        cable = Cable(
            supports=[(0, 0), (40, chance.randint(-6, 6))], loads=loads, given=Given(sag=chance.randint(4, 12))
        )
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            found += misleading(draw(solve(cable), plain=True, width=150)._sheets[-1])
    assert len(found) > 300 and sum(found) < len(found) / 100


def test_the_command_lists_and_draws_the_names():
    path = str(GALLERY / "three-loads.toml")
    assert {"form.T2", "force.load-line"} <= set(CliRunner().invoke(main, ["draw", path, "--names"]).output.split())
    assert ">closing-line<" in CliRunner().invoke(main, ["draw", path, "--names", "-o", "-"]).output


def test_the_explorer_keeps_options_and_labels_in_the_figure():
    reply = scenes.sheet(Request(EditorState(dumps(CABLE)), figure={"width": 150, "plain": True}))
    assert reply["size"][0] == 150
    moved = scenes.sheet(Request(reply["state"], View(labels=True), Drag("labels.form.D", (4, -3))))
    figure = parse(moved["state"].text).figure
    assert (figure.width, figure.plain, list(figure.labels)) == (150, True, ["form.D"])
    before = scenes.sheet(Request(reply["state"], View(labels=True)))
    places = [
        next(each["place"] for each in one["handles"] if each["key"] == "labels.form.D") for one in (before, moved)
    ]
    assert places[1] == pytest.approx((places[0][0] + 4, places[0][1] - 3), abs=0.6)


@pytest.mark.parametrize("kind", KINDS)
def test_the_explorer_has_a_line_on_every_key(kind):
    assert [key for key, line in keys_of(kind) if not line] == []
